//! The `slotsat` command.

fn main() -> std::process::ExitCode {
    slotsat::run_command_line()
}
