//! One implicit step of plastic flow, which bars and solids share.
//!
//! The increment `Δp` solves `trial - stiffness Δp = flow stress(Δp, Δp / Δt)`. The flow stress is
//! close to linear in `ln Δp` over the dozens of decades between creep and impact, so that is the
//! unknown, and a bracket around it makes up for every kink that a model may have.

use super::hardening::{Condition, Hardened, harden};
use super::medium::Medium;
use crate::number::{Dual, Real, Scalar};

/// A smaller increment than 1e-15 counts as none.
const LN_SMALLEST_INCREMENT: f64 = -15.0 * std::f64::consts::LN_10;
/// Under a given stress, a plastic strain beyond this means that the metal has run away.
pub(crate) const RUNAWAY_STRAIN: f64 = 10.0;
const MOST_ITERATIONS: usize = 120;

/// The problem of one step.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step<S> {
    pub start: Condition<S>,
    /// The equivalent stress if nothing flowed.
    pub trial_mpa: S,
    /// The fall of the stress with plastic strain; zero if the stress is given.
    pub stiffness_mpa: S,
    pub duration_s: f64,
    /// The most parts in which hardening is followed.
    pub most_substeps: usize,
}

/// What becomes of a step.
pub(crate) enum Outcome {
    Elastic,
    Plastic(Root),
    /// No increment balances the stress.
    Unbalanced,
}

/// An increment that is one linear correction away from the solution.
pub(crate) struct Root {
    ln_rate: f64,
    /// With derivatives by `ln Δp`.
    hardened: Hardened<Dual<1>>,
    /// The fall of the excess stress with `ln Δp`.
    fall_mpa: f64,
}

impl Step<f64> {
    /// Starts from the plastic rate `guess_per_s`, and stops when `ln Δp` is within `tolerance`.
    /// The error left after [`Root::settle`] is about the square of that.
    #[inline(always)]
    pub fn solve(&self, flow: &impl Medium<Dual<1>>, guess_per_s: f64, tolerance: f64) -> Outcome {
        let held = self.stiffness_mpa > 0.0;
        let largest = if held { self.trial_mpa / self.stiffness_mpa } else { RUNAWAY_STRAIN };
        let smallest = LN_SMALLEST_INCREMENT.exp();
        if self.duration_s == 0.0 || self.trial_mpa == 0.0 || largest <= smallest {
            return Outcome::Elastic;
        }
        let start = self.start.map(Dual::constant);
        // The ends are only bounds, and may themselves be tried, until a trial has moved them.
        let (mut low, mut high) = (None, None);
        let mut increment = (guess_per_s * self.duration_s).max(smallest).min(largest);
        let mut last_move = f64::INFINITY;

        for _ in 0..MOST_ITERATIONS {
            let ln_rate = (increment / self.duration_s).ln();
            let sloped_increment = Dual { value: increment, gradient: [increment] };
            let sloped_rate = Dual::variable(ln_rate, 0);
            let hardened =
                harden(flow, &start, (sloped_increment, sloped_rate), self.most_substeps);
            let (relief_mpa, rise_mpa) =
                (self.stiffness_mpa * increment, hardened.stress_mpa.gradient[0]);
            let excess_mpa = self.trial_mpa - relief_mpa - hardened.stress_mpa.value;
            let fall_mpa = relief_mpa + rise_mpa;
            if !(excess_mpa + fall_mpa).is_finite() {
                break;
            }
            if excess_mpa.abs() < tolerance * fall_mpa {
                return Outcome::Plastic(Root { ln_rate, hardened, fall_mpa });
            }
            if excess_mpa <= 0.0 && increment == smallest {
                return Outcome::Elastic;
            }
            if excess_mpa > 0.0 && increment == largest {
                break;
            }

            *(if excess_mpa > 0.0 { &mut low } else { &mut high }) = Some(increment);
            let mut next = increment * growth(excess_mpa, relief_mpa, rise_mpa);
            if !held && high.is_none() {
                // A leap could clear the peak of a curve that goes on to soften.
                next = next.min(4.0 * increment + 1e-4);
            }
            if let (Some(low), Some(high)) = (low, high) {
                if high - low <= 1e-12 * high {
                    // The root lies on a kink or a jump, where no slope is of use.
                    let fall_mpa = fall_mpa.max(excess_mpa.abs() / tolerance).max(1e-300);
                    return Outcome::Plastic(Root { ln_rate, hardened, fall_mpa });
                }
                let ratio = (next / increment).max(increment / next);
                let gaining = low < next && next < high && ratio - 1.0 < 0.9 * (last_move - 1.0);
                next = if gaining { next } else { (low * high).sqrt() };
                last_move = (next / increment).max(increment / next);
            }
            increment = next.clamp(smallest, largest);
        }
        Outcome::Unbalanced
    }
}

