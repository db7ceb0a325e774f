//! Curves: at a constant rate, along a history, and in batches.

use std::path::PathBuf;

use flowstress_core::uncertainty::{self, Bands};
use flowstress_core::{
    Curve, Error, Heating, History, Loading, Material, Result, history, rounded,
};
use flowstress_io::curve_file::CurveFile;
use flowstress_io::history_file;
use flowstress_io::quantity::Quantity;
use flowstress_io::texture::LoadedTexture;
use pyo3::buffer::PyBuffer;
use pyo3::prelude::*;
use serde::{Deserialize, Serialize};

use crate::call::Call;
use crate::crossing::{Numbers, Outcome, Plain};
use crate::materials::adjusted;
use crate::textures;

const DEFAULT_STRAIN: f64 = 0.5;
const DEFAULT_POINTS: usize = 501;
const MOST_POINTS: usize = 1_000_000;

/// A curve, with whatever else is known along it.
#[derive(Serialize, Deserialize)]
pub struct Simulated {
    title: String,
    curve: Curve,
    time_s: Option<Vec<f64>>,
    bands: Option<Bands>,
}

impl Simulated {
    fn file(&self) -> CurveFile<'_> {
        let file = CurveFile::new(&self.curve).with_bands(&self.bands).with_title(&self.title);
        self.time_s.as_ref().map_or(file, |time_s| file.with_time(time_s))
    }
}

#[pyfunction]
pub fn simulate(
    py: Python<'_>,
    material: Plain<Material>,
    at: Option<Numbers>,
    history: Plain<Option<History>>,
    texture: Plain<Option<LoadedTexture>>,
    call: Call,
) -> Outcome<Plain<Simulated>> {
    let (mut material, history, texture) = (material.0, history.0, texture.0);
    material.draws.take_if(|_| call.flag("no_bands"));
    let has_draws = material.draws.is_some();
    let is_brief = !has_draws && history.is_none() && texture.is_none();
    let work = || {
        let (factors, doubt) = textures::factors(texture.as_ref(), material.metal.lattice, &call)?;
        let temperature_k = call.quantity("temperature", Quantity::Temperature)?;
        let mut title = material.name.clone();
        let (mut curve, time_s, bands) = if let Some(history) = &history {
            let material = for_history(material, history, temperature_k, &call)?;
            let response = history::simulate(&material, history, temperature_k, factors)?;
            let bands = uncertainty::history_bands(&material, history, temperature_k, factors);
            (response.curve, Some(response.time_s), bands)
        } else {
            let loading = loading(temperature_k, &call)?.with_texture(factors);
            let material = adjusted(material, &call, |material| material.at_loading(&loading))?;
            let strains = strains(at.map(|listed| listed.0), &call)?;
            let curve = flowstress_core::simulate(&material, &loading, &strains)?;
            let [kelvin, rate] = [loading.temperature_k, loading.rate_per_s].map(rounded);
            title += &format!(", {kelvin} K, {rate} /s");
            (curve, None, uncertainty::bands(&material, &loading, &strains))
        };
        let is_altered = ["set", "chi_i", "rho_i"].iter().any(|name| call.text(name).is_some());
        curve.warnings.extend(doubt);
        curve.warnings.extend(match &bands {
            Ok(Some(bands)) => bands.warnings.clone(),
            Ok(None) if has_draws && is_altered => {
                vec!["there is no prediction band, since the posterior is of other values".into()]
            }
            Ok(None) => Vec::new(),
            Err(error) => vec![format!("there is no prediction band: {error}")],
        });
        Ok(Plain(Simulated { title, curve, time_s, bands: bands.unwrap_or_default() }))
    };
    // Starting threads would take longer than a plain curve does.
    if is_brief { Ok(py.detach(work)?) } else { call.run(py, |_| work()) }
}

fn loading(temperature_k: Option<f64>, call: &Call) -> Result<Loading> {
    let Some((kelvin, rate)) = temperature_k.zip(call.quantity("rate", Quantity::Rate)?) else {
        return Err(Error::input("a curve needs both a temperature and a rate")
            .with_hint("give them, as in temperature=\"25C\", rate=1e-3, or give a history"));
    };
    Ok(Loading::new(kelvin, rate).with_measure(call.choice("strain_measure")?.unwrap_or_default()))
}

