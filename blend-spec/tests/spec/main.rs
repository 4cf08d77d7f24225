//! Tests of the library and the command. Only the snapshot depends on the wording of docs-src.

mod building;
#[cfg(feature = "cli")]
mod commands;
mod formulas;
mod layouts;
mod properties;
mod prose;
#[cfg(feature = "cli")]
mod reviewing;
mod saved_files;
mod site_copies;
mod support;
mod table;
#[cfg(feature = "cli")]
mod vendoring;
mod words;
