//! From the zeros of a square system to the solutions of a statement, with their simple coordinates exact.

use super::program::{IntervalBox, Program};
use super::search::{Proved, is_within};
use super::zero::{DECIDING_BITS, IsolatedZero, SquareSystem};
use crate::arith::DoubleInterval;
use crate::budget::Budget;
use crate::cad::{Comparison, Signs};
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Expr};
use crate::real_zeros::short_rational;
use crate::syntax::{Logic, Relation};
use std::collections::HashMap;
use std::rc::Rc;

/// The work of a search grows about threefold with each unknown.
pub(crate) const MAX_BOX_UNKNOWNS: usize = 12;
/// The precision at which a coordinate must still agree with a simple number that its double suggests.
const GUESSING_BITS: u32 = 80;

/// A proved solution.
pub(crate) struct BoxSolution {
    /// The coordinates that are known exactly.
    pub exact: HashMap<Atom, Expr>,
    /// What gives the others, if there are any.
    pub zero: Option<Rc<IsolatedZero>>,
}

/// The relations that must all hold, as far as they can be computed with.
fn conditions(unknowns: &[Atom], statement: &Logic<Comparison>) -> Vec<Comparison> {
    let is_foreign =
        |atom: Atom| atom.traits().symbolic && atom.kind().inner().map_or(!unknowns.contains(&atom), Expr::has_i);
    let leaves =
        statement.conjuncts().iter().filter_map(|part| if let Logic::Leaf(leaf) = part { Some(leaf) } else { None });
    leaves.filter(|leaf| !leaf.expr.all_atoms().into_iter().any(is_foreign)).cloned().collect()
}

/// An interval for each unknown that holds all solutions. `None` only if there is no solution.
pub(crate) fn bounds(
    unknowns: &[Atom],
    statement: &Logic<Comparison>,
    budget: &Budget,
) -> Result<Option<Vec<DoubleInterval>>> {
    let program = Program::new(unknowns, &[], &conditions(unknowns, statement), budget)?;
    let mut sides = vec![DoubleInterval::REALS; unknowns.len()];
    Ok(program.propagate(&mut sides, &mut Vec::new()).map(|()| sides))
}

/// The proved solutions in a bounded box, and boxes that hold all others. The statement must ask for at least as many
/// equations as there are unknowns, and have no parameter.
pub(crate) fn solutions(
    unknowns: &[Atom],
    statement: &Logic<Comparison>,
    start: Vec<DoubleInterval>,
    budget: &Budget,
) -> Result<(Vec<BoxSolution>, Vec<Vec<DoubleInterval>>)> {
    let mut conditions = conditions(unknowns, statement);
    let is_equation = |condition: &mut Comparison| condition.relation == Relation::Equal;
    // A multiple of an earlier equation comes last.
    let mut all: Vec<Expr> = conditions.extract_if(.., is_equation).map(|equation| equation.expr).collect();
    let mut equations: Vec<Expr> = Vec::new();
    let is_new = |equation: &mut Expr| {
        let is_taken =
            equations.len() < unknowns.len() && equations.iter().all(|known| equation.ratio_to(known).is_none());
        equations.extend(is_taken.then(|| equation.clone()));
        is_taken
    };
    all.extract_if(.., is_new).for_each(drop);
    equations.extend(all.drain(..all.len().min(unknowns.len() - equations.len())));
    conditions.extend(all.into_iter().map(|expr| Comparison { expr, relation: Relation::Equal }));
    if equations.len() < unknowns.len() {
        return Err(Error::internal("a box is searched with too few equations"));
    }
    let findings = Program::new(unknowns, &equations, &conditions, budget)?.search(start, budget)?;
    let square = Rc::new(SquareSystem::new(unknowns.to_vec(), equations, budget)?);
    let (judge, mut solutions, mut doubts) =
        (Judge::new(square, statement, &conditions, budget)?, Vec::new(), findings.doubts);
    for doubt in &doubts {
        // A singular solution cannot be isolated, but a simple one can be guessed.
        let is_new = |point: &BoxSolution| judge.lies_apart(point, &findings.zeros);
        if let Some(point) = judge.simple_point_in(doubt)?
            && is_new(&point)?
            && judge.holds_at(&point)? == Some(true)
        {
            solutions.push(point);
        }
    }
    for proved in &findings.zeros {
        let point = judge.identified(proved)?;
        match judge.holds_at(&point)? {
            Some(false) => {}
            Some(true) if judge.has_digits(&point)? => solutions.push(point),
            _ => doubts.push(proved.enclosure.clone()),
        }
    }
    Ok((solutions, doubts))
}

