//! Quantiles of draws and of normal distributions.

use std::f64::consts::{SQRT_2, TAU};

/// The probabilities at the two ends of a 90 % interval.
pub(super) const ENDS: [f64; 2] = [0.05, 0.95];

pub(super) fn sorted(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.collect();
    values.sort_unstable_by(f64::total_cmp);
    values
}

/// The value that one more draw would fall below with this probability.
pub(super) fn of_sorted(values: &[f64], probability: f64) -> f64 {
    let place = (probability * (values.len() + 1) as f64 - 1.0).max(0.0);
    let at = |index: f64| values[(index as usize).min(values.len() - 1)];
    at(place) + place.fract() * (at(place + 1.0) - at(place))
}

/// The quantile of an even mixture of normal distributions, each given as `[mean, deviation]`.
pub(super) fn of_normals(normals: &[[f64; 2]], probability: f64) -> f64 {
    let reach = |sign: f64| normals.iter().map(move |[mean, spread]| mean + sign * 9.0 * spread);
    let (mut low, mut high) =
        (reach(-1.0).fold(f64::MAX, f64::min), reach(1.0).fold(f64::MIN, f64::max));
    let (count, tolerance) = (normals.len() as f64, 1e-9 * (high - low));
    let mut value = normals.iter().map(|[mean, _]| mean).sum::<f64>() / count;
    // Newton's steps, or halving where they would leave the bracket.
    for _ in 0..100 {
        let (mut excess, mut density) = (-probability * count, 0.0);
        for [mean, deviation] in normals {
            let z = (value - mean) / deviation;
            excess += libm::erfc(-z / SQRT_2) / 2.0;
            density += (-z * z / 2.0).exp() / (TAU.sqrt() * deviation);
        }
        *(if excess > 0.0 { &mut high } else { &mut low }) = value;
        let next = value - excess / density;
        if (next - value).abs() <= tolerance {
            return next;
        }
        value = if low < next && next < high { next } else { low.midpoint(high) };
    }
    value
}
