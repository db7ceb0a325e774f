//! `flowstress average`.

use flowstress_core::{Error, Result};

/// Average over grain orientations, random or measured
#[derive(clap::Args)]
pub struct Average {}

impl Average {
    pub fn run(self) -> Result<()> {
        Err(Error::failure("average is not built yet"))
    }
}
