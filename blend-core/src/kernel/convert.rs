//! Brings a source into the format that a kernel works in.

use fearless_simd::prelude::*;

use super::Texel;
use super::job::Feed;
use super::planes::{CHUNK, Planes};
use super::prepare::Reading;
use crate::Format;
use crate::codec::words::{load_small, store_small};
use crate::codec::write_pixel;
use crate::color::A;
use crate::simd::{Aligned, Engine, Isa, NO_BYTE, OneLane, WIDEST, vectorize};

/// The size of a staging buffer: [`CHUNK`] of the largest pixels.
pub(super) const BUFFER: usize = 16 * CHUNK;
pub(super) type Buffer = Aligned<[u8; BUFFER]>;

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

/// Moves bytes between two linear 8-bit formats, one of which has four.
#[derive(Clone, Copy)]
pub(super) struct Rearrangement {
    from: Format,
    to: Format,
    indices: u32,
    fill: u32,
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
        let buffer = &mut self.buffer.get_or_insert_with(|| Aligned([0; BUFFER])).0[..len];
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
                planes.decode(engine, *reading, span);
                planes.encode(engine, self.to, buffer);
            }
        }
        buffer
    }
}

impl Way {
    fn choose(feed: Option<Feed<'_>>, to: Format) -> Self {
        let is_bytes = |format: Format| format.packing().is_linear_bytes;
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
        } else if is_bytes(from)
            && is_bytes(to)
            && from.bytes_per_pixel().max(to.bytes_per_pixel()) == 4
        {
            Self::Bytes(Rearrangement::new(from, to))
        } else {
            Self::Floats(Reading::to_store(from, to))
        }
    }
}

impl Rearrangement {
    pub(super) fn new(from: Format, to: Format) -> Self {
        let (mut indices, mut fill) = ([NO_BYTE; 4], [0; 4]);
        for channel in 0..4 {
            match (
                from.packing().fields[channel].byte(),
                to.packing().fields[channel].byte(),
            ) {
                (Some(index), Some(place)) => indices[place] = index as u8,
                (None, Some(place)) if channel == A => fill[place] = u8::MAX,
                _ => {}
            }
        }
        Self {
            from,
            to,
            indices: u32::from_le_bytes(indices),
            fill: u32::from_le_bytes(fill),
        }
    }

    pub(super) fn apply(self, engine: Engine, input: &[u8], output: &mut [u8]) {
        vectorize!(
            engine,
            |simd| match (self.from.bytes_per_pixel(), self.to.bytes_per_pixel()) {
                (1, _) => self.span::<1, 4, _>(simd, input, output),
                (2, _) => self.span::<2, 4, _>(simd, input, output),
                (_, 1) => self.span::<4, 1, _>(simd, input, output),
                (_, 2) => self.span::<4, 2, _>(simd, input, output),
                _ => self.span::<4, 4, _>(simd, input, output),
            }
        );
    }

    #[inline(always)]
    fn span<const FROM: usize, const TO: usize, S: Isa>(
        self,
        simd: S,
        input: &[u8],
        output: &mut [u8],
    ) {
        let lanes = S::u32s::LEN;
        let block_offsets = S::u32s::from_fn(simd, |lane| (lane as u32 % 4) * 0x0404_0404);
        let indices = (block_offsets + self.indices).to_bytes();
        let (mut inputs, mut outputs) = (
            input.chunks_exact(FROM * lanes),
            output.chunks_exact_mut(TO * lanes),
        );
        for (input, output) in (&mut inputs).zip(&mut outputs) {
            self.vector::<FROM, TO, S>(simd, indices, input, output);
        }
        let (input, output) = (inputs.remainder(), outputs.into_remainder());
        if !input.is_empty() {
            let (mut padded_input, mut padded_output) = ([0; WIDEST], [0; WIDEST]);
            padded_input[..input.len()].copy_from_slice(input);
            self.vector::<FROM, TO, S>(
                simd,
                indices,
                &padded_input[..FROM * lanes],
                &mut padded_output[..TO * lanes],
            );
            output.copy_from_slice(&padded_output[..output.len()]);
        }
    }

    #[inline(always)]
    fn vector<const FROM: usize, const TO: usize, S: Isa>(
        self,
        simd: S,
        indices: S::u8s,
        input: &[u8],
        output: &mut [u8],
    ) {
        let moved = simd.shuffle(load_small::<FROM, S>(simd, input).to_bytes(), indices);
        store_small::<TO, S>(moved.bitcast::<S::u32s>() | self.fill, output);
    }
}
