//! A bar under a history, and its first-order implicit step.

use super::rows::{Control, History};
use crate::model::Flow;
use crate::number::{Dual, Real, Scalar};
use crate::ranges::span;
use crate::stress_update::{Condition, Outcome, RUNAWAY_STRAIN, Step};
use crate::{Error, Heating, Result, rounded};

/// The two internal variables, and then the quantities named below.
pub(super) type State<S> = [S; 6];
/// The plastic strain gathered in both directions.
pub(super) const ACCUMULATED: usize = 2;
/// The plastic strain with its sign.
pub(super) const PLASTIC: usize = 3;
pub(super) const SELF_HEATING: usize = 4;
pub(super) const STRESS: usize = 5;

/// The way from one row to the next.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub duration_s: f64,
    end_time_s: f64,
    load: [f64; 2],
    temperature_k: [f64; 2],
}

impl Leg {
    fn between([start, end]: [f64; 2], share: f64) -> f64 {
        if share < 1.0 { start + (end - start) * share } else { end }
    }

    fn place(&self, share: f64) -> String {
        format!("{} s", rounded(self.end_time_s - (1.0 - share) * self.duration_s))
    }
}

pub(super) struct Bar<'a, S> {
    flow: Flow<'a, S>,
    /// The values alone, with room for the slope that Newton's method needs.
    sloped: Flow<'a, Dual<1>>,
    pub history: &'a History,
    start_k: f64,
    heating: Heating,
    warming_k_per_mpa: f64,
}

impl<'a, S: Scalar> Bar<'a, S> {
    /// A bar that warms as `flow` says whenever `heating` keeps the heat in.
    pub fn new(
        flow: &Flow<'a, S>,
        history: &'a History,
        start_k: f64,
        heating: Heating,
    ) -> Result<Self> {
        let programme = history.temperature_k();
        let bar = Self {
            flow: *flow,
            sloped: flow.map(|value| Dual::constant(value.value())),
            history,
            start_k,
            heating,
            warming_k_per_mpa: if programme.is_some() { 0.0 } else { flow.warming_k_per_mpa },
        };
        let extremes = span(programme.unwrap_or_default().iter().copied());
        for temperature_k in extremes.unwrap_or([start_k; 2]) {
            flow.metal.require_solid(temperature_k)?;
            bar.require_stable(temperature_k)?;
        }
        Ok(bar)
    }

    /// Refuses a law that is weaker at higher rates, since its flow breaks up into avalanches.
    fn require_stable(&self, temperature_k: f64) -> Result<()> {
        let condition = Condition {
            plastic_strain: Dual::constant(0.1),
            temperature_k: Dual::constant(temperature_k),
            internal: self.sloped.initial_internal(),
        };
        if self.sloped.respond(&condition.at(Dual::variable(0.0, 0))).stress_mpa.gradient[0] >= 0.0
        {
            return Ok(());
        }
        Err(Error::domain(format!(
            "at {} K the flow stress of this {} material falls as the rate rises, \
             so a history has no single answer",
            rounded(temperature_k),
            self.flow.model
        ))
        .with_hint("simulate it at a constant rate, or choose another model"))
    }

    pub fn unloaded(&self) -> State<S> {
        let mut state = [S::constant(0.0); 6];
        state[..2].copy_from_slice(&self.flow.initial_internal());
        state
    }

    /// The leg that ends at a row. The first starts from no load.
    pub fn leg(&self, row: usize) -> Leg {
        let (time_s, load) = (self.history.time_s(), &self.history.load);
        let kelvin = |row: usize| self.history.temperature_k().map_or(self.start_k, |all| all[row]);
        let (duration_s, start_load) = match row.checked_sub(1) {
            Some(before) => (time_s[row] - time_s[before], load[before]),
            None => (self.history.lead_in_s(), 0.0),
        };
        Leg {
            duration_s,
            end_time_s: time_s[row],
            load: [start_load, load[row]],
            temperature_k: [kelvin(row.saturating_sub(1)), kelvin(row)],
        }
    }

    /// Keeps the heat in or lets it out, by the rate of the leg or, under stress, by the plastic rate.
    pub fn choose_heating(&mut self, leg: &Leg, plastic_rate_per_s: f64) {
        let rate_per_s = match self.history.control {
            // Rows meant to be exactly at the limit come out on either side of it.
            Control::Strain => (leg.load[1] - leg.load[0]) / leg.duration_s * (1.0 + 1e-9),
            Control::Stress => plastic_rate_per_s,
        };
        let keeps_heat = self.heating.is_adiabatic_at(rate_per_s.abs());
        self.flow.warming_k_per_mpa = if keeps_heat { self.warming_k_per_mpa } else { 0.0 };
        self.sloped.warming_k_per_mpa = self.flow.warming_k_per_mpa;
    }

