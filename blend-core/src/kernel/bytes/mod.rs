//! Linear 8-bit targets: exact products in 16 bits, rounded once.

mod any_state;
mod combine;
mod expand;
mod folded;
mod fused;
mod lane;
mod order;
pub(super) mod pixels;
mod plain;
mod plan;
mod run;
mod shapes;
mod short;
mod solid;
mod staged;
mod steps;
mod tables;

pub(super) use folded::shortcuts;
pub(super) use plan::{BytePlan, cover};