/// The factor on the increment that would remove the excess stress if the flow stress were linear
/// in `ln Δp`. Its logarithm `d` solves `relief (exp(d) - 1) + rise d = excess`.
#[inline(always)]
pub(super) fn growth(excess: f64, relief: f64, rise: f64) -> f64 {
    let fall = relief + rise;
    if fall <= 0.0 {
        return if excess > 0.0 { 4.0 } else { 0.25 };
    }
    let newton = excess / fall;
    if rise <= 1e-9 * relief {
        return (1.0 + newton).max(0.0);
    }
    if newton.abs() < 0.25 {
        // Right to second order, and without an exponential.
        return 1.0 + newton * (1.0 + 0.5 * newton * rise / fall);
    }
    if relief == 0.0 {
        return newton.exp();
    }
    // `w = relief exp(d) / rise` solves `w + ln w = level`, which Newton's method does quickly.
    let level = (relief / rise).ln() + (excess + relief) / rise;
    let mut w = if level > 1.0 { level - level.ln() } else { (level.max(-600.0) - 0.5).exp() };
    for _ in 0..2 {
        w *= (1.0 + level.max(-600.0) - w.ln()) / (1.0 + w);
    }
    w * rise / relief
}

impl Root {
    /// Takes a Newton step along which the condition is linear in the increment, and finds the
    /// stress there. That needs one response of the model, and corrects the predictor's stress.
    #[inline(always)]
    pub fn polish(&mut self, flow: &impl Medium<Dual<1>>, step: &Step<f64>) {
        let excess_mpa = |at: &Hardened<Dual<1>>| {
            step.trial_mpa - step.stiffness_mpa * at.increment.value - at.stress_mpa.value
        };
        let shift = excess_mpa(&self.hardened) / self.fall_mpa;
        let moved = |Dual { value, gradient: [slope] }| Dual {
            value: value + shift * slope,
            gradient: [(1.0 + shift) * slope],
        };
        let (increment, condition) =
            (moved(self.hardened.increment), self.hardened.condition.map(moved));
        // The shift is small enough for the series of `ln(1 + shift)`.
        let ln_rate = self.ln_rate + shift * (1.0 + shift * (shift * (1.0 / 3.0) - 0.5));
        let stress_mpa = flow.respond(&condition.at(Dual::variable(ln_rate, 0))).stress_mpa;
        let fall_mpa = step.stiffness_mpa * increment.value + stress_mpa.gradient[0];
        let hardened = Hardened { increment, stress_mpa, condition };
        // Across a kink of the model the step may have led astray.
        if excess_mpa(&hardened).abs() < 0.1 * fall_mpa {
            *self = Self { ln_rate, hardened, fall_mpa };
        }
    }

    /// The slope of the stress by the trial stress.
    pub fn stress_by_trial(&self) -> f64 {
        self.hardened.stress_mpa.gradient[0] / self.fall_mpa
    }

    /// The solution, by a last Newton step.
    #[inline(always)]
    pub fn settle<S: Scalar>(&self, step: &Step<S>) -> Hardened<S> {
        let Hardened { increment, stress_mpa, condition } = self.hardened;
        let plain = |number: Dual<1>| S::constant(number.value);
        let condition = condition.map(plain);
        self.shifted(
            &Hardened { increment: plain(increment), stress_mpa: plain(stress_mpa), condition },
            step,
        )
    }

    /// The solution with its derivatives. Taken in their number type, the last Newton step carries
    /// them from a fixed increment over to a balanced stress.
    #[inline]
    pub fn settle_with_derivatives<S: Scalar>(
        &self,
        flow: &impl Medium<S>,
        step: &Step<S>,
    ) -> Hardened<S> {
        if !S::HAS_DERIVATIVES {
            return self.settle(step);
        }
        let increment_and_rate =
            (S::constant(self.hardened.increment.value), S::constant(self.ln_rate));
        self.shifted(&harden(flow, &step.start, increment_and_rate, step.most_substeps), step)
    }

    #[inline(always)]
    fn shifted<S: Scalar>(&self, near: &Hardened<S>, step: &Step<S>) -> Hardened<S> {
        let (sloped, increment) = (&self.hardened, near.increment);
        let shift =
            (step.trial_mpa - step.stiffness_mpa * increment - near.stress_mpa) / self.fall_mpa;
        let shifted = |near: S, sloped: Dual<1>| near + shift * sloped.gradient[0];
        let (from, slopes) = (&near.condition, &sloped.condition);
        Hardened {
            increment: shifted(increment, sloped.increment),
            stress_mpa: shifted(near.stress_mpa, sloped.stress_mpa).at_least(0.0),
            condition: Condition {
                plastic_strain: shifted(from.plastic_strain, slopes.plastic_strain),
                temperature_k: shifted(from.temperature_k, slopes.temperature_k),
                internal: [
                    shifted(from.internal[0], slopes.internal[0]),
                    shifted(from.internal[1], slopes.internal[1]),
                ],
            },
        }
    }
}
