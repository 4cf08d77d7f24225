//! Logic operations, copies and write masks: one kernel on bits.

use fearless_simd::prelude::*;

use super::convert::{Converter, convert_pixel};
use super::{Job, Texel};
use crate::pixel::Format;
use crate::simd::{Engine, Isa, vectorize_plain};
use crate::state::{LogicOp, WriteMask};

/// Any function of two bits is `a ^ (b & s) ^ (d & (c ^ (e & s)))`. Each coefficient covers 16
/// bytes of pixels, so the write mask is folded in: a masked bit's function is `d`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct BitPlan {
    coefficients: [[u8; 16]; 4],
}

impl BitPlan {
    const COPY: Self = Self {
        coefficients: [[0; 16], [!0; 16], [0; 16], [0; 16]],
    };

    pub(super) fn new(operation: LogicOp, mask: WriteMask, format: Format) -> Self {
        let written = format
            .packing()
            .written_bits(|channel| mask.writes(channel));
        let result = |s: u32, d: u32| {
            let spread = |bit: u32| if bit & 1 == 1 { u128::MAX } else { 0 };
            spread(operation.evaluate(s, d)) & written | spread(d) & !written
        };
        let [neither, source, destination, both] =
            [result(0, 0), result(1, 0), result(0, 1), result(1, 1)];
        let coefficients = [
            neither,
            neither ^ source,
            neither ^ destination,
            neither ^ source ^ destination ^ both,
        ];
        Self {
            coefficients: coefficients.map(u128::to_le_bytes),
        }
    }

    /// Whether the source is stored whole.
    pub(super) fn is_copy(&self) -> bool {
        *self == Self::COPY
    }

    pub(super) fn run(&self, engine: Engine, job: Job<'_>) {
        let mut source = Converter::new(Some(job.source), job.target.format());
        job.for_each_span(engine, source.longest(), &mut |span, _, target| {
            self.blend(engine, source.convert(engine, span, target.len()), target);
        });
    }

    pub(super) fn blend(&self, engine: Engine, source: &[u8], target: &mut [u8]) {
        if self.is_copy() {
            return target.copy_from_slice(source);
        }
        vectorize_plain!(engine, |simd| self.span(simd, source, target));
    }

    #[inline]
    pub(super) fn blend_pixel(&self, source: Texel, destination: Texel) -> u128 {
        self.merge(convert_pixel(source, destination.format), destination.bits)
    }

    #[inline]
    pub(super) fn merge(&self, source: u128, destination: u128) -> u128 {
        evaluate(
            self.coefficients.map(u128::from_le_bytes),
            source,
            destination,
        )
    }

    #[inline(always)]
    fn span<S: Isa>(&self, simd: S, source: &[u8], target: &mut [u8]) {
        let mut coefficients = [S::u8s::splat(simd, 0); 4];
        for (vector, block) in coefficients.iter_mut().zip(self.coefficients) {
            *vector = S::u8s::block_splat(block.simd_into(simd));
        }
        let (mut sources, mut targets) = (
            source.chunks_exact(S::u8s::LEN),
            target.chunks_exact_mut(S::u8s::LEN),
        );
        for (source, target) in (&mut sources).zip(&mut targets) {
            let (s, d) = (
                S::u8s::from_slice(simd, source),
                S::u8s::from_slice(simd, target),
            );
            evaluate(coefficients, s, d).store_slice(target);
        }
        for (at, (&s, d)) in sources
            .remainder()
            .iter()
            .zip(targets.into_remainder())
            .enumerate()
        {
            *d = evaluate(self.coefficients.map(|block| block[at % 16]), s, *d);
        }
    }
}

#[inline(always)]
fn evaluate<T>([a, b, c, e]: [T; 4], s: T, d: T) -> T
where
    T: Copy + core::ops::BitAnd<Output = T> + core::ops::BitXor<Output = T>,
{
    a ^ (b & s) ^ (d & (c ^ (e & s)))
}
