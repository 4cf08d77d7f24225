//! The presets' own kernels, and the search for a state's.

use core::marker::PhantomData;

use super::Run;
use super::any_state::Tables;
use super::driver::{Kernel, run};
use super::lane::Lane;
use super::pixels::Pixels;
use crate::color::{A, B, G, R};
use crate::simd::Isa;
use crate::{BlendState, Mode};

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
    run_keeping_alpha: Run,
}

#[inline]
pub(super) fn find(lanes: &[Lane; 4]) -> Option<Run> {
    let mut same_color = ENTRIES
        .iter()
        .filter(|entry| entry.lanes[..A] == lanes[..A]);
    same_color.find_map(|entry| match lanes[A] {
        alpha if alpha == entry.lanes[A] => Some(entry.run),
        Lane::KEEP => Some(entry.run_keeping_alpha),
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
            run_keeping_alpha: run::<Adapter<F, true>>,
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

    const BLOCK: usize = 4;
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
    use crate::{Equation, Factor, Format, Operation, WriteMask};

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
    fn every_preset_finds_a_kernel_on_every_four_byte_target() {
        for &(name, state) in BlendState::PRESETS {
            for format in [Format::Rgba8Unorm, Format::Bgra8Unorm, Format::Bgrx8Unorm] {
                assert!(has_kernel(state, format), "{name} on {format}");
                assert!(
                    has_kernel(state.with_write_mask(!WriteMask::ALPHA), format),
                    "{name} on {format}"
                );
            }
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
