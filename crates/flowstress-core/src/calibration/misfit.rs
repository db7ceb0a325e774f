//! What a fit minimises, as a least-squares problem with one block for each test.

use super::least_squares::{Problem, Shape};
use super::score::{mean_stress_mpa, shares};
use super::{Prior, Unknowns};
use crate::model::MAX_PARAMETERS;
use crate::prediction::{trial_jacobian, trial_stresses};

/// Against the prior, a whole test counts as one observation with this relative error.
const TEST_ERROR: f64 = 0.01;

/// Without the prior, the cost is the number of tests times `(rms / error_mpa)²`.
pub(super) struct Misfit<'a> {
    pub unknowns: &'a Unknowns<'a>,
    /// The error that is assumed of a test.
    pub error_mpa: f64,
    /// For each test, the residual for 1 MPa of difference.
    scales: Vec<f64>,
}

impl<'a> Misfit<'a> {
    pub fn new(unknowns: &'a Unknowns<'a>) -> Self {
        let tests = unknowns.tests;
        let error_mpa = TEST_ERROR * mean_stress_mpa(tests);
        let scales = shares(tests).zip(tests).map(|(share, test)| {
            (share * tests.len() as f64 / test.strain().len() as f64).sqrt() / error_mpa
        });
        Self { unknowns, error_mpa, scales: scales.collect() }
    }

    fn compare_with_test(&self, test: usize, stress_mpa: &mut [f64]) {
        for (stress, measured) in stress_mpa.iter_mut().zip(self.unknowns.tests[test].stress_mpa())
        {
            *stress = (*stress - measured) * self.scales[test];
        }
    }
}

impl Problem for Misfit<'_> {
    fn shape(&self) -> Shape {
        self.unknowns.shape
    }

    fn rows(&self, test: usize) -> usize {
        self.unknowns.tests[test].strain().len()
    }

    fn bounds(&self, variable: usize) -> [f64; 2] {
        self.unknowns.bounds(variable)
    }

    fn ridge(&self) -> f64 {
        f64::from(self.unknowns.options.prior == Prior::Weak)
    }

    fn residuals(&self, point: &[f64], test: usize, residuals: &mut [f64]) -> Option<()> {
        trial_stresses(&self.unknowns.flow(point, test), &self.unknowns.tests[test], residuals)?;
        self.compare_with_test(test, residuals);
        Some(())
    }

    fn jacobian(
        &self,
        point: &[f64],
        test: usize,
        residuals: &mut [f64],
        jacobian: &mut [f64],
    ) -> Option<()> {
        let Unknowns { tests, columns, shape, .. } = self.unknowns;
        let flow = self.unknowns.flow(point, test);
        trial_jacobian(&flow, &tests[test], columns, residuals, jacobian)?;
        self.compare_with_test(test, residuals);
        let mut factors = [0.0; MAX_PARAMETERS];
        for (column, factor) in factors[..columns.len()].iter_mut().enumerate() {
            let variable = shape.variable(test, column);
            *factor = self.unknowns.slope(variable, point[variable]) * self.scales[test];
        }
        for row in jacobian.chunks_exact_mut(columns.len()) {
            row.iter_mut().zip(&factors).for_each(|(entry, factor)| *entry *= factor);
        }
        Some(())
    }
}
