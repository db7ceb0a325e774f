//! The content of the report on a fit.

use flowstress_core::calibration::Fit;
use flowstress_core::{Material, Result, Test};
use minijinja::{Value, context};

use super::folder::File;
use super::modelled::{Modelled, require_same_tests};
use super::page::{Gallery, Page};
use super::{figures, parameters, readings, tables};
use crate::material_file;
use crate::reading::TestSet;

pub(super) fn page(fit: &Fit, set: &TestSet, command: &str) -> Result<Page> {
    let (material, tests) = (&fit.material, &set.tests[..]);
    let account = account(fit, tests)?;
    let mut gallery = Gallery::default();
    let curves = figures::curves("Measured and modelled stress against strain", tests, &account);
    let origin =
        material.origin.iter().map(|(label, text)| [label.replace('_', " "), text.clone()]);
    let content = context! {
        model => model(material),
        rms_mpa => fit.rms_mpa,
        converged => fit.converged,
        poor => fit.warnings.iter().any(|warning| warning.starts_with("the fit is poor")),
        mean_mpa => mean_mpa(tests),

        steps => fit.work.jacobians,
        free_parameters => fit.free_parameters,
        rank => fit.identifiability.rank,
        scatter_mpa => fit.identifiability.scatter_mpa,
        findings => Value::from_iter(&fit.identifiability.findings),
        origin => origin.map(Value::from).collect::<Value>(),
        tests => account.iter().flatten().map(test_row).collect::<Value>(),
        parameters => parameters::rows(fit),
        initial_states => parameters::initial_states(fit),
        correlations => parameters::correlations(fit),
        curves => gallery.add("curves", &curves),
        residuals => gallery.add("residuals", &figures::residuals(tests, &account)),
        state => figures::state(tests, &account).map(|figure| gallery.add("state", &figure)),
        ..readings::shared(set, material, &fit.warnings, command)
    };
    Ok(Page { template: "fit.html", content, gallery })
}

/// The files beside the page and its figures.
pub(super) fn files(fit: &Fit, set: &TestSet) -> Result<Vec<File>> {
    Ok(vec![
        (material_file::FILE_NAME.into(), material_file::to_toml(&fit.material)?),
        ("curves.csv".into(), tables::fitted_points(fit, &set.tests)?),
    ])
}

/// What the fitted material makes of each test.
pub(super) fn account<'a>(fit: &'a Fit, tests: &'a [Test]) -> Result<Vec<Option<Modelled<'a>>>> {
    require_same_tests(&fit.tests, tests)?;
    let pairs = tests.iter().zip(&fit.tests);
    Ok(pairs.map(|(test, score)| Some(Modelled::new(&fit.material, test, score))).collect())
}

pub(super) fn model(material: &Material) -> Value {
    let model = material.model();
    context! {
        name => model.name(),
        summary => model.summary(),
        dislocation_theory => model.is_dislocation_theory(),
    }
}

fn test_row(modelled: &Modelled) -> Value {
    let Modelled { test, score, .. } = *modelled;
    context! {
        name => &test.name,
        temperature_k => test.loading.temperature_k,
        rate_per_s => test.loading.rate_per_s,
        weight => test.weight,
        points => score.points,
        mean_mpa => mean_mpa(std::slice::from_ref(test)),
        rms_mpa => score.rms_mpa,
        bias_mpa => modelled.residuals_mpa().iter().sum::<f64>() / score.points as f64,
    }
}

/// The mean size of the measured stress, each test counting by its weight.
fn mean_mpa(tests: &[Test]) -> f64 {
    let heaviest = tests.iter().map(|test| test.weight).fold(0.0, f64::max);
    let weights = || tests.iter().map(|test| test.weight / heaviest);
    let means = tests.iter().map(|test| {
        test.stress_mpa().iter().map(|stress| stress.abs()).sum::<f64>()
            / test.strain().len() as f64
    });
    weights().zip(means).map(|(weight, mean)| weight * mean).sum::<f64>() / weights().sum::<f64>()
}
