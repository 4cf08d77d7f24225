//! RGBA8 or BGRA8 onto 16-bit pixels, in 16-bit integers, for states that add and weigh by source
//! alpha.
//!
//! It rounds the exact result once. The float kernel is close enough to do the same on these
//! inputs, so the two agree bit for bit; a test runs both on all of them.

use fearless_simd::prelude::*;

use crate::kernel::bytes::pixels::HALF;
use crate::kernel::codec::words::nth;
use crate::kernel::codec::{Codec, Number};
use crate::kernel::job::{Job, Rows};
use crate::kernel::runs::{Run, Shortcuts};
use crate::kernel::walk::{Kernel, Pass, walk};
use crate::pixel::{A, B, Format, G, R};
use crate::simd::{Engine, Isa, vectorize_plain};
use crate::state::{Component, Equation, Factor, Shape, Term};

/// The widths of field that the test covers.
const WIDTHS: [u32; 5] = [0, 1, 4, 5, 6];

/// The source's and the destination's weight, for colour and for alpha.
#[derive(Clone, Copy)]
pub(super) struct Sprite16([[Weight; 2]; 2]);

/// The fields, in the order of the source's bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Fields {
    shifts: [u32; 4],
    /// All of each field's bits, shifted down.
    maxes: [u16; 4],
    is_swapped: bool,
    /// The bits that are masked, or padding.
    kept: u16,
}

/// With `KNOWN` below [`KNOWN_FIELDS`]' length, the fields are constants. `WHOLE` says that the
/// source's factor for colour is 1, and the destination's the inverse of its alpha.
struct Sprites<S: Isa, const KNOWN: usize, const WHOLE: bool> {
    simd: S,
    weights: [[Weight; 2]; 2],
    fields: Fields,
    shortcuts: Shortcuts,
}

/// 565, in either order.
const KNOWN_FIELDS: [Fields; 2] = [
    Fields::new(&Codec::of_kind(Format::B5G6R5Unorm as usize), false, 0),
    Fields::new(&Codec::of_kind(Format::B5G6R5Unorm as usize), true, 0),
];

/// `(alpha & and) ^ xor`, which is 0, 1, source alpha or its inverse.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Weight {
    and: u16,
    xor: u16,
}

impl Weight {
    const OVER: [Self; 2] = [
        Self { and: 0, xor: 0xff },
        Self {
            and: 0xff,
            xor: 0xff,
        },
    ];

    /// The weight that a factor gives these channels, if it is one for all.
    fn of(factor: Factor, channels: &[usize], format: Format) -> Option<Self> {
        let component = |&channel: &usize| match factor.components()[channel] {
            component if format.has_alpha() => component,
            component => component.on_opaque(true),
        };
        let Component { term, limit: None } = component(&channels[0]) else {
            return None;
        };
        let plain = if term.is_inverted() {
            term.inverse()
        } else {
            term
        };
        let is_alpha = plain == Term::source(A);
        let fits = (is_alpha || plain == Term::ZERO)
            && channels
                .iter()
                .all(|channel| component(channel) == term.alone());
        fits.then_some(Self {
            and: 0xff * u16::from(is_alpha),
            xor: 0xff * u16::from(term.is_inverted()),
        })
    }
}

impl Sprite16 {
    pub(super) fn new([color, alpha]: [Equation; 2], format: Format) -> Option<Self> {
        let codec = Codec::of(format);
        if codec.size != 2
            || codec.number != Number::Unorm
            || !codec.bits.iter().all(|bits| WIDTHS.contains(bits))
        {
            return None;
        }
        let weights = |equation: Equation, channels: &[usize]| {
            let weight = |factor| Weight::of(factor, channels, format);
            (equation.operation.shape() == Shape::Sum)
                .then_some([weight(equation.source)?, weight(equation.destination)?])
        };
        let color = weights(color, &[R, G, B])?;
        Some(Self([
            color,
            if format.has_alpha() {
                weights(alpha, &[A])?
            } else {
                color
            },
        ]))
    }

    pub(super) fn takes(job: &Job<'_>) -> bool {
        let source = &job.inputs.source;
        (source.is_rows_of(Format::Rgba8Unorm) || source.is_rows_of(Format::Bgra8Unorm))
            && job.inputs.are_plain()
            && job.width >= 8
    }

    /// Only the `written` bits of a pixel change.
    pub(super) fn run(
        &self,
        written: u32,
        shortcuts: Shortcuts,
        engine: Engine,
        job: &mut Job<'_>,
    ) {
        let source = job.inputs.source.rows().unwrap_or(Rows::NONE);
        let fields = Fields::new(
            Codec::of(job.target.format),
            source.format == Format::Bgra8Unorm,
            !written as u16,
        );
        let run = match (
            KNOWN_FIELDS.iter().position(|known| *known == fields),
            self.0[0] == Weight::OVER,
        ) {
            (Some(0), false) => Self::run_known::<0, false>,
            (Some(0), true) => Self::run_known::<0, true>,
            (Some(_), false) => Self::run_known::<1, false>,
            (Some(_), true) => Self::run_known::<1, true>,
            (None, _) => Self::run_known::<2, false>,
        };
        run(
            self,
            engine.fitting(2 * job.width),
            &fields,
            shortcuts,
            &mut job.area().pass([source, Rows::NONE], job.target.reborrow()),
        );
    }

