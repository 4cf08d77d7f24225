//! The kernel for each kind of word: a vector holds one channel of several pixels. Its source is
//! of the target's own kind, four bytes, RGBA f32 or solid.

use fearless_simd::prelude::*;

use super::factors::{DESTINATION, Factors, SLOTS, SOURCE, Slots, ZERO};
use super::plan::FloatPlan;
use super::runs::{Run as Content, Runs};
use super::tiny::Smallest;
use crate::kernel::codec::words::{self, Words, load_small};
use crate::kernel::codec::{self, Codec, Number, fixed};
use crate::kernel::job::{Feed, Job};
use crate::kernel::reading::{self, Step};
use crate::kernel::walk::{Each, Kernel, walk};
use crate::pixel::{A, Format};
use crate::simd::{Engine, Isa, Lanes, OneLane, Vector, outlined, vectorize_plain};
use crate::state::Floats;

const SHADER: usize = Format::Rgba32Float as usize;

pub(super) type Run = fn(&FloatPlan, Engine, &mut Job<'_>);

macro_rules! kinds {
    ($($format:ident)*) => {
        /// The loop for a format's kind of word. A kind that has none takes the general kernel.
        pub(super) fn choose(codec: &Codec) -> Option<Run> {
            $(if codec.is_like(Codec::of(Format::$format)) {
                return Some(run::<{ Format::$format as usize }, { Codec::of_kind(Format::$format as usize).channels }>);
            })*
            None
        }
    };
}

kinds! {
    Rgba8UnormSrgb Bgrx8UnormSrgb
    B2G3R3Unorm B5G6R5Unorm Bgra4Unorm Rgb10A2Unorm R16Unorm Rg16Unorm Rgba16Unorm
    R8Snorm Rg8Snorm Rgba8Snorm R16Snorm Rg16Snorm Rgba16Snorm
    Rg11B10Float R16Float Rg16Float Rgba16Float R32Float Rg32Float Rgba32Float
}

#[derive(Clone, Copy)]
enum Source {
    Own,
    Bytes,
    Shader,
    Solid,
}

struct Planar<'a, S: Isa, const KIND: usize, const CHANNELS: usize> {
    simd: S,
    plan: &'a FloatPlan,
    target: &'static Codec,
    source: Source,
    source_codec: &'static Codec,
    stride: usize,
    /// Where each channel of a four-byte source starts, and the alpha that it may lack.
    shifts: [u32; 4],
    fill: u32,
    solid: [f32; 4],
    runs: Runs,
    /// An opaque pixel is stored as it is.
    is_same_format: bool,
    is_masked: bool,
    slots: &'a mut Slots<S::f32s>,
}

pub(super) fn takes(plan: &FloatPlan, job: &Job<'_>) -> bool {
    let source = &job.inputs.source;
    // With blending off, the target's own format is copied bit for bit.
    Source::of(source, plan.codec).is_some()
        && (plan.equations.is_some() || source.format() != plan.format)
}

fn run<const KIND: usize, const CHANNELS: usize>(
    plan: &FloatPlan,
    engine: Engine,
    job: &mut Job<'_>,
) {
    let solid = match job.inputs.source {
        Feed::Solid(texel) => step(plan.codec.number).apply(OneLane, reading::to_floats(texel)),
        Feed::Rows(_) => [0.0; 4],
    };
    vectorize_plain!(engine, |simd| blend::<_, KIND, CHANNELS>(
        simd, plan, solid, job
    ));
}

