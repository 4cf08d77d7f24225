//! RGBA floats onto RGBA floats, for states that add, without turning pixels into planes and back.
//! A 128-bit block is one pixel, so a factor is a byte shuffle, as in the any-state byte kernel.

use fearless_simd::prelude::*;

use super::tiny::Smallest;
use crate::kernel::codec::words::nth;
use crate::pixel::{A, Format};
use crate::simd::{Engine, Isa, NO_BYTE, Vector, vectorize};
use crate::state::{Arithmetic, Equation, Factor, Floats, Input, Shape};

/// The vectors that are checked for tiny values together.
const GROUP: usize = 4;

pub(super) struct Interleaved {
    /// The source's factor, and the destination's.
    factors: [Pick<[u32; 4]>; 2],
    reads_destination: bool,
    source: Format,
    target: Format,
}

/// `((source | destination) ^ sign) + offset` in each channel, from shuffles of the two.
#[derive(Clone, Copy, Default)]
struct Pick<T> {
    from_source: T,
    from_destination: T,
    sign: T,
    offset: T,
}

impl Interleaved {
    pub(super) fn new(
        equations: [Equation; 2],
        constant: [f32; 4],
        source: Format,
        target: Format,
    ) -> Option<Self> {
        let is_rgba_floats = |format| matches!(format, Format::Rgba32Float | Format::Rgba16Float);
        let adds = |equation: &Equation| equation.operation.shape() == Shape::Sum;
        if !(is_rgba_floats(source) && is_rgba_floats(target) && equations.iter().all(adds)) {
            return None;
        }
        let factors = [
            Pick::new(equations.map(|equation| equation.source), constant)?,
            Pick::new(equations.map(|equation| equation.destination), constant)?,
        ];
        let reads_destination = factors
            .iter()
            .any(|pick| pick.from_destination != [Pick::NOTHING; 4]);
        Some(Self {
            factors,
            reads_destination,
            source,
            target,
        })
    }

    /// Returns how many pixels it blended. It stops before the tail, and before a value that could
    /// lead to a denormal; it does none where the instruction set lacks what it needs.
    pub(super) fn blend(&self, engine: Engine, source: &[u8], target: &mut [u8]) -> usize {
        let blend = match (self.source.bytes_per_pixel(), self.target.bytes_per_pixel()) {
            (8, 8) => Self::sized::<8, 8>,
            (16, 8) => Self::sized::<16, 8>,
            (16, 16) => Self::sized::<16, 16>,
            _ => return 0,
        };
        blend(self, engine, source, target)
    }

    fn sized<const FROM: usize, const TO: usize>(
        &self,
        engine: Engine,
        source: &[u8],
        target: &mut [u8],
    ) -> usize {
        let mut count = 0;
        let done = &mut count;
        vectorize!(engine, |simd| *done = match self.reads_destination {
            true => self.span::<FROM, TO, true, _>(simd, source, target),
            false => self.span::<FROM, TO, false, _>(simd, source, target),
        });
        count
    }

    #[inline(always)]
    fn span<const FROM: usize, const TO: usize, const BOTH: bool, S: Isa>(
        &self,
        simd: S,
        source: &[u8],
        target: &mut [u8],
    ) -> usize {
        if const { !S::SHUFFLES || TO == 8 && !S::CONVERTS_HALVES } {
            return 0;
        }
        let (fs, fd) = (self.factors[0].load(simd), self.factors[1].load(simd));
        let (math, pixels, mut done) = (
            Floats::<_, false>(Vector(simd)),
            GROUP * S::f32s::LEN / 4,
            0,
        );
        for (source, target) in source
            .chunks_exact(FROM * pixels)
            .zip(target.chunks_exact_mut(TO * pixels))
        {
            simd.prefetch(source);
            simd.prefetch(target);
            let (mut results, mut smallest) = ([math.zero(); GROUP], Smallest::new(simd));
            for (index, result) in results.iter_mut().enumerate() {
                let s = load::<FROM, S>(simd, source, index, &mut smallest);
                let d = load::<TO, S>(simd, target, index, &mut smallest);
                let (fs, fd) = (pick::<BOTH, S>(fs, s, d), pick::<BOTH, S>(fd, s, d));
                *result = math.sum(math.product(s, fs), math.product(d, fd));
            }
            if FROM == 16 && smallest.is_tiny() {
                break;
            }
            for (result, bytes) in results
                .into_iter()
                .zip(target.chunks_exact_mut(TO * pixels / GROUP))
            {
                match const { TO } {
                    8 => simd.store_halves(result, bytes),
                    _ => result.to_bytes().store_slice(bytes),
                }
            }
            done += pixels;
        }
        done
    }
}

impl Pick<[u32; 4]> {
    const NOTHING: u32 = u32::from_le_bytes([NO_BYTE; 4]);

    fn new(factors: [Factor; 2], constant: [f32; 4]) -> Option<Self> {
        let mut pick = Self::default();
        for channel in 0..4 {
            let component = factors[usize::from(channel == A)].components()[channel];
            if component.limit.is_some() || component.reads(Input::SecondSource) {
                return None;
            }
            let term = component.term;
            let bytes = |input| {
                if term.reads(input) {
                    0x0302_0100 + 0x0404_0404 * term.channel() as u32
                } else {
                    Self::NOTHING
                }
            };
            pick.from_source[channel] = bytes(Input::Source);
            pick.from_destination[channel] = bytes(Input::Destination);
            let (sign, offset) = term.as_sign_and_offset(constant);
            (pick.sign[channel], pick.offset[channel]) = (sign, offset.to_bits());
        }
        Some(pick)
    }

    #[inline(always)]
    fn load<S: Isa>(&self, simd: S) -> Pick<S::u32s> {
        Pick {
            from_source: S::u32s::block_splat(self.from_source.simd_into(simd)),
            from_destination: S::u32s::block_splat(self.from_destination.simd_into(simd)),
            sign: S::u32s::block_splat(self.sign.simd_into(simd)),
            offset: S::u32s::block_splat(self.offset.simd_into(simd)),
        }
    }
}

#[inline(always)]
fn pick<const BOTH: bool, S: Isa>(
    pick: Pick<S::u32s>,
    source: S::f32s,
    destination: S::f32s,
) -> S::f32s {
    let simd = source.token();
    let mut bits =
        simd.shuffle(source.to_bytes(), pick.from_source.to_bytes()) ^ pick.sign.to_bytes();
    if BOTH {
        bits ^= simd.shuffle(destination.to_bytes(), pick.from_destination.to_bytes());
    }
    bits.bitcast::<S::f32s>() + pick.offset.bitcast::<S::f32s>()
}

/// No f16 is tiny.
#[inline(always)]
fn load<const SIZE: usize, S: Isa>(
    simd: S,
    bytes: &[u8],
    index: usize,
    smallest: &mut Smallest<S>,
) -> S::f32s {
    if const { SIZE == 8 } {
        return simd.load_halves(&bytes[index * S::u8s::LEN / 2..]);
    }
    let values = nth(simd, bytes, index).bitcast();
    smallest.include(values);
    values
}
