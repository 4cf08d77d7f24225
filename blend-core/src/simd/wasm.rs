//! The WebAssembly instructions behind [`Isa`].

use core::arch::wasm32::*;

use fearless_simd::WasmSimd128;
use fearless_simd::prelude::*;

use super::Isa;

impl Isa for WasmSimd128 {
    const MIXES_PAIRS: bool = false;

    #[inline(always)]
    fn pack(self, low: Self::u16s, high: Self::u16s) -> Self::u8s {
        u8x16_narrow_i16x8(low.into(), high.into()).simd_into(self)
    }

    #[inline(always)]
    fn pack_words(self, [first, second, third, fourth]: [Self::u32s; 4]) -> Self::u8s {
        let early = i16x8_narrow_i32x4(first.into(), second.into());
        let late = i16x8_narrow_i32x4(third.into(), fourth.into());
        u8x16_narrow_i16x8(early, late).simd_into(self)
    }

    #[inline(always)]
    fn mul_rounding(self, left: Self::u16s, fraction: Self::u16s) -> Self::u16s {
        i16x8_q15mulr_sat(left.into(), fraction.into()).simd_into(self)
    }

    #[inline(always)]
    fn are_disjoint(self, left: Self::u8s, right: Self::u8s) -> bool {
        !v128_any_true((left & right).into())
    }

    // The plain `min` and `max` pass NaN on, which takes an x86 engine eight instructions. These
    // give their first operand when either is NaN.
    #[inline(always)]
    fn at_least(self, value: Self::f32s, floor: Self::f32s) -> Self::f32s {
        f32x4_pmax(floor.into(), value.into()).simd_into(self)
    }

    #[inline(always)]
    fn smaller(self, left: Self::f32s, right: Self::f32s) -> Self::f32s {
        f32x4_pmin(left.into(), right.into()).simd_into(self)
    }
}
