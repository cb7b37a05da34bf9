//! `for all` and `for some`, which leave a problem in the other letters.
//!
//! The statement is solved for the quantified letters, with the others as parameters. `for some` holds in the regions
//! that have a solution, and `for all` in those where the negation has none.

use crate::budget::Budget;
use crate::cad::Comparison;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, Layout};
use crate::number::Context;
use crate::options::Options;
use crate::present::Reading;
use crate::problem::{Input, Problem, Range, negation};
use crate::set::{Set, Solutions};
use crate::solve::{Goal, solve, stated};
use crate::steps::{self, FirstSteps};
use crate::syntax::{Formula, Logic, Quantity, Relation, Statement, Tree};

/// The statement, with `x = x` added for each of these letters that it lacks. So problems in them are all alike.
pub(super) fn with_letters(logic: Logic<Formula>, letters: &[String]) -> Logic<Formula> {
    let mut present = std::collections::HashSet::new();
    for side in logic.leaves().into_iter().flat_map(Formula::sides) {
        side.free_names(&mut |name, _| present.extend([name.to_owned()]));
    }
    let absent = letters.iter().filter(|name| !present.contains(*name));
    Logic::all([logic].into_iter().chain(absent.map(|name| Logic::Leaf(Tree::name(name).equals(Tree::name(name))))))
}

/// The input as a condition on the letters that are not quantified, and the working that leads there.
pub(super) fn eliminated(
    mut input: Input,
    reading: Reading,
    options: &Options,
    budget: &Budget,
) -> Result<(Input, FirstSteps)> {
    let Some(quantifier) = input.statement.quantifier.take() else { return Ok((input, FirstSteps::default())) };
    let letters: Vec<String> = input.scope.parameters.iter().map(|(name, _)| name.clone()).collect();
    let (words, is_universal) = (quantifier.words(), quantifier.quantity == Quantity::All);
    if reading != Reading::System {
        return Err(Error::unsupported(format!("only solve, roots and count take \"{words}\"")));
    } else if options.is_discrete() {
        return Err(Error::unsupported(format!("\"{words}\" is for real numbers, not for integers or residues")));
    } else if letters.is_empty()
        || options.named_unknowns().any(|name| quantifier.variables.iter().any(|bound| bound == name))
    {
        return Err(Error::unsupported(format!("\"{words}\" needs another letter to solve for"))
            .with_help("as in x^2 + k x + 4 > 0 for all x"));
    }
    for part in &input.scope.assumptions {
        let has = |names: &[String]| {
            let mut sides = part.leaves().into_iter().flat_map(Formula::sides);
            sides.any(|side| {
                side.contains(
                    |node| matches!(node, crate::syntax::Node::Name(name) if names.iter().any(|other| other == name)),
                )
            })
        };
        if has(&letters) && has(&quantifier.variables) {
            return Err(Error::unsupported(format!("the assumption {part} ties a letter of \"{words}\" to another"))
                .with_help(format!("write it after \"{words}\"")));
        }
    }
    let [claims, conditions] = input.claim_and_conditions();
    let (inner, all_letters) = (options.for_quantified_letters(), input.scope.all_variables());
    let read = |logic: &Logic<Formula>| {
        // The first stand in front, so that the parameters have one order in all these problems.
        let all_stand = with_letters(Logic::truth(true), &all_letters);
        input.saying(&Logic::all([all_stand, logic.clone()]), &inner)?.problem(Some(Range::default()), budget)
    };
    let is_equation = |part: &Logic<Formula>| matches!(part, Logic::Leaf(formula) if formula.rest.iter().all(|(relation, _)| *relation == Relation::Equal));
    let is_identity = is_universal && claims.conjuncts().iter().all(is_equation);
    let by_coefficients = if is_identity && conditions.as_truth() == Some(true) && options.assumptions.is_empty() {
        coefficients_agree(&input, budget)?
    } else {
        None
    };
    let is_real = by_coefficients.is_none();
    let condition = match by_coefficients {
        Some(condition) => condition,
        None => {
            let (claim, given) = (read(&claims)?, read(&conditions)?);
            let sought = if is_universal { negation(&claim.statement()) } else { claim.statement() };
            let problem = claim.restated(&Logic::all([sought, given.statement()]));
            let context = Context::new(options.form, input.scope.unknown(), budget);
            regions(&problem, !is_universal, &context)?
        }
    };
    let compared = |Comparison { expr, relation }: &Comparison| {
        Formula::from(Layout::alone(expr)).then(*relation, Tree::number(0))
    };
    let never = || Logic::Leaf(Formula::from(Tree::number(0)).then(Relation::Less, Tree::number(0)));
    let condition = if condition.as_truth() == Some(false) { never() } else { condition.map(compared) };
    let first_steps = match options.wants_steps() {
        true if is_real => steps::by_discriminant(&input, is_universal, options, budget)?,
        true => steps::by_coefficients(&input, &condition, budget)?,
        false => FirstSteps::default(),
    };
    let statement = input
        .statement
        .saying(&with_letters(condition, &letters))
        .ok_or_else(|| Error::internal("no letter is left"))?;
    // The formulas are in radians, whatever was typed.
    let left = Input::new(
        input.text.clone(),
        Statement { unknowns: letters, is_real, ..statement },
        &options.clone().degrees(false),
    )?;
    Ok((Input { typed: input.typed, notes: input.notes, ..left }, first_steps))
}

