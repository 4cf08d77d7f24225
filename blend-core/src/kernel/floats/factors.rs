//! A state's factors as a table. Each is a channel of an input, times ±1, plus a constant, so a
//! loop finds it by an index and needs no branch.

use super::tiny::is_tiny;
use crate::kernel::codec::Codec;
use crate::pixel::A;
use crate::simd::Lanes;
use crate::state::{Arithmetic, Equation, Input, Operation, Term};

// Where each input's four channels start among the slots.
pub(super) const SOURCE: usize = 0;
pub(super) const DESTINATION: usize = 4;
pub(super) const SECOND: usize = 8;
/// It stays zero, for terms that read no pixel.
pub(super) const ZERO: usize = 12;
/// The factors that are a `min`, which are worked out first.
pub(super) const LIMITED: usize = 13;
pub(super) const SLOTS: usize = LIMITED + 8;

/// What the factors of one step's pixels can read.
pub(super) type Slots<F> = [F; SLOTS];

#[derive(Clone, Copy)]
pub(super) struct Factors {
    /// The source's factor, and the destination's.
    pub(super) picks: [Pick; 2],
    /// For colour, and for alpha.
    pub(super) operations: [Operation; 2],
    limits: [[Operand; 2]; SLOTS - LIMITED],
    pub(super) limit_count: usize,
    /// The colours have one pair of factors, as in most states.
    shares_color: bool,
    /// No colour reads another, so a loop may leave out those that the target lacks.
    pub(super) keeps_channels_apart: bool,
    pub(super) has_tiny_constant: bool,
}

/// An [`Operand`] for each channel.
#[derive(Clone, Copy, Default)]
pub(super) struct Pick {
    pub(super) slots: [u8; 4],
    pub(super) scales: [f32; 4],
    pub(super) offsets: [f32; 4],
}

#[derive(Clone, Copy, Default)]
struct Operand {
    slot: u8,
    scale: f32,
    offset: f32,
}

impl Factors {
    pub(super) fn new(equations: [Equation; 2], constant: [f32; 4], target: &Codec) -> Self {
        let components = equations.map(|equation| match equation.operation.ignores_factors() {
            true => [[Term::ONE.alone(); 4]; 2],
            false => [
                equation.source.components(),
                equation.destination.components(),
            ],
        });
        let mut factors = Self {
            picks: Default::default(),
            operations: equations.map(|equation| equation.operation),
            limits: Default::default(),
            limit_count: 0,
            shares_color: components[0].iter().all(|side| side[1..A] == [side[0]; 2]),
            keeps_channels_apart: true,
            has_tiny_constant: target.number.is_float() && constant.into_iter().any(is_tiny),
        };
        for (side, pick) in factors.picks.iter_mut().enumerate() {
            let mut previous = None;
            for channel in 0..4 {
                let component = components[usize::from(channel == A)][side][channel];
                let mut operand = Operand::new(component.term, constant);
                if let Some(limit) = component.limit {
                    if previous != Some(component) {
                        factors.limits[factors.limit_count] =
                            [operand, Operand::new(limit, constant)];
                        factors.limit_count += 1;
                    }
                    operand = Operand {
                        slot: (LIMITED + factors.limit_count - 1) as u8,
                        ..Operand::new(Term::source(A), constant)
                    };
                }
                previous = Some(component);
                let is_apart =
                    |term: Term| term.input().is_none() || [channel, A].contains(&term.channel());
                factors.keeps_channels_apart &=
                    is_apart(component.term) && component.limit.is_none_or(is_apart);
                (
                    pick.slots[channel],
                    pick.scales[channel],
                    pick.offsets[channel],
                ) = (operand.slot, operand.scale, operand.offset);
            }
        }
        factors
    }

    /// Fills the slots of the factors that are a `min`.
    #[inline(always)]
    pub(super) fn limit<L: Lanes, M: Arithmetic<Value = L::Float>>(
        &self,
        lanes: L,
        math: M,
        slots: &mut Slots<L::Float>,
    ) {
        for (index, [term, limit]) in self.limits.iter().enumerate().take(self.limit_count) {
            slots[LIMITED + index] = math.min(term.read(lanes, slots), limit.read(lanes, slots));
        }
    }

    /// Blends the first `CHANNELS` of the source and the destination in `slots`.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn blend<const CHANNELS: usize, L: Lanes, M: Arithmetic<Value = L::Float>>(
        &self,
        lanes: L,
        math: M,
        slots: &mut Slots<L::Float>,
    ) -> [L::Float; 4] {
        let (mut color, old) = (input::<L>(slots, SOURCE), input::<L>(slots, DESTINATION));
        self.limit(lanes, math, slots);
        let mut factors = [self.read(lanes, 0, slots); A];
        if const { CHANNELS > 1 } && !self.shares_color {
            for (channel, factors) in factors.iter_mut().enumerate().take(CHANNELS).skip(1) {
                *factors = self.read(lanes, channel, slots);
            }
        }
        self.operations[0].unswitch(
            #[inline(always)]
            |operation| {
                for channel in 0..CHANNELS.min(A) {
                    let [fs, fd] = factors[channel];
                    color[channel] =
                        operation.combine(math, [color[channel], fs, old[channel], fd]);
                }
            },
        );
        if const { CHANNELS > A } {
            let [fs, fd] = self.read(lanes, A, slots);
            color[A] = self.operations[1].combine(math, [color[A], fs, old[A], fd]);
        }
        color
    }

    #[inline(always)]
    fn read<L: Lanes>(&self, lanes: L, channel: usize, slots: &Slots<L::Float>) -> [L::Float; 2] {
        [
            self.picks[0].operand(channel).read(lanes, slots),
            self.picks[1].operand(channel).read(lanes, slots),
        ]
    }
}

impl Pick {
    #[inline(always)]
    fn operand(&self, channel: usize) -> Operand {
        Operand {
            slot: self.slots[channel],
            scale: self.scales[channel],
            offset: self.offsets[channel],
        }
    }
}

impl Operand {
    #[inline]
    fn new(term: Term, constant: [f32; 4]) -> Self {
        let slot = match term.input() {
            Some(Input::Source) => SOURCE + term.channel(),
            Some(Input::Destination) => DESTINATION + term.channel(),
            Some(Input::SecondSource) => SECOND + term.channel(),
            Some(Input::Constant) | None => ZERO,
        };
        let (scale, offset) = term.as_scale_and_offset(constant);
        Self {
            slot: slot as u8,
            scale,
            offset,
        }
    }

    #[inline(always)]
    fn read<L: Lanes>(self, lanes: L, slots: &Slots<L::Float>) -> L::Float {
        let value = slots[usize::from(self.slot).min(SLOTS - 1)];
        lanes.scale_exactly(value, lanes.float(self.scale), lanes.float(self.offset))
    }
}

#[inline(always)]
pub(super) fn input<L: Lanes>(slots: &Slots<L::Float>, first: usize) -> [L::Float; 4] {
    [
        slots[first],
        slots[first + 1],
        slots[first + 2],
        slots[first + 3],
    ]
}
