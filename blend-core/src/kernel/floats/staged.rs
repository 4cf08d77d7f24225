//! The kernel for any state and any formats. It takes a tile at a time through a few short loops,
//! which run faster than one long one and are not compiled in every combination.

use core::cell::Cell;

use fearless_simd::prelude::*;

use super::factors::{Banks, DESTINATION, SECOND, SOURCE};
use super::plan::FloatPlan;
use super::{finish, tiny};
use crate::kernel::codec::Number;
use crate::kernel::job::{Area, Feed, Inputs, Job, Rows};
use crate::kernel::planes::{self, Planes};
use crate::kernel::reading::{Reading, Step};
use crate::kernel::runs::{Run, Shortcuts};
use crate::kernel::tiles::{self, Cover};
use crate::pixel::{A, Format};
use crate::simd::{Isa, Vector, outlined};
use crate::state::Floats;

/// The planes that a tile may have. Smaller jobs get fewer, since their memory must be cleared.
const CAPACITIES: [usize; 3] = [12, 48, 144];
/// The bytes of a tile that is encoded apart from the target, and of its coverage.
const SCRATCH: [usize; 2] = [2048, 512];

struct Stages<'a> {
    plan: &'a FloatPlan,
    /// The distance between banks.
    stride: usize,
    inputs: &'a Inputs<'a>,
    source: Reading,
    target: Reading,
    /// How many colours the result needs.
    colors: usize,
}

pub(super) fn run<S: Isa>(simd: S, plan: &FloatPlan, shortcuts: Shortcuts, job: &mut Job<'_>) {
    let run = match tiles::steps(job.width, S::f32s::LEN) * job.height * plan.factors.banks {
        ..=24 => run_with::<S, { CAPACITIES[0] }>,
        25..=384 => run_with::<S, { CAPACITIES[1] }>,
        _ => run_with::<S, { CAPACITIES[2] }>,
    };
    run(simd, plan, shortcuts, job);
}

#[inline(never)]
fn run_with<S: Isa, const PLANES: usize>(
    simd: S,
    plan: &FloatPlan,
    shortcuts: Shortcuts,
    job: &mut Job<'_>,
) {
    run_in(
        simd,
        &mut [[S::f32s::splat(simd, 0.0); 4]; PLANES],
        plan,
        shortcuts,
        job,
    );
}

#[inline(never)]
fn run_in<S: Isa>(
    simd: S,
    memory: &mut [Planes<S>],
    plan: &FloatPlan,
    shortcuts: Shortcuts,
    job: &mut Job<'_>,
) {
    let (inputs, area, lanes) = (&job.inputs, job.area(), S::f32s::LEN);
    let reading = |format: Format| match plan.equations {
        Some(_) => Reading::color(format, plan.format, plan.srgb),
        None => Reading::to_store(format, plan.format),
    };
    let stages = Stages {
        plan,
        stride: memory.len() / plan.factors.banks,
        inputs,
        source: reading(if inputs.tint.is_some() {
            Format::Rgba32Float
        } else {
            inputs.source.format()
        }),
        target: reading(plan.format),
        colors: if plan.factors.limit_count > 0 {
            A
        } else {
            plan.codec.channels.min(A)
        },
    };
    let is_direct = inputs.coverage.is_none()
        && inputs.mask.is_none()
        && !plan.is_logic
        && (plan.store.is_copy || plan.codec.size <= 4);
    let mut capacity = stages.stride;
    let mut scratch = None;
    if !is_direct || plan.equations.is_none() {
        capacity = capacity
            .min(SCRATCH[0] / plan.codec.size / lanes)
            .min(SCRATCH[1] / lanes);
        scratch = Some(([0; SCRATCH[0]], [0; SCRATCH[1]]));
    }
    let (encoded, coverage) = match &mut scratch {
        Some((encoded, coverage)) => (&mut encoded[..], &mut coverage[..]),
        None => Default::default(),
    };
    shortcuts.for_each_run(inputs, area, &mut |area, run| {
        // SNORM has two codes for -1, of which a blend stores one.
        let keeps_codes = plan.codec.number != Number::Snorm;
        if run == Run::Clear && keeps_codes {
            return;
        }
        let copies = (plan.equations.is_none() || run == Run::Opaque && keeps_codes)
            && inputs.tint.is_none()
            && inputs.source.format() == plan.format;
        tiles::for_each(area, lanes, capacity, &mut |tile| {
            let (cover, target) = (Cover::of(inputs, tile, coverage), job.target.at_mut(tile));
            let result = match inputs.source {
                _ if matches!(cover, Cover::Nothing) => return,
                Feed::Rows(rows) if copies => rows.at(tile),
                Feed::Solid(texel) if copies && plan.equations.is_none() => {
                    for pixel in encoded.chunks_exact_mut(plan.codec.size).take(tile.width) {
                        pixel.copy_from_slice(&texel.bytes[..pixel.len()]);
                    }
                    Rows::span(&*encoded, plan.format)
                }
                _ => {
                    let result = stages.compute(simd, memory, run, tile, target.as_rows());
                    if is_direct {
                        let written = (!plan.store.is_copy).then_some(plan.store.written[0]);
                        return planes::write(
                            simd,
                            result,
                            stages.target,
                            written,
                            &mut tile.pass([Rows::NONE; 2], target),
                        );
                    }
                    let apart = Rows::gapless(&mut *encoded, plan.format, tile.width);
                    planes::write(
                        simd,
                        result,
                        stages.target,
                        None,
                        &mut tile.pass([Rows::NONE; 2], apart),
                    );
                    Rows::gapless(&*encoded, plan.format, tile.width)
                }
            };
            finish::run(simd, &plan.store, result, cover, tile, target);
        });
    });
}

