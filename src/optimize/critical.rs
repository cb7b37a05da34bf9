//! Fritz John's points: where the gradients of the objective and of the active constraints are dependent.
//!
//! A smooth function takes its minimum only at these, whatever the constraints are like.

use super::found::{as_tuples, joined};
use super::reduced::Reduced;
use crate::budget::{MAX_ALTERNATIVES, past_limit};
use crate::cad::{Comparison, Signs};
use crate::decide::{self, Conjunction};
use crate::error::{Result, attempt};
use crate::expr::{Atom, Expr, Kind, multiply, numerator};
use crate::number::{Context, Number};
use crate::solve::{Solution, Tuples};
use crate::syntax::{Logic, Relation};

/// The least value at a critical point, and all critical points that have it if they are known to be all.
pub(super) fn best(
    f: &Expr,
    given: &Conjunction,
    unknowns: &[Atom],
    context: &Context,
) -> Result<Option<(Number, Option<Tuples>)>> {
    let parts = given.comparisons();
    let mut are_all = is_smooth(f, &parts);
    // No input has a name with a space.
    let level = Atom::symbol("the value".to_owned());
    let all_unknowns = [std::slice::from_ref(&level), unknowns].concat();
    let mut best: Option<(Number, Tuples)> = None;
    for system in systems(f, &parts, unknowns, context)? {
        let formula = Logic::all(
            [Comparison::of(f - level.pow(1), Relation::Equal)].into_iter().chain(system.into_iter().map(Logic::Leaf)),
        );
        let tuples = as_tuples(&formula, &all_unknowns, context)?;
        are_all &= tuples.families.is_empty();
        let mut found = Vec::new();
        for point in tuples.points {
            let place = Solution { values: point.values[1..].to_vec(), ..point.clone() };
            found.push((point.values[0].exact(context)?, vec![place]));
        }
        let levels = tuples
            .families
            .iter()
            .flat_map(|family| &family.values)
            .filter(|(unknown, value)| *unknown == level && !value.traits().symbolic);
        found.extend(levels.map(|(_, value)| (Number::formula(value.clone()), Vec::new())));
        for (value, points) in found {
            let places = Tuples { is_proved_complete: tuples.is_proved_complete, ..Tuples::of(points, Vec::new()) };
            best = Some(match best {
                None => (value, places),
                Some((least, known)) => match value.compare(&least, context.budget)? {
                    std::cmp::Ordering::Less => (value, places),
                    std::cmp::Ordering::Equal => (least, joined(known, places, context)?),
                    std::cmp::Ordering::Greater => (least, known),
                },
            });
        }
        are_all &= tuples.is_proved_complete;
    }
    Ok(best.map(|(value, places)| (value, are_all.then_some(places))))
}

fn is_smooth(f: &Expr, parts: &[Comparison]) -> bool {
    let mut atoms = parts.iter().map(|part| &part.expr).chain([f]).flat_map(Expr::all_atoms);
    atoms.all(|atom| !atom.traits().symbolic || matches!(atom.kind(), Kind::Symbol(_) | Kind::Group(..)))
}

/// The zeros of a function that has one sign under the conditions. They are critical points, and to say so spares the
/// solver a hypersurface of complex zeros.
pub(crate) fn zeros_at_bound(f: &Expr, given: &Conjunction, unknowns: &[Atom], context: &Context) -> Result<Tuples> {
    if let Some([equations]) = attempt(decide::zeros(f, given, context))?.flatten().as_deref() {
        let parts = decide::equations(equations).into_iter().map(Logic::Leaf);
        return as_tuples(&Logic::all(parts.chain([given.formula()])), unknowns, context);
    }
    let Some(reduced) = Reduced::new(f, given, unknowns, context)? else {
        return Ok(Tuples::of(Vec::new(), Vec::new()));
    };
    let (f, mut parts) = (&reduced.objective, reduced.given.comparisons());
    let is_inside = parts.iter().all(|part| !matches!(part.relation, Relation::LessOrEqual | Relation::GreaterOrEqual));
    if is_inside && is_smooth(f, &parts) {
        let above = context.fraction(f)?.sides(context.budget)?[0].opened();
        parts = systems(&above, &parts, &reduced.free, context)?.concat();
    }
    let formula =
        Logic::all([Comparison::of(f.clone(), Relation::Equal)].into_iter().chain(parts.into_iter().map(Logic::Leaf)));
    reduced.in_all_unknowns(as_tuples(&formula, &reduced.free, context)?, context)
}

/// One system for each choice of the weak inequalities that are active.
fn systems(f: &Expr, parts: &[Comparison], unknowns: &[Atom], context: &Context) -> Result<Vec<Vec<Comparison>>> {
    let is_equation = |part: &&Comparison| part.relation == Relation::Equal;
    let weak: Vec<usize> = (0..parts.len())
        .filter(|&index| matches!(parts[index].relation, Relation::LessOrEqual | Relation::GreaterOrEqual))
        .collect();
    let room = unknowns.len().saturating_sub(parts.iter().filter(is_equation).count());
    let gradient =
        |expr: &Expr| unknowns.iter().map(|x| expr.derivative(x, context.budget)).collect::<Result<Vec<_>>>();
    let mut all = Vec::new();
    for size in 0..=room.min(weak.len()) {
        for active in subsets(&weak, size)? {
            let mut system = parts.to_vec();
            for &index in &weak {
                // With as many equations as unknowns, further constraints may be active too.
                let signs = if active.contains(&index) {
                    Signs::ZERO
                } else if size < room {
                    !Signs::ZERO
                } else {
                    Signs::ANY
                };
                system[index].relation = (signs & parts[index].relation.into()).relation().unwrap_or(Relation::Equal);
            }
            let mut rows = system
                .iter()
                .filter(is_equation)
                .map(|part| gradient(&part.expr.opened()))
                .collect::<Result<Vec<_>>>()?;
            rows.push(gradient(f)?);
            for columns in subsets(&Vec::from_iter(0..unknowns.len()), rows.len())? {
                let minor = numerator(&minor(&rows, &columns, context)?, context.budget)?;
                system.extend((!minor.is_empty()).then_some(Comparison { expr: minor, relation: Relation::Equal }));
            }
            all.push(system);
        }
    }
    Ok(all)
}

fn subsets(members: &[usize], size: usize) -> Result<Vec<Vec<usize>>> {
    let mut all = vec![Vec::new()];
    for missing in (0..size).rev() {
        let longer = |start: &Vec<usize>| {
            let later =
                members[..members.len().saturating_sub(missing)].iter().filter(|member| start.last() < Some(*member));
            later.map(|&member| [&start[..], &[member]].concat()).collect::<Vec<_>>()
        };
        all = all.iter().flat_map(longer).collect();
        if all.len() > MAX_ALTERNATIVES {
            return Err(past_limit("the search for critical points", MAX_ALTERNATIVES, "cases"));
        }
    }
    Ok(all)
}

/// The determinant of these columns, expanded along the first row.
fn minor(rows: &[Vec<Expr>], columns: &[usize], context: &Context) -> Result<Expr> {
    let Some((first, others)) = rows.split_first() else { return Ok(1.into()) };
    context.budget.check()?;
    let mut sum = Expr::ZERO;
    for (place, &column) in columns.iter().enumerate().filter(|(_, column)| !first[**column].is_empty()) {
        let rest = [&columns[..place], &columns[place + 1..]].concat();
        let term = multiply(&first[column], &minor(others, &rest, context)?, context.budget)?;
        sum = if place % 2 == 0 { sum + term } else { sum - term };
    }
    Ok(sum)
}
