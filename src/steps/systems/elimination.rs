//! Adding multiples of equations, so that a term drops out.

use super::rows::{as_typed, called, mentions, tangled};
use crate::options::Method;
use crate::steps::rewrite::{Moves, Rewrite, Statement, listed, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::written::{Side, Term, WrittenRelation};
use crate::syntax::Logic;
use rug::Rational;

pub(super) fn eliminate(rows: &[WrittenRelation], context: &RuleContext) -> Moves {
    let indices =
        Some(tangled(rows)).filter(|all| all.len() > 1 && all.iter().all(|&index| rows[index].is_polynomial()))?;
    let mut lined_up = rows.to_vec();
    for &index in indices.iter() {
        lined_up[index] = in_columns(&rows[index], context);
    }
    let moves = if let [first, second] = indices[..] {
        of_two(&lined_up, [first, second], context)
    } else {
        by_gauss(&lined_up, &indices, context)
    }?;
    let first = Rewrite::new("Line up the unknowns on the left", Logic::all(as_typed(&lined_up)));
    Some([first].into_iter().chain(moves).map(|step| Rewrite { method: Some(Method::Elimination), ..step }).collect())
}

fn in_columns(row: &WrittenRelation, context: &RuleContext) -> WrittenRelation {
    let all = row.sides[0].less(&row.sides[1]);
    let mut left: Vec<Term> = all.filter(|term| row.varies(term)).to_vec();
    let powers = |term: &Term| {
        context.scope.unknowns().iter().map(|name| -term.power_of(|part| part.is(name))).collect::<Vec<_>>()
    };
    left.sort_by_cached_key(|term| (powers(term).iter().sum::<i64>(), powers(term)));
    let row = row.with_sides([left.into_iter().collect(), all.filter(|term| !row.varies(term)).negated()]);
    WrittenRelation { typed: row.formula(), ..row }
}

/// The coefficient of the term with the same unknowns as this one, if that is a number other than 0.
fn coefficient(row: &WrittenRelation, like: &Term) -> Option<Rational> {
    let terms = row.sides[0].filter(|term| row.split(term).0.key() == like.key());
    terms.map(|term| row.split(term).1).as_number().filter(|number| *number != 0)
}

/// The least whole multipliers that make two coefficients equal in size.
fn multipliers(a: &Rational, b: &Rational) -> [Rational; 2] {
    let (above, below) = Rational::from(b / a).abs().into_numer_denom();
    [above.into(), below.into()]
}

fn scaled(row: &WrittenRelation, factor: &Rational) -> WrittenRelation {
    row.map(|side| side.map(|term| term.scaled(factor.clone())))
}

fn sum(first: &WrittenRelation, second: &WrittenRelation, context: &RuleContext) -> WrittenRelation {
    let sides = [0, 1].map(|side| first.sides[side].then(&second.sides[side])).into();
    in_columns(&WrittenRelation { sides, unknowns: context.scope.unknowns().to_vec(), ..first.clone() }, context)
}

fn of_two(rows: &[WrittenRelation], [first, second]: [usize; 2], context: &RuleContext) -> Moves {
    let (ours, theirs) = (&rows[first], &rows[second]);
    let plan = |like: Term| {
        let (a, b) = (coefficient(ours, &like)?, coefficient(theirs, &like)?);
        let ([p, q], adds) = (multipliers(&a, &b), a.cmp0() != b.cmp0());
        let pair = [scaled(ours, &p), scaled(theirs, &q)];
        let result = sum(&pair[0], &scaled(&pair[1], &if adds { 1 } else { -1 }.into()), context);
        let is_simpler = like.parts().any(|part| !mentions(&result, part.text()))
            || result.degree() < ours.degree().min(theirs.degree());
        is_simpler.then_some((
            (usize::from(p != 1) + usize::from(q != 1), !adds, Rational::from(&p + &q)),
            [p, q],
            adds,
            pair,
            result,
        ))
    };
    let (_, factors, adds, pair, mut result) =
        ours.varying().filter_map(|term| plan(ours.split(term).0)).min_by(|a, b| a.0.cmp(&b.0))?;
    let mut parts = as_typed(rows);
    let [one, other] = [&pair[0], &pair[1]].map(|row| called(&row.formula()));
    [parts[first], parts[second]] = pair.clone().map(Statement::from);
    let each = [first, second].into_iter().zip(&factors).filter(|(_, factor)| **factor != 1);
    let title =
        say!("Multiply {}", listed(each.map(|(index, factor)| say!("{} by {}", called(&rows[index].typed), factor))));
    let multiply = Rewrite::new("Multiply", Logic::all(parts)).titled(title);
    if pair[0].formula().to_string() == pair[1].formula().to_string() {
        let mut parts = as_typed(rows);
        parts.remove(second);
        let title = say!("Leave out {}, which is a multiple of {}", called(&theirs.typed), called(&ours.typed));
        return Rewrite::new("Leave out a multiple", Logic::all(parts)).titled(title).alone();
    }
    let title = if adds {
        say!("Add {} and {}", one, other)
    } else if result.sides[0].first().is_some_and(|term| term.number < 0) {
        result = result.map(Side::negated);
        say!("Subtract {} from {}", one, other)
    } else {
        say!("Subtract {} from {}", other, one)
    };
    // The shorter of the two is kept as it was.
    let mut parts = as_typed(rows);
    let kept = if ours.typed.to_string().len() < theirs.typed.to_string().len() { first } else { second };
    [parts[first], parts[second]] = [result.into(), parts[kept].clone()];
    Some(vec![multiply, Rewrite::new("Add them", Logic::all(parts)).titled(title)])
}

/// One equation clears its first unknown from all the others.
fn by_gauss(rows: &[WrittenRelation], indices: &[usize], context: &RuleContext) -> Moves {
    indices.iter().all(|&index| rows[index].degree() == 1).then_some(())?;
    let like = rows[indices[0]].split(rows[indices[0]].sides[0].first()?).0;
    let having = indices
        .iter()
        .filter(|&&index| rows[index].sides[0].iter().any(|term| rows[index].split(term).0.key() == like.key()));
    let having: Vec<(usize, Rational)> =
        having.map(|&index| Some((index, coefficient(&rows[index], &like)?))).collect::<Option<_>>()?;
    let (pivot, a) = having.iter().min_by_key(|(index, coefficient)| (coefficient.clone().abs() != 1, *index))?;
    let times = |factor: &Rational, index: usize| {
        let row = called(&rows[index].typed);
        if *factor == 1 { row } else { say!("{} times {}", factor, row) }
    };
    let mut parts = as_typed(rows);
    let clear = |(index, b): &(usize, Rational)| {
        let ([p, q], adds) = (multipliers(a, b), a.cmp0() != b.cmp0());
        parts[*index] = sum(
            &scaled(&rows[*index], &q),
            &scaled(&rows[*pivot], &if adds { p.clone() } else { -p.clone() }),
            context,
        )
        .into();
        let title =
            say!(if adds { "Add {} to {}" } else { "Subtract {} from {}" }, times(&p, *pivot), times(&q, *index));
        Rewrite::new("Add a multiple", Logic::all(parts.clone())).titled(title)
    };
    Some(having.iter().filter(|(index, _)| index != pivot).map(clear).collect())
}
