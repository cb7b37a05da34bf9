//! One problem whose parameters are columns: those of a table, or arrays.

use crate::arrays::{Program, compile};
use crate::budget::Budget;
use crate::error::{Error, Result, attempt};
use crate::message::{Setting, message};
use crate::options::Options;
use crate::problem::Input;
use crate::syntax::{Statement, is_function_name, is_name, is_word};

/// The problem is read once, and each row gives it values.
pub(super) struct Template {
    pub text: String,
    statement: Statement,
    /// The options, with the unknowns named, so that they are the same in every row.
    pub options: Options,
    /// Each parameter with the place of its column.
    pub columns: Vec<(String, usize)>,
}

/// A polynomial in the unknown and the columns, with integer coefficients.
pub(super) struct Terms {
    pub degree: usize,
    pub all: Vec<Term>,
}

pub(super) struct Term {
    pub coefficient: i128,
    pub power: usize,
    /// Places among the template's columns, with their exponents.
    pub factors: Vec<(usize, u32)>,
}

impl Template {
    /// `missing` is the error for a parameter that has no value.
    pub fn new(text: &str, headings: &[&str], options: &Options, missing: fn(&str) -> Error) -> Result<Self> {
        // A heading keeps its name whole, as `--let` does, in the spelling that the problem has.
        let spelt = |heading: &&str| {
            if is_word(heading) && !text.contains(heading) {
                text.get(text.to_ascii_lowercase().find(&heading.to_ascii_lowercase())?..)?
                    .get(..heading.len())
                    .map(str::to_owned)
            } else {
                text.contains(heading).then(|| (*heading).to_owned())
            }
        };
        // A column headed `root` or `max` does not take the function away from a problem that applies it.
        let is_applied = |heading: &str| {
            let lower = text.to_ascii_lowercase();
            let starts_argument =
                |after: &str| after.trim_start().starts_with(|c: char| c.is_alphanumeric() || "([{|\\".contains(c));
            is_function_name(heading) && lower.split(&heading.to_ascii_lowercase()).skip(1).any(starts_argument)
        };
        let names = headings
            .iter()
            .filter(|heading| is_name(heading) && !is_applied(heading))
            .filter_map(spelt)
            .filter(|name| is_name(name));
        let statement = Input::statement_of(text, &names.fold(options.clone(), |all, name| all.value(name, "1")))?;
        let is_given = |name: &str| options.values.iter().any(|(other, _)| other.trim() == name);
        let mut variables: Vec<&str> = Vec::new();
        let parts = statement.definitions.iter().map(|(_, tree)| tree);
        for side in statement.sides().chain(parts) {
            side.free_names(&mut |name, _| variables.extend((!variables.contains(&name)).then_some(name)))
        }
        // So may the values and the ends that flags give.
        let flags = || {
            options
                .values
                .iter()
                .map(|(_, value)| value)
                .chain(&options.from)
                .chain(&options.to)
                .chain(&options.assumptions)
        };
        let in_flag = |name: &&&str| {
            is_name(name)
                && flags().any(|flag| flag.split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == **name))
        };
        variables.extend(headings.iter().filter(in_flag).filter(|name| !variables.contains(name)).collect::<Vec<_>>());
        let is_defined = |name: &str| statement.definitions.iter().any(|(other, _)| other == name);
        let mut columns = Vec::new();
        for &variable in variables
            .iter()
            .filter(|candidate| !is_defined(candidate) && options.named_unknowns().all(|name| name != **candidate))
        {
            match column_of(variable, &variables, headings)? {
                Some(index) if is_given(variable) && headings[index] == variable => {
                    return Err(Error::unsupported(message![
                        format!("\"{variable}\" is given two meanings: it has a column, and "),
                        Setting::Value,
                        " gives it a value"
                    ]));
                }
                Some(index) if !is_given(variable) => columns.push((variable.to_owned(), index)),
                _ => {}
            }
        }
        let free = variables.iter().filter(|name| !is_given(name) && !is_defined(name)).count() - columns.len();
        if free
            < statement
                .joined()
                .conjuncts()
                .iter()
                .filter(|conjunct| {
                    conjunct
                        .leaves()
                        .iter()
                        .any(|leaf| leaf.rest.iter().all(|(relation, _)| relation.mirrored() == *relation))
                })
                .count()
                .max(1)
        {
            // The table has a column for an unknown too, perhaps with the expected results.
            let plain = attempt(Input::new(text.to_owned(), statement.clone(), options))?;
            columns.retain(|(name, _)| plain.as_ref().is_none_or(|input| !input.scope.is_unknown(name)));
        }
        let mut template = Self { text: text.to_owned(), statement, options: options.clone(), columns };
        let trial = template.input(&template.trial_options())?;
        if let Some((name, span)) = trial.scope.parameters.first() {
            return Err(missing(name).at(span));
        }
        template.options = options.clone().unknowns(trial.scope.unknowns());
        Ok(template)
    }

    /// `values` are in the order of the columns.
    pub fn with_values(&self, values: Vec<String>, options: &Options) -> Options {
        let given =
            self.columns.iter().map(|(name, _)| name.clone()).zip(values).chain(self.options.values.iter().cloned());
        Options { values: given.collect(), unknowns: self.options.unknowns.clone(), ..options.clone() }
    }

    pub fn input(&self, options: &Options) -> Result<Input> {
        Input::new(self.text.clone(), self.statement.clone(), options).map_err(|error| error.in_input(&self.text))
    }

    /// The options with a value for each column, which decides how its name is read.
    pub fn trial_options(&self) -> Options {
        self.with_values(vec!["1".to_owned(); self.columns.len()], &self.options)
    }

    /// The problem as a program over the columns, if it is of a kind that can be compiled.
    pub fn program(&self) -> Option<Program> {
        let (names, options): (Vec<_>, _) =
            (self.columns.iter().map(|(name, _)| name.as_str()).collect(), self.trial_options());
        compile(&self.input(&options).ok()?, &names, &options, &options.budget())
    }

    /// The input, with the columns' variables left in it.
    pub fn open_input(&self) -> Result<Input> {
        self.input(&self.options)
    }

    /// The terms of the problem, if it is one polynomial equation with rational numbers in it.
    pub fn terms(&self, budget: &Budget) -> Option<Terms> {
        let input = self
            .open_input()
            .ok()
            .filter(|input| !input.is_system() && !input.statement.has_choice() && !input.statement.is_real)?;
        let f = input.multivariate_polynomial(&[], budget).ok()?;
        let x = f.names.iter().position(|name| name == input.scope.unknown())?;
        let column = |(variable, exponent): (usize, usize)| {
            Some((self.columns.iter().position(|(name, _)| *name == f.names[variable])?, exponent.try_into().ok()?))
        };
        let mut all = Vec::new();
        for (monomial, coefficient) in f.polynomial.terms() {
            let factors = monomial.without(x).powers().map(column).collect::<Option<_>>()?;
            all.push(Term { coefficient: coefficient.to_i128()?, power: monomial.exponent(x), factors });
        }
        Some(Terms { degree: all.iter().map(|term| term.power).max()?, all })
    }
}

