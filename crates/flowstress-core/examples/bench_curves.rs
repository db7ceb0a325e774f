//! Times curves of the dislocation theory: the nine published tests at 100 strains, as
//! `benchmarks/baselines/tdt_cvode.c` does. Prints a name and a figure on each line.

use std::hint::black_box;
use std::time::Instant;

use flowstress_core::{Loading, Material, Result, Test, bench, simulate_batch};
use rayon::{ThreadPool, ThreadPoolBuilder};

const CURVES_OF_EACH_TEST: usize = 2048;
/// Six for each of the 20 steps that a published test takes on average, and two to begin.
const EVALUATIONS_OF_A_CURVE: usize = 122;

fn main() -> Result<()> {
    let strains: Vec<f64> = (1..=100).map(|point| 0.005 * f64::from(point)).collect();
    let mut tests = Vec::new();
    for name in Material::published_names() {
        let published = Material::published(name)?;
        for state in published.test_states() {
            let loading = Loading::new(state.temperature_k, state.rate_per_s);
            tests.push((published.at_loading(&loading), loading));
        }
    }
    for (name, in_lanes) in [("curve", false), ("batch", true)] {
        let mut curves = 1;
        let microseconds = best_microseconds(2000, || {
            curves = bench::transcendentals(EVALUATIONS_OF_A_CURVE, in_lanes);
            Ok(())
        })?;
        println!("{name}_floor_us {:.2}", microseconds / curves as f64);
    }
    single_curves(&tests, &strains)?;
    batches(&tests, &strains)
}

fn single_curves(tests: &[(Material, Loading)], strains: &[f64]) -> Result<()> {
    let mut error = 0.0;
    for (material, loading) in tests {
        let fast = flowstress_core::simulate(material, loading, strains)?.stress_mpa;
        error = largest_error(&fast, &bench::oracle(material, loading, strains)?).max(error);
    }
    println!("curve_error {error:.1e}");

    let with_points = |(material, loading): &(Material, Loading)| {
        Ok((material.clone(), Test::new("", *loading, strains, strains)?))
    };
    let tests = tests.iter().map(with_points).collect::<Result<Vec<_>>>()?;
    type Work = fn(&Material, &Test) -> Result<Vec<f64>>;
    let works: [(&str, Work); 3] = [
        ("curve", |material, test| bench::stresses(material, &test.loading, test.strain())),
        ("curve_with_state", |material, test| {
            Ok(flowstress_core::simulate(material, &test.loading, test.strain())?.stress_mpa)
        }),
        ("curve_with_derivatives", bench::jacobian),
    ];
    for (name, work) in works {
        let run = || {
            tests.iter().try_for_each(|(material, test)| {
                work(material, test).map(|result| drop(black_box(result)))
            })
        };
        println!("{name}_us {:.2}", best_microseconds(2000, run)? / tests.len() as f64);
    }
    Ok(())
}

/// Each curve differs: its temperature, rate and `K_rho` lie within 10 % of a published test's.
fn batches(tests: &[(Material, Loading)], strains: &[f64]) -> Result<()> {
    let spread = |curve: usize, irrational: f64| 0.9 + 0.2 * (curve as f64 * irrational).fract();
    let mut batches = Vec::new();
    for (material, test) in tests {
        let varied = |curve| {
            Loading::new(
                test.temperature_k * spread(curve, 2f64.sqrt()),
                test.rate_per_s * spread(curve, 3f64.sqrt()),
            )
        };
        let k_rho = material
            .parameters()
            .find(|(parameter, _)| parameter.name == "K_rho")
            .map_or(f64::NAN, |found| found.1);
        let k_rho: Vec<f64> =
            (0..CURVES_OF_EACH_TEST).map(|curve| k_rho * spread(curve, 5f64.sqrt())).collect();
        batches.push((material, (0..CURVES_OF_EACH_TEST).map(varied).collect::<Vec<_>>(), k_rho));
    }

    let mut stress_mpa = vec![0.0; CURVES_OF_EACH_TEST * strains.len()];
    let mut error = 0.0;
    for (material, loadings, k_rho) in &batches {
        simulate_batch(material, loadings, &[("K_rho", k_rho)], strains, &mut stress_mpa, &())?;
        for (curve, row) in stress_mpa.chunks(strains.len()).enumerate().step_by(16) {
            let mut material = Material::clone(material);
            material.set("K_rho", k_rho[curve])?;
            error = largest_error(row, &bench::oracle(&material, &loadings[curve], strains)?)
                .max(error);
        }
    }
    println!("batch_error {error:.1e}");

    let run = |pool: &ThreadPool, stress_mpa: &mut [f64]| {
        pool.install(|| {
            batches.iter().try_for_each(|(material, loadings, k_rho)| {
                simulate_batch(material, loadings, &[("K_rho", k_rho)], strains, stress_mpa, &())
            })
        })
    };
    time_on_threads(run, &mut stress_mpa, tests.len() * CURVES_OF_EACH_TEST)
}

/// Two copies that share nothing show what the machine allows: two virtual cores may be one real one.
fn time_on_threads(
    run: impl Fn(&ThreadPool, &mut [f64]) -> Result<()> + Sync,
    output: &mut [f64],
    curves: usize,
) -> Result<()> {
    let [one, another, two] = [1, 1, 2].map(|threads| {
        ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start")
    });
    let other_output = &mut output.to_vec();
    let mut best_us = [f64::INFINITY; 3];
    for _ in 0..10 {
        let round_us = [
            best_microseconds(5, || run(&one, output))?,
            best_microseconds(5, || run(&two, output))?,
            best_microseconds(5, || {
                std::thread::scope(|scope| {
                    let copy = scope.spawn(|| run(&another, other_output));
                    run(&one, output).and(copy.join().expect("the copy ends"))
                })
            })? / 2.0,
        ];
        best_us = std::array::from_fn(|way| best_us[way].min(round_us[way]));
    }
    for (name, microseconds) in ["1_thread", "2_thread", "2_copies"].into_iter().zip(best_us) {
        println!("batch_{name}_us {:.3}", microseconds / curves as f64);
    }
    Ok(())
}

fn largest_error(values: &[f64], exact: &[f64]) -> f64 {
    values.iter().zip(exact).map(|(value, exact)| (value / exact - 1.0).abs()).fold(0.0, f64::max)
}

fn best_microseconds(rounds: usize, mut work: impl FnMut() -> Result<()>) -> Result<f64> {
    (0..rounds).try_fold(f64::INFINITY, |best, _| {
        let start = Instant::now();
        work().map(|()| best.min(1e6 * start.elapsed().as_secs_f64()))
    })
}
