//! What a person reads on the terminal.

use crate::workplace::Workplace;

const QUICK: &str = "--metal ofhc-copper --starts 1";

#[test]
fn a_reason_that_many_tests_share_takes_one_line() {
    let place = Workplace::with_example();
    let line = "score ofhc-copper copper --min-strain 0.1";
    let tests = place.run(&format!("{line} --json")).json()["tests"].take();
    let counts = tests.as_array().unwrap().iter().map(|test| &test["left_out"][0]["count"]);
    let points: u64 = counts.map(|count| count.as_u64().unwrap()).sum();
    let printed = place.run(line).out;
    let lines: Vec<&str> = printed.split_once("Left out").unwrap().1.lines().skip(1).collect();
    assert!(lines.len() == 1, "{printed}");
    assert!(lines[0].starts_with(&format!("  9 tests  {points} points ")), "{printed}");
}

#[test]
fn the_ranking_marks_what_the_report_marks() {
    let place = Workplace::with_example();
    let list = "file,temperature_K,strain_rate_per_s,max_strain\n\
                298K-5.csv,298,5,0.04\n732K-0.1.csv,732,0.1,0.04\n";
    place.write("copper/few.csv", list);
    let line = format!("compare copper/few.csv {QUICK} --models johnson-cook --max-steps 1 -o out");
    let printed = place.run(&line).out;
    assert!(printed.contains("not ranked  not converged"), "{printed}");
    assert!(!printed.contains("flowstress export"), "there is no material to export");
}

#[test]
#[cfg(unix)]
fn the_next_step_that_a_fit_names_exports_that_fit() {
    let place = Workplace::with_example();
    let printed = place.run(&format!("fit copper {QUICK} --model johnson-cook -o ofhc-copper")).out;
    let step = printed.split_once("For a solver card: ").unwrap().1.replace("SOLVER", "abaqus");
    assert!(place.run_script(&step).out.contains("HARDENING=JOHNSON COOK"));
}

#[test]
#[cfg(unix)]
fn warnings_come_after_the_result() {
    let place = Workplace::with_example();
    place.write("bar.txt", "strain,stress\n0.1,200\n0.2,250\n0.3,280\n");
    for line in [
        "export 4340-steel --to calculix",
        "inspect bar.txt",
        "inspect copper",
        "score ofhc-copper copper",
    ] {
        let both = place.run_script(&format!("flowstress {line} 2>&1")).out;
        assert!(both.lines().last().unwrap().starts_with("warning: "), "{line}: {both}");
    }
}

#[test]
fn the_help_gives_each_command_its_own_default_heating() {
    for (command, default) in [("fit", "isothermal"), ("score", "the material's")] {
        let help = Workplace::empty().run(&format!("{command} --help")).out;
        let flowed = help.split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(flowed.contains(&format!("from 10/s [default: {default}]")), "{help}");
    }
}
