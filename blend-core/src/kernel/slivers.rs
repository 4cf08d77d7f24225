//! Rows narrower than any vector. Several are laid end to end, and blended as one.

use super::job::{Area, Job, Rows};

/// The fewest pixels that a kernel takes in a row.
pub(super) const NARROWEST: usize = 4;
/// The most pixels that are laid together.
const PIXELS: usize = 24;

pub(super) fn run(job: &mut Job<'_>, blend: impl Fn(&mut Job<'_>)) {
    let (width, size) = (job.width, job.target.format.bytes_per_pixel());
    // Three inputs and a target of the largest pixels, then coverage and a mask.
    let mut scratch = [0; (4 * 16 + 2) * PIXELS];
    for y in (0..job.height).step_by(PIXELS / width) {
        let area = Area {
            x: 0,
            y,
            width,
            height: (PIXELS / width).min(job.height - y),
        };
        let (mut free, mut inputs) = (&mut scratch[..], job.inputs);
        inputs.for_each_rows(|rows| {
            *rows = Rows::span(gather(rows.at(area), area, &mut free), rows.format)
        });
        let target = gather(job.target.as_rows().at(area), area, &mut free);
        blend(&mut Job {
            width: (width * area.height).max(NARROWEST),
            height: 1,
            target: Rows::span(&mut *target, job.target.format),
            inputs,
        });
        let mut rows = job.target.at_mut(area);
        for row in target.chunks_exact(width * size).take(area.height) {
            copy(row, rows.next_row_mut(width * size));
        }
    }
}

fn gather<'a>(mut rows: Rows<&[u8]>, area: Area, free: &mut &'a mut [u8]) -> &'a mut [u8] {
    let size = rows.format.bytes_per_pixel();
    let (gathered, rest) = core::mem::take(free).split_at_mut(PIXELS * size);
    *free = rest;
    for row in gathered
        .chunks_exact_mut(area.width * size)
        .take(area.height)
    {
        copy(rows.next_row(row.len()), row);
    }
    gathered
}

/// So few bytes are not worth a call to `memcpy`.
#[inline(always)]
pub(super) fn copy(from: &[u8], to: &mut [u8]) {
    #[inline(always)]
    fn ends<const LEN: usize>(from: &[u8], to: &mut [u8]) {
        let last = to.len() - LEN;
        to[..LEN].copy_from_slice(&from[..LEN]);
        to[last..].copy_from_slice(&from[last..][..LEN]);
    }
    match to.len() {
        1 => ends::<1>(from, to),
        2..4 => ends::<2>(from, to),
        4..8 => ends::<4>(from, to),
        8..=16 => ends::<8>(from, to),
        _ => to.copy_from_slice(from),
    }
}
