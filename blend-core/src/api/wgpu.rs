//! Translation to wgpu, in the types of `wgpu-types`, which `wgpu` re-exports.

use wgpu_types::{BlendComponent, BlendFactor, BlendOperation, Color, ColorWrites};

use crate::api::opengl::{self as gl, counterpart};
use crate::pixel::{Api, Error};
use crate::state::BlendState;

/// A [`BlendState`] as the parts of a `ColorTargetState`, and its constant.
///
/// The second-source factors need wgpu's `DUAL_SOURCE_BLENDING`. wgpu has no logic operations,
/// and cannot multiply colour by the constant's alpha: both are errors.
///
/// ```
/// use blend_core::{BlendState, wgpu};
///
/// let target = wgpu::State::try_from(BlendState::STRAIGHT_OVER)?;
/// assert_eq!(target.blend, Some(wgpu_types::BlendState::ALPHA_BLENDING));
/// # Ok::<(), blend_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// `ColorTargetState::blend`.
    pub blend: Option<wgpu_types::BlendState>,
    /// `ColorTargetState::write_mask`.
    pub write_mask: ColorWrites,
    /// The argument of `RenderPass::set_blend_constant`.
    pub constant: Color,
}

impl TryFrom<BlendState> for State {
    type Error = Error;
    fn try_from(state: BlendState) -> Result<Self, Error> {
        let gl = gl::State::translate(&state, Api::Wgpu)?;
        if gl.logic_op.is_some() {
            return Err(Error::LogicOpUnsupported { api: Api::Wgpu });
        }
        let color = match component([gl.src_rgb, gl.dst_rgb], gl.equation_rgb) {
            Err(_) if !state.write_mask.writes_color() => BlendComponent::REPLACE,
            color => color?,
        };
        let alpha = component(
            [gl.src_alpha, gl.dst_alpha].map(for_alpha),
            gl.equation_alpha,
        )?;
        let written = CHANNELS
            .into_iter()
            .zip(gl.color_mask)
            .filter(|channel| channel.1);
        let [r, g, b, a] = gl.blend_color.map(f64::from);
        Ok(Self {
            blend: gl.blend.then_some(wgpu_types::BlendState { color, alpha }),
            write_mask: written.map(|channel| channel.0).collect(),
            constant: Color { r, g, b, a },
        })
    }
}

fn component([source, destination]: [u32; 2], operation: u32) -> Result<BlendComponent, Error> {
    Ok(BlendComponent {
        src_factor: counterpart(FACTORS, source, Api::Wgpu)?,
        dst_factor: counterpart(FACTORS, destination, Api::Wgpu)?,
        operation: counterpart(OPERATIONS, operation, Api::Wgpu)?,
    })
}

/// wgpu has one constant factor for both equations.
fn for_alpha(factor: u32) -> u32 {
    match factor {
        gl::CONSTANT_ALPHA => gl::CONSTANT_COLOR,
        gl::ONE_MINUS_CONSTANT_ALPHA => gl::ONE_MINUS_CONSTANT_COLOR,
        other => other,
    }
}

const CHANNELS: [ColorWrites; 4] = [
    ColorWrites::RED,
    ColorWrites::GREEN,
    ColorWrites::BLUE,
    ColorWrites::ALPHA,
];

const FACTORS: &[(u32, BlendFactor)] = &[
    (gl::ZERO, BlendFactor::Zero),
    (gl::ONE, BlendFactor::One),
    (gl::SRC_COLOR, BlendFactor::Src),
    (gl::ONE_MINUS_SRC_COLOR, BlendFactor::OneMinusSrc),
    (gl::SRC_ALPHA, BlendFactor::SrcAlpha),
    (gl::ONE_MINUS_SRC_ALPHA, BlendFactor::OneMinusSrcAlpha),
    (gl::DST_COLOR, BlendFactor::Dst),
    (gl::ONE_MINUS_DST_COLOR, BlendFactor::OneMinusDst),
    (gl::DST_ALPHA, BlendFactor::DstAlpha),
    (gl::ONE_MINUS_DST_ALPHA, BlendFactor::OneMinusDstAlpha),
    (gl::SRC_ALPHA_SATURATE, BlendFactor::SrcAlphaSaturated),
    (gl::CONSTANT_COLOR, BlendFactor::Constant),
    (gl::ONE_MINUS_CONSTANT_COLOR, BlendFactor::OneMinusConstant),
    (gl::SRC1_COLOR, BlendFactor::Src1),
    (gl::ONE_MINUS_SRC1_COLOR, BlendFactor::OneMinusSrc1),
    (gl::SRC1_ALPHA, BlendFactor::Src1Alpha),
    (gl::ONE_MINUS_SRC1_ALPHA, BlendFactor::OneMinusSrc1Alpha),
];

const OPERATIONS: &[(u32, BlendOperation)] = &[
    (gl::FUNC_ADD, BlendOperation::Add),
    (gl::FUNC_SUBTRACT, BlendOperation::Subtract),
    (gl::FUNC_REVERSE_SUBTRACT, BlendOperation::ReverseSubtract),
    (gl::MIN, BlendOperation::Min),
    (gl::MAX, BlendOperation::Max),
];
