//! The presets' own kernels, and the search for a state's.

use core::marker::PhantomData;

use super::any_state::Tables;
use super::combine::{Combine, Prepare, Shortcuts};
use super::lane::Lane;
use super::pixels::Pixels;
use super::plain::{Run, run};
use super::shapes;
use crate::pixel::{A, B, Format, G, R};
use crate::simd::Isa;
use crate::state::{BlendState, Equation, Mode, WriteMask};

blend_macros::folded_kernels!();

/// A generated kernel. The last two constants are its [`Shortcuts`].
trait Folded {
    const PRESET: Preset;
    const CLEAR: Option<[u8; 4]>;
    const OPAQUE_REPLACES: bool;
    fn blend<S: Isa>(source: Pixels<S>, destination: Pixels<S>) -> Pixels<S>;
}

/// With `KEEP_ALPHA`, the kernel serves targets whose fourth byte is padding or masked.
struct Adapter<F, const KEEP_ALPHA: bool>(PhantomData<F>);

pub(super) struct Entry {
    pub(super) lanes: [Lane; 4],
    pub(super) preset: Preset,
    pub(super) shortcuts: Shortcuts,
    pub(super) shaped: Option<shapes::Run>,
    run: Run,
    run_keeping_alpha: Option<Run>,
}

/// The preset that has these lanes, or else one that has all that are written.
#[inline]
pub(super) fn find(lanes: &[Lane; 4]) -> Option<&'static Entry> {
    let keys = lanes.map(Lane::key);
    let mut partly = None;
    for entry in ENTRIES {
        let agrees = |lane: usize| keys[lane] == entry.lanes[lane].key();
        if (0..4).all(|lane| agrees(lane) || keys[lane] == Lane::KEEP.key()) {
            if (0..4).all(agrees) {
                return Some(entry);
            }
            partly = partly.or(Some(entry));
        }
    }
    partly
}

/// The shortcuts that equations allow on a fixed-point target of any kind.
pub(crate) fn shortcuts(equations: [Equation; 2], mask: WriteMask, format: Format) -> Shortcuts {
    find(&Lane::of_state(equations, mask, format, false))
        .map_or(Shortcuts::NONE, |entry| entry.shortcuts)
}

impl Entry {
    /// The plain kernel that gives these lanes, if the preset has one.
    #[inline]
    pub(super) fn run_for(&self, lanes: &[Lane; 4]) -> Option<Run> {
        match (self.lanes[..A] == lanes[..A], self.lanes[A] == lanes[A]) {
            (true, true) => Some(self.run),
            (true, false) => self.run_keeping_alpha,
            (false, _) => None,
        }
    }

    const fn new<F: Folded>(state: BlendState) -> Self {
        Self {
            lanes: [
                lane(state, R),
                lane(state, G),
                lane(state, B),
                lane(state, A),
            ],
            preset: F::PRESET,
            shortcuts: Adapter::<F, false>::SHORTCUTS,
            shaped: None,
            run: run::<Adapter<F, false>>,
            run_keeping_alpha: None,
        }
    }

    const fn also_keeping_alpha<F: Folded>(self) -> Self {
        Self {
            run_keeping_alpha: Some(run::<Adapter<F, true>>),
            ..self
        }
    }

    const fn also_with_steps<F: Folded>(self) -> Self {
        Self {
            shaped: Some(shapes::commonest::<Adapter<F, false>>),
            ..self
        }
    }
}

const fn lane(state: BlendState, channel: usize) -> Lane {
    let Mode::Blend { color, alpha } = state.mode else {
        panic!("a folded preset blends")
    };
    let equation = if channel == A { alpha } else { color };
    let factors = [
        equation.source.components()[channel],
        equation.destination.components()[channel],
    ];
    Lane::new(factors, equation.operation.shape(), channel)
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
        let lanes = Lane::of_state(
            [color, alpha],
            state.write_mask,
            format,
            format != Format::Rgba8Unorm,
        );
        find(&lanes).is_some_and(|entry| entry.run_for(&lanes).is_some())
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
