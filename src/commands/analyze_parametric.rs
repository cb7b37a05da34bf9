//! `analyze` with variables as coefficients: the discriminant, and for low degrees the extrema and the inflection
//! point.

use super::task::Task;
use crate::answer::{Analysis, Answer, Condition, PointKind};
use crate::error::{Error, ErrorCode, Result};
use crate::expr::{AtomRing, Expr, Layout, integer_power, numerator};
use crate::message::{Setting, message};
use crate::number::{Context, Number};
use crate::present::{EvaluatedRoot, Found};
use crate::problem::{Problem, SideCondition};
use crate::solve;
use crate::syntax::{Formula, Note, Prose, Relation, Tree};
use std::cmp::Ordering;

/// The other findings do not wait longer for the stable range.
const STABILITY_TIME: std::time::Duration = std::time::Duration::from_secs(10);

/// The condition for stability. It is `None` for coefficients that are not real, and with a note where the work is too
/// much.
pub(super) fn stable(task: &Task, problem: &Problem, f: &[Expr], notes: &mut Vec<Note>) -> Result<Option<Condition>> {
    if f.iter().any(|c| c.conjugate() != *c) {
        return Ok(None);
    }
    let budget = &task.budget.half().at_most(STABILITY_TIME);
    match solve::stable(problem, f, &Context::new(task.options.form, task.unknown(), budget)) {
        Ok(condition) => task.presenter.condition(&condition, &[]).map(Some),
        Err(error) if error.code() == ErrorCode::Internal => Err(error),
        Err(error) => {
            notes.push(Note::new("no-stable-range", message!["the stable range is left out: ", error.cause()]));
            Ok(None)
        }
    }
}

/// Drops the points outside the range. Where that depends on the parameters, a remark gives the condition.
fn keep_in_range(task: &Task, points: &mut Vec<Found>, remarks: &mut Vec<Prose>) -> Result<()> {
    let Some(range) = task.range.filter(|range| range.from.is_some() || range.to.is_some()) else { return Ok(()) };
    for point in std::mem::take(points) {
        let Some(index) = &point.1.exact else { continue };
        let index = task.context.fraction(index)?.shortest(task.budget)?;
        if index.traits().symbolic {
            let mut sides = range.from.iter().chain([&index]).chain(&range.to).map(Layout::alone);
            let first = sides.next().map(Formula::from);
            let chain = first.map(|first| sides.fold(first, |chain, side| chain.then(Relation::LessOrEqual, side)));
            let opening = Prose::from("The point at ").math(Tree::name(task.unknown()).equals(Layout::alone(&index)));
            remarks.extend(chain.map(|chain| opening.words(" lies in the range just if ").math(chain).words(".")));
        } else if !index.has_real_value(task.budget)?
            || !range.holds(&Number::formula(index.grouped_real()), task.budget)?
        {
            continue;
        }
        points.push(point);
    }
    Ok(())
}

fn no_polynomial() -> Error {
    Error::unsupported(message![
        "with parameters, analyze needs a polynomial in all its letters; give some a value with ",
        Setting::Value
    ])
}

