//! A state's factors as a table. Each is a channel of an input, times ±1, plus a constant, so a
//! loop finds it by an index and needs no branch.

use core::cell::Cell;

use super::tiny::is_tiny;
use crate::kernel::codec::Codec;
use crate::pixel::{A, B, G, R};
use crate::simd::{Lanes, NO_BYTE};
use crate::state::{Arithmetic, Equation, Input, Operation, Term};

// What factors read is in banks of four slots. These are where the banks start.
pub(super) const SOURCE: usize = 0;
pub(super) const DESTINATION: usize = 4;
/// It stays zero, for terms that read no pixel.
const ZERO: usize = 8;
pub(super) const SECOND: usize = 12;
/// The factors that are worked out first: each `min`, and any that reads another colour, which
/// its result may have replaced by then.
const LIMITED: usize = 16;
pub(super) const SLOTS: usize = LIMITED + 8;

#[derive(Clone, Copy)]
pub(super) struct Factors {
    /// The source's factor, and the destination's.
    pub(super) picks: [Pick; 2],
    /// For colour, and for alpha if that is stored.
    pub(super) operations: [Operation; 2],
    limits: [[Operand; 2]; 8],
    pub(super) limit_count: usize,
    /// The colours have one pair of factors, as in most states.
    shares_color: bool,
    /// How many banks are read.
    pub(super) banks: usize,
    pub(super) has_tiny_constant: bool,
}

/// The banks of a tile: each has four slots for each of `steps`, and they lie `stride` apart.
#[derive(Clone, Copy)]
pub(super) struct Banks<'a, F> {
    pub(super) cells: &'a [Cell<[F; 4]>],
    pub(super) stride: usize,
    pub(super) steps: usize,
}

/// An [`Operand`] for each channel.
#[derive(Clone, Copy, Default)]
pub(super) struct Pick {
    pub(super) slots: [u8; 4],
    /// For a pixel that is one 128-bit block: the shuffles that read the source and the destination.
    pub(super) shuffles: [[u32; 4]; 2],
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
        let components = [equations[0].components(), equations[1].components()];
        let mut factors = Self {
            picks: Default::default(),
            operations: [
                equations[0].operation,
                equations[usize::from(target.channels > A)].operation,
            ],
            limits: Default::default(),
            limit_count: 0,
            shares_color: components[0]
                .iter()
                .all(|side| side[G] == side[R] && side[B] == side[R]),
            banks: SECOND / 4,
            has_tiny_constant: target.number.is_float() && constant.into_iter().any(is_tiny),
        };
        for (side, pick) in factors.picks.iter_mut().enumerate() {
            let mut previous = None;
            for channel in 0..4 {
                let component = components[usize::from(channel == A)][side][channel];
                let mut operand = Operand::new(component.term, constant);
                let is_apart = component.term.input().is_none()
                    || [channel, A].contains(&component.term.channel());
                if let Some(limit) = component.limit.or((!is_apart).then_some(component.term)) {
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
                previous = (usize::from(operand.slot) >= LIMITED).then_some(component);
                for (shuffle, bank) in pick.shuffles.iter_mut().zip([SOURCE, DESTINATION]) {
                    shuffle[channel] = match usize::from(operand.slot).wrapping_sub(bank) {
                        lane @ 0..4 => 0x0302_0100 + 0x0404_0404 * lane as u32,
                        _ => u32::from_le_bytes([NO_BYTE; 4]),
                    };
                }
                if usize::from(operand.slot) >= SECOND {
                    factors.banks = (LIMITED + factors.limit_count).div_ceil(4);
                }
                (
                    pick.slots[channel],
                    pick.scales[channel],
                    pick.offsets[channel],
                ) = (operand.slot, operand.scale, operand.offset);
            }
        }
        factors
    }

    /// Fills one step's slots for the factors that are worked out first.
    #[inline(always)]
    pub(super) fn limit<L: Lanes, M: Arithmetic<Value = L::Float>>(
        &self,
        lanes: L,
        math: M,
        slots: &mut [L::Float],
    ) {
        for (index, [term, limit]) in self.limits.iter().enumerate().take(self.limit_count) {
            slots[LIMITED + index] = math.min(term.read(lanes, slots), limit.read(lanes, slots));
        }
    }

