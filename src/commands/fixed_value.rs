//! The value of an expression where assumed equations fix it, as `x + 1/x = 3` does that of `x^5 + 1/x^5`.

use super::task::Task;
use crate::error::Result;
use crate::expr::Expr;
use crate::options::Options;
use crate::problem::Input;
use crate::solve::{Goal, solve};
use crate::syntax::{Logic, Relation, Tree};

/// Eliminates all letters from `value = expression`. `None` unless just one value is left.
pub(super) fn fixed_value(task: &Task) -> Result<Option<Expr>> {
    let (input, budget) = (task.input, task.budget);
    let mut assumed = input.scope.assumptions.iter().flat_map(Logic::leaves);
    if !assumed.any(|formula| formula.rest.iter().all(|(relation, _)| *relation == Relation::Equal))
        || !input.formula().rest.is_empty()
    {
        return Ok(None);
    }
    let letters = input.scope.all_variables();
    let is_free = |name: &String| !input.scope.names.contains(name);
    let name = (1..).map(|number| format!("value{number}")).find(is_free).unwrap_or_default();
    let mut parts = vec![Logic::Leaf(Tree::name(&name).equals(input.formula().first.clone()))];
    parts.extend(input.scope.assumptions.iter().cloned());
    if task.options.positive {
        let is_positive = |letter: &String| {
            Logic::Leaf(crate::syntax::Formula::from(Tree::name(letter)).then(Relation::Greater, Tree::number(0)))
        };
        parts.extend(letters.iter().map(is_positive));
    }
    let options = Options { values: task.options.values.clone(), degrees: task.options.degrees, ..Options::new() };
    let options = letters.iter().fold(options.unknown(&name).real(!task.options.complex), Options::eliminate);
    let Some(statement) = input.statement.saying(&Logic::all(parts)) else { return Ok(None) };
    let system = Input::new(input.text.clone(), statement, &options)?;
    let case = solve(&system.problem(system.range(&options, budget)?, budget)?, Goal::Exact(None), task.context)?
        .into_plain()?;
    match case.set.tuples().filter(|tuples| tuples.families.is_empty()).map(|tuples| &tuples.points[..]) {
        Some([only]) if only.periods.is_empty() => only.values[0].exact(task.context)?.form(task.context),
        _ => Ok(None),
    }
}
