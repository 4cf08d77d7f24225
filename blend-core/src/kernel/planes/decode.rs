//! From stored pixels to planes.

use core::slice::IterMut;

use fearless_simd::prelude::*;

use super::Planes;
use super::steps::apply;
use crate::kernel::codec::{self, ANY, Codec, Number, srgb, words};
use crate::kernel::job::{Area, Feed, Rows};
use crate::kernel::reading::{Reading, Step};
use crate::kernel::walk::{Kernel, Pass, inside, walk};
use crate::pixel::{A, Format};
use crate::simd::{Isa, Lanes, Vector, outlined};

const BYTES: usize = Format::Rgba8Unorm as usize;
const SHADER: usize = Format::Rgba32Float as usize;

type Decoder<S> = fn(S, &'static Codec, Number, &mut [Planes<S>], &mut Pass<'_>);

/// Decodes a tile. `colors` says how many colours are needed; alpha always is.
pub(in crate::kernel) fn read<S: Isa>(
    simd: S,
    feed: Feed<'_>,
    reading: Reading,
    colors: usize,
    tile: Area,
    planes: &mut [Planes<S>],
) {
    let rows = match feed {
        Feed::Solid(texel) => return fill(simd, reading.read(texel), planes),
        Feed::Rows(rows) => rows.at(tile),
    };
    let Reading {
        codec,
        number,
        step,
    } = reading;
    let is_bytes = number == Number::Byte && codec.size == 4;
    let (decode, step): (Decoder<S>, _) = match (rows.format, step, colors) {
        (Format::Rgba32Float, Step::ClampUnit, 1) => {
            (decode::<S, SHADER, 16, 1, true>, Step::Nothing)
        }
        (Format::Rgba32Float, Step::ClampUnit, _) => {
            (decode::<S, SHADER, 16, 3, true>, Step::Nothing)
        }
        (Format::Rgba32Float, _, 1) => (decode::<S, SHADER, 16, 1, false>, step),
        (_, _, 1) if is_bytes => (decode::<S, BYTES, 4, 1, false>, step),
        (_, _, 2) if is_bytes => (decode::<S, BYTES, 4, 2, false>, step),
        _ if number == Number::Byte => {
            let sized = [
                decode::<S, BYTES, 1, 3, false>,
                decode::<S, BYTES, 2, 3, false>,
                decode::<S, BYTES, 3, 3, false>,
                decode::<S, BYTES, 4, 3, false>,
            ];
            (sized[codec.size - 1], step)
        }
        // The loop for luminance's kind reads red alone.
        _ => (
            decoder(codec, colors > 1 && rows.format.packing().is_luminance),
            step,
        ),
    };
    decode(
        simd,
        codec,
        number,
        planes,
        &mut tile.pass([rows, Rows::NONE], Rows::span(&mut [], rows.format)),
    );
    apply(simd, step, colors, planes);
}

fn fill<S: Isa>(simd: S, color: [f32; 4], planes: &mut [Planes<S>]) {
    outlined(
        simd,
        #[inline(always)]
        || {
            let color = Vector(simd).color(color);
            for planes in planes {
                *planes = color;
            }
        },
    );
}

fn decoder<S: Isa>(codec: &Codec, is_rare: bool) -> Decoder<S> {
    let known = with_kind!(codec, |KIND, SIZE| decode::<S, KIND, SIZE, 3, false>
        as Decoder<S>);
    known.filter(|_| !is_rare).unwrap_or(match codec.size {
        1 => decode::<S, ANY, 1, 3, false>,
        2 => decode::<S, ANY, 2, 3, false>,
        4 => decode::<S, ANY, 4, 3, false>,
        8 => decode::<S, ANY, 8, 3, false>,
        _ => decode::<S, ANY, 16, 3, false>,
    })
}

/// Only the first `COLORS` and alpha are kept. With `CLAMPS`, they are brought from 0 to 1.
struct Decode<
    'a,
    S: Isa,
    const KIND: usize,
    const SIZE: usize,
    const COLORS: usize,
    const CLAMPS: bool,
> {
    simd: S,
    codec: Codec,
    number: Number,
    planes: IterMut<'a, Planes<S>>,
}

fn decode<S: Isa, const KIND: usize, const SIZE: usize, const COLORS: usize, const CLAMPS: bool>(
    simd: S,
    codec: &'static Codec,
    number: Number,
    planes: &mut [Planes<S>],
    pass: &mut Pass<'_>,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let (planes, codec) = (planes.iter_mut(), *codec.known::<KIND>());
            walk(
                simd,
                Decode::<S, KIND, SIZE, COLORS, CLAMPS> {
                    simd,
                    codec,
                    number,
                    planes,
                },
                pass,
            );
        },
    );
}

impl<S: Isa, const KIND: usize, const SIZE: usize, const COLORS: usize, const CLAMPS: bool> Kernel
    for Decode<'_, S, KIND, SIZE, COLORS, CLAMPS>
{
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = 0;
    const INPUTS: [usize; 2] = [SIZE, 0];
    const IS_IDEMPOTENT: bool = true;

    type Stored = ();

    #[inline(always)]
    fn compute(&mut self, [bytes, _]: [&[u8]; 2], _: &[u8]) {
        let (lanes, planes) = (Vector(self.simd), inside(self.planes.next()));
        let words = words::load::<SIZE, S>(self.simd, &self.codec, bytes);
        let mut color = match const { KIND == ANY } {
            true => codec::any::decode(lanes, &self.codec, self.number, &words),
            false => codec::decode::<KIND, _>(lanes, &self.codec, self.number, &words),
        };
        if const { matches!(Codec::of_kind(KIND).number, Number::Srgb) } {
            // Indices come from memory, since taking them out of a vector is slow.
            for (value, shift) in color.iter_mut().zip(self.codec.shift).take(A) {
                *value = srgb::look_up(lanes, bytes, shift as usize / 8);
            }
        } else if const { KIND == BYTES } && self.codec.bits[A] == 0 {
            color[A] = lanes.float(1.0);
        }
        for (channel, (slot, value)) in planes.iter_mut().zip(color).enumerate() {
            if channel < COLORS || channel == A {
                *slot = if const { CLAMPS } {
                    lanes.clamp_unit(value)
                } else {
                    value
                };
            }
        }
    }

    #[inline(always)]
    fn store(&self, (): (), _: &mut [u8]) {}
}
