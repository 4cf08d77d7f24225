//! Moves a vector of pixels between memory and 32-bit lanes, one pixel in each lane.

use fearless_simd::prelude::*;

use super::table::Codec;
use crate::simd::Isa;

/// The first word of each pixel, then the second, and so on, as far as the format has them.
pub(crate) type Words<S> = [<S as Simd>::u32s; 4];

#[inline(always)]
pub(crate) fn load<const SIZE: usize, S: Isa>(simd: S, codec: &Codec, bytes: &[u8]) -> Words<S> {
    let mut words = [S::u32s::splat(simd, 0); 4];
    if const { SIZE == 4 } {
        words[0] = load_small::<4, S>(simd, bytes);
    } else if const { SIZE == 2 } {
        words[0] = in_order::<S>(codec, load_small::<2, S>(simd, bytes));
    } else if const { SIZE == 1 } {
        words[0] = load_small::<1, S>(simd, bytes);
    } else if const { SIZE == 3 } {
        words[0] = load_small::<3, S>(simd, bytes);
    } else if const { SIZE == 8 } {
        (words[0], words[1]) = nth::<S>(simd, bytes, 0).deinterleave(nth::<S>(simd, bytes, 1));
    } else if const { SIZE == 16 } {
        let mut pixels = [S::f32s::splat(simd, 0.0); 4];
        for (index, pixels) in pixels.iter_mut().enumerate() {
            *pixels = nth::<S>(simd, bytes, index).bitcast();
        }
        for (word, plane) in words.iter_mut().zip(simd.to_planes(pixels)) {
            *word = plane.bitcast();
        }
    }
    words
}

/// Three-byte formats are all linear bytes, which have a kernel of their own.
#[inline(always)]
pub(crate) fn store<const SIZE: usize, S: Isa>(codec: &Codec, words: Words<S>, bytes: &mut [u8]) {
    let (simd, width) = (words[0].token(), S::u8s::LEN);
    if const { SIZE == 4 } {
        store_small::<4, S>(words[0], bytes);
    } else if const { SIZE == 2 } {
        store_small::<2, S>(in_order::<S>(codec, words[0]), bytes);
    } else if const { SIZE == 1 } {
        store_small::<1, S>(words[0], bytes);
    } else if const { SIZE == 8 } {
        let (early, late) = words[0].interleave(words[1]);
        store_at::<S>(early.to_bytes(), bytes, 0, width);
        store_at::<S>(late.to_bytes(), bytes, width, width);
    } else if const { SIZE == 16 } {
        let [red, green, blue, alpha] = words;
        let planes = [
            red.bitcast(),
            green.bitcast(),
            blue.bitcast(),
            alpha.bitcast(),
        ];
        for (index, pixels) in simd.to_pixels(planes).iter().enumerate() {
            store_at::<S>(pixels.to_bytes(), bytes, index * width, width);
        }
    }
}

#[inline(always)]
fn in_order<S: Isa>(codec: &Codec, words: S::u32s) -> S::u32s {
    if !codec.is_swapped {
        return words;
    }
    let halves: S::u16s = words.bitcast();
    ((halves << 8) | (halves >> 8)).bitcast()
}

/// Pixels of one to four bytes. The fourth byte of a three-byte pixel is arbitrary.
#[inline(always)]
pub(crate) fn load_small<const SIZE: usize, S: Isa>(simd: S, bytes: &[u8]) -> S::u32s {
    let vector = load_at::<S>(simd, bytes, 0, SIZE * S::u32s::LEN);
    match const { SIZE } {
        1 => vector.widen().0.widen().0,
        2 => vector.bitcast::<S::u16s>().widen().0,
        3 => simd.spread_triples(vector).bitcast(),
        _ => vector.bitcast(),
    }
}

/// Each word must fit in `SIZE` bytes, unless that is three.
#[inline(always)]
pub(crate) fn store_small<const SIZE: usize, S: Isa>(words: S::u32s, bytes: &mut [u8]) {
    let vector: S::u8s = match const { SIZE } {
        1 => {
            let halves = words.relaxed_narrow(words);
            halves.relaxed_narrow(halves)
        }
        2 => words.relaxed_narrow(words).bitcast(),
        3 => words.token().pack_triples(words.bitcast()),
        _ => words.bitcast(),
    };
    store_at::<S>(vector, bytes, 0, SIZE * S::u32s::LEN);
}

/// One of the vectors that lie side by side in `bytes`.
#[inline(always)]
pub(crate) fn nth<S: Isa>(simd: S, bytes: &[u8], index: usize) -> S::u32s {
    load_at::<S>(simd, bytes, index * S::u8s::LEN, S::u8s::LEN).bitcast()
}

/// `len` bytes, at the start of a vector.
#[inline(always)]
fn load_at<S: Isa>(simd: S, bytes: &[u8], at: usize, len: usize) -> S::u8s {
    let mut vector = S::u8s::splat(simd, 0);
    vector.as_mut_slice()[..len].copy_from_slice(&bytes[at..at + len]);
    vector
}

#[inline(always)]
fn store_at<S: Isa>(vector: S::u8s, bytes: &mut [u8], at: usize, len: usize) {
    bytes[at..at + len].copy_from_slice(&vector.as_slice()[..len]);
}
