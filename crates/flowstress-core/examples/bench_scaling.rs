//! How the time and the memory of a whole fit grow with ten times the tests or the points.
//! The curves are synthetic, from the published copper, and each has its own initial state.
//! Prints a name and a figure on each line. Memory is the growth of the resident set, on Linux.

use std::process::Command;
use std::time::Instant;

use flowstress_core::calibration::{FitOptions, fit};
use flowstress_core::{Loading, Material, Result, Test, simulate};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

const TESTS: usize = 30;
const POINTS: usize = 500;
const REPEATS: usize = 3;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sizes: Vec<usize> = std::env::args().skip(1).flat_map(|size| size.parse()).collect();
    if let [tests, points] = sizes[..] {
        let [seconds, megabytes] = measure(tests, points)?;
        println!("{seconds} {megabytes}");
        return Ok(());
    }
    let [seconds, megabytes] = in_fresh_process(TESTS, POINTS)?;
    println!("fit_seconds {seconds:.3}\nfit_megabytes {megabytes:.1}");
    for (name, tests, points) in [("tests", 10 * TESTS, POINTS), ("points", TESTS, 10 * POINTS)] {
        let larger = in_fresh_process(tests, points)?;
        println!("ten_times_{name}_time_ratio {:.1}", larger[0] / seconds);
        println!("ten_times_{name}_memory_ratio {:.1}", larger[1] / megabytes);
    }
    Ok(())
}

/// A process has only one peak of memory, so each size needs its own.
fn in_fresh_process(tests: usize, points: usize) -> Result<[f64; 2], Box<dyn std::error::Error>> {
    let sizes = [tests, points].map(|size| size.to_string());
    let run = Command::new(std::env::current_exe()?).args(sizes).output()?;
    let printed = String::from_utf8(run.stdout)?;
    let (seconds, megabytes) = printed.trim().split_once(' ').ok_or("the measurement failed")?;
    Ok([seconds.parse()?, megabytes.parse()?])
}

/// The seconds of the fastest fit, and the megabytes that the data and the fit take.
fn measure(tests: usize, points: usize) -> Result<[f64; 2]> {
    let before = peak_megabytes();
    let copper = Material::published("ofhc-copper")?;
    let campaign = campaign(&copper, tests, points)?;
    let (mut seconds, mut megabytes) = (f64::INFINITY, None);
    for _ in 0..REPEATS {
        let began = Instant::now();
        assert!(fit(&campaign, &copper.metal, &FitOptions::default(), &())?.converged);
        seconds = seconds.min(began.elapsed().as_secs_f64());
        megabytes.get_or_insert(peak_megabytes() - before);
    }
    Ok([seconds, megabytes.unwrap_or(f64::NAN)])
}

/// Six temperatures by five rates, over and over, with 2 % scatter between tests and 2 MPa of noise.
fn campaign(material: &Material, tests: usize, points: usize) -> Result<Vec<Test>> {
    let mut random = ChaCha8Rng::seed_from_u64(2010);
    let mut normal = || -> f64 { StandardNormal.sample(&mut random) };
    let strain: Vec<f64> =
        (0..points).map(|point| 0.02 + 0.4 * point as f64 / points as f64).collect();
    let test = |index: usize| {
        let rate_per_s = [1e-3, 0.1, 10.0, 500.0, 3000.0][index % 5];
        let loading = Loading::new(298.0 + 85.0 * (index % 6) as f64, rate_per_s);
        let (level, mut curve) = (1.0 + 0.02 * normal(), simulate(material, &loading, &strain)?);
        curve.stress_mpa.iter_mut().for_each(|stress| *stress = *stress * level + 2.0 * normal());
        Test::new(&format!("test {index}"), loading, &strain, &curve.stress_mpa)
    };
    (0..tests).map(test).collect()
}

fn peak_megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    let kilobytes = line.and_then(|line| line.trim().strip_suffix(" kB")?.parse().ok());
    kilobytes.unwrap_or(f64::NAN) / 1024.0
}
