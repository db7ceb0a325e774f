//! `flowstress simulate`.

use std::path::PathBuf;

use flowstress_core::{Error, Loading, Material, Result, rounded, simulate};
use flowstress_io::curve_file::CurveFile;
use flowstress_io::quantity::{self, Quantity};

use super::options::{HeatingArgs, MaterialArg, choice};
use crate::terminal;

const DEFAULT_STRAIN: f64 = 0.5;
const DEFAULT_POINTS: u32 = 501;
const MOST_POINTS: i64 = 1_000_000;

/// Compute a stress-strain curve at a constant rate, or the response to a load history
#[derive(clap::Args)]
pub struct Simulate {
    #[command(flatten)]
    material: MaterialArg,
    /// The temperature at the start: 298, 25C or 77F
    #[arg(long, value_name = "T")]
    temperature: Option<String>,
    /// The strain rate, in 1/s
    #[arg(long)]
    rate: Option<String>,
    /// The true strain at which the curve ends: 0.5 or 50% [default: 0.5]
    #[arg(long)]
    strain: Option<String>,
    /// The number of evenly spaced rows, from zero strain [default: 501]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(2..=MOST_POINTS))]
    points: Option<u32>,
    /// Rows at just these strains; with --strain or --points, added to the even ones
    #[arg(long, value_name = "STRAINS")]
    at: Option<String>,
    /// Whether the strains and the rate are total or plastic [default: total]
    #[arg(long, value_name = "MEASURE")]
    strain_measure: Option<String>,
    #[command(flatten)]
    heating: HeatingArgs,
    /// The initial effective temperature, in place of the material's
    #[arg(long, value_name = "X")]
    chi_i: Option<String>,
    /// The initial scaled dislocation density, in place of the material's
    #[arg(long, value_name = "X")]
    rho_i: Option<String>,
    /// Another value for a parameter; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Write a .csv, .svg or .png file instead of printing CSV
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Simulate {
    pub fn run(self) -> Result<()> {
        let temperature_k =
            Quantity::Temperature.optional("--temperature", self.temperature.as_ref())?;
        let rate_per_s = Quantity::Rate.optional("--rate", self.rate.as_ref())?;
        let (Some(temperature_k), Some(rate_per_s)) = (temperature_k, rate_per_s) else {
            return Err(Error::input("a curve needs both --temperature and --rate")
                .with_hint("give them, as in --temperature 25C --rate 1e-3, or give a --history"));
        };
        let measure = choice("--strain-measure", self.strain_measure.as_deref())?;
        let loading =
            Loading::new(temperature_k, rate_per_s).with_measure(measure.unwrap_or_default());
        let material =
            self.adjusted(self.material.load()?, |material| material.at_loading(&loading))?;
        material.metal.require_solid(temperature_k).map_err(|error| error.at("--temperature"))?;
        let curve = simulate(&material, &loading, &self.strains()?)?;
        terminal::warn(&curve.warnings);
        let title =
            format!("{}, {} K, {} /s", material.name, rounded(temperature_k), rounded(rate_per_s));
        self.deliver(CurveFile::new(&curve).with_title(&title))
    }

    fn strains(&self) -> Result<Vec<f64>> {
        let listed =
            self.at.as_ref().map(|text| Quantity::Strain.list("--at", text)).transpose()?;
        let end = Quantity::Strain.optional("--strain", self.strain.as_ref())?;
        if let (Some(listed), None, None) = (&listed, end, self.points) {
            return Ok(listed.clone());
        }
        let (end, steps) =
            (end.unwrap_or(DEFAULT_STRAIN), self.points.unwrap_or(DEFAULT_POINTS) - 1);
        // Through text, so that 0.3 is printed as such and not as 0.30000000000000004.
        let tidy = |strain: f64| format!("{strain:.12e}").parse().unwrap_or(strain);
        let even = (0..=steps).map(|step| tidy(end * f64::from(step) / f64::from(steps)));
        let mut strains: Vec<f64> = even.chain(listed.unwrap_or_default()).collect();
        strains.sort_by(f64::total_cmp);
        strains.dedup();
        Ok(strains)
    }

    /// The material with the user's values and heating.
    fn adjusted(
        &self,
        mut material: Material,
        with_one_state: impl Fn(&Material) -> Material,
    ) -> Result<Material> {
        let mut settings: Vec<_> = quantity::assignments("--set", &self.set)?
            .into_iter()
            .map(|pair| ("--set", pair))
            .collect();
        for (option, name, text) in
            [("--chi-i", "chi_i", &self.chi_i), ("--rho-i", "rho_i", &self.rho_i)]
        {
            let Some(value) = Quantity::Number.optional(option, text.as_ref())? else { continue };
            if settings.iter().any(|(_, (set, _))| set == name) {
                return Err(Error::input(format!("--set gives {name} too"))
                    .with_hint("keep one of them")
                    .at(option));
            }
            settings.push((option, (name.into(), value)));
        }
        if material.draws.is_some() && !settings.is_empty() {
            terminal::warn(["there is no prediction band, since the posterior is of other values"]);
        }
        for (option, (name, value)) in settings {
            if matches!(name.as_str(), "chi_i" | "rho_i") {
                material = with_one_state(&material);
            }
            material.set(&name, value).map_err(|error| error.at(option))?;
        }
        self.heating.apply(&mut material.heating, &mut material.heat_fraction)?;
        Ok(material)
    }

    fn deliver(&self, file: CurveFile<'_>) -> Result<()> {
        match &self.output {
            Some(path) => file.write(path),
            None => terminal::print(file.to_csv()),
        }
    }
}
