//! Chooses and runs the kernel for a state and a format. Arguments are already checked.

mod bits;
mod bytes;
mod channels;
pub(crate) mod codec;
mod convert;
mod discard;
mod floats;
mod interleaved;
mod job;
mod planes;
mod prepare;
mod rearrange;
mod texel;
mod tiny;

pub(crate) use job::{Feed, Job};
pub(crate) use texel::Texel;

use self::bits::BitPlan;
use self::bytes::BytePlan;
use self::floats::FloatPlan;
use crate::kernel::codec::{read_pixel, write_pixel};
use crate::pixel::{Encoding, Error, Format};
use crate::simd::Engine;
use crate::state::{BlendState, LogicOp, Mode, SrgbBlending};

/// Everything that is decided before the first pixel.
#[derive(Clone)]
pub(crate) struct Plan {
    state: BlendState,
    format: Format,
    needs_second_source: bool,
    route: Route,
    /// `None` is the scalar back end.
    pub(crate) engine: Option<Engine>,
    pub(crate) srgb: SrgbBlending,
}

#[derive(Clone)]
enum Route {
    /// Blending off, or a logic operation: no arithmetic.
    Bits(BitPlan),
    /// A linear 8-bit target: exact integer arithmetic.
    Bytes(BytePlan),
    /// Any other target: decode, blend in f32, encode.
    Floats(FloatPlan),
}

impl Plan {
    pub(crate) fn new(state: BlendState, format: Format, unorm_logic: bool) -> Result<Self, Error> {
        let takes_logic =
            unorm_logic && matches!(format.packing().encoding, Encoding::Unorm | Encoding::Snorm);
        let is_uint = format.packing().encoding == Encoding::Uint;
        let route = match state.mode {
            Mode::Blend { .. } if is_uint => return Err(Error::BlendingOnUint { format }),
            Mode::Logic(_) if !is_uint && !takes_logic => {
                return Err(Error::LogicOpNeedsUint { format });
            }
            Mode::Replace => Route::Bits(BitPlan::new(LogicOp::Copy, state.write_mask, format)),
            Mode::Logic(operation) => {
                Route::Bits(BitPlan::new(operation, state.write_mask, format))
            }
            Mode::Blend { color, alpha } if format.packing().is_linear_bytes => {
                Route::Bytes(BytePlan::new([color, alpha], &state, format))
            }
            Mode::Blend { color, alpha } => {
                Route::Floats(FloatPlan::new([color, alpha], &state, format))
            }
        };
        let needs_second_source = state.needs_second_source();
        Ok(Self {
            state,
            format,
            needs_second_source,
            route,
            engine: Engine::best(),
            srgb: SrgbBlending::Linear,
        })
    }

    pub(crate) fn state(&self) -> BlendState {
        self.state
    }

    #[inline]
    pub(crate) fn format(&self) -> Format {
        self.format
    }

    #[inline]
    pub(crate) fn needs_second_source(&self) -> bool {
        self.needs_second_source
    }

    pub(crate) fn set_constant(&mut self, constant: [f32; 4]) {
        self.state.constant = constant;
        match &mut self.route {
            Route::Bits(_) => {}
            Route::Bytes(plan) => plan.set_constant(constant),
            Route::Floats(plan) => plan.set_constant(constant),
        }
    }

    #[inline]
    pub(crate) fn check_second_source(&self, is_given: bool) -> Result<(), Error> {
        if self.needs_second_source && !is_given {
            Err(Error::MissingSecondSource)
        } else {
            Ok(())
        }
    }

    #[inline]
    pub(crate) fn check_source(&self, source: Format) -> Result<(), Error> {
        let is_uint = |format: Format| format.packing().encoding == Encoding::Uint;
        let has_meaning = match source {
            Format::Rgba8Unorm | Format::Bgra8Unorm | Format::Rgba32Float => true,
            _ => source == self.format || !(is_uint(source) || is_uint(self.format)),
        };
        if has_meaning {
            Ok(())
        } else {
            Err(Error::IncompatibleSource {
                source,
                target: self.format,
            })
        }
    }

    /// Blends spans of the target's format, if that takes no staging: the short way for short spans.
    #[inline]
    pub(crate) fn run_in_place(&self, source: &[u8], second: &[u8], target: &mut [u8]) -> bool {
        match (&self.route, self.engine) {
            (Route::Bytes(plan), Some(engine)) if plan.works_in(self.format) => {
                plan.blend(engine, source, second, target);
                true
            }
            _ => false,
        }
    }

    pub(crate) fn run(&self, job: Job<'_>) {
        match (&self.route, self.engine) {
            (Route::Bits(plan), Some(engine)) => plan.run(engine, job),
            (Route::Bytes(plan), Some(engine)) => plan.run(engine, job),
            (Route::Floats(plan), Some(engine)) => plan.run(engine, self.srgb, job),
            (_, None) => job
                .for_each_pixel(|source, second, target| self.blend_pixel(source, second, target)),
        }
    }

    /// The scalar kernel.
    #[inline(always)]
    pub(crate) fn blend_pixel(&self, source: Texel, second: Option<Texel>, target: &mut [u8]) {
        let destination = Texel {
            bits: read_pixel(target),
            format: self.format,
        };
        let result = match &self.route {
            Route::Bits(plan) => plan.blend_pixel(source, destination),
            Route::Bytes(plan) => plan.blend_pixel(source, second, destination),
            Route::Floats(plan) => plan.blend_pixel(self.srgb, source, second, destination),
        };
        write_pixel(result, target);
    }
}
