//! The arithmetic of a byte kernel, apart from how its pixels are loaded and stored.

use super::any_state::Tables;
use super::pixels::Pixels;
use crate::simd::Isa;

/// The sources that need no arithmetic.
#[derive(Clone, Copy)]
pub(crate) struct Shortcuts {
    /// The bits of a source pixel that, when all zero, leave the target as it is.
    pub(crate) clear: Option<[u8; 4]>,
    /// An opaque source replaces the target.
    pub(crate) opaque_replaces: bool,
}

/// Blends a vector of pixels that are in the working order.
pub(super) trait Combine {
    /// The tables as vectors, which stay in registers.
    type Setup<S: Isa>: Copy;

    /// How many of the two sources are read.
    const SOURCES: usize = 1;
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

impl Shortcuts {
    pub(crate) const NONE: Self = Self {
        clear: None,
        opaque_replaces: false,
    };

    #[inline(always)]
    pub(crate) const fn exist(self) -> bool {
        self.clear.is_some() || self.opaque_replaces
    }
}
