//! One stored pixel, for the scalar kernel.

use crate::kernel::codec::read_pixel;
use crate::pixel::{A, Format, byte_to_float, float_to_byte};

#[derive(Clone, Copy)]
pub(crate) struct Texel {
    pub(crate) bits: u128,
    pub(crate) format: Format,
}

impl Texel {
    #[inline(always)]
    pub(crate) fn new(bytes: &[u8], format: Format) -> Self {
        Self {
            bits: read_pixel(bytes),
            format,
        }
    }

    /// A caller's own colour has a format known at compile time, and needs no call.
    #[inline(always)]
    pub(super) fn to_floats(self) -> [f32; 4] {
        match self.format {
            Format::Rgba32Float => bytemuck::cast(self.bits),
            Format::Rgba8Unorm => (self.bits as u32).to_le_bytes().map(byte_to_float),
            format => (format.codec().decode_pixel)(self.bits),
        }
    }

    /// Red, green, blue and alpha as 8-bit values.
    #[inline(always)]
    pub(super) fn to_bytes(self) -> [u8; 4] {
        let packing = self.format.packing();
        if !packing.is_linear_bytes {
            return self.to_floats().map(float_to_byte);
        }
        core::array::from_fn(|channel| match packing.fields[channel] {
            field if field.is_present() => (self.bits as u32 >> field.offset) as u8,
            _ if channel == A => u8::MAX,
            _ => 0,
        })
    }
}
