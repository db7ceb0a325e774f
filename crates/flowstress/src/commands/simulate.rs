//! `flowstress simulate`.

use std::path::{Path, PathBuf};

use flowstress_core::uncertainty::{self, Bands};
use flowstress_core::{
    Error, Heating, Lattice, Loading, Material, Result, TextureFactors, history, rounded, simulate,
};
use flowstress_io::curve_file::CurveFile;
use flowstress_io::quantity::{self, Quantity};
use flowstress_io::{history_file, texture};

use super::average::TextureArgs;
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
    /// A table of time_s with strain or stress_MPa, and perhaps temperature_K, to follow instead
    #[arg(long, value_name = "FILE", conflicts_with_all = ["rate", "strain", "points", "at", "strain_measure"])]
    history: Option<PathBuf>,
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
    /// Leave out the prediction bands that a material with posterior draws gets
    #[arg(long)]
    no_bands: bool,
    /// Write a .csv, .svg or .png file instead of printing CSV
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// An orientation file, or an ideal texture such as fibre-111:10 [default: random grains]
    #[arg(long, help_heading = "Texture")]
    texture: Option<String>,
    /// The direction of the load: a vector in sample axes, RD, TD, ND, or an angle to RD
    #[arg(long, help_heading = "Texture", requires = "texture", default_value = "0,0,1")]
    direction: String,
    /// How the grains share the load: taylor or schmid [default: taylor]
    #[arg(long, help_heading = "Texture", requires = "texture")]
    scheme: Option<String>,
    #[command(flatten)]
    reading: TextureArgs,
}

impl Simulate {
    pub fn run(self) -> Result<()> {
        let material = self.material.load()?;
        let temperature_k =
            Quantity::Temperature.optional("--temperature", self.temperature.as_ref())?;
        if let Some(kelvin) = temperature_k {
            material.metal.require_solid(kelvin).map_err(|error| error.at("--temperature"))?;
        }
        match &self.history {
            Some(path) => self.along_history(material, temperature_k, path),
            None => self.at_constant_rate(material, temperature_k),
        }
    }

    fn at_constant_rate(&self, material: Material, temperature_k: Option<f64>) -> Result<()> {
        let rate_per_s = Quantity::Rate.optional("--rate", self.rate.as_ref())?;
        let (Some(temperature_k), Some(rate_per_s)) = (temperature_k, rate_per_s) else {
            return Err(Error::input("a curve needs both --temperature and --rate")
                .with_hint("give them, as in --temperature 25C --rate 1e-3, or give a --history"));
        };
        let measure = choice("--strain-measure", self.strain_measure.as_deref())?;
        let loading = Loading::new(temperature_k, rate_per_s)
            .with_measure(measure.unwrap_or_default())
            .with_texture(self.texture_factors(material.metal.lattice)?);
        let material = self.adjusted(material, |material| material.at_loading(&loading))?;
        let strains = self.strains()?;
        let curve = simulate(&material, &loading, &strains)?;
        terminal::warn(&curve.warnings);
        let bands = bands_or_warning(uncertainty::bands(&material, &loading, &strains));
        let [kelvin, rate] = [temperature_k, rate_per_s].map(rounded);
        let title = format!("{}, {kelvin} K, {rate} /s", material.name);
        self.deliver(CurveFile::new(&curve).with_bands(&bands).with_title(&title))
    }

    fn along_history(
        &self,
        material: Material,
        temperature_k: Option<f64>,
        path: &Path,
    ) -> Result<()> {
        let history = history_file::read(path)?;
        let own_k = history.temperature_k().map(|programme| programme[0]);
        let Some(start_k) = own_k.or(temperature_k) else {
            return Err(Error::input("the history has no temperature")
                .with_hint("give --temperature, or add a column temperature_K")
                .at(path.display()));
        };
        let material = self.adjusted(material, |material| material.at_temperature(start_k))?;
        let overruled = [
            ("--temperature", temperature_k.is_some_and(|given_k| given_k != start_k)),
            (
                "--heating",
                own_k.is_some()
                    && self.heating.is_given()
                    && material.heating != Heating::Isothermal,
            ),
        ];
        if let Some((option, _)) = overruled.iter().find(|(_, overruled)| *overruled) {
            return Err(Error::input(format!("{} sets the temperature itself", path.display()))
                .with_hint("leave the option out, or remove the file's temperature column")
                .at(option));
        }
        let texture = self.texture_factors(material.metal.lattice)?;
        let response = history::simulate(&material, &history, temperature_k, texture)
            .map_err(|error| error.at(path.display()))?;
        terminal::warn(&response.curve.warnings);
        let bands = bands_or_warning(uncertainty::history_bands(
            &material,
            &history,
            temperature_k,
            texture,
        ));
        let title = format!("{}, {}", material.name, path.display());
        self.deliver(
            CurveFile::new(&response.curve)
                .with_time(&response.time_s)
                .with_bands(&bands)
                .with_title(&title),
        )
    }

    fn texture_factors(&self, lattice: Lattice) -> Result<TextureFactors> {
        let Some(spec) = &self.texture else { return Ok(TextureFactors::RANDOM) };
        let direction =
            texture::parse_direction(&self.direction).map_err(|error| error.at("--direction"))?;
        let scheme = choice("--scheme", self.scheme.as_deref())?.unwrap_or_default();
        let loaded = self.reading.load(spec)?;
        terminal::note(&loaded.notes);
        terminal::warn(loaded.warnings.iter().chain(&loaded.lattice_warning(lattice)));
        texture::factors(&loaded, lattice, direction, scheme)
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
        let mut settings: Vec<_> =
            quantity::parameter_values("--set", &self.set, material.model())?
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
        material.draws.take_if(|_| self.no_bands);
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

/// The curve is of use without its bands, so their failure is only a warning.
fn bands_or_warning(outcome: Result<Option<Bands>>) -> Option<Bands> {
    let warn = |error: &Error| terminal::warn([format!("there is no prediction band: {error}")]);
    let bands = outcome.inspect_err(warn).ok()??;
    terminal::warn(&bands.warnings);
    Some(bands)
}
