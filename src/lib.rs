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
//! [`Answer::set`] gives the solutions of any problem as one enum to match on, and [`Root::to_f64`] a real one as a double.
//!
//! There is one function for each command of the program. Each takes text and [`Options`], and gives an [`Answer`] or
//! an [`Error`]; both can be rendered in any [`Format`]. Nothing prints, and no input panics.

mod answer;
mod arith;
mod arrays;
mod box_search;
mod budget;
mod cad;
#[cfg(feature = "program")]
#[doc(hidden)]
pub mod cli;
mod closed_form;
mod code;
mod commands;
mod decide;
mod denest;
mod error;
mod expr;
mod factor;
mod ideal;
mod integers;
mod isolate;
mod message;
mod multivariate;
mod number;
mod number_field;
mod optimize;
mod options;
mod parallel;
mod plot;
mod present;
mod problem;
mod prove;
mod quick_hash;
mod real_zeros;
mod render;
mod set;
mod sheet;
mod simplex;
mod simplify;
mod solve;
mod steps;
mod syntax;
mod univariate;

pub use answer::{
    Answer, Case, CheckedLine, Factor, Family, Kind, Period, Region, Root, Set, Solution, Solvable, Step, SystemCase,
    Verdict,
};
pub use budget::Cancel;
pub use commands::{ArrayEquation, ArraySolutions, Question, Table};
pub use error::{Error, ErrorCode};
pub use message::{Setting, Spelling};
pub use num_rational::BigRational;
pub use options::{Command, FileContext, Form, Language, Method, Options, Pick, Watch};
pub use render::Format;
pub use sheet::{Exercise, Lookahead};
pub use syntax::{Note, split_names};

use commands::{run, run_on, run_on_pair};
use present::Reading;

/// The longest input, in bytes. A program that reads lines need not keep more than one byte past it.
pub const MAX_INPUT_BYTES: usize = budget::MAX_INPUT_BYTES;

/// The exact solutions of an equation or a system, with digits beside them. An expression without `=` means `= 0`.
pub fn solve(equation: &str, options: &Options) -> Result<Answer, Error> {
    commands::run_on_problem(equation, options, commands::solve)
}

/// Whether a statement is true for all real values of its letters that meet the assumptions, wherever its sides have
/// values. Where neither a proof nor a counterexample is found, it is an [error](ErrorCode::Limit).
///
/// ```
/// let answer = radicand::prove("a/b + b/a >= 2", &radicand::Options::new().positive(true))?;
/// assert_eq!((answer.holds(), answer.equality().as_deref()), (Some(true), Some("a = b")));
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn prove(statement: &str, options: &Options) -> Result<Answer, Error> {
    commands::prove(statement, options)
}

/// The greatest lower bound of an expression, which `subject to` and conditions may follow, with every place where it
/// is attained.
///
/// ```
/// let answer = radicand::minimize("x^2 + y^2 subject to x + 2y = 5", &radicand::Options::new())?;
/// assert_eq!(answer.value().and_then(|value| value.exact()).as_deref(), Some("5"));
/// assert_eq!(answer.solutions()[0].values()[1].to_f64(), Some(2.0));
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn minimize(objective: &str, options: &Options) -> Result<Answer, Error> {
    commands::optimize(objective, options, false)
}

/// Does what [`minimize`] does, for the least upper bound.
pub fn maximize(objective: &str, options: &Options) -> Result<Answer, Error> {
    commands::optimize(objective, options, true)
}

/// Does what [`solve`] does, for the polynomial with these coefficients, highest power first.
pub fn solve_coefficients(coefficients: &[BigRational], options: &Options) -> Result<Answer, Error> {
    run_on(|| problem::Input::of_coefficients(coefficients, options), options, Reading::Equation, commands::solve)
}

/// Certified digits only, for a system too. This never waits for factoring or closed forms.
pub fn roots(polynomial: &str, options: &Options) -> Result<Answer, Error> {
    run(polynomial, options, Reading::System, commands::roots)
}

/// The roots of many polynomials of one `degree`, whose coefficients follow one another, each highest power first.
///
/// A coefficient stands for its exact binary value. Each polynomial gets `degree` pairs of a real and an imaginary part,
/// in the usual order, with a multiple root repeated. Each part is proved to be within one unit in the last place, and
/// a real root's imaginary part is 0. Places that a leading 0 leaves empty are NaN, as are all of a polynomial that is 0
/// or not finite. Of the `options`, only the time and the switch count.
///
/// ```
/// let roots = radicand::array_roots(&[1.0, -2.0, 1.0, 1.0, 0.0, 4.0], 2, &radicand::Options::new())?;
/// assert_eq!(roots, [[1.0, 0.0], [1.0, 0.0], [0.0, -2.0], [0.0, 2.0]]);
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn array_roots(coefficients: &[f64], degree: usize, options: &Options) -> Result<Vec<[f64; 2]>, Error> {
    commands::array_roots(coefficients, degree, options)
}

