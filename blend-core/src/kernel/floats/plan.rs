//! What is decided for a target that is blended in f32.

use super::factors::Factors;
use super::sprite16::Sprite16;
use super::{coverage, general, interleaved, planar};
use crate::kernel::bits::BitPlan;
use crate::kernel::bytes::{self, Shortcuts};
use crate::kernel::codec::{Codec, Number};
use crate::kernel::job::Job;
use crate::kernel::reading::Reading;
use crate::pixel::{Format, Texel};
use crate::simd::{Engine, OneLane};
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
    pub(super) shortcuts: Shortcuts,
    /// Encoded only where that makes a difference.
    pub(super) srgb: SrgbBlending,
    /// Already in the target's range.
    constant: [f32; 4],
    /// The loop for the target's kind of word.
    planar: Option<planar::Run>,
    sprite: Option<Sprite16>,
    is_logic: bool,
}

impl FloatPlan {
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
            shortcuts: match equations {
                // A NaN passes through a zero factor.
                Some(equations) if !codec.number.is_float() => {
                    bytes::shortcuts(equations, state.write_mask, format)
                }
                _ => Shortcuts::NONE,
            },
            srgb: SrgbBlending::Linear,
            constant,
            planar: planar::choose(codec)
                .filter(|_| logic.is_none() && factors.keeps_channels_apart),
            sprite: equations.and_then(|equations| Sprite16::new(equations, format)),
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

    pub(crate) fn has_pixel_kernel(&self) -> bool {
        !self.is_logic && self.codec.number != Number::Uint && self.srgb == SrgbBlending::Linear
    }

    pub(crate) fn run(&self, engine: Engine, job: &mut Job<'_>) {
        let inputs = &job.inputs;
        let is_common = job.width >= 4
            && self.srgb == SrgbBlending::Linear
            && inputs.second.is_none()
            && inputs.tint.is_none()
            && inputs.coverage.is_none();
        if is_common {
            if let Some(sprite) = self.sprite.filter(|_| Sprite16::takes(job)) {
                return sprite.run(self, engine, job);
            }
            if interleaved::run(self, engine.fitting(4 * job.width), job) {
                return;
            }
            if let Some(run) = self.planar.filter(|_| planar::takes(self, job)) {
                return run(self, engine.fitting(4 * job.width), job);
            }
        }
        general::run(self, engine.fitting(4 * job.width), job);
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
        bytemuck::cast(coverage::mix(
            OneLane,
            self.codec,
            self.store.written,
            bytemuck::cast([new, old]),
            coverage.into(),
        ))
    }
}

fn in_range(constant: [f32; 4], format: Format) -> [f32; 4] {
    Reading::operand(Format::Rgba32Float, format)
        .step
        .apply(OneLane, constant)
}
