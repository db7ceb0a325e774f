//! The yield surface of a single crystal, a polytope in the five dimensions of deviatoric stress.

use std::f64::consts::FRAC_1_SQRT_2;

use nalgebra::{Vector3, Vector5};

/// A traceless symmetric tensor in an orthonormal basis, so that `a : b` is a dot product.
pub(super) type Deviator = Vector5<f64>;

/// The deviator of the symmetric part of `a ⊗ b`.
#[inline]
pub(super) fn dyad(a: &Vector3<f64>, b: &Vector3<f64>) -> Deviator {
    Deviator::new(
        (a.x * b.x - a.y * b.y) * FRAC_1_SQRT_2,
        (2.0 * a.z * b.z - a.x * b.x - a.y * b.y) / 6f64.sqrt(),
        (a.y * b.z + a.z * b.y) * FRAC_1_SQRT_2,
        (a.x * b.z + a.z * b.x) * FRAC_1_SQRT_2,
        (a.x * b.y + a.y * b.x) * FRAC_1_SQRT_2,
    )
}

/// Deviators that stand for themselves and their opposites, laid out for vector instructions.
pub(super) struct Pairs {
    blocks: Vec<[[f64; LANES]; 5]>,
    count: usize,
}

const LANES: usize = 4;

impl Pairs {
    /// Keeps one of each set of equal or opposite deviators.
    pub fn new(deviators: impl IntoIterator<Item = Deviator>) -> Self {
        let mut distinct: Vec<Deviator> = Vec::new();
        for new in deviators {
            if distinct.iter().all(|old| (old - new).norm().min((old + new).norm()) > TOLERANCE) {
                distinct.push(new);
            }
        }
        let block = |members: &[Deviator]| {
            let part = |axis: usize, lane: usize| members.get(lane).map_or(0.0, |it| it[axis]);
            std::array::from_fn(|axis| std::array::from_fn(|lane| part(axis, lane)))
        };
        Self { blocks: distinct.chunks(LANES).map(block).collect(), count: distinct.len() }
    }

    /// The product of each member with `other`. The last block is filled up with zeros.
    #[inline]
    pub fn products(&self, other: Deviator) -> impl Iterator<Item = [f64; LANES]> {
        let [[a, b, c, d, e]] = other.data.0;
        self.blocks.iter().map(move |[v, w, x, y, z]| {
            std::array::from_fn(|i| a * v[i] + b * w[i] + c * x[i] + d * y[i] + e * z[i])
        })
    }

    /// The largest size of a product with `other`.
    pub fn largest_product(&self, other: Deviator) -> f64 {
        // Unlike `f64::max`, which looks out for NaN, this is one instruction.
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        self.fold_sizes(other, larger)
    }

    /// The mean size of the products with `other`.
    pub fn mean_product(&self, other: Deviator) -> f64 {
        self.fold_sizes(other, |a, b| a + b) / self.count as f64
    }

    #[inline]
    fn fold_sizes(&self, other: Deviator, join: impl Fn(f64, f64) -> f64) -> f64 {
        let lanes = self.products(other).fold([0.0; LANES], |so_far, products| {
            std::array::from_fn(|lane| join(so_far[lane], products[lane].abs()))
        });
        lanes.into_iter().fold(0.0, join)
    }

    /// Enough members to find the largest product with any positive sum of the `generators`.
    pub fn best_for(&self, generators: &[Deviator]) -> Self {
        let beats =
            |a: &Deviator, b: &Deviator| generators.iter().all(|it| (a - b).dot(it) > -TOLERANCE);
        let mut unbeaten: Vec<Deviator> = Vec::new();
        for new in self.members().flat_map(|member| [member, -member]) {
            if !unbeaten.iter().any(|old| beats(old, &new)) {
                unbeaten.retain(|old| !beats(&new, old));
                unbeaten.push(new);
            }
        }
        Self::new(unbeaten)
    }

    fn members(&self) -> impl Iterator<Item = Deviator> {
        (0..self.count)
            .map(|at| Deviator::from_fn(|axis, _| self.blocks[at / LANES][axis][at % LANES]))
    }
}

/// Far above rounding error, and far below the distance of any vertex from a face that it is off.
const TOLERANCE: f64 = 1e-9;

#[derive(Clone, Copy)]
struct Vertex {
    stress: Deviator,
    /// One bit for each face that it lies on.
    faces: u128,
}

/// The vertices of the region where no Schmid tensor resolves a shear stress above one.
///
/// This is the double description method: a box that is too large is cut by one face after another.
pub(super) fn vertices(schmid_tensors: &Pairs) -> Pairs {
    let mut polytope: Vec<Vertex> = (0..32).map(box_corner).collect();
    let normals = schmid_tensors.members().flat_map(|tensor| [tensor, -tensor]);
    for (normal, face) in normals.zip(10..) {
        polytope = cut(&polytope, &normal, 1 << face);
    }
    Pairs::new(polytope.iter().map(|vertex| vertex.stress))
}

fn box_corner(corner: usize) -> Vertex {
    let side = |axis: usize| (corner >> axis) & 1;
    Vertex {
        stress: Deviator::from_fn(|axis, _| [-10.0, 10.0][side(axis)]),
        faces: (0..5).map(|axis| 1 << (2 * axis + side(axis))).sum(),
    }
}

/// What is left of a polytope where `normal · stress ≤ 1`.
fn cut(polytope: &[Vertex], normal: &Deviator, face: u128) -> Vec<Vertex> {
    let height = |vertex: &Vertex| normal.dot(&vertex.stress) - 1.0;
    let (mut kept, mut inside, mut outside) = (Vec::new(), Vec::new(), Vec::new());
    for &vertex in polytope {
        match height(&vertex) {
            above if above > TOLERANCE => outside.push(vertex),
            below if below < -TOLERANCE => inside.push(vertex),
            _ => kept.push(Vertex { faces: vertex.faces | face, ..vertex }),
        }
    }
    for lost in &outside {
        for safe in &inside {
            // Two vertices share an edge if no third one lies on all the faces that they share.
            let shared = lost.faces & safe.faces;
            let on_shared = polytope.iter().filter(|other| other.faces & shared == shared);
            if shared.count_ones() >= 4 && on_shared.count() == 2 {
                let along = height(safe) / (height(safe) - height(lost));
                let stress = safe.stress.lerp(&lost.stress, along);
                kept.push(Vertex { stress, faces: shared | face });
            }
        }
    }
    kept.append(&mut inside);
    kept
}
