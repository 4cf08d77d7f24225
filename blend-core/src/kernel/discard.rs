//! Discarded pixels. The kernels know nothing of them: a span is blended whole, and then the
//! discarded pixels are put back, so a ragged mask costs no branches.

use bytemuck::Pod;

use super::convert::{BUFFER, Buffer, new_buffer};
use crate::pixel::Format;
use crate::simd::{Engine, vectorize};

/// How many pixels fit in the backup.
pub(super) fn longest(format: Format) -> usize {
    BUFFER >> format.packing().bytes_log2
}

pub(super) fn around(
    engine: Engine,
    mask: &[u8],
    backup: &mut Option<Buffer>,
    target: &mut [u8],
    blend: impl FnOnce(&mut [u8]),
) {
    let (least, most) = mask.iter().fold((u8::MAX, 0), |(least, most), &byte| {
        (byte.min(least), byte.max(most))
    });
    if most == 0 {
        return;
    }
    if least != 0 {
        return blend(target);
    }
    let backup = &mut backup.get_or_insert_with(new_buffer).0[..target.len()];
    backup.copy_from_slice(target);
    blend(target);
    let backup = &*backup;
    vectorize!(engine, |_simd| match target.len() / mask.len() {
        1 => restore::<u8, 1>(mask, backup, target),
        2 => restore::<u16, 2>(mask, backup, target),
        4 => restore::<u32, 4>(mask, backup, target),
        8 => restore::<u64, 8>(mask, backup, target),
        _ => restore::<u128, 16>(mask, backup, target),
    });
}

/// A select on whole integers, which the compiler vectorises.
#[inline(always)]
fn restore<Pixel: Pod, const SIZE: usize>(mask: &[u8], backup: &[u8], target: &mut [u8]) {
    let pixels = target
        .as_chunks_mut::<SIZE>()
        .0
        .iter_mut()
        .zip(backup.as_chunks::<SIZE>().0);
    for ((pixel, old), &keep) in pixels.zip(mask) {
        let (new, old): (Pixel, Pixel) = (
            bytemuck::pod_read_unaligned(pixel),
            bytemuck::pod_read_unaligned(old),
        );
        let chosen = core::hint::select_unpredictable(keep != 0, new, old);
        pixel.copy_from_slice(bytemuck::bytes_of(&chosen));
    }
}