struct Judge<'a> {
    square: Rc<SquareSystem>,
    statement: &'a Logic<Comparison>,
    /// The numbers that bound some unknown, each with its double.
    ends: Vec<(Expr, DoubleInterval)>,
    budget: &'a Budget,
}

impl<'a> Judge<'a> {
    fn new(
        square: Rc<SquareSystem>,
        statement: &'a Logic<Comparison>,
        conditions: &[Comparison],
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut ends = Vec::new();
        for (_, end) in conditions.iter().filter_map(|condition| condition.expr.as_shifted_variable()) {
            ends.push((end.clone(), DoubleInterval::of_interval(&end.interval(64, budget)?)));
        }
        Ok(Self { square, statement, ends, budget })
    }

    /// A simple number that may lie in the interval: 0, a bound, a short rational, or such a multiple of `pi`.
    fn guess(&self, side: DoubleInterval) -> Option<Expr> {
        let like =
            |unit: f64| short_rational(side.middle() / unit, (side.width() + 4.0 * f64::EPSILON * side.size()) / unit);
        let end = self.ends.iter().find(|(_, double)| double.intersection(side).is_some()).map(|(end, _)| end.clone());
        let multiple =
            || like(std::f64::consts::PI).filter(|turns| *turns.denom() <= 360).map(|turns| Expr::pi().scaled(&turns));
        side.has_zero().then_some(Expr::ZERO).or(end).or_else(multiple).or_else(|| like(1.0).map(Expr::from))
    }

    /// The solution with as many exact coordinates as can be guessed and proved.
    fn identified(&self, proved: &Proved) -> Result<BoxSolution> {
        let (zero, mut exact) = (Rc::new(IsolatedZero::new(Rc::clone(&self.square), proved)), HashMap::new());
        for unknown in &self.square.unknowns {
            let value = zero.enclose(&unknown.clone().into(), GUESSING_BITS, self.budget)?;
            if let Some(guess) = self.guess(DoubleInterval::of_interval(&value))
                && guess.interval(GUESSING_BITS, self.budget)?.overlaps(&value)
            {
                exact.insert(unknown.clone(), guess);
            }
        }
        let confirmed = if exact.is_empty() { None } else { attempt(self.confirmed(exact, proved))?.flatten() };
        Ok(confirmed.unwrap_or(BoxSolution { exact: HashMap::new(), zero: Some(zero) }))
    }

    /// The equations that are left once some unknowns have these values. `None` if one of them fails.
    fn equations_left(&self, exact: &HashMap<Atom, Expr>) -> Result<Option<Vec<Expr>>> {
        let mut left: Vec<Expr> = Vec::new();
        for equation in &self.square.equations {
            let Some(rest) = equation.with_real_values(exact, self.budget)? else { return Ok(None) };
            let rest = rest.with_angles_reduced(self.budget)?;
            if !rest.traits().symbolic && !rest.is_zero(self.budget)? {
                return Ok(None);
            } else if rest.traits().symbolic && left.iter().all(|known| rest.ratio_to(known).is_none()) {
                left.push(rest);
            }
        }
        Ok(Some(left))
    }

