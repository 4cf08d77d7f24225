//! Four pixels of a surface. No slice reaches beyond them, since other threads may draw there.

use blend_core::{Blender, Error, Format, Fragments, Layout, Planes, Quad, SurfaceMut};

use crate::blender::blend_blender;
use crate::boundary::{needed, read, read_optional};
use crate::rows::Rows;
use crate::status::{Failure, Outcome, blend_status};
use crate::surface::blend_surface;

/// One of the `BLEND_QUAD_*` constants, which says where four fragments lie.
pub type blend_quad_shape = u32;

/// At (x, y), (x + 1, y), (x, y + 1) and (x + 1, y + 1).
pub const BLEND_QUAD_SQUARE: blend_quad_shape = 0;
/// From (x, y) to (x + 3, y).
pub const BLEND_QUAD_ROW: blend_quad_shape = 1;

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
    unsafe {
        draw!(blender, is_bytes: true, quad(source, second, lanes, shape, x, y, target), usual_if: is_plain(target))
    }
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
    unsafe {
        draw!(blender, is_bytes: false, quad(source, second, lanes, shape, x, y, target), usual_if: is_plain(target))
    }
}

/// Whether a target has no flags. Straight alpha takes floats with any blender.
#[inline(always)]
unsafe fn is_plain(target: *const blend_surface) -> bool {
    // SAFETY: the header's contract.
    unsafe { read_optional(target) }.is_some_and(|target| target.flags == 0)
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
    // SAFETY: the header's contract. The sources are copied first, so they may lie in the target.
    unsafe {
        // Passed through the `Result` of `read`, 16 floats would stall the loads that follow.
        let source = needed(source, "source")?.read_unaligned();
        let second = read_optional(second_source);
        let target = read(target, "target")?.rows()?;
        let place = [x as usize, y as usize];
        // Written apart, each shape has its sizes as constants.
        match shape {
            BLEND_QUAD_SQUARE => with_pixels(
                target,
                place,
                [2, 2],
                #[inline(always)]
                |pixels| {
                    blender.blend_quad(
                        &source,
                        second.as_ref(),
                        lanes as u8,
                        Quad::Square { x: 0, y: 0 },
                        pixels,
                    )
                },
            ),
            BLEND_QUAD_ROW => with_pixels(
                target,
                place,
                [4, 1],
                #[inline(always)]
                |pixels| {
                    blender.blend_quad(
                        &source,
                        second.as_ref(),
                        lanes as u8,
                        Quad::Row { x: 0, y: 0 },
                        pixels,
                    )
                },
            ),
            _ => Err(unknown_shape(shape)),
        }
    }
}

/// Lends those of a quad's pixels that are inside the target. Unsafe as `blend_quad` is.
#[inline(always)]
unsafe fn with_pixels(
    target: Rows,
    [x, y]: [usize; 2],
    [width, height]: [usize; 2],
    draw: impl Fn(&mut SurfaceMut<'_>) -> Result<(), Error>,
) -> Outcome {
    if width <= target.width.saturating_sub(x) && height <= target.height.saturating_sub(y) {
        // SAFETY: passed on to the caller.
        return Ok(unsafe { without_gap(target.window([x, y], [width, height]), draw) }?);
    }
    let place = [x, y].map(|it| isize::try_from(it).unwrap_or(isize::MAX));
    let (_, inside) = target.clip(place, [width, height]);
    // SAFETY: passed on to the caller.
    Ok(unsafe { without_gap(inside, draw) }?)
}

/// Lends a quad's pixels as a surface: one row in its place, or a copy of two.
///
/// # Safety
///
/// The pixels can be written, and nothing else uses them.
#[inline(always)]
unsafe fn without_gap(
    pixels: Rows,
    draw: impl Fn(&mut SurfaceMut<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    let layout = Layout::new(pixels.format, pixels.width, pixels.height);
    if pixels.height < 2 {
        // SAFETY: passed on to the caller.
        let row = SurfaceMut::new(unsafe { pixels.bytes_mut() }, layout)?;
        return draw(&mut pixels.mark(row));
    }
    // SAFETY: passed on to the caller, and rows do not overlap.
    let (top, bottom) = unsafe { (pixels.row(0).bytes_mut(), pixels.row(1).bytes_mut()) };
    let mut square = [[0; LONGEST_PAIR]; 2];
    copy_pair(top, &mut square[0], top.len());
    copy_pair(bottom, &mut square[1], top.len());
    let copy = SurfaceMut::new(&mut square, layout.with_pitch(LONGEST_PAIR))?;
    draw(&mut pixels.mark(copy))?;
    copy_pair(&square[0], top, bottom.len());
    copy_pair(&square[1], bottom, top.len());
    Ok(())
}

/// The bytes of two pixels of the largest format.
const LONGEST_PAIR: usize = 2 * Format::Rgba32Float.bytes_per_pixel();

/// For the common sizes of pixel, calls to `memcpy` would add a fifth to a quad's time.
#[inline(always)]
fn copy_pair(from: &[u8], to: &mut [u8], len: usize) {
    match len {
        4 => to[..4].copy_from_slice(&from[..4]),
        8 => to[..8].copy_from_slice(&from[..8]),
        16 => to[..16].copy_from_slice(&from[..16]),
        _ => to[..len].copy_from_slice(&from[..len]),
    }
}

#[cold]
fn unknown_shape(shape: blend_quad_shape) -> Failure {
    Failure::invalid_argument(&format_args!("{shape} is not a BLEND_QUAD constant"))
}
