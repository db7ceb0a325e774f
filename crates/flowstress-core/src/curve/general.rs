//! Constant-rate curves of any model whose flow stress may be taken at the imposed rate.
//!
//! The internal variables and the temperature are integrated over plastic strain. Each total
//! strain is then split into its elastic and plastic parts.

use std::ops::Mul;

use super::elastic_split::Guess;
use super::runge_kutta::{Quartic, STRESS, State, Stepper, System, TEMPERATURE, evaluate};
use super::{Purpose, Sink};
use crate::model::{Flow, FlowCurve, Point, Response};
use crate::number::{Dual, Pack, Real, Scalar};
use crate::{Loading, StrainMeasure};

const TOLERANCE: f64 = 1e-7;
const TRIAL_TOLERANCE: f64 = 1e-5;

/// The stress is algebraic here, so its place in the state holds the plastic strain.
struct Hardening<'a, S> {
    flow: &'a Flow<'a, S>,
    /// The law at the temperature of the test, if that stays.
    isothermal: Option<Box<dyn FlowCurve<S> + 'a>>,
    start: State<S>,
    ln_rate: S,
    /// `1 / α`, or 0 if strain is plastic.
    compliance: f64,
    /// The elastic strain for each MPa at the start.
    cold_strain_per_mpa: f64,
}

impl<'a, S: Scalar> Hardening<'a, S> {
    fn new(flow: &'a Flow<'a, S>, loading: &Loading) -> Self {
        let [first, second] = flow.initial_internal();
        let start = [first, second, S::constant(loading.temperature_k), S::constant(0.0)];
        let ln_rate = S::constant(loading.rate_per_s.ln());
        let compliance = f64::from(loading.measure == StrainMeasure::Total) / flow.metal.alpha();
        Self {
            flow,
            isothermal: (flow.warming_k_per_mpa == 0.0)
                .then(|| flow.flow_curve(&point(&start, ln_rate))),
            start,
            ln_rate,
            compliance,
            cold_strain_per_mpa: compliance
                / flow.metal.shear_modulus.at_mpa(loading.temperature_k),
        }
    }

    #[inline(always)]
    fn respond(&self, state: &State<S>) -> Response<S> {
        let at = point(state, self.ln_rate);
        match &self.isothermal {
            Some(flow_curve) => flow_curve(at.plastic_strain, at.internal),
            None => self.flow.respond(&at),
        }
    }

    /// The stress, and the elastic strain that goes with it.
    #[inline]
    fn stress(&self, state: &State<S>) -> (S, S) {
        let stress_mpa = self.respond(state).stress_mpa;
        if self.isothermal.is_some() {
            return (stress_mpa, stress_mpa * self.cold_strain_per_mpa);
        }
        let shear_mpa = self.flow.metal.shear_modulus.with_slope(state[TEMPERATURE]).0;
        (stress_mpa, stress_mpa * self.compliance / shear_mpa)
    }
}

#[inline(always)]
fn point<S: Copy>(
    &[first, second, temperature_k, plastic_strain]: &State<S>,
    ln_rate: S,
) -> Point<S> {
    Point { plastic_strain, ln_rate, temperature_k, internal: [first, second] }
}

impl<S: Scalar> System<S> for Hardening<'_, S> {
    type Extra = ();

    #[inline(always)]
    fn slopes(&self, state: &State<S>) -> (State<S>, ()) {
        let response = self.respond(state);
        let [first, second] = response.evolution;
        let warming = response.stress_mpa * self.flow.warming_k_per_mpa;
        ([first.slope, second.slope, warming, S::constant(1.0)], ())
    }

    #[inline(always)]
    fn scales(&self, &[first, second, temperature_k, _]: &State<S>) -> State<S> {
        [first + 20.0, second + 20.0, temperature_k, S::constant(1.0)]
    }
}

/// The state against plastic strain over one step.
struct Segment<S> {
    start: f64,
    size: f64,
    /// `None` for a variable that keeps its first value.
    interpolants: [Option<Quartic<S>>; STRESS],
}