pub(super) fn analyze(task: &Task) -> Result<Answer> {
    task.input.sides()?;
    let (problem, budget) = (task.problem()?, task.budget);
    let (x, left) = (problem.unknowns[0].clone(), &problem.formula[0].left);
    let f = &left.polynomial(&x, budget)?[..];
    let degree = f.len().saturating_sub(1);
    let polynomial = Expr::from(x.clone()).put_into(f);
    let is_harmless = |condition: &SideCondition| match condition {
        SideCondition::NonNegative(expr) => !expr.holds(&x),
        other => matches!(other, SideCondition::Divisor(expr) if expr.holds(&x)),
    };
    if degree == 0 || !left.conditions().iter().all(is_harmless) {
        return Err(no_polynomial());
    }
    let has_denominator = left.divisors().next().is_some();
    if !has_denominator && left.expr().is_some_and(|expr| numerator(expr, budget).ok().as_ref() != Some(expr)) {
        return Err(no_polynomial());
    }
    let variables = AtomRing::of([&polynomial], std::slice::from_ref(&x));
    let (scale, whole) = variables.polynomial(&polynomial)?;
    let scale = integer_power(&scale.into(), 2 * degree as i64 - 2, budget)?;
    let discriminant = variables.expression(&variables.ring.discriminant(&whole, 0, budget)?) * scale;
    let discriminant = task.context.fraction(&discriminant)?.as_product();
    // `None` if it depends on the parameters, or is not real.
    let sign = |expr: &Expr| expr.has_real_value(budget)?.then(|| expr.sign(budget)).transpose();
    let compared = |expr: &Expr, relation: Relation| Formula::from(Layout::alone(expr)).then(relation, Tree::number(0));
    let point = |kind: PointKind, index: Expr, value: Expr| -> Found {
        let [index, value] =
            [index, value].map(|exact| EvaluatedRoot { exact: Some(exact), ..EvaluatedRoot::default() });
        (kind, index, value)
    };
    let mut remarks: Vec<Prose> = f[degree]
        .traits()
        .symbolic
        .then(|| Prose::from("All this holds if ").math(compared(&f[degree], Relation::NotEqual)).words("."))
        .into_iter()
        .collect();
    if has_denominator {
        remarks.insert(0, "All this is of the numerator.".into());
    }
    let (mut stationary, mut inflection) = (Vec::new(), Vec::new());
    // The graph of a numerator says nothing of the quotient's.
    match if has_denominator { &[] } else { f } {
        [c, b, a] => {
            let kind = sign(a)?
                .map_or(PointKind::Extremum, |sign| if sign.is_gt() { PointKind::Minimum } else { PointKind::Maximum });
            stationary.push(point(kind, -b * a.inverse() / 2, (a * c * 4 - b * b) * a.inverse() / 4));
            if a.traits().symbolic {
                let opening = Prose::from("The extremum is a minimum if ");
                remarks.push(opening.math(compared(a, Relation::Greater)).words(", and otherwise a maximum."));
            }
        }
        [d, c, b, a] => {
            // The second derivative at (-b ± sqrt(spread))/(3a) is ±2 sqrt(spread), whatever the sign of a.
            let (spread, middle) = (b * b - a * c * 3, b.pow(3) * 2 - a * b * c * 9 + a * a * d * 27);
            let (root, inverse) = (spread.root(2, budget)?, a.inverse() / 3);
            let cube = root.clone() * spread.clone().kept_whole() * 2;
            let kinds: &[(PointKind, i64)] = match sign(&spread)? {
                Some(Ordering::Less) => &[],
                Some(Ordering::Equal) => &[(PointKind::Saddle, 0)],
                Some(Ordering::Greater) | None => &[(PointKind::Maximum, -1), (PointKind::Minimum, 1)],
            };
            for &(kind, sign) in kinds {
                stationary.push(point(
                    kind,
                    (&root * sign - b) * &inverse,
                    (&middle - &cube * sign) * inverse.pow(2) / 3,
                ));
            }
            inflection.push(point(PointKind::Inflection, -b * &inverse, middle * inverse.pow(2) / 3));
            if spread.traits().symbolic {
                let opening = Prose::from("For real coefficients the extrema exist just if ");
                remarks.push(opening.math(compared(&spread, Relation::Greater)).words("."));
            } else if kinds.is_empty() {
                remarks.push("It has no real stationary point.".into());
            }
        }
        _ => {}
    }
    for points in [&mut stationary, &mut inflection] {
        keep_in_range(task, points, &mut remarks)?;
    }
    let meaning = match degree {
        2 | 3 => {
            "It is 0 just for a multiple root; for real coefficients it is positive just if the roots are distinct and real."
        }
        _ => {
            "It is 0 just for a multiple root; for real coefficients it is negative just for an odd number of complex pairs."
        }
    };
    let ([stationary, inflection], parts) = task.presenter.graph_points([&stationary, &inflection]);
    let (discriminant, mut notes) = (Layout::alone(&discriminant), Vec::new());
    let stable = stable(task, &problem, f, &mut notes)?;
    let analysis = Analysis {
        numerator: has_denominator.then(|| crate::simplify::written_polynomial(&polynomial, &x)),
        degree,
        discriminant,
        meaning: meaning.into(),
        root_counts: None,
        bound: None,
        stationary,
        inflection,
        stable,
        remarks,
    };
    let mut answer = task.presenter.analysis(analysis, parts, None);
    answer.notes.extend(notes);
    Ok(answer)
}
