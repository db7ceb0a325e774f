//! The problems of Moré, Garbow and Hillstrom (ACM TOMS 7, 1981), and the arrow against dense algebra.

use std::f64::consts::PI;

use nalgebra::{DMatrix, DVector};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::arrow::Factors;
use super::*;
use crate::ErrorKind;

const TIGHT: Tolerance = Tolerance { relative: 1e-12, absolute: 1e-26 };
const FREE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// One block of residuals. Each variable is measured in the size of its start, or 1 if that is 0.
struct Standard {
    residuals: fn(&[f64]) -> Vec<f64>,
    start: Vec<f64>,
    bounds: Vec<[f64; 2]>,
}

impl Standard {
    fn new(residuals: fn(&[f64]) -> Vec<f64>, start: &[f64]) -> Self {
        Self { residuals, start: start.to_vec(), bounds: vec![FREE; start.len()] }
    }

    fn within(self, bounds: &[[f64; 2]]) -> Self {
        Self { bounds: bounds.to_vec(), ..self }
    }

    fn unit(&self, variable: usize) -> f64 {
        if self.start[variable] == 0.0 { 1.0 } else { self.start[variable].abs() }
    }

    fn unscaled(&self, point: &[f64]) -> Vec<f64> {
        point.iter().enumerate().map(|(variable, entry)| entry * self.unit(variable)).collect()
    }

    fn descent(&self) -> Descent {
        let point: Vec<f64> = (self.start.iter().enumerate())
            .map(|(variable, start)| {
                let [low, high] = self.bounds(variable);
                (start / self.unit(variable)).clamp(low, high)
            })
            .collect();
        let cost = self.cost(&point, &mut vec![0.0; self.all_rows()]).unwrap();
        Descent::new(point, cost)
    }

    fn solve(&self) -> (Descent, Work) {
        let mut descent = self.descent();
        let work = descent.advance(self, 1000, TIGHT, &()).unwrap();
        (descent, work)
    }
}

impl Problem for Standard {
    fn shape(&self) -> Shape {
        Shape { shared: self.start.len(), local: 0, blocks: 1 }
    }

    fn rows(&self, _block: usize) -> usize {
        (self.residuals)(&self.start).len()
    }

    fn bounds(&self, variable: usize) -> [f64; 2] {
        self.bounds[variable].map(|bound| bound / self.unit(variable))
    }

    fn ridge(&self) -> f64 {
        0.0
    }

    fn residuals(&self, point: &[f64], _block: usize, residuals: &mut [f64]) -> Option<()> {
        residuals.copy_from_slice(&(self.residuals)(&self.unscaled(point)));
        residuals.iter().all(|residual| residual.is_finite()).then_some(())
    }

    fn jacobian(&self, point: &[f64], _: usize, out: &mut [f64], rows: &mut [f64]) -> Option<()> {
        for variable in 0..point.len() {
            let nudge = 1e-6 * point[variable].abs().max(1e-2);
            let [below, above] = [-nudge, nudge].map(|offset| {
                let mut nudged = point.to_vec();
                nudged[variable] += offset;
                (self.residuals)(&self.unscaled(&nudged))
            });
            for (row, (below, above)) in below.iter().zip(above).enumerate() {
                rows[row * point.len() + variable] = (above - below) / (2.0 * nudge);
            }
        }
        self.residuals(point, 0, out)
    }
}

/// One residual for each `i` from 1 to `count`.
fn each(count: usize, residual: impl Fn(f64) -> f64) -> Vec<f64> {
    (1..=count).map(|i| residual(i as f64)).collect()
}

/// The model at `i` = 1, 2, ... less the data.
fn against(data: &[f64], model: impl Fn(f64) -> f64) -> Vec<f64> {
    each(data.len(), |i| model(i) - data[i as usize - 1])
}

fn rosenbrock(x: &[f64]) -> Vec<f64> {
    vec![10.0 * (x[1] - x[0] * x[0]), 1.0 - x[0]]
}

fn freudenstein_roth(x: &[f64]) -> Vec<f64> {
    let y = x[1];
    vec![x[0] - 13.0 + ((5.0 - y) * y - 2.0) * y, x[0] - 29.0 + ((y + 1.0) * y - 14.0) * y]
}

fn powell_badly_scaled(x: &[f64]) -> Vec<f64> {
    vec![1e4 * x[0] * x[1] - 1.0, (-x[0]).exp() + (-x[1]).exp() - 1.0001]
}

