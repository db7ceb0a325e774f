//! A small version of `examples/coverage.rs`.

use flowstress_core::Model;
use rayon::prelude::*;

use crate::campaign::{Scatter, coverage};

fn mean_coverage(shapes: [Scatter; 2], campaigns: usize) -> [f64; 2] {
    let shares: Vec<[f64; 3]> = (0..campaigns)
        .into_par_iter()
        .map(|index| coverage(Model::JohnsonCook, shapes[index % 2], 1000 + index as u64).unwrap())
        .collect();
    [0, 1].map(|band| shares.iter().map(|shares| shares[band]).sum::<f64>() / campaigns as f64)
}

#[test]
fn bands_hold_the_truth_85_to_95_percent_of_the_time() {
    let held = mean_coverage([Scatter::Smooth, Scatter::LevelAndTilt], 60);
    println!("{held:.3?}");
    assert!(held.iter().all(|share| (0.85..=0.95).contains(share)), "{held:?}");
}

#[test]
fn scatter_of_other_kinds_leaves_the_bands_of_some_use() {
    let held = mean_coverage([Scatter::OffsetAndRinging, Scatter::SharedByMachine], 10);
    assert!(held.iter().all(|&share| share > 0.6), "{held:?}");
}
