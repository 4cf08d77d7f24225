//! Small jobs from RGBA8 or RGBA f32 onto the commonest kinds of word, in one pass. Its long chain
//! of steps is slower than the staged kernel's short loops, but there is little to set up.

use fearless_simd::prelude::*;

use super::factors::{DESTINATION, SOURCE};
use super::plan::FloatPlan;
use crate::kernel::codec::words;
use crate::kernel::codec::{self, Codec, Number, fixed};
use crate::kernel::job::{Job, Rows};
use crate::kernel::walk::{Kernel, Pass, walk};
use crate::pixel::Format;
use crate::simd::{Engine, Isa, Lanes, Vector, vectorize_short};
use crate::state::Floats;

/// The most pixels that it is the faster for.
const MOST: usize = 64;

type Run = fn(&FloatPlan, Engine, &mut Pass<'_>);

struct Small<'a, S: Isa, const KIND: usize, const SIZE: usize, const FROM: usize> {
    simd: S,
    plan: &'a FloatPlan,
    slots: &'a mut [S::f32s; 16],
}

/// Fewer pixels than this are faster in blocks, where sRGB's curve is slow.
#[inline(always)]
pub(super) fn fewest(codec: &Codec) -> usize {
    if codec.number == Number::Srgb { 4 } else { 8 }
}

/// The loops from RGBA8 and from RGBA f32.
#[inline(always)]
fn choose(codec: &Codec) -> Option<[Run; 2]> {
    macro_rules! kinds {
        ($($format:ident)*) => {$({
            const KIND: usize = Format::$format as usize;
            const SIZE: usize = Format::$format.bytes_per_pixel();
            if codec.kind() == const { Codec::of_kind(KIND).kind() } {
                return Some([run::<KIND, SIZE, 4>, run::<KIND, SIZE, 16>]);
            }
        })*};
    }
    kinds!(B5G6R5Unorm Rgba8UnormSrgb);
    None
}

impl FloatPlan {
    /// Returns whether it took the job. Rows must be whole steps, so that none is done twice.
    #[inline(always)]
    pub(super) fn run_small(&self, engine: Engine, job: &mut Job<'_>) -> bool {
        let (Some(source), Some([from_bytes, from_floats])) =
            (job.inputs.source.rows(), choose(self.codec))
        else {
            return false;
        };
        let run = match source.format {
            Format::Rgba8Unorm => from_bytes,
            Format::Rgba32Float => from_floats,
            _ => return false,
        };
        let fits = job.width.is_multiple_of(4)
            && (fewest(self.codec)..=MOST).contains(&(job.width * job.height))
            && job.inputs.are_plain()
            && job.inputs.second.is_none()
            && self.equations.is_some()
            && self.factors.are_simple();
        if fits {
            run(
                self,
                engine,
                &mut job.area().pass([source, Rows::NONE], job.target.reborrow()),
            );
        }
        fits
    }
}

fn run<const KIND: usize, const SIZE: usize, const FROM: usize>(
    plan: &FloatPlan,
    engine: Engine,
    pass: &mut Pass<'_>,
) {
    vectorize_short!(
        engine.fitting(if pass.width.is_multiple_of(8) { 32 } else { 16 }),
        |simd| walk(simd, Small::<_, KIND, SIZE, FROM> { simd, plan, slots: &mut [Vector(simd).float(0.0); 16] }, pass),
        else |_| unreachable!("only chosen where bytes can be shuffled")
    );
}

impl<S: Isa, const KIND: usize, const SIZE: usize, const FROM: usize> Kernel
    for Small<'_, S, KIND, SIZE, FROM>
{
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = SIZE;
    const INPUTS: [usize; 2] = [FROM, 0];
    const PREFETCHES: bool = false;
    const IS_IDEMPOTENT: bool = true;

    type Stored = S::u32s;

    #[inline(always)]
    fn compute(&mut self, [source, _]: [&[u8]; 2], target: &[u8]) -> S::u32s {
        let (simd, lanes, codec) = (self.simd, Vector(self.simd), self.plan.codec);
        let words = words::load::<FROM, S>(
            simd,
            const { &Codec::of_kind(Format::Rgba8Unorm as usize) },
            source,
        );
        for (channel, slot) in self.slots[SOURCE..][..4].iter_mut().enumerate() {
            *slot = match const { FROM } {
                4 => fixed::decode(
                    lanes,
                    (words[0] >> (8 * channel as u32)) & 0xff,
                    fixed::BYTE,
                ),
                _ => lanes.clamp_unit(words[channel].bitcast()),
            };
        }
        let old = words::load::<SIZE, S>(simd, codec, target);
        self.slots[DESTINATION..][..4].copy_from_slice(&codec::decode::<KIND, _>(
            lanes,
            codec,
            codec.number,
            &old,
        ));
        let (factors, math) = (&self.plan.factors, Floats::<_, false>(lanes));
        let color = match const { Codec::of_kind(KIND).channels } {
            3 => factors.blend_one::<3, _, _>(lanes, math, self.slots),
            _ => factors.blend_one::<4, _, _>(lanes, math, self.slots),
        };
        let new = codec::encode::<KIND, _>(lanes, codec, codec.number, &color)[0];
        old[0] ^ ((new ^ old[0]) & self.plan.store.written[0])
    }

    #[inline(always)]
    fn store(&self, word: S::u32s, target: &mut [u8]) {
        words::store::<SIZE, S>(self.plan.codec, [word; 4], target);
    }
}
