//! The commands of the documentation, run as they stand.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use flowstress_testing::{assert_relative, program, python_with, repository};

use crate::workplace::{Printed, Workplace};

/// Runs the shell blocks of a page as one script. Returns the page and what they printed.
fn run_page(name: &str, place: &Workplace, shell: &Path) -> (String, String) {
    let page = fs::read_to_string(repository().join("docs").join(name)).unwrap();
    let script: String =
        page.split("```sh\n").skip(1).map(|block| block.split_once("```").unwrap().0).collect();
    let binaries = Path::new(env!("CARGO_BIN_EXE_flowstress")).parent().unwrap().to_owned();
    let inherited = env::var_os("PATH").unwrap();
    let path = env::join_paths([binaries].into_iter().chain(env::split_paths(&inherited))).unwrap();
    let mut command = Command::new(shell);
    command.args(["-ec", &script]).env("PATH", path).current_dir(place.path(""));
    (page, Printed::with_code(0, command.output().unwrap()).out)
}

#[test]
fn the_reference_page_quotes_what_its_commands_print() {
    let Some(shell) = program("sh") else { return };
    let (page, printed) = run_page("export.md", &Workplace::empty(), &shell);
    let errors =
        printed.lines().filter_map(|line| line.strip_prefix("Error against the model: largest "));
    let rows: Vec<_> = errors
        .map(|line| {
            let [largest, rms] =
                [line.split(" (").next(), line.split("RMS ").last()].map(Option::unwrap);
            format!("| {largest} | {} |", rms.trim_end_matches('.'))
        })
        .collect();
    assert!(rows[rows.len() - 2..].iter().all(|row| page.contains(row)), "{rows:?}");
}

#[test]
fn the_cylinder_goes_from_the_fit_to_a_picture() {
    let tools = (program("sh"), program("ccx"), python_with("matplotlib"));
    let (Some(shell), Some(_), Some(_)) = tools else { return };
    let place = Workplace::empty();
    place.run("example examples/copper");
    fs::create_dir(place.path("examples/calculix")).unwrap();
    for name in ["mesh.py", "plot.py", "upset.inp"] {
        let name = format!("examples/calculix/{name}");
        fs::copy(repository().join(&name), place.path(&name)).unwrap();
    }
    let (_, printed) = run_page("calculix-example.md", &place, &shell);
    assert!(fs::read(place.path("results/upset.png")).unwrap().starts_with(b"\x89PNG"));
    let figure = |name: &str| -> f64 {
        printed.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim().parse().unwrap()
    };
    assert_eq!(figure("travel_mm"), 4.5);

    // Sticking raises the force and the bulge a little above those of uniform compression.
    let strain = -0.7f64.ln();
    let line = format!("simulate results --rate 0.1 --temperature 298 --at {strain}");
    let uniform_kn = place.run(&line).last_stress_mpa() * std::f64::consts::PI * 25.0 / 0.7 / 1e3;
    assert!((1.02..1.04).contains(&(figure("force_kN") / uniform_kn)), "{uniform_kn} {printed}");
    assert!(figure("largest_radius_mm") > 5.0 / 0.7f64.sqrt());

    assert_relative(figure("force_kN"), 36.0, 0.005);
    assert_relative(figure("largest_radius_mm"), 6.16, 0.005);
}
