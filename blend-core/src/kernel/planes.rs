//! A tile as float vectors: for each step of the walk, a vector of each channel. A loop is compiled
//! for each kind of word that goes in or out.

use core::slice::{Iter, IterMut};

use fearless_simd::prelude::*;

use super::codec::words::{self, Words};
use super::codec::{self, ANY, Codec, Number, srgb};
use super::job::{Area, Feed, Rows};
use super::reading::{Reading, Step};
use super::tiles;
use super::walk::{Kernel, Pass, walk};
use crate::pixel::{A, Format};
use crate::simd::{Engine, Isa, Lanes, Vector, outlined, with_plain};

const BYTES: usize = Format::Rgba8Unorm as usize;
const SHADER: usize = Format::Rgba32Float as usize;
const ENOUGH: &str = "a tile has planes for each step";

/// One step's red, green, blue and alpha.
pub(super) type Planes<S> = [<S as Simd>::f32s; 4];

/// Runs the body with `$kind` as the codec's kind of word, or else as `ANY` for its size.
macro_rules! with_kind {
    ($codec:expr, |$kind:ident, $size:ident| $body:expr) => {
        with_kind!(@each $codec, $kind, $size, $body;
            Rgba8Unorm Rgba8UnormSrgb Bgrx8UnormSrgb
            B2G3R3Unorm B5G6R5Unorm Bgra4Unorm Rgb10A2Unorm R16Unorm Rg16Unorm Rgba16Unorm
            R8Snorm Rg8Snorm Rgba8Snorm R16Snorm Rg16Snorm Rgba16Snorm
            Rg11B10Float R16Float Rg16Float Rgba16Float R32Float Rg32Float Rgba32Float)
    };
    (@each $codec:expr, $kind:ident, $size:ident, $body:expr; $($format:ident)*) => {
        match $codec.kind() {
            $(kind if kind == const { Codec::of_kind(Format::$format as usize).kind() } => {
                const $kind: usize = Format::$format as usize;
                const $size: usize = Format::$format.bytes_per_pixel();
                Some($body)
            })*
            _ => None,
        }
    };
}

/// Decodes a tile. `colors` says how many colours are needed; alpha always is.
pub(super) fn read<S: Isa>(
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

/// Encodes a tile. A pixel of up to four bytes may have only some bits `written`.
pub(super) fn write<S: Isa>(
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

pub(super) fn multiply<S: Isa>(simd: S, planes: &mut [Planes<S>], by: &[Planes<S>]) {
    outlined(
        simd,
        #[inline(always)]
        || {
            for (plane, &factor) in planes.as_flattened_mut().iter_mut().zip(by.as_flattened()) {
                *plane *= factor;
            }
        },
    );
}

/// Takes a step on alpha and so many colours.
#[inline]
pub(super) fn apply<S: Isa>(simd: S, step: Step, colors: usize, planes: &mut [Planes<S>]) {
    if step == Step::Nothing {
        return;
    }
    outlined(
        simd,
        #[inline(always)]
        || {
            for channel in (0..4).filter(|&channel| channel < colors || channel == A) {
                step.apply_to_channel(
                    Vector(simd),
                    channel,
                    planes.iter_mut().map(|planes| &mut planes[channel]),
                );
            }
        },
    );
}

type Decoder<S> = fn(S, &'static Codec, Number, &mut [Planes<S>], &mut Pass<'_>);
type Encoder<S> = fn(S, &'static Codec, Number, &[Planes<S>], Option<u32>, &mut Pass<'_>);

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

struct Encode<'a, S: Isa, const KIND: usize, const SIZE: usize> {
    simd: S,
    codec: Codec,
    number: Number,
    planes: Iter<'a, Planes<S>>,
    written: Option<u32>,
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
        let (lanes, planes) = (Vector(self.simd), self.planes.next().expect(ENOUGH));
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

impl<S: Isa, const KIND: usize, const SIZE: usize> Kernel for Encode<'_, S, KIND, SIZE> {
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = SIZE;
    const INPUTS: [usize; 2] = [0; 2];
    const PREFETCHES: bool = false;
    const IS_IDEMPOTENT: bool = true;

    type Stored = Words<S>;

    #[inline(always)]
    fn compute(&mut self, _: [&[u8]; 2], target: &[u8]) -> Words<S> {
        let color = self.planes.next().expect(ENOUGH);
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

/// Samples a tile of any format, tints it, and stores it in another, as a shader would.
pub(super) fn shade(
    engine: Engine,
    source: Feed<'_>,
    tint: Option<Feed<'_>>,
    tile: Area,
    target: &mut Rows<&mut [u8]>,
) {
    with_plain!(engine, |simd| shade_with(simd, source, tint, tile, target));
}

#[inline(never)]
fn shade_with<S: Isa>(
    simd: S,
    source: Feed<'_>,
    tint: Option<Feed<'_>>,
    whole: Area,
    target: &mut Rows<&mut [u8]>,
) {
    const STEPS: usize = 16;
    let (mut colors, mut tints) = ([[S::f32s::splat(simd, 0.0); 4]; STEPS], None);
    tiles::for_each(whole, S::f32s::LEN, STEPS, &mut |tile| {
        let colors = &mut colors[..tiles::steps(tile.width, S::f32s::LEN) * tile.height];
        read(
            simd,
            source,
            Reading::sample(source.format()),
            A,
            tile,
            colors,
        );
        if let Some(tint) = tint {
            let tints = tints.get_or_insert_with(|| [colors[0]; STEPS]);
            read(simd, tint, Reading::sample(tint.format()), A, tile, tints);
            multiply(simd, colors, tints);
        }
        let (reading, corner) = (
            Reading::sample(target.format),
            Area {
                x: tile.x - whole.x,
                y: tile.y - whole.y,
                ..tile
            },
        );
        write(
            simd,
            colors,
            reading,
            None,
            &mut tile.pass([Rows::NONE; 2], target.at_mut(corner)),
        );
    });
}
