//! The names of the graphics APIs.

use core::fmt;

/// A graphics API, as errors name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Api {
    /// Direct3D 9 and 9Ex.
    D3d9,
    /// Direct3D 10 and 10.1.
    D3d10,
    /// Direct3D 11 and 11.1.
    D3d11,
    /// Direct3D 12.
    D3d12,
    /// OpenGL.
    OpenGl,
    /// Vulkan.
    Vulkan,
    /// wgpu.
    Wgpu,
}

impl fmt::Display for Api {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::D3d9 => "Direct3D 9",
            Self::D3d10 => "Direct3D 10",
            Self::D3d11 => "Direct3D 11",
            Self::D3d12 => "Direct3D 12",
            Self::OpenGl => "OpenGL",
            Self::Vulkan => "Vulkan",
            Self::Wgpu => "wgpu",
        })
    }
}
