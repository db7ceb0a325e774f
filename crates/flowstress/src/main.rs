//! The `flowstress` command.

fn main() -> std::process::ExitCode {
    flowstress::run(std::env::args_os()).into()
}
