//! Constant-rate curves of any model whose flow stress may be taken at the imposed rate.
//!
//! The internal variables and the temperature are integrated over plastic strain. Each total
//! strain is then split into its elastic and plastic parts.

use super::runge_kutta::{Quartic, STRESS, State, Stepper, System, TEMPERATURE, evaluate};
use super::{Purpose, Sink};
use crate::model::{Flow, Point};
use crate::number::{Dual, Real, Scalar};
use crate::{Loading, StrainMeasure};

const TOLERANCE: f64 = 1e-7;
const TRIAL_TOLERANCE: f64 = 1e-5;
/// As a share of the plastic strain. About its square remains as the error.
const LAST_NEWTON_STEP: f64 = 1e-4;

/// The stress is algebraic here, so its place in the state holds the plastic strain.
struct Hardening<'a, S> {
    flow: &'a Flow<'a, S>,
    ln_rate: f64,
    /// `1 / α`, or 0 if strain is plastic.
    compliance: f64,
    cold_shear_mpa: f64,
}

impl<S: Scalar> Hardening<'_, S> {
    fn point(&self, &[first, second, temperature_k, plastic_strain]: &State<S>) -> Point<S> {
        Point {
            plastic_strain,
            ln_rate: S::constant(self.ln_rate),
            temperature_k,
            internal: [first, second],
        }
    }

    /// The stress, and the elastic strain that goes with it.
    fn stress(&self, state: &State<S>) -> (S, S) {
        let stress_mpa = self.flow.respond(&self.point(state)).stress_mpa;
        if self.flow.warming_k_per_mpa == 0.0 {
            return (stress_mpa, stress_mpa * (self.compliance / self.cold_shear_mpa));
        }
        let shear_mpa = self.flow.metal.shear_modulus.with_slope(state[TEMPERATURE]).0;
        (stress_mpa, stress_mpa * self.compliance / shear_mpa)
    }
}

impl<S: Scalar> System<S> for Hardening<'_, S> {
    type Extra = ();

    fn slopes(&self, state: &State<S>) -> (State<S>, ()) {
        let response = self.flow.respond(&self.point(state));
        let [first, second] = response.evolution;
        let warming = response.stress_mpa * self.flow.warming_k_per_mpa;
        ([first.slope, second.slope, warming, S::constant(1.0)], ())
    }

    fn scales(&self, &[first, second, temperature_k, _]: &State<S>) -> State<S> {
        [first + 20.0, second + 20.0, temperature_k, S::constant(1.0)]
    }
}

/// The state against plastic strain over one step.
struct Segment<S> {
    start: f64,
    size: f64,
    interpolants: [Quartic<S>; 3],
}

impl<S: Scalar> Segment<S> {
    fn at(&self, plastic_strain: S) -> State<S> {
        let fraction = (plastic_strain - self.start) / self.size;
        let [first, second, temperature_k] = &self.interpolants;
        [
            evaluate(first, fraction),
            evaluate(second, fraction),
            evaluate(temperature_k, fraction),
            plastic_strain,
        ]
    }
}

