use flowstress_core::Lattice::{Bcc, Fcc, Hcp};
use flowstress_core::orientation::{Direction, Orientation, Scheme, Texture};
use flowstress_testing::{assert_relative, seeded};
use nalgebra::{Quaternion, UnitQuaternion, Vector3};
use proptest::prelude::*;

use crate::{CUBIC, assert_near, equally_weighted, random_orientations};

#[test]
fn ideal_fibres_give_the_check_values() {
    for (lattice, name, schmid_factor, taylor_factor) in [
        (Fcc, "fibre-100", 0.27217, 6f64.sqrt()),
        (Fcc, "fibre-110", 0.13608, 1.5 * 6f64.sqrt()),
        (Fcc, "fibre-111", 0.13608, 1.5 * 6f64.sqrt()),
        (Bcc, "fibre-100", 0.30091, 1.5 * 2f64.sqrt()),
        (Bcc, "fibre-110", 0.15046, 2.25 * 2f64.sqrt()),
        (Bcc, "fibre-111", 0.15046, 2.25 * 2f64.sqrt()),
    ] {
        let wire = Texture::ideal(name, 0.0).unwrap().averages(lattice, Direction::NORMAL).unwrap();
        assert_near(wire.mean_schmid_factor, schmid_factor, 5e-6);
        assert_relative(wire.taylor_factor, taylor_factor, 1e-12);
    }
}

#[test]
fn the_schemes_disagree_about_a_111_wire() {
    let wire = Texture::ideal("Fiber-111", 0.0).unwrap();
    let [taylor, schmid] = [Scheme::Taylor, Scheme::Schmid]
        .map(|scheme| wire.factors(Fcc, Direction::NORMAL, scheme).unwrap());
    assert_near(taylor.strength, 1.20, 5e-3);
    assert_near(schmid.strength, 1.56, 5e-3);
    assert_eq!((taylor.slip_rate, schmid.slip_rate), (taylor.strength, 1.0 / schmid.strength));
}

#[test]
fn rolling_components_have_their_usual_euler_angles() {
    let oblique = Direction::new([3.0, 2.0, 1.0]).unwrap();
    for (name, angles_deg) in [
        ("cube", [0.0, 0.0, 0.0]),
        ("rotated-cube", [45.0, 0.0, 0.0]),
        ("goss", [0.0, 45.0, 0.0]),
        ("brass", [35.264, 45.0, 0.0]),
        ("copper", [90.0, 35.264, 45.0]),
        ("s", [58.98, 36.699, 63.435]),
    ] {
        let crystal = Orientation::from_bunge(angles_deg.map(f64::to_radians)).unwrap();
        let [named, by_angles] =
            [Texture::ideal(name, 0.0).unwrap(), equally_weighted([crystal]).orthotropic()]
                .map(|texture| texture.averages(Fcc, oblique).unwrap());
        assert_relative(named.taylor_factor, by_angles.taylor_factor, 1e-4);
        assert_relative(named.mean_schmid_factor, by_angles.mean_schmid_factor, 1e-4);
    }
    let alpha = Texture::ideal("alpha-fibre", 0.0).unwrap().averages(Bcc, Direction::ROLLING);
    assert_near(alpha.unwrap().taylor_factor, 3.1820, 5e-5);
}

#[test]
fn the_spread_is_the_gaussian_width() {
    let scattered = Texture::ideal("cube", 8.0).unwrap();
    // The first of each four is the scattered orientation itself, the others its mirror images.
    let angles =
        scattered.grains().iter().step_by(4).map(|(grain, _)| 2.0 * grain.quaternion()[0].acos());
    let mean_square = angles.clone().map(|angle| angle * angle).sum::<f64>() / angles.len() as f64;
    assert_relative(mean_square, 1.5 * 8f64.to_radians().powi(2), 2e-3);
}

fn rotation(orientation: Orientation) -> UnitQuaternion<f64> {
    let [w, x, y, z] = orientation.quaternion();
    UnitQuaternion::from_quaternion(Quaternion::new(w, x, y, z))
}

