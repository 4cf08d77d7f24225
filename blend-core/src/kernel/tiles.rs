//! Cuts a job into tiles whose scratch memory stays in the first-level cache. Kernels that are too
//! many to compile in every combination take a tile in turn.

use super::job::{Area, Inputs, Rows};
use crate::pixel::Format;

/// How much of a tile is drawn.
pub(super) enum Cover<'a> {
    Nothing,
    All,
    /// Each pixel wholly or not at all.
    Mask(Rows<&'a [u8]>),
    Partly(Rows<&'a [u8]>),
}

/// Calls `visit` on tiles of up to `capacity` steps, each of `lanes` pixels, a power of two. No
/// tile is narrower than a step, given that `area` is not and that a long row has room for two.
pub(super) fn for_each(area: Area, lanes: usize, capacity: usize, visit: &mut dyn FnMut(Area)) {
    let across = steps(area.width, lanes);
    let rows = if across * area.height <= capacity {
        area.height
    } else {
        (capacity / across).max(1)
    };
    let (widest, mut y) = (capacity * lanes, 0);
    while y < area.height {
        let (height, mut x) = (rows.min(area.height - y), 0);
        while x < area.width {
            let width = match area.width - x {
                rest if rest <= widest => rest,
                rest => widest.min(rest - lanes),
            };
            visit(Area {
                x: area.x + x,
                y: area.y + y,
                width,
                height,
            });
            x += width;
        }
        y += height;
    }
}

/// The steps that a row takes.
#[inline(always)]
pub(super) fn steps(width: usize, lanes: usize) -> usize {
    (width + lanes - 1) >> lanes.trailing_zeros()
}

impl<'a> Cover<'a> {
    /// `scratch` has a byte for each pixel, which is used if there is both coverage and a mask.
    #[inline]
    pub(super) fn of(inputs: &Inputs<'a>, tile: Area, scratch: &'a mut [u8]) -> Self {
        let (rows, is_mask) = match (inputs.coverage, inputs.mask) {
            (None, None) => return Self::All,
            (Some(coverage), None) => (coverage.at(tile), false),
            (None, Some(mask)) => (mask.at(tile), true),
            (Some(coverage), Some(mask)) => (
                combine(coverage.at(tile), mask.at(tile), tile, scratch),
                false,
            ),
        };
        match Self::uniform(rows, tile, is_mask) {
            Some(cover) => cover,
            None if is_mask => Self::Mask(rows),
            None => Self::Partly(rows),
        }
    }

    /// It stops at the first byte that decides, which on an edge is soon.
    fn uniform(rows: Rows<&[u8]>, tile: Area, is_mask: bool) -> Option<Self> {
        let all = |test: fn(&[u8]) -> bool| {
            let mut rows = rows;
            (0..tile.height).all(|_| rows.next_row(tile.width).chunks(64).all(test))
        };
        match rows.bytes[rows.start] {
            0 => all(|bytes| bytes.iter().fold(0, |any, byte| any | byte) == 0)
                .then_some(Self::Nothing),
            _ if is_mask => all(|bytes| !bytes.contains(&0)).then_some(Self::All),
            u8::MAX => all(|bytes| bytes.iter().fold(u8::MAX, |all, byte| all & byte) == u8::MAX)
                .then_some(Self::All),
            _ => None,
        }
    }
}

fn combine<'a>(
    mut coverage: Rows<&[u8]>,
    mut mask: Rows<&[u8]>,
    tile: Area,
    scratch: &'a mut [u8],
) -> Rows<&'a [u8]> {
    for row in scratch.chunks_exact_mut(tile.width).take(tile.height) {
        let pairs = coverage
            .next_row(tile.width)
            .iter()
            .zip(mask.next_row(tile.width));
        for (both, (&coverage, &mask)) in row.iter_mut().zip(pairs) {
            *both = if mask == 0 { 0 } else { coverage };
        }
    }
    Rows::gapless(scratch, Format::R8Unorm, tile.width)
}
