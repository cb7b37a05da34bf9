//! What a caller can choose.

mod command;
mod file;
mod watch;

pub use command::Command;
pub use file::FileContext;
pub(crate) use file::{Column, ColumnSigns, DecimalSigns, Header, Role};
pub use watch::Watch;

use crate::budget::{Budget, Cancel, MAX_DIGITS, past_limit};
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use serde::{Deserialize, Deserializer};
use std::time::Duration;

/// Which functions an exact answer may use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Form {
    /// Radicals, but cosines where a real number would need `i`, and for most roots of unity.
    #[default]
    Auto,
    /// Only the four operations, integer powers, `i` and n-th roots.
    Radicals,
}

/// Which real solution is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Pick {
    /// The least one; of a system, by its first unknown.
    Smallest,
    /// The greatest one, likewise.
    Largest,
}

/// What [code](crate::Answer::code) is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Language {
    /// A C99 file.
    C,
    /// A module that needs NumPy.
    Python,
    /// Formulas in named cells, for Excel and LibreOffice.
    Excel,
}

/// A method whose working can be shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// Completing the square, for quadratics.
    Square,
    /// Cardano's, for cubics.
    Cardano,
    /// Viète's cosines, for cubics with three real roots.
    Trig,
    /// Shengjin's formulas, for real cubics.
    Shengjin,
    /// The closed formula of degree 2, 3 or 4.
    Formula,
    /// The substitution for quartics without odd powers.
    Biquadratic,
    /// Ferrari's, for quartics.
    Ferrari,
    /// Splitting a real quartic into two real quadratics.
    TwoQuadratics,
    /// Newton's search for linear factors.
    Divisors,
    /// Sturm's isolation of the real roots.
    Sturm,
    /// Factoring, by the ways that a school teaches.
    Factor,
    /// Adding multiples of a system's equations.
    Elimination,
    /// Putting one equation of a system into the others, or a new letter for a repeated part of one equation.
    Substitution,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Square,
        Self::Cardano,
        Self::Trig,
        Self::Shengjin,
        Self::Formula,
        Self::Biquadratic,
        Self::Ferrari,
        Self::TwoQuadratics,
        Self::Divisors,
        Self::Sturm,
        Self::Factor,
        Self::Elimination,
        Self::Substitution,
    ];

    /// The method's name, as `--method` spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Square => "square",
            Self::Cardano => "cardano",
            Self::Trig => "trig",
            Self::Shengjin => "shengjin",
            Self::Formula => "formula",
            Self::Biquadratic => "biquadratic",
            Self::Ferrari => "ferrari",
            Self::TwoQuadratics => "two-quadratics",
            Self::Divisors => "divisors",
            Self::Sturm => "sturm",
            Self::Factor => "factor",
            Self::Elimination => "elimination",
            Self::Substitution => "substitution",
        }
    }

    /// Whether it rewrites the problem line by line.
    pub(crate) fn is_for_school(self) -> bool {
        matches!(self, Self::Square | Self::Factor | Self::Elimination | Self::Substitution)
    }
}

/// The settings of one call. The default is 15 digits, [`Form::Auto`] and 30 seconds.
///
/// They can also be read as data, under the names of the Python package's keywords. `values` are pairs of a name and a
/// value, and `timeout` is in seconds.
///
/// ```
/// let options = serde_json::from_str(r#"{"start": "0", "digits": 4, "values": [["a", "2"]]}"#)?;
/// assert_eq!(radicand::solve("x^2 = a", &options)?.roots()[0].re().as_deref(), Some("1.414"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Deserialize)]
#[serde(default)]
#[must_use]
pub struct Options {
    pub(crate) form: Form,
    pub(crate) digits: usize,
    pub(crate) real: bool,
    pub(crate) pick: Option<Pick>,
    #[serde(rename = "start")]
    pub(crate) from: Option<String>,
    #[serde(rename = "stop")]
    pub(crate) to: Option<String>,
    #[serde(deserialize_with = "trimmed")]
    pub(crate) unknowns: Vec<String>,
    #[serde(rename = "eliminate", deserialize_with = "trimmed")]
    pub(crate) eliminated: Vec<String>,
    pub(crate) values: Vec<(String, String)>,
    #[serde(rename = "assume")]
    pub(crate) assumptions: Vec<String>,
    pub(crate) positive: bool,
    pub(crate) complex: bool,
    pub(crate) over: Vec<String>,
    pub(crate) integers: bool,
    pub(crate) modulus: Option<String>,
    pub(crate) degrees: bool,
    pub(crate) names: bool,
    #[serde(rename = "coeffs")]
    pub(crate) coefficients: bool,
    pub(crate) verbatim: bool,
    pub(crate) for_code: bool,
    /// The answer is only for a format for people, so a polynomial that is too long to show need not be found.
    #[serde(skip)]
    pub(crate) for_people: bool,
    pub(crate) pictures: bool,
    pub(crate) steps: bool,
    pub(crate) method: Option<Method>,
    #[serde(deserialize_with = "seconds")]
    pub(crate) timeout: Option<Duration>,
    /// The input is a number, so `--let` may give every letter a value.
    #[serde(skip)]
    pub(crate) is_number: bool,
    /// The input is rewritten, not solved, so no letter need be the unknown.
    #[serde(skip)]
    pub(crate) is_expression: bool,
    /// Every letter is an unknown.
    #[serde(skip)]
    pub(crate) has_no_parameters: bool,
    /// `y = ...` is an equation, and does not ask for zeros.
    #[serde(skip)]
    pub(crate) is_equation: bool,
    #[serde(skip)]
    pub(crate) file: FileContext,
    #[serde(skip)]
    pub(crate) cancel: Option<Cancel>,
    #[serde(skip)]
    pub(crate) watch: Option<Watch>,
}

