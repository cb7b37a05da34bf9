//! After unknowns are eliminated: the one equation that is left, where formulas for an unknown would need roots.

use super::set::{Chain, Family, Set, Solutions, Solved, Tuples};
use super::system::{distinct, drop_points_in_families};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Kind, Term, norm, numerator};
use crate::number::Context;
use crate::problem::{Constraint, Lhs, Problem};
use crate::syntax::{Logic, Relation};

struct Curve<'a> {
    problem: &'a Problem,
    shown: Vec<Atom>,
    solve: fn(&Problem, &Context) -> Result<Solved>,
    context: &'a Context<'a>,
}

pub(super) fn with_equation_left(
    mut solved: Solved,
    problem: &Problem,
    solve: fn(&Problem, &Context) -> Result<Solved>,
    context: &Context,
) -> Result<Solved> {
    if !problem.eliminated.is_empty() && problem.shown().count() > 1 {
        let curve = Curve { problem, shown: problem.shown().cloned().collect(), solve, context };
        attempt(if solved.is_real {
            curve.replace_real_families(&mut solved)
        } else {
            curve.absorb_points(&mut solved)
        })?;
    }
    Ok(solved)
}

impl Curve<'_> {
    /// The solutions of these equations alone.
    fn solutions_of(&self, equations: &[&Expr], is_real: bool) -> Result<Solved> {
        let blank = Problem::in_variables(self.shown.clone(), self.problem.parameters.clone());
        let statement =
            Logic::all(equations.iter().map(|expr| Logic::Leaf(blank.real_constraint(expr, Relation::Equal))));
        let assumed = self
            .problem
            .assumed
            .map(|given| Constraint { left: Lhs::General(self.problem.expression(&given.left)), ..given.clone() });
        (self.solve)(
            &Problem { range: is_real.then(Default::default), assumed, ..blank.restated(&statement) },
            self.context,
        )
    }

    /// Drops a condition of a plane curve if all the points that it leaves out are solutions too.
    fn absorb_points(&self, solved: &mut Solved) -> Result<()> {
        let Solutions::Plain(case) = &mut solved.solutions else { return Ok(()) };
        let Set::Tuples(Tuples { points, families, .. }) = &mut case.set else { return Ok(()) };
        let [Family { values, zero, nonzero, .. }] = &mut families[..] else { return Ok(()) };
        let ([equation], []) = (&zero[..], &values[..]) else { return Ok(()) };
        let mut kept = Vec::new();
        for condition in nonzero.iter() {
            let left_out = self.solutions_of(&[equation, condition], false)?.into_plain()?;
            let is_listed =
                match left_out.set.tuples().filter(|tuples| tuples.families.is_empty() && tuples.is_proved_complete) {
                    Some(tuples) => {
                        distinct([&points[..], &tuples.points].concat(), self.context)?.len() == points.len()
                    }
                    None => false,
                };
            kept.extend((!is_listed).then(|| condition.clone()));
        }
        *nonzero = kept;
        let Set::Tuples(tuples) = &mut case.set else { return Ok(()) };
        drop_points_in_families(tuples, &self.shown, &[], self.context)
    }

    /// Puts an equation in the place of families that are just its real solutions.
    fn replace_real_families(&self, solved: &mut Solved) -> Result<()> {
        let (budget, is_root) = (self.context.budget, |atom: &Atom| {
            matches!(atom.kind(), Kind::Root(..)) && self.shown.iter().any(|x| atom.holds(x))
        });
        let has_root =
            |family: &&Family| matches!(&family.values[..], [(_, value)] if value.all_atoms().iter().any(is_root));
        let cases = solved.solutions.cases();
        let found = cases
            .iter()
            .enumerate()
            .find_map(|(index, case)| Some((index, case.set.tuples()?.families.iter().find(has_root)?)));
        let Some((index, Family { values, .. })) = found else { return Ok(()) };
        let (x, value) = &values[0];
        let product = norm(&numerator(&(x.pow(1) - value), budget)?, is_root, budget)?;
        let Some((equation, _)) =
            self.context.factors(&product, &self.shown)?.into_iter().find(|(factor, _)| factor.holds(x))
        else {
            return Ok(());
        };
        let whole = self.solutions_of(&[&equation], true)?;
        let is_same = match (&solved.solutions, &whole.solutions) {
            (Solutions::Regions(ours), Solutions::Regions(theirs)) => {
                ours.get(index).map(|(condition, _)| condition) == theirs.get(index).map(|(condition, _)| condition)
            }
            (ours, theirs) => ours.plain().is_some() && theirs.plain().is_some(),
        };
        let families = |solved: &Solved| {
            solved
                .solutions
                .cases()
                .get(index)?
                .set
                .tuples()
                .filter(|tuples| tuples.points.is_empty())
                .map(|tuples| tuples.families.clone())
        };
        if !is_same || families(solved).is_none() || families(solved) != families(&whole) {
            return Ok(());
        }
        let (positive, negative): (Vec<Term>, _) =
            equation.terms().iter().cloned().partition(|term| term.coefficient.is_positive());
        let chain =
            Chain { first: Expr::from_terms(positive), rest: vec![(Relation::Equal, -Expr::from_terms(negative))] };
        let family = Family { free: self.shown.clone(), condition: Some(Logic::Leaf(chain)), ..Family::default() };
        solved.solutions.cases_mut()[index].set =
            Set::Tuples(Tuples { families: vec![family], is_proved_complete: true, ..Tuples::default() });
        Ok(())
    }
}
