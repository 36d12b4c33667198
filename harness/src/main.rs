//! The `rigclique-harness` command.

/// Every trial allocates and frees the same few large buffers. The system's allocator hands them
/// back to the kernel each time; this one keeps them for the next trial.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    rigclique_harness::cli::main()
}
