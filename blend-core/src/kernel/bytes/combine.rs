//! The arithmetic of a byte kernel, apart from how its pixels are loaded and stored.

use super::pixels::Pixels;
use super::tables::Tables;
use crate::kernel::runs::Shortcuts;
use crate::simd::Isa;

/// Blends a vector of pixels that are in the working order.
pub(super) trait Combine {
    /// The tables as vectors, which stay in registers.
    type Setup<S: Isa>: Copy;

    /// How many of the two sources are read.
    const SOURCES: usize = 1;
    /// It takes so many instructions that unrolling 128-bit steps gains nothing.
    const IS_LONG: bool = false;
    const SHORTCUTS: Shortcuts = Shortcuts::NONE;

    fn blend<S: Isa>(
        setup: &Self::Setup<S>,
        source: Pixels<S>,
        second: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S>;

    /// What an opaque source comes to.
    #[inline(always)]
    fn replace<S: Isa>(source: Pixels<S>, _destination: Pixels<S>) -> Pixels<S> {
        source
    }
}

/// Arithmetic whose setup the state alone decides.
pub(super) trait Prepare: Combine {
    fn setup<S: Isa>(simd: S, tables: &Tables) -> Self::Setup<S>;
}
