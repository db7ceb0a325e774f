//! What a sampled posterior adds to a fit: bands, diagnostics and the draws for ArviZ.

use flowstress_core::uncertainty::{self, Bands, ChainStatistics, Posterior, Variable};
use flowstress_core::{Loading, Material, Result};
use minijinja::{Value, context};
use serde_json::{Map, json};

use super::modelled::Modelled;
use crate::curve_file::band_edges;

/// The bands of one test, along its model curve and at its measured points.
pub(super) struct TestBands {
    /// The values along the curve come first, and those at the points last.
    bands: Bands,
    along: usize,
    points: usize,
}

impl TestBands {
    /// `None` if the material has no draws.
    pub(super) fn new(material: &Material, modelled: &Modelled) -> Result<Option<Self>> {
        let Modelled { test, curve, .. } = modelled;
        let Loading { temperature_k, texture, .. } = test.loading;
        let bands = match test.history() {
            Some(history) => {
                uncertainty::history_bands(material, history, Some(temperature_k), texture)
            }
            None => uncertainty::bands(
                material,
                &test.loading,
                &[&curve.strain, test.strain()].concat(),
            ),
        };
        let (along, points) = (curve.strain.len(), test.strain().len());
        Ok(bands?.map(|bands| Self { bands, along, points }))
    }

    /// The edges of the bands along the model curve.
    pub(super) fn along_curve(&self) -> [&[f64]; 4] {
        band_edges(&self.bands).map(|edge| &edge[..self.along])
    }

    /// The edges of the bands at a measured point.
    pub(super) fn at_point(&self, point: usize) -> [f64; 4] {
        band_edges(&self.bands).map(|edge| edge[edge.len() - self.points + point])
    }

    pub(super) fn warnings(&self) -> &[String] {
        &self.bands.warnings
    }
}

/// The settings, diagnostics and summary of each variable, for the template.
pub(super) fn summary(posterior: &Posterior) -> Value {
    let variables = posterior.variables.iter().map(|variable| {
        let Variable { name, test, unit, median, interval, r_hat, effective_draws, .. } =
            variable.clone();
        context! { name, test, unit, median, interval, r_hat, effective_draws }
    });
    context! {
        chains => posterior.options.chains,
        draws => posterior.options.draws,
        warm_up => posterior.options.warm_up,
        seed => posterior.options.seed,
        divergences => posterior.divergences,
        converged => posterior.converged,
        variables => variables.collect::<Value>(),
    }
}

/// Every draw, as `arviz.from_json` reads them: by chain, by draw and, for initial states, by test.
pub(super) fn to_json(posterior: &Posterior) -> String {
    let (mut draws, mut dims, mut coords) = (Map::new(), Map::new(), Map::new());
    for Variable { name, test, chains, .. } in &posterior.variables {
        if test.is_none() {
            draws.insert(name.clone(), json!(chains));
        } else if !draws.contains_key(name) {
            let each_test = || posterior.variables.iter().filter(|other| other.name == *name);
            let by_test = chains.iter().enumerate().map(|(chain, values)| {
                let draw =
                    |draw: usize| Vec::from_iter(each_test().map(|own| own.chains[chain][draw]));
                Vec::from_iter((0..values.len()).map(draw))
            });
            draws.insert(name.clone(), by_test.collect());
            dims.insert(name.clone(), json!(["test"]));
            coords.insert("test".into(), each_test().map(|own| own.test.clone()).collect());
        }
    }
    let by_chain = |statistic: fn(&ChainStatistics) -> serde_json::Value| {
        Vec::from_iter(posterior.statistics.iter().map(statistic))
    };
    let content = json!({
        "posterior": draws,
        "sample_stats": {
            "diverging": by_chain(|chain| json!(chain.diverging)),
            "lp": by_chain(|chain| json!(chain.lp)),
            "energy": by_chain(|chain| json!(chain.energy)),
            "acceptance_rate": by_chain(|chain| json!(chain.acceptance_rate)),
            "step_size": by_chain(|chain| json!(chain.step_size)),
            "n_steps": by_chain(|chain| json!(chain.n_steps)),
        },
        "dims": dims,
        "coords": coords,
        "posterior_attrs": {
            "inference_library": "flowstress",
            "inference_library_version": env!("CARGO_PKG_VERSION"),
        },
    });
    format!("{content}\n")
}
