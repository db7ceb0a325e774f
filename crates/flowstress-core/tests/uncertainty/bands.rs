//! Bands from the draws of a material.

use flowstress_core::uncertainty::{Band, bands, history_bands};
use flowstress_core::{ErrorKind, History, Loading, Material, Model, TextureFactors};
use flowstress_testing::assert_relative;

use crate::campaign::CONDITIONS;
use crate::{campaign_of, run_of, sampled};

fn with_draws(model: Model, at: &[(f64, f64)]) -> Material {
    let (fit, tests) = campaign_of(model, at);
    sampled(&fit, &tests, &run_of(1, 60, 200)).1
}

fn width_mpa(band: &Band) -> f64 {
    band.high_mpa[0] - band.low_mpa[0]
}

#[test]
fn the_bands_nest_and_follow_the_order_of_the_strains() {
    let material = with_draws(Model::JohnsonCook, &CONDITIONS);
    let found = bands(&material, &Loading::new(400.0, 5.0), &[0.3, 0.0, 0.1]).unwrap().unwrap();
    let rising = [
        &found.specimen.low_mpa,
        &found.curve.low_mpa,
        &found.median_mpa,
        &found.curve.high_mpa,
        &found.specimen.high_mpa,
    ];
    assert!(rising.windows(2).all(|pair| pair[0][0] < pair[1][0] && pair[0][2] < pair[1][2]));
    assert_eq!([found.specimen.low_mpa[1], found.curve.high_mpa[1]], [0.0; 2]);
    assert!(found.median_mpa[0] > found.median_mpa[2] && found.warnings.is_empty());
}

#[test]
fn the_band_opens_towards_rates_that_were_not_tested() {
    let material = with_draws(Model::JohnsonCook, &[298.0, 400.0, 500.0, 700.0].map(|k| (k, 1.0)));
    let [tested, untested] = [1.0, 1000.0].map(|rate| {
        width_mpa(&bands(&material, &Loading::new(450.0, rate), &[0.2]).unwrap().unwrap().curve)
    });
    assert!(untested > 5.0 * tested, "{untested} against {tested}");
}

#[test]
fn a_history_at_one_rate_has_the_bands_of_that_rate() {
    let material = with_draws(Model::JohnsonCook, &CONDITIONS);
    let plain = bands(&material, &Loading::new(400.0, 0.1), &[0.2]).unwrap().unwrap();
    let along = |history| history_bands(&material, &history, Some(400.0), TextureFactors::RANDOM);
    let found = along(History::of_strain(vec![0.0, 2.0], vec![0.0, 0.2], None).unwrap());
    let found = found.unwrap().unwrap();
    assert_relative(found.curve.low_mpa[1], plain.curve.low_mpa[0], 1e-3);
    assert_relative(found.specimen.high_mpa[1], plain.specimen.high_mpa[0], 1e-3);
    let creep = History::of_stress(vec![0.0, 2.0], vec![0.0, 100.0], None).unwrap();
    assert_eq!(along(creep).unwrap(), None);
}

#[test]
fn states_of_their_own_come_with_a_warning() {
    let material = with_draws(Model::Tdt, &CONDITIONS[..4]);
    let found = bands(&material, &Loading::new(400.0, 5.0), &[0.05]).unwrap().unwrap();
    assert!(found.warnings[0].contains("fit with a shared initial state"));
    assert!(width_mpa(&found.specimen) > width_mpa(&found.curve));
}

#[test]
fn missing_stale_and_oversized_requests_are_told_apart() {
    let (material, loading) =
        (with_draws(Model::JohnsonCook, &CONDITIONS), Loading::new(400.0, 5.0));
    let mut edited = material.clone();
    edited.set("B", 300.0).unwrap();
    assert_eq!(bands(&edited, &loading, &[0.1]).unwrap(), None);
    edited.draws.clone_from(&material.draws);
    for (material, loading, strains, words) in [
        (&edited, loading, vec![0.1], "have changed since"),
        (&material, loading, vec![0.1; 100_001], "100000 points"),
        (&material, loading, vec![f64::NAN], "strain"),
        (&material, Loading::new(-1.0, 5.0), vec![0.1], "temperature"),
    ] {
        let error = bands(material, &loading, &strains).unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.message().contains(words), "{error}");
    }
}
