//! Orientation averages against closed forms, check values, symmetry and a linear programme.

mod linear_programme;
mod poles;
mod random_grains;
mod sheet;
mod textures;

use flowstress_core::Lattice;
use flowstress_core::orientation::{Orientation, Texture};
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;
use rand_distr::{Distribution, StandardNormal};

const CUBIC: [Lattice; 2] = [Lattice::Fcc, Lattice::Bcc];

fn random_orientations(count: usize, seed: u64) -> Vec<Orientation> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut quaternion = || std::array::from_fn(|_| StandardNormal.sample(&mut random));
    (0..count).map(|_| Orientation::from_quaternion(quaternion()).unwrap()).collect()
}

fn equally_weighted(orientations: impl IntoIterator<Item = Orientation>) -> Texture {
    Texture::new(orientations.into_iter().map(|orientation| (orientation, 1.0)).collect()).unwrap()
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance:e}");
}
