//! How people see a system: numbered equations, and after each step only those that it makes.

use super::rows::{CALLED, called};
use crate::answer::Step;
use crate::steps::rewrite::Statement;
use crate::syntax::{Formula, Logic, Piece, Prose};

/// The equations of which a title speaks.
fn cited(title: &Prose) -> impl Iterator<Item = &Formula> {
    title.0.windows(2).filter_map(|pair| match pair {
        [Piece::Words(words), Piece::Math(formula)] if words == CALLED => Some(formula),
        _ => None,
    })
}

fn texts(statement: &Statement) -> Vec<String> {
    statement.conjuncts().iter().map(Statement::to_string).collect()
}

/// `are_listed` tells that the `givens` stand above the working, one a line, so that they can have numbers.
pub(in crate::steps) fn number_equations(givens: &Statement, are_listed: bool, steps: &mut [Step]) {
    name_what_is_rewritten(givens, steps);
    let wanted: Vec<String> =
        steps.iter().filter_map(|step| step.heading.as_ref()).flat_map(cited).map(Formula::to_string).collect();
    let mut seen = texts(givens);
    let mut numbered = if are_listed { seen.clone() } else { Vec::new() };
    let listed = numbered.len();
    for step in steps {
        let number_of = |formula: &Formula| numbered.iter().position(|text| *text == formula.to_string());
        if let Some(title) = step.heading.take() {
            step.cites_a_given = cited(&title).any(|formula| number_of(formula).is_some_and(|index| index < listed));
            let mut pieces: Vec<Piece> = Vec::new();
            for piece in title.0 {
                match (pieces.last_mut(), &piece) {
                    (Some(Piece::Words(words)), Piece::Math(formula))
                        if words == CALLED && number_of(formula).is_some() =>
                    {
                        *words = number_of(formula).map_or(String::new(), |index| format!("({})", index + 1));
                    }
                    _ => pieces.push(piece),
                }
            }
            let title = Prose(pieces);
            (step.title, step.heading) = (title.to_string(), Some(title));
        }
        let mut shown = Vec::new();
        for part in
            step.statement.iter().flat_map(Statement::conjuncts).filter(|part| !seen.contains(&part.to_string()))
        {
            let is_cited = wanted.contains(&part.to_string());
            numbered.extend(is_cited.then(|| part.to_string()));
            shown.push((part.clone(), is_cited.then_some(numbered.len())));
        }
        seen.extend(shown.iter().map(|(part, _)| part.to_string()));
        step.shown = Some(shown).filter(|parts| !parts.is_empty());
    }
}

/// A step on one equation says which, unless that is the one that the step before it made.
fn name_what_is_rewritten(givens: &Statement, steps: &mut [Step]) {
    let (mut before, mut fresh, mut seen) = (givens.clone(), Vec::new(), texts(givens));
    for step in steps {
        let Some(after) = step.statement.clone() else { continue };
        let (old, new) = (texts(&before), texts(&after));
        let gone: Vec<&Statement> = before.conjuncts().iter().filter(|part| !new.contains(&part.to_string())).collect();
        if let ([Logic::Leaf(only)], Some(title)) = (&gone[..], &mut step.heading)
            && old.len() > 1
            && cited(title).next().is_none()
            && fresh != [only.to_string()]
        {
            *title = title.clone().words(", in ").then(&called(only));
        }
        fresh = new.into_iter().filter(|text| !seen.contains(text)).collect();
        seen.extend_from_slice(&fresh);
        before = after;
    }
}
