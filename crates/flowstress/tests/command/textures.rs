use flowstress_testing::assert_relative;

use crate::workplace::Workplace;

const FIRST_YIELD: &str =
    "simulate ofhc-copper --temperature 298 --rate 451 --strain-measure plastic --at 1e-9";
/// Of fcc grains in random orientations.
const RANDOM_TAYLOR_FACTOR: f64 = 3.067;

#[test]
fn a_single_crystal_yields_in_proportion_to_its_taylor_factor() {
    let place = Workplace::empty();
    let random_mpa = place.run(FIRST_YIELD).last_stress_mpa();
    for (direction, taylor_factor) in [("0,0,1", 6f64.sqrt()), ("-1,1,1", 1.5 * 6f64.sqrt())] {
        let crystal = place.run(&format!("{FIRST_YIELD} --texture cube --direction {direction}"));
        // The slip rate changes too, which moves the stress by a few parts in a thousand.
        let ratio = crystal.last_stress_mpa() / random_mpa;
        assert_relative(ratio, taylor_factor / RANDOM_TAYLOR_FACTOR, 0.01);
    }
}

#[test]
fn a_file_gives_the_curve_of_the_same_ideal_texture_also_along_a_history() {
    let place = Workplace::empty();
    place.write("cube.txt", "0 0 0\n90 0 0\n");
    place.write("steady.csv", "time_s,strain\n0,0\n1,0.2\n");
    let line = "simulate ofhc-copper --temperature 298 --direction 45 --scheme schmid --texture";
    let file = "cube.txt --convention bunge --angle-unit degrees";
    let ideal_mpa = place.run(&format!("{line} cube --rate 0.2 --at 0.2")).last_stress_mpa();
    let from_file = place.run(&format!("{line} {file} --rate 0.2 --at 0.2"));
    assert_relative(from_file.last_stress_mpa(), ideal_mpa, 1e-9);
    assert!(from_file.err.contains("Bunge"), "{}", from_file.err);
    let history = place.run(&format!("{line} cube --history steady.csv"));
    assert_relative(history.last_stress_mpa(), ideal_mpa, 5e-4);
}

#[test]
fn an_empty_texture_a_zero_direction_and_a_hexagonal_metal_are_refused() {
    let place = Workplace::empty();
    place.write("empty.txt", "");
    place.refuses(&format!("{FIRST_YIELD} --texture empty.txt"), &["empty.txt"]);
    place.refuses(&format!("{FIRST_YIELD} --texture cube --direction 0,0,0"), &["--direction"]);
    place.write("hcp.toml", &place.run("materials ofhc-copper --toml").out.replace("fcc", "hcp"));
    place.refuses("simulate hcp.toml --temperature 298 --rate 1 --texture cube", &["hexagonal"]);
}
