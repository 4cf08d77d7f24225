//! The kernel with steps, in registers, around the blend: convert and tint the source before it,
//! and cover, mask and convert the result after.

use fearless_simd::prelude::*;

use super::combine::{Prepare, Shortcuts};
use super::order::{Order, Shuffle};
use super::pixels::Pixels;
use super::plan::BytePlan;
use super::shader;
use crate::kernel::codec::words::{load_small, store_small};
use crate::kernel::job::{Feed, Inputs, Job};
use crate::kernel::walk::{Each, Kernel};
use crate::pixel::{A, Format, read_bytes};
use crate::simd::Isa;

pub(super) const SOLID_TINT: u8 = 1;
pub(super) const TINT: u8 = 2;
pub(super) const COVERAGE: u8 = 4;
pub(super) const MASK: u8 = 8;
pub(super) const SECOND: u8 = 16;
/// The source or its tint is not bytes, so the two are read and multiplied as floats.
pub(super) const SHADED: u8 = 32;
/// As a size or as steps: whatever the job has.
pub(super) const ANY: u8 = u8::MAX;

/// The size of a source's pixel, 0 if it is solid; the size of a target's; and the steps.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Shape(pub(super) u8, pub(super) u8, pub(super) u8);

pub(super) struct Steps<'a, S: Isa, C: Prepare, const SOURCE: u8, const TARGET: u8, const STEPS: u8>
{
    simd: S,
    setup: C::Setup<S>,
    shape: Shape,
    shortcuts: Shortcuts,
    source: Reader<S>,
    second: Reader<S>,
    tint: Reader<S>,
    /// A solid tint, for [`Pixels::weighed`].
    fractions: S::u16s,
    /// The target's shuffles, if it needs them.
    reorders: bool,
    loading: Shuffle<S>,
    storing: Shuffle<S>,
    keeps: bool,
    kept: Pixels<S>,
    /// For floats, which are rounded to RGBA.
    rounded: Shuffle<S>,
    inputs: Inputs<'a>,
}

/// Brings an input's bytes into the working order.
#[derive(Clone, Copy)]
struct Reader<S: Isa> {
    shuffle: Shuffle<S>,
    /// The alpha of a format without any, or the whole of a solid colour.
    fill: Pixels<S>,
}

impl<S: Isa> Reader<S> {
    /// A solid is RGBA8, unless it is shaded.
    #[inline(always)]
    fn new(simd: S, feed: &Feed<'_>, plan: &BytePlan) -> Self {
        let order = Order::of(feed.format(), plan.is_blue_first);
        let shuffle = order.loading(simd);
        let fill = match feed {
            Feed::Rows(_) => Pixels::repeat(simd, order.fill),
            Feed::Solid(texel) => shuffle.apply(Pixels::<S>::repeat(simd, texel.word()).0),
        };
        Self { shuffle, fill }
    }

    #[inline(always)]
    fn read(self, words: S::u32s) -> Pixels<S> {
        Pixels(self.shuffle.apply(words.to_bytes()).0 | self.fill.0)
    }
}

/// Tests a part of the shape. Where it is compiled in and fails, no code is generated.
macro_rules! is {
    ($fixed:ident, $actual:expr, $operator:tt $value:expr) => {
        const { $fixed == ANY || is!(@test $fixed, $operator $value) }
            && (const { $fixed != ANY } || is!(@test $actual, $operator $value))
    };
    (@test $left:expr, == $value:expr) => { $left == $value };
    (@test $left:expr, & $value:expr) => { $left & $value != 0 };
}

