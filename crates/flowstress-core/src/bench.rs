//! Inner steps that the benchmarks time. They are not part of the promised interface.

use crate::{Error, Loading, Material, Result, curve, prediction};

/// The stresses alone, at ascending strains.
pub fn stresses(material: &Material, loading: &Loading, strains: &[f64]) -> Result<Vec<f64>> {
    curve::stresses(&material.flow("", loading), loading, strains)
}

/// The stresses of the dislocation theory by the stiff solver.
pub fn oracle(material: &Material, loading: &Loading, strains: &[f64]) -> Result<Vec<f64>> {
    curve::oracle(&material.flow("", loading), loading, strains)
}

/// The derivatives of the stresses by all parameters, as a fit computes them.
pub fn jacobian(material: &Material, loading: &Loading, strains: &[f64]) -> Result<Vec<f64>> {
    let free: Vec<usize> = (0..material.model().parameters().len()).collect();
    let (mut stress_mpa, mut jacobian) =
        (vec![0.0; strains.len()], vec![0.0; strains.len() * free.len()]);
    let test = crate::Test::new("", *loading, strains, &stress_mpa)?;
    prediction::trial_jacobian(
        &material.flow("", loading),
        &test,
        &free,
        &mut stress_mpa,
        &mut jacobian,
    )
    .ok_or_else(|| Error::domain("a fit would reject these values"))?;
    Ok(jacobian)
}
