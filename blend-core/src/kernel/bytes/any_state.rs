//! The kernel for any state. A factor is a shuffle of the inputs and then an XOR, which inverts
//! it or, where the shuffle gave zero, supplies a constant. The loop has no branch.

use fearless_simd::prelude::*;

use super::Run;
use super::driver::{Kernel, run};
use super::lane::Lane;
use super::pixels::{HALF, Pixels, Wide, repeat, two_pixels};
use crate::simd::{Isa, NO_BYTE};
use crate::state::{Input, Shape, Term};

/// Each array is one pixel with the source and the destination interleaved: `Rs Rd Gs Gd …`.
#[derive(Clone, Copy, Default)]
pub(super) struct Tables {
    terms: Pick<[u8; 8]>,
    limits: Pick<[u8; 8]>,
    /// All ones over the source's product, or the destination's, where it is subtracted.
    negated: [[u8; 8]; 2],
    /// All ones except in the bytes that take the smaller input.
    not_smaller: [u8; 4],
    /// All ones in the bytes that take the larger input.
    larger: [u8; 4],
}

/// Gives both factors of each channel, interleaved as their operands are.
#[derive(Clone, Copy, Default)]
struct Pick<T> {
    from_pair: T,
    from_second: T,
    xor: T,
}

/// [`Tables`] as vectors.
#[derive(Clone, Copy)]
struct Setup<S: Isa> {
    terms: Pick<S::u8s>,
    limits: Pick<S::u8s>,
    negated: [S::u16s; 2],
    not_smaller: S::u8s,
    larger: S::u8s,
}

/// A loop shape. It pays only for what its states need: a `min` factor, a second source, or
/// operations other than adding.
struct AnyState<const LIMITED: bool, const SECOND: bool, const MIXED: bool>;

#[inline]
pub(super) fn choose(lanes: &[Lane; 4]) -> Run {
    let limited = lanes.iter().any(Lane::is_limited);
    let second = lanes.iter().any(|lane| lane.reads(Input::SecondSource));
    let mixed = lanes.iter().any(|lane| lane.shape != Shape::Sum);
    match (limited, second, mixed) {
        (false, false, false) => run::<AnyState<false, false, false>>,
        (false, false, true) => run::<AnyState<false, false, true>>,
        (false, true, false) => run::<AnyState<false, true, false>>,
        (false, true, true) => run::<AnyState<false, true, true>>,
        (true, false, false) => run::<AnyState<true, false, false>>,
        (true, false, true) => run::<AnyState<true, false, true>>,
        (true, true, false) => run::<AnyState<true, true, false>>,
        (true, true, true) => run::<AnyState<true, true, true>>,
    }
}

impl Tables {
    #[inline]
    pub(super) fn new(lanes: &[Lane; 4], constant: [u8; 4]) -> Self {
        let where_shape =
            |shape: Shape| lanes.map(|lane| if lane.shape == shape { u8::MAX } else { 0 });
        let widened = |bytes: [u8; 4]| bytemuck::cast(bytes.map(|byte| [byte; 2]));
        Self {
            terms: Pick::new(lanes.map(|lane| lane.terms), constant),
            limits: Pick::new(lanes.map(|lane| lane.limits), constant),
            negated: [Shape::NegatedSource, Shape::NegatedDestination]
                .map(where_shape)
                .map(widened),
            not_smaller: where_shape(Shape::Smaller).map(|byte| !byte),
            larger: where_shape(Shape::Larger),
        }
    }

    pub(super) fn set_constant(&mut self, lanes: &[Lane; 4], constant: [u8; 4]) {
        self.terms.xor = xor_mask(lanes.map(|lane| lane.terms), constant);
        self.limits.xor = xor_mask(lanes.map(|lane| lane.limits), constant);
    }
}

impl Pick<[u8; 8]> {
    #[inline]
    fn new(terms: [[Term; 2]; 4], constant: [u8; 4]) -> Self {
        let index = |term: Term, input: Input, odd: u8| {
            if term.reads(input) {
                2 * term.channel() as u8 + odd
            } else {
                NO_BYTE
            }
        };
        Self {
            from_pair: each(terms, |term| {
                index(term, Input::Source, 0).min(index(term, Input::Destination, 1))
            }),
            from_second: each(terms, |term| index(term, Input::SecondSource, 0)),
            xor: xor_mask(terms, constant),
        }
    }

