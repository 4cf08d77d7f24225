//! Logic operations, copies and write masks: one kernel on bits.

use core::ops::{BitAnd, BitXor};

use fearless_simd::prelude::*;

use super::codec::Codec;
use super::job::{Feed, Job, Rows};
use super::reading;
use super::walk::{Kernel, Pass, walk};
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
struct Bits<S: Isa, const SOLID: bool> {
    coefficients: [S::u8s; 4],
    solid: S::u8s,
}

impl BitPlan {
    #[inline]
    pub(super) fn new(operation: LogicOp, mask: WriteMask, format: Format) -> Self {
        let written = format
            .packing()
            .written_bits(|channel| mask.writes(channel));
        let kept = !written & u128::MAX >> (128 - 8 * format.bytes_per_pixel());
        let at = |s: u32, d: u32| {
            if operation.evaluate(s, d) & 1 == 1 {
                written
            } else {
                0
            }
        };
        let [neither, source, destination, both] = [at(0, 0), at(1, 0), at(0, 1), at(1, 1)];
        let [a, b, c] = [neither, neither ^ source, neither ^ destination];
        Self {
            coefficients: bytemuck::cast([a, b, c | kept, b ^ destination ^ both]),
            written: bytemuck::cast(written),
            is_copy: kept | neither | destination == 0 && source & both == written,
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
        let (solid, source) = match job.inputs.source {
            Feed::Solid(texel) => (Some(reading::convert(texel, job.target.format)), Rows::NONE),
            Feed::Rows(rows) => (None, rows),
        };
        self.run_pass(
            engine,
            solid,
            &mut job.area().pass([source, Rows::NONE], job.target.reborrow()),
        );
    }

    /// The source is `solid`, or else the first input.
    pub(super) fn run_pass(&self, engine: Engine, solid: Option<u128>, pass: &mut Pass<'_>) {
        let codec = Codec::of(pass.target.format);
        pass.width *= codec.size;
        if self.is_copy && solid.is_none() {
            for _ in 0..pass.height {
                pass.target
                    .next_row_mut(pass.width)
                    .copy_from_slice(pass.inputs[0].next_row(pass.width));
            }
            return;
        }
        let block = |pixel: u128| codec.repeated(pixel).to_le_bytes();
        let blocks = self.coefficients.map(bytemuck::cast).map(block);
        let solid = solid.map(block);
        vectorize_plain!(engine.fitting(pass.width), |simd| match solid {
            Some(solid) => walk(simd, Bits::<_, true>::new(simd, blocks, solid), pass),
            None => walk(simd, Bits::<_, false>::new(simd, blocks, [0; 16]), pass),
        });
    }
}

impl<S: Isa, const SOLID: bool> Bits<S, SOLID> {
    #[inline(always)]
    fn new(simd: S, blocks: [[u8; 16]; 4], solid: [u8; 16]) -> Self {
        let mut coefficients = [S::u8s::splat(simd, 0); 4];
        for (vector, block) in coefficients.iter_mut().zip(blocks) {
            *vector = S::u8s::block_splat(block.simd_into(simd));
        }
        Self {
            coefficients,
            solid: S::u8s::block_splat(solid.simd_into(simd)),
        }
    }
}

impl<S: Isa, const SOLID: bool> Kernel for Bits<S, SOLID> {
    const PIXELS: usize = S::u8s::LEN;
    const TARGET: usize = 1;
    const INPUTS: [usize; 2] = [!SOLID as usize, 0];

    type Stored = S::u8s;

    #[inline(always)]
    fn compute(&mut self, [source, _]: [&[u8]; 2], target: &[u8]) -> S::u8s {
        let simd = self.solid.token();
        let source = if SOLID {
            self.solid
        } else {
            S::u8s::from_slice(simd, source)
        };
        evaluate(self.coefficients, source, S::u8s::from_slice(simd, target))
    }

    #[inline(always)]
    fn store(&self, bytes: S::u8s, target: &mut [u8]) {
        bytes.store_slice(target);
    }
}

#[inline(always)]
pub(super) fn evaluate<T: Copy + BitAnd<Output = T> + BitXor<Output = T>>(
    [a, b, c, e]: [T; 4],
    s: T,
    d: T,
) -> T {
    a ^ (b & s) ^ (d & (c ^ (e & s)))
}
