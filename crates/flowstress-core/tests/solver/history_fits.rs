//! Fits that follow a history. The stresses are synthetic.

use flowstress_core::calibration::{FitOptions, Prior, fit};
use flowstress_core::{History, Loading, Model, Test, TextureFactors, history};
use flowstress_testing::assert_relative;

use crate::materials::changed;

#[test]
fn one_test_with_a_rate_jump_tells_the_rate_sensitivity() {
    let strain: Vec<f64> = (0..=40).map(|row| 0.01 * f64::from(row)).collect();
    let time_s =
        strain.iter().map(|strain| 100.0 * strain.min(0.2) + 0.01 * (strain - 0.2).max(0.0));
    let jump = History::of_strain(time_s.collect(), strain, None).unwrap();
    for model in [Model::Tdt, Model::JohnsonCook] {
        let truth = changed(model, &[]);
        let synthetic = history::simulate(&truth, &jump, Some(298.0), TextureFactors::RANDOM);
        let stress_mpa = &synthetic.unwrap().curve.stress_mpa[1..];
        let test =
            Test::along("jump", Loading::new(298.0, 0.01), jump.clone(), stress_mpa).unwrap();

        let mut options = FitOptions::default();
        (options.model, options.prior) = (model, Prior::None);
        let fitted = fit(&[test], &truth.metal, &options, &()).unwrap();
        assert!(fitted.rms_mpa < 0.05, "{model}: {} MPa", fitted.rms_mpa);

        let name = if model == Model::Tdt { "T_P" } else { "C" };
        let [found, expected] = [&fitted.material, &truth]
            .map(|material| material.parameters().find(|(known, _)| known.name == name).unwrap().1);
        assert_relative(found, expected, 0.02);
    }
}
