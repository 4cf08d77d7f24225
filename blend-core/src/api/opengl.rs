//! Translation to OpenGL's numbers, for any binding.

use crate::api::dialect::Dialect;
use crate::pixel::{Api, Error};
use crate::state::BlendState;

/// A [`BlendState`] as the arguments of OpenGL's calls.
///
/// The second-source factors need OpenGL 3.3 or `EXT_blend_func_extended`, and OpenGL ES has no
/// logic operations.
///
/// ```
/// use blend_core::{BlendState, opengl};
///
/// let gl = opengl::State::try_from(BlendState::OVER)?;
/// assert_eq!((gl.src_rgb, gl.dst_rgb), (opengl::ONE, opengl::ONE_MINUS_SRC_ALPHA));
/// # Ok::<(), blend_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct State {
    /// Whether to enable `GL_BLEND`.
    pub blend: bool,
    /// The first argument of `glBlendFuncSeparate`.
    pub src_rgb: u32,
    /// The second.
    pub dst_rgb: u32,
    /// The third.
    pub src_alpha: u32,
    /// The fourth.
    pub dst_alpha: u32,
    /// The first argument of `glBlendEquationSeparate`.
    pub equation_rgb: u32,
    /// The second.
    pub equation_alpha: u32,
    /// The arguments of `glBlendColor`.
    pub blend_color: [f32; 4],
    /// The arguments of `glColorMask`.
    pub color_mask: [bool; 4],
    /// The argument of `glLogicOp`, if `GL_COLOR_LOGIC_OP` is to be enabled.
    pub logic_op: Option<u32>,
}

blend_macros::opengl_constants!();

impl TryFrom<BlendState> for State {
    type Error = Error;
    fn try_from(state: BlendState) -> Result<Self, Error> {
        Self::translate(&state, Api::OpenGl)
    }
}

impl State {
    /// Vulkan and wgpu inherit OpenGL's constants, so they start here. Errors name `api`.
    pub(crate) fn translate(state: &BlendState, api: Api) -> Result<Self, Error> {
        let raw = Dialect { api, ..DIALECT }.write(state)?;
        Ok(Self {
            blend: raw.blend_enable,
            src_rgb: raw.src_blend,
            dst_rgb: raw.dest_blend,
            src_alpha: raw.src_blend_alpha,
            dst_alpha: raw.dest_blend_alpha,
            equation_rgb: raw.blend_op,
            equation_alpha: raw.blend_op_alpha,
            blend_color: state.constant,
            color_mask: core::array::from_fn(|channel| state.write_mask.writes(channel)),
            logic_op: raw.logic_op_enable.then_some(raw.logic_op),
        })
    }
}

/// The other API's counterpart of an OpenGL constant.
#[cfg(any(feature = "ash", feature = "wgpu-types"))]
pub(crate) fn counterpart<T: Copy>(table: &[(u32, T)], value: u32, api: Api) -> Result<T, Error> {
    crate::api::dialect::meaning_of(table, value)
        .ok_or_else(|| Dialect { api, ..DIALECT }.lacks_number(value))
}
