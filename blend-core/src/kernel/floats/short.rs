//! One pixel as a 128-bit vector of its four channels, for the states and targets that `blocks`
//! does not run.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, u32x4};

use super::factors::{DESTINATION, Factors, SECOND, SLOTS, SOURCE};
use super::plan::FloatPlan;
use super::shuffled::{self, with_alpha};
use crate::kernel::codec::{self, ANY, Codec, Number, fixed, small_float, srgb};
use crate::pixel::{Color, read_bytes, write_bytes};
use crate::simd::{Lanes, Narrow, OneLane, Short, Vector, short_fn};
use crate::state::{Arithmetic, Floats};

type Channels = f32x4<Narrow>;

impl FloatPlan {
    #[inline(always)]
    pub(crate) fn blend_pixel<C: Color>(
        &self,
        short: Short,
        source: C,
        second: Option<C>,
        target: &mut [u8],
    ) {
        if self.has_blocks {
            return self.blend_color(short, source, target);
        }
        let second = second.as_ref().map(bytemuck::bytes_of).unwrap_or_default();
        any(short, self, bytemuck::bytes_of(&source), second, target);
    }

    #[inline(always)]
    fn combine<const IS_FLOAT: bool, M: Arithmetic<Value = Channels>>(
        &self,
        math: M,
        source: Channels,
        second: &[u8],
        old: Channels,
    ) -> Channels {
        let (simd, factors) = (source.token(), &self.factors);
        let [fs, fd] = if factors.are_direct() {
            shuffled::factors::<Narrow>(factors, source, old)
        } else {
            let second = if second.is_empty() {
                source
            } else {
                self.in_range::<IS_FLOAT>(load(simd, second))
            };
            let [fs, fd] = indirect(factors, [source.into(), old.into(), second.into()]);
            [f32x4::simd_from(simd, fs), f32x4::simd_from(simd, fd)]
        };
        shuffled::combine::<Narrow, M>(factors, math, [source, fs, old, fd])
    }

    #[inline(always)]
    fn in_range<const IS_FLOAT: bool>(&self, color: Channels) -> Channels {
        let lanes = Vector(color.token());
        match self.codec.number {
            _ if IS_FLOAT => lanes.flush(color),
            Number::Snorm => lanes.clamp_signed(color),
            _ => lanes.clamp_unit(color),
        }
    }
}

// Each source is the bytes of a `Color`. The second is empty if there is none.
short_fn! {
    fn any(short, plan: &FloatPlan, source: &[u8], second: &[u8], target: &mut [u8]) {
        let (simd, lanes, codec) = (short.0, Vector(short.0), plan.codec);
        let packing = plan.format.packing();
        let (mut color, stored) = (load(simd, source), packing.in_order(read_bytes(target)));
        if plan.equations.is_some() {
            let old = decode(simd, codec, bytemuck::cast(stored));
            color = match codec.number.is_float() {
                true => plan.combine::<true, _>(Floats::<_, true>(lanes), lanes.flush(color), second, lanes.flush(old)),
                false => plan.combine::<false, _>(Floats::<_, false>(lanes), plan.in_range::<false>(color), second, old),
            };
        }
        let written: u128 = bytemuck::cast(plan.store.written);
        let new: u128 = bytemuck::cast(encode(codec, color));
        write_bytes(packing.in_order(stored ^ ((new ^ stored) & written)), target);
    }
}

#[inline(always)]
fn load(simd: Narrow, color: &[u8]) -> Channels {
    if color.len() == 16 {
        return f32x4::simd_from(simd, bytemuck::pod_read_unaligned::<[f32; 4]>(color));
    }
    let bytes = u32x4::splat(simd, bytemuck::pod_read_unaligned(color)).to_bytes();
    fixed::decode(Vector(simd), bytes.widen().0.widen().0, fixed::BYTE)
}

/// Both factors, from the source, the destination and the second source.
#[inline(never)]
fn indirect(factors: &Factors, colors: [[f32; 4]; 3]) -> [[f32; 4]; 2] {
    let mut slots = [0.0; SLOTS];
    for (bank, color) in [SOURCE, DESTINATION, SECOND].into_iter().zip(colors) {
        slots[bank..][..4].copy_from_slice(&color);
    }
    factors.limit(OneLane, Floats::<_, false>(OneLane), &mut slots);
    factors.picks.each_ref().map(|pick| {
        core::array::from_fn(|channel| {
            slots[usize::from(pick.slots[channel])] * pick.scales[channel] + pick.offsets[channel]
        })
    })
}

#[inline(always)]
fn decode_unorm(codec: &Codec, codes: u32x4<Narrow>) -> Channels {
    let simd = codes.token();
    fixed::scale(
        Vector(simd),
        codes,
        codec.head.simd_into(simd),
        codec.tail.simd_into(simd),
    ) + f32x4::simd_from(simd, codec.absent)
}

#[inline(always)]
fn encode_unorm(codec: &Codec, color: Channels) -> u32x4<Narrow> {
    fixed::encode_unit(
        Vector(color.token()),
        color,
        codec.one.simd_into(color.token()),
    )
}

#[inline(always)]
fn decode(simd: Narrow, codec: &Codec, words: [u32; 4]) -> Channels {
    let code = |channel: usize| codec::extract::<ANY, _>(OneLane, codec, &words, channel);
    match codec.number {
        Number::Unorm => decode_unorm(codec, [0, 1, 2, 3].map(code).simd_into(simd)),
        Number::SmallFloat => {
            let halves = [0, 1, 2, 3]
                .map(|channel| code(channel) << small_float::dropped(codec.bits[channel]));
            let bits = small_float::decode(Vector(simd), halves.simd_into(simd)).to_bits();
            (bits | f32x4::simd_from(simd, codec.absent).to_bits()).bitcast()
        }
        Number::Float => (u32x4::simd_from(simd, words)
            | f32x4::simd_from(simd, codec.absent).to_bits())
        .bitcast(),
        number => codec::any::decode(OneLane, codec, number, &words).simd_into(simd),
    }
}

#[inline(always)]
fn encode(codec: &Codec, color: Channels) -> [u32; 4] {
    let lanes = Vector(color.token());
    let mut codes = match codec.number {
        Number::Float => return color.to_bits().into(),
        Number::Srgb => encode_unorm(
            codec,
            with_alpha::<Narrow>(srgb::encode(lanes, color), lanes.clamp_unit(color)),
        ),
        Number::Snorm => fixed::encode_signed(lanes, color, codec.one[0]) & codec.mask[0],
        Number::SmallFloat => small_float::encode(lanes, color, codec.bits[0] == 16),
        _ => encode_unorm(codec, lanes.clamp_unit(color)),
    };
    let mut words = [0; 4];
    for channel in 0..codec.channels.min(4) {
        if codec.number == Number::SmallFloat {
            codes[channel] >>= small_float::dropped(codec.bits[channel]);
        }
        codec::deposit::<ANY, OneLane>(codec, codes[channel], channel, &mut words);
    }
    words
}
