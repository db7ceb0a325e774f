//! What every model must satisfy.

use flowstress_testing::seeded;
use proptest::prelude::*;

use super::*;
use crate::number::{Dual, Real};

#[test]
fn parameters_are_declared_completely() {
    for &model in Model::ALL {
        let parameters = model.parameters();
        assert!(parameters.len() <= MAX_PARAMETERS && !model.summary().is_empty());
        for (index, parameter) in parameters.iter().enumerate() {
            assert_eq!(
                model.index_of(parameter.name),
                Ok(index),
                "{} is declared twice",
                parameter.name
            );
            assert_eq!(parameter.require_within_bounds(parameter.typical), Ok(()));
            assert!(!parameter.meaning.is_empty());
            assert_eq!(parameter.is_constant(), parameter.prior_width == 0.0);
            assert!(!parameter.logarithmic || parameter.bounds[0] > 0.0);
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Zero strain, no rate, absurd rates, near 0 K and above melting, anywhere within the bounds.
    #[test]
    fn every_model_is_finite_at_the_edges_of_its_domain(
        model in proptest::sample::select(Model::ALL),
        shares in proptest::collection::vec(prop_oneof![Just(0.0), Just(1.0), 0.0..1.0, 0.0..1.0], MAX_PARAMETERS),
        plastic_strain in prop_oneof![Just(0.0), 0.0..5.0],
        ln_rate in prop_oneof![Just(-700.0), -40.0..30.0],
        temperature_k in prop_oneof![Just(1.0), 1.0..3000.0],
    ) {
        let metal = Metal::built_in("ofhc-copper")?;
        let within = |(parameter, share): (&Parameter, f64)| match parameter.bounds {
            _ if parameter.is_constant() => parameter.typical,
            [low, high] if parameter.logarithmic => low * (high / low).powf(share),
            [low, high] => low + share * (high - low),
        };
        let values: Vec<f64> = model.parameters().iter().zip(shares).map(within).collect();
        let all: Vec<usize> = (0..values.len()).collect();
        let flow = Flow::new(model, &values, &metal).differentiated::<MAX_PARAMETERS>(&all);
        let [plastic_strain, ln_rate, temperature_k] = [plastic_strain, ln_rate, temperature_k].map(Dual::constant);
        let response = flow.respond(&Point { plastic_strain, ln_rate, temperature_k, internal: flow.initial_internal() });

        prop_assert!(response.stress_mpa.value >= 0.0 && response.stress_mpa.value.is_finite(), "{:?}", response.stress_mpa);
        prop_assert!(response.stress_mpa.gradient.iter().all(|slope| slope.is_finite()), "{:?}", response.stress_mpa);
        for evolution in response.evolution {
            prop_assert!(evolution.slope.value.is_finite() && evolution.damping.value >= 0.0);
        }
    }
}
