//! One pixel.

use std::ffi::c_void;
use std::slice;

use blend_core::{Blender, Color};

use super::with_pixel_size;
use crate::blender::blend_blender;
use crate::boundary::{needed, read_optional};
use crate::status::{Outcome, blend_status};

/// Blends one colour onto one pixel of the blender's format.
///
/// A colour is four bytes, red, green, blue and alpha, in linear light, where 255 is 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_pixel(
    blender: *const blend_blender,
    source: *const u8,
    second_source: *const u8,
    target: *mut c_void,
) -> blend_status {
    let [source, second] = [source, second_source].map(<*const _>::cast::<[u8; 4]>);
    // SAFETY: the header's contract.
    unsafe { draw!(blender, is_bytes: true, pixel(source, second, target)) }
}

/// `blend_pixel` for a colour of four floats.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_pixel_f32(
    blender: *const blend_blender,
    source: *const f32,
    second_source: *const f32,
    target: *mut c_void,
) -> blend_status {
    let [source, second] = [source, second_source].map(<*const _>::cast::<[f32; 4]>);
    // SAFETY: the header's contract.
    unsafe { draw!(blender, is_bytes: false, pixel(source, second, target)) }
}

#[inline(always)]
unsafe fn pixel<C: Color>(
    blender: &Blender,
    source: *const C,
    second_source: *const C,
    target: *mut c_void,
) -> Outcome {
    let (source, target) = (needed(source, "source")?, needed(target, "target")?.cast());
    // SAFETY: the header's contract. The sources are copied first, so they may lie in the target.
    unsafe {
        let (source, second) = (source.read_unaligned(), read_optional(second_source));
        with_pixel_size(
            blender.format(),
            #[inline(always)]
            |size| {
                let target = slice::from_raw_parts_mut(target.as_ptr(), size);
                Ok(blender.blend_pixel(source, second, target)?)
            },
        )
    }
}
