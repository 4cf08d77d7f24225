//! A few pixels, up to four in one 128-bit vector, with no search for a kernel.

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
use crate::simd::{Isa, Lanes, Narrow, Short, Vector, short_fn};

/// Beyond this many rows, the least arithmetic for a state repays finding it.
const TALLEST: usize = 4;

type Block = u8x16<Narrow>;
type Floats = [[f32; 4]; 4];

impl BytePlan {
    /// The longest row for [`run_row`](Self::run_row).
    pub(crate) const LONGEST_SHORT_ROW: usize = 24;

    #[inline(always)]
    pub(crate) fn blend_pixel<C: Color>(
        &self,
        short: Short,
        source: C,
        second: Option<C>,
        target: &mut [u8],
    ) {
        let old = read_bytes(target) as u32;
        let new = if C::FORMAT == Format::Rgba8Unorm {
            pixel(
                short,
                self,
                bytemuck::cast(source),
                bytemuck::cast(second.unwrap_or(source)),
                old,
            )
        } else {
            shaded_pixel(
                short,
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
    pub(crate) fn blend_few(&self, short: Short, source: &[u8], second: &[u8], target: &mut [u8]) {
        let len = target.len();
        if len < 8 {
            let [source, second, old] =
                [source, second, &*target].map(|bytes| read_bytes(&bytes[..4]) as u32);
            return write_bytes(
                one(short, self, source, second, old).into(),
                &mut target[..4],
            );
        }
        few(short, self, &source[..len], &second[..len], target);
    }

    /// The pixels have four bytes.
    #[inline(always)]
    pub(crate) fn blend_quad<F: Fragments>(
        &self,
        short: Short,
        source: &F,
        second: Option<&F>,
        lanes: u8,
        pairs: [usize; 2],
        target: &mut [u8],
    ) {
        let [top, bottom] = pairs.map(|at| read_bytes(&target[at..][..8]) as u64);
        let (source, second) = (source.rows(), second.map(F::rows));
        let new = if F::FORMAT == Format::Rgba8Unorm {
            let second = second.as_ref().unwrap_or(&source);
            quad(
                short,
                self,
                bytemuck::cast_ref(&source),
                bytemuck::cast_ref(second),
                lanes,
                top,
                bottom,
            )
        } else {
            shaded_quad(
                short,
                self,
                bytemuck::cast_ref(&source),
                second.as_ref().map(bytemuck::cast_ref),
                lanes,
                top,
                bottom,
            )
        };
        write_bytes(new.0.into(), &mut target[pairs[0]..][..8]);
        write_bytes(new.1.into(), &mut target[pairs[1]..][..8]);
    }

    /// Takes a row of four-byte pixels, from bytes of the same size or RGBA f32.
    /// Returns whether it is such.
    #[inline(always)]
    pub(crate) fn run_row(
        &self,
        short: Short,
        source: &[u8],
        format: Format,
        target: &mut [u8],
    ) -> bool {
        let fits = is_common(format) && target.len() > 4;
        if fits {
            row(short, self, Order::of(format, self.working), source, target);
        }
        fits
    }

    /// Takes rows of up to four pixels of four bytes, from bytes of the same size or RGBA f32, with
    /// no other input but a mask. Returns whether the job is such.
    #[inline(always)]
    pub(crate) fn run_short(&self, short: Short, job: &mut Job<'_>) -> bool {
        let inputs = &job.inputs;
        let (Some(source), None, None, None) = (
            inputs.source.rows(),
            &inputs.second,
            &inputs.tint,
            &inputs.coverage,
        ) else {
            return false;
        };
        let fits = job.width <= 4
            && job.height <= TALLEST
            && job.target.format.bytes_per_pixel() == 4
            && is_common(source.format);
        if fits {
            short_rows(short, self, job, &source);
        }
        fits
    }

    /// All three are in the working order. With `IS_ONE`, only the first pixel matters.
    #[inline(always)]
    fn combine<const IS_ONE: bool>(
        &self,
        source: Pixels<Narrow>,
        second: Pixels<Narrow>,
        old: Pixels<Narrow>,
    ) -> Pixels<Narrow> {
        type Simple = AnyState<false, false, true>;
        type Everything = AnyState<true, true, true>;
        // Each arm loads its own tables, so that none is loaded in vain.
        let (simd, tables) = (old.0.token(), &self.tables);
        match (self.is_simple, IS_ONE) {
            (true, true) => Simple::blend_first(&Simple::setup(simd, tables), source, second, old),
            (true, false) => Simple::blend(&Simple::setup(simd, tables), source, second, old),
            (false, true) => {
                Everything::blend_first(&Everything::setup(simd, tables), source, second, old)
            }
            (false, false) => {
                Everything::blend(&Everything::setup(simd, tables), source, second, old)
            }
        }
    }

    /// The sources are in the working order, and the rest in the target's.
    #[inline(always)]
    fn blend_stored<const IS_ONE: bool>(
        &self,
        [source, second]: [Pixels<Narrow>; 2],
        stored: Block,
    ) -> Block {
        let old = self.target.loading(stored.token()).apply(stored);
        self.target
            .storing(stored.token())
            .apply(self.combine::<IS_ONE>(source, second, old).0)
            .0
    }

    /// The sources are RGBA8.
    #[inline(always)]
    fn blend_colors<const IS_ONE: bool>(
        &self,
        [source, second]: [Block; 2],
        stored: Block,
    ) -> Block {
        let order = self.colors.loading(stored.token());
        self.blend_stored::<IS_ONE>([order.apply(source), order.apply(second)], stored)
    }

    #[inline(always)]
    fn blend_lanes(&self, colors: [Block; 2], lanes: u8, old: [u64; 2]) -> (u64, u64) {
        let simd = colors[0].token();
        let old: u32x4<_> = u64x2::simd_from(simd, old).bitcast();
        let is_discarded = (u32x4::simd_from(simd, [1, 2, 4, 8]) & u32::from(lanes)).simd_eq(0);
        let new = self.blend_colors::<false>(colors, old.to_bytes());
        let new: u64x2<_> = is_discarded.select(old, new.bitcast()).bitcast();
        (new[0], new[1])
    }
}

short_fn! {
    fn pixel(short, plan: &BytePlan, source: u32, second: u32, old: u32) -> u32 {
        first(plan.blend_colors::<true>([word(short, source), word(short, second)], word(short, old)))
    }

    fn shaded_pixel(short, plan: &BytePlan, source: &[f32; 4], second: Option<&[f32; 4]>, old: u32) -> u32 {
        let source = short.0.pack_words([round(short, *source); 4]);
        let second = if let Some(second) = second { short.0.pack_words([round(short, *second); 4]) } else { source };
        first(plan.blend_colors::<true>([source, second], word(short, old)))
    }

    /// All three are in the working order, as for [`few`].
    fn one(short, plan: &BytePlan, source: u32, second: u32, old: u32) -> u32 {
        let (source, second) = (Pixels(word(short, source)), Pixels(word(short, second)));
        first(plan.combine::<true>(source, second, Pixels(word(short, old))).0)
    }

    fn few(short, plan: &BytePlan, source: &[u8], second: &[u8], target: &mut [u8]) {
        let (source, second) = (Pixels(ends::<4, false>(short, source)), Pixels(ends::<4, false>(short, second)));
        let new = plan.combine::<false>(source, second, Pixels(ends::<4, false>(short, target)));
        store_ends::<false>(new.0, target);
    }

    /// At least two pixels. The source is as long as the target, unless it is RGBA f32.
    fn row(short, plan: &BytePlan, order: &Order, source: &[u8], target: &mut [u8]) {
        let is_bytes = source.len() == target.len();
        let (mut source, mut target) = (source, target);
        while !target.is_empty() {
            // No step is left with one pixel.
            let len = if target.len() == 20 { 12 } else { target.len().min(16) };
            let (colors, pixels);
            (colors, source) = source.split_at(if is_bytes { len } else { 4 * len });
            (pixels, target) = target.split_at_mut(len);
            let bytes = if is_bytes { ends::<4, false>(short, colors) } else { round_ends(short, colors) };
            let color = order.loading(short.0).apply(bytes).or(order.fill);
            store_ends::<false>(plan.blend_stored::<false>([color; 2], ends::<4, false>(short, pixels)), pixels);
        }
    }

    fn short_rows(short, plan: &BytePlan, job: &mut Job<'_>, source: &Rows<&[u8]>) {
        match job.width {
            1 => rows::<true>(short, plan, job, *source),
            _ => rows::<false>(short, plan, job, *source),
        }
    }

    fn quad(short, plan: &BytePlan, source: &[u8; 16], second: &[u8; 16], lanes: u8, top: u64, bottom: u64) -> (u64, u64) {
        plan.blend_lanes([u8x16::simd_from(short.0, *source), u8x16::simd_from(short.0, *second)], lanes, [top, bottom])
    }

    fn shaded_quad(short, plan: &BytePlan, source: &Floats, second: Option<&Floats>, lanes: u8, top: u64, bottom: u64) -> (u64, u64) {
        let source = round_planes(short, source);
        let second = if let Some(second) = second { round_planes(short, second) } else { source };
        plan.blend_lanes([source, second], lanes, [top, bottom])
    }
}

/// Whether a source is four linear bytes, or RGBA f32.
#[inline(always)]
fn is_common(source: Format) -> bool {
    source.packing().is_linear_bytes && source.bytes_per_pixel() == 4
        || source == Format::Rgba32Float
}

/// With `IS_ONE` a row has one pixel, and else two to four.
#[inline(always)]
fn rows<const IS_ONE: bool>(
    short: Short,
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
        let bytes = match source.format {
            Format::Rgba32Float => round_ends(short, source.next_row(16 * width)),
            _ => ends::<4, IS_ONE>(short, source.next_row(4 * width)),
        };
        let (color, target) = (
            order.loading(short.0).apply(bytes).or(order.fill),
            target.next_row_mut(4 * width),
        );
        let old = ends::<4, IS_ONE>(short, target);
        let mut new = plan.blend_stored::<IS_ONE>([color; 2], old);
        if let Some(mask) = &mut mask {
            let is_discarded = ends::<1, IS_ONE>(short, mask.next_row(width))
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

#[inline(always)]
fn word(short: Short, word: u32) -> Block {
    u32x4::simd_from(short.0, [word, 0, 0, 0]).to_bytes()
}

#[inline(always)]
fn first(bytes: Block) -> u32 {
    bytes.bitcast::<u32x4<_>>()[0]
}

/// One pixel of `SIZE` bytes, or the first two and the last two, which may overlap.
#[inline(always)]
fn ends<const SIZE: usize, const IS_ONE: bool>(short: Short, bytes: &[u8]) -> Block {
    if IS_ONE {
        return word(short, read_bytes(&bytes[..SIZE]) as u32);
    }
    let (first, last) = (
        read_bytes(&bytes[..2 * SIZE]) as u64,
        read_bytes(&bytes[bytes.len() - 2 * SIZE..]) as u64,
    );
    match SIZE {
        1 => word(short, (first | last << 16) as u32),
        _ => u64x2::simd_from(short.0, [first, last]).to_bytes(),
    }
}

#[inline(always)]
fn store_ends<const IS_ONE: bool>(pixels: Block, bytes: &mut [u8]) {
    if IS_ONE {
        return bytes[..4].copy_from_slice(&pixels.as_slice()[..4]);
    }
    let last = bytes.len() - 8;
    bytes[last..].copy_from_slice(&pixels.as_slice()[8..]);
    bytes[..8].copy_from_slice(&pixels.as_slice()[..8]);
}

/// The nearest byte to each value.
#[inline(always)]
fn round(short: Short, values: [f32; 4]) -> u32x4<Narrow> {
    let (lanes, values) = (Vector(short.0), f32x4::simd_from(short.0, values));
    match short.fused(lanes.clamp_unit(values), 255.0, fixed::WHOLE) {
        Some(whole) => whole.to_bits() & 0xff,
        None => fixed::encode_byte(lanes, values),
    }
}

/// [`ends`] of RGBA f32 pixels, as RGBA8.
#[inline(always)]
fn round_ends(short: Short, floats: &[u8]) -> Block {
    let (pixels, mut codes) = (floats.as_chunks::<16>().0, [u32x4::splat(short.0, 0); 4]);
    let last = pixels.len() - 1;
    for (codes, index) in codes
        .iter_mut()
        .zip([0, last.min(1), last.saturating_sub(1), last])
    {
        *codes = round(short, bytemuck::cast(pixels[index]));
    }
    short.0.pack_words(codes)
}

#[inline(always)]
fn round_planes(short: Short, planes: &Floats) -> Block {
    let mut words = u32x4::splat(short.0, 0);
    for (channel, &plane) in planes.iter().enumerate() {
        words |= round(short, plane) << (8 * channel as u32);
    }
    words.to_bytes()
}
