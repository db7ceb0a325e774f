//! The posterior, its bands and the next test, on synthetic campaigns.

mod bands;
mod campaign;
mod coverage;
mod next_test;
mod sampling;

use flowstress_core::calibration::{Fit, FitOptions, fit};
use flowstress_core::uncertainty::{Posterior, PosteriorOptions, sample};
use flowstress_core::{Material, Model, Test};

use campaign::{Laboratory, Scatter, truth};

/// A fit of the true model to tests of 25 points at these temperatures and rates.
fn campaign_of(model: Model, at: &[(f64, f64)]) -> (Fit, Vec<Test>) {
    let truth = truth(model).unwrap();
    let tests = Laboratory::new(Scatter::Smooth, 0).run(&truth, at, 25).unwrap();
    (fitted(&tests, &truth), tests)
}

fn fitted(tests: &[Test], truth: &Material) -> Fit {
    fit(tests, &truth.metal, &options_for(truth.model()), &()).unwrap()
}

fn options_for(model: Model) -> FitOptions {
    let mut options = FitOptions::default();
    (options.model, options.starts) = (model, 4);
    options
}

fn run_of(chains: usize, warm_up: usize, draws: usize) -> PosteriorOptions {
    let mut options = PosteriorOptions::default();
    (options.chains, options.warm_up, options.draws) = (chains, warm_up, draws);
    options
}

/// The posterior, and the fitted material with its draws.
fn sampled(fit: &Fit, tests: &[Test], options: &PosteriorOptions) -> (Posterior, Material) {
    let posterior = sample(fit, tests, options, &()).unwrap();
    let mut material = fit.material.clone();
    material.draws = Some(posterior.draws.clone());
    (posterior, material)
}
