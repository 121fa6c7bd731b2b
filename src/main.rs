//! The `morphflow` command.

// The system's allocator holds on to far more memory in a process that runs for long.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    morphflow::cli::main()
}
