//! Everything that is decided before the first pixel, and the way in for each size of call.

use super::bits::BitPlan;
use super::bytes::BytePlan;
use super::floats::FloatPlan;
use super::job::{Feed, Inputs, Job, Rows};
use super::{reading, scalar};
use crate::pixel::{Color, Encoding, Error, Format, Texel};
use crate::simd::{Engine, Narrow};
use crate::state::{BlendState, LogicOp, Mode, SrgbBlending};

#[derive(Clone)]
pub(crate) struct Plan {
    pub(super) state: BlendState,
    pub(super) format: Format,
    pub(super) route: Route,
    /// For blending off and for logic operations, which need no arithmetic.
    pub(super) bits: Option<BitPlan>,
    /// `None` is the scalar back end.
    engine: Option<Engine>,
    /// Present if the route has a kernel for single pixels.
    pub(super) narrow: Option<Narrow>,
    srgb: SrgbBlending,
    needs_second_source: bool,
}

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "nothing may be allocated")]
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
        let mut plan = Self {
            state,
            format,
            route: match packing.is_linear_bytes {
                true => Route::Bytes(BytePlan::new(&state, format)),
                false => Route::Floats(FloatPlan::new(&state, format)),
            },
            bits: operation.map(|operation| BitPlan::new(operation, state.write_mask, format)),
            engine: None,
            narrow: None,
            srgb: SrgbBlending::Linear,
            needs_second_source: state.needs_second_source(),
        };
        plan.set_engine(Engine::best());
        Ok(plan)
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
        let has_pixel_kernel = match &self.route {
            Route::Bytes(_) => !matches!(self.state.mode, Mode::Logic(_)),
            Route::Floats(plan) => plan.has_pixel_kernel(),
        };
        self.engine = engine;
        self.narrow = engine.and_then(Engine::narrow).filter(|_| has_pixel_kernel);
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

    /// `target` is one pixel.
    #[inline(always)]
    pub(crate) fn blend_pixel<C: Color>(&self, source: C, second: Option<C>, target: &mut [u8]) {
        match (&self.route, self.narrow) {
            (Route::Bytes(plan), Some(simd)) => plan.blend_pixel(simd, source, second, target),
            (Route::Floats(plan), Some(simd)) => plan.blend_pixel(simd, source, second, target),
            (_, None) => {
                scalar::blend_pixel(self, Texel::of(source), second.map(Texel::of), target)
            }
        }
    }

    /// The spans are `width` pixels in the target's format.
    #[inline(always)]
    pub(crate) fn blend_span(
        &self,
        width: usize,
        source: &[u8],
        second: Option<&[u8]>,
        target: &mut [u8],
    ) {
        if let (Route::Bytes(plan), Some(simd)) = (&self.route, self.narrow)
            && (1..=4).contains(&width)
            && target.len() == 4 * width
        {
            return plan.blend_few(simd, source, second.unwrap_or(source), target);
        }
        if width > 0 {
            let feed = |bytes| Feed::Rows(Rows::span(bytes, self.format));
            let second = second.filter(|_| self.needs_second_source);
            self.run(&mut Job {
                width,
                height: 1,
                target: Rows::span(target, self.format),
                inputs: Inputs::new(feed(source), second.map(feed)),
            });
        }
    }

    #[inline(always)]
    pub(crate) fn run(&self, job: &mut Job<'_>) {
        match (&self.route, self.engine) {
            (Route::Bytes(plan), Some(engine)) if plan.takes_directly(job) => {
                plan.run_directly(engine, job)
            }
            _ => self.choose_and_run(job),
        }
    }

    #[inline(never)]
    fn choose_and_run(&self, job: &mut Job<'_>) {
        let Some(engine) = self.engine else {
            return scalar::run(self, job);
        };
        job.join_rows();
        let inputs = &mut job.inputs;
        if let (Feed::Solid(source), Some(Feed::Solid(tint))) = (inputs.source, inputs.tint) {
            (inputs.source, inputs.tint) = (Feed::Solid(reading::tinted(source, tint)), None);
        }
        match (&self.bits, &self.route) {
            (Some(bits), _) if BitPlan::takes(job) => bits.run(engine, job),
            (_, Route::Bytes(plan)) => plan.run(engine, job),
            (_, Route::Floats(plan)) => plan.run(engine, job),
        }
    }
}
