//! The stages in f32, with a plane for each channel. They take any job on any target.

mod blend;
mod channels;
mod store;

use super::planes::{self, Block, Plane, Planes, Scratch, stage};
use super::shares::{Cover, Shares};
use super::{tiles, words};
use crate::kernel::bytes::{Keeps, Run, Shortcuts};
use crate::kernel::codec::Codec;
use crate::kernel::floats::{Domain, Reading};
use crate::kernel::job::{Feed, Inputs, Job};
use crate::kernel::plan::Plan;
use crate::pixel::{A, Format};
use crate::simd::{Engine, Lanes};
use channels::{Channels, Color};

/// The most planes that [`shade_to_rgba8`] takes: a colour, a tint and the tint's words.
pub(super) const SHADING: usize = 4 + 4 + 2;

/// What is the same for every tile of a job.
struct Stages<'a> {
    engine: Engine,
    plan: &'a Plan,
    domain: Domain,
    target: Reading,
    /// The source is stored as it lies, even the bits that no value needs.
    copies: bool,
    /// The channels of the source, the destination and the second source that are read.
    needed: [Channels; 3],
    shortcuts: Shortcuts,
}

pub(crate) fn run(plan: &Plan, job: &mut Job<'_>) {
    let (domain, inputs) = (plan.domain(), &job.inputs);
    let target = domain.color(plan.format);
    let mut needed = plan.recipe.needs();
    // On a float target a NaN passes through a zero factor, and SNORM has two codes for -1.
    let has_shortcuts = domain.blends && plan.format.packing().is_unit_range();
    needed[0][A] |= has_shortcuts;
    let stages = Stages {
        engine: plan.engine(),
        plan,
        domain,
        target,
        copies: !domain.blends && inputs.tint.is_none() && inputs.source.format() == plan.format,
        needed,
        shortcuts: if has_shortcuts {
            plan.shortcuts()
        } else {
            Shortcuts::NONE
        },
    };
    let (words, colors) = (
        target.codec.words(),
        3 + usize::from(inputs.second.is_some()),
    );
    // Shares, the new and the old words, the colours, and for a `min` its two factors. What a
    // stage needs for a while fits in the colours that come after it.
    let planes = 1 + 2 * words + 4 * colors + 2 * usize::from(plan.recipe.is_limited());
    tiles::for_each(job, planes, &mut |tile, scratch| stages.draw(tile, scratch));
}

/// A tile of any format, tinted, as the nearest RGBA8.
pub(super) fn shade_to_rgba8<'a>(
    engine: Engine,
    feed: &Feed<'_>,
    tint: Option<&Feed<'_>>,
    scratch: &mut Scratch<'a>,
) -> &'a Plane {
    let mut color = scratch.planes(4);
    channels::fetch(
        engine,
        feed,
        Reading::sample(feed.format()),
        [true; 4],
        &mut color,
        scratch.lend(),
    );
    if let Some(tint) = tint {
        multiply(engine, tint, [true; 4], &mut color, scratch.lend());
    }
    let mut pixels = scratch.planes(1);
    channels::encode(
        engine,
        Reading::sample(Format::Rgba8Unorm),
        [true; 4],
        &color,
        &mut pixels,
    );
    pixels.blocks
}

