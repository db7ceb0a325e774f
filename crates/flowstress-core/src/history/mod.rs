//! Any load history of a bar.

use serde::{Deserialize, Serialize};

use crate::curve::Purpose;
use crate::model::Flow;
use crate::number::Scalar;
use crate::{Error, Result};

/// Strain, and perhaps temperature, against time; linear between rows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct History {
    time_s: Vec<f64>,
    strain: Vec<f64>,
    temperature_k: Option<Vec<f64>>,
}

impl History {
    /// A history driven by total true strain.
    pub fn of_strain(
        time_s: Vec<f64>,
        strain: Vec<f64>,
        temperature_k: Option<Vec<f64>>,
    ) -> Result<Self> {
        Ok(Self { time_s, strain, temperature_k })
    }

    /// The strain of each row, if strain drives it.
    pub fn strain(&self) -> Option<&[f64]> {
        Some(&self.strain)
    }
}

/// The stress at each row of a history that starts at `temperature_k` unless it gives its own.
pub(crate) fn stresses<S: Scalar>(
    _flow: &Flow<'_, S>,
    _history: &History,
    _temperature_k: f64,
    _purpose: Purpose,
) -> Result<Vec<S>> {
    Err(Error::failure("load histories cannot be followed yet"))
}
