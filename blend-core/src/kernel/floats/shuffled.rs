//! The blend where each 128-bit block is one pixel. A factor is a byte shuffle, as in the any-state
//! byte kernel.

use fearless_simd::prelude::*;

use super::factors::{Factors, Pick};
use crate::pixel::A;
use crate::simd::{Isa, Lanes, Vector};
use crate::state::Arithmetic;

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

/// The source's factor and the destination's, if they [are direct](Factors::are_direct).
#[inline(always)]
pub(super) fn factors<S: Isa>(
    factors: &Factors,
    source: S::f32s,
    destination: S::f32s,
) -> [S::f32s; 2] {
    let (simd, [fs, fd]) = (source.token(), &factors.picks);
    [
        Factor::new(simd, fs).read::<true>(source, destination),
        Factor::new(simd, fd).read::<true>(source, destination),
    ]
}

/// Runs the operations on the source, its factor, the destination and its factor.
#[inline(always)]
pub(super) fn combine<S: Isa, M: Arithmetic<Value = S::f32s>>(
    factors: &Factors,
    math: M,
    operands: [S::f32s; 4],
) -> S::f32s {
    let [color, alpha] = factors.operations;
    let result = color.combine(math, operands);
    if color == alpha {
        result
    } else {
        with_alpha::<S>(result, alpha.combine(math, operands))
    }
}

#[inline(always)]
pub(super) fn with_alpha<S: Isa>(color: S::f32s, alpha: S::f32s) -> S::f32s {
    let simd = color.token();
    let channels = S::u32s::block_splat([0, 1, 2, 3].simd_into(simd));
    channels.simd_eq(A as u32).select(alpha, color)
}
