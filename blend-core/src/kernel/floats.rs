//! Targets that are not linear bytes: decode, run the generated formulas on floats, encode.

use fearless_simd::prelude::*;

use super::bits::BitPlan;
use super::bytes::Sprite565;
use super::convert::BUFFER;
use super::planes::{CHUNK, Planes};
use super::prepare::Reading;
use super::{Feed, Job, Texel};
use crate::codec::words::{load_plane, store_planes};
use crate::format::Encoding;
use crate::formula::{self, Floats, Operands};
use crate::simd::{Aligned, Engine, Isa, OneLane, Vector, vectorize};
use crate::{BlendState, Equation, Format, Inputs, LogicOp, SrgbBlending};

#[derive(Clone)]
pub(super) struct FloatPlan {
    equations: [Equation; 2],
    format: Format,
    /// Already in the target's range.
    constant: [f32; 4],
    reads_constant: bool,
    /// Stores a result through the write mask, and around padding.
    store: BitPlan,
    sprite: Option<Sprite565>,
}

/// One vector of each input's pixels.
struct Vectors<'a, S> {
    simd: S,
    source: &'a [f32],
    second: &'a [f32],
    destination: &'a [f32],
    constant: &'a [f32; 4],
}

impl FloatPlan {
    pub(super) fn new(equations: [Equation; 2], state: &BlendState, format: Format) -> Self {
        let store = BitPlan::new(LogicOp::Copy, state.write_mask, format);
        let sprite = Sprite565::new(equations[0], format).filter(|_| store.is_copy());
        let reads_constant = state.reads_constant();
        let mut plan = Self {
            equations,
            format,
            constant: [0.0; 4],
            reads_constant,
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
            Encoding::Float => formula::blend(Floats::<_, true>(OneLane), self.equations, &inputs),
            _ => formula::blend(Floats::<_, false>(OneLane), self.equations, &inputs),
        };
        self.store.merge(
            (target.format.codec().encode_pixel)(result),
            destination.bits,
        )
    }

    #[inline(never)]
    fn run_staged(&self, engine: Engine, srgb: SrgbBlending, job: Job<'_>) {
        let target = Reading::color(self.format, self.format, srgb);
        let source = (
            job.source,
            Reading::color(job.source.format(), self.format, srgb),
        );
        let second = job
            .second
            .map(|feed| (feed, Reading::operand(feed.format(), self.format)));
        let flushes = self.can_underflow(&job);

        let (mut sources, mut seconds, mut destinations) = (Planes::new(), None, Planes::new());
        sources.fill_if_solid(engine, source.0, source.1, job.pixels());
        if let Some((feed, reading)) = second {
            seconds
                .insert(Planes::new())
                .fill_if_solid(engine, feed, reading, job.pixels());
        }
        let mut encoded = None;
        job.for_each_span(
            engine,
            CHUNK,
            &mut |source_span, second_span, target_span| {
                if let (Feed::Rows(_), reading) = source {
                    sources.decode(engine, reading, source_span);
                }
                if let (Some((Feed::Rows(_), reading)), Some(seconds)) = (second, &mut seconds) {
                    seconds.decode(engine, reading, second_span);
                }
                destinations.decode(engine, target, target_span);

                let count = target_span.len() >> self.format.packing().bytes_log2;
                let (sources, results) = (&*sources.floats(count), destinations.floats(count));
                let seconds = seconds
                    .as_mut()
                    .map_or(sources, |planes| planes.floats(count));
                match flushes {
                    true => vectorize!(engine, |simd| self
                        .blend::<true, _>(simd, sources, seconds, results)),
                    false => vectorize!(engine, |simd| self
                        .blend::<false, _>(simd, sources, seconds, results)),
                }

                if self.store.is_copy() {
                    return destinations.encode(engine, target.format, target_span);
                }
                let encoded =
                    &mut encoded.get_or_insert_with(|| Aligned([0; BUFFER])).0[..target_span.len()];
                destinations.encode(engine, target.format, encoded);
                self.store.blend(engine, encoded, target_span);
            },
        );
    }

    /// Only an f32 input is small enough to give a denormal, and only a float target shows one.
    fn can_underflow(&self, job: &Job<'_>) -> bool {
        let formats = [
            Some(self.format),
            Some(job.source.format()),
            job.second.map(|feed| feed.format()),
        ];
        self.format.packing().encoding == Encoding::Float
            && (self.reads_constant
                || formats
                    .iter()
                    .flatten()
                    .any(|format| format.packing().is_f32()))
    }

    #[inline(always)]
    fn blend<const FLUSH: bool, S: Isa>(
        &self,
        simd: S,
        sources: &[f32],
        seconds: &[f32],
        results: &mut [f32],
    ) {
        let (group, equations, constant) = (4 * S::f32s::LEN, self.equations, &{ self.constant });
        let inputs = sources.chunks_exact(group).zip(seconds.chunks_exact(group));
        for ((source, second), destination) in inputs.zip(results.chunks_exact_mut(group)) {
            let vectors = Vectors {
                simd,
                source,
                second,
                destination,
                constant,
            };
            let result = formula::blend(Floats::<_, FLUSH>(Vector(simd)), equations, &vectors);
            store_planes::<S>(result, destination);
        }
    }
}

impl<S: Isa> Operands<S::f32s> for Vectors<'_, S> {
    #[inline(always)]
    fn source(&self, channel: usize) -> S::f32s {
        load_plane(self.simd, self.source, channel)
    }
    #[inline(always)]
    fn second_source(&self, channel: usize) -> S::f32s {
        load_plane(self.simd, self.second, channel)
    }
    #[inline(always)]
    fn destination(&self, channel: usize) -> S::f32s {
        load_plane(self.simd, self.destination, channel)
    }
    #[inline(always)]
    fn constant(&self, channel: usize) -> S::f32s {
        S::f32s::splat(self.simd, self.constant[channel])
    }
}
