//! The `radicand` command: a process around the library's `cli` module.

use std::process::ExitCode;

/// Small equations spend a quarter of their time in the C library's allocator. This one serves GMP too.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    radicand::cli::start(std::env::args_os().collect()).into()
}
