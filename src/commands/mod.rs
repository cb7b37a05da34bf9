//! One file a command. Each reads its input, has it solved, and has the result presented.

mod analyze;
mod analyze_parametric;
mod arrays;
mod check;
mod count;
mod determined;
mod doubles;
mod eigenvalues;
mod expand;
mod factor;
mod fixed_value;
mod gcd;
mod integers;
mod jumps;
mod minpoly;
mod optimize;
mod prove;
mod quantifier;

mod question;

mod recognize;
mod refine;
mod roots;
mod simplify;
mod solve;

mod quick_rows;
#[cfg(feature = "program")]
mod stages;
mod table;
mod task;
mod template;

pub(crate) use analyze::analyze;
pub use arrays::{ArrayEquation, ArraySolutions};
pub(crate) use check::check;
pub(crate) use count::{count, sturm};
pub(crate) use doubles::array_roots;
pub(crate) use eigenvalues::eigenvalues;
pub(crate) use expand::expand;
pub(crate) use factor::{apart, factor};
pub(crate) use gcd::gcd;
pub(crate) use minpoly::minpoly;
pub(crate) use optimize::optimize;
pub(crate) use prove::prove;
pub use question::Question;
pub(crate) use recognize::recognize;
pub(crate) use roots::roots;
pub(crate) use simplify::simplify;
pub(crate) use solve::{WITHOUT_A_FORMULA, run_on_problem, solve};
#[cfg(feature = "program")]
pub(crate) use stages::Posed;
pub use table::Table;
pub(crate) use task::{run, run_on, run_on_pair};
