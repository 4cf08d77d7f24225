//! Logic operations, copies and write masks: one kernel on bits.

use core::ops::{BitAnd, BitXor};

use fearless_simd::prelude::*;

use super::job::{Feed, Job};
use super::reading;
use super::walk::{Each, Kernel, walk};
use crate::pixel::Format;
use crate::simd::{Engine, Isa, vectorize_plain};
use crate::state::{LogicOp, WriteMask};

/// Any function of two bits is `a ^ (b & s) ^ (d & (c ^ (e & s)))`. Each coefficient covers the
/// words of a pixel, so the write mask is folded in: a masked bit's function is `d`.
#[derive(Clone, Copy)]
pub(super) struct BitPlan {
    pub(super) coefficients: [[u32; 4]; 4],
    /// The bits that may change.
    pub(super) written: [u32; 4],
    /// The source is stored whole.
    pub(super) is_copy: bool,
}

/// Steps over bytes, whatever the size of a pixel.
struct Bits<S: Isa> {
    coefficients: [S::u8s; 4],
    solid: Option<S::u8s>,
}

impl BitPlan {
    pub(super) fn new(operation: LogicOp, mask: WriteMask, format: Format) -> Self {
        let written = format
            .packing()
            .written_bits(|channel| mask.writes(channel));
        let kept = !written & u128::MAX >> (128 - 8 * format.bytes_per_pixel());
        let [a, b, c, e] = coefficients(operation).map(|is_set| if is_set { written } else { 0 });
        Self {
            coefficients: bytemuck::cast([a, b, c | kept, e]),
            written: bytemuck::cast(written),
            is_copy: kept == 0 && [a, b, c, e] == [0, written, 0, 0],
        }
    }

    #[inline]
    pub(super) fn merge(&self, source: u128, destination: u128) -> u128 {
        evaluate(bytemuck::cast(self.coefficients), source, destination)
    }

    /// Whether the source needs no conversion, and pixels fill a vector evenly.
    pub(super) fn takes(job: &Job<'_>) -> bool {
        let (format, source) = (job.target.format, &job.inputs.source);
        let size = format.bytes_per_pixel();
        (source.is_rows_of(format) || matches!(source, Feed::Solid(_)))
            && job.inputs.are_plain()
            && size.is_power_of_two()
            && job.width * size >= 16
    }

    pub(super) fn run(&self, engine: Engine, job: &mut Job<'_>) {
        let format = job.target.format;
        let size = format.bytes_per_pixel();
        let repeated = |pixel: u128| {
            let mut block = format.packing().in_order(pixel);
            for doubling in size.ilog2()..4 {
                block |= block << (8 << doubling);
            }
            block.to_le_bytes()
        };
        job.width *= size;
        let solid = match job.inputs.source {
            Feed::Solid(texel) => Some(repeated(reading::convert(texel, format))),
            Feed::Rows(rows) if self.is_copy => {
                for y in 0..job.height {
                    let (from, to) = (rows.offset(0, y), job.target.offset(0, y));
                    job.target.bytes[to..][..job.width]
                        .copy_from_slice(&rows.bytes[from..][..job.width]);
                }
                return;
            }
            Feed::Rows(_) => None,
        };
        let blocks = self.coefficients.map(bytemuck::cast).map(repeated);
        vectorize_plain!(engine.fitting(job.width), |simd| walk(
            simd,
            Bits::new(simd, blocks, solid),
            job
        ));
    }
}

impl<S: Isa> Bits<S> {
    #[inline(always)]
    fn new(simd: S, blocks: [[u8; 16]; 4], solid: Option<[u8; 16]>) -> Self {
        let mut coefficients = [S::u8s::splat(simd, 0); 4];
        for (vector, block) in coefficients.iter_mut().zip(blocks) {
            *vector = S::u8s::block_splat(block.simd_into(simd));
        }
        let vector = S::u8s::block_splat(solid.unwrap_or_default().simd_into(simd));
        Self {
            coefficients,
            solid: solid.and(Some(vector)),
        }
    }
}

impl<S: Isa> Kernel for Bits<S> {
    const PIXELS: usize = S::u8s::LEN;
    type Stored = S::u8s;

    #[inline(always)]
    fn strides(&self) -> Each<usize> {
        Each {
            target: 1,
            source: self.solid.is_none().into(),
            ..Each::default()
        }
    }

    #[inline(always)]
    fn blend(&mut self, spans: &Each<&[u8]>) -> S::u8s {
        let simd = self.coefficients[0].token();
        let source = match self.solid {
            Some(solid) => solid,
            None => S::u8s::from_slice(simd, spans.source),
        };
        evaluate(
            self.coefficients,
            source,
            S::u8s::from_slice(simd, spans.target),
        )
    }

    #[inline(always)]
    fn store(&self, bytes: S::u8s, target: &mut [u8]) {
        bytes.store_slice(target);
    }
}

/// Which of the four coefficients an operation has.
pub(super) fn coefficients(operation: LogicOp) -> [bool; 4] {
    let [neither, source, destination, both] =
        [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(s, d)| operation.evaluate(s, d) & 1 == 1);
    [
        neither,
        neither ^ source,
        neither ^ destination,
        neither ^ source ^ destination ^ both,
    ]
}

#[inline(always)]
pub(super) fn evaluate<T: Copy + BitAnd<Output = T> + BitXor<Output = T>>(
    [a, b, c, e]: [T; 4],
    s: T,
    d: T,
) -> T {
    a ^ (b & s) ^ (d & (c ^ (e & s)))
}
