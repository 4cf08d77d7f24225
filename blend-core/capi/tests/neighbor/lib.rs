//! Another Rust static library, with its own copy of the standard library, for `main.c` to link.

use std::panic::{catch_unwind, resume_unwind};

/// Unwinding needs the symbols that two Rust libraries would otherwise both define.
#[unsafe(no_mangle)]
pub extern "C" fn neighbor_catches_a_panic() -> bool {
    catch_unwind(|| resume_unwind(Box::new(()))).is_err()
}
