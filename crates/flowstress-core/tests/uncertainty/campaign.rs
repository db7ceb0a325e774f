//! Synthetic campaigns with known parameters, and how often the bands hold the truth.
//! `examples/coverage.rs` uses this file too.

use std::f64::consts::{PI, TAU};

use flowstress_core::calibration::{FitOptions, InitialState, fit};
use flowstress_core::uncertainty::{Band, PosteriorOptions, bands, sample};
use flowstress_core::{Loading, Material, Metal, Model, Result, Test, simulate};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::{StandardNormal, StudentT};

/// The temperature and the rate of each test.
pub const CONDITIONS: [(f64, f64); 8] = [
    (298.0, 0.001),
    (298.0, 1.0),
    (298.0, 2000.0),
    (500.0, 0.001),
    (500.0, 2000.0),
    (700.0, 0.001),
    (700.0, 1.0),
    (700.0, 2000.0),
];
const STRAINS: [f64; 2] = [0.02, 0.4];

/// How the specimens of a campaign stray from the truth. Each point has 0.5 % of noise besides.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scatter {
    /// A level of 3 % and three smooth waves: near to what the likelihood assumes.
    Smooth,
    /// A level of 3 %, and a straight tilt of 2 % at the ends.
    LevelAndTilt,
    /// An offset of 8 MPa with heavy tails, and the fading ring of a Hopkinson bar.
    OffsetAndRinging,
    /// Like `Smooth`, and all fast tests share one more error of 3 %, as from their machine.
    SharedByMachine,
}

/// The metal and the parameters behind a campaign.
pub fn truth(model: Model) -> Result<Material> {
    let values: &[(&str, f64)] = match model {
        Model::Tdt => &[
            ("T_P", 45_000.0),
            ("s", 0.04),
            ("chi_0", 0.24),
            ("K_chi", 9.0),
            ("K_rho", 5.0),
            ("chi_i", 0.18),
            ("rho_i", 2e-4),
        ],
        _ => &[("A", 150.0), ("B", 350.0), ("n", 0.4), ("C", 0.02), ("m", 1.1)],
    };
    Material::new(Metal::built_in("ofhc-copper")?, model, values)
}

/// Makes the specimens of one campaign.
pub struct Laboratory {
    scatter: Scatter,
    machine_error: f64,
    specimens: ChaCha8Rng,
    /// Apart from the specimens, so that more points leave those as they are.
    noise: ChaCha8Rng,
}

impl Laboratory {
    pub fn new(scatter: Scatter, seed: u64) -> Self {
        let [mut specimens, noise] = [seed, !seed].map(ChaCha8Rng::seed_from_u64);
        let machine_error = 0.03 * specimens.sample::<f64, _>(StandardNormal);
        Self { scatter, machine_error, specimens, noise }
    }

    /// The curve of a new specimen, without the noise of a record.
    fn specimen(
        &mut self,
        truth: &Material,
        loading: &Loading,
        strain: &[f64],
    ) -> Result<Vec<f64>> {
        let [level, a, b, c]: [f64; 4] = [(); 4].map(|()| self.specimens.sample(StandardNormal));
        let outlier = self.specimens.sample(StudentT::new(3.0).expect("3 is positive"));
        let stray = |(strain, stress_mpa): (&f64, f64)| {
            let place = (strain - STRAINS[0]) / (STRAINS[1] - STRAINS[0]);
            let wave = |halves: f64| (halves * PI * place).cos();
            let waves = 0.015 * a * wave(1.0) + 0.006 * b * wave(2.0) + 0.003 * c * wave(3.0);
            let ring = 0.04 * a * (-3.0 * place).exp() * (4.0 * TAU * place + b).sin();
            let machine = self.machine_error * f64::from(loading.rate_per_s > 10.0);
            let (share, offset_mpa) = match self.scatter {
                Scatter::Smooth => (0.03 * level + waves, 0.0),
                Scatter::LevelAndTilt => (0.03 * level + 0.02 * a * (2.0 * place - 1.0), 0.0),
                Scatter::OffsetAndRinging => (ring, 8.0 * outlier),
                Scatter::SharedByMachine => (0.03 * level + waves + machine, 0.0),
            };
            stress_mpa * (1.0 + share) + offset_mpa
        };
        Ok(strain.iter().zip(simulate(truth, loading, strain)?.stress_mpa).map(stray).collect())
    }

    /// A test of so many points under each of the conditions.
    pub fn run(&mut self, truth: &Material, at: &[(f64, f64)], points: usize) -> Result<Vec<Test>> {
        let strain = strains(points);
        let test = |(index, &(kelvin, rate)): (usize, &(f64, f64))| {
            let loading = Loading::new(kelvin, rate);
            let mut stress_mpa = self.specimen(truth, &loading, &strain)?;
            for stress in &mut stress_mpa {
                *stress *= 1.0 + 0.005 * self.noise.sample::<f64, _>(StandardNormal);
            }
            Test::new(&format!("synthetic {index}"), loading, &strain, &stress_mpa)
        };
        at.iter().enumerate().map(test).collect()
    }
}

pub fn strains(points: usize) -> Vec<f64> {
    let step = (STRAINS[1] - STRAINS[0]) / (points - 1) as f64;
    (0..points).map(|point| STRAINS[0] + step * point as f64).collect()
}

/// For one campaign, the shares of true curves, of new specimens and of true parameters that lie
/// within their 90 % bands and intervals. The curves are at untested conditions among the tests.
pub fn coverage(model: Model, scatter: Scatter, seed: u64) -> Result<[f64; 3]> {
    let (truth, mut laboratory) = (truth(model)?, Laboratory::new(scatter, seed));
    let tests = laboratory.run(&truth, &CONDITIONS, 40)?;
    let mut options = FitOptions::default();
    (options.model, options.initial_state, options.starts) = (model, Some(InitialState::Shared), 2);
    let mut fitted = fit(&tests, &truth.metal, &options, &())?;
    let mut run = PosteriorOptions::default();
    (run.chains, run.warm_up, run.draws, run.seed) = (1, 80, 200, seed);
    let posterior = sample(&fitted, &tests, &run, &())?;
    fitted.material.draws = Some(posterior.draws);

    let (mut curves, mut specimens, strain) = (Vec::new(), Vec::new(), strains(5));
    let holds = |band: &Band, stress_mpa: Vec<f64>| -> Vec<bool> {
        let ends = band.low_mpa.iter().zip(&band.high_mpa);
        ends.zip(&stress_mpa).map(|((low, high), stress)| (low..=high).contains(&stress)).collect()
    };
    for (kelvin, rate) in [(320.0, 0.01), (350.0, 1000.0), (620.0, 0.003), (680.0, 300.0)] {
        let loading = Loading::new(kelvin, rate);
        let bands = bands(&fitted.material, &loading, &strain)?.expect("the material has draws");
        curves.extend(holds(&bands.curve, simulate(&truth, &loading, &strain)?.stress_mpa));
        for _ in 0..5 {
            specimens
                .extend(holds(&bands.specimen, laboratory.specimen(&truth, &loading, &strain)?));
        }
    }
    let parameters = truth.parameters().filter_map(|(parameter, value)| {
        let variable =
            posterior.variables.iter().find(|variable| variable.name == parameter.name)?;
        Some((variable.interval[0]..=variable.interval[1]).contains(&value))
    });
    let share = |held: Vec<bool>| held.iter().filter(|&&is| is).count() as f64 / held.len() as f64;
    Ok([curves, specimens, parameters.collect()].map(share))
}
