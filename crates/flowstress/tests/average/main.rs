//! `flowstress average`, as users run it.

use std::process::{Command, Output};

use flowstress_testing::assert_relative;
use serde_json::Value;

fn average(arguments: &[&str]) -> Output {
    Command::new(env!("CARGO_BIN_EXE_flowstress")).arg("average").args(arguments).output().unwrap()
}

fn printed(arguments: &[&str]) -> String {
    let run = average(arguments);
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    String::from_utf8(run.stdout).unwrap()
}

#[track_caller]
fn assert_json(arguments: &[&str], expected: &[(&str, f64)]) {
    let json: Value = serde_json::from_str(&printed(&[arguments, &["--json"]].concat())).unwrap();
    for &(key, value) in expected {
        assert_relative(json[key].as_f64().expect(key), value, 2e-4);
    }
}

#[test]
fn without_a_texture_it_gives_the_papers_averages() {
    assert!(printed(&[]).contains("0.212206591  0.212206591"));
    assert_json(
        &["--lattice", "bcc", "--poisson", "0.29"],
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
    assert_json(&["goss"], &[("orientations", 4.0), ("taylor_factor", 3.6742)]);
    assert_json(&["goss", "--direction", "-1,0,0"], &[("strength_factor", 2.4495 / 3.067)]);
    assert_json(&["goss", "--scheme", "schmid"], &[("strength_factor", 0.21221 / 0.13608)]);
}

#[test]
fn the_convention_is_printed_and_the_figure_written() {
    let folder = tempfile::tempdir().unwrap();
    let [list, svg, png] = ["grains.txt", "poles.svg", "poles.png"]
        .map(|name| folder.path().join(name).display().to_string());
    std::fs::write(&list, "35 45 0\n90 35 45\n").unwrap();
    assert!(printed(&[&list, "-o", &svg]).contains("Bunge Euler angles (φ1, Φ, φ2) in degrees"));
    assert!(std::fs::read_to_string(svg).unwrap().contains("{111} poles"));
    printed(&[&list, "-o", &png]);
    assert!(std::fs::read(png).unwrap().starts_with(b"\x89PNG"));
}

#[test]
fn bad_input_exits_with_two_and_prints_no_result() {
    for (arguments, words) in [
        (&["cube", "--direction", "0,0,0"][..], "--direction: the direction 0,0,0 points nowhere"),
        (&["cube", "--lattice", "hcp"], "hexagonal"),
        (&["--poisson", "0.7"], "--poisson"),
        (&["missing.ctf"], "there is no file missing.ctf"),
        (&["cube", "-o", "poles.pdf"], ".svg or .png"),
        (&["-o", "poles.svg"], "TEXTURE"),
        (&["--phase", "1"], "TEXTURE"),
    ] {
        let run = average(arguments);
        let message = String::from_utf8_lossy(&run.stderr);
        assert!(run.status.code() == Some(2) && run.stdout.is_empty(), "{arguments:?}");
        assert!(message.contains(words), "{message}");
    }
}
