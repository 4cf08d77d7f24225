//! What to draw and where: checked against the target, then clipped.

use crate::draw::Source;
use crate::draw::source::Kind;
use crate::kernel::{Feed, Job, Plan};
use crate::pixel::{Error, Format, Surface, SurfaceMut};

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

    /// Makes every check. `None` if no pixel is left to draw.
    #[inline]
    pub(crate) fn job<'j>(
        &'j self,
        plan: &Plan,
        target: &'j mut SurfaceMut<'_>,
    ) -> Result<Option<Job<'j>>, Error> {
        Error::expect_format("target", plan.format(), target.format())?;
        let source = Self::feed(&self.source, plan)?;
        let second = self
            .second_source
            .as_ref()
            .map(|source| Self::feed(source, plan))
            .transpose()?;
        plan.check_second_source(second.is_some())?;
        if let Some(mask) = self
            .mask
            .filter(|mask| mask.format().bytes_per_pixel() != 1)
        {
            Error::expect_format("mask", Format::R8Unorm, mask.format())?;
        }
        let mask = self.mask.map(Feed::Rows);

        let mut size = self.offset.is_none().then_some(target.geometry.size());
        for (buffer, feed) in [
            ("source", Some(source)),
            ("second source", second),
            ("mask", mask),
        ] {
            if let Some(Feed::Rows(surface)) = feed {
                let found = surface.geometry.size();
                Error::expect_size(buffer, *size.get_or_insert(found), found)?;
            }
        }
        let ((x, y), size) = match size {
            Some(size) => (self.offset.unwrap_or_default(), size),
            None => ((0, 0), target.geometry.size()),
        };
        let (skip_x, left, width) = clip(x, size.0, target.width());
        let (skip_y, top, height) = clip(y, size.1, target.height());
        if width == 0 || height == 0 {
            return Ok(None);
        }
        let geometry = target.geometry.window([left, top, width, height]);
        let second = second.filter(|_| plan.needs_second_source());
        let mut job = Job {
            source,
            second,
            mask,
            target: SurfaceMut {
                bytes: target.bytes,
                geometry,
            },
        };
        job.map_feeds(|geometry| geometry.window([skip_x, skip_y, width, height]));
        Ok(Some(job))
    }

    #[inline]
    fn feed<'j>(source: &'j Source<'_>, plan: &Plan) -> Result<Feed<'j>, Error> {
        let feed = match &source.0 {
            Kind::Surface(surface) => Feed::Rows(*surface),
            Kind::Solid { pixel, format } => {
                Feed::Solid(&pixel[..format.bytes_per_pixel()], *format)
            }
        };
        plan.check_source(feed.format()).map(|()| feed)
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

/// On one axis: how much of the source is cut off, where the rest starts, and how long it is.
#[inline]
fn clip(offset: isize, extent: usize, limit: usize) -> (usize, usize, usize) {
    let (skip, start) = (offset.min(0).unsigned_abs(), offset.max(0).unsigned_abs());
    (
        skip,
        start,
        extent.saturating_sub(skip).min(limit.saturating_sub(start)),
    )
}