impl Stages<'_> {
    #[inline(never)]
    fn compute<'m, S: Isa>(
        &self,
        simd: S,
        memory: &'m mut [Planes<S>],
        run: Run,
        tile: Area,
        target: Rows<&[u8]>,
    ) -> &'m [Planes<S>] {
        let (
            plan,
            colors,
            Inputs {
                source,
                second,
                tint,
                ..
            },
        ) = (self.plan, self.colors, *self.inputs);
        let steps = tiles::steps(tile.width, S::f32s::LEN) * tile.height;
        let bank = |slot: usize| slot / 4 * self.stride..slot / 4 * self.stride + steps;
        // Denormals are flushed only if there are any, and then every product must be too.
        let mut flushes = plan.factors.has_tiny_constant;
        let mut finish = |step: Step, planes: &mut [Planes<S>]| {
            if step != Step::FlushDenormals || tiny::are_among(simd, planes, colors) {
                flushes |= step == Step::FlushDenormals;
                planes::apply(simd, step, colors, planes);
            }
        };
        let mut read = |feed: Feed<'_>, reading: Reading, tile: Area, planes: &mut [Planes<S>]| {
            let is_f32 = reading.step == Step::FlushDenormals;
            planes::read(
                simd,
                feed,
                if is_f32 {
                    reading.then(Step::Nothing)
                } else {
                    reading
                },
                colors,
                tile,
                planes,
            );
            if is_f32 {
                finish(reading.step, planes);
            }
        };
        let blends = plan.equations.is_some() && run != Run::Opaque;
        if let Some(tint) = tint.filter(|_| run != Run::Clear) {
            let (sources, tints) = memory.split_at_mut(self.stride);
            let (sources, tints) = (&mut sources[..steps], &mut tints[..steps]);
            read(source, Reading::sample(source.format()), tile, sources);
            read(tint, Reading::sample(tint.format()), tile, tints);
            planes::multiply(simd, sources, tints);
        } else if run != Run::Clear {
            read(source, self.source, tile, &mut memory[bank(SOURCE)]);
        }
        if blends {
            read(
                Feed::Rows(target),
                self.target,
                Area { x: 0, y: 0, ..tile },
                &mut memory[bank(DESTINATION)],
            );
        }
        if let Some(second) = second.filter(|_| plan.factors.banks > SECOND / 4) {
            read(
                second,
                Reading::operand(second.format(), plan.format),
                tile,
                &mut memory[bank(SECOND)],
            );
        }
        if tint.is_some() {
            finish(self.source.step, &mut memory[bank(SOURCE)]);
        }
        if blends && run != Run::Clear {
            let banks = Banks {
                cells: Cell::from_mut(memory).as_slice_of_cells(),
                stride: self.stride,
                steps,
            };
            if flushes {
                blend::<true, S>(simd, plan, banks)
            } else {
                blend::<false, S>(simd, plan, banks)
            }
        }
        &memory[bank(if blends { DESTINATION } else { SOURCE })]
    }
}

fn blend<const FLUSH: bool, S: Isa>(simd: S, plan: &FloatPlan, banks: Banks<'_, S::f32s>) {
    let lanes = Vector(simd);
    outlined(
        simd,
        #[inline(always)]
        move || {
            plan.factors
                .blend(lanes, Floats::<_, FLUSH>(lanes), plan.codec.channels, banks)
        },
    );
}
