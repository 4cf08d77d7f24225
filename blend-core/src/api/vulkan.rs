//! Translation to Vulkan, in the types of `ash`.

use ash::vk::{self, BlendFactor, BlendOp, ColorComponentFlags, LogicOp};

use crate::api::opengl::{self as gl, counterpart};
use crate::pixel::{Api, Error};
use crate::state::BlendState;

/// A [`BlendState`] as the parts of a `VkPipelineColorBlendStateCreateInfo`.
///
/// The second-source factors need the device feature `dualSrcBlend`, and a logic operation
/// needs `logicOp`.
///
/// ```
/// use blend_core::{BlendState, vulkan};
///
/// let blend = vulkan::State::try_from(BlendState::OVER)?;
/// assert_eq!(blend.attachment.dst_color_blend_factor, ash::vk::BlendFactor::ONE_MINUS_SRC_ALPHA);
/// # Ok::<(), blend_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct State {
    /// The colour attachment's state.
    pub attachment: vk::PipelineColorBlendAttachmentState,
    /// The logic operation, if `logicOpEnable` is to be set.
    pub logic_op: Option<LogicOp>,
    /// `blendConstants`.
    pub blend_constants: [f32; 4],
}

impl TryFrom<BlendState> for State {
    type Error = Error;
    fn try_from(state: BlendState) -> Result<Self, Error> {
        let gl = gl::State::translate(&state, Api::Vulkan)?;
        let factor = |value| counterpart(FACTORS, value, Api::Vulkan);
        let operation = |value| counterpart(OPERATIONS, value, Api::Vulkan);
        let written = CHANNELS
            .into_iter()
            .zip(gl.color_mask)
            .filter(|channel| channel.1);
        Ok(Self {
            attachment: vk::PipelineColorBlendAttachmentState {
                blend_enable: gl.blend.into(),
                src_color_blend_factor: factor(gl.src_rgb)?,
                dst_color_blend_factor: factor(gl.dst_rgb)?,
                color_blend_op: operation(gl.equation_rgb)?,
                src_alpha_blend_factor: factor(gl.src_alpha)?,
                dst_alpha_blend_factor: factor(gl.dst_alpha)?,
                alpha_blend_op: operation(gl.equation_alpha)?,
                color_write_mask: written.fold(ColorComponentFlags::empty(), |mask, channel| {
                    mask | channel.0
                }),
            },
            logic_op: gl
                .logic_op
                .map(|value| counterpart(LOGIC_OPS, value, Api::Vulkan))
                .transpose()?,
            blend_constants: gl.blend_color,
        })
    }
}

const CHANNELS: [ColorComponentFlags; 4] = [
    ColorComponentFlags::R,
    ColorComponentFlags::G,
    ColorComponentFlags::B,
    ColorComponentFlags::A,
];

const FACTORS: &[(u32, BlendFactor)] = &[
    (gl::ZERO, BlendFactor::ZERO),
    (gl::ONE, BlendFactor::ONE),
    (gl::SRC_COLOR, BlendFactor::SRC_COLOR),
    (gl::SRC_ALPHA, BlendFactor::SRC_ALPHA),
    (gl::DST_COLOR, BlendFactor::DST_COLOR),
    (gl::DST_ALPHA, BlendFactor::DST_ALPHA),
    (gl::CONSTANT_COLOR, BlendFactor::CONSTANT_COLOR),
    (gl::CONSTANT_ALPHA, BlendFactor::CONSTANT_ALPHA),
    (gl::SRC1_COLOR, BlendFactor::SRC1_COLOR),
    (gl::SRC1_ALPHA, BlendFactor::SRC1_ALPHA),
    (gl::ONE_MINUS_SRC_COLOR, BlendFactor::ONE_MINUS_SRC_COLOR),
    (gl::ONE_MINUS_SRC_ALPHA, BlendFactor::ONE_MINUS_SRC_ALPHA),
    (gl::ONE_MINUS_DST_COLOR, BlendFactor::ONE_MINUS_DST_COLOR),
    (gl::ONE_MINUS_DST_ALPHA, BlendFactor::ONE_MINUS_DST_ALPHA),
    (
        gl::ONE_MINUS_CONSTANT_COLOR,
        BlendFactor::ONE_MINUS_CONSTANT_COLOR,
    ),
    (
        gl::ONE_MINUS_CONSTANT_ALPHA,
        BlendFactor::ONE_MINUS_CONSTANT_ALPHA,
    ),
    (gl::ONE_MINUS_SRC1_COLOR, BlendFactor::ONE_MINUS_SRC1_COLOR),
    (gl::ONE_MINUS_SRC1_ALPHA, BlendFactor::ONE_MINUS_SRC1_ALPHA),
    (gl::SRC_ALPHA_SATURATE, BlendFactor::SRC_ALPHA_SATURATE),
];

const OPERATIONS: &[(u32, BlendOp)] = &[
    (gl::FUNC_ADD, BlendOp::ADD),
    (gl::FUNC_SUBTRACT, BlendOp::SUBTRACT),
    (gl::FUNC_REVERSE_SUBTRACT, BlendOp::REVERSE_SUBTRACT),
    (gl::MIN, BlendOp::MIN),
    (gl::MAX, BlendOp::MAX),
];

const LOGIC_OPS: &[(u32, LogicOp)] = &[
    (gl::NOOP, LogicOp::NO_OP),
    (gl::EQUIV, LogicOp::EQUIVALENT),
    (gl::CLEAR, LogicOp::CLEAR),
    (gl::SET, LogicOp::SET),
    (gl::COPY, LogicOp::COPY),
    (gl::COPY_INVERTED, LogicOp::COPY_INVERTED),
    (gl::INVERT, LogicOp::INVERT),
    (gl::AND, LogicOp::AND),
    (gl::NAND, LogicOp::NAND),
    (gl::OR, LogicOp::OR),
    (gl::NOR, LogicOp::NOR),
    (gl::XOR, LogicOp::XOR),
    (gl::AND_REVERSE, LogicOp::AND_REVERSE),
    (gl::AND_INVERTED, LogicOp::AND_INVERTED),
    (gl::OR_REVERSE, LogicOp::OR_REVERSE),
    (gl::OR_INVERTED, LogicOp::OR_INVERTED),
];
