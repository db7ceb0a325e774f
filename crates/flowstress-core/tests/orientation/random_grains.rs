use std::f64::consts::PI;

use flowstress_core::orientation::{
    Averages, Direction, RandomMeans, Scheme, Texture, geometric_factor, mean_resolved_shear,
    mean_resolved_shear_by_quadrature,
};
use flowstress_core::{Lattice, Loading, Material, TextureFactors, simulate};
use flowstress_testing::{assert_relative, seeded};
use proptest::prelude::*;

use crate::{CUBIC, assert_near};

#[test]
fn both_methods_give_the_papers_means() {
    for poisson in [0.0, 0.29, 0.34, 0.5] {
        for means in [RandomMeans::closed_form(poisson), RandomMeans::by_quadrature(poisson)] {
            assert_relative(means.stress, 2.0 / (3.0 * PI), 1e-13);
            assert_relative(means.plastic_strain, 1.0 / PI, 1e-13);
            assert_relative(means.elastic_strain, 2.0 * (1.0 + poisson) / (3.0 * PI), 1e-13);
        }
        assert_relative(geometric_factor(poisson), 2.0 * (1.0 + poisson), 1e-15);
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn the_quadrature_matches_the_closed_form_for_any_tensor(parts in prop::array::uniform6(-1.0..1.0)) {
        let [xx, yy, zz, yz, xz, xy] = parts;
        let tensor = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]];
        assert_near(mean_resolved_shear_by_quadrature(&tensor), mean_resolved_shear(&tensor), 1e-13);
    }
}

#[test]
fn random_grains_have_the_known_taylor_factors() {
    for (lattice, taylor_factor) in [(Lattice::Fcc, 3.067), (Lattice::Bcc, 2.754)] {
        let random = Averages::random(lattice).unwrap();
        assert_near(random.taylor_factor, taylor_factor, 5e-4);
        assert_near(random.mean_schmid_factor, 0.21221, 5e-6);
        for &scheme in Scheme::ALL {
            assert_eq!(random.factors(scheme), TextureFactors::RANDOM);
        }
    }
}

#[test]
fn a_random_texture_gives_the_papers_curves() {
    let (copper, random) =
        (Material::published("ofhc-copper").unwrap(), Texture::ideal("random", 0.0).unwrap());
    let (loading, strains) = (Loading::new(298.0, 451.0), [0.001, 0.01, 0.1, 0.5]);
    let untextured = simulate(&copper, &loading, &strains).unwrap();
    for direction in
        [Direction::ROLLING, Direction::NORMAL, Direction::new([1.0, 2.0, 3.0]).unwrap()]
    {
        for (lattice, &scheme) in
            CUBIC.into_iter().flat_map(|it| Scheme::ALL.iter().map(move |scheme| (it, scheme)))
        {
            let factors = random.factors(lattice, direction, scheme).unwrap();
            let curve = simulate(&copper, &loading.with_texture(factors), &strains).unwrap();
            for (&stress, &expected) in curve.stress_mpa.iter().zip(&untextured.stress_mpa) {
                assert_relative(stress, expected, 1e-4);
            }
        }
    }
}
