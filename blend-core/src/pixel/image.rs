//! The `image` crate's buffers as surfaces.

use core::ops::{Deref, DerefMut};

use image::{ImageBuffer, Luma, Rgba};

use crate::pixel::{Error, Format, Layout, Surface, SurfaceMut};

macro_rules! conversions {
    ($($pixel:ident<$sample:ty> => $format:ident),*) => {$(
        #[doc = concat!("As [`Format::", stringify!($format), "`]. Needs the feature `image`.")]
        impl<'a, C: Deref<Target = [$sample]>> TryFrom<&'a ImageBuffer<$pixel<$sample>, C>> for Surface<'a> {
            type Error = Error;
            fn try_from(image: &'a ImageBuffer<$pixel<$sample>, C>) -> Result<Self, Error> {
                Self::new(image, layout(Format::$format, image.dimensions()))
            }
        }

        #[doc = concat!("As [`Format::", stringify!($format), "`]. Needs the feature `image`.")]
        impl<'a, C: DerefMut<Target = [$sample]>> TryFrom<&'a mut ImageBuffer<$pixel<$sample>, C>> for SurfaceMut<'a> {
            type Error = Error;
            fn try_from(image: &'a mut ImageBuffer<$pixel<$sample>, C>) -> Result<Self, Error> {
                let layout = layout(Format::$format, image.dimensions());
                Self::new(image, layout)
            }
        }
    )*};
}

conversions! {
    Rgba<u8> => Rgba8Unorm,
    Rgba<u16> => Rgba16Unorm,
    Rgba<f32> => Rgba32Float,
    Luma<u8> => R8Unorm
}

fn layout(format: Format, (width, height): (u32, u32)) -> Layout {
    Layout::new(format, width as usize, height as usize)
}
