//! Stored pixels to floats and back, compiled for each row of the format table.

mod fixed;
mod halves;
mod small_float;
mod srgb;
pub(crate) mod words;

use fearless_simd::prelude::*;

pub(crate) use fixed::encode_byte;
pub(crate) use srgb::encode as encode_srgb;

use crate::pixel::{A, B, Encoding, Field, Format, G, R};
use crate::simd::{Engine, Isa, Lanes, OneLane, Vector, vectorize_plain};

/// One format's conversions.
///
/// The vector ones take whole vectors of pixels. Their floats are a vector of red, then of green,
/// blue and alpha, then the same for the next pixels.
pub(crate) struct Codec {
    pub(crate) decode_pixel: fn(u128) -> [f32; 4],
    pub(crate) encode_pixel: fn([f32; 4]) -> u128,
    pub(crate) decode: fn(Engine, &[u8], &mut [f32]),
    pub(crate) encode: fn(Engine, &[f32], &mut [u8]),
}

impl Codec {
    pub(crate) const fn of<const FORMAT: usize>() -> Self {
        Self {
            decode_pixel: |pixel| {
                decode::<FORMAT, _>(OneLane, bytemuck::cast(pixel), &pixel.to_le_bytes())
            },
            encode_pixel: |color| bytemuck::cast(encode::<FORMAT, _>(OneLane, color)),
            decode: |engine, bytes, floats| {
                vectorize_plain!(engine, |simd| decode_span::<FORMAT, _>(simd, bytes, floats));
            },
            encode: |engine, floats, bytes| {
                vectorize_plain!(engine, |simd| encode_span::<FORMAT, _>(simd, floats, bytes));
            },
        }
    }
}

/// A stored pixel's bytes as one number.
#[inline]
pub(crate) fn read_pixel(bytes: &[u8]) -> u128 {
    match *bytes {
        [a] => a.into(),
        [a, b] => u16::from_le_bytes([a, b]).into(),
        [a, b, c, d] => u32::from_le_bytes([a, b, c, d]).into(),
        _ if bytes.len() == 8 => bytemuck::pod_read_unaligned::<u64>(bytes).into(),
        _ => bytemuck::pod_read_unaligned(bytes),
    }
}

/// The inverse of [`read_pixel`]. Each size has its own arm, so that none calls `memcpy`.
#[inline]
pub(crate) fn write_pixel(pixel: u128, bytes: &mut [u8]) {
    let all = pixel.to_le_bytes();
    match bytes.len() {
        1 => bytes.copy_from_slice(&all[..1]),
        2 => bytes.copy_from_slice(&all[..2]),
        4 => bytes.copy_from_slice(&all[..4]),
        8 => bytes.copy_from_slice(&all[..8]),
        _ => bytes.copy_from_slice(&all),
    }
}

/// How one channel is stored.
enum Kind {
    Absent,
    Unorm,
    Srgb,
    Snorm,
    SmallFloat,
    Float,
    Uint,
}

const fn kind(format: usize, channel: usize) -> Kind {
    match (
        Format::ALL[format].packing().encoding,
        field(format, channel).bits,
    ) {
        (_, 0) => Kind::Absent,
        (Encoding::Srgb, _) if channel != A => Kind::Srgb,
        (Encoding::Unorm | Encoding::Srgb, _) => Kind::Unorm,
        (Encoding::Snorm, _) => Kind::Snorm,
        (Encoding::Float, 32) => Kind::Float,
        (Encoding::Float, _) => Kind::SmallFloat,
        (Encoding::Uint, _) => Kind::Uint,
    }
}

#[inline(always)]
const fn field(format: usize, channel: usize) -> Field {
    Format::ALL[format].packing().fields[channel]
}

#[inline(always)]
fn decode_span<const FORMAT: usize, S: Isa>(simd: S, bytes: &[u8], floats: &mut [f32]) {
    if const { matches!(kind(FORMAT, R), Kind::Srgb) } {
        return decode_srgb_span::<FORMAT, S>(simd, bytes, floats);
    }
    let (lanes, size) = (
        S::f32s::LEN,
        const { Format::ALL[FORMAT].bytes_per_pixel() },
    );
    for (bytes, floats) in bytes
        .chunks_exact(lanes * size)
        .zip(floats.chunks_exact_mut(4 * lanes))
    {
        simd.prefetch(bytes);
        let color = match const { S::CONVERTS_HALVES && is_halves(FORMAT) } {
            true => halves::decode::<FORMAT, S>(simd, bytes),
            false => {
                decode::<FORMAT, _>(Vector(simd), words::load::<FORMAT, S>(simd, bytes), bytes)
            }
        };
        words::store_planes::<S>(color, floats);
    }
}

/// Colour and alpha get a loop each. In one, the compiler would take the table's indices out of
/// alpha's vector, which is slower than loading them.
#[inline(always)]
fn decode_srgb_span<const FORMAT: usize, S: Isa>(simd: S, bytes: &[u8], floats: &mut [f32]) {
    let (lanes, vector) = (S::f32s::LEN, Vector(simd));
    for (bytes, floats) in bytes
        .chunks_exact(4 * lanes)
        .zip(floats.chunks_exact_mut(4 * lanes))
    {
        simd.prefetch(bytes);
        for (channel, floats) in floats.chunks_exact_mut(lanes).take(A).enumerate() {
            srgb::decode(
                vector,
                bytes,
                usize::from(field(FORMAT, channel).offset / 8),
            )
            .store_slice(floats);
        }
    }
    for (bytes, floats) in bytes
        .chunks_exact(4 * lanes)
        .zip(floats.chunks_exact_mut(4 * lanes))
    {
        let words = words::load::<FORMAT, S>(simd, bytes);
        decode_channel::<FORMAT, A, _>(vector, words, bytes).store_slice(&mut floats[A * lanes..]);
    }
}

