//! A solid source whose factors do not read the target: one product and a constant are left.

use fearless_simd::prelude::*;

use super::driver::{Kernel, run};
use super::lane::Lane;
use super::pixels::{HALF, Pixels, Wide, repeat};
use crate::simd::{Engine, Isa};
use crate::state::{Input, Shape, Term};

pub(super) struct Solid {
    /// The source's product in each channel, with the rounding's bias.
    offsets: [u16; 4],
    weights: [u16; 4],
}

/// Where the source's products are whole steps, as with premultiplied colour, they are added after
/// the rounding, and one multiplication both weighs and rounds.
struct WholeSolid {
    addends: [u8; 4],
    fractions: [u16; 4],
}

/// The weights whose [`fraction`] is not the nearest to `2¹⁵ w / 255`, but its other neighbour.
/// Those above 127 mirror these.
const IRREGULAR: [u16; 11] = [11, 19, 23, 29, 41, 43, 47, 59, 61, 67, 103];

/// An `m` such that `(x * m + 2¹⁴) >> 15` is the nearest integer to `x * weight / 255` for every
/// byte `x`. One always exists, and a test checks all of them.
fn fraction(weight: u16) -> u16 {
    let is_irregular = IRREGULAR.contains(&weight.min(255 - weight));
    let nearest = (u32::from(weight) * 257).div_ceil(2);
    (nearest - u32::from(is_irregular && weight < 128) + u32::from(is_irregular && weight >= 128))
        .min(0x7fff) as u16
}

impl Solid {
    /// `source` is in the lanes' order.
    pub(super) fn new(lanes: &[Lane; 4], source: [u8; 4], constant: [u8; 4]) -> Option<Self> {
        let known = |term: Term| {
            let value = match term.input() {
                None => 0,
                Some(Input::Source) => source[term.channel()],
                Some(Input::Constant) => constant[term.channel()],
                Some(Input::Destination | Input::SecondSource) => return None,
            };
            Some(u16::from(if term.is_inverted() { !value } else { value }))
        };
        let mut solid = Self {
            offsets: [0; 4],
            weights: [0; 4],
        };
        for (index, lane) in lanes.iter().enumerate() {
            if lane.shape != Shape::Sum {
                return None;
            }
            let factor =
                |side: usize| Some(known(lane.terms[side])?.min(known(lane.limits[side])?));
            solid.offsets[index] = u16::from(source[index]) * factor(0)? + HALF;
            solid.weights[index] = factor(1)?;
        }
        Some(solid)
    }

    pub(super) fn blend(&self, engine: Engine, target: &mut [u8]) {
        if self.offsets.iter().any(|offset| offset % 255 != HALF) {
            return run::<Self>(engine, self, &[], &[], target);
        }
        let addends = self.offsets.map(|offset| (offset / 255) as u8);
        let fractions = self.weights.map(fraction);
        run::<WholeSolid>(engine, &WholeSolid { addends, fractions }, &[], &[], target);
    }
}

impl Kernel for Solid {
    type Tables = Self;
    type Setup<S: Isa> = [Wide<S>; 2];

    const SOURCES: usize = 0;

    #[inline(always)]
    fn setup<S: Isa>(simd: S, solid: &Self) -> [Wide<S>; 2] {
        let offsets = repeat(simd, bytemuck::cast(solid.offsets)).bitcast();
        let weights = repeat(simd, bytemuck::cast(solid.weights)).bitcast();
        [Wide([offsets; 2]), Wide([weights; 2])]
    }

    #[inline(always)]
    fn blend<S: Isa>(
        [offsets, weights]: [Wide<S>; 2],
        _: Pixels<S>,
        _: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        (destination.widen() * weights)
            .saturating_add(offsets)
            .narrow()
    }
}

impl Kernel for WholeSolid {
    type Tables = Self;
    type Setup<S: Isa> = (Pixels<S>, S::u16s);

    const SOURCES: usize = 0;

    #[inline(always)]
    fn setup<S: Isa>(simd: S, solid: &Self) -> Self::Setup<S> {
        let addends = S::u32s::splat(simd, u32::from_le_bytes(solid.addends)).to_bytes();
        (
            Pixels(addends),
            repeat(simd, bytemuck::cast(solid.fractions)).bitcast(),
        )
    }

    #[inline(always)]
    fn blend<S: Isa>(
        (addends, fractions): Self::Setup<S>,
        _: Pixels<S>,
        _: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        let (simd, Wide([low, high])) = (fractions.token(), destination.widen());
        Pixels(simd.pack(
            simd.mul_rounding(low, fractions),
            simd.mul_rounding(high, fractions),
        ))
        .saturating_add(addends)
    }
}
