//! What the pages on commands and material files show must work.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use flowstress_testing::{assert_relative, repository};

use crate::workplace::{Printed, Workplace};

/// The code blocks of a page in one language, joined.
fn blocks(page: &str, language: &str) -> String {
    let text = std::fs::read_to_string(repository().join("docs").join(page)).unwrap();
    let found: String =
        text.split("```").filter_map(|block| block.strip_prefix(language)).collect();
    assert!(!found.is_empty(), "{page} has no {language}");
    found
}

#[test]
fn every_command_shown_runs() {
    let programs = Path::new(env!("CARGO_BIN_EXE_flowstress")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    for page in ["commands.md", "material-files.md"] {
        let (place, mut shell) = (Workplace::empty(), Command::new("sh"));
        shell.args(["-exc", &blocks(page, "sh\n")]).env("PATH", &path).current_dir(place.path(""));
        Printed::with_code(0, shell.output().unwrap());
    }
}

#[test]
fn the_small_material_file_follows_johnson_and_cooks_formula() {
    let place = Workplace::empty();
    place.write("small.toml", &blocks("material-files.md", "toml\n"));
    let line = "simulate small.toml --temperature 600 --rate 100 --strain-measure plastic --at 0.2";
    let hardening_mpa = 300.0 + 450.0 * 0.2f64.powf(0.35);
    let softening = 1.0 - ((600.0 - 298.0) / (1780.0 - 298.0f64)).powf(1.1);
    let expected_mpa = hardening_mpa * (1.0 + 0.02 * 100f64.ln()) * softening;
    assert_relative(place.run(line).last_stress_mpa(), expected_mpa, 1e-6);
}
