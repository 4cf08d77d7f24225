//! Moves a vector of pixels between memory and 32-bit lanes, one pixel in each lane.

use fearless_simd::prelude::*;

use crate::pixel::Format;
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
            let pixels = [
                nth(simd, bytes, 0).bitcast(),
                nth(simd, bytes, 1).bitcast(),
                nth(simd, bytes, 2).bitcast(),
                nth(simd, bytes, 3).bitcast(),
            ];
            let [first, second, third, fourth] = simd.to_planes(pixels);
            [
                first.bitcast(),
                second.bitcast(),
                third.bitcast(),
                fourth.bitcast(),
            ]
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
        8 => {
            let (pixels, (early, late)) =
                (first.interleave(second), bytes.split_at_mut(S::u8s::LEN));
            pixels.0.to_bytes().store_slice(early);
            pixels.1.to_bytes().store_slice(late);
        }
        _ => {
            let planes = [
                first.bitcast(),
                second.bitcast(),
                third.bitcast(),
                fourth.bitcast(),
            ];
            for (pixels, bytes) in first
                .token()
                .to_pixels(planes)
                .into_iter()
                .zip(bytes.chunks_exact_mut(S::u8s::LEN))
            {
                pixels.to_bytes().store_slice(bytes);
            }
        }
    }
}

/// Pixels of one, two or four bytes, zero-extended.
#[inline(always)]
pub(crate) fn load_small<const SIZE: usize, S: Isa>(simd: S, bytes: &[u8]) -> S::u32s {
    let mut vector = S::u8s::splat(simd, 0);
    vector.as_mut_slice()[..SIZE * S::u32s::LEN].copy_from_slice(bytes);
    match const { SIZE } {
        1 => vector.widen().0.widen().0,
        2 => vector.bitcast::<S::u16s>().widen().0,
        _ => vector.bitcast(),
    }
}

/// Each word must fit in `SIZE` bytes.
#[inline(always)]
pub(crate) fn store_small<const SIZE: usize, S: Isa>(words: S::u32s, bytes: &mut [u8]) {
    let vector: S::u8s = match const { SIZE } {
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

/// One of the vectors that lie side by side in `bytes`.
#[inline(always)]
pub(crate) fn nth<S: Isa>(simd: S, bytes: &[u8], index: usize) -> S::u32s {
    S::u8s::from_slice(simd, &bytes[index * S::u8s::LEN..][..S::u8s::LEN]).bitcast()
}
