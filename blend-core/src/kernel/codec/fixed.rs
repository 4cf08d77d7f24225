//! UNORM, SNORM and UINT channels. `max` is the field's mask.

use crate::simd::Lanes;

#[inline(always)]
pub(super) fn decode_unorm<L: Lanes>(lanes: L, code: L::Word, max: u32) -> L::Float {
    divide(lanes, lanes.convert(code), max)
}

/// Rounds a value from 0 to 1.
#[inline(always)]
pub(super) fn encode_unit<L: Lanes>(lanes: L, value: L::Float, max: u32) -> L::Word {
    lanes.truncate(value * lanes.float(max as f32) + lanes.float(0.5))
}

/// The nearest byte, always. In f32 a value just under a half can round up to it, so the
/// candidate's lower edge is checked: `256 v - edge < v` is `255 v < edge` without rounding.
#[inline(always)]
pub(crate) fn encode_byte<L: Lanes>(lanes: L, value: L::Float) -> L::Word {
    let value = lanes.clamp_unit(value);
    if const { L::FUSES } {
        // Adding 2²³ leaves no fraction, and a fused product is not rounded before it.
        return lanes.to_bits(lanes.fused(value, 255.0, lanes.float(8_388_608.0)))
            & lanes.word(0xff);
    }
    let candidate = encode_unit(lanes, value, 255);
    let edge = lanes.convert(candidate) - lanes.float(0.5);
    let is_high = lanes.less(value * lanes.float(256.0) - edge, value);
    candidate - lanes.select(is_high, lanes.word(1), lanes.word(0))
}

#[inline(always)]
pub(super) fn decode_snorm<L: Lanes>(lanes: L, code: L::Word, max: u32) -> L::Float {
    let sign = max / 2 + 1;
    let signed = lanes.convert(code ^ lanes.word(sign)) - lanes.float(sign as f32);
    lanes.at_least(divide(lanes, signed, max / 2), -1.0)
}

#[inline(always)]
pub(super) fn encode_snorm<L: Lanes>(lanes: L, value: L::Float, max: u32) -> L::Word {
    let value = lanes.clamp_signed(value);
    let magnitude = encode_unit(lanes, lanes.abs(value), max / 2);
    let negated = (lanes.word(max + 1) - magnitude) & lanes.word(max);
    lanes.select(lanes.less(value, lanes.float(0.0)), negated, magnitude)
}

#[inline(always)]
pub(super) fn decode_uint<L: Lanes>(lanes: L, code: L::Word) -> L::Float {
    lanes.convert(code >> 16) * lanes.float(65536.0) + lanes.convert(code & lanes.word(0xffff))
}

#[inline(always)]
pub(super) fn encode_uint<L: Lanes>(lanes: L, value: L::Float, max: u32) -> L::Word {
    lanes.saturate(lanes.at_most(lanes.at_least(value, 0.0), max as f32))
}

/// The correctly rounded quotient by `max`, one less than a power of two, without dividing: the
/// first product is exact, and the second is too small for its own rounding to matter.
#[inline(always)]
fn divide<L: Lanes>(lanes: L, code: L::Float, max: u32) -> L::Float {
    let max = f64::from(max);
    let (head, tail) = (1.0 / (max + 1.0), 1.0 / (max * (max + 1.0)));
    let small = code * lanes.float(tail as f32);
    if const { L::FUSES } {
        lanes.fused(code, head as f32, small)
    } else {
        code * lanes.float(head as f32) + small
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::OneLane;

    #[test]
    fn every_code_decodes_to_the_nearest_float() {
        for bits in [1, 2, 4, 5, 6, 7, 8, 10, 16] {
            let max = (1 << bits) - 1;
            for code in 0..=max {
                assert_eq!(
                    decode_unorm(OneLane, code, max),
                    code as f32 / max as f32,
                    "{code}/{max}"
                );
            }
        }
    }

    #[test]
    fn floats_beside_every_edge_round_to_the_nearest_byte() {
        for byte in 0..255 {
            let edge = ((f64::from(byte) + 0.5) / 255.0) as f32;
            for value in (edge.to_bits() - 300..edge.to_bits() + 300).map(f32::from_bits) {
                assert_eq!(
                    encode_byte(OneLane, value) as u8,
                    (f64::from(value) * 255.0 + 0.5) as u8,
                    "{value}"
                );
            }
        }
    }
}
