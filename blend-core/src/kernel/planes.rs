//! A span of pixels as float vectors, small enough to stay in the first-level cache.

use fearless_simd::prelude::*;

use super::job::Feed;
use super::prepare::{Reading, Step};
use crate::Format;
use crate::codec::words::{load_planes, store_planes};
use crate::simd::{Aligned, Engine, Isa, Vector, WIDEST, vectorize};

/// The most pixels that [`Planes`] holds.
pub(super) const CHUNK: usize = 128;
/// This many pixels are whole vectors on every back end.
const GROUP: usize = WIDEST / size_of::<f32>();
const LARGEST_PIXEL: usize = 16;

/// In the order that [`Codec`](crate::codec::Codec) gives.
pub(super) struct Planes(Aligned<[f32; 4 * CHUNK]>);

impl Planes {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self(Aligned([0.0; 4 * CHUNK]))
    }

    /// The floats of at least `count` pixels.
    #[inline]
    pub(super) fn floats(&mut self, count: usize) -> &mut [f32] {
        &mut self.0.0[..4 * count.next_multiple_of(GROUP)]
    }

    /// Fills `count` pixels if the feed is solid, so that its spans need no decoding.
    pub(super) fn fill_if_solid(
        &mut self,
        engine: Engine,
        feed: Feed<'_>,
        reading: Reading,
        count: usize,
    ) {
        let Feed::Solid(pixel, _) = feed else { return };
        let mut group = [0; GROUP * LARGEST_PIXEL];
        let group = &mut group[..GROUP * pixel.len()];
        group
            .chunks_exact_mut(pixel.len())
            .for_each(|slot| slot.copy_from_slice(pixel));
        self.decode(engine, reading, group);
        let (first, rest) = self.floats(count.min(CHUNK)).split_at_mut(4 * GROUP);
        rest.chunks_exact_mut(4 * GROUP)
            .for_each(|slot| slot.copy_from_slice(first));
    }

    pub(super) fn decode(&mut self, engine: Engine, reading: Reading, bytes: &[u8]) {
        let (decode, size) = (
            reading.format.codec().decode,
            reading.format.bytes_per_pixel(),
        );
        let count = bytes.len() >> reading.format.packing().bytes_log2;
        let whole = count - count % GROUP;
        let floats = self.floats(count);
        decode(engine, &bytes[..whole * size], floats);
        if whole < count {
            let (mut padded, tail) = ([0; GROUP * LARGEST_PIXEL], &bytes[whole * size..]);
            padded[..tail.len()].copy_from_slice(tail);
            decode(engine, &padded[..GROUP * size], &mut floats[4 * whole..]);
        }
        if reading.step != Step::Nothing {
            vectorize!(engine, |simd| apply(simd, reading.step, floats));
        }
    }

    pub(super) fn encode(&mut self, engine: Engine, format: Format, bytes: &mut [u8]) {
        let (encode, size) = (format.codec().encode, format.bytes_per_pixel());
        let count = bytes.len() >> format.packing().bytes_log2;
        let whole = count - count % GROUP;
        let floats = self.floats(count);
        encode(engine, floats, &mut bytes[..whole * size]);
        if whole < count {
            let (mut padded, tail) = ([0; GROUP * LARGEST_PIXEL], &mut bytes[whole * size..]);
            encode(engine, &floats[4 * whole..], &mut padded[..GROUP * size]);
            tail.copy_from_slice(&padded[..tail.len()]);
        }
    }
}

#[inline(always)]
fn apply<S: Isa>(simd: S, step: Step, floats: &mut [f32]) {
    for floats in floats.chunks_exact_mut(4 * S::f32s::LEN) {
        store_planes::<S>(step.apply(Vector(simd), load_planes(simd, floats)), floats);
    }
}
