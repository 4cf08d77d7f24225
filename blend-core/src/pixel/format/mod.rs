//! The one table that describes every format.

mod packing;

use core::fmt;

pub(crate) use packing::{Encoding, Field, Packing};

use crate::pixel::A;

macro_rules! formats {
    ($($name:ident $label:literal $dxgi:expr, $d3d9:expr, $encoding:ident $fields:literal $doc:literal;)*) => {
        /// The memory layout of a target's or a source's pixels.
        ///
        /// Channels are named from the lowest bit, as in DXGI; Direct3D 9 names them from the
        /// highest, so its `A8R8G8B8` is [`Bgra8Unorm`](Self::Bgra8Unorm). A channel that a format
        /// lacks reads as 0, or as 1 for alpha, and padding keeps its bits.
        ///
        /// | Target | Precision |
        /// |---|---|
        /// | 8-bit UNORM, not sRGB | The nearest value to the exact result, once sources and constant are 8-bit values |
        /// | Other UNORM, sRGB, SNORM | Within 0.6 of a step of the exact result. NaN becomes 0 |
        /// | Float | Two f32 products and one sum, unfused, with denormals flushed. Smaller floats round toward zero |
        /// | UINT | Exact. Takes logic operations, not blending |
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
        #[non_exhaustive]
        pub enum Format {
            $(#[doc = concat!("`", $label, "`: ", $doc)] #[doc(alias = $label)] $name,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &'static [Self] = &[$(Self::$name),*];
        }

        const ROWS: &[Row] = &[$(Row {
            name: $label,
            dxgi: $dxgi,
            d3d9: $d3d9,
            packing: Packing::parse(Encoding::$encoding, $fields),
        }),*];
    };
}

formats! {
    // Variant         Name                    DXGI       D3DFORMAT  Encoding, fields from the lowest bit
    Rgba8Unorm         "R8G8B8A8_UNORM"        Some(28),  Some(32),  Unorm "R8G8B8A8"     "Direct3D 9's `A8B8G8R8`.";
    Bgra8Unorm         "B8G8R8A8_UNORM"        Some(87),  Some(21),  Unorm "B8G8R8A8"     "Direct3D 9's `A8R8G8B8`.";
    Bgrx8Unorm         "B8G8R8X8_UNORM"        Some(88),  Some(22),  Unorm "B8G8R8X8"     "Direct3D 9's `X8R8G8B8`.";
    R8Unorm            "R8_UNORM"              Some(61),  None,      Unorm "R8"           "red alone.";
    Rg8Unorm           "R8G8_UNORM"            Some(49),  None,      Unorm "R8G8"         "red and green.";
    A8Unorm            "A8_UNORM"              Some(65),  Some(28),  Unorm "A8"           "alpha alone, which follows the alpha equation.";
    Rgba8UnormSrgb     "R8G8B8A8_UNORM_SRGB"   Some(29),  None,      Srgb  "R8G8B8A8"     "sRGB colour, linear alpha.";
    Bgra8UnormSrgb     "B8G8R8A8_UNORM_SRGB"   Some(91),  None,      Srgb  "B8G8R8A8"     "sRGB colour, linear alpha.";
    Bgrx8UnormSrgb     "B8G8R8X8_UNORM_SRGB"   Some(93),  None,      Srgb  "B8G8R8X8"     "sRGB colour and padding.";
    Rgba8Snorm         "R8G8B8A8_SNORM"        Some(31),  Some(63),  Snorm "R8G8B8A8"     "from -1 to 1; Direct3D 9's `Q8W8V8U8`.";
    B5G6R5Unorm        "B5G6R5_UNORM"          Some(85),  Some(23),  Unorm "B5G6R5"       "Direct3D 9's `R5G6B5`.";
    Bgr5A1Unorm        "B5G5R5A1_UNORM"        Some(86),  Some(25),  Unorm "B5G5R5A1"     "Direct3D 9's `A1R5G5B5`.";
    Bgr5X1Unorm        "B5G5R5X1_UNORM"        None,      Some(24),  Unorm "B5G5R5X1"     "Direct3D 9's `X1R5G5B5`, which DXGI lacks.";
    Bgra4Unorm         "B4G4R4A4_UNORM"        Some(115), Some(26),  Unorm "B4G4R4A4"     "Direct3D 9's `A4R4G4B4`.";
    Rgb10A2Unorm       "R10G10B10A2_UNORM"     Some(24),  Some(31),  Unorm "R10G10B10A2"  "Direct3D 9's `A2B10G10R10`.";
    Bgr10A2Unorm       "B10G10R10A2_UNORM"     None,      Some(35),  Unorm "B10G10R10A2"  "Direct3D 9's `A2R10G10B10`, which DXGI lacks.";
    Rgba16Unorm        "R16G16B16A16_UNORM"    Some(11),  Some(36),  Unorm "R16G16B16A16" "Direct3D 9's `A16B16G16R16`.";
    Rg11B10Float       "R11G11B10_FLOAT"       Some(26),  None,      Float "R11G11B10"    "unsigned floats; a negative is stored as 0.";
    R16Float           "R16_FLOAT"             Some(54),  Some(111), Float "R16"          "Direct3D 9's `R16F`.";
    Rg16Float          "R16G16_FLOAT"          Some(34),  Some(112), Float "R16G16"       "Direct3D 9's `G16R16F`.";
    Rgba16Float        "R16G16B16A16_FLOAT"    Some(10),  Some(113), Float "R16G16B16A16" "Direct3D 9's `A16B16G16R16F`.";
    R32Float           "R32_FLOAT"             Some(41),  Some(114), Float "R32"          "Direct3D 9's `R32F`.";
    Rgba32Float        "R32G32B32A32_FLOAT"    Some(2),   Some(116), Float "R32G32B32A32" "Direct3D 9's `A32B32G32R32F`, and shader output.";
    R8Uint             "R8_UINT"               Some(62),  None,      Uint  "R8"           "one 8-bit integer.";
    Rgba8Uint          "R8G8B8A8_UINT"         Some(30),  None,      Uint  "R8G8B8A8"     "four 8-bit integers.";
    R32Uint            "R32_UINT"              Some(42),  None,      Uint  "R32"          "one 32-bit integer.";
}

struct Row {
    name: &'static str,
    dxgi: Option<u32>,
    d3d9: Option<u32>,
    packing: Packing,
}

impl Format {
    /// The `DXGI_FORMAT` number, if DXGI has this format.
    pub const fn to_dxgi(self) -> Option<u32> {
        ROWS[self as usize].dxgi
    }

    /// The `D3DFORMAT` number, if Direct3D 9 has this format.
    pub const fn to_d3d9(self) -> Option<u32> {
        ROWS[self as usize].d3d9
    }

    /// The name in DXGI's style, such as `R8G8B8A8_UNORM`, which `Display` prints.
    pub const fn name(self) -> &'static str {
        ROWS[self as usize].name
    }

    /// The size of a pixel.
    #[inline]
    pub const fn bytes_per_pixel(self) -> usize {
        self.packing().bytes()
    }

    /// Whether alpha is stored. Padding is not alpha.
    #[inline]
    pub const fn has_alpha(self) -> bool {
        self.packing().fields[A].is_present()
    }

    /// The sRGB format of the same bytes, if there is one.
    pub fn to_srgb(self) -> Option<Self> {
        self.twin(Encoding::Srgb)
            .filter(|_| self.packing().is_unit_range())
    }

    /// The format that reads an sRGB format's bytes without its curve.
    pub(crate) fn without_srgb(self) -> Option<Self> {
        (self.packing().encoding == Encoding::Srgb)
            .then(|| self.twin(Encoding::Unorm))
            .flatten()
    }

    fn twin(self, encoding: Encoding) -> Option<Self> {
        Self::find(|other| {
            other.packing().encoding == encoding && other.packing().fields == self.packing().fields
        })
    }

    #[inline]
    pub(crate) const fn packing(self) -> &'static Packing {
        &ROWS[self as usize].packing
    }

    pub(super) fn find(matches: impl Fn(Self) -> bool) -> Option<Self> {
        Self::ALL.iter().copied().find(|&format| matches(format))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
