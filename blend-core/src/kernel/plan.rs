//! Everything that is decided before the first pixel.

use super::bits::BitPlan;
use super::bytes::BytePlan;
use super::floats::FloatPlan;
use super::slivers::NARROWEST;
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
    /// Up to so many pixels, a lone row is fastest with nothing to set up.
    pub(super) longest_short_row: usize,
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

impl Route {
    // Apart, each is built in its place. Inlined together, every field is moved through the stack.
    #[inline(always)]
    fn new(state: &BlendState, format: Format) -> Self {
        let new: fn(&BlendState, Format) -> Self = match format.packing().is_linear_bytes {
            true => |state, format| Self::Bytes(BytePlan::new(state, format)),
            false => |state, format| Self::Floats(FloatPlan::new(state, format)),
        };
        new(state, format)
    }
}

impl Plan {
    /// Whether a format takes a state. `unorm_logic` lets logic operations run on UNORM and SNORM.
    #[inline]
    pub(crate) fn check(
        state: &BlendState,
        format: Format,
        unorm_logic: bool,
    ) -> Result<(), Error> {
        let encoding = format.packing().encoding;
        let is_uint = encoding == Encoding::Uint;
        let takes_logic =
            is_uint || unorm_logic && matches!(encoding, Encoding::Unorm | Encoding::Snorm);
        match state.mode {
            Mode::Blend { .. } if is_uint => Err(Error::BlendingOnUint { format }),
            Mode::Logic(_) if !takes_logic => Err(Error::LogicOpNeedsUint { format }),
            _ => Ok(()),
        }
    }

    /// The state has passed [`check`](Self::check). A plan is too large to copy out of a `Result`.
    #[inline(never)]
    pub(crate) fn new(state: &BlendState, format: Format) -> Self {
        let operation = match state.mode {
            Mode::Blend { .. } => None,
            Mode::Replace => Some(LogicOp::Copy),
            Mode::Logic(operation) => Some(operation),
        };
        let (packing, engine, needs_second_source) = (
            format.packing(),
            Engine::best(),
            state.needs_second_source(),
        );
        Self {
            state: *state,
            format,
            bits: operation.map(|operation| BitPlan::new(operation, state.write_mask, format)),
            engine,
            short: short(engine, state, format, SrgbBlending::Linear),
            longest_short_row: match (packing.is_linear_bytes, packing.bytes) {
                _ if needs_second_source => 0,
                (true, 4) => BytePlan::LONGEST_SHORT_ROW,
                (true, _) => NARROWEST - 1,
                (false, _) => FloatPlan::longest_short_row(format),
            },
            srgb: SrgbBlending::Linear,
            needs_second_source,
            route: Route::new(state, format),
        }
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
