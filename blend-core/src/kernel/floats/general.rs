//! The kernel for everything that no other takes: any formats, any inputs, and rows of any width.
//! It is one pass too, but looks at the formats as it goes.

use fearless_simd::prelude::*;

use super::coverage;
use super::factors::{DESTINATION, LIMITED, SECOND, SLOTS, SOURCE, Slots, input};
use super::plan::FloatPlan;
use crate::kernel::bits;
use crate::kernel::codec::words::{self, Words, load_small};
use crate::kernel::codec::{self, ANY, Codec};
use crate::kernel::job::{Feed, Job};
use crate::kernel::reading::{Reading, Step};
use crate::kernel::walk::{Each, Kernel, walk};
use crate::pixel::{Format, read_bytes};
use crate::simd::{Engine, Isa, Lanes, Vector, outlined, vectorize_plain};
use crate::state::Floats;

/// The tint is used before these slots are needed for factors.
const TINT: usize = LIMITED;

/// One input, and the slots that it goes to.
#[derive(Clone, Copy)]
struct Input {
    slot: usize,
    reading: Reading,
    /// The words and the colour of a solid.
    solid: Option<([u32; 4], [f32; 4])>,
}

struct General<'a, S: Isa> {
    simd: S,
    plan: &'a FloatPlan,
    /// The tint, the source, the second source and the target.
    inputs: &'a [Option<Input>; 4],
    /// The source's words are the result's.
    copies: bool,
    strides: Each<usize>,
    slots: &'a mut Slots<S::f32s>,
}

pub(super) fn run(plan: &FloatPlan, engine: Engine, job: &mut Job<'_>) {
    let (feeds, format) = (&job.inputs, plan.format);
    let color = |from: Format| match plan.equations {
        Some(_) => Reading::color(from, format, plan.srgb),
        None => Reading::to_store(from, format),
    };
    let input = |slot: usize, feed: &Feed<'_>, reading: Reading| Input {
        slot,
        reading,
        solid: match *feed {
            Feed::Solid(texel) => Some((
                bytemuck::cast(texel.bits()),
                Reading {
                    step: Step::Nothing,
                    ..reading
                }
                .read(texel),
            )),
            Feed::Rows(_) => None,
        },
    };
    let source = match feeds.tint {
        Some(_) => Reading {
            step: color(Format::Rgba32Float).step,
            ..Reading::sample(feeds.source.format())
        },
        None => color(feeds.source.format()),
    };
    let inputs = &[
        feeds
            .tint
            .as_ref()
            .map(|feed| input(TINT, feed, Reading::sample(feed.format()))),
        Some(input(SOURCE, &feeds.source, source)),
        feeds
            .second
            .as_ref()
            .map(|feed| input(SECOND, feed, Reading::operand(feed.format(), format))),
        Some(Input {
            slot: DESTINATION,
            reading: color(format),
            solid: None,
        }),
    ];
    let copies =
        plan.equations.is_none() && feeds.tint.is_none() && feeds.source.format() == format;
    let strides = Each::of(feeds, plan.codec.size);
    vectorize_plain!(engine, |simd| {
        let slots = &mut [SimdBase::splat(simd, 0.0); SLOTS];
        walk(
            simd,
            General {
                simd,
                plan,
                inputs,
                copies,
                strides,
                slots,
            },
            job,
        );
    });
}

