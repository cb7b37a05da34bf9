//! The solutions in one case of the parameters, by triangular sets.

use super::explicit::{Explicit, Formulas, Link};
use super::polynomials::{Conditions, System};
use crate::budget::{Budget, deeper};
use crate::error::{ErrorCode, Result};
use crate::expr::{Atom, AtomRing, Expr, numerator};
use crate::ideal::{Chain, Space, ZeroOracle};
use crate::multivariate::MultiPoly;
use crate::solve::parametric_complex::{Assumptions, Branching, Interrupt, roots};
use std::cell::Cell;

/// For a longer equation, the formula of a cubic or a quartic would fill pages.
const MAX_SOLVED_TERMS: usize = 40;
/// How often a piece is split so that a formula holds on it.
const MAX_SPLITS: usize = 6;
/// With more unknowns, no other order is tried for the sake of a formula.
const MAX_REORDERED: usize = 6;

/// The solutions are those of `formulas` and of `finite`.
#[derive(Default)]
pub(super) struct Described {
    pub formulas: Formulas,
    /// Only for algebraic numbers as coefficients: triangular sets with an equation for each unknown.
    pub finite: Vec<Conditions>,
    /// The triangular sets that the families make up, also only for algebraic coefficients.
    pub infinite: Vec<Conditions>,
}

/// The limit on the work of one decomposition or of several.
pub(super) struct WorkLimit {
    pub terms: Cell<usize>,
    pub budget: Budget,
}

struct Known<'a> {
    assumed: &'a Assumptions<'a>,
    variables: &'a AtomRing,
}

impl ZeroOracle for Known<'_> {
    type Interrupt = Interrupt;

    fn has_zero(&self, product: &[MultiPoly]) -> Branching<bool> {
        self.assumed.has_zero(&product.iter().map(|f| self.variables.expression(f)).collect::<Vec<_>>())
    }

    fn decided<T>(result: Branching<T>) -> Result<Option<T>> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Interrupt::Question(_)) => Ok(None),
            Err(Interrupt::Failed(error)) => Err(error),
        }
    }
}

/// Runs `work` on the conditions as polynomials with the unknowns in this order.
fn in_space<T>(
    unknowns: &[Atom],
    conditions: &Conditions,
    (assumed, effort): (&Assumptions, &WorkLimit),
    work: impl FnOnce(&Space<Known>, &[MultiPoly], &[MultiPoly]) -> Branching<T>,
) -> Branching<T> {
    let with_values = |all: &[Expr]| -> Result<Vec<Expr>> {
        all.iter().map(|f| numerator(&assumed.with_values(f)?, &effort.budget)).collect()
    };
    let (zero, nonzero) = (with_values(&conditions.zero)?, with_values(&conditions.nonzero)?);
    let variables = &AtomRing::of(zero.iter().chain(&nonzero), unknowns);
    let known = Known { assumed, variables };
    let space = Space::new(&variables.ring, unknowns.len(), &known, &effort.terms, &effort.budget);
    work(&space, &variables.polynomials(&zero)?, &variables.polynomials(&nonzero)?)
}

/// True only if no values of the `parameters` meet the conditions.
pub(super) fn shows_empty(
    parameters: &[Atom],
    conditions: &Conditions,
    free: &Assumptions,
    effort: &WorkLimit,
) -> Result<bool> {
    let is_empty = in_space(parameters, conditions, (free, effort), |space, zero, nonzero| {
        Ok(space.chains(zero, nonzero)?.is_empty())
    });
    Ok(Known::decided(is_empty)? == Some(true))
}

/// The last unknowns are the free ones, unless only another choice gives formulas.
pub(super) fn triangular_solutions(system: &System, assumed: &Assumptions, effort: &WorkLimit) -> Branching<Described> {
    let is_explicit = |found: &Described| found.formulas.families.iter().all(|family| family.zero.is_empty());
    if system.conditions.zero.len() >= system.unknowns.len() && !system.is_algebraic() {
        // Points are the same in any order, and `y = m x + c` gives `y` whatever `m` is.
        let is_given = |unknown: &Atom| {
            let has_number = |f: &Expr| matches!(f.coefficients_of(unknown).as_deref(), Ok([_, front]) if front.traits().is_algebraic());
            system.conditions.zero.iter().any(has_number)
        };
        let mut order = system.unknowns.clone();
        order[system.hidden..].sort_by_cached_key(|unknown| !is_given(unknown));
        if order != system.unknowns
            && let found = in_order(system, &order, assumed, effort)?
            && found.formulas.families.is_empty()
        {
            return Ok(found);
        }
    }
    let first = in_order(system, &system.unknowns, assumed, effort)?;
    if !is_explicit(&first) && system.shown().len() <= MAX_REORDERED {
        for moved in system.hidden + 1..system.unknowns.len() {
            let mut order = system.unknowns.clone();
            order[system.hidden..=moved].rotate_right(1);
            let other = in_order(system, &order, assumed, effort)?;
            if is_explicit(&other) {
                return Ok(other);
            }
        }
    }
    Ok(first)
}

