//! What histories refuse, what they warn of, and what they must survive.

use flowstress_core::{Error, ErrorKind, History, Material, Model, TextureFactors, history};
use flowstress_testing::seeded;
use proptest::prelude::*;

use crate::histories::{followed, strained, stressed};
use crate::materials::{adiabatic, changed, copper, of_every_model, perfectly_plastic};

fn refusal(material: &Material, history: &History, temperature_k: Option<f64>) -> Error {
    history::simulate(material, history, temperature_k, TextureFactors::RANDOM).unwrap_err()
}

#[test]
fn a_bad_row_is_named() {
    type Column = &'static [f64];
    let cases: [(Column, Column, Option<Column>, &str); 8] = [
        (&[0.0, 2.0, 1.0], &[0.0, 0.1, 0.2], None, "row 3: time runs backwards, from 2 s to 1 s"),
        (&[0.0, 1.0, 1.0], &[0.0, 0.1, 0.2], None, "row 3: the strain changes while the time"),
        (&[0.0, f64::NAN], &[0.0, 0.1], None, "row 2: the time is NaN"),
        (&[0.0, 1.0], &[0.0, 250.0], None, "row 2: the strain is 250"),
        (&[0.0, 1.0], &[0.0, 0.1], Some(&[-20.0, 20.0]), "row 1: the temperature is -20 K"),
        (&[0.0, 1.0], &[0.0], None, "a history has 2 times and a column of 1"),
        (&[], &[], None, "a history needs at least two rows"),
        (&[0.0, 1.0], &[0.2, 0.2], None, "the strain is 0.2 throughout"),
    ];
    for (time_s, strain, kelvins, expected) in cases {
        let error = History::of_strain(time_s.into(), strain.into(), kelvins.map(Vec::from));
        let error = error.unwrap_err();
        assert!(error.message().starts_with(expected) && error.hint().is_some(), "{error}");
    }
}

#[test]
fn a_stress_that_the_metal_cannot_carry_is_an_error() {
    let histories =
        [stressed(&[[0.0, 0.0], [10.0, 5000.0]]), stressed(&[[0.0, 5000.0], [1.0, 5000.0]])];
    for material in of_every_model().flat_map(|material| [material.clone(), adiabatic(material)]) {
        for history in &histories {
            let error = refusal(&material, history, Some(298.0));
            assert!(error.message().contains("cannot carry"), "{}: {error}", material.model());
        }
    }
    let error = refusal(&perfectly_plastic(), &histories[0], Some(298.0));
    assert_eq!(error.message(), "0.4 s: the metal cannot carry 200 MPa: its strain runs away");
}

#[test]
fn conditions_outside_the_equations_are_errors() {
    let pull = strained(&[[0.0, 0.0], [1.0, 0.1]]);
    assert!(refusal(&copper(), &pull, None).message().contains("no temperature"));
    assert!(refusal(&copper(), &pull, Some(1400.0)).message().contains("melts"));
    let unstable = changed(Model::HenselSpittel, &[("m3", -0.02)]);
    assert!(refusal(&unstable, &pull, Some(298.0)).message().contains("falls as the rate rises"));
    let error = refusal(&copper(), &strained(&[[0.0, 0.0], [1e-14, 0.1]]), Some(298.0));
    assert_eq!(error.kind(), ErrorKind::Domain);
    assert!(error.message().contains("cannot carry more than"), "{error}");
}

#[test]
fn no_load_gives_no_response() {
    for material in of_every_model() {
        let rest = [[0.0, 0.0], [1e6, 0.0]];
        assert_eq!(followed(&material, &strained(&rest)).stress_mpa, [0.0; 2]);
        assert_eq!(followed(&material, &stressed(&rest)).strain, [0.0; 2]);
    }
}

#[test]
fn a_model_with_no_memory_says_so() {
    for material in of_every_model() {
        let warnings = followed(&material, &strained(&[[0.0, 0.0], [1.0, 0.1]])).warnings;
        let said = warnings.iter().any(|warning| warning.contains("has no memory"));
        assert_eq!(said, !material.model().has_memory());
    }
}

#[test]
fn only_conditions_beyond_the_data_are_warned_of() {
    let steel = Material::published("4340-steel").unwrap();
    let tested = followed(&steel, &strained(&[[0.0, 0.0], [0.1 / 570.0, 0.1]]));
    assert_eq!(tested.warnings, [""; 0]);
    let beyond = followed(&steel, &strained(&[[0.0, 0.0], [10.0, 0.1], [10.0001, 0.0]])).warnings;
    let starts = ["the strain rate 0.01 /s", "the strain 0.18", "the strain rate 1000 /s"];
    assert_eq!(beyond.len(), 3, "{beyond:?}");
    assert!(
        beyond.iter().zip(starts).all(|(warning, start)| warning.starts_with(start)),
        "{beyond:?}"
    );
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_model_follows_any_strain_history(
        legs in prop::collection::vec((-7.0..7.0, -0.3..0.3, any::<bool>(), 20.0..1350.0), 1..5),
        programmed in any::<bool>(),
    ) {
        let (mut time_s, mut strain, mut kelvins) = (vec![0.0], vec![0.0], vec![legs[0].3]);
        for (row, &(decades, change, held, kelvin)) in legs.iter().enumerate() {
            time_s.push(time_s[row] + 10.0_f64.powf(decades));
            strain.push(strain[row] + if held && row > 0 { 0.0 } else { change });
            kelvins.push(kelvin);
        }
        let history = History::of_strain(time_s, strain, programmed.then_some(kelvins)).unwrap();
        for material in of_every_model().map(adiabatic) {
            let kelvin = Some(legs[0].3);
            match history::simulate(&material, &history, kelvin, TextureFactors::RANDOM) {
                Ok(followed) => prop_assert!(followed.curve.stress_mpa.iter().all(|s| s.abs() < 2e4)),
                Err(error) => prop_assert!(false, "{}: {error}", material.model()),
            }
        }
    }
}
