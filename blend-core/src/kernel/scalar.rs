//! The scalar back end: the generated formulas as they stand, a pixel at a time.

use super::job::Job;
use super::plan::{Plan, Route};
use super::reading;
use crate::pixel::{Texel, write_bytes};
use crate::state::Mode;

#[inline(never)]
pub(super) fn run(plan: &Plan, job: &mut Job<'_>) {
    let (inputs, size) = (job.inputs, plan.format.bytes_per_pixel());
    for (x, y) in (0..job.height).flat_map(|y| (0..job.width).map(move |x| (x, y))) {
        let [coverage, mask] = [inputs.coverage, inputs.mask]
            .map(|rows| rows.map_or(u8::MAX, |rows| rows.bytes[rows.offset(x, y)]));
        if coverage == 0 || mask == 0 {
            continue;
        }
        let mut source = inputs.source.texel(x, y);
        if let Some(tint) = &inputs.tint {
            source = reading::tinted(source, tint.texel(x, y));
        }
        let at = job.target.offset(x, y);
        let second = inputs.second.map(|feed| feed.texel(x, y));
        blend(
            plan,
            source,
            second,
            coverage,
            &mut job.target.bytes[at..][..size],
        );
    }
}

#[inline(never)]
pub(super) fn blend_pixel(plan: &Plan, source: Texel, second: Option<Texel>, target: &mut [u8]) {
    blend(plan, source, second, u8::MAX, target);
}

#[inline(never)]
fn blend(plan: &Plan, source: Texel, second: Option<Texel>, coverage: u8, target: &mut [u8]) {
    let old = Texel::new(target, plan.format);
    let new = match (plan.state.mode, &plan.route) {
        (Mode::Blend { color, alpha }, Route::Bytes(route)) => {
            route.evaluate([color, alpha], source, second, old)
        }
        (Mode::Blend { color, alpha }, Route::Floats(route)) => {
            route.evaluate([color, alpha], source, second, old)
        }
        _ => reading::convert(source, plan.format),
    };
    let new = plan.bits.map_or(new, |bits| bits.merge(new, old.bits()));
    let covered = match &plan.route {
        _ if coverage == u8::MAX => new,
        Route::Bytes(_) => super::bytes::cover(new as u32, old.bits() as u32, coverage).into(),
        Route::Floats(route) => route.cover(new, old.bits(), coverage),
    };
    write_bytes(plan.format.packing().in_order(covered), target);
}
