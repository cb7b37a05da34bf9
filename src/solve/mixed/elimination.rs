//! An unknown that one equation gives outright is put into the others.

use super::found::Found;
use super::found::Outcome;
use super::solver::Solver;
use super::system::{Statement, System, all_compared, compared, equation, multiple_of_pi, whole_turns};
use crate::budget::deeper;
use crate::cad::{Assumed, Signs};
use crate::error::{Error, ErrorCode, Result};
use crate::expr::{Atom, Expr, Kind, Term, cost, integer_power};
use crate::syntax::{Logic, Relation};

/// With parameters there is no search to fall back on, so this many ways to eliminate are tried.
const MAX_TRIES: usize = 3;

/// The ways in which one equation holds.
#[derive(Default)]
struct Solved {
    /// Each value of the unknown, after the conditions under which it is one.
    values: Vec<(Statement, Expr)>,
    /// Where the unknown's factor is 0, so that the equation says nothing of it.
    degenerate: Option<Statement>,
}

/// `front*atom^exponent + rest`, where the unknown stands only in the atom.
struct Occurrence {
    front: Expr,
    atom: Atom,
    exponent: i64,
    rest: Expr,
}

impl Occurrence {
    fn of(expr: &Expr, x: &Atom) -> Option<Self> {
        let mut factors = expr.terms().iter().flat_map(|term| &term.factors).filter(|(atom, _)| atom.holds(x));
        let factor @ (atom, exponent) = factors.next()?;
        factors.all(|other| other == factor).then(|| {
            let (with, without): (Vec<Term>, _) =
                expr.terms().iter().cloned().partition(|term| term.factors.contains(factor));
            let front = Expr::from_terms(with.iter().map(|term| term.without(|other| other == atom)).collect());
            Self { front, atom: atom.clone(), exponent: *exponent, rest: Expr::from_terms(without) }
        })
    }
}

