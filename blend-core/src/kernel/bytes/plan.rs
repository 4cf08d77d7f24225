//! What is decided for a linear 8-bit target.

use super::any_state::{self, Choice, Tables};
use super::combine::Shortcuts;
use super::lane::Lane;
use super::order::Order;
use super::plain::Run;
use super::{folded, shapes, solid};
use crate::kernel::job::{Feed, Job};
use crate::kernel::{bits, reading};
use crate::pixel::{B, Format, R, Texel, float_to_byte};
use crate::simd::Engine;
use crate::state::{
    self, Arithmetic, BlendState, Equation, ExactBytes, Input, Inputs, Mode, Shape,
};

#[derive(Clone)]
pub(crate) struct BytePlan {
    pub(super) tables: Tables,
    /// The kernel for sources in this format, with no step but the blend.
    direct: Option<(Format, Run)>,
    /// A preset's own kernels with steps.
    pub(super) shaped: Option<shapes::Run>,
    /// The kernel for a solid source, if the factors leave it one product.
    solid: Option<Run>,
    pub(super) shortcuts: Shortcuts,
    /// Whether the working order is BGRA, or else RGBA.
    pub(super) is_blue_first: bool,
    pub(super) target: Order,
    /// The order of a caller's own colours.
    pub(super) colors: Order,
    /// In the working order, the bytes that the arithmetic may spoil and the target must keep.
    pub(super) kept: [u8; 4],
    lanes: [Lane; 4],
    constant: [u8; 4],
    /// The bits of a target pixel that may change.
    written: u32,
}

impl BytePlan {
    #[inline]
    pub(crate) fn new(state: &BlendState, format: Format) -> Self {
        let packing = format.packing();
        let is_blue_first =
            packing.fields[B].is_present() && packing.fields[B].offset < packing.fields[R].offset;
        let (equations, logic) = match state.mode {
            Mode::Blend { color, alpha } => ([color, alpha], None),
            Mode::Replace => (Default::default(), None),
            Mode::Logic(operation) => (Default::default(), Some(bits::coefficients(operation))),
        };
        let lanes = Lane::of_state(equations, state.write_mask, format, is_blue_first);
        let entry = folded::find(&lanes).filter(|_| logic.is_none());
        let choice = match (logic, entry) {
            (Some(coefficients), _) => Choice::Logic(coefficients),
            (_, Some(entry)) => Choice::Preset(entry.preset),
            _ => Choice::for_any_state(&lanes),
        };
        let (target, constant) = (
            *Order::of(format, is_blue_first),
            state.constant.map(float_to_byte),
        );
        let is_plain = packing.bytes == 4 && target.is_straight && logic.is_none();
        let working = if is_blue_first {
            Format::Bgra8Unorm
        } else {
            Format::Rgba8Unorm
        };
        let run = entry
            .and_then(|entry| entry.run_for(&lanes))
            .unwrap_or_else(|| any_state::choose(&lanes));
        let has_one_product = |lane: &Lane| {
            lane.shape == Shape::Sum
                && !(lane.reads(Input::Destination) | lane.reads(Input::SecondSource))
        };
        let is_spoilt = |lane: usize| {
            let is_stored = target.stores(lane) && lanes[lane] == Lane::KEEP;
            is_stored
                && (logic.is_some() || entry.is_some_and(|entry| entry.lanes[lane] != Lane::KEEP))
        };
        Self {
            tables: Tables::new(&lanes, constant, choice),
            direct: is_plain.then_some((working, run)),
            shaped: entry.and_then(|entry| entry.shaped),
            solid: (is_plain && lanes.iter().all(has_one_product)).then_some(solid::run),
            shortcuts: entry.map_or(Shortcuts::NONE, |entry| entry.shortcuts),
            is_blue_first,
            target,
            colors: *Order::of(Format::Rgba8Unorm, is_blue_first),
            kept: core::array::from_fn(|lane| if is_spoilt(lane) { u8::MAX } else { 0 }),
            lanes,
            constant,
            written: packing.written_bits(|channel| state.write_mask.writes(channel)) as u32,
        }
    }

    pub(crate) fn set_constant(&mut self, constant: [f32; 4]) {
        self.constant = constant.map(float_to_byte);
        self.tables.set_constant(&self.lanes, self.constant);
    }

    /// Whether the job needs no decision but the one that [`run_directly`](Self::run_directly)
    /// makes. Inlined, most of this is known from how the call is written.
    #[inline(always)]
    pub(crate) fn takes_directly(&self, job: &Job<'_>) -> bool {
        let inputs = &job.inputs;
        let fits = match (&inputs.source, self.direct) {
            (Feed::Rows(rows), Some((format, _))) => {
                rows.format == format && inputs.second.is_none_or(|feed| feed.is_rows_of(format))
            }
            (Feed::Solid(texel), _) => texel.format == Format::Rgba8Unorm && self.solid.is_some(),
            _ => false,
        };
        fits && inputs.are_plain() && job.width >= 4
    }

    #[inline(always)]
    pub(crate) fn run_directly(&self, engine: Engine, job: &mut Job<'_>) {
        let run = match &mut job.inputs.source {
            Feed::Rows(_) => self.direct.map(|(_, run)| run),
            Feed::Solid(texel) => {
                if self.is_blue_first {
                    texel.bytes.swap(R, B);
                }
                self.solid
            }
        };
        job.join_rows();
        if let Some(run) = run {
            run(engine, &self.tables, job);
        }
    }

    pub(crate) fn run(&self, engine: Engine, job: &mut Job<'_>) {
        shapes::round_solids(&mut job.inputs);
        if self.takes_directly(job) {
            self.run_directly(engine, job);
        } else {
            shapes::run(self, engine, job);
        }
    }

    /// The generated formulas, on one pixel.
    pub(crate) fn evaluate(
        &self,
        equations: [Equation; 2],
        source: Texel,
        second: Option<Texel>,
        old: Texel,
    ) -> u128 {
        let inputs = Inputs {
            source: reading::to_bytes(source),
            second_source: second.map_or([0; 4], reading::to_bytes),
            destination: reading::to_bytes(old),
            constant: self.constant,
        };
        let (result, packing) = (
            state::blend(ExactBytes, equations, &inputs),
            old.format.packing(),
        );
        let stored = (0..4).filter(|&channel| packing.stores(channel));
        let new: u32 = stored
            .map(|channel| u32::from(result[channel]) << packing.fields[channel].offset)
            .sum();
        (new & self.written | old.bits() as u32 & !self.written).into()
    }
}

/// Mixes the bytes of a new pixel with the old one's.
pub(crate) fn cover(new: u32, old: u32, coverage: u8) -> u32 {
    let (math, new, old) = (ExactBytes, new.to_le_bytes(), old.to_le_bytes());
    u32::from_le_bytes(core::array::from_fn(|byte| {
        math.sum(
            math.product(new[byte], coverage),
            math.product(old[byte], math.inverse(coverage)),
        )
    }))
}
