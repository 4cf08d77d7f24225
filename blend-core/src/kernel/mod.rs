//! The floor of kernels: one table of fast paths, and one pipeline behind it. Arguments are already
//! checked. docs/architecture.md follows a blit through it.

mod bits;
mod bytes;
mod codec;
mod discard;
mod fast;
mod floats;
mod fragments;
mod job;
mod pipeline;
mod plan;
mod recipe;
mod rows;
mod scalar;
mod select;
mod walk;

pub(crate) use discard::{AlphaTest, ColorKey};
pub(crate) use job::{Feed, Inputs, Job};
pub(crate) use plan::{Options, Plan};
pub(crate) use rows::Rows;

/// Unwraps what the checks of a call, or a row of the table, have proved to be there. Indexing
/// would give every place in every kernel its own report, a twentieth of the code.
#[inline(always)]
fn proven<T>(part: Option<T>) -> T {
    match part {
        Some(part) => part,
        None => disproven(),
    }
}

#[cold]
#[inline(never)]
fn disproven() -> ! {
    unreachable!("a kernel is given only what it accepts, and stays inside its rectangle")
}
