//! Tensile specimens cut from sheet, which are free to thin more or less than they narrow.
//!
//! A unit stretch narrows a specimen by q and thins it by 1 - q. A grain's Taylor factor is the
//! highest of one straight line in q for each vertex of its yield surface. The mean over grains is
//! thus convex and piecewise linear, and its minimum is found exactly by following its kinks.

use nalgebra::Vector3;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::crystal::Crystal;
use super::yield_surface::dyad;
use super::{Direction, Texture};
use crate::{Lattice, Result};

/// A specimen in the plane of sample axes 1 and 2.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SheetSpecimen {
    /// Its angle to the rolling direction.
    pub angle_deg: f64,
    /// The uniaxial Taylor factor: the least over all splits between narrowing and thinning.
    pub taylor_factor: f64,
    /// The share q of the contraction that the width takes, from 0 to 1.
    pub width_share: f64,
}

impl SheetSpecimen {
    /// Lankford's r, width strain over thickness strain, or `None` if the specimen does not thin.
    pub fn r_value(&self) -> Option<f64> {
        (self.width_share < 1.0).then(|| self.width_share / (1.0 - self.width_share))
    }
}

impl Texture {
    /// Specimens cut at these angles to the rolling direction.
    pub fn sheet(&self, lattice: Lattice, angles_deg: &[f64]) -> Result<Vec<SheetSpecimen>> {
        let (crystal, texture) = (Crystal::of(lattice)?, self.merged());
        angles_deg.par_iter().map(|&angle_deg| specimen(&texture, crystal, angle_deg)).collect()
    }
}

/// Differences in work or slope below this are rounding error.
const TOLERANCE: f64 = 1e-10;

/// The work of a vertex as a function of q.
#[derive(Clone, Copy, Default)]
struct Line {
    start: f64,
    slope: f64,
}

/// Where the mean Taylor factor bends upwards, and by how much.
struct Kink {
    share: f64,
    bend: f64,
}

fn specimen(texture: &Texture, crystal: &Crystal, angle_deg: f64) -> Result<SheetSpecimen> {
    let length = Direction::in_sheet(angle_deg)?.vector();
    let axes = [length, Vector3::z().cross(&length), Vector3::z()];
    let (mut first, mut kinks, mut lines) = (Line::default(), Vec::new(), Vec::new());
    for (orientation, weight) in texture.grains() {
        let [length, width, thickness] = axes.map(|axis| {
            let axis = orientation.rotation().inverse_transform_vector(&axis);
            dyad(&axis, &axis)
        });
        let starts = crystal.vertices.products(length - thickness).flatten();
        let slopes = crystal.vertices.products(thickness - width).flatten();
        lines.clear();
        for (start, slope) in starts.zip(slopes) {
            lines.extend([Line { start, slope }, Line { start: -start, slope: -slope }]);
        }
        let highest = follow_highest(&mut lines, |share, bend| {
            kinks.push(Kink { share, bend: weight * bend })
        });
        first.start += weight * highest.start;
        first.slope += weight * highest.slope;
    }
    kinks.sort_unstable_by(|a, b| a.share.total_cmp(&b.share));
    let width_share = lowest_share(first.slope, &kinks);
    let rise: f64 = kinks.iter().map(|kink| kink.bend * (width_share - kink.share).max(0.0)).sum();
    let taylor_factor = first.start + first.slope * width_share + rise;
    Ok(SheetSpecimen { angle_deg, taylor_factor, width_share })
}

/// Reports each change of the highest line from q = 0 to 1, and returns the highest at q = 0.
fn follow_highest(lines: &mut Vec<Line>, mut kink: impl FnMut(f64, f64)) -> Line {
    let higher = |a: Line, &b: &Line| if b.start > a.start { b } else { a };
    let first = lines.iter().fold(Line::default(), higher);
    let mut current = first;
    loop {
        // Only a line that ends higher can overtake.
        let end = current.start + current.slope + TOLERANCE;
        lines.retain(|line| line.start + line.slope > end);
        let crossing =
            |&line: &Line| ((current.start - line.start) / (line.slope - current.slope), line);
        let Some((share, next)) = lines.iter().map(crossing).min_by(|a, b| a.0.total_cmp(&b.0))
        else {
            return first;
        };
        kink(share.clamp(0.0, 1.0), next.slope - current.slope);
        current = next;
    }
}

/// The q of the minimum. Where that is flat, as in some single crystals, the q nearest to 1/2.
fn lowest_share(first_slope: f64, kinks: &[Kink]) -> f64 {
    let share_where_slope_passes = |level: f64| {
        let mut slope = first_slope;
        if slope > level {
            return 0.0;
        }
        let passing = kinks.iter().find(|kink| {
            slope += kink.bend;
            slope > level
        });
        passing.map_or(1.0, |kink| kink.share)
    };
    0.5f64.clamp(share_where_slope_passes(-TOLERANCE), share_where_slope_passes(TOLERANCE))
}
