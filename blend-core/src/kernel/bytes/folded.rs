//! The presets' own kernels, and the search for a state's.

use core::marker::PhantomData;

use super::any_state::AnyState;
use super::combine::{Combine, Prepare};
use super::lane::Lanes;
use super::pixels::Pixels;
use super::plain::Entries;
use super::shapes::{self, Choose};
use super::tables::Tables;
use crate::kernel::runs::Shortcuts;
use crate::pixel::{A, Format};
use crate::simd::Isa;
use crate::state::{BlendState, Equation, Mode, WriteMask};

blend_macros::folded_kernels!();

/// A generated kernel. The constants are its [`Shortcuts`].
trait Folded {
    const CLEAR: Option<[u8; 4]>;
    const OPAQUE_REPLACES: bool;
    fn blend<S: Isa>(source: Pixels<S>, destination: Pixels<S>) -> Pixels<S>;
}

/// With `KEEP_ALPHA`, the kernel serves targets whose fourth byte is padding or masked.
struct Adapter<F, const KEEP_ALPHA: bool>(PhantomData<F>);

pub(super) struct Entry {
    pub(super) lanes: Lanes,
    pub(super) shortcuts: Shortcuts,
    pub(super) fused: Option<Choose>,
    key: u64,
    plain: Entries,
    keeping_alpha: Option<Entries>,
}

/// The preset that has these lanes in all the `stored` bytes, or else in all that change.
#[inline]
pub(super) fn find(lanes: &Lanes, stored: u32) -> Option<&'static Entry> {
    if lanes.are_limited() || !lanes.are_sums() {
        return None;
    }
    let key = lanes.key();
    let search = |bytes: u32| {
        let terms: u64 = bytemuck::cast(bytes.to_le_bytes().map(|byte| [byte; 2]));
        ENTRIES.iter().find(|entry| (entry.key ^ key) & terms == 0)
    };
    search(stored).or_else(|| search(stored & !lanes.kept()))
}

/// The shortcuts that equations allow on a fixed-point target of any kind.
pub(crate) fn shortcuts(equations: [Equation; 2], format: Format) -> Shortcuts {
    let lanes = Lanes::of_state(equations, WriteMask::ALL, format, false);
    let stored = u32::from_le_bytes(core::array::from_fn(|channel| {
        if format.packing().stores(channel) {
            u8::MAX
        } else {
            0
        }
    }));
    let entry = find(&lanes, stored).filter(|entry| entry.lanes.differing(&lanes) & stored == 0);
    entry.map_or(Shortcuts::NONE, |entry| entry.shortcuts)
}

impl Entry {
    /// The plain kernel that keeps these bytes, if the preset has one.
    #[inline]
    pub(super) fn plain(&self, kept: u32) -> Option<Entries> {
        match kept.to_le_bytes() {
            [0, 0, 0, 0] => Some(self.plain),
            [0, 0, 0, _] => self.keeping_alpha,
            _ => None,
        }
    }

    const fn new<F: Folded>(state: BlendState) -> Self {
        let Mode::Blend { color, alpha } = state.mode else {
            panic!("a folded preset blends")
        };
        let lanes = Lanes::of_preset([color, alpha]);
        Self {
            lanes,
            shortcuts: Adapter::<F, false>::SHORTCUTS,
            fused: None,
            key: lanes.key(),
            plain: Entries::sharing::<Adapter<F, false>, AnyState<false, false, false>>(),
            keeping_alpha: None,
        }
    }

    /// Adds loops for narrow rectangles, and for keeping alpha.
    const fn common<F: Folded>(self) -> Self {
        Self {
            plain: Entries::of::<Adapter<F, false>>(),
            keeping_alpha: Some(Entries::of::<Adapter<F, true>>()),
            ..self
        }
    }

    /// Adds loops with steps.
    const fn commonest<F: Folded>(self) -> Self {
        Self {
            fused: Some(shapes::for_preset::<Adapter<F, false>>),
            ..self
        }
    }
}

impl<F: Folded, const KEEP_ALPHA: bool> Prepare for Adapter<F, KEEP_ALPHA> {
    #[inline(always)]
    fn setup<S: Isa>(_: S, _: &Tables) {}
}

impl<F: Folded, const KEEP_ALPHA: bool> Combine for Adapter<F, KEEP_ALPHA> {
    type Setup<S: Isa> = ();

    const SHORTCUTS: Shortcuts = Shortcuts {
        clear: F::CLEAR,
        opaque_replaces: F::OPAQUE_REPLACES,
    };

    #[inline(always)]
    fn blend<S: Isa>(
        (): &(),
        source: Pixels<S>,
        _: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        Self::replace(F::blend(source, destination), destination)
    }

    #[inline(always)]
    fn replace<S: Isa>(new: Pixels<S>, old: Pixels<S>) -> Pixels<S> {
        if const { KEEP_ALPHA } {
            new.keeping(old, new.splat([0, 0, 0, 255]))
        } else {
            new
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Factor, Operation};

    fn has_kernel(state: BlendState, format: Format) -> bool {
        let Mode::Blend { color, alpha } = state.mode else {
            return true;
        };
        let lanes = Lanes::of_state(
            [color, alpha],
            state.write_mask,
            format,
            format != Format::Rgba8Unorm,
        );
        find(&lanes, u32::MAX)
            .is_some_and(|entry| entry.plain(entry.lanes.differing(&lanes)).is_some())
    }

    #[test]
    fn every_preset_finds_its_kernel_in_both_orders() {
        for &(name, state) in BlendState::PRESETS {
            assert!(
                has_kernel(state, Format::Rgba8Unorm) && has_kernel(state, Format::Bgra8Unorm),
                "{name}"
            );
        }
    }

    #[test]
    fn the_commonest_presets_find_one_that_keeps_alpha() {
        for state in [
            BlendState::OVER,
            BlendState::CROSSFADE,
            BlendState::STRAIGHT_ADD,
        ] {
            assert!(has_kernel(state, Format::Bgrx8Unorm), "{state}");
            assert!(
                has_kernel(state.with_write_mask(!WriteMask::ALPHA), Format::Rgba8Unorm),
                "{state}"
            );
        }
    }

    #[test]
    fn other_spellings_of_a_preset_find_its_kernel() {
        for (source, destination) in [
            (Factor::DestColor, Factor::Zero),
            (Factor::InvDestColor, Factor::One),
        ] {
            let equation = Equation::new(source, destination, Operation::Add);
            assert!(has_kernel(
                BlendState::new(equation, equation),
                Format::Bgra8Unorm
            ));
        }
    }
}
