//! What `fit`, `score` and `compare` share: reading the tests, and the settings of the search.

use std::path::{Path, PathBuf};

use flowstress_core::calibration::{FitOptions, TestScore};
use flowstress_core::{Error, Material, Metal, Result, rounded};
use flowstress_io::quantity::Quantity;
use flowstress_io::reading::{ReadOptions, TestSet, read_tests};
use flowstress_io::{material_file, study};

use super::options::{HeatingArgs, choice};
use crate::table::Table;
use crate::terminal;

#[derive(clap::Args)]
pub struct TestsArgs {
    /// A test list, a long table, or a folder that holds a tests.csv
    tests: PathBuf,
    /// Use exactly the points from this true strain on [default: find the plastic part]
    #[arg(long, value_name = "STRAIN")]
    min_strain: Option<String>,
    /// Use no point beyond this true strain
    #[arg(long, value_name = "STRAIN")]
    max_strain: Option<String>,
}

impl TestsArgs {
    /// Reads the tests, and prints the doubts about them before any long job starts.
    pub fn read(&self, metal: &Metal) -> Result<TestSet> {
        let set = read_tests(&self.tests, metal, &self.options()?)?;
        terminal::warn(&set.warnings);
        Ok(set)
    }

    /// Records in a material which points it was fitted to.
    pub fn record_in(&self, material: &mut Material) -> Result<()> {
        study::record_data(material, &self.tests, &self.options()?);
        Ok(())
    }

    fn options(&self) -> Result<ReadOptions> {
        let mut options = ReadOptions::default();
        options.min_strain = Quantity::Strain.optional("--min-strain", self.min_strain.as_ref())?;
        options.max_strain = Quantity::Strain.optional("--max-strain", self.max_strain.as_ref())?;
        match (options.min_strain.unwrap_or(0.0), options.max_strain) {
            (least, Some(most)) if most <= least => {
                Err(Error::input(format!("no strains lie between {least} and {most}"))
                    .with_hint("give a larger strain than that of --min-strain")
                    .at("--max-strain"))
            }
            _ => Ok(options),
        }
    }
}

#[derive(clap::Args)]
pub struct MetalArg {
    /// The handbook constants: a name from `flowstress materials`, or a file
    #[arg(long)]
    metal: PathBuf,
}

impl MetalArg {
    pub fn load(&self) -> Result<Metal> {
        material_file::load_metal(&self.metal).map_err(|error| error.at("--metal"))
    }
}

#[derive(clap::Args)]
pub struct SearchArgs {
    /// weak, or none for plain least squares [default: weak]
    #[arg(long)]
    prior: Option<String>,
    #[command(flatten)]
    heating: HeatingArgs,
    /// The number of points that the search starts from
    #[arg(long, value_name = "N", help_heading = "Search", default_value_t = FitOptions::default().starts)]
    starts: usize,
    /// The most steps from any one start
    #[arg(long, value_name = "N", help_heading = "Search", default_value_t = FitOptions::default().step_limit)]
    max_steps: usize,
    /// Decides every random choice
    #[arg(long, value_name = "N", help_heading = "Search", default_value_t = FitOptions::default().seed)]
    seed: u64,
}

impl SearchArgs {
    pub fn options(&self) -> Result<FitOptions> {
        let mut options = FitOptions::default();
        options.prior = choice("--prior", self.prior.as_deref())?.unwrap_or(options.prior);
        self.heating.apply(&mut options.heating, &mut options.heat_fraction)?;
        (options.starts, options.step_limit, options.seed) =
            (self.starts, self.max_steps, self.seed);
        Ok(options)
    }
}

/// Refuses a file in the place of the output folder now, and not after a long job.
pub fn require_folder(output: Option<&Path>) -> Result<()> {
    let existing = output.and_then(|folder| folder.ancestors().find(|place| place.exists()));
    existing.filter(|place| !place.is_dir()).map_or(Ok(()), |file| {
        Err(Error::input(format!("{} is a file", file.display()))
            .with_hint("name a folder, since there are several files to write")
            .at("-o"))
    })
}

/// The error of each test with any initial state of its own, and then what was left out.
pub fn describe_tests(set: &TestSet, scores: &[TestScore], fitted: Option<&Material>) -> String {
    let states = fitted.map(Material::test_states).unwrap_or_default();
    let headings = ["test", "T (K)", "rate (1/s)", "points", "RMS (MPa)", "chi_i", "rho_i"];
    let mut table =
        Table::new("<>>>>>>").headed(&headings[..if states.is_empty() { 5 } else { 7 }]);
    for (index, (test, score)) in set.tests.iter().zip(scores).enumerate() {
        let [kelvin, rate] = [test.loading.temperature_k, test.loading.rate_per_s].map(rounded);
        let rms = format!("{:.2}", score.rms_mpa);
        let cells = [test.name.clone(), kelvin, rate, score.points.to_string(), rms];
        let state = states.get(index).map(|state| [state.chi_i, state.rho_i].map(rounded));
        table.row(cells.into_iter().chain(state.into_iter().flatten()));
    }
    format!("{table}{}", describe_left_out(set))
}

pub fn describe_left_out(set: &TestSet) -> String {
    const MOST_ROWS: usize = 12;
    let mut rows = set.readings.iter().flat_map(|reading| {
        reading
            .left_out
            .iter()
            .filter(|left_out| left_out.count > 0)
            .map(|left_out| (&reading.name, left_out))
    });
    let mut table = Table::new("<<");
    for (name, left_out) in rows.by_ref().take(MOST_ROWS) {
        table.row([name, &left_out.to_string()]);
    }
    let more: usize = rows.map(|(_, left_out)| left_out.count).sum();
    if more > 0 {
        table
            .row(["...", &format!("and {more} more, which `inspect`, the report and --json name")]);
    }
    table.under("Left out")
}

/// "1 test" or "9 tests".
pub fn count_tests(set: &TestSet) -> String {
    format!("{} test{}", set.tests.len(), if set.tests.len() == 1 { "" } else { "s" })
}
