//! Any state's arithmetic behind one branch, for kernels with too many shapes to compile each for
//! every state.

use fearless_simd::prelude::*;

use super::any_state::{AnyState, Choice, Setup, Tables};
use super::combine::{Combine, Prepare};
use super::pixels::Pixels;
use crate::kernel::bits;
use crate::simd::Isa;

/// With `RARE`, it also runs second sources and logic operations.
pub(super) struct Chosen<const RARE: bool>;

impl<const RARE: bool> Prepare for Chosen<RARE> {
    #[inline(always)]
    fn setup<S: Isa>(simd: S, tables: &Tables) -> Self::Setup<S> {
        (
            tables.choice,
            AnyState::<true, true, true>::setup(simd, tables),
        )
    }
}

impl<const RARE: bool> Combine for Chosen<RARE> {
    type Setup<S: Isa> = (Choice, Setup<S>);

    #[cfg_attr(optimised, inline(always))]
    fn blend<S: Isa>(
        (choice, setup): &Self::Setup<S>,
        source: Pixels<S>,
        second: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        match *choice {
            Choice::Preset(preset) => preset.blend(source, destination),
            Choice::Sums => {
                AnyState::<false, false, false>::blend(setup, source, second, destination)
            }
            Choice::Mixed if const { !RARE } => {
                AnyState::<false, false, true>::blend(setup, source, second, destination)
            }
            Choice::Logic(coefficients) if const { RARE } => {
                let mut masks = [source.0; 4];
                for (mask, is_set) in masks.iter_mut().zip(coefficients) {
                    *mask = S::u8s::splat(source.0.token(), if is_set { u8::MAX } else { 0 });
                }
                Pixels(bits::evaluate(masks, source.0, destination.0))
            }
            _ => AnyState::<true, RARE, true>::blend(setup, source, second, destination),
        }
    }
}