fn trimmed<'de, D: Deserializer<'de>>(data: D) -> std::result::Result<Vec<String>, D::Error> {
    Ok(Vec::<String>::deserialize(data)?.iter().map(|name| name.trim().to_owned()).collect())
}

fn seconds<'de, D: Deserializer<'de>>(data: D) -> std::result::Result<Option<Duration>, D::Error> {
    Option::deserialize(data)?.map(Duration::try_from_secs_f64).transpose().map_err(serde::de::Error::custom)
}

impl Default for Options {
    fn default() -> Self {
        Self {
            form: Form::Auto,
            digits: 15,
            real: false,
            pick: None,
            from: None,
            to: None,
            unknowns: Vec::new(),
            eliminated: Vec::new(),
            values: Vec::new(),
            assumptions: Vec::new(),
            positive: false,
            complex: false,
            over: Vec::new(),
            integers: false,
            modulus: None,
            degrees: false,
            names: false,
            is_number: false,
            is_expression: false,
            is_equation: false,
            has_no_parameters: false,
            verbatim: false,
            coefficients: false,
            file: FileContext::default(),
            for_code: false,
            for_people: false,
            pictures: false,
            steps: false,
            method: None,
            timeout: Some(Duration::from_secs(30)),
            cancel: None,
            watch: None,
        }
    }
}

impl Options {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Which functions an exact answer may use.
    pub fn form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Significant digits, from 1 to 1,000,000.
    pub fn digits(self, digits: usize) -> Self {
        Self { digits, ..self }
    }

    /// Real solutions only.
    pub fn real(self, real: bool) -> Self {
        Self { real, ..self }
    }

    /// Keeps only this real solution. An answer that is no finite list of numbers is then an error.
    pub fn pick(self, pick: Pick) -> Self {
        Self { pick: Some(pick), ..self }
    }

    pub(crate) fn is_real(&self) -> bool {
        self.real || self.pick.is_some() || self.for_code
    }

    pub(crate) fn check_digits(&self) -> Result<()> {
        match self.digits {
            0 => Err(Error::unsupported(message![Setting::Digits, " must be at least 1"])),
            1..=MAX_DIGITS => Ok(()),
            _ => Err(past_limit(Setting::Digits, MAX_DIGITS, "")),
        }
    }

    /// Plain settings for a part of the work, within what is left of its budget.
    pub(crate) fn for_digits_alone(&self, digits: usize, budget: &Budget) -> Self {
        Self { digits, timeout: budget.time_left(), cancel: self.cancel.clone(), ..Self::default() }
    }

    /// Keeps only real solutions that are at least this number, such as `"-1/2"` or `"sqrt(2)"`.
    pub fn from(self, bound: impl Into<String>) -> Self {
        Self { from: Some(bound.into()), ..self }
    }

    /// Keeps only real solutions that are at most this number.
    pub fn to(self, bound: impl Into<String>) -> Self {
        Self { to: Some(bound.into()), ..self }
    }

    /// The name to solve for. Without one it is the only letter, or else `x`.
    pub fn unknown(self, name: impl Into<String>) -> Self {
        self.unknowns([name])
    }

    /// The unknowns of a system, in the order of the answer. Without them they are all letters if there are no more of
    /// those than equations; else `x`, `y`, `z`, `w` and their subscripted forms, if any occur; else all letters.
    pub fn unknowns(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { unknowns: names.into_iter().map(|name| name.into().trim().to_owned()).collect(), ..self }
    }

    /// An unknown that is solved for, and left out of the answer. It may be called for several.
    pub fn eliminate(mut self, name: impl Into<String>) -> Self {
        self.eliminated.push(name.into().trim().to_owned());
        self
    }

    /// The unknowns that flags name. One that both flags name comes twice.
    pub(crate) fn named_unknowns(&self) -> impl Iterator<Item = &str> {
        self.unknowns.iter().chain(&self.eliminated).map(String::as_str)
    }

    /// Gives a parameter a value, such as `"1/2"` or `"sqrt(2)"`. It may be called for several.
    pub fn value(mut self, name: impl Into<String>, value: impl Into<String>) -> Self {
        self.values.push((name.into(), value.into()));
        self
    }

