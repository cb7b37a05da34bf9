//! What all parts of a check share: the working so far, and the one question that is put to the solvers.

use crate::answer::{Basis, CheckedLine, Standing, Values};
use crate::error::{Error, ErrorCode, Result, attempt};
use crate::expr::{Expr, Layout};
use crate::message::Message;
use crate::number::Context;
use crate::options::Options;
use crate::problem::{Constraint, Expression, Lines, Problem, negation};
use crate::solve::{Witnesses, without_integer_exponents, witnesses};
use crate::syntax::{Formula, Logic, Note, Relation, Tree};

pub(super) type Claim = Logic<Constraint>;

#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    pub lines: &'a Lines,
    /// It holds for all values of the variables that the flags allow.
    pub universe: &'a Problem,
    pub context: &'a Context<'a>,
    pub options: &'a Options,
    /// Whether the working has an `i`, so that its complex solutions count.
    pub is_complex: bool,
}

/// A line that is given, or is a step.
#[derive(Clone)]
pub(super) struct Entry {
    pub line: usize,
    /// With the definitions put in.
    pub logic: Logic<Formula>,
    pub claim: Claim,
    /// Whether it has all solutions of the givens.
    pub is_complete: bool,
    /// Whether it has false solutions that it does not strike out.
    pub has_false: bool,
}

#[derive(Default)]
pub(super) struct Progress {
    pub checked: Vec<CheckedLine>,
    /// The givens come first.
    pub entries: Vec<Entry>,
    pub givens: usize,
    /// The letters that side lines have brought in, each in terms of the variables.
    pub definitions: Vec<(String, Tree)>,
    /// The condition of the case that is being worked.
    pub case: Option<Claim>,
    /// Expressions in other letters that were divided by.
    pub divisors: Vec<Expr>,
}

impl Progress {
    /// All the givens together.
    pub fn problem(&self) -> Claim {
        Logic::all(self.entries[..self.givens].iter().map(|given| given.claim.clone()))
    }

    pub fn given_formulas(&self) -> impl Iterator<Item = &Formula> {
        self.entries[..self.givens].iter().flat_map(|given| given.logic.leaves())
    }

    /// How many equations are given together.
    pub fn equations(&self) -> usize {
        count_equations(&self.problem())
    }

    /// The problem, if no step has been made yet, and else the last step.
    pub fn previous(&self) -> Claim {
        self.entries[self.givens..].last().map_or_else(|| self.problem(), |entry| entry.claim.clone())
    }
}

/// How many equations hold together in the alternative that has the fewest.
pub(super) fn count_equations(claim: &Claim) -> usize {
    match claim {
        Logic::Leaf(constraint) => usize::from(constraint.relation == Relation::Equal),
        Logic::All(parts) => parts.iter().map(count_equations).sum(),
        Logic::Any(parts) => parts.iter().map(count_equations).min().unwrap_or(0),
    }
}

pub(super) fn remarked(line: CheckedLine, code: &'static str, remark: impl Into<Message>) -> CheckedLine {
    CheckedLine { remark: Some(Note::new(code, remark)), ..line }
}

pub(super) fn aside(line: CheckedLine, what: &'static str) -> CheckedLine {
    CheckedLine { standing: Standing::Aside, ..remarked(line, "aside", what) }
}

pub(super) fn wrong(line: CheckedLine, why: impl Into<Message>) -> CheckedLine {
    CheckedLine { standing: Standing::Wrong, basis: Basis::Remark, ..remarked(line, "wrong", why) }
}

pub(super) fn undecided(line: CheckedLine, error: &Error) -> CheckedLine {
    CheckedLine { standing: Standing::Undecided, ..remarked(line, error.code().as_str(), error.cause()) }
}

/// The statement that the expression, which has no side conditions, compares so with 0.
pub(super) fn compared(expr: Expr, relation: Relation) -> Claim {
    Expression { expr, factors: Vec::new(), conditions: Vec::new() }.compared(relation)
}

