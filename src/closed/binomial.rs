//! `z^n = a`.

use super::Solver;
use crate::error::Result;
use crate::radical::{Expr, unity};

pub(super) fn roots(a: &Expr, n: usize, solver: &Solver) -> Result<Vec<Expr>> {
    let first = a.root(n, solver.budget)?;
    Ok((0..n).map(|k| unity(k, n) * &first).collect())
}
