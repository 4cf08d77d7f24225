//! Sources of 16-bit pixels, such as 565 and 4444, as the nearest bytes in the working order.

use fearless_simd::prelude::*;

use crate::kernel::codec::{Codec, Number, words};
use crate::kernel::walk::{Kernel, Pass, walk};
use crate::pixel::{A, B, Format, G, R};
use crate::simd::{Engine, Isa, vectorize_plain};

/// The widest field that 15 bits of fraction round correctly.
const WIDEST_FIELD: u32 = 6;

/// Each pixel is in both halves of a lane. The first of these makes its even bytes, and the second
/// its odd ones.
struct Expand<'a, S: Isa> {
    codec: &'a Codec,
    halves: [Fields<S>; 2],
    fill: S::u32s,
}

/// A field goes to the top of a byte, and gains the fraction of itself that makes its largest 255.
#[derive(Clone, Copy)]
struct Fields<S: Isa> {
    raise: S::u16s,
    mask: S::u16s,
    fraction: S::u16s,
}

pub(super) fn takes(source: Format) -> bool {
    let codec = Codec::of(source);
    codec.size == 2
        && codec.number == Number::Unorm
        && codec.bits.iter().all(|&bits| bits <= WIDEST_FIELD)
}

/// The first input is the source, and the target is in the working order.
pub(super) fn run(engine: Engine, pass: &mut Pass<'_>) {
    let codec = Codec::of(pass.inputs[0].format);
    let [first, third] = if pass.target.format == Format::Bgra8Unorm {
        [B, R]
    } else {
        [R, B]
    };
    let tables = [table(codec, [first, third]), table(codec, [G, A])];
    let fill = if codec.bits[A] == 0 { 0xff << 24 } else { 0 };
    vectorize_plain!(engine, |simd| {
        let halves = [Fields::new(simd, tables[0]), Fields::new(simd, tables[1])];
        walk(
            simd,
            Expand {
                codec,
                halves,
                fill: SimdBase::splat(simd, fill),
            },
            pass,
        );
    });
}

/// The parts of [`Fields`], for two channels side by side.
fn table(codec: &Codec, channels: [usize; 2]) -> [u32; 3] {
    let mut table = [0; 3];
    for (half, channel) in channels
        .into_iter()
        .enumerate()
        .filter(|&(_, channel)| codec.bits[channel] != 0)
    {
        let bits = codec.bits[channel];
        let mask = 0xff00 >> bits & 0xff;
        let parts = [
            1 << (16 - codec.shift[channel] - bits),
            mask,
            (((255 - mask) << 15) + mask / 2) / mask,
        ];
        for (entry, part) in table.iter_mut().zip(parts) {
            *entry |= part << (16 * half);
        }
    }
    table
}

impl<S: Isa> Fields<S> {
    #[inline(always)]
    fn new(simd: S, [raise, mask, fraction]: [u32; 3]) -> Self {
        Self {
            raise: S::u32s::splat(simd, raise).bitcast(),
            mask: S::u32s::splat(simd, mask).bitcast(),
            fraction: S::u32s::splat(simd, fraction).bitcast(),
        }
    }

    #[inline(always)]
    fn bytes(self, pixels: S::u16s) -> S::u16s {
        let low = ((pixels * self.raise) >> 8) & self.mask;
        low + pixels.token().mul_rounding(low, self.fraction)
    }
}

impl<S: Isa> Kernel for Expand<'_, S> {
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = 4;
    const INPUTS: [usize; 2] = [2, 0];
    const IS_IDEMPOTENT: bool = true;

    type Stored = S::u32s;

    #[inline(always)]
    fn compute(&mut self, [source, _]: [&[u8]; 2], _: &[u8]) -> S::u32s {
        let pixels = words::load::<2, S>(self.fill.token(), self.codec, source)[0];
        let (twice, [even, odd]) = ((pixels | (pixels << 16)).bitcast(), self.halves);
        (even.bytes(twice) | (odd.bytes(twice) << 8)).bitcast::<S::u32s>() | self.fill
    }

    #[inline(always)]
    fn store(&self, pixels: S::u32s, target: &mut [u8]) {
        pixels.to_bytes().store_slice(target);
    }
}
