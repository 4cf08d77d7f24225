//! The scalar back end: the generated formulas as they stand, a pixel at a time. Every other row
//! of the table is tested against it.

use super::codec::Codec;
use super::floats::{Domain, steps, to_bytes, to_floats};
use super::job::Job;
use super::plan::Plan;
use crate::pixel::{Texel, float_to_byte, write_bytes};
use crate::simd::OneLane;
use crate::state::{self, Equation, ExactBytes, Floats, Inputs, Mode};

pub(super) fn run(plan: &Plan, job: &mut Job<'_>) {
    let inputs = job.inputs;
    for (x, y) in (0..job.height).flat_map(|y| (0..job.width).map(move |x| (x, y))) {
        let [coverage, mask] = [inputs.coverage, inputs.mask]
            .map(|rows| rows.map_or(u8::MAX, |rows| rows.pixel(x, y)[0]));
        if coverage == 0 || mask == 0 {
            continue;
        }
        let mut source = inputs.source.texel(x, y);
        if let Some(tint) = &inputs.tint {
            source = tinted(source, tint.texel(x, y));
        }
        let second = inputs.second.map(|feed| feed.texel(x, y));
        draw(plan, source, second, coverage, job.target.pixel_mut(x, y));
    }
}

#[inline(never)]
pub(super) fn draw(
    plan: &Plan,
    source: Texel,
    second: Option<Texel>,
    coverage: u8,
    target: &mut [u8],
) {
    let (old, domain) = (Texel::new(target, plan.format), plan.domain());
    let result = match plan.state.mode {
        Mode::Blend { color, alpha } => {
            let blend = if domain.rounds_to_bytes {
                blend_bytes
            } else {
                blend_floats
            };
            blend(
                plan,
                [color, alpha],
                [source, second.unwrap_or(source), old],
            )
        }
        Mode::Replace | Mode::Logic(_) => convert(source, plan, domain),
    };
    let mut new = plan.store.merge(result, old.bits());
    if coverage != u8::MAX {
        new = cover(plan, new, old.bits(), coverage);
    }
    write_bytes(plan.format.packing().in_order(new), target);
}

/// What a shader that multiplies the two would output.
pub(super) fn tinted(source: Texel, tint: Texel) -> Texel {
    let (source, tint) = (to_floats(source), to_floats(tint));
    Texel::of::<[f32; 4]>(core::array::from_fn(|channel| {
        source[channel] * tint[channel]
    }))
}

/// The number that stores a source with blending off.
pub(super) fn convert(source: Texel, plan: &Plan, domain: Domain) -> u128 {
    if source.format == plan.format {
        return source.bits();
    }
    (domain.color(plan.format)).write(domain.color(source.format).read(source))
}

fn blend_bytes(plan: &Plan, equations: [Equation; 2], texels: [Texel; 3]) -> u128 {
    let [source, second_source, destination] = texels.map(to_bytes);
    let inputs = Inputs {
        source,
        second_source,
        destination,
        constant: plan.state.constant.map(float_to_byte),
    };
    let (result, codec) = (
        state::blend(ExactBytes, equations, &inputs),
        Codec::of(plan.format),
    );
    let fields = result.iter().zip(codec.unit);
    fields
        .map(|(&byte, unit)| u128::from(u32::from(byte) * unit))
        .sum()
}

fn blend_floats(plan: &Plan, equations: [Equation; 2], [source, second, old]: [Texel; 3]) -> u128 {
    let domain = plan.domain();
    let target = domain.color(plan.format);
    let inputs = Inputs {
        source: domain.color(source.format).read(source),
        second_source: domain.factor(second.format).read(second),
        destination: target.read(old),
        constant: domain.constant(plan.state.constant),
    };
    target.write(match target.number.is_float() {
        true => state::blend(Floats::<_, true>(OneLane), equations, &inputs),
        false => state::blend(Floats::<_, false>(OneLane), equations, &inputs),
    })
}

/// Mixes the stored result with the old pixel. On bytes, f32 is close enough to round as exact
/// arithmetic does, since no 255th lies nearer than a 510th to a half.
fn cover(plan: &Plan, new: u128, old: u128, coverage: u8) -> u128 {
    let codec = Codec::of(plan.format);
    let [after, before] = [new, old].map(|pixel| codec.decode(codec.number, pixel));
    let mixed = core::array::from_fn(|channel| {
        steps::cover(OneLane, after[channel], before[channel], coverage.into())
    });
    old ^ (codec.encode(codec.number, mixed) ^ old) & bytemuck::cast::<_, u128>(plan.store.written)
}
