//! Comparing a GPU's pixels with the expected ones.

use crate::boundary::{call, read, write};
use crate::status::blend_status;
use crate::surface::{self, blend_input};

/// The outcome of `blend_compare`. From `steps` on it describes the largest difference, within
/// the tolerance or not; if every pixel is equal, it is all zeros.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct blend_comparison {
    /// How many pixels have a channel beyond the tolerance. The comparison passed if it is 0.
    pub failed_pixels: u64,
    /// The distance. Between a NaN and a number it is `UINT32_MAX`.
    pub steps: u32,
    /// The pixel's column.
    pub x: i32,
    /// The pixel's row, from the top.
    pub y: i32,
    /// 0 for red, 1 for green, 2 for blue and 3 for alpha.
    pub channel: u32,
    /// The channel's stored bits in `expected`.
    pub expected: u32,
    /// The channel's stored bits in `actual`.
    pub actual: u32,
    /// Room for later versions, written as zeros.
    pub reserved: [u32; 8],
}

/// Compares two rectangles of one format, within a tolerance in steps: integer codes, or a
/// float's ULPs. Padding is ignored, and codes of one value, such as the two zeros, are equal.
/// Pixels that differ are no error: look at `failed_pixels`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn blend_compare(
    expected: *const blend_input,
    actual: *const blend_input,
    width: i32,
    height: i32,
    tolerance: u32,
    comparison: *mut blend_comparison,
) -> blend_status {
    // SAFETY: the header's contract.
    call(|| unsafe {
        let size = surface::size(width, height, "rectangle")?;
        let rows = |input: *const blend_input, name| read(input, name)?.rows(size, name);
        let found = blend_core::compare(
            rows(expected, "expected surface")?.surface()?,
            rows(actual, "actual surface")?.surface()?,
            tolerance,
        )?;
        let result = found.worst.map(|worst| blend_comparison {
            failed_pixels: found.failed_pixels as u64,
            steps: worst.steps,
            x: worst.x as i32,
            y: worst.y as i32,
            channel: worst.channel as u32,
            expected: worst.expected,
            actual: worst.actual,
            reserved: [0; 8],
        });
        write(comparison, "comparison", result.unwrap_or_default())
    })
}
