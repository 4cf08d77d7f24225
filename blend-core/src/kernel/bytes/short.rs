//! One to four pixels, in one 128-bit vector, with no loop and no branch on the state.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, u8x16, u32x4, u64x2};

use super::any_state::AnyState;
use super::combine::{Combine, Prepare};
use super::order::Order;
use super::pixels::Pixels;
use super::plan::BytePlan;
use crate::kernel::codec::fixed;
use crate::kernel::job::{Job, Rows};
use crate::pixel::{Color, Format, Fragments, read_bytes, write_bytes};
use crate::simd::{Isa, Narrow, Vector, narrow_fn};

/// Beyond this many rows, the least arithmetic for a state repays finding it.
const TALLEST: usize = 4;

type Everything = AnyState<true, true, true>;
type Floats = [[f32; 4]; 4];

impl BytePlan {
    #[inline(always)]
    pub(crate) fn blend_pixel<C: Color>(
        &self,
        simd: Narrow,
        source: C,
        second: Option<C>,
        target: &mut [u8],
    ) {
        let old = read_bytes(target) as u32;
        let new = if C::FORMAT == Format::Rgba8Unorm {
            pixel(
                simd,
                self,
                bytemuck::cast(source),
                bytemuck::cast(second.unwrap_or(source)),
                old,
            )
        } else {
            shaded_pixel(
                simd,
                self,
                &bytemuck::cast(source),
                second.map(bytemuck::cast).as_ref(),
                old,
            )
        };
        write_bytes(new.into(), target);
    }

    /// Spans of one to four pixels, in the working order.
    #[inline(always)]
    pub(crate) fn blend_few(&self, simd: Narrow, source: &[u8], second: &[u8], target: &mut [u8]) {
        if target.len() > 4 {
            return few(simd, self, source, second, target);
        }
        let [source, second, old] =
            [source, second, &*target].map(|bytes| read_bytes(&bytes[..4]) as u32);
        write_bytes(
            one(simd, self, source, second, old).into(),
            &mut target[..4],
        );
    }

    /// The pixels have four bytes.
    #[inline(always)]
    pub(crate) fn blend_quad<F: Fragments>(
        &self,
        simd: Narrow,
        source: &F,
        second: Option<&F>,
        lanes: u8,
        pairs: [usize; 2],
        target: &mut [u8],
    ) {
        let old = pairs.map(|at| read_bytes(&target[at..][..8]) as u64);
        let (source, second) = (source.rows(), second.map(F::rows));
        let new = if F::FORMAT == Format::Rgba8Unorm {
            let second = second.as_ref().unwrap_or(&source);
            quad(
                simd,
                self,
                bytemuck::cast_ref(&source),
                bytemuck::cast_ref(second),
                lanes,
                old[0],
                old[1],
            )
        } else {
            shaded_quad(
                simd,
                self,
                bytemuck::cast_ref(&source),
                second.as_ref().map(bytemuck::cast_ref),
                lanes,
                old[0],
                old[1],
            )
        };
        write_bytes(new.0.into(), &mut target[pairs[0]..][..8]);
        write_bytes(new.1.into(), &mut target[pairs[1]..][..8]);
    }

    /// Takes rows of up to four pixels of four bytes, from bytes of the same size or RGBA f32, with
    /// no other input but a mask. Returns whether the job is such.
    #[inline(always)]
    pub(crate) fn run_short(&self, simd: Narrow, job: &mut Job<'_>) -> bool {
        let (Some(source), None) = (job.inputs.source.rows(), &job.inputs.second) else {
            return false;
        };
        let is_bytes =
            source.format.packing().is_linear_bytes && source.format.bytes_per_pixel() == 4;
        let fits = job.target.format.bytes_per_pixel() == 4
            && (is_bytes || source.format == Format::Rgba32Float)
            && job.width <= 4
            && job.height <= TALLEST
            && job.inputs.tint.is_none()
            && job.inputs.coverage.is_none();
        if fits {
            short_rows(simd, self, job, &source);
        }
        fits
    }

