//! What a material point remembers, and its order among a solver's state variables.

/// The state of a material point. All zeros, the default, is one that has not been loaded yet.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// The equivalent plastic strain.
    pub plastic_strain: f64,
    /// Its rate in the last increment.
    pub plastic_rate_per_s: f64,
    /// How far plastic work has raised the temperature above the solver's.
    pub self_heating_k: f64,
    /// `√ρ` and `χ` for the dislocation theory; the hardening in MPa and 0 for `mts` and `voce`.
    pub internal: [f64; 2],
    /// The plastic work for each unit of volume, in the solver's unit of stress.
    pub plastic_work: f64,
    /// The shear modulus that the stress goes with. Zero marks a point that has not been loaded.
    pub shear_modulus_mpa: f64,
}

impl State {
    /// The number of values in a state.
    pub const LEN: usize = 7;
}

impl From<[f64; State::LEN]> for State {
    fn from(values: [f64; State::LEN]) -> Self {
        let [plastic_strain, plastic_rate_per_s, self_heating_k, first, second, ..] = values;
        let [.., plastic_work, shear_modulus_mpa] = values;
        Self {
            plastic_strain,
            plastic_rate_per_s,
            self_heating_k,
            internal: [first, second],
            plastic_work,
            shear_modulus_mpa,
        }
    }
}

impl From<State> for [f64; State::LEN] {
    fn from(state: State) -> Self {
        [
            state.plastic_strain,
            state.plastic_rate_per_s,
            state.self_heating_k,
            state.internal[0],
            state.internal[1],
            state.plastic_work,
            state.shear_modulus_mpa,
        ]
    }
}
