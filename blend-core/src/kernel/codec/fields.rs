//! A pixel's words to its channels' values, and back.

use super::table::{ANY, Codec, Number, is};
use super::{fixed, small_float, srgb};
use crate::pixel::A;
use crate::simd::Lanes;

/// Runs the body for each channel that passes the test, which only [`ANY`] need make.
macro_rules! for_channels {
    ($kind:ident, $channel:ident if $test:expr => $body:expr) => {
        for $channel in 0..const {
            if $kind == ANY {
                4
            } else {
                Codec::of_kind($kind).channels
            }
        } {
            if const { $kind != ANY } || $test {
                $body;
            }
        }
    };
}

/// Tests for one of these numbers, as [`is`] does.
macro_rules! holds {
    ($kind:ident, $number:ident, $pattern:pat) => {
        const { $kind == ANY || matches!(Codec::of_kind($kind).number, $pattern) }
        &&(const { $kind != ANY } || matches!($number, $pattern))
    };
}

/// `number` is the codec's own, unless sRGB is to be read without its curve.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn decode<const KIND: usize, L: Lanes>(
    lanes: L,
    codec: &Codec,
    number: Number,
    words: &[L::Word; 4],
) -> [L::Float; 4] {
    let mut color = lanes.color([0.0, 0.0, 0.0, 1.0]);
    macro_rules! each {
        (|$channel:ident, $code:ident| $value:expr) => {
            for_channels!(KIND, $channel if codec.bits[$channel] != 0 => color[$channel] = {
                let $code = extract::<KIND, L>(lanes, codec, words, $channel);
                $value
            })
        };
    }
    let scales = |channel: usize| (codec.head[channel], codec.tail[channel]);
    if holds!(KIND, number, Number::Unorm | Number::Byte) {
        each!(|channel, code| fixed::decode(lanes, code, scales(channel)));
    } else if holds!(KIND, number, Number::Srgb) {
        for (value, shift) in color.iter_mut().zip(codec.shift).take(A) {
            *value = srgb::decode(lanes, words[0], shift as usize / 8);
        }
        if is!(KIND, |codec| codec.channels == 4) {
            color[A] = fixed::decode(lanes, extract::<KIND, L>(lanes, codec, words, A), scales(A));
        }
    } else if holds!(KIND, number, Number::Snorm) {
        for_channels!(KIND, channel if codec.bits[channel] != 0 => {
            let (word, spare) = (words[codec.word[channel] % 2], 32 - codec.bits[channel]);
            let code = lanes.shift_signed(word << (spare - codec.shift[channel]), spare);
            color[channel] = lanes.larger(fixed::decode(lanes, code, scales(channel)), lanes.float(-1.0));
        });
    } else if holds!(KIND, number, Number::SmallFloat) {
        each!(|channel, code| small_float::decode(
            lanes,
            code << small_float::dropped(codec.bits[channel])
        ));
    } else if holds!(KIND, number, Number::Float) {
        for_channels!(KIND, channel if codec.bits[channel] != 0 => color[channel] = lanes.with_bits(words[channel]));
    }
    color
}

/// Clamps and rounds. A UINT is truncated.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn encode<const KIND: usize, L: Lanes>(
    lanes: L,
    codec: &Codec,
    number: Number,
    color: &[L::Float; 4],
) -> [L::Word; 4] {
    let mut words = [lanes.word(0); 4];
    macro_rules! each {
        (|$channel:ident, $value:ident| $code:expr) => {
            for_channels!(KIND, $channel if codec.one[$channel] != 0.0 => {
                let $value = color[$channel];
                deposit::<KIND, L>(codec, $code, $channel, &mut words)
            })
        };
    }
    if holds!(KIND, number, Number::Unorm) {
        each!(|channel, value| fixed::encode_unit(
            lanes,
            lanes.clamp_unit(value),
            lanes.float(codec.one[channel])
        ));
    } else if holds!(KIND, number, Number::Srgb) {
        each!(|channel, value| {
            let value = if channel == A {
                lanes.clamp_unit(value)
            } else {
                srgb::encode(lanes, value)
            };
            fixed::encode_unit(lanes, value, lanes.float(255.0))
        });
    } else if holds!(KIND, number, Number::Byte) {
        each!(|channel, value| fixed::encode_byte(lanes, value));
    } else if holds!(KIND, number, Number::Snorm) {
        each!(
            |channel, value| fixed::encode_signed(lanes, value, codec.one[channel])
                & lanes.word(codec.mask[channel])
        );
    } else if holds!(KIND, number, Number::SmallFloat) {
        each!(|channel, value| small_float::encode(
            lanes,
            value,
            is!(KIND, |codec| codec.channels != 3)
        ) >> small_float::dropped(codec.bits[channel]));
    } else if holds!(KIND, number, Number::Float) {
        for_channels!(KIND, channel if codec.one[channel] != 0.0 => words[channel] = lanes.to_bits(color[channel]));
    } else if holds!(KIND, number, Number::Uint) {
        each!(|channel, value| lanes
            .saturate(lanes.at_most(lanes.at_least(value, 0.0), codec.one[channel])));
    }
    words
}

#[inline(always)]
pub(crate) fn extract<const KIND: usize, L: Lanes>(
    lanes: L,
    codec: &Codec,
    words: &[L::Word; 4],
    channel: usize,
) -> L::Word {
    let word = words[place::<KIND>(codec, channel)];
    let is_in_place = const {
        let first = Codec::of_kind(KIND);
        KIND != ANY && first.size < 4 && matches!(first.number, Number::Unorm)
    };
    (if is_in_place {
        word
    } else {
        word >> codec.down[channel]
    }) & lanes.word(codec.mask[channel])
}

#[inline(always)]
pub(crate) fn deposit<const KIND: usize, L: Lanes>(
    codec: &Codec,
    code: L::Word,
    channel: usize,
    words: &mut [L::Word; 4],
) {
    let word = &mut words[place::<KIND>(codec, channel)];
    *word = *word | (code << codec.shift[channel]);
}

#[inline(always)]
fn place<const KIND: usize>(codec: &Codec, channel: usize) -> usize {
    if const { KIND != ANY && Codec::of_kind(KIND).size <= 4 } {
        0
    } else {
        codec.word[channel] % 4
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pixel::Format;
    use crate::simd::OneLane;

    #[test]
    fn every_code_decodes_to_the_nearest_float() {
        for &format in Format::ALL {
            let codec = Codec::of(format);
            let is_signed = codec.number == Number::Snorm;
            if !(is_signed || matches!(codec.number, Number::Unorm | Number::Byte)) {
                continue;
            }
            for (channel, field) in format.packing().fields.into_iter().enumerate() {
                let max = field.max() >> u32::from(is_signed);
                for code in 1..=max {
                    let words = bytemuck::cast(u128::from(code) << field.offset);
                    let value = decode::<ANY, _>(OneLane, codec, codec.number, &words)[channel];
                    assert_eq!(value, code as f32 / max as f32, "{code}/{max} in {format}");
                }
            }
        }
    }
}
