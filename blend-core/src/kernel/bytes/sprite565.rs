//! RGBA8 or BGRA8 onto 565, in 16-bit integers, for states that add and weigh by source alpha.
//!
//! It rounds the exact result once. The float kernel is close enough to do the same on these
//! inputs, so the two agree bit for bit; a test runs both on all of them.

use fearless_simd::prelude::*;

use super::pixels::{HALF, Pixels, divide};
use crate::kernel::{Feed, Job};
use crate::pixel::{A, B, Format, G, R};
use crate::simd::{Engine, Isa, WIDEST, vectorize};
use crate::state::{Component, Equation, Factor, Shape, Term};

#[derive(Clone, Copy)]
pub(crate) struct Sprite565 {
    source: Weight,
    destination: Weight,
}

/// `(alpha & and) ^ xor`, which is 0, 1, source alpha or its inverse.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Weight {
    and: u16,
    xor: u16,
}

impl Weight {
    const ONE: Self = Self { and: 0, xor: 0xff };

    fn of(factor: Factor) -> Option<Self> {
        let components = factor
            .components()
            .map(|component| component.on_opaque(true));
        let Component { term, limit: None } = components[R] else {
            return None;
        };
        let plain = if term.is_inverted() {
            term.inverse()
        } else {
            term
        };
        let is_alpha = plain == Term::source(A);
        let fits = (is_alpha || plain == Term::ZERO)
            && components[G] == components[R]
            && components[B] == components[R];
        fits.then_some(Self {
            and: 0xff * u16::from(is_alpha),
            xor: 0xff * u16::from(term.is_inverted()),
        })
    }
}

impl Sprite565 {
    pub(crate) fn new(color: Equation, format: Format) -> Option<Self> {
        if format != Format::B5G6R5Unorm || color.operation.shape() != Shape::Sum {
            return None;
        }
        Some(Self {
            source: Weight::of(color.source)?,
            destination: Weight::of(color.destination)?,
        })
    }

    pub(crate) fn takes(source: Feed<'_>) -> bool {
        matches!(source, Feed::Rows(surface) if matches!(surface.format(), Format::Rgba8Unorm | Format::Bgra8Unorm))
    }

    pub(crate) fn run(self, engine: Engine, job: Job<'_>) {
        let blend = match (
            self.source == Weight::ONE,
            job.source.format() == Format::Bgra8Unorm,
        ) {
            (false, false) => Self::blend::<false, false>,
            (false, true) => Self::blend::<false, true>,
            (true, false) => Self::blend::<true, false>,
            (true, true) => Self::blend::<true, true>,
        };
        job.for_each_span(engine, usize::MAX, &mut |source, _, target| {
            let whole = target.len() - target.len() % WIDEST;
            blend(self, engine, source, &mut target[..whole]);
            let (source, target) = (&source[2 * whole..], &mut target[whole..]);
            if !target.is_empty() {
                let (mut padded_source, mut padded) = ([0; 2 * WIDEST], [0; WIDEST]);
                padded_source[..source.len()].copy_from_slice(source);
                padded[..target.len()].copy_from_slice(target);
                blend(self, engine, &padded_source, &mut padded);
                target.copy_from_slice(&padded[..target.len()]);
            }
        });
    }

    /// `WHOLE` says that the source's factor is 1.
    fn blend<const WHOLE: bool, const BLUE_FIRST: bool>(
        self,
        engine: Engine,
        source: &[u8],
        target: &mut [u8],
    ) {
        vectorize!(engine, |simd| self
            .span::<WHOLE, BLUE_FIRST, _>(simd, source, target));
    }

    #[inline(always)]
    fn span<const WHOLE: bool, const BLUE_FIRST: bool, S: Isa>(
        self,
        simd: S,
        source: &[u8],
        target: &mut [u8],
    ) {
        let width = S::u8s::LEN;
        for (source, target) in source
            .chunks_exact(2 * width)
            .zip(target.chunks_exact_mut(width))
        {
            simd.prefetch(source);
            simd.prefetch(target);
            let early: S::u16s = Pixels::load(simd, source, 0).0.bitcast();
            let (first_green, third_alpha) =
                early.deinterleave(Pixels::load(simd, source, width).0.bitcast::<S::u16s>());
            let (first, third, alpha) = (first_green & 0xff, third_alpha & 0xff, third_alpha >> 8);
            let (red, blue) = if BLUE_FIRST {
                (third, first)
            } else {
                (first, third)
            };
            let weights = [
                (alpha & self.source.and) ^ self.source.xor,
                (alpha & self.destination.and) ^ self.destination.xor,
            ];
            let old: S::u16s = Pixels::load(simd, target, 0).0.bitcast();
            let red = channel::<WHOLE, S>(red, old >> 11, weights, 31);
            let green = channel::<WHOLE, S>(first_green >> 8, (old >> 5) & 63, weights, 63);
            let blue = channel::<WHOLE, S>(blue, old & 31, weights, 31);
            ((red << 11) | (green << 5) | blue)
                .to_bytes()
                .store_slice(target);
        }
    }
}

/// Sums in 255ths of the target's step.
#[inline(always)]
fn channel<const WHOLE: bool, S: Isa>(
    source: S::u16s,
    old: S::u16s,
    weights: [S::u16s; 2],
    max: u16,
) -> S::u16s {
    let scaled = if WHOLE {
        source * max
    } else {
        scale::<S>(source * weights[0], max)
    };
    divide::<S>(scaled + old * weights[1] + HALF).min(max)
}

/// The nearest integer to `product * max / 255`. Rounding here moves no sum across a half step,
/// since those fall halfway between integers.
#[inline(always)]
fn scale<S: Isa>(product: S::u16s, max: u16) -> S::u16s {
    let simd = product.token();
    // Low by less than 1.25, so the remainder is below 382 and one correction is enough.
    let estimate = simd.mul_high(product, S::u16s::splat(simd, max * 257));
    let remainder = product * max - estimate * 255;
    estimate + (remainder >> 7).min(1)
}
