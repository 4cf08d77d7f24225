//! The floor of calls: each checks its arguments, and hands them to a kernel.

mod blender;
mod blit;
mod checks;
mod compare;
#[cfg(feature = "rayon")]
mod parallel;
mod quad;
mod source;

pub use blender::Blender;
pub use blit::Blit;
pub use compare::{Comparison, Difference, compare};
pub use quad::Quad;
pub use source::Source;
