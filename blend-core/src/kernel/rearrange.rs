//! Conversions to linear 8-bit formats that need no planes: a shuffle of each pixel's bytes, after
//! rounding them if the source is shader output.

use fearless_simd::prelude::*;

use super::planes::{GROUP, LARGEST_PIXEL};
use crate::kernel::codec::encode_byte;
use crate::kernel::codec::words::{load_small, nth, store_small};
use crate::pixel::{A, Format};
use crate::simd::{Engine, Isa, Lanes, NO_BYTE, Vector, vectorize};

#[derive(Clone, Copy)]
pub(super) struct Rearrangement {
    from: Format,
    to: Format,
    indices: u32,
    /// Alpha, where the source has none.
    fill: u32,
}

impl Rearrangement {
    pub(super) fn converts(from: Format, to: Format) -> bool {
        let is_bytes = |format: Format| format.packing().is_linear_bytes;
        match (from.bytes_per_pixel(), to.bytes_per_pixel()) {
            (16, 4) => from == Format::Rgba32Float && is_bytes(to),
            (4, _) | (_, 4) => is_bytes(from) && is_bytes(to),
            _ => false,
        }
    }

    pub(super) fn new(from: Format, to: Format) -> Self {
        let rounded = if from == Format::Rgba32Float {
            Format::Rgba8Unorm
        } else {
            from
        };
        let (mut indices, mut fill) = ([NO_BYTE; 4], [0; 4]);
        for channel in 0..4 {
            match (
                rounded.packing().fields[channel].byte(),
                to.packing().fields[channel].byte(),
            ) {
                (Some(index), Some(place)) => indices[place] = index as u8,
                (None, Some(place)) if channel == A => fill[place] = u8::MAX,
                _ => {}
            }
        }
        Self {
            from,
            to,
            indices: u32::from_le_bytes(indices),
            fill: u32::from_le_bytes(fill),
        }
    }

    pub(super) fn apply(self, engine: Engine, input: &[u8], output: &mut [u8]) {
        let (from, to) = (self.from.bytes_per_pixel(), self.to.bytes_per_pixel());
        let count = input.len() >> self.from.packing().bytes_log2;
        let whole = count - count % GROUP;
        self.vectors(engine, &input[..whole * from], output);
        if whole < count {
            let (input, output) = (&input[whole * from..], &mut output[whole * to..]);
            let (mut padded_input, mut padded_output) =
                ([0; LARGEST_PIXEL * GROUP], [0; 4 * GROUP]);
            padded_input[..input.len()].copy_from_slice(input);
            self.vectors(engine, &padded_input[..GROUP * from], &mut padded_output);
            output.copy_from_slice(&padded_output[..output.len()]);
        }
    }

    fn vectors(self, engine: Engine, input: &[u8], output: &mut [u8]) {
        vectorize!(
            engine,
            |simd| match (self.from.bytes_per_pixel(), self.to.bytes_per_pixel()) {
                (1, _) => self.span::<1, 4, _>(simd, input, output),
                (2, _) => self.span::<2, 4, _>(simd, input, output),
                (16, _) => self.span::<16, 4, _>(simd, input, output),
                (_, 1) => self.span::<4, 1, _>(simd, input, output),
                (_, 2) => self.span::<4, 2, _>(simd, input, output),
                _ => self.span::<4, 4, _>(simd, input, output),
            }
        );
    }

    #[inline(always)]
    fn span<const FROM: usize, const TO: usize, S: Isa>(
        self,
        simd: S,
        input: &[u8],
        output: &mut [u8],
    ) {
        let lanes = S::u32s::LEN;
        let pixel_offsets =
            S::u32s::block_splat([0, 0x0404_0404, 0x0808_0808, 0x0c0c_0c0c].simd_into(simd));
        let indices = (pixel_offsets + self.indices).to_bytes();
        for (input, output) in input
            .chunks_exact(FROM * lanes)
            .zip(output.chunks_exact_mut(TO * lanes))
        {
            simd.prefetch(input);
            let bytes = match const { FROM } {
                16 => {
                    let early = round(simd, input, 0).relaxed_narrow(round(simd, input, 1));
                    early
                        .relaxed_narrow(round(simd, input, 2).relaxed_narrow(round(simd, input, 3)))
                }
                _ => load_small::<FROM, S>(simd, input).to_bytes(),
            };
            store_small::<TO, S>(
                simd.shuffle(bytes, indices).bitcast::<S::u32s>() | self.fill,
                output,
            );
        }
    }
}

#[inline(always)]
fn round<S: Isa>(simd: S, floats: &[u8], index: usize) -> S::u32s {
    encode_byte(
        Vector(simd),
        Vector(simd).with_bits(nth(simd, floats, index)),
    )
}
