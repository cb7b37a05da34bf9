//! For which values of its variables a quadratic has how many real roots.

use super::derivation::Derivation;
use super::rewrite::{Rewrite, Statement, related, say};
use super::rule_context::RuleContext;
use super::rules::{Signs, discriminant};
use super::written::Side;
use crate::answer::{Line, Step};
use crate::error::{Error, Result};
use crate::expr::{Layout, general_polynomial_tree};
use crate::number::Context;
use crate::problem::{Input, Problem};
use crate::syntax::{Relation, Tree};

const OUTCOMES: [(Relation, &str); 3] =
    [(Relation::Greater, "Two roots"), (Relation::Equal, "One root"), (Relation::Less, "No real root")];

pub(crate) fn count_by_discriminant(input: &Input, problem: &Problem, context: &Context) -> Result<Vec<Step>> {
    let context = RuleContext::new(&input.scope, context);
    let has_ends = problem.range.as_ref().is_some_and(|range| range.from.is_some() || range.to.is_some());
    let is_plain =
        matches!(&problem.formula[..], [only] if only.relation == Relation::Equal && only.left.conditions().is_empty());
    let moves = (is_plain && !has_ends).then(|| moves(input, &context)).flatten();
    context.check()?;
    let mut derivation = Derivation::new(Statement::default());
    let moves = moves.ok_or_else(|| {
        Error::unsupported("with parameters, steps are given only for a quadratic without roots or denominators")
    })?;
    for step in moves {
        derivation.write(step, None);
    }
    Ok(derivation.steps)
}

fn moves(input: &Input, context: &RuleContext) -> Option<Vec<Rewrite>> {
    let (x, sides) = (input.scope.unknown(), context.ok_or_record(input.sides())?);
    let f = context.polynomial(&Tree::sum(sides.into_iter().map(|(sign, side)| (sign, side.clone())).collect()), x)?;
    let [c, b, a] = &f[..] else { return None };
    let coefficients = [a, b, c].map(|coefficient| Side::of(&Layout::polynomial(coefficient)));
    let (standard, mut moves) = (general_polynomial_tree(&f, x).equals(Tree::number(0)), Vec::new());
    if ![standard.to_string(), standard.first.to_string()].contains(&input.formula().to_string()) {
        moves.push(Rewrite::remark("Bring it to standard form").showing(Line::Formula(standard, None)));
    }
    if coefficients[0].has_variables() {
        let sentence = say!(
            "Where {}, the square drops out and the rest is solved as it stands. What follows is for the other values.",
            related(&coefficients[0], Relation::Equal, &0)
        );
        moves.push(Rewrite::remark("Set aside where it is no quadratic").saying(sentence));
    }
    let (shown, delta) = discriminant(&coefficients, context)?;
    let mut step = Rewrite::remark("Find the discriminant").showing(Line::Formula(shown.clone(), None));
    step.values.push((shown.first.to_string(), delta.tree()));
    moves.push(step);
    let signs = match &input.scope.parameters[..] {
        [(variable, _)] if delta.has_variables() => {
            Signs::of(&context.factored(&delta, variable).unwrap_or_else(|| delta.as_term()), variable, context)
        }
        _ => None,
    };
    moves.extend(signs.iter().map(|table| Rewrite::remark("Find its signs").showing(Line::Table(table.table()))));
    let mut step = Rewrite::remark("Its sign gives the number of real roots");
    for (relation, outcome) in OUTCOMES {
        let condition = related(&delta, relation, &0);
        let solved = signs
            .as_ref()
            .map(|table| table.solution(relation))
            .or_else(|| Some(Statement::truth(relation.admits(context.sign(&delta.tree())?))));
        step = step.saying(match solved.as_ref().map(|solution| (solution, solution.as_truth())) {
            Some((_, Some(holds))) => {
                say!("{} if {}, which is {} so.", outcome, condition, if holds { "always" } else { "never" })
            }
            Some((solved, None)) => say!("{} if {}, that is {}.", outcome, condition, solved),
            None => say!("{} if {}.", outcome, condition),
        });
    }
    moves.push(step);
    Some(moves)
}
