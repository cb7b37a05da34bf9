//! The quadratic formula, with the discriminant first.

use crate::answer::Line;
use crate::expr::Layout;
use crate::steps::rewrite::{Moves, Rewrite, Statement, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation, root};
use crate::syntax::{Formula, Node, Relation, Sign, Tree};
use std::cmp::Ordering;

/// `Delta = b^2 - 4*a*c = value`, with the numbers put in.
pub(in crate::steps) fn discriminant([a, b, c]: &[Side; 3], context: &RuleContext) -> Option<(Formula, Side)> {
    let factors = [Tree::number(4), a.tree(), c.tree()].into_iter().filter(|factor| factor.to_string() != "1");
    let terms = [(b, Sign::Plus, b.tree().power(2)), (c, Sign::Minus, Tree::fraction(factors.collect(), Vec::new()))];
    let put_in = Tree::sum(
        terms
            .into_iter()
            .filter(|(coefficient, ..)| !coefficient.is_empty())
            .map(|(_, sign, term)| (sign, term))
            .collect(),
    );
    let value = context.in_unit(&Layout::polynomial(&context.value(&put_in)?.opened()));
    let mut sides = vec![put_in, value.clone()];
    sides.dedup_by_key(|side| side.to_string());
    let name = Formula::from(Tree::name(context.free_name(&["Delta", "Delta_"])?));
    Some((sides.into_iter().fold(name, |chain, side| chain.then(Relation::Equal, side)), Side::of(&value)))
}

pub(super) fn formula(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    claim.against_zero().filter(|_| claim.is_equation() && claim.is_polynomial() && claim.degree() == 2)?;
    let coefficients = [2, 1, 0].map(|degree| claim.coefficient(degree));
    let [a, b, _] = &coefficients;
    // The general quadratic is no case for the formula, but its derivation.
    let is_variable = |side: &Side| side.as_part().is_some_and(|part| matches!(part.tree().node, Node::Name(_)));
    if !context.is_real && coefficients[1..].iter().all(is_variable)
        || context.are_equal(&a.tree(), &Tree::number(0))?
    {
        return None;
    }
    let (shown, delta) = discriminant(&coefficients, context)?;
    let (sign, mut first) = (context.sign(&delta.tree()), Rewrite::remark("Find the discriminant"));
    first.values.push((shown.first.to_string(), delta.tree()));
    first.lines.push(Line::Formula(shown, None));
    let surd = match sign {
        Some(Ordering::Less) if context.is_real => {
            return Some(vec![
                first,
                Rewrite::new("It is negative, so no real number is a solution", Statement::truth(false)),
            ]);
        }
        Some(Ordering::Less) => {
            Term::from(Part::from(Tree::from(Node::I))).beside(&Term::of(&root(delta.negated().tree(), 2)))
        }
        Some(Ordering::Equal) => 0.into(),
        Some(Ordering::Greater) | None => Term::of(&root(delta.tree(), 2)),
    };
    let below = a.times(&2.into()).as_term();
    let value = |sign: i64| {
        let above = b.negated().then(&surd.scaled(sign).into());
        related(&Tree::name(claim.x()), Relation::Equal, &Tree::fraction(vec![above.tree()], vec![below.tree()]))
    };
    let mut step = Rewrite::new("Use the quadratic formula", Statement::any([value(-1), value(1)]));
    if a.has_variables() && context.sign(&a.tree()).is_none() {
        step = step.titled(say!("Use the quadratic formula, where {} is not 0", a));
    }
    Some(vec![first, step])
}
