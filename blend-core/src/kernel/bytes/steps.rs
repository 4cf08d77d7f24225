//! The kernel with steps, in registers, around the blend: convert and tint the source before it,
//! and cover, mask and convert the result after. With [`Copied`] for a blend, it is a step alone.

use fearless_simd::prelude::*;

use super::combine::{Combine, Prepare};
use super::order::{Order, Shuffle};
use super::pixels::Pixels;
use super::tables::Tables;
use crate::kernel::codec::fixed;
use crate::kernel::codec::words::{load_small, nth, store_small};
use crate::kernel::runs::Run;
use crate::kernel::walk::{Kernel, Pass, walk};
use crate::pixel::{A, read_bytes};
use crate::simd::{Isa, Vector};

/// The source is multiplied by the solid colour.
pub(super) const SOLID_TINT: u8 = 1;
// These three are the pass's second input.
pub(super) const TINT: u8 = 2;
pub(super) const COVERAGE: u8 = 4;
pub(super) const MASK: u8 = 8;
/// The source is not in the working order, or lacks alpha.
pub(super) const SOURCE_ORDER: u8 = 16;
/// The target is not in the working order, or has bytes that the blend would spoil.
pub(super) const TARGET_ORDER: u8 = 32;

/// What the steps read, apart from pixels.
#[derive(Clone, Copy)]
pub(super) struct Settings<'a> {
    pub(super) source: &'a Order,
    pub(super) tint: &'a Order,
    pub(super) target: &'a Order,
    /// The source if its size is 0, or else the tint. In the working order, as `kept` is.
    pub(super) solid: [u8; 4],
    pub(super) kept: [u8; 4],
}

/// Stores the source.
pub(super) struct Copied;

/// `SOURCE` and `TARGET` are the sizes of a pixel. A source of 16 bytes is RGBA f32.
struct Steps<S: Isa, C: Combine, const SOURCE: usize, const TARGET: usize, const STEPS: u8> {
    simd: S,
    setup: C::Setup<S>,
    source: Reader<S>,
    tint: Reader<S>,
    solid: Pixels<S>,
    fractions: S::u16s,
    loading: Shuffle<S>,
    storing: Shuffle<S>,
    kept: Pixels<S>,
    /// The byte of a source pixel that holds alpha.
    alpha: usize,
}

/// Brings an input's bytes into the working order.
#[derive(Clone, Copy)]
struct Reader<S: Isa>(Shuffle<S>, Pixels<S>);

#[inline(always)]
pub(super) fn run<S: Isa, C: Prepare, const SOURCE: usize, const TARGET: usize, const STEPS: u8>(
    simd: S,
    tables: &Tables,
    settings: &Settings<'_>,
    pass: &mut Pass<'_>,
) {
    let Settings {
        source,
        tint,
        target,
        solid,
        kept,
    } = *settings;
    let steps = Steps::<S, C, SOURCE, TARGET, STEPS> {
        simd,
        setup: C::setup(simd, tables),
        source: Reader(source.loading(simd), Pixels::repeat(simd, source.fill)),
        tint: Reader(tint.loading(simd), Pixels::repeat(simd, tint.fill)),
        solid: Pixels::repeat(simd, solid),
        fractions: Pixels::<S>::fractions(simd, solid.map(u16::from)),
        loading: target.loading(simd),
        storing: target.storing(simd),
        kept: Pixels::repeat(simd, kept),
        alpha: source.load[A].into(),
    };
    walk(simd, steps, pass);
}

impl<'a> Settings<'a> {
    /// For a step that only reads a source.
    #[inline]
    pub(super) fn reading(source: &'a Order) -> Self {
        Self {
            source,
            tint: source,
            target: source,
            solid: [0; 4],
            kept: [0; 4],
        }
    }
}

impl<S: Isa> Reader<S> {
    #[inline(always)]
    fn read(self, bytes: S::u8s) -> Pixels<S> {
        Pixels(self.0.apply(bytes).0 | self.1.0)
    }
}

