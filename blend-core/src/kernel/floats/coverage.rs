//! Mixes a stored result with the old pixel, as resolving multisampled pixels would.

use crate::kernel::codec::{self, ANY, Codec, fixed};
use crate::simd::Lanes;
use crate::state::{Arithmetic, Floats};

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
        *color = codec::decode::<ANY, L>(lanes, codec, codec.number, words);
    }
    let share = fixed::decode(lanes, coverage, fixed::BYTE);
    let rest = fixed::decode(lanes, lanes.word(255) - coverage, fixed::BYTE);
    let (math, [mut color, before]) = (Floats::<L, true>(lanes), colors);
    for (value, before) in color.iter_mut().zip(before) {
        // A sum that falls just short would round a small float that did not change toward zero.
        let mixed = math.sum(math.product(*value, share), math.product(before, rest));
        *value = lanes.pick(lanes.equal(*value, before), before, mixed);
    }
    let mut words = codec::encode::<ANY, L>(lanes, codec, codec.number, &color);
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