#[inline(always)]
fn blend<S: Isa, const KIND: usize, const CHANNELS: usize>(
    simd: S,
    plan: &FloatPlan,
    solid: [f32; 4],
    job: &mut Job<'_>,
) {
    let mut slots = [S::f32s::splat(simd, 0.0); SLOTS];
    slots[DESTINATION + A] = S::f32s::splat(simd, 1.0);
    let feed = &job.inputs.source;
    let source_codec = Codec::of(feed.format());
    let mut shifts = source_codec.shift;
    let has_alpha = source_codec.bits[A] != 0;
    if !has_alpha {
        // Padding is in the one byte that no colour has.
        shifts[A] = 48u32.wrapping_sub(shifts[0] + shifts[1] + shifts[2]) % 32;
    }
    let kernel = Planar::<S, KIND, CHANNELS> {
        simd,
        plan,
        target: plan.codec.known::<KIND>(),
        source: Source::of(feed, plan.codec).unwrap_or(Source::Solid),
        source_codec,
        stride: feed.stride(),
        shifts,
        fill: if has_alpha { 0 } else { 0xff << shifts[A] },
        solid,
        runs: Runs::new(plan.shortcuts, source_codec),
        is_same_format: feed.format() == plan.format,
        is_masked: job.inputs.mask.is_some(),
        slots: &mut slots,
    };
    walk(simd, kernel, job);
}

/// What brings shader output into the range of a target. Floats are flushed only if need be.
const fn step(target: Number) -> Step {
    match target {
        Number::Float | Number::SmallFloat => Step::Nothing,
        Number::Snorm => Step::ClampSigned,
        _ => Step::ClampUnit,
    }
}

impl Source {
    #[inline]
    fn of(feed: &Feed<'_>, target: &Codec) -> Option<Self> {
        let codec = Codec::of(feed.format());
        match feed {
            Feed::Solid(_) => Some(Self::Solid),
            Feed::Rows(_) if codec.number == Number::Byte && codec.size == 4 => Some(Self::Bytes),
            Feed::Rows(rows) if rows.format == Format::Rgba32Float => Some(Self::Shader),
            Feed::Rows(_) => codec.is_like(target).then_some(Self::Own),
        }
    }
}

impl<S: Isa, const KIND: usize, const CHANNELS: usize> Planar<'_, S, KIND, CHANNELS> {
    const NUMBER: Number = Codec::of_kind(KIND).number;
    const WORDS: usize = Codec::of_kind(KIND).size.div_ceil(4);
    /// SNORM has two codes for -1, of which a blend stores one.
    const KEEPS_CODES: bool = matches!(Self::NUMBER, Number::Unorm | Number::Srgb);

    #[inline(always)]
    fn classify(&self, alpha: S::u32s, words: &[S::u32s]) -> Content {
        if const { Self::NUMBER.is_float() } {
            Content::Mixed
        } else {
            self.runs.classify(self.simd, alpha, words)
        }
    }

    /// The new words, before any mask.
    #[cfg_attr(optimised, inline(always))]
    fn compute(&mut self, bytes: &[u8], old: &Words<S>) -> Words<S> {
        let (simd, lanes) = (self.simd, Vector(self.simd));
        let (content, mut color);
        match self.source {
            Source::Own => {
                let codec = self.source_codec.known::<KIND>();
                let words = words::load::<KIND, false, S>(simd, codec, bytes);
                content = self.classify(words[Self::WORDS - 1], &words[..Self::WORDS]);
                if const { Self::KEEPS_CODES } && content == Content::Clear {
                    return *old;
                }
                if const { Self::KEEPS_CODES } && content == Content::Opaque && self.is_same_format
                {
                    return words;
                }
                color = codec::decode::<KIND, _>(lanes, codec, Self::NUMBER, &words);
            }
            Source::Bytes => {
                let word = load_small::<4, false, S>(simd, bytes) | self.fill;
                content = self.classify(word, &[word]);
                color = lanes.color([0.0; 4]);
                for (value, shift) in color.iter_mut().zip(self.shifts) {
                    *value = fixed::decode(lanes, (word >> shift) & 0xff, fixed::BYTE);
                }
            }
            Source::Shader => {
                let words =
                    words::load::<SHADER, false, S>(simd, const { &Codec::of_kind(SHADER) }, bytes);
                content = self.classify(words[A], &words);
                color = lanes.color([0.0; 4]);
                for (value, word) in color.iter_mut().zip(words) {
                    *value = match const { step(Self::NUMBER) } {
                        Step::ClampUnit => lanes.clamp_unit(word.bitcast()),
                        Step::ClampSigned => lanes.clamp_signed(word.bitcast()),
                        _ => word.bitcast(),
                    };
                }
            }
            Source::Solid => (content, color) = (Content::Mixed, lanes.color(self.solid)),
        }
        if const { Self::KEEPS_CODES } && content == Content::Clear {
            return *old;
        }
        if content != Content::Opaque && self.plan.equations.is_some() {
            let before = codec::decode::<KIND, _>(lanes, self.target, Self::NUMBER, old);
            color = if content == Content::Clear {
                before
            } else {
                self.combine(&color, &before)
            };
        }
        codec::encode::<KIND, _>(lanes, self.target, Self::NUMBER, &color)
    }

    #[cfg_attr(optimised, inline(always))]
    fn combine(&mut self, source: &[S::f32s; 4], old: &[S::f32s; 4]) -> [S::f32s; 4] {
        let (lanes, factors) = (Vector(self.simd), &self.plan.factors);
        self.slots[SOURCE + A] = source[A];
        for channel in 0..CHANNELS {
            (
                self.slots[SOURCE + channel],
                self.slots[DESTINATION + channel],
            ) = (source[channel], old[channel]);
        }
        if const { !Self::NUMBER.is_float() } {
            return factors.blend::<CHANNELS, _, _>(
                lanes,
                Floats::<_, false, true>(lanes),
                self.slots,
            );
        }
        let mut smallest = Smallest::new(self.simd);
        if const { matches!(Self::NUMBER, Number::Float) } {
            for &plane in &old[..CHANNELS] {
                smallest.include(plane);
            }
        }
        if self.source_codec.number == Number::Float {
            smallest.include(source[A]);
            for &plane in &source[..CHANNELS.min(A)] {
                smallest.include(plane);
            }
        }
        if factors.has_tiny_constant || smallest.is_tiny() {
            return blend_flushing(self.simd, factors, self.slots);
        }
        factors.blend::<CHANNELS, _, _>(lanes, Floats::<_, false>(lanes), self.slots)
    }
}

