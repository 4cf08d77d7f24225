//! Stores encoded pixels through a logic operation, the write mask, coverage and a mask.

use fearless_simd::prelude::*;

use crate::kernel::bits::{self, BitPlan};
use crate::kernel::codec::words::{self, Words, load_small};
use crate::kernel::codec::{self, Codec, fixed};
use crate::kernel::job::{Area, Rows};
use crate::kernel::tiles::Cover;
use crate::kernel::walk::{Kernel, Pass, walk};
use crate::pixel::read_bytes;
use crate::simd::{Isa, Lanes, Vector, outlined};
use crate::state::{Arithmetic, Floats};

/// The first input is the result, and the second its coverage.
struct Finish<'a, S: Isa, const SIZE: usize> {
    simd: S,
    codec: &'a Codec,
    store: &'a BitPlan,
    /// The coverage is all or nothing.
    is_mask: bool,
}

/// `result` is in the target's format.
pub(super) fn run<S: Isa>(
    simd: S,
    store: &BitPlan,
    mut result: Rows<&[u8]>,
    cover: Cover<'_>,
    tile: Area,
    mut target: Rows<&mut [u8]>,
) {
    /// No tile is wider.
    static FULL: [u8; 1024] = [u8::MAX; 1024];
    let codec = Codec::of(target.format);
    let (coverage, is_mask) = match cover {
        Cover::Partly(rows) => (rows, false),
        Cover::Mask(rows) => (rows, true),
        Cover::All | Cover::Nothing if store.is_copy => {
            for _ in 0..tile.height {
                let row = result.next_row(tile.width * codec.size);
                target.next_row_mut(row.len()).copy_from_slice(row);
            }
            return;
        }
        Cover::All | Cover::Nothing => (Rows::span(&FULL[..], target.format), true),
    };
    let run = match codec.size {
        1 => sized::<S, 1>,
        2 => sized::<S, 2>,
        4 => sized::<S, 4>,
        8 => sized::<S, 8>,
        _ => sized::<S, 16>,
    };
    run(
        simd,
        codec,
        store,
        is_mask,
        &mut tile.pass([result, coverage], target),
    );
}

fn sized<S: Isa, const SIZE: usize>(
    simd: S,
    codec: &Codec,
    store: &BitPlan,
    is_mask: bool,
    pass: &mut Pass<'_>,
) {
    simd.vectorize(
        #[inline(always)]
        || {
            walk(
                simd,
                Finish::<S, SIZE> {
                    simd,
                    codec,
                    store,
                    is_mask,
                },
                pass,
            )
        },
    );
}

impl<S: Isa, const SIZE: usize> Kernel for Finish<'_, S, SIZE> {
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = SIZE;
    const INPUTS: [usize; 2] = [SIZE, 1];
    const PREFETCHES: bool = false;

    type Stored = Words<S>;

    #[inline(always)]
    fn compute(&mut self, [result, coverage]: [&[u8]; 2], target: &[u8]) -> Words<S> {
        let (simd, lanes) = (self.simd, Vector(self.simd));
        let (mut new, old) = (
            words::load::<SIZE, S>(simd, self.codec, result),
            words::load::<SIZE, S>(simd, self.codec, target),
        );
        let (shares, [a, b, c, e]) = (load_small::<1, S>(simd, coverage), &self.store.coefficients);
        for word in 0..SIZE.div_ceil(4) {
            let coefficients = [
                lanes.word(a[word]),
                lanes.word(b[word]),
                lanes.word(c[word]),
                lanes.word(e[word]),
            ];
            new[word] = shares.simd_eq(0).select(
                old[word],
                bits::evaluate(coefficients, new[word], old[word]),
            );
        }
        let is_whole = self.is_mask
            || [0, u128::MAX >> (128 - 8 * Self::PIXELS)].contains(&read_bytes(coverage));
        if is_whole {
            new
        } else {
            mix_vectors(simd, self.codec, self.store.written, [new, old], shares)
        }
    }

    #[inline(always)]
    fn store(&self, words: Words<S>, target: &mut [u8]) {
        words::store::<SIZE, S>(self.codec, words, target);
    }
}

fn mix_vectors<S: Isa>(
    simd: S,
    codec: &Codec,
    written: [u32; 4],
    words: [Words<S>; 2],
    coverage: S::u32s,
) -> Words<S> {
    outlined(
        simd,
        #[inline(always)]
        || mix(Vector(simd), codec, written, words, coverage),
    )
}

/// Mixes a stored result with the old pixel, as resolving multisampled pixels would.
/// Only the `written` bits change. Coverage runs from 0 to 255.
#[cfg_attr(optimised, inline(always))]
pub(super) fn mix<L: Lanes>(
    lanes: L,
    codec: &Codec,
    written: [u32; 4],
    [new, old]: [[L::Word; 4]; 2],
    coverage: L::Word,
) -> [L::Word; 4] {
    let mut colors = [lanes.color([0.0; 4]); 2];
    for (color, words) in colors.iter_mut().zip([&new, &old]) {
        *color = codec::any::decode(lanes, codec, codec.number, words);
    }
    let share = fixed::decode(lanes, coverage, fixed::BYTE);
    let rest = fixed::decode(lanes, lanes.word(255) - coverage, fixed::BYTE);
    let (math, [mut color, before]) = (Floats::<L, true>(lanes), colors);
    for (value, before) in color.iter_mut().zip(before) {
        // A sum that falls just short would round a small float that did not change toward zero.
        let mixed = math.sum(math.product(*value, share), math.product(before, rest));
        *value = lanes.pick(lanes.equal(*value, before), before, mixed);
    }
    let mut words = codec::any::encode(lanes, codec, codec.number, &color);
    let (is_none, is_all) = (
        lanes.equal(share, lanes.float(0.0)),
        lanes.equal(rest, lanes.float(0.0)),
    );
    for (index, word) in words.iter_mut().enumerate() {
        let mixed = old[index] ^ ((*word ^ old[index]) & lanes.word(written[index]));
        *word = lanes.select(is_none, old[index], lanes.select(is_all, new[index], mixed));
    }
    words
}
