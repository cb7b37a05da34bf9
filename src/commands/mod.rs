//! One file a command. Each reads its input, has it solved, and has the result presented.

mod analyze;
mod analyze_letters;
mod count;
mod expand;
mod factor;
mod gcd;
mod minpoly;
mod roots;
mod simplify;
mod solve;
mod system;
mod task;

pub(crate) use analyze::analyze;
pub(crate) use count::{count, sturm};
pub(crate) use expand::expand;
pub(crate) use factor::factor;
pub(crate) use gcd::gcd;
pub(crate) use minpoly::minpoly;
pub(crate) use roots::roots;
pub(crate) use simplify::simplify;
pub(crate) use solve::solve;
pub(crate) use task::{Reading, run, run_on, run_on_pair};
