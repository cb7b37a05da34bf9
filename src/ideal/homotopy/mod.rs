//! The solutions of a square system by following paths in doubles, where all of them are simple.
//!
//! `search`, `homotopy` and `track` only guess. What is reported rests on these:
//!
//! - **A solution exists, is simple, and has these digits:** Krawczyk's test with bounded rounding (`enclose`). The
//!   same contraction bounds the error of a refined point by its residual in balls (`refine`).
//! - **Two are distinct, or the same:** their enclosures are disjoint, or one lies where the other is unique
//!   (`orbits`). Images under conjugation and under exactly checked symmetries (`symmetry`) are solutions too.
//! - **A part is 0 or a given rational:** a symmetry maps the point to itself and negates the part, which covers all
//!   real points; or `k` coordinates make `k` equations vanish identically; or the difference is below Liouville's
//!   bound for the height that an arithmetic Bézout theorem allows (`exact`).
//! - **None is missing:** there are as many as the product of the degrees, or as a proved bound. Above
//!   [`MAX_TO_PROVE`] solutions the count modulo a prime is accepted, and the result says so.

mod coordinate;
mod deformation;
mod enclose;
mod exact;
mod lanes;
mod orbits;
mod program;
mod refine;
mod search;
mod solution;
mod symmetry;
#[cfg(test)]
mod tests;
mod track;

pub(crate) use coordinate::Coordinate;

use super::count::{Count, modular_count};
use super::height::bezout_number;
use super::limits::too_many_solutions;
use super::proof::proved_bound;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{MultiPoly, Ring};
use crate::parallel::map_all;
use exact::Height;
use orbits::{Orbit, Orbits};
use program::Program;
use search::{MAX_SOLUTIONS, Search};
use solution::{Solution, System};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Up to this many solutions, completeness is always proved.
const MAX_TO_PROVE: usize = 100;

/// Distinct simple solutions, each with a coordinate for every variable of the ring.
#[derive(Debug)]
pub(crate) struct CertifiedPoints {
    pub points: Vec<Vec<Coordinate>>,
    /// Otherwise, that none is missing rests on a count modulo a prime.
    pub is_proved_complete: bool,
}

/// All solutions, or the real ones. `None` unless the system is square and all its solutions are simple, finitely
/// many and within the reach of doubles.
pub(crate) fn certified_points(
    ring: &Ring,
    equations: &[MultiPoly],
    only_real: bool,
    budget: &Budget,
) -> Result<Option<CertifiedPoints>> {
    let program = if equations.len() == ring.variables() { Program::new(equations) } else { None };
    let Some(program) = program else { return Ok(None) };
    check_size(ring, equations, MAX_SOLUTIONS, budget)?;
    let Some((mut orbits, is_proved_complete)) = all_orbits(ring, equations, &program, budget)? else {
        return Ok(None);
    };
    let (count, height) = (orbits.iter().map(|orbit| orbit.images.len()).sum(), Height::of_coordinates(equations));
    orbits.retain(|orbit| !only_real || orbit.is_real());
    let system = Arc::new(System { equations: equations.to_vec(), program, height, count });
    let is_given_up = AtomicBool::new(false);
    let points_of = |orbit: &Orbit| {
        if is_given_up.load(Ordering::Relaxed) {
            return Ok(None);
        }
        let solution = Solution::new(system.clone(), orbit.enclosure.clone(), &orbit.zero_parts, budget)?.map(Arc::new);
        is_given_up.fetch_or(solution.is_none(), Ordering::Relaxed);
        Ok(solution.map(|solution| Vec::from_iter(orbit.images.iter().map(|map| Coordinate::all_of(&solution, map)))))
    };
    let points = map_all(&orbits, 100 * orbits.len() * system.program.cost(), points_of)?;
    let points: Option<Vec<_>> = points.into_iter().collect();
    Ok(points.map(|points| CertifiedPoints { points: points.into_iter().flatten().collect(), is_proved_complete }))
}

/// Refuses a square system if a sample of its paths shows that it has more solutions than the `limit`. Counting them
/// would take far longer than anyone waits.
pub(super) fn check_size(ring: &Ring, equations: &[MultiPoly], limit: usize, budget: &Budget) -> Result<()> {
    let paths = bezout_number(equations);
    let program =
        if equations.len() == ring.variables() && paths > limit as f64 { Program::new(equations) } else { None };
    let Some(program) = program else { return Ok(()) };
    let mut search =
        Search::new(&program, Orbits::new(symmetry::symmetries(ring, equations), ring.variables()), budget);
    if search.least_share_arriving()? * paths > limit as f64 {
        return Err(too_many_solutions("by a random sample, the system", limit));
    }
    Ok(())
}

/// The orbits of the solutions, and whether it is proved that these are all.
fn all_orbits(
    ring: &Ring,
    equations: &[MultiPoly],
    program: &Program,
    budget: &Budget,
) -> Result<Option<(Vec<Orbit>, bool)>> {
    let mut search = Search::new(program, Orbits::new(symmetry::symmetries(ring, equations), ring.variables()), budget);
    if search.reaches_total_degree()? {
        return Ok(Some((search.found.orbits, true)));
    }
    let Count::Finite(count @ 1..=MAX_SOLUTIONS) = modular_count(ring, equations, budget)? else { return Ok(None) };
    if !search.reaches(count)? {
        return Ok(None);
    }
    let is_proved =
        program.total_degree() == Some(count) || count <= MAX_TO_PROVE && proved_bound(ring, equations, count, budget)?;
    Ok((is_proved || count > MAX_TO_PROVE).then_some((search.found.orbits, is_proved)))
}
