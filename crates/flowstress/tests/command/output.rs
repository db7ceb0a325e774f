//! What is written is whole, repeatable, and never lost to a later failure.

use std::process::Stdio;

use crate::workplace::{Printed, Workplace};

const QUICK_FIT: &str = "fit copper --metal ofhc-copper --initial-state shared --starts 3";

#[test]
fn a_failed_run_leaves_earlier_results_whole() {
    let place = Workplace::with_example();
    place.run(&format!("{QUICK_FIT} -o results"));
    place.run("simulate results --temperature 298 --rate 1 -o curve.csv");
    let before = place.snapshot();
    place.refuses(&format!("{QUICK_FIT} --min-strain 0.9 -o results"), &[]);
    place.refuses("simulate results --temperature 298 --rate 1e12 -o curve.csv", &[]);
    assert_eq!(place.snapshot(), before);

    // One file of the three cannot be written, so none may be replaced.
    std::fs::remove_file(place.path("results/curves.csv")).unwrap();
    std::fs::create_dir(place.path("results/curves.csv")).unwrap();
    let before = place.snapshot();
    place.refuses(&format!("{QUICK_FIT} --model voce -o results"), &["curves.csv"]);
    assert_eq!(place.snapshot(), before);
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let place = Workplace::with_example();
    let [one, three] = [1, 3].map(|threads| {
        let printed = place.run(&format!("{QUICK_FIT} --threads {threads} -o {threads} --json"));
        (printed.out, place.read(&format!("{threads}/material.toml")))
    });
    assert_eq!(one, three);
}

#[test]
fn a_reader_that_stops_early_is_no_error() {
    let place = Workplace::empty();
    let mut command =
        place.command("simulate ofhc-copper --temperature 298 --rate 451 --points 20000");
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(Printed::with_code(0, child.wait_with_output().unwrap()).err, "");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure_and_not_bad_input() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let place = Workplace::empty();
    let printed = Printed::with_code(1, place.command("materials").stdout(full).output().unwrap());
    assert!(printed.err.starts_with("error: cannot write"), "{}", printed.err);
}

#[test]
fn the_command_runs_many_times_in_one_process() {
    let place = Workplace::empty();
    for threads in ["1", "2"] {
        let path = place.path(&format!("{threads}.csv"));
        let words = "python simulate ofhc-copper --temperature 298 --rate 451 --threads".split(' ');
        let words = words.chain([threads, "-o"]).map(Into::into).chain([path.into_os_string()]);
        assert_eq!(flowstress::run(words), 0);
    }
    assert_eq!(place.read("1.csv"), place.read("2.csv"));
}