fn in_order(system: &System, order: &[Atom], assumed: &Assumptions, effort: &WorkLimit) -> Branching<Described> {
    in_space(order, &system.conditions, (assumed, effort), |space, zero, nonzero| {
        let explicit = Explicit {
            unknowns: system.shown(),
            taken: &system.taken,
            context: assumed.context,
            keeps_equations: system.hidden > 0 && !system.is_real,
        };
        let mut pieces =
            Pieces { space, order, explicit, is_algebraic: system.is_algebraic(), found: Described::default() };
        for piece in space.cover(zero, nonzero, system.hidden)? {
            pieces.add(&piece, assumed, MAX_SPLITS)?;
        }
        Ok(pieces.found)
    })
}

struct Pieces<'a> {
    space: &'a Space<'a, Known<'a>>,
    order: &'a [Atom],
    explicit: Explicit<'a>,
    is_algebraic: bool,
    found: Described,
}

impl Pieces<'_> {
    /// `assumed` may speak of the unknowns too, and holds throughout the piece.
    fn add(&mut self, piece: &Chain, assumed: &Assumptions, splits: usize) -> Branching<()> {
        let variables = self.space.oracle.variables;
        let expressions = |all: &[MultiPoly]| all.iter().map(|f| variables.expression(f)).collect();
        let conditions = Conditions { zero: expressions(&piece.equations), nonzero: expressions(&piece.nonzero) };
        if self.is_algebraic && piece.equations.len() == self.explicit.unknowns.len() {
            self.found.finite.push(conditions);
            return Ok(());
        }
        let mut links = Vec::new();
        for (f, polynomial) in piece.equations.iter().zip(&conditions.zero).rev() {
            let leader =
                &self.order[self.space.leader(f).ok_or_else(|| Interrupt::lost("an equation has no unknown"))?];
            let coefficients = self.space.oracle.assumed.shortened(polynomial)?.coefficients_of(leader)?;
            let is_short = f.len() <= MAX_SOLVED_TERMS || coefficients.iter().filter(|c| !c.is_empty()).count() <= 3;
            let roots = match is_short.then(|| roots(&coefficients, &assumed.for_unknown(leader))).transpose() {
                Err(Interrupt::Question(asked))
                    if asked.iter().any(|f| self.order.iter().any(|atom| f.holds(atom))) =>
                {
                    let factor = asked.iter().find(|f| self.order.iter().any(|atom| f.holds(atom)));
                    if let Some(factor) = factor.filter(|factor| splits > 0 && variables.has(factor)) {
                        return deeper(|| self.split(piece, factor, assumed, splits - 1));
                    }
                    None
                }
                Err(Interrupt::Failed(error)) if error.code() == ErrorCode::Unsupported => None,
                other => other?,
            };
            links.push(Link { leader: leader.clone(), polynomial: polynomial.clone(), roots });
        }
        self.explicit.add(&links, &conditions.nonzero, &mut self.found.formulas)?;
        if self.is_algebraic {
            self.found.infinite.push(conditions);
        }
        Ok(())
    }

    /// Into the parts on which a factor is not zero, and is.
    fn split(&mut self, piece: &Chain, factor: &Expr, assumed: &Assumptions, splits: usize) -> Branching<()> {
        for is_zero in [false, true] {
            let Some(assumed) = assumed.with(factor, is_zero)? else { continue };
            let mut part = piece.clone();
            if is_zero { &mut part.equations } else { &mut part.nonzero }
                .push(self.space.oracle.variables.polynomial(factor)?.1);
            for piece in self.space.cover(&part.equations, &part.nonzero, 0)? {
                self.add(&piece, &assumed, splits)?;
            }
        }
        Ok(())
    }
}
