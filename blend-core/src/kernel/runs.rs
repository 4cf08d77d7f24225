//! Finds the runs of clear and of opaque source pixels, which need no arithmetic.

use bytemuck::pod_read_unaligned;
use fearless_simd::prelude::*;

use super::codec::{Codec, Number};
use super::job::{Area, Feed, Inputs};
use crate::pixel::{A, R};
use crate::simd::Isa;

/// The pixels that are judged together. Starting a kernel again costs as much as blending so many.
const BLOCK: usize = 128;
/// Shorter rows are not worth a look. No vector has more pixels.
const SHORTEST: usize = 32;
/// A run's source has just been looked at, and must still be in the cache when it is drawn.
const LONGEST: usize = 16384;

/// The sources that a state needs no arithmetic for.
#[derive(Clone, Copy)]
pub(crate) struct Shortcuts {
    /// The bytes of an RGBA8 pixel that, when all zero, leave the target as it is.
    pub(super) clear: Option<[u8; 4]>,
    /// An opaque source replaces the target.
    pub(super) opaque_replaces: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Run {
    /// The target stays.
    Clear,
    /// The source replaces it.
    Opaque,
    Mixed,
}

/// Bits of a source's pixels, repeated over 16 bytes.
struct Patterns {
    alpha: u128,
    /// Alpha's bits when it is 1.
    one: u128,
    clear: Option<u128>,
    opaque_replaces: bool,
}

impl Shortcuts {
    pub(super) const NONE: Self = Self {
        clear: None,
        opaque_replaces: false,
    };

    #[inline(always)]
    pub(super) const fn exist(self) -> bool {
        self.clear.is_some() || self.opaque_replaces
    }

    /// Judges vectors of four-byte pixels with alpha last, from the bits that `any` and that `all`
    /// of them have. A scalar look at one `alpha` spares translucent content the vector tests.
    #[inline(always)]
    pub(super) fn of_vectors<S: Isa>(self, simd: S, alpha: u8, any: S::u8s, all: S::u8s) -> Run {
        if alpha.wrapping_add(1) > 1 {
            return Run::Mixed;
        }
        let clear = S::u32s::splat(simd, u32::from_le_bytes(self.clear.unwrap_or_default()));
        if alpha == 0 && self.clear.is_some() && simd.are_disjoint(any, clear.to_bytes()) {
            Run::Clear
        } else if alpha != 0
            && self.opaque_replaces
            && simd.are_disjoint(!all, S::u32s::splat(simd, 0xff << 24).to_bytes())
        {
            Run::Opaque
        } else {
            Run::Mixed
        }
    }

    /// Calls `visit` on parts of the area that make up the whole. None is narrower than a vector
    /// unless the area is.
    pub(super) fn for_each_run(
        self,
        inputs: &Inputs<'_>,
        area: Area,
        visit: &mut dyn FnMut(Area, Run),
    ) {
        let format = inputs.source.format();
        match inputs.source {
            _ if inputs.tint.is_some() && !self.clear_survives_tint(inputs) => {
                visit(area, Run::Mixed)
            }
            _ if !format.has_alpha() && self.opaque_replaces && inputs.tint.is_none() => {
                visit(area, Run::Opaque)
            }
            Feed::Rows(_)
                if self.exist()
                    && format.has_alpha()
                    && area.width >= SHORTEST
                    && area.width * area.height >= 2 * BLOCK =>
            {
                self.scan(inputs, area, visit)
            }
            _ => visit(area, Run::Mixed),
        }
    }

    /// Zero times a float may be NaN.
    fn clear_survives_tint(self, inputs: &Inputs<'_>) -> bool {
        inputs
            .tint
            .is_some_and(|tint| tint.format().packing().is_unit_range())
    }

