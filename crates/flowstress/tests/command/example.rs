use flowstress_core::{Loading, Material, simulate};
use flowstress_testing::{assert_relative, repository};

use crate::workplace::Workplace;

#[test]
fn the_first_command_ends_in_a_report_and_finds_the_copper_again() {
    let place = Workplace::empty();
    let tests = repository().join("examples/copper");
    let fit = place.run_on("fit --metal ofhc-copper -o results", &tests);
    assert_eq!(fit.err, "");
    assert!(fit.out.contains("MPa, converged") && fit.out.contains("compare"), "{}", fit.out);
    assert!(place.read("results/report.html").contains("flowstress fit --metal ofhc-copper"));
    assert!(place.read("results/curves.csv").lines().count() > 400);

    let truth = Material::published("ofhc-copper").unwrap().at_temperature(298.0);
    let expected = simulate(&truth, &Loading::new(496.0, 0.1), &[0.3]).unwrap().stress_mpa[0];
    let curve = place.run("simulate results --temperature 496 --rate 0.1 --at 0.3");
    // The specimens were made to scatter by 1 %.
    assert_relative(curve.last_stress_mpa(), expected, 0.03);
}

#[test]
fn compare_prefers_the_theory_that_made_the_example() {
    let place = Workplace::with_example();
    let line = "compare copper --metal ofhc-copper --models johnson-cook,tdt,arrhenius --starts 2";
    let comparison = place.run(&format!("{line} -o ranking --json")).json();
    let [first, second] = [0, 1].map(|rank| &comparison["models"][rank]);
    assert!(first["model"] == "tdt" && comparison["recommended"] == "tdt", "{comparison}");
    assert_eq!(first["free_parameters"], 7);
    assert!(first["rms_MPa"].as_f64() < first["held_out_rms_MPa"].as_f64());
    assert!(first["held_out_rms_MPa"].as_f64() < second["held_out_rms_MPa"].as_f64());
    let score = place.run("score ranking copper --json");
    assert_relative(score.rms_mpa(), first["rms_MPa"].as_f64().unwrap(), 1e-12);
}

#[test]
fn the_command_writes_the_repositorys_files_each_labelled_synthetic() {
    let place = Workplace::empty();
    place.run("example");
    let committed = std::fs::read_dir(repository().join("examples/copper")).unwrap();
    for file in committed.map(Result::unwrap) {
        let written = place.read(&format!("examples/copper/{}", file.file_name().display()));
        assert_eq!(written, std::fs::read_to_string(file.path()).unwrap());
        assert!(written.contains("Synthetic"));
    }
}

#[test]
fn the_command_restores_what_is_missing_and_never_replaces_an_edit() {
    let place = Workplace::with_example();
    let whole = place.snapshot();
    std::fs::remove_file(place.path("copper/tests.csv")).unwrap();
    place.run("example copper");
    assert_eq!(place.snapshot(), whole);

    std::fs::remove_file(place.path("copper/tests.csv")).unwrap();
    place.write("copper/732K-5.csv", "my own work");
    let edited = place.snapshot();
    place.refuses("example copper", &["732K-5.csv"]);
    assert_eq!(place.snapshot(), edited);
}
