//! What is decided for a linear 8-bit target.

use super::any_state::{AnySimple, AnySum, Everything};
use super::order::Order;
use super::presets::Common;
use super::span::{self, BlendSpan};
use super::tables::Tables;
use crate::kernel::plan::Plan;
use crate::kernel::walk::aligning_cut;
use crate::pixel::{A, float_to_byte};
use crate::simd::Shuffler;

#[derive(Clone)]
pub(crate) struct BytePlan {
    pub(super) tables: Tables,
    pub(crate) order: Order,
    pub(crate) shuffler: Shuffler,
    /// The stored bytes that stay as they are. A preset's kernel would change them.
    pub(crate) kept: [u8; 4],
    /// Whether [`AnySimple`] runs the state.
    pub(crate) is_simple: bool,
    /// Whether stored pixels are four bytes with alpha, and are a source as they lie, with no test.
    pub(crate) takes_spans: bool,
    /// The kernels of a common preset that has the state's sum.
    pub(crate) common: Option<Common>,
    span: BlendSpan,
}

impl BytePlan {
    #[inline]
    pub(crate) fn new(plan: &Plan, shuffler: Shuffler) -> Self {
        let (recipe, order) = (&plan.recipe, *Order::of(plan.format));
        let changed: [u16; 4] = bytemuck::cast(recipe.changed());
        let stored = u32::MAX >> (32 - 8 * plan.format.bytes_per_pixel());
        let kept = stored & !u32::from_le_bytes(order.arrange(changed.map(|bits| bits as u8)));
        let is_simple = recipe.is_simple();
        Self {
            tables: Tables::new(recipe, &order, plan.state.constant.map(float_to_byte)),
            order,
            shuffler,
            kept: kept.to_le_bytes(),
            is_simple,
            common: plan.preset.and_then(|preset| preset.common),
            takes_spans: stored == u32::MAX
                && plan.format.has_alpha()
                && plan.options.alpha_test.is_none(),
            span: match plan.preset {
                Some(preset) if kept == 0 => preset.span,
                _ if !is_simple => span::blend::<Everything>,
                _ if recipe.adds() => span::blend::<AnySum>,
                _ => span::blend::<AnySimple>,
            },
        }
    }

    /// The byte that alpha is blended in.
    #[inline(always)]
    pub(crate) fn alpha(&self) -> u8 {
        self.order.places[A] % 4
    }

    /// Blends at least four pixels, all of four bytes in the target's order. Without a second
    /// source, the first stands in for it.
    #[inline(always)]
    pub(crate) fn blend_span(&self, source: &[u8], second: &[u8], target: &mut [u8]) {
        match aligning_cut(target, 4) {
            None => (self.span)(self, source, second, target),
            Some(cut) => self.blend_in_two(4 * cut, source, second, target),
        }
    }

    #[inline(never)]
    fn blend_in_two(&self, cut: usize, source: &[u8], second: &[u8], target: &mut [u8]) {
        (self.span)(self, source, second, &mut target[..cut]);
        (self.span)(self, &source[cut..], &second[cut..], &mut target[cut..]);
    }
}
