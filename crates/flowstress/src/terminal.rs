//! Results go to standard output; warnings and errors go to standard error.

use std::fmt::Display;
use std::io::{self, Write};

use flowstress_core::{Error, Result};

/// Prints a result as it is. A reader that has stopped listening is no error.
pub fn print(text: impl Display) -> Result<()> {
    let mut out = io::BufWriter::new(io::stdout().lock());
    match write!(out, "{text}").and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::failure(format!("cannot write the result: {cause}")))
        }
        _ => Ok(()),
    }
}

pub fn print_json(value: &serde_json::Value) -> Result<()> {
    print(format_args!("{value:#}\n"))
}

pub fn warn(warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        let _ = writeln!(io::stderr(), "warning: {warning}");
    }
}

pub fn report(error: &Error) {
    let _ = writeln!(io::stderr(), "error: {error}");
}
