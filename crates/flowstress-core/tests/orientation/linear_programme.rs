//! Taylor's own formulation, solved by SciPy, which knows nothing of the yield surface's vertices.

use std::process::Command;

use flowstress_core::orientation::{Direction, Orientation};
use flowstress_testing::{assert_relative, python_with};

use crate::{CUBIC, assert_near, equally_weighted, random_orientations};

#[test]
fn taylor_factors_and_r_values_are_those_of_the_least_total_slip() {
    const ANGLE_DEG: f64 = 25.0;
    let Some(python) = python_with("scipy") else { return };
    let angles: Vec<[f64; 3]> =
        random_orientations(120, 7).into_iter().map(Orientation::bunge).collect();
    let grains: Vec<_> = angles.iter().map(|&it| Orientation::from_bunge(it).unwrap()).collect();
    for lattice in CUBIC {
        let arguments = [lattice.to_string(), ANGLE_DEG.to_string(), format!("{angles:?}")];
        let run = Command::new(&python)
            .args(["-c", include_str!("least_slip.py")])
            .args(arguments)
            .output()
            .unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
        let printed = String::from_utf8(run.stdout).unwrap();
        let printed: Vec<f64> = printed.split_whitespace().map(|it| it.parse().unwrap()).collect();
        assert_eq!(printed.len(), 2 * grains.len() + 2);

        for (&grain, expected) in grains.iter().zip(printed.chunks(2)) {
            let crystal = equally_weighted([grain]);
            let averages = crystal.averages(lattice, Direction::in_sheet(ANGLE_DEG).unwrap());
            assert_relative(averages.unwrap().taylor_factor, expected[0], 1e-9);
            let specimen = crystal.sheet(lattice, &[ANGLE_DEG]).unwrap()[0];
            assert_relative(specimen.taylor_factor, expected[1], 1e-9);
        }
        let specimen = equally_weighted(grains.clone()).sheet(lattice, &[ANGLE_DEG]).unwrap()[0];
        assert_relative(specimen.taylor_factor, printed[2 * grains.len()], 1e-9);
        assert_near(specimen.width_share, printed[2 * grains.len() + 1], 1e-7);
    }
}
