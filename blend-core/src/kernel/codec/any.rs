//! The codec for any kind of word, compiled once for each instruction set. It looks at the format
//! for every vector, so it is for what is rare.

use super::fields;
use super::table::{ANY, Codec, Number};
use crate::simd::Lanes;

#[inline(always)]
pub(crate) fn decode<L: Lanes>(
    lanes: L,
    codec: &Codec,
    number: Number,
    words: &[L::Word; 4],
) -> [L::Float; 4] {
    lanes.outlined(
        #[inline(always)]
        || fields::decode::<ANY, L>(lanes, codec, number, words),
    )
}

#[inline(always)]
pub(crate) fn encode<L: Lanes>(
    lanes: L,
    codec: &Codec,
    number: Number,
    color: &[L::Float; 4],
) -> [L::Word; 4] {
    lanes.outlined(
        #[inline(always)]
        || fields::encode::<ANY, L>(lanes, codec, number, color),
    )
}
