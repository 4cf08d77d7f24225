//! Any other job, a tile at a time: the steps before the blend, the state's plain kernel, and the
//! steps after it, with scratch pixels in the working order between them.

use super::expand;
use super::order::Order;
use super::plan::BytePlan;
use super::shapes::Run as Step;
use super::steps::{self, COVERAGE, Copied, MASK, SOLID_TINT, SOURCE_ORDER, Settings, TINT};
use crate::kernel::job::{Area, Feed, Job, Rows};
use crate::kernel::planes;
use crate::kernel::runs::Run;
use crate::kernel::tiles::{self, Cover};
use crate::pixel::Format;
use crate::simd::{Aligned, Engine, vectorize_short};

/// The bytes of scratch for each pixel: two sources, a result and its coverage.
const DEPTH: usize = 3 * 4 + 1;
/// The pixels of a tile. Small jobs get a small one, since its memory must be cleared.
const CAPACITIES: [usize; 2] = [96, 1024];

struct Stages<'a> {
    plan: &'a BytePlan,
    engine: Engine,
}

pub(super) fn run(plan: &BytePlan, engine: Engine, job: &mut Job<'_>) {
    let stages = Stages { plan, engine };
    if job.width * job.height <= 2 * CAPACITIES[0] {
        stages.run_with::<{ DEPTH * CAPACITIES[0] }>(job);
    } else {
        stages.run_with::<{ DEPTH * CAPACITIES[1] }>(job);
    }
}

fn step<const SOURCE: usize, const TARGET: usize, const STEPS: u8>() -> Step {
    |engine, tables, settings, pass| {
        vectorize_short!(
            engine,
            |simd| steps::run::<_, Copied, SOURCE, TARGET, STEPS>(simd, tables, settings, pass)
        );
    }
}

fn loading(size: usize) -> Step {
    match size {
        1 => step::<1, 4, SOURCE_ORDER>(),
        2 => step::<2, 4, SOURCE_ORDER>(),
        3 => step::<3, 4, SOURCE_ORDER>(),
        4 => step::<4, 4, SOURCE_ORDER>(),
        _ => step::<16, 4, SOURCE_ORDER>(),
    }
}

/// The result is a source, whose order takes it to the target's.
fn storing<const STEPS: u8>(size: usize) -> Step {
    match size {
        1 => step::<4, 1, STEPS>(),
        2 => step::<4, 2, STEPS>(),
        3 => step::<4, 3, STEPS>(),
        _ => step::<4, 4, STEPS>(),
    }
}

