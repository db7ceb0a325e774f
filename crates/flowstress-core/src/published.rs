//! The three parameter sets of Le, Le and Tran, "Averaging in dislocation mediated plasticity".

use crate::ranges::span;
use crate::{Error, Loading, Material, Metal, Model, Result, TestState};

struct PublishedSet {
    metal: &'static str,
    /// `T_P`, `s`, `chi_0`, `K_chi` and `K_rho`.
    values: [f64; 5],
    /// The rate, temperature, `chi_i` and `rho_i` of each test.
    tests: [[f64; 4]; 3],
    strain: Option<[f64; 2]>,
}

const PUBLISHED: [PublishedSet; 3] = [
    PublishedSet {
        metal: "ofhc-copper",
        values: [65212.0, 0.04242, 0.21122, 10.06969, 1.58631],
        tests: [
            [451.0, 298.0, 0.166, 3.8e-4],
            [449.0, 496.0, 0.176, 7.16e-4],
            [464.0, 732.0, 0.17, 6.18e-4],
        ],
        strain: None,
    },
    PublishedSet {
        metal: "armco-iron",
        values: [68150.0, 0.02901, 0.21322, 14.56249, 8.94699],
        tests: [
            [407.0, 298.0, 0.194, 5e-3],
            [435.0, 500.0, 0.175, 1.24e-3],
            [460.0, 735.0, 0.18, 1.26e-3],
        ],
        strain: None,
    },
    PublishedSet {
        metal: "4340-steel",
        values: [95048.0, 0.05143, 0.28248, 2.43387, 12.38521],
        tests: [
            [570.0, 298.0, 0.207, 5.22e-3],
            [604.0, 500.0, 0.221, 8.06e-3],
            [650.0, 735.0, 0.244, 1.29e-2],
        ],
        strain: Some([0.0, 0.15]),
    },
];

const SOURCE: &str = "Le, Le and Tran, \"Averaging in dislocation mediated plasticity\"; \
    fitted to the tests of Johnson and Cook, Eng. Fract. Mech. 21 (1985) 31";

impl Material {
    /// The names of the published materials.
    pub fn published_names() -> impl Iterator<Item = &'static str> {
        PUBLISHED.iter().map(|set| set.metal)
    }

    /// A published material.
    pub fn published(name: &str) -> Result<Self> {
        let set = PUBLISHED.iter().find(|set| set.metal.eq_ignore_ascii_case(name));
        let set =
            set.ok_or_else(|| Error::unknown("published material", name, Self::published_names()))?;
        let names = Model::Tdt.parameters().iter().map(|parameter| parameter.name);
        let values: Vec<_> = names.zip(set.values).collect();
        let states = (1..).zip(set.tests).map(|(number, [rate, kelvin, chi_i, rho_i])| {
            TestState::new(&format!("test {number}"), &Loading::new(kelvin, rate), chi_i, rho_i)
        });
        let metal = Metal::built_in(set.metal)?;
        let mut material = Self::with_test_states(metal, Model::Tdt, &values, states.collect())?;
        material.ranges.rate_per_s = span(set.tests.iter().map(|test| test[0]));
        material.ranges.temperature_k = span(set.tests.iter().map(|test| test[1]));
        material.ranges.strain = set.strain;
        material.origin.push(("source".into(), SOURCE.into()));
        Ok(material)
    }
}
