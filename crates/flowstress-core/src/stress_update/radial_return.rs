//! An increment of strain at a material point.

use super::medium::{Dislocations, Medium};
use super::step::growth;
use super::{Condition, Outcome, State, Step, Update, UserMaterial};
use crate::model::tdt::Theory;
use crate::number::{Dual, Scalar, with_wide_registers};
use crate::{Error, Model, Result, rounded};

/// Of `ln Δp`, before two more Newton steps.
const TOLERANCE: f64 = 0.01;
const MOST_SUBSTEPS: usize = 48;
/// Of stress 33 in plane stress, relative to the von Mises stress.
const THICKNESS_TOLERANCE: f64 = 1e-8;
const MOST_THICKNESS_ITERATIONS: usize = 60;

/// What the solver asks of a material point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Increment {
    /// The mechanical strain. In plane strain and axisymmetry, 13 and 23 are zero.
    pub strain: [f64; 6],
    /// The time that it takes, in the solver's unit. In no time, nothing flows.
    pub duration: f64,
    /// The solver's temperature at its end; zero stands for the material's default temperature.
    pub temperature_k: f64,
    /// Whether strain 33 is to be found such that stress 33 is zero.
    pub plane_stress: bool,
}

impl Increment {
    /// An increment in which every strain is given.
    pub fn new(strain: [f64; 6], duration: f64, temperature_k: f64) -> Self {
        Self { strain, duration, temperature_k, plane_stress: false }
    }

    /// The same increment in plane stress, whatever its strain 33.
    #[must_use]
    pub fn in_plane_stress(self) -> Self {
        Self { plane_stress: true, ..self }
    }
}

impl UserMaterial {
    /// Carries the stress and the state through an increment. After an error both are untouched.
    #[inline]
    pub fn update(
        &self,
        increment: &Increment,
        stress: &mut [f64; 6],
        state: &mut State,
    ) -> Result<Update> {
        let Increment { strain, duration, temperature_k, plane_stress } = *increment;
        if !(duration >= 0.0 && temperature_k >= 0.0 && (duration + temperature_k).is_finite()) {
            return Err(impossible(increment));
        }
        let start = Start {
            material: self,
            stress,
            state,
            duration_s: duration / self.time_units_per_s,
            solver_k: if temperature_k == 0.0 { self.default_temperature_k } else { temperature_k },
        };
        let solved = match plane_stress {
            true => start.in_plane_stress(strain),
            false => start.radial_return(&strain),
        };
        let (mut update, end) = solved.ok_or_else(|| unsolved(increment))?;
        (*stress, *state) = (update.stress(), end);
        if plane_stress {
            stress[2] = 0.0;
        }
        if strain == [0.0; 6] {
            // Solvers ask for a first stiffness in this way, before they know which points unload.
            let (deviator, trial) = (update.deviator.map(|part| part * update.share), update.trial);
            update =
                Update { deviator, trial: trial * update.share, share: 1.0, slope: 1.0, ..update };
        }
        Ok(update)
    }
}

/// A point at the start of an increment.
struct Start<'a> {
    material: &'a UserMaterial,
    stress: &'a [f64; 6],
    state: &'a State,
    duration_s: f64,
    solver_k: f64,
}

