//! The `radicand` command: arguments in, answers out, through the library's public API alone.

mod program;

use std::process::ExitCode;

/// Small equations spend a quarter of their time in the C library's allocator. This one serves GMP too.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    program::start(std::env::args_os().collect()).into()
}
