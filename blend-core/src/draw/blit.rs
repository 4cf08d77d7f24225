//! What to draw and where: checked against the target, then clipped.

use core::ops::Range;

use super::source::{Kind, Source};
use crate::kernel::{Feed, Inputs, Job, Plan, Rows};
use crate::pixel::{Encoding, Error, Format, Surface, SurfaceMut};

/// The inputs of one [`Blender::blit`](crate::Blender::blit), and their place on the target.
///
/// Its surfaces all have one size. That is the target's too, unless [`at`](Self::at) places
/// them. Solid colours alone fill the whole target; [crop](SurfaceMut::crop) it to fill less.
///
/// ```
/// use blend_core::{BlendState, Blender, Blit, Format, Layout, Surface, SurfaceMut};
///
/// let red = [[255u8, 0, 0, 255]; 4];
/// let sprite = Surface::new(&red, Layout::new(Format::Rgba8Unorm, 2, 2))?;
/// let mut frame = [0u16; 4];
/// let mut screen = SurfaceMut::new(&mut frame, Layout::new(Format::B5G6R5Unorm, 2, 2))?;
///
/// let blender = Blender::new(BlendState::OVER, screen.format())?;
/// blender.blit(Blit::new(sprite).at(-1, 1), &mut screen)?;
/// assert_eq!(frame, [0, 0, 0xf800, 0]);
/// # Ok::<(), blend_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Blit<'a> {
    source: Source<'a>,
    second_source: Option<Source<'a>>,
    tint: Option<Source<'a>>,
    coverage: Option<Surface<'a>>,
    mask: Option<Surface<'a>>,
    offset: Option<(isize, isize)>,
}

impl<'a> Blit<'a> {
    /// Draws this source over the whole target.
    #[inline]
    pub fn new(source: impl Into<Source<'a>>) -> Self {
        Self {
            source: source.into(),
            second_source: None,
            tint: None,
            coverage: None,
            mask: None,
            offset: None,
        }
    }

    /// Adds the second source, which the `Src1*` factors read.
    #[inline]
    #[must_use]
    pub fn with_second_source(self, source: impl Into<Source<'a>>) -> Self {
        Self {
            second_source: Some(source.into()),
            ..self
        }
    }

    /// Multiplies the source by a solid colour or a surface, channel by channel, as a shader
    /// would before the blend. The second source is not tinted.
    ///
    /// To fade premultiplied colour, give the opacity in all four channels; for straight alpha,
    /// in alpha alone. On 8-bit targets a tint of bytes is the fastest.
    ///
    /// ```
    /// use blend_core::{BlendState, Blender, Blit, Format, Source, Surface, SurfaceMut};
    ///
    /// let sprite = Surface::row(&[200u8, 100, 0, 255], Format::Rgba8Unorm)?;
    /// let faded = Blit::new(sprite).with_tint(Source::solid([128u8; 4]));
    /// let mut pixel = [0u8, 0, 0, 255];
    /// let blender = Blender::new(BlendState::OVER, Format::Rgba8Unorm)?;
    /// blender.blit(faded, &mut SurfaceMut::row(&mut pixel, Format::Rgba8Unorm)?)?;
    /// assert_eq!(pixel, [100, 50, 0, 255]);
    /// # Ok::<(), blend_core::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn with_tint(self, tint: impl Into<Source<'a>>) -> Self {
        Self {
            tint: Some(tint.into()),
            ..self
        }
    }

    /// Draws each pixel in part, as for a glyph or a smooth edge: the blend's stored result is
    /// mixed with the old pixel, in any state. A byte of 0 keeps the pixel, and 255 draws it in
    /// full. The surface has any one-byte format. sRGB targets mix in linear light.
    ///
    /// ```
    /// use blend_core::{BlendState, Blender, Blit, Format, Source, Surface, SurfaceMut};
    ///
    /// let glyph = Surface::row(&[0u8, 64, 255], Format::A8Unorm)?;
    /// let ink = Blit::new(Source::solid([0u8, 0, 0, 255])).with_coverage(glyph);
    /// let mut paper = [200u8; 3];
    /// let blender = Blender::new(BlendState::OVER, Format::L8Unorm)?;
    /// blender.blit(ink, &mut SurfaceMut::row(&mut paper, Format::L8Unorm)?)?;
    /// assert_eq!(paper, [200, 150, 0]);
    /// # Ok::<(), blend_core::Error>(())
    /// ```
    #[inline]
    #[must_use]
    pub fn with_coverage(self, coverage: Surface<'a>) -> Self {
        Self {
            coverage: Some(coverage),
            ..self
        }
    }

    /// Discards each pixel whose byte in `mask` is 0. The mask has any one-byte format, and may
    /// view a slice of `bool`. It is not coverage: any other value draws the pixel in full.
    #[inline]
    #[must_use]
    pub fn with_mask(self, mask: Surface<'a>) -> Self {
        Self {
            mask: Some(mask),
            ..self
        }
    }

    /// Puts the surfaces' top left pixel at (`x`, `y`), and clips whatever misses the target.
    #[inline]
    #[must_use]
    pub fn at(self, x: isize, y: isize) -> Self {
        Self {
            offset: Some((x, y)),
            ..self
        }
    }

    /// How [`at`](Self::at) clips on one axis. Of `length` pixels placed at `offset`, on a target
    /// that has `limit`, it gives those that are drawn and where they land, or `None` if all miss.
    ///
    /// ```
    /// use blend_core::Blit;
    ///
    /// assert_eq!(Blit::clip(-3, 16, 10), Some((3..13, 0..10)));
    /// assert_eq!(Blit::clip(8, 16, 10), Some((0..2, 8..10)));
    /// assert_eq!(Blit::clip(10, 16, 10), None);
    /// ```
    #[inline]
    pub fn clip(
        offset: isize,
        length: usize,
        limit: usize,
    ) -> Option<(Range<usize>, Range<usize>)> {
        let (skip, start) = (offset.min(0).unsigned_abs(), offset.max(0).unsigned_abs());
        let count = length.saturating_sub(skip).min(limit.saturating_sub(start));
        (count > 0).then_some((skip..skip + count, start..start + count))
    }

    /// Makes every check, then calls `run` unless no pixel is left to draw. It is inlined, so that
    /// an input that a call does not have costs nothing.
    #[inline(always)]
    pub(super) fn draw(
        self,
        plan: &Plan,
        target: &mut SurfaceMut<'_>,
        run: impl FnOnce(Job<'_>),
    ) -> Result<(), Error> {
        let format = plan.format;
        Error::expect_format("target", format, target.format())?;
        check_source(Some(self.source), format)?;
        check_source(self.second_source, format)?;
        plan.check_second_source(self.second_source.is_some())?;
        check_bytes(Error::MASK, self.mask)?;
        check_not_uint("tint", self.tint.is_some(), format)?;
        check_not_uint("coverage", self.coverage.is_some(), format)?;
        check_source(self.tint, format)?;
        check_bytes(Error::COVERAGE, self.coverage)?;

        let mut size = self.offset.is_none().then_some(target.geometry.size());
        check_size("source", surface(Some(self.source)), &mut size)?;
        check_size("second source", surface(self.second_source), &mut size)?;
        check_size("tint", surface(self.tint), &mut size)?;
        check_size("coverage", self.coverage, &mut size)?;
        check_size("mask", self.mask, &mut size)?;
        let [(skip_x, skip_y), (left, top), (width, height)] = match (self.offset, size) {
            (Some((x, y)), Some((width, height))) => {
                let across = Self::clip(x, width, target.width());
                let down = Self::clip(y, height, target.height());
                let (Some((from_x, to_x)), Some((from_y, to_y))) = (across, down) else {
                    return Ok(());
                };
                [
                    (from_x.start, from_y.start),
                    (to_x.start, to_y.start),
                    (to_x.len(), to_y.len()),
                ]
            }
            _ => [(0, 0), (0, 0), target.geometry.size()],
        };
        if width == 0 || height == 0 {
            return Ok(());
        }
        let rows =
            |surface: Surface<'a>| Rows::new(surface.bytes, &surface.geometry, skip_x, skip_y);
        let feed = |source: Source<'a>| match source.0 {
            Kind::Surface(surface) => Feed::Rows(rows(surface)),
            Kind::Solid(texel) => Feed::Solid(texel),
        };
        run(Job {
            width,
            height,
            target: Rows::new(target.bytes, &target.geometry, left, top),
            inputs: Inputs {
                source: feed(self.source),
                second: self
                    .second_source
                    .filter(|_| plan.needs_second_source)
                    .map(feed),
                tint: self.tint.map(feed),
                coverage: self.coverage.map(rows),
                mask: self.mask.map(rows),
            },
        });
        Ok(())
    }
}

