//! Targets that are not linear bytes: one pass from stored word to stored word, through f32.

mod coverage;
mod factors;
mod general;
mod interleaved;
mod plan;
mod planar;
mod runs;
mod single;
mod sprite16;
mod tiny;

pub(super) use plan::FloatPlan;
