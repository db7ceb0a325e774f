//! How far a calibration can be trusted: the posterior, prediction bands and the next test.

use serde::{Deserialize, Serialize};

/// Draws from the posterior of a material's parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Draws {}
