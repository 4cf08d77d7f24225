//! The way in for four fragments.

use super::job::{Feed, Inputs, Job, Rows};
use super::plan::{Plan, Route};
use super::slivers::copy;
use crate::pixel::Fragments;

impl Plan {
    /// Blends onto two pairs of pixels, which start at these offsets and are wholly inside.
    #[inline(always)]
    pub(crate) fn blend_quad<F: Fragments>(
        &self,
        source: &F,
        second: Option<&F>,
        lanes: u8,
        pairs: [usize; 2],
        target: &mut [u8],
    ) {
        match (&self.route, self.short, self.format.bytes_per_pixel()) {
            (Route::Bytes(plan), Some(short), 4) => {
                plan.blend_quad(short, source, second, lanes, pairs, target)
            }
            (Route::Floats(plan), Some(short), _) if plan.has_blocks => {
                plan.blend_quad(short, source, lanes, pairs, target)
            }
            (.., size) => {
                let offsets = [pairs[0], pairs[0] + size, pairs[1], pairs[1] + size];
                self.blend_scattered(source, second, lanes, offsets, target);
            }
        }
    }

    /// Blends onto any four pixels. The offsets of discarded lanes are not used.
    #[inline(never)]
    pub(crate) fn blend_scattered<F: Fragments>(
        &self,
        source: &F,
        second: Option<&F>,
        lanes: u8,
        offsets: [usize; 4],
        target: &mut [u8],
    ) {
        let (size, mut row) = (self.format.bytes_per_pixel(), [0; 4 * 16]);
        let kept = || (0..4).filter(|lane| lanes >> lane & 1 == 1);
        let (source, second) = (source.colors(), second.map(F::colors));
        if self.short.is_some() {
            for lane in kept() {
                self.blend_pixel(
                    source[lane],
                    second.map(|colors| colors[lane]),
                    &mut target[offsets[lane]..][..size],
                );
            }
            return;
        }
        // Without a vector kernel for one pixel, they are faster as a row.
        for lane in kept() {
            copy(
                &target[offsets[lane]..][..size],
                &mut row[lane * size..][..size],
            );
        }
        let feed = |colors| {
            Feed::Rows(Rows::span(
                bytemuck::bytes_of::<[F::Color; 4]>(colors),
                F::FORMAT,
            ))
        };
        let second = second.as_ref().filter(|_| self.needs_second_source());
        self.run(Job {
            width: 4,
            height: 1,
            target: Rows::span(&mut row, self.format),
            inputs: Inputs::new(feed(&source), second.map(feed)),
        });
        for lane in kept() {
            copy(
                &row[lane * size..][..size],
                &mut target[offsets[lane]..][..size],
            );
        }
    }
}