impl Start<'_> {
    fn radial_return(&self, strain: &[f64; 6]) -> Option<(Update, State)> {
        let material = self.material;
        let start_k = self.solver_k + self.state.self_heating_k;
        // The heat of this increment softens the moduli in the next. That keeps the tangent symmetric.
        let shear_mpa = material.metal.shear_modulus.at_mpa(start_k);
        let warming_k_per_mpa = material.warming_k_per_mpa(self.state.plastic_rate_per_s);
        if material.model != Model::Tdt {
            return self.radial_return_in(
                &material.flow(warming_k_per_mpa),
                strain,
                start_k,
                shear_mpa,
            );
        }
        let dislocations = Dislocations {
            theory: Theory::new(&material.values),
            shear_modulus: &material.metal.shear_modulus,
            warming_k_per_mpa,
            start_k,
            start_shear_mpa: shear_mpa,
        };
        with_wide_registers(
            #[inline(always)]
            || self.radial_return_in(&dislocations, strain, start_k, shear_mpa),
        )
    }

    #[inline(always)]
    fn radial_return_in(
        &self,
        flow: &impl Medium<Dual<1>>,
        strain: &[f64; 6],
        start_k: f64,
        shear_mpa: f64,
    ) -> Option<(Update, State)> {
        let (material, old) = (self.material, self.state);
        let fresh = old.shear_modulus_mpa == 0.0;
        let start = Condition {
            plastic_strain: old.plastic_strain,
            temperature_k: start_k,
            internal: if fresh { flow.initial_internal().map(Scalar::value) } else { old.internal },
        };
        let softening = if fresh { 1.0 } else { shear_mpa / old.shear_modulus_mpa };
        let mut update = self.elastic_trial(strain, shear_mpa, softening);
        let mut state = State {
            plastic_rate_per_s: 0.0,
            internal: start.internal,
            shear_modulus_mpa: shear_mpa,
            ..*old
        };
        let sum: f64 = <[f64; State::LEN]>::from(*old).iter().sum();
        if !(sum + update.trial + update.mean_stress).is_finite() {
            return None;
        }

        let step = Step {
            start,
            trial_mpa: update.trial / material.stress_units_per_mpa,
            stiffness_mpa: 3.0 * shear_mpa,
            duration_s: self.duration_s,
            most_substeps: MOST_SUBSTEPS,
        };
        match step.solve(flow, self.likely_rate_per_s(flow, &step), TOLERANCE) {
            Outcome::Elastic => {}
            Outcome::Unbalanced => return None,
            Outcome::Plastic(mut root) => {
                root.polish(flow, &step);
                let end = root.settle(&step);
                update.share = end.stress_mpa / step.trial_mpa;
                update.slope = root.stress_by_trial();
                state.plastic_strain = end.condition.plastic_strain;
                state.plastic_rate_per_s = end.increment / self.duration_s;
                state.self_heating_k += end.condition.temperature_k - start.temperature_k;
                state.internal = end.condition.internal;
                state.plastic_work += update.share * update.trial * end.increment;
            }
        }
        Some((update, state))
    }

    /// A point that flowed was at its flow stress, which is enough to foresee the next rate.
    #[inline(always)]
    fn likely_rate_per_s(&self, flow: &impl Medium<Dual<1>>, step: &Step<f64>) -> f64 {
        let rate_per_s = self.state.plastic_rate_per_s;
        if rate_per_s <= 0.0 {
            return 0.0;
        }
        let flow_mpa = von_mises(self.stress) / self.material.stress_units_per_mpa;
        let relief_mpa = step.stiffness_mpa * rate_per_s * step.duration_s;
        let excess_mpa = step.trial_mpa - relief_mpa - flow_mpa;
        let rise_mpa = flow.sensitivity_mpa(&step.start, rate_per_s, flow_mpa);
        rate_per_s * growth(excess_mpa, relief_mpa, rise_mpa)
    }

    /// The elastic strain is what carries over, so the old stress falls with the moduli.
    #[inline]
    fn elastic_trial(&self, strain: &[f64; 6], shear_mpa: f64, softening: f64) -> Update {
        let poisson = self.material.metal.poisson;
        let shear = shear_mpa * self.material.stress_units_per_mpa;
        let bulk = shear * (2.0 * (1.0 + poisson) / (3.0 * (1.0 - 2.0 * poisson)));
        let mean = |tensor: &[f64; 6]| (tensor[0] + tensor[1] + tensor[2]) * (1.0 / 3.0);
        let (old_mean, mean_strain) = (mean(self.stress), mean(strain));

        let mut deviator = [0.0; 6];
        for (normal, sliding) in [(0, 3), (1, 4), (2, 5)] {
            deviator[normal] = softening * (self.stress[normal] - old_mean)
                + 2.0 * shear * (strain[normal] - mean_strain);
            deviator[sliding] = softening * self.stress[sliding] + shear * strain[sliding];
        }
        Update {
            bulk,
            shear,
            deviator,
            trial: von_mises(&deviator),
            mean_stress: softening * old_mean + 3.0 * bulk * mean_strain,
            share: 1.0,
            slope: 1.0,
            thickness_strain: None,
        }
    }

    /// Newton's method on strain 33, kept within a bracket.
    fn in_plane_stress(&self, mut strain: [f64; 6]) -> Option<(Update, State)> {
        let poisson = self.material.metal.poisson;
        let in_plane = strain[0] + strain[1];
        let flowing = self.state.plastic_rate_per_s * self.duration_s > 0.5 * in_plane.abs();
        strain[2] = -in_plane * if flowing { 1.0 } else { poisson / (1.0 - poisson) };
        let (mut low, mut high) = (f64::NEG_INFINITY, f64::INFINITY);
        for _ in 0..MOST_THICKNESS_ITERATIONS {
            let (update, state) = self.radial_return(&strain)?;
            let excess = update.stress()[2];
            *(if excess > 0.0 { &mut high } else { &mut low }) = strain[2];
            let allowed = THICKNESS_TOLERANCE * update.trial * update.share.max(1e-4);
            if excess.abs() <= allowed || (high - low) * update.bulk <= allowed {
                return Some((Update { thickness_strain: Some(strain[2]), ..update }, state));
            }
            let next = strain[2] - excess / update.thickness_stiffness().max(0.5 * update.bulk);
            if next == strain[2] {
                return Some((Update { thickness_strain: Some(next), ..update }, state));
            }
            strain[2] = if low < next && next < high { next } else { 0.5 * (low + high) };
        }
        None
    }
}

#[inline]
fn von_mises(&[a, b, c, ab, ac, bc]: &[f64; 6]) -> f64 {
    let normal = (a - b).powi(2) + (b - c).powi(2) + (c - a).powi(2);
    (0.5 * normal + 3.0 * (ab * ab + ac * ac + bc * bc)).sqrt()
}

#[cold]
fn impossible(increment: &Increment) -> Error {
    let [duration, kelvin] = [increment.duration, increment.temperature_k].map(rounded);
    Error::input(format!("an increment lasts {duration} and ends at {kelvin} K"))
        .with_hint("neither may be negative; give temperatures in kelvin")
}

#[cold]
fn unsolved(increment: &Increment) -> Error {
    let strain = increment.strain.map(rounded).join(", ");
    Error::failure(format!("no stress was found for the strain increment {strain}"))
        .with_hint("take a smaller increment, and check that the stress and the state are numbers")
}
