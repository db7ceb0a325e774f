//! Slip in one cubic crystal, with the same critical shear stress on every system.

use std::sync::LazyLock;

use nalgebra::Vector3;

use super::rotation::CUBE_ROTATIONS;
use super::yield_surface::{Pairs, dyad, vertices};
use crate::{Error, Lattice, Result};

pub(super) struct Crystal {
    schmid_tensors: Pairs,
    pub vertices: Pairs,
    /// The few vertices that matter to an axisymmetric strain along `0 ≤ y ≤ x ≤ z`.
    axial_vertices: Pairs,
    /// The mean Taylor factor of randomly oriented grains.
    pub random_taylor_factor: f64,
}

/// A plane normal and a slip direction in that plane.
type SlipSystem = ([f64; 3], [f64; 3]);

static FCC: LazyLock<Crystal> = LazyLock::new(|| Crystal::new(&[([1., 1., 1.], [1., -1., 0.])]));
static BCC: LazyLock<Crystal> = LazyLock::new(|| {
    Crystal::new(&[[1., 0., 1.], [1., 1., 2.], [1., 2., 3.]].map(|plane| (plane, [1., 1., -1.])))
});

impl Crystal {
    pub fn of(lattice: Lattice) -> Result<&'static Self> {
        match lattice {
            Lattice::Fcc => Ok(&FCC),
            Lattice::Bcc => Ok(&BCC),
            Lattice::Hcp => Err(Error::input(
                "textures of hexagonal metals are not supported: their slip and twinning systems \
                 differ in strength",
            )
            .with_hint("use no texture, and fit the tests of each direction on their own")),
        }
    }

    fn new(families: &[SlipSystem]) -> Self {
        let schmid_tensors = Pairs::new(families.iter().flat_map(|&(plane, slip)| {
            let [plane, slip] = [plane, slip].map(|indices| Vector3::from(indices).normalize());
            CUBE_ROTATIONS.iter().map(move |turn| dyad(&(turn * plane), &(turn * slip)))
        }));
        let vertices = vertices(&schmid_tensors);
        // An axis in the standard triangle is a positive sum of the corners, so its dyad is a
        // positive sum of theirs.
        let corners = [[0., 0., 1.], [1., 0., 1.], [1., 1., 1.]].map(Vector3::from);
        let axial_vertices =
            vertices.best_for(corners.map(|a| corners.map(|b| dyad(&a, &b))).as_flattened());
        let mut crystal =
            Self { schmid_tensors, vertices, axial_vertices, random_taylor_factor: 0.0 };
        crystal.random_taylor_factor = mean_over_directions(|axis| crystal.taylor_factor(axis));
        crystal
    }

    /// The mean of `|(m·d)(s·d)|` over the slip systems, for a unit `axis` d in crystal axes.
    pub fn schmid_factor(&self, axis: &Vector3<f64>) -> f64 {
        self.schmid_tensors.mean_product(dyad(axis, axis))
    }

    /// The least total slip for a unit axisymmetric strain along `axis`.
    ///
    /// By Bishop and Hill's principle it equals the most work that a vertex does on that strain.
    pub fn taylor_factor(&self, axis: &Vector3<f64>) -> f64 {
        let size = axis.abs();
        let (least, most) = (size.min(), size.max());
        let folded = Vector3::new(size.sum() - least - most, least, most);
        1.5 * self.axial_vertices.largest_product(dyad(&folded, &folded))
    }
}

/// The mean over the sphere of a function with cubic symmetry, from the triangle `0 < y < x < z`.
fn mean_over_directions(function: impl Fn(&Vector3<f64>) -> f64) -> f64 {
    const CELLS: u32 = 200;
    let middle = |cell: u32| (f64::from(cell) + 0.5) / f64::from(CELLS);
    let (mut integral, mut solid_angle) = (0.0, 0.0);
    for (column, row) in (0..CELLS).flat_map(|column| (0..=column).map(move |row| (column, row))) {
        let point = Vector3::new(middle(column), middle(row), 1.0);
        let weight = if row == column { 0.5 } else { 1.0 } / point.norm().powi(3);
        integral += weight * function(&point.normalize());
        solid_angle += weight;
    }
    integral / solid_angle
}
