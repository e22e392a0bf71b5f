//! The `erelt` program. All that it does is in the library.

fn main() -> std::process::ExitCode {
    erelt::run()
}
