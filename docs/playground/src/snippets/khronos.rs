//! C for OpenGL and Vulkan.

use blend_core::Encoding;

use super::Translated;
use crate::settings::CHANNELS;

pub(super) fn opengl(it: &Translated) -> Vec<String> {
    let mut lines = it.heading();
    if it.format.encoding() == Encoding::Srgb {
        lines.push("glEnable(GL_FRAMEBUFFER_SRGB);".to_owned());
    }
    match &it.spelling.equations {
        Some(
            [
                [src, dst, operation],
                [src_alpha, dst_alpha, operation_alpha],
            ],
        ) => lines.extend([
            "glEnable(GL_BLEND);".to_owned(),
            format!("glBlendFuncSeparate({src}, {dst},"),
            format!("                    {src_alpha}, {dst_alpha});"),
            format!("glBlendEquationSeparate({operation}, {operation_alpha});"),
        ]),
        None => lines.push("glDisable(GL_BLEND);".to_owned()),
    }
    if let Some(name) = &it.spelling.logic_op {
        lines.push("glEnable(GL_COLOR_LOGIC_OP);".to_owned());
        lines.push(format!("glLogicOp({name});"));
    }
    lines.extend(
        it.constant("f")
            .map(|parts| format!("glBlendColor({});", parts.join(", "))),
    );
    let mask = CHANNELS.map(|(_, flag)| {
        if it.state.write_mask.contains(flag) {
            "GL_TRUE"
        } else {
            "GL_FALSE"
        }
    });
    lines.push(format!("glColorMask({});", mask.join(", ")));
    lines
}

pub(super) fn vulkan(it: &Translated) -> Vec<String> {
    let enable = if it.spelling.equations.is_some() {
        "VK_TRUE"
    } else {
        "VK_FALSE"
    };
    let equations = it.equation_fields([
        "srcColorBlendFactor",
        "dstColorBlendFactor",
        "colorBlendOp",
        "srcAlphaBlendFactor",
        "dstAlphaBlendFactor",
        "alphaBlendOp",
    ]);
    let mask = it.c_mask(
        |channel| format!("VK_COLOR_COMPONENT_{channel:.1}_BIT"),
        "        ",
    );

    let mut lines = it.heading();
    lines.push("VkPipelineColorBlendAttachmentState attachment = {".to_owned());
    lines.push(format!("    .blendEnable = {enable},"));
    lines.extend(equations.map(|(field, name)| format!("    .{field} = {name},")));
    lines.push(format!("    .colorWriteMask = {mask},\n}};"));
    lines.push("VkPipelineColorBlendStateCreateInfo blend = {".to_owned());
    lines.push("    .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,".to_owned());
    if let Some(name) = &it.spelling.logic_op {
        lines.push(format!(
            "    .logicOpEnable = VK_TRUE,\n    .logicOp = {name},"
        ));
    }
    lines.push("    .attachmentCount = 1,\n    .pAttachments = &attachment,".to_owned());
    lines.extend(
        it.constant("f")
            .map(|parts| format!("    .blendConstants = {{{}}},", parts.join(", "))),
    );
    lines.push("};".to_owned());
    lines
}
