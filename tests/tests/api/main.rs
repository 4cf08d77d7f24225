//! The public API, apart from the arithmetic.

mod buffers;
mod compare;
mod descriptions;
#[cfg(feature = "ecosystem")]
mod ecosystem;
mod enums;
mod factor_table;
mod needs;
mod opengl;
mod states;
mod translation;

/// The message of an error that must have happened.
#[track_caller]
fn message<T: std::fmt::Debug>(outcome: Result<T, impl std::error::Error>) -> String {
    outcome.unwrap_err().to_string()
}
