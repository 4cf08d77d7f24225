//! The floor of kernels: chooses and runs the one for a state, a format and a call. Arguments are
//! already checked.

mod bits;
mod bytes;
mod calls;
mod codec;
mod floats;
mod job;
mod plan;
mod planes;
mod quad;
mod reading;
mod runs;
mod scalar;
mod slivers;
mod tiles;
mod walk;

pub(crate) use job::{Feed, Inputs, Job, Rows};
pub(crate) use plan::Plan;
