//! Solving one equation for an unknown, and putting that into the others.

use super::rows::{as_typed, called, defined, mentions, tangled};
use crate::options::Method;
use crate::steps::joined::claim_of;
use crate::steps::rewrite::{Moves, Rewrite, Statement, listed, say};
use crate::steps::rule_context::RuleContext;
use crate::steps::rules;
use crate::steps::written::{WrittenRelation, without_trivia};
use crate::syntax::{Logic, Tree};

/// The first row that is `wanted` and gives an unknown that one of the `targets` has, and the rows that have it.
fn source(
    rows: &[WrittenRelation],
    targets: &[usize],
    wanted: impl Fn(&WrittenRelation) -> bool,
) -> Option<(usize, Vec<usize>)> {
    (0..rows.len()).filter(|&index| wanted(&rows[index])).find_map(|index| {
        let (name, _) = defined(&rows[index])?;
        let others: Vec<usize> =
            targets.iter().copied().filter(|&target| target != index && mentions(&rows[target], name)).collect();
        (!others.is_empty()).then_some((index, others))
    })
}

fn with_value(rows: &[WrittenRelation], (index, others): &(usize, Vec<usize>)) -> Option<Vec<Statement>> {
    let ((name, value), mut parts) = (defined(&rows[*index])?, as_typed(rows));
    for &other in others {
        parts[other] = Logic::Leaf(
            rows[other].typed.with_names(&|other| (other == name).then(|| value.clone())).map(without_trivia),
        );
    }
    Some(parts)
}

fn put(rows: &[WrittenRelation], found: &(usize, Vec<usize>)) -> Moves {
    let title =
        say!("Put {} into {}", rows[found.0].typed, listed(found.1.iter().map(|&index| called(&rows[index].typed))));
    let step = Rewrite::new("Put it into the others", Logic::all(with_value(rows, found)?)).titled(title);
    Rewrite { method: Some(Method::Substitution), ..step }.alone()
}

fn everywhere(rows: &[WrittenRelation]) -> Vec<usize> {
    (0..rows.len()).collect()
}

pub(super) fn put_number(rows: &[WrittenRelation], _: &RuleContext) -> Moves {
    put(rows, &source(rows, &everywhere(rows), |row| row.unknowns.len() == 1)?)
}

pub(super) fn put_value(rows: &[WrittenRelation], _: &RuleContext) -> Moves {
    put(rows, &source(rows, &tangled(rows), |_| true)?)
}

pub(super) fn put_value_anywhere(rows: &[WrittenRelation], _: &RuleContext) -> Moves {
    put(rows, &source(rows, &everywhere(rows), |_| true)?)
}

/// Where an unknown has several values, all are put in at once, and what is then linear is solved.
pub(super) fn for_each_value(branches: &[Vec<WrittenRelation>], context: &RuleContext) -> Moves {
    let (mut given, mut found, mut results) = (None, Vec::new(), Vec::new());
    for rows in branches.iter().filter(|_| branches.len() > 1) {
        let source = source(rows, &everywhere(rows), |row| row.unknowns.len() == 1)?;
        let (name, mut parts) = (rows[source.0].x(), with_value(rows, &source)?);
        (*given.get_or_insert(name) == name).then_some(())?;
        for &index in &source.1 {
            let claim = claim_of(parts[index].leaves()[0], context);
            let is_linear =
                claim.unknowns.len() == 1 && claim.is_equation() && claim.is_polynomial() && claim.degree() == 1;
            let solved = is_linear.then(|| rules::isolate(&claim, context)).flatten();
            found.push(solved.as_ref().map(|relation| relation.x().to_owned()));
            if let Some(relation) = solved {
                parts[index] = relation.into();
            }
        }
        results.push(Logic::all(parts));
    }
    let given = Tree::name(given?);
    let title = match &found[0] {
        Some(name) if found.iter().all(|other| *other == found[0]) => {
            say!("Find {} for each {}", Tree::name(name), given)
        }
        _ => say!("Put in each value of {}", given),
    };
    Rewrite::new("Put in each value", Logic::any(results)).titled(title).alone()
}

/// The rank of a coefficient with parameters in it.
const BY_A_PARAMETER: u8 = 3;

/// How awkward it is to solve the row for this unknown; `None` if that could lose a solution, or is not linear.
fn effort(row: &WrittenRelation, name: &str) -> Option<(i64, u8)> {
    let alone = WrittenRelation { unknowns: vec![name.to_owned()], ..row.clone() };
    let (left, _, right) =
        alone.pair().filter(|_| alone.is_equation() && alone.is_polynomial() && alone.degree() == 1)?;
    let all = left.less(right);
    let (coefficient, rest) =
        (all.filter(|term| alone.varies(term)).map(|term| alone.split(term).1), all.filter(|term| !alone.varies(term)));
    let rank = match coefficient.as_number() {
        Some(number) if number == 0 => return None,
        Some(number) => u8::from(number != 1) + u8::from(number.abs() != 1),
        None if coefficient.is_empty() => return None,
        None if !row.side_varies(&coefficient) => BY_A_PARAMETER,
        // A product that is not 0 has no factor 0.
        None => rest.as_number().filter(|number| *number != 0).map(|_| BY_A_PARAMETER + 1)?,
    };
    Some((row.degree(), rank))
}

fn solve_for(
    rows: &[WrittenRelation],
    candidates: impl Iterator<Item = (usize, String)>,
    context: &RuleContext,
) -> Moves {
    let ((_, rank), index, name) = candidates
        .filter_map(|(index, name)| Some((effort(&rows[index], &name)?, index, name)))
        .min_by_key(|(effort, ..)| *effort)?;
    let mut parts = as_typed(rows);
    parts[index] =
        rules::isolate(&WrittenRelation { unknowns: vec![name.clone()], ..rows[index].clone() }, context)?.into();
    let title = if rows.len() > 1 {
        say!("Solve {} for {}", called(&rows[index].typed), Tree::name(&name))
    } else {
        say!("Solve for {}", Tree::name(&name))
    };
    let title = if rank == BY_A_PARAMETER { title.words(", where its coefficient is not 0") } else { title };
    Rewrite::new("Solve for one unknown", Logic::all(parts)).titled(title).alone()
}

pub(super) fn isolate(rows: &[WrittenRelation], context: &RuleContext) -> Moves {
    let each = |index: usize| rows[index].unknowns.iter().map(move |name| (index, name.clone()));
    solve_for(rows, tangled(rows).into_iter().filter(|&index| rows[index].unknowns.len() > 1).flat_map(each), context)
}

/// Isolates an unknown in each row. With too few equations, each gives an unknown of its own in terms of the free ones.
pub(super) fn isolate_the_rest(rows: &[WrittenRelation], context: &RuleContext) -> Moves {
    let index = (0..rows.len()).rev().find(|&index| {
        rows[index].is_equation() && rows[index].unknowns.len() > 1 && defined(&rows[index]).is_none()
    })?;
    solve_for(rows, rows[index].unknowns.iter().take(1).map(|name| (index, name.clone())), context)
        .or_else(|| solve_for(rows, rows[index].unknowns.iter().map(|name| (index, name.clone())), context))
}