impl<S: Isa, const KIND: usize, const CHANNELS: usize> Kernel for Planar<'_, S, KIND, CHANNELS> {
    const PIXELS: usize = S::u32s::LEN;
    type Stored = Words<S>;

    #[inline(always)]
    fn strides(&self) -> Each<usize> {
        Each {
            target: const { Codec::of_kind(KIND).size },
            source: self.stride,
            mask: self.is_masked.into(),
            ..Each::default()
        }
    }

    #[inline(always)]
    fn blend(&mut self, spans: &Each<&[u8]>) -> Words<S> {
        let old = words::load::<KIND, false, S>(self.simd, self.target, spans.target);
        let mut new = self.compute(spans.source, &old);
        if self.is_masked || !self.plan.store.is_copy {
            let mut written = S::u32s::splat(self.simd, !0);
            if self.is_masked {
                let is_discarded = load_small::<1, false, S>(self.simd, spans.mask).simd_eq(0);
                written = is_discarded.select(!written, written);
            }
            for word in 0..Self::WORDS {
                new[word] =
                    old[word] ^ ((new[word] ^ old[word]) & written & self.plan.store.written[word]);
            }
        }
        new
    }

    #[inline(always)]
    fn store(&self, words: Words<S>, target: &mut [u8]) {
        words::store::<KIND, false, S>(self.target, words, target);
    }
}

#[cold]
#[inline(never)]
fn blend_flushing<S: Isa>(simd: S, factors: &Factors, slots: &mut Slots<S::f32s>) -> [S::f32s; 4] {
    outlined(
        simd,
        #[inline(always)]
        || {
            let lanes = Vector(simd);
            for value in &mut slots[..ZERO] {
                *value = lanes.flush(*value);
            }
            factors.blend::<4, _, _>(lanes, Floats::<_, true>(lanes), slots)
        },
    )
}