impl Stages<'_> {
    #[inline(never)]
    fn run_with<const BYTES: usize>(&self, job: &mut Job<'_>) {
        self.run(job, &mut Aligned([0; BYTES]).0);
    }

    fn run(&self, job: &mut Job<'_>, scratch: &mut [u8]) {
        let capacity = scratch.len() / DEPTH;
        let (pixels, coverage) = scratch.split_at_mut(12 * capacity);
        let (source, rest) = pixels.split_at_mut(4 * capacity);
        let (second, result) = rest.split_at_mut(4 * capacity);
        let (inputs, area) = (&job.inputs, job.area());
        for (feed, buffer) in [(Some(inputs.source), &mut *source), (inputs.second, second)] {
            if let Some(Feed::Solid(texel)) = feed {
                buffer
                    .as_chunks_mut()
                    .0
                    .fill(self.plan.in_order(texel.word()));
            }
        }
        let lanes = self.engine.lanes();
        self.plan
            .shortcuts
            .for_each_run(inputs, area, &mut |area, run| {
                if run == Run::Clear {
                    return;
                }
                tiles::for_each(
                    area,
                    lanes,
                    capacity >> lanes.trailing_zeros(),
                    &mut |tile| {
                        let cover = Cover::of(inputs, tile, coverage);
                        if !matches!(cover, Cover::Nothing) {
                            let source = self.read(inputs.source, inputs.tint, tile, source);
                            let second = inputs
                                .second
                                .map_or(Rows::NONE, |feed| self.read(feed, None, tile, second));
                            self.draw(
                                [source, second],
                                run,
                                cover,
                                tile,
                                job.target.at_mut(tile),
                                result,
                            );
                        }
                    },
                );
            });
    }

    /// An input in the working order. A solid that has no tint is in `buffer` already.
    fn read<'a>(
        &self,
        feed: Feed<'a>,
        tint: Option<Feed<'a>>,
        tile: Area,
        buffer: &'a mut [u8],
    ) -> Rows<&'a [u8]> {
        let working = self.plan.working;
        let mut target = Rows::gapless(&mut *buffer, working, tile.width);
        let is_bytes = |format: Format| format.packing().is_linear_bytes;
        let is_four_bytes =
            |feed: Feed<'_>| is_bytes(feed.format()) && feed.format().bytes_per_pixel() == 4;
        let order = |rows: Rows<&[u8]>| Order::of(rows.format, working);
        match (feed, tint) {
            (Feed::Solid(_), None) => {}
            (Feed::Rows(rows), None) if rows.format == working => return rows.at(tile),
            (Feed::Rows(rows), None)
                if is_bytes(rows.format) || rows.format == Format::Rgba32Float =>
            {
                self.step(
                    loading(feed.stride()),
                    Settings::reading(order(rows)),
                    [rows.at(tile), Rows::NONE],
                    tile,
                    target,
                );
            }
            (Feed::Rows(rows), None) if expand::takes(rows.format) => {
                expand::run(
                    self.engine,
                    &mut tile.pass([rows.at(tile), Rows::NONE], target),
                );
            }
            (_, Some(tint)) if is_four_bytes(feed) && is_four_bytes(tint) => match (feed, tint) {
                (Feed::Rows(rows), Feed::Rows(tint)) => {
                    let settings = Settings {
                        tint: order(tint),
                        ..Settings::reading(order(rows))
                    };
                    self.step(
                        step::<4, 4, { SOURCE_ORDER | TINT }>(),
                        settings,
                        [rows.at(tile), tint.at(tile)],
                        tile,
                        target,
                    );
                }
                (Feed::Rows(rows), Feed::Solid(solid)) | (Feed::Solid(solid), Feed::Rows(rows)) => {
                    let settings = Settings {
                        solid: self.plan.in_order(solid.word()),
                        ..Settings::reading(order(rows))
                    };
                    self.step(
                        step::<4, 4, { SOURCE_ORDER | SOLID_TINT }>(),
                        settings,
                        [rows.at(tile), Rows::NONE],
                        tile,
                        target,
                    );
                }
                (Feed::Solid(_), Feed::Solid(_)) => {
                    unreachable!("two solids are multiplied beforehand")
                }
            },
            _ => planes::shade(self.engine, feed, tint, tile, &mut target),
        }
        Rows::gapless(buffer, working, tile.width)
    }

    fn draw(
        &self,
        inputs: [Rows<&[u8]>; 2],
        run: Run,
        cover: Cover<'_>,
        tile: Area,
        target: Rows<&mut [u8]>,
        buffer: &mut [u8],
    ) {
        let (plan, size) = (self.plan, target.format.bytes_per_pixel());
        if size == 4 && plan.target.is_straight && matches!(cover, Cover::All) {
            return plan.blend(self.engine, &mut tile.pass(inputs, target));
        }
        let result = if run == Run::Opaque && plan.writes_every_byte {
            inputs[0]
        } else {
            let mut result = Rows::gapless(&mut *buffer, plan.working, tile.width);
            let order = plan.target.without_fill();
            let settings = Settings::reading(&order);
            self.step(
                loading(size),
                settings,
                [target.as_rows(), Rows::NONE],
                tile,
                result.reborrow(),
            );
            plan.blend(self.engine, &mut tile.pass(inputs, result));
            Rows::gapless(&*buffer, plan.working, tile.width)
        };
        let (store, extra) = match cover {
            Cover::Partly(rows) => (storing::<{ SOURCE_ORDER | COVERAGE }>(size), rows),
            Cover::Mask(rows) => (storing::<{ SOURCE_ORDER | MASK }>(size), rows),
            Cover::All | Cover::Nothing => (storing::<SOURCE_ORDER>(size), Rows::NONE),
        };
        self.step(
            store,
            Settings::reading(&plan.target.inverse()),
            [result, extra],
            tile,
            target,
        );
    }

    #[inline]
    fn step<'a>(
        &self,
        step: Step,
        settings: Settings<'_>,
        inputs: [Rows<&'a [u8]>; 2],
        tile: Area,
        target: Rows<&'a mut [u8]>,
    ) {
        step(
            self.engine,
            &self.plan.tables,
            &settings,
            &mut tile.pass(inputs, target),
        );
    }
}
