//! `fit` and `score` on synthetic curves.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use flowstress_core::calibration::{FitOptions, InitialState, Prior, Stop, fit, score};
use flowstress_core::{
    ErrorKind, Heating, History, Loading, Material, Model, Progress, Ranges, Test, simulate,
};
use flowstress_testing::assert_relative;

use crate::synthetic::*;

#[test]
fn noise_free_curves_of_the_published_materials_are_fitted_back() {
    for name in ["ofhc-copper", "armco-iron", "4340-steel"] {
        let truth = Material::published(name).unwrap();
        for (truth, state) in [
            (truth.at_temperature(298.0), InitialState::Shared),
            (truth.clone(), InitialState::PerTest),
        ] {
            let result = fitted(&curves(&truth, &VARIED, 30), &truth.metal, |options| {
                (options.prior, options.initial_state) = (Prior::None, Some(state));
            });
            assert!(
                result.converged && result.rms_mpa < 0.02,
                "{name}, {state}: {}",
                result.rms_mpa
            );
            assert_relative(value(&result.material, "T_P"), value(&truth, "T_P"), 0.02);
        }
    }
}

#[test]
fn every_model_is_fitted_back_to_its_own_curves() {
    let (metal, seed_tests) = (copper().metal, curves(&copper(), &VARIED, 20));
    for &model in Model::ALL {
        let plain = |options: &mut FitOptions| {
            (options.model, options.heating) = (model, Heating::Auto);
            options.initial_state = Some(InitialState::Shared);
        };
        let truth = fitted(&seed_tests, &metal, plain).material;
        let result = fitted(&curves(&truth, &VARIED, 20), &metal, |options| {
            plain(options);
            options.prior = Prior::None;
        });
        assert!(result.converged && result.rms_mpa < 0.05, "{model}: {}", result.rms_mpa);
    }
}

#[test]
fn known_parameters_come_back_with_heating() {
    let mut truth = johnson_cook();
    (truth.heating, truth.heat_fraction) = (Heating::Auto, 0.7);
    let result = fitted(&curves(&truth, &VARIED, 20), &steel(), |options| {
        (options.model, options.prior) = (Model::JohnsonCook, Prior::None);
        (options.heating, options.heat_fraction) = (Heating::Auto, 0.7);
    });
    for (name, expected) in JOHNSON_COOK {
        assert_relative(value(&result.material, name), expected, 1e-3);
    }
    assert_eq!((result.material.heating, result.material.heat_fraction), (Heating::Auto, 0.7));
    assert_eq!(result.warnings, [""; 0]);
}

#[test]
fn a_test_may_follow_a_measured_history() {
    let (truth, conditions) = (johnson_cook(), [(298.0, 1e-3), (298.0, 1e3), (700.0, 1.0)]);
    let along_time = |test: &Test| {
        let strain = [&[0.0], test.strain()].concat();
        let time_s = strain.iter().map(|strain| strain / test.loading.rate_per_s).collect();
        let history = History::of_strain(time_s, strain, None).unwrap();
        Test::along(&test.name, test.loading, history, test.stress_mpa()).unwrap()
    };
    let tests: Vec<Test> = curves(&truth, &conditions, 15).iter().map(along_time).collect();
    let result = fitted(&tests, &steel(), |options| {
        (options.model, options.prior, options.starts) = (Model::JohnsonCook, Prior::None, 2);
    });
    assert!(result.rms_mpa < 0.5, "{}", result.rms_mpa);
    assert_relative(value(&result.material, "C"), 0.014, 0.01);
}

#[test]
fn each_test_counts_by_its_weight_and_not_by_its_points() {
    let truth = johnson_cook();
    let shifted = |points, shift_mpa: f64| {
        distorted(&curves(&truth, &[(298.0, 1.0)], points)[0], |_, stress| stress + shift_mpa)
    };
    let mut tests = [shifted(200, 30.0), shifted(5, -40.0)];
    let rated = score(&truth, &tests).unwrap();
    assert_relative(rated.rms_mpa, (0.5f64 * (900.0 + 1600.0)).sqrt(), 1e-9);
    assert_eq!((rated.tests[0].points, rated.tests[1].points), (200, 5));
    assert_relative(rated.tests[1].rms_mpa, 40.0, 1e-9);

    tests[0].weight = 3.0;
    assert_relative(score(&truth, &tests).unwrap().rms_mpa, (4300f64 / 4.0).sqrt(), 1e-9);
    // With only the level free, the fit moves it by the weighted mean of the shifts.
    let result = fitted(&tests, &steel(), |options| {
        (options.model, options.prior) = (Model::JohnsonCook, Prior::None);
        options.fixed = JOHNSON_COOK[1..].iter().map(|&(name, at)| (name.into(), at)).collect();
    });
    assert_relative(value(&result.material, "A") - 800.0, (3.0 * 30.0 - 40.0) / 4.0, 0.02);
}

#[test]
fn the_material_remembers_its_data_and_scores_as_it_fitted() {
    let tests = scattered(&curves(&copper(), &VARIED, 20));
    let result = fitted(&tests, &copper().metal, |_| {});
    assert_eq!((result.material.test_states().len(), result.free_parameters), (6, 17));
    assert_eq!(result.material.ranges, Ranges::of(&tests));
    assert!(result.material.origin.contains(&("prior".into(), "weak".into())));
    let rated = score(&result.material, &tests).unwrap();
    assert_eq!(
        (rated.rms_mpa, rated.tests, rated.warnings),
        (result.rms_mpa, result.tests, vec![])
    );

    let beyond = curves(&copper(), &[(900.0, 1.0), (900.0, 10.0)], 5);
    let warnings = score(&result.material, &beyond).unwrap().warnings;
    assert_mentions(&warnings, "test 0 and test 1: the temperature 900 K is outside");
}