fn brown_badly_scaled(x: &[f64]) -> Vec<f64> {
    vec![x[0] - 1e6, x[1] - 2e-6, x[0] * x[1] - 2.0]
}

fn beale(x: &[f64]) -> Vec<f64> {
    against(&[1.5, 2.25, 2.625], |i| x[0] * (1.0 - x[1].powi(i as i32)))
}

fn jennrich_sampson(x: &[f64]) -> Vec<f64> {
    each(10, |i| 2.0 + 2.0 * i - (i * x[0]).exp() - (i * x[1]).exp())
}

fn helical_valley(x: &[f64]) -> Vec<f64> {
    let turns = (x[1] / x[0]).atan() / (2.0 * PI) + if x[0] < 0.0 { 0.5 } else { 0.0 };
    vec![10.0 * (x[2] - 10.0 * turns), 10.0 * (x[0].hypot(x[1]) - 1.0), x[2]]
}

fn bard(x: &[f64]) -> Vec<f64> {
    let data =
        [0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39];
    against(&data, |i| x[0] + i / ((16.0 - i) * x[1] + i.min(16.0 - i) * x[2]))
}

fn meyer(x: &[f64]) -> Vec<f64> {
    let data = [
        34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820,
        3307, 2872,
    ];
    against(&data.map(f64::from), |i| x[0] * (x[1] / (45.0 + 5.0 * i + x[2])).exp())
}

fn box_three(x: &[f64]) -> Vec<f64> {
    each(10, |i| {
        let decay = |rate: f64| (-0.1 * i * rate).exp();
        decay(x[0]) - decay(x[1]) - x[2] * (decay(1.0) - decay(10.0))
    })
}

fn powell_singular(x: &[f64]) -> Vec<f64> {
    let squares = [(x[1] - 2.0 * x[2]).powi(2), 10f64.sqrt() * (x[0] - x[3]).powi(2)];
    [[x[0] + 10.0 * x[1], 5f64.sqrt() * (x[2] - x[3])], squares].concat()
}

fn wood(x: &[f64]) -> Vec<f64> {
    let valley = vec![90f64.sqrt() * (x[3] - x[2] * x[2]), 1.0 - x[2]];
    let coupling = vec![10f64.sqrt() * (x[1] + x[3] - 2.0), (x[1] - x[3]) / 10f64.sqrt()];
    [rosenbrock(x), valley, coupling].concat()
}

fn kowalik_osborne(x: &[f64]) -> Vec<f64> {
    let data =
        [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246];
    against(&data, |i| {
        let u =
            [4.0, 2.0, 1.0, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625][i as usize - 1];
        x[0] * u * (u + x[1]) / (u * (u + x[2]) + x[3])
    })
}

fn brown_dennis(x: &[f64]) -> Vec<f64> {
    each(20, |i| {
        let t = i / 5.0;
        (x[0] + t * x[1] - t.exp()).powi(2) + (x[2] + x[3] * t.sin() - t.cos()).powi(2)
    })
}

fn watson(x: &[f64]) -> Vec<f64> {
    let mut residuals = each(29, |i| {
        let horner = |(value, slope), term| (value * i / 29.0 + term, slope * i / 29.0 + value);
        let (value, slope): (f64, f64) = x.iter().rev().fold((0.0, 0.0), horner);
        slope - value * value - 1.0
    });
    residuals.extend([x[0], x[1] - x[0] * x[0] - 1.0]);
    residuals
}

/// Its Jacobian has rank 1.
fn linear_of_rank_one(x: &[f64]) -> Vec<f64> {
    let sum: f64 = x.iter().zip(1..).map(|(x, j)| f64::from(j) * x).sum();
    each(10, |i| i * sum - 1.0)
}

/// The published minima have six digits.
#[track_caller]
fn assert_reaches(name: &str, problem: &Standard, minimum: f64) -> (Descent, Work) {
    let (descent, work) = problem.solve();
    assert_eq!(descent.stop, Stop::Converged, "{name}");
    assert!((descent.cost - minimum).abs() <= 1e-5 * minimum + 1e-18, "{name}: {descent:?}");
    (descent, work)
}