impl<S: Isa> General<'_, S> {
    /// Fills the slots. Returns the words of the last source, and the target's.
    #[cfg_attr(optimised, inline(always))]
    fn read(&mut self, spans: &Each<&[u8]>) -> [Words<S>; 2] {
        let (simd, lanes) = (self.simd, Vector(self.simd));
        let mut stored = [[lanes.word(0); 4]; 2];
        for (input, bytes) in
            self.inputs
                .iter()
                .zip([spans.tint, spans.source, spans.second, spans.target])
        {
            let Some(Input {
                slot,
                reading,
                solid,
            }) = *input
            else {
                continue;
            };
            let Reading {
                codec,
                number,
                step,
            } = reading;
            let words = match solid {
                Some(([a, b, c, d], _)) => {
                    [lanes.word(a), lanes.word(b), lanes.word(c), lanes.word(d)]
                }
                None => words::load::<ANY, true, S>(simd, codec, bytes),
            };
            stored[usize::from(slot == DESTINATION)] = words;
            let mut color = match solid {
                Some((_, color)) => lanes.color(color),
                None if self.copies || slot == DESTINATION && self.plan.equations.is_none() => {
                    continue;
                }
                None => codec::decode::<ANY, _>(lanes, codec, number, &words),
            };
            if slot == SOURCE && self.inputs[0].is_some() {
                for (value, tint) in color.iter_mut().zip(&self.slots[TINT..]) {
                    *value *= *tint;
                }
            }
            self.slots[slot..][..4].copy_from_slice(&step.apply(lanes, color));
        }
        stored
    }

    #[cfg_attr(optimised, inline(always))]
    fn compute(&mut self) -> Words<S> {
        let (lanes, plan) = (Vector(self.simd), self.plan);
        let color = match plan.equations {
            None => input::<Vector<S>>(self.slots, SOURCE),
            Some(_) if plan.codec.number.is_float() => {
                plan.factors
                    .blend::<4, _, _>(lanes, Floats::<_, true>(lanes), self.slots)
            }
            Some(_) => {
                plan.factors
                    .blend::<4, _, _>(lanes, Floats::<_, false, true>(lanes), self.slots)
            }
        };
        let number = self.inputs[3].map_or(plan.codec.number, |target| target.reading.number);
        codec::encode::<ANY, _>(lanes, plan.codec, number, &color)
    }
}

impl<S: Isa> Kernel for General<'_, S> {
    const PIXELS: usize = S::u32s::LEN;
    const PADS: bool = S::u8s::LEN == 16;

    /// `None` leaves the pixels as they are.
    type Stored = Option<Words<S>>;

    #[inline(always)]
    fn strides(&self) -> Each<usize> {
        self.strides
    }

    #[cfg_attr(optimised, inline(always))]
    fn blend(&mut self, spans: &Each<&[u8]>) -> Option<Words<S>> {
        let (simd, lanes, store) = (self.simd, Vector(self.simd), &self.plan.store);
        let all = u128::MAX >> (128 - 8 * Self::PIXELS);
        let coverage = if spans.coverage.is_empty() {
            all
        } else {
            read_bytes(spans.coverage)
        };
        if coverage == 0 {
            return None;
        }
        let [source, old] = self.read(spans);
        let mut new = if self.copies { source } else { self.compute() };
        if !store.is_copy {
            for (word, new) in new.iter_mut().enumerate() {
                let [a, b, c, e] = &store.coefficients;
                let coefficients = [
                    lanes.word(a[word]),
                    lanes.word(b[word]),
                    lanes.word(c[word]),
                    lanes.word(e[word]),
                ];
                *new = bits::evaluate(coefficients, *new, old[word]);
            }
        }
        if coverage != all {
            let coverage = load_small::<1, true, S>(simd, spans.coverage);
            new = cover(simd, self.plan.codec, store.written, [new, old], coverage);
        }
        if !spans.mask.is_empty() {
            let is_discarded = load_small::<1, true, S>(simd, spans.mask).simd_eq(0);
            for (new, old) in new.iter_mut().zip(old) {
                *new = is_discarded.select(old, *new);
            }
        }
        Some(new)
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(&self, words: Option<Words<S>>, target: &mut [u8]) {
        if let Some(words) = words {
            words::store::<ANY, true, S>(self.plan.codec, words, target);
        }
    }
}

#[inline(always)]
fn cover<S: Isa>(
    simd: S,
    codec: &Codec,
    written: [u32; 4],
    words: [Words<S>; 2],
    coverage: S::u32s,
) -> Words<S> {
    outlined(
        simd,
        #[inline(always)]
        || coverage::mix(Vector(simd), codec, written, words, coverage),
    )
}