impl<S: Scalar> Segment<S> {
    /// `plastic_strain` is a plain number wherever its slope is not wanted, which saves time.
    #[inline(always)]
    fn at<P: Scalar>(&self, first: &State<S>, plastic_strain: P) -> State<S>
    where
        S: Mul<P, Output = S> + From<P>,
    {
        let (mut state, fraction) = (*first, (plastic_strain - self.start) / self.size);
        for (variable, interpolant) in state.iter_mut().zip(&self.interpolants) {
            if let Some(quartic) = interpolant {
                *variable = evaluate(quartic, fraction);
            }
        }
        state[STRESS] = plastic_strain.into();
        state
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
    let plain = flow.map(|value| Dual::<1>::constant(value.value()));
    let (system, sloped) = (Hardening::new(flow, loading), Hardening::new(&plain, loading));
    let start = system.start;
    let yield_strain = sloped.stress(&sloped.start).1.value;
    let elastic_points = strains.partition_point(|&strain| strain < yield_strain);
    let young_mpa = flow.metal.young_modulus_mpa(loading.temperature_k);
    for (point, &strain) in strains[..elastic_points].iter().enumerate() {
        sink.put(0, point, |variable| {
            if variable == STRESS { S::constant(young_mpa * strain) } else { start[variable] }
        });
    }
    let Some(&last_strain) = strains[elastic_points..].last() else { return Some(()) };
    let mut pending =
        Pending { strains, next: elastic_points, guess: Guess::at_yield(yield_strain) };

    let evolving = std::array::from_fn(|variable| match variable {
        TEMPERATURE => system.isothermal.is_none(),
        _ => variable < flow.model.internal_variables(),
    });
    if evolving == [false; STRESS] {
        let whole = Segment { start: 0.0, size: last_strain + 1.0, interpolants: [None; STRESS] };
        return pending.deliver(&system, &sloped, &whole, sink).then_some(());
    }

    let tolerance = if purpose == Purpose::Trial { TRIAL_TOLERANCE } else { TOLERANCE };
    let mut stepper = Stepper::new(&system, S::constant(0.0), start, tolerance, S::constant(0.1));
    for _ in 0..purpose.general_step_budget() {
        S::call(
            #[inline(always)]
            || stepper.attempt(&system, last_strain),
        );
        sink.count_steps(1);
        if stepper.accepted.value() > 0.0 {
            let segment = Segment {
                start: stepper.position.value(),
                size: stepper.size.value(),
                interpolants: std::array::from_fn(|variable| {
                    evolving[variable].then(|| stepper.interpolant(variable))
                }),
            };
            if pending.deliver(&system, &sloped, &segment, sink) {
                return Some(());
            }
        }
    }
    None
}

/// The points that the sink still waits for.
struct Pending<'a> {
    strains: &'a [f64],
    next: usize,
    guess: Guess,
}

impl Pending<'_> {
    /// Gives the sink the points that lie within a segment. Returns whether those were the last.
    fn deliver<S: Scalar>(
        &mut self,
        system: &Hardening<'_, S>,
        sloped: &Hardening<'_, Dual<1>>,
        segment: &Segment<S>,
        sink: &mut impl Sink<S>,
    ) -> bool {
        let Segment { start, size, interpolants } = segment;
        let plain =
            |quartic: &Quartic<S>| quartic.each_ref().map(|term| Dual::constant(term.value()));
        let interpolants = interpolants.each_ref().map(|quartic| quartic.as_ref().map(plain));
        let sloped_segment = Segment { start: *start, size: *size, interpolants };
        let end = start + size;
        let reach = end + sloped.stress(&sloped_segment.at(&sloped.start, end)).1.value;

        let flow_curve = |plastic_strain: Dual<1>| {
            sloped.stress(&sloped_segment.at(&sloped.start, plastic_strain))
        };

        for &strain in self.strains[self.next..].iter().take_while(|&&strain| strain <= reach) {
            let root = (system.compliance > 0.0)
                .then(|| self.guess.solve(strain, [*start, end], flow_curve));
            let state =
                segment.at(&system.start, root.as_ref().map_or(strain, |root| root.plastic_strain));
            let stress_mpa = match root {
                Some(root) => root.stress_mpa(|| system.stress(&state)),
                None => system.stress(&state).0,
            };
            sink.put(
                0,
                self.next,
                |variable| if variable == STRESS { stress_mpa } else { state[variable] },
            );
            self.next += 1;
        }
        self.next == self.strains.len()
    }
}
