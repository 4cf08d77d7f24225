//! What a blit reads its colours from.

use crate::pixel::{Color, Error, Format, Surface, Texel};

/// A source, a second source or a tint: a [`Surface`] in any format, or one solid colour.
///
/// Values are converted as a shader would sample them, so an sRGB source is decoded and a UNORM
/// source is linear. A UINT target takes its own format, the bytes of RGBA8 or BGRA8, or f32
/// values, which are truncated and clamped; a UINT source goes onto its own format only.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a>(pub(crate) Kind<'a>);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Kind<'a> {
    Surface(Surface<'a>),
    Solid(Texel),
}

impl Source<'_> {
    /// One colour everywhere.
    #[inline]
    pub fn solid<C: Color>(color: C) -> Self {
        Self(Kind::Solid(Texel::of(color)))
    }

    /// One stored pixel everywhere, such as a 32-bit integer that no f32 holds.
    ///
    /// # Errors
    ///
    /// `pixel` is not one pixel long.
    #[inline]
    pub fn solid_pixel(pixel: &[u8], format: Format) -> Result<Self, Error> {
        Error::expect_len("solid pixel", format.bytes_per_pixel(), pixel.len())?;
        Ok(Self(Kind::Solid(Texel::new(pixel, format))))
    }
}

impl<'a> Source<'a> {
    #[inline(always)]
    pub(super) fn surface(self) -> Option<Surface<'a>> {
        match self.0 {
            Kind::Surface(surface) => Some(surface),
            Kind::Solid(_) => None,
        }
    }

    #[inline(always)]
    pub(super) fn format(self) -> Format {
        match self.0 {
            Kind::Surface(surface) => surface.format(),
            Kind::Solid(texel) => texel.format,
        }
    }

    #[inline(always)]
    pub(super) fn is_straight(self) -> bool {
        matches!(self.0, Kind::Surface(surface) if surface.geometry.is_straight)
    }
}

impl<'a> From<Surface<'a>> for Source<'a> {
    #[inline]
    fn from(surface: Surface<'a>) -> Self {
        Self(Kind::Surface(surface))
    }
}