#[test]
fn reaches_the_published_minima() {
    let mut work = Work::default();
    for (name, problem, minimum) in [
        ("Rosenbrock", Standard::new(rosenbrock, &[-1.2, 1.0]), 0.0),
        ("Freudenstein-Roth", Standard::new(freudenstein_roth, &[0.5, -2.0]), 48.9842),
        ("Powell, badly scaled", Standard::new(powell_badly_scaled, &[0.0, 1.0]), 0.0),
        ("Brown, badly scaled", Standard::new(brown_badly_scaled, &[1.0, 1.0]), 0.0),
        ("Beale", Standard::new(beale, &[1.0, 1.0]), 0.0),
        ("Jennrich-Sampson", Standard::new(jennrich_sampson, &[0.3, 0.4]), 124.362),
        ("helical valley", Standard::new(helical_valley, &[-1.0, 0.0, 0.0]), 0.0),
        ("Bard", Standard::new(bard, &[1.0; 3]), 8.21487e-3),
        ("Meyer", Standard::new(meyer, &[0.02, 4000.0, 250.0]), 87.9458),
        ("Box", Standard::new(box_three, &[0.0, 10.0, 20.0]), 0.0),
        ("Powell, singular", Standard::new(powell_singular, &[3.0, -1.0, 0.0, 1.0]), 0.0),
        ("Wood", Standard::new(wood, &[-3.0, -1.0, -3.0, -1.0]), 0.0),
        ("Kowalik-Osborne", Standard::new(kowalik_osborne, &[0.25, 0.39, 0.415, 0.39]), 3.07505e-4),
        ("Brown-Dennis", Standard::new(brown_dennis, &[25.0, 5.0, -5.0, -1.0]), 85822.2),
        ("Watson, 6", Standard::new(watson, &[0.0; 6]), 2.28767e-3),
        ("Watson, 9", Standard::new(watson, &[0.0; 9]), 1.39976e-6),
        ("rank one", Standard::new(linear_of_rank_one, &[1.0; 5]), 90.0 / 42.0),
    ] {
        work += assert_reaches(name, &problem, minimum).1;
    }
    assert!(work.jacobians <= 600 && work.evaluations <= 1000, "{work:?}");
}

/// The minima within these bounds are those of SciPy's `least_squares`, where no closed form is given.
#[test]
fn reaches_the_minima_on_active_bounds() {
    let at_most = |high| [f64::NEG_INFINITY, high];
    let at_least = |low| [low, f64::INFINITY];
    let meyer = Standard::new(meyer, &[0.02, 4000.0, 250.0]);
    let wood = Standard::new(wood, &[-3.0, -1.0, -3.0, -1.0]);
    let dennis = Standard::new(brown_dennis, &[25.0, 5.0, -5.0, -1.0]);
    let beale = Standard::new(beale, &[1.0, 1.0]);
    let powell = Standard::new(powell_singular, &[3.0, -1.0, 0.0, 1.0]);
    let helix = Standard::new(helical_valley, &[-1.0, 0.0, 0.0]);
    let valley = || Standard::new(rosenbrock, &[-1.2, 1.0]);
    for (name, problem, minimum) in [
        // On the valley's floor, (1 - x)².
        ("Rosenbrock, one bound", valley().within(&[at_most(0.5), FREE]), 0.25),
        // At (0.5, 0.1), 1.5² + 0.5².
        ("Rosenbrock, corner", valley().within(&[[0.5, 2.0], [-1.0, 0.1]]), 2.5),
        ("Meyer", meyer.within(&[at_least(0.01), FREE, FREE]), 3215.737),
        ("Wood", wood.within(&[[-100.0, 0.0], [-100.0, 10.0], FREE, FREE]), 1.556701),
        ("Brown-Dennis", dennis.within(&[at_least(-10.0), FREE, FREE, at_most(0.2)]), 88860.48),
        ("Beale", beale.within(&[[0.6, 10.0], [0.6, 100.0]]), 2.240394e-2),
        ("Powell, singular", powell.within(&[at_least(0.1), FREE, FREE, FREE]), 1.878196e-4),
        ("helical valley", helix.within(&[at_most(0.8), [-1.0, 1.0], [-1.0, 1.0]]), 0.9904221),
    ] {
        let (descent, _) = assert_reaches(name, &problem, minimum);
        let bounds = (0..descent.point.len()).map(|variable| problem.bounds(variable));
        let pairs: Vec<_> = descent.point.iter().zip(bounds).collect();
        assert!(pairs.iter().all(|&(entry, [low, high])| (low..=high).contains(entry)), "{name}");
        assert!(pairs.iter().any(|(entry, bounds)| bounds.contains(entry)), "{name}");
    }
}

