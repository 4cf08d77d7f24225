//! Targets that are not linear bytes: decode, blend in f32, encode.

mod blocks;
mod factors;
mod few;
mod finish;
mod interleaved;
mod plan;
mod run;
mod short;
mod shuffled;
mod small;
mod sprite16;
mod staged;
mod tiny;

pub(super) use plan::FloatPlan;
