//! A tile as float vectors: for each step of the walk, a vector of each channel. A loop is compiled
//! for each kind of word that goes in or out.

/// Gives the body with `$kind` as the codec's kind of word, or `None` if that has no loop of its own.
macro_rules! with_kind {
    ($codec:expr, |$kind:ident, $size:ident| $body:expr) => {
        with_kind!(@each $codec, $kind, $size, $body;
            Rgba8Unorm Rgba8UnormSrgb Bgrx8UnormSrgb
            B2G3R3Unorm B5G6R5Unorm Bgra4Unorm Rgb10A2Unorm R16Unorm Rg16Unorm Rgba16Unorm
            R8Snorm Rg8Snorm Rgba8Snorm R16Snorm Rg16Snorm Rgba16Snorm
            Rg11B10Float R16Float Rg16Float Rgba16Float R32Float Rg32Float Rgba32Float)
    };
    (@each $codec:expr, $kind:ident, $size:ident, $body:expr; $($format:ident)*) => {
        match $codec.kind() {
            $(kind if kind == const { Codec::of_kind(Format::$format as usize).kind() } => {
                const $kind: usize = Format::$format as usize;
                const $size: usize = Format::$format.bytes_per_pixel();
                Some($body)
            })*
            _ => None,
        }
    };
}

mod decode;
mod encode;
mod shade;
mod steps;

use fearless_simd::Simd;

pub(super) use decode::read;
pub(super) use encode::write;
pub(super) use shade::shade;
pub(super) use steps::{apply, multiply};

/// One step's red, green, blue and alpha.
pub(super) type Planes<S> = [<S as Simd>::f32s; 4];
