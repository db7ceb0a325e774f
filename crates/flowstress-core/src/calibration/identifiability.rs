//! What the tests alone, without any prior, say about the fitted values.
//!
//! Each test counts as one observation, its points sharing that weight. To first order this bounds
//! the covariance from above however the errors along a curve hang together, and it makes the
//! intervals independent of how densely a curve was logged.

use serde::{Deserialize, Serialize};

use super::findings;
use super::least_squares::{Arrow, Problem, Quadratic};
use super::misfit::Misfit;

/// The half-width of a 90 % interval, in standard deviations.
const HALF_WIDTH: f64 = 1.645;
/// A value is undetermined when the tests leave it this share of the width of its weak prior.
const UNDETERMINED_DEVIATION: f64 = 0.5;
/// A fit absorbs about this many tests' errors: in the level, and its trends with rate and warmth.
const ABSORBED_TESTS: f64 = 3.0;
/// A direction with less than this share of the largest curvature does not count to the rank.
const FLAT: f64 = 1e-12;

/// How well the tests determine a fit.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Identifiability {
    /// Every fitted value: those in common first, then each test's initial state.
    pub estimates: Vec<Estimate>,
    /// The correlations of the values in common, in the order of `estimates`.
    pub correlations: Vec<Vec<f64>>,
    /// The rank of the Jacobian: how many combinations of the values change the curves at all.
    pub rank: usize,
    /// The error of a test that the intervals assume: somewhat more than the fit's RMS, and at
    /// least 1 % of the mean stress.
    pub scatter_mpa: f64,
    /// The parameters that the tests do not fix. An initial state is named if any test's is open.
    pub undetermined: Vec<String>,
    /// The same in plain sentences, with the causes.
    pub findings: Vec<String>,
}

/// One fitted value.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The name of the parameter.
    pub name: String,
    /// The test whose initial state this is; `None` for a value in common.
    pub test: Option<String>,
    /// The fitted value.
    pub value: f64,
    /// A cautious 90 % interval within the bounds; `None` if the tests rule out no allowed value.
    pub interval: Option<[f64; 2]>,
    /// Whether the value lies on one of its bounds.
    pub at_bound: bool,
    /// Whether the tests fix it.
    pub determined: bool,
}

/// The covariance of the unknowns, enormous along the directions that change no curve.
pub(super) struct Spread {
    curvature: Arrow,
    covariance: Arrow,
    /// The variance along such a direction.
    flat_variance: f64,
    /// The square of the scatter over the error that the misfit assumes.
    inflation: f64,
}

impl Spread {
    /// The spread at a point, for tests that scatter by this much.
    pub fn new(misfit: &Misfit, point: &[f64], scatter_mpa: f64) -> Option<Self> {
        let curvature = curvature(misfit, point)?;
        let floor = FLAT * curvature.largest_diagonal().max(1.0);
        let (covariance, flat_variance) = (curvature.inverse(floor)?, floor.recip());
        let inflation = (scatter_mpa / misfit.error_mpa).powi(2);
        Some(Self { curvature, covariance, flat_variance, inflation })
    }

    /// The share of each common value's prior variance that other tests would remove, beyond
    /// what repeating the present ones would. The prior keeps hopeless directions out of it.
    pub fn gains_from(&self, others: &Misfit, point: &[f64]) -> Option<Vec<f64>> {
        let covariance_with = |more: Arrow| more.plus(&self.curvature).inverse(self.inflation);
        let repeated = covariance_with(self.curvature.clone())?;
        let varied = covariance_with(curvature(others, point)?)?;
        let gain =
            |variable| self.inflation * (repeated.diagonal(variable) - varied.diagonal(variable));
        Some((0..others.shape().shared).map(gain).collect())
    }

    /// The standard deviation of a variable, in widths of its prior.
    pub fn deviation(&self, variable: usize) -> f64 {
        (self.inflation * self.covariance.diagonal(variable)).sqrt()
    }

    /// The share of a variable's own direction that changes no curve.
    pub fn flat_share(&self, variable: usize) -> f64 {
        self.covariance.diagonal(variable) / self.flat_variance
    }

    /// The correlation of two of the variables in common.
    pub fn correlation(&self, first: usize, second: usize) -> f64 {
        let variances = self.covariance.diagonal(first) * self.covariance.diagonal(second);
        (self.covariance.entry(0, first, second) / variances.sqrt()).clamp(-1.0, 1.0)
    }
}

/// The RMS understates the scatter, because the fit has absorbed some of it.
fn scatter_mpa(misfit: &Misfit, rms_mpa: f64) -> f64 {
    let tests = misfit.shape().blocks as f64;
    let absorbed = ABSORBED_TESTS.min(0.5 * tests);
    (rms_mpa * (tests / (tests - absorbed)).sqrt()).max(misfit.error_mpa)
}

fn curvature(misfit: &Misfit, point: &[f64]) -> Option<Arrow> {
    let mut quadratic = Quadratic::new(misfit);
    quadratic.expand(misfit, point).map(|()| quadratic.curvature)
}

impl Identifiability {
    pub(super) fn at(misfit: &Misfit, point: &[f64], rms_mpa: f64) -> Self {
        let (shape, scatter_mpa) = (misfit.shape(), scatter_mpa(misfit, rms_mpa));
        let spread = Spread::new(misfit, point, scatter_mpa);
        let estimates = (0..shape.variables()).map(|variable| {
            let deviation =
                spread.as_ref().map_or(f64::INFINITY, |known| known.deviation(variable));
            Estimate::new(misfit, variable, point[variable], deviation)
        });
        let mut result = Self {
            estimates: estimates.collect(),
            correlations: Vec::new(),
            rank: 0,
            scatter_mpa,
            undetermined: Vec::new(),
            findings: Vec::new(),
        };
        for estimate in result.estimates.iter().filter(|estimate| !estimate.determined) {
            if !result.undetermined.contains(&estimate.name) {
                result.undetermined.push(estimate.name.clone());
            }
        }
        let Some(spread) = spread else {
            result.findings.push("The model has no derivatives here, so no intervals.".into());
            return result;
        };
        let flat: f64 = (0..shape.variables()).map(|variable| spread.flat_share(variable)).sum();
        result.rank = shape.variables().saturating_sub(flat.round() as usize);
        result.correlations = (0..shape.shared)
            .map(|row| (0..shape.shared).map(|column| spread.correlation(row, column)).collect())
            .collect();
        result.findings = findings::explain(&result, misfit, point, &spread);
        result
    }
}

impl Estimate {
    fn new(misfit: &Misfit, variable: usize, entry: f64, deviation: f64) -> Self {
        let (unknowns, shape) = (misfit.unknowns, misfit.shape());
        let (parameter, value) = (unknowns.parameter(variable), unknowns.value(variable, entry));
        let reach = [-HALF_WIDTH, HALF_WIDTH].map(|half_width| half_width * deviation);
        let interval = reach.map(|offset| unknowns.value(variable, entry + offset));
        let interval = (interval != parameter.bounds).then_some(interval);
        let test = &unknowns.tests[shape.locate(variable).0];
        Self {
            name: parameter.name.into(),
            test: (variable >= shape.shared).then(|| test.name.clone()),
            value,
            interval,
            at_bound: parameter.bounds.contains(&value),
            determined: interval.is_some() && deviation < UNDETERMINED_DEVIATION,
        }
    }
}
