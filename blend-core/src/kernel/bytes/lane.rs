//! A state as what happens to each byte of a pixel. Equal states get equal lanes, and so find the
//! same kernel.

use crate::pixel::{A, B, Format, R};
use crate::state::{Component, Equation, Input, Shape, Term, WriteMask};

/// The terms name bytes of a pixel in the working order, not channels.
#[derive(Clone, Copy)]
pub(super) struct Lanes {
    /// For each byte, the source's factor and then the destination's.
    pub(super) terms: [Term; 8],
    /// What each factor may not exceed: 1, unless it is a `min`.
    pub(super) limits: [Term; 8],
    pub(super) shapes: [Shape; 4],
}

impl Lanes {
    /// Leaves every byte as it is.
    const KEEP: Self = {
        let [zero, one] = [Term::ZERO, Term::ONE];
        Self {
            terms: [zero, one, zero, one, zero, one, zero, one],
            limits: [one; 8],
            shapes: [Shape::Sum; 4],
        }
    };

    #[inline]
    pub(super) fn of_state(
        equations: [Equation; 2],
        mask: WriteMask,
        format: Format,
        is_blue_first: bool,
    ) -> Self {
        let (mut lanes, packing) = (Self::KEEP, format.packing());
        let [color, alpha] = equations;
        let (sources, destinations) = (color.source.components(), color.destination.components());
        for channel in (0..4).filter(|&channel| mask.writes(channel) && packing.stores(channel)) {
            let (mut factors, operation) = match channel {
                A => (
                    [
                        alpha.source.components()[A],
                        alpha.destination.components()[A],
                    ],
                    alpha.operation,
                ),
                _ => ([sources[channel], destinations[channel]], color.operation),
            };
            if !format.has_alpha() {
                factors = factors.map(|factor| factor.on_opaque(packing.is_unit_range()));
            }
            lanes.set(channel, factors, operation.shape());
        }
        if is_blue_first {
            for terms in [&mut lanes.terms, &mut lanes.limits] {
                for term in &mut *terms {
                    *term = term.with_red_and_blue_swapped();
                }
                terms.as_chunks_mut::<2>().0.swap(R, B);
            }
            lanes.shapes.swap(R, B);
        }
        lanes
    }

    /// [`of_state`](Self::of_state) on RGBA8, at compile time.
    pub(super) const fn of_preset(equations: [Equation; 2]) -> Self {
        let (mut lanes, mut channel) = (Self::KEEP, 0);
        while channel < 4 {
            let Equation {
                source,
                destination,
                operation,
            } = equations[(channel == A) as usize];
            lanes.set(
                channel,
                [
                    source.components()[channel],
                    destination.components()[channel],
                ],
                operation.shape(),
            );
            channel += 1;
        }
        lanes
    }

    /// All ones in each byte that the two treat differently.
    #[inline]
    pub(super) fn differing(&self, other: &Self) -> u32 {
        let terms = (key(self.terms) ^ key(other.terms)) | (key(self.limits) ^ key(other.limits));
        (0..4).fold(0, |bytes, lane| {
            let differs =
                ((terms >> (16 * lane)) as u16 != 0) | (self.shapes[lane] != other.shapes[lane]);
            bytes | (u32::from(differs) * 0xff) << (8 * lane)
        })
    }

    /// All ones in each byte that stays as it is.
    #[inline]
    pub(super) fn kept(&self) -> u32 {
        !self.differing(&Self::KEEP)
    }

    /// The terms as one number, for a quick search.
    #[inline]
    pub(super) const fn key(&self) -> u64 {
        key(self.terms)
    }

    #[inline]
    pub(super) fn are_limited(&self) -> bool {
        key(self.limits) != key(Self::KEEP.limits)
    }

    #[inline]
    pub(super) fn are_sums(&self) -> bool {
        self.shapes
            .iter()
            .fold(true, |all, &shape| all & (shape == Shape::Sum))
    }

    #[inline]
    pub(super) fn read(&self, input: Input) -> bool {
        [self.terms, self.limits]
            .as_flattened()
            .iter()
            .fold(false, |any, term| any | term.reads(input))
    }

    #[inline(always)]
    const fn set(&mut self, channel: usize, [source, destination]: [Component; 2], shape: Shape) {
        let (s, d) = (Term::source(channel), Term::destination(channel));
        let is_plain = matches!(
            (shape, source.limit, destination.limit),
            (Shape::Sum, None, None)
        );
        let [source, destination] = match shape {
            // The kernel compares this lane's sum with the destination.
            Shape::Smaller | Shape::Larger => [Term::ONE.alone(), Term::ZERO.alone()],
            // `s * d` and `s + d - s * d` can each be asked for from either side.
            _ if is_plain && source.term.is(d) && destination.term.is(Term::ZERO) => {
                [Term::ZERO.alone(), s.alone()]
            }
            _ if is_plain && source.term.is(d.inverse()) && destination.term.is(Term::ONE) => {
                [Term::ONE.alone(), s.inverse().alone()]
            }
            _ => [source, destination],
        };
        (self.terms[2 * channel], self.terms[2 * channel + 1]) = (source.term, destination.term);
        (self.limits[2 * channel], self.limits[2 * channel + 1]) =
            (limit(source), limit(destination));
        self.shapes[channel] = shape;
    }
}

#[inline(always)]
const fn key(terms: [Term; 8]) -> u64 {
    let (mut key, mut index) = ([0; 8], 0);
    while index < 8 {
        key[index] = terms[index].code();
        index += 1;
    }
    u64::from_le_bytes(key)
}

const fn limit(component: Component) -> Term {
    match component.limit {
        Some(limit) => limit,
        None => Term::ONE,
    }
}
