//! How much of each pixel is drawn, as a plane with a byte for each channel. Coverage starts it,
//! and whatever discards a pixel clears its bytes.

use fearless_simd::prelude::*;

use super::planes::{self, Plane, Scratch, map_stored};
use crate::kernel::codec::words;
use crate::kernel::job::Inputs;
use crate::simd::{Engine, Isa, vectorize_plain};

/// `None` until a stage has something to say: every pixel is drawn in full.
pub(super) struct Shares<'a> {
    plane: Option<&'a mut Plane>,
    is_partial: bool,
}

/// What the shares come to.
#[derive(Clone, Copy)]
pub(super) enum Cover<'a> {
    Nothing,
    All,
    /// Each pixel wholly or not at all.
    Some(&'a Plane),
    Partly(&'a Plane),
}

impl<'a> Shares<'a> {
    /// Takes at most one plane.
    #[inline]
    pub(super) fn fetch(engine: Engine, inputs: &Inputs<'_>, scratch: &mut Scratch<'a>) -> Self {
        let mut shares = Self {
            plane: None,
            is_partial: inputs.coverage.is_some(),
        };
        if let Some(coverage) = &inputs.coverage {
            let (pixels, plane) = (coverage.bytes, &mut **shares.plane.insert(scratch.plane()));
            vectorize_plain!(engine, |simd| spread(simd, pixels, plane));
        }
        if let Some(mask) = &inputs.mask {
            let (pixels, plane) = (mask.bytes, shares.plane(engine, scratch));
            vectorize_plain!(engine, |simd| discard_zeros(simd, pixels, plane));
        }
        shares
    }

    /// The plane, for a stage to clear bytes of.
    pub(super) fn plane(&mut self, engine: Engine, scratch: &mut Scratch<'a>) -> &mut Plane {
        self.plane.get_or_insert_with(|| {
            let plane = scratch.plane();
            planes::fill(engine, plane, u32::MAX);
            plane
        })
    }

    #[inline]
    pub(super) fn cover(&self, engine: Engine) -> Cover<'_> {
        let Some(plane) = &self.plane else {
            return Cover::All;
        };
        match planes::uniform(engine, plane, [0, u32::MAX]) {
            Some(0) => Cover::Nothing,
            Some(_) => Cover::All,
            None if self.is_partial => Cover::Partly(plane),
            None => Cover::Some(plane),
        }
    }
}

#[inline(always)]
fn spread<S: Isa>(simd: S, coverage: &[u8], plane: &mut Plane) {
    map_stored::<S, 1>(
        simd,
        coverage,
        plane,
        #[inline(always)]
        |bytes, _| {
            let once = words::load::<1, S>(simd, bytes);
            let twice = once | (once << 8);
            twice | (twice << 16)
        },
    );
}

#[inline(always)]
fn discard_zeros<S: Isa>(simd: S, mask: &[u8], plane: &mut Plane) {
    map_stored::<S, 1>(
        simd,
        mask,
        plane,
        #[inline(always)]
        |bytes, shares| {
            let bytes = words::load::<1, S>(simd, bytes);
            bytes.simd_eq(0).select(bytes, shares)
        },
    );
}
