//! wgpu's formats.

use wgpu_types::TextureFormat;

use crate::pixel::{Api, Error, Format};

/// The format with the same bytes. Needs the feature `wgpu-types`.
impl TryFrom<Format> for TextureFormat {
    type Error = Error;
    fn try_from(format: Format) -> Result<Self, Error> {
        super::theirs(FORMATS, format, Api::Wgpu)
    }
}

/// The format with the same bytes. Needs the feature `wgpu-types`.
impl TryFrom<TextureFormat> for Format {
    type Error = Error;
    fn try_from(format: TextureFormat) -> Result<Self, Error> {
        super::ours(FORMATS, format).ok_or(Error::UnsupportedWgpuFormat { format })
    }
}

const FORMATS: &[(Format, TextureFormat)] = &[
    (Format::Rgba8Unorm, TextureFormat::Rgba8Unorm),
    (Format::Bgra8Unorm, TextureFormat::Bgra8Unorm),
    (Format::R8Unorm, TextureFormat::R8Unorm),
    (Format::Rg8Unorm, TextureFormat::Rg8Unorm),
    (Format::Rgba8UnormSrgb, TextureFormat::Rgba8UnormSrgb),
    (Format::Bgra8UnormSrgb, TextureFormat::Bgra8UnormSrgb),
    (Format::Rgba8Snorm, TextureFormat::Rgba8Snorm),
    (Format::Rgb10A2Unorm, TextureFormat::Rgb10a2Unorm),
    (Format::Rgba16Unorm, TextureFormat::Rgba16Unorm),
    (Format::Rg11B10Float, TextureFormat::Rg11b10Ufloat),
    (Format::R16Float, TextureFormat::R16Float),
    (Format::Rg16Float, TextureFormat::Rg16Float),
    (Format::Rgba16Float, TextureFormat::Rgba16Float),
    (Format::R32Float, TextureFormat::R32Float),
    (Format::Rgba32Float, TextureFormat::Rgba32Float),
    (Format::R8Uint, TextureFormat::R8Uint),
    (Format::Rgba8Uint, TextureFormat::Rgba8Uint),
    (Format::R32Uint, TextureFormat::R32Uint),
    (Format::Rgba16Snorm, TextureFormat::Rgba16Snorm),
    (Format::Rg32Float, TextureFormat::Rg32Float),
    (Format::Rg16Unorm, TextureFormat::Rg16Unorm),
    (Format::Rg16Snorm, TextureFormat::Rg16Snorm),
    (Format::Rg8Snorm, TextureFormat::Rg8Snorm),
    (Format::R16Unorm, TextureFormat::R16Unorm),
    (Format::R16Snorm, TextureFormat::R16Snorm),
    (Format::R8Snorm, TextureFormat::R8Snorm),
    (Format::Rgba32Uint, TextureFormat::Rgba32Uint),
    (Format::Rgba16Uint, TextureFormat::Rgba16Uint),
    (Format::Rg32Uint, TextureFormat::Rg32Uint),
    (Format::Rgb10A2Uint, TextureFormat::Rgb10a2Uint),
    (Format::Rg16Uint, TextureFormat::Rg16Uint),
    (Format::Rg8Uint, TextureFormat::Rg8Uint),
    (Format::R16Uint, TextureFormat::R16Uint),
];
