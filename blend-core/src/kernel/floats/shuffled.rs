//! A factor where each 128-bit block is one pixel: a byte shuffle, as in the any-state byte kernel.

use fearless_simd::prelude::*;

use super::factors::Pick;
use crate::simd::{Isa, Lanes, Vector};

#[derive(Clone, Copy)]
pub(super) struct Factor<S: Isa> {
    from_source: S::u8s,
    from_destination: S::u8s,
    scale: S::f32s,
    offset: S::f32s,
}

impl<S: Isa> Factor<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, pick: &Pick) -> Self {
        Self {
            from_source: S::u32s::block_splat(pick.shuffles[0].simd_into(simd)).to_bytes(),
            from_destination: S::u32s::block_splat(pick.shuffles[1].simd_into(simd)).to_bytes(),
            scale: S::f32s::block_splat(pick.scales.simd_into(simd)),
            offset: S::f32s::block_splat(pick.offsets.simd_into(simd)),
        }
    }

    #[inline(always)]
    pub(super) fn read<const BOTH: bool>(self, source: S::f32s, destination: S::f32s) -> S::f32s {
        let simd = source.token();
        let mut bits = simd.shuffle(source.to_bytes(), self.from_source);
        if const { BOTH } {
            bits |= simd.shuffle(destination.to_bytes(), self.from_destination);
        }
        Vector(simd).scale_exactly(bits.bitcast(), self.scale, self.offset)
    }
}
