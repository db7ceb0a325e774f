//! Ctrl-C. Linux tells when a process listens for it, so the test need not guess at times.
#![cfg(target_os = "linux")]

use std::process::{Command, Stdio};
use std::time::Duration;

use crate::workplace::{Printed, Workplace};

const SIGINT_BIT: u64 = 1 << 1;

fn listens_for_ctrl_c(process: u32) -> bool {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let caught = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
    u64::from_str_radix(caught.trim(), 16).unwrap() & SIGINT_BIT != 0
}

#[test]
fn ctrl_c_stops_a_long_job_and_writes_nothing() {
    let place = Workplace::with_example();
    let before = place.snapshot();
    for job in ["compare", "fit --posterior"] {
        let mut command =
            place.command(&format!("{job} copper --metal ofhc-copper --starts 4096 -o results"));
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        while !listens_for_ctrl_c(child.id()) {
            assert!(child.try_wait().unwrap().is_none(), "{job} ended by itself");
            std::thread::sleep(Duration::from_millis(5));
        }
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
        let printed = Printed::with_code(1, child.wait_with_output().unwrap());
        assert_eq!([printed.out, printed.err], ["", "error: stopped on request\n"]);
        assert_eq!(place.snapshot(), before);
    }
}
