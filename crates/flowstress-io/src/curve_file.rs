//! Simulated curves as CSV, SVG or PNG.

use std::fmt::Write;
use std::path::Path;

use flowstress_core::{Curve, Result};

use crate::output;
use crate::plot::{self, Axis, Color, Figure, Panel, Series};

/// A curve, with whatever else belongs in its file.
#[derive(Clone, Copy, Debug)]
pub struct CurveFile<'a> {
    curve: &'a Curve,
    title: &'a str,
    time_s: Option<&'a [f64]>,
    band_mpa: Option<[&'a [f64]; 2]>,
}

impl<'a> CurveFile<'a> {
    /// The curve alone.
    pub fn new(curve: &'a Curve) -> Self {
        Self { curve, title: "", time_s: None, band_mpa: None }
    }

    /// Heads the figure, with the material and the conditions for instance.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Adds the time of each row, for the response to a history.
    #[must_use]
    pub fn with_time(self, time_s: &'a [f64]) -> Self {
        Self { time_s: Some(time_s), ..self }
    }

    /// Adds the edges of a prediction band of the stress.
    #[must_use]
    pub fn with_band(self, low_mpa: &'a [f64], high_mpa: &'a [f64]) -> Self {
        Self { band_mpa: Some([low_mpa, high_mpa]), ..self }
    }

    /// Writes CSV, SVG or PNG, whichever the extension of `path` names.
    pub fn write(&self, path: &Path) -> Result<()> {
        match plot::extension(path).as_str() {
            "csv" => output::write_file(path, self.to_csv()),
            "svg" | "png" => plot::write(path, &self.to_svg()),
            _ => Err(plot::unknown_format(path, ".csv, .svg or .png")),
        }
    }

    /// A header and one row for each point, with every digit that it takes to read a number back.
    pub fn to_csv(&self) -> String {
        let curve = self.curve;
        let columns = [
            ("time_s", self.time_s),
            ("strain", Some(&curve.strain)),
            ("stress_MPa", Some(&curve.stress_mpa)),
            ("plastic_strain", Some(&curve.plastic_strain)),
            ("temperature_K", Some(&curve.temperature_k)),
            ("rho", curve.rho.as_deref()),
            ("chi", curve.chi.as_deref()),
            ("stress_low_MPa", self.band_mpa.map(|[low, _]| low)),
            ("stress_high_MPa", self.band_mpa.map(|[_, high]| high)),
        ];
        let (names, columns): (Vec<&str>, Vec<&[f64]>) =
            columns.into_iter().filter_map(|(name, values)| Some((name, values?))).unzip();
        let mut csv = names.join(",") + "\n";
        for row in 0..curve.strain.len() {
            for column in &columns {
                let _ = column.get(row).map(|value| write!(csv, "{value:?}"));
                csv.push(',');
            }
            csv.pop();
            csv.push('\n');
        }
        csv
    }

    /// The stress-strain curve, and beside it each other quantity that changes.
    pub fn to_svg(&self) -> String {
        let curve = self.curve;
        let strain = ("True strain", &curve.strain[..]);
        let progress = self.time_s.map_or(strain, |time_s| ("Time (s)", time_s));
        // Strains may have been asked for in any order.
        let mut order: Vec<usize> = (0..progress.1.len()).collect();
        order.sort_by(|&a, &b| progress.1[a].total_cmp(&progress.1[b]));
        let ordered = |values: &[f64]| -> Vec<f64> {
            order.iter().filter_map(|&row| values.get(row).copied()).collect()
        };
        let panel = |(title, x): (&str, &[f64]), axis: Axis, y: &[f64]| {
            let (x, y) = (ordered(x), ordered(y));
            let few = (x.len() <= 20).then(|| Series::markers(&x, &y, Color::BLUE));
            Panel::new(Axis::linear(title), axis)
                .with([Series::line(&x, &y, Color::BLUE)])
                .with(few)
        };
        let stress = |against: (&str, &[f64])| {
            let band = self.band_mpa.map(|[low, high]| {
                Series::band(&ordered(against.1), &ordered(low), &ordered(high), Color::BLUE)
                    .labelled("prediction band")
            });
            let axis = Axis::linear("True stress (MPa)").including(0.0);
            panel(against, axis, &curve.stress_mpa).with(band)
        };

        let mut panels = vec![stress(strain)];
        panels.extend(self.time_s.map(|_| stress(progress)));
        let others = [
            (Axis::linear("Temperature (K)"), Some(&curve.temperature_k)),
            (Axis::log("Dislocation density ρ"), curve.rho.as_ref()),
            (Axis::linear("Effective temperature χ"), curve.chi.as_ref()),
        ];
        panels.extend(others.into_iter().filter_map(|(axis, values)| {
            let changing = values.filter(|values| values.iter().any(|value| *value != values[0]));
            Some(panel(progress, axis, changing?))
        }));
        let columns = if panels.len() == 4 { 2 } else { panels.len().min(3) };
        Figure::new("Simulated stress against strain", panels)
            .columns(columns)
            .titled(self.title)
            .to_svg()
    }
}

/// The CSV of a curve alone. [`CurveFile`] adds times and bands.
pub fn to_csv(curve: &Curve) -> String {
    CurveFile::new(curve).to_csv()
}

/// Writes a curve alone, as [`CurveFile::write`] does.
pub fn write(path: &Path, curve: &Curve) -> Result<()> {
    CurveFile::new(curve).write(path)
}
