//! RGBA floats onto RGBA floats, for states that add, without turning pixels into planes and back.

use fearless_simd::prelude::*;

use super::factors::{DESTINATION, Pick};
use super::plan::FloatPlan;
use super::shuffled::Factor;
use super::tiny::Smallest;
use crate::kernel::codec::words::nth;
use crate::kernel::job::{Job, Rows};
use crate::kernel::walk::{Kernel, Pass, walk};
use crate::pixel::Format;
use crate::simd::{Engine, Isa, Lanes, Vector, vectorize_shuffling};
use crate::state::{Arithmetic, Floats, Shape};

/// `FROM` and `TO` are the sizes of a pixel. With `BOTH`, factors may read the destination.
struct Interleaved<S: Isa, const FROM: usize, const TO: usize, const BOTH: bool> {
    simd: S,
    factors: [Factor<S>; 2],
}

/// Returns whether it took the job.
#[inline]
pub(super) fn run(plan: &FloatPlan, engine: Engine, job: &mut Job<'_>) -> bool {
    let (factors, Some(source)) = (&plan.factors, job.inputs.source.rows()) else {
        return false;
    };
    let run = match (source.format, plan.format) {
        (Format::Rgba16Float, Format::Rgba16Float) => [sized::<8, 8, false>, sized::<8, 8, true>],
        (Format::Rgba32Float, Format::Rgba16Float) => [sized::<16, 8, false>, sized::<16, 8, true>],
        (Format::Rgba32Float, Format::Rgba32Float) => {
            [sized::<16, 16, false>, sized::<16, 16, true>]
        }
        _ => return false,
    };
    let reads_destination = |pick: &Pick| {
        pick.slots
            .iter()
            .any(|&slot| usize::from(slot) / 4 == DESTINATION / 4)
    };
    plan.equations.is_some()
        && plan.store.is_copy
        && job.inputs.are_plain()
        && factors
            .operations
            .iter()
            .all(|operation| operation.shape() == Shape::Sum)
        && factors.are_direct()
        && !factors.has_tiny_constant
        && run[usize::from(factors.picks.iter().any(reads_destination))](
            plan,
            engine,
            &mut job.area().pass([source, Rows::NONE], job.target.reborrow()),
        )
}

/// Returns whether the instruction set has what it needs.
fn sized<const FROM: usize, const TO: usize, const BOTH: bool>(
    plan: &FloatPlan,
    engine: Engine,
    pass: &mut Pass<'_>,
) -> bool {
    let mut is_done = false;
    let done = &mut is_done;
    vectorize_shuffling!(engine, |simd| *done = Interleaved::<_, FROM, TO, BOTH>::run(simd, plan, pass), else |_| ());
    is_done
}

impl<S: Isa, const FROM: usize, const TO: usize, const BOTH: bool> Interleaved<S, FROM, TO, BOTH> {
    #[inline(always)]
    fn run(simd: S, plan: &FloatPlan, pass: &mut Pass<'_>) -> bool {
        if const { TO == 8 && !S::CONVERTS_HALVES } {
            return false;
        }
        let [source, destination] = &plan.factors.picks;
        walk(
            simd,
            Self {
                simd,
                factors: [Factor::new(simd, source), Factor::new(simd, destination)],
            },
            pass,
        );
        true
    }

    #[inline(always)]
    fn combine<const FLUSH: bool>(&self, s: S::f32s, d: S::f32s) -> S::f32s {
        let (math, [fs, fd]) = (Floats::<_, FLUSH>(Vector(self.simd)), self.factors);
        math.sum(
            math.product(s, fs.read::<BOTH>(s, d)),
            math.product(d, fd.read::<BOTH>(s, d)),
        )
    }

    #[inline(always)]
    fn load<const SIZE: usize>(&self, bytes: &[u8], index: usize) -> S::f32s {
        if const { SIZE == 8 } {
            self.simd.load_halves(&bytes[index * S::u8s::LEN / 2..])
        } else {
            nth(self.simd, bytes, index).bitcast()
        }
    }
}

impl<S: Isa, const FROM: usize, const TO: usize, const BOTH: bool> Kernel
    for Interleaved<S, FROM, TO, BOTH>
{
    const PIXELS: usize = S::f32s::LEN;
    const TARGET: usize = TO;
    const INPUTS: [usize; 2] = [FROM, 0];

    type Stored = [S::f32s; 4];

    #[cfg_attr(optimised, inline(always))]
    fn compute(&mut self, [source, _]: [&[u8]; 2], target: &[u8]) -> [S::f32s; 4] {
        let lanes = Vector(self.simd);
        let (mut results, mut smallest) = (lanes.color([0.0; 4]), Smallest::new(self.simd));
        for (index, result) in results.iter_mut().enumerate() {
            let (s, d) = (
                self.load::<FROM>(source, index),
                self.load::<TO>(target, index),
            );
            // No f16 is tiny.
            if const { FROM == 16 } {
                smallest.include(s);
            }
            if const { TO == 16 } {
                smallest.include(d);
            }
            *result = self.combine::<false>(s, d);
        }
        if const { FROM == 16 } && smallest.is_tiny() {
            core::hint::cold_path();
            for (index, result) in results.iter_mut().enumerate() {
                let (s, d) = (
                    self.load::<FROM>(source, index),
                    self.load::<TO>(target, index),
                );
                *result = self.combine::<true>(lanes.flush(s), lanes.flush(d));
            }
        }
        results
    }

    #[inline(always)]
    fn store(&self, results: [S::f32s; 4], target: &mut [u8]) {
        for (result, bytes) in results
            .iter()
            .zip(target.chunks_exact_mut(TO * Self::PIXELS / 4))
        {
            match const { TO } {
                8 => self.simd.store_halves(*result, bytes),
                _ => result.to_bytes().store_slice(bytes),
            }
        }
    }
}
