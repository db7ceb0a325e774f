//! A folder to run the command in, and what a run printed.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;
use tempfile::TempDir;

pub struct Workplace(TempDir);

impl Workplace {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With the example's tests in the folder `copper`.
    pub fn with_example() -> Self {
        let place = Self::empty();
        place.run("example copper");
        place
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Every file here, with its content.
    pub fn snapshot(&self) -> BTreeMap<PathBuf, Vec<u8>> {
        let (mut files, mut pending) = (BTreeMap::new(), vec![self.path("")]);
        while let Some(path) = pending.pop() {
            match fs::read_dir(&path) {
                Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
                Err(_) => drop(files.insert(path.clone(), fs::read(path).unwrap())),
            }
        }
        files
    }

    /// The command with the words of `line`.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_flowstress"));
        command.current_dir(self.0.path()).args(line.split_whitespace());
        command
    }

    /// Runs a line that must succeed.
    #[track_caller]
    pub fn run(&self, line: &str) -> Printed {
        Printed::with_code(0, self.command(line).output().unwrap())
    }

    /// Runs a line that must succeed, with a path as its last word.
    #[track_caller]
    pub fn run_on(&self, line: &str, path: &Path) -> Printed {
        Printed::with_code(0, self.command(line).arg(path).output().unwrap())
    }

    /// Runs a shell script that must succeed, with the command on its path.
    #[cfg(unix)]
    #[track_caller]
    pub fn run_script(&self, script: &str) -> Printed {
        let programs = Path::new(env!("CARGO_BIN_EXE_flowstress")).parent().unwrap();
        let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).env("PATH", path).current_dir(self.0.path());
        Printed::with_code(0, shell.output().unwrap())
    }

    /// Runs a line that must be refused as bad input, with one message that holds all of `parts`.
    #[track_caller]
    pub fn refuses(&self, line: &str, parts: &[&str]) {
        let output = self.command(line).output().unwrap();
        assert_eq!(output.status.code(), Some(2), "{line}: {output:?}");
        let Printed { out, err } = Printed::with_code(2, output);
        assert!(out.is_empty() && err.matches("error:").count() == 1, "{line}: {out}{err}");
        assert!(err.contains("\nhint: ") || err.contains("--help"), "{line}: no way out in {err}");
        parts.iter().for_each(|part| assert!(err.contains(part), "{line}: no {part:?} in {err}"));
    }
}

pub struct Printed {
    pub out: String,
    pub err: String,
}

impl Printed {
    #[track_caller]
    pub fn with_code(code: i32, output: Output) -> Self {
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(code), "{out}{err}");
        Self { out, err }
    }

    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    pub fn rms_mpa(&self) -> f64 {
        self.json()["rms_MPa"].as_f64().unwrap()
    }

    /// A column of the CSV that was printed.
    #[track_caller]
    pub fn column(&self, name: &str) -> Vec<f64> {
        let mut rows = self.out.lines().map(|line| line.split(','));
        let index = rows.next().unwrap().position(|heading| heading == name).expect(name);
        rows.map(|mut cells| cells.nth(index).unwrap().parse().unwrap()).collect()
    }

    #[track_caller]
    pub fn last_stress_mpa(&self) -> f64 {
        self.column("stress_MPa").pop().unwrap()
    }
}
