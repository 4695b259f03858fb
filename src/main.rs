//! The `sidon` program.

fn main() -> std::process::ExitCode {
    sidon::run_command_line()
}
