//! What a format tells its users about its channels.

use super::Format;
use crate::pixel::{Channel, Error};

/// What the bits of a [`Format`]'s channels stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Encoding {
    /// Even steps from 0 to 1.
    Unorm,
    /// Colour from 0 to 1 on the sRGB curve. Alpha is UNORM.
    Srgb,
    /// Even steps from -1 to 1, in two's complement.
    Snorm,
    /// Floating-point numbers of 32, 16, 11 or 10 bits.
    Float,
    /// Unsigned integers, which do not blend.
    Uint,
}

impl Format {
    /// What the channels' bits stand for.
    #[inline]
    pub const fn encoding(self) -> Encoding {
        self.packing().encoding
    }

    /// How many bits store a channel, or 0 if none do. Luminance stores red alone.
    #[inline]
    pub const fn channel_width(self, channel: Channel) -> u32 {
        let packing = self.packing();
        if packing.stores(channel as usize) {
            packing.fields[channel as usize].bits as u32
        } else {
            0
        }
    }

    /// The bits that store a channel in one pixel, shifted down and not decoded, or 0 if none do.
    ///
    /// ```
    /// use blend_core::{Channel, Encoding, Format};
    ///
    /// let format = Format::B5G6R5Unorm;
    /// assert_eq!((format.encoding(), format.channel_width(Channel::Green)), (Encoding::Unorm, 6));
    /// assert_eq!(format.read_channel(Channel::Green, &0x07e0_u16.to_le_bytes())?, 63);
    /// # Ok::<(), blend_core::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// `pixel` is not one pixel long.
    #[inline]
    pub fn read_channel(self, channel: Channel, pixel: &[u8]) -> Result<u32, Error> {
        Error::expect_len("pixel", self.bytes_per_pixel(), pixel.len())?;
        let (packing, channel) = (self.packing(), channel as usize);
        if !packing.stores(channel) {
            return Ok(0);
        }
        // No field crosses from one 32-bit word into the next.
        let field = packing.fields[channel];
        let bytes = pixel[usize::from(field.offset / 32 * 4)..].iter().take(4);
        let word = bytes.rfold(0, |word, &byte| word << 8 | u32::from(byte));
        Ok((packing.in_order(word.into()) as u32 >> (field.offset % 32)) & field.max())
    }
}