#[test]
fn replicates_keep_their_own_initial_states() {
    let tests = scattered(&curves(&copper(), &[(298.0, 1e3); 2], 20));
    let result = fitted(&tests, &copper().metal, |options| options.prior = Prior::None);
    let shared = fitted(&tests, &copper().metal, |options| {
        (options.prior, options.initial_state) = (Prior::None, Some(InitialState::Shared));
    });
    assert!(result.rms_mpa < 0.2 * shared.rms_mpa, "{} {}", result.rms_mpa, shared.rms_mpa);
}

#[test]
fn fixed_values_stay_exactly_as_given() {
    let tests = curves(&copper(), &VARIED[..3], 20);
    let result = fitted(&tests, &copper().metal, |options| {
        options.fixed = vec![("T_P".into(), 65212.0), ("chi_i".into(), 0.17)];
    });
    assert_eq!((value(&result.material, "T_P"), result.free_parameters), (65212.0, 4 + 3));
    assert!(result.material.test_states().iter().all(|state| state.chi_i == 0.17));

    let result = fitted(&tests, &copper().metal, |options| {
        (options.model, options.fixed) = (Model::JohnsonCook, vec![("rate_ref".into(), 1e-3)]);
    });
    assert_eq!((value(&result.material, "rate_ref"), result.free_parameters), (1e-3, 5));
}

#[test]
fn a_users_start_is_used() {
    let tests = curves(&johnson_cook(), &VARIED, 10);
    let one_step = |start: &[(&str, f64)]| {
        fitted(&tests, &steel(), |options| {
            (options.model, options.prior) = (Model::JohnsonCook, Prior::None);
            (options.starts, options.step_limit) = (1, 1);
            options.start = start.iter().map(|&(name, at)| (name.into(), at)).collect();
        })
    };
    assert!(one_step(&JOHNSON_COOK).rms_mpa < 0.01);
    let unaided = one_step(&[]);
    assert!(unaided.rms_mpa > 1.0);
    assert_eq!((unaided.converged, unaided.stop), (false, Stop::StepLimit));
    assert_mentions(&unaided.warnings, "not converged");
}

#[test]
fn fast_tests_fitted_as_isothermal_are_warned_of() {
    let truth = johnson_cook();
    let warnings = |conditions: &[(f64, f64)], heating| {
        let result = fitted(&curves(&truth, conditions, 40), &steel(), |options| {
            (options.model, options.heating) = (Model::JohnsonCook, heating);
        });
        result.warnings
    };
    // The integrator's own warming, in a metal that the heat does not soften.
    let mut unsoftened = truth.clone();
    unsoftened.set("T_ref", 1000.0).unwrap();
    unsoftened.heating = Heating::Adiabatic;
    let heated = simulate(&unsoftened, &Loading::new(298.0, 2e3), &[0.4]).unwrap();
    let expected =
        format!("test 1 ran fast enough to warm by up to {:.0} K", heated.temperature_k[0] - 298.0);
    assert_mentions(&warnings(&VARIED[..3], Heating::Isothermal), &expected);
    assert_eq!(warnings(&VARIED[..3], Heating::Auto), [""; 0]);
    assert_eq!(warnings(&[(298.0, 1e-3), (500.0, 1.0)], Heating::Isothermal), [""; 0]);
}

#[test]
fn a_poor_fit_says_so_and_names_the_worst_test() {
    let mut tests = curves(&johnson_cook(), &VARIED, 10);
    tests[2] = distorted(&tests[2], |_, stress_mpa| stress_mpa / 6.895);
    let result = fitted(&tests, &steel(), |options| options.model = Model::JohnsonCook);
    assert_mentions(&result.warnings, "largest in test 2");
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    let tests = scattered(&curves(&copper(), &VARIED, 20));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| fitted(&tests, &copper().metal, |options| options.seed = 7))
    });
    assert_eq!(one, three);
    assert_ne!(one.work, fitted(&tests, &copper().metal, |options| options.seed = 8).work);
}

#[test]
fn more_tests_or_points_take_no_more_steps() {
    let work = |copies: usize, points| {
        let tests = scattered(&curves(&copper(), &VARIED.repeat(copies), points));
        let work = fitted(&tests, &copper().metal, |_| {}).work;
        (work.jacobians + work.evaluations) as f64
    };
    let (base, more_tests, more_points) = (work(1, 20), work(10, 20), work(1, 200));
    assert!(more_tests.max(more_points) <= 1.2 * base, "{base} {more_tests} {more_points}");
}

/// Records progress, and cancels after being asked so many times.
pub struct Watcher {
    pub reports: Mutex<Vec<(usize, usize)>>,
    pub asked: AtomicUsize,
    patience: usize,
}

impl Watcher {
    pub fn new(patience: usize) -> Self {
        Self { reports: Mutex::default(), asked: 0.into(), patience }
    }

    #[track_caller]
    pub fn assert_finished(self) {
        let (done, total) = self.reports.into_inner().unwrap().into_iter().max().unwrap();
        assert_eq!(done, total);
    }
}

impl Progress for Watcher {
    fn advance(&self, _stage: &str, done: usize, total: usize) {
        self.reports.lock().unwrap().push((done, total));
    }

    fn cancelled(&self) -> bool {
        self.asked.fetch_add(1, Ordering::Relaxed) >= self.patience
    }
}

#[test]
fn it_shows_progress_and_can_be_cancelled() {
    let (tests, options) = (curves(&copper(), &VARIED, 20), FitOptions::default());
    let watcher = Watcher::new(usize::MAX);
    fit(&tests, &copper().metal, &options, &watcher).unwrap();
    watcher.assert_finished();
    let error = fit(&tests, &copper().metal, &options, &Watcher::new(30)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);
}
