//! Adding and cancelling fractions.

use super::line::giving;
use crate::steps::rewrite::{Moves, Said, listed, related, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::rules::{common_denominator, isolate};
use crate::steps::written::{Part, Side, Term, WrittenRelation, has_variables};
use crate::syntax::{Formula, Prose, Relation, Sign, Tree};
use rug::{Integer, Rational};

fn has_variables_below(term: &Term) -> bool {
    term.divides_by(|part| has_variables(part.tree()))
}

/// A sum of fractions with different denominators.
pub(super) fn of_numbers(claim: &WrittenRelation, _: &RuleContext) -> Moves {
    let side = Some(&claim.sides[0]).filter(|side| side.len() > 1 && side.iter().all(|term| !term.is_decimal))?;
    let (sum, below) =
        (side.as_number()?, side.iter().fold(Integer::from(1), |all, term| all.lcm(&term.denominator())));
    let over = |number: &Rational| {
        let above = Tree::number(Rational::from(number * &below).abs());
        (if *number < 0 { Sign::Minus } else { Sign::Plus }, Tree::fraction(vec![above], vec![Tree::number(&below)]))
    };
    (below > 1 && sum != 0).then(|| {
        let alike = giving("Use one denominator", &Tree::sum(side.iter().map(|term| over(&term.number)).collect()));
        vec![
            alike.titled(say!("Write them over the common denominator {}", Tree::number(&below))),
            giving("Combine the numerators", &Tree::sum(vec![over(&sum)])),
            giving("Cancel", &sum).titled(say!("Cancel {}", Tree::number(below.clone() / sum.denom()))),
        ]
    })
}

/// The sum as one fraction, before and after its numerator is simplified.
fn as_one(side: &Side, context: &RuleContext) -> (Term, [Term; 2]) {
    let (common, above) = common_denominator(std::slice::from_ref(side), |_| true, context.scope.unknown(), context);
    let simple = above[0].expanded(&|_| true).descending(|part| has_variables(part.tree()));
    (common.clone(), [&above[0], &simple].map(|side| side.as_term().beside(&common.pow(-1))))
}

pub(super) fn join(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let side = Some(&claim.sides[0]).filter(|side| side.len() > 1 && side.iter().any(has_variables_below))?;
    let (common, [first, second]) = as_one(side, context);
    let title = say!("Write it over the common denominator {}", common);
    Some(vec![giving("Write it as one fraction", &first).titled(title), giving("Simplify the numerator", &second)])
}

/// Within a fraction: sums of fractions, brackets, and a fraction below the line.
pub(super) fn inner(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let term = claim.sides[0].only().filter(|term| term.divides_by(|_| true))?;
    let changed = |change: &dyn Fn(&Side) -> Option<Tree>| {
        Some(term.with_each(|part| Some(Term::of(&change(&part.sum()?)?))))
            .filter(|changed| changed.key() != term.key())
    };
    if let Some(result) = changed(&|sum| sum.iter().any(has_variables_below).then(|| as_one(sum, context).1[1].tree()))
    {
        return giving("Write each sum of fractions as one", &result).alone();
    }
    let is_zero = |sum: &Side| sum.expanded(&|_| true).is_empty();
    let is_open = |sum: &Side| sum.multiplied_out(|_| true).is_some() || sum.collected().len() < sum.len();
    if let Some(result) = changed(&|sum| (is_open(sum) && !is_zero(sum)).then(|| sum.expanded(&|_| true).tree())) {
        return giving("Multiply out and collect", &result).alone();
    }
    let (part, power) =
        term.factors.iter().find(|(part, power)| *power < 0 && part.is_bracket() && part.sum().is_none())?;
    let turned = Term::of(part.tree()).pow(i32::try_from(*power).ok()?);
    giving("Multiply by the reciprocal", &term.split(|other, _| other == part).1.beside(&turned)).alone()
}

pub(super) fn cancel(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let term = claim.sides[0].only().filter(|term| has_variables_below(term))?;
    let factored = term.with_each(|part| context.factored(&part.sum()?, context.scope.unknown()));
    let (below, above) = factored.split(|_, power| power < 0);
    let shared = |(part, power): &(Part, i64)| {
        Some((part.clone(), above.power_of(|other| other == part).min(-power))).filter(|(_, times)| *times > 0)
    };
    let common = Term { factors: below.factors.iter().filter_map(shared).collect(), ..1.into() };
    let result = factored.times(&1.into());
    let hidden: Vec<_> = common
        .parts()
        .filter(|part| result.power_of(|other| other == *part) >= 0)
        .map(|part| not_zero(part, context))
        .collect();
    let title =
        if hidden.is_empty() { say!("Cancel {}", common) } else { say!("Cancel {}, so {}", common, listed(hidden)) };
    let first = (factored.key() != term.key()).then(|| giving("Factor above and below", &factored));
    (!common.is_one()).then(|| first.into_iter().chain([giving("Cancel", &result).titled(title)]).collect())
}

fn not_zero(part: &Part, context: &RuleContext) -> Prose {
    let claim = WrittenRelation::new(
        &Formula::from(part.tree().clone()).then(Relation::NotEqual, Tree::number(0)),
        vec![context.scope.unknown().to_owned()],
    );
    let is_linear = claim.is_polynomial() && claim.degree() == 1 && claim.coefficient(1).as_number().is_some();
    let solved = is_linear.then(|| isolate(&claim, context)).flatten();
    solved.map_or_else(|| related(part, Relation::NotEqual, &0).said(), |condition| condition.said())
}