    /// Blends the first `channels` of a tile, into the destination's bank. A loop takes one
    /// channel, or three that share their factors, so that it has no branch.
    #[cfg_attr(optimised, inline(always))]
    pub(super) fn blend<L: Lanes, M: Arithmetic<Value = L::Float>>(
        &self,
        lanes: L,
        math: M,
        channels: usize,
        banks: Banks<'_, L::Float>,
    ) {
        for (index, [term, limit]) in self.limits.iter().enumerate().take(self.limit_count) {
            let operands = banks
                .of(term.slot.into())
                .iter()
                .zip(banks.of(limit.slot.into()));
            for ((terms, limits), results) in operands.zip(banks.of(LIMITED + index)) {
                results.as_array_of_cells()[index % 4]
                    .set(math.min(term.read_bank(lanes, terms), limit.read_bank(lanes, limits)));
            }
        }
        let mut channel = 0;
        if self.shares_color && channels > 1 && !self.operations[0].ignores_factors() {
            self.blend_channels::<A, L, M>(lanes, math, 0, banks);
            channel = A;
        }
        for channel in channel..channels.min(4) {
            self.blend_channels::<1, L, M>(lanes, math, channel, banks);
        }
    }

    /// Whether no factor reads the second source or must be worked out first.
    #[inline(always)]
    pub(super) fn are_direct(&self) -> bool {
        self.banks == SECOND / 4
    }

    /// Whether [`blend_one`](Self::blend_one) runs the state.
    #[inline(always)]
    pub(super) fn are_simple(&self) -> bool {
        self.are_direct()
            && !self
                .operations
                .iter()
                .any(|operation| operation.ignores_factors())
    }

    /// The first `CHANNELS` of the result for a single step.
    #[inline(always)]
    pub(super) fn blend_one<const CHANNELS: usize, L: Lanes, M: Arithmetic<Value = L::Float>>(
        &self,
        lanes: L,
        math: M,
        slots: &[L::Float; 16],
    ) -> [L::Float; 4] {
        let mut color = [slots[ZERO]; 4];
        for (channel, value) in color.iter_mut().enumerate().take(CHANNELS) {
            let (fs, fd) = (
                self.picks[0].operand(channel),
                self.picks[1].operand(channel),
            );
            let (fs, fd) = (
                fs.apply(lanes, slots[usize::from(fs.slot % 16)]),
                fd.apply(lanes, slots[usize::from(fd.slot % 16)]),
            );
            self.operations[usize::from(channel == A)].unswitch(
                #[inline(always)]
                |operation| {
                    if !operation.ignores_factors() {
                        *value = operation.combine(
                            math,
                            [
                                slots[SOURCE + channel],
                                fs,
                                slots[DESTINATION + channel],
                                fd,
                            ],
                        );
                    }
                },
            );
        }
        color
    }

    #[inline(always)]
    fn blend_channels<const COUNT: usize, L: Lanes, M: Arithmetic<Value = L::Float>>(
        &self,
        lanes: L,
        math: M,
        first: usize,
        banks: Banks<'_, L::Float>,
    ) {
        let (fs, fd) = (self.picks[0].operand(first), self.picks[1].operand(first));
        let factors = banks
            .of(fs.slot.into())
            .iter()
            .zip(banks.of(fd.slot.into()));
        let steps = banks
            .of(SOURCE)
            .iter()
            .zip(banks.of(DESTINATION))
            .zip(factors);
        self.operations[usize::from(first == A)].unswitch(
            #[inline(always)]
            |operation| {
                if COUNT > 1 && operation.ignores_factors() {
                    return;
                }
                for ((source, destination), factors) in steps {
                    let (fs, fd) = (
                        fs.read_bank(lanes, factors.0),
                        fd.read_bank(lanes, factors.1),
                    );
                    for channel in first..first + COUNT {
                        let (s, d) = (
                            &source.as_array_of_cells()[channel],
                            &destination.as_array_of_cells()[channel],
                        );
                        d.set(operation.combine(math, [s.get(), fs, d.get(), fd]));
                    }
                }
            },
        );
    }
}

impl<'a, F> Banks<'a, F> {
    /// The bank that holds a slot.
    #[inline(always)]
    fn of(&self, slot: usize) -> &'a [Cell<[F; 4]>] {
        &self.cells[slot / 4 * self.stride..][..self.steps]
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
    fn read<L: Lanes>(self, lanes: L, slots: &[L::Float]) -> L::Float {
        self.apply(lanes, slots[usize::from(self.slot)])
    }

    #[inline(always)]
    fn read_bank<L: Lanes>(self, lanes: L, bank: &Cell<[L::Float; 4]>) -> L::Float {
        self.apply(
            lanes,
            bank.as_array_of_cells()[usize::from(self.slot % 4)].get(),
        )
    }

    #[inline(always)]
    fn apply<L: Lanes>(self, lanes: L, value: L::Float) -> L::Float {
        lanes.scale_exactly(value, lanes.float(self.scale), lanes.float(self.offset))
    }
}
