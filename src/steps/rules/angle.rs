//! The angles that have a given sine, cosine or tangent.

use crate::expr::{Elementary, Expr, Layout};
use crate::steps::meeting::as_intervals;
use crate::steps::rewrite::{Moves, Rewrite, Statement, between, listed, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, call};
use crate::syntax::{Formula, Function, Node, Relation, Tree};
use std::cmp::Ordering;

/// Half a turn, and that times any integer.
fn half_turns(context: &RuleContext) -> Option<(Term, Term)> {
    let half = if context.scope.is_in_degrees { 180.into() } else { Term::of(&Node::Pi.into()) };
    let multiple = half.times(&Term::of(&Tree::name(context.integer().filter(|_| !context.is_conjoined.get())?)));
    Some((half, multiple))
}

/// The angle in the input's unit.
pub(super) fn written_angle(radians: &Expr, context: &RuleContext) -> Side {
    let angle = if context.scope.is_in_degrees { radians * Expr::pi().inverse() * 180 } else { radians.clone() };
    Side::of(&context.in_unit(&Layout::alone(&angle)))
}

fn any_integer(step: Rewrite, context: &RuleContext) -> Moves {
    step.saying(say!("Here {} is any integer.", Tree::name(context.integer()?))).widening(false).alone()
}

pub(super) fn invert(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (part, relation, right) = claim.isolated().filter(|(_, _, right)| !claim.side_varies(right))?;
    let (function, angle) = part.as_call()?;
    let (arc, name) = match function {
        Function::Sin => (Elementary::Asin, "sine"),
        Function::Cos => (Elementary::Acos, "cosine"),
        Function::Tan => (Elementary::Atan, "tangent"),
        _ => return None,
    };
    let one = Side::from(Term::from(1));
    let room = if function == Function::Tan {
        Some(Ordering::Greater)
    } else {
        context.sign(&one.less(&right.as_term().pow(2).into()).tree())
    };
    let bounded = |result| {
        Rewrite::new("It lies between -1 and 1", result)
            .titled(say!("A {} lies between {} and {}", name, -1i64, 1i64))
            .alone()
    };
    if room == Some(Ordering::Less) {
        return bounded(Statement::truth(relation.admits(context.sign(&right.tree())?.reverse())));
    }
    // At -1 or 1, every other value lies on one side.
    let inward = context.sign(&right.tree()).filter(|_| room == Some(Ordering::Equal)).map(Ordering::reverse);
    let at_the_edge = inward.map(|inward| (relation.admits(inward), relation.admits(Ordering::Equal)));
    if let Some((holds, _)) = at_the_edge.filter(|(inside, on)| inside == on) {
        return bounded(Statement::truth(holds));
    } else if at_the_edge == Some((false, true)) && !claim.is_equation() {
        return bounded(related(part, Relation::Equal, right));
    }
    let (half, multiple) = half_turns(context)?;
    if claim.is_equation() && room == Some(Ordering::Greater) && context.range.as_truth().is_none() {
        let moves = by_quadrants((function, arc, name), angle, right, context);
        if moves.is_some() {
            return moves;
        }
    }
    let radians = context.ok_or_record(arc.of(&context.value(&right.tree())?, context.solver.budget))?;
    let (first, turn) = (written_angle(&radians, context), Side::from(half.scaled(2)));
    let period = Side::from(multiple.scaled(if function == Function::Tan { 1 } else { 2 }));
    let quarter = Side::from(half.over(&2.into()));
    let second = if function == Function::Sin { Side::from(half.clone()).less(&first) } else { turn.less(&first) };
    let family = |start: &Side, period: &Side| related(angle, Relation::Equal, &start.then(period));
    if claim.is_equation() {
        // A known angle is taken within the first period.
        let is_behind = radians.as_multiple_of_pi().is_some_and(|turns| turns < 0);
        let result = match function {
            Function::Tan => family(&if is_behind { first.then(&half.into()).collected() } else { first }, &period),
            _ if right.is_empty() => family(&first, &multiple.into()),
            _ if room == Some(Ordering::Equal) => family(if is_behind { &second } else { &first }, &period),
            _ if is_behind => {
                Statement::any([family(&second, &period), family(&first.then(&turn).collected(), &period)])
            }
            _ => Statement::any([family(&first, &period), family(&second, &period)]),
        };
        return any_integer(
            Rewrite::new("Find the angles", result).titled(say!("Find the angles with this {}", name)),
            context,
        );
    }
    if at_the_edge.is_some() {
        let arc = between(&first.then(&period), Relation::Less, angle, &first.then(&turn).collected().then(&period));
        return any_integer(Rewrite::new("Take all angles but those with this value", arc), context);
    }
    let is_below =
        Some(relation.admits(Ordering::Less)).filter(|_| claim.is_ordered() && room == Some(Ordering::Greater))?;
    let less = if is_below { relation } else { relation.mirrored() };
    let (from, to) = match (function, is_below) {
        (Function::Tan, true) => ((quarter.negated(), Relation::Less), (first, less)),
        (Function::Tan, false) => ((first, less), (quarter, Relation::Less)),
        (Function::Sin, true) => ((second, less), (turn.then(&first).collected(), less)),
        (Function::Cos, false) => ((first.negated(), less), (first, less)),
        _ => ((first, less), (second, less)),
    };
    let arc =
        Formula::from(from.0.then(&period).tree()).then(from.1, angle.clone()).then(to.1, to.0.then(&period).tree());
    any_integer(Rewrite::new("Read the angles off the unit circle", Statement::Leaf(arc)), context)
}