    fn run_known<const KNOWN: usize, const WHOLE: bool>(
        &self,
        engine: Engine,
        fields: &Fields,
        shortcuts: Shortcuts,
        pass: &mut Pass<'_>,
    ) {
        vectorize_plain!(engine, |simd| walk(
            simd,
            Sprites::<_, KNOWN, WHOLE> {
                simd,
                weights: self.0,
                fields: *fields,
                shortcuts
            },
            pass
        ));
    }
}

impl Fields {
    const fn new(codec: &Codec, is_blue_first: bool, kept: u16) -> Self {
        let [first, third] = if is_blue_first { [B, R] } else { [R, B] };
        let (shift, one) = (codec.shift, codec.one);
        Self {
            shifts: [shift[first], shift[G], shift[third], shift[A]],
            maxes: [
                one[first] as u16,
                one[G] as u16,
                one[third] as u16,
                one[A] as u16,
            ],
            is_swapped: codec.is_swapped,
            kept,
        }
    }

    #[inline(always)]
    fn in_order<S: Isa>(&self, pixels: S::u16s) -> S::u16s {
        if self.is_swapped {
            (pixels << 8) | (pixels >> 8)
        } else {
            pixels
        }
    }
}

impl<S: Isa, const KNOWN: usize, const WHOLE: bool> Kernel for Sprites<S, KNOWN, WHOLE> {
    const PIXELS: usize = S::u16s::LEN;
    const TARGET: usize = 2;
    const INPUTS: [usize; 2] = [4, 0];

    type Stored = S::u16s;

    #[cfg_attr(optimised, inline(always))]
    fn compute(&mut self, [source, _]: [&[u8]; 2], target: &[u8]) -> S::u16s {
        let (simd, fields) = (self.simd, KNOWN_FIELDS.get(KNOWN).unwrap_or(&self.fields));
        let stored: S::u16s = nth(simd, target, 0).bitcast();
        let (early, late) = (nth(simd, source, 0), nth(simd, source, 1));
        // With one product, looking for runs costs more than it saves.
        let run = match const { WHOLE } {
            true => Run::Mixed,
            false => self.shortcuts.of_vectors(
                simd,
                source[A],
                (early | late).to_bytes(),
                (early & late).to_bytes(),
            ),
        };
        if run == Run::Clear {
            return stored;
        }
        let (first_green, third_alpha) = early
            .bitcast::<S::u16s>()
            .deinterleave(late.bitcast::<S::u16s>());
        let source = [
            first_green & 0xff,
            first_green >> 8,
            third_alpha & 0xff,
            third_alpha >> 8,
        ];
        let (old, mut new) = (fields.in_order::<S>(stored), S::u16s::splat(simd, 0));
        if run == Run::Opaque {
            new += fields.maxes[A] << fields.shifts[A];
            for (channel, &value) in source[..A].iter().enumerate() {
                new |= simd.divide(value * fields.maxes[channel] + HALF) << fields.shifts[channel];
            }
        } else {
            for channel in 0..A {
                new |= blend::<WHOLE, S>(&source, old, channel, fields, self.weights[0]);
            }
            if fields.maxes[A] != 0 {
                new |= blend::<false, S>(&source, old, A, fields, self.weights[1]);
            }
        }
        if fields.kept != 0 {
            new ^= (new ^ old) & fields.kept;
        }
        fields.in_order::<S>(new)
    }

    #[inline(always)]
    fn store(&self, pixels: S::u16s, target: &mut [u8]) {
        pixels.to_bytes().store_slice(target);
    }
}

/// One field, in its place. It is summed in 255ths of its step.
#[inline(always)]
fn blend<const WHOLE: bool, S: Isa>(
    source: &[S::u16s; 4],
    old: S::u16s,
    channel: usize,
    fields: &Fields,
    [own, other]: [Weight; 2],
) -> S::u16s {
    let (shift, max, alpha) = (fields.shifts[channel], fields.maxes[channel], source[A]);
    let other = if WHOLE { Weight::OVER[1] } else { other };
    let scaled = if const { WHOLE } {
        source[channel] * max
    } else {
        scale::<S>(source[channel] * ((alpha & own.and) ^ own.xor), max)
    };
    old.token()
        .divide(scaled + ((old >> shift) & max) * ((alpha & other.and) ^ other.xor) + HALF)
        .min(max)
        << shift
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
