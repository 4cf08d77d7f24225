//! One pixel's arithmetic, channel by channel. The library computes every number.

use blend_core::{BlendState, Blender, Blit, Equation, Format, Inputs, Mode};
use serde::Serialize;

use crate::fields::{self, Field};
use crate::pictures::Role;
use crate::scene::Image;
use crate::settings::CHANNELS;
use crate::{Result, Scene, Settings};

#[derive(Serialize)]
pub(crate) struct Line {
    channel: char,
    working: String,
    stored: String,
}

pub(crate) fn explain(settings: &Settings, scene: &Scene, x: usize, y: usize) -> Result<Vec<Line>> {
    let (state, format) = (settings.state(), settings.stage.format);
    let [source, old, second] = Role::ALL.map(|role| scene.pixel(role, x, y));
    let (source, old, second) = (source?, old?, second?);
    let mut new = old.clone();
    let blit = Blit::new(source.surface()?).with_second_source(second.surface()?);
    settings
        .api
        .blender(state, format)?
        .blit(blit, &mut new.surface_mut()?)?;

    let is_bitwise = matches!(state.mode, Mode::Logic(_)) || fields::is(format, "UINT");
    let fields = fields::of(format);
    let (workings, stored) = if is_bitwise {
        let source = source.stored_as(format, BlendState::REPLACE)?;
        let working = |field| bitwise_working(state, field, &source, &old);
        let stored = |field| hex(field, &new);
        (
            fields.map(|it| it.map(working)),
            fields.map(|it| it.map(stored)),
        )
    } else {
        let inputs = Inputs {
            source: sample(&source)?,
            second_source: sample(&second)?,
            destination: sample(&old)?,
            constant: constant_on(format, state.constant),
        };
        let values = sample(&new)?;
        let stored = |channel: usize| {
            let field = fields[channel]?;
            Some(if fields::is(format, "UNORM") {
                format!("{:.3} ({})", values[channel], field.read(&new.bytes))
            } else {
                format!("{:.3}", values[channel])
            })
        };
        (
            workings(state, &inputs)?.map(Some),
            std::array::from_fn(stored),
        )
    };

    let lines = CHANNELS.into_iter().zip(workings).zip(stored);
    let lines = lines.map(|(((letter, flag), working), stored)| Line {
        channel: letter.to_ascii_uppercase(),
        working: match working {
            _ if stored.is_none() => "not in this format".to_owned(),
            Some(working) if state.write_mask.contains(flag) => working,
            _ => "masked, so it keeps its value".to_owned(),
        },
        stored: stored.unwrap_or_default(),
    });
    Ok(lines.collect())
}

/// The values that a blend reads from a pixel.
fn sample(pixel: &Image) -> Result<[f32; 4]> {
    let floats = pixel.stored_as(Format::Rgba32Float, BlendState::REPLACE)?;
    Ok(bytemuck::pod_read_unaligned(&floats.bytes))
}

/// A fixed-point target clamps the constant to its range.
fn constant_on(format: Format, constant: [f32; 4]) -> [f32; 4] {
    if fields::is(format, "FLOAT") {
        return constant;
    }
    let least = if fields::is(format, "SNORM") {
        -1.0
    } else {
        0.0
    };
    constant.map(|part| part.clamp(least, 1.0))
}

/// Each ends in the result before the target clamps and rounds it.
fn workings(state: BlendState, inputs: &Inputs) -> Result<[String; 4]> {
    let Mode::Blend { color, alpha } = state.mode else {
        return Ok(inputs.source.map(|value| format!("{value:.3}")));
    };
    let mut results = inputs.destination;
    Blender::new(state.with_constant(inputs.constant), Format::Rgba32Float)?.blend_pixel(
        inputs.source,
        Some(inputs.second_source),
        bytemuck::bytes_of_mut(&mut results),
    )?;
    Ok(std::array::from_fn(|channel| {
        let equation = [color, color, color, alpha][channel];
        format!(
            "{} = {:.3}",
            expression(equation, inputs, channel),
            results[channel]
        )
    }))
}

/// The operation's formula, with numbers in place of its words.
fn expression(equation: Equation, inputs: &Inputs, channel: usize) -> String {
    let side = |values: [f32; 4], factor: blend_core::Factor| {
        if equation.operation.ignores_factors() {
            format!("{:.3}", values[channel])
        } else {
            format!(
                "{:.3} × {:.3}",
                values[channel],
                factor.evaluate(inputs)[channel]
            )
        }
    };
    (equation.operation.formula())
        .replace("Source", &side(inputs.source, equation.source))
        .replace(
            "Destination",
            &side(inputs.destination, equation.destination),
        )
}

fn bitwise_working(state: BlendState, field: Field, source: &Image, old: &Image) -> String {
    let formula = match state.mode {
        Mode::Logic(operation) => operation.formula(),
        _ => "s",
    };
    let operand = |letter| match letter {
        's' => hex(field, source),
        'd' => hex(field, old),
        other => String::from(other),
    };
    formula.chars().map(operand).collect()
}

fn hex(field: Field, pixel: &Image) -> String {
    let digits = field.bits.div_ceil(4) as usize;
    format!("0x{:0digits$X}", field.read(&pixel.bytes))
}
