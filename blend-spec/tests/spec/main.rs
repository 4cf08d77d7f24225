//! Tests of the library and the command. Only the snapshot depends on the wording of docs-src.

mod advanced;
mod building;
#[cfg(feature = "cli")]
mod commands;
mod comparisons;
mod flattened;
mod formulas;
mod layouts;
mod older_copies;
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
