//! The real solutions of an answer as code, which follows its regions and computes its formulas in stable forms.

mod algebra;
mod c;
mod cubic;
mod excel;
mod expansion;
mod graph;
mod lambert;
mod listing;
mod lower;
mod names;
mod program;
mod python;
mod stable;

use crate::answer::Answer;
use crate::error::Error;
use crate::options::{Language, Options};
use program::Program;

impl Answer {
    /// The real solutions as a function of the parameters. The answer must have been found
    /// [for code](Options::for_code). A solution without a formula is an error. Of the `options`, only the time and the
    /// switch count.
    ///
    /// ```
    /// let options = radicand::Options::new().for_code();
    /// let code = radicand::solve("a x^2 + b x + c", &options)?.code(radicand::Language::C, &options)?;
    /// assert!(code.contains("int solve_x(double a, double b, double c, double *x)"));
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn code(&self, language: Language, options: &Options) -> Result<String, Error> {
        let written = || {
            if !self.is_for_code {
                return Err(Error::unsupported("the answer was not found with Options::for_code"));
            }
            let program = Program::of(self, options)?;
            match language {
                Language::C => Ok(c::file(&program)),
                Language::Python => Ok(python::module(&program)),
                Language::Excel => excel::cells(&program),
            }
        };
        written().map_err(|error| error.in_input(&self.input).spelled(self.spelling))
    }
}
