use flowstress_core::Lattice::Fcc;
use flowstress_core::orientation::{Direction, Texture};
use flowstress_testing::assert_relative;

use crate::{CUBIC, assert_near, equally_weighted};

#[test]
fn a_random_sheet_is_isotropic() {
    let random = Texture::ideal("random", 0.0).unwrap();
    for lattice in CUBIC {
        let axisymmetric = random.averages(lattice, Direction::ROLLING).unwrap().taylor_factor;
        for specimen in random.sheet(lattice, &[0.0, 35.0, 90.0]).unwrap() {
            assert_near(specimen.r_value().unwrap(), 1.0, 0.01);
            assert_relative(specimen.taylor_factor, axisymmetric, 2e-4);
        }
    }
}

#[test]
fn single_crystals_contract_as_their_slip_systems_dictate() {
    let [cube, goss] = ["cube", "goss"].map(|name| Texture::ideal(name, 0.0).unwrap());
    // Along ⟨100⟩ every split costs the same. Along ⟨110⟩ only the ⟨100⟩ across it contracts.
    for (texture, angle_deg, r_value) in
        [(&cube, 0.0, Some(1.0)), (&cube, 45.0, Some(0.0)), (&goss, 90.0, None)]
    {
        let specimen = texture.sheet(Fcc, &[angle_deg]).unwrap()[0];
        assert_relative(specimen.taylor_factor, 6f64.sqrt(), 1e-12);
        assert_eq!(specimen.r_value(), r_value);
    }
}

#[test]
fn merging_the_orientations_of_a_large_texture_costs_little() {
    for name in ["s", "gamma-fibre"] {
        let exact = Texture::ideal(name, 12.0).unwrap();
        let twice = equally_weighted(exact.grains().repeat(2).into_iter().map(|(grain, _)| grain));
        assert!((exact.grains().len()..twice.grains().len()).contains(&Texture::MERGED_ABOVE));
        for lattice in CUBIC {
            let [exact, merged] =
                [&exact, &twice].map(|it| it.sheet(lattice, &[0.0, 45.0, 90.0]).unwrap());
            for (exact, merged) in exact.into_iter().zip(merged) {
                assert_relative(merged.taylor_factor, exact.taylor_factor, 2e-3);
                assert_near(merged.width_share, exact.width_share, 0.01);
            }
        }
    }
}
