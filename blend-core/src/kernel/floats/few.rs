//! Chooses the kernel for a few pixels, and leads into [`Blocks`].

use fearless_simd::f32x4;
use fearless_simd::prelude::*;

use super::blocks::{self, Blocks, HALVES};
use super::plan::FloatPlan;
use super::small;
use super::sprite16::Sprite16;
use crate::kernel::codec::Codec;
use crate::kernel::job::Job;
use crate::kernel::slivers::NARROWEST;
use crate::pixel::{A, B, Color, Format, Fragments, G, R};
use crate::simd::{Engine, Isa, Short, short_fn, widest_fn};

/// The most pixels that [`Blocks`] is the faster for. A row's lanes are the bits of a `u16`.
const MOST: usize = 16;

/// Gives the body the kernel for the target's size of pixel.
macro_rules! with_blocks {
    ($simd:expr, $plan:expr, |$blocks:ident| $body:expr) => {
        match $plan.codec.size {
            2 => {
                let $blocks = Blocks::<_, 2>($simd, $plan);
                $body
            }
            4 => {
                let $blocks = Blocks::<_, 4>($simd, $plan);
                $body
            }
            _ => {
                let $blocks = Blocks::<_, HALVES>($simd, $plan);
                $body
            }
        }
    };
}

impl FloatPlan {
    /// 16-bit pixels stay in registers.
    #[inline(always)]
    pub(super) fn blend_color<C: Color>(&self, short: Short, color: C, target: &mut [u8]) {
        let source = bytemuck::bytes_of(&color);
        match <&mut [u8; 2]>::try_from(&mut *target) {
            Ok(stored) => *stored = packed(short, self, source, *stored),
            Err(_) => pixel(short, self, source, C::FORMAT, target),
        }
    }

    #[inline(always)]
    pub(crate) fn blend_quad<F: Fragments>(
        &self,
        short: Short,
        source: &F,
        lanes: u8,
        pairs: [usize; 2],
        target: &mut [u8],
    ) {
        quad(
            short,
            self,
            bytemuck::cast_slice(&source.rows()),
            lanes,
            &pairs,
            target,
        );
    }

    /// The longest row for [`run_row`](Self::run_row).
    #[inline]
    pub(crate) fn longest_short_row(format: Format) -> usize {
        let codec = Codec::of(format);
        if blocks::take(codec) {
            small::fewest(codec) - 1
        } else {
            NARROWEST - 1
        }
    }

    /// Returns whether it took the row.
    #[inline(always)]
    pub(crate) fn run_row(
        &self,
        short: Short,
        source: &[u8],
        format: Format,
        target: &mut [u8],
    ) -> bool {
        let fits = self.takes_in_blocks(format);
        if fits {
            self.blend_row(short, source, format, u16::MAX, target);
        }
        fits
    }

    /// Takes a tiny job with no other input but a mask. Returns whether the job is such.
    #[inline(always)]
    pub(crate) fn run_short(&self, engine: Engine, short: Short, job: &mut Job<'_>) -> bool {
        let (width, height) = (job.width, job.height);
        if self.sprite.is_some() && Sprite16::takes(job) && width * height > 8 {
            return false;
        }
        if self.run_small(engine, job) {
            return true;
        }
        let inputs = &job.inputs;
        let (Some(mut source), None, None) = (inputs.source.rows(), &inputs.tint, &inputs.coverage)
        else {
            return false;
        };
        // From eight pixels, a row of f16 fills a step of the interleaved kernel.
        if width * height > MOST
            || width >= 8 && self.codec.size == HALVES
            || !self.takes_in_blocks(source.format)
        {
            return false;
        }
        let (mut mask, format, mut target) = (inputs.mask, source.format, job.target.reborrow());
        for _ in 0..height {
            let lanes = mask.as_mut().map_or(u16::MAX, |mask| {
                let bytes = mask.next_row(width).iter().rev();
                bytes.fold(0, |lanes, &byte| lanes << 1 | u16::from(byte != 0))
            });
            let source = source.next_row(width * format.bytes_per_pixel());
            self.blend_row(
                short,
                source,
                format,
                lanes,
                target.next_row_mut(width * self.codec.size),
            );
        }
        true
    }

