//! Vectors of 8-bit pixels: the words that the folded kernels are written in.

use core::ops::Mul;

use fearless_simd::prelude::*;

use crate::simd::{Isa, NO_BYTE};

/// Four bytes a pixel.
#[derive(Clone, Copy)]
pub(super) struct Pixels<S: Isa>(pub(super) S::u8s);

/// The same pixels with 16 bits a channel, in the halves that [`Isa::zip`] gives.
#[derive(Clone, Copy)]
pub(super) struct Wide<S: Isa>(pub(super) [S::u16s; 2]);

/// Added before [`Isa::divide`], it makes the quotient the nearest.
pub(crate) const HALF: u16 = 128;

/// For each weight, an `m` such that `(x * m + 2¹⁴) >> 15` is the nearest integer to
/// `x * weight / 255` for every byte `x`. It is the smallest that is never too low.
static FRACTIONS: [u16; 256] = {
    let (mut fractions, mut pair) = ([0; 256], 256);
    while pair < 256 * 256 {
        let (x, weight) = (pair / 256, pair % 256);
        let least = ((x * weight + 127) / 255 * 32768u32)
            .saturating_sub(16384)
            .div_ceil(x) as u16;
        if least > fractions[weight as usize] {
            fractions[weight as usize] = least;
        }
        pair += 1;
    }
    fractions
};

/// Eight bytes, repeated.
#[inline(always)]
pub(super) fn repeat<S: Isa>(simd: S, bytes: [u8; 8]) -> S::u8s {
    S::u64s::splat(simd, u64::from_le_bytes(bytes)).to_bytes()
}

/// Indices for the first eight bytes of a block, and the same for the pixel `stride` bytes on.
#[inline(always)]
fn two_pixels<S: Isa>(simd: S, indices: [u8; 8], stride: u8) -> S::u8s {
    let mut offsets = [0; 16];
    offsets[8..].fill(stride);
    repeat(simd, indices) + S::u8s::block_splat(offsets.simd_into(simd))
}

impl<S: Isa> Pixels<S> {
    #[inline(always)]
    pub(super) fn load(simd: S, bytes: &[u8], at: usize) -> Self {
        Self(S::u8s::from_slice(simd, &bytes[at..at + S::u8s::LEN]))
    }

    #[inline(always)]
    pub(super) fn store(self, bytes: &mut [u8], at: usize) {
        self.0.store_slice(&mut bytes[at..at + S::u8s::LEN]);
    }

    #[inline(always)]
    pub(super) fn repeat(simd: S, pixel: [u8; 4]) -> Self {
        Self(S::u32s::splat(simd, u32::from_le_bytes(pixel)).to_bytes())
    }

    /// Another vector, with this pixel throughout.
    #[inline(always)]
    pub(super) fn splat(self, pixel: [u8; 4]) -> Self {
        Self::repeat(self.0.token(), pixel)
    }

    /// These pixels, but for the bits of `old` that are set in `kept`.
    #[inline(always)]
    pub(super) fn keeping(self, old: Self, kept: Self) -> Self {
        Self(self.0 ^ ((self.0 ^ old.0) & kept.0))
    }

    /// What [`weighed`](Self::weighed) takes, for a weight of up to 255 in each channel.
    #[inline(always)]
    pub(super) fn fractions(simd: S, weights: [u16; 4]) -> S::u16s {
        repeat(
            simd,
            bytemuck::cast(weights.map(|weight| FRACTIONS[usize::from(weight as u8)])),
        )
        .bitcast()
    }

    /// The nearest bytes to the products with known weights, in one multiplication.
    #[inline(always)]
    pub(super) fn weighed(self, fractions: S::u16s) -> Self {
        let (simd, Wide([low, high])) = (self.0.token(), self.widen());
        Self(simd.pack(
            simd.mul_rounding(low, fractions),
            simd.mul_rounding(high, fractions),
        ))
    }

    #[inline(always)]
    pub(super) fn inverse(self) -> Self {
        Self(!self.0)
    }

