//! Which shapes of job are common enough to have a loop of their own. Each costs build time.

use super::any_state::Choice;
use super::chosen::Chosen;
use super::combine::Prepare;
use super::plan::BytePlan;
use super::steps::{
    ANY, COVERAGE, MASK, SECOND, SHADED, SOLID_TINT, Shape, Steps, TINT, is_four_bytes,
};
use crate::kernel::job::{Feed, Inputs, Job};
use crate::kernel::reading;
use crate::kernel::walk::walk;
use crate::pixel::{Format, Texel, byte_to_float};
use crate::simd::{Engine, vectorize, vectorize_shuffling};

/// Returns whether it has the shape, and so ran the job.
pub(super) type Run = fn(&BytePlan, Engine, Shape, &mut Job<'_>) -> bool;

macro_rules! shapes {
    ($($(#[$meta:meta])* $vis:vis fn $name:ident: $(($source:literal, $target:literal, $steps:tt)),*;)*) => {$(
        $(#[$meta])*
        $vis fn $name<C: Prepare>(plan: &BytePlan, engine: Engine, shape: Shape, job: &mut Job<'_>) -> bool {
            match shape {
                $(Shape($source, $target, $steps) => fixed::<C, $source, $target, $steps>(plan, engine, job),)*
                _ => return false,
            }
            true
        }
    )*};
}

shapes! {
    /// The shapes that the commonest presets have to themselves.
    pub(super) fn commonest: (4, 4, 0), (4, 3, 0), (3, 3, 0), (4, 4, SOLID_TINT), (0, 4, COVERAGE);
    /// The shapes that all states share.
    fn common: (4, 4, 0), (4, 3, 0), (3, 3, 0), (16, 4, 0), (4, 4, MASK), (4, 4, SOLID_TINT), (4, 4, TINT), (0, 4, COVERAGE), (4, 4, COVERAGE);
}

pub(super) fn run(plan: &BytePlan, engine: Engine, job: &mut Job<'_>) {
    let (shape, engine) = (shape(job), engine.fitting(4 * job.width));
    let is_done = job.width >= 4
        && !matches!(plan.tables.choice, Choice::Logic(_))
        && (plan.shaped.is_some_and(|run| run(plan, engine, shape, job))
            || common::<Chosen<false>>(plan, engine, shape, job));
    if !is_done {
        any(plan, engine, job);
    }
}

/// Makes each solid RGBA8 where that changes no result, and else RGBA f32.
pub(super) fn round_solids(inputs: &mut Inputs<'_>) {
    let is_tinted = inputs.tint.is_some();
    let feeds = [
        (Some(&mut inputs.source), is_tinted),
        (inputs.tint.as_mut(), true),
        (inputs.second.as_mut(), false),
    ];
    for (feed, is_multiplied) in feeds {
        if let Some(Feed::Solid(texel)) = feed
            && texel.format != Format::Rgba8Unorm
        {
            let (bytes, floats) = (reading::to_bytes(*texel), reading::to_floats(*texel));
            let is_exact = !is_multiplied || bytes.map(byte_to_float) == floats;
            *texel = if is_exact {
                Texel::of(bytes)
            } else {
                Texel::of(floats)
            };
        }
    }
}

fn shape(job: &Job<'_>) -> Shape {
    let Inputs {
        source,
        second,
        tint,
        coverage,
        mask,
    } = &job.inputs;
    let is_bytes = source.format().packing().is_linear_bytes;
    let first = match tint {
        None if is_bytes || source.format() == Format::Rgba32Float => 0,
        Some(Feed::Solid(tint)) if is_bytes && is_four_bytes(tint.format) => SOLID_TINT,
        Some(Feed::Rows(tint)) if is_bytes && is_four_bytes(tint.format) => TINT,
        _ => SHADED,
    };
    let rest = [
        (second.is_some(), SECOND),
        (coverage.is_some(), COVERAGE),
        (mask.is_some(), MASK),
    ];
    let steps = rest.into_iter().fold(
        first,
        |steps, (is_given, step)| if is_given { steps | step } else { steps },
    );
    Shape(
        source.stride() as u8,
        job.target.format.bytes_per_pixel() as u8,
        steps,
    )
}

fn fixed<C: Prepare, const SOURCE: u8, const TARGET: u8, const STEPS: u8>(
    plan: &BytePlan,
    engine: Engine,
    job: &mut Job<'_>,
) {
    vectorize_shuffling!(
        engine,
        |simd| walk(simd, Steps::<_, C, SOURCE, TARGET, STEPS>::new(simd, plan, Shape(SOURCE, TARGET, STEPS), job), job),
        else |_| any(plan, engine, job)
    );
}

fn any(plan: &BytePlan, engine: Engine, job: &mut Job<'_>) {
    let shape = shape(job);
    if shape.2 & SHADED != 0 {
        for feed in [Some(&mut job.inputs.source), job.inputs.tint.as_mut()] {
            if let Some(Feed::Solid(texel)) = feed {
                *texel = Texel::of(reading::to_floats(*texel));
            }
        }
    }
    vectorize!(engine, |simd| walk(
        simd,
        Steps::<_, Chosen<true>, ANY, ANY, ANY>::new(simd, plan, shape, job),
        job
    ));
}