impl<S: Isa, C: Combine, const SOURCE: usize, const TARGET: usize, const STEPS: u8>
    Steps<S, C, SOURCE, TARGET, STEPS>
{
    #[inline(always)]
    fn read_source(&self, [source, tint]: [&[u8]; 2]) -> Pixels<S> {
        let bytes = match const { SOURCE } {
            0 => return self.solid,
            16 => round(self.simd, source),
            _ => load_small::<SOURCE, S>(self.simd, source).to_bytes(),
        };
        let source = if const { STEPS & SOURCE_ORDER != 0 } {
            self.source.read(bytes)
        } else {
            Pixels(bytes)
        };
        if const { STEPS & SOLID_TINT != 0 } {
            source.weighed(self.fractions)
        } else if const { STEPS & TINT != 0 } {
            (source.widen() * self.tint.read(Pixels::load(self.simd, tint, 0).0).widen()).round()
        } else {
            source
        }
    }
}

impl<S: Isa, C: Combine, const SOURCE: usize, const TARGET: usize, const STEPS: u8> Kernel
    for Steps<S, C, SOURCE, TARGET, STEPS>
{
    const PIXELS: usize = S::u32s::LEN;
    const TARGET: usize = TARGET;
    const INPUTS: [usize; 2] = [
        SOURCE,
        if STEPS & TINT != 0 {
            4
        } else {
            (STEPS & (COVERAGE | MASK) != 0) as usize
        },
    ];

    type Stored = S::u32s;

    #[inline(always)]
    fn compute(&mut self, inputs: [&[u8]; 2], target: &[u8]) -> S::u32s {
        let stored = load_small::<TARGET, S>(self.simd, target);
        // Through coverage, a solid colour is mostly text or a shape, with long runs of 0 and 255.
        let coverage = if const { SOURCE == 0 && STEPS & COVERAGE != 0 } {
            read_bytes(inputs[1])
        } else {
            1
        };
        if coverage == 0 {
            return stored;
        }
        let (source, old) = (self.read_source(inputs), Pixels(stored.to_bytes()));
        let run = match const { SOURCE == 4 && C::SHORTCUTS.exist() } {
            true => {
                C::SHORTCUTS.of_vectors(self.simd, inputs[0][self.alpha % 4], source.0, source.0)
            }
            false => Run::Mixed,
        };
        if run == Run::Clear {
            return stored;
        }
        let destination = if const { STEPS & TARGET_ORDER != 0 } {
            self.loading.apply(old.0)
        } else {
            old
        };
        let mut new = if run == Run::Opaque {
            source
        } else {
            C::blend(&self.setup, source, source, destination)
        };
        if const { STEPS & TARGET_ORDER != 0 } {
            new = self.storing.apply(new.keeping(destination, self.kept).0);
        }
        if const { STEPS & COVERAGE != 0 } && coverage != u128::MAX >> (128 - 8 * Self::PIXELS) {
            new = new.mix(
                old,
                Pixels(load_small::<1, S>(self.simd, inputs[1]).to_bytes()),
                [0; 4],
            );
        }
        if const { STEPS & MASK != 0 } {
            return load_small::<1, S>(self.simd, inputs[1])
                .simd_eq(0)
                .select(stored, new.0.bitcast());
        }
        new.0.bitcast()
    }

    #[inline(always)]
    fn store(&self, words: S::u32s, target: &mut [u8]) {
        store_small::<TARGET, S>(words, target);
    }
}

impl Prepare for Copied {
    #[inline(always)]
    fn setup<S: Isa>(_: S, _: &Tables) {}
}

impl Combine for Copied {
    type Setup<S: Isa> = ();

    #[inline(always)]
    fn blend<S: Isa>((): &(), source: Pixels<S>, _: Pixels<S>, _: Pixels<S>) -> Pixels<S> {
        source
    }
}

/// A vector's worth of RGBA f32 pixels, as RGBA8.
#[inline(always)]
fn round<S: Isa>(simd: S, floats: &[u8]) -> S::u8s {
    let mut codes = [S::u32s::splat(simd, 0); 4];
    for (index, codes) in codes.iter_mut().enumerate() {
        *codes = fixed::encode_byte(Vector(simd), nth(simd, floats, index).bitcast());
    }
    simd.pack_words(codes)
}
