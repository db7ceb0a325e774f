//! The search for the lowest minimum: many seeded starts, of which ever fewer are followed further.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::least_squares::{Descent, Problem, Tolerance, Work};
use super::misfit::Misfit;
use super::{FitOptions, Unknowns};
use crate::progress::stop_if_cancelled;
use crate::{Error, Progress, Result, prediction};

const TOLERANCE: Tolerance = Tolerance { relative: 1e-6, absolute: 1e-9 };
/// Starts lie within this many widths of the centre of the prior.
const SPREAD: f64 = 1.5;
/// How many points are drawn for each start, at most, before the model is given up on.
const DRAWS_FOR_EACH_START: usize = 8;
/// Each round keeps one start in so many, and takes those this many steps from where they began.
const ROUNDS: [(usize, usize); 3] = [(1, 4), (2, 12), (6, usize::MAX)];

/// The best descent, and the work of all of them.
pub(super) fn search(misfit: &Misfit, progress: &dyn Progress) -> Result<(Descent, Work)> {
    let FitOptions { starts, step_limit, .. } = *misfit.unknowns.options;
    let mut work = Work::default();
    let mut descents = starting_points(misfit, &mut work, progress)?;
    let total = ROUNDS.iter().map(|round| starts.div_ceil(round.0).min(descents.len())).sum();
    let done = AtomicUsize::new(0);
    progress.advance("fitting", 0, total);
    for (one_in, steps) in ROUNDS {
        let kept = starts.div_ceil(one_in).min(descents.len());
        descents[..kept].par_iter_mut().with_max_len(1).try_for_each(|descent| {
            descent.advance(misfit, steps.min(step_limit), TOLERANCE, progress)?;
            progress.advance("fitting", done.fetch_add(1, Ordering::Relaxed) + 1, total);
            Ok::<_, Error>(())
        })?;
        descents.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    }
    descents.iter().for_each(|descent| work += descent.work);
    Ok((descents.swap_remove(0), work))
}

/// The user's start or the centre of the prior, then scattered points. At least one.
fn starting_points(
    misfit: &Misfit,
    work: &mut Work,
    progress: &dyn Progress,
) -> Result<Vec<Descent>> {
    let (unknowns, starts) = (misfit.unknowns, misfit.unknowns.options.starts);
    let first = first_start(unknowns)?;
    let others = (0..starts * DRAWS_FOR_EACH_START).map(|draw| scattered(unknowns, draw as u32));
    let (mut descents, mut residuals) = (Vec::new(), vec![0.0; misfit.all_rows()]);
    for point in std::iter::once(first.clone()).chain(others) {
        stop_if_cancelled(progress)?;
        work.evaluations += 1;
        descents.extend(misfit.cost(&point, &mut residuals).map(|cost| Descent::new(point, cost)));
        if descents.len() == starts {
            break;
        }
    }
    if !descents.is_empty() {
        return Ok(descents);
    }
    // A trial only says no. The careful integrator knows why.
    for (index, test) in unknowns.tests.iter().enumerate() {
        prediction::stresses(&unknowns.flow(&first, index), test)?;
    }
    let model = unknowns.options.model;
    Err(Error::domain(format!("{model} cannot follow these tests from any of its starts"))
        .with_hint("check the conditions and any fixed values, or choose another model"))
}

fn first_start(unknowns: &Unknowns) -> Result<Vec<f64>> {
    let FitOptions { model, start, .. } = unknowns.options;
    let mut entries = vec![0.0; unknowns.columns.len()];
    for (name, value) in start {
        let index = model.index_of(name)?;
        let column = unknowns.columns.iter().position(|&free| free == index).ok_or_else(|| {
            Error::input(format!("{name} has a start value, but it is not fitted"))
                .with_hint("give it as a fixed value only")
        })?;
        let checked = unknowns.parameter(column).require_within_bounds(*value);
        checked.map_err(|error| error.at("start value"))?;
        entries[column] = unknowns.entry(column, *value);
    }
    Ok(alike_for_all_tests(unknowns, |column| entries[column]))
}

/// A point of a scrambled Sobol sequence, which covers the box more evenly than chance would.
fn scattered(unknowns: &Unknowns, draw: u32) -> Vec<f64> {
    let seed = unknowns.options.seed;
    alike_for_all_tests(unknowns, |column| {
        let [low, high] = unknowns.bounds(column).map(|bound| bound.clamp(-SPREAD, SPREAD));
        let share = sobol_burley::sample(draw, column as u32, (seed ^ seed >> 32) as u32);
        low + f64::from(share) * (high - low)
    })
}

fn alike_for_all_tests(unknowns: &Unknowns, entry_of_column: impl Fn(usize) -> f64) -> Vec<f64> {
    let entry = |variable| {
        let [low, high] = unknowns.bounds(variable);
        entry_of_column(unknowns.shape.locate(variable).1).clamp(low, high)
    };
    (0..unknowns.shape.variables()).map(entry).collect()
}
