//! The working where no school method fits: where the function rises and falls, and where it changes its sign.

use super::methods::Working;
use crate::answer::{Line, Step, Table};
use crate::arith::{Decimal, Interval};
use crate::error::{Error, Result, attempt};
use crate::expr::{Expr, Layout, OnInterval};
use crate::isolate::{Certified, Digits};
use crate::number::{Context, Number};
use crate::problem::{Constraint, Expression, Lhs, Problem, Range};
use crate::set::end_of;
use crate::solve::{self, Goal, Point, Set};
use crate::syntax::{Formula, Logic, Node, Prose, Relation, Tree};
use rug::Rational;
use rug::ops::Pow;
use std::ops::Bound;

/// A longer table is cut short.
const MAX_ROWS: usize = 12;
const PLACE_DIGITS: usize = 6;

/// The points beside a zero have at least so many digits, and at most so many.
const BESIDE_DIGITS: std::ops::RangeInclusive<usize> = 3..=40;
const VALUE_DIGITS: usize = 3;

/// A longer derivative is not shown.
const MAX_SHOWN: usize = 200;

/// The problem's one relation that is no polynomial, as `f ⋈ 0`.
pub(super) struct Study<'a> {
    problem: &'a Problem,
    f: Expression,
    context: &'a Context<'a>,
}

impl<'a> Study<'a> {
    /// `None` unless it is a real problem with one unknown, no parameter and just one such relation.
    pub fn of(problem: &'a Problem, context: &'a Context<'a>) -> Option<Self> {
        let is_studied = |constraint: &&Constraint| {
            let alone = problem.restated(&Logic::Leaf((*constraint).clone()));
            !constraint.span.is_empty()
                && (alone.is_transcendental() || constraint.left.expr().is_some_and(Expr::is_costly_to_expand))
        };
        let [only] = Vec::from_iter(problem.formula.iter().filter(is_studied))[..] else { return None };
        let fits = problem.is_real() && !problem.is_system() && problem.parameters.is_empty();
        fits.then(|| Self { problem, f: problem.expression(&only.left), context })
    }

    pub fn working(&self, mut w: Working) -> Result<Vec<Step>> {
        let (x, budget) = (&self.problem.unknowns[0], self.context.budget);
        let range = self.bounds()?;
        let zeros = self.solved(&self.f.expr, Relation::Equal, &range)?;
        let (is_all, searched) = (zeros.gaps.listed.is_none(), zeros.gaps.listed.clone().unwrap_or(range));
        let zeros =
            zeros.solutions.plain().map(|case| &case.set).filter(|set| matches!(set.first_period(), Set::Points(_)));
        let zeros = zeros.ok_or_else(|| Error::unsupported("no school method fits this problem"))?;

        w.step("Bring everything to one side", "The solutions follow from the signs of this function.");
        w.formula(self.applied(&w, "f", Tree::name(x.name())).equals(Layout::alone(&self.f.expr)));
        if self.problem.has_other_bases {
            w.say("Here each base is positive. The points at which one is not are tried apart.");
        }
        let searched = match zeros.periodic().and_then(|periodic| periodic.period.number.expr()) {
            Some(period) => {
                w.line(Line::Sentence(
                    Prose::from("Its zeros repeat with the period ").math(Layout::alone(&period)).words("."),
                ));
                Range { from: Some(Expr::ZERO), to: Some(period) }
            }
            None => searched,
        };
        let slope = self.f.expr.derivative(x, budget)?;
        w.step("Find where it rises and where it falls", "That is told by the sign of its derivative.");
        let shown = Some(Layout::alone(&slope)).filter(|tree| tree.to_string().len() <= MAX_SHOWN);
        shown.into_iter().for_each(|tree| w.formula(self.applied(&w, "f'", Tree::name(x.name())).equals(tree)));
        self.show_monotony(&mut w, &slope, &searched, zeros.points())?;
        self.show_zeros(&mut w, zeros.points())?;
        if is_all {
            w.say("Bounds on the values of $f$ exclude any further zero. Far out, and near an end of its domain, they rest on its leading terms.");
        }
        if zeros.points().iter().filter_map(|point| point.number.expr()).any(|form| form.has_lambert_w()) {
            w.step(
                "Write the zeros with Lambert's W",
                "The equation can be brought to the form $w*exp(w) = z$. Its solution from -1 up is $lambertw(z)$, and that from -1 down is $lambertw(z, -1)$.",
            );
        }
        Ok(w.into_steps())
    }