    /// The zero has these coordinates if what is left of the system then has a solution in the zero's region.
    fn confirmed(&self, exact: HashMap<Atom, Expr>, proved: &Proved) -> Result<Option<BoxSolution>> {
        let (mut unknowns, mut enclosure, mut region) = (Vec::new(), Vec::new(), Vec::new());
        for (index, unknown) in self.square.unknowns.iter().enumerate() {
            match exact.get(unknown) {
                Some(value) if self.double(value)?.is_within(proved.region[index]) => {}
                Some(_) => return Ok(None),
                None => {
                    unknowns.push(unknown.clone());
                    enclosure.push(proved.enclosure[index]);
                    region.push(proved.region[index]);
                }
            }
        }
        let Some(equations) = self.equations_left(&exact)?.filter(|left| left.len() == unknowns.len()) else {
            return Ok(None);
        };
        if unknowns.is_empty() {
            return Ok(Some(BoxSolution { exact, zero: None }));
        }
        let found = Program::new(&unknowns, &equations, &[], self.budget)?.only_zero_near(&enclosure, &mut Vec::new());
        let Some(found) = found.filter(|found| is_within(&found.enclosure, &region)) else { return Ok(None) };
        let zero = IsolatedZero::new(Rc::new(SquareSystem::new(unknowns, equations, self.budget)?), &found);
        Ok(Some(BoxSolution { exact, zero: Some(Rc::new(zero)) }))
    }

    fn double(&self, value: &Expr) -> Result<DoubleInterval> {
        Ok(DoubleInterval::of_interval(&value.interval(128, self.budget)?))
    }

    /// A zero of the square system in a box of doubt, if the simplest numbers there make one.
    fn simple_point_in(&self, doubt: &IntervalBox) -> Result<Option<BoxSolution>> {
        let simplest = |side: &DoubleInterval| {
            let within = |unit: f64, denominator: i64| {
                let count = (side.middle() / unit * denominator as f64).round();
                let value = DoubleInterval::point(count * unit / denominator as f64);
                (count.abs() < 1e15 && value.is_within(*side)).then(|| Expr::ratio(count as i64, denominator))
            };
            (1..=100).find_map(|denominator| {
                within(1.0, denominator).or_else(|| Some(within(std::f64::consts::PI, denominator)? * Expr::pi()))
            })
        };
        let exact =
            self.square.unknowns.iter().zip(doubt).map(|(unknown, side)| Some((unknown.clone(), simplest(side)?)));
        let Some(exact) = exact.collect::<Option<HashMap<_, _>>>() else { return Ok(None) };
        Ok(attempt(self.equations_left(&exact))?.flatten().map(|_| BoxSolution { exact, zero: None }))
    }

    /// Whether an exact point is none of these zeros.
    fn lies_apart(&self, point: &BoxSolution, zeros: &[Proved]) -> Result<bool> {
        let sides: IntervalBox =
            self.square.unknowns.iter().map(|unknown| self.double(&point.exact[unknown])).collect::<Result<_>>()?;
        Ok(zeros.iter().all(|zero| zero.enclosure.iter().zip(&sides).any(|(a, b)| a.intersection(*b).is_none())))
    }

    fn signs_at(&self, expr: &Expr, point: &BoxSolution) -> Result<Signs> {
        let value = match attempt(expr.with_real_values(&point.exact, self.budget))? {
            Some(Some(value)) => value,
            Some(None) => return Ok(Signs::NONE),
            None => return Ok(Signs::ANY),
        };
        let Some(zero) = point.zero.as_ref().filter(|_| value.traits().symbolic) else {
            return Ok(attempt(value.sign(self.budget))?.map_or(Signs::ANY, Signs::from));
        };
        for bits in [0, DECIDING_BITS] {
            if let Some(sign) = zero.enclose(&value, bits.max(32), self.budget)?.strict_sign() {
                return Ok(sign.into());
            }
        }
        Ok(Signs::ANY)
    }

    /// Whether the statement holds at a zero of the square system; `None` if that cannot be decided.
    fn holds_at(&self, point: &BoxSolution) -> Result<Option<bool>> {
        let truths = self.statement.replaced(&mut |comparison| {
            let is_solved = self.square.has_equation(&comparison.expr);
            let signs = if is_solved { Signs::ZERO } else { self.signs_at(&comparison.expr, point)? };
            Ok::<_, Error>(Logic::Leaf(signs.are_among(comparison.relation.into())))
        })?;
        Ok(truths.value(&mut |truth| *truth))
    }

    /// A coordinate that cannot be told from 0 has no first digit.
    fn has_digits(&self, point: &BoxSolution) -> Result<bool> {
        for unknown in &self.square.unknowns {
            if self.signs_at(&unknown.clone().into(), point)? == Signs::ANY {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
