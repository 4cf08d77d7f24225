//! The floor of calls: each checks its arguments, and hands them to a kernel.

mod blender;
mod blit;
mod compare;
#[cfg(feature = "rayon")]
mod parallel;
mod source;

pub use blender::Blender;
pub use blit::Blit;
pub use compare::{Comparison, Difference, compare};
pub use source::Source;
