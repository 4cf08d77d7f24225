//! f16, f11 and f10: five bits of exponent, and a sign only in f16.

use crate::simd::Lanes;

const F32_MANTISSA: u32 = 23;
const SMALLEST_NORMAL: f32 = 1.0 / 16384.0;
const EXPONENT_MASK: u32 = 0x1f;

#[inline(always)]
pub(super) fn decode<L: Lanes>(lanes: L, code: L::Word, bits: u8) -> L::Float {
    let mantissa = mantissa_bits(bits);
    let magnitude = (code & lanes.word(0x7fff)) << (F32_MANTISSA - mantissa);
    // Read with the exponent one too high, a normal value is doubled, and a denormal one has the
    // smallest normal added. No f32 denormal arises, which some CPUs are slow at.
    let raised = lanes.with_bits(magnitude + lanes.word(SMALLEST_NORMAL.to_bits()));
    let is_denormal = lanes.less(raised, lanes.float(2.0 * SMALLEST_NORMAL));
    let finite = lanes.pick(
        is_denormal,
        raised - lanes.float(SMALLEST_NORMAL),
        raised * lanes.float(0.5),
    );
    let is_finite = lanes.less(finite, lanes.float(65536.0));
    let special = lanes.select(
        is_finite,
        lanes.word(0),
        lanes.word(f32::INFINITY.to_bits()),
    );
    lanes.with_bits(lanes.to_bits(finite) | special | ((code & lanes.word(0x8000)) << 16))
}

/// Rounds toward zero, so only an infinity gives an infinity.
#[inline(always)]
pub(super) fn encode<L: Lanes>(lanes: L, value: L::Float, bits: u8) -> L::Word {
    let (mantissa, is_signed) = (mantissa_bits(bits), bits == 16);
    let magnitude = lanes.at_least(if is_signed { lanes.abs(value) } else { value }, 0.0);
    let infinity = EXPONENT_MASK << mantissa;

    // The code is a count of steps: those below the smallest normal, plus those above it.
    let steps_per_unit = (1 << mantissa) as f32 / SMALLEST_NORMAL;
    let below =
        lanes.truncate(lanes.at_most(magnitude, SMALLEST_NORMAL) * lanes.float(steps_per_unit));
    let normal = lanes.at_most(lanes.at_least(magnitude, SMALLEST_NORMAL), 65535.0);
    let above = (lanes.to_bits(normal) - lanes.word(SMALLEST_NORMAL.to_bits()))
        >> (F32_MANTISSA - mantissa);

    let is_infinite = lanes.equal(magnitude, lanes.float(f32::INFINITY));
    let number = lanes.select(is_infinite, lanes.word(infinity), below + above);
    let code = lanes.select(
        lanes.equal(value, value),
        number,
        lanes.word(infinity | 1 << (mantissa - 1)),
    );
    if is_signed {
        code | ((lanes.to_bits(value) >> 16) & lanes.word(0x8000))
    } else {
        code
    }
}

#[inline(always)]
const fn mantissa_bits(bits: u8) -> u32 {
    if bits == 16 { 10 } else { bits as u32 - 5 }
}
