//! How a measured curve strays from the true one: a Gaussian process along the test, in four parts
//! of unknown size. The model's own error counts as scatter too.

use std::f64::consts::SQRT_2;

use nalgebra::{SMatrix, SVector};

use super::stretches::{STRETCHES, Stretch, Stretches};

/// One number for each stretch of a test, padded with zeros.
pub(super) type Along = SVector<f64, STRETCHES>;
pub(super) type Square = SMatrix<f64, STRETCHES, STRETCHES>;

/// The name of each part, and the centre of the log-normal prior of its amplitude: a factor on the
/// whole curve, as from a wrong area; an offset, as a share of the mean stress; and as shares of the
/// [`Scale`], a smooth drift along the test and a ripple from one stretch to the next.
pub(super) const PARTS: [(&str, f64); 4] = [
    ("scatter_level", 0.02),
    ("scatter_offset", 0.01),
    ("scatter_drift", 0.015),
    ("scatter_ripple", 0.004),
];
/// The correlation length of the drift, as a share of the test.
const DRIFT_LENGTH: f64 = 0.7;
/// No stretch is trusted to better than this share of the fit's typical error. A model's flaws of
/// shape recur in every test, and would otherwise pass for many precise and independent findings:
/// the posterior would match them by giving up the level of the curves.
const DISTRUST: f64 = 0.5;
/// Nor to better than this share of the stress, however close the fit.
const LEAST_ERROR: f64 = 0.002;

/// The amplitude of each of the [`PARTS`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Amplitudes(pub [f64; PARTS.len()]);

impl Amplitudes {
    /// From entries of the sampled vector, whose prior is the standard normal.
    pub fn of(entries: &[f64]) -> Self {
        Self(std::array::from_fn(|part| PARTS[part].1 * entries[part].exp()))
    }

    /// The standard deviation of a specimen's curve where the true one has this stress.
    pub fn deviation_mpa(self, scale: Scale, stress_mpa: f64) -> f64 {
        let parts = self.0.iter().zip(scale.of_parts(stress_mpa)).map(|(share, mpa)| share * mpa);
        parts.fold(LEAST_ERROR * scale.at(stress_mpa), f64::hypot)
    }
}

/// The stress of which an error is a share. It lies between the stress itself and the mean stress,
/// because errors grow with the stress but do not vanish with it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// The mean stress of all tests.
    pub mean_mpa: f64,
}

impl Scale {
    pub fn at(self, stress_mpa: f64) -> f64 {
        stress_mpa.hypot(self.mean_mpa) / SQRT_2
    }

    /// The stress of which each amplitude is a share.
    fn of_parts(self, stress_mpa: f64) -> [f64; PARTS.len()] {
        [stress_mpa, self.mean_mpa, self.at(stress_mpa), self.at(stress_mpa)]
    }
}

/// What the fit as a whole says about the errors of any one stretch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Errors {
    pub scale: Scale,
    /// As a share of the scale, squared.
    least_variance: f64,
}

impl Errors {
    /// From the stretches of each test, with its weight.
    pub fn of(tests: &[(Stretches, f64)]) -> Self {
        let mean = |value: &dyn Fn(&Stretch) -> f64| {
            let weighted = tests.iter().map(|(Stretches { each, .. }, weight)| {
                weight * each.iter().map(value).sum::<f64>() / each.len() as f64
            });
            weighted.sum::<f64>() / tests.iter().map(|test| test.1).sum::<f64>()
        };
        let scale = Scale { mean_mpa: mean(&|stretch| stretch.measured_mpa.abs()) };
        let misfit = mean(&|Stretch { measured_mpa, fitted_mpa, .. }| {
            ((measured_mpa - fitted_mpa) / scale.at(*fitted_mpa)).powi(2)
        });
        Self { scale, least_variance: LEAST_ERROR.powi(2) + DISTRUST.powi(2) * misfit }
    }
}

/// The covariance of the stretches of one test, in shares of their scales.
pub(super) struct Covariance {
    /// Each part at an amplitude of 1.
    parts: [Square; PARTS.len()],
    /// The variances that do not depend on the amplitudes; 1 for the padding.
    known: Along,
}

impl Covariance {
    pub fn new(stretches: &[Stretch], Errors { scale, least_variance }: Errors) -> Self {
        let correlations = |gap: f64| [1.0, 1.0, matern(gap), f64::from(gap == 0.0)];
        let parts = std::array::from_fn(|part| {
            let size = |at: &Stretch| scale.of_parts(at.fitted_mpa)[part] / scale.at(at.fitted_mpa);
            Square::from_fn(|row, column| match (stretches.get(row), stretches.get(column)) {
                (Some(a), Some(b)) => {
                    size(a) * size(b) * correlations((a.place - b.place).abs())[part]
                }
                _ => 0.0,
            })
        });
        let known = Along::from_fn(|row, _| {
            stretches.get(row).map_or(1.0, |stretch| {
                (stretch.noise_mpa / scale.at(stretch.fitted_mpa)).powi(2) + least_variance
            })
        });
        Self { parts, known }
    }

    /// What each part adds to the covariance.
    pub fn parts(&self, amplitudes: Amplitudes) -> [Square; PARTS.len()] {
        std::array::from_fn(|part| self.parts[part] * amplitudes.0[part].powi(2))
    }

    pub fn whole(&self, amplitudes: Amplitudes) -> Square {
        self.parts(amplitudes).iter().sum::<Square>() + Square::from_diagonal(&self.known)
    }
}

/// Matérn's correlation of order 3/2.
fn matern(gap: f64) -> f64 {
    let reach = 3_f64.sqrt() * gap / DRIFT_LENGTH;
    (1.0 + reach) * (-reach).exp()
}