/// Gives the sink the state at each of the ascending `strains`, or returns `None`.
pub(super) fn integrate<S: Scalar>(
    flow: &Flow<'_, S>,
    loading: &Loading,
    strains: &[f64],
    purpose: Purpose,
    sink: &mut impl Sink<S>,
) -> Option<()> {
    let compliance = f64::from(loading.measure == StrainMeasure::Total) / flow.metal.alpha();
    let ln_rate = loading.rate_per_s.ln();
    let cold_shear_mpa = flow.metal.shear_modulus.at_mpa(loading.temperature_k);
    let plain = flow.map(|value| Dual::<1>::constant(value.value()));
    let system = Hardening { flow, ln_rate, compliance, cold_shear_mpa };
    let sloped = Hardening { flow: &plain, ln_rate, compliance, cold_shear_mpa };

    let [first, second] = flow.initial_internal();
    let start = [first, second, S::constant(loading.temperature_k), S::constant(0.0)];
    let yield_strain = system.stress(&start).1.value();
    let mut point = strains.partition_point(|&strain| strain < yield_strain);
    let young_mpa = flow.metal.young_modulus_mpa(loading.temperature_k);
    for (point, &strain) in strains[..point].iter().enumerate() {
        sink.put(0, point, |variable| {
            if variable == STRESS { S::constant(young_mpa * strain) } else { start[variable] }
        });
    }

    let tolerance = if purpose == Purpose::Trial { TRIAL_TOLERANCE } else { TOLERANCE };
    let mut stepper = Stepper::new(&system, S::constant(0.0), start, tolerance, S::constant(0.1));
    let mut guess = Guess { strain: yield_strain, plastic_strain: 0.0, share: 0.5 };
    for _ in 0..purpose.general_step_budget() {
        let Some(&last_strain) = strains[point..].last() else { return Some(()) };
        stepper.attempt(&system, last_strain);
        sink.count_steps(1);
        if stepper.accepted.value() <= 0.0 || stepper.accepted.value().is_nan() {
            continue;
        }
        let (start, size) = (stepper.position.value(), stepper.size.value());
        let segment = Segment {
            start,
            size,
            interpolants: std::array::from_fn(|variable| stepper.interpolant(variable)),
        };
        let plain = |quartic: Quartic<S>| quartic.map(|term| Dual::constant(term.value()));
        let sloped_segment = Segment { start, size, interpolants: segment.interpolants.map(plain) };
        let reach =
            start + size + sloped.stress(&sloped_segment.at(Dual::constant(start + size))).1.value;

        while point < strains.len() && strains[point] <= reach {
            let root =
                (compliance > 0.0).then(|| guess.solve(&sloped, &sloped_segment, strains[point]));
            let state = segment
                .at(S::constant(root.as_ref().map_or(strains[point], |root| root.plastic_strain)));
            let stress_mpa = match root {
                Some(root) => root.stress_mpa(&system, &state),
                None => system.stress(&state).0,
            };
            sink.put(
                0,
                point,
                |variable| if variable == STRESS { stress_mpa } else { state[variable] },
            );
            point += 1;
        }
    }
    None
}

/// The last solution of `plastic + elastic = total`, from which the next is guessed.
struct Guess {
    strain: f64,
    plastic_strain: f64,
    /// The slope of plastic strain by total strain.
    share: f64,
}

/// The solution at one total strain.
struct Root {
    strain: f64,
    plastic_strain: f64,
    stress_mpa: f64,
    /// The slope of stress by total strain.
    tangent_mpa: f64,
}

impl Guess {
    /// Newton's method, kept within the segment by bisection.
    fn solve(
        &mut self,
        system: &Hardening<'_, Dual<1>>,
        segment: &Segment<Dual<1>>,
        strain: f64,
    ) -> Root {
        let (mut low, mut high) = (segment.start, strain.min(segment.start + segment.size));
        let mut next = self.plastic_strain + self.share * (strain - self.strain);
        let (mut stress_mpa, mut tangent_mpa) = (0.0, 0.0);
        for _ in 0..100 {
            let tried = if low < next && next <= high { next } else { 0.5 * (low + high) };
            let (stress, elastic) = system.stress(&segment.at(Dual::variable(tried, 0)));
            let excess = tried + elastic.value - strain;
            *(if excess > 0.0 { &mut high } else { &mut low }) = tried;
            self.share = 1.0 / (1.0 + elastic.gradient[0]);
            tangent_mpa = stress.gradient[0] * self.share;
            (next, stress_mpa) = (tried - excess * self.share, stress.value - excess * tangent_mpa);
            if (next - tried).abs() <= LAST_NEWTON_STEP * tried || high - low < 1e-15 {
                next = next.max(low).min(high);
                break;
            }
        }
        (self.strain, self.plastic_strain) = (strain, next);
        Root { strain, plastic_strain: next, stress_mpa, tangent_mpa }
    }
}

impl Root {
    /// The stress in the number type. One more Newton step there moves the derivatives from a fixed
    /// plastic strain to a fixed total strain.
    fn stress_mpa<S: Scalar>(&self, system: &Hardening<'_, S>, state: &State<S>) -> S {
        if !S::HAS_DERIVATIVES {
            return S::constant(self.stress_mpa);
        }
        let (stress_mpa, elastic) = system.stress(state);
        stress_mpa - (elastic + (self.plastic_strain - self.strain)) * self.tangent_mpa
    }
}
