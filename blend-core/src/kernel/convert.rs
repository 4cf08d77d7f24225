//! Brings a source into the format that a kernel works in.

use super::Texel;
use super::job::Feed;
use super::planes::{CHUNK, LARGEST_PIXEL, Planes};
use super::prepare::Reading;
use super::rearrange::Rearrangement;
use crate::kernel::codec::write_pixel;
use crate::pixel::Format;
use crate::simd::{Aligned, Engine, OneLane};

/// The size of a staging buffer: [`CHUNK`] of the largest pixels.
pub(super) const BUFFER: usize = LARGEST_PIXEL * CHUNK;
pub(super) type Buffer = Aligned<[u8; BUFFER]>;

#[inline(always)]
pub(super) fn new_buffer() -> Buffer {
    Aligned([0; BUFFER])
}

/// Converts the spans of one feed.
pub(super) struct Converter {
    way: Way,
    to: Format,
    // Made on first use: clearing them would cost a short span more than blending it.
    buffer: Option<Buffer>,
    planes: Option<Planes>,
}

#[derive(Clone, Copy)]
enum Way {
    Unchanged,
    Solid { pixel: u128, filled: usize },
    Bytes(Rearrangement),
    Floats(Reading),
}

/// One pixel in another format, as a span of it would be.
#[inline]
pub(super) fn convert_pixel(texel: Texel, to: Format) -> u128 {
    if texel.format == to {
        return texel.bits;
    }
    (to.codec().encode_pixel)(
        Reading::to_store(texel.format, to)
            .step
            .apply(OneLane, texel.to_floats()),
    )
}

impl Converter {
    /// An absent feed gives empty spans.
    #[inline(always)]
    pub(super) fn new(feed: Option<Feed<'_>>, to: Format) -> Self {
        Self {
            way: Way::choose(feed, to),
            to,
            buffer: None,
            planes: None,
        }
    }

    /// The most pixels that one span may have.
    pub(super) fn longest(&self) -> usize {
        match self.way {
            Way::Unchanged => usize::MAX,
            Way::Floats(_) => CHUNK,
            Way::Solid { .. } | Way::Bytes(_) => BUFFER >> self.to.packing().bytes_log2,
        }
    }

    /// The span as `len` bytes of the working format.
    #[inline]
    pub(super) fn convert<'a>(
        &'a mut self,
        engine: Engine,
        span: &'a [u8],
        len: usize,
    ) -> &'a [u8] {
        if matches!(self.way, Way::Unchanged) {
            return span;
        }
        let buffer = &mut self.buffer.get_or_insert_with(new_buffer).0[..len];
        match &mut self.way {
            Way::Solid { pixel, filled } if *filled < len => {
                let slots = buffer[*filled..].chunks_exact_mut(self.to.bytes_per_pixel());
                slots.for_each(|slot| write_pixel(*pixel, slot));
                *filled = len;
            }
            Way::Unchanged | Way::Solid { .. } => {}
            Way::Bytes(rearrangement) => rearrangement.apply(engine, span, buffer),
            Way::Floats(reading) => {
                let planes = self.planes.get_or_insert_with(Planes::new);
                let count = planes.decode(engine, reading.format, span);
                planes.apply(engine, reading.step, count);
                planes.encode(engine, self.to, buffer);
            }
        }
        buffer
    }
}

impl Way {
    fn choose(feed: Option<Feed<'_>>, to: Format) -> Self {
        let from = match feed {
            None => return Self::Unchanged,
            Some(Feed::Solid(pixel, format)) => {
                return Self::Solid {
                    pixel: convert_pixel(Texel::new(pixel, format), to),
                    filled: 0,
                };
            }
            Some(Feed::Rows(surface)) => surface.format(),
        };
        if from == to {
            Self::Unchanged
        } else if Rearrangement::converts(from, to) {
            Self::Bytes(Rearrangement::new(from, to))
        } else {
            Self::Floats(Reading::to_store(from, to))
        }
    }
}