#[inline(always)]
fn encode_span<const FORMAT: usize, S: Isa>(simd: S, floats: &[f32], bytes: &mut [u8]) {
    let (lanes, size) = (
        S::f32s::LEN,
        const { Format::ALL[FORMAT].bytes_per_pixel() },
    );
    for (bytes, floats) in bytes
        .chunks_exact_mut(lanes * size)
        .zip(floats.chunks_exact(4 * lanes))
    {
        let color = words::load_planes(simd, floats);
        match const { S::CONVERTS_HALVES && is_halves(FORMAT) } {
            true => halves::encode::<FORMAT, S>(simd, color, bytes),
            false => words::store::<FORMAT, S>(encode::<FORMAT, _>(Vector(simd), color), bytes),
        }
    }
}

#[inline(always)]
fn decode<const FORMAT: usize, L: Lanes>(
    lanes: L,
    words: [L::Word; 4],
    bytes: &[u8],
) -> [L::Float; 4] {
    [
        decode_channel::<FORMAT, R, L>(lanes, words, bytes),
        decode_channel::<FORMAT, G, L>(lanes, words, bytes),
        decode_channel::<FORMAT, B, L>(lanes, words, bytes),
        decode_channel::<FORMAT, A, L>(lanes, words, bytes),
    ]
}

#[inline(always)]
fn encode<const FORMAT: usize, L: Lanes>(lanes: L, color: [L::Float; 4]) -> [L::Word; 4] {
    let mut words = [lanes.word(0); 4];
    encode_channel::<FORMAT, R, L>(lanes, color[R], &mut words);
    encode_channel::<FORMAT, G, L>(lanes, color[G], &mut words);
    encode_channel::<FORMAT, B, L>(lanes, color[B], &mut words);
    encode_channel::<FORMAT, A, L>(lanes, color[A], &mut words);
    words
}

// The `const` blocks keep the other kinds' code from ever being generated.
#[inline(always)]
fn decode_channel<const FORMAT: usize, const CHANNEL: usize, L: Lanes>(
    lanes: L,
    words: [L::Word; 4],
    bytes: &[u8],
) -> L::Float {
    let field = const { field(FORMAT, CHANNEL) };
    let shifted = words[usize::from(field.offset / 32)] >> u32::from(field.offset % 32);
    let code = shifted & lanes.word(field.max());
    match const { kind(FORMAT, CHANNEL) } {
        Kind::Absent => lanes.float(if CHANNEL == A { 1.0 } else { 0.0 }),
        Kind::Unorm => fixed::decode_unorm(lanes, code, field.max()),
        Kind::Srgb => srgb::decode(lanes, bytes, usize::from(field.offset / 8)),
        Kind::Snorm => fixed::decode_snorm(lanes, code, field.max()),
        Kind::SmallFloat => small_float::decode(lanes, code, field.bits),
        Kind::Float => lanes.with_bits(code),
        Kind::Uint => fixed::decode_uint(lanes, code),
    }
}

#[inline(always)]
fn encode_channel<const FORMAT: usize, const CHANNEL: usize, L: Lanes>(
    lanes: L,
    value: L::Float,
    words: &mut [L::Word; 4],
) {
    let field = const { field(FORMAT, CHANNEL) };
    let code = match const { kind(FORMAT, CHANNEL) } {
        Kind::Absent => return,
        Kind::Unorm if const { is_exact(FORMAT) } => fixed::encode_byte(lanes, value),
        Kind::Unorm => fixed::encode_unit(lanes, lanes.clamp_unit(value), field.max()),
        Kind::Srgb => fixed::encode_unit(lanes, srgb::encode(lanes, value), field.max()),
        Kind::Snorm => fixed::encode_snorm(lanes, value, field.max()),
        Kind::SmallFloat => small_float::encode(lanes, value, field.bits),
        Kind::Float => lanes.to_bits(value),
        Kind::Uint => fixed::encode_uint(lanes, value, field.max()),
    };
    let word = &mut words[usize::from(field.offset / 32)];
    *word = *word | (code << u32::from(field.offset % 32));
}

const fn is_exact(format: usize) -> bool {
    Format::ALL[format].packing().is_linear_bytes
}

const fn is_halves(format: usize) -> bool {
    matches!(kind(format, R), Kind::SmallFloat) && field(format, R).bits == 16
}

impl Format {
    #[inline]
    pub(crate) fn codec(self) -> &'static Codec {
        static CODECS: &[Codec] = &[
            Codec::of::<0>(),
            Codec::of::<1>(),
            Codec::of::<2>(),
            Codec::of::<3>(),
            Codec::of::<4>(),
            Codec::of::<5>(),
            Codec::of::<6>(),
            Codec::of::<7>(),
            Codec::of::<8>(),
            Codec::of::<9>(),
            Codec::of::<10>(),
            Codec::of::<11>(),
            Codec::of::<12>(),
            Codec::of::<13>(),
            Codec::of::<14>(),
            Codec::of::<15>(),
            Codec::of::<16>(),
            Codec::of::<17>(),
            Codec::of::<18>(),
            Codec::of::<19>(),
            Codec::of::<20>(),
            Codec::of::<21>(),
            Codec::of::<22>(),
            Codec::of::<23>(),
            Codec::of::<24>(),
            Codec::of::<25>(),
        ];
        &CODECS[self as usize]
    }
}
