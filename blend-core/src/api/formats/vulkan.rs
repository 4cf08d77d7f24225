//! Vulkan's formats.

use ash::vk;

use crate::pixel::{Api, Error, Format, VULKAN_NUMBERING};

/// The format with the same bytes. Vulkan has none with padding or luminance. Needs the feature
/// `ash`.
impl TryFrom<Format> for vk::Format {
    type Error = Error;
    fn try_from(format: Format) -> Result<Self, Error> {
        super::theirs(FORMATS, format, Api::Vulkan)
    }
}

/// The format with the same bytes. Needs the feature `ash`.
impl TryFrom<vk::Format> for Format {
    type Error = Error;
    fn try_from(format: vk::Format) -> Result<Self, Error> {
        super::ours(FORMATS, format).ok_or(Error::UnsupportedFormat {
            numbering: VULKAN_NUMBERING,
            value: format.as_raw() as u32,
        })
    }
}

/// A `PACK` name lists its fields from the highest bit.
const FORMATS: &[(Format, vk::Format)] = &[
    (Format::Rgba8Unorm, vk::Format::R8G8B8A8_UNORM),
    (Format::Bgra8Unorm, vk::Format::B8G8R8A8_UNORM),
    (Format::R8Unorm, vk::Format::R8_UNORM),
    (Format::Rg8Unorm, vk::Format::R8G8_UNORM),
    (Format::A8Unorm, vk::Format::A8_UNORM_KHR),
    (Format::Rgba8UnormSrgb, vk::Format::R8G8B8A8_SRGB),
    (Format::Bgra8UnormSrgb, vk::Format::B8G8R8A8_SRGB),
    (Format::Rgba8Snorm, vk::Format::R8G8B8A8_SNORM),
    (Format::B5G6R5Unorm, vk::Format::R5G6B5_UNORM_PACK16),
    (Format::Bgr5A1Unorm, vk::Format::A1R5G5B5_UNORM_PACK16),
    (Format::Bgra4Unorm, vk::Format::A4R4G4B4_UNORM_PACK16),
    (Format::Rgb10A2Unorm, vk::Format::A2B10G10R10_UNORM_PACK32),
    (Format::Bgr10A2Unorm, vk::Format::A2R10G10B10_UNORM_PACK32),
    (Format::Rgba16Unorm, vk::Format::R16G16B16A16_UNORM),
    (Format::Rg11B10Float, vk::Format::B10G11R11_UFLOAT_PACK32),
    (Format::R16Float, vk::Format::R16_SFLOAT),
    (Format::Rg16Float, vk::Format::R16G16_SFLOAT),
    (Format::Rgba16Float, vk::Format::R16G16B16A16_SFLOAT),
    (Format::R32Float, vk::Format::R32_SFLOAT),
    (Format::Rgba32Float, vk::Format::R32G32B32A32_SFLOAT),
    (Format::R8Uint, vk::Format::R8_UINT),
    (Format::Rgba8Uint, vk::Format::R8G8B8A8_UINT),
    (Format::R32Uint, vk::Format::R32_UINT),
    (Format::Rgba16Snorm, vk::Format::R16G16B16A16_SNORM),
    (Format::Rg32Float, vk::Format::R32G32_SFLOAT),
    (Format::Rg16Unorm, vk::Format::R16G16_UNORM),
    (Format::Rg16Snorm, vk::Format::R16G16_SNORM),
    (Format::Rg8Snorm, vk::Format::R8G8_SNORM),
    (Format::R16Unorm, vk::Format::R16_UNORM),
    (Format::R16Snorm, vk::Format::R16_SNORM),
    (Format::R8Snorm, vk::Format::R8_SNORM),
    (Format::Abgr4Unorm, vk::Format::R4G4B4A4_UNORM_PACK16),
    (Format::Rgba32Uint, vk::Format::R32G32B32A32_UINT),
    (Format::Rgba16Uint, vk::Format::R16G16B16A16_UINT),
    (Format::Rg32Uint, vk::Format::R32G32_UINT),
    (Format::Rgb10A2Uint, vk::Format::A2B10G10R10_UINT_PACK32),
    (Format::Rg16Uint, vk::Format::R16G16_UINT),
    (Format::Rg8Uint, vk::Format::R8G8_UINT),
    (Format::R16Uint, vk::Format::R16_UINT),
    (Format::Bgr8Unorm, vk::Format::B8G8R8_UNORM),
    (Format::Rgb8Unorm, vk::Format::R8G8B8_UNORM),
    (Format::R5G6B5Unorm, vk::Format::B5G6R5_UNORM_PACK16),
    (Format::Rgb5A1Unorm, vk::Format::A1B5G5R5_UNORM_PACK16_KHR),
    (Format::A1Bgr5Unorm, vk::Format::R5G5B5A1_UNORM_PACK16),
    (Format::Rgba4Unorm, vk::Format::A4B4G4R4_UNORM_PACK16),
    (Format::Argb4Unorm, vk::Format::B4G4R4A4_UNORM_PACK16),
    (Format::A1Rgb5Unorm, vk::Format::B5G5R5A1_UNORM_PACK16),
    // Second names for the same bytes.
    (Format::Rgba8Unorm, vk::Format::A8B8G8R8_UNORM_PACK32),
    (Format::Rgba8UnormSrgb, vk::Format::A8B8G8R8_SRGB_PACK32),
    (Format::Rgba8Snorm, vk::Format::A8B8G8R8_SNORM_PACK32),
    (Format::Rgba8Uint, vk::Format::A8B8G8R8_UINT_PACK32),
];
