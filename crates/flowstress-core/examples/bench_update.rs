//! Times the stress update of the dislocation theory, with its tangent, against a radial return
//! written for Johnson-Cook alone: `cargo run --release --example bench_update`.

use std::hint::black_box;
use std::time::Instant;

use flowstress_core::stress_update::{Increment, State, UserMaterial};
use flowstress_core::{Heating, Material, Result};

const RATE_PER_S: f64 = 100.0;
const TEMPERATURE_K: f64 = 400.0;
const POINTS: usize = 50;
const INCREMENTS: usize = 40;
const REPEATS: usize = 200;

type Tangent = [[f64; 6]; 6];

/// Copper by Johnson and Cook, as a solver's own routine would have it: constants compiled in,
/// fixed moduli, one thermal factor an increment, and Newton's method from the last plastic rate,
/// stopped as soon as its next step is good to about 1e-8.
#[derive(Clone, Copy, Default)]
struct JohnsonCookPoint {
    stress: [f64; 6],
    plastic_strain: f64,
    plastic_rate: f64,
    self_heating: f64,
}

impl JohnsonCookPoint {
    const SHEAR: f64 = 46_000.0;
    const BULK: f64 = 128_000.0;

    fn update(&mut self, increment: &Increment, warming: f64) -> Tangent {
        let Increment { strain, duration, temperature_k, .. } = *increment;
        let (shear, dilation) = (Self::SHEAR, strain[0] + strain[1] + strain[2]);
        let old_mean = (self.stress[0] + self.stress[1] + self.stress[2]) / 3.0;
        let (mut deviator, mut squares) = ([0.0; 6], 0.0);
        for i in 0..3 {
            deviator[i] = self.stress[i] - old_mean + 2.0 * shear * (strain[i] - dilation / 3.0);
            deviator[i + 3] = self.stress[i + 3] + shear * strain[i + 3];
            squares += 1.5 * deviator[i].powi(2) + 3.0 * deviator[i + 3].powi(2);
        }
        let trial = squares.sqrt();
        let (plastic, slope) = self.plastic_increment(trial, duration, temperature_k);
        let share = 1.0 - 3.0 * shear * plastic / trial;

        self.stress = deviator.map(|part| part * share);
        self.stress[..3].iter_mut().for_each(|normal| *normal += old_mean + Self::BULK * dilation);
        self.plastic_strain += plastic;
        self.plastic_rate = plastic / duration;
        self.self_heating += warming * share * trial * plastic;

        let along = 3.0 * shear * (slope - share) / squares;
        let mut tangent = [deviator; 6];
        for (row, part) in tangent.iter_mut().zip(deviator) {
            row.iter_mut().for_each(|entry| *entry = *entry * part * along);
        }
        for i in 0..3 {
            tangent[i][..3].iter_mut().for_each(|entry| *entry += Self::BULK - shear * share / 1.5);
            tangent[i][i] += 2.0 * shear * share;
            tangent[i + 3][i + 3] += shear * share;
        }
        tangent
    }

    /// The increment of plastic strain, and the slope of the stress by the trial stress.
    /// Every increment of this benchmark is plastic, so the test for yield is left out.
    fn plastic_increment(&self, trial: f64, duration: f64, temperature_k: f64) -> (f64, f64) {
        let [a, b, n, c, m] = [90.0, 292.0, 0.31, 0.025, 1.09];
        let thermal = 1.0 - ((temperature_k + self.self_heating - 298.0) / 1058.0).powf(m);
        let stiffness = 3.0 * Self::SHEAR;
        let mut plastic =
            if self.plastic_rate > 0.0 { self.plastic_rate * duration } else { trial / stiffness };
        loop {
            let strain = self.plastic_strain + plastic;
            let (power, rate_factor) = (b * strain.powf(n), 1.0 + c * (plastic / duration).ln());
            let excess = trial - stiffness * plastic - (a + power) * rate_factor * thermal;
            let hardening =
                thermal * (n * power / strain * rate_factor + (a + power) * c / plastic);
            let step = excess / (stiffness + hardening);
            if step.abs() < 1e-3 * plastic {
                return (plastic + step, hardening / (stiffness + hardening));
            }
            plastic = (plastic + step).max(0.1 * plastic);
        }
    }
}

/// Increments of about this equivalent strain, whose rate and direction wander by a tenth.
fn path(size: f64) -> Vec<Increment> {
    let increment = |step: usize| {
        let [a, b] = [1.0, 2.3].map(|pace| 1.0 + 0.1 * (pace * step as f64).sin());
        let strain = [0.8 * a, -0.4 * a, -0.4 * a, 0.6 * b, 0.6 * a, 0.6 * b];
        Increment::new(strain.map(|part| part * size), size / RATE_PER_S, TEMPERATURE_K)
    };
    (0..INCREMENTS).map(increment).collect()
}

/// The time for one update, over a block of points that flow already.
fn nanoseconds<P: Copy + Default>(
    increments: &[Increment],
    update: impl Fn(&mut P, &Increment) -> Tangent,
) -> f64 {
    let mut strained = P::default();
    path(1e-3).iter().for_each(|increment| _ = update(&mut strained, increment));
    let (mut points, clock) = ([strained; POINTS], Instant::now());
    for increment in increments {
        for point in &mut points {
            black_box(&update(black_box(point), black_box(increment)));
        }
    }
    clock.elapsed().as_secs_f64() * 1e9 / (POINTS * INCREMENTS) as f64
}

fn main() -> Result<()> {
    println!("heating     increment  tdt ns  johnson-cook ns  ratio");
    for heating in [Heating::Isothermal, Heating::Adiabatic] {
        let mut copper = Material::published("ofhc-copper")?.at_temperature(TEMPERATURE_K);
        copper.heating = heating;
        let warming =
            copper.metal.warming_k_per_mpa(0.9) * f64::from(heating == Heating::Adiabatic);
        let copper = UserMaterial::new(&copper, 1.0, 1.0)?;
        let theory = |(stress, state): &mut ([f64; 6], State), increment: &Increment| {
            copper.update(increment, stress, state).expect("an ordinary increment").tangent()
        };
        let baseline =
            |point: &mut JohnsonCookPoint, increment: &Increment| point.update(increment, warming);
        for size in [1e-5, 1e-4, 1e-3, 1e-2] {
            let (increments, mut ours, mut theirs) = (path(size), f64::INFINITY, f64::INFINITY);
            for _ in 0..REPEATS {
                ours = ours.min(nanoseconds(&increments, theory));
                theirs = theirs.min(nanoseconds(&increments, baseline));
            }
            println!(
                "{heating:<11} {size:<9.0e}  {ours:>6.0}  {theirs:>15.0}  {:>5.2}",
                ours / theirs
            );
        }
    }
    Ok(())
}
