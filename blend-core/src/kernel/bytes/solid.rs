//! A solid source whose factors do not read the target: one product and a constant are left.

use fearless_simd::prelude::*;

use super::driver::{Kernel, run};
use super::lane::Lane;
use super::pixels::{HALF, Pixels, Wide, repeat};
use crate::formula::{Input, Shape, Term};
use crate::simd::{Engine, Isa};

pub(super) struct Solid {
    /// The source's product in each channel, with the rounding's bias.
    offsets: [u16; 4],
    weights: [u16; 4],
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
        run::<Self>(engine, self, &[], &[], target);
    }
}

impl Kernel for Solid {
    type Tables = Self;
    type Setup<S: Isa> = [Wide<S>; 2];

    const SOURCES: usize = 0;
    const BLOCK: usize = 4;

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
