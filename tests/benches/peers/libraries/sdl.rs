//! SDL2's software blitter, which blends straight alpha.

use std::ffi::c_void;
use std::ptr::{null, null_mut};

use blend_core::Format;

use super::{Contender, Owned};
use crate::work::{Buffer, Buffers, STRAIGHT_OVER, Work};

const BLENDMODE_BLEND: u32 = 1;

#[link(name = "SDL2")]
unsafe extern "C" {
    fn SDL_CreateRGBSurfaceWithFormatFrom(
        pixels: *mut u8,
        width: i32,
        height: i32,
        depth: i32,
        pitch: i32,
        format: u32,
    ) -> *mut c_void;
    fn SDL_FreeSurface(surface: *mut c_void);
    fn SDL_SetSurfaceBlendMode(surface: *mut c_void, mode: u32) -> i32;
    fn SDL_SetSurfaceColorMod(surface: *mut c_void, red: u8, green: u8, blue: u8) -> i32;
    fn SDL_SetSurfaceAlphaMod(surface: *mut c_void, alpha: u8) -> i32;
    fn SDL_UpperBlit(
        source: *mut c_void,
        from: *const c_void,
        target: *mut c_void,
        to: *mut c_void,
    ) -> i32;
}

pub(super) fn prepare<'a>(work: &Work, buffers: &'a Buffers) -> Option<Contender<'a>> {
    let (width, height) = (work.size.0 as i32, work.size.1 as i32);
    let surface = |buffer: &Buffer, format: Format| {
        let code = match format {
            Format::Rgba8Unorm => 0x1676_2004,
            Format::Bgra8Unorm => 0x1636_2004,
            Format::B5G6R5Unorm => 0x1515_1002,
            _ => return None,
        };
        let size = format.bytes_per_pixel() as i32;
        // SAFETY: here and below, each surface is released once, and the buffers outlive it.
        let surface = unsafe {
            SDL_CreateRGBSurfaceWithFormatFrom(
                buffer.pointer(),
                width,
                height,
                8 * size,
                width * size,
                code,
            )
        };
        Some(Owned(surface, |surface| unsafe {
            SDL_FreeSurface(surface)
        }))
    };
    let (source, target) = (
        surface(&buffers.source, work.source)?,
        surface(&buffers.target, work.target)?,
    );
    assert_eq!(
        unsafe { SDL_SetSurfaceBlendMode(source.get(), BLENDMODE_BLEND) },
        0
    );
    if let Some([red, green, blue, alpha]) = work.tint {
        assert_eq!(
            unsafe { SDL_SetSurfaceColorMod(source.get(), red, green, blue) },
            0
        );
        assert_eq!(unsafe { SDL_SetSurfaceAlphaMod(source.get(), alpha) }, 0);
    }
    let blit = move || {
        assert_eq!(
            unsafe { SDL_UpperBlit(source.get(), null(), target.get(), null_mut()) },
            0
        )
    };
    (work.is(STRAIGHT_OVER) && work.call.is_none() && work.coverage.is_none())
        .then(|| Contender::new(blit))
}
