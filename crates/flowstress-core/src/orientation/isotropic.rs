//! The paper's means over all slip systems that slip forwards under a pull along axis 3.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use nalgebra::{Matrix3, Vector3};
use serde::{Deserialize, Serialize};

/// A symmetric stress or strain tensor, by rows.
pub type Tensor = [[f64; 3]; 3];

/// The mean of `s·tensor·m` over slip directions s and plane normals m, in closed form.
pub fn mean_resolved_shear(tensor: &Tensor) -> f64 {
    (2.0 * tensor[2][2] - tensor[0][0] - tensor[1][1]) / (3.0 * PI)
}

/// The same mean as [`mean_resolved_shear`], by Gauss-Legendre quadrature over (θ, φ, ω).
pub fn mean_resolved_shear_by_quadrature(tensor: &Tensor) -> f64 {
    let tensor = Matrix3::from_fn(|row, column| tensor[row][column]);
    let (azimuths, twists) = (gauss_legendre(0.0, TAU), gauss_legendre(FRAC_PI_2, 3.0 * FRAC_PI_2));
    let mut integral = 0.0;
    for (theta, theta_weight) in gauss_legendre(0.0, FRAC_PI_2) {
        let (sin_theta, cos_theta) = theta.sin_cos();
        for (phi, phi_weight) in azimuths {
            let (sin_phi, cos_phi) = phi.sin_cos();
            let normal = Vector3::new(sin_theta * cos_phi, sin_theta * sin_phi, cos_theta);
            let downhill = Vector3::new(cos_theta * cos_phi, cos_theta * sin_phi, -sin_theta);
            let level = Vector3::new(-sin_phi, cos_phi, 0.0);
            for (omega, omega_weight) in twists {
                let slip = downhill * omega.cos() + level * omega.sin();
                let weight = sin_theta * theta_weight * phi_weight * omega_weight;
                integral += weight * slip.dot(&(tensor * normal));
            }
        }
    }
    integral / (2.0 * PI * PI)
}

/// Enough nodes to integrate these trigonometric polynomials to rounding error.
const NODES: usize = 20;

/// Nodes and weights on an interval, by Newton's method on the Legendre polynomial.
fn gauss_legendre(from: f64, to: f64) -> [(f64, f64); NODES] {
    let (order, half_width) = (NODES as f64, 0.5 * (to - from));
    let legendre_with_slope = |x: f64| {
        let (lower, value) = (2..=NODES).fold((1.0, x), |(lower, value), degree| {
            let degree = degree as f64;
            (value, ((2.0 * degree - 1.0) * x * value - (degree - 1.0) * lower) / degree)
        });
        (value, order * (x * value - lower) / (x * x - 1.0))
    };
    std::array::from_fn(|index| {
        let guess = (PI * (index as f64 + 0.75) / (order + 0.5)).cos();
        let root = (0..5).fold(guess, |x, _| {
            let (value, slope) = legendre_with_slope(x);
            x - value / slope
        });
        let weight = 2.0 / ((1.0 - root * root) * legendre_with_slope(root).1.powi(2));
        (from + half_width * (1.0 + root), half_width * weight)
    })
}

/// The means that turn a bar's axial stress and strains into those of a slip system.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RandomMeans {
    /// Resolved shear stress over axial stress, `2/(3π)`: the mean Schmid factor.
    pub stress: f64,
    /// Resolved shear strain over axial plastic strain, `1/π`.
    pub plastic_strain: f64,
    /// Resolved shear strain over axial elastic strain, `2(1+ν)/(3π)`.
    pub elastic_strain: f64,
}

impl RandomMeans {
    /// The means in closed form.
    pub fn closed_form(poisson: f64) -> Self {
        Self::by(mean_resolved_shear, poisson)
    }

    /// The means by quadrature.
    pub fn by_quadrature(poisson: f64) -> Self {
        Self::by(mean_resolved_shear_by_quadrature, poisson)
    }

    fn by(mean: impl Fn(&Tensor) -> f64, poisson: f64) -> Self {
        Self {
            stress: mean(&axial(0.0)),
            plastic_strain: mean(&axial(-0.5)),
            elastic_strain: mean(&axial(-poisson)),
        }
    }

    /// The α that makes the mean shear stress `2μ` times the mean elastic shear strain.
    pub fn geometric_factor(&self) -> f64 {
        2.0 * self.elastic_strain / self.stress
    }
}

/// The factor α in `σ = α μ (ε - ε_p)` for random grains. It comes to `2(1+ν)`.
pub fn geometric_factor(poisson: f64) -> f64 {
    RandomMeans::closed_form(poisson).geometric_factor()
}

/// One along axis 3, and `lateral` along the others.
pub(super) fn axial(lateral: f64) -> Tensor {
    [[lateral, 0.0, 0.0], [0.0, lateral, 0.0], [0.0, 0.0, 1.0]]
}
