//! The way in for a pixel, a span and a rectangle.

use super::bits::BitPlan;
use super::job::{Feed, Inputs, Job, Rows};
use super::plan::{Plan, Route};
use super::slivers::{self, NARROWEST};
use super::{reading, scalar};
use crate::pixel::{Color, Error, Format, Geometry, Texel};
use crate::simd::Engine;

impl Plan {
    /// `target` is one pixel.
    #[inline(always)]
    pub(crate) fn blend_pixel<C: Color>(&self, source: C, second: Option<C>, target: &mut [u8]) {
        match (&self.route, self.short) {
            (Route::Bytes(plan), Some(short)) => plan.blend_pixel(short, source, second, target),
            (Route::Floats(plan), Some(short)) => plan.blend_pixel(short, source, second, target),
            (_, None) => {
                scalar::blend_pixel(self, Texel::of(source), second.map(Texel::of), target)
            }
        }
    }

    /// The spans have one length. Fails if that ends in the middle of a pixel.
    #[inline(always)]
    pub(crate) fn blend_span(
        &self,
        source: &[u8],
        second: Option<&[u8]>,
        target: &mut [u8],
    ) -> Result<(), Error> {
        if let (Route::Bytes(plan), Some(engine)) = (&self.route, self.engine)
            && plan.takes_spans(self.format)
            && target.len().is_multiple_of(4)
            && self.check_second_source(second.is_some()).is_ok()
        {
            let second = second.unwrap_or(source);
            if target.len() > 4 * NARROWEST {
                plan.blend_span(engine, source, second, target);
                return Ok(());
            }
            if let (Some(short), 1..) = (self.short, target.len()) {
                plan.blend_few(short, source, second, target);
                return Ok(());
            }
        }
        self.blend_any_span(source, second, target)
    }

    #[inline(never)]
    fn blend_any_span(
        &self,
        source: &[u8],
        second: Option<&[u8]>,
        target: &mut [u8],
    ) -> Result<(), Error> {
        let width = Geometry::count(self.format, target.len())?;
        self.check_second_source(second.is_some())?;
        let is_short = width <= self.longest_short_row;
        if width > 0 && !(is_short && self.run_row(source, self.format, target)) {
            let feed = |bytes| Feed::Rows(Rows::span(bytes, self.format));
            let inputs = Inputs::new(
                feed(source),
                second.filter(|_| self.needs_second_source()).map(feed),
            );
            self.choose_and_run(&mut Job {
                width,
                height: 1,
                target: Rows::span(target, self.format),
                inputs,
            });
        }
        Ok(())
    }

    #[inline(always)]
    pub(crate) fn run(&self, mut job: Job<'_>) {
        match (&self.route, self.engine) {
            (Route::Bytes(plan), Some(engine)) if plan.takes_directly(&job) && !job.may_join() => {
                plan.run_directly(engine, job)
            }
            _ => {
                let row = job.as_row(self.longest_short_row);
                if !row.is_some_and(|(source, format, target)| self.run_row(source, format, target))
                {
                    // A copy, so that the other ways never put the job in memory.
                    self.choose_and_run(&mut { job });
                }
            }
        }
    }

    /// Returns whether a kernel for a few pixels took the row.
    #[inline(never)]
    fn run_row(&self, source: &[u8], format: Format, target: &mut [u8]) -> bool {
        let size = self.format.bytes_per_pixel();
        let is_taken = match (&self.route, self.short) {
            (_, None) => return false,
            (Route::Bytes(plan), Some(short)) => {
                size == 4 && plan.run_row(short, source, format, target)
            }
            (Route::Floats(plan), Some(short)) => plan.run_row(short, source, format, target),
        };
        is_taken || target.len() < NARROWEST * size && self.run_pixels(source, format, target)
    }

    /// Takes a row of [`Color`]s, a pixel at a time. Returns whether it is such.
    #[inline(always)]
    fn run_pixels(&self, source: &[u8], format: Format, target: &mut [u8]) -> bool {
        match format {
            Format::Rgba8Unorm => self.blend_pixels::<[u8; 4]>(source, target),
            Format::Rgba32Float => self.blend_pixels::<[f32; 4]>(source, target),
            _ => return false,
        }
        true
    }

    #[inline(always)]
    fn blend_pixels<C: Color>(&self, source: &[u8], mut target: &mut [u8]) {
        for color in source.chunks_exact(size_of::<C>()) {
            let pixel;
            (pixel, target) = target.split_at_mut(self.format.bytes_per_pixel());
            self.blend_pixel::<C>(bytemuck::pod_read_unaligned(color), None, pixel);
        }
    }

    #[inline(never)]
    fn choose_and_run(&self, job: &mut Job<'_>) {
        let Some(engine) = self.engine else {
            return scalar::run(self, job);
        };
        if self.run_short(engine, job) {
            return;
        }
        if job.may_join() {
            job.follow_memory();
        }
        let inputs = &mut job.inputs;
        if let (Feed::Solid(source), Some(Feed::Solid(tint))) = (&inputs.source, &inputs.tint) {
            (inputs.source, inputs.tint) = (Feed::Solid(reading::tinted(*source, *tint)), None);
        }
        if job.width < NARROWEST {
            slivers::run(job, |job| self.run_wide(engine, job));
        } else {
            self.run_wide(engine, job);
        }
    }

    /// Returns whether a kernel for a few pixels took the job.
    #[inline(always)]
    fn run_short(&self, engine: Engine, job: &mut Job<'_>) -> bool {
        match (&self.route, self.short) {
            (_, None) => false,
            (Route::Bytes(plan), Some(short)) => plan.run_short(short, job),
            (Route::Floats(plan), Some(short)) => plan.run_short(engine, short, job),
        }
    }

    #[inline(never)]
    fn run_wide(&self, engine: Engine, job: &mut Job<'_>) {
        match (&self.bits, &self.route) {
            (Some(bits), _) if BitPlan::takes(job) => bits.run(engine, job),
            (_, Route::Bytes(plan)) => plan.run(engine, job),
            (_, Route::Floats(plan)) => plan.run(engine, job),
        }
    }
}
