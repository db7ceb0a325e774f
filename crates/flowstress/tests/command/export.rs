use crate::workplace::Workplace;

#[test]
fn the_card_is_the_same_on_standard_output_in_a_file_and_in_json() {
    let place = Workplace::empty();
    let line = "export 4340-steel --to ls-dyna --units si";
    let printed = place.run(line);
    assert!(printed.out.starts_with("*KEYWORD\n") && printed.out.ends_with("*END\n"));
    assert!(printed.err.contains("warning: a table cannot carry history"));

    let summary = place.run(&format!("{line} -o cards/steel.k")).out;
    assert!(summary.contains("Error against the model") && !summary.contains("*KEYWORD"));
    assert_eq!(place.read("cards/steel.k"), printed.out);
    assert_eq!(place.run(&format!("{line} --json --threads 1")).json()["text"], printed.out);
}

#[test]
fn options_take_units_single_values_and_ranges() {
    let card = Workplace::empty()
        .run(
            "export ofhc-copper --to abaqus --temperature -40C:100C --rate 60/min --strain 0:30% \
             --tolerance 0.1% --name billet --json",
        )
        .json();
    let coverage = serde_json::json!({
        "plastic_strain": [0.0, 0.3], "rate_per_s": [1.0, 1.0], "temperature_K": [233.15, 373.15]
    });
    assert_eq!(card["coverage"], coverage);
    assert_eq!((&card["name"], &card["grid"]["rates"]), (&"billet".into(), &1.into()));
    assert!(card["accuracy"]["largest_error"].as_f64().unwrap() < 0.001);
}

#[test]
fn a_fit_of_johnson_cook_exports_in_each_form() {
    let place = Workplace::with_example();
    place.run("fit copper --metal ofhc-copper --model johnson-cook -o results");
    for (option, form) in
        [("", "johnson-cook"), ("--table", "table"), ("--user-material", "user-material")]
    {
        assert_eq!(
            place.run(&format!("export results --to abaqus --json {option}")).json()["form"],
            form
        );
    }
    let before = place.snapshot();
    place.refuses("export results --to abaqus -o results/material.toml", &["would replace"]);
    assert_eq!(place.snapshot(), before);
}

#[test]
fn bad_requests_are_refused_and_write_nothing() {
    let place = Workplace::empty();
    for (options, parts) in [
        ("--to abacus", ["--to", "did you mean \"abaqus\""]),
        ("--to abaqus --units mm", ["--units", "mm-t-s"]),
        ("--to abaqus --rate 10:1", ["--rate", "lower end first"]),
        ("--to abaqus --tolerance tight", ["--tolerance", "0.5%"]),
        ("--to abaqus --tolerance 1", ["tolerance is 100 %", "0.5%"]),
        ("--to abaqus --strain 50", ["plastic strain is 50", "0.001 to 10"]),
        ("--to abaqus --temperature 300:1500", ["melts", "1356 K"]),
        (
            "--to abaqus --rate 1e-9:1e9 --temperature 1:1350 --tolerance 0.05%",
            ["100000", "narrow"],
        ),
        ("--to calculix --rate 1:10", ["one strain rate", "single --rate"]),
        ("--to radioss --units mm-kg-ms --rate 1e-8:1", ["from rest", "seconds"]),
        ("--to abaqus --user-material", ["initial state for each test", "--temperature"]),
        ("--to ls-dyna --user-material", ["no user material", "table"]),
    ] {
        place.refuses(&format!("export ofhc-copper {options} -o card"), &parts);
    }
    assert!(place.snapshot().is_empty());
}
