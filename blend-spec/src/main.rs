//! The `blend-spec` command.

fn main() -> std::process::ExitCode {
    blend_spec::run_command()
}
