//! One to four pixels, in one 128-bit vector, with no loop and no branch on the state.

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, u8x16, u32x4, u64x2};

use super::any_state::AnyState;
use super::combine::{Combine, Prepare};
use super::pixels::Pixels;
use super::plan::BytePlan;
use super::shader;
use crate::kernel::codec::fixed;
use crate::pixel::{Color, Format, Fragments, read_bytes, write_bytes};
use crate::simd::{Isa, Narrow, Vector, narrow_fn};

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

    /// Spans of one to four pixels, of four bytes each.
    #[inline(always)]
    pub(crate) fn blend_few(&self, simd: Narrow, source: &[u8], second: &[u8], target: &mut [u8]) {
        few(simd, self, source, second, target);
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

    fn few(simd, plan: &BytePlan, source: &[u8], second: &[u8], target: &mut [u8]) {
        let len = target.len();
        let (order, fill) = (plan.target.loading(simd), plan.target.fill);
        let sources = [order.apply(ends(simd, &source[..len])).or(fill), order.apply(ends(simd, &second[..len])).or(fill)];
        let new = plan.blend_vector::<false>(sources, ends(simd, target));
        if len < 8 {
            target[..4].copy_from_slice(&new.as_slice()[..4]);
        } else {
            target[len - 8..].copy_from_slice(&new.as_slice()[8..]);
            target[..8].copy_from_slice(&new.as_slice()[..8]);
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

/// One pixel, or the first two and the last two.
#[inline(always)]
fn ends(simd: Narrow, bytes: &[u8]) -> u8x16<Narrow> {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            u64x2::simd_from(simd, [first, last].map(u64::from_le_bytes)).to_bytes()
        }
        _ => word(simd, read_bytes(&bytes[..4]) as u32),
    }
}

#[inline(always)]
fn round(simd: Narrow, color: &[f32; 4]) -> u8x16<Narrow> {
    simd.pack_words([fixed::encode_byte(Vector(simd), f32x4::simd_from(simd, *color)); 4])
}

#[inline(always)]
fn round_planes(simd: Narrow, &[red, green, blue, alpha]: &Floats) -> u8x16<Narrow> {
    shader::round_planes(
        simd,
        [
            red.simd_into(simd),
            green.simd_into(simd),
            blue.simd_into(simd),
            alpha.simd_into(simd),
        ],
    )
}
