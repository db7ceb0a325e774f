//! Averages over grain orientations.

/// The factor α in `σ = α μ (ε - ε_p)` for random grains.
pub fn geometric_factor(poisson: f64) -> f64 {
    2.0 * (1.0 + poisson)
}
