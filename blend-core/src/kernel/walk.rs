//! The one walk over a rectangle, which every vector kernel runs in.
//!
//! A row's last step ends with the row, and so overlaps the one before it. It is computed first
//! and stored last, so both see the old pixels and store the same new ones.

use super::job::{Feed, Inputs, Job, Rows};
use crate::simd::{Isa, WIDEST};

const CACHE_LINE: usize = 64;
/// How far along a long row pixels are asked for. The CPU's own prefetch stops at each page.
const LOOKAHEAD: usize = 2048;

/// What is done to one step's pixels. Its tables are in `self`, and stay in registers.
pub(super) trait Kernel {
    /// The pixels of a step, which is the least that a row may have unless the kernel pads.
    const PIXELS: usize;
    /// Whether a step may be given fewer pixels.
    const PADS: bool = false;
    /// The pixels that a long row is unrolled by, and [`shortcut`](Self::shortcut) is offered. With
    /// none, the step is compiled only once.
    const BLOCK: usize = 0;

    type Stored: Copy;

    /// The size of each pixel that is read from a row, or 0. Constants here become constants in
    /// the loop.
    fn strides(&self) -> Each<usize>;

    fn blend(&mut self, spans: &Each<&[u8]>) -> Self::Stored;

    fn store(&self, pixels: Self::Stored, target: &mut [u8]);

    /// Does a whole block without arithmetic, if it can.
    #[inline(always)]
    fn shortcut(&self, _source: &[u8], _target: &mut [u8]) -> bool {
        false
    }
}

/// One thing for the target and for each input.
#[derive(Clone, Copy, Default)]
pub(super) struct Each<T> {
    pub(super) target: T,
    pub(super) source: T,
    pub(super) second: T,
    pub(super) tint: T,
    pub(super) coverage: T,
    pub(super) mask: T,
}

impl Each<usize> {
    /// The strides of a kernel that reads every input.
    #[inline(always)]
    pub(super) fn of(inputs: &Inputs<'_>, target: usize) -> Self {
        Self {
            target,
            source: inputs.source.stride(),
            second: inputs.second.as_ref().map_or(0, Feed::stride),
            tint: inputs.tint.as_ref().map_or(0, Feed::stride),
            coverage: inputs.coverage.is_some().into(),
            mask: inputs.mask.is_some().into(),
        }
    }
}

/// The next row of one input.
#[derive(Clone, Copy)]
struct Cursor<'a> {
    bytes: &'a [u8],
    start: usize,
    pitch: isize,
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn new(rows: Option<Rows<&'a [u8]>>) -> Self {
        let (bytes, start, pitch) =
            rows.map_or_else(Default::default, |it| (it.bytes, it.start, it.pitch));
        Self {
            bytes,
            start,
            pitch,
        }
    }

    #[inline(always)]
    fn next_row(&mut self, width: usize, stride: usize) -> &'a [u8] {
        if stride == 0 {
            return &[];
        }
        let start = self.start;
        self.start = start.wrapping_add_signed(self.pitch);
        &self.bytes[start..][..width * stride]
    }
}

/// One row, or a part of one.
struct Row<'a> {
    /// Its `target` is empty.
    inputs: Each<&'a [u8]>,
    target: &'a mut [u8],
    strides: Each<usize>,
}

