//! The solutions of an equation at which a power with an unknown exponent has a negative base, or the base 0.
//!
//! No sign chart can say that an exponent is an integer. So each such branch is solved without that condition, and
//! replaced by the candidates that meet it.

use super::outer::put;
use super::sign_chart::formula;
use super::sweep::near;
use super::window;
use crate::error::{Error, Result, attempt};
use crate::expr::Expr;
use crate::number::Context;
use crate::problem::{Constraint, Expression, Lhs, Problem, SideCondition};
use crate::solve::set::Set;
use crate::syntax::{Logic, Relation};

/// An equivalent problem without [`SideCondition::Zero`] and [`SideCondition::Even`].
pub(crate) fn without_integer_exponents(problem: Problem, context: &Context) -> Result<Problem> {
    if !problem.formula.iter().any(is_branch) {
        return Ok(problem);
    }
    let statement = problem.statement();
    let others = statement.conjuncts().iter().filter(|part| !part.leaves().into_iter().any(is_branch));
    let search = Search { problem: &problem, others: Logic::all(others.cloned()), context };
    let mut has_other_bases = false;
    let mut statement = statement.replaced(&mut |constraint| {
        if !is_branch(constraint) {
            return Ok(Logic::Leaf(constraint.clone()));
        }
        let solutions = search.solutions(constraint).map_err(|error| error.at(&constraint.span))?;
        has_other_bases |= solutions.as_truth() != Some(false);
        Ok::<_, Error>(solutions)
    })?;
    if statement.as_truth() == Some(false) {
        statement = search.equation(1.into(), &[]);
    }
    Ok(Problem { has_other_bases, positive_bases: problem.positive_bases.clone(), ..problem.restated(&statement) })
}

fn is_of_branch(condition: &SideCondition) -> bool {
    matches!(condition, SideCondition::Zero(_) | SideCondition::Even(_))
}

fn is_branch(constraint: &Constraint) -> bool {
    constraint.left.conditions().iter().any(is_of_branch)
}

struct Search<'a> {
    problem: &'a Problem,
    /// What the problem asks beside its equations with such powers.
    others: Logic<Constraint>,
    context: &'a Context<'a>,
}

impl Search<'_> {
    /// `expr = 0`, for real values of the unknown that meet the conditions.
    fn equation(&self, expr: Expr, conditions: &[SideCondition]) -> Logic<Constraint> {
        self.compared(expr, Relation::Equal, conditions)
    }

    fn compared(&self, expr: Expr, relation: Relation, conditions: &[SideCondition]) -> Logic<Constraint> {
        let real = SideCondition::Radicand { radicand: self.problem.unknowns[0].clone().into(), is_even: false };
        let left = Lhs::General(Expression { expr, factors: Vec::new(), conditions: [conditions, &[real]].concat() });
        Logic::Leaf(Constraint { left, relation, span: 0..0 })
    }

    fn members(&self, statement: &Logic<Constraint>) -> Result<Set> {
        Ok(window::solve(&self.problem.restated(statement), self.context)?.into_plain()?.set)
    }

    fn solutions(&self, branch: &Constraint) -> Result<Logic<Constraint>> {
        let Expression { expr, mut conditions, .. } = self.problem.expression(&branch.left);
        let (mut zero, mut even) = (Vec::new(), Vec::new());
        for condition in conditions.extract_if(.., |condition| is_of_branch(condition)) {
            if matches!(condition, SideCondition::Zero(_)) { &mut zero } else { &mut even }
                .push(condition.expr().clone());
        }
        let all_zero = |exprs: Vec<Expr>| Logic::all(exprs.into_iter().map(|expr| self.equation(expr, &conditions)));
        let domain = all_zero([zero, vec![Expr::ZERO]].concat());
        // No rule may fit the equation on a branch that never occurs, as the negative one of `x^ln(x)`.
        let within = attempt(self.members(&Logic::all([domain.clone(), self.others.clone()])))?;
        if matches!(within, Some(Set::Points(points)) if points.is_empty()) {
            return Ok(Logic::truth(false));
        }
        let equation = Logic::all([domain, self.compared(expr, branch.relation, &conditions)]);
        let Set::Points(candidates) = self.members(&equation)? else {
            // The even integers are the zeros of `sin(pi*u/2)`.
            let sines = even.iter().map(|exponent| (exponent * Expr::pi() / 2).opened().sin());
            return Ok(Logic::all([equation, all_zero(sines.collect())]));
        };
        let mut solutions = Vec::new();
        for candidate in candidates {
            let value = formula(&candidate.number)?;
            if self.are_even(&even, &value)? {
                solutions.push(self.equation(Expr::from(self.problem.unknowns[0].clone()) - value, &[]));
            }
        }
        Ok(Logic::any(solutions))
    }

    fn are_even(&self, exponents: &[Expr], value: &Expr) -> Result<bool> {
        let budget = self.context.budget;
        for exponent in exponents {
            let half = put(exponent, [(self.problem.unknowns[0].clone(), value.clone())], budget)? / 2;
            if !(Expr::from(&near(&half, budget)?) - half).is_zero(budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
