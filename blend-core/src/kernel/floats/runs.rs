//! Spots runs of clear and of opaque source pixels, from their stored words.

use fearless_simd::prelude::*;

use crate::kernel::bytes::Shortcuts;
use crate::kernel::codec::{Codec, Number};
use crate::pixel::{A, R};
use crate::simd::Isa;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Run {
    /// The target stays.
    Clear,
    /// The source replaces it.
    Opaque,
    Mixed,
}

#[derive(Clone, Copy)]
pub(super) struct Runs {
    /// Alpha's bits in its word, and those that 1 has.
    alpha: u32,
    one: u32,
    /// Whether a clear pixel's colour must be zero too, or `None` if no pixel is clear.
    needs_black: Option<bool>,
    opaque_replaces: bool,
}

impl Run {
    #[inline(always)]
    pub(super) fn and(self, other: Self) -> Self {
        if self == other { self } else { Self::Mixed }
    }
}

impl Runs {
    #[inline(always)]
    pub(super) fn new(shortcuts: Shortcuts, source: &Codec) -> Self {
        let alpha = source.mask[A] << source.down[A];
        Self {
            alpha,
            one: match source.number {
                Number::Float => 1.0f32.to_bits() & alpha,
                Number::Snorm => alpha >> 1 & alpha,
                _ => alpha,
            },
            needs_black: shortcuts
                .clear
                .filter(|_| alpha != 0)
                .map(|bits| bits[R] != 0),
            opaque_replaces: shortcuts.opaque_replaces,
        }
    }

    /// `alpha` is the word of each pixel that holds it, and `words` are all of them.
    #[inline(always)]
    pub(super) fn classify<S: Isa>(&self, simd: S, alpha: S::u32s, words: &[S::u32s]) -> Run {
        // One look at the first alpha spares translucent content the vector tests.
        let (first, bits) = (
            alpha[0] & self.alpha,
            S::u32s::splat(simd, self.alpha).to_bytes(),
        );
        if first == self.one {
            if self.opaque_replaces && simd.are_disjoint((alpha ^ self.one).to_bytes(), bits) {
                return Run::Opaque;
            }
        } else if first == 0
            && let Some(needs_black) = self.needs_black
        {
            let mut set = alpha & self.alpha;
            if needs_black {
                for &word in words {
                    set |= word;
                }
            }
            if simd.are_disjoint(set.to_bytes(), set.to_bytes()) {
                return Run::Clear;
            }
        }
        Run::Mixed
    }
}