    #[inline(always)]
    fn load<S: Isa>(&self, simd: S) -> Pick<S::u8s> {
        Pick {
            from_pair: two_pixels(simd, self.from_pair, 8),
            from_second: two_pixels(simd, self.from_second, 8),
            xor: repeat(simd, self.xor),
        }
    }
}

#[inline]
fn xor_mask(terms: [[Term; 2]; 4], constant: [u8; 4]) -> [u8; 8] {
    each(terms, |term| {
        let all_ones_if = |condition: bool| u8::from(condition).wrapping_neg();
        (constant[term.channel()] & all_ones_if(term.reads(Input::Constant)))
            ^ all_ones_if(term.is_inverted())
    })
}

#[inline(always)]
fn each(terms: [[Term; 2]; 4], byte: impl Fn(Term) -> u8) -> [u8; 8] {
    core::array::from_fn(|index| byte(terms[index / 2][index % 2]))
}

impl<const LIMITED: bool, const SECOND: bool, const MIXED: bool> AnyState<LIMITED, SECOND, MIXED> {
    #[inline(always)]
    fn pick<S: Isa>(pick: Pick<S::u8s>, pairs: S::u8s, seconds: S::u8s) -> S::u8s {
        let simd = pairs.token();
        let factors = simd.shuffle(pairs, pick.from_pair) ^ pick.xor;
        if SECOND {
            factors ^ simd.shuffle(seconds, pick.from_second)
        } else {
            factors
        }
    }

    /// The results for half of the pixels, in 255ths and with the rounding's bias.
    #[inline(always)]
    fn sums<S: Isa>(setup: Setup<S>, pairs: S::u8s, seconds: S::u8s) -> S::u16s {
        let mut factors = Self::pick::<S>(setup.terms, pairs, seconds);
        if LIMITED {
            factors = factors.min(Self::pick::<S>(setup.limits, pairs, seconds));
        }
        let (pairs, factors): (S::u16s, S::u16s) = (pairs.bitcast(), factors.bitcast());
        let source = (pairs & 0xff) * (factors & 0xff);
        let destination = (pairs >> 8) * (factors >> 8);
        if !MIXED {
            return (source + HALF).saturating_add(destination);
        }
        // `!(!a + b)`, saturating, is `a - b` clamped at zero.
        let [minus_source, minus_destination] = setup.negated;
        let sum = (source ^ minus_destination).saturating_add(destination ^ minus_source);
        (sum ^ (minus_source | minus_destination)).saturating_add(HALF)
    }
}

impl<const LIMITED: bool, const SECOND: bool, const MIXED: bool> Kernel
    for AnyState<LIMITED, SECOND, MIXED>
{
    type Tables = Tables;
    type Setup<S: Isa> = Setup<S>;

    const SOURCES: usize = if SECOND { 2 } else { 1 };

    #[inline(always)]
    fn setup<S: Isa>(simd: S, tables: &Tables) -> Setup<S> {
        Setup {
            terms: tables.terms.load(simd),
            limits: tables.limits.load(simd),
            negated: [
                repeat(simd, tables.negated[0]).bitcast(),
                repeat(simd, tables.negated[1]).bitcast(),
            ],
            not_smaller: S::u32s::splat(simd, u32::from_le_bytes(tables.not_smaller)).to_bytes(),
            larger: S::u32s::splat(simd, u32::from_le_bytes(tables.larger)).to_bytes(),
        }
    }

    #[inline(always)]
    fn blend<S: Isa>(
        setup: Setup<S>,
        source: Pixels<S>,
        second: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        let simd = source.0.token();
        let (pairs, seconds) = (
            simd.zip(source.0, destination.0),
            simd.zip(second.0, second.0),
        );
        let sums = [
            Self::sums(setup, pairs[0], seconds[0]),
            Self::sums(setup, pairs[1], seconds[1]),
        ];
        let result = Wide::<S>(sums).narrow();
        if !MIXED {
            return result;
        }
        Pixels(
            result
                .0
                .min(destination.0 | setup.not_smaller)
                .max(destination.0 & setup.larger),
        )
    }
}
