//! A solid source whose factors do not read the target: one product and a constant are left.

use fearless_simd::prelude::*;

use super::any_state::{AnyState, Tables};
use super::combine::{Combine, Prepare};
use super::pixels::{HALF, Pixels, Wide};
use super::plain::Plain;
use crate::kernel::job::Job;
use crate::kernel::walk::walk;
use crate::simd::{Engine, Isa, vectorize};

/// Below this many pixels, finding the fractions of [`WholeSolid`] costs more than they save.
const FEWEST_FOR_FRACTIONS: usize = 256;

/// Its setup is the source's product in each channel, with the rounding's bias, and the weights.
struct Solid;

/// Where the source's products are whole steps, as with premultiplied colour, they are added after
/// the rounding, and one multiplication both weighs and rounds.
struct WholeSolid;

/// The source is in the working order.
pub(super) fn run(engine: Engine, tables: &Tables, job: &mut Job<'_>) {
    vectorize!(engine.fitting(4 * job.width), |simd| blend(
        simd, tables, job
    ));
}

#[inline(always)]
fn blend<S: Isa>(simd: S, tables: &Tables, job: &mut Job<'_>) {
    type Factors = AnyState<true, false, false>;
    let source = Pixels::<S>::repeat(simd, job.inputs.source.texel(0, 0).word())
        .widen()
        .0[0];
    let factors = Factors::factors(
        &Factors::setup(simd, tables),
        source.to_bytes(),
        source.to_bytes(),
    );
    let (products, weights) = (source * (factors & 0xff), factors >> 8);
    if job.width * job.height >= FEWEST_FOR_FRACTIONS
        && (0..4).all(|lane| products[lane] % 255 == 0)
    {
        let fractions =
            Pixels::<S>::fractions(simd, [weights[0], weights[1], weights[2], weights[3]]);
        return walk(
            simd,
            Plain::<S, WholeSolid>(simd, (Wide([products; 2]).round(), fractions)),
            job,
        );
    }
    walk(
        simd,
        Plain::<S, Solid>(simd, [Wide([products + HALF; 2]), Wide([weights; 2])]),
        job,
    );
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
