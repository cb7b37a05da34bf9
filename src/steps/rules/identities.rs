//! The identities that leave one function of one angle.

use super::angle::written_angle;
use crate::expr::{Expr, Layout};
use crate::steps::rewrite::{Moves, Rewrite, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, call, power};
use crate::syntax::{Function, Sign, Tree};

fn of(function: Function, angle: &Tree) -> Term {
    Term::of(&call(function, angle.clone()))
}

fn sum(terms: impl IntoIterator<Item = Term>) -> Term {
    Side::from_iter(terms).as_term()
}

/// Replaces each `power`-th power of the part by `value`.
fn using(claim: &WrittenRelation, part: &Part, power: i64, value: &Term) -> Moves {
    let lowered = |term: &Term| {
        let factors = term
            .factors
            .iter()
            .map(|(other, times)| (other.clone(), if other == part { times / power } else { *times }));
        Term { factors: factors.collect(), ..term.clone() }.with(part, value)
    };
    let title = say!("Use {}", Term::power(part, power).tree().equals(value.tree()));
    Rewrite::new("Use an identity", claim.map(|side| side.map(lowered))).titled(title).widening(false).alone()
}

pub(super) fn rewrite(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let parts = claim.parts();
    let each = |rule: fn(&WrittenRelation, &Part, &RuleContext) -> Moves| {
        parts.iter().find_map(|part| rule(claim, part, context))
    };
    each(pythagoras)
        .or_else(|| each(by_definition))
        .or_else(|| each(double_angle))
        .or_else(|| sine_and_cosine(claim, context))
}

fn by_definition(claim: &WrittenRelation, part: &Part, _: &RuleContext) -> Moves {
    let (function, angle) = part.as_call()?;
    let (sin, cos) = (of(Function::Sin, angle), of(Function::Cos, angle));
    let halves = |sign: i64| {
        let [rising, falling] =
            [1, -1].map(|direction| Term::of(&power(None, Term::of(angle).scaled(direction).opened().tree())));
        sum([rising, falling.scaled(sign)]).over(&2.into())
    };
    let value = match function {
        Function::Sec => cos.pow(-1),
        Function::Csc => sin.pow(-1),
        Function::Cot => cos.over(&sin),
        Function::Tan if claim.parts().len() > 1 => sin.over(&cos),
        Function::Sinh => halves(-1),
        Function::Cosh => halves(1),
        Function::Tanh => halves(-1).over(&halves(1)),
        _ => return None,
    };
    using(claim, part, 1, &value)
}

fn double_angle(claim: &WrittenRelation, part: &Part, context: &RuleContext) -> Moves {
    let (function, angle) = part.as_call()?;
    let is_half = |tree: &Tree| context.are_equal(&Term::of(tree).scaled(2).tree(), angle) == Some(true);
    let parts = claim.parts();
    let (other, half) = parts
        .iter()
        .filter_map(|candidate| candidate.as_call())
        .find(|(called, half)| called.is_circular() && is_half(half))?;
    let (sin, cos) = (of(Function::Sin, half), of(Function::Cos, half));
    let value = match (function, other) {
        (Function::Sin, _) => sin.times(&cos).scaled(2),
        (Function::Cos, Function::Sin) => sum([1.into(), sin.pow(2).scaled(-2)]),
        (Function::Cos, _) => sum([cos.pow(2).scaled(2), (-1).into()]),
        _ => return None,
    };
    using(claim, part, 1, &value)
}

/// The square of the first function is a number plus a multiple of the square of the second.
const SQUARES: [(Function, i64, i64, Function); 6] = [
    (Function::Sin, 1, -1, Function::Cos),
    (Function::Cos, 1, -1, Function::Sin),
    (Function::Sec, 1, 1, Function::Tan),
    (Function::Tan, -1, 1, Function::Sec),
    (Function::Csc, 1, 1, Function::Cot),
    (Function::Cot, -1, 1, Function::Csc),
];

fn pythagoras(claim: &WrittenRelation, part: &Part, _: &RuleContext) -> Moves {
    let (function, angle) = part.as_call()?;
    let (_, number, multiple, other) = SQUARES.into_iter().find(|(from, ..)| *from == function)?;
    let other = of(other, angle);
    let is_even = claim.terms().flat_map(|term| &term.factors).all(|(other, power)| other != part || power % 2 == 0);
    let has_only_both = claim.parts().contains(&other.as_part()?) && claim.parts().len() == 2;
    let square = Side::from_iter([number.into(), other.pow(2).scaled(multiple)]);
    let square = if number < 0 { square.in_good_order() } else { square };
    (is_even && has_only_both).then(|| using(claim, part, 2, &square.as_term()))?
}

/// Terms of one degree in both give a tangent, and `a sin + b cos` is one shifted sine.
fn sine_and_cosine(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (left, _, right) = claim.pair()?;
    let angle = claim.parts().into_iter().find_map(|part| part.argument_of(Function::Sin))?;
    let (sin, cos, all) = (of(Function::Sin, angle), of(Function::Cos, angle), left.less(right));
    claim.parts().contains(&cos.as_part()?).then_some(()).filter(|()| claim.parts().len() == 2)?;
    let degree = i32::try_from(claim.degree()).ok()?;
    let coefficient =
        |wanted: &Term| all.filter(|term| claim.split(term).0.key() == wanted.key()).map(|term| claim.split(term).1);
    let is_even = all.iter().all(|term| term.power_of(|part| claim.counts(part)) == claim.degree());
    if is_even
        && claim.is_equation()
        && context.sign(&coefficient(&sin.pow(degree)).tree()).is_some_and(|sign| sign.is_ne())
    {
        let (sine, tangent) = (sin.as_part()?, of(Function::Tan, angle).times(&cos));
        let result = claim.map(|side| side.map(|term| term.with(sine, &tangent).over(&cos.pow(degree))));
        let title = say!("Divide by {}, which is not 0 at a solution", cos.pow(degree));
        return Rewrite::new("Divide by the cosine", result).titled(title).widening(false).alone();
    }
    let [a, b] = [&sin, &cos].map(|function| {
        Some(coefficient(function))
            .filter(|side| !side.has_variables() && degree == 1)
            .and_then(|side| context.value(&side.tree()))
    });
    let (a, b, budget) = (a.filter(|value| !value.is_empty())?, b?, context.solver.budget);
    let size: Expr =
        context.ok_or_record((&a * &a + &b * &b).root(2, budget))? * context.ok_or_record(a.real_sign(budget))? as i64;
    let (slope, [first, second]) = (&b * a.inverse(), [&a, &b].map(|value| context.in_unit(&Layout::alone(value))));
    let shift = context.ok_or_record(slope.atan(budget))?;
    let squares = Tree::sum(vec![(Sign::Plus, first.power(2)), (Sign::Plus, second.power(2))]);
    let amplitude = call(Function::Sqrt, squares);
    let amplitude = amplitude.clone().equals(context.worked_out(&amplitude)?);
    let slope = context.in_unit(&Layout::alone(&slope));
    let wave = Term::of(&context.in_unit(&Layout::alone(&size)))
        .times(&of(Function::Sin, &Side::of(angle).then(&written_angle(&shift, context)).tree()));
    let title = say!("Write {} as one sine", all.filter(|term| claim.varies(term)));
    Rewrite::new(
        "Write it as one sine",
        claim.with_sides([wave.into(), all.filter(|term| !claim.varies(term)).negated()]),
    )
    .titled(title)
    .saying(say!("Its amplitude is {}, and its shift has the tangent {}.", amplitude, slope))
    .alone()
}
