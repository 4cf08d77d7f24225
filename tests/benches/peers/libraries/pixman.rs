//! pixman, the compositor under cairo and the X server.

use std::ffi::c_void;
use std::ptr::null_mut;

use blend_core::Format;

use super::{Contender, Owned};
use crate::work::{Buffer, Buffers, Content, OVER, Work};

#[link(name = "pixman-1")]
unsafe extern "C" {
    fn pixman_image_create_bits(
        format: u32,
        width: i32,
        height: i32,
        bits: *mut u8,
        stride: i32,
    ) -> *mut c_void;
    fn pixman_image_create_solid_fill(color: *const [u16; 4]) -> *mut c_void;
    fn pixman_image_unref(image: *mut c_void) -> i32;
    fn pixman_image_composite32(
        operator: u32,
        source: *mut c_void,
        mask: *mut c_void,
        target: *mut c_void,
        source_x: i32,
        source_y: i32,
        mask_x: i32,
        mask_y: i32,
        x: i32,
        y: i32,
        width: i32,
        height: i32,
    );
}

pub(crate) fn prepare<'a>(work: &Work, buffers: &'a Buffers) -> Option<Contender<'a>> {
    let operators = [(OVER, 0x03), ([[7, 6, 1]; 2], 0x09), ([[8, 6, 1]; 2], 0x0b)];
    let (_, operator) = operators
        .into_iter()
        .find(|(equations, _)| work.is(*equations))?;
    let (width, height) = (work.size.0 as i32, work.size.1 as i32);
    // SAFETY: here and below, each image is released once, and the buffers outlive it.
    let owned = |image| Owned(image, |image| _ = unsafe { pixman_image_unref(image) });
    // Its fast paths want blue first, and these operators treat the colours alike.
    let is_relabelled = [work.source, work.target] == [Format::Rgba8Unorm; 2];
    let image = |buffer: &Buffer, format: Format| {
        let format = if is_relabelled {
            Format::Bgra8Unorm
        } else {
            format
        };
        let stride = width * format.bytes_per_pixel() as i32;
        Some(owned(unsafe {
            pixman_image_create_bits(code(format)?, width, height, buffer.pointer(), stride)
        }))
    };
    let source = match work.content {
        Content::Solid => {
            let color = [2, 1, 0, 3].map(|byte| u16::from(buffers.source.bytes()[byte]) * 257);
            owned(unsafe { pixman_image_create_solid_fill(&color) })
        }
        _ => image(&buffers.source, work.source)?,
    };
    let target = image(&buffers.target, work.target)?;
    let (calls, rows) = if work.is_spans {
        (height, 1)
    } else {
        (1, height)
    };
    Some(Contender::new(move || {
        for y in 0..calls {
            unsafe {
                pixman_image_composite32(
                    operator,
                    source.get(),
                    null_mut(),
                    target.get(),
                    0,
                    y,
                    0,
                    0,
                    0,
                    y,
                    width,
                    rows,
                )
            };
        }
    }))
}

fn code(format: Format) -> Option<u32> {
    Some(match format {
        Format::Rgba8Unorm => 0x2003_8888,
        Format::Bgra8Unorm => 0x2002_8888,
        Format::Bgra8UnormSrgb => 0x200a_8888,
        Format::B5G6R5Unorm => 0x1002_0565,
        Format::Rgb10A2Unorm => 0x2003_2aaa,
        Format::Rgba32Float => 0x10cb_4444,
        _ => return None,
    })
}
