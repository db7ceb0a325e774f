//! `flowstress inspect`.

use flowstress_core::{Error, Result};

/// Show how a test file is read, or draft a test list for a folder
#[derive(clap::Args)]
pub struct Inspect {}

impl Inspect {
    pub fn run(self) -> Result<()> {
        Err(Error::failure("inspect is not built yet"))
    }
}
