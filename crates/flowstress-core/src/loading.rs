//! The conditions under which a specimen is strained.

use serde::{Deserialize, Serialize};

use crate::error::require_positive;
use crate::{Result, named_enum};

named_enum! {
    /// What becomes of the heat of plastic work.
    #[derive(Default)]
    pub enum Heating as "kind of heating" {
        /// It flows away, and the temperature stays as given.
        #[default]
        Isothermal = "isothermal",
        /// It stays in the specimen.
        Adiabatic = "adiabatic",
        /// Adiabatic from [`Heating::ADIABATIC_FROM_PER_S`], and isothermal below.
        Auto = "auto",
    }
}

impl Heating {
    /// The strain rate from which [`Heating::Auto`] keeps the heat in the specimen.
    pub const ADIABATIC_FROM_PER_S: f64 = 10.0;
    /// The usual share of plastic work that turns into heat, Taylor and Quinney's β.
    pub const DEFAULT_FRACTION: f64 = 0.9;

    /// Whether a test at this rate warms itself.
    pub fn is_adiabatic_at(self, rate_per_s: f64) -> bool {
        self == Self::Adiabatic || (self == Self::Auto && rate_per_s >= Self::ADIABATIC_FROM_PER_S)
    }
}

named_enum! {
    /// Which true strain, and so which strain rate, is meant.
    #[derive(Default)]
    pub enum StrainMeasure as "measure of strain" {
        /// Elastic plus plastic.
        #[default]
        Total = "total",
        /// Plastic only.
        Plastic = "plastic",
    }
}

/// How a textured metal, pulled in one direction, differs from one with random grains.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TextureFactors {
    /// The strength factor f.
    pub strength: f64,
    /// The slip-rate factor g.
    pub slip_rate: f64,
}

impl TextureFactors {
    /// An untextured metal.
    pub const RANDOM: Self = Self { strength: 1.0, slip_rate: 1.0 };

    /// The factors f and g.
    pub fn new(strength: f64, slip_rate: f64) -> Result<Self> {
        require_positive("strength factor", strength, "")?;
        require_positive("slip-rate factor", slip_rate, "")?;
        Ok(Self { strength, slip_rate })
    }
}

/// Straining at one rate, from one temperature.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Loading {
    /// The temperature at the start.
    pub temperature_k: f64,
    /// The rate of the strain that `measure` names.
    pub rate_per_s: f64,
    /// Whether strains are total or plastic.
    pub measure: StrainMeasure,
    /// The effect of texture along the loading direction.
    pub texture: TextureFactors,
}

impl Loading {
    /// Total strain at a constant rate, in a metal with random grains.
    pub fn new(temperature_k: f64, rate_per_s: f64) -> Self {
        let (measure, texture) = (StrainMeasure::Total, TextureFactors::RANDOM);
        Self { temperature_k, rate_per_s, measure, texture }
    }

    /// The same loading with another measure of strain.
    #[must_use]
    pub fn with_measure(self, measure: StrainMeasure) -> Self {
        Self { measure, ..self }
    }

    /// The same loading of a textured metal.
    #[must_use]
    pub fn with_texture(self, texture: TextureFactors) -> Self {
        Self { texture, ..self }
    }

    /// Refuses a temperature or rate that is not above zero.
    pub fn validate(&self) -> Result<()> {
        require_positive("temperature", self.temperature_k, "K")?;
        require_positive("strain rate", self.rate_per_s, "/s")
    }
}
