//! The steps around the blend, on one channel. The pipeline and the scalar back end share them.

use crate::kernel::codec::fixed;
use crate::simd::Lanes;
use crate::state::{Arithmetic, Floats};

/// Mixes a new value with the old one, as resolving multisampled pixels would. `share` is a byte.
#[inline(always)]
pub(crate) fn cover<L: Lanes>(lanes: L, new: L::Float, old: L::Float, share: L::Word) -> L::Float {
    let math = Floats::<L, true>(lanes);
    let mixed = math.sum(
        math.product(new, fixed::decode_byte(lanes, share)),
        math.product(old, fixed::decode_byte(lanes, lanes.word(255) - share)),
    );
    // A sum that falls just short would round a small float that did not change toward zero.
    lanes.pick(lanes.equal(new, old), old, mixed)
}
