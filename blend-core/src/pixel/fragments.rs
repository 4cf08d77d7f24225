//! Four colours at once, as a SIMD rasteriser shades them.

/// Four fragments: `[[u8; 4]; 4]`, each as red, green, blue and alpha, or [`Planes`].
pub trait Fragments: sealed::Fragments {}

impl Fragments for [[u8; 4]; 4] {}
impl Fragments for Planes {}

/// Four fragments' linear colours, a channel at a time, as vector registers hold them.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct Planes {
    /// Each fragment's red.
    pub red: [f32; 4],
    /// Each fragment's green.
    pub green: [f32; 4],
    /// Each fragment's blue.
    pub blue: [f32; 4],
    /// Each fragment's alpha.
    pub alpha: [f32; 4],
}

mod sealed {
    use super::Planes;
    use crate::pixel::color::Color;
    use crate::pixel::format::Format;

    pub trait Fragments {
        type Color: Color;
        /// The format of which each colour's bytes are a pixel.
        const FORMAT: Format;

        fn colors(&self) -> [Self::Color; 4];
        /// The fragments as they are given.
        fn rows(&self) -> [Self::Color; 4];
    }

    impl Fragments for [[u8; 4]; 4] {
        type Color = [u8; 4];
        const FORMAT: Format = Format::Rgba8Unorm;

        #[inline(always)]
        fn colors(&self) -> Self {
            *self
        }

        #[inline(always)]
        fn rows(&self) -> Self {
            *self
        }
    }

    impl Fragments for Planes {
        type Color = [f32; 4];
        const FORMAT: Format = Format::Rgba32Float;

        #[inline(always)]
        fn colors(&self) -> [[f32; 4]; 4] {
            core::array::from_fn(|lane| self.rows().map(|plane| plane[lane]))
        }

        #[inline(always)]
        fn rows(&self) -> [[f32; 4]; 4] {
            [self.red, self.green, self.blue, self.alpha]
        }
    }
}
