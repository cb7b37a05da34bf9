//! The reductions that come before lifting: monomials, powers of variables, and the content in one variable.

use super::collinear::factor_collinear;
use super::lifting::factor_by_lifting;
use super::quadratic::factor_quadratic;
use super::triangle::is_irreducible_trinomial;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result, attempt};
use crate::multivariate::{Monomial, MultiPoly, Occurrence, Ring};
use rug::Integer;

/// With more variables than this, a variable in few terms matters more than a low degree: the content in it holds
/// every factor that lacks it, and lifting, which costs a stage for each variable, is then seldom needed.
const MANY_VARIABLES: usize = 24;

/// A polynomial as its signed content times the powers of its factors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Factored {
    pub content: Integer,
    /// Distinct and primitive, with positive leading coefficients; by total degree, length and terms.
    pub factors: Vec<(MultiPoly, usize)>,
    /// Whether every factor is proved irreducible. If not, a limit left one whole.
    pub is_complete: bool,
}

/// `f` is not zero.
pub(crate) fn factor_multivariate(ring: &Ring, f: &MultiPoly, budget: &Budget) -> Result<Factored> {
    if f.is_zero() {
        return Err(Error::internal("the factors of 0 are asked for"));
    }
    let (content, primitive) = ring.primitive(f.clone());
    let (monomial, rest) = ring.without_monomial(primitive);
    let factors = monomial.powers().map(|(variable, exponent)| (ring.variable(variable), exponent)).collect();
    let mut factoring = Factoring { ring, budget, factors, is_complete: true };
    factoring.add(rest, 1, true)?;
    let Factoring { mut factors, is_complete, .. } = factoring;
    factors.sort_by(|(a, _), (b, _)| {
        let size = |f: &MultiPoly| (f.terms().iter().map(|(monomial, _)| monomial.total_degree()).max(), f.len());
        let by_terms = a.terms().iter().zip(b.terms()).map(|(a, b)| ring.compare(&b.0, &a.0).then(a.1.cmp(&b.1)));
        size(a).cmp(&size(b)).then_with(|| by_terms.fold(std::cmp::Ordering::Equal, std::cmp::Ordering::then))
    });
    Ok(Factored { content, factors, is_complete })
}

struct Factoring<'a> {
    ring: &'a Ring,
    budget: &'a Budget,
    factors: Vec<(MultiPoly, usize)>,
    is_complete: bool,
}

impl Factoring<'_> {
    /// Adds the factors of `f^times`. `f` is primitive and leads with a positive term, and no variable divides it.
    fn add(&mut self, f: MultiPoly, times: usize, may_deflate: bool) -> Result<()> {
        let (ring, budget) = (self.ring, self.budget);
        budget.check()?;
        let variables = ring.occurrences(&f);
        let Some(main) = main_variable(&variables) else { return Ok(()) };
        if main.degree > 1 {
            match attempt(factor_collinear(ring, &f, budget))? {
                Some(None) if is_irreducible_trinomial(&f) => return self.keep(f.clone(), times, Some(vec![(f, 1)])),
                Some(None) => {}
                found => return self.keep(f, times, found.flatten()),
            }
        }
        if may_deflate && main.degree > 1 && variables.iter().any(|occurrence| occurrence.step > 1) {
            let steps: Monomial = variables.iter().map(|occurrence| (occurrence.variable, occurrence.step)).collect();
            let mut inner = Factoring { factors: Vec::new(), ..*self };
            inner.add(ring.primitive(ring.deflated(&f, &steps)).1, times, false)?;
            for (factor, times) in inner.factors {
                self.add(ring.primitive(ring.inflated(&factor, &steps)).1, times, false)?;
            }
            return Ok(());
        }
        let Some((content, rest)) = attempt(ring.content_in(&f, main.variable, budget))? else {
            return self.keep(f, times, None);
        };
        if !ring.is_constant(&content) {
            let rest = rest.into_owned();
            drop(f);
            deeper(|| self.add(rest, times, may_deflate))?;
            return deeper(|| self.add(content, times, may_deflate));
        }
        if main.degree == 1 {
            self.factors.push((f, times));
            return Ok(());
        }
        // Lifting is slow with high degrees or many variables.
        let is_sparse =
            variables.len() > MANY_VARIABLES || variables.iter().any(|occurrence| occurrence.degree >= f.len());
        let mut found = None;
        if main.degree == 2 && is_sparse {
            found = attempt(factor_quadratic(ring, &f, main.variable, budget))?.flatten();
        }
        if found.is_none() {
            found = attempt(factor_by_lifting(ring, &f, main, &variables, budget))?.flatten();
        }
        self.keep(f, times, found)
    }

    /// Keeps the irreducible factors of `f`, or `f` itself if a limit stopped the search for them.
    fn keep(&mut self, f: MultiPoly, times: usize, found: Option<Vec<(MultiPoly, usize)>>) -> Result<()> {
        self.is_complete &= found.is_some();
        let factors = found.unwrap_or_else(|| vec![(f, 1)]);
        self.factors.extend(factors.into_iter().map(|(factor, inner)| (factor, inner * times)));
        Ok(())
    }
}

/// Chooses the main variable. Without content, a polynomial that is linear in a variable is irreducible; else a low
/// degree makes the image cheap.
fn main_variable(variables: &[Occurrence]) -> Option<Occurrence> {
    if variables.len() > MANY_VARIABLES {
        variables.iter().copied().min_by_key(|occurrence| (occurrence.degree > 1, occurrence.terms, occurrence.degree))
    } else {
        variables.iter().copied().min_by_key(|occurrence| (occurrence.degree, occurrence.terms))
    }
}