/// Within a range: the acute angle that has this value but for its sign, and from it the angle in each quadrant.
fn by_quadrants(
    (function, arc, name): (Function, Elementary, &str),
    angle: &Tree,
    value: &Side,
    context: &RuleContext,
) -> Moves {
    let is_positive = context.sign(&value.tree()).filter(|sign| sign.is_ne() && !value.has_variables())?.is_gt();
    let size = if is_positive { value.tree() } else { value.negated().tree() };
    let reference =
        written_angle(&context.ok_or_record(arc.of(&context.value(&size)?, context.solver.budget))?, context);
    let (half, multiple) = half_turns(context)?;
    let (turn, half) = (Side::from(half.scaled(2)), Side::from(half));
    let quadrants = match (function, is_positive) {
        (Function::Sin, true) => [0, 1],
        (Function::Sin, false) => [2, 3],
        (Function::Cos, true) => [0, 3],
        (Function::Cos, false) => [1, 2],
        (_, true) => [0, 2],
        (_, false) => [1, 3],
    };
    let in_quadrant =
        [reference.clone(), half.then(&reference.negated()), half.then(&reference), turn.then(&reference.negated())];

    let x = Tree::name(context.scope.unknown());
    let outside = Statement::any([related(&x, Relation::Less, &0), related(&x, Relation::Greater, &turn)]);
    let beyond = as_intervals(&Statement::all([context.range.clone(), outside]), context.scope.unknown(), context);
    let is_within_a_turn = angle.is_same(&x) && beyond.is_some_and(|beyond| beyond.as_truth() == Some(false));
    let period = if is_within_a_turn { Side::default() } else { multiple.scaled(2).into() };

    let mut found = Formula::from(call(arc.function(), size));
    let is_known = !reference.tree().contains(|node| matches!(node, Node::Call(..)));
    let digits = || context.about(&reference.tree()).map(|digits| (Relation::About, digits));
    found.rest.extend(if is_known { Some((Relation::Equal, reference.tree())) } else { digits() });
    let first = Rewrite::remark("Find the reference angle").saying(say!("{}", found));

    let angles = quadrants.map(|index| related(angle, Relation::Equal, &in_quadrant[index].collected().then(&period)));
    let [one, other] = quadrants.map(|index| ["I", "II", "III", "IV"][index]);
    let sign = if is_positive { "positive" } else { "negative" };
    let mut second = Rewrite::new("Take the quadrants in which it has this sign", Statement::any(angles)).titled(say!(
        "The {} is {} in quadrants {} and {}",
        name,
        sign,
        one,
        other
    ));
    let sums = quadrants.map(|index| &in_quadrant[index]).into_iter().filter(|sum| sum.collected().len() < sum.len());
    let sums = listed(sums.map(|sum| say!("{}", sum.tree().equals(sum.collected().tree()))));
    if !sums.0.is_empty() {
        second = second.saying(say!("{}.", sums));
    }
    let second = if is_within_a_turn { second.widening(false).alone() } else { any_integer(second, context) };
    Some([vec![first], second?].concat())
}

/// `sin(u) = sin(v)`, and the like.
pub(super) fn equate(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (part, _, right) = claim.isolated().filter(|_| claim.is_equation())?;
    let ((function, angle), (other, theirs)) = (part.as_call()?, right.as_part().and_then(Part::as_call)?);
    let ((half, multiple), theirs) = (half_turns(context)?, Side::of(theirs));
    let (name, second) = match function {
        _ if other != function => return None,
        Function::Sin => ("Angles with the same sine are equal or supplementary", Side::from(half).less(&theirs)),
        Function::Cos => ("Angles with the same cosine are equal or opposite", theirs.negated()),
        _ => return None,
    };
    // Where the unknown would drop out, the integer would be left to solve for.
    if [&theirs, &second]
        .into_iter()
        .any(|candidate| !claim.side_varies(&Side::of(angle).less(candidate).expanded(&|_| true)))
    {
        return None;
    }
    let family = |start: &Side| related(angle, Relation::Equal, &start.then(&multiple.scaled(2).into()));
    any_integer(Rewrite::new(name, Statement::any([family(&theirs), family(&second)])), context)
}
