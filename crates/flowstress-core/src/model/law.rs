//! What a model must supply, and what it is told.

use super::Parameter;
use crate::number::Scalar;
use crate::{Loading, Metal, Ranges, Result};

/// The most internal variables that a model may have.
pub(crate) const INTERNAL_VARIABLES: usize = 2;

/// A material point in plastic flow.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Point<S> {
    pub plastic_strain: S,
    /// The logarithm of the plastic strain rate in 1/s.
    pub ln_rate: S,
    pub temperature_k: S,
    pub internal: [S; INTERNAL_VARIABLES],
}

/// How an internal variable changes with plastic strain.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Evolution<S> {
    pub slope: S,
    /// How fast the slope falls as the variable grows, roughly, and never negative. The variable
    /// settles within a plastic strain of about `1 / damping`, which a long step must respect.
    pub damping: S,
}

/// A model's answer at a [`Point`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Response<S> {
    /// The flow stress: finite, and never negative.
    pub stress_mpa: S,
    pub evolution: [Evolution<S>; INTERNAL_VARIABLES],
}

impl<S: Scalar> Response<S> {
    /// The response of a model with no internal variable.
    pub fn memoryless(stress_mpa: S) -> Self {
        let still = Evolution { slope: S::constant(0.0), damping: S::constant(0.0) };
        Self { stress_mpa, evolution: [still; INTERNAL_VARIABLES] }
    }

    /// The response of a model with one internal variable.
    pub fn hardening(stress_mpa: S, slope: S, damping: S) -> Self {
        let mut response = Self::memoryless(stress_mpa);
        response.evolution[0] = Evolution { slope, damping };
        response
    }
}

/// The response to a plastic strain and the internal variables, at one temperature and plastic rate.
pub(crate) trait FlowCurve<S>: Fn(S, [S; INTERNAL_VARIABLES]) -> Response<S> {}

impl<S, F: Fn(S, [S; INTERNAL_VARIABLES]) -> Response<S>> FlowCurve<S> for F {}

/// A flow-stress model for a metal with random grains. `values` follow the order of `PARAMETERS`.
pub(crate) trait Law {
    /// What it is and whose it is, in one line.
    const SUMMARY: &str;
    const PARAMETERS: &[Parameter];
    /// The number of internal variables, which remember the rates and temperatures of the past.
    const INTERNAL_VARIABLES: usize = 0;

    /// The law at one temperature and plastic rate. What depends on those alone is worked out
    /// here, so that an isothermal curve pays for it once.
    fn flow_curve<S: Scalar>(
        values: &[S],
        metal: &Metal,
        temperature_k: S,
        ln_rate: S,
    ) -> impl FlowCurve<S>;

    fn initial_internal<S: Scalar>(_values: &[S]) -> [S; INTERNAL_VARIABLES] {
        [S::constant(0.0); INTERNAL_VARIABLES]
    }

    /// Suits constants and typical values to a metal, and to the data as far as they are known.
    fn adapt(_parameters: &mut [Parameter], _metal: &Metal, _data: &Ranges) {}

    /// Refuses data on which the model cannot be calibrated.
    fn require_suitable(_metal: &Metal, _data: &Ranges) -> Result<()> {
        Ok(())
    }

    /// Warns of a loading under which the law gives an answer that is not physical.
    fn caution(_values: &[f64], _loading: &Loading) -> Option<String> {
        None
    }

    /// Refuses a point where the flow curve gives only a finite stand-in.
    fn require_domain(_values: &[f64], _at: &Point<f64>) -> Result<()> {
        Ok(())
    }
}

/// The first `N` values, so that a law can name them in one pattern.
#[inline(always)]
pub(super) fn named<S: Copy, const N: usize>(values: &[S]) -> [S; N] {
    *values.first_chunk().expect("values are padded to the most that a model has")
}
