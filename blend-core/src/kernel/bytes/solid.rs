//! A solid source whose factors do not read the target: one product and a constant are left.

use fearless_simd::prelude::*;

use super::any_state::AnyState;
use super::combine::{Combine, Prepare};
use super::pixels::{HALF, Pixels, Wide};
use super::plain::Plain;
use super::tables::Tables;
use crate::kernel::walk::{Pass, Row, walk};
use crate::simd::{Engine, Isa, vectorize, vectorize_short};

/// From this many pixels, a row is worth aligning and unrolling, and finding fractions for.
const LONG: usize = 128;

/// Its setup is the source's product in each channel, with the rounding's bias, and the weights.
struct Solid;

/// Where the source's products are whole steps, as with premultiplied colour, they are added after
/// the rounding, and one multiplication both weighs and rounds.
struct WholeSolid;

/// The colour is in the working order.
pub(super) fn run(engine: Engine, tables: &Tables, color: [u8; 4], pass: &mut Pass<'_>) {
    if pass.width >= LONG {
        return vectorize!(engine, |simd| long_rows(
            simd,
            weigh(simd, tables, color),
            pass
        ));
    }
    vectorize_short!(engine.fitting(4 * pass.width), |simd| walk(
        simd,
        Solid::kernel(simd, weigh(simd, tables, color)),
        pass
    ));
}

/// The source's product in each channel, and the target's factor.
#[inline(always)]
fn weigh<S: Isa>(simd: S, tables: &Tables, color: [u8; 4]) -> [S::u16s; 2] {
    type Factors = AnyState<true, false, false>;
    let source = Pixels::<S>::repeat(simd, color).widen().0[0];
    let factors = Factors::factors(
        &Factors::setup(simd, tables),
        source.to_bytes(),
        source.to_bytes(),
    );
    [source * (factors & 0xff), factors >> 8]
}

#[inline(always)]
fn long_rows<S: Isa>(simd: S, [products, weights]: [S::u16s; 2], pass: &mut Pass<'_>) {
    let is_whole = (0..4).all(|lane| products[lane] % 255 == 0);
    let fractions = Pixels::<S>::fractions(simd, [weights[0], weights[1], weights[2], weights[3]]);
    for _ in 0..pass.height {
        let row = Row {
            inputs: [&[]; 2],
            target: pass.target.next_row_mut(4 * pass.width),
        };
        if is_whole {
            Plain::<S, WholeSolid>(simd, (Wide([products; 2]).round(), fractions)).row(row);
        } else {
            Solid::kernel(simd, [products, weights]).row(row);
        }
    }
}

impl Solid {
    #[inline(always)]
    fn kernel<S: Isa>(simd: S, [products, weights]: [S::u16s; 2]) -> Plain<S, Self> {
        Plain(simd, [Wide([products + HALF; 2]), Wide([weights; 2])])
    }
}

impl Combine for Solid {
    type Setup<S: Isa> = [Wide<S>; 2];

    const SOURCES: usize = 0;

    #[inline(always)]
    fn blend<S: Isa>(
        &[offsets, weights]: &[Wide<S>; 2],
        _: Pixels<S>,
        _: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        (destination.widen() * weights)
            .saturating_add(offsets)
            .narrow()
    }
}

impl Combine for WholeSolid {
    type Setup<S: Isa> = (Pixels<S>, S::u16s);

    const SOURCES: usize = 0;

    #[inline(always)]
    fn blend<S: Isa>(
        &(addends, fractions): &Self::Setup<S>,
        _: Pixels<S>,
        _: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S> {
        destination.weighed(fractions).saturating_add(addends)
    }
}
