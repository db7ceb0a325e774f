//! `flowstress export`.

use flowstress_core::{Error, Result};

/// Write a material card for a finite-element solver
#[derive(clap::Args)]
pub struct Export {}

impl Export {
    pub fn run(self) -> Result<()> {
        Err(Error::failure("export is not built yet"))
    }
}
