//! Times the Taylor factor of a million random orientations, on one thread and on all.
//!
//!     cargo run --release --example bench_taylor

use std::time::Instant;

use flowstress_core::orientation::{Direction, Orientation, Texture};
use flowstress_core::{Lattice, Result};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

const GRAINS: usize = 1_000_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let grains = (0..GRAINS).map(|_| {
        let quaternion = std::array::from_fn(|_| StandardNormal.sample(&mut random));
        Ok((Orientation::from_quaternion(quaternion)?, 1.0))
    });
    let texture = Texture::new(grains.collect::<Result<_>>()?)?;
    println!("{GRAINS} orientations in {} MB", size_of_val(texture.grains()) / 1_000_000);

    let angles_deg: Vec<f64> = (0..=90).step_by(5).map(f64::from).collect();
    for threads in [1, rayon::current_num_threads()] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build()?;
        for lattice in [Lattice::Fcc, Lattice::Bcc] {
            // The first run of each lattice includes finding the vertices of its yield surface.
            let start = Instant::now();
            let averages = pool.install(|| texture.averages(lattice, Direction::NORMAL))?;
            let averaged = start.elapsed();
            pool.install(|| texture.sheet(lattice, &angles_deg))?;
            println!(
                "{lattice}, {threads} thread(s): Taylor factor {:.4} in {:.3} s; \
                 r-values at {} angles in {:.3} s",
                averages.taylor_factor,
                averaged.as_secs_f64(),
                angles_deg.len(),
                (start.elapsed() - averaged).as_secs_f64(),
            );
        }
    }
    Ok(())
}