fn orientation(rotation: UnitQuaternion<f64>) -> Orientation {
    Orientation::from_quaternion([rotation.w, rotation.i, rotation.j, rotation.k]).unwrap()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn crystal_symmetry_changes_nothing(seed: u64, turns in prop::collection::vec(prop::array::uniform3(0..4), 12)) {
        let grains = random_orientations(turns.len(), seed);
        let relabelled = grains.iter().zip(turns).map(|(&grain, quarter_turns)| {
            let [roll, pitch, yaw] = quarter_turns.map(|turns| f64::from(90 * turns).to_radians());
            orientation(rotation(grain) * UnitQuaternion::from_euler_angles(roll, pitch, yaw))
        });
        let textures = [equally_weighted(relabelled), equally_weighted(grains)];
        for lattice in CUBIC {
            let [a, b] = textures.each_ref().map(|it| it.averages(lattice, Direction::ROLLING).unwrap());
            assert_relative(a.taylor_factor, b.taylor_factor, 1e-12);
            assert_relative(a.mean_schmid_factor, b.mean_schmid_factor, 1e-12);
            let [a, b] = textures.each_ref().map(|it| it.sheet(lattice, &[20.0]).unwrap()[0]);
            assert_relative(a.taylor_factor, b.taylor_factor, 1e-10);
            assert_near(a.width_share, b.width_share, 1e-8);
        }
    }

    #[test]
    fn texture_and_direction_may_turn_together(seed: u64, axis in prop::array::uniform3(0.1..1.0)) {
        let mut grains = random_orientations(13, seed);
        let turn = rotation(grains.remove(0));
        let turned = equally_weighted(grains.iter().map(|&grain| orientation(turn * rotation(grain))));
        let turned_axis = Direction::new((turn * Vector3::from(axis)).into()).unwrap();
        for lattice in CUBIC {
            let before = equally_weighted(grains.clone()).averages(lattice, Direction::new(axis).unwrap()).unwrap();
            let after = turned.averages(lattice, turned_axis).unwrap();
            assert_relative(after.taylor_factor, before.taylor_factor, 1e-12);
            assert_relative(after.mean_schmid_factor, before.mean_schmid_factor, 1e-12);
        }
    }
}

#[test]
fn the_thread_count_changes_no_digit() {
    let texture = equally_weighted(random_orientations(30_000, 1));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            (texture.averages(Fcc, Direction::NORMAL), texture.sheet(Fcc, &[0.0, 45.0]))
        })
    });
    assert_eq!(one, three);
}

#[test]
fn what_has_no_answer_is_refused() {
    let grain = random_orientations(1, 0)[0];
    for (error, cause) in [
        (Texture::new(Vec::new()).unwrap_err(), "no orientations"),
        (Texture::new(vec![(grain, 0.0)]).unwrap_err(), "all zero"),
        (Texture::new(vec![(grain, 2.0), (grain, -1.0)]).unwrap_err(), "negative"),
        (Texture::new(vec![(grain, f64::NAN)]).unwrap_err(), "not finite"),
        (Direction::new([0.0; 3]).unwrap_err(), "0,0,0 points nowhere"),
        (Direction::new([1.0, f64::NAN, 0.0]).unwrap_err(), "points nowhere"),
        (Orientation::from_quaternion([0.0; 4]).unwrap_err(), "no rotation"),
        (Texture::ideal("bras", 0.0).unwrap_err(), "did you mean \"brass\""),
        (Texture::ideal("brass", -1.0).unwrap_err(), "spread"),
        (equally_weighted([grain]).averages(Hcp, Direction::NORMAL).unwrap_err(), "hexagonal"),
    ] {
        assert!(error.to_string().contains(cause) && error.hint().is_some(), "{error}");
    }
    assert_eq!(Direction::new([1e300, 0.0, 0.0]), Direction::new([1e-320, 0.0, 0.0]));
}