impl Solver<'_> {
    /// Solves the system with a value for `x`, which may repeat with a period of its own, and adds `x` to the solutions.
    pub fn eliminated(&self, system: &System, x: &Atom, value: &Expr, period: Option<Expr>) -> Result<Found> {
        let mut rest = system.given(&[(x.clone(), value.clone())].into(), self.budget)?;
        if system.hidden.contains(x) {
            return self.solve(rest);
        }
        rest.hidden.retain(|unknown| !value.holds(unknown));
        let mut found = self.solve(rest.clone())?;
        let mut found = loop {
            match found.extended(&rest, x, value, self.budget)? {
                Ok(found) => break found,
                Err(unfollowed) => {
                    let (moved, step) =
                        unfollowed.iter().find(|(moved, _)| value.holds(moved)).unwrap_or(&unfollowed[0]);
                    found = self.in_some_periods(&rest, moved, step)?;
                    rest.statement = Logic::all([rest.statement.clone(), found.gaps.searched_ranges()]);
                }
            }
        };
        for branch in found.branches_mut() {
            branch.family.periods.splice(..0, period.iter().map(|step| vec![(x.clone(), step.clone())]));
        }
        Ok(found)
    }

    /// That a divisor is not 0. What showed it may be a condition on the eliminated unknown, which is then lost.
    pub fn divides(&self, divisor: &Expr, system: &System) -> Result<Statement> {
        let is_assumed =
            || Ok::<_, Error>(Assumed::new(self.assumed.clone(), self.context)?.signs(divisor)?.is_strict());
        if !divisor.traits().symbolic || !system.varies(divisor) && is_assumed()? {
            return Ok(Logic::truth(true));
        }
        compared(divisor.clone(), Relation::NotEqual, self.budget)
    }

    /// With too few equations, what is wanted cannot be given in terms of what is not.
    fn may_give(&self, system: &System, x: &Atom, equation: &Expr) -> bool {
        system.hidden.contains(x)
            || system.equations().len() >= system.unknowns.len()
            || !system.hidden.iter().any(|hidden| equation.holds(hidden))
    }

    /// Eliminates where that makes no equation harder: the value is of the first degree, or the other equations are so
    /// in the unknown.
    pub fn by_linear_elimination(&self, system: &System) -> Outcome {
        let Some(known) = self.known(system)? else { return Ok(Some(Found::none())) };
        let equations = system.equations();
        let is_harmless = |x: &Atom, (_, other): &(usize, &Expr)| {
            !other.holds(x) || system.linear_in(multiple_of_pi(other).unwrap_or(other), x).is_some()
        };
        for needs_affine in [true, false] {
            for x in system.hidden.iter().chain(&system.unknowns).filter(|x| system.unknowns.contains(x)) {
                for &(place, expr) in &equations {
                    let Some((slope, rest)) = system.linear_in(expr, x).filter(|_| self.may_give(system, x, expr))
                    else {
                        continue;
                    };
                    let is_alone = || equations.iter().filter(|(_, other)| other.holds(x)).count() == 1;
                    let fits = if needs_affine {
                        system.is_affine(&rest)
                    } else {
                        is_alone() || !system.may_substitute && equations.iter().all(|other| is_harmless(x, other))
                    };
                    if fits && !known.signs(&slope)?.meets(Signs::ZERO) {
                        let value = (-rest * slope.inverse()).opened_if_short();
                        let others = Logic::all([system.without(&[place]), self.divides(&slope, system)?]);
                        return self.eliminated(&system.restated(others), x, &value, None).map(Some);
                    }
                }
            }
        }
        Ok(None)
    }

    /// Eliminates the unknown that gives the fewest cases, and among those the shortest value.
    pub fn by_elimination(&self, system: &System) -> Outcome {
        let Some(known) = self.known(system)? else { return Ok(Some(Found::none())) };
        let Some(sides) = self.bounds(system)? else { return Ok(Some(Found::none())) };
        let mut options = Vec::new();
        for (place, expr) in system.equations() {
            let cleared = expr.over_common_denominator(self.budget)?;
            for (x, side) in system.unknowns.iter().zip(&sides).filter(|(x, _)| self.may_give(system, x, expr)) {
                let solved = self.solved_for(x, expr, system, &known)?;
                let solved = if solved.is_some() { solved } else { self.solved_for(x, &cleared, system, &known)? };
                options.extend(solved.map(|solved| {
                    let length = cost(solved.values.iter().map(|(_, value)| value)).length;
                    let depth = solved.values.iter().map(|(_, value)| value.traits().depth).max();
                    let rank = (
                        !system.hidden.contains(x),
                        solved.degenerate.is_some(),
                        side.is_bounded() && system.unknowns.len() > 2,
                        solved.values.len(),
                        depth,
                        length,
                    );
                    (rank, place, x, solved)
                }));
            }
        }
        options.sort_by_key(|(rank, ..)| *rank);
        let mut refusal = None;
        for (_, place, x, solved) in options.into_iter().take(if self.has_parameters() { MAX_TRIES } else { 1 }) {
            match self.with_values(system, place, x, solved) {
                Err(error) if error.code() == ErrorCode::Unsupported => refusal = refusal.or(Some(error)),
                found => return found.map(Some),
            }
        }
        refusal.map_or(Ok(None), Err)
    }

    /// Solves the system with each value that the equation at this place gives for `x`.
    fn with_values(
        &self,
        system: &System,
        place: usize,
        x: &Atom,
        Solved { values, degenerate }: Solved,
    ) -> Result<Found> {
        let others = system.without(&[place]);
        let regular = values.into_iter().map(|(conditions, value)| {
            self.eliminated(&system.restated(Logic::all([conditions, others.clone()])), x, &value, None)
        });
        self.united(regular.chain(degenerate.map(|statement| self.solve(system.replacing(&[place], statement)))))
    }

    /// Takes the arc of a sine or a cosine whose angle has an unknown that stands in no other place.
    pub fn by_arc(&self, system: &System) -> Outcome {
        let (budget, equations) = (self.budget, system.equations());
        for x in &system.unknowns {
            let [&(place, expr)] = equations.iter().filter(|(_, expr)| expr.holds(x)).collect::<Vec<_>>()[..] else {
                continue;
            };
            let Some(Occurrence { front, atom, exponent: 1, rest }) = Occurrence::of(expr, x) else { continue };
            let Kind::Call(function, angle) = atom.kind() else { continue };
            if !function.is_periodic()
                || front.traits().symbolic
                || rest.is_empty()
                || !self.may_give(system, x, expr)
                || front.is_zero(budget)?
            {
                continue;
            }
            let value = (-rest * front.inverse()).opened_if_short();
            let is_reached = all_compared(function.in_range(&value), budget)?;
            let arc = if is_reached.as_truth() == Some(false) { None } else { function.inverse_of(&value, budget)? };
            let Some(arc) = arc else { return Ok(Some(Found::none())) };
            let mirrored = if function.falls() { -&arc } else { Expr::pi() - &arc };
            let each = [whole_turns(angle - arc, budget)?, whole_turns(angle - mirrored, budget)?];
            return self
                .each(each.map(|turns| system.replacing(&[place], Logic::all([is_reached.clone(), turns]))))
                .map(Some);
        }
        Ok(None)
    }

    /// Undoes the operations round the one place where `x` stands. `None` if there are several, or an angle is in the way.
    fn solved_for(&self, x: &Atom, expr: &Expr, system: &System, known: &Assumed) -> Result<Option<Solved>> {
        let budget = self.budget;
        let Some(Occurrence { front, atom, exponent, rest }) = Occurrence::of(expr, x) else { return Ok(None) };
        let (front_signs, mut solved) = (known.signs(&front)?, Solved::default());
        if front_signs.is_within(Signs::ZERO) {
            return Ok(None);
        }
        let mut conditions = vec![self.divides(&front, system)?];
        if front_signs.meets(Signs::ZERO) {
            let both = Logic::all([equation(front.clone(), budget)?, equation(rest.clone(), budget)?]);
            solved.degenerate = Some(both).filter(|both| both.as_truth() != Some(false));
        }
        let mut power = (-&rest * front.inverse()).opened_if_short();
        if exponent < 0 {
            if rest.is_empty() {
                return Ok(Some(solved));
            }
            conditions.push(compared(rest.clone(), Relation::NotEqual, budget)?);
            power = -front * rest.inverse();
        }
        let index = exponent.unsigned_abs() as usize;
        // The root 0 is taken once.
        let signs = if index.is_multiple_of(2) {
            vec![(-1, Some(Relation::Greater)), (1, Some(Relation::GreaterOrEqual))]
        } else {
            vec![(1, None)]
        };
        for (sign, relation) in signs {
            let has_root =
                relation.map_or(Ok(Logic::truth(true)), |relation| compared(power.clone(), relation, budget))?;
            let conditions = Logic::all(conditions.iter().cloned().chain([has_root]));
            if conditions.as_truth() == Some(false) {
                continue;
            }
            let Some(inner) = deeper(|| self.inside(x, &atom, power.root(index, budget)? * sign, system, known))?
            else {
                return Ok(None);
            };
            for (further, value) in inner.values {
                solved.values.push((Logic::all([conditions.clone(), further]), value));
            }
            let degenerate = inner.degenerate.map(|further| Logic::all([conditions, further]));
            solved.degenerate = solved.degenerate.into_iter().chain(degenerate).reduce(|a, b| Logic::any([a, b]));
        }
        solved.values.retain(|(conditions, _)| conditions.as_truth() != Some(false));
        Ok(Some(solved))
    }

    /// Solves `atom = value`.
    fn inside(&self, x: &Atom, atom: &Atom, value: Expr, system: &System, known: &Assumed) -> Result<Option<Solved>> {
        let budget = self.budget;
        let (is_reached, inner) = match atom.kind() {
            Kind::Symbol(_) => return Ok(Some(Solved { values: vec![(Logic::truth(true), value)], degenerate: None })),
            Kind::Group(_, inner) => (Vec::new(), inner),
            Kind::Root(index, inner) => {
                (Vec::from_iter(index.is_multiple_of(2).then(|| (value.clone(), Relation::GreaterOrEqual))), inner)
            }
            Kind::Call(function, inner) if !function.is_periodic() => (function.in_range(&value), inner),
            _ => return Ok(None),
        };
        let is_reached = all_compared(is_reached, budget)?;
        let argument = match atom.kind() {
            _ if is_reached.as_truth() == Some(false) => return Ok(Some(Solved::default())),
            Kind::Root(index, _) => Some(integer_power(&value.kept_whole(), *index as i64, budget)?),
            Kind::Call(function, _) => function.inverse_of(&value, budget)?,
            _ => Some(value),
        };
        let solved =
            argument.map(|argument| self.solved_for(x, &(inner - argument), system, known)).transpose()?.flatten();
        let after = |statement: Statement| Logic::all([is_reached.clone(), statement]);
        Ok(solved.map(|Solved { values, degenerate }| Solved {
            values: values.into_iter().map(|(conditions, value)| (after(conditions), value)).collect(),
            degenerate: degenerate.map(after),
        }))
    }
}
