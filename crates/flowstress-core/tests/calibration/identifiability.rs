//! Intervals, rank and findings, against closed forms and simulated campaigns.

use flowstress_core::calibration::{Fit, Prior};
use flowstress_core::{Loading, Model, StrainMeasure, Test};
use flowstress_testing::assert_relative;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

use crate::synthetic::*;

fn johnson_cook_fit(tests: &[Test], prior: Prior) -> Fit {
    fitted(tests, &steel(), |options| {
        (options.model, options.prior, options.starts) = (Model::JohnsonCook, prior, 2);
    })
}

fn width(result: &Fit, variable: usize) -> f64 {
    let [low, high] = result.identifiability.estimates[variable].interval.unwrap();
    high - low
}

/// With n = 1, no rate effect and no warmth, Johnson-Cook is the straight line `A + B strain`.
#[test]
fn a_straight_line_has_the_intervals_of_the_textbook() {
    let loading = Loading::new(298.0, 1.0).with_measure(StrainMeasure::Plastic);
    let line = |shift_mpa: f64| {
        Test::new("line", loading, &[0.1, 0.5], &[600.0 + shift_mpa, 1000.0 + shift_mpa]).unwrap()
    };
    let result = fitted(&[20.0, -20.0, 20.0, -20.0].map(line), &steel(), |options| {
        (options.model, options.prior) = (Model::JohnsonCook, Prior::None);
        options.fixed = vec![("n".into(), 1.0), ("C".into(), 0.0), ("m".into(), 1.0)];
    });
    // Four observations, 20 MPa off, of which two count as absorbed by the fit.
    // The strains have mean 0.3 and deviation 0.2.
    let (mean_square, half_width) = (0.3f64 * 0.3 + 0.2 * 0.2, 1.645 * 20.0 / 2f64.sqrt());
    assert_relative(width(&result, 0), 2.0 * half_width * mean_square.sqrt() / 0.2, 1e-6);
    assert_relative(width(&result, 1), 2.0 * half_width / 0.2, 1e-6);
    assert_relative(result.identifiability.correlations[0][1], -0.3 / mean_square.sqrt(), 1e-6);
    assert_eq!((result.identifiability.rank, result.identifiability.findings), (2, vec![]));
}

#[test]
fn ten_times_the_points_leave_the_intervals_as_they_were() {
    let [sparse, dense] = [100, 1000].map(|points| {
        johnson_cook_fit(
            &scattered(&curves(&johnson_cook(), &VARIED.repeat(4), points)),
            Prior::Weak,
        )
    });
    for variable in 0..5 {
        let ratio = width(&dense, variable) / width(&sparse, variable);
        assert!((0.97..1.15).contains(&ratio), "{variable}: {ratio}");
    }
}

#[test]
fn intervals_cover_the_truth_although_errors_run_along_whole_curves() {
    const CAMPAIGNS: usize = 100;
    let exact = curves(&johnson_cook(), &VARIED.repeat(2), 12);
    let mut random = ChaCha8Rng::seed_from_u64(2010);
    let mut covered = [0; 5];
    for _ in 0..CAMPAIGNS {
        let specimen = |test: &Test| {
            let [level, tilt]: [f64; 2] = [0, 1].map(|_| StandardNormal.sample(&mut random));
            distorted(test, |strain, stress| stress + 20.0 * level + 100.0 * tilt * (strain - 0.2))
        };
        let result = johnson_cook_fit(&exact.iter().map(specimen).collect::<Vec<_>>(), Prior::None);
        for (variable, estimate) in result.identifiability.estimates.iter().enumerate() {
            let [low, high] = estimate.interval.unwrap_or([0.0, f64::INFINITY]);
            covered[variable] += usize::from((low..=high).contains(&JOHNSON_COOK[variable].1));
        }
    }
    assert!(covered.iter().all(|&count| count >= 85), "{covered:?} of {CAMPAIGNS}");
    assert!(covered.iter().any(|&count| count < CAMPAIGNS), "the intervals say nothing");
}

#[test]
fn one_rate_leaves_the_rate_term_open_whatever_the_prior() {
    let tests = curves(&johnson_cook(), &[(298.0, 500.0), (600.0, 500.0), (900.0, 500.0)], 20);
    for prior in [Prior::Weak, Prior::None] {
        let known = johnson_cook_fit(&tests, prior).identifiability;
        assert_eq!(known.rank, 4);
        let open = |name: &str| known.undetermined.contains(&name.into());
        assert_eq!(["A", "B", "C", "m"].map(open), [true, true, true, false]);
        assert_eq!(known.estimates[3].interval, None);
        assert!(known.correlations[0][3] < -0.999);
        assert_mentions(&known.findings, "one rate (500 /s), so C cannot be found");
        assert_mentions(&known.findings, "Only 4 combinations of the 5 values");
    }
}

#[test]
fn one_temperature_leaves_the_softening_open() {
    let tests = curves(&johnson_cook(), &[(298.0, 1e-3), (298.0, 1.0), (298.0, 1e3)], 20);
    let known = johnson_cook_fit(&tests, Prior::Weak).identifiability;
    assert_eq!((known.estimates[3].determined, known.estimates[4].determined), (true, false));
    assert_eq!(known.correlations[4], [0.0, 0.0, 0.0, 0.0, 1.0]);
    assert_mentions(&known.findings, "one temperature (298 K), so m cannot be found");
}

#[test]
fn a_value_on_its_bound_is_flagged() {
    let mut tests = curves(&johnson_cook(), &VARIED, 20);
    for test in tests.iter_mut().filter(|test| test.loading.rate_per_s > 10.0) {
        *test = distorted(test, |_, stress| 0.7 * stress);
    }
    let known = johnson_cook_fit(&tests, Prior::Weak).identifiability;
    let bounded: Vec<_> = known.estimates.iter().filter(|estimate| estimate.at_bound).collect();
    assert_eq!((bounded.len(), bounded[0].name.as_str(), bounded[0].value), (1, "C", 0.0));
    assert_mentions(&known.findings, "C = 0");
}

#[test]
fn an_initial_state_per_test_points_to_compare() {
    let result = fitted(&curves(&copper(), &VARIED[..3], 20), &copper().metal, |_| {});
    let known = result.identifiability;
    assert_mentions(&known.findings, "describes its 3 tests more than it predicts others");
    assert_mentions(&known.findings, "`compare`");
    assert_eq!((known.estimates.len(), known.correlations.len()), (11, 5));
    let (last, state) = (&known.estimates[10], &result.material.test_states()[2]);
    assert_eq!((last.test.as_ref(), last.value), (Some(&state.test), state.rho_i));
}
