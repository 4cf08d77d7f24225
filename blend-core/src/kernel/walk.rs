//! The one walk over a rectangle, which every kernel for more than a few pixels runs in.
//!
//! A row's last step ends with the row, and so overlaps the one before it. It is computed first
//! and stored last, so both see the old pixels and store the same new ones.

use super::job::{Area, Rows};
use crate::simd::Isa;

const CACHE_LINE: usize = 64;
/// How far along a row pixels are asked for. The CPU's own prefetch stops at each page.
pub(super) const LOOKAHEAD: isize = 2048;

/// A rectangle that is not empty, and the rows that a kernel reads and writes in it.
pub(super) struct Pass<'a> {
    pub(super) width: usize,
    pub(super) height: usize,
    pub(super) target: Rows<&'a mut [u8]>,
    pub(super) inputs: [Rows<&'a [u8]>; 2],
}

/// What is done to one step's pixels. Its tables are in `self`, and stay in registers.
pub(super) trait Kernel {
    /// The pixels of a step. No row has fewer.
    const PIXELS: usize;
    /// The size of a pixel in the target, or 0 if there is none.
    const TARGET: usize;
    /// The same for each input.
    const INPUTS: [usize; 2];
    /// Whether the target and the first input are worth asking for ahead.
    const PREFETCHES: bool = true;
    /// A pixel may be done twice, so no step need be held, and the step is compiled only once.
    const IS_IDEMPOTENT: bool = false;
    /// The step is so short that rows of one step are worth a loop of their own.
    const IS_TINY: bool = false;

    type Stored: Copy;

    fn compute(&mut self, inputs: [&[u8]; 2], target: &[u8]) -> Self::Stored;

    fn store(&self, pixels: Self::Stored, target: &mut [u8]);
}

/// One row, or a part of one.
pub(super) struct Row<'a> {
    pub(super) inputs: [&'a [u8]; 2],
    pub(super) target: &'a mut [u8],
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn walk<S: Isa, K: Kernel>(simd: S, mut kernel: K, pass: &mut Pass<'_>) {
    let Pass {
        width,
        height,
        inputs: [mut first, mut second],
        ..
    } = *pass;
    let mut target = pass.target.reborrow();
    let ahead = K::PREFETCHES.then_some([first.ahead(height), target.ahead(height)]);
    // No row is this long, and knowing so spares the loop its checks for overflow.
    if width < K::PIXELS
        || width > isize::MAX as usize / K::TARGET.max(K::INPUTS[0]).max(K::INPUTS[1])
    {
        outside();
    }
    macro_rules! next_row {
        ($width:expr) => {
            Row {
                inputs: [
                    first.next_row($width * K::INPUTS[0]),
                    second.next_row($width * K::INPUTS[1]),
                ],
                target: target.next_row_mut($width * K::TARGET),
            }
        };
    }
    if const { K::IS_TINY } && width == K::PIXELS {
        for _ in 0..height {
            next_row!(K::PIXELS).step(simd, &mut kernel, None);
        }
        return;
    }
    let last = width - K::PIXELS;
    for _ in 0..height {
        let mut row = next_row!(width);
        if const { K::IS_IDEMPOTENT } {
            let (mut x, mut count) = (0, width);
            loop {
                row.part::<K>(x, count).steps(simd, &mut kernel, ahead);
                if count.is_multiple_of(K::PIXELS) {
                    break;
                }
                (x, count) = (last, K::PIXELS);
            }
        } else {
            let held = row.part::<K>(last, K::PIXELS).compute(&mut kernel);
            row.part::<K>(0, width - 1).steps(simd, &mut kernel, ahead);
            kernel.store(held, row.part::<K>(last, K::PIXELS).target);
        }
    }
}

impl Area {
    /// The rows start at the area's corner.
    #[inline(always)]
    pub(super) fn pass<'a>(
        self,
        inputs: [Rows<&'a [u8]>; 2],
        target: Rows<&'a mut [u8]>,
    ) -> Pass<'a> {
        Pass {
            width: self.width,
            height: self.height,
            target,
            inputs,
        }
    }
}

