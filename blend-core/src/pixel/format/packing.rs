//! Where a pixel's channels are, and how their bits are to be read.

use crate::pixel::{A, B, G, R};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Packing {
    pub(crate) encoding: Encoding,
    /// Red, green, blue and alpha.
    pub(crate) fields: [Field; 4],
    /// A pixel's size is a power of two, so lengths are checked without dividing.
    pub(crate) bytes_log2: u8,
    /// Every channel is a linear UNORM byte.
    pub(crate) is_linear_bytes: bool,
    /// Each channel's bits, repeated for each pixel in 16 bytes.
    channel_bits: [u128; 4],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Unorm,
    /// Colour only: alpha is UNORM.
    Srgb,
    Snorm,
    Float,
    Uint,
}

/// A channel's bits within the little-endian pixel. An absent channel has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Field {
    pub(crate) offset: u8,
    pub(crate) bits: u8,
}

impl Packing {
    /// Reads fields such as `B5G6R5`, at compile time. `X` is padding.
    pub(super) const fn parse(encoding: Encoding, text: &str) -> Self {
        let mut fields = [Field { offset: 0, bits: 0 }; 4];
        let (mut rest, mut offset) = (text.as_bytes(), 0);
        let mut is_linear_bytes = matches!(encoding, Encoding::Unorm);
        while let [letter, digits @ ..] = rest {
            let mut bits = 0;
            rest = digits;
            while let [digit @ b'0'..=b'9', after @ ..] = rest {
                bits = bits * 10 + (*digit - b'0');
                rest = after;
            }
            let field = Field { offset, bits };
            match letter {
                b'R' => fields[R] = field,
                b'G' => fields[G] = field,
                b'B' => fields[B] = field,
                b'A' => fields[A] = field,
                _ => {}
            }
            offset += bits;
            is_linear_bytes &= bits == 8;
        }
        assert!(offset.is_power_of_two() && offset >= 8);
        let first_bits = u128::MAX / (u128::MAX >> (128 - offset));
        let (mut channel_bits, mut channel) = ([0; 4], 0);
        while channel < 4 {
            channel_bits[channel] =
                first_bits * ((fields[channel].max() as u128) << fields[channel].offset);
            channel += 1;
        }
        Self {
            encoding,
            fields,
            bytes_log2: (offset / 8).ilog2() as u8,
            is_linear_bytes,
            channel_bits,
        }
    }

    #[inline]
    pub(crate) const fn bytes(&self) -> usize {
        1 << self.bytes_log2
    }

    pub(crate) fn has_padding(&self) -> bool {
        self.fields
            .iter()
            .map(|field| usize::from(field.bits))
            .sum::<usize>()
            < 8 * self.bytes()
    }

    /// Whether every value lies from 0 to 1.
    #[inline]
    pub(crate) fn is_unit_range(&self) -> bool {
        matches!(self.encoding, Encoding::Unorm | Encoding::Srgb)
    }

    #[inline]
    pub(crate) fn is_f32(&self) -> bool {
        self.encoding == Encoding::Float && self.fields[R].bits == 32
    }

    /// The bits that a mask lets through, repeated for each pixel in 16 bytes.
    #[inline]
    pub(crate) fn written_bits(&self, writes: impl Fn(usize) -> bool) -> u128 {
        (0..4).fold(0, |bits, channel| {
            bits | if writes(channel) {
                self.channel_bits[channel]
            } else {
                0
            }
        })
    }
}

impl Field {
    #[inline]
    pub(crate) const fn is_present(self) -> bool {
        self.bits != 0
    }

    /// All of the field's bits, shifted down.
    #[inline]
    pub(crate) const fn max(self) -> u32 {
        ((1u64 << self.bits) - 1) as u32
    }

    /// Which byte holds the field, if it is a byte.
    #[inline]
    pub(crate) const fn byte(self) -> Option<usize> {
        if self.bits == 8 {
            Some(self.offset as usize / 8)
        } else {
            None
        }
    }
}