    #[inline(always)]
    pub(super) fn or(self, pixel: [u8; 4]) -> Self {
        Self(self.0 | self.splat(pixel).0)
    }

    #[inline(always)]
    pub(super) fn saturating_add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }

    #[inline(always)]
    pub(super) fn widen(self) -> Wide<S> {
        let [low, high] = self.0.token().zip(self.0, self.splat([0; 4]).0);
        Wide([low.bitcast(), high.bitcast()])
    }

    /// Widens the given byte of each pixel into each channel.
    #[inline(always)]
    pub(super) fn spread(self, bytes: [usize; 4]) -> Wide<S> {
        if const { !S::SHUFFLES } && bytes == [bytes[0]; 4] {
            let byte = (self.0.bitcast::<S::u32s>() >> (8 * bytes[0] as u32)) & 0xff;
            let twice = byte | (byte << 16);
            return Wide([
                twice.zip_low(twice).bitcast(),
                twice.zip_high(twice).bitcast(),
            ]);
        }
        let [r, g, b, a] = [
            bytes[0] as u8,
            bytes[1] as u8,
            bytes[2] as u8,
            bytes[3] as u8,
        ];
        let [low, high] = self.pairs([r, NO_BYTE, g, NO_BYTE, b, NO_BYTE, a, NO_BYTE]);
        Wide([low.bitcast(), high.bitcast()])
    }

    /// `self * w + other * (1 - w)`, rounded, where `w` is the given bytes of `weights`.
    #[inline(always)]
    pub(super) fn mix(self, other: Self, weights: Self, bytes: [usize; 4]) -> Self {
        if const { !S::MIXES_PAIRS } {
            let (weights, inverses) = (weights.spread(bytes), weights.inverse().spread(bytes));
            return (self.widen() * weights).round_sum(other.widen() * inverses);
        }
        let simd = self.0.token();
        let [r, g, b, a] = [
            bytes[0] as u8,
            bytes[1] as u8,
            bytes[2] as u8,
            bytes[3] as u8,
        ];
        let weights = weights.pairs([r, r, g, g, b, b, a, a]);
        let invert_odd = S::u16s::splat(simd, 0xff00).to_bytes();
        let values = simd.zip(self.0, other.0);
        Wide([
            simd.mix_pairs(values[0], weights[0] ^ invert_odd),
            simd.mix_pairs(values[1], weights[1] ^ invert_odd),
        ])
        .narrow()
    }

    /// Eight bytes from each pixel, in the halves of a [`Wide`].
    #[inline(always)]
    fn pairs(self, indices: [u8; 8]) -> [S::u8s; 2] {
        let simd = self.0.token();
        let indices = two_pixels(simd, indices, 4);
        [
            simd.shuffle(self.0, indices),
            simd.shuffle(self.0, indices + 8),
        ]
    }
}

impl<S: Isa> Wide<S> {
    #[inline(always)]
    pub(super) fn saturating_add(self, other: Self) -> Self {
        Self([
            self.0[0].saturating_add(other.0[0]),
            self.0[1].saturating_add(other.0[1]),
        ])
    }

    /// The nearest bytes to one product of bytes. Plain adds run on more ports than saturating ones.
    #[inline(always)]
    pub(super) fn round(self) -> Pixels<S> {
        self.biased().narrow()
    }

    /// The nearest bytes to the sum of two products of bytes, clamped.
    #[inline(always)]
    pub(super) fn round_sum(self, other: Self) -> Pixels<S> {
        self.biased().saturating_add(other).narrow()
    }

    #[inline(always)]
    fn biased(self) -> Self {
        Self([self.0[0] + HALF, self.0[1] + HALF])
    }

    /// [`round`](Self::round), for products that already include [`HALF`].
    #[inline(always)]
    pub(super) fn narrow(self) -> Pixels<S> {
        let simd = self.0[0].token();
        Pixels(simd.pack(simd.divide(self.0[0]), simd.divide(self.0[1])))
    }
}

impl<S: Isa> Mul for Wide<S> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        Self([self.0[0] * other.0[0], self.0[1] * other.0[1]])
    }
}
