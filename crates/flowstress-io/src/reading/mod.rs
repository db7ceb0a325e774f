//! From laboratory files to tests.

mod account;
mod text;

use std::path::Path;

use flowstress_core::{Error, Loading, Metal, Result, Test};
use serde::{Deserialize, Serialize};

pub use account::{Finding, LeftOut, Reading, Trace};
pub(crate) use text::read_text;

/// Which points of every test to use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Use exactly the points from this true strain on. Without it, the plastic part is found.
    pub min_strain: Option<f64>,
    /// Use no point beyond this true strain.
    pub max_strain: Option<f64>,
}

/// Tests ready for calibration, with an account of how they were read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TestSet {
    /// The flow curves.
    pub tests: Vec<Test>,
    /// One for each test, in the same order.
    pub readings: Vec<Reading>,
    /// Every doubt, each with the name of its test or file.
    pub warnings: Vec<String>,
}

/// Reads a test list, a long table, or a folder that holds a `tests.csv`.
pub fn read_tests(path: &Path, metal: &Metal, options: &ReadOptions) -> Result<TestSet> {
    let path = if path.is_dir() { path.join("tests.csv") } else { path.to_owned() };
    let text = read_text(&path)?;
    let mut rows = text.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let names = rows.next().unwrap_or_default();
    let mut set = TestSet::default();
    for row in rows {
        let cell = |name| names.iter().position(|n| *n == name).and_then(|i| row.get(i).copied());
        let needed = |name| cell(name).ok_or_else(|| Error::input(format!("{name} is missing")));
        let number = |name| {
            needed(name)?.parse().map_err(|_| Error::input(format!("{name} is not a number")))
        };
        let file = needed("file")?;
        let loading = Loading::new(number("temperature_K")?, number("strain_rate_per_s")?);
        let strain_unit = if cell("strain_unit") == Some("percent") { 0.01 } else { 1.0 };
        let stress_unit = if cell("stress_unit") == Some("ksi") { 6.894757 } else { 1.0 };
        let (strain, stress): (Vec<f64>, Vec<f64>) = read_text(&path.with_file_name(file))?
            .lines()
            .filter_map(|line| {
                let mut cells = line.split([',', ' ', '\t']).filter(|cell| !cell.is_empty());
                let mut next = || cells.next()?.parse::<f64>().ok();
                Some((next()? * strain_unit, next()? * stress_unit))
            })
            .unzip();
        let (test, mut reading) = from_points(file, loading, &strain, &stress, metal, options)?;
        reading.note = cell("note").unwrap_or_default().into();
        set.tests.push(test);
        set.readings.push(reading);
    }
    Ok(set)
}

/// Treats true strains and stresses as if they had come from a file.
pub fn from_points(
    name: &str,
    loading: Loading,
    strain: &[f64],
    stress_mpa: &[f64],
    metal: &Metal,
    options: &ReadOptions,
) -> Result<(Test, Reading)> {
    let modulus_mpa = metal.young_modulus_mpa(loading.temperature_k);
    let (kept, dropped): (Vec<_>, Vec<_>) =
        strain.iter().copied().zip(stress_mpa.iter().copied()).partition(|&(strain, stress)| {
            strain >= options.min_strain.unwrap_or(stress / modulus_mpa + 0.002)
                && options.max_strain.is_none_or(|most| strain <= most)
        });
    let (x, y): (Vec<_>, Vec<_>) = kept.into_iter().unzip();
    let test = Test::new(name, loading, &x, &y)?;
    let trace =
        |x, y| Trace { x_label: "True strain".into(), y_label: "True stress (MPa)".into(), x, y };
    let reason = "outside the plastic part or the strains asked for".into();
    let reading = Reading {
        name: name.into(),
        file: name.into(),
        rows: strain.len(),
        left_out: vec![LeftOut { count: dropped.len(), reason, points: dropped }],
        raw: trace(strain.to_vec(), stress_mpa.to_vec()),
        kept: trace(x, y),
        ..Reading::default()
    };
    Ok((test, reading))
}