    #[inline(always)]
    fn takes_in_blocks(&self, source: Format) -> bool {
        // With blending off, a copy keeps even the bits that no value needs.
        let is_own = source == self.format && self.equations.is_some();
        self.has_blocks
            && (matches!(
                source,
                Format::Rgba8Unorm | Format::Bgra8Unorm | Format::Rgba32Float
            ) || is_own)
    }

    #[inline(always)]
    fn blend_row(
        &self,
        short: Short,
        source: &[u8],
        format: Format,
        lanes: u16,
        target: &mut [u8],
    ) {
        if target.len() > self.codec.size {
            row(short, self, source, format, lanes, target);
        } else if lanes % 2 == 1 {
            pixel(short, self, source, format, target);
        }
    }
}

short_fn! {
    /// `source` is the bytes of a [`Color`].
    fn packed(short, plan: &FloatPlan, source: &[u8], stored: [u8; 2]) -> [u8; 2] {
        let (format, mut target) = (if source.len() == 4 { Format::Rgba8Unorm } else { Format::Rgba32Float }, stored);
        Blocks::<_, 2>(short.0, plan).run::<1>(source, format, 1, &mut target);
        target
    }
}

widest_fn! {
    /// `source` is one pixel of `format`.
    fn pixel(_short, simd, plan: &FloatPlan, source: &[u8], format: Format, target: &mut [u8]) {
        with_blocks!(simd, plan, |blocks| blocks.run::<1>(source, format, 1, target));
    }

    /// `source` is the bytes of `Fragments`, as they are given.
    fn quad(short, simd, plan: &FloatPlan, source: &[u8], lanes: u8, pairs: &[usize; 2], target: &mut [u8]) {
        let pixels: [[f32; 4]; 4];
        let (source, format) = if let Ok(planes) = bytemuck::try_pod_read_unaligned::<[[f32; 4]; 4]>(source) {
            let plane = |channel: usize| f32x4::simd_from(short.0, planes[channel]);
            let [first, second, third, fourth] = short.0.to_pixels([plane(R), plane(G), plane(B), plane(A)]);
            pixels = [first.into(), second.into(), third.into(), fourth.into()];
            (bytemuck::bytes_of(&pixels), Format::Rgba32Float)
        } else {
            (&source[..16], Format::Rgba8Unorm)
        };
        let (early, late) = source.split_at(source.len() / 2);
        with_blocks!(simd, plan, |blocks| {
            blocks.run::<2>(early, format, lanes, &mut target[pairs[0]..]);
            blocks.run::<2>(late, format, lanes >> 2, &mut target[pairs[1]..]);
        });
    }

    fn row(short, simd, plan: &FloatPlan, source: &[u8], format: Format, lanes: u16, target: &mut [u8]) {
        with_blocks!(simd, plan, |blocks| pairs(short, blocks, source, format, lanes, target));
    }
}

#[inline(always)]
fn pairs<S: Isa, const SIZE: usize>(
    short: Short,
    blocks: Blocks<'_, S, SIZE>,
    mut source: &[u8],
    format: Format,
    mut lanes: u16,
    target: &mut [u8],
) {
    let (mut targets, len) = (
        target.chunks_exact_mut(2 * SIZE),
        2 * format.bytes_per_pixel(),
    );
    for target in &mut targets {
        blocks.run::<2>(source, format, lanes as u8, target);
        (source, lanes) = (&source[len..], lanes >> 2);
    }
    if !source.is_empty() && lanes % 2 == 1 {
        pixel(short, blocks.1, source, format, targets.into_remainder());
    }
}
