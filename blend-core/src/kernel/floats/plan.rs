//! What is decided for a target that is blended in f32.

use super::factors::Factors;
use super::sprite16::Sprite16;
use super::{blocks, finish};
use crate::kernel::bits::BitPlan;
use crate::kernel::codec::{Codec, Number};
use crate::kernel::reading::Reading;
use crate::pixel::{Format, Texel};
use crate::simd::OneLane;
use crate::state::{self, BlendState, Equation, Floats, Inputs, LogicOp, Mode, SrgbBlending};

#[derive(Clone)]
pub(crate) struct FloatPlan {
    pub(super) format: Format,
    pub(super) codec: &'static Codec,
    /// `None` if blending is off.
    pub(super) equations: Option<[Equation; 2]>,
    pub(super) factors: Factors,
    /// Stores a result through the logic operation and the write mask, and around padding.
    pub(super) store: BitPlan,
    /// Encoded only where that makes a difference.
    pub(super) srgb: SrgbBlending,
    /// Already in the target's range.
    constant: [f32; 4],
    pub(super) sprite: Option<Sprite16>,
    pub(super) is_logic: bool,
    /// Whether the kernel in `blocks` runs the state.
    pub(crate) has_blocks: bool,
}

impl FloatPlan {
    #[inline(always)]
    pub(crate) fn new(state: &BlendState, format: Format) -> Self {
        let (equations, logic) = match state.mode {
            Mode::Blend { color, alpha } => (Some([color, alpha]), None),
            Mode::Replace => (None, None),
            Mode::Logic(operation) => (None, Some(operation)),
        };
        let codec = Codec::of(format);
        let constant = in_range(state.constant, format);
        let factors = Factors::new(equations.unwrap_or_default(), constant, codec);
        Self {
            format,
            codec,
            equations,
            store: BitPlan::new(logic.unwrap_or(LogicOp::Copy), state.write_mask, format),
            srgb: SrgbBlending::Linear,
            constant,
            sprite: equations.and_then(|equations| Sprite16::new(equations, format)),
            // With blending off the factors are 1 and 0, and an old NaN would pass through the 0.
            has_blocks: blocks::take(codec)
                && factors.are_direct()
                && (equations.is_some() || !codec.number.is_float()),
            factors,
            is_logic: logic.is_some(),
        }
    }

    pub(crate) fn set_constant(&mut self, constant: [f32; 4]) {
        self.constant = in_range(constant, self.format);
        self.factors = Factors::new(
            self.equations.unwrap_or_default(),
            self.constant,
            self.codec,
        );
    }

    pub(crate) fn set_srgb(&mut self, srgb: SrgbBlending) {
        if self.equations.is_some() && self.codec.number == Number::Srgb {
            self.srgb = srgb;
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
        let target = Reading::color(self.format, self.format, self.srgb);
        let inputs = Inputs {
            source: Reading::color(source.format, self.format, self.srgb).read(source),
            second_source: second.map_or([0.0; 4], |it| {
                Reading::operand(it.format, self.format).read(it)
            }),
            destination: target.read(old),
            constant: self.constant,
        };
        let result = match self.codec.number.is_float() {
            true => state::blend(Floats::<_, true>(OneLane), equations, &inputs),
            false => state::blend(Floats::<_, false>(OneLane), equations, &inputs),
        };
        self.store.merge(target.write(result), old.bits())
    }

    /// Mixes a new pixel with the old one.
    pub(crate) fn cover(&self, new: u128, old: u128, coverage: u8) -> u128 {
        bytemuck::cast(finish::mix(
            OneLane,
            self.codec,
            self.store.written,
            bytemuck::cast([new, old]),
            coverage.into(),
        ))
    }
}

#[inline]
fn in_range(constant: [f32; 4], format: Format) -> [f32; 4] {
    Reading::operand(Format::Rgba32Float, format)
        .step
        .apply(constant)
}