impl Checker<'_> {
    pub fn right(&self, index: usize) -> CheckedLine {
        let line = &self.lines.lines[index];
        CheckedLine {
            text: line.text.clone(),
            statement: line.said().map(|said| said.statement.clone()),
            provided: Vec::new(),
            remark: None,
            lost: None,
            gained: None,
            differs: None,
            standing: Standing::Right,
            basis: Basis::RealValues,
        }
    }

    /// What a statement says, read exactly.
    pub fn claim(&self, logic: &Logic<Formula>) -> Result<Claim> {
        self.resolved(logic.replaced(&mut |formula| self.lines.claim(formula, self.context.budget))?)
    }

    /// The claim with the solutions that have a negative base spelt out, so that it can be negated.
    pub fn resolved(&self, claim: Claim) -> Result<Claim> {
        Ok(without_integer_exponents(self.universe.restated(&claim), self.context)
            .map_err(Error::unplaced)?
            .statement())
    }

    /// Where `holds` does and none of the others.
    pub fn only(&self, holds: &Claim, others: &[&Claim]) -> Result<Option<Values>> {
        Ok(self.points(holds, others)?.map(|found| Values {
            points: found
                .points
                .iter()
                .map(|point| point.iter().take(self.lines.variables.len()).map(Layout::alone).collect())
                .collect(),
            are_all: found.are_all,
        }))
    }

    pub fn points(&self, holds: &Claim, others: &[&Claim]) -> Result<Option<Witnesses>> {
        let fails = Logic::any(others.iter().map(|&other| other.clone()));
        if self.is_complex
            && let Some(system) = self.universe.over_complex_numbers(holds, &fails, self.context.budget)?
        {
            return witnesses(&system, self.context).map_err(Error::unplaced);
        }
        let problem = self.universe.restated(&Logic::all([self.universe.statement(), holds.clone(), negation(&fails)]));
        let by_example = || {
            Ok(crate::prove::example(&problem, self.context)?
                .map(|point| Witnesses { points: vec![point], are_all: false }))
        };
        // Infinitely many points in several variables are not worth describing, since one shows it.
        let is_wide = problem.is_system() && count_equations(holds) < problem.unknowns.len();
        let found = match (problem.typed_unknowns.is_empty(), is_wide) {
            (false, _) => witnesses(&problem, self.context),
            (true, true) => attempt(by_example())?.map_or_else(|| witnesses(&problem, self.context), Ok),
            (true, false) => match witnesses(&problem, self.context) {
                Err(error) if matches!(error.code(), ErrorCode::Unsupported | ErrorCode::Limit) => {
                    attempt(by_example())?.ok_or(error)
                }
                found => found,
            },
        };
        // The relations stand in different lines, so an error has no one place.
        found.map_err(Error::unplaced)
    }

    pub fn is_solvable(&self, claim: &Claim) -> Result<bool> {
        Ok(self.points(claim, &[])?.is_some())
    }

    pub fn are_equivalent(&self, a: &Claim, b: &Claim) -> Result<bool> {
        Ok(self.points(a, &[b])?.is_none() && self.points(b, &[a])?.is_none())
    }

    /// Where a side of one of the claim's relations equals the other, or a domain ends.
    pub fn boundary(&self, claim: &Claim) -> Claim {
        let of_relation = |constraint: &Constraint| {
            let ends = constraint.left.conditions().iter().filter(|condition| condition.demand().is_some());
            let ends =
                ends.map(|condition| Logic::Leaf(self.universe.real_constraint(condition.expr(), Relation::Equal)));
            Logic::any(ends.chain([Logic::Leaf(Constraint { relation: Relation::Equal, ..constraint.clone() })]))
        };
        Logic::any(claim.leaves().into_iter().map(of_relation))
    }

    /// The boundaries of all lines so far that are not wrong.
    pub fn boundaries(&self, progress: &Progress) -> Claim {
        let right = progress
            .entries
            .iter()
            .filter(|entry| !matches!(progress.checked[entry.line].standing, Standing::Wrong | Standing::Follows));
        Logic::any(right.map(|entry| self.boundary(&entry.claim)))
    }

    /// The only value of an expression.
    pub fn value(&self, tree: &Tree) -> Result<Expression> {
        let mut all = self.lines.expressions(tree, self.context.budget)?;
        all.pop()
            .filter(|_| all.is_empty())
            .ok_or_else(|| Error::unsupported("one value is needed here, not one with ±"))
    }
}
