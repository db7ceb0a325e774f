use flowstress_testing::seeded;
use proptest::prelude::*;

use super::batch::Batch;
use super::*;
use crate::number::{Dual, InstructionSet};
use crate::{ErrorKind, Heating, Metal, Model, TextureFactors};

fn largest_error(values: &[f64], exact: &[f64]) -> f64 {
    let errors = values.iter().zip(exact).map(|(value, exact)| (value / exact - 1.0).abs());
    errors.fold(0.0, |largest, error| if error <= largest { largest } else { error.min(f64::MAX) })
}

fn benchmark_strains() -> Vec<f64> {
    (1..=100).map(|point| 0.005 * f64::from(point)).collect()
}

/// Evenly spaced in the logarithm from 2e-5 to 2, so that some fall in any knee.
fn wide_strains() -> Vec<f64> {
    (0..150).rev().map(|point| 2.0 * 1e-5f64.powf(f64::from(point) / 149.0)).collect()
}

fn log_uniform([low, high]: [f64; 2]) -> impl Strategy<Value = f64> {
    (low.ln()..high.ln()).prop_map(f64::exp)
}

#[derive(Debug)]
struct AnyCase {
    model: Model,
    values: Vec<f64>,
    loading: Loading,
    heating: Heating,
}

impl AnyCase {
    fn flow<'a>(&self, metal: &'a Metal) -> Flow<'a, f64> {
        Flow::new(self.model, &self.values, metal).under(&self.loading, self.heating, 0.9)
    }
}

