//! Subpixel text from two sources, in one pass: the first is the ink, and the second says how
//! much of each pixel's red, green and blue stripe it covers.

mod common;

use std::path::PathBuf;
use std::process::ExitCode;

use blend_core::{BlendState, Blender, Blit, Format, Source, d3d11};
use clap::Parser;
use image::{Rgba, RgbaImage, imageops};

use crate::common::{Result, text};

const ZOOM: u32 = 4;
const MARGIN: u32 = 8;

/// Draws text with subpixel coverage, dark on light and light on dark, with an enlargement.
#[derive(Parser)]
struct Arguments {
    /// One line of text
    #[arg(default_value = "Subpixel text from two sources")]
    text: String,
    /// The font's height in pixels
    #[arg(long, default_value_t = 18, value_parser = clap::value_parser!(u16).range(4..=200))]
    size: u16,
    /// Where to write the picture
    #[arg(short, long, default_value = "subpixel.png")]
    output: PathBuf,
}

fn main() -> ExitCode {
    common::report(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let state = BlendState::try_from(d3d11::RenderTargetBlendDesc {
        blend_enable: true,
        src_blend: d3d11::Blend::Src1Color,
        dest_blend: d3d11::Blend::InvSrc1Color,
        src_blend_alpha: d3d11::Blend::Src1Alpha,
        dest_blend_alpha: d3d11::Blend::InvSrc1Alpha,
        ..Default::default()
    })?;
    // Coverage is an amount of light, so the stripes must be mixed in linear light.
    let blender = Blender::new(state, Format::Rgba8UnormSrgb)?;

    let coverage = stripe_coverage(&arguments.text, arguments.size.into());
    let (width, band) = (
        coverage.width() + 2 * MARGIN,
        coverage.height() + 2 * MARGIN,
    );
    let paper = |_, y| {
        Rgba(if y < band {
            [250, 248, 240, 255]
        } else {
            [24, 32, 56, 255]
        })
    };
    let mut page = RgbaImage::from_fn(width, 2 * band, paper);
    for (top, ink) in [
        (MARGIN, [0.0f32, 0.0, 0.0, 1.0]),
        (band + MARGIN, [1.0, 0.9, 0.7, 1.0]),
    ] {
        let blit = Blit::new(Source::solid(ink))
            .with_second_source(common::surface(&coverage, Format::Rgba8Unorm)?)
            .at(MARGIN as isize, top as isize);
        blender.blit(blit, &mut common::target(&mut page, blender.format())?)?;
    }

    let mut picture = RgbaImage::new(ZOOM * width, (ZOOM + 1) * page.height() + MARGIN);
    let enlarged = imageops::resize(&page, ZOOM * width, ZOOM * page.height(), imageops::Nearest);
    imageops::replace(&mut picture, &page, 0, 0);
    imageops::replace(&mut picture, &enlarged, 0, (page.height() + MARGIN).into());
    common::save(&picture, &arguments.output)?;
    println!("file: {}\nequation: {state}", arguments.output.display());
    Ok(())
}

/// Three samples a pixel, each averaged with its neighbours to soften the coloured fringes.
fn stripe_coverage(line: &str, size: f32) -> RgbaImage {
    let samples = text::coverage(line, size, 3);
    RgbaImage::from_fn(samples.width() / 3, samples.height(), |x, y| {
        let sample = |at: u32| {
            samples
                .get_pixel_checked(at, y)
                .map_or(0, |it| u32::from(it[0]))
        };
        let stripe =
            |at: u32| ((sample(at.wrapping_sub(1)) + sample(at) + sample(at + 1)) / 3) as u8;
        let [red, green, blue] = [0, 1, 2].map(|offset| stripe(3 * x + offset));
        Rgba([red, green, blue, red.max(green).max(blue)])
    })
}
