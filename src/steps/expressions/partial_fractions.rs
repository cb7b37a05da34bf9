//! Long division, and partial fractions by comparing coefficients.

use super::line::giving;
use crate::answer::{Line, Table};
use crate::steps::rewrite::{Moves, Rewrite, Said, listed, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Part, Side, Term, WrittenRelation};
use crate::syntax::{Formula, Tree};
use rug::Rational;

const LETTERS: [&str; 6] = ["A", "B", "C", "D", "E", "F"];
const MAX_DEGREE: i64 = 8;

fn degree(side: &Side) -> i64 {
    side.iter().map(|term| term.power_of(|_| true)).fold(-1, i64::max)
}

fn opened(term: &Term) -> Side {
    Side::from(term.clone()).expanded(&|_| true).descending(|_| true)
}

/// The numerator and the denominator of a quotient of polynomials in the unknown with rational coefficients.
fn quotient_of(term: &Term, context: &RuleContext) -> Option<[Side; 2]> {
    let (below, above) = term.split(|_, power| power < 0);
    let sides = [opened(&above), opened(&below.pow(-1))];
    let is_plain = |(part, power): &(Part, i64)| part.is(context.scope.unknown()) && *power > 0;
    let fits = |side: &Side| side.iter().flat_map(|term| &term.factors).all(is_plain) && degree(side) <= MAX_DEGREE;
    (sides.iter().all(fits) && degree(&sides[1]) > 0 && !sides[0].is_empty()).then_some(sides)
}

pub(super) fn long_division(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let term = claim.sides[0].only()?;
    let [mut left, divisor] = quotient_of(term, context).filter(|[above, below]| degree(above) >= degree(below))?;
    let (mut quotient, mut rows) = (Vec::new(), Vec::new());
    while degree(&left) >= degree(&divisor) {
        let next = left[0].over(&divisor[0]);
        let taken = divisor.times(&next);
        left = left.less(&taken).descending(|_| true);
        rows.push(vec![next.said(), taken.said(), left.said()]);
        quotient.push(next);
    }
    let table = Table { header: vec!["quotient".into(), "subtract".into(), "left".into()], rows };
    let (below, is_negative) = (term.split(|_, power| power < 0).0, left.first().is_some_and(|first| first.number < 0));
    let rest = if is_negative { left.negated().as_term().scaled(-1) } else { left.as_term() }.beside(&below);
    let title = say!("Divide by {}, each time by the leading terms", divisor);
    giving("Long division", &Side::from_iter(quotient.into_iter().chain([rest])))
        .titled(title)
        .showing(Line::Table(table))
        .alone()
}

/// Splits the last term, if it is the only fraction and a proper one.
pub(super) fn split(claim: &WrittenRelation, context: &RuleContext) -> Moves {
    let (last, whole) =
        claim.sides[0].split_last().filter(|(_, whole)| !whole.iter().any(|term| term.divides_by(|_| true)))?;
    let [above, below] = quotient_of(last, context).filter(|[above, below]| degree(above) < degree(below))?;
    let x = context.scope.unknown();
    let factored = context.factored(&below, x)?;
    let (product, number) = factored.split(|_, _| true);
    let above = above.times(&number.pow(-1));
    // Each unknown number has a letter, a power of the unknown beside it, and a denominator.
    let mut slots: Vec<(Term, Term)> = Vec::new();
    for (part, power) in &product.factors {
        for times in 1..=*power {
            let powers = (0..degree(&Side::of(part.tree()))).rev();
            let monomials = powers.map(|power| Term::power(&Tree::name(x).into(), power).times(&1.into()));
            slots.extend(monomials.map(|monomial| (monomial, Term::power(part, times))));
        }
    }
    let letters: Vec<Term> = LETTERS
        .get(..slots.len())?
        .iter()
        .map(|name| Some(Term::of(&Tree::name(context.free_name(&[name])?))))
        .collect::<Option<_>>()?;
    let groups = |numbers: &[Term]| -> Vec<(Side, Term)> {
        let each: Vec<_> = slots
            .iter()
            .zip(numbers)
            .map(|((monomial, below), number)| (number.clone().beside(monomial), below))
            .collect();
        let runs = each.chunk_by(|a, b| a.1.key() == b.1.key());
        runs.map(|run| (run.iter().map(|(term, _)| term.clone()).collect(), run[0].1.clone())).collect()
    };
    let fractions = |numbers: &[Term]| -> Side {
        groups(numbers).iter().map(|(above, below)| above.as_term().beside(&below.pow(-1))).collect()
    };
    (groups(&letters).len() > 1).then_some(())?;

    let columns: Vec<Side> =
        slots.iter().map(|(monomial, below)| opened(&product.over(below).times(monomial))).collect();
    let at = |side: &Side, power: usize| -> Rational {
        side.iter().filter(|term| term.power_of(|_| true) == power as i64).map(|term| term.number.clone()).sum()
    };
    let rows: Vec<Vec<Rational>> = (0..slots.len())
        .rev()
        .map(|power| columns.iter().chain([&above]).map(|side| at(side, power)).collect())
        .collect();
    let equation = |row: &Vec<Rational>| -> Formula {
        let left: Side = letters.iter().zip(row).map(|(letter, number)| letter.scaled(number.clone())).collect();
        left.tree().equals(Term::from(row[letters.len()].clone()).tree())
    };
    let values: Vec<Term> = solved(rows.clone())?.into_iter().map(Term::from).collect();
    let cleared: Side =
        groups(&letters).iter().map(|(above, below)| above.as_term().beside(&product.over(below))).collect();
    let (whole, proper) = (Side::from_iter(whole.iter().cloned()), above.as_term().beside(&product.pow(-1)));
    let is_factored = last.split(|_, power| power < 0).0.key() == product.pow(-1).key();
    let first = (!is_factored).then(|| giving("Factor the denominator", &whole.then(&proper.clone().into())));
    let steps = [
        Rewrite::remark("Give each factor a fraction with an unknown numerator")
            .saying(proper.tree().equals(fractions(&letters).tree()).said()),
        Rewrite::remark("Multiply by the denominator").saying(above.tree().equals(cleared.tree()).said()),
        Rewrite::remark("Compare the coefficients").saying(listed(rows.iter().map(|row| equation(row).said()))),
        giving("Solve these equations, and put in the numbers", &whole.then(&fractions(&values))).saying(listed(
            letters.iter().zip(&values).map(|(letter, value)| letter.tree().equals(value.tree()).said()),
        )),
    ];
    Some(first.into_iter().chain(steps).collect())
}

/// Gauss and Jordan's elimination on a square system, whose rows end in their right sides.
fn solved(mut rows: Vec<Vec<Rational>>) -> Option<Vec<Rational>> {
    for column in 0..rows.len() {
        let pivot = (column..rows.len()).find(|&row| rows[row][column] != 0)?;
        rows.swap(column, pivot);
        let unit: Vec<Rational> =
            rows[column].iter().map(|entry| Rational::from(entry / &rows[column][column])).collect();
        for row in &mut rows {
            let multiple = row[column].clone();
            row.iter_mut().zip(&unit).for_each(|(entry, other)| *entry -= multiple.clone() * other);
        }
        rows[column] = unit;
    }
    rows.into_iter().map(|mut row| row.pop()).collect()
}
