//! The `flowstress` command: parse, call, print.

mod arguments;
mod commands;
mod terminal;

use std::ffi::OsString;

use clap::Parser;
use flowstress_core::ErrorKind;

/// Calibrate a flow-stress model on stress-strain tests, and put it into a finite-element solver.
#[derive(Parser)]
#[command(name = "flowstress", version)]
struct CommandLine {
    #[command(subcommand)]
    command: commands::Command,
}

/// Runs a command line, whose first word is the program, and returns the exit code.
pub fn run(words: impl IntoIterator<Item = OsString>) -> u8 {
    let words: Vec<OsString> = words.into_iter().collect();
    let outcome =
        match CommandLine::try_parse_from(arguments::with_negative_values_attached(&words)) {
            Ok(line) => line.command.run(),
            Err(usage) => {
                let _ = usage.print();
                return if usage.use_stderr() { 2 } else { 0 };
            }
        };
    let Err(error) = outcome else { return 0 };
    terminal::report(&error);
    match error.kind() {
        ErrorKind::Input | ErrorKind::Domain => 2,
        _ => 1,
    }
}
