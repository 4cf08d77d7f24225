//! pixman, the compositor under cairo and the X server.

use blend_core::Format;

use super::Contender;
use super::pixman_image::{self, Image};
use crate::work::{Buffers, Content, OVER, Work};

pub(crate) fn prepare<'a>(work: &Work, buffers: &'a Buffers) -> Option<Contender<'a>> {
    let operators = [
        (OVER, pixman_image::OVER),
        ([[7, 6, 1]; 2], 0x09),
        ([[8, 6, 1]; 2], 0x0b),
    ];
    let (_, operator) = operators
        .into_iter()
        .find(|(equations, _)| work.is(*equations))?;
    // Its fast paths want blue first, and these operators treat the colours alike.
    let is_relabelled = [work.source, work.target] == [Format::Rgba8Unorm; 2];
    let label = |format| {
        if is_relabelled {
            Format::Bgra8Unorm
        } else {
            format
        }
    };
    let solid = |mut color: [u8; 4]| {
        if is_relabelled {
            color.swap(0, 2);
        }
        Image::solid(color)
    };
    let source = match work.content {
        Content::Solid => solid(*buffers.source.bytes().first_chunk()?),
        _ => Image::new(buffers.source.cells(), label(work.source), work.size)?,
    };
    let mask = match work.tint {
        Some(tint) if tint == [tint[3]; 4] => Some(solid(tint)),
        // It also weighs the target's share by each channel, so the result is another.
        Some(tint) => Some(solid(tint).with_component_alpha()),
        None => work
            .coverage
            .and_then(|_| Image::new(buffers.coverage.cells(), Format::A8Unorm, work.size)),
    };
    let (target, work) = (
        Image::new(buffers.target.cells(), label(work.target), work.size)?,
        *work,
    );
    let mut contender = Contender::new(move || {
        work.for_each_call(|rectangle| {
            target.composite(operator, &source, mask.as_ref(), rectangle)
        });
    });
    contender.is_checked = work.tint.is_none_or(|tint| tint == [tint[3]; 4]);
    Some(contender)
}
