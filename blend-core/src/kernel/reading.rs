//! What is done to decoded values before they are used: the rules of range, in one place.

use super::codec::{self, Codec, Number, srgb};
use crate::pixel::{A, Format, Texel, byte_to_float, float_to_byte};
use crate::simd::{Lanes, OneLane};
use crate::state::SrgbBlending;

/// How to read one input: decode it as `number`, then apply `step`.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) codec: &'static Codec,
    pub(super) number: Number,
    pub(super) step: Step,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Nothing,
    FlushDenormals,
    ClampUnit,
    ClampSigned,
    EncodeSrgb,
    /// Back from 0..=1 to the stored bytes, as integers.
    ByteCodes,
}

impl Reading {
    /// As a shader samples it.
    #[inline]
    pub(super) fn sample(format: Format) -> Self {
        let codec = Codec::of(format);
        Self {
            codec,
            number: codec.number,
            step: Step::Nothing,
        }
    }

    /// For storing in `target` without arithmetic. Encoding does the clamping.
    #[inline]
    pub(super) fn to_store(format: Format, target: Format) -> Self {
        let reading = Self::sample(format);
        match (reading.number, Codec::of(target).number) {
            (Number::Byte, Number::Uint) => reading.then(Step::ByteCodes),
            _ => reading,
        }
    }

    /// For float arithmetic on `target`.
    #[inline]
    pub(super) fn operand(format: Format, target: Format) -> Self {
        let reading = Self::sample(format);
        reading.then(match Codec::of(target).number {
            Number::Float | Number::SmallFloat if reading.number == Number::Float => {
                Step::FlushDenormals
            }
            Number::Snorm if reading.number.is_float() => Step::ClampSigned,
            Number::Unorm | Number::Srgb if !format.packing().is_unit_range() => Step::ClampUnit,
            _ => Step::Nothing,
        })
    }

    /// The same for the first source and the destination, which may be blended encoded.
    #[inline]
    pub(super) fn color(format: Format, target: Format, srgb: SrgbBlending) -> Self {
        let reading = Self::sample(format);
        if srgb == SrgbBlending::Linear || Codec::of(target).number != Number::Srgb {
            Self::operand(format, target)
        } else if reading.number == Number::Srgb {
            Self {
                number: Number::Byte,
                ..reading
            }
        } else {
            reading.then(Step::EncodeSrgb)
        }
    }

    #[inline(never)]
    pub(super) fn read(self, texel: Texel) -> [f32; 4] {
        let color = match texel.format {
            Format::Rgba32Float => bytemuck::cast(texel.bytes),
            Format::Rgba8Unorm => texel.word().map(byte_to_float),
            _ => codec::any::decode(
                OneLane,
                self.codec,
                self.number,
                &bytemuck::cast(texel.bits()),
            ),
        };
        self.step.apply(color)
    }

    /// The number that stores a colour.
    pub(super) fn write(self, color: [f32; 4]) -> u128 {
        bytemuck::cast(codec::any::encode(OneLane, self.codec, self.number, &color))
    }

    #[inline]
    pub(super) fn then(self, step: Step) -> Self {
        Self { step, ..self }
    }
}

pub(super) fn to_floats(texel: Texel) -> [f32; 4] {
    Reading::sample(texel.format).read(texel)
}

/// Red, green, blue and alpha as the nearest 8-bit values.
#[inline]
pub(super) fn to_bytes(texel: Texel) -> [u8; 4] {
    let packing = texel.format.packing();
    if !packing.is_linear_bytes {
        return to_floats(texel).map(float_to_byte);
    }
    core::array::from_fn(|channel| match packing.fields[channel].byte() {
        Some(byte) => texel.bytes[byte],
        None if channel == A => u8::MAX,
        None => 0,
    })
}

/// The number that stores a pixel in another format.
pub(super) fn convert(texel: Texel, to: Format) -> u128 {
    if texel.format == to {
        return texel.bits();
    }
    Reading::sample(to).write(Reading::to_store(texel.format, to).read(texel))
}

/// What a shader that multiplies the two would output.
pub(super) fn tinted(source: Texel, tint: Texel) -> Texel {
    let (source, tint) = (to_floats(source), to_floats(tint));
    Texel::of::<[f32; 4]>(core::array::from_fn(|channel| {
        source[channel] * tint[channel]
    }))
}

impl Step {
    #[inline]
    pub(super) fn apply(self, mut color: [f32; 4]) -> [f32; 4] {
        for (channel, value) in color.iter_mut().enumerate() {
            self.apply_to_channel(OneLane, channel, [value].into_iter());
        }
        color
    }

    /// The loop is inside the choice of step.
    #[inline(always)]
    pub(super) fn apply_to_channel<'a, L: Lanes<Float: 'a>>(
        self,
        lanes: L,
        channel: usize,
        values: impl Iterator<Item = &'a mut L::Float>,
    ) {
        // Not `for_each`: a closure would be compiled without the caller's instruction set.
        macro_rules! each {
            (|$value:ident| $result:expr) => {
                for slot in values {
                    let $value = *slot;
                    *slot = $result;
                }
            };
        }
        match self {
            Self::Nothing => {}
            Self::FlushDenormals => each!(|value| lanes.flush(value)),
            Self::EncodeSrgb if channel != A => each!(|value| srgb::encode(lanes, value)),
            Self::ClampUnit | Self::EncodeSrgb => each!(|value| lanes.clamp_unit(value)),
            Self::ClampSigned => each!(|value| lanes.clamp_signed(value)),
            Self::ByteCodes => each!(|value| value * lanes.float(255.0) + lanes.float(0.5)),
        }
    }
}
