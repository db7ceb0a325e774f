//! The suggested test, in cases whose answer is known.

use flowstress_core::Model;
use flowstress_core::calibration::fit;
use flowstress_core::uncertainty::{NextTestOptions, suggest_next_test};
use flowstress_testing::assert_relative;

use crate::campaign::CONDITIONS;
use crate::campaign_of;

fn within(temperature_k: [f64; 2], rate_per_s: [f64; 2]) -> NextTestOptions {
    let mut options = NextTestOptions::default();
    (options.temperature_k, options.rate_per_s) = (Some(temperature_k), Some(rate_per_s));
    options
}

#[test]
fn tests_at_one_rate_get_the_farthest_other_rate() {
    let at = [298.0, 400.0, 500.0, 600.0, 700.0].map(|kelvin| (kelvin, 0.01));
    let (fit, tests) = campaign_of(Model::JohnsonCook, &at);
    let next = suggest_next_test(&fit, &tests, &within([298.0, 700.0], [0.01, 1e3])).unwrap();
    assert!(next.rate_per_s == 1e3 && next.variance_reduction > 0.8, "{next}");

    let next = suggest_next_test(&fit, &tests, &NextTestOptions::default()).unwrap();
    assert!([0.001, 0.1].contains(&next.rate_per_s), "{next}");
    assert!(next.to_string().ends_with("over 298 to 700 K and 0.001 to 0.1 /s."), "{next}");
}

#[test]
fn tests_at_one_temperature_get_a_hotter_one() {
    for model in [Model::JohnsonCook, Model::Tdt] {
        let (fit, tests) = campaign_of(model, &[0.001, 0.1, 10.0, 1e3].map(|rate| (298.0, rate)));
        let next = suggest_next_test(&fit, &tests, &within([298.0, 900.0], [0.001, 1e3])).unwrap();
        assert!(next.temperature_k > 550.0, "{model}: {next}");
    }
}

#[test]
fn one_more_of_n_like_tests_removes_one_part_in_n_plus_one() {
    let (free, tests) = campaign_of(Model::JohnsonCook, &[(298.0, 1.0); 7]);
    let mut options = free.options.clone();
    options.fixed = [("A", 150.0), ("n", 0.4), ("C", 0.02), ("m", 1.1)]
        .map(|(name, value)| (name.into(), value))
        .into();
    let fit = fit(&tests, &free.material.metal, &options, &()).unwrap();
    let next = suggest_next_test(&fit, &tests, &within([298.0; 2], [1.0; 2])).unwrap();
    assert_relative(next.variance_reduction, 1.0 / 8.0, 0.05);
}

#[test]
fn impossible_limits_are_refused() {
    let (fit, tests) = campaign_of(Model::JohnsonCook, &CONDITIONS);
    for (options, words) in [
        (within([700.0, 300.0], [1.0, 10.0]), "700 is above 300"),
        (within([300.0, 3000.0], [1.0, 10.0]), "melt"),
        (within([300.0, 700.0], [0.0, 10.0]), "strain rate"),
        (within([f64::NAN, 700.0], [1.0, 10.0]), "temperature"),
    ] {
        let error = suggest_next_test(&fit, &tests, &options).unwrap_err();
        assert!(error.message().starts_with("limits of the next test"), "{error}");
        assert!(error.message().contains(words), "{error}");
    }
}
