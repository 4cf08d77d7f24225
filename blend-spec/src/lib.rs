//! Reads Direct3D blend reference pages into a spec table.

#![forbid(unsafe_code)]

mod formula;
mod table;

pub use formula::{Channel, Component, Formula, Input, Logic, Operation, Term, Tuple};
pub use table::{Api, Availability, Constant, Enum, EnumKind, OpenGlConstant, Table};