    fn applied(&self, w: &Working, name: &str, argument: Tree) -> Tree {
        Node::Apply(name.replacen('f', &w.shown("f"), 1).into(), Box::new(argument)).into()
    }

    /// The problem's range, within the bounds on the unknown that it states beside the relation.
    fn bounds(&self) -> Result<Range> {
        let is_bound = |part: &&Logic<Constraint>| matches!(part, Logic::Leaf(Constraint { left: Lhs::Polynomial(_), relation, .. }) if *relation != Relation::Equal);
        let (statement, range) = (self.problem.statement(), self.problem.range.clone().unwrap_or_default());
        let bounds = Logic::all(statement.conjuncts().iter().filter(is_bound).cloned());
        if bounds.as_truth().is_some() {
            return Ok(range);
        }
        let set = solve::solve(&self.problem.restated(&bounds), Goal::Digits, self.context)?.into_plain()?.set;
        let (intervals, end) = (set.intervals(), |bound: &Bound<&Point>| end_of(*bound)?.number.expr());
        Ok(intervals
            .first()
            .zip(intervals.last())
            .map_or(range, |(first, last)| Range { from: end(&first.0), to: end(&last.1) }))
    }

    /// Where `f` has a value and the expression compares so with 0.
    fn solved(&self, expr: &Expr, relation: Relation, range: &Range) -> Result<solve::Solved> {
        let own = self.problem.derived(expr, relation).formula[0].left.conditions().to_vec();
        let conditions = [self.f.conditions.clone(), own].concat();
        let left = Lhs::General(Expression { expr: expr.clone(), factors: Vec::new(), conditions });
        let problem = self.problem.restated(&Logic::Leaf(Constraint { left, relation, span: 0..0 }));
        solve::solve(&Problem { range: Some(range.clone()), ..problem }, Goal::Digits, self.context)
    }

    /// The sets on which the derivative is positive and negative, as far as they are found.
    fn directions(&self, slope: &Expr, range: &Range) -> Result<[Option<Set>; 2]> {
        let set = |relation| {
            Ok(attempt(self.solved(slope, relation, range).and_then(|solved| solved.into_plain()))?
                .map(|case| case.set))
        };
        Ok([set(Relation::Greater)?, set(Relation::Less)?])
    }

    fn show_monotony(&self, w: &mut Working, slope: &Expr, range: &Range, zeros: &[Point]) -> Result<()> {
        let mut sets = self.directions(slope, range)?;
        let is_empty = |set: &Option<Set>| matches!(set, Some(set @ Set::Intervals(_)) if set.intervals().is_empty());
        if let Some(side) = sets.iter().position(is_empty) {
            let [sign, verb] = [["positive", "falls"], ["negative", "rises"]][side];
            w.say(&format!("It is never {sign}. So $f$ {verb} on each interval on which it has a value, and is 0 there once at most."));
            return Ok(());
        }
        let is_listed = |sets: &[Option<Set>; 2]| sets.iter().all(|set| matches!(set, Some(Set::Intervals(_))));
        if let (false, Some((first, last))) = (is_listed(&sets), zeros.first().zip(zeros.last())) {
            let whole = |point: &Point, step: i64| {
                let near = point.number.ball(64, self.context.budget)?.re.mid.to_integer().unwrap_or_default();
                Ok::<_, Error>(Expr::from(&near) + step)
            };
            let from = Some(range.from.clone().unwrap_or(whole(first, -1)?));
            sets = self.directions(slope, &Range { from, to: Some(range.to.clone().unwrap_or(whole(last, 1)?)) })?;
            w.say("It changes its sign again and again, so only the part with the zeros is shown.");
        }
        let ([Some(rising), Some(falling)], true) = (&sets, is_listed(&sets)) else {
            w.say("Its signs are found on small intervals, by interval arithmetic.");
            return Ok(());
        };
        let mut rows = Vec::new();
        for (set, verb) in [(rising, "rises"), (falling, "falls")] {
            for (from, to) in set.intervals() {
                let start = end_of(from).map(|point| point.number.ball(256, self.context.budget)).transpose()?;
                let [from, to] = [from, to].map(|end| end_of(end).map(|point| self.place(&point.number)).transpose());
                let ends = [from?, to?].map(|end| end.map_or(Bound::Unbounded, Bound::Excluded));
                let stretch = Formula::within(Tree::name(self.problem.unknowns[0].name()), ends.into());
                rows.push((start.map(|ball| ball.re.mid), vec![Prose::default().math(stretch), verb.into()]));
            }
        }
        rows.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
        let header = vec!["for about".into(), w.prose("$f$")];
        self.show_table(w, header, rows.len(), rows.into_iter().map(|(_, row)| Ok(row)))?;
        w.say("On each of these stretches $f$ is 0 once at most.");
        Ok(())
    }

