//! What is done to planes between decoding and blending.

use super::Planes;
use crate::kernel::reading::Step;
use crate::pixel::A;
use crate::simd::{Isa, Vector, outlined};

pub(in crate::kernel) fn multiply<S: Isa>(simd: S, planes: &mut [Planes<S>], by: &[Planes<S>]) {
    outlined(
        simd,
        #[inline(always)]
        || {
            for (plane, &factor) in planes.as_flattened_mut().iter_mut().zip(by.as_flattened()) {
                *plane *= factor;
            }
        },
    );
}

/// Takes a step on alpha and so many colours.
#[inline]
pub(in crate::kernel) fn apply<S: Isa>(
    simd: S,
    step: Step,
    colors: usize,
    planes: &mut [Planes<S>],
) {
    if step == Step::Nothing {
        return;
    }
    outlined(
        simd,
        #[inline(always)]
        || {
            for channel in (0..4).filter(|&channel| channel < colors || channel == A) {
                step.apply_to_channel(
                    Vector(simd),
                    channel,
                    planes.iter_mut().map(|planes| &mut planes[channel]),
                );
            }
        },
    );
}
