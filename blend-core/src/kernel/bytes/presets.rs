//! The presets' own arithmetic, generated with their formulas folded in, and the search for a state's.

use super::combine::{Combine, Keeps, Prepare, Shortcuts};
use super::pixels::Pixels;
use super::plan::BytePlan;
use super::span::{self, BlendRectangle, BlendSpan};
use crate::kernel::fast::sprites::{self, DrawSprite};
use crate::kernel::recipe::Recipe;
use crate::simd::Isa;
use crate::state::Factor;

blend_macros::folded_kernels!();

/// A generated kernel.
pub(crate) trait PresetKernel {
    const SHORTCUTS: Shortcuts;

    /// `alpha` is the byte of each pixel that holds alpha.
    fn blend<S: Isa>(source: Pixels<S>, destination: Pixels<S>, alpha: u8) -> Pixels<S>;
}

pub(crate) struct Preset {
    key: u64,
    pub(crate) shortcuts: Shortcuts,
    pub(super) span: BlendSpan,
    /// Only the common presets have these, since each costs build time.
    pub(crate) common: Option<Common>,
}

#[derive(Clone, Copy)]
pub(crate) struct Common {
    pub(crate) rectangle: BlendRectangle,
    pub(crate) sprite: DrawSprite,
}

impl Preset {
    /// The preset that has the recipe's sum in every channel that changes.
    #[inline]
    pub(crate) fn find(recipe: &Recipe) -> Option<&'static Self> {
        if recipe.is_limited() || !recipe.adds() {
            return None;
        }
        let (key, changed) = (recipe.key(), recipe.changed());
        (PRESETS.iter()).find(|preset| (preset.key ^ key) & changed == 0)
    }

    const fn new<K: PresetKernel>(color: [Factor; 2], alpha: [Factor; 2]) -> Self {
        Self {
            key: Recipe::of_sum(color, alpha).key(),
            shortcuts: K::SHORTCUTS,
            span: span::blend::<K>,
            common: None,
        }
    }

    const fn common<K: PresetKernel>(self) -> Self {
        Self {
            common: Some(Common {
                rectangle: span::blend_rectangle::<K>,
                sprite: sprites::draw::<K>,
            }),
            ..self
        }
    }
}

impl<K: PresetKernel> Prepare for K {
    #[inline(always)]
    fn setup<S: Isa>(_: S, plan: &BytePlan) -> u8 {
        plan.alpha()
    }
}

impl<K: PresetKernel> Combine for K {
    type Setup<S: Isa> = u8;

    const SHORTCUTS: Shortcuts = <K as PresetKernel>::SHORTCUTS;

    #[inline(always)]
    fn blend<S: Isa>(
        alpha: &u8,
        source: Pixels<S>,
        _: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        <K as PresetKernel>::blend(source, destination, *alpha)
    }
}
