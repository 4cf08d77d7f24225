//! A format's stored bits. The library keeps its table private, but a format's name lists the
//! fields from the lowest bit.

use blend_core::Format;

/// Where one channel is stored.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    shift: u32,
    pub(crate) bits: u32,
    is_swapped: bool,
}

/// Whether the format's name has this word, such as `UINT` or `SRGB`.
pub(crate) fn is(format: Format, word: &str) -> bool {
    format.name().split('_').any(|it| it == word)
}

/// For red, green, blue and alpha. Luminance stores red.
pub(crate) fn of(format: Format) -> [Option<Field>; 4] {
    let layout = format.name().split('_').next().unwrap_or_default();
    let letters = layout.chars().filter(char::is_ascii_alphabetic);
    let widths = layout
        .split(char::is_alphabetic)
        .filter_map(|it| it.parse().ok());
    let is_swapped = is(format, "SWAPPED");
    let (mut fields, mut shift) = ([None; 4], 0);
    for (letter, bits) in letters.zip(widths) {
        if let Some(channel) = "RGBA".find(if letter == 'L' { 'R' } else { letter }) {
            fields[channel] = Some(Field {
                shift,
                bits,
                is_swapped,
            });
        }
        shift += bits;
    }
    fields
}

impl Field {
    pub(crate) fn read(self, pixel: &[u8]) -> u32 {
        let word = match (pixel, &pixel[self.shift as usize / 8..]) {
            (&[high, low], _) if self.is_swapped => {
                u32::from_le_bytes([low, high, 0, 0]) >> (self.shift & !7)
            }
            // No field spans more than four bytes.
            (_, &[first, second, third, fourth, ..]) => {
                u32::from_le_bytes([first, second, third, fourth])
            }
            (_, rest) => rest
                .iter()
                .rev()
                .fold(0, |word, &byte| word << 8 | u32::from(byte)),
        };
        (word >> (self.shift % 8)) & (u32::MAX >> (32 - self.bits))
    }

    /// An integer's lowest eight bits, or all of a narrower one's, as a brightness.
    #[inline]
    pub(crate) fn brightness(self, pixel: &[u8]) -> u8 {
        match self.bits {
            8.. if self.shift.is_multiple_of(8) => pixel[self.shift as usize / 8],
            8.. => self.read(pixel) as u8,
            bits => (self.read(pixel) * 255 / ((1 << bits) - 1)) as u8,
        }
    }
}

#[cfg(test)]
mod tests {
    use blend_core::{BlendState, Blender};

    use super::*;

    #[test]
    fn each_field_is_where_the_library_stores_its_channel() -> crate::Result<()> {
        for &format in Format::ALL {
            let blender = Blender::new(BlendState::REPLACE, format)?;
            for lit in 0..4 {
                let mut color = [0.0f32; 4];
                color[lit] = 1.0;
                let mut pixel = vec![0; format.bytes_per_pixel()];
                blender.blend_pixel(color, None, &mut pixel)?;

                let set_bits: u32 = pixel.iter().map(|byte| byte.count_ones()).sum();
                let in_field = of(format)[lit].map_or(0, |it| it.read(&pixel).count_ones());
                assert_eq!(in_field, set_bits, "channel {lit} of {format}");
            }
        }
        Ok(())
    }
}
