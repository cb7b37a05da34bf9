//! Absolute values: one that stands alone is opened, and others are taken case by case.

use super::power::{of_no_size, of_size};
use crate::expr::Expr;
use crate::isolate::{Certified, between};
use crate::steps::answer_statement::span;
use crate::steps::rewrite::{Moves, Rewrite, Statement, listed, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Term, WrittenRelation};
use crate::syntax::{Function, Relation, Tree};
use std::cmp::Ordering;
use std::ops::Bound;

fn inside(part: &Part) -> Option<&Tree> {
    part.argument_of(Function::Abs)
}

pub(super) fn open(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (part, relation, right) = claim.isolated()?;
    let (base, varies) = (inside(part)?, claim.side_varies(right));
    let bars = |term: &Term| term.parts().find(|part| claim.counts(part) && inside(part).is_some()).cloned();
    if let Some(other) = right.iter().find_map(bars) {
        let term = right
            .only()
            .filter(|only| claim.is_equation() && only.number > 0 && only.factors == [(other.clone(), 1)])?;
        let size = term.with(&other, &Term::of(inside(&other)?)).opened();
        return Rewrite::new("The insides are equal or opposite", of_size(base, relation, &size)).alone();
    }
    let sign = context.sign(&right.tree()).filter(|_| !varies);
    if let Some(bound @ (Ordering::Less | Ordering::Equal)) = sign {
        return Rewrite::new("An absolute value is never negative", of_no_size(base, relation, bound)).alone();
    }
    let title = match relation {
        Relation::Equal | Relation::About => say!("The inside is {} or {}", right, right.negated()),
        Relation::Less | Relation::LessOrEqual => say!("The inside lies between {} and {}", right.negated(), right),
        Relation::Greater => say!("The inside is below {} or above {}", right.negated(), right),
        Relation::GreaterOrEqual => say!("The inside is at most {} or at least {}", right.negated(), right),
        Relation::NotEqual => sign.map(|_| say!("The inside is neither {} nor {}", right, right.negated()))?,
    };
    let step = Rewrite::new("Open the bars", of_size(base, relation, right)).titled(title);
    if claim.is_equation() && sign.is_none() { step.widening(true) } else { step }.alone()
}

/// Replaces the absolute values by their arguments, or the negatives of those.
fn opened(claim: &WrittenRelation, bars: &[(&Part, Ordering)]) -> Statement {
    let open = |term: &Term| {
        bars.iter().fold(term.clone(), |opened, (part, sign)| match inside(part) {
            Some(tree) => opened.with(part, &Term::of(tree).scaled(if sign.is_lt() { -1 } else { 1 })),
            None => opened,
        })
    };
    claim.map(|side| side.map(open)).into()
}

pub(super) fn cases(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let bars: Vec<&Part> = claim.parts().into_iter().filter(|part| inside(part).is_some()).collect();
    let first = *bars.first()?;
    by_ranges(claim, &bars, context).or_else(|| {
        let base = inside(first)?;
        let case = |relation, sign| [related(base, relation, &0), opened(claim, &[(first, sign)])];
        let both = vec![case(Relation::Less, Ordering::Less), case(Relation::GreaterOrEqual, Ordering::Greater)];
        Rewrite::by_cases("Take cases", both).titled(say!("Take cases by the sign of {}", base)).alone()
    })
}

/// A sign table needs polynomials, so bars go before an inequality is written as one fraction.
pub(super) fn cases_in_a_fraction(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    (claim.divides() && claim.is_ordered() && claim.parts().len() > 1).then(|| cases(claim, context))?
}

/// Linear insides keep their signs between their zeros.
fn by_ranges(claim: &WrittenRelation, bars: &[&Part], context: &RuleContext) -> Moves {
    let linear = |part: &&Part| context.polynomial(inside(part)?, claim.x()).filter(|f| f.len() == 2);
    let insides: Vec<_> = bars.iter().map(linear).collect::<Option<_>>()?;
    let (zeros, x, budget) = (context.real_zeros(&insides)?, Tree::name(claim.x()), context.solver.budget);
    let mut cases = Vec::new();
    for index in 0..=zeros.len() {
        let (low, high) = (index.checked_sub(1).map(|before| &zeros[before]), zeros.get(index));
        let [from, to] = [low, high].map(|end| end.map(|(zero, _)| &zero.number as &dyn Certified));
        let point = Expr::from(context.ok_or_record(between(from, to, budget))?);
        let signs =
            insides.iter().map(|f| context.ok_or_record(point.put_into(f).sign(budget))).collect::<Option<Vec<_>>>()?;
        let from = low.map_or(Bound::Unbounded, |(_, tree)| Bound::Included(tree.clone()));
        let range = span(&x, (from, high.map_or(Bound::Unbounded, |(_, tree)| Bound::Excluded(tree.clone()))));
        cases.push([range, opened(claim, &bars.iter().copied().zip(signs).collect::<Vec<_>>())]);
    }
    let template = if zeros.len() > 1 {
        "Take cases, since an inside changes its sign at each of {}"
    } else {
        "Take cases, since the inside changes its sign at {}"
    };
    let indices = listed(zeros.iter().map(|(_, value)| say!("{}", value)));
    Rewrite::by_cases("Take cases", cases).titled(say!(template, indices)).alone()
}
