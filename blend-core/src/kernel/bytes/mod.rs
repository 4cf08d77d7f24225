//! Linear 8-bit targets: exact products in 16 bits, rounded once.

mod any_state;
mod driver;
mod folded;
mod lane;
mod pixels;
mod solid;
mod sprite565;

pub(super) use sprite565::Sprite565;

use self::any_state::Tables;
use self::lane::Lane;
use self::solid::Solid;
use super::convert::{BUFFER, Converter, convert_pixel, new_buffer};
use super::rearrange::Rearrangement;
use super::{Feed, Job, Texel};
use crate::pixel::{Format, R, float_to_byte};
use crate::simd::Engine;
use crate::state::{self, BlendState, Equation, ExactBytes, Inputs};

/// Blends a source and a second source onto a target, all four bytes a pixel in one order.
type Run = fn(Engine, &Tables, &[u8], &[u8], &mut [u8]);

#[derive(Clone)]
pub(super) struct BytePlan {
    run: Run,
    tables: Tables,
    lanes: [Lane; 4],
    /// RGBA8 or BGRA8: the order that `lanes` and the kernel's pixels are in.
    working: Format,
    equations: [Equation; 2],
    constant: [u8; 4],
    /// The bits of a target pixel that may change.
    written: u32,
}

impl BytePlan {
    pub(super) fn new(equations: [Equation; 2], state: &BlendState, format: Format) -> Self {
        let is_blue_first = format.packing().fields[R].offset != 0;
        let working = if is_blue_first {
            Format::Bgra8Unorm
        } else {
            Format::Rgba8Unorm
        };
        let lanes = Lane::of_state(equations, state.write_mask, format, is_blue_first);
        let constant = state.constant.map(float_to_byte);
        let (run, tables) = match folded::find(&lanes) {
            Some(run) => (run, Tables::default()),
            None => (any_state::choose(&lanes), Tables::new(&lanes, constant)),
        };
        let written = format
            .packing()
            .written_bits(|channel| state.write_mask.writes(channel)) as u32;
        Self {
            run,
            tables,
            lanes,
            working,
            equations,
            constant,
            written,
        }
    }

    pub(super) fn set_constant(&mut self, constant: [f32; 4]) {
        self.constant = constant.map(float_to_byte);
        self.tables.set_constant(&self.lanes, self.constant);
    }

    #[inline]
    pub(super) fn works_in(&self, format: Format) -> bool {
        self.working == format
    }

    /// All three spans are in the working format.
    #[inline]
    pub(super) fn blend(&self, engine: Engine, source: &[u8], second: &[u8], target: &mut [u8]) {
        (self.run)(engine, &self.tables, source, second, target);
    }

    pub(super) fn run(&self, engine: Engine, job: Job<'_>) {
        if let Feed::Solid(pixel, format) = job.source {
            let color = convert_pixel(Texel::new(pixel, format), self.working) as u32;
            if let Some(solid) = Solid::new(&self.lanes, color.to_le_bytes(), self.constant) {
                return self.in_working_format(engine, job, usize::MAX, |_, _, target| {
                    solid.blend(engine, target)
                });
            }
        }
        let mut sources = Converter::new(Some(job.source), self.working);
        let mut seconds = Converter::new(job.second, self.working);
        let longest = sources.longest().min(seconds.longest());
        self.in_working_format(engine, job, longest, |source, second, target| {
            let source = sources.convert(engine, source, target.len());
            self.blend(
                engine,
                source,
                seconds.convert(engine, second, target.len()),
                target,
            );
        });
    }

    #[inline(always)]
    pub(super) fn blend_pixel(
        &self,
        source: Texel,
        second: Option<Texel>,
        destination: Texel,
    ) -> u128 {
        let inputs = Inputs {
            source: source.to_bytes(),
            second_source: second.map_or([0; 4], Texel::to_bytes),
            destination: destination.to_bytes(),
            constant: self.constant,
        };
        let result = state::blend(ExactBytes, self.equations, &inputs);
        let fields = destination.format.packing().fields.into_iter().zip(result);
        let stored = fields.fold(0, |bits, (field, byte)| {
            bits | (u32::from(byte) & field.max()) << field.offset
        });
        u128::from(stored & self.written | destination.bits as u32 & !self.written)
    }

    /// Widens a target of one or two bytes around each call of `blend`.
    #[inline]
    fn in_working_format(
        &self,
        engine: Engine,
        job: Job<'_>,
        longest: usize,
        mut blend: impl FnMut(&[u8], &[u8], &mut [u8]),
    ) {
        let format = job.target.format();
        if format.bytes_per_pixel() == 4 {
            return job.for_each_span(engine, longest, &mut blend);
        }
        let (widen, narrow) = (
            Rearrangement::new(format, self.working),
            Rearrangement::new(self.working, format),
        );
        let mut buffer = new_buffer();
        job.for_each_span(
            engine,
            longest.min(BUFFER / 4),
            &mut |source, second, target| {
                let wide = &mut buffer.0[..(4 * target.len()) >> format.packing().bytes_log2];
                widen.apply(engine, target, wide);
                blend(source, second, wide);
                narrow.apply(engine, wide, target);
            },
        );
    }
}
