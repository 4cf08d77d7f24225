//! A tile's scratch memory, and the loops over it. A plane has 32 bits for each pixel: a channel's
//! float, four bytes, or a word of a stored pixel.

use core::ops::{Index, IndexMut};

use fearless_simd::prelude::*;

use crate::kernel::codec::words::{nth, set_nth};
use crate::kernel::proven;
use crate::simd::{Engine, Isa, WIDEST, vectorize_plain};

/// The pixels of a [`Block`].
pub(super) const BLOCK: usize = WIDEST / 4;

/// A whole number of vectors on every back end.
pub(super) type Block = [u8; WIDEST];
pub(super) type Plane = [Block];

/// Planes side by side, each of `len` blocks.
#[derive(Clone, Copy)]
pub(super) struct Planes<B> {
    pub(super) blocks: B,
    pub(super) len: usize,
}

/// Memory that is not in use. What it holds is arbitrary.
pub(crate) struct Scratch<'a> {
    pub(super) free: &'a mut [Block],
    /// The blocks of a plane.
    pub(super) len: usize,
}

impl<'a> Scratch<'a> {
    #[inline(always)]
    pub(super) fn blocks(&mut self, count: usize) -> &'a mut [Block] {
        proven(self.free.split_off_mut(..count))
    }

    #[inline(always)]
    pub(super) fn plane(&mut self) -> &'a mut Plane {
        self.blocks(self.len)
    }

    #[inline(always)]
    pub(super) fn planes(&mut self, count: usize) -> Planes<&'a mut [Block]> {
        Planes {
            blocks: self.blocks(count * self.len),
            len: self.len,
        }
    }

    /// What is taken from this is free again afterwards.
    #[inline(always)]
    pub(super) fn lend(&mut self) -> Scratch<'_> {
        Scratch {
            free: self.free,
            len: self.len,
        }
    }
}

impl Planes<&mut [Block]> {
    #[inline(always)]
    pub(super) fn shared(&self) -> Planes<&[Block]> {
        Planes {
            blocks: self.blocks,
            len: self.len,
        }
    }
}

impl<B: AsRef<[Block]>> Index<usize> for Planes<B> {
    type Output = Plane;

    #[inline(always)]
    fn index(&self, index: usize) -> &Plane {
        proven(
            self.blocks
                .as_ref()
                .get(index * self.len..(index + 1) * self.len),
        )
    }
}

impl IndexMut<usize> for Planes<&mut [Block]> {
    #[inline(always)]
    fn index_mut(&mut self, index: usize) -> &mut Plane {
        proven(
            self.blocks
                .get_mut(index * self.len..(index + 1) * self.len),
        )
    }
}

/// Gives each vector of the output what `step` makes of the inputs' and of its own.
#[inline(always)]
pub(super) fn map<S: Isa, const COUNT: usize>(
    simd: S,
    mut inputs: [&Plane; COUNT],
    output: &mut Plane,
    step: impl Fn([S::u32s; COUNT], S::u32s) -> S::u32s,
) {
    for input in &mut inputs {
        *input = proven(input.get(..output.len()));
    }
    for (at, block) in output.iter_mut().enumerate() {
        for part in 0..BLOCK / S::u32s::LEN {
            let own = nth(simd, block, part);
            let mut values = [own; COUNT];
            for (value, input) in values.iter_mut().zip(inputs) {
                *value = nth(simd, &input[at], part);
            }
            set_nth::<S>(step(values, own), block, part);
        }
    }
}

/// [`map`], from a vector's worth of stored pixels, each of `SIZE` bytes.
#[inline(always)]
pub(super) fn map_stored<S: Isa, const SIZE: usize>(
    simd: S,
    pixels: &[u8],
    output: &mut Plane,
    step: impl Fn(&[u8], S::u32s) -> S::u32s,
) {
    for (pixels, block) in pixels.chunks_exact(SIZE * BLOCK).zip(output) {
        for part in 0..BLOCK / S::u32s::LEN {
            let pixels = &pixels[SIZE * S::u32s::LEN * part..][..SIZE * S::u32s::LEN];
            set_nth::<S>(step(pixels, nth(simd, block, part)), block, part);
        }
    }
}

/// A stage: [`map`] on an engine's vectors, whose `Lanes` the body is given.
macro_rules! stage {
    ($engine:expr, $output:expr, $inputs:expr, |$lanes:ident, $values:pat_param, $own:pat_param| $body:expr) => {{
        let (inputs, output) = ($inputs, &mut *$output);
        $crate::simd::vectorize_plain!($engine, |simd| {
            let $lanes = $crate::simd::Vector(simd);
            $crate::kernel::pipeline::planes::map(
                simd,
                inputs,
                output,
                #[inline(always)]
                |$values, $own| $body,
            )
        })
    }};
}
pub(super) use stage;

/// Runs the body with a value as a constant, so that a loop in it has no branch.
macro_rules! unswitch {
    ($value:expr, $type:ident::{$($variant:ident),*}, |$constant:ident| $body:expr $(, $rest:pat => $otherwise:expr)*) => {
        match $value {
            $($type::$variant => {
                const $constant: $type = $type::$variant;
                $body
            })*
            $($rest => $otherwise,)*
        }
    };
}
pub(super) use unswitch;

pub(super) fn fill(engine: Engine, plane: &mut Plane, word: u32) {
    stage!(engine, plane, [], |lanes, [], _| crate::simd::Lanes::word(
        lanes, word
    ));
}

/// The word that a plane has throughout, if it is one of these.
#[inline]
pub(super) fn uniform(engine: Engine, plane: &Plane, candidates: [u32; 2]) -> Option<u32> {
    // One look at each end spares most planes the rest.
    let words = plane.as_flattened().as_chunks().0;
    let (first, last) = (
        u32::from_le_bytes(*words.first()?),
        u32::from_le_bytes(*words.last()?),
    );
    (first == last && candidates.contains(&first) && is_filled(engine, plane, first))
        .then_some(first)
}

fn is_filled(engine: Engine, plane: &Plane, word: u32) -> bool {
    vectorize_plain!(engine, |simd| differences(simd, plane, word)
        .simd_eq(0)
        .all_true())
}

#[inline(always)]
fn differences<S: Isa>(simd: S, plane: &Plane, word: u32) -> S::u32s {
    let mut any = S::u32s::splat(simd, 0);
    for vector in plane.as_flattened().chunks_exact(S::u8s::LEN) {
        any |= nth(simd, vector, 0) ^ word;
    }
    any
}
