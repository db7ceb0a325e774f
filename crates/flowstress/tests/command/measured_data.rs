//! Figures that an independent SciPy fit reached on measured curves.

use flowstress_testing::{assert_relative, shared};

use crate::workplace::Workplace;

const PAPERS_STEEL: &str = "data/curves/steel-4340-johnson-cook-1985/hopkinson.csv";

#[test]
fn the_published_steel_scores_3_43_mpa_on_the_papers_data() {
    let Some(tests) = shared(PAPERS_STEEL) else { return };
    let score = Workplace::empty().run_on("score 4340-steel --min-strain 0.005 --json", &tests);
    assert!((score.rms_mpa() - 3.43).abs() < 0.005, "{}", score.out);
}

#[test]
fn the_papers_steel_fits_to_1_75_mpa_and_leaves_parameters_undetermined() {
    let Some(tests) = shared(PAPERS_STEEL) else { return };
    let line = "fit --metal 4340-steel --min-strain 0.5% --prior none --json";
    let printed = Workplace::empty().run_on(line, &tests);
    let fit = printed.json();
    assert!(printed.rms_mpa() <= 1.75 && fit["converged"] == true, "{fit}");
    let undetermined = fit["undetermined"].as_array().unwrap();
    assert!(undetermined.iter().any(|name| name == "T_P" || name == "s"), "{fit}");
    assert_eq!(fit["tests"][0]["file"], "FlowSt570298KJCTen.dat");
}

#[test]
fn the_three_points_above_the_elastic_line_are_left_out_and_named() {
    let Some(tests) = shared(PAPERS_STEEL) else { return };
    let place = Workplace::empty();
    let found = place.run_on("score 4340-steel --json", &tests).json();
    let told = place.run_on("fit --metal 4340-steel", &tests).out;
    let told: Vec<&str> = told.lines().filter(|line| line.contains("elastic line")).collect();
    assert_eq!(told.len(), 3, "{told:?}");
    for (test, line) in found["tests"].as_array().unwrap().iter().zip(told) {
        let file = test["file"].as_str().unwrap();
        let text = std::fs::read_to_string(tests.with_file_name(file)).unwrap();
        let points: Vec<Vec<f64>> = (text.lines())
            .filter_map(|row| row.split_whitespace().map(|cell| cell.parse().ok()).collect())
            .filter(|point: &Vec<f64>| !point.is_empty())
            .collect();
        assert_eq!(test["points"], points.len() - 1);
        assert_eq!(test["left_out"][0]["points"], serde_json::json!([points[0]]));
        assert!(line.contains(file) && line.contains(&flowstress_core::rounded(points[0][1])));
    }
}

#[test]
fn annealed_copper_fits_to_2_45_mpa_and_its_written_material_scores_the_same() {
    let Some(tests) = shared("data/curves/copper-annealed-lanl") else { return };
    let place = Workplace::empty();
    let line = "fit --metal ofhc-copper --min-strain 0.02 --prior none -o copper --json";
    let fitted_mpa = place.run_on(line, &tests).rms_mpa();
    assert!(fitted_mpa <= 2.45, "{fitted_mpa}");
    let score = place.run_on("score copper/material.toml --min-strain 0.02 --json", &tests);
    assert_relative(score.rms_mpa(), fitted_mpa, 1e-12);
}