impl Row<'_> {
    #[inline(always)]
    pub(super) fn part<K: Kernel>(&mut self, x: usize, count: usize) -> Row<'_> {
        let ([first, second], range) = (self.inputs, |size: usize| x * size..(x + count) * size);
        Row {
            inputs: [
                inside(first.get(range(K::INPUTS[0]))),
                inside(second.get(range(K::INPUTS[1]))),
            ],
            target: inside(self.target.get_mut(range(K::TARGET))),
        }
    }

    #[inline(always)]
    pub(super) fn compute<K: Kernel>(&self, kernel: &mut K) -> K::Stored {
        kernel.compute(self.inputs, self.target)
    }

    /// Takes as many steps as fit. `ahead` is as for [`prefetch`](Self::prefetch).
    #[inline(always)]
    pub(super) fn steps<S: Isa, K: Kernel>(
        self,
        simd: S,
        kernel: &mut K,
        ahead: Option<[isize; 2]>,
    ) {
        self.for_each_chunk::<K>(
            K::PIXELS,
            #[inline(always)]
            |row| row.step(simd, kernel, ahead),
        );
    }

    #[inline(always)]
    pub(super) fn for_each_chunk<K: Kernel>(self, pixels: usize, mut visit: impl FnMut(Row<'_>)) {
        // Zipped chunks need no bounds checks, but an absent row has no chunks.
        macro_rules! each {
            ($chunks:pat in $iterator:expr => $first:expr, $second:expr, $target:expr) => {
                for $chunks in $iterator {
                    visit(Row {
                        inputs: [$first, $second],
                        target: $target,
                    });
                }
            };
        }
        let Self {
            inputs: [first, second],
            target,
        } = self;
        let firsts = first.chunks_exact(pixels * K::INPUTS[0].max(1));
        let seconds = second.chunks_exact(pixels * K::INPUTS[1].max(1));
        let targets = target.chunks_exact_mut(pixels * K::TARGET.max(1));
        if const { K::TARGET == 0 } {
            each!(first in firsts => first, &[], &mut []);
        } else if const { K::INPUTS[0] == 0 && K::INPUTS[1] == 0 } {
            each!(target in targets => &[], &[], target);
        } else if const { K::INPUTS[0] == 0 } {
            each!((target, second) in targets.zip(seconds) => &[], second, target);
        } else if const { K::INPUTS[1] == 0 } {
            each!((target, first) in targets.zip(firsts) => first, &[], target);
        } else {
            each!(((target, first), second) in targets.zip(firsts).zip(seconds) => first, second, target);
        }
    }

    #[inline(always)]
    pub(super) fn step<S: Isa, K: Kernel>(
        self,
        simd: S,
        kernel: &mut K,
        ahead: Option<[isize; 2]>,
    ) {
        if let Some(ahead) = ahead {
            self.prefetch(simd, ahead);
        }
        let pixels = self.compute(kernel);
        kernel.store(pixels, self.target);
    }

    /// Asks for as much as this has of the first input and of the target, so many bytes on.
    #[inline(always)]
    pub(super) fn prefetch<S: Isa>(&self, simd: S, ahead: [isize; 2]) {
        prefetch(simd, self.inputs[0], ahead[0]);
        prefetch(simd, self.target, ahead[1]);
    }
}

/// Unwraps what the checks of a call have proved to be there. Indexing would give every place in
/// every kernel its own report, which adds up to a twentieth of the code.
#[inline(always)]
pub(super) fn inside<T>(part: Option<T>) -> T {
    match part {
        Some(part) => part,
        None => outside(),
    }
}

#[cold]
#[inline(never)]
fn outside() -> ! {
    unreachable!("a kernel stays inside its rectangle")
}

#[inline(always)]
pub(super) fn prefetch<S: Isa>(simd: S, bytes: &[u8], ahead: isize) {
    for line in 0..bytes.len().div_ceil(CACHE_LINE) {
        simd.prefetch(
            bytes
                .as_ptr()
                .wrapping_offset(ahead)
                .wrapping_add(line * CACHE_LINE),
        );
    }
}

impl<B> Rows<B> {
    /// How far ahead to ask for pixels: along a single row, or else in the rows that come next.
    #[inline(always)]
    pub(super) fn ahead(&self, height: usize) -> isize {
        if height == 1 {
            LOOKAHEAD
        } else {
            self.pitch.wrapping_mul(2)
        }
    }

    #[inline(always)]
    fn advance(&mut self, len: usize) -> core::ops::Range<usize> {
        let start = self.start;
        self.start = start.wrapping_add_signed(self.pitch);
        if len == 0 {
            0..0
        } else {
            start..start.wrapping_add(len)
        }
    }
}

impl<'a> Rows<&'a [u8]> {
    #[inline(always)]
    pub(super) fn next_row(&mut self, len: usize) -> &'a [u8] {
        inside(self.bytes.get(self.advance(len)))
    }
}

impl Rows<&mut [u8]> {
    #[inline(always)]
    pub(super) fn next_row_mut(&mut self, len: usize) -> &mut [u8] {
        let range = self.advance(len);
        inside(self.bytes.get_mut(range))
    }
}
