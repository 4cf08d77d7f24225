//! A checked and clipped blit.

use crate::pixel::{Format, Geometry, Texel};

/// Every input has the target's size, which is not empty.
pub(crate) struct Job<'a> {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) target: Rows<&'a mut [u8]>,
    pub(crate) inputs: Inputs<'a>,
}

#[derive(Clone, Copy)]
pub(crate) struct Inputs<'a> {
    pub(crate) source: Feed<'a>,
    /// Present only if the state reads it.
    pub(crate) second: Option<Feed<'a>>,
    pub(crate) tint: Option<Feed<'a>>,
    pub(crate) coverage: Option<Rows<&'a [u8]>>,
    pub(crate) mask: Option<Rows<&'a [u8]>>,
}

#[derive(Clone, Copy)]
pub(crate) enum Feed<'a> {
    Rows(Rows<&'a [u8]>),
    Solid(Texel),
}

#[derive(Clone, Copy)]
pub(crate) struct Rows<B> {
    pub(crate) bytes: B,
    /// The offset of the top left pixel.
    pub(crate) start: usize,
    /// The distance to the row below.
    pub(crate) pitch: isize,
    pub(crate) format: Format,
}

/// A part of a job.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) x: usize,
    pub(super) y: usize,
    pub(super) width: usize,
    pub(super) height: usize,
}

impl<B> Rows<B> {
    /// Rows of `width` pixels, with nothing between them.
    #[inline(always)]
    pub(super) fn gapless(bytes: B, format: Format, width: usize) -> Self {
        Self {
            bytes,
            start: 0,
            pitch: (width * format.bytes_per_pixel()) as isize,
            format,
        }
    }

    #[inline(always)]
    fn with_bytes<T>(&self, bytes: T) -> Rows<T> {
        Rows {
            bytes,
            start: self.start,
            pitch: self.pitch,
            format: self.format,
        }
    }

    /// The rows from (`x`, `y`) on.
    #[inline(always)]
    pub(crate) fn new(bytes: B, geometry: &Geometry, x: usize, y: usize) -> Self {
        Self {
            bytes,
            start: geometry.span(x, y, 0).start,
            pitch: geometry.pitch,
            format: geometry.format,
        }
    }

    /// A single row.
    #[inline(always)]
    pub(crate) fn span(bytes: B, format: Format) -> Self {
        Self {
            bytes,
            start: 0,
            pitch: 0,
            format,
        }
    }

    #[inline(always)]
    pub(crate) fn offset(&self, x: usize, y: usize) -> usize {
        self.start.wrapping_add_signed(y as isize * self.pitch) + x * self.format.bytes_per_pixel()
    }

    /// Makes (`x`, `y`) the top left pixel.
    #[inline(always)]
    pub(crate) fn skip(&mut self, x: usize, y: usize) {
        self.start = self.offset(x, y);
    }

    fn flip(&mut self, height: usize) {
        self.skip(0, height - 1);
        self.pitch = -self.pitch;
    }

    fn is_gapless(&self, width: usize) -> bool {
        self.pitch == (width * self.format.bytes_per_pixel()) as isize
    }
}

impl Rows<&mut [u8]> {
    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Rows<&mut [u8]> {
        Rows {
            bytes: self.bytes,
            start: self.start,
            pitch: self.pitch,
            format: self.format,
        }
    }

    #[inline(always)]
    pub(super) fn as_rows(&self) -> Rows<&[u8]> {
        self.with_bytes(&*self.bytes)
    }

    #[inline(always)]
    pub(super) fn at_mut(&mut self, area: Area) -> Rows<&mut [u8]> {
        let mut rows = self.reborrow();
        rows.skip(area.x, area.y);
        rows
    }
}

impl Rows<&[u8]> {
    /// For an input that a kernel does not read.
    pub(super) const NONE: Self = Self {
        bytes: &[],
        start: 0,
        pitch: 0,
        format: Format::R8Unorm,
    };

    #[inline(always)]
    pub(super) fn at(mut self, area: Area) -> Self {
        self.skip(area.x, area.y);
        self
    }

