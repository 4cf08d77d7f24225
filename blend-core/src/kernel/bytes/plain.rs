//! The kernel for four-byte pixels that need no step but the blend.

use fearless_simd::prelude::*;

use super::combine::{Combine, Prepare};
use super::pixels::Pixels;
use super::tables::Tables;
use crate::kernel::runs::Run;
use crate::kernel::walk::{Kernel, LOOKAHEAD, Pass, Row, prefetch, walk};
use crate::pixel::A;
use crate::simd::{Engine, Isa, WIDEST, vectorize, vectorize_short, with_plain};

/// From this many pixels, a row is worth aligning, unrolling and searching for runs.
const LONG: usize = 128;

/// A state's two ways in. Rows have at least four pixels.
#[derive(Clone, Copy)]
pub(super) struct Entries {
    /// Takes the source, the second source and the target.
    pub(super) span: fn(Engine, &Tables, &[u8], &[u8], &mut [u8]),
    pub(super) rectangle: fn(Engine, &Tables, &mut Pass<'_>),
}

pub(super) struct Plain<S: Isa, C: Combine>(pub(super) S, pub(super) C::Setup<S>);

impl Entries {
    pub(super) const fn of<C: Prepare>() -> Self {
        Self::sharing::<C, C>()
    }

    /// Narrow rectangles take the arithmetic of `Narrow`, and so share its loops.
    pub(super) const fn sharing<C: Prepare, Narrow: Prepare>() -> Self {
        Self {
            span: span::<C>,
            rectangle: rectangle::<C, Narrow>,
        }
    }
}

fn span<C: Prepare>(
    engine: Engine,
    tables: &Tables,
    source: &[u8],
    second: &[u8],
    target: &mut [u8],
) {
    vectorize!(engine.fitting(target.len()), |simd| {
        Plain::<_, C>(simd, C::setup(simd, tables)).row(Row {
            inputs: [source, second],
            target,
        });
    });
}

fn rectangle<C: Prepare, Narrow: Prepare>(engine: Engine, tables: &Tables, pass: &mut Pass<'_>) {
    if pass.width >= LONG {
        by_rows(span::<C>, engine, tables, pass);
    } else {
        narrow_rectangle::<Narrow>(engine, tables, pass);
    }
}

#[inline(always)]
fn narrow_rectangle<C: Prepare>(engine: Engine, tables: &Tables, pass: &mut Pass<'_>) {
    vectorize_short!(
        engine.fitting(4 * pass.width),
        |simd| walk(simd, Plain::<_, C>(simd, C::setup(simd, tables)), pass),
        else |_| by_rows(span::<C>, engine, tables, pass)
    );
}

#[inline(never)]
fn by_rows(
    span: fn(Engine, &Tables, &[u8], &[u8], &mut [u8]),
    engine: Engine,
    tables: &Tables,
    pass: &mut Pass<'_>,
) {
    let (len, [mut source, mut second]) = (4 * pass.width, pass.inputs);
    for _ in 0..pass.height {
        // A span asks only for what lies further along it.
        if pass.height > 1 && len < LOOKAHEAD as usize {
            let next = [
                &source.bytes[source.start..],
                &pass.target.bytes[pass.target.start..],
            ];
            let pitches = [source.pitch, pass.target.pitch];
            with_plain!(engine, |simd| {
                prefetch(simd, &next[0][..len], pitches[0]);
                prefetch(simd, &next[1][..len], pitches[1]);
            });
        }
        let second = second.next_row(len.min(second.bytes.len()));
        span(
            engine,
            tables,
            source.next_row(len),
            second,
            pass.target.next_row_mut(len),
        );
    }
}

impl<S: Isa, C: Combine> Plain<S, C> {
    /// The pixels that a long row is unrolled by, and that shortcuts take: whole cache lines.
    const BLOCK: usize = match (S::u8s::LEN, C::SHORTCUTS.exist()) {
        (16, _) if C::IS_LONG => Self::PIXELS,
        (32.., true) => WIDEST / 2,
        _ => WIDEST / 4,
    };

    /// As the walk takes a row, but with the first step held too, so that the rest are aligned.
    #[inline(always)]
    pub(super) fn row(&mut self, mut row: Row<'_>) {
        let (simd, width) = (self.0, row.target.len() / 4);
        let (mut row, last) = (row.part::<Self>(0, width), width - Self::PIXELS);
        let ends = [
            row.part::<Self>(0, Self::PIXELS).compute(self),
            row.part::<Self>(last, Self::PIXELS).compute(self),
        ];
        if last > Self::PIXELS {
            let start = Self::PIXELS - row.target.as_ptr().addr() / 4 % Self::PIXELS;
            row.part::<Self>(start, width - start)
                .for_each_chunk::<Self>(
                    Self::BLOCK,
                    #[inline(always)]
                    |mut block| {
                        block.prefetch(simd, [LOOKAHEAD; 2]);
                        prefetch(simd, block.inputs[1], LOOKAHEAD);
                        if !self.shortcut(block.inputs[0], block.target) {
                            for index in 0..Self::BLOCK / Self::PIXELS {
                                block
                                    .part::<Self>(index * Self::PIXELS, Self::PIXELS)
                                    .step(simd, self, None);
                            }
                        }
                    },
                );
            if const { Self::BLOCK > Self::PIXELS } {
                let rest = (width - start) % Self::BLOCK;
                row.part::<Self>(width - rest, rest).steps(simd, self, None);
            }
        }
        self.store(ends[0], row.part::<Self>(0, Self::PIXELS).target);
        self.store(ends[1], row.part::<Self>(last, Self::PIXELS).target);
    }

    /// Sprites are mostly runs of clear and of opaque pixels.
    #[inline(always)]
    fn shortcut(&self, source: &[u8], target: &mut [u8]) -> bool {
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
        let run = C::SHORTCUTS.of_vectors(simd, source[A], any, all);
        if run == Run::Opaque {
            for index in 0..Self::BLOCK / Self::PIXELS {
                let at = index * width;
                C::replace(
                    Pixels::load(simd, source, at),
                    Pixels::load(simd, target, at),
                )
                .store(target, at);
            }
        }
        run != Run::Mixed
    }
}

impl<S: Isa, C: Combine> Kernel for Plain<S, C> {
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = 4;
    const INPUTS: [usize; 2] = [
        if C::SOURCES > 0 { 4 } else { 0 },
        if C::SOURCES > 1 { 4 } else { 0 },
    ];
    const PREFETCHES: bool = C::SOURCES > 0;
    const IS_TINY: bool = C::SOURCES == 0 || C::SHORTCUTS.opaque_replaces;

    type Stored = Pixels<S>;

    #[inline(always)]
    fn compute(&mut self, [source, second]: [&[u8]; 2], target: &[u8]) -> Pixels<S> {
        let destination = Pixels::load(self.0, target, 0);
        let source = if const { C::SOURCES > 0 } {
            Pixels::load(self.0, source, 0)
        } else {
            destination
        };
        let second = if const { C::SOURCES > 1 } {
            Pixels::load(self.0, second, 0)
        } else {
            destination
        };
        C::blend(&self.1, source, second, destination)
    }

    #[inline(always)]
    fn store(&self, pixels: Pixels<S>, target: &mut [u8]) {
        pixels.store(target, 0);
    }
}
