//! The C names of Direct3D's formats that are not supported, without their prefixes.

use super::Reason;

/// Numbers and names, under the reason that they share.
pub(super) type Names = [(Option<Reason>, &'static [(u32, &'static str)])];

#[rustfmt::skip]
pub(super) const DXGI: &Names = &[
    (Some(Reason::Typeless), &[
        (1, "R32G32B32A32_TYPELESS"), (5, "R32G32B32_TYPELESS"), (9, "R16G16B16A16_TYPELESS"),
        (15, "R32G32_TYPELESS"), (19, "R32G8X24_TYPELESS"), (21, "R32_FLOAT_X8X24_TYPELESS"),
        (22, "X32_TYPELESS_G8X24_UINT"), (23, "R10G10B10A2_TYPELESS"), (27, "R8G8B8A8_TYPELESS"),
        (33, "R16G16_TYPELESS"), (39, "R32_TYPELESS"), (44, "R24G8_TYPELESS"),
        (46, "R24_UNORM_X8_TYPELESS"), (47, "X24_TYPELESS_G8_UINT"), (48, "R8G8_TYPELESS"),
        (53, "R16_TYPELESS"), (60, "R8_TYPELESS"), (70, "BC1_TYPELESS"), (73, "BC2_TYPELESS"),
        (76, "BC3_TYPELESS"), (79, "BC4_TYPELESS"), (82, "BC5_TYPELESS"), (90, "B8G8R8A8_TYPELESS"),
        (92, "B8G8R8X8_TYPELESS"), (94, "BC6H_TYPELESS"), (97, "BC7_TYPELESS"),
    ]),
    (Some(Reason::Compressed), &[
        (71, "BC1_UNORM"), (72, "BC1_UNORM_SRGB"), (74, "BC2_UNORM"), (75, "BC2_UNORM_SRGB"),
        (77, "BC3_UNORM"), (78, "BC3_UNORM_SRGB"), (80, "BC4_UNORM"), (81, "BC4_SNORM"),
        (83, "BC5_UNORM"), (84, "BC5_SNORM"), (95, "BC6H_UF16"), (96, "BC6H_SF16"),
        (98, "BC7_UNORM"), (99, "BC7_UNORM_SRGB"),
    ]),
    (Some(Reason::Depth), &[
        (20, "D32_FLOAT_S8X24_UINT"), (40, "D32_FLOAT"), (45, "D24_UNORM_S8_UINT"),
        (55, "D16_UNORM"),
    ]),
    (Some(Reason::SignedInteger), &[
        (4, "R32G32B32A32_SINT"), (8, "R32G32B32_SINT"), (14, "R16G16B16A16_SINT"),
        (18, "R32G32_SINT"), (32, "R8G8B8A8_SINT"), (38, "R16G16_SINT"), (43, "R32_SINT"),
        (52, "R8G8_SINT"), (59, "R16_SINT"), (64, "R8_SINT"),
    ]),
    (Some(Reason::Video), &[
        (68, "R8G8_B8G8_UNORM"), (69, "G8R8_G8B8_UNORM"), (100, "AYUV"), (101, "Y410"),
        (102, "Y416"), (103, "NV12"), (104, "P010"), (105, "P016"), (106, "420_OPAQUE"),
        (107, "YUY2"), (108, "Y210"), (109, "Y216"), (110, "NV11"), (111, "AI44"), (112, "IA44"),
        (113, "P8"), (114, "A8P8"), (130, "P208"), (131, "V208"), (132, "V408"),
    ]),
    (None, &[
        (0, "UNKNOWN"), (6, "R32G32B32_FLOAT"), (7, "R32G32B32_UINT"), (66, "R1_UNORM"),
        (67, "R9G9B9E5_SHAREDEXP"), (89, "R10G10B10_XR_BIAS_A2_UNORM"),
        (189, "SAMPLER_FEEDBACK_MIN_MIP_OPAQUE"), (190, "SAMPLER_FEEDBACK_MIP_REGION_USED_OPAQUE"),
    ]),
];

#[rustfmt::skip]
pub(super) const D3D9: &Names = &[
    (Some(Reason::Compressed), &[
        (code(b"DXT1"), "DXT1"), (code(b"DXT2"), "DXT2"), (code(b"DXT3"), "DXT3"),
        (code(b"DXT4"), "DXT4"), (code(b"DXT5"), "DXT5"),
    ]),
    (Some(Reason::Depth), &[
        (70, "D16_LOCKABLE"), (71, "D32"), (73, "D15S1"), (75, "D24S8"), (77, "D24X8"),
        (79, "D24X4S4"), (80, "D16"), (82, "D32F_LOCKABLE"), (83, "D24FS8"), (84, "D32_LOCKABLE"),
        (85, "S8_LOCKABLE"),
    ]),
    (Some(Reason::Video), &[
        (code(b"UYVY"), "UYVY"), (code(b"YUY2"), "YUY2"), (code(b"GRGB"), "G8R8_G8B8"),
        (code(b"RGBG"), "R8G8_B8G8"),
    ]),
    (None, &[
        (0, "UNKNOWN"), (29, "A8R3G3B2"), (40, "A8P8"), (41, "P8"), (52, "A4L4"), (61, "L6V5U5"),
        (62, "X8L8V8U8"), (67, "A2W10V10U10"), (100, "VERTEXDATA"), (101, "INDEX16"),
        (102, "INDEX32"), (117, "CxV8U8"), (118, "A1"), (119, "A2B10G10R10_XR_BIAS"),
        (199, "BINARYBUFFER"), (code(b"MET1"), "MULTI2_ARGB8"),
    ]),
];

/// `MAKEFOURCC`.
const fn code(letters: &[u8; 4]) -> u32 {
    u32::from_le_bytes(*letters)
}
