//! The `image` crate's buffers as surfaces.

use core::ops::{Deref, DerefMut};

use image::{ImageBuffer, Luma, LumaA, Rgb, Rgba};

use crate::pixel::{Error, Format, Layout, Surface, SurfaceMut};

macro_rules! conversions {
    ($($pixel:ident<$sample:ty> => $source:ident, $target:ident;)*) => {$(
        #[doc = concat!("As [`Format::", stringify!($source), "`]. Needs the feature `image`.")]
        impl<'a, C: Deref<Target = [$sample]>> TryFrom<&'a ImageBuffer<$pixel<$sample>, C>> for Surface<'a> {
            type Error = Error;
            fn try_from(image: &'a ImageBuffer<$pixel<$sample>, C>) -> Result<Self, Error> {
                Self::new(image, layout(Format::$source, image.dimensions()))
            }
        }

        #[doc = concat!("As [`Format::", stringify!($target), "`]. Needs the feature `image`.")]
        impl<'a, C: DerefMut<Target = [$sample]>> TryFrom<&'a mut ImageBuffer<$pixel<$sample>, C>> for SurfaceMut<'a> {
            type Error = Error;
            fn try_from(image: &'a mut ImageBuffer<$pixel<$sample>, C>) -> Result<Self, Error> {
                let layout = layout(Format::$target, image.dimensions());
                Self::new(image, layout)
            }
        }
    )*};
}

conversions! {
    // To read, then to write.
    Rgba<u8> => Rgba8Unorm, Rgba8Unorm;
    Rgba<u16> => Rgba16Unorm, Rgba16Unorm;
    Rgba<f32> => Rgba32Float, Rgba32Float;
    Rgb<u8> => Rgb8Unorm, Rgb8Unorm;
    LumaA<u8> => La8Unorm, La8Unorm;
    Luma<u16> => L16Unorm, L16Unorm;
    // Programs make their blenders for a grey target with R8, which stores the same bytes as L8.
    Luma<u8> => L8Unorm, R8Unorm;
}

fn layout(format: Format, (width, height): (u32, u32)) -> Layout {
    Layout::new(format, width as usize, height as usize)
}
