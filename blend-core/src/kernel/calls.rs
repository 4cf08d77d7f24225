//! The way in for a pixel, a span and a rectangle.

use super::bits::BitPlan;
use super::job::{Feed, Inputs, Job, Rows};
use super::plan::{Plan, Route};
use super::slivers::{self, NARROWEST};
use super::{reading, scalar};
use crate::pixel::{Color, Error, Geometry, Texel};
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
        if width > 0 {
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
    pub(crate) fn run(&self, job: Job<'_>) {
        match (&self.route, self.engine) {
            (Route::Bytes(plan), Some(engine)) if plan.takes_directly(&job) && !job.may_join() => {
                plan.run_directly(engine, job)
            }
            // A copy, so that the direct way never puts the job in memory.
            _ => self.choose_and_run(&mut { job }),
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
            (Route::Floats(plan), Some(_)) => plan.run_small(engine, job),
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
