//! Small programs that call the entry points as a solver would, and stop at a failed check.

use std::path::Path;
use std::process::Command;

use flowstress_core::stress_update::UserMaterial;
use flowstress_core::{History, TextureFactors, history};
use flowstress_testing::program;

use crate::{adiabatic_copper, library, run};

fn in_crate(relative: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

/// The shear modulus, the von Mises stress and the warming after an equivalent strain of 0.1 at
/// 100/s, and then the constants.
fn arguments() -> Vec<String> {
    let mut copper = adiabatic_copper();
    let constants = UserMaterial::new(&copper, 1.0, 1.0).unwrap().constants();
    // A bar with this factor is as stiff as a solid that is stretched at constant volume.
    copper.metal.geometric_factor = Some(3.0);
    let pull = History::of_strain(vec![0.0, 1e-3], vec![0.0, 0.1], None).unwrap();
    let bar = history::simulate(&copper, &pull, Some(298.0), TextureFactors::RANDOM).unwrap().curve;
    let shear_mpa = copper.metal.shear_modulus.at_mpa(298.0);
    let expected = [shear_mpa, bar.stress_mpa[1], bar.temperature_k[1] - 298.0];
    expected.iter().chain(&constants).map(f64::to_string).collect()
}

/// Builds a Fortran driver against the shared library, runs it, and returns its standard error.
fn fortran(source: &str, flags: &[&str]) -> Option<String> {
    let (compiler, folder) = (program("gfortran")?, tempfile::tempdir().unwrap());
    let sources = ["checks.f90", source].map(|name| in_crate("tests/solvers").join(name));
    let mut compile = Command::new(compiler);
    compile.current_dir(&folder).args(["-cpp", "-fcheck=all", "-o", "driver"]).args(flags);
    run(compile.args(sources).arg(library(std::env::consts::DLL_EXTENSION)));
    let (checks, error) = run(Command::new(folder.path().join("driver")).args(arguments()));
    print!("{checks}");
    assert!(checks.trim_end().ends_with("done"));
    Some(error)
}

#[test]
fn fortran_calls_umat() {
    let Some(error) = fortran("umat.f90", &[]) else { return };
    assert!(error.contains("has 3 state variables, and needs 7"), "{error}");
}

#[test]
fn fortran_calls_vumat_in_both_precisions() {
    for precision in ["-DWIDTH=4", "-DWIDTH=8"] {
        let Some(error) = fortran("vumat.f90", &[precision]) else { return };
        assert!(error.contains("no stress was found"), "{error}");
    }
}

#[test]
fn c_calls_the_static_library() {
    let Some(compiler) = program("cc") else { return };
    let folder = tempfile::tempdir().unwrap();
    let mut compile = Command::new(compiler);
    compile.current_dir(&folder).args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "driver"]);
    compile.arg("-I").args(["include", "tests/solvers/interface.c"].map(in_crate));
    run(compile.arg(library("a")).args(["-lm", "-lpthread", "-ldl"]));
    run(Command::new(folder.path().join("driver")).args(arguments()));
}

#[test]
fn the_header_is_current() {
    let config = cbindgen::Config::from_file(in_crate("cbindgen.toml")).unwrap();
    let builder = cbindgen::Builder::new().with_config(config);
    let mut generated = Vec::new();
    builder.with_src(in_crate("src/c_interface.rs")).generate().unwrap().write(&mut generated);
    let path = in_crate("include/flowstress.h");
    if std::env::var_os("RENEW_HEADER").is_some() {
        std::fs::write(&path, &generated).unwrap();
    }
    let stale = std::fs::read(path).unwrap() != generated;
    assert!(!stale, "the header is out of date; its second comment says how to renew it");
}
