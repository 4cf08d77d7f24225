//! From planes to stored pixels.

use core::slice::Iter;

use fearless_simd::prelude::*;

use super::Planes;
use crate::kernel::codec::words::{self, Words};
use crate::kernel::codec::{self, ANY, Codec, Number};
use crate::kernel::reading::Reading;
use crate::kernel::walk::{Kernel, Pass, inside, walk};
use crate::pixel::Format;
use crate::simd::{Isa, Vector};

type Encoder<S> = fn(S, &'static Codec, Number, &[Planes<S>], Option<u32>, &mut Pass<'_>);

/// Encodes a tile. A pixel of up to four bytes may have only some bits `written`.
pub(in crate::kernel) fn write<S: Isa>(
    simd: S,
    planes: &[Planes<S>],
    reading: Reading,
    written: Option<u32>,
    pass: &mut Pass<'_>,
) {
    let Reading { codec, number, .. } = reading;
    // sRGB that was blended encoded is stored as bytes.
    let known = with_kind!(
        Codec { number, ..*codec },
        |KIND, SIZE| encode::<S, KIND, SIZE> as Encoder<S>
    );
    let encode = known.unwrap_or(match codec.size {
        1 => encode::<S, ANY, 1>,
        2 => encode::<S, ANY, 2>,
        4 => encode::<S, ANY, 4>,
        8 => encode::<S, ANY, 8>,
        _ => encode::<S, ANY, 16>,
    });
    encode(simd, codec, number, planes, written, pass);
}

struct Encode<'a, S: Isa, const KIND: usize, const SIZE: usize> {
    simd: S,
    codec: Codec,
    number: Number,
    planes: Iter<'a, Planes<S>>,
    written: Option<u32>,
}

fn encode<S: Isa, const KIND: usize, const SIZE: usize>(
    simd: S,
    codec: &'static Codec,
    number: Number,
    planes: &[Planes<S>],
    written: Option<u32>,
    pass: &mut Pass<'_>,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let (planes, codec) = (planes.iter(), *codec.known::<KIND>());
            walk(
                simd,
                Encode::<S, KIND, SIZE> {
                    simd,
                    codec,
                    number,
                    planes,
                    written,
                },
                pass,
            );
        },
    );
}

impl<S: Isa, const KIND: usize, const SIZE: usize> Kernel for Encode<'_, S, KIND, SIZE> {
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = SIZE;
    const INPUTS: [usize; 2] = [0; 2];
    const PREFETCHES: bool = false;
    const IS_IDEMPOTENT: bool = true;

    type Stored = Words<S>;

    #[inline(always)]
    fn compute(&mut self, _: [&[u8]; 2], target: &[u8]) -> Words<S> {
        let color = inside(self.planes.next());
        let mut words = match const { KIND == ANY } {
            true => codec::any::encode(Vector(self.simd), &self.codec, self.number, color),
            false => codec::encode::<KIND, _>(Vector(self.simd), &self.codec, self.number, color),
        };
        if const { SIZE <= 4 }
            && let Some(written) = self.written
        {
            let old = words::load::<SIZE, S>(self.simd, &self.codec, target)[0];
            words[0] = old ^ ((words[0] ^ old) & written);
        }
        words
    }

    #[inline(always)]
    fn store(&self, words: Words<S>, target: &mut [u8]) {
        words::store::<SIZE, S>(&self.codec, words, target);
    }
}