/// The `listed` strains alone, or among the even ones that the keywords ask for.
fn strains(listed: Option<Vec<f64>>, call: &Call) -> Result<Vec<f64>> {
    let end = call.quantity("strain", Quantity::Strain)?;
    let points = call.count_within("points", 2, MOST_POINTS)?;
    if let (Some(listed), None, None) = (&listed, end, points) {
        return Ok(listed.clone());
    }
    let (end, steps) = (end.unwrap_or(DEFAULT_STRAIN), points.unwrap_or(DEFAULT_POINTS) - 1);
    // The command's very strains, which it rounds to print well.
    let tidy = |strain: f64| format!("{strain:.12e}").parse().unwrap_or(strain);
    let mut strains = listed.unwrap_or_default();
    strains.extend((0..=steps).map(|step| tidy(end * step as f64 / steps as f64)));
    strains.sort_by(f64::total_cmp);
    strains.dedup();
    Ok(strains)
}

/// The adjusted material, unless a keyword contradicts the history's own temperatures.
fn for_history(
    material: Material,
    history: &History,
    temperature_k: Option<f64>,
    call: &Call,
) -> Result<Material> {
    let own_k = history.temperature_k().map(|programme| programme[0]);
    let start_k = own_k.or(temperature_k).ok_or_else(|| {
        Error::input("the history has no temperature")
            .with_hint("give the keyword temperature, or add a column temperature_K")
    })?;
    let material = adjusted(material, call, |material| material.at_temperature(start_k))?;
    let heats = material.heating != Heating::Isothermal
        && call.text("heating").or(call.text("heat_fraction")).is_some();
    if own_k.is_some() && (heats || temperature_k.is_some_and(|given_k| given_k != start_k)) {
        return Err(Error::input("the history sets the temperature itself")
            .with_hint("leave out temperature and heating, or the history's temperature column"));
    }
    Ok(material)
}

#[pyfunction]
pub fn read_history(path: PathBuf) -> Outcome<Plain<History>> {
    Ok(Plain(history_file::read(&path)?))
}

#[pyfunction]
pub fn history_of_rows(
    time_s: Numbers,
    load: Numbers,
    load_is_stress: bool,
    temperature_k: Option<Numbers>,
) -> Outcome<Plain<History>> {
    let of_rows = if load_is_stress { History::of_stress } else { History::of_strain };
    Ok(Plain(of_rows(time_s.0, load.0, temperature_k.map(|column| column.0))?))
}

#[pyfunction]
pub fn write_curve(path: PathBuf, simulated: Plain<Simulated>) -> Outcome<()> {
    Ok(simulated.0.file().write(&path)?)
}

#[pyfunction]
pub fn curve_svg(simulated: Plain<Simulated>) -> String {
    simulated.0.file().to_svg()
}

/// Each column has a value for each curve, but for the strains.
#[derive(FromPyObject)]
pub struct Columns(Numbers, Numbers, Vec<(String, Numbers)>, Numbers);

/// Fills `stress_mpa`, a new array that nothing else refers to, and returns any doubt.
#[pyfunction]
pub fn simulate_batch(
    py: Python<'_>,
    material: Plain<Material>,
    columns: Columns,
    texture: Plain<Option<LoadedTexture>>,
    stress_mpa: PyBuffer<f64>,
    call: Call,
) -> Outcome<Option<String>> {
    let Columns(temperatures_k, rates_per_s, parameters, strains) = columns;
    let material = adjusted(material.0, &call, Material::clone)?;
    let measure = call.choice("strain_measure")?.unwrap_or_default();
    let cells = stress_mpa.as_slice_ptr().filter(|_| !stress_mpa.readonly());
    let mut cells = cells.ok_or_else(|| Error::failure("the output array cannot be written"))?;
    #[expect(unsafe_code, reason = "the curves are written straight into NumPy's memory")]
    // SAFETY: the buffer is aligned, contiguous and writable, and is held until this function
    // returns. The one caller has just allocated it, so no other thread can reach it.
    let stress_mpa = unsafe { cells.as_mut() };
    call.run(py, |progress| {
        let (factors, doubt) =
            textures::factors(texture.0.as_ref(), material.metal.lattice, &call)?;
        let loadings: Vec<Loading> = (temperatures_k.0.iter().zip(&rates_per_s.0))
            .map(|(&kelvin, &rate)| Loading::new(kelvin, rate))
            .map(|loading| loading.with_measure(measure).with_texture(factors))
            .collect();
        let parameters: Vec<(&str, &[f64])> =
            parameters.iter().map(|(name, values)| (name.as_str(), &values.0[..])).collect();
        flowstress_core::simulate_batch(
            &material,
            &loadings,
            &parameters,
            &strains.0,
            stress_mpa,
            progress,
        )?;
        Ok(doubt)
    })
}
