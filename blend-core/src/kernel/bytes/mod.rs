//! The arithmetic of linear 8-bit targets: exact products in 16 bits, rounded once.
//!
//! A pixel is blended as four bytes in its target's own [`Order`], so only sources are shuffled.

mod any_state;
mod combine;
mod order;
mod pixels;
mod plan;
mod presets;
mod reader;
mod span;
mod tables;

pub(super) use any_state::{AnySimple, Everything};
pub(super) use combine::{Combine, Keeps, Prepare, Run, Shortcuts};
pub(super) use order::Order;
pub(super) use pixels::{HALF, Pixels, Wide};
pub(super) use plan::BytePlan;
pub(super) use presets::Preset;
pub(super) use reader::{FLOATS, PACKED, Reader, is_packed};