    fn show_table(
        &self,
        w: &mut Working,
        header: Vec<Prose>,
        count: usize,
        rows: impl Iterator<Item = Result<Vec<Prose>>>,
    ) -> Result<()> {
        w.line(Line::Table(Table { header, rows: rows.take(MAX_ROWS).collect::<Result<_>>()? }));
        if count > MAX_ROWS {
            w.say(&format!("The other {} rows go on in the same way.", count - MAX_ROWS));
        }
        Ok(())
    }

    fn place(&self, number: &Number) -> Result<Tree> {
        Ok(Tree::number(Digits::of(number, PLACE_DIGITS, self.context.budget)?.re))
    }

    fn show_zeros(&self, w: &mut Working, zeros: &[Point]) -> Result<()> {
        if zeros.is_empty() {
            w.step("Find where it changes its sign", "It is 0 nowhere.");
            return Ok(());
        }
        let why = "Between values of opposite signs lies a zero, which Newton's method narrows down with proved bounds. A zero without a change of sign is proved by putting it in.";
        w.step("Find where it changes its sign", why);
        let mut rows = Vec::new();
        for index in 0..zeros.len().min(MAX_ROWS) {
            let mut row = vec![Prose::default().math(self.place(&zeros[index].number)?)];
            row.extend(self.beside(zeros, index)?.map(|found| match found {
                Some((at, value)) => {
                    let value = Formula::from(self.applied(w, "f", Tree::number(at)))
                        .then(Relation::About, Tree::number(value));
                    Prose::default().math(value)
                }
                None => "no value".into(),
            }));
            rows.push(Ok(row));
        }
        self.show_table(
            w,
            ["zero near", "before it", "after it"].map(Prose::from).into(),
            zeros.len(),
            rows.into_iter(),
        )
    }

    /// A short decimal on each side of a zero, with no other zero or end of the domain in between, and the value there.
    fn beside(&self, zeros: &[Point], index: usize) -> Result<[Option<(Decimal, Decimal)>; 2]> {
        let budget = self.context.budget;
        let precision = 1024;
        let at = |index: usize| {
            zeros
                .get(index)
                .map(|point| point.number.ball(precision, budget).map(|ball| Interval::of_ball(&ball.re)))
                .transpose()
        };
        let (Some(zero), before, after) = (at(index)?, at(index.wrapping_sub(1))?, at(index + 1)?) else {
            return Ok([None, None]);
        };
        let mut found = [None, None];
        for digits in BESIDE_DIGITS {
            let size =
                if zero.strict_sign().is_some() { zero.low.clone().abs().log10().floor().to_f64() as i32 } else { 0 };
            let unit = Rational::from(10).pow(size + 1 - digits as i32);
            let steps = |end: &rug::Float| end.to_rational().unwrap_or_default() / &unit;
            let points = [(steps(&zero.low).ceil() - 1u32) * &unit, (steps(&zero.high).floor() + 1u32) * &unit];
            for (side, point) in points.iter().enumerate() {
                let there = Interval::around(point, precision);
                let between = there.clone().hull(&zero);
                let is_clear = [&before, &after].into_iter().flatten().all(|other| !other.overlaps(&between));
                let is_unbroken =
                    OnInterval::new(between, budget).of(&self.f.expr)?.is_some_and(|values| values.is_bounded());
                if found[side].is_none() && is_clear && is_unbroken {
                    let value = OnInterval::new(there, budget).of_smooth(&self.f.expr)?;
                    let value = value.and_then(|value| Decimal::round(&value.to_ball(), VALUE_DIGITS));
                    found[side] = value.map(|value| (Decimal::of_rational(point, digits + 1), value));
                }
            }
            if found.iter().all(Option::is_some) {
                break;
            }
        }
        Ok(found)
    }
}
