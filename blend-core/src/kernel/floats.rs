//! Targets that are not linear bytes: decode, blend in f32, encode.

use super::bits::BitPlan;
use super::bytes::Sprite565;
use super::channels::{Channels, Scratch};
use super::convert::new_buffer;
use super::interleaved::Interleaved;
use super::planes::{CHUNK, Planes};
use super::prepare::{Reading, Step};
use super::tiny::is_tiny;
use super::{Feed, Job, Texel};
use crate::pixel::{Encoding, Format};
use crate::simd::{Engine, OneLane};
use crate::state::{self, BlendState, Equation, Floats, Inputs, LogicOp, SrgbBlending};

#[derive(Clone)]
pub(super) struct FloatPlan {
    equations: [Equation; 2],
    format: Format,
    /// Already in the target's range.
    constant: [f32; 4],
    /// Stores a result through the write mask, and around padding.
    store: BitPlan,
    sprite: Option<Sprite565>,
}

/// One input's current span, decoded.
struct Input {
    planes: Planes,
    reading: Reading,
    is_solid: bool,
    has_tiny_values: bool,
}

impl FloatPlan {
    pub(super) fn new(equations: [Equation; 2], state: &BlendState, format: Format) -> Self {
        let store = BitPlan::new(LogicOp::Copy, state.write_mask, format);
        let sprite = Sprite565::new(equations[0], format).filter(|_| store.is_copy());
        let mut plan = Self {
            equations,
            format,
            constant: [0.0; 4],
            store,
            sprite,
        };
        plan.set_constant(state.constant);
        plan
    }

    pub(super) fn set_constant(&mut self, constant: [f32; 4]) {
        self.constant = Reading::operand(Format::Rgba32Float, self.format)
            .step
            .apply(OneLane, constant);
    }

    pub(super) fn run(&self, engine: Engine, srgb: SrgbBlending, job: Job<'_>) {
        match self.sprite {
            Some(sprite) if Sprite565::takes(job.source) => sprite.run(engine, job),
            _ => self.run_staged(engine, srgb, job),
        }
    }

    #[inline]
    pub(super) fn blend_pixel(
        &self,
        srgb: SrgbBlending,
        source: Texel,
        second: Option<Texel>,
        destination: Texel,
    ) -> u128 {
        let read = |texel: Texel, Reading { format, step }| {
            step.apply(OneLane, Texel { format, ..texel }.to_floats())
        };
        let target = Reading::color(self.format, self.format, srgb);
        let inputs = Inputs {
            source: read(source, Reading::color(source.format, self.format, srgb)),
            second_source: second.map_or([0.0; 4], |it| {
                read(it, Reading::operand(it.format, self.format))
            }),
            destination: read(destination, target),
            constant: self.constant,
        };
        let result = match self.format.packing().encoding {
            Encoding::Float => state::blend(Floats::<_, true>(OneLane), self.equations, &inputs),
            _ => state::blend(Floats::<_, false>(OneLane), self.equations, &inputs),
        };
        self.store.merge(
            (target.format.codec().encode_pixel)(result),
            destination.bits,
        )
    }

    #[inline(never)]
    fn run_staged(&self, engine: Engine, srgb: SrgbBlending, job: Job<'_>) {
        let mut source = Input::new(Reading::color(job.source.format(), self.format, srgb));
        source.fill_if_solid(engine, job.source, job.pixels());
        let mut second = None;
        if let Some(feed) = job.second {
            let input = second.insert(Input::new(Reading::operand(feed.format(), self.format)));
            input.fill_if_solid(engine, feed, job.pixels());
        }
        let mut destination = Input::new(Reading::color(self.format, self.format, srgb));
        let (stored, mut scratch, mut encoded) = (destination.reading.format, Scratch::new(), None);
        let is_float = self.format.packing().encoding == Encoding::Float;
        let has_tiny_constant = is_float && self.constant.into_iter().any(is_tiny);

        let channels = Channels::new(self.equations, self.constant);
        let is_plain =
            matches!(job.source, Feed::Rows(_)) && self.store.is_copy() && !has_tiny_constant;
        let interleaved = Interleaved::new(
            self.equations,
            self.constant,
            job.source.format(),
            self.format,
        )
        .filter(|_| is_plain);

        job.for_each_span(
            engine,
            CHUNK,
            &mut |mut source_span, second_span, mut target| {
                if let Some(interleaved) = &interleaved {
                    let done = interleaved.blend(engine, source_span, target);
                    source_span = &source_span[done * source.reading.format.bytes_per_pixel()..];
                    target = &mut target[done * self.format.bytes_per_pixel()..];
                    if target.is_empty() {
                        return;
                    }
                }
                let count = target.len() >> self.format.packing().bytes_log2;
                let flushes = has_tiny_constant
                    | source.decode(engine, source_span)
                    | second
                        .as_mut()
                        .is_some_and(|second| second.decode(engine, second_span))
                    | destination.decode(engine, target);
                let seconds = second
                    .as_mut()
                    .map_or(&[][..], |second| second.planes.floats(count));
                let inputs = [
                    source.planes.floats(count),
                    destination.planes.floats(count),
                    seconds,
                ];
                channels.blend(engine, &inputs, flushes, &mut scratch);
                let results = &mut scratch.results;
                if self.store.is_copy() {
                    return results.encode(engine, stored, target);
                }
                let encoded = &mut encoded.get_or_insert_with(new_buffer).0[..target.len()];
                results.encode(engine, stored, encoded);
                self.store.blend(engine, encoded, target);
            },
        );
    }
}

impl Input {
    #[inline(always)]
    fn new(reading: Reading) -> Self {
        Self {
            planes: Planes::new(),
            reading,
            is_solid: false,
            has_tiny_values: false,
        }
    }

    fn fill_if_solid(&mut self, engine: Engine, feed: Feed<'_>, count: usize) {
        if let Feed::Solid(pixel, _) = feed {
            self.decode(engine, pixel);
            self.planes.repeat_first(engine, count.min(CHUNK));
            self.is_solid = true;
        }
    }

    /// Returns whether the span could lead to a denormal.
    fn decode(&mut self, engine: Engine, bytes: &[u8]) -> bool {
        if !self.is_solid {
            let Reading { format, step } = self.reading;
            let count = self.planes.decode(engine, format, bytes);
            self.has_tiny_values =
                step == Step::FlushDenormals && self.planes.has_tiny_values(engine, count);
            if step != Step::FlushDenormals || self.has_tiny_values {
                self.planes.apply(engine, step, count);
            }
        }
        self.has_tiny_values
    }
}
