//! Many curves at once, in vector lanes and on threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::bar::{Bar, Case};
use super::tuned::{self, LaneSet};
use super::{Ascending, Purpose, Stresses};
use crate::model::Flow;
use crate::number::{InstructionSet, Kernel, MOST_LANES, Pack};
use crate::progress::stop_if_cancelled;
use crate::{Error, Loading, Material, Progress, Result};

/// The curves of one task: enough to make its overhead small, few enough to share out evenly.
const CURVES_PER_TASK: usize = 2 * MOST_LANES;

/// Fills `stress_mpa` with a row for each loading and a column for each strain.
///
/// `parameters` replaces named values of the material, with one value for each loading. The work
/// runs on the current rayon pool. Each row agrees with [`simulate`](super::simulate) to rounding.
pub fn simulate_batch(
    material: &Material,
    loadings: &[Loading],
    parameters: &[(&str, &[f64])],
    strains: &[f64],
    stress_mpa: &mut [f64],
    progress: &dyn Progress,
) -> Result<()> {
    let batch = Batch::new(material, loadings, parameters, strains)?;
    if Some(stress_mpa.len()) != loadings.len().checked_mul(strains.len()) {
        return Err(Error::input("the output does not have a value for each loading and strain"));
    }
    let done = AtomicUsize::new(0);
    let tasks = stress_mpa
        .par_chunks_mut(CURVES_PER_TASK * strains.len().max(1))
        .enumerate()
        .with_max_len(4);
    // The first failure in order, so that the message does not depend on the threads.
    let failure = tasks.find_map_first(|(task, rows)| {
        let curves = rows.len() / strains.len();
        let filled =
            stop_if_cancelled(progress).and_then(|()| batch.fill(task * CURVES_PER_TASK, rows));
        progress.advance(
            "simulating",
            done.fetch_add(curves, Ordering::Relaxed) + curves,
            loadings.len(),
        );
        filled.err()
    });
    failure.map_or(Ok(()), Err)
}

pub(super) struct Batch<'a> {
    material: &'a Material,
    loadings: &'a [Loading],
    /// The index of each replaced parameter, and its value for each curve.
    replaced: Vec<(usize, &'a [f64])>,
    order: Ascending,
    pub instructions: InstructionSet,
}

impl<'a> Batch<'a> {
    pub fn new(
        material: &'a Material,
        loadings: &'a [Loading],
        parameters: &[(&str, &'a [f64])],
        strains: &[f64],
    ) -> Result<Self> {
        material.validate()?;
        let locate = |&(name, values): &(&str, &'a [f64])| {
            let (given, curves) = (values.len(), loadings.len());
            if given != curves {
                return Err(Error::input(format!("{name} has {given} values for {curves} curves"))
                    .with_hint("give one value for each curve"));
            }
            Ok((material.model().index_of(name)?, values))
        };
        let replaced = parameters.iter().map(locate).collect::<Result<_>>()?;
        let (order, instructions) = (Ascending::new(strains)?, InstructionSet::chosen());
        Ok(Self { material, loadings, replaced, order, instructions })
    }

    /// Fills the rows of the curves from `first` on.
    pub fn fill(&self, first: usize, rows: &mut [f64]) -> Result<()> {
        let strains = &self.order.strains;
        let at_curve =
            |curve: usize| move |error: Error| error.at(format!("curve {curve}, counting from 0"));
        let mut flows = Vec::with_capacity(MOST_LANES);
        for (pack, rows) in rows.chunks_mut(MOST_LANES * strains.len()).enumerate() {
            let start = first + pack * MOST_LANES;
            let curves = start..start + rows.len() / strains.len();
            flows.clear();
            for curve in curves.clone() {
                flows.push(self.flow(curve).map_err(at_curve(curve))?);
            }
            let loadings = &self.loadings[curves];
            let unfinished = if self.material.model().is_dislocation_theory() {
                self.instructions.run(InLanes { flows: &flows, loadings, strains, rows })
            } else {
                LaneSet::MAX
            };
            for (lane, row) in rows.chunks_mut(strains.len()).enumerate() {
                if unfinished & 1 << lane != 0 {
                    let alone = super::stresses(&flows[lane], &loadings[lane], strains);
                    row.copy_from_slice(&alone.map_err(at_curve(start + lane))?);
                }
                self.order.restore(row);
            }
        }
        Ok(())
    }

    fn flow(&self, curve: usize) -> Result<Flow<'a, f64>> {
        let loading = &self.loadings[curve];
        loading.validate()?;
        self.material.metal.require_solid(loading.temperature_k)?;
        let mut flow = self.material.flow("", loading);
        for &(index, values) in &self.replaced {
            flow.model.parameters()[index].require_within_bounds(values[curve])?;
            flow.values[index] = values[curve];
        }
        Ok(flow)
    }
}

/// Up to [`MOST_LANES`] curves of the dislocation theory.
struct InLanes<'a> {
    flows: &'a [Flow<'a, f64>],
    loadings: &'a [Loading],
    strains: &'a [f64],
    rows: &'a mut [f64],
}

impl Kernel for InLanes<'_> {
    type Output = LaneSet;

    #[inline(always)]
    fn run<R: Pack<Lane = f64>>(self) -> LaneSet {
        let Self { flows, loadings, strains, rows } = self;
        let mut failed = 0;
        for first in (0..flows.len()).step_by(R::LANES) {
            let lanes = R::LANES.min(flows.len() - first);
            let mut case = Case::<R>::blank();
            for lane in 0..R::LANES {
                // Spare lanes repeat the last curve, and are never delivered.
                let curve = first + lane.min(lanes - 1);
                case.set_lane(lane, &flows[curve], &loadings[curve]);
            }
            let mut sink = Stresses(|lane, point, stress| {
                rows[(first + lane) * strains.len() + point] = stress
            });
            let bar = Bar::new(&case, flows[0].metal);
            failed |= tuned::integrate(&bar, lanes, strains, Purpose::Result, &mut sink) << first;
        }
        failed
    }
}
