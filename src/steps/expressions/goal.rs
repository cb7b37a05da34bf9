//! Which rules each command takes, and the way from their last line to its result.

use super::line::giving;
use super::{binomial, fractions, imaginary, laws, partial_fractions, surds};
use crate::answer::{Role, Step};
use crate::error::{Error, Result};
use crate::number::Context;
use crate::problem::Input;
use crate::steps::answer_statement::written_out;
use crate::steps::derivation::{Derivation, MAX_LENGTH};
use crate::steps::factoring::{self, Stages};
use crate::steps::rewrite::{Moves, Rewrite};
use crate::steps::rule_context::RuleContext;
use crate::steps::rules::{collect, multiply_out, tidy};
use crate::steps::written::{Part, Side, WrittenRelation};
use crate::syntax::{Function, Logic, Node, Tree};

#[derive(Clone, Copy)]
pub(crate) enum Goal {
    Apart,
    Expand,
    Factor,
    Simplify,
}

type Rule = fn(&WrittenRelation, &RuleContext) -> Moves;

impl Goal {
    fn rules(self) -> &'static [Rule] {
        match self {
            Self::Apart => &[partial_fractions::long_division, partial_fractions::split],
            Self::Expand => &[tidy, binomial::theorem, multiply_out, imaginary::powers, collect, laws::split_logarithm],
            Self::Factor => &[tidy, collect, factor_sum, factor_further, open_sum],
            Self::Simplify => &[
                fractions::of_numbers,
                tidy,
                laws::fractional_power,
                laws::one_base,
                laws::logarithm_of_power,
                laws::combine_logarithms,
                imaginary::conjugate,
                fractions::inner,
                fractions::cancel,
                surds::of_fraction,
                surds::split,
                surds::multiply,
                surds::rationalise,
                fractions::join,
                open_sum,
                imaginary::powers,
                collect,
            ],
        }
    }

    /// The title of a last step that the rules do not reach, and of the only one where there is nothing to do.
    fn titles(self, line: &Tree) -> [&'static str; 2] {
        let calls = |is_sought: fn(Function) -> bool| {
            line.contains(|node| matches!(node, Node::Call(function, _) if is_sought(*function)))
        };
        let law = if calls(Function::is_circular) {
            Some("Use the values and identities of the angle functions")
        } else if calls(|function| matches!(function, Function::Ln | Function::Log)) {
            Some("Use the laws of logarithms")
        } else {
            let has_power =
                line.contains(|node| matches!(node, Node::Power(pair) if !matches!(pair[1].node, Node::Number(_))));
            (has_power || calls(|function| function == Function::Exp)).then_some("Use the laws of powers")
        };
        match self {
            Self::Apart => ["Split it into partial fractions", "It does not split any further"],
            Self::Expand => [law.unwrap_or("Multiply out, and collect"), "There is nothing to multiply out"],
            Self::Factor => ["Factor fully", "It does not factor any further"],
            Self::Simplify => [law.unwrap_or("Work it out"), "It is as simple as it gets"],
        }
    }
}

/// The steps from the input to `result`.
pub(crate) fn rewriting(goal: Goal, input: &Input, result: &Tree, context: &Context) -> Result<Vec<Step>> {
    let too_long = || Error::unsupported("the expression is too long to be worked line by line");
    let typed = Tree::sum(
        input
            .sides()?
            .into_iter()
            .filter(|(_, side)| side.to_string() != "0")
            .map(|(sign, side)| (sign, side.clone()))
            .collect(),
    );
    if typed.to_string().len() > MAX_LENGTH {
        return Err(too_long());
    }
    let (context, mut derivation) =
        (RuleContext::new(&input.scope, context), Derivation::new(Logic::Leaf(typed.into())));
    let values: Vec<_> =
        input.scope.definitions.iter().map(|definition| (definition.name.clone(), definition.tree.clone())).collect();
    let put =
        written_out(derivation.statement.clone(), &values).filter(|written| written.to_string().len() <= MAX_LENGTH);
    derivation.write(Rewrite::new("Put in the values", put.ok_or_else(too_long)?), None);
    let line = |derivation: &Derivation| derivation.statement.leaves()[0].clone();
    let is_reached = |derivation: &Derivation| {
        let current = line(derivation).first;
        characters(&current) == characters(result)
            || matches!(goal, Goal::Factor) && Side::of(&current).less(&Side::of(result)).is_empty()
    };
    while !is_reached(&derivation) {
        let claim = WrittenRelation::new(&line(&derivation), Vec::new());
        let Some(moves) =
            goal.rules().iter().find_map(|rule| rule(&claim, &context).filter(|rewrites| derivation.takes(rewrites)))
        else {
            break;
        };
        for step in moves {
            // A later move would go past the result.
            if !is_reached(&derivation) {
                derivation.write(step, None);
            }
        }
        context.check()?;
    }
    let [closing, idle] = goal.titles(&line(&derivation).first);
    if derivation.steps.is_empty() && line(&derivation).to_string() == result.to_string() {
        derivation.write(Rewrite::remark(idle), None);
    } else if !is_reached(&derivation) || derivation.steps.is_empty() {
        derivation
            .write(giving(if is_reached(&derivation) { "Write it in the usual order" } else { closing }, result), None);
    }
    if let Some(step) = derivation.last_rewriting() {
        let is_short = result.to_string().len() <= MAX_LENGTH;
        (step.statement, step.role) =
            (Some(Logic::Leaf(result.clone().into())), if is_short { Role::Answer } else { Role::Unshown });
    }
    context.check().map(|()| derivation.steps)
}

/// Two equal expressions have the same if they differ only in their order.
fn characters(tree: &Tree) -> Vec<char> {
    let mut all: Vec<char> = tree.to_string().chars().filter(|c| !" +-".contains(*c)).collect();
    all.sort_unstable();
    all
}

fn staged(stages: Stages) -> Moves {
    let step = |(step, side): (Rewrite, Option<_>)| Rewrite {
        result: side.and_then(|result| giving("", &result).result),
        ..step
    };
    Some(stages.into_iter().map(step).collect())
}

fn factor_sum(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    staged(factoring::of_sum(&claim.sides[0], context.scope.unknown(), context)?)
}

fn factor_further(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    staged(factoring::within(claim.sides[0].only()?, |part, _| part.is_bracket(), context.scope.unknown(), context)?)
}

/// A product of variables is left as it is, since that may be its simplest form.
fn open_sum(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let has_bracket_below = claim.terms().any(|term| term.divides_by(Part::is_bracket));
    (claim.sides[0].len() > 1 || !claim.sides[0].has_variables() && !has_bracket_below)
        .then(|| multiply_out(claim, context))?
}