    /// `sources` are in the working order, and the rest in the target's.
    #[inline(always)]
    fn blend_vector<const IS_ONE: bool>(
        &self,
        [source, second]: [Pixels<Narrow>; 2],
        stored: u8x16<Narrow>,
    ) -> u8x16<Narrow> {
        let simd = stored.token();
        let (setup, old) = (
            Everything::setup(simd, &self.tables),
            self.target.loading(simd).apply(stored),
        );
        let new = match IS_ONE {
            true => Everything::blend_first(&setup, source, second, old),
            false => Everything::blend(&setup, source, second, old),
        };
        self.target.storing(simd).apply(new.0).0
    }

    /// `colors` are RGBA8.
    #[inline(always)]
    fn blend_colors<const IS_ONE: bool>(
        &self,
        [source, second]: [u8x16<Narrow>; 2],
        stored: u8x16<Narrow>,
    ) -> u8x16<Narrow> {
        let order = self.colors.loading(stored.token());
        self.blend_vector::<IS_ONE>([order.apply(source), order.apply(second)], stored)
    }

    #[inline(always)]
    fn blend_lanes(&self, colors: [u8x16<Narrow>; 2], lanes: u8, old: [u64; 2]) -> (u64, u64) {
        let simd = colors[0].token();
        let old: u32x4<_> = u64x2::simd_from(simd, old).bitcast();
        let is_discarded = (u32x4::simd_from(simd, [1, 2, 4, 8]) & u32::from(lanes)).simd_eq(0);
        let new: u64x2<_> = is_discarded
            .select(
                old,
                self.blend_colors::<false>(colors, old.to_bytes()).bitcast(),
            )
            .bitcast();
        (new[0], new[1])
    }
}

narrow_fn! {
    fn pixel(simd, plan: &BytePlan, source: u32, second: u32, old: u32) -> u32 {
        first(plan.blend_colors::<true>([word(simd, source), word(simd, second)], word(simd, old)))
    }

    fn shaded_pixel(simd, plan: &BytePlan, source: &[f32; 4], second: Option<&[f32; 4]>, old: u32) -> u32 {
        let source = round(simd, source);
        let second = if let Some(second) = second { round(simd, second) } else { source };
        first(plan.blend_colors::<true>([source, second], word(simd, old)))
    }

    /// All three are in the working order.
    fn one(simd, plan: &BytePlan, source: u32, second: u32, old: u32) -> u32 {
        let [source, second, old] = [Pixels(word(simd, source)), Pixels(word(simd, second)), Pixels(word(simd, old))];
        first(Everything::blend_first(&Everything::setup(simd, &plan.tables), source, second, old).0)
    }

    fn few(simd, plan: &BytePlan, source: &[u8], second: &[u8], target: &mut [u8]) {
        let sources = [Pixels(ends::<4, false>(simd, &source[..target.len()])), Pixels(ends::<4, false>(simd, &second[..target.len()]))];
        let new = Everything::blend(&Everything::setup(simd, &plan.tables), sources[0], sources[1], Pixels(ends::<4, false>(simd, target)));
        store_ends::<false>(new.0, target);
    }

    fn short_rows(simd, plan: &BytePlan, job: &mut Job<'_>, source: &Rows<&[u8]>) {
        match (job.width, source.format == Format::Rgba32Float) {
            (1, false) => rows::<4, true>(simd, plan, job, *source),
            (1, true) => rows::<16, true>(simd, plan, job, *source),
            (_, false) => rows::<4, false>(simd, plan, job, *source),
            (_, true) => rows::<16, false>(simd, plan, job, *source),
        }
    }

    fn quad(simd, plan: &BytePlan, source: &[u8; 16], second: &[u8; 16], lanes: u8, top: u64, bottom: u64) -> (u64, u64) {
        plan.blend_lanes([u8x16::simd_from(simd, *source), u8x16::simd_from(simd, *second)], lanes, [top, bottom])
    }

    fn shaded_quad(simd, plan: &BytePlan, source: &Floats, second: Option<&Floats>, lanes: u8, top: u64, bottom: u64) -> (u64, u64) {
        let source = round_planes(simd, source);
        let second = if let Some(second) = second { round_planes(simd, second) } else { source };
        plan.blend_lanes([source, second], lanes, [top, bottom])
    }
}

#[inline(always)]
fn word(simd: Narrow, word: u32) -> u8x16<Narrow> {
    u32x4::simd_from(simd, [word, 0, 0, 0]).to_bytes()
}