impl Terms {
    /// Integer coefficients, highest power first, for values `digits * 10^exponent`. `None` if they grow too long.
    pub fn at(&self, values: &[(i128, i32)]) -> Option<Vec<i128>> {
        let exponent = |term: &Term| {
            term.factors.iter().map(|&(index, times)| i64::from(values[index].1) * i64::from(times)).sum::<i64>()
        };
        let (least, mut coefficients) = (self.all.iter().map(exponent).min()?, vec![0i128; self.degree + 1]);
        for term in &self.all {
            let mut value =
                term.coefficient.checked_mul(10i128.checked_pow((exponent(term) - least).try_into().ok()?)?)?;
            for &(index, times) in &term.factors {
                value = value.checked_mul(values[index].0.checked_pow(times)?)?;
            }
            let sum = &mut coefficients[self.degree - term.power];
            *sum = sum.checked_add(value)?;
        }
        Some(coefficients)
    }
}

/// The column with its name or, where that leaves no doubt, with its name in another letter case.
fn column_of(variable: &str, variables: &[&str], headings: &[&str]) -> Result<Option<usize>> {
    let is_alike = |other: &str| other.to_lowercase() == variable.to_lowercase();
    let mut indices: Vec<usize> = (0..headings.len()).filter(|&index| headings[index] == variable).collect();
    if indices.is_empty()
        && !variables.iter().any(|other| *other != variable && is_alike(other) && !headings.contains(other))
    {
        indices = (0..headings.len())
            .filter(|&index| is_alike(headings[index]) && !variables.contains(&headings[index]))
            .collect();
    }
    match indices[..] {
        [first, second, ..] => {
            Err(Error::unsupported(format!("columns {} and {} are both headed {variable}", first + 1, second + 1)))
        }
        _ => Ok(indices.pop()),
    }
}
