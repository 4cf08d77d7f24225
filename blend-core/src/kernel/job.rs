//! A checked and clipped blit, and the walk over its spans.

use super::{Texel, discard};
use crate::pixel::{Format, Geometry, Surface, SurfaceMut};
use crate::simd::Engine;

/// Every surface has the target's size, which is not empty.
pub(crate) struct Job<'a> {
    pub(crate) source: Feed<'a>,
    /// Present only if the state reads it.
    pub(crate) second: Option<Feed<'a>>,
    pub(crate) mask: Option<Feed<'a>>,
    pub(crate) target: SurfaceMut<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Feed<'a> {
    Rows(Surface<'a>),
    Solid(&'a [u8], Format),
}

/// Blends a span of the source and of the second source onto one of the target.
pub(super) type BlendSpan<'f> = dyn FnMut(&[u8], &[u8], &mut [u8]) + 'f;

impl<'a> Feed<'a> {
    #[inline]
    pub(crate) fn format(&self) -> Format {
        match self {
            Self::Rows(surface) => surface.format(),
            Self::Solid(_, format) => *format,
        }
    }

    /// A solid feed gives its one pixel, whatever the count.
    #[inline]
    fn span(&self, x: usize, y: usize, count: usize) -> &'a [u8] {
        match self {
            Self::Rows(surface) => &surface.bytes[surface.geometry.span(x, y, count)],
            Self::Solid(pixel, _) => pixel,
        }
    }
}

impl Job<'_> {
    #[inline]
    pub(crate) fn map_feeds(&mut self, mut change: impl FnMut(Geometry) -> Geometry) {
        for feed in [
            Some(&mut self.source),
            self.second.as_mut(),
            self.mask.as_mut(),
        ] {
            if let Some(Feed::Rows(surface)) = feed {
                surface.geometry = change(surface.geometry);
            }
        }
    }

    /// Orders the rows as the target's lie in memory, and joins them if no surface has gaps.
    #[inline]
    pub(crate) fn follow_memory(&mut self) {
        if self.target.height() == 1 {
            return;
        }
        if self.target.geometry.pitch < 0 {
            self.target.geometry = self.target.geometry.flipped();
            self.map_feeds(Geometry::flipped);
        }
        let has_gaps =
            |feed| matches!(feed, Some(Feed::Rows(surface)) if !surface.geometry.is_gapless());
        let feeds = [Some(self.source), self.second, self.mask];
        if self.target.geometry.is_gapless() && !feeds.into_iter().any(has_gaps) {
            self.target.geometry = self.target.geometry.joined();
            self.map_feeds(Geometry::joined);
        }
    }

    /// How many pixels the whole job has.
    pub(crate) fn pixels(&self) -> usize {
        self.target.width() * self.target.height()
    }

    /// Calls `blend` on spans of at most `longest` pixels, and undoes it where the mask discards.
    pub(super) fn for_each_span(
        mut self,
        engine: Engine,
        longest: usize,
        blend: &mut BlendSpan<'_>,
    ) {
        self.follow_memory();
        let Self {
            source,
            second,
            mask,
            target: SurfaceMut { bytes, geometry },
        } = self;
        let longest = if mask.is_some() {
            longest.min(discard::longest(geometry.format))
        } else {
            longest
        };
        let mut backup = None;
        for y in 0..geometry.height {
            let mut x = 0;
            while x < geometry.width {
                let count = longest.min(geometry.width - x);
                let source = source.span(x, y, count);
                let second = second.map_or(&[][..], |feed| feed.span(x, y, count));
                let target = &mut bytes[geometry.span(x, y, count)];
                match mask {
                    None => blend(source, second, target),
                    Some(mask) => discard::around(
                        engine,
                        mask.span(x, y, count),
                        &mut backup,
                        target,
                        |target| {
                            blend(source, second, target);
                        },
                    ),
                }
                x += count;
            }
        }
    }

    /// Calls `blend` on each pixel that the mask keeps.
    #[inline(always)]
    pub(super) fn for_each_pixel(self, blend: impl Fn(Texel, Option<Texel>, &mut [u8])) {
        let Self {
            source,
            second,
            mask,
            target: SurfaceMut { bytes, geometry },
        } = self;
        for y in 0..geometry.height {
            for x in 0..geometry.width {
                if mask.is_none_or(|mask| mask.span(x, y, 1) != [0]) {
                    let texel = |feed: Feed| Texel::new(feed.span(x, y, 1), feed.format());
                    blend(
                        texel(source),
                        second.map(texel),
                        &mut bytes[geometry.span(x, y, 1)],
                    );
                }
            }
        }
    }
}