#[inline(always)]
fn first(bytes: u8x16<Narrow>) -> u32 {
    bytes.bitcast::<u32x4<_>>()[0]
}

/// Source pixels have `SIZE` bytes. With `IS_ONE` a row has one pixel, and else two to four.
#[inline(always)]
fn rows<const SIZE: usize, const IS_ONE: bool>(
    simd: Narrow,
    plan: &BytePlan,
    job: &mut Job<'_>,
    mut source: Rows<&[u8]>,
) {
    let (mut mask, width) = (
        job.inputs.mask,
        if IS_ONE { 1 } else { job.width.clamp(2, 4) },
    );
    let (order, mut target) = (
        Order::of(source.format, plan.working),
        job.target.reborrow(),
    );
    for _ in 0..job.height {
        let (source, target) = (
            source.next_row(SIZE * width),
            target.next_row_mut(4 * width),
        );
        let bytes = if SIZE == 16 {
            round_ends(simd, source)
        } else {
            ends::<4, IS_ONE>(simd, source)
        };
        let (color, old) = (
            order.loading(simd).apply(bytes).or(order.fill),
            ends::<4, IS_ONE>(simd, target),
        );
        let mut new = plan.blend_vector::<IS_ONE>([color; 2], old);
        if let Some(mask) = &mut mask {
            let is_discarded = ends::<1, IS_ONE>(simd, mask.next_row(width))
                .widen()
                .0
                .widen()
                .0
                .simd_eq(0);
            new = is_discarded
                .select(old.bitcast::<u32x4<_>>(), new.bitcast())
                .to_bytes();
        }
        store_ends::<IS_ONE>(new, target);
    }
}

/// One pixel of `SIZE` bytes, or the first two and the last two, which may overlap.
#[inline(always)]
fn ends<const SIZE: usize, const IS_ONE: bool>(simd: Narrow, bytes: &[u8]) -> u8x16<Narrow> {
    if IS_ONE {
        return word(simd, read_bytes(&bytes[..SIZE]) as u32);
    }
    let (first, last) = (
        read_bytes(&bytes[..2 * SIZE]) as u64,
        read_bytes(&bytes[bytes.len() - 2 * SIZE..]) as u64,
    );
    match SIZE {
        1 => word(simd, (first | last << 16) as u32),
        _ => u64x2::simd_from(simd, [first, last]).to_bytes(),
    }
}

#[inline(always)]
fn store_ends<const IS_ONE: bool>(pixels: u8x16<Narrow>, bytes: &mut [u8]) {
    if IS_ONE {
        return bytes[..4].copy_from_slice(&pixels.as_slice()[..4]);
    }
    let last = bytes.len() - 8;
    bytes[last..].copy_from_slice(&pixels.as_slice()[8..]);
    bytes[..8].copy_from_slice(&pixels.as_slice()[..8]);
}

/// [`ends`] of RGBA f32 pixels, as RGBA8.
#[inline(always)]
fn round_ends(simd: Narrow, floats: &[u8]) -> u8x16<Narrow> {
    let (pixels, mut codes) = (floats.as_chunks::<16>().0, [u32x4::splat(simd, 0); 4]);
    let last = pixels.len() - 1;
    for (codes, index) in codes
        .iter_mut()
        .zip([0, last.min(1), last.saturating_sub(1), last])
    {
        *codes = fixed::encode_byte(
            Vector(simd),
            u8x16::simd_from(simd, pixels[index]).bitcast(),
        );
    }
    simd.pack_words(codes)
}

#[inline(always)]
fn round(simd: Narrow, color: &[f32; 4]) -> u8x16<Narrow> {
    simd.pack_words([fixed::encode_byte(Vector(simd), f32x4::simd_from(simd, *color)); 4])
}

#[inline(always)]
fn round_planes(simd: Narrow, planes: &Floats) -> u8x16<Narrow> {
    let mut words = u32x4::splat(simd, 0);
    for (channel, &plane) in planes.iter().enumerate() {
        words |=
            fixed::encode_byte(Vector(simd), f32x4::simd_from(simd, plane)) << (8 * channel as u32);
    }
    words.to_bytes()
}
