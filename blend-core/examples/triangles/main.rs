//! Uses the library as a software rasteriser does: translucent shaded triangles, a quad at a time.

#[path = "../common/mod.rs"]
mod common;
mod raster;
mod torus;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use blend_core::{Backend, BlendState, Blender, Format};
use clap::Parser;

use crate::common::Result;
use crate::common::file::Png;
use crate::common::picture::Picture;

/// Rasterises a ring of translucent shaded triangles in 2x2 quads, onto an 8-bit sRGB target.
#[derive(Parser)]
struct Arguments {
    /// The picture to draw on, a PNG [default: a chequerboard]
    background: Option<PathBuf>,
    /// Where to write the result
    #[arg(short, long, default_value = "triangles.png")]
    output: PathBuf,
    /// The back end: scalar, sse2, sse4.2, avx2, avx512 or neon [default: the fastest]
    #[arg(long)]
    backend: Option<Backend>,
}

fn main() -> ExitCode {
    common::report(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<String> {
    let mut frame = background(arguments.background.as_deref())?;
    let triangles = torus::back_to_front(frame.width as f32, frame.height as f32);

    // Prepared once for the whole draw call, so that each quad pays only for its arithmetic.
    let blender = Blender::new(BlendState::STRAIGHT_OVER, Format::Rgba8UnormSrgb)?
        .with_backend(arguments.backend.unwrap_or_else(Backend::detect))?;
    let mut target = frame.target(blender.format())?;
    let mut quads = 0;
    for triangle in &triangles {
        quads += raster::draw(triangle, &blender, &mut target)?;
    }
    Png::Shallow(frame).save(&arguments.output)?;

    Ok([
        format!("file:     {}", arguments.output.display()),
        format!("back end: {}", blender.backend()),
        format!("drawn:    {} triangles in {quads} quads", triangles.len()),
    ]
    .join("\n"))
}

/// Opaque, as a frame buffer is: the chequerboard shows through a translucent picture.
fn background(path: Option<&Path>) -> Result<Picture> {
    let checks = [[17, 19, 26, 255], [52, 57, 72, 255]];
    let board =
        |width, height| Picture::from_fn(width, height, |x, y| checks[(x / 40 + y / 40) % 2]);
    let Some(path) = path else {
        return Ok(board(800, 600));
    };
    let picture = Png::open(path)?.into_shallow();
    let mut frame = board(picture.width, picture.height);
    frame.draw(BlendState::STRAIGHT_OVER, &picture, (0, 0))?;
    Ok(frame)
}
