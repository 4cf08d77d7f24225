//! Sources that are not bytes: read as floats, as a shader would, and rounded to RGBA8.

use fearless_simd::prelude::*;

use crate::kernel::codec::words::{self, nth};
use crate::kernel::codec::{self, ANY, Codec, fixed};
use crate::kernel::job::Feed;
use crate::simd::{Isa, Lanes, Vector, outlined};

/// An input and its bytes for one step. A solid one is RGBA f32.
type Span<'a> = (Feed<'a>, &'a [u8]);

/// A vector's worth of RGBA f32 pixels.
#[cfg_attr(optimised, inline(always))]
pub(super) fn round<const PADS: bool, S: Isa>(simd: S, floats: &[u8]) -> S::u8s {
    let mut codes = [S::u32s::splat(simd, 0); 4];
    for (index, codes) in codes.iter_mut().enumerate() {
        *codes = fixed::encode_byte(Vector(simd), nth::<PADS, S>(simd, floats, index).bitcast());
    }
    simd.pack_words(codes)
}

#[inline(always)]
pub(super) fn round_planes<S: Isa>(simd: S, planes: [S::f32s; 4]) -> S::u8s {
    let mut words = S::u32s::splat(simd, 0);
    for (channel, plane) in planes.into_iter().enumerate() {
        words |= fixed::encode_byte(Vector(simd), plane) << (8 * channel as u32);
    }
    words.to_bytes()
}

/// Pixels of any format, times any tint.
#[inline(always)]
pub(super) fn shade<S: Isa>(simd: S, source: Span<'_>, tint: Option<Span<'_>>) -> S::u8s {
    outlined(
        simd,
        #[inline(always)]
        || {
            let lanes = Vector(simd);
            let mut product = [lanes.float(1.0); 4];
            for (feed, bytes) in core::iter::once(source).chain(tint) {
                let color = match feed {
                    Feed::Solid(texel) => lanes.color(bytemuck::cast(texel.bytes)),
                    Feed::Rows(rows) => {
                        let codec = Codec::of(rows.format);
                        codec::decode::<ANY, _>(
                            lanes,
                            codec,
                            codec.number,
                            &words::load::<ANY, true, S>(simd, codec, bytes),
                        )
                    }
                };
                for (product, plane) in product.iter_mut().zip(color) {
                    *product *= plane;
                }
            }
            round_planes(simd, product)
        },
    )
}
