//! States from each API's description, and back.

pub mod d3d9;
pub mod direct3d;
pub mod opengl;
pub mod vulkan;

use std::ffi::c_void;

use blend_core::{d3d10, d3d11, d3d12};

use self::direct3d::{Targets, blend_d3d10_desc};
use self::opengl::blend_opengl_desc;
use self::vulkan::blend_vulkan_desc;
use crate::api::{Api, blend_api};
use crate::boundary::{self, call, check_flags, check_size};
use crate::state::{self, blend_state};
use crate::status::{Failure, Outcome, blend_status};

/// For `blend_state_read`: repair what is invalid, for emulators that must go on drawing. An
/// unknown factor becomes ZERO, an unknown operation ADD and an unknown logic operation NOOP.
/// Unknown bits of a write mask are dropped, and no rule between render targets is applied.
/// An advanced equation counts as unknown unless colour and alpha both have it.
pub const BLEND_READ_LENIENT: u32 = 1;

/// Reads the state of one render target from a description of `size` bytes.
///
/// `render_target` is below 4 for Direct3D 9, below 8 for 10 and later, and 0 for OpenGL and
/// Vulkan. `flags` is 0 or `BLEND_READ_LENIENT`. With 0, the whole description must be valid,
/// except for fields that are not in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_state_read(
    api: blend_api,
    desc: *const c_void,
    size: usize,
    render_target: u32,
    flags: u32,
    state: *mut blend_state,
) -> blend_status {
    call(|| {
        let api = Api::from_c(api)?;
        check_flags(flags, BLEND_READ_LENIENT, "call")?;
        let (target, is_lenient) = (check_target(api, render_target)?, flags != 0);
        // SAFETY: the header's contract.
        let found = unsafe {
            match api {
                Api::D3d9 => d3d9::read(desc.cast(), size, target, is_lenient),
                Api::D3d10 => read::<blend_d3d10_desc>(desc, size)?.state(target, is_lenient),
                Api::D3d10_1 => d3d10::BlendDesc1::state(&read(desc, size)?, target, is_lenient),
                Api::D3d11 => d3d11::BlendDesc::state(&read(desc, size)?, target, is_lenient),
                Api::D3d11_1 => d3d11::BlendDesc1::state(&read(desc, size)?, target, is_lenient),
                Api::D3d12 => d3d12::BlendDesc::state(&read(desc, size)?, target, is_lenient),
                Api::OpenGl => read::<blend_opengl_desc>(desc, size)?.state(is_lenient),
                Api::Vulkan => read::<blend_vulkan_desc>(desc, size)?.state(is_lenient),
            }
        }?;
        // SAFETY: the header's contract.
        unsafe { state::store(state, found) }
    })
}

/// Translates a state into a description of `size` bytes, and fills all of them.
///
/// For Direct3D 9 that is `BLEND_D3D9_RENDER_STATE_COUNT` pairs. For 10 and later every render
/// target gets the state; pass its `constant` to the device yourself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_state_write(
    state: *const blend_state,
    api: blend_api,
    desc: *mut c_void,
    size: usize,
) -> blend_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let state = state::load(state)?;
        match Api::from_c(api)? {
            Api::D3d9 => write(desc, size, d3d9::describe(state)?),
            Api::D3d10 => write(desc, size, blend_d3d10_desc::describe(state)?),
            Api::D3d10_1 => write(desc, size, d3d10::BlendDesc1::describe(state)?),
            Api::D3d11 => write(desc, size, d3d11::BlendDesc::describe(state)?),
            Api::D3d11_1 => write(desc, size, d3d11::BlendDesc1::describe(state)?),
            Api::D3d12 => write(desc, size, d3d12::BlendDesc::describe(state)?),
            Api::OpenGl => write(desc, size, blend_opengl_desc::describe(state)?),
            Api::Vulkan => write(desc, size, blend_vulkan_desc::describe(state)?),
        }
    })
}

fn check_target(api: Api, target: u32) -> Outcome<usize> {
    let last = match api {
        Api::OpenGl | Api::Vulkan => 0,
        Api::D3d9 => 3,
        Api::D3d10 | Api::D3d10_1 | Api::D3d11 | Api::D3d11_1 | Api::D3d12 => 7,
    };
    if target > last {
        return Err(Failure::invalid_argument(&format_args!(
            "there is no render target {target}; this description's last is {last}"
        )));
    }
    Ok(target as usize)
}

/// # Safety
///
/// `desc` is null, or `size` bytes can be read there. Any bytes make a `T`.
unsafe fn read<T: Copy>(desc: *const c_void, size: usize) -> Outcome<T> {
    check_size::<T>(size, "description")?;
    // SAFETY: passed on to the caller.
    unsafe { boundary::read(desc.cast(), "description") }
}

/// # Safety
///
/// `desc` is null, or `size` bytes can be written there.
unsafe fn write<T>(desc: *mut c_void, size: usize, value: T) -> Outcome {
    check_size::<T>(size, "description")?;
    // SAFETY: passed on to the caller.
    unsafe { boundary::write(desc.cast(), "description", value) }
}
