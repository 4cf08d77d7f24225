//! Everything that is decided before the first pixel.

use super::bits::TruthTable;
use super::bytes::{BytePlan, Preset, Shortcuts};
use super::discard::AlphaTest;
use super::fast::packed::Weights;
use super::floats::{Domain, FloatPlan};
use super::job::Job;
use super::proven;
use super::recipe::Recipe;
use super::select::Allowed;
use crate::pixel::{Encoding, Error, Format};
use crate::simd::{Engine, Shuffler};
use crate::state::{BlendState, Mode, SrgbBlending};

#[derive(Clone)]
pub(crate) struct Plan {
    pub(crate) state: BlendState,
    pub(crate) format: Format,
    pub(crate) options: Options,
    pub(super) recipe: Recipe,
    /// The preset whose sum the state has, in every channel that it changes.
    pub(super) preset: Option<&'static Preset>,
    pub(super) store: TruthTable,
    pub(super) arithmetic: Arithmetic,
    pub(super) packed: Option<Weights>,
    pub(super) allowed: Allowed,
    pub(crate) needs_second_source: bool,
}

/// What a blender's setters choose.
#[derive(Clone, Copy)]
pub(crate) struct Options {
    /// `None` is the scalar back end.
    pub(crate) engine: Option<Engine>,
    pub(crate) srgb: SrgbBlending,
    pub(crate) alpha_test: Option<AlphaTest>,
    pub(crate) has_full_precision: bool,
}

/// The tables of the kernels that shuffle bytes.
#[derive(Clone)]
#[repr(u8)]
#[allow(clippy::large_enum_variant, reason = "nothing may be allocated")]
pub(super) enum Arithmetic {
    /// Exact integers, on a linear 8-bit target.
    Bytes(BytePlan),
    /// f32, with a pixel's channels side by side.
    Floats(FloatPlan),
    /// Neither runs the state, or the back end cannot shuffle.
    None,
}

impl Default for Options {
    #[inline]
    fn default() -> Self {
        Self {
            engine: Engine::best(),
            srgb: SrgbBlending::Linear,
            alpha_test: None,
            has_full_precision: false,
        }
    }
}

impl Plan {
    /// The format takes the state. A plan is too large to copy out of a `Result`.
    #[inline(never)]
    pub(crate) fn new(state: &BlendState, format: Format, options: Options) -> Self {
        let recipe = Recipe::new(state, format);
        let mut plan = Self {
            state: *state,
            format,
            options,
            preset: Preset::find(&recipe),
            recipe,
            store: TruthTable::new(state, format),
            arithmetic: Arithmetic::None,
            packed: None,
            allowed: Allowed::default(),
            needs_second_source: state.needs_second_source(),
        };
        plan.set_constant(state.constant);
        plan
    }

    /// Makes everything that holds the constant, or may depend on it.
    pub(crate) fn set_constant(&mut self, constant: [f32; 4]) {
        self.state.constant = constant;
        self.prepare_arithmetic();
        self.packed = Weights::new(self);
        self.allowed = Allowed::new(self);
    }

    #[inline(always)]
    pub(crate) fn check_second_source(&self, is_given: bool) -> Result<(), Error> {
        if self.needs_second_source && !is_given {
            return Err(Error::MissingSecondSource);
        }
        Ok(())
    }

    /// Fails on a UINT target, whose values are not alphas.
    #[inline(always)]
    pub(crate) fn alpha_test(&self) -> Result<Option<AlphaTest>, Error> {
        Error::expect_not_uint("alpha test", self.options.alpha_test.is_some(), self.format)?;
        Ok(self.options.alpha_test)
    }

    /// Whether a source of linear bytes is drawn in integers alone.
    #[inline]
    pub(crate) fn is_integer(&self) -> bool {
        self.bytes().is_some()
    }

    /// How values are read for float arithmetic.
    #[inline]
    pub(super) fn domain(&self) -> Domain {
        Domain::new(self.format, self.state.mode, &self.options)
    }

    #[inline]
    pub(super) fn domain_of(&self, job: &Job<'_>) -> Domain {
        match job.has_straight_alpha() {
            true => self.domain().with_straight_alpha(job.target.is_straight),
            false => self.domain(),
        }
    }

    /// The preset's shortcuts, if every written channel has its sum.
    #[inline]
    pub(super) fn shortcuts(&self) -> Shortcuts {
        match self.preset {
            Some(preset) if self.recipe.changes_all_written() => preset.shortcuts,
            _ => Shortcuts::NONE,
        }
    }

    #[inline(always)]
    pub(super) fn shuffler(&self) -> Option<Shuffler> {
        self.options.engine?.shuffler()
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> Option<&BytePlan> {
        match &self.arithmetic {
            Arithmetic::Bytes(bytes) => Some(bytes),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn floats(&self) -> Option<&FloatPlan> {
        match &self.arithmetic {
            Arithmetic::Floats(floats) => Some(floats),
            _ => None,
        }
    }

    /// For a row of the table that needs an engine.
    #[inline(always)]
    pub(super) fn engine(&self) -> Engine {
        proven(self.options.engine)
    }

    fn prepare_arithmetic(&mut self) {
        let (domain, packing) = (self.domain(), self.format.packing());
        let Some(shuffler) = self.shuffler() else {
            return;
        };
        self.arithmetic = match self.state.mode {
            Mode::Logic(_) | Mode::Advanced(_) => return,
            _ if packing.encoding == Encoding::Uint || domain.is_encoded => return,
            Mode::Replace | Mode::Blend { .. } if domain.rounds_to_bytes => {
                Arithmetic::Bytes(BytePlan::new(self, shuffler))
            }
            Mode::Replace | Mode::Blend { .. } => {
                Arithmetic::Floats(FloatPlan::new(self, shuffler))
            }
        };
    }
}
