//! What is done to decoded values before they are used: the rules of range, in one place.

use crate::kernel::codec::encode_srgb;
use crate::pixel::{Encoding, Format};
use crate::simd::Lanes;
use crate::state::SrgbBlending;

/// How to read one input: decode it as `format`, then apply `step`.
#[derive(Clone, Copy)]
pub(super) struct Reading {
    pub(super) format: Format,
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
    /// For storing in `target` without arithmetic. Encoding does the clamping.
    #[inline]
    pub(super) fn to_store(format: Format, target: Format) -> Self {
        let is_codes =
            target.packing().encoding == Encoding::Uint && format.packing().is_linear_bytes;
        Self {
            format,
            step: if is_codes {
                Step::ByteCodes
            } else {
                Step::Nothing
            },
        }
    }

    /// For float arithmetic on `target`.
    #[inline]
    pub(super) fn operand(format: Format, target: Format) -> Self {
        let packing = format.packing();
        let step = match target.packing().encoding {
            Encoding::Float if packing.is_f32() => Step::FlushDenormals,
            Encoding::Snorm if packing.encoding == Encoding::Float => Step::ClampSigned,
            Encoding::Unorm | Encoding::Srgb if !packing.is_unit_range() => Step::ClampUnit,
            _ => Step::Nothing,
        };
        Self { format, step }
    }

    /// The same for the first source and the destination, which may be blended encoded.
    #[inline]
    pub(super) fn color(format: Format, target: Format, srgb: SrgbBlending) -> Self {
        if srgb == SrgbBlending::Linear || target.packing().encoding != Encoding::Srgb {
            return Self::operand(format, target);
        }
        match format.without_srgb() {
            Some(already_encoded) => Self {
                format: already_encoded,
                step: Step::Nothing,
            },
            None => Self {
                format,
                step: Step::EncodeSrgb,
            },
        }
    }
}

impl Step {
    #[inline(always)]
    pub(super) fn apply<L: Lanes>(self, lanes: L, [r, g, b, a]: [L::Float; 4]) -> [L::Float; 4] {
        // Not `map`: a closure would be compiled without the caller's instruction set.
        macro_rules! each {
            ($method:ident) => {
                [
                    lanes.$method(r),
                    lanes.$method(g),
                    lanes.$method(b),
                    lanes.$method(a),
                ]
            };
        }
        match self {
            Self::Nothing => [r, g, b, a],
            Self::FlushDenormals => each!(flush),
            Self::ClampUnit => each!(clamp_unit),
            Self::ClampSigned => each!(clamp_signed),
            Self::EncodeSrgb => [
                encode_srgb(lanes, r),
                encode_srgb(lanes, g),
                encode_srgb(lanes, b),
                lanes.clamp_unit(a),
            ],
            Self::ByteCodes => {
                let (max, half) = (lanes.float(255.0), lanes.float(0.5));
                [
                    r * max + half,
                    g * max + half,
                    b * max + half,
                    a * max + half,
                ]
            }
        }
    }
}
