//! The built-in metals, each with the source of its constants.

use crate::Lattice::{Bcc, Fcc, Hcp};
use crate::{Error, Metal, Result, ShearModulus};

const fn varshni(at_zero_mpa: f64, drop_mpa: f64, scale_k: f64) -> ShearModulus {
    ShearModulus::Varshni { at_zero_mpa, drop_mpa, scale_k }
}

/// Steinberg's form, `μ_300 (1 - softening (T - 300))`.
const fn steinberg(at_300_k_mpa: f64, softening_per_k: f64) -> ShearModulus {
    let drop_mpa_per_k = at_300_k_mpa * softening_per_k;
    ShearModulus::Linear { at_zero_mpa: at_300_k_mpa + 300.0 * drop_mpa_per_k, drop_mpa_per_k }
}

const FROM_THE_PAPER: &str = "Modulus and Poisson's ratio: Le, Le and Tran. \
    The rest: the material files of Vaango (bbanerjee/ParSim).";
const IRON_MODULUS: ShearModulus =
    ShearModulus::Linear { at_zero_mpa: 85335.0, drop_mpa_per_k: 34.0 };

static HANDBOOK: [(&str, Metal, &str); 8] = [
    (
        "ofhc-copper",
        Metal::new(Fcc, varshni(51300.0, 3000.0, 165.0), 0.34, 8960.0, 383.0, 1356.0),
        FROM_THE_PAPER,
    ),
    ("armco-iron", Metal::new(Bcc, IRON_MODULUS, 0.29, 7890.0, 452.0, 1811.0), FROM_THE_PAPER),
    (
        "4340-steel",
        Metal::new(Bcc, varshni(85000.0, 10000.0, 298.0), 0.29, 7830.0, 477.0, 1793.0),
        FROM_THE_PAPER,
    ),
    (
        "al-6061",
        Metal::new(Fcc, varshni(28000.0, 4500.0, 294.0), 0.33, 2700.0, 896.0, 855.0),
        "Modulus: the material files of Uintah. The rest: the material database of Payette, quoting MatWeb.",
    ),
    (
        "ti-6al-4v",
        Metal::new(Hcp, steinberg(40000.0, 6.44e-4), 0.342, 4430.0, 526.0, 1873.0),
        "Modulus: lanl/impala; its line reaches zero just below the melting point. \
         The rest: the material database of Payette, quoting MatWeb.",
    ),
    (
        "tantalum",
        Metal::new(Bcc, steinberg(69000.0, 1.3e-4), 0.34, 16690.0, 135.0, 3290.0),
        "The material files of Uintah, citing Steinberg. \
         Poisson's ratio and the melting point are unverified.",
    ),
    (
        "304-stainless",
        Metal::new(Fcc, steinberg(77000.0, 4.5e-4), 0.29, 8000.0, 500.0, 1673.0),
        "Modulus: the material files of Uintah. The rest is unverified.",
    ),
    (
        "nickel",
        Metal::new(Fcc, steinberg(85500.0, 3.26e-4), 0.31, 8908.0, 444.0, 1728.0),
        "Modulus: the material files of Uintah, citing Steinberg. Specific heat: the element table \
         of Molkars/chemistry_calculator. The rest: the materials library of MoDELib.",
    ),
];

impl Metal {
    /// The names of the built-in metals.
    pub fn built_in_names() -> impl Iterator<Item = &'static str> {
        HANDBOOK.iter().map(|entry| entry.0)
    }

    /// A built-in metal.
    pub fn built_in(name: &str) -> Result<Self> {
        let entry = HANDBOOK.iter().find(|entry| entry.0.eq_ignore_ascii_case(name));
        let (name, metal, source) =
            entry.ok_or_else(|| Error::unknown("built-in metal", name, Self::built_in_names()))?;
        Ok(Self { name: (*name).into(), source: (*source).into(), ..metal.clone() })
    }
}
