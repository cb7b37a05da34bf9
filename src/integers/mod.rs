//! Solutions in integers, and modulo an integer.
//!
//! No method decides every polynomial equation (Matiyasevich, 1970). Those that are here give all solutions, with proof,
//! and anything else is refused.

mod conic;
mod equation;
mod found;
mod lattice;
mod limits;
mod line;
mod modular;
mod norm_equation;
mod pell;
mod primes;
mod range;
mod residues;
mod runs;
mod search;
mod system;

pub(crate) use primes::Primes;
pub(crate) use residues::solve as solve_modulo;

use crate::cad::Comparison;
use crate::decide::alternatives;
use crate::error::Result;
use crate::expr::Atom;
use crate::number::Context;
use crate::solve::Tuples;
use crate::syntax::Logic;
use search::Search;
use system::System;

/// All integer solutions. A family's free letters are integers too, and have none of the `names`, but for unknowns.
pub(crate) fn solve(
    formula: &Logic<Comparison>,
    unknowns: &[Atom],
    names: &[String],
    primes: &Primes,
    context: &Context,
) -> Result<Tuples> {
    let mut search = Search { found: found::Found::new(unknowns, names), primes, context };
    for parts in alternatives(formula)? {
        search.solve_by_symmetry(System::new(parts, unknowns))?;
    }
    Ok(search.found.into_tuples())
}
