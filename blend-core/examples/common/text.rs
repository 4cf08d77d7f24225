//! Glyph coverage, from the DejaVu Sans font.

use ab_glyph::{Font, FontRef, PxScale, ScaleFont, point};
use image::{GrayImage, Luma};

/// How much of each pixel one line of text covers, at `oversampling` pixels for each one across.
pub(crate) fn coverage(text: &str, size: f32, oversampling: u32) -> GrayImage {
    let font = FontRef::try_from_slice(dejavu::sans::regular()).expect("the font is built in");
    let font = font.as_scaled(PxScale {
        x: size * oversampling as f32,
        y: size,
    });
    let (mut outlines, mut pen) = (Vec::new(), oversampling as f32);
    for mut glyph in text.chars().map(|letter| font.scaled_glyph(letter)) {
        glyph.position = point(pen, font.ascent().round());
        pen += font.h_advance(glyph.id);
        outlines.extend(font.outline_glyph(glyph));
    }
    let width = (pen as u32 / oversampling + 2) * oversampling;
    let mut image = GrayImage::new(width, font.height().ceil() as u32 + 1);
    for outline in outlines {
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, covered| {
            let (x, y) = (
                x.wrapping_add_signed(corner.x as i32),
                y.wrapping_add_signed(corner.y as i32),
            );
            if let Some(Luma([pixel])) = image.get_pixel_mut_checked(x, y) {
                *pixel = pixel.saturating_add((covered * 255.0).round() as u8);
            }
        });
    }
    image
}
