//! How a measured curve strays from the true one: a Gaussian process along the test, in three parts
//! of unknown size, each a share of the stress. The model's own error counts as scatter too.

use nalgebra::{SMatrix, SVector};

use super::stretches::{STRETCHES, Stretch};

/// One number for each stretch of a test, padded with zeros.
pub(super) type Along = SVector<f64, STRETCHES>;
pub(super) type Square = SMatrix<f64, STRETCHES, STRETCHES>;

/// The name of each part, and the centre of the log-normal prior of its amplitude: the level of the
/// whole curve, a smooth drift along it, and a ripple from one stretch to the next.
pub(super) const PARTS: [(&str, f64); 3] =
    [("scatter_level", 0.025), ("scatter_drift", 0.015), ("scatter_ripple", 0.004)];
/// The correlation length of the drift, as a share of the test.
const DRIFT_LENGTH: f64 = 0.7;
/// No stretch is trusted further than this, however smooth the record.
const LEAST_RIPPLE: f64 = 0.002;

/// The amplitude of each of the [`PARTS`].
#[derive(Clone, Copy, Debug)]
pub(super) struct Amplitudes(pub [f64; PARTS.len()]);

impl Amplitudes {
    /// From entries of the sampled vector, whose prior is the standard normal.
    pub fn of(entries: &[f64]) -> Self {
        Self(std::array::from_fn(|part| PARTS[part].1 * entries[part].exp()))
    }

    /// The standard deviation of a specimen's curve, as a share of the [`Scale`].
    pub fn total(self) -> f64 {
        self.0.into_iter().fold(LEAST_RIPPLE, f64::hypot)
    }
}

/// The stress of which the scatter is a share: the stress itself, but not less than a floor,
/// because errors do not vanish where the stress does.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    pub floor_mpa: f64,
}

impl Scale {
    pub fn for_mean_stress(mean_mpa: f64) -> Self {
        Self { floor_mpa: mean_mpa / 3.0 }
    }

    pub fn at(self, stress_mpa: f64) -> f64 {
        stress_mpa.abs().max(self.floor_mpa)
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
    pub fn new(stretches: &[Stretch], scale: Scale) -> Self {
        let part = |correlation: fn(f64) -> f64| {
            Square::from_fn(|row, column| match (stretches.get(row), stretches.get(column)) {
                (Some(a), Some(b)) => correlation((a.place - b.place).abs()),
                _ => 0.0,
            })
        };
        let known = Along::from_fn(|row, _| {
            stretches.get(row).map_or(1.0, |stretch| {
                (stretch.noise_mpa / scale.at(stretch.fitted_mpa)).powi(2) + LEAST_RIPPLE.powi(2)
            })
        });
        Self { parts: [part(|_| 1.0), part(matern), part(|gap| f64::from(gap == 0.0))], known }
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