impl Row<'_> {
    #[inline(always)]
    fn part(&mut self, x: usize, count: usize) -> Row<'_> {
        let Self {
            inputs, strides, ..
        } = *self;
        let range = |stride: usize| x * stride..x * stride + count * stride;
        Row {
            inputs: Each {
                target: &[],
                source: &inputs.source[range(strides.source)],
                second: &inputs.second[range(strides.second)],
                tint: &inputs.tint[range(strides.tint)],
                coverage: &inputs.coverage[range(strides.coverage)],
                mask: &inputs.mask[range(strides.mask)],
            },
            target: &mut self.target[range(strides.target)],
            strides,
        }
    }

    #[inline(always)]
    fn blend<K: Kernel>(&self, kernel: &mut K) -> K::Stored {
        kernel.blend(&Each {
            target: self.target,
            ..self.inputs
        })
    }

    #[inline(always)]
    fn step<K: Kernel>(&mut self, kernel: &mut K, x: usize) {
        let part = self.part(x, K::PIXELS);
        let pixels = part.blend(kernel);
        kernel.store(pixels, part.target);
    }

    /// `ahead` is the distance to ask for in the source, and in the target.
    #[inline(always)]
    fn prefetch<S: Isa>(&self, simd: S, ahead: [isize; 2], has_second: bool) {
        let spans = [
            (self.inputs.source, ahead[0]),
            (self.inputs.second, ahead[0]),
            (self.target, ahead[1]),
        ];
        for (index, (span, ahead)) in spans.into_iter().enumerate() {
            for line in 0..2 * WIDEST / CACHE_LINE {
                if (line == 0 || span.len() > CACHE_LINE) && (index != 1 || has_second) {
                    simd.prefetch(
                        span.as_ptr()
                            .wrapping_offset(ahead)
                            .wrapping_add(line * CACHE_LINE),
                    );
                }
            }
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) fn walk<S: Isa, K: Kernel>(simd: S, mut kernel: K, job: &mut Job<'_>) {
    let Job { width, height, .. } = *job;
    let Inputs {
        source,
        second,
        tint,
        coverage,
        mask,
    } = &job.inputs;
    let (mut source, mut second, mut tint) = (
        Cursor::new(source.rows()),
        Cursor::new(second.as_ref().and_then(Feed::rows)),
        Cursor::new(tint.as_ref().and_then(Feed::rows)),
    );
    let (mut coverage, mut mask) = (Cursor::new(*coverage), Cursor::new(*mask));
    let (target, mut start, pitch) = (&mut *job.target.bytes, job.target.start, job.target.pitch);
    let strides = kernel.strides();
    // Short rows ask for the rows that come next.
    let ahead = match height == 1 || width * strides.target >= LOOKAHEAD {
        true => [LOOKAHEAD as isize; 2],
        false => [source.pitch.wrapping_mul(2), pitch.wrapping_mul(2)],
    };
    assert!(K::PADS || width >= K::PIXELS);
    for _ in 0..height {
        let mut row = Row {
            inputs: Each {
                target: &[],
                source: source.next_row(width, strides.source),
                second: second.next_row(width, strides.second),
                tint: tint.next_row(width, strides.tint),
                coverage: coverage.next_row(width, strides.coverage),
                mask: mask.next_row(width, strides.mask),
            },
            target: &mut target[start..][..width * strides.target],
            strides,
        };
        start = start.wrapping_add_signed(pitch);
        if const { K::BLOCK > 0 } {
            unrolled(simd, &mut kernel, &mut row, width, ahead);
        } else {
            rolled(simd, &mut kernel, &mut row, width, ahead);
        }
    }
}

#[inline(always)]
fn rolled<S: Isa, K: Kernel>(
    simd: S,
    kernel: &mut K,
    row: &mut Row<'_>,
    width: usize,
    ahead: [isize; 2],
) {
    let count = if K::PADS {
        width.min(K::PIXELS)
    } else {
        K::PIXELS
    };
    let last = width - count;
    let (mut x, mut held) = (last, None);
    loop {
        let part = row.part(x, count);
        part.prefetch(simd, ahead, false);
        let pixels = part.blend(kernel);
        if x == last {
            (x, held) = (0, Some(pixels));
        } else {
            kernel.store(pixels, part.target);
            x += count;
        }
        if x >= last {
            break;
        }
    }
    if let Some(pixels) = held {
        kernel.store(pixels, row.part(last, count).target);
    }
}

#[inline(always)]
fn unrolled<S: Isa, K: Kernel>(
    simd: S,
    kernel: &mut K,
    row: &mut Row<'_>,
    width: usize,
    ahead: [isize; 2],
) {
    let (last, mut x) = (width - K::PIXELS, 0);
    let held = row.part(last, K::PIXELS).blend(kernel);
    if last >= K::BLOCK {
        // The first step is held too, so that the blocks can start at an aligned address.
        let first = row.part(0, K::PIXELS).blend(kernel);
        x = K::PIXELS - row.target.as_ptr().addr() / row.strides.target % K::PIXELS;
        while x + K::BLOCK <= width {
            let mut block = row.part(x, K::BLOCK);
            block.prefetch(simd, ahead, block.strides.second != 0);
            if !kernel.shortcut(block.inputs.source, block.target) {
                for index in 0..K::BLOCK / K::PIXELS {
                    block.step(kernel, index * K::PIXELS);
                }
            }
            x += K::BLOCK;
        }
        kernel.store(first, row.part(0, K::PIXELS).target);
    }
    while x < last {
        row.step(kernel, x);
        x += K::PIXELS;
    }
    kernel.store(held, row.part(last, K::PIXELS).target);
}
