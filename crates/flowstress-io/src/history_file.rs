//! Load histories from tables.

use std::path::Path;

use flowstress_core::{Error, History, Result};

/// Reads `time_s,strain` or `time_s,stress_MPa`, with an optional `temperature_K`.
pub fn read(path: &Path) -> Result<History> {
    let text = crate::reading::read_text(path)?;
    let column = |name: &str| -> Option<Vec<f64>> {
        let index = text.lines().next()?.split(',').position(|cell| cell == name)?;
        text.lines().skip(1).map(|line| line.split(',').nth(index)?.trim().parse().ok()).collect()
    };
    let (time_s, strain) = column("time_s")
        .zip(column("strain"))
        .ok_or_else(|| Error::input("time_s or strain is missing").at(path.display()))?;
    History::of_strain(time_s, strain, column("temperature_K"))
}
