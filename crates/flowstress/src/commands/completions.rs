//! `flowstress completions`.

use clap::CommandFactory;
use flowstress_core::Result;

use crate::{CommandLine, terminal};

/// Print the script that lets a shell complete commands and options
#[derive(clap::Args)]
#[command(after_help = "For this bash session:\n  source <(flowstress completions bash)")]
pub struct Completions {
    shell: clap_complete::Shell,
}

impl Completions {
    pub fn run(self) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut CommandLine::command(), "flowstress", &mut script);
        terminal::print(String::from_utf8_lossy(&script))
    }
}
