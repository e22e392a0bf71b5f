fn main() -> std::process::ExitCode {
    erelt::run()
}