/// For equations between rational functions: that they are identities. `None` for any others.
fn coefficients_agree(input: &Input, budget: &Budget) -> Result<Option<Logic<Comparison>>> {
    let variables: Vec<Atom> = input.scope.unknowns().iter().cloned().map(Atom::symbol).collect();
    let coefficients = |expr: &Expr, relation: Relation| -> Result<Option<Vec<Logic<Comparison>>>> {
        let mut all = vec![expr.over_common_denominator(budget)?.opened()];
        if all[0].atoms().any(|atom| !variables.contains(atom) && variables.iter().any(|x| atom.holds(x))) {
            return Ok(None);
        }
        for x in &variables {
            all = all.iter().map(|expr| expr.coefficients_of(x)).collect::<Result<Vec<_>>>()?.concat();
        }
        let comparison = |expr: Expr| match expr.traits().symbolic {
            true => Ok(Logic::Leaf(Comparison { expr, relation })),
            false => Ok(Logic::truth(expr.is_zero(budget)? == (relation == Relation::Equal))),
        };
        all.into_iter().map(comparison).collect::<Result<_>>().map(Some)
    };
    let mut parts = Vec::new();
    for formula in input.statement.formulas() {
        let mut evaluation = crate::problem::Evaluation::new(&input.scope, budget);
        let sides = formula.sides().map(|side| evaluation.of(side)).collect::<Result<Vec<_>>>()?;
        for (expr, relation) in evaluation.demands() {
            // A denominator must not vanish throughout.
            let Some(nonzero) = coefficients(expr, relation)?.filter(|_| relation == Relation::NotEqual) else {
                return Ok(None);
            };
            parts.push(Logic::any(nonzero));
        }
        for pair in sides.windows(2) {
            let Some(zero) = coefficients(&(&pair[0] - &pair[1]), Relation::Equal)? else { return Ok(None) };
            parts.extend(zero);
        }
    }
    Ok(Some(Logic::all(parts)))
}

/// Where the problem has a solution; or, without `is_solvable`, where it has none.
fn regions(problem: &Problem, is_solvable: bool, context: &Context) -> Result<Logic<Comparison>> {
    let unknown = || Error::unsupported("no formula was found for where this holds");
    let solved = solve(problem, Goal::Exact(None), context)?;
    solved.gaps.refuse()?;
    let Solutions::Regions(regions) = &solved.solutions else { return Err(unknown()) };
    let (letters, mut chosen) = (problem.parameter_atoms(), Vec::new());
    for (condition, case) in regions {
        let has_solution = match &case.set {
            Set::Points(points) => !points.is_empty(),
            Set::Intervals(chart) => !chart.intervals().is_empty(),
            Set::AllExcept | Set::Periodic(_) => true,
            // With functions in it, a family's condition may hold nowhere.
            Set::Tuples(tuples) if tuples.families.is_empty() || !problem.is_transcendental() => {
                !tuples.points.is_empty() || !tuples.families.is_empty()
            }
            Set::Tuples(_) | Set::Count(_) | Set::Undecided => return Err(unknown()),
        };
        chosen.extend((has_solution == is_solvable).then(|| stated(condition)));
    }
    let condition = Logic::any(chosen);
    let mut atoms = condition.leaves().into_iter().flat_map(|leaf| leaf.expr.all_atoms());
    let is_foreign = |atom: Atom| atom.traits().symbolic && atom.kind().inner().is_none() && !letters.contains(&atom);
    if atoms.any(is_foreign) || !problem.positive_bases.is_empty() { Err(unknown()) } else { Ok(condition) }
}
