use crate::workplace::Workplace;

fn with_record() -> Workplace {
    let place = Workplace::empty();
    place.write("bar.txt", "Weg (mm);Kraft (kN)\n0;0\n0,5;4,0\n1;4,4\n2;4,8\n4;5,0\n6;4,7\n");
    place
}

#[test]
fn a_record_is_inspected_as_far_as_its_size_is_known() {
    let place = with_record();
    let raw = place.run("inspect bar.txt --json -o raw.svg");
    let test = &raw.json()["tests"][0];
    assert_eq!((&test["rows"], &test["peak_force_N"]), (&6.into(), &5000.0.into()));
    assert!(test.get("peak_stress_MPa").is_none() && raw.err.contains("area_mm2"));
    assert!(place.read("raw.svg").contains("Force (N)"));

    let out = place.run("inspect bar.txt --area 0.1cm2 --gauge-length 25").out;
    assert!(
        out.lines().any(|line| line.contains("tensile strength") && line.ends_with("500  MPa")),
        "{out}"
    );
    assert!(
        out.contains("area: 10 mm² (given) [area_mm2]") && out.contains("470 MPa at strain 0.24"),
        "{out}"
    );
    place.refuses("inspect bar.txt --area -1", &["--area"]);
    place.refuses("inspect bar.txt --area --json", &["--area", "value is required"]);
    place.refuses("inspect bar.txt --metal coper", &["--metal", "ofhc-copper"]);
    place.refuses("inspect missing.txt", &["missing.txt"]);
}

#[test]
fn a_folder_gets_a_draft_once_and_fit_asks_for_what_it_lacks() {
    let place = with_record();
    place.run("inspect .");
    let draft = place.read("tests.csv");
    assert!(
        draft.contains("\nbar.txt,") && draft.contains("temperature_K strain_rate_per_s area_mm2"),
        "{draft}"
    );
    place.refuses("fit . --metal 4340-steel", &["line 2", "area_mm2"]);

    place.write("tests.csv", "mine");
    assert_eq!(place.run("inspect .").out, draft);
    place.refuses("inspect . -o tests.csv", &["never replaces"]);
    assert_eq!(place.read("tests.csv"), "mine");
}
