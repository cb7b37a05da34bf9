//! An optimum in one variable, from the derivative and a table of values.

use crate::answer::{Line, Step, Table};
use crate::error::{Error, Result};
use crate::expr::{Expr, Layout};
use crate::isolate::Digits;
use crate::number::{Context, Number};
use crate::optimize::{Candidate, Route, Survey, shortest};
use crate::real_zeros::{Limit, Side};
use crate::simplify::Simplifier;
use crate::steps::Working;
use crate::syntax::{Formula, Prose, Relation, Tree};

/// The digits beside a value in the table.
const DIGITS: usize = 6;
/// A longer form gives way to its digits.
const SHORT_FORM: usize = 40;

/// The routes are those of a minimum, so for a maximum they are of the negated function.
pub(crate) fn by_critical_points(
    mut w: Working,
    routes: &[Route],
    is_maximum: bool,
    context: &Context,
) -> Result<Vec<Step>> {
    let [Route::OneVariable(given, survey)] = routes else {
        return Err(Error::unsupported("a working is given for a function of one variable without absolute values"));
    };
    let Survey { f, x, derivative, candidates, period, is_even, ceiling } = &**survey;
    let oriented = |expr: &Expr| if is_maximum { -expr } else { expr.clone() };
    let name = w.shown("f");
    let simplest = |expr: &Expr| {
        let simplifier = Simplifier::new(None, context);
        Ok::<_, Error>(simplifier.tree(&simplifier.simplest(&oriented(expr))?))
    };
    if !given.is_empty() {
        w.step("Use the equations", "They give the other letters, which leaves a function of one.");
        given.iter().for_each(|(unknown, value)| w.formula(Tree::name(unknown.name()).equals(Layout::alone(value))));
    }
    w.step("Take the derivative", "Inside its domain, a smooth function has an optimum only where this is 0.");
    w.formula(Tree::name(&name).equals(Layout::polynomial(&oriented(f))));
    w.formula(Tree::name(&format!("{name}'")).equals(simplest(derivative)?));
    w.step(
        "Compare the values",
        "The candidates are the zeros of the derivative, the points where it has no value, and the ends of the domain.",
    );
    if let Some(period) = period {
        w.line(Line::Sentence(
            Prose::from("All repeats with the period ").math(Layout::alone(period)).words(", so one period will do."),
        ));
    } else if *is_even {
        w.say("The function is even, so the values from 0 on will do.");
    }
    if let Some(ceiling) = ceiling {
        let beyond = Formula::from(Tree::name(&name))
            .then(if is_maximum { Relation::Greater } else { Relation::Less }, Layout::alone(&oriented(ceiling)));
        w.line(Line::Sentence(
            Prose::from("Only a range that holds all points with ").math(beyond).words(" is searched."),
        ));
    }
    let of_place = |place: &Number| place.form(context)?.map_or(Ok(Prose::default()), |form| number(&form, context));
    let of_value = |value: &Expr| number(&shortest(&oriented(value), context)?, context);
    let mut rows = Vec::new();
    for candidate in candidates {
        let (place, cells) = match candidate {
            Candidate::Point(place, value) => (Some(place), vec![of_place(place)?, of_value(value)?]),
            Candidate::Stretch(_, value) => {
                (None, vec!["where the derivative is 0 throughout".into(), of_value(value)?])
            }
            Candidate::End(end, side, limit) => {
                let place = match (end, side) {
                    (None, Side::Left) => "far to the left".into(),
                    (None, Side::Right) => "far to the right".into(),
                    (Some(end), Side::Left) => Prose::from("just above ").then(&of_place(end)?),
                    (Some(end), Side::Right) => Prose::from("just below ").then(&of_place(end)?),
                };
                let value = match limit {
                    Limit::Finite(value) => Prose::from("tends to ").then(&of_value(value)?),
                    _ if matches!(limit, Limit::Infinity) == is_maximum => "falls without bound".into(),
                    _ => "rises without bound".into(),
                };
                (end.as_ref(), vec![place, value])
            }
        };
        let far = if matches!(candidate, Candidate::End(_, Side::Left, _)) { f64::NEG_INFINITY } else { f64::INFINITY };
        let at = place.map(|place| crate::isolate::Certified::ball(place, 64, context.budget)).transpose()?;
        rows.push((at.map_or(far, |ball| ball.re.mid.to_f64()), cells));
    }
    rows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let header = [x.name(), &name].map(|name| Prose::default().math(Tree::name(name))).to_vec();
    w.line(Line::Table(Table { header, rows: rows.into_iter().map(|(_, cells)| cells).collect() }));
    Ok(w.into_steps())
}

/// The form if it is short, and the digits if they tell more.
fn number(value: &Expr, context: &Context) -> Result<Prose> {
    let (tree, digits) = (Layout::alone(value), Tree::number(Digits::of(value, DIGITS, context.budget)?.re));
    Ok(match value.as_rational() {
        Some(_) => Prose::default().math(tree),
        None if tree.to_string().len() > SHORT_FORM => Prose::from("about ").math(digits),
        None => Prose::default().math(Formula::from(tree).then(Relation::About, digits)),
    })
}
