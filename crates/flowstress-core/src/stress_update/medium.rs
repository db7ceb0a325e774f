//! The material as a step of plastic flow sees it.

use super::Condition;
use crate::ShearModulus;
use crate::model::tdt::{Theory, span};
use crate::model::{Flow, INTERNAL_VARIABLES, Point, Response};
use crate::number::{Dual, Real, Scalar};

/// A metal's flow stress rises by about this share for a unit of the logarithm of its rate.
const USUAL_SENSITIVITY: f64 = 0.01;

/// What a step asks of a material.
pub(crate) trait Medium<S> {
    fn respond(&self, at: &Point<S>) -> Response<S>;
    fn initial_internal(&self) -> [S; INTERNAL_VARIABLES];
    fn has_memory(&self) -> bool;
    fn warming_k_per_mpa(&self) -> f64;

    /// About the slope of the flow stress by the logarithm of the rate. Only first guesses use it.
    #[inline(always)]
    fn sensitivity_mpa(&self, _at: &Condition<f64>, _rate_per_s: f64, flow_mpa: f64) -> f64 {
        USUAL_SENSITIVITY * flow_mpa
    }
}

impl<S: Scalar> Medium<S> for Flow<'_, S> {
    #[inline]
    fn respond(&self, at: &Point<S>) -> Response<S> {
        self.respond(at)
    }

    fn initial_internal(&self) -> [S; INTERNAL_VARIABLES] {
        self.initial_internal()
    }

    fn has_memory(&self) -> bool {
        self.model.has_memory()
    }

    fn warming_k_per_mpa(&self) -> f64 {
        self.warming_k_per_mpa
    }
}

/// The paper's theory alone. It answers as a [`Flow`] does, but is compiled into the step, and
/// reuses the shear modulus of the elastic trial.
pub(super) struct Dislocations<'a> {
    pub theory: Theory<f64>,
    pub shear_modulus: &'a ShearModulus,
    pub warming_k_per_mpa: f64,
    pub start_k: f64,
    /// The shear modulus at `start_k`.
    pub start_shear_mpa: f64,
}

impl Medium<Dual<1>> for Dislocations<'_> {
    #[inline(always)]
    fn respond(&self, at: &Point<Dual<1>>) -> Response<Dual<1>> {
        let (theory, kelvin) = (self.theory.map(Dual::constant), at.temperature_k);
        let shear_mpa = if kelvin.value == self.start_k && kelvin.gradient == [0.0] {
            Dual::constant(self.start_shear_mpa)
        } else {
            let (shear_mpa, slope) = self.shear_modulus.with_slope(kelvin.value);
            kelvin.chain(shear_mpa, slope)
        };
        theory.respond(theory.s * shear_mpa, theory.t_p / kelvin, at.ln_rate, at.internal)
    }

    fn initial_internal(&self) -> [Dual<1>; INTERNAL_VARIABLES] {
        self.theory.initial.map(Dual::constant)
    }

    fn has_memory(&self) -> bool {
        true
    }

    #[inline(always)]
    fn sensitivity_mpa(&self, at: &Condition<f64>, rate_per_s: f64, _flow_mpa: f64) -> f64 {
        let r = at.internal[0];
        self.theory.s * self.start_shear_mpa * r / span(r, rate_per_s.ln()).max(1.0)
    }

    fn warming_k_per_mpa(&self) -> f64 {
        self.warming_k_per_mpa
    }
}

#[cfg(test)]
mod tests {
    use flowstress_testing::assert_relative;

    use super::*;
    use crate::{Material, Model};

    #[test]
    fn the_compiled_theory_answers_as_the_model_does() -> crate::Result<()> {
        let metal = Material::published("ofhc-copper")?.metal;
        let values: Vec<f64> = Model::Tdt.parameters().iter().map(|each| each.typical).collect();
        let flow = Flow::new(Model::Tdt, &values, &metal).map(Dual::<1>::constant);
        let compiled = Dislocations {
            theory: Theory::new(&values),
            shear_modulus: &metal.shear_modulus,
            warming_k_per_mpa: 0.0,
            start_k: 400.0,
            start_shear_mpa: metal.shear_modulus.at_mpa(400.0),
        };
        let start = Condition { plastic_strain: 0.1, temperature_k: 400.0, internal: [0.05, 0.2] };
        let at = |temperature_k| {
            let mut at = start.map(Dual::constant).at(Dual::variable(0.0, 0));
            at.temperature_k = temperature_k;
            at
        };
        let unwarmed = at(Dual::constant(400.0));
        for at in [unwarmed, at(Dual::variable(400.0, 0)), at(Dual::variable(450.0, 0))] {
            let [ours, general] = [compiled.respond(&at), flow.respond(&at)].map(|response| {
                let [storage, disorder] = response.evolution;
                [response.stress_mpa, storage.slope, storage.damping, disorder.slope]
            });
            for (ours, general) in ours.into_iter().zip(general) {
                assert_relative(ours.value, general.value, 1e-13);
                assert_relative(ours.gradient[0], general.gradient[0], 1e-12);
            }
        }
        let exact_mpa = flow.respond(&unwarmed).stress_mpa.gradient[0];
        assert_relative(compiled.sensitivity_mpa(&start, 1.0, f64::NAN), exact_mpa, 1e-12);
        Ok(())
    }
}
