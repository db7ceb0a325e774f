use flowstress_core::orientation::{Direction, Texture};
use flowstress_testing::assert_relative;

use crate::assert_near;

fn direction(vector: [f64; 3]) -> Direction {
    Direction::new(vector).unwrap()
}

#[test]
fn random_grains_have_a_density_of_one() {
    let random = Texture::ideal("random", 0.0).unwrap();
    let probes = [Direction::ROLLING, Direction::NORMAL, direction([1.0, -2.0, -0.5])];
    for density in
        [random.pole_density(direction([1.0; 3])), random.inverse_pole_density(probes[2])]
    {
        density.along(&probes).into_iter().for_each(|value| assert_near(value, 1.0, 0.02));
    }
}

#[test]
fn the_copper_component_has_111_along_rd_and_110_along_td() {
    let copper = Texture::ideal("copper", 0.0).unwrap();
    let peak = 2f64.ln() / (1.0 - 6f64.to_radians().cos());
    let (diagonal, edge) = (direction([1.0; 3]), direction([1.0, 0.0, 1.0]));
    // One of the four ⟨111⟩ axes, and one of the six ⟨110⟩ axes.
    for (family, axis, other, members) in [
        (diagonal, Direction::ROLLING, Direction::TRANSVERSE, 4.0),
        (edge, Direction::TRANSVERSE, Direction::ROLLING, 6.0),
    ] {
        let poles = copper.pole_density(family).along(&[axis, other]);
        assert_relative(poles[0], peak / members, 1e-9);
        assert_eq!(poles[1], 0.0);
        assert_relative(copper.inverse_pole_density(axis).along(&[family])[0], poles[0], 1e-9);
    }
}
