//! The loop that runs a byte kernel over a span of any length and alignment.

use fearless_simd::prelude::*;

use super::pixels::Pixels;
use crate::kernel::job::BlendSpan;
use crate::pixel::A;
use crate::simd::{Engine, Isa, WIDEST, vectorize};

/// What is done to one vector of pixels.
pub(super) trait Kernel {
    type Tables;
    /// The tables as vectors, which stay in registers.
    type Setup<S: Isa>: Copy;

    /// How many of the two sources are read.
    const SOURCES: usize = 1;
    /// The bits of a source pixel that, when all zero, leave the target as it is.
    const CLEAR: Option<[u8; 4]> = None;
    /// An opaque source needs only [`replace`](Self::replace).
    const OPAQUE_REPLACES: bool = false;

    fn setup<S: Isa>(simd: S, tables: &Self::Tables) -> Self::Setup<S>;

    fn blend<S: Isa>(
        setup: Self::Setup<S>,
        source: Pixels<S>,
        second: Pixels<S>,
        destination: Pixels<S>,
    ) -> Pixels<S>;

    #[inline(always)]
    fn replace<S: Isa>(source: Pixels<S>, _destination: Pixels<S>) -> Pixels<S> {
        source
    }
}

/// The bytes between prefetches, which the two shortcuts also take at once: whole cache lines.
const fn block<K: Kernel, S: Isa>() -> usize {
    if has_shortcuts::<K>() && S::u8s::LEN > 16 {
        2 * WIDEST
    } else {
        WIDEST
    }
}

const fn has_shortcuts<K: Kernel>() -> bool {
    K::CLEAR.is_some() || K::OPAQUE_REPLACES
}

/// A source that the kernel does not read may be empty.
pub(super) fn run<K: Kernel>(
    engine: Engine,
    tables: &K::Tables,
    source: &[u8],
    second: &[u8],
    target: &mut [u8],
) {
    if target.len() < WIDEST {
        return padded(source, second, target, &mut |source, second, target| {
            run::<K>(engine, tables, source, second, target);
        });
    }
    vectorize!(engine, |simd| span::<K, _>(
        simd,
        tables,
        [source, second],
        target
    ));
}

#[inline(never)]
fn padded(source: &[u8], second: &[u8], target: &mut [u8], blend: &mut BlendSpan) {
    let pad = |bytes: &[u8]| {
        let mut padded = [0; WIDEST];
        padded[..bytes.len()].copy_from_slice(bytes);
        padded
    };
    let mut result = pad(target);
    blend(&pad(source), &pad(second), &mut result);
    target.copy_from_slice(&result[..target.len()]);
}

/// The first and last vectors are computed before the middle is written and stored after it. So
/// the middle can start at an aligned address and stop short, and the overlap is harmless.
#[inline(always)]
fn span<K: Kernel, S: Isa>(simd: S, tables: &K::Tables, sources: [&[u8]; 2], target: &mut [u8]) {
    let (setup, width, len) = (K::setup(simd, tables), S::u8s::LEN, target.len());
    let first = vector::<K, S>(simd, setup, sources, target, 0);
    let last = vector::<K, S>(simd, setup, sources, target, len - width);
    if len > 2 * width {
        let start = width - ((target.as_ptr().addr() % width) & !3);
        let middle = start..start + (len - start - 1) / width * width;
        let sources = cut::<K>(sources, middle.start, middle.len());
        blocks::<K, S>(simd, setup, sources, &mut target[middle]);
    }
    first.store(target, 0);
    last.store(target, len - width);
}

#[inline(always)]
fn blocks<K: Kernel, S: Isa>(simd: S, setup: K::Setup<S>, sources: [&[u8]; 2], target: &mut [u8]) {
    let (width, size) = (S::u8s::LEN, const { block::<K, S>() });
    let blocks = target.len() / size;
    let (target, rest) = target.split_at_mut(blocks * size);
    let whole = cut::<K>(sources, 0, target.len());
    for index in 0..blocks {
        let sources = cut::<K>(whole, index * size, size);
        let target = &mut target[index * size..][..size];
        simd.prefetch(target);
        for source in &sources[..K::SOURCES] {
            simd.prefetch(source);
        }
        if take_shortcut::<K, S>(simd, sources[0], target) {
            continue;
        }
        for index in 0..size / width {
            vector::<K, S>(simd, setup, sources, target, index * width)
                .store(target, index * width);
        }
    }
    if const { block::<K, S>() > S::u8s::LEN } {
        let sources = cut::<K>(sources, target.len(), rest.len());
        for at in (0..rest.len() / width).map(|index| index * width) {
            vector::<K, S>(simd, setup, sources, rest, at).store(rest, at);
        }
    }
}

/// Sprites are mostly runs of clear and of opaque pixels, which need no arithmetic.
#[inline(always)]
fn take_shortcut<K: Kernel, S: Isa>(simd: S, source: &[u8], target: &mut [u8]) -> bool {
    if const { !has_shortcuts::<K>() } {
        return false;
    }
    // One scalar look at the first alpha spares translucent content the vector tests.
    if !matches!(source[A], 0 | u8::MAX) {
        return false;
    }
    let width = S::u8s::LEN;
    let first = Pixels::load(simd, source, 0);
    let (mut any, mut all) = (first.0, first.0);
    for index in 1..block::<K, S>() / width {
        let next = Pixels::load(simd, source, index * width).0;
        (any, all) = (any | next, all & next);
    }
    if let Some(bits) = K::CLEAR
        && simd.are_disjoint(any, first.splat(bits).0)
    {
        return true;
    }
    let is_opaque = K::OPAQUE_REPLACES && simd.are_disjoint(!all, first.splat([0, 0, 0, 255]).0);
    if is_opaque {
        for at in (0..block::<K, S>() / width).map(|index| index * width) {
            K::replace(
                Pixels::load(simd, source, at),
                Pixels::load(simd, target, at),
            )
            .store(target, at);
        }
    }
    is_opaque
}

#[inline(always)]
fn vector<K: Kernel, S: Isa>(
    simd: S,
    setup: K::Setup<S>,
    sources: [&[u8]; 2],
    target: &[u8],
    at: usize,
) -> Pixels<S> {
    let destination = Pixels::load(simd, target, at);
    let source = if const { K::SOURCES > 0 } {
        Pixels::load(simd, sources[0], at)
    } else {
        destination
    };
    let second = if const { K::SOURCES > 1 } {
        Pixels::load(simd, sources[1], at)
    } else {
        destination
    };
    K::blend(setup, source, second, destination)
}

/// The same part of each source that the kernel reads.
#[inline(always)]
fn cut<K: Kernel>([source, second]: [&[u8]; 2], at: usize, len: usize) -> [&[u8]; 2] {
    [
        if const { K::SOURCES > 0 } {
            &source[at..at + len]
        } else {
            source
        },
        if const { K::SOURCES > 1 } {
            &second[at..at + len]
        } else {
            second
        },
    ]
}