    #[inline(always)]
    pub(super) fn texel(&self, x: usize, y: usize) -> Texel {
        let pixel = &self.bytes[self.offset(x, y)..][..self.format.bytes_per_pixel()];
        Texel::new(pixel, self.format)
    }
}

impl<'a> Feed<'a> {
    #[inline(always)]
    pub(crate) fn format(&self) -> Format {
        match self {
            Self::Rows(rows) => rows.format,
            Self::Solid(texel) => texel.format,
        }
    }

    #[inline(always)]
    pub(super) fn rows(&self) -> Option<Rows<&'a [u8]>> {
        match self {
            Self::Rows(rows) => Some(*rows),
            Self::Solid(_) => None,
        }
    }

    /// The bytes that each pixel takes in a row: none, if it is solid.
    #[inline(always)]
    pub(super) fn stride(&self) -> usize {
        self.rows().map_or(0, |rows| rows.format.bytes_per_pixel())
    }

    #[inline(always)]
    pub(super) fn is_rows_of(&self, format: Format) -> bool {
        matches!(self, Self::Rows(rows) if rows.format == format)
    }

    #[inline(always)]
    pub(super) fn texel(&self, x: usize, y: usize) -> Texel {
        match self {
            Self::Rows(rows) => rows.texel(x, y),
            Self::Solid(texel) => *texel,
        }
    }
}

impl<'a> Inputs<'a> {
    #[inline(always)]
    pub(crate) fn new(source: Feed<'a>, second: Option<Feed<'a>>) -> Self {
        Self {
            source,
            second,
            tint: None,
            coverage: None,
            mask: None,
        }
    }

    /// Whether there is nothing but sources.
    #[inline(always)]
    pub(super) fn are_plain(&self) -> bool {
        self.tint.is_none() && self.coverage.is_none() && self.mask.is_none()
    }

    pub(crate) fn for_each_rows(&mut self, mut visit: impl FnMut(&mut Rows<&'a [u8]>)) {
        for feed in [
            Some(&mut self.source),
            self.second.as_mut(),
            self.tint.as_mut(),
        ] {
            if let Some(Feed::Rows(rows)) = feed {
                visit(rows);
            }
        }
        self.coverage
            .iter_mut()
            .chain(&mut self.mask)
            .for_each(visit);
    }
}

impl Job<'_> {
    #[inline(always)]
    pub(super) fn area(&self) -> Area {
        Area {
            x: 0,
            y: 0,
            width: self.width,
            height: self.height,
        }
    }

    #[inline(always)]
    pub(super) fn reborrow(&mut self) -> Job<'_> {
        Job {
            width: self.width,
            height: self.height,
            target: self.target.reborrow(),
            inputs: self.inputs,
        }
    }

    /// The source, its format and the target, if that is all there is of a job of one row, no
    /// longer than `longest`.
    #[inline(always)]
    pub(super) fn as_row(&mut self, longest: usize) -> Option<(&[u8], Format, &mut [u8])> {
        let (source, target) = (self.inputs.source.rows()?, &mut self.target);
        if self.height > 1 || self.width > longest || !self.inputs.are_plain() {
            return None;
        }
        let len = |format: Format| self.width * format.bytes_per_pixel();
        Some((
            &source.bytes[source.start..][..len(source.format)],
            source.format,
            &mut target.bytes[target.start..][..len(target.format)],
        ))
    }

    /// Whether [`follow_memory`](Self::follow_memory) might make one row of all.
    #[inline(always)]
    pub(super) fn may_join(&self) -> bool {
        self.height > 1
            && self.target.pitch.unsigned_abs() == self.width * self.target.format.bytes_per_pixel()
    }

    /// Orders the rows as the target's lie in memory, and joins them if nothing has gaps.
    pub(crate) fn follow_memory(&mut self) {
        let Self { width, height, .. } = *self;
        if self.target.pitch < 0 {
            self.target.flip(height);
            self.inputs.for_each_rows(|rows| rows.flip(height));
        }
        let mut is_gapless = self.target.is_gapless(width);
        self.inputs
            .for_each_rows(|rows| is_gapless &= rows.is_gapless(width));
        if is_gapless {
            (self.width, self.height) = (width * height, 1);
        }
    }
}
