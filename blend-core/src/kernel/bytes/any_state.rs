//! The kernel for any state. A factor is a shuffle of the inputs and then an XOR, which inverts
//! it or, where the shuffle gave zero, supplies a constant. The loop has no branch.

use fearless_simd::prelude::*;

use super::combine::{Combine, Prepare};
use super::folded::Preset;
use super::lane::Lane;
use super::pixels::{HALF, Pixels, Wide, divide};
use super::plain::{Run, run};
use crate::simd::{Isa, NO_BYTE};
use crate::state::{Input, Shape, Term};

/// Each block is two pixels with the source and the destination interleaved: `Rs Rd Gs Gd …`.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Tables {
    terms: Pick<Block>,
    limits: Pick<Block>,
    /// All ones over the source's product, or the destination's, where it is subtracted.
    negated: [Block; 2],
    /// For four pixels, all ones except in the bytes that take the smaller input.
    not_smaller: Block,
    /// For four pixels, all ones in the bytes that take the larger input.
    larger: Block,
    pub(super) choice: Choice,
}

type Block = [u64; 2];

/// The least arithmetic that runs a state.
#[derive(Clone, Copy)]
pub(super) enum Choice {
    Preset(Preset),
    Sums,
    /// Operations other than adding.
    Mixed,
    /// Also a `min` factor or a second source.
    Everything,
    Logic([bool; 4]),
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
pub(super) struct Setup<S: Isa> {
    terms: Pick<S::u8s>,
    limits: Pick<S::u8s>,
    negated: [S::u16s; 2],
    not_smaller: S::u8s,
    larger: S::u8s,
}

/// A loop shape. It pays only for what its states need: a `min` factor, a second source, or
/// operations other than adding.
pub(super) struct AnyState<const LIMITED: bool, const SECOND: bool, const MIXED: bool>;

/// The arguments of the least [`AnyState`] for these lanes.
#[inline]
fn needs(lanes: &[Lane; 4]) -> (bool, bool, bool) {
    (
        lanes.iter().any(Lane::is_limited),
        lanes.iter().any(|lane| lane.reads(Input::SecondSource)),
        lanes.iter().any(|lane| lane.shape != Shape::Sum),
    )
}

impl Choice {
    #[inline]
    pub(super) fn for_any_state(lanes: &[Lane; 4]) -> Self {
        match needs(lanes) {
            (false, false, false) => Self::Sums,
            (false, false, true) => Self::Mixed,
            _ => Self::Everything,
        }
    }
}

#[inline]
pub(super) fn choose(lanes: &[Lane; 4]) -> Run {
    match needs(lanes) {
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
    pub(super) fn new(lanes: &[Lane; 4], constant: [u8; 4], choice: Choice) -> Self {
        let where_shape =
            |shape: Shape| lanes.map(|lane| if lane.shape == shape { u8::MAX } else { 0 });
        let widened = |shape: Shape| [bytemuck::cast(where_shape(shape).map(|byte| [byte; 2])); 2];
        Self {
            terms: Pick::new(lanes.map(|lane| lane.terms), constant),
            limits: match choice {
                Choice::Everything => Pick::new(lanes.map(|lane| lane.limits), constant),
                _ => Pick::UNLIMITED,
            },
            negated: [
                widened(Shape::NegatedSource),
                widened(Shape::NegatedDestination),
            ],
            not_smaller: bytemuck::cast([where_shape(Shape::Smaller).map(|byte| !byte); 4]),
            larger: bytemuck::cast([where_shape(Shape::Larger); 4]),
            choice,
        }
    }

    pub(super) fn set_constant(&mut self, lanes: &[Lane; 4], constant: [u8; 4]) {
        *self = Self::new(lanes, constant, self.choice);
    }
}

impl Pick<Block> {
    const UNLIMITED: Self = Self {
        from_pair: [u64::from_le_bytes([NO_BYTE; 8]); 2],
        from_second: [u64::from_le_bytes([NO_BYTE; 8]); 2],
        xor: [u64::MAX; 2],
    };

    #[inline]
    fn new(terms: [[Term; 2]; 4], constant: [u8; 4]) -> Self {
        let each = |byte: &dyn Fn(Term) -> u8| {
            u64::from_le_bytes(core::array::from_fn(|index| {
                byte(terms[index / 2][index % 2])
            }))
        };
        let index = |term: Term, input: Input, odd: u8| {
            if term.reads(input) {
                2 * term.channel() as u8 + odd
            } else {
                NO_BYTE
            }
        };
        let two_pixels = |indices: u64| [indices, indices + u64::from_le_bytes([8; 8])];
        let all_ones_if = |condition: bool| u8::from(condition).wrapping_neg();
        Self {
            from_pair: two_pixels(each(&|term| {
                index(term, Input::Source, 0).min(index(term, Input::Destination, 1))
            })),
            from_second: two_pixels(each(&|term| index(term, Input::SecondSource, 0))),
            xor: [each(&|term| {
                (constant[term.channel()] & all_ones_if(term.reads(Input::Constant)))
                    ^ all_ones_if(term.is_inverted())
            }); 2],
        }
    }

    #[inline(always)]
    fn load<S: Isa>(&self, simd: S) -> Pick<S::u8s> {
        Pick {
            from_pair: load(simd, self.from_pair),
            from_second: load(simd, self.from_second),
            xor: load(simd, self.xor),
        }
    }
}

#[inline(always)]
fn load<S: Isa>(simd: S, block: Block) -> S::u8s {
    S::u64s::block_splat(block.simd_into(simd)).to_bytes()
}

impl<const LIMITED: bool, const SECOND: bool, const MIXED: bool> AnyState<LIMITED, SECOND, MIXED> {
    #[inline(always)]
    fn pick<S: Isa>(pick: Pick<S::u8s>, pairs: S::u8s, seconds: S::u8s) -> S::u8s {
        let simd = pairs.token();
        let factors = simd.shuffle(pairs, pick.from_pair) ^ pick.xor;
        if const { SECOND } {
            factors ^ simd.shuffle(seconds, pick.from_second)
        } else {
            factors
        }
    }

    /// Both factors of each channel, for half of the pixels.
    #[inline(always)]
    pub(super) fn factors<S: Isa>(setup: &Setup<S>, pairs: S::u8s, seconds: S::u8s) -> S::u16s {
        let factors = Self::pick::<S>(setup.terms, pairs, seconds);
        if const { LIMITED } {
            return factors
                .min(Self::pick::<S>(setup.limits, pairs, seconds))
                .bitcast();
        }
        factors.bitcast()
    }

    /// [`blend`](Combine::blend), for the first two pixels alone.
    #[inline(always)]
    pub(super) fn blend_first<S: Isa>(
        setup: &Setup<S>,
        source: Pixels<S>,
        second: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        let simd = source.0.token();
        let sums = Self::sums(
            setup,
            simd.zip(source.0, destination.0)[0],
            simd.zip(second.0, second.0)[0],
        );
        let bytes = divide::<S>(sums);
        Self::compare(setup, Pixels(simd.pack(bytes, bytes)), destination)
    }

    /// Finishes the lanes that take the smaller or the larger input.
    #[inline(always)]
    fn compare<S: Isa>(setup: &Setup<S>, result: Pixels<S>, destination: Pixels<S>) -> Pixels<S> {
        if const { !MIXED } {
            return result;
        }
        Pixels(
            result
                .0
                .min(destination.0 | setup.not_smaller)
                .max(destination.0 & setup.larger),
        )
    }

    /// The results for half of the pixels, in 255ths and with the rounding's bias.
    #[inline(always)]
    fn sums<S: Isa>(setup: &Setup<S>, pairs: S::u8s, seconds: S::u8s) -> S::u16s {
        let (factors, pairs): (_, S::u16s) =
            (Self::factors(setup, pairs, seconds), pairs.bitcast());
        let source = (pairs & 0xff) * (factors & 0xff);
        let destination = (pairs >> 8) * (factors >> 8);
        if const { !MIXED } {
            return (source + HALF).saturating_add(destination);
        }
        // `!(!a + b)`, saturating, is `a - b` clamped at zero.
        let [minus_source, minus_destination] = setup.negated;
        let sum = (source ^ minus_destination).saturating_add(destination ^ minus_source);
        (sum ^ (minus_source | minus_destination)).saturating_add(HALF)
    }
}

impl<const LIMITED: bool, const SECOND: bool, const MIXED: bool> Prepare
    for AnyState<LIMITED, SECOND, MIXED>
{
    #[inline(always)]
    fn setup<S: Isa>(simd: S, tables: &Tables) -> Setup<S> {
        Setup {
            terms: tables.terms.load(simd),
            limits: tables.limits.load(simd),
            negated: [
                load(simd, tables.negated[0]).bitcast(),
                load(simd, tables.negated[1]).bitcast(),
            ],
            not_smaller: load(simd, tables.not_smaller),
            larger: load(simd, tables.larger),
        }
    }
}

impl<const LIMITED: bool, const SECOND: bool, const MIXED: bool> Combine
    for AnyState<LIMITED, SECOND, MIXED>
{
    type Setup<S: Isa> = Setup<S>;

    const SOURCES: usize = if SECOND { 2 } else { 1 };

    #[inline(always)]
    fn blend<S: Isa>(
        setup: &Setup<S>,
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
        Self::compare(setup, Wide::<S>(sums).narrow(), destination)
    }
}
