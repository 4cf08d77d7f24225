//! Everything that is decided before the first pixel.

use super::bits::BitPlan;
use super::bytes::BytePlan;
use super::floats::FloatPlan;
use crate::pixel::{Encoding, Error, Format};
use crate::simd::{Engine, Short};
use crate::state::{BlendState, LogicOp, Mode, SrgbBlending};

#[derive(Clone)]
pub(crate) struct Plan {
    pub(super) state: BlendState,
    pub(super) format: Format,
    pub(super) route: Route,
    /// For blending off and for logic operations, which need no arithmetic.
    pub(super) bits: Option<BitPlan>,
    /// `None` is the scalar back end.
    pub(super) engine: Option<Engine>,
    /// Present if the route has a kernel for single pixels.
    pub(super) short: Option<Short>,
    srgb: SrgbBlending,
    needs_second_source: bool,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "nothing may be allocated")]
pub(super) enum Route {
    /// A linear 8-bit target: exact integer arithmetic.
    Bytes(BytePlan),
    /// Any other target: decode, blend in f32, encode.
    Floats(FloatPlan),
}

impl Plan {
    /// `unorm_logic` lets logic operations run on UNORM and SNORM targets.
    pub(crate) fn new(state: BlendState, format: Format, unorm_logic: bool) -> Result<Self, Error> {
        let packing = format.packing();
        let is_uint = packing.encoding == Encoding::Uint;
        let takes_logic =
            is_uint || unorm_logic && matches!(packing.encoding, Encoding::Unorm | Encoding::Snorm);
        let operation = match state.mode {
            Mode::Blend { .. } if is_uint => return Err(Error::BlendingOnUint { format }),
            Mode::Logic(_) if !takes_logic => return Err(Error::LogicOpNeedsUint { format }),
            Mode::Blend { .. } => None,
            Mode::Replace => Some(LogicOp::Copy),
            Mode::Logic(operation) => Some(operation),
        };
        let engine = Engine::best();
        Ok(Self {
            state,
            format,
            route: match packing.is_linear_bytes {
                true => Route::Bytes(BytePlan::new(&state, format)),
                false => Route::Floats(FloatPlan::new(&state, format)),
            },
            bits: operation.map(|operation| BitPlan::new(operation, state.write_mask, format)),
            engine,
            short: short(engine, &state, format, SrgbBlending::Linear),
            srgb: SrgbBlending::Linear,
            needs_second_source: state.needs_second_source(),
        })
    }

    pub(crate) fn state(&self) -> BlendState {
        self.state
    }

    #[inline(always)]
    pub(crate) fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn engine(&self) -> Option<Engine> {
        self.engine
    }

    pub(crate) fn srgb(&self) -> SrgbBlending {
        self.srgb
    }

    #[inline(always)]
    pub(crate) fn needs_second_source(&self) -> bool {
        self.needs_second_source
    }

    #[inline(always)]
    pub(crate) fn check_second_source(&self, is_given: bool) -> Result<(), Error> {
        if self.needs_second_source && !is_given {
            return Err(Error::MissingSecondSource);
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn set_engine(&mut self, engine: Option<Engine>) {
        self.engine = engine;
        self.short = short(engine, &self.state, self.format, self.srgb);
    }

    pub(crate) fn set_srgb(&mut self, srgb: SrgbBlending) {
        self.srgb = srgb;
        if let Route::Floats(plan) = &mut self.route {
            plan.set_srgb(srgb);
        }
        self.set_engine(self.engine);
    }

    pub(crate) fn set_constant(&mut self, constant: [f32; 4]) {
        self.state.constant = constant;
        match &mut self.route {
            Route::Bytes(plan) => plan.set_constant(constant),
            Route::Floats(plan) => plan.set_constant(constant),
        }
    }
}

/// The kernels for a few pixels do not run logic operations, integers or encoded sRGB.
#[inline]
fn short(
    engine: Option<Engine>,
    state: &BlendState,
    format: Format,
    srgb: SrgbBlending,
) -> Option<Short> {
    let is_rare = match format.packing().encoding {
        Encoding::Uint => true,
        Encoding::Srgb => srgb != SrgbBlending::Linear,
        _ => matches!(state.mode, Mode::Logic(_)),
    };
    Short::of(engine?).filter(|_| !is_rare)
}
