//! Blends one PNG onto another: as a viewer would, or under a state given by its Direct3D names.

#[path = "../common/mod.rs"]
mod common;
mod factors;
mod floats;

use std::path::PathBuf;
use std::process::ExitCode;

use blend_core::{BlendState, Blender, Blit, Format, Source, Surface, d3d11, wgpu};
use bytemuck::Pod;
use clap::Parser;

use crate::common::Result;
use crate::common::file::Png;
use crate::common::picture::Picture;
use crate::factors::Factors;

/// Blends one PNG onto another, and prints the equation and the state for Direct3D 11 and wgpu.
///
/// With no factor or operation, the result is what a viewer shows for one picture over the other,
/// even where both are translucent. With any, pixels are blended as they are stored, as on a GPU.
/// They take the C names of any Direct3D version, such as D3DBLEND_ONE or D3D11_BLEND_OP_MAX.
///
/// The result has 16 bits a channel if any input has, and otherwise 8.
#[derive(Parser)]
struct Arguments {
    /// The picture to draw
    source: PathBuf,
    /// The picture to draw it on
    destination: PathBuf,
    /// Where to write the result
    #[arg(short, long, default_value = "composite.png")]
    output: PathBuf,
    /// Where the source's top left corner goes; it is clipped to the destination
    #[arg(long, value_name = "X,Y", default_value = "0,0", allow_hyphen_values = true, value_parser = numbers::<isize, 2>)]
    at: [isize; 2],
    /// Multiplies the source, each part from 0 to 1; in linear light under --srgb
    #[arg(long, value_name = "R,G,B,A", default_value = "1,1,1,1", value_parser = fractions)]
    tint: [f32; 4],
    /// Multiplies the source's alpha, from 0 to 1. To fade a premultiplied source, give --tint four
    /// equal parts instead
    #[arg(long, default_value = "1", value_parser = fraction)]
    opacity: f32,
    /// The blend constant, each part from 0 to 1
    #[arg(long, value_name = "R,G,B,A", default_value = "1,1,1,1", value_parser = numbers::<f32, 4>)]
    constant: [f32; 4],
    /// The second source, for the SRC1 factors: a PNG of the source's size
    #[arg(long, value_name = "PNG")]
    second_source: Option<PathBuf>,
    /// Treat the source and the destination as sRGB, and blend in linear light
    #[arg(long)]
    srgb: bool,
    #[command(flatten)]
    factors: Option<Factors>,
}

fn main() -> ExitCode {
    common::report(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<String> {
    let given = arguments.factors.as_ref().map(Factors::state).transpose()?;
    let state = given
        .unwrap_or(BlendState::STRAIGHT_OVER)
        .with_constant(arguments.constant);
    let source = Png::open(&arguments.source)?;
    let destination = Png::open(&arguments.destination)?;
    let second = arguments
        .second_source
        .as_deref()
        .map(Png::open)
        .transpose()?;
    let is_deep = [&source, &destination]
        .into_iter()
        .chain(&second)
        .any(Png::is_deep);

    let result = if given.is_some() && !is_deep {
        let format = if arguments.srgb {
            Format::Rgba8UnormSrgb
        } else {
            Format::Rgba8Unorm
        };
        let (source, second) = (source.into_shallow(), second.map(Png::into_shallow));
        let mut target = destination.into_shallow();
        let second = second
            .as_ref()
            .map(|it| it.surface(Format::Rgba8Unorm))
            .transpose()?;
        arguments.draw(state, format, &source, second, &mut target)?;
        Png::Shallow(target)
    } else {
        // No format has 16-bit sRGB, and premultiplied integers would lose a faint pixel's colour.
        let format = Format::Rgba32Float;
        let state = state.with_constant(state.constant.map(floats::saturate));
        let source = floats::decode(&source, arguments.srgb);
        let second = second.map(|it| floats::decode(&it, false));
        let second = second.as_ref().map(|it| it.surface(format)).transpose()?;
        let mut target = floats::decode(&destination, arguments.srgb);
        if given.is_some() {
            arguments.draw(state, format, &source, second, &mut target)?;
        } else {
            let mut premultiplied = target.premultiplied(format)?;
            arguments.draw(state, format, &source, second, &mut premultiplied)?;
            floats::unpremultiply(&premultiplied, &mut target);
        }
        floats::encode(&target, arguments.srgb, is_deep)
    };
    result.save(&arguments.output)?;

    let mut summary = format!("file: {}\nequation: {state}", arguments.output.display());
    if given.is_none() {
        summary += "\nalpha: the destination is premultiplied before, and the result divided after";
    }
    let d3d11 = describe("Direct3D 11", d3d11::RenderTargetBlendDesc::try_from(state));
    let wgpu = describe("wgpu", wgpu::State::try_from(state));
    Ok([summary, d3d11, wgpu].join("\n\n"))
}

impl Arguments {
    fn draw<P: Pod>(
        &self,
        state: BlendState,
        format: Format,
        source: &Picture<P>,
        second_source: Option<Surface<'_>>,
        target: &mut Picture<P>,
    ) -> Result<()> {
        let mut blit = Blit::new(source.surface(format)?).at(self.at[0], self.at[1]);
        let [red, green, blue, alpha] = self.tint;
        let tint = [red, green, blue, alpha * self.opacity];
        if tint != [1.0; 4] {
            blit = blit.with_tint(Source::solid(tint));
        }
        if let Some(second_source) = second_source {
            blit = blit.with_second_source(second_source);
        }
        Ok(Blender::new(state, format)?.blit(blit, &mut target.target(format)?)?)
    }
}

fn describe(
    api: &str,
    translated: std::result::Result<impl std::fmt::Debug, blend_core::Error>,
) -> String {
    match translated {
        Ok(state) => format!("{api}: {state:#?}"),
        Err(reason) => reason.to_string(),
    }
}

fn fraction(text: &str) -> std::result::Result<f32, String> {
    let number = text.trim().parse().ok();
    number
        .filter(|number| (0.0..=1.0).contains(number))
        .ok_or(format!("{text} is not a number from 0 to 1"))
}

fn fractions(text: &str) -> std::result::Result<[f32; 4], String> {
    text.split(',')
        .try_for_each(|part| fraction(part).map(drop))?;
    numbers(text)
}

fn numbers<T: std::str::FromStr, const COUNT: usize>(
    text: &str,
) -> std::result::Result<[T; COUNT], String> {
    let parsed: Option<Vec<T>> = text
        .split(',')
        .map(|number| number.trim().parse().ok())
        .collect();
    parsed
        .and_then(|numbers| numbers.try_into().ok())
        .ok_or(format!("expected {COUNT} numbers with commas between"))
}
