//! The presets' own kernels, and the search for a state's.

use core::marker::PhantomData;

use super::Run;
use super::any_state::Tables;
use super::driver::{Kernel, run};
use super::lane::Lane;
use super::pixels::Pixels;
use crate::pixel::{A, B, G, R};
use crate::simd::Isa;
use crate::state::{BlendState, Mode};

blend_macros::folded_kernels!();

/// A generated kernel. The constants are those of [`Kernel`].
trait Folded {
    const CLEAR: Option<[u8; 4]>;
    const OPAQUE_REPLACES: bool;
    fn blend<S: Isa>(source: Pixels<S>, destination: Pixels<S>) -> Pixels<S>;
}

/// With `KEEP_ALPHA`, the kernel serves targets whose fourth byte is padding or masked.
struct Adapter<F, const KEEP_ALPHA: bool>(PhantomData<F>);

struct Entry {
    lanes: [Lane; 4],
    run: Run,
    run_keeping_alpha: Option<Run>,
}

#[inline]
pub(super) fn find(lanes: &[Lane; 4]) -> Option<Run> {
    let mut same_color = ENTRIES
        .iter()
        .filter(|entry| entry.lanes[..A] == lanes[..A]);
    same_color.find_map(|entry| match lanes[A] {
        alpha if alpha == entry.lanes[A] => Some(entry.run),
        Lane::KEEP => entry.run_keeping_alpha,
        _ => None,
    })
}

impl Entry {
    const fn new<F: Folded>(state: BlendState) -> Self {
        let lanes = [
            lane(state, R),
            lane(state, G),
            lane(state, B),
            lane(state, A),
        ];
        Self {
            lanes,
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

impl<F: Folded, const KEEP_ALPHA: bool> Kernel for Adapter<F, KEEP_ALPHA> {
    type Tables = Tables;
    type Setup<S: Isa> = ();

    const CLEAR: Option<[u8; 4]> = F::CLEAR;
    const OPAQUE_REPLACES: bool = F::OPAQUE_REPLACES;

    #[inline(always)]
    fn setup<S: Isa>(_: S, _: &Tables) {}

    #[inline(always)]
    fn blend<S: Isa>((): (), source: Pixels<S>, _: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
        Self::replace(F::blend(source, destination), destination)
    }

    #[inline(always)]
    fn replace<S: Isa>(new: Pixels<S>, old: Pixels<S>) -> Pixels<S> {
        if KEEP_ALPHA {
            Pixels(new.0 ^ ((new.0 ^ old.0) & new.splat([0, 0, 0, 255]).0))
        } else {
            new
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pixel::Format;
    use crate::state::{Equation, Factor, Operation, WriteMask};

    fn has_kernel(state: BlendState, format: Format) -> bool {
        let Mode::Blend { color, alpha } = state.mode else {
            return true;
        };
        find(&Lane::of_state(
            [color, alpha],
            state.write_mask,
            format,
            format != Format::Rgba8Unorm,
        ))
        .is_some()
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
