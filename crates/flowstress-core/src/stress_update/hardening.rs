//! Hardening and self-heating over one increment of plastic strain at one plastic rate.

use super::medium::Medium;
use crate::model::{Evolution, INTERNAL_VARIABLES, Point, Response};
use crate::number::Scalar;

/// A substep covers at most this share of the strain within which the metal settles.
const SETTLING_PER_SUBSTEP: f64 = 0.15;
/// Warming by this much counts as much as settling does.
const SETTLING_K: f64 = 100.0;
/// A smaller increment than this hardens nothing.
const NEGLIGIBLE_INCREMENT: f64 = 1e-14;

/// What the flow stress depends on, besides the rate.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Condition<S> {
    pub plastic_strain: S,
    pub temperature_k: S,
    pub internal: [S; INTERNAL_VARIABLES],
}

impl<S: Copy> Condition<S> {
    #[inline(always)]
    pub fn map<T>(&self, convert: impl Fn(S) -> T) -> Condition<T> {
        Condition {
            plastic_strain: convert(self.plastic_strain),
            temperature_k: convert(self.temperature_k),
            internal: [convert(self.internal[0]), convert(self.internal[1])],
        }
    }

    #[inline(always)]
    pub fn at(&self, ln_rate: S) -> Point<S> {
        let Self { plastic_strain, temperature_k, internal } = *self;
        Point { plastic_strain, ln_rate, temperature_k, internal }
    }
}

/// The end of an increment.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hardened<S> {
    pub increment: S,
    pub stress_mpa: S,
    pub condition: Condition<S>,
}

/// Follows an `increment` of plastic strain, to second order. Substeps have a length of their own
/// and the last takes what is left, so the result does not jump when their number changes. They
/// grow if there would be too many, and are stable at any length. The stress is that of the last
/// predictor.
#[inline(always)]
pub(super) fn harden<S: Scalar>(
    flow: &impl Medium<S>,
    start: &Condition<S>,
    (increment, ln_rate): (S, S),
    most_substeps: usize,
) -> Hardened<S> {
    let warming = flow.warming_k_per_mpa();
    let mut condition = *start;
    if (warming == 0.0 && !flow.has_memory()) || increment.value() < NEGLIGIBLE_INCREMENT {
        condition.plastic_strain = start.plastic_strain + increment;
        let stress_mpa = flow.respond(&condition.at(ln_rate)).stress_mpa;
        return Hardened { increment, stress_mpa, condition };
    }

    let (mut remaining, mut substeps_left) = (increment, most_substeps);
    loop {
        let behind = flow.respond(&condition.at(ln_rate));
        let [first, second] = behind.evolution;
        let pace = first.damping + second.damping + behind.stress_mpa * (warming / SETTLING_K);
        let last = substeps_left == 1 || pace.value() * remaining.value() <= SETTLING_PER_SUBSTEP;
        let length = if last {
            remaining
        } else {
            (pace.recip() * SETTLING_PER_SUBSTEP).larger(remaining / substeps_left as f64)
        };

        let predicted = advance(&condition, &behind, length, warming);
        let ahead = flow.respond(&predicted.at(ln_rate));
        condition =
            advance(&condition, &mean(&condition, &behind, &predicted, &ahead), length, warming);
        if last {
            return Hardened { increment, stress_mpa: ahead.stress_mpa, condition };
        }
        (remaining, substeps_left) = (remaining - length, substeps_left - 1);
    }
}

/// Lets each variable relax as its slope and damping say, so that it never overshoots.
#[inline(always)]
fn advance<S: Scalar>(
    from: &Condition<S>,
    response: &Response<S>,
    length: S,
    warming_k_per_mpa: f64,
) -> Condition<S> {
    let relaxed = |index: usize| {
        let Evolution { slope, damping } = response.evolution[index];
        // `(1 - exp(-decay)) / damping`, with the exponential's series cut after the cube.
        let decay = damping * length;
        let stretched = length * (decay * (decay * (1.0 / 6.0) + 0.5) + 1.0);
        from.internal[index] + slope * stretched / (damping * stretched + 1.0)
    };
    Condition {
        plastic_strain: from.plastic_strain + length,
        temperature_k: from.temperature_k + response.stress_mpa * length * warming_k_per_mpa,
        internal: [relaxed(0), relaxed(1)],
    }
}

/// The mean of the responses at both ends, each taken as linear in its variable, seen from `start`.
#[inline(always)]
fn mean<S: Scalar>(
    start: &Condition<S>,
    behind: &Response<S>,
    end: &Condition<S>,
    ahead: &Response<S>,
) -> Response<S> {
    let evolution = |index: usize| {
        let (behind, ahead) = (behind.evolution[index], ahead.evolution[index]);
        let change = end.internal[index] - start.internal[index];
        Evolution {
            slope: (behind.slope + ahead.slope + ahead.damping * change) * 0.5,
            damping: (behind.damping + ahead.damping) * 0.5,
        }
    };
    let stress_mpa = (behind.stress_mpa + ahead.stress_mpa) * 0.5;
    Response { stress_mpa, evolution: [evolution(0), evolution(1)] }
}
