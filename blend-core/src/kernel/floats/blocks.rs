//! One or two pixels, each as a 128-bit block of its channels. The tables are used as they lie,
//! so there is nothing to set up.

use core::array::from_fn;

use fearless_simd::prelude::*;

use super::plan::FloatPlan;
use super::shuffled::{self, with_alpha};
use crate::kernel::codec::words::nth;
use crate::kernel::codec::{Codec, Number, fixed, small_float, srgb};
use crate::pixel::{A, B, Format, G, R, read_bytes, write_bytes};
use crate::simd::{Isa, Lanes, NO_BYTE, OneLane, Vector};
use crate::state::Floats;

/// The size of a pixel of RGBA f16. Smaller ones are UNORM or sRGB.
pub(super) const HALVES: usize = 8;

/// The target's pixels have `SIZE` bytes.
#[derive(Clone, Copy)]
pub(super) struct Blocks<'a, S, const SIZE: usize>(pub(super) S, pub(super) &'a FloatPlan);

/// Whether [`Blocks`] takes a target.
#[inline]
pub(super) fn take(target: &Codec) -> bool {
    matches!(
        (target.number, target.size),
        (Number::Unorm | Number::Srgb, 2 | 4) | (Number::SmallFloat, HALVES)
    )
}

impl<S: Isa, const SIZE: usize> Blocks<'_, S, SIZE> {
    /// For each value of two lanes, the bits of a pair that are drawn.
    const DRAWN: &'static [u128; 4] = &{
        let second = u128::MAX << (8 * SIZE);
        [0, !second, second, u128::MAX]
    };

    /// Blends the first `COUNT` pixels, one or two. The source is RGBA8, BGRA8, RGBA f32 or in the
    /// target's format. Each pixel has a bit in `lanes`, which says whether it is drawn.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn run<const COUNT: usize>(
        self,
        source: &[u8],
        format: Format,
        lanes: u8,
        target: &mut [u8],
    ) {
        let (Self(simd, plan), target) = (self, &mut target[..COUNT * SIZE]);
        let (old, mut new) = (self.in_order(read_bytes(target)), 0);
        let blocks = COUNT.min(S::f32s::LEN / 4);
        for first in (0..COUNT / blocks).map(|vector| vector * blocks) {
            let (source, destination) = (
                self.source::<COUNT>(source, format, first),
                self.decode(old, first),
            );
            let [fs, fd] = shuffled::factors::<S>(&plan.factors, source, destination);
            let operands = [source, fs, destination, fd];
            let words = self.encode(match const { SIZE } {
                HALVES => shuffled::combine::<S, _>(
                    &plan.factors,
                    Floats::<_, true>(Vector(simd)),
                    operands,
                ),
                _ => shuffled::combine::<S, _>(
                    &plan.factors,
                    Floats::<_, false>(Vector(simd)),
                    operands,
                ),
            });
            for block in 0..blocks {
                let pixel = match const { SIZE } {
                    HALVES => words.bitcast::<S::u64s>().as_slice()[2 * block],
                    _ => words.as_slice()[4 * block].into(),
                };
                new |= u128::from(pixel) << (8 * SIZE * (first + block));
            }
        }
        let written = u128::from(bytemuck::cast::<_, [u64; 2]>(plan.store.written)[0]);
        let drawn = Self::DRAWN[usize::from(lanes % 4)];
        let changed = (new ^ old) & (written | written << (8 * SIZE)) & drawn;
        write_bytes(self.in_order(old ^ changed), target);
    }

    /// A vector's worth, from pixel `first` on.
    #[inline(always)]
    fn source<const COUNT: usize>(self, source: &[u8], format: Format, first: usize) -> S::f32s {
        let lanes = Vector(self.0);
        match format {
            Format::Rgba8Unorm => self.bytes(&source[..4 * COUNT], [R, G, B, A], first),
            Format::Bgra8Unorm => self.bytes(&source[..4 * COUNT], [B, G, R, A], first),
            Format::Rgba32Float => {
                let color = match const { COUNT } {
                    1 => self.floats(bytemuck::pod_read_unaligned(&source[..16])),
                    _ => nth(self.0, source, first).bitcast(),
                };
                if const { SIZE == HALVES } {
                    lanes.flush(color)
                } else {
                    lanes.clamp_unit(color)
                }
            }
            _ => self.decode(self.in_order(read_bytes(&source[..SIZE * COUNT])), first),
        }
    }

    /// `order` has each channel's byte.
    #[inline(always)]
    fn bytes(self, source: &[u8], order: [usize; 4], first: usize) -> S::f32s {
        let codes = self.spread(read_bytes(source), 1, |lane| {
            4 * (first + lane / 4) + order[lane % 4]
        });
        fixed::decode(Vector(self.0), codes, fixed::BYTE)
    }

    #[inline(always)]
    fn decode(self, pair: u128, first: usize) -> S::f32s {
        let (lanes, codec) = (Vector(self.0), self.1.codec);
        if const { SIZE == HALVES } {
            return small_float::decode(
                lanes,
                self.spread(pair, 2, |lane| SIZE * first + 2 * lane),
            );
        }
        let mut codes = self.spread(pair, SIZE, |lane| SIZE * (first + lane / 4));
        if const { SIZE == 4 } {
            codes >>= self.words(codec.down);
        }
        let values = fixed::scale(
            lanes,
            codes & self.words(codec.mask),
            self.floats(codec.head),
            self.floats(codec.tail),
        );
        let values = (values.to_bits() | self.floats(codec.absent).to_bits()).bitcast();
        if !self.is_srgb() {
            return values;
        }
        let (bytes, mut colors) = (pair.to_le_bytes(), lanes.float(0.0));
        for (lane, color) in colors.as_mut_slice().iter_mut().enumerate() {
            if lane % 4 != A {
                *color = srgb::look_up(
                    OneLane,
                    &bytes[4 * (first + lane / 4)..],
                    codec.shift[lane % 4] as usize / 8,
                );
            }
        }
        with_alpha::<S>(colors, values)
    }

    /// Each block starts with its pixel.
    #[inline(always)]
    fn encode(self, mut color: S::f32s) -> S::u32s {
        let (lanes, codec) = (Vector(self.0), self.1.codec);
        if const { SIZE == HALVES } {
            return self.shuffled(small_float::encode(lanes, color, true), |byte| {
                byte / 2 % 4 * 4 + byte % 2
            });
        }
        color = lanes.clamp_unit(color);
        if self.is_srgb() {
            color = with_alpha::<S>(srgb::encode(lanes, color), color);
        }
        let fields =
            fixed::encode_unit(lanes, color, self.floats(codec.one)) * self.words(codec.unit);
        let halves = fields | self.shuffled(fields, |byte| byte ^ 8);
        halves | self.shuffled(halves, |byte| byte ^ 4)
    }

    #[inline(always)]
    fn is_srgb(self) -> bool {
        SIZE == 4 && self.1.codec.number == Number::Srgb
    }

    #[inline(always)]
    fn in_order(self, pair: u128) -> u128 {
        if SIZE == 2 && self.1.codec.is_swapped {
            core::hint::cold_path();
            return (pair as u32).swap_bytes().rotate_left(16).into();
        }
        pair
    }

    /// Gives each lane `size` of the bytes, from where `start` says.
    #[inline(always)]
    fn spread(self, bytes: u128, size: usize, start: impl Fn(usize) -> usize) -> S::u32s {
        let indices = S::u32s::from_fn(
            self.0,
            #[inline(always)]
            |lane| {
                u32::from_le_bytes(from_fn(|byte| {
                    if byte < size {
                        (start(lane) + byte) as u8
                    } else {
                        NO_BYTE
                    }
                }))
            },
        );
        let bytes = match const { SIZE } {
            HALVES => self.words(bytemuck::cast(bytes)).to_bytes(),
            _ => S::u64s::splat(self.0, bytes as u64).to_bytes(),
        };
        self.0.shuffle(bytes, indices.to_bytes()).bitcast()
    }

    /// Gives each byte of a block the one that `from` names.
    #[inline(always)]
    fn shuffled(self, words: S::u32s, from: impl Fn(usize) -> usize) -> S::u32s {
        let indices: [u8; 16] = from_fn(|byte| from(byte) as u8);
        self.0
            .shuffle(
                words.to_bytes(),
                S::u8s::block_splat(indices.simd_into(self.0)),
            )
            .bitcast()
    }

    #[inline(always)]
    fn floats(self, channels: [f32; 4]) -> S::f32s {
        S::f32s::block_splat(channels.simd_into(self.0))
    }

    #[inline(always)]
    fn words(self, channels: [u32; 4]) -> S::u32s {
        S::u32s::block_splat(channels.simd_into(self.0))
    }
}