impl Stages<'_> {
    fn draw(&self, tile: &mut Job<'_>, mut scratch: Scratch<'_>) {
        let (engine, codec, inputs) = (self.engine, self.target.codec, &tile.inputs);
        let shares = Shares::fetch(engine, inputs, &mut scratch);
        let cover = shares.cover(engine);
        if matches!(cover, Cover::Nothing) {
            return;
        }
        let is_whole = self.plan.store.is_copy && matches!(cover, Cover::All);
        let old = (self.domain.blends || !is_whole)
            .then(|| words::view(engine, codec, tile.target.bytes, &mut scratch));
        let mut new = scratch.planes(codec.words());
        if self.copies {
            copy(engine, &inputs.source, &mut new);
        } else {
            let Some(color) = self.compute(inputs, old, scratch.lend()) else {
                return;
            };
            let written = self.plan.recipe.is_written;
            if is_whole && codec.size == 4 {
                new.blocks = tile.target.bytes.as_chunks_mut().0;
                return channels::encode(engine, self.target, written, &color, &mut new);
            }
            channels::encode(engine, self.target, written, &color, &mut new);
        }
        if let (Some(old), false) = (old, is_whole) {
            store::merge(engine, &self.plan.store, cover, old, &mut new);
            if let Cover::Partly(shares) = cover {
                store::cover(engine, self.plan, shares, old, &mut new, scratch);
            }
        }
        words::join(engine, codec, new.blocks, tile.target.bytes);
    }

    /// The written channels of the result, or `None` if the source is clear.
    fn compute<'s>(
        &self,
        inputs: &Inputs<'_>,
        old: Option<Planes<&[Block]>>,
        mut scratch: Scratch<'s>,
    ) -> Option<Color<'s>> {
        let (engine, [_, in_destination, in_second]) = (self.engine, self.needed);
        let mut source = scratch.planes(4);
        let mut has_tiny = self.shade(inputs, &mut source, scratch.lend());
        let old = match (self.judge(&source), old) {
            (Run::Clear, _) => return None,
            (Run::Mixed, Some(old)) if self.domain.blends => old,
            _ => return Some(source),
        };
        let mut destination = scratch.planes(4);
        channels::decode(engine, self.target, in_destination, old, &mut destination);
        has_tiny |= channels::adjust(engine, self.target.adjust, in_destination, &mut destination);
        let second = inputs.second.as_ref().map(|feed| {
            let (mut second, reading) = (scratch.planes(4), self.domain.factor(feed.format()));
            channels::fetch(
                engine,
                feed,
                reading,
                in_second,
                &mut second,
                scratch.lend(),
            );
            has_tiny |= channels::adjust(engine, reading.adjust, in_second, &mut second);
            second
        });
        let colors = [&source, &destination, second.as_ref().unwrap_or(&source)];
        let mut result = scratch.planes(4);
        blend::run(self, colors, has_tiny, &mut result, scratch);
        Some(result)
    }

    /// Fetches and tints the source. Returns whether it has tiny values.
    fn shade(&self, inputs: &Inputs<'_>, color: &mut Color<'_>, mut scratch: Scratch<'_>) -> bool {
        let (engine, needed, format) = (self.engine, self.needed[0], inputs.source.format());
        let (reading, adjust) = match &inputs.tint {
            None => (self.domain.color(format), self.domain.color(format).adjust),
            Some(_) => (
                Reading::sample(format),
                self.domain.color(Format::Rgba32Float).adjust,
            ),
        };
        channels::fetch(
            engine,
            &inputs.source,
            reading,
            needed,
            color,
            scratch.lend(),
        );
        if let Some(tint) = &inputs.tint {
            multiply(engine, tint, needed, color, scratch);
        }
        channels::adjust(engine, adjust, needed, color)
    }

    fn judge(&self, source: &Color<'_>) -> Run {
        const ONE: u32 = 1.0f32.to_bits();
        let is_zero =
            |channel: usize| planes::uniform(self.engine, &source[channel], [0; 2]).is_some();
        let alpha = self
            .shortcuts
            .exist()
            .then(|| planes::uniform(self.engine, &source[A], [0, ONE]));
        match (alpha.flatten(), self.shortcuts.keeps) {
            (Some(ONE), _) if self.shortcuts.opaque_replaces => Run::Opaque,
            (Some(0), Keeps::IfAlphaIsZero) => Run::Clear,
            (Some(0), Keeps::IfAllAreZero) if channels::each(self.needed[0]).all(is_zero) => {
                Run::Clear
            }
            _ => Run::Mixed,
        }
    }
}

/// The tint's stage.
fn multiply(
    engine: Engine,
    tint: &Feed<'_>,
    needed: Channels,
    color: &mut Color<'_>,
    mut scratch: Scratch<'_>,
) {
    let mut tints = scratch.planes(4);
    channels::fetch(
        engine,
        tint,
        Reading::sample(tint.format()),
        needed,
        &mut tints,
        scratch,
    );
    for channel in channels::each(needed) {
        stage!(
            engine,
            &mut color[channel],
            [&tints[channel]],
            |lanes, [tint], value| {
                lanes.to_bits(lanes.with_bits(value) * lanes.with_bits(tint))
            }
        );
    }
}

/// The source's own words.
fn copy(engine: Engine, source: &Feed<'_>, new: &mut Color<'_>) {
    let codec = Codec::of(source.format());
    match source {
        Feed::Rows(rows) => words::split(engine, codec, rows.bytes, new.blocks),
        Feed::Solid(texel) => {
            let words: [u32; 4] = bytemuck::cast(texel.bits());
            (0..codec.words()).for_each(|word| planes::fill(engine, &mut new[word], words[word]));
        }
    }
}
