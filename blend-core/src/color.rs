//! Channels and single colours.

use core::fmt;

use crate::WriteMask;

// Indices into a colour, which is always in this order whatever the format's.
pub(crate) const R: usize = 0;
pub(crate) const G: usize = 1;
pub(crate) const B: usize = 2;
pub(crate) const A: usize = 3;

/// A channel of a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Channel {
    /// Red.
    Red,
    /// Green.
    Green,
    /// Blue.
    Blue,
    /// Alpha.
    Alpha,
}

/// One linear colour as red, green, blue and alpha: `[f32; 4]`, or `[u8; 4]` where 255 is 1.
pub trait Color: sealed::Color {}

impl Color for [f32; 4] {}
impl Color for [u8; 4] {}

impl Channel {
    pub(crate) const ALL: [Self; 4] = [Self::Red, Self::Green, Self::Blue, Self::Alpha];
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["red", "green", "blue", "alpha"][*self as usize])
    }
}

impl WriteMask {
    #[inline]
    pub(crate) const fn writes(self, channel: usize) -> bool {
        self.contains([Self::RED, Self::GREEN, Self::BLUE, Self::ALPHA][channel])
    }

    pub(crate) const fn writes_color(self) -> bool {
        self.writes(R) || self.writes(G) || self.writes(B)
    }
}

pub(crate) mod sealed {
    use crate::Format;

    pub trait Color: bytemuck::Pod {
        /// The format of which the colour's bytes are a pixel.
        const FORMAT: Format;
    }

    impl Color for [f32; 4] {
        const FORMAT: Format = Format::Rgba32Float;
    }

    impl Color for [u8; 4] {
        const FORMAT: Format = Format::Rgba8Unorm;
    }
}
