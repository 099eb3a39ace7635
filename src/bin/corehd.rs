//! The `corehd` command.

fn main() -> std::process::ExitCode {
    corehd::cli::run(std::env::args_os()).into()
}
