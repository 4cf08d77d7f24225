//! The kernel for four-byte pixels that need no step but the blend.

use fearless_simd::prelude::*;

use super::any_state::Tables;
use super::combine::{Combine, Prepare};
use super::pixels::Pixels;
use crate::kernel::job::Job;
use crate::kernel::walk::{Each, Kernel, walk};
use crate::pixel::A;
use crate::simd::{Engine, Isa, WIDEST, vectorize};

/// Rows have at least four pixels.
pub(super) type Run = fn(Engine, &Tables, &mut Job<'_>);

pub(super) struct Plain<S: Isa, C: Combine>(pub(super) S, pub(super) C::Setup<S>);

pub(super) fn run<C: Prepare>(engine: Engine, tables: &Tables, job: &mut Job<'_>) {
    vectorize!(engine.fitting(4 * job.width), |simd| walk(
        simd,
        Plain::<_, C>(simd, C::setup(simd, tables)),
        job
    ));
}

impl<S: Isa, C: Combine> Kernel for Plain<S, C> {
    const PIXELS: usize = S::u32s::LEN;
    /// Whole cache lines.
    const BLOCK: usize = if C::SHORTCUTS.exist() && S::u8s::LEN > 16 {
        WIDEST / 2
    } else {
        WIDEST / 4
    };

    type Stored = Pixels<S>;

    #[inline(always)]
    fn strides(&self) -> Each<usize> {
        Each {
            target: 4,
            source: if C::SOURCES > 0 { 4 } else { 0 },
            second: if C::SOURCES > 1 { 4 } else { 0 },
            ..Each::default()
        }
    }

    #[inline(always)]
    fn blend(&mut self, spans: &Each<&[u8]>) -> Pixels<S> {
        let destination = Pixels::load(self.0, spans.target, 0);
        let source = if const { C::SOURCES > 0 } {
            Pixels::load(self.0, spans.source, 0)
        } else {
            destination
        };
        let second = if const { C::SOURCES > 1 } {
            Pixels::load(self.0, spans.second, 0)
        } else {
            destination
        };
        C::blend(&self.1, source, second, destination)
    }

    #[inline(always)]
    fn store(&self, pixels: Pixels<S>, target: &mut [u8]) {
        pixels.store(target, 0);
    }

    /// Sprites are mostly runs of clear and of opaque pixels.
    #[inline(always)]
    fn shortcut(&self, source: &[u8], target: &mut [u8]) -> bool {
        // One scalar look at the first alpha spares translucent content the vector tests.
        if const { !C::SHORTCUTS.exist() } || !matches!(source[A], 0 | u8::MAX) {
            return false;
        }
        let (simd, width) = (self.0, S::u8s::LEN);
        let first = Pixels::load(simd, source, 0);
        let (mut any, mut all) = (first.0, first.0);
        for index in 1..Self::BLOCK / Self::PIXELS {
            let next = Pixels::load(simd, source, index * width).0;
            (any, all) = (any | next, all & next);
        }
        if let Some(bits) = C::SHORTCUTS.clear
            && simd.are_disjoint(any, first.splat(bits).0)
        {
            return true;
        }
        let is_opaque = const { C::SHORTCUTS.opaque_replaces } && Pixels::<S>(all).are_opaque();
        if is_opaque {
            for index in 0..Self::BLOCK / Self::PIXELS {
                let at = index * width;
                C::replace(
                    Pixels::load(simd, source, at),
                    Pixels::load(simd, target, at),
                )
                .store(target, at);
            }
        }
        is_opaque
    }
}
