//! A state as what happens to each byte of a pixel. Equal states get equal lanes, and so find the
//! same kernel.

use crate::pixel::{A, B, Format, R};
use crate::state::{Component, Equation, Input, Shape, Term, WriteMask};

/// The terms name bytes of a pixel in memory, not channels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Lane {
    /// The source's factor, then the destination's.
    pub(super) terms: [Term; 2],
    /// What each factor may not exceed: 1, unless it is a `min`.
    pub(super) limits: [Term; 2],
    pub(super) shape: Shape,
}

impl Lane {
    /// Leaves the byte as it is.
    pub(super) const KEEP: Self = Self::sum([Term::ZERO, Term::ONE]);
    const UNLIMITED: [Term; 2] = [Term::ONE; 2];

    #[inline]
    pub(super) fn of_state(
        equations: [Equation; 2],
        mask: WriteMask,
        format: Format,
        is_blue_first: bool,
    ) -> [Self; 4] {
        let mut lanes = [Self::KEEP; 4];
        for (channel, lane) in lanes.iter_mut().enumerate() {
            if mask.writes(channel) && format.packing().stores(channel) {
                let equation = equations[usize::from(channel == A)];
                let mut factors = [
                    equation.source.components()[channel],
                    equation.destination.components()[channel],
                ];
                if !format.has_alpha() {
                    factors =
                        factors.map(|factor| factor.on_opaque(format.packing().is_unit_range()));
                }
                *lane = Self::new(factors, equation.operation.shape(), channel);
            }
        }
        if is_blue_first {
            lanes.swap(R, B);
            for term in lanes
                .iter_mut()
                .flat_map(|lane| lane.terms.iter_mut().chain(&mut lane.limits))
            {
                *term = term.with_red_and_blue_swapped();
            }
        }
        lanes
    }

    #[inline]
    pub(super) const fn new(
        [source, destination]: [Component; 2],
        shape: Shape,
        channel: usize,
    ) -> Self {
        if matches!(shape, Shape::Smaller | Shape::Larger) {
            // The kernel compares this lane's sum with the destination.
            return Self {
                shape,
                ..Self::sum([Term::ONE, Term::ZERO])
            };
        }
        if let (Shape::Sum, None, None) = (shape, source.limit, destination.limit) {
            // `s * d` and `s + d - s * d` can each be asked for from either side.
            let (s, d) = (Term::source(channel), Term::destination(channel));
            if source.term.is(d) && destination.term.is(Term::ZERO) {
                return Self::sum([Term::ZERO, s]);
            }
            if source.term.is(d.inverse()) && destination.term.is(Term::ONE) {
                return Self::sum([Term::ONE, s.inverse()]);
            }
        }
        Self {
            terms: [source.term, destination.term],
            limits: [limit(source), limit(destination)],
            shape,
        }
    }

    /// Equal for equal lanes, and quick to compare.
    #[inline]
    pub(super) const fn key(self) -> u64 {
        let Self {
            terms,
            limits,
            shape,
        } = self;
        u64::from_le_bytes([
            terms[0].code(),
            terms[1].code(),
            limits[0].code(),
            limits[1].code(),
            shape as u8,
            0,
            0,
            0,
        ])
    }

    #[inline]
    pub(super) fn is_limited(&self) -> bool {
        self.limits != Self::UNLIMITED
    }

    #[inline]
    pub(super) fn reads(&self, input: Input) -> bool {
        self.terms
            .iter()
            .chain(&self.limits)
            .fold(false, |any, term| any | term.reads(input))
    }

    const fn sum(terms: [Term; 2]) -> Self {
        Self {
            terms,
            limits: Self::UNLIMITED,
            shape: Shape::Sum,
        }
    }
}

const fn limit(component: Component) -> Term {
    match component.limit {
        Some(limit) => limit,
        None => Term::ONE,
    }
}
