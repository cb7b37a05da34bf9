//! The command `prove`. A statement is true if its negation, with the assumptions, has no real solution.

use super::task::{Task, run_as_it_is};
use crate::answer::{Answer, Proof};
use crate::error::{Error, Result, attempt, in_time};
use crate::expr::{Atom, Layout};
use crate::options::Options;
use crate::present::Reading;
use crate::problem::Input;
use crate::prove::{equality, example};
use crate::syntax::{Formula, Logic, Quantifier, Quantity, Relation, Statement};
use std::time::Duration;

/// The time for showing that a true statement is about no point at all.
const PATIENCE: Duration = Duration::from_secs(1);

pub(crate) fn prove(text: &str, options: &Options) -> Result<Answer> {
    let (budget, mut input) = (&options.budget(), read(text, options)?);
    let mut is_existential =
        input.as_typed().quantifier.as_ref().is_some_and(|quantifier| quantifier.quantity == Quantity::Some);
    let mut parts = input.claim_and_conditions();
    let bound = input.as_typed().quantifier.as_ref().map_or(&[][..], |quantifier| &quantifier.variables);
    let is_eliminated = is_existential && input.scope.all_variables().iter().any(|name| !bound.contains(name));
    if is_eliminated {
        // For all values of the other letters, some values of these will do.
        let left = super::quantifier::eliminated(
            Input::read(text, &options.for_all_letters())?,
            Reading::System,
            options,
            budget,
        );
        (input, is_existential) = (left.map_err(|error| error.in_input(text))?.0, false);
        parts = [input.statement.joined().map(|&formula| formula.clone()), Logic::truth(true)];
    }
    run_as_it_is(input, options, Reading::System, budget, |task| verdict(task, parts, is_existential, !is_eliminated))
}

/// The statement with every letter as a real unknown.
pub(super) fn read(text: &str, options: &Options) -> Result<Input> {
    let read = || {
        if options.is_discrete() || options.complex {
            return Err(Error::unsupported("statements are proved about real numbers only"));
        }
        let typed = Input::statement_of(text, &options.for_all_letters())?;
        if let Some(formula) = typed.formulas().find(|formula| formula.rest.is_empty()) {
            return Err(Error::unsupported("a statement needs =, < or another relation").at(&formula.first.span));
        } else if let Some(span) = typed.first_plus_minus() {
            return Err(Error::unsupported("a statement with \"±\" is two; prove each of them").at(&span));
        }
        let conditions =
            typed.quantifier.clone().map(|quantifier| Quantifier { quantity: Quantity::SubjectTo, ..quantifier });
        let mut input =
            Input::in_all_letters(text, Statement { quantifier: conditions, is_real: true, ..typed.clone() }, options)?;
        input
            .typed
            .iter_mut()
            .flat_map(|shown| shown.quantifier.iter_mut().zip(&typed.quantifier))
            .for_each(|(shown, typed)| shown.quantity = typed.quantity);
        Ok(input)
    };
    read().map_err(|error| error.in_input(text))
}

/// Only a claim that `is_typed` has a case of equality.
fn verdict(
    task: &Task,
    [claim, conditions]: [Logic<Formula>; 2],
    is_existential: bool,
    is_typed: bool,
) -> Result<Answer> {
    let has_values = Logic::all(
        claim.leaves().into_iter().flat_map(Formula::sides).map(|side| Logic::Leaf(side.clone().equals(side.clone()))),
    );
    let only_link = if let Logic::Leaf(formula) = &claim
        && let [link] = &formula.rest[..]
    {
        Some((&formula.first, link))
    } else {
        None
    };
    let sought = match only_link {
        _ if is_existential => claim.clone(),
        Some(_) => negated(&claim),
        None => Logic::all([negated(&claim), has_values.clone()]),
    };
    let (problem, _) = task.saying(Logic::all([sought, conditions.clone()]))?;
    let found = example(&problem, task.context)?;
    let mut proof = Proof { holds: found.is_some() == is_existential, equality: None };
    if proof.holds && !is_existential {
        let budget = task.budget.half().at_most(PATIENCE);
        // An equation would allow other bases too.
        let is_positive = |base| {
            Logic::Leaf(Formula::from(Layout::alone(base)).then(Relation::Greater, crate::syntax::Tree::number(0)))
        };
        let conditions = Logic::all([conditions].into_iter().chain(problem.positive_bases.iter().map(is_positive)));
        let anywhere = || {
            crate::prove::is_solvable(
                &task.saying(Logic::all([conditions.clone(), has_values]))?.0,
                &task.context.with_budget(&budget),
            )
        };
        if in_time(attempt(anywhere()))?.flatten() == Some(false) {
            return Err(Error::unsupported(
                "at no real point do the assumptions hold and the sides have values, so there is nothing to prove",
            ));
        }
        if let Some((left, (Relation::LessOrEqual | Relation::GreaterOrEqual, right))) = only_link.filter(|_| is_typed)
            && let Some((problem, false)) =
                attempt(task.saying(Logic::all([Logic::Leaf(left.clone().equals(right.clone())), conditions])))?
            && let Some(condition) = in_time(equality(&problem, task.context))?.flatten()
        {
            proof.equality = Some(task.presenter.condition(&condition, &[])?);
        }
    }
    let unknowns: Vec<Atom> = task.input.scope.all_variables().into_iter().map(Atom::symbol).collect();
    let mut answer = task.presenter.proof(proof, found, &unknowns)?;
    answer.positive_bases = problem.positive_bases.iter().map(Layout::alone).collect();
    task.add_steps(&mut answer, |_| Err(Error::unsupported("a verdict comes from a search through all cases")))?;
    Ok(answer)
}

/// The opposite statement, wherever all sides have values.
fn negated(statement: &Logic<Formula>) -> Logic<Formula> {
    match statement {
        Logic::All(parts) => Logic::any(parts.iter().map(negated)),
        Logic::Any(parts) => Logic::all(parts.iter().map(negated)),
        Logic::Leaf(formula) => {
            let opposite =
                |relation: Relation| if relation == Relation::About { relation } else { relation.opposite() };
            let links = formula.sides().zip(&formula.rest);
            Logic::any(links.map(|(left, (relation, right))| {
                Logic::Leaf(Formula::from(left.clone()).then(opposite(*relation), right.clone()))
            }))
        }
    }
}
