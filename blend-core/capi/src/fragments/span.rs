//! A row of pixels.

use std::ffi::c_void;
use std::ptr::NonNull;
use std::slice;

use blend_core::{Blender, Blit, Error, Format, Surface, SurfaceMut};

use super::with_pixel_size;
use crate::blender::blend_blender;
use crate::boundary::needed;
use crate::status::{Failure, Outcome, blend_status};

/// Blends `count` pixels onto as many others, all in the blender's format, at any alignment. A
/// source that shares a byte with the target is an error.
///
/// `second_source` may be NULL unless the state reads it, here and in the calls that follow.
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

/// Blends a shaded row, `count` colours of four floats as RGBA RGBA and so on, onto as many pixels
/// of the blender's format. The result is that of `blend_pixel_f32` on each, and comes sooner.
///
/// `mask` is NULL, or `count` bytes: 0 discards a colour, and any other value draws it. A discarded
/// pixel may be read and stored again, unchanged. An input that shares a byte with the target is
/// an error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_span_f32(
    blender: *const blend_blender,
    source: *const f32,
    second_source: *const f32,
    mask: *const u8,
    target: *mut c_void,
    count: usize,
) -> blend_status {
    // SAFETY: the header's contract.
    unsafe { draw!(blender, is_bytes: false, shaded(source, second_source, mask, target, count)) }
}

#[inline(always)]
unsafe fn span(
    blender: &Blender,
    source: *const c_void,
    second_source: *const c_void,
    target: *mut c_void,
    count: usize,
) -> Outcome {
    with_pixel_size(
        blender.format(),
        #[inline(always)]
        // SAFETY: the header's contract. The target's slice is made after each input is checked.
        |size| unsafe {
            let target = Span::new(target, count, size, "target")?;
            let source = target.input(source, size, "source")?;
            if second_source.is_null() {
                return Ok(blender.blend(source, target.bytes_mut())?);
            }
            let second = target.input(second_source, size, "second source")?;
            Ok(blender.blend_dual(source, second, target.bytes_mut())?)
        },
    )
}

#[inline(always)]
unsafe fn shaded(
    blender: &Blender,
    source: *const f32,
    second_source: *const f32,
    mask: *const u8,
    target: *mut c_void,
    count: usize,
) -> Outcome {
    let format = blender.format();
    let target = Span::new(target, count, format.bytes_per_pixel(), "target")?;
    // SAFETY: the header's contract. The target's slice is made after each input is checked.
    unsafe {
        let mut blit = Blit::new(target.surface(source, Format::Rgba32Float, "source")?);
        if !second_source.is_null() {
            let second = target.surface(second_source, Format::Rgba32Float, "second source")?;
            blit = blit.with_second_source(second);
        }
        if !mask.is_null() {
            blit = blit.with_mask(target.surface(mask, Format::A8Unorm, "mask")?);
        }
        Ok(blender.blit(blit, &mut SurfaceMut::row(target.bytes_mut(), format)?)?)
    }
}

/// The place of `count` pixels, whose `len` bytes are not too many for a slice.
#[derive(Clone, Copy)]
struct Span {
    start: NonNull<u8>,
    count: usize,
    len: usize,
}

// Each method is unsafe as `blend_span` is: an input can be read, and the target written.
impl Span {
    #[inline(always)]
    fn new<T>(pixels: *const T, count: usize, size: usize, name: &'static str) -> Outcome<Self> {
        let start = needed(pixels, name)?.cast();
        match count.checked_mul(size) {
            Some(len) if isize::try_from(len).is_ok() => Ok(Self { start, count, len }),
            _ => Err(Error::SizeOverflow.into()),
        }
    }

    /// As many pixels as this target has, of `size` bytes each. They must lie outside it.
    #[inline(always)]
    unsafe fn input<'a, T>(
        self,
        pixels: *const T,
        size: usize,
        name: &'static str,
    ) -> Outcome<&'a [u8]> {
        let input = Self::new(pixels, self.count, size, name)?;
        if self.contains(input.start) || input.contains(self.start) {
            return Err(Failure::overlap(name));
        }
        // SAFETY: passed on to the caller, and these bytes are not the target's.
        Ok(unsafe { slice::from_raw_parts(input.start.as_ptr(), input.len) })
    }

    #[inline(always)]
    unsafe fn surface<'a, T>(
        self,
        pixels: *const T,
        format: Format,
        name: &'static str,
    ) -> Outcome<Surface<'a>> {
        // SAFETY: passed on to the caller.
        let bytes = unsafe { self.input(pixels, format.bytes_per_pixel(), name) }?;
        Ok(Surface::row(bytes, format)?)
    }

    #[inline(always)]
    unsafe fn bytes_mut<'a>(self) -> &'a mut [u8] {
        // SAFETY: passed on to the caller.
        unsafe { slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }

    #[inline(always)]
    fn contains(self, byte: NonNull<u8>) -> bool {
        byte.addr().get().wrapping_sub(self.start.addr().get()) < self.len
    }
}
