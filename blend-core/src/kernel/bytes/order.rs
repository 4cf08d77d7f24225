//! The shuffles between each format's bytes and a working order, RGBA or BGRA.

use fearless_simd::prelude::*;

use super::pixels::Pixels;
use crate::pixel::{A, B, Format, G, R};
use crate::simd::{Isa, NO_BYTE};

const STRAIGHT: [u8; 4] = [0, 1, 2, 3];

static ORDERS: [[Order; 2]; Format::ALL.len()] = {
    let mut orders = [[Order::new(Format::ALL[0], false); 2]; Format::ALL.len()];
    let mut index = 0;
    while index < orders.len() {
        orders[index] = [
            Order::new(Format::ALL[index], false),
            Order::new(Format::ALL[index], true),
        ];
        index += 1;
    }
    orders
};

/// A format that is not linear bytes has RGBA8's,
/// which is what it is rounded to.
#[derive(Clone, Copy)]
pub(super) struct Order {
    /// Padding stands in for alpha, so that it can be stored again.
    load: [u8; 4],
    store: [u8; 4],
    /// A source's alpha, where it has none.
    pub(super) fill: [u8; 4],
    /// Whether a target needs no shuffle.
    pub(super) is_straight: bool,
}

/// A shuffle of each pixel's bytes.
#[derive(Clone, Copy)]
pub(super) struct Shuffle<S: Isa>(S::u8s);

impl Order {
    #[inline(always)]
    pub(super) fn of(format: Format, is_blue_first: bool) -> &'static Self {
        &ORDERS[format as usize][usize::from(is_blue_first)]
    }

    #[inline(always)]
    pub(super) fn loading<S: Isa>(&self, simd: S) -> Shuffle<S> {
        Shuffle::new(simd, self.load)
    }

    #[inline(always)]
    pub(super) fn storing<S: Isa>(&self, simd: S) -> Shuffle<S> {
        Shuffle::new(simd, self.store)
    }

    /// Whether a lane of the working order has a byte in memory.
    #[inline]
    pub(super) fn stores(&self, lane: usize) -> bool {
        self.store.contains(&(lane as u8))
    }

    const fn new(format: Format, is_blue_first: bool) -> Self {
        let format = if format.packing().is_linear_bytes {
            format
        } else {
            Format::Rgba8Unorm
        };
        let channels = if is_blue_first {
            [B, G, R, A]
        } else {
            [R, G, B, A]
        };
        let (mut load, mut store) = ([NO_BYTE; 4], [NO_BYTE; 4]);
        let (mut is_straight, mut lane) = (true, 0);
        while lane < 4 {
            let channel = channels[lane];
            if let Some(byte) = format.packing().fields[channel].byte() {
                load[lane] = byte as u8;
                if format.packing().stores(channel) {
                    store[byte] = lane as u8;
                }
            }
            is_straight &= load[lane] == STRAIGHT[lane]
                || load[lane] == NO_BYTE && lane >= format.bytes_per_pixel();
            lane += 1;
        }
        if format.bytes_per_pixel() == 4 && !format.has_alpha() {
            let mut byte = 0;
            while store[byte] != NO_BYTE {
                byte += 1;
            }
            (load[A], store[byte]) = (byte as u8, A as u8);
            is_straight = u32::from_le_bytes(load) == u32::from_le_bytes(STRAIGHT);
        }
        let fill = [0, 0, 0, if format.has_alpha() { 0 } else { u8::MAX }];
        Self {
            load,
            store,
            fill,
            is_straight,
        }
    }
}

impl<S: Isa> Shuffle<S> {
    #[inline(always)]
    fn new(simd: S, indices: [u8; 4]) -> Self {
        let pixels =
            S::u32s::block_splat([0, 0x0404_0404, 0x0808_0808, 0x0c0c_0c0c].simd_into(simd));
        Self((pixels + u32::from_le_bytes(indices)).to_bytes())
    }

    #[inline(always)]
    pub(super) fn apply(self, bytes: S::u8s) -> Pixels<S> {
        Pixels(bytes.token().shuffle(bytes, self.0))
    }
}
