//! An exact equation solver: every root, as a short radical form where there is one, with digits that are proved.
//!
//! ```
//! use radicand::{Format, Options};
//!
//! let answer = radicand::solve("x^3 - 15x = 4", &Options::new().digits(6))?;
//! let exact: Vec<String> = answer.roots().iter().filter_map(|root| root.exact()).collect();
//! assert_eq!(exact, ["-2 - sqrt(3)", "-2 + sqrt(3)", "4"]);
//! assert_eq!(answer.roots()[0].re().as_deref(), Some("-3.73205"));
//! assert!(answer.render(Format::Latex).contains(r"-2 - \sqrt{3}"));
//! # Ok::<(), radicand::Error>(())
//! ```
//!
//! A system is one text, and each of its solutions has a value for each unknown:
//!
//! ```
//! let answer = radicand::solve("x^2 + y^2 = 25, x + y = 7", &radicand::Options::new())?;
//! assert_eq!(answer.unknowns(), ["x", "y"]);
//! let exact = |solution: &radicand::Solution| solution.values().iter().filter_map(|value| value.exact()).collect();
//! let points: Vec<Vec<String>> = answer.solutions().iter().map(exact).collect();
//! assert_eq!(points, [["3", "4"], ["4", "3"]]);
//! assert!(answer.families().is_empty() && answer.is_proved_complete());
//! # Ok::<(), radicand::Error>(())
//! ```
//!
//! There is one function for each command of the program. Each takes text and [`Options`], and gives an [`Answer`] or
//! an [`Error`]; both can be rendered in any [`Format`]. Nothing prints, and no input panics.

mod algebraic;
mod answer;
mod arith;
mod budget;
mod closed;
mod commands;
mod denest;
mod error;
mod explain;
mod factor;
mod ideal;
mod isolate;
mod multi;
mod options;
mod poly;
mod present;
mod problem;
mod quick_hash;
mod radical;
mod render;
mod solve;
mod syntax;
mod zeros;

pub use answer::{Answer, Case, Factor, Family, Kind, Root, Solution, Solvable, Step, SystemCase};
pub use budget::Cancel;
pub use error::{Error, ErrorCode};
pub use num_rational::BigRational;
pub use options::{FileContext, Form, Method, Options, Watch};
pub use render::Format;
pub use syntax::{Lookahead, Note};

use commands::{Reading, run, run_on, run_on_pair};

/// The longest input, in bytes. A program that reads lines need not keep more than one byte past it.
pub const MAX_INPUT_BYTES: usize = budget::MAX_INPUT_BYTES;

/// The exact solutions of an equation or a system, with digits beside them. An expression without `=` means `= 0`.
pub fn solve(equation: &str, options: &Options) -> Result<Answer, Error> {
    run(equation, options, Reading::System, commands::solve)
}

/// The same for the polynomial with these coefficients, highest power first.
pub fn solve_coefficients(coefficients: &[BigRational], options: &Options) -> Result<Answer, Error> {
    run_on(|| problem::Input::of_coefficients(coefficients, options), options, Reading::Equation, commands::solve)
}

/// Certified digits only, for a system too. This never waits for factoring or closed forms.
pub fn roots(polynomial: &str, options: &Options) -> Result<Answer, Error> {
    run(polynomial, options, Reading::System, commands::roots)
}

/// The irreducible factors over the rationals, in any number of letters.
pub fn factor(polynomial: &str, options: &Options) -> Result<Answer, Error> {
    run(polynomial, &options.for_an_expression(), Reading::Expression, commands::factor)
}

/// The expression multiplied out and collected.
pub fn expand(expression: &str, options: &Options) -> Result<Answer, Error> {
    run(expression, &options.for_a_number().for_an_expression(), Reading::Expression, commands::expand)
}

/// The simplest radical form that is found for an algebraic number; with letters, the expression in lowest terms.
pub fn simplify(expression: &str, options: &Options) -> Result<Answer, Error> {
    run(expression, &options.for_a_number().for_an_expression(), Reading::Expression, commands::simplify)
}

/// The minimal polynomial of an algebraic number, with all its roots.
pub fn minpoly(number: &str, options: &Options) -> Result<Answer, Error> {
    run(number, &options.for_a_number(), Reading::Expression, commands::minpoly)
}

/// The common factor of two polynomials, and its roots. Without a second, those of the first and its derivative.
/// In several letters, the common factor alone, as an [expression](Answer::expression).
pub fn gcd(first: &str, second: Option<&str>, options: &Options) -> Result<Answer, Error> {
    run_on_pair(first, second, &options.for_an_expression(), commands::gcd)
}

/// How many distinct real roots there are, between [`Options::from`] and [`Options::to`] if those are set.
pub fn count(polynomial: &str, options: &Options) -> Result<Answer, Error> {
    run(polynomial, &options.clone().real(true), Reading::Equation, commands::count)
}

/// The Sturm sequence and its sign table, with the number of real roots or a pair's characteristic number.
pub fn sturm(first: &str, second: Option<&str>, options: &Options) -> Result<Answer, Error> {
    run_on_pair(first, second, &options.clone().real(true), commands::sturm)
}

/// The discriminant, the kinds of roots, a bound on them, and the stationary and inflection points.
pub fn analyze(polynomial: &str, options: &Options) -> Result<Answer, Error> {
    run(polynomial, options, Reading::Expression, commands::analyze)
}

/// Whether a row at the top of a file of [coefficients](Options::coefficients) is a title or a header.
pub fn is_heading(row: &str) -> bool {
    syntax::is_heading(row)
}
