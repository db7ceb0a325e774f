//! One module for each subcommand.

mod average;
mod compare;
mod completions;
mod data;
mod example;
mod export;
mod fit;
mod inspect;
mod materials;
mod options;
mod score;
mod simulate;
mod summary;
mod uncertainty;

use flowstress_core::Result;

#[derive(clap::Subcommand)]
pub enum Command {
    Example(example::Example),
    Inspect(inspect::Inspect),
    Fit(fit::Fit),
    Compare(compare::Compare),
    Score(score::Score),
    Simulate(simulate::Simulate),
    Export(export::Export),
    Materials(materials::Materials),
    Average(average::Average),
    Completions(completions::Completions),
}

impl Command {
    pub fn run(self, as_typed: &str) -> Result<()> {
        match self {
            Self::Example(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Fit(command) => command.run(as_typed),
            Self::Compare(command) => command.run(as_typed),
            Self::Score(command) => command.run(),
            Self::Simulate(command) => command.run(),
            Self::Export(command) => command.run(),
            Self::Materials(command) => command.run(),
            Self::Average(command) => command.run(),
            Self::Completions(command) => command.run(),
        }
    }
}