    /// Steps on to a `share` of the leg. `rate_per_s` is the signed plastic rate, before and after.
    /// `None` says that no plastic strain balances the load.
    pub fn step(
        &self,
        state: &mut State<S>,
        rate_per_s: &mut f64,
        (leg, share): (&Leg, f64),
        duration_s: f64,
        tolerance: f64,
    ) -> Option<()> {
        let start = Self::condition(state, leg, share);
        let load = Leg::between(leg.load, share);
        let (trial_mpa, stiffness_mpa) = match self.history.control {
            Control::Stress => (S::constant(load), S::constant(0.0)),
            Control::Strain => {
                let metal = self.flow.metal;
                let young_mpa =
                    metal.shear_modulus.with_slope(start.temperature_k).0 * metal.alpha();
                (young_mpa * (-state[PLASTIC] + load), young_mpa)
            }
        };
        let sign = trial_mpa.value().signum();
        // Substeps would make the same error at every order, and so hide it from the extrapolation.
        let most_substeps = 1;
        let step =
            Step { start, trial_mpa: trial_mpa * sign, stiffness_mpa, duration_s, most_substeps };
        let plain = Step {
            start: start.map(S::value),
            trial_mpa: step.trial_mpa.value(),
            stiffness_mpa: stiffness_mpa.value(),
            duration_s,
            most_substeps,
        };
        match plain.solve(&self.sloped, rate_per_s.abs(), tolerance) {
            Outcome::Unbalanced => return None,
            Outcome::Elastic => (state[STRESS], *rate_per_s) = (trial_mpa, 0.0),
            Outcome::Plastic(root) => {
                let end = root.settle_with_derivatives(&self.flow, &step);
                state[..2].copy_from_slice(&end.condition.internal);
                state[ACCUMULATED] = end.condition.plastic_strain;
                state[PLASTIC] = state[PLASTIC] + end.increment * sign;
                state[SELF_HEATING] =
                    state[SELF_HEATING] + (end.condition.temperature_k - start.temperature_k);
                state[STRESS] = trial_mpa - stiffness_mpa * end.increment * sign;
                *rate_per_s = sign * end.increment.value() / duration_s;
            }
        }
        Some(())
    }

    fn condition(state: &State<S>, leg: &Leg, share: f64) -> Condition<S> {
        Condition {
            plastic_strain: state[ACCUMULATED],
            temperature_k: state[SELF_HEATING] + Leg::between(leg.temperature_k, share),
            internal: [state[0], state[1]],
        }
    }

    /// The size against which an error in each variable counts.
    pub fn scales(&self, state: &State<S>) -> State<f64> {
        let size = state.map(|variable| variable.value().abs());
        let stress_mpa = size[STRESS] + 1.0;
        let elastic_strain = stress_mpa / self.flow.metal.shear_modulus.at_zero_mpa();
        let strain = match self.history.control {
            Control::Strain => elastic_strain,
            Control::Stress => elastic_strain + size[ACCUMULATED],
        };
        // The other models harden by a stress, which starts from zero.
        let least = if self.flow.model.is_dislocation_theory() { 0.0 } else { stress_mpa };
        [size[0] + least, size[1] + least, strain + size[ACCUMULATED], strain, 300.0, stress_mpa]
    }

    /// Refuses a state that the model cannot stand for.
    pub fn require_sound(
        &self,
        state: &State<S>,
        rate_per_s: f64,
        (leg, share): (&Leg, f64),
    ) -> Result<()> {
        if self.history.control == Control::Stress {
            let bounded = state[PLASTIC].value().abs() < RUNAWAY_STRAIN;
            return if bounded { Ok(()) } else { Err(self.stuck(leg, share)) };
        }
        // Ordinary rates are far from the limit of any model.
        if rate_per_s.abs() < 1e6 {
            return Ok(());
        }
        let point = Self::condition(state, leg, share).map(S::value).at(rate_per_s.abs().ln());
        self.flow.map(S::value).require_domain(&point).map_err(|error| error.at(leg.place(share)))
    }

    /// Why the bar cannot be followed past a `share` of the leg.
    pub fn stuck(&self, leg: &Leg, share: f64) -> Error {
        let error = match self.history.control {
            Control::Stress => Error::domain(format!(
                "the metal cannot carry {} MPa: its strain runs away",
                rounded(Leg::between(leg.load, share))
            ))
            .with_hint("lower the stress or shorten the time, or drive the history by strain"),
            Control::Strain => {
                Error::domain(format!("{} changes too abruptly to be followed", self.flow.model))
                    .with_hint("check the parameters, and the units of the history")
            }
        };
        error.at(leg.place(share))
    }
}
