//! From planes of stored words to planes of floats, and back. Each loop takes one channel, so a few
//! of them serve every format.

use fearless_simd::f32x4;
use fearless_simd::prelude::*;

use crate::kernel::codec::words::nth;
use crate::kernel::codec::{Number, srgb};
use crate::kernel::floats::denormals::Smallest;
use crate::kernel::floats::{Adjust, Reading};
use crate::kernel::job::Feed;
use crate::kernel::pipeline::planes::{self, Block, Plane, Planes, Scratch, stage, unswitch};
use crate::kernel::pipeline::words;
use crate::simd::{Engine, Isa, Lanes, vectorize_plain};

/// The planes of red, green, blue and alpha, or of a pixel's words.
pub(super) type Color<'a> = Planes<&'a mut [Block]>;
/// Which channels a stage works on. The other planes hold anything.
pub(super) type Channels = [bool; 4];

#[inline(always)]
pub(super) fn each(channels: Channels) -> impl Iterator<Item = usize> {
    (0..4).filter(move |&channel| channels[channel])
}

/// Decodes an input, and does not adjust it. Takes at most two planes.
pub(super) fn fetch(
    engine: Engine,
    feed: &Feed<'_>,
    reading: Reading,
    needed: Channels,
    color: &mut Color<'_>,
    mut scratch: Scratch<'_>,
) {
    let Reading { codec, number, .. } = reading;
    match feed {
        Feed::Solid(texel) => {
            let values = codec.decode(number, texel.bits());
            each(needed).for_each(|channel| {
                planes::fill(engine, &mut color[channel], values[channel].to_bits())
            });
        }
        // Its words are its channels.
        Feed::Rows(rows) if codec.size == 16 => {
            words::split(engine, codec, rows.bytes, color.blocks)
        }
        Feed::Rows(rows) => decode(
            engine,
            reading,
            needed,
            words::view(engine, codec, rows.bytes, &mut scratch),
            color,
        ),
    }
}

pub(super) fn decode(
    engine: Engine,
    reading: Reading,
    needed: Channels,
    words: Planes<&[Block]>,
    color: &mut Color<'_>,
) {
    let Reading { codec, number, .. } = reading;
    for channel in each(needed) {
        let (plane, down) = (&mut color[channel], codec.down(channel));
        if !codec.has(channel) {
            planes::fill(engine, plane, codec.absent[channel].to_bits());
            continue;
        }
        let number = match number.of_channel(channel) {
            Number::Byte => Number::Unorm,
            number => number,
        };
        unswitch!(number, Number::{Unorm, Snorm, Half, UnsignedHalf, Float}, |NUMBER| {
            stage!(engine, plane, [&words[codec.word[channel]]], |lanes, [word], _| {
                lanes.to_bits(NUMBER.decode(lanes, word >> down, &codec.scales(lanes, channel)))
            })
        }, Number::Srgb => decode_srgb(engine.0, &words[0], down as usize / 8, plane), Number::Byte | Number::Uint => ());
    }
}

/// For the baseline's instructions. With later ones the compiler would gather, at half the speed.
#[inline(never)]
fn decode_srgb<S: Isa>(simd: S, pixels: &Plane, byte: usize, plane: &mut Plane) {
    let (pixels, plane) = (
        pixels.as_flattened().as_chunks::<16>().0,
        plane.as_flattened_mut(),
    );
    for (pixels, values) in pixels.iter().zip(plane.as_chunks_mut::<16>().0) {
        let value = |pixel: usize| srgb::decode(pixels[4 * pixel + byte % 4]);
        // The sum keeps the four in a vector, so that they take one store.
        let vector = f32x4::simd_from(simd, [value(0), value(1), value(2), value(3)]) + 0.0;
        *values = vector.to_bytes().into();
    }
}

/// Brings values into the target's range. Returns whether any is tiny on a float target: almost
/// none is, and only then are denormals flushed.
pub(super) fn adjust(
    engine: Engine,
    adjust: Adjust,
    needed: Channels,
    color: &mut Color<'_>,
) -> bool {
    let mut has_tiny = false;
    for channel in each(needed).filter(|_| adjust != Adjust::Nothing) {
        let plane = &mut color[channel];
        if adjust == Adjust::FlushDenormals {
            let values = &*plane;
            if !vectorize_plain!(engine, |simd| is_any_tiny(simd, values)) {
                continue;
            }
            has_tiny = true;
        }
        unswitch!(adjust.of_channel(channel), Adjust::{FlushDenormals, ClampUnit, ClampSigned, NearestByte, EncodeSrgb, ByteCodes}, |ADJUST| {
            stage!(engine, plane, [], |lanes, [], value| lanes.to_bits(ADJUST.apply(lanes, lanes.with_bits(value))))
        }, Adjust::Nothing => ());
    }
    has_tiny
}

#[inline(always)]
fn is_any_tiny<S: Isa>(simd: S, plane: &Plane) -> bool {
    let mut smallest = Smallest::new(simd);
    for vector in plane.as_flattened().chunks_exact(S::u8s::LEN) {
        smallest.include(nth(simd, vector, 0).bitcast());
    }
    smallest.is_tiny()
}

/// In a word that has a written field, every other bit becomes 0.
pub(super) fn encode(
    engine: Engine,
    reading: Reading,
    written: Channels,
    color: &Color<'_>,
    words: &mut Color<'_>,
) {
    let (Reading { codec, number, .. }, mut filled) = (reading, [0; 4]);
    for channel in each(written) {
        let (word, shift) = (codec.word[channel], codec.shift[channel]);
        let kept = filled[word % 4];
        filled[word % 4] |= codec.field(channel);
        unswitch!(number.of_channel(channel), Number::{Unorm, Byte, Srgb, Snorm, Half, UnsignedHalf, Float, Uint}, |NUMBER| {
            stage!(engine, &mut words[word], [&color[channel]], |lanes, [value], word| {
                let code = NUMBER.encode(lanes, lanes.with_bits(value), &codec.scales(lanes, channel));
                (word & kept) | (code << shift)
            })
        });
    }
}