impl<'a, S: Isa, C: Prepare, const SOURCE: u8, const TARGET: u8, const STEPS: u8>
    Steps<'a, S, C, SOURCE, TARGET, STEPS>
{
    #[inline(always)]
    pub(super) fn new(simd: S, plan: &BytePlan, shape: Shape, job: &Job<'a>) -> Self {
        let Inputs {
            source,
            second,
            tint,
            ..
        } = &job.inputs;
        let source = Reader::new(simd, source, plan);
        let (mut seconds, mut tints, mut fractions) = (source, source, S::u16s::splat(simd, 0));
        if is!(STEPS, shape.2, &SECOND)
            && let Some(feed) = second
        {
            seconds = Reader::new(simd, feed, plan);
        }
        if is!(STEPS, shape.2, &(TINT | SOLID_TINT))
            && let Some(feed) = tint
        {
            tints = Reader::new(simd, feed, plan);
            if is!(STEPS, shape.2, &SOLID_TINT) {
                fractions = Pixels::<S>::fractions(simd, tints.fill.first().map(u16::from));
            }
        }
        Self {
            simd,
            setup: C::setup(simd, &plan.tables),
            shape,
            shortcuts: plan.shortcuts,
            source,
            second: seconds,
            tint: tints,
            fractions,
            reorders: !plan.target.is_straight,
            loading: plan.target.loading(simd),
            storing: plan.target.storing(simd),
            keeps: plan.kept != [0; 4],
            kept: Pixels::repeat(simd, plan.kept),
            rounded: plan.colors.loading(simd),
            inputs: job.inputs,
        }
    }

    /// Only the kernel that takes any shape takes rows narrower than a vector.
    #[inline(always)]
    fn load<const SIZE: usize>(&self, bytes: &[u8]) -> S::u32s {
        if const { STEPS == ANY } {
            load_small::<SIZE, true, S>(self.simd, bytes)
        } else {
            load_small::<SIZE, false, S>(self.simd, bytes)
        }
    }

    #[inline(always)]
    fn save<const SIZE: usize>(words: S::u32s, bytes: &mut [u8]) {
        if const { STEPS == ANY } {
            store_small::<SIZE, true, S>(words, bytes)
        } else {
            store_small::<SIZE, false, S>(words, bytes)
        }
    }

    /// A size that is compiled in as `FIXED`, from 1 to 4.
    #[cfg_attr(optimised, inline(always))]
    fn load_sized<const FIXED: u8>(&self, size: u8, bytes: &[u8]) -> S::u32s {
        if is!(FIXED, size, == 4) {
            self.load::<4>(bytes)
        } else if is!(FIXED, size, == 3) {
            self.load::<3>(bytes)
        } else if is!(FIXED, size, == 2) {
            self.load::<2>(bytes)
        } else if is!(FIXED, size, == 1) {
            self.load::<1>(bytes)
        } else {
            S::u32s::splat(self.simd, 0)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn read_source(&self, spans: &Each<&[u8]>) -> Pixels<S> {
        let Shape(size, _, steps) = self.shape;
        if is!(STEPS, steps, &SHADED) {
            let tint = self.inputs.tint.map(|feed| (feed, spans.tint));
            return self.rounded.apply(shader::shade(
                self.simd,
                (self.inputs.source, spans.source),
                tint,
            ));
        }
        let source = if is!(SOURCE, size, == 0) {
            self.source.fill
        } else if is!(SOURCE, size, == 16) {
            self.rounded.apply(match const { STEPS == ANY } {
                true => shader::round::<true, S>(self.simd, spans.source),
                false => shader::round::<false, S>(self.simd, spans.source),
            })
        } else {
            self.source
                .read(self.load_sized::<SOURCE>(size, spans.source))
        };
        if is!(STEPS, steps, &SOLID_TINT) {
            source.weighed(self.fractions)
        } else if is!(STEPS, steps, &TINT) {
            (source.widen() * self.tint.read(self.load::<4>(spans.tint)).widen()).round()
        } else {
            source
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn read_second(&self, bytes: &[u8]) -> Pixels<S> {
        match self.inputs.second {
            Some(Feed::Rows(rows)) if is_four_bytes(rows.format) => {
                self.second.read(self.load::<4>(bytes))
            }
            Some(feed @ Feed::Rows(_)) => {
                self.rounded
                    .apply(shader::shade(self.simd, (feed, bytes), None))
            }
            _ => self.second.fill,
        }
    }

    /// The result for a source that is all clear or all opaque, if it needs no arithmetic.
    #[inline(always)]
    fn skip(&self, source: Pixels<S>, old: Pixels<S>) -> Option<Pixels<S>> {
        let Shortcuts {
            clear,
            opaque_replaces,
        } = self.shortcuts;
        // One look at the first alpha spares translucent content the vector tests.
        if const { SOURCE == 0 } || !matches!(source.first()[A], 0 | u8::MAX) {
            None
        } else if let Some(bits) = clear
            && self.simd.are_disjoint(source.0, source.splat(bits).0)
        {
            Some(old)
        } else if opaque_replaces && source.are_opaque() {
            Some(source)
        } else {
            None
        }
    }
}

impl<S: Isa, C: Prepare, const SOURCE: u8, const TARGET: u8, const STEPS: u8> Kernel
    for Steps<'_, S, C, SOURCE, TARGET, STEPS>
{
    const PIXELS: usize = S::u32s::LEN;
    const PADS: bool = STEPS == ANY && S::u8s::LEN == 16;

    type Stored = S::u32s;

    #[inline(always)]
    fn strides(&self) -> Each<usize> {
        if const { STEPS == ANY } {
            return Each::of(&self.inputs, self.shape.1.into());
        }
        let stride = |step: u8, size: usize| if STEPS & step == 0 { 0 } else { size };
        Each {
            target: TARGET.into(),
            source: SOURCE.into(),
            second: 0,
            tint: stride(TINT, 4),
            coverage: stride(COVERAGE, 1),
            mask: stride(MASK, 1),
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn blend(&mut self, spans: &Each<&[u8]>) -> S::u32s {
        let Shape(_, size, steps) = self.shape;
        let stored = self.load_sized::<TARGET>(size, spans.target);
        let mut is_covered = true;
        if is!(STEPS, steps, &COVERAGE) {
            let coverage = read_bytes(spans.coverage);
            if coverage == 0 {
                return stored;
            }
            is_covered = coverage == u128::MAX >> (128 - 8 * Self::PIXELS);
        }
        let reorders = const { TARGET != 3 } && self.reorders;
        let old = if reorders {
            self.loading.apply(stored.to_bytes())
        } else {
            Pixels(stored.to_bytes())
        };
        let source = self.read_source(spans);
        let mut new = match self.skip(source, old) {
            Some(new) => new,
            None => {
                let second = if is!(STEPS, steps, &SECOND) {
                    self.read_second(spans.second)
                } else {
                    source
                };
                C::blend(&self.setup, source, second, old)
            }
        };
        if self.keeps {
            new = new.keeping(old, self.kept);
        }
        if const { STEPS & COVERAGE != 0 } && !is_covered {
            new = new.mix(
                old,
                Pixels(self.load::<1>(spans.coverage).to_bytes()),
                [0; 4],
            );
        }
        let new: S::u32s = if reorders {
            self.storing.apply(new.0)
        } else {
            new
        }
        .0
        .bitcast();
        if is!(STEPS, steps, &MASK) {
            return self.load::<1>(spans.mask).simd_eq(0).select(stored, new);
        }
        new
    }

    #[cfg_attr(optimised, inline(always))]
    fn store(&self, words: S::u32s, target: &mut [u8]) {
        let size = self.shape.1;
        if is!(TARGET, size, == 4) {
            Self::save::<4>(words, target);
        } else if is!(TARGET, size, == 3) {
            Self::save::<3>(words, target);
        } else if is!(TARGET, size, == 2) {
            Self::save::<2>(words & 0xffff, target);
        } else if is!(TARGET, size, == 1) {
            Self::save::<1>(words & 0xff, target);
        }
    }
}

pub(super) fn is_four_bytes(format: Format) -> bool {
    format.packing().is_linear_bytes && format.bytes_per_pixel() == 4
}
