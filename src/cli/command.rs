//! The commands, and the library function behind each.

use crate::{Answer, Error, Exercise, FileContext, Options, Table};
use clap::{Args, Subcommand};
use std::sync::Arc;

#[derive(Subcommand, Clone)]
pub enum Command {
    /// The exact solutions, with digits beside them (the default)
    Solve(Inputs),
    /// Certified digits only; never waits for factoring or closed forms
    Roots(Inputs),
    /// The irreducible factors, in any number of letters; of an integer, its primes
    Factor(Inputs),
    /// The polynomial part and the partial fractions
    Apart(Inputs),
    /// The eigenvalues of a matrix, with their multiplicities
    Eigenvalues(Inputs),
    /// The expression multiplied out and collected
    Expand(Inputs),
    /// The simplest radical form of a number; with letters, the simplest form by the laws of algebra
    Simplify(Inputs),
    /// The minimal polynomial of an algebraic number
    Minpoly(Inputs),
    /// A guess at the algebraic number that has these digits
    Recognize(Inputs),
    /// The common factor and common roots of two polynomials; of one, its multiple roots
    Gcd(Inputs),
    /// How many distinct real roots lie between --from and --to; with parameters, for which values
    Count(Inputs),
    /// The Sturm sequence and sign table of one polynomial, or of a pair with its characteristic number
    Sturm(Inputs),
    /// Discriminant, kinds of roots, root bound, extrema and inflection points
    Analyze(Inputs),
    /// The first line of your own working that loses or gains a solution
    Check(Inputs),
    /// Whether a statement is always true: with the case of equality, or a counterexample
    Prove(Inputs),
    /// The least value of an expression, which "subject to" and conditions may follow
    #[command(alias = "minimise")]
    Minimize(Inputs),
    /// The greatest value, likewise
    #[command(alias = "maximise")]
    Maximize(Inputs),
    /// Print the completions for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, in roff
    Manpage,
}

#[derive(Args, Clone)]
pub struct Inputs {
    /// Without it, lines are read from --file or standard input
    #[arg(value_name = "INPUT")]
    texts: Vec<String>,
}

/// What one answer is asked for.
pub struct Job {
    pub inputs: Vec<String>,
    pub line: Option<usize>,
    /// The problem's number in its file, from 1.
    pub number: Option<usize>,
    /// What the rest of the file says about this line.
    pub context: FileContext,
    /// The table, if the input is one of its rows.
    pub table: Option<Table>,
    /// The share of the file that has been read with this job, if the length is known.
    pub share: Option<f64>,
}

impl Job {
    /// The answer with the job's line and number.
    pub fn placed(&self, mut answer: Answer) -> Arc<Answer> {
        if let Some(line) = self.line {
            answer = answer.on_line(line);
        }
        if let Some(number) = self.number {
            answer = answer.numbered(number);
        }
        Arc::new(answer)
    }
}

const LATEX_RELATIONS: [&str; 6] = ["\\le ", "\\leq", "\\ge", "\\ne", "\\lt", "\\gt"];

impl Command {
    /// Several statements to be solved are one system, and those to be checked one working.
    pub fn inputs(&self) -> Vec<String> {
        let (Self::Solve(inputs)
        | Self::Roots(inputs)
        | Self::Factor(inputs)
        | Self::Apart(inputs)
        | Self::Eigenvalues(inputs)
        | Self::Expand(inputs)
        | Self::Simplify(inputs)
        | Self::Minpoly(inputs)
        | Self::Recognize(inputs)
        | Self::Gcd(inputs)
        | Self::Count(inputs)
        | Self::Sturm(inputs)
        | Self::Analyze(inputs)
        | Self::Prove(inputs)
        | Self::Minimize(inputs)
        | Self::Maximize(inputs)
        | Self::Check(inputs)) = self
        else {
            return Vec::new();
        };
        let has_relation = |text: &String| {
            text.contains(['=', '<', '>', '≤', '≥', '≠', '＝'])
                || LATEX_RELATIONS.iter().any(|relation| text.contains(relation))
        };
        if matches!(self, Self::Solve(_) | Self::Roots(_) | Self::Count(_))
            && inputs.texts.len() > 1
            && inputs.texts.iter().all(has_relation)
        {
            return vec![inputs.texts.join("; ")];
        }
        if matches!(self, Self::Check(_)) && !inputs.texts.is_empty() {
            return vec![inputs.texts.join("\n")];
        }
        inputs.texts.clone()
    }

    pub fn most_inputs(&self) -> usize {
        match self {
            Self::Gcd(_) | Self::Sturm(_) => 2,
            Self::Completions { .. } | Self::Manpage => 0,
            _ => 1,
        }
    }

    pub fn answer(&self, job: &Job, options: &Options) -> Result<Answer, Error> {
        let input = job.inputs[0].as_str();
        if let Some(table) = &job.table {
            return if matches!(self, Self::Roots(_)) {
                table.roots(input, options)
            } else {
                table.solve(input, options)
            };
        }
        match (self, job.inputs.get(1)) {
            (Self::Gcd(_), Some(second)) => crate::gcd(input, Some(second), options),
            (Self::Sturm(_), Some(second)) => crate::sturm(input, Some(second), options),
            _ => self.exercise(job, options.clone())?.answer(),
        }
    }

    /// A job that is no row of a table.
    pub fn exercise(&self, job: &Job, options: Options) -> Result<Exercise, Error> {
        // The lines of a working are a pupil's own, and name no command.
        if job.line.is_none() || matches!(self, Self::Check(_)) {
            Ok(Exercise::new(&job.inputs[0], self.in_library(), options))
        } else {
            Exercise::read(&job.inputs[0], self.in_library(), options)
        }
    }

    fn in_library(&self) -> crate::Command {
        match self {
            Self::Solve(_) | Self::Completions { .. } | Self::Manpage => crate::Command::Solve,
            Self::Roots(_) => crate::Command::Roots,
            Self::Factor(_) => crate::Command::Factor,
            Self::Apart(_) => crate::Command::Apart,
            Self::Eigenvalues(_) => crate::Command::Eigenvalues,
            Self::Expand(_) => crate::Command::Expand,
            Self::Simplify(_) => crate::Command::Simplify,
            Self::Minpoly(_) => crate::Command::Minpoly,
            Self::Recognize(_) => crate::Command::Recognize,
            Self::Gcd(_) => crate::Command::Gcd,
            Self::Count(_) => crate::Command::Count,
            Self::Sturm(_) => crate::Command::Sturm,
            Self::Analyze(_) => crate::Command::Analyze,
            Self::Check(_) => crate::Command::Check,
            Self::Prove(_) => crate::Command::Prove,
            Self::Minimize(_) => crate::Command::Minimize,
            Self::Maximize(_) => crate::Command::Maximize,
        }
    }
}
