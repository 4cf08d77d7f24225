//! What a blit reads its colours from.

use crate::kernel::codec::read_pixel;
use crate::pixel::{Color, Error, Format, Surface};

/// A first or second source: a [`Surface`] in any format, or one solid colour.
///
/// Values are converted as a shader would sample them, so an sRGB source is decoded and a UNORM
/// source is linear. A UINT target takes its own format, the bytes of RGBA8 or BGRA8, or f32
/// values, which are truncated and clamped; a UINT source goes onto its own format only.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a>(pub(crate) Kind<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind<'a> {
    Surface(Surface<'a>),
    Solid { pixel: [u8; 16], format: Format },
}

impl Source<'_> {
    /// One colour everywhere.
    #[inline]
    pub fn solid<C: Color>(color: C) -> Self {
        Self::repeat(bytemuck::bytes_of(&color), C::FORMAT)
    }

    /// One stored pixel everywhere, such as a 32-bit integer that no f32 holds.
    ///
    /// # Errors
    ///
    /// `pixel` is not one pixel long.
    pub fn solid_pixel(pixel: &[u8], format: Format) -> Result<Self, Error> {
        Error::expect_len("solid pixel", format.bytes_per_pixel(), pixel.len())?;
        Ok(Self::repeat(pixel, format))
    }

    #[inline]
    fn repeat(pixel: &[u8], format: Format) -> Self {
        Self(Kind::Solid {
            pixel: read_pixel(pixel).to_le_bytes(),
            format,
        })
    }
}

impl<'a> From<Surface<'a>> for Source<'a> {
    #[inline]
    fn from(surface: Surface<'a>) -> Self {
        Self(Kind::Surface(surface))
    }
}
