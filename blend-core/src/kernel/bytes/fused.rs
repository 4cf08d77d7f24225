//! Finds the single pass that has a job's steps, if one is compiled.

use super::order::Order;
use super::plan::BytePlan;
use super::shapes::{Run, for_few_pixels};
use super::steps::{COVERAGE, MASK, SOLID_TINT, SOURCE_ORDER, Settings, TARGET_ORDER};
use crate::kernel::job::{Feed, Inputs, Job, Rows};
use crate::pixel::Format;

/// Up to this many pixels, any state is faster in one pass than in the least arithmetic.
const FEW: usize = 64;

/// A job's loop, and what that reads.
pub(super) struct Fused<'a> {
    pub(super) run: Run,
    pub(super) settings: Settings<'static>,
    pub(super) inputs: [Rows<&'a [u8]>; 2],
}

impl<'a> Fused<'a> {
    /// The job's solids have been rounded.
    #[inline(always)]
    pub(super) fn choose(plan: &BytePlan, job: &Job<'a>) -> Option<Self> {
        let Inputs {
            source,
            second: None,
            tint,
            coverage,
            mask,
        } = &job.inputs
        else {
            return None;
        };
        let (format, is_bytes) = (source.format(), source.format().packing().is_linear_bytes);
        let (step, solid, extra) = match (source, tint, coverage, mask) {
            _ if !is_bytes && (format != Format::Rgba32Float || tint.is_some()) => return None,
            (Feed::Rows(_), None, None, None) => (0, None, None),
            (Feed::Rows(_), Some(Feed::Solid(tint)), None, None)
                if tint.format == Format::Rgba8Unorm =>
            {
                (SOLID_TINT, Some(tint), None)
            }
            (Feed::Rows(_), None, Some(_), None) => (COVERAGE, None, coverage.as_ref()),
            (Feed::Solid(color), None, Some(_), None) => (COVERAGE, Some(color), coverage.as_ref()),
            (Feed::Rows(_), None, None, Some(_)) => (MASK, None, mask.as_ref()),
            _ => return None,
        };
        let reorders_source = source.stride() != 0 && format != plan.working;
        let reorders_target = !plan.target.is_straight || plan.kept != [0; 4];
        let steps = step
            | if reorders_source { SOURCE_ORDER } else { 0 }
            | if reorders_target { TARGET_ORDER } else { 0 };
        let shape = (source.stride(), job.target.format.bytes_per_pixel(), steps);
        let run = plan
            .fused
            .and_then(|choose| choose(shape))
            .or_else(|| for_few_pixels(shape).filter(|_| job.width * job.height <= FEW))?;
        Some(Self {
            run,
            settings: Settings {
                source: Order::of(format, plan.working),
                tint: plan.colors,
                target: plan.target,
                solid: plan.in_order(solid.map_or([0; 4], |texel| texel.word())),
                kept: plan.kept,
            },
            inputs: [
                source.rows().unwrap_or(Rows::NONE),
                extra.map_or(Rows::NONE, |rows| *rows),
            ],
        })
    }
}
