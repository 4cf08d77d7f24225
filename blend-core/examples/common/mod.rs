//! Files, errors and surfaces, as every example needs them.

#![allow(dead_code, reason = "each example uses a part")]

pub(crate) mod text;

use std::path::Path;
use std::process::ExitCode;

use blend_core::{Format, Layout, Surface, SurfaceMut};
use image::{ImageFormat, ImageReader, RgbaImage};

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints an error as a message, not as a data structure.
pub(crate) fn report(outcome: Result<()>) -> ExitCode {
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Any kind of PNG, as RGBA8 with straight alpha.
pub(crate) fn open(path: &Path) -> Result<RgbaImage> {
    let read = || -> Result<_> {
        Ok(ImageReader::open(path)?
            .with_guessed_format()?
            .decode()?
            .into_rgba8())
    };
    read().map_err(|error| format!("cannot read {} as a PNG: {error}", path.display()).into())
}

pub(crate) fn save(image: &RgbaImage, path: &Path) -> Result<()> {
    let saved = image.save_with_format(path, ImageFormat::Png);
    saved.map_err(|error| format!("cannot write {}: {error}", path.display()).into())
}

// The feature `image` has these two as conversions, for linear formats.

pub(crate) fn surface(image: &RgbaImage, format: Format) -> Result<Surface<'_>> {
    Ok(Surface::new(
        image,
        Layout::new(format, image.width() as usize, image.height() as usize),
    )?)
}

pub(crate) fn target(image: &mut RgbaImage, format: Format) -> Result<SurfaceMut<'_>> {
    let layout = Layout::new(format, image.width() as usize, image.height() as usize);
    Ok(SurfaceMut::new(image, layout)?)
}
