//! f16 formats, where the instruction set converts them.

use fearless_simd::prelude::*;

use crate::pixel::Format;
use crate::simd::Isa;

#[inline(always)]
pub(super) fn decode<const FORMAT: usize, S: Isa>(simd: S, bytes: &[u8]) -> [S::f32s; 4] {
    let (zero, one) = (S::f32s::splat(simd, 0.0), S::f32s::splat(simd, 1.0));
    let half = S::u8s::LEN / 2;
    match const { Format::ALL[FORMAT].bytes_per_pixel() } {
        2 => [simd.load_halves(bytes), zero, zero, one],
        4 => {
            let (red, green) = simd
                .load_halves(bytes)
                .deinterleave(simd.load_halves(&bytes[half..]));
            [red, green, zero, one]
        }
        _ => simd.to_planes([
            simd.load_halves(bytes),
            simd.load_halves(&bytes[half..]),
            simd.load_halves(&bytes[2 * half..]),
            simd.load_halves(&bytes[3 * half..]),
        ]),
    }
}

#[inline(always)]
pub(super) fn encode<const FORMAT: usize, S: Isa>(simd: S, color: [S::f32s; 4], bytes: &mut [u8]) {
    let [red, green, ..] = color;
    match const { Format::ALL[FORMAT].bytes_per_pixel() } {
        2 => simd.store_halves(red, bytes),
        4 => {
            let (early, late) = red.interleave(green);
            simd.store_halves(early, bytes);
            simd.store_halves(late, &mut bytes[S::u8s::LEN / 2..]);
        }
        _ => {
            for (index, pixels) in simd.to_pixels(color).into_iter().enumerate() {
                simd.store_halves(pixels, &mut bytes[index * S::u8s::LEN / 2..]);
            }
        }
    }
}
