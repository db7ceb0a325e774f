//! One module for each subcommand.

mod average;
mod export;
mod inspect;

use flowstress_core::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Inspect(inspect::Inspect),
    Average(average::Average),
    Export(export::Export),
}

impl Command {
    pub fn run(self) -> Result<()> {
        match self {
            Self::Inspect(command) => command.run(),
            Self::Average(command) => command.run(),
            Self::Export(command) => command.run(),
        }
    }
}
