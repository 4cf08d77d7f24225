//! The public API of the enums whose constants are functions, apart from the kernels.

mod advanced;
mod compare_function;

/// The message of an error that must have happened.
#[track_caller]
fn message<T: std::fmt::Debug>(outcome: Result<T, blend_core::Error>) -> String {
    outcome.unwrap_err().to_string()
}
