use flowstress_core::{Loading, Material, simulate};

use crate::workplace::Workplace;

const FIT: &str = "fit copper --metal ofhc-copper --initial-state shared --starts 2";

#[test]
fn a_sampled_material_gives_bands_around_the_copper_that_made_the_example() {
    let place = Workplace::with_example();
    let sampling = "--posterior --chains 2 --draws 100 --warm-up 100";
    let fit = place.run(&format!("{FIT} {sampling} -o results --json")).json();
    assert_eq!([&fit["posterior"]["chains"], &fit["posterior"]["draws"]], [2, 100]);
    assert!(fit["next_test"]["variance_reduction"].as_f64().unwrap() > 0.0);
    assert!(place.read("results/posterior.json").contains("diverging"));
    assert!(place.read("results/report.html").contains("R-hat"));

    let line = "simulate results --temperature 400";
    let steady = format!("{line} --rate 1 --at 0,0.3");
    let curve = place.run(&steady);
    let edges = ["specimen_low_MPa", "stress_low_MPa", "stress_high_MPa", "specimen_high_MPa"];
    let edges_mpa @ [lowest, .., highest] = edges.map(|edge| curve.column(edge)[1]);
    let truth = Material::published("ofhc-copper").unwrap().at_temperature(298.0);
    let true_mpa = simulate(&truth, &Loading::new(400.0, 1.0), &[0.3]).unwrap().stress_mpa[0];
    assert!(edges_mpa.is_sorted() && (lowest..highest).contains(&true_mpa), "{edges_mpa:?}");
    // A scatter of 1 % makes a 90 % band about 3.3 % wide.
    assert!((0.02..0.08).contains(&((highest - lowest) / true_mpa)), "{edges_mpa:?}");

    place.write("steady.csv", "time_s,strain\n0,0\n0.3,0.3\n");
    let along = place.run(&format!("{line} --history steady.csv"));
    flowstress_testing::assert_relative(along.column(edges[0])[1], lowest, 5e-4);

    let plain = place.run(&format!("{steady} --no-bands"));
    assert!(!plain.out.contains(edges[0]) && plain.err.is_empty());
    let changed = place.run(&format!("{steady} --set K_rho=2"));
    assert!(!changed.out.contains(edges[0]) && changed.err.contains("no prediction band"));
}

#[test]
fn the_next_test_keeps_within_the_users_limits() {
    let place = Workplace::with_example();
    let line = format!("{FIT} --next-temperature -100C:0C --next-rate 100:1000");
    let fit = place.run(&format!("{line} --json")).json();
    let [kelvin, rate] =
        ["temperature_K", "strain_rate_per_s"].map(|key| fit["next_test"][key].as_f64().unwrap());
    assert!((173.14..=273.15).contains(&kelvin) && (100.0..=1000.0).contains(&rate), "{fit}");
    assert!(fit.get("posterior").is_none());
    assert!(place.run(&line).out.contains("A test at"));
}
