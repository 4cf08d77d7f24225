//! Linear 8-bit targets: exact products in 16 bits, rounded once.

mod any_state;
mod chosen;
mod combine;
mod folded;
mod lane;
mod order;
pub(super) mod pixels;
mod plain;
mod plan;
mod shader;
mod shapes;
mod short;
mod solid;
mod steps;

pub(super) use combine::Shortcuts;
pub(super) use folded::shortcuts;
pub(super) use plan::{BytePlan, cover};
