//! The calls that a rasteriser makes in its inner loop: a pixel, a quad and a span.

use std::ffi::c_void;
use std::{ptr, slice};

use blend_core::{Blender, Color, Error, Fragments, Planes, Quad};

use crate::blender::blend_blender;
use crate::boundary::{call, call_directly, needed, read};
use crate::environment;
use crate::status::{Failure, Outcome, blend_status};
use crate::surface::blend_surface;

/// One of the `BLEND_QUAD_*` constants, which says where four fragments lie.
pub type blend_quad_shape = u32;

/// At (x, y), (x + 1, y), (x, y + 1) and (x + 1, y + 1).
pub const BLEND_QUAD_SQUARE: blend_quad_shape = 0;
/// From (x, y) to (x + 3, y).
pub const BLEND_QUAD_ROW: blend_quad_shape = 1;

/// Runs one of the bodies below. The usual call, with one source in settings that need no change,
/// gets a copy of its own, which is compiled with no thought for the rest.
macro_rules! draw {
    ($blender:ident, is_bytes: $is_bytes:literal, $body:ident($source:ident, $second:ident, $($rest:ident),*)) => {
        match $blender.as_ref() {
            Some(it) if $second.is_null() && ($is_bytes && it.is_integer || environment::is_default()) => {
                call_directly(#[inline(always)] || $body(&it.inner, $source, ptr::null(), $($rest),*))
            }
            _ => call(move || $body(&needed($blender, "blender")?.as_ref().inner, $source, $second, $($rest),*)),
        }
    };
}

/// Blends one colour onto one pixel of the blender's format.
///
/// A colour is four bytes, red, green, blue and alpha, in linear light, where 255 is 1.
/// `second_source` may be NULL unless the state reads it, here and in the calls that follow.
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

/// Blends four colours, 16 bytes as RGBA RGBA RGBA RGBA, onto four pixels of a surface.
///
/// Bit i of `lanes` keeps fragment i, and higher bits are ignored. Fragments outside the surface
/// are discarded. A discarded pixel inside it may be read and stored again, unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_quad(
    blender: *const blend_blender,
    source: *const u8,
    second_source: *const u8,
    lanes: u32,
    shape: blend_quad_shape,
    x: u32,
    y: u32,
    target: *const blend_surface,
) -> blend_status {
    let [source, second] = [source, second_source].map(<*const _>::cast::<[[u8; 4]; 4]>);
    // SAFETY: the header's contract.
    unsafe { draw!(blender, is_bytes: true, quad(source, second, lanes, shape, x, y, target)) }
}

/// `blend_quad` for 16 floats in planes, as a SIMD shader holds them: RRRR GGGG BBBB AAAA.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_quad_f32(
    blender: *const blend_blender,
    source: *const f32,
    second_source: *const f32,
    lanes: u32,
    shape: blend_quad_shape,
    x: u32,
    y: u32,
    target: *const blend_surface,
) -> blend_status {
    let [source, second] = [source, second_source].map(<*const _>::cast::<Planes>);
    // SAFETY: the header's contract.
    unsafe { draw!(blender, is_bytes: false, quad(source, second, lanes, shape, x, y, target)) }
}

/// Blends `count` pixels onto as many others, all in the blender's format, at any alignment. A
/// source that shares a byte with the target is an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_span(
    blender: *const blend_blender,
    source: *const c_void,
    second_source: *const c_void,
    target: *mut c_void,
    count: usize,
) -> blend_status {
    // SAFETY: the header's contract.
    unsafe { draw!(blender, is_bytes: true, span(source, second_source, target, count)) }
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
            blender,
            #[inline(always)]
            |size| {
                let target = slice::from_raw_parts_mut(target.as_ptr(), size);
                Ok(blender.blend_pixel(source, second, target)?)
            },
        )
    }
}

#[inline(always)]
#[expect(clippy::too_many_arguments, reason = "they are the C function's")]
unsafe fn quad<F: Fragments + Copy>(
    blender: &Blender,
    source: *const F,
    second_source: *const F,
    lanes: u32,
    shape: blend_quad_shape,
    x: u32,
    y: u32,
    target: *const blend_surface,
) -> Outcome {
    let (x, y) = (x as usize, y as usize);
    let at = match shape {
        BLEND_QUAD_SQUARE => Quad::Square { x, y },
        BLEND_QUAD_ROW => Quad::Row { x, y },
        _ => return Err(unknown_shape(shape)),
    };
    // SAFETY: the header's contract. The sources are copied first, so they may lie in the target.
    unsafe {
        let source = needed(source, "source")?.read_unaligned();
        let second = read_optional(second_source);
        let mut target = read(target, "target")?.rows()?.surface_mut()?;
        Ok(blender.blend_quad(&source, second.as_ref(), lanes as u8, at, &mut target)?)
    }
}

#[inline(always)]
unsafe fn span(
    blender: &Blender,
    source: *const c_void,
    second_source: *const c_void,
    target: *mut c_void,
    count: usize,
) -> Outcome {
    let target = needed(target, "target")?.cast::<u8>();
    with_pixel_size(
        blender,
        #[inline(always)]
        |size| {
            let len = count.checked_mul(size);
            let len = len.filter(|&len| isize::try_from(len).is_ok());
            let len = len.ok_or(Error::SizeOverflow)?;
            let input = |pixels: *const c_void, name: &'static str| {
                let pixels = needed(pixels, name)?.cast::<u8>();
                if pixels.addr().get().abs_diff(target.addr().get()) < len {
                    return Err(Failure::overlap(name));
                }
                // SAFETY: the header's contract, and these bytes are not the target's.
                Ok(unsafe { slice::from_raw_parts(pixels.as_ptr(), len) })
            };
            // SAFETY: the header's contract. It is called after each input is checked.
            let target = || unsafe { slice::from_raw_parts_mut(target.as_ptr(), len) };
            let source = input(source, "source")?;
            if second_source.is_null() {
                return Ok(blender.blend(source, target())?);
            }
            Ok(blender.blend_dual(source, input(second_source, "second source")?, target())?)
        },
    )
}

/// Compiles `body` a second time for the commonest size, where its arithmetic folds away.
#[inline(always)]
fn with_pixel_size(blender: &Blender, body: impl Fn(usize) -> Outcome) -> Outcome {
    match blender.format().bytes_per_pixel() {
        4 => body(4),
        size => body(size),
    }
}

#[inline(always)]
unsafe fn read_optional<T: Copy>(pointer: *const T) -> Option<T> {
    // SAFETY: the header's contract.
    (!pointer.is_null()).then(|| unsafe { pointer.read_unaligned() })
}

#[cold]
fn unknown_shape(shape: blend_quad_shape) -> Failure {
    Failure::invalid_argument(&format_args!("{shape} is not a BLEND_QUAD constant"))
}
