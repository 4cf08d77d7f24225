//! The calls that a rasteriser makes in its inner loop: a span, a quad and a pixel.

/// Runs a call's body. The usual call, with one source in settings that need no change, gets a
/// copy of its own, which is compiled with no thought for the rest. A call can add a condition.
macro_rules! draw {
    ($blender:ident, is_bytes: $is_bytes:literal, $body:ident($source:ident, $second:ident, $($rest:ident),*) $(, usual_if: $is_usual:expr)?) => {{
        use $crate::boundary::{call, call_directly, needed};
        match $blender.as_ref() {
            Some(it) if $second.is_null() && ($is_bytes && it.is_integer || $crate::environment::is_default()) $(&& $is_usual)? => {
                call_directly(#[inline(always)] || $body(&it.inner, $source, std::ptr::null(), $($rest),*))
            }
            _ => call(move || $body(&needed($blender, "blender")?.as_ref().inner, $source, $second, $($rest),*)),
        }
    }};
}

pub mod span;

pub mod pixel;

pub mod quad;

use blend_core::Format;

use crate::status::Outcome;

/// Compiles `body` a second time for the commonest size, where its arithmetic folds away.
#[inline(always)]
fn with_pixel_size(format: Format, body: impl Fn(usize) -> Outcome) -> Outcome {
    match format.bytes_per_pixel() {
        4 => body(4),
        size => body(size),
    }
}
