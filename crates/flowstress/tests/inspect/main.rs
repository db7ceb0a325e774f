//! `flowstress inspect`, and measured curves on their way through `fit`.

use std::fs;
use std::path::Path;
use std::process::Command;

use flowstress_testing::{assert_relative, shared};
use serde_json::Value;

/// The exit code, standard output and standard error.
fn run(folder: &Path, words: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_flowstress"));
    let output = command.args(words.split(' ')).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn folder_with_record() -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    let record = "Weg (mm);Kraft (kN)\n0;0\n0,5;4,0\n1;4,4\n2;4,8\n4;5,0\n6;4,7\n";
    fs::write(folder.path().join("bar.txt"), record).unwrap();
    folder
}

#[test]
fn a_record_is_inspected_as_far_as_its_size_is_known() {
    let folder = folder_with_record();
    let (code, out, warnings) = run(folder.path(), "inspect bar.txt --json -o raw.svg");
    let test = &serde_json::from_str::<Value>(&out).unwrap()["tests"][0];
    assert_eq!((code, &test["rows"], &test["peak_force_N"]), (0, &6.into(), &5000.0.into()));
    assert!(test.get("peak_stress_MPa").is_none() && warnings.contains("area_mm2"));
    assert!(fs::read_to_string(folder.path().join("raw.svg")).unwrap().contains("Force (N)"));

    let (_, out, _) = run(folder.path(), "inspect bar.txt --area 0.1cm2 --gauge-length 25");
    assert!(
        out.lines().any(|line| line.contains("tensile strength") && line.ends_with("500  MPa")),
        "{out}"
    );
    assert!(
        out.contains("area: 10 mm² (given) [area_mm2]") && out.contains("470 MPa at strain 0.24"),
        "{out}"
    );
    assert_eq!(run(folder.path(), "inspect bar.txt --area -1").0, 2);
    assert_eq!(run(folder.path(), "inspect missing.txt").0, 2);
}

#[test]
fn a_folder_gets_a_draft_once_and_fit_asks_for_what_it_lacks() {
    let folder = folder_with_record();
    let list = folder.path().join("tests.csv");
    assert_eq!(run(folder.path(), "inspect .").0, 0);
    let draft = fs::read_to_string(&list).unwrap();
    assert!(
        draft.contains("\nbar.txt,") && draft.contains("temperature_K strain_rate_per_s area_mm2"),
        "{draft}"
    );
    let (code, _, error) = run(folder.path(), "fit . --metal 4340-steel");
    assert!(code == 2 && error.contains("line 2") && error.contains("area_mm2"), "{error}");

    fs::write(&list, "mine").unwrap();
    let (code, out, _) = run(folder.path(), "inspect .");
    assert_eq!((code, out), (0, draft));
    assert_eq!(run(folder.path(), "inspect . -o tests.csv").0, 2);
    assert_eq!(fs::read_to_string(&list).unwrap(), "mine");
}

#[test]
fn every_family_of_curves_goes_through_fit() {
    let families = [
        ("al-5083-gray-1994", "al-6061", 8),
        ("al-6061-t6-ogawa-2001", "al-6061", 10),
        ("copper-annealed-lanl", "ofhc-copper", 6),
        ("steel-4340-hrc45-chi-1989", "4340-steel", 6),
        ("steel-4340-johnson-cook-1985", "4340-steel", 7),
        ("steel-4340-larson-nunes-1961", "4340-steel", 3),
        ("steel-4340-lee-yeh-1997", "4340-steel", 12),
        ("steel-medium-carbon-tize-mha-2023", "4340-steel", 30),
        ("ti-6al-4v-babu-lindgren-2013", "ti-6al-4v", 46),
        ("ti-6al-4v-nemat-nasser-2001", "ti-6al-4v", 9),
    ];
    let Some(curves) = shared("data/curves") else { return };
    for (family, metal, tests) in families {
        let (code, out, error) = run(&curves, &format!("fit {family} --metal {metal} --json"));
        assert_eq!(code, 0, "{family}: {error}");
        let fit: Value = serde_json::from_str(&out).unwrap();
        assert_eq!(fit["tests"].as_array().unwrap().len(), tests, "{family}");
        assert!(fit["rms_MPa"].as_f64().unwrap() > 0.0, "{family}");
    }
}

#[test]
fn a_simulated_history_scores_against_its_own_material() {
    let folder = tempfile::tempdir().unwrap();
    let row = |step: i32| {
        let time_s = f64::from(step) * 0.05;
        let strain = 0.001 * time_s.min(50.0) + 0.05 * (time_s - 50.0).clamp(0.0, 2.0);
        format!("{time_s},{strain},{}\n", 298.0 + 2.0 * time_s)
    };
    let rows: String = (0..=1200).map(row).collect();
    fs::write(folder.path().join("plan.csv"), format!("time_s,strain,temperature_K\n{rows}"))
        .unwrap();
    assert_eq!(run(folder.path(), "simulate ofhc-copper --history plan.csv -o record.csv").0, 0);
    let rms_mpa = |history: &str| {
        fs::write(folder.path().join("tests.csv"), format!("file,history\nrecord.csv,{history}\n"))
            .unwrap();
        let (_, out, error) = run(folder.path(), "score ofhc-copper tests.csv --json");
        serde_json::from_str::<Value>(&out).expect(&error)["rms_MPa"].as_f64().unwrap()
    };
    let (followed, constant) = (rms_mpa("yes"), rms_mpa("no"));
    assert!(followed < 0.05 && constant > 5.0, "{followed} and {constant}");
}

#[test]
fn the_published_steel_scores_the_same_with_and_without_a_smallest_strain() {
    let Some(folder) = shared("data/curves/steel-4340-johnson-cook-1985") else { return };
    for window in ["", " --min-strain 0.005"] {
        let (_, out, _) = run(&folder, &format!("score 4340-steel hopkinson.csv --json{window}"));
        assert_relative(
            serde_json::from_str::<Value>(&out).unwrap()["rms_MPa"].as_f64().unwrap(),
            3.43,
            0.002,
        );
    }
}
