//! Square pictures from formulas.

use super::picture::{Picture, to_pixel};

pub(crate) const SIDE: usize = 256;

/// `color` gives straight RGBA for coordinates from 0 to 1. The picture is premultiplied.
pub(crate) fn paint(color: impl Fn(f32, f32) -> [f32; 4]) -> Picture {
    Picture::from_fn(SIDE, SIDE, |x, y| {
        let [red, green, blue, alpha] = color(x as f32 / SIDE as f32, y as f32 / SIDE as f32);
        to_pixel([red * alpha, green * alpha, blue * alpha, alpha])
    })
}

/// Coverage, from the signed distance to a shape's edge.
pub(crate) fn inside(distance: f32) -> f32 {
    (0.5 - distance * SIDE as f32).clamp(0.0, 1.0)
}
