//! The command `check`. Each comparison of two lines is a real problem: where does one hold, and the other not?

use crate::answer::{Answer, Body, Check, CheckedLine, Standing, Values};
use crate::error::{Error, Result, attempt};
use crate::options::Options;
use crate::present::Presenter;
use crate::problem::{Constraint, Expression, Left, Lines, Problem, negation};
use crate::radical::Layout;
use crate::solve::witnesses;
use crate::syntax::{Logic, Relation};
use crate::zeros::Algebra;

type Claim = Logic<Constraint>;

struct Checker<'a> {
    lines: &'a Lines,
    universe: Problem,
    algebra: &'a Algebra<'a>,
}

pub(crate) fn check(text: &str, options: &Options) -> Result<Answer> {
    if options.coefficients || !options.eliminated.is_empty() {
        return Err(Error::unsupported("check takes neither --coeffs nor --eliminate").in_input(text));
    }
    let (budget, lines) = (&options.budget(), &Lines::read(text, options)?);
    let (first, algebra) = (&lines.inputs[0], &Algebra::new(options.form, &lines.letters[0], budget));
    let range = first.range(&options.clone().real(true), budget).map_err(|error| error.in_input(text))?;
    let universe = lines.universe(range.clone(), budget).map_err(|error| error.unplaced().in_input(text))?;
    let checker = Checker { lines, universe, algebra };
    let (mut checked, mut claims): (Vec<CheckedLine>, _) = (Vec::new(), Vec::new());
    for (place, input) in lines.inputs.iter().enumerate() {
        let line = if lines.are_expressions {
            checker.expression(place)
        } else {
            checker.statement(place, &checked, &mut claims)
        };
        checked.push(line.map_err(|error| error.in_input(&input.text))?);
    }
    // False solutions may come in on the way, but must be gone at the end.
    let is_wrong = |line: &CheckedLine| line.standing == Standing::Wrong;
    if !checked.iter().any(is_wrong)
        && let Some(last) = checked.last_mut().filter(|last| last.gained.is_some())
    {
        last.standing = Standing::Wrong;
    }
    let first_error = checked.iter().position(is_wrong).map(|place| place + 1);
    let body = Body::Check(Check { letters: lines.letters.clone(), lines: checked, first_error });
    let mut answer = Presenter { names: &lines.letters, range: range.as_ref(), options, algebra }.blank(body);
    for note in lines.inputs.iter().flat_map(|input| &input.notes) {
        let is_of_one_line = ["absent-unknown", "no-unknown", "unused-value"].contains(&note.code());
        answer.notes.extend((!is_of_one_line && !answer.notes.contains(note)).then(|| note.clone()));
    }
    answer.unknowns = if lines.letters.len() > 1 { lines.letters.clone() } else { Vec::new() };
    answer.assumed = Logic::all(first.scope.assumptions.clone());
    Ok(Answer { input: text.to_owned(), understood: vec![first.statement.clone()], ..answer })
}

impl Checker<'_> {
    fn right(&self, place: usize) -> CheckedLine {
        let statement = self.lines.inputs[place].statement.clone();
        CheckedLine { statement, lost: None, gained: None, differs: None, standing: Standing::Right }
    }

    /// Where `holds` does and none of the others.
    fn only(&self, holds: &Claim, others: &[&Claim]) -> Result<Option<Values>> {
        let parts =
            [self.universe.statement(), holds.clone()].into_iter().chain(others.iter().map(|own| negation(own)));
        // The relations stand in different lines, so an error has no one place.
        let found = witnesses(&self.universe.restated(&Logic::all(parts)), self.algebra).map_err(Error::unplaced)?;
        Ok(found.map(|own| Values {
            points: own.points.iter().map(|point| point.iter().map(Layout::alone).collect()).collect(),
            are_all: own.are_all,
        }))
    }

    /// Adds the line's own claim to those of the `earlier` lines.
    fn statement(&self, place: usize, earlier: &[CheckedLine], claims: &mut Vec<Claim>) -> Result<CheckedLine> {
        claims.push(self.lines.claim(place, self.algebra.budget)?);
        let Some(previous) = earlier.last() else { return Ok(self.right(place)) };
        let (first, before, own) = (&claims[0], &claims[place - 1], &claims[place]);
        let (lost, gained) = (self.only(first, &[own])?, self.only(own, &[first])?);
        let standing = if lost.is_none() && gained.is_none() {
            Standing::Right
        } else if previous.standing != Standing::Right
            && self.only(own, &[before])?.is_none()
            && self.only(before, &[own])?.is_none()
        {
            Standing::Follows
        } else if lost.is_none() && self.may_gain(place, [first, before, own])? {
            Standing::Widens
        } else {
            Standing::Wrong
        };
        Ok(CheckedLine { lost, gained, standing, ..self.right(place) })
    }

    /// Whether the line gains only what squaring, or clearing denominators or logarithms, brings in.
    fn may_gain(&self, place: usize, [first, before, own]: [&Claim; 3]) -> Result<bool> {
        let budget = self.algebra.budget;
        // Whoever solves a system works on one of its equations at a time.
        let count = |place: usize| self.lines.inputs[place].statement.joined().conjuncts().len();
        if self.lines.letters.len() > 1 && count(place) < count(0) {
            return Ok(true);
        }
        let mut allowed = vec![self.universe.widened(before, budget)?];
        allowed.extend(attempt(self.lines.squared(place - 1, budget))?);
        allowed.extend((place > 1).then(|| self.universe.widened(first, budget)).transpose()?);
        Ok(self.only(own, &allowed.iter().collect::<Vec<_>>())?.is_none())
    }

    fn expression(&self, place: usize) -> Result<CheckedLine> {
        let own = self.lines.expression(place, self.algebra.budget)?;
        let differs = self.difference(&own, 0)?;
        let standing = match differs {
            None => Standing::Right,
            Some(_)
                if place > 1
                    && self.difference(&own, place - 1)?.is_none()
                    && self.difference(&self.lines.expression(place - 1, self.algebra.budget)?, 0)?.is_some() =>
            {
                Standing::Follows
            }
            Some(_) => Standing::Wrong,
        };
        Ok(CheckedLine { differs, standing, ..self.right(place) })
    }

    /// Where the expression and that of a line both have values, and not the same.
    fn difference(&self, own: &Expression, line: usize) -> Result<Option<Values>> {
        let budget = self.algebra.budget;
        let other = self.lines.expression(line, budget)?;
        let (expr, conditions) = (&own.expr - &other.expr, [&own.conditions[..], &other.conditions].concat());
        if expr.vanishes_identically(budget)? {
            return Ok(None);
        } else if !expr.traits().symbolic && conditions.is_empty() {
            let expr = expr.with_related_logarithms(budget)?;
            return Ok((!expr.is_zero(budget)?).then(|| Values { points: Vec::new(), are_all: false }));
        }
        let left = Left::General(Expression { expr, factors: Vec::new(), conditions });
        let mut found = self.only(&Logic::Leaf(Constraint { left, relation: Relation::NotEqual, span: 0..0 }), &[])?;
        // One value shows it, and the shortest does so best.
        if let Some(values) = &mut found {
            values.points.sort_by_cached_key(|point| point.iter().map(|own| own.to_string().len()).sum::<usize>());
            values.points.truncate(1);
        }
        Ok(found)
    }
}
