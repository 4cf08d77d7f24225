//! The float kernel. It runs one channel of a whole span at a time, so that what the state asks
//! for is looked up once for the span, and the loop has no branch.

use fearless_simd::prelude::*;

use super::planes::{CHUNK, Planes};
use crate::kernel::codec::words::load_plane;
use crate::pixel::A;
use crate::simd::{Aligned, Engine, Isa, Vector, vectorize_plain};
use crate::state::{Arithmetic, Component, Equation, Floats, Input, Operation, Term};

static ZEROS: Aligned<[f32; 4 * CHUNK]> = Aligned([0.0; 4 * CHUNK]);

/// A state as one pass for each channel.
pub(super) struct Channels {
    passes: [Pass; 4],
    /// The colours share their factors, as in most states, so one pass serves all three.
    shares_color: bool,
}

/// A span of each input as [`Planes`] holds it: the source, the destination and the second
/// source, which may be empty.
pub(super) type Decoded<'a> = [&'a [f32]; 3];

pub(super) struct Scratch {
    pub(super) results: Planes,
    /// The source's and the destination's factor, where they are a `min`.
    limited: Option<Planes>,
}

#[derive(Clone, Copy)]
struct Pass {
    operation: Operation,
    /// For the source's factor and the destination's.
    terms: [Operand; 2],
    limits: [Option<Operand>; 2],
}

/// A term as `(x ^ sign) + offset`, where `x` is a channel of an input, or else zero.
#[derive(Clone, Copy)]
struct Operand {
    term: Term,
    sign: u32,
    offset: f32,
}

impl Scratch {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            results: Planes::new(),
            limited: None,
        }
    }
}

impl Channels {
    pub(super) fn new(equations: [Equation; 2], constant: [f32; 4]) -> Self {
        let passes: [Pass; 4] = core::array::from_fn(|channel| {
            let Equation {
                source,
                destination,
                operation,
            } = equations[usize::from(channel == A)];
            let components: [Component; 2] = match operation.ignores_factors() {
                true => [Term::ONE.alone(); 2],
                false => [
                    source.components()[channel],
                    destination.components()[channel],
                ],
            };
            Pass {
                operation,
                terms: components.map(|component| Operand::new(component.term, constant)),
                limits: components.map(|component| Some(Operand::new(component.limit?, constant))),
            }
        });
        let terms = |pass: &Pass| {
            (
                pass.terms.map(|it| it.term),
                pass.limits.map(|it| Some(it?.term)),
            )
        };
        Self {
            passes,
            shares_color: passes[..A]
                .iter()
                .all(|pass| terms(pass) == terms(&passes[0])),
        }
    }

    pub(super) fn blend(
        &self,
        engine: Engine,
        inputs: &Decoded<'_>,
        flushes: bool,
        scratch: &mut Scratch,
    ) {
        match flushes {
            true => vectorize_plain!(engine, |simd| self.passes::<true, _>(simd, inputs, scratch)),
            false => vectorize_plain!(engine, |simd| self
                .passes::<false, _>(simd, inputs, scratch)),
        }
    }

    #[inline(always)]
    fn passes<const FLUSH: bool, S: Isa>(
        &self,
        simd: S,
        inputs: &Decoded<'_>,
        scratch: &mut Scratch,
    ) {
        let mut first = 0;
        if const { !FLUSH } && self.shares_color {
            self.passes[0].run::<FLUSH, A, S>(simd, 0, inputs, scratch);
            first = A;
        }
        for (channel, pass) in self.passes.iter().enumerate().skip(first) {
            pass.run::<FLUSH, 1, S>(simd, channel, inputs, scratch);
        }
    }
}

impl Pass {
    /// Blends `COUNT` channels, from `first` on.
    #[inline(always)]
    fn run<const FLUSH: bool, const COUNT: usize, S: Isa>(
        &self,
        simd: S,
        first: usize,
        inputs: &Decoded<'_>,
        scratch: &mut Scratch,
    ) {
        let (count, lanes, first) = (inputs[0].len() / 4, S::f32s::LEN, first.min(4 - COUNT));
        let [mut fs, mut fd] = self.terms;
        let mut factors = [fs.floats(inputs), fd.floats(inputs)];
        if self.limits.iter().any(Option::is_some) {
            let limited = scratch
                .limited
                .get_or_insert_with(Planes::new)
                .floats(count);
            self.limit(simd, inputs, limited);
            [fs, fd] = [0, 1].map(|side| Operand::new(Term::source(side), [0.0; 4]));
            factors = [limited, limited];
        }
        let operands = inputs[0]
            .chunks_exact(4 * lanes)
            .zip(inputs[1].chunks_exact(4 * lanes));
        let factors = factors[0]
            .chunks_exact(4 * lanes)
            .zip(factors[1].chunks_exact(4 * lanes));
        let groups = operands
            .zip(factors)
            .zip(scratch.results.floats(count).chunks_exact_mut(4 * lanes));
        self.operation.unswitch(
            #[inline(always)]
            |operation| {
                for (((s, d), factors), results) in groups {
                    let (fs, fd) = (fs.read(simd, factors.0), fd.read(simd, factors.1));
                    for channel in first..first + COUNT {
                        let values = [
                            load_plane(simd, s, channel),
                            fs,
                            load_plane(simd, d, channel),
                            fd,
                        ];
                        let result = operation.combine(Floats::<_, FLUSH>(Vector(simd)), values);
                        result.store_slice(&mut results[channel * lanes..][..lanes]);
                    }
                }
            },
        );
    }

    /// Writes the two factors as the first two channels of `limited`.
    #[inline(always)]
    fn limit<S: Isa>(&self, simd: S, inputs: &Decoded<'_>, limited: &mut [f32]) {
        let (math, lanes) = (Floats::<_, false>(Vector(simd)), S::f32s::LEN);
        for side in 0..2 {
            let (term, limit) = (
                self.terms[side],
                self.limits[side].unwrap_or(self.terms[side]),
            );
            let groups = term
                .floats(inputs)
                .chunks_exact(4 * lanes)
                .zip(limit.floats(inputs).chunks_exact(4 * lanes));
            for (groups, limited) in groups.zip(limited.chunks_exact_mut(4 * lanes)) {
                let factor = math.min(term.read(simd, groups.0), limit.read(simd, groups.1));
                factor.store_slice(&mut limited[side * lanes..][..lanes]);
            }
        }
    }
}

impl Operand {
    #[inline]
    fn new(term: Term, constant: [f32; 4]) -> Self {
        let (sign, offset) = term.as_sign_and_offset(constant);
        Self { term, sign, offset }
    }

    /// The second source is empty when only masked channels name it.
    #[inline(always)]
    fn floats<'a>(&self, [source, destination, second]: &Decoded<'a>) -> &'a [f32] {
        match self.term.input() {
            Some(Input::Source) => source,
            Some(Input::Destination) => destination,
            Some(Input::SecondSource) if !second.is_empty() => second,
            _ => &ZEROS.0,
        }
    }

    #[inline(always)]
    fn read<S: Isa>(&self, simd: S, group: &[f32]) -> S::f32s {
        let bits = load_plane(simd, group, self.term.channel()).bitcast::<S::u32s>() ^ self.sign;
        bits.bitcast::<S::f32s>() + self.offset
    }
}