#[test]
fn bounds_that_are_met_only_on_the_way_do_not_hold_it_back() {
    let problem = Standard::new(rosenbrock, &[-1.2, 1.0]).within(&[[-1.2, 1.5], [0.0, 1.0]]);
    assert_reaches("Rosenbrock", &problem, 0.0);
}

#[test]
fn a_descent_in_stages_ends_where_an_unbroken_one_does() {
    let problem = Standard::new(wood, &[-3.0, -1.0, -3.0, -1.0]);
    let mut staged = problem.descent();
    let work = staged.advance(&problem, 3, TIGHT, &()).unwrap();
    assert_eq!((staged.stop, work.jacobians), (Stop::StepLimit, 3));
    staged.advance(&problem, 1000, TIGHT, &()).unwrap();
    assert_eq!(staged.point, problem.solve().0.point);
}

#[test]
fn a_wall_of_rejected_points_is_not_called_a_minimum() {
    struct Walled;
    impl Problem for Walled {
        fn shape(&self) -> Shape {
            Shape { shared: 1, local: 0, blocks: 1 }
        }
        fn rows(&self, _: usize) -> usize {
            1
        }
        fn bounds(&self, _: usize) -> [f64; 2] {
            FREE
        }
        fn ridge(&self) -> f64 {
            0.0
        }
        fn residuals(&self, point: &[f64], _: usize, out: &mut [f64]) -> Option<()> {
            (point[0] > 1.0).then(|| out[0] = point[0])
        }
        fn jacobian(&self, at: &[f64], _: usize, out: &mut [f64], rows: &mut [f64]) -> Option<()> {
            rows[0] = 1.0;
            self.residuals(at, 0, out)
        }
    }
    for relative in [1e-3, 1e-6, 1e-12] {
        let mut descent = Descent::new(vec![3.0], 9.0);
        descent.advance(&Walled, 1000, Tolerance { relative, absolute: 0.0 }, &()).unwrap();
        assert_eq!(descent.stop, Stop::Blocked);
        assert!((1.0..1.01).contains(&descent.point[0]), "{descent:?}");
    }
}

#[test]
fn it_stops_when_cancelled() {
    struct Impatient;
    impl Progress for Impatient {
        fn cancelled(&self) -> bool {
            true
        }
    }
    let problem = Standard::new(rosenbrock, &[-1.2, 1.0]);
    let outcome = problem.descent().advance(&problem, 1000, TIGHT, &Impatient);
    assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn the_arrow_agrees_with_dense_algebra() {
    const ROWS: usize = 7;
    let mut random = ChaCha8Rng::seed_from_u64(1981);
    for (shared, local, blocks) in [(3, 2, 4), (4, 0, 3), (0, 2, 3), (5, 1, 1)] {
        let shape = Shape { shared, local, blocks };
        let count = shape.variables();
        let (mut arrow, mut jacobian) = (Arrow::zeros(shape), DMatrix::zeros(ROWS * blocks, count));
        for block in 0..blocks {
            let part = DMatrix::from_fn(ROWS, shape.width(), |_, _| random.random_range(-1.0..1.0));
            arrow.add_block(block, part.as_slice());
            for (column, entries) in part.column_iter().enumerate() {
                let corner = (block * ROWS, shape.variable(block, column));
                jacobian.view_mut(corner, (ROWS, 1)).copy_from(&entries);
            }
        }
        let dense: DMatrix<f64> = jacobian.transpose() * jacobian;
        let vector = DVector::from_fn(count, |_, _| random.random_range(-1.0..1.0));
        let mut product = DVector::zeros(count);
        arrow.add_product(vector.as_slice(), product.as_mut_slice());
        assert!((product - &dense * &vector).norm() < 1e-12);

        let dense_inverse = (dense + DMatrix::identity(count, count) * 0.1).try_inverse().unwrap();
        let (mut factors, mut solution) = (Factors::new(shape), vector.clone());
        factors.factor(&arrow, |_| 0.1).unwrap();
        factors.solve(solution.as_mut_slice());
        assert!((solution - &dense_inverse * vector).norm() < 1e-12);

        let inverse = arrow.inverse(0.1).unwrap();
        for variable in 0..count {
            let (block, own) = shape.locate(variable);
            for column in 0..=own {
                let expected = dense_inverse[(variable, shape.variable(block, column))];
                assert!((inverse.entry(block, own, column) - expected).abs() < 1e-12);
            }
        }
    }
}