/// The eigenvalues of a matrix such as `[[2, 1], [1, 3]]`, with their multiplicities. Its entries may have parameters.
pub fn eigenvalues(matrix: &str, options: &Options) -> Result<Answer, Error> {
    commands::eigenvalues(matrix, options)
}

/// The polynomial part and the partial fractions, over the same numbers as [`factor`].
pub fn apart(expression: &str, options: &Options) -> Result<Answer, Error> {
    run(expression, &options.for_a_number().for_an_expression(), Reading::Expression, commands::apart)
}

/// The irreducible factors of a polynomial in any number of letters, or of a quotient of two; of an integer, its primes.
/// The factors have rational coefficients unless the input has others, or the options [allow more](Options::over).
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

/// A guess at the algebraic number that has these digits: its [value](Answer::value) and its minimal
/// [polynomial](Answer::polynomial). It is an error if they single out none.
pub fn recognize(decimal: &str, options: &Options) -> Result<Answer, Error> {
    run(decimal, &options.for_a_number(), Reading::Expression, commands::recognize)
}

/// The common factor of two polynomials, and its roots. Without a second, those of the first and its derivative.
/// In several letters, the common factor alone, as an [expression](Answer::expression).
pub fn gcd(first: &str, second: Option<&str>, options: &Options) -> Result<Answer, Error> {
    run_on_pair(first, second, &options.for_an_expression(), commands::gcd)
}

/// How many distinct real roots there are, between [`Options::from`] and [`Options::to`] if those are set. It takes any
/// real problem in one unknown; with parameters, the [regions](Answer::regions) say for which values there are how many.
pub fn count(polynomial: &str, options: &Options) -> Result<Answer, Error> {
    commands::run_on_problem(polynomial, &options.clone().real(true), commands::count)
}

/// The Sturm sequence and its sign table, with the number of real roots or a pair's characteristic number.
pub fn sturm(first: &str, second: Option<&str>, options: &Options) -> Result<Answer, Error> {
    run_on_pair(first, second, &options.clone().real(true), commands::sturm)
}

/// The discriminant, the kinds of roots, a bound on them, and the stationary and inflection points.
pub fn analyze(polynomial: &str, options: &Options) -> Result<Answer, Error> {
    commands::analyze(polynomial, options)
}

/// Finds the first line of someone's own working that loses or gains a real solution. The lines are parted by line ends
/// or `=>`, and each is compared with the first.
///
/// ```
/// let answer = radicand::check("x^2 = 3x => x = 3", &radicand::Options::new())?;
/// assert_eq!(answer.first_error(), Some(2));
/// assert_eq!(answer.lines()[1].lost(), [["0"]]);
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn check(lines: &str, options: &Options) -> Result<Answer, Error> {
    commands::check(lines, options)
}

impl Exercise {
    /// Runs its command. Once [numbered](Answer::numbered), the answer starts with an instruction in LaTeX and HTML,
    /// such as "Solve for t". A semicolon parts the two polynomials of [`gcd`] and [`sturm`].
    pub fn answer(&self) -> Result<Answer, Error> {
        let (text, options) = (self.text.as_str(), &self.options);
        let pair = text.split_once(';').filter(|(_, second)| !options.coefficients && !second.trim().is_empty());
        let (first, second) = pair.map_or((text, None), |(first, second)| (first, Some(second)));
        let mut answer = match self.command {
            Command::Solve => solve(text, options),
            Command::Roots => roots(text, options),
            Command::Factor => factor(text, options),
            Command::Apart => apart(text, options),
            Command::Eigenvalues => eigenvalues(text, options),
            Command::Expand => expand(text, options),
            Command::Simplify => simplify(text, options),
            Command::Minpoly => minpoly(text, options),
            Command::Recognize => recognize(text, options),
            Command::Gcd => gcd(first, second, options),
            Command::Count => count(text, options),
            Command::Sturm => sturm(first, second, options),
            Command::Analyze => analyze(text, options),
            Command::Check => check(text, options),
            Command::Prove => prove(text, options),
            Command::Minimize => minimize(text, options),
            Command::Maximize => maximize(text, options),
        }?;
        answer.instruction = Some(answer::Instruction::new(self.command, options));
        Ok(answer)
    }
}
