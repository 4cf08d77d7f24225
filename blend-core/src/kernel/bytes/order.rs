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

/// Each shuffle is for four pixels. A format that is not linear bytes has RGBA8's,
/// which is what it is rounded to.
#[derive(Clone, Copy)]
pub(super) struct Order {
    /// Padding stands in for alpha, so that it can be stored again.
    pub(super) load: [u8; 16],
    store: [u8; 16],
    /// A source's alpha, where it has none.
    pub(super) fill: [u8; 4],
    /// All ones in each byte of the working order that a target has in memory.
    pub(super) stored: u32,
    /// Whether a target needs no shuffle.
    pub(super) is_straight: bool,
}

/// A shuffle of each pixel's bytes.
#[derive(Clone, Copy)]
pub(super) struct Shuffle<S: Isa>(S::u8s);

impl Order {
    #[inline(always)]
    pub(super) fn of(format: Format, working: Format) -> &'static Self {
        &ORDERS[format as usize][usize::from(working == Format::Bgra8Unorm)]
    }

    #[inline(always)]
    pub(super) fn loading<S: Isa>(&self, simd: S) -> Shuffle<S> {
        Shuffle::new(simd, self.load)
    }

    #[inline(always)]
    pub(super) fn storing<S: Isa>(&self, simd: S) -> Shuffle<S> {
        Shuffle::new(simd, self.store)
    }

    /// For reading a target, whose padding must come back as it was.
    #[inline]
    pub(super) fn without_fill(self) -> Self {
        Self {
            fill: [0; 4],
            ..self
        }
    }

    /// The order that reads working pixels into this one's bytes.
    #[inline]
    pub(super) fn inverse(self) -> Self {
        Self {
            load: self.store,
            store: self.load,
            ..self.without_fill()
        }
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
        let (mut stored, mut byte) = (0, 0);
        while byte < format.bytes_per_pixel() {
            stored |= 0xff << (8 * store[byte]);
            byte += 1;
        }
        Self {
            load: four_pixels(load),
            store: four_pixels(store),
            fill,
            stored,
            is_straight,
        }
    }
}

impl<S: Isa> Shuffle<S> {
    #[inline(always)]
    fn new(simd: S, indices: [u8; 16]) -> Self {
        Self(S::u8s::block_splat(indices.simd_into(simd)))
    }

    #[inline(always)]
    pub(super) fn apply(self, bytes: S::u8s) -> Pixels<S> {
        Pixels(bytes.token().shuffle(bytes, self.0))
    }
}

const fn four_pixels(indices: [u8; 4]) -> [u8; 16] {
    let (mut block, mut at) = ([0; 16], 0);
    while at < 16 {
        block[at] = indices[at % 4] + at as u8 / 4 * 4;
        at += 1;
    }
    block
}
