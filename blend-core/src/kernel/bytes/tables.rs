//! A state as the shuffles and masks that the any-state kernel runs on.

use fearless_simd::prelude::*;

use super::lane::Lanes;
use crate::simd::{Isa, NO_BYTE};
use crate::state::{Input, Shape, Term};

/// Each block is two pixels with the source and the destination interleaved: `Rs Rd Gs Gd …`.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Tables {
    pub(super) terms: Pick<Block>,
    pub(super) limits: Pick<Block>,
    /// All ones over the source's product, or the destination's, where it is subtracted.
    pub(super) negated: [Block; 2],
    /// For four pixels, all ones except in the bytes that take the smaller input.
    pub(super) not_smaller: Block,
    /// For four pixels, all ones in the bytes that take the larger input.
    pub(super) larger: Block,
}

type Block = [u64; 2];

/// Gives both factors of each channel, interleaved as their operands are.
#[derive(Clone, Copy)]
pub(super) struct Pick<T> {
    pub(super) from_pair: T,
    pub(super) from_second: T,
    pub(super) xor: T,
}

/// By a term's code, its byte of each part of a [`Pick`].
static PICKS: [[u8; 4]; 256] = {
    let (mut picks, mut index) = ([[NO_BYTE, NO_BYTE, 0, 0]; 256], 0);
    picks[Term::ONE.code() as usize][2] = u8::MAX;
    while index < 4 {
        let even = 2 * index as u8;
        let terms = [
            (Term::source(index), even, NO_BYTE),
            (Term::destination(index), even + 1, NO_BYTE),
            (Term::second_source(index), NO_BYTE, even),
            (Term::constant(index), NO_BYTE, NO_BYTE),
        ];
        let mut at = 0;
        while at < terms.len() {
            let (term, from_pair, from_second) = terms[at];
            picks[term.code() as usize] = [from_pair, from_second, 0, 0];
            picks[term.inverse().code() as usize] = [from_pair, from_second, u8::MAX, 0];
            at += 1;
        }
        index += 1;
    }
    picks
};

impl Tables {
    #[inline]
    pub(super) fn new(lanes: &Lanes, constant: [u8; 4]) -> Self {
        let are_sums = lanes.are_sums();
        // All ones in the lanes that have a shape, which are so many bits wide.
        let having = |shape: Shape, bits: usize| match are_sums {
            true => 0,
            false => (0..64 / bits).fold(0, |all, lane| {
                all | (u64::from(lanes.shapes[lane % 4] == shape) * ((1 << bits) - 1))
                    << (bits * lane)
            }),
        };
        Self {
            terms: Pick::new(lanes.terms, constant),
            limits: match lanes.are_limited() {
                true => Pick::new(lanes.limits, constant),
                false => Pick::new([Term::ONE; 8], [0; 4]),
            },
            negated: [
                [having(Shape::NegatedSource, 16); 2],
                [having(Shape::NegatedDestination, 16); 2],
            ],
            not_smaller: [!having(Shape::Smaller, 8); 2],
            larger: [having(Shape::Larger, 8); 2],
        }
    }
}

impl Pick<Block> {
    #[inline(always)]
    fn new(terms: [Term; 8], constant: [u8; 4]) -> Self {
        let [mut from_pair, mut from_second, mut xor] = [[0; 8]; 3];
        for (at, term) in terms.into_iter().enumerate() {
            [from_pair[at], from_second[at], xor[at], _] = PICKS[usize::from(term.code())];
        }
        if terms
            .iter()
            .fold(false, |any, term| any | term.reads(Input::Constant))
        {
            for (xor, term) in xor.iter_mut().zip(terms) {
                *xor ^= constant[term.channel()] & all_ones_if(term.reads(Input::Constant));
            }
        }
        let two_pixels = |indices: [u8; 8]| {
            [
                u64::from_le_bytes(indices),
                u64::from_le_bytes(indices) | u64::from_le_bytes([8; 8]),
            ]
        };
        Self {
            from_pair: two_pixels(from_pair),
            from_second: two_pixels(from_second),
            xor: [u64::from_le_bytes(xor); 2],
        }
    }

    #[inline(always)]
    pub(super) fn load<S: Isa>(&self, simd: S) -> Pick<S::u8s> {
        Pick {
            from_pair: load(simd, self.from_pair),
            from_second: load(simd, self.from_second),
            xor: load(simd, self.xor),
        }
    }
}

#[inline(always)]
pub(super) fn load<S: Isa>(simd: S, block: Block) -> S::u8s {
    S::u64s::block_splat(block.simd_into(simd)).to_bytes()
}

#[inline(always)]
fn all_ones_if(condition: bool) -> u8 {
    u8::from(condition).wrapping_neg()
}