    fn scan(self, inputs: &Inputs<'_>, area: Area, visit: &mut dyn FnMut(Area, Run)) {
        let Some(mut rows) = inputs.source.rows().map(|rows| rows.at(area)) else {
            return;
        };
        let (codec, size) = (Codec::of(rows.format), rows.format.bytes_per_pixel());
        let patterns = Patterns::new(
            Self {
                opaque_replaces: self.opaque_replaces && inputs.tint.is_none(),
                ..self
            },
            codec,
        );
        // Whole rows of one kind are drawn together, as are blocks within a row.
        let (mut pending, mut kind) = (
            Area {
                width: 0,
                height: 0,
                ..area
            },
            Run::Mixed,
        );
        for y in area.y..area.y + area.height {
            let (row, mut x) = (rows.next_row(area.width * size), 0);
            while x < area.width {
                let mut width = if area.width - x < 2 * BLOCK {
                    area.width - x
                } else {
                    BLOCK
                };
                let run = patterns.classify(&row[x * size..][..width * size]);
                if run == Run::Mixed && width == BLOCK {
                    width += BLOCK * patterns.translucent_blocks(&row[(x + BLOCK) * size..], size);
                }
                let continues = run == kind && pending.width * pending.height < LONGEST;
                if continues && x > 0 {
                    pending.width += width;
                } else if continues && width == pending.width && width == area.width {
                    pending.height += 1;
                } else {
                    if pending.height > 0 {
                        visit(pending, kind);
                    }
                    (pending, kind) = (
                        Area {
                            x: area.x + x,
                            y,
                            width,
                            height: 1,
                        },
                        run,
                    );
                }
                x += width;
            }
        }
        visit(pending, kind);
    }
}

impl Patterns {
    fn new(shortcuts: Shortcuts, source: &Codec) -> Self {
        let all = source.mask[A] << source.down[A];
        let one = match source.number {
            Number::Float => 1.0f32.to_bits(),
            Number::SmallFloat => 0x3c00 << source.shift[A],
            Number::Snorm => all >> 1 & all,
            _ => all,
        };
        let [alpha, one] =
            [all, one].map(|bits| source.repeated(u128::from(bits) << (32 * source.word[A])));
        Self {
            alpha,
            one,
            clear: shortcuts
                .clear
                .map(|bytes| if bytes[R] == 0 { alpha } else { u128::MAX }),
            opaque_replaces: shortcuts.opaque_replaces,
        }
    }

    /// How many blocks, but never the last, start with a translucent pixel. It is all that most
    /// content costs.
    #[inline]
    fn translucent_blocks(&self, pixels: &[u8], size: usize) -> usize {
        let at = (self.alpha.trailing_zeros() / 32) as usize;
        let [alpha, one] = [self.alpha, self.one]
            .map(|bits| (bits >> (32 * at)) as u32 & u32::MAX >> 32usize.saturating_sub(8 * size));
        let blocks = pixels[..pixels.len().saturating_sub(BLOCK * size)]
            .chunks_exact(BLOCK * size)
            .take(LONGEST / BLOCK);
        blocks
            .take_while(|block| {
                ![0, one].contains(&(pod_read_unaligned::<u32>(&block[4 * at..][..4]) & alpha))
            })
            .count()
    }

    /// `pixels` has at least 16 bytes.
    #[inline]
    fn classify(&self, pixels: &[u8]) -> Run {
        // One look at each end spares translucent content the rest.
        let [first, last] = [0, pixels.len() - 16]
            .map(|at| pod_read_unaligned::<u128>(&pixels[at..][..16]) & self.alpha);
        let (bits, expected, run) = match self.clear {
            Some(bits) if first | last == 0 => (bits, 0, Run::Clear),
            _ if [first, last] == [self.one; 2] && self.opaque_replaces => {
                (self.alpha, self.one, Run::Opaque)
            }
            _ => return Run::Mixed,
        };
        let blocks = pixels.as_chunks::<16>().0.iter().chain(pixels.last_chunk());
        let differing = blocks.fold(0, |any, block| {
            any | pod_read_unaligned::<u128>(block) ^ expected
        });
        if differing & bits == 0 {
            run
        } else {
            Run::Mixed
        }
    }
}
