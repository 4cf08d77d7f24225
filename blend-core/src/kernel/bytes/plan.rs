//! What is decided for a linear 8-bit target.

use super::folded;
use super::lane::Lanes;
use super::order::Order;
use super::plain::Entries;
use super::shapes::Choose;
use super::tables::Tables;
use crate::kernel::bits::BitPlan;
use crate::kernel::reading;
use crate::kernel::runs::Shortcuts;
use crate::kernel::walk::Pass;
use crate::pixel::{A, B, Format, R, Texel, float_to_byte};
use crate::simd::Engine;
use crate::state::{
    self, Arithmetic, BlendState, Equation, ExactBytes, Input, Inputs, LogicOp, Mode, WriteMask,
};

#[derive(Clone)]
pub(crate) struct BytePlan {
    pub(super) tables: Tables,
    /// The plain kernel, on pixels in the working order.
    pub(super) plain: Entries,
    /// RGBA8 or BGRA8.
    pub(super) working: Format,
    /// The target is in the working order, and the state is the plain kernel's.
    pub(super) is_direct: bool,
    /// No factor is a `min` or reads the second source.
    pub(super) is_simple: bool,
    /// The factors leave a solid source one product.
    pub(super) weighs_solids: bool,
    /// A preset's own kernels with steps.
    pub(super) fused: Option<Choose>,
    /// In the working order, the bytes that those would spoil.
    pub(super) kept: [u8; 4],
    pub(super) writes_every_byte: bool,
    pub(super) shortcuts: Shortcuts,
    pub(super) target: &'static Order,
    /// The order of a caller's own colours.
    pub(super) colors: &'static Order,
    /// A logic operation, and the channels that it writes.
    pub(super) logic: Option<(LogicOp, WriteMask)>,
    lanes: Lanes,
    constant: [u8; 4],
    write_mask: WriteMask,
}

impl BytePlan {
    #[inline(always)]
    pub(crate) fn new(state: &BlendState, format: Format) -> Self {
        let (fields, write_mask) = (format.packing().fields, state.write_mask);
        let is_blue_first = fields[B].is_present() && fields[B].offset < fields[R].offset;
        let working = if is_blue_first {
            Format::Bgra8Unorm
        } else {
            Format::Rgba8Unorm
        };
        let (equations, logic) = match state.mode {
            Mode::Blend { color, alpha } => ([color, alpha], None),
            Mode::Replace => (Default::default(), None),
            Mode::Logic(operation) if fields[A].is_present() => {
                (Default::default(), Some((operation, write_mask)))
            }
            Mode::Logic(operation) => (
                Default::default(),
                Some((operation, write_mask & WriteMask::RGB)),
            ),
        };
        let lanes = Lanes::of_state(equations, write_mask, format, is_blue_first);
        let (target, constant) = (
            Order::of(format, working),
            state.constant.map(float_to_byte),
        );
        let has_second = lanes.read(Input::SecondSource);
        let kept = lanes.kept() & target.stored;
        let entry = folded::find(&lanes, target.stored).filter(|_| logic.is_none());
        let spoilt = entry.map_or(0, |entry| entry.lanes.differing(&lanes) & kept);
        Self {
            tables: Tables::new(&lanes, constant),
            plain: entry
                .and_then(|entry| entry.plain(spoilt))
                .unwrap_or_else(|| Entries::for_any_state(&lanes)),
            working,
            is_direct: format.bytes_per_pixel() == 4 && target.is_straight && logic.is_none(),
            is_simple: !has_second && !lanes.are_limited(),
            weighs_solids: !has_second && lanes.are_sums() && !lanes.read(Input::Destination),
            fused: entry.and_then(|entry| entry.fused),
            kept: spoilt.to_le_bytes(),
            writes_every_byte: kept == 0,
            shortcuts: entry.map_or(Shortcuts::NONE, |entry| entry.shortcuts),
            target,
            colors: Order::of(Format::Rgba8Unorm, working),
            logic,
            lanes,
            constant,
            write_mask,
        }
    }

    pub(crate) fn set_constant(&mut self, constant: [f32; 4]) {
        self.constant = constant.map(float_to_byte);
        self.tables = Tables::new(&self.lanes, self.constant);
    }

    /// An RGBA8 colour in the working order.
    #[inline(always)]
    pub(super) fn in_order(&self, [red, green, blue, alpha]: [u8; 4]) -> [u8; 4] {
        if self.working == Format::Bgra8Unorm {
            [blue, green, red, alpha]
        } else {
            [red, green, blue, alpha]
        }
    }

    /// Runs the state on pixels that are all in the working order.
    pub(super) fn blend(&self, engine: Engine, pass: &mut Pass<'_>) {
        match self.logic {
            Some((operation, mask)) => {
                BitPlan::new(operation, mask, self.working).run_pass(engine, None, pass)
            }
            None => (self.plain.rectangle)(engine, &self.tables, pass),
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
        let written = packing.written_bits(|channel| self.write_mask.writes(channel));
        u128::from(new) & written | old.bits() & !written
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
