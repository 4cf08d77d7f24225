//! A span of pixels as float vectors, small enough to stay in the first-level cache.

use fearless_simd::prelude::*;

use super::prepare::Step;
use super::tiny::Smallest;
use crate::kernel::codec::words::{load_planes, store_planes};
use crate::pixel::Format;
use crate::simd::{Aligned, Engine, Isa, Vector, WIDEST, vectorize_plain};

/// The most pixels that [`Planes`] holds.
pub(super) const CHUNK: usize = 128;
/// This many pixels are whole vectors on every back end.
pub(super) const GROUP: usize = WIDEST / size_of::<f32>();
pub(super) const LARGEST_PIXEL: usize = 16;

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

    /// Copies the first pixel over `count` pixels.
    pub(super) fn repeat_first(&mut self, engine: Engine, count: usize) {
        let floats = self.floats(count);
        vectorize_plain!(engine, |simd| repeat_first(simd, floats));
    }

    /// Whether any of `count` pixels has a value that could lead to a denormal.
    pub(super) fn has_tiny_values(&mut self, engine: Engine, count: usize) -> bool {
        let (floats, mut found) = (&*self.floats(count), false);
        let answer = &mut found;
        vectorize_plain!(engine, |simd| *answer = has_tiny_values(simd, floats));
        found
    }

    pub(super) fn apply(&mut self, engine: Engine, step: Step, count: usize) {
        if step != Step::Nothing {
            let floats = self.floats(count);
            vectorize_plain!(engine, |simd| apply(simd, step, floats));
        }
    }

    /// Returns the number of pixels.
    pub(super) fn decode(&mut self, engine: Engine, format: Format, bytes: &[u8]) -> usize {
        let (decode, size) = (format.codec().decode, format.bytes_per_pixel());
        let count = bytes.len() >> format.packing().bytes_log2;
        let whole = count - count % GROUP;
        let floats = self.floats(count);
        decode(engine, &bytes[..whole * size], floats);
        if whole < count {
            let (mut padded, tail) = ([0; GROUP * LARGEST_PIXEL], &bytes[whole * size..]);
            padded[..tail.len()].copy_from_slice(tail);
            decode(engine, &padded[..GROUP * size], &mut floats[4 * whole..]);
        }
        count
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

#[inline(always)]
fn repeat_first<S: Isa>(simd: S, floats: &mut [f32]) {
    let mut first = load_planes(simd, floats);
    for plane in &mut first {
        *plane = S::f32s::splat(simd, plane[0]);
    }
    for floats in floats.chunks_exact_mut(4 * S::f32s::LEN) {
        store_planes::<S>(first, floats);
    }
}

#[inline(always)]
fn has_tiny_values<S: Isa>(simd: S, floats: &[f32]) -> bool {
    let mut smallest = Smallest::new(simd);
    for floats in floats.chunks_exact(4 * S::f32s::LEN) {
        for plane in load_planes(simd, floats) {
            smallest.include(plane);
        }
    }
    smallest.is_tiny()
}
