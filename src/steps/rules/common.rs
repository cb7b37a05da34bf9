//! The least common denominator of some terms.

use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term};
use rug::{Integer, Rational};

/// The denominator, and each term times it. Only the parts that `count` are cleared, and numbers.
pub(in crate::steps) fn common_denominator(
    sides: &[Side],
    counts: impl Fn(&Part) -> bool,
    x: &str,
    context: &RuleContext,
) -> (Term, Vec<Side>) {
    let mut known: Vec<Part> = Vec::new();
    let mut in_factors = |term: &Term| {
        let below = term.factors.iter().filter(|(part, power)| *power < 0 && counts(part));
        below.fold(term.clone(), |changed, (part, power)| match shared_form(part, &mut known, x, context) {
            Some(form) => changed
                .split(|other, times| other == part && times < 0)
                .1
                .beside(&Term::power(part, *power).with(part, &form)),
            None => changed,
        })
    };
    let sides: Vec<Side> = sides.iter().map(|side| side.map(&mut in_factors)).collect();
    let terms = || sides.iter().flat_map(|side| side.iter());
    let mut common =
        Term::from(Rational::from(terms().fold(Integer::from(1), |all, term| all.lcm(&term.denominator()))));
    for (part, power) in terms().flat_map(|term| &term.factors).filter(|(part, power)| *power < 0 && counts(part)) {
        let missing = -power - common.power_of(|other| other == part);
        common = common.times(&Term::power(part, missing.max(0)));
    }
    // What is multiplied in comes after what was written.
    let cleared = |term: &Term| {
        let (below, above) = term.split(|part, power| power < 0 && counts(part));
        above.times(&common.times(&below))
    };
    let cleared = sides.iter().map(|side| side.map(cleared)).collect();
    (common, cleared)
}

/// The bracket in factors that other denominators share; `None` where it stays as it is written.
fn shared_form(part: &Part, known: &mut Vec<Part>, x: &str, context: &RuleContext) -> Option<Term> {
    let factored = context.factored(&part.sum()?, x)?;
    let multiple_of = |first: &Part, other: &Part| {
        context.value(first.tree())?.ratio_to(&context.value(other.tree()).filter(|value| !value.is_empty())?)
    };
    let is_irreducible = matches!(&factored.factors[..], [(_, 1)]);
    let has_content = factored.number.is_integer() && factored.number.clone().abs() > 1 && !known.is_empty();
    let is_new = known.iter().all(|other| multiple_of(part, other).is_none());
    if is_irreducible && is_new && !has_content {
        known.push(part.clone());
        return None;
    }
    let mut form = factored.clone();
    for bracket in factored.parts().filter(|bracket| bracket.is_bracket()) {
        match known.iter().find_map(|other| Some(Term::from(other.clone()).scaled(multiple_of(bracket, other)?))) {
            Some(multiple) => form = form.with(bracket, &multiple),
            None => known.push(bracket.clone()),
        }
    }
    Some(form)
}
