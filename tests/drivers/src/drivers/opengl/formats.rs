//! OpenGL's description of each format.

use blend_core::Format;
use glow::*;

// The compatibility profile's, which glow lacks.
const ALPHA8: u32 = 0x803c;
const LUMINANCE8: u32 = 0x8040;
const LUMINANCE16: u32 = 0x8042;
const LUMINANCE8_ALPHA8: u32 = 0x8045;

macro_rules! opengl_formats {
    ($($format:ident $internal:ident $order:ident $word:ident;)*) => {
        /// The internal format, then the order and the word of the pixels in memory.
        pub(super) fn transfer(format: Format) -> Option<[u32; 3]> {
            match format {
                $(Format::$format => Some([$internal, $order, $word]),)*
                _ => None,
            }
        }
    };
}

include!("table.rs");
