//! Synthetic tests made from known parameters, and shorthand for options.

use flowstress_core::calibration::{Fit, FitOptions, fit};
use flowstress_core::{Loading, Material, Metal, Model, Test, simulate};

/// Temperatures in K with rates in 1/s.
pub const VARIED: [(f64, f64); 6] =
    [(298.0, 1e-3), (298.0, 2e3), (450.0, 1.0), (600.0, 1e-2), (600.0, 3e3), (750.0, 1e2)];

pub fn copper() -> Material {
    Material::published("ofhc-copper").unwrap()
}

pub fn steel() -> Metal {
    Metal::built_in("4340-steel").unwrap()
}

pub const JOHNSON_COOK: [(&str, f64); 5] =
    [("A", 800.0), ("B", 500.0), ("n", 0.26), ("C", 0.014), ("m", 1.03)];

pub fn johnson_cook() -> Material {
    Material::new(steel(), Model::JohnsonCook, &JOHNSON_COOK).unwrap()
}

/// Noise-free curves, with evenly spaced points from strain 0.02 to 0.4.
pub fn curves(material: &Material, conditions: &[(f64, f64)], points: usize) -> Vec<Test> {
    let strain: Vec<f64> =
        (0..points).map(|point| 0.02 + 0.38 * point as f64 / (points - 1) as f64).collect();
    let curve = |(index, &(temperature_k, rate_per_s))| {
        let loading = Loading::new(temperature_k, rate_per_s);
        let stress_mpa = simulate(material, &loading, &strain).unwrap().stress_mpa;
        Test::new(&format!("test {index}"), loading, &strain, &stress_mpa).unwrap()
    };
    conditions.iter().enumerate().map(curve).collect()
}

/// The test with each stress replaced by a function of strain and stress.
pub fn distorted(test: &Test, mut change: impl FnMut(f64, f64) -> f64) -> Test {
    let points = test.strain().iter().zip(test.stress_mpa());
    let stress_mpa: Vec<f64> = points.map(|(&strain, &stress)| change(strain, stress)).collect();
    Test::new(&test.name, test.loading, test.strain(), &stress_mpa).unwrap()
}

/// Each test off by its own few percent, as specimens are.
pub fn scattered(tests: &[Test]) -> Vec<Test> {
    let factors = [1.03, 0.98, 1.0, 0.96, 1.02, 1.01].into_iter().cycle();
    let scaled = |(test, factor): (&Test, f64)| distorted(test, |_, stress| stress * factor);
    tests.iter().zip(factors).map(scaled).collect()
}

/// Default options, changed.
pub fn with<Options: Default>(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

pub fn fitted(tests: &[Test], metal: &Metal, change: impl FnOnce(&mut FitOptions)) -> Fit {
    fit(tests, metal, &with(change), &()).unwrap()
}

pub fn value(material: &Material, name: &str) -> f64 {
    material.parameters().find(|(parameter, _)| parameter.name == name).unwrap().1
}

#[track_caller]
pub fn assert_mentions(sentences: &[String], words: &str) {
    assert!(sentences.iter().any(|line| line.contains(words)), "no {words:?} in {sentences:#?}");
}