impl<'a> From<Source<'a>> for Blit<'a> {
    #[inline]
    fn from(source: Source<'a>) -> Self {
        Self::new(source)
    }
}

impl<'a> From<Surface<'a>> for Blit<'a> {
    #[inline]
    fn from(surface: Surface<'a>) -> Self {
        Self::new(surface)
    }
}

#[inline(always)]
fn surface(source: Option<Source<'_>>) -> Option<Surface<'_>> {
    match source?.0 {
        Kind::Surface(surface) => Some(surface),
        Kind::Solid(_) => None,
    }
}

#[inline(always)]
fn is_uint(format: Format) -> bool {
    format.packing().encoding == Encoding::Uint
}

#[inline(always)]
fn check_source(source: Option<Source<'_>>, target: Format) -> Result<(), Error> {
    let source = match source {
        Some(Source(Kind::Surface(surface))) => surface.format(),
        Some(Source(Kind::Solid(texel))) => texel.format,
        None => return Ok(()),
    };
    let is_shader_output = matches!(
        source,
        Format::Rgba8Unorm | Format::Bgra8Unorm | Format::Rgba32Float
    );
    if source == target || is_shader_output || !(is_uint(source) || is_uint(target)) {
        return Ok(());
    }
    Err(Error::IncompatibleSource { source, target })
}

#[inline(always)]
fn check_not_uint(buffer: &'static str, is_given: bool, format: Format) -> Result<(), Error> {
    if is_given && is_uint(format) {
        return Err(Error::MeaninglessOnUint { buffer, format });
    }
    Ok(())
}

#[inline(always)]
fn check_bytes(buffer: &'static str, surface: Option<Surface<'_>>) -> Result<(), Error> {
    match surface.map(|surface| surface.format()) {
        Some(found) if found.bytes_per_pixel() != 1 => Err(Error::FormatMismatch {
            buffer,
            expected: Format::R8Unorm,
            found,
        }),
        _ => Ok(()),
    }
}

/// The first size that is found is the one that all must have.
#[inline(always)]
fn check_size(
    buffer: &'static str,
    surface: Option<Surface<'_>>,
    size: &mut Option<(usize, usize)>,
) -> Result<(), Error> {
    let Some(found) = surface.map(|surface| surface.geometry.size()) else {
        return Ok(());
    };
    Error::expect_size(buffer, *size.get_or_insert(found), found)
}
