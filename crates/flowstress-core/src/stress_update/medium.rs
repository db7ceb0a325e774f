//! The material as a step of plastic flow sees it.

use crate::ShearModulus;
use crate::model::tdt::Theory;
use crate::model::{Flow, INTERNAL_VARIABLES, Point, Response};
use crate::number::{Dual, Real, Scalar};

/// What a step asks of a material.
pub(crate) trait Medium<S> {
    fn respond(&self, at: &Point<S>) -> Response<S>;
    fn initial_internal(&self) -> [S; INTERNAL_VARIABLES];
    fn has_memory(&self) -> bool;
    fn warming_k_per_mpa(&self) -> f64;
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
    pub values: &'a [f64],
    pub shear_modulus: &'a ShearModulus,
    pub warming_k_per_mpa: f64,
    pub start_k: f64,
    /// The shear modulus at `start_k`.
    pub start_shear_mpa: f64,
}

impl Dislocations<'_> {
    #[inline(always)]
    fn theory(&self) -> Theory<Dual<1>> {
        Theory::new(&std::array::from_fn::<_, 7, _>(|index| Dual::constant(self.values[index])))
    }
}

impl Medium<Dual<1>> for Dislocations<'_> {
    #[inline(always)]
    fn respond(&self, at: &Point<Dual<1>>) -> Response<Dual<1>> {
        let (theory, kelvin) = (self.theory(), at.temperature_k);
        let shear_mpa = if kelvin.value == self.start_k && kelvin.gradient == [0.0] {
            Dual::constant(self.start_shear_mpa)
        } else {
            let (shear_mpa, slope) = self.shear_modulus.with_slope(kelvin.value);
            kelvin.chain(shear_mpa, slope)
        };
        theory.respond(theory.s * shear_mpa, theory.t_p / kelvin, at.ln_rate, at.internal)
    }

    fn initial_internal(&self) -> [Dual<1>; INTERNAL_VARIABLES] {
        self.theory().initial
    }

    fn has_memory(&self) -> bool {
        true
    }

    fn warming_k_per_mpa(&self) -> f64 {
        self.warming_k_per_mpa
    }
}