prop_compose! {
    /// The whole of the bounds of `tdt`, or `widths` of its prior widths around the typical values.
    fn any_case(widths: f64)(
        mut values in Model::Tdt.parameters().iter().map(|parameter| {
            let ([low, high], reach) = (parameter.bounds, (widths * parameter.prior_width).exp());
            log_uniform([low.max(parameter.typical / reach), high.min(parameter.typical * reach)])
        }).collect::<Vec<_>>(),
        extension in proptest::option::weighted(0.3, [0.0..1000.0, -1.0..0.3, 0.0..0.5]),
        temperature_k in 20.0..1300.0,
        rate_per_s in log_uniform([1e-6, 1e6]),
        heated in proptest::bool::weighted(0.25),
        plastic in proptest::bool::weighted(0.1),
    ) -> AnyCase {
        values.extend(extension.into_iter().flatten());
        let measure = if plastic { StrainMeasure::Plastic } else { StrainMeasure::Total };
        AnyCase {
            model: if extension.is_some() { Model::TdtExtended } else { Model::Tdt },
            values,
            loading: Loading::new(temperature_k, rate_per_s).with_measure(measure),
            heating: if heated { Heating::Adiabatic } else { Heating::Isothermal },
        }
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn curves_follow_the_oracle_or_say_why_not(case in prop_oneof![any_case(100.0), any_case(1.5)]) {
        let (metal, strains) = (Metal::built_in("4340-steel")?, wide_strains());
        let flow = case.flow(&metal);
        let mut trial = vec![0.0; strains.len()];
        let kept = trial_stresses(&flow, &case.loading, &strains, |point, stress| trial[point] = stress);
        match (stresses(&flow, &case.loading, &strains), oracle(&flow, &case.loading, &strains)) {
            (Ok(result), Ok(exact)) => {
                prop_assert!(largest_error(&result, &exact) < 1e-4, "{:e}", largest_error(&result, &exact));
                prop_assert!(kept.is_none() || largest_error(&trial, &exact) < 2e-3);
            }
            (Err(error), Err(_)) => {
                prop_assert_eq!(error.kind(), ErrorKind::Domain);
                prop_assert!(error.message().contains("do not hold") && kept.is_none(), "{}", error);
            }
            (result, exact) => prop_assert!(false, "{:?} but the oracle {:?}", result.err(), exact.err()),
        }
    }
}

#[test]
fn the_published_tests_take_the_fast_path_in_few_steps() -> Result<()> {
    let strains = benchmark_strains();
    let mut steps = Vec::new();
    for name in Material::published_names() {
        let material = Material::published(name)?;
        for test in material.test_states() {
            let loading = Loading::new(test.temperature_k, test.rate_per_s);
            let flow = material.flow("", &loading);
            let mut sink = States { states: vec![[0.0; VARIABLES]; strains.len()], steps: 0 };
            assert!(
                integrate_explicitly(&flow, &loading, &strains, Purpose::Result, &mut sink)
                    .is_some()
            );
            let fast: Vec<f64> = sink.states.iter().map(|state| state[STRESS]).collect();
            assert!(largest_error(&fast, &oracle(&flow, &loading, &strains)?) < 1.2e-5);
            steps.push(sink.steps);
        }
    }
    assert_eq!(steps, [11, 11, 13, 15, 23, 24, 17, 34, 32]);
    Ok(())
}

#[test]
fn the_oracle_reproduces_a_row_of_the_reference() -> Result<()> {
    let (copper, loading) = (Material::published("ofhc-copper")?, Loading::new(298.0, 451.0));
    let exact = oracle(&copper.flow("", &loading), &loading, &[0.00075, 0.001])?;
    assert!(largest_error(&exact, &[94.626_758_9, 98.769_113_2]) < 2e-7);
    Ok(())
}

#[test]
fn every_instruction_set_agrees_with_single_curves() -> Result<()> {
    let (iron, strains) = (Material::published("armco-iron")?, wide_strains());
    let textured = TextureFactors::new(1.2, 1.2)?;
    // An odd count leaves spare lanes, and the largest `K_rho` need the stiff solver.
    let loadings: Vec<Loading> = (0..37)
        .map(|curve| {
            let loading = Loading::new(80.0 + 25.0 * f64::from(curve), 10f64.powi(curve % 9 - 3));
            if curve % 5 == 0 { loading.with_texture(textured) } else { loading }
        })
        .collect();
    let k_rho: Vec<f64> = (0..37).map(|curve| 1.17f64.powi(curve)).collect();
    let mut iron = iron;
    iron.heating = Heating::Auto;
    for instructions in InstructionSet::supported() {
        let mut batch = Batch::new(&iron, &loadings, &[("K_rho", &k_rho)], &strains)?;
        batch.instructions = instructions;
        let mut rows = vec![0.0; loadings.len() * strains.len()];
        batch.fill(0, &mut rows)?;
        for ((row, loading), &k_rho) in rows.chunks(strains.len()).zip(&loadings).zip(&k_rho) {
            let mut alone = iron.clone();
            alone.set("K_rho", k_rho)?;
            assert!(largest_error(row, &simulate(&alone, loading, &strains)?.stress_mpa) < 1e-8);
        }
    }
    Ok(())
}

/// One test for all models: a new model is covered on the day it is listed.
#[test]
fn derivatives_of_every_model_match_central_differences() -> Result<()> {
    let metal = Metal::built_in("4340-steel")?;
    let strains = [0.0005, 0.02, 0.1, 0.4];
    for &model in Model::ALL {
        let parameters = model.adapted_parameters(&metal, &Default::default());
        let values: Vec<f64> = parameters.iter().map(|parameter| parameter.typical).collect();
        for (heating, measure) in [
            (Heating::Isothermal, StrainMeasure::Total),
            (Heating::Adiabatic, StrainMeasure::Total),
            (Heating::Adiabatic, StrainMeasure::Plastic),
        ] {
            let loading = Loading::new(600.0, 100.0).with_measure(measure);
            let flow = Flow::new(model, &values, &metal).under(&loading, heating, 0.9);
            let middle = stresses(&flow, &loading, &strains)?;
            for (index, parameter) in
                parameters.iter().enumerate().filter(|(_, p)| !p.is_constant())
            {
                let scale = parameter.prior_width
                    * if parameter.logarithmic { parameter.typical } else { 1.0 };
                let shifted = |by: f64| {
                    let mut flow = flow;
                    flow.values[index] += by * scale;
                    stresses(&flow, &loading, &strains)
                };
                let (above, below) = (shifted(1e-4)?, shifted(-1e-4)?);
                let kept = trial_stresses(
                    &flow.differentiated(&[index]),
                    &loading,
                    &strains,
                    |point, stress: Dual<1>| {
                        let (exact, differenced) =
                            (stress.gradient[0] * scale, (above[point] - below[point]) / 2e-4);
                        let allowed = 1e-3 * exact.abs() + 2e-4 * middle[point];
                        assert!(
                            (exact - differenced).abs() <= allowed,
                            "{model} {} {heating}: {exact} against {differenced}",
                            parameter.name
                        );
                    },
                );
                assert!(kept.is_some(), "{model} rejects its typical values");
            }
        }
    }
    Ok(())
}
