//! The reference pages and the supplement that `blend-core` is generated from.

#![no_std]

/// The folder that holds `pages/` and `supplement.toml`, where this crate was compiled.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The text of `supplement.toml`, for programs that outlive that folder.
pub const SUPPLEMENT: &str = include_str!("../supplement.toml");
