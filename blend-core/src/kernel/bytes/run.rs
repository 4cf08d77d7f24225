//! Chooses the kernel for a call on a linear 8-bit target.

use super::fused::Fused;
use super::plan::BytePlan;
use super::{solid, staged};
use crate::kernel::job::{Feed, Inputs, Job, Rows};
use crate::kernel::reading;
use crate::kernel::slivers::NARROWEST;
use crate::pixel::{Format, Texel, byte_to_float};
use crate::simd::{Engine, Short};

impl BytePlan {
    /// Whether the plain kernel takes spans of a target's own format.
    #[inline(always)]
    pub(crate) fn takes_spans(&self, format: Format) -> bool {
        self.is_direct && format == self.working
    }

    #[inline(always)]
    pub(crate) fn blend_span(
        &self,
        engine: Engine,
        source: &[u8],
        second: &[u8],
        target: &mut [u8],
    ) {
        (self.plain.span)(engine, &self.tables, source, second, target);
    }

    /// Whether the job has no step but the blend. Inlined, most of this is known from how the
    /// call is written.
    #[inline(always)]
    pub(crate) fn takes_directly(&self, job: &Job<'_>) -> bool {
        let inputs = &job.inputs;
        let fits = match &inputs.source {
            Feed::Rows(rows) => {
                rows.format == self.working
                    && inputs
                        .second
                        .is_none_or(|feed| feed.is_rows_of(self.working))
            }
            Feed::Solid(texel) => texel.format == Format::Rgba8Unorm && self.weighs_solids,
        };
        fits && self.is_direct && inputs.are_plain() && job.width >= NARROWEST
    }

    #[inline(always)]
    pub(crate) fn run_directly(&self, engine: Engine, job: Job<'_>) {
        let (area, Inputs { source, second, .. }) = (job.area(), job.inputs);
        match source {
            Feed::Rows(rows) => {
                let second = second.and_then(|feed| feed.rows()).unwrap_or(Rows::NONE);
                (self.plain.rectangle)(
                    engine,
                    &self.tables,
                    &mut area.pass([rows, second], job.target),
                );
            }
            Feed::Solid(texel) => {
                solid::run(
                    engine,
                    &self.tables,
                    self.in_order(texel.word()),
                    &mut area.pass([Rows::NONE; 2], job.target),
                );
            }
        }
    }

    #[inline]
    pub(crate) fn run(&self, engine: Engine, job: &mut Job<'_>) {
        round_solids(&mut job.inputs);
        if self.takes_directly(job) {
            return self.run_directly(engine, job.reborrow());
        }
        let engine = engine.fitting(4 * job.width);
        let can_fuse = Short::of(engine).is_some() && self.logic.is_none();
        let Some(Fused {
            run,
            settings,
            inputs,
        }) = Fused::choose(self, job).filter(|_| can_fuse)
        else {
            return staged::run(self, engine, job);
        };
        run(
            engine,
            &self.tables,
            &settings,
            &mut job.area().pass(inputs, job.target.reborrow()),
        );
    }
}

/// Makes each solid RGBA8, unless it is yet to be multiplied and that would change it.
#[inline]
fn round_solids(inputs: &mut Inputs<'_>) {
    let round = |feed: Option<&mut Feed<'_>>, is_multiplied: bool| {
        if let Some(Feed::Solid(texel)) = feed
            && texel.format != Format::Rgba8Unorm
        {
            *texel = rounded(*texel, is_multiplied);
        }
    };
    round(Some(&mut inputs.source), inputs.tint.is_some());
    round(inputs.tint.as_mut(), true);
    round(inputs.second.as_mut(), false);
}

fn rounded(texel: Texel, must_be_exact: bool) -> Texel {
    let (bytes, floats) = (reading::to_bytes(texel), reading::to_floats(texel));
    if must_be_exact && bytes.map(byte_to_float) != floats {
        Texel::of(floats)
    } else {
        Texel::of(bytes)
    }
}
