//! Blends one PNG onto another under a state given by its Direct3D names.

mod common;

use std::path::PathBuf;
use std::process::ExitCode;

use blend_core::{
    BlendState, Blender, Blit, Equation, Factor, Format, Mode, Operation, d3d9, d3d10, d3d11,
    d3d12, wgpu,
};
use clap::Parser;

use crate::common::Result;

/// Blends one PNG onto another, and prints the equation and the state for Direct3D 11 and wgpu.
///
/// Factors and operations take the C names of any Direct3D version, such as D3DBLEND_ONE or
/// D3D11_BLEND_OP_MAX. As on a GPU, pixels are blended as they are stored.
#[derive(Parser)]
struct Arguments {
    /// The picture to draw
    source: PathBuf,
    /// The picture to draw it on
    destination: PathBuf,
    /// Where to write the result
    #[arg(short, long, default_value = "composite.png")]
    output: PathBuf,
    /// The source's factor
    #[arg(long, default_value = "D3DBLEND_SRCALPHA")]
    src_blend: String,
    /// The destination's factor
    #[arg(long, default_value = "D3DBLEND_INVSRCALPHA")]
    dest_blend: String,
    /// The operation
    #[arg(long, default_value = "D3DBLENDOP_ADD")]
    blend_op: String,
    /// The source's factor for alpha
    #[arg(long, default_value = "D3DBLEND_ONE")]
    src_blend_alpha: String,
    /// The destination's factor for alpha
    #[arg(long, default_value = "D3DBLEND_INVSRCALPHA")]
    dest_blend_alpha: String,
    /// The operation for alpha
    #[arg(long, default_value = "D3DBLENDOP_ADD")]
    blend_op_alpha: String,
    /// Where the source's top left corner goes; it is clipped to the destination
    #[arg(long, value_name = "X,Y", default_value = "0,0", allow_hyphen_values = true, value_parser = numbers::<isize, 2>)]
    at: [isize; 2],
    /// The blend constant, each part from 0 to 1
    #[arg(long, value_name = "R,G,B,A", default_value = "1,1,1,1", value_parser = numbers::<f32, 4>)]
    constant: [f32; 4],
    /// The second source, for the SRC1 factors: a PNG of the source's size
    #[arg(long, value_name = "PNG")]
    second_source: Option<PathBuf>,
    /// Treat the source and the destination as sRGB, and blend in linear light
    #[arg(long)]
    srgb: bool,
}

fn main() -> ExitCode {
    common::report(run(&Arguments::parse()))
}

fn run(arguments: &Arguments) -> Result<()> {
    let color = equation(
        &arguments.src_blend,
        &arguments.dest_blend,
        &arguments.blend_op,
    )?;
    let alpha = equation(
        &arguments.src_blend_alpha,
        &arguments.dest_blend_alpha,
        &arguments.blend_op_alpha,
    )?;
    let state = BlendState::new(color, alpha).with_constant(arguments.constant);
    let format = if arguments.srgb {
        Format::Rgba8UnormSrgb
    } else {
        Format::Rgba8Unorm
    };

    let (source, mut result) = (
        common::open(&arguments.source)?,
        common::open(&arguments.destination)?,
    );
    let second = arguments
        .second_source
        .as_deref()
        .map(common::open)
        .transpose()?;
    let mut blit =
        Blit::new(common::surface(&source, format)?).at(arguments.at[0], arguments.at[1]);
    if let Some(second) = &second {
        blit = blit.with_second_source(common::surface(second, Format::Rgba8Unorm)?);
    }
    Blender::new(state, format)?.blit(blit, &mut common::target(&mut result, format)?)?;
    common::save(&result, &arguments.output)?;

    println!("file: {}\nequation: {state}", arguments.output.display());
    show("Direct3D 11", d3d11::RenderTargetBlendDesc::try_from(state));
    show("wgpu", wgpu::State::try_from(state));
    Ok(())
}

fn show(api: &str, translated: std::result::Result<impl std::fmt::Debug, blend_core::Error>) {
    match translated {
        Ok(state) => println!("\n{api}: {state:#?}"),
        Err(reason) => println!("\n{reason}"),
    }
}

fn equation(source: &str, destination: &str, operation_name: &str) -> Result<Equation> {
    let operation = operation(operation_name)?;
    // Direct3D 9's BOTH* constants set two factors, which its render states work out.
    if let Ok(src_blend) = source.parse::<d3d9::Blend>()
        && Factor::try_from(src_blend).is_err()
        && let Mode::Blend { color, .. } = BlendState::try_from(d3d9::RenderStates {
            alpha_blend_enable: true,
            src_blend,
            ..Default::default()
        })?
        .mode
    {
        return Ok(Equation { operation, ..color });
    }
    Ok(Equation::new(
        factor(source)?,
        factor(destination)?,
        operation,
    ))
}

fn factor(name: &str) -> Result<Factor> {
    if let Ok(factor) = name.parse::<d3d9::Blend>() {
        return Ok(factor.try_into()?);
    }
    let found = (name.parse::<d3d10::Blend>().map(Factor::from))
        .or_else(|_| name.parse::<d3d11::Blend>().map(Factor::from))
        .or_else(|_| name.parse::<d3d12::Blend>().map(Factor::from));
    found.map_err(|_| unknown(name, "factor", d3d9::Blend::ALL.iter().map(|it| it.name())))
}

fn operation(name: &str) -> Result<Operation> {
    let found = (name.parse::<d3d9::BlendOp>().map(Operation::from))
        .or_else(|_| name.parse::<d3d10::BlendOp>().map(Operation::from))
        .or_else(|_| name.parse::<d3d11::BlendOp>().map(Operation::from))
        .or_else(|_| name.parse::<d3d12::BlendOp>().map(Operation::from));
    found.map_err(|_| {
        unknown(
            name,
            "operation",
            d3d9::BlendOp::ALL.iter().map(|it| it.name()),
        )
    })
}

fn unknown(
    name: &str,
    kind: &str,
    known: impl Iterator<Item = &'static str>,
) -> Box<dyn std::error::Error> {
    format!(
        "{name} is no Direct3D blend {kind}. Direct3D 9's are {}",
        known.collect::<Vec<_>>().join(", ")
    )
    .into()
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
