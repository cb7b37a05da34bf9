//! Linear programmes.

use super::found::{Minimum, as_tuples};
use super::reduced::Reduced;
use crate::cad::Comparison;
use crate::decide::Conjunction;
use crate::error::Result;
use crate::expr::{Atom, Expr};
use crate::number::{Context, Number};
use crate::simplex::{Affine, Outcome, affine, inner_point, minimize};
use crate::solve::{Chain, Family, Solution, Tuples};
use crate::syntax::{Logic, Relation};

/// A face in no more dimensions gets the tidy description of a decomposition.
const MAX_TIDY_DIMENSION: usize = 2;

/// `None` unless all is linear, with rational coefficients.
pub(super) fn minimum(f: &Expr, given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<Option<Minimum>> {
    let Some((objective, mut rows)) = affine(f, unknowns).zip(given.as_linear(unknowns)) else { return Ok(None) };
    let is_strict = |relation: Relation| matches!(relation, Relation::Less | Relation::Greater);
    let has_strict = rows.iter().any(|(_, relation)| is_strict(*relation));
    if has_strict && inner_point(&rows, unknowns.len(), context.budget)?.is_err() {
        return Ok(Some(Minimum::Infeasible));
    }
    let vertex = match minimize(&objective, &rows, context.budget)? {
        Outcome::Infeasible => return Ok(Some(Minimum::Infeasible)),
        Outcome::Unbounded => return Ok(Some(Minimum::Unbounded)),
        Outcome::Least(vertex) => vertex,
    };
    let found = |places| Ok(Some(Minimum::At(Number::formula(vertex.value.clone().into()), places)));
    let single =
        |point: &[rug::Rational]| Tuples::of(vec![Solution::at(point.iter().cloned().map(Expr::from))], Vec::new());
    if vertex.is_unique && !has_strict {
        return found(single(&vertex.point));
    }
    // Inequalities become equations until all the others can be strict together.
    let mut tight = vertex.tight.clone();
    loop {
        for index in tight {
            if is_strict(rows[index].1) {
                return found(Tuples::of(Vec::new(), Vec::new()));
            }
            rows[index].1 = Relation::Equal;
        }
        let strict = |(row, relation): &(Affine, Relation)| match relation {
            Relation::LessOrEqual => (row.clone(), Relation::Less),
            Relation::GreaterOrEqual => (row.clone(), Relation::Greater),
            other => (row.clone(), *other),
        };
        match inner_point(&rows.iter().map(strict).collect::<Vec<_>>(), unknowns.len(), context.budget)? {
            Ok(_) => break,
            Err(blamed) if blamed.is_empty() => return Err(crate::error::Error::internal("an optimal face is empty")),
            Err(blamed) => tight = blamed,
        }
    }
    found(face(&rows, unknowns, context)?)
}

/// The points that meet the rows, whose inequalities can all be strict together.
fn face(rows: &[(Affine, Relation)], unknowns: &[Atom], context: &Context) -> Result<Tuples> {
    let coordinates = || unknowns.iter().map(|unknown| unknown.pow(1)).chain([1.into()]);
    let comparison = |(row, relation): &(Affine, Relation)| Comparison {
        expr: coordinates().zip(row).filter(|(_, c)| !c.is_zero()).map(|(x, c)| x.scaled(c)).sum(),
        relation: *relation,
    };
    let given = Conjunction::new(&rows.iter().map(comparison).collect::<Vec<_>>(), context)?;
    let reduced = given.map(|given| Reduced::new(&Expr::ZERO, &given, unknowns, context)).transpose()?.flatten();
    let reduced = reduced.ok_or_else(|| crate::error::Error::internal("an optimal face is empty"))?;
    let places = if reduced.free.len() <= MAX_TIDY_DIMENSION {
        as_tuples(&reduced.given.formula(), &reduced.free, context)?
    } else {
        let chain =
            |Comparison { expr, relation }| Logic::Leaf(Chain { first: expr, rest: vec![(relation, Expr::ZERO)] });
        let condition = Some(Logic::all(reduced.given.comparisons().into_iter().map(chain)));
        Tuples::of(Vec::new(), vec![Family { free: reduced.free.clone(), condition, ..Family::default() }])
    };
    reduced.in_all_unknowns(places, context)
}