    /// Something that is known of the letters, such as `"0 < a < b"`, which makes them real. It may speak of the
    /// unknown too, and may be called for several.
    pub fn assume(mut self, condition: impl Into<String>) -> Self {
        self.assumptions.push(condition.into());
        self
    }

    /// Every letter is above 0, the unknowns included.
    pub fn positive(self, positive: bool) -> Self {
        Self { positive, ..self }
    }

    /// The unknowns stay complex where the problem would be a real one: under `abs` or another function, or beside
    /// assumptions on the parameters.
    pub fn complex(self, complex: bool) -> Self {
        Self { complex, ..self }
    }

    /// An algebraic number, such as `"sqrt(2)"` or `"i"`, that [factors](crate::factor()) may have in their coefficients.
    /// It may be called for several. [`real`](Self::real) and [`complex`](Self::complex) allow all such numbers.
    pub fn over(mut self, number: impl Into<String>) -> Self {
        self.over.push(number.into());
        self
    }

    /// Integer solutions only, from [`solve`](crate::solve) and [`count`](crate::count). Every letter is then an unknown.
    pub fn integers(self, integers: bool) -> Self {
        Self { integers, ..self }
    }

    /// [`solve`](crate::solve) and [`count`](crate::count) work modulo this integer, such as `"7"` or `"2^61 - 1"`. So
    /// does [`factor`](crate::factor()), for which it must be a prime.
    pub fn modulus(self, modulus: impl Into<String>) -> Self {
        Self { modulus: Some(modulus.into()), ..self }
    }

    pub(crate) fn is_discrete(&self) -> bool {
        self.integers || self.modulus.is_some()
    }

    /// Angles are in degrees, in the input and as solutions. Functions in exact forms still take radians.
    pub fn degrees(self, degrees: bool) -> Self {
        Self { degrees, ..self }
    }

    pub(crate) fn has_assumptions(&self) -> bool {
        self.positive || !self.assumptions.is_empty()
    }

    /// A run of letters is one name, not a product.
    pub fn names(self, names: bool) -> Self {
        Self { names, ..self }
    }

    /// The input was written by a program, so nothing in it is guessed: each run of letters is a name, `x1` is not
    /// `x_1`, `y = x^2 - 1` is an equation, and no note speaks of another reading.
    pub fn verbatim(self, verbatim: bool) -> Self {
        Self { verbatim, ..self }
    }

    /// Whether a flag makes `i` a name, in place of the imaginary unit.
    pub(crate) fn declares_i(&self) -> bool {
        self.named_unknowns().chain(self.values.iter().map(|(name, _)| name.trim())).any(|name| name == "i")
    }

    /// The same settings for an input that stands for a number.
    pub(crate) fn for_a_number(&self) -> Self {
        Self { is_number: true, ..self.clone() }
    }

    /// The same settings, but for those that speak of the unknowns.
    pub(crate) fn for_quantified_letters(&self) -> Self {
        Self { unknowns: Vec::new(), eliminated: Vec::new(), from: None, to: None, ..self.clone() }
    }

    /// The same settings for an input whose letters are all unknowns, so that `y = ...` asks for no zeros.
    pub(crate) fn for_all_letters(&self) -> Self {
        Self { has_no_parameters: true, is_equation: true, ..self.clone() }
    }

    /// The same settings for an input in any letters.
    pub(crate) fn for_an_expression(&self) -> Self {
        Self { is_expression: true, ..self.clone() }
    }

    /// The input is the line of a file that `context` has just [read](FileContext::read).
    pub fn file(self, context: &FileContext) -> Self {
        Self { file: context.clone(), ..self }
    }

    /// Each input is a row of coefficients, highest power first, as a spreadsheet saves it.
    pub fn coefficients(self, coefficients: bool) -> Self {
        Self { coefficients, ..self }
    }

    /// Also work out the graph and the complex plane, which only [HTML](crate::Format::Html) shows.
    pub fn pictures(self, pictures: bool) -> Self {
        Self { pictures, ..self }
    }

    /// Real solutions only, in the forms from which [code](crate::Answer::code) is written.
    pub fn for_code(self) -> Self {
        Self { for_code: true, real: true, ..self }
    }

    /// Show the working.
    pub fn steps(self, steps: bool) -> Self {
        Self { steps, ..self }
    }

    /// Show the working by this method.
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    pub(crate) fn wants_steps(&self) -> bool {
        self.steps || self.method.is_some()
    }

    /// The time for each call; `None` for no limit.
    pub fn timeout(self, timeout: Option<Duration>) -> Self {
        Self { timeout, ..self }
    }

    /// A switch that stops the call from another thread.
    pub fn cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: Some(cancel.clone()), ..self }
    }

    /// Lets another thread see how far the call has come.
    pub fn watch(self, watch: &Watch) -> Self {
        Self { watch: Some(watch.clone()), ..self }
    }

    /// Reports that the digits of the answer are certified.
    pub(crate) fn report_digits(&self) {
        if let Some(watch) = &self.watch {
            watch.report_digits();
        }
    }

    /// Starts the clock.
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.timeout, self.cancel.clone())
    }
}
