//! The optional features: wgpu, ash, serde and image.

use ash::vk;
use blend_core::{
    BlendState, Blender, Format, LogicOp, Surface, SurfaceMut, WriteMask, d3d9, d3d12, vulkan, wgpu,
};
use blend_tests::library_state;
use fastrand::Rng;
use image::{Rgba, Rgba32FImage, RgbaImage};

use crate::message;
use crate::translation::{from_foreign, pixels, portable_state, uses};

#[test]
fn vulkan_gets_the_same_pixels() {
    // The specification's numbers, in the oracle's order.
    let factors = [
        0, 1, 2, 3, 6, 7, 8, 9, 4, 5, 14, 10, 11, 15, 16, 17, 18, 12, 13,
    ]
    .map(vk::BlendFactor::from_raw);
    let operations = [0, 1, 2, 3, 4].map(vk::BlendOp::from_raw);
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let original = library_state(&portable_state(&mut rng));
        let vulkan::State {
            attachment: it,
            logic_op,
            blend_constants,
            ..
        } = original.try_into().unwrap();
        assert_eq!((it.blend_enable, logic_op), (vk::TRUE, None));
        let equations = [
            (
                it.src_color_blend_factor,
                it.dst_color_blend_factor,
                it.color_blend_op,
            ),
            (
                it.src_alpha_blend_factor,
                it.dst_alpha_blend_factor,
                it.alpha_blend_op,
            ),
        ];
        let back = from_foreign(
            equations,
            (&factors, &operations),
            it.color_write_mask.as_raw(),
            blend_constants,
        );
        assert_eq!(
            pixels(back, Format::Rgba8Unorm),
            pixels(original, Format::Rgba8Unorm),
            "{original}"
        );
    }
    // Vulkan numbers a logic operation by its truth table.
    for &operation in LogicOp::ALL {
        let translated = vulkan::State::try_from(BlendState::logic(operation))
            .unwrap()
            .logic_op
            .unwrap();
        assert_eq!(
            translated.as_raw() as u32,
            operation.evaluate(0b0011, 0b0101) & 15
        );
    }
}

#[test]
fn wgpu_gets_the_same_pixels_or_a_reason() {
    use wgpu_types::BlendFactor::*;
    use wgpu_types::BlendOperation::*;
    let factors = [
        Zero,
        One,
        Src,
        OneMinusSrc,
        SrcAlpha,
        OneMinusSrcAlpha,
        DstAlpha,
        OneMinusDstAlpha,
        Dst,
        OneMinusDst,
        SrcAlphaSaturated,
        Constant,
        OneMinusConstant,
        Src1,
        OneMinusSrc1,
        Src1Alpha,
        OneMinusSrc1Alpha,
    ];
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let numbers = portable_state(&mut rng);
        let original = library_state(&numbers);
        let translated = wgpu::State::try_from(original);
        if uses(&numbers, &[20, 21], &[]) {
            assert!(message(translated).starts_with("wgpu cannot express"));
            continue;
        }
        let wgpu::State {
            blend,
            write_mask,
            constant,
            ..
        } = translated.unwrap();
        let equations = [blend.unwrap().color, blend.unwrap().alpha]
            .map(|it| (it.src_factor, it.dst_factor, it.operation));
        let constant = [constant.r, constant.g, constant.b, constant.a].map(|value| value as f32);
        let back = from_foreign(
            equations,
            (&factors, &[Add, Subtract, ReverseSubtract, Min, Max]),
            write_mask.bits(),
            constant,
        );
        assert_eq!(
            pixels(back, Format::Rgba8Unorm),
            pixels(original, Format::Rgba8Unorm),
            "{original}"
        );
    }
    assert_eq!(
        wgpu::State::try_from(BlendState::REPLACE).unwrap().blend,
        None
    );
    assert_eq!(
        message(wgpu::State::try_from(BlendState::logic(LogicOp::Or))),
        "wgpu has no logic operations"
    );
}

/// Users store these, so the spelling is part of the API.
#[test]
fn states_keep_their_json() {
    let stored = r#"{"mode":{"Blend":{"color":{"source":"SrcAlpha","destination":"InvSrcAlpha","operation":"Add"},"alpha":{"source":"One","destination":"InvSrcAlpha","operation":"Add"}}},"write_mask":"RED | BLUE","constant":[1.0,1.0,1.0,1.0]}"#;
    let state = BlendState::STRAIGHT_OVER.with_write_mask(WriteMask::RED | WriteMask::BLUE);
    assert_eq!(serde_json::to_string(&state).unwrap(), stored);
    assert_eq!(serde_json::from_str::<BlendState>(stored).unwrap(), state);

    let stored = r#"{"alpha_blend_enable":0,"color":[2,1,1],"separate_alpha_blend_enable":0,"alpha":[2,1,1],"color_write_enable":[15,15,15,15],"blend_factor":4294967295,"srgb_write_enable":0}"#;
    assert_eq!(
        serde_json::from_str::<d3d9::RawRenderStates>(stored).unwrap(),
        Default::default()
    );

    let all = (
        d3d12::BlendDesc::default(),
        d3d9::RenderStates::try_from(state).unwrap(),
        Format::Rgba16Float,
    );
    assert_eq!(
        serde_json::from_str::<(_, _, _)>(&serde_json::to_string(&all).unwrap()).unwrap(),
        all
    );
}

#[test]
fn image_buffers_are_surfaces() {
    let source = Rgba32FImage::from_pixel(3, 2, Rgba([1.0, 0.0, 0.0, 0.2]));
    let mut target = RgbaImage::from_pixel(3, 2, Rgba([0, 0, 255, 255]));
    let blender = Blender::new(BlendState::STRAIGHT_OVER, Format::Rgba8Unorm).unwrap();
    blender
        .blit(
            Surface::try_from(&source).unwrap(),
            &mut SurfaceMut::try_from(&mut target).unwrap(),
        )
        .unwrap();
    assert_eq!(target, RgbaImage::from_pixel(3, 2, Rgba([51, 0, 204, 255])));
}
