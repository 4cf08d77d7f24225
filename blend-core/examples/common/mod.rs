//! Pictures, files, text and errors, as every example needs them.

#![allow(dead_code, reason = "each example uses a part")]

pub(crate) mod file;
pub(crate) mod paint;
pub(crate) mod palette;
pub(crate) mod picture;
pub(crate) mod text;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

pub(crate) type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints a run's summary, or its error as a message and not as a data structure.
pub(crate) fn report(outcome: Result<String>) -> ExitCode {
    outcome.and_then(|summary| print(&summary)).map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// `println!` would panic once a reader such as `head` has seen enough.
fn print(summary: &str) -> Result<()> {
    match writeln!(io::stdout(), "{summary}") {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot print: {error}").into())
        }
        _ => Ok(()),
    }
}
