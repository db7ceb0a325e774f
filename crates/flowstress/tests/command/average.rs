use flowstress_testing::assert_relative;

use crate::workplace::Workplace;

#[track_caller]
fn assert_json(arguments: &str, expected: &[(&str, f64)]) {
    let json = Workplace::empty().run(&format!("average {arguments} --json")).json();
    for &(key, value) in expected {
        assert_relative(json[key].as_f64().expect(key), value, 2e-4);
    }
}

#[test]
fn without_a_texture_it_gives_the_papers_averages() {
    assert!(Workplace::empty().run("average").out.contains("0.212206591  0.212206591"));
    assert_json(
        "--lattice bcc --poisson 0.29",
        &[
            ("mean_schmid_factor", 0.21221),
            ("taylor_factor", 2.754),
            ("strength_factor", 1.0),
            ("geometric_factor", 2.58),
        ],
    );
}

#[test]
fn the_direction_and_the_scheme_reach_the_result() {
    assert_json("goss", &[("orientations", 4.0), ("taylor_factor", 3.6742)]);
    assert_json("goss --direction -1,0,0", &[("strength_factor", 2.4495 / 3.067)]);
    assert_json("goss --scheme schmid", &[("strength_factor", 0.21221 / 0.13608)]);
}

#[test]
fn the_convention_is_printed_and_the_figure_written() {
    let place = Workplace::empty();
    place.write("grains.txt", "35 45 0\n90 35 45\n");
    let printed = place.run("average grains.txt -o poles.svg").out;
    assert!(printed.contains("Bunge Euler angles (φ1, Φ, φ2) in degrees"));
    assert!(place.read("poles.svg").contains("{111} poles"));
    place.run("average grains.txt -o poles.png");
    assert!(std::fs::read(place.path("poles.png")).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn bad_input_is_refused() {
    for (arguments, words) in [
        ("cube --direction 0,0,0", "--direction: the direction 0,0,0 points nowhere"),
        ("cube --lattice hcp", "hexagonal"),
        ("--poisson 0.7", "--poisson"),
        ("missing.ctf", "there is no file missing.ctf"),
        ("cube -o poles.pdf", ".svg or .png"),
        ("-o poles.svg", "TEXTURE"),
        ("--phase 1", "TEXTURE"),
    ] {
        Workplace::empty().refuses(&format!("average {arguments}"), &[words]);
    }
}
