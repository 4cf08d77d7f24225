//! Moves a vector of pixels between memory and 32-bit lanes, one pixel in each lane.

use fearless_simd::prelude::*;

use crate::Format;
use crate::simd::Isa;

/// The first word of each pixel, then the second, and so on, as far as the format has them.
#[inline(always)]
pub(super) fn load<const FORMAT: usize, S: Isa>(simd: S, bytes: &[u8]) -> [S::u32s; 4] {
    match const { Format::ALL[FORMAT].bytes_per_pixel() } {
        1 => [load_small::<1, S>(simd, bytes); 4],
        2 => [load_small::<2, S>(simd, bytes); 4],
        4 => [load_small::<4, S>(simd, bytes); 4],
        8 => {
            let (first, second) = nth(simd, bytes, 0).deinterleave(nth(simd, bytes, 1));
            [first, second, first, second]
        }
        _ => {
            let (early_even, early_odd) = nth(simd, bytes, 0).deinterleave(nth(simd, bytes, 1));
            let (late_even, late_odd) = nth(simd, bytes, 2).deinterleave(nth(simd, bytes, 3));
            let (first, third) = early_even.deinterleave(late_even);
            let (second, fourth) = early_odd.deinterleave(late_odd);
            [first, second, third, fourth]
        }
    }
}

#[inline(always)]
pub(super) fn store<const FORMAT: usize, S: Isa>(words: [S::u32s; 4], bytes: &mut [u8]) {
    let [first, second, third, fourth] = words;
    match const { Format::ALL[FORMAT].bytes_per_pixel() } {
        1 => store_small::<1, S>(first, bytes),
        2 => store_small::<2, S>(first, bytes),
        4 => store_small::<4, S>(first, bytes),
        8 => store_pair::<S>(first.interleave(second), bytes),
        _ => {
            let (early_even, late_even) = first.interleave(third);
            let (early_odd, late_odd) = second.interleave(fourth);
            let (early, late) = bytes.split_at_mut(2 * S::u8s::LEN);
            store_pair::<S>(early_even.interleave(early_odd), early);
            store_pair::<S>(late_even.interleave(late_odd), late);
        }
    }
}

/// Pixels of one, two or four bytes, zero-extended.
#[inline(always)]
pub(crate) fn load_small<const SIZE: usize, S: Isa>(simd: S, bytes: &[u8]) -> S::u32s {
    let mut vector = S::u8s::splat(simd, 0);
    vector.as_mut_slice()[..SIZE * S::u32s::LEN].copy_from_slice(bytes);
    match SIZE {
        1 => vector.widen().0.widen().0,
        2 => vector.bitcast::<S::u16s>().widen().0,
        _ => vector.bitcast(),
    }
}

/// Each word must fit in `SIZE` bytes.
#[inline(always)]
pub(crate) fn store_small<const SIZE: usize, S: Isa>(words: S::u32s, bytes: &mut [u8]) {
    let vector: S::u8s = match SIZE {
        1 => {
            let halves = words.relaxed_narrow(words);
            halves.relaxed_narrow(halves)
        }
        2 => words.relaxed_narrow(words).bitcast(),
        _ => words.bitcast(),
    };
    bytes.copy_from_slice(&vector.as_slice()[..SIZE * S::u32s::LEN]);
}

/// One vector of one channel, from the four vectors of a group of decoded pixels.
#[inline(always)]
pub(crate) fn load_plane<S: Isa>(simd: S, floats: &[f32], channel: usize) -> S::f32s {
    S::f32s::from_slice(simd, &floats[channel * S::f32s::LEN..][..S::f32s::LEN])
}

#[inline(always)]
pub(crate) fn load_planes<S: Isa>(simd: S, floats: &[f32]) -> [S::f32s; 4] {
    let (first, second) = (load_plane(simd, floats, 0), load_plane(simd, floats, 1));
    [
        first,
        second,
        load_plane(simd, floats, 2),
        load_plane(simd, floats, 3),
    ]
}

#[inline(always)]
pub(crate) fn store_planes<S: Isa>(planes: [S::f32s; 4], floats: &mut [f32]) {
    for (channel, plane) in planes.iter().enumerate() {
        plane.store_slice(&mut floats[channel * S::f32s::LEN..][..S::f32s::LEN]);
    }
}

#[inline(always)]
fn nth<S: Isa>(simd: S, bytes: &[u8], index: usize) -> S::u32s {
    S::u8s::from_slice(simd, &bytes[index * S::u8s::LEN..][..S::u8s::LEN]).bitcast()
}

#[inline(always)]
fn store_pair<S: Isa>((first, second): (S::u32s, S::u32s), bytes: &mut [u8]) {
    let (early, late) = bytes.split_at_mut(S::u8s::LEN);
    first.to_bytes().store_slice(early);
    second.to_bytes().store_slice(late);
}
