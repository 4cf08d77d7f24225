//! The arithmetic of every other target: decode, blend in f32, encode.

pub(super) mod denormals;
mod plan;
mod reading;
pub(super) mod steps;

pub(super) use plan::{Factor, FloatPlan};
pub(super) use reading::{Adjust, Domain, Reading, to_bytes, to_floats};
