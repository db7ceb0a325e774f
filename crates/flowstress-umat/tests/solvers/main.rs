//! The library, called from Fortran, from C and by CalculiX.

mod calculix;
mod drivers;

use std::path::PathBuf;
use std::process::Command;

use flowstress_core::{Heating, Material};

/// A library of this build. Cargo puts both kinds beside the tests that depend on the crate.
fn library(extension: &str) -> PathBuf {
    let name = format!("libflowstress_umat.{extension}");
    let library = std::env::current_exe().unwrap().with_file_name(name);
    assert!(library.is_file(), "{} was not built", library.display());
    library
}

fn adiabatic_copper() -> Material {
    let mut copper = Material::published("ofhc-copper").unwrap().at_temperature(298.0);
    copper.heating = Heating::Adiabatic;
    copper
}

/// The standard output and the standard error of a command that must succeed.
#[track_caller]
fn run(command: &mut Command) -> (String, String) {
    let output = command.output().unwrap();
    let [out, error] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(output.status.success(), "{command:?} failed:\n{out}\n{error}");
    (out, error)
}
