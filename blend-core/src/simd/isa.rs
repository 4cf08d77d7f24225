//! The few operations whose best instructions `fearless_simd` does not reach.

use fearless_simd::prelude::*;

/// A shuffle index that gives zero. It still does with 8 added.
pub(crate) const NO_BYTE: u8 = 0x80;

/// The defaults are for 128-bit vectors. Wider ones work in blocks of 128 bits, so `pack` undoes
/// `zip` and nothing crosses a block.
pub(crate) trait Isa: Simd {
    /// Each block's bytes at these indices; zero where the index has its top bit set.
    #[inline(always)]
    fn shuffle(self, bytes: Self::u8s, indices: Self::u8s) -> Self::u8s {
        bytes.swizzle_dyn_precise(indices)
    }

    /// Interleaves the low halves of each block, and the high halves.
    #[inline(always)]
    fn zip(self, even: Self::u8s, odd: Self::u8s) -> [Self::u8s; 2] {
        [even.zip_low(odd), even.zip_high(odd)]
    }

    /// Narrows values below 32768 to bytes, saturating.
    #[inline(always)]
    fn pack(self, low: Self::u16s, high: Self::u16s) -> Self::u8s {
        low.saturating_narrow(high)
    }

    /// The upper 16 bits of each product.
    #[inline(always)]
    fn mul_high(self, left: Self::u16s, right: Self::u16s) -> Self::u16s {
        let (low, high) = left.widening_mul(right);
        low.bitcast::<Self::u16s>()
            .unzip_high(high.bitcast::<Self::u16s>())
    }

    /// The sum of each pair's two products, plus 128. A pair's weights add up to 255.
    #[inline(always)]
    fn mix_pairs(self, values: Self::u8s, weights: Self::u8s) -> Self::u16s {
        values.pairwise_dot_product(weights) + 128
    }

    /// Whether no bit is set in both.
    #[inline(always)]
    fn are_disjoint(self, left: Self::u8s, right: Self::u8s) -> bool {
        (left & right).bitcast::<Self::u32s>().simd_eq(0).all_true()
    }

    /// `floor` where the value is below it or NaN.
    #[inline(always)]
    fn at_least(self, value: Self::f32s, floor: Self::f32s) -> Self::f32s {
        value.simd_gt(floor).select(value, floor)
    }
}
