//! Functions of the unknown that jump: `floor`, `ceil`, `sign`, `Piecewise` and factorials.
//!
//! The input is cut into alternatives on each of which they are constant, so no solver meets them.

mod cases;
mod find;
mod integers;
mod search;

use integers::Jumps;

use crate::budget::MAX_ALTERNATIVES;
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::present::Reading;
use crate::problem::Input;
use crate::syntax::Logic;

/// The same problem, where no function of a letter jumps. In an expression that is only rewritten, each stands as a
/// letter of its own, which the answer must give back.
pub(super) fn without_jumps(
    input: Input,
    reading: Reading,
    options: &Options,
    budget: &Budget,
) -> Result<(Input, Jumps)> {
    if !find::has_jump(&input) {
        return Ok((input, Jumps::default()));
    }
    let mut logic = input.statement.resolved()?;
    if reading != Reading::System {
        let jumps = Jumps::taken_from(&mut logic, &input.scope)?;
        if options.has_assumptions() || options.wants_steps() || !options.is_expression {
            return Err(Error::unsupported(
                "floor, sign and factorials of letters are not supported with this command and these flags",
            ));
        }
        return Ok((input.saying(&logic, options)?, jumps));
    }
    logic = logic.replaced(&mut |formula| cases::by_cases(formula, &input.scope, &mut 0))?;
    // A floor needs a value only in the alternatives that have it.
    let alternatives = logic
        .alternatives(MAX_ALTERNATIVES)
        .ok_or_else(|| past_limit("the input", MAX_ALTERNATIVES, "alternatives"))?;
    let (mut all, mut period) = (Vec::new(), None);
    for formulas in &alternatives {
        let mut alternative = Logic::all(formulas.iter().map(|&formula| Logic::Leaf(formula.clone())));
        let jumps = Jumps::taken_from(&mut alternative, &input.scope)?;
        (alternative, period) = search::pieces(&alternative, &jumps, alternatives.len() == 1, &input, options, budget)?;
        all.push(alternative);
    }
    let mut input = Input { period, ..input.saying(&Logic::any(all), options)? };
    input.statement.is_real = true;
    Ok((input, Jumps::default()))
}
