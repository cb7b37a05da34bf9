//! A Gröbner basis modulo a prime in the graded reverse lexicographic order, by Faugère's F4.

use super::echelon::{Echelon, Pivot};
use super::limits::{check_degree, check_memory, check_solutions, check_unknowns};
use super::matrix::{Builder, Matrix, Multiple};
use super::monomials::{Exponents, Id, Monomials, ONE};
use super::pairs::{Lead, Pairs};
use super::remainders::{LANES, Reduction};
use super::trace::{Step, Trace};
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::{MultiPoly, Random};
use rug::Integer;

/// The number of the polynomial 1, whose multiples are the monomials. The equations follow it, and then the basis.
const UNIT: usize = 0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Method {
    /// Reduces random combinations of rows. The polynomials are in the ideal, and very probably a basis.
    Quick,
    /// Reduces every row, and keeps the trace.
    Traced,
}

pub(super) struct Basis {
    pub modulus: Modulus,
    pub monomials: Monomials,
    /// The monomials of each polynomial, descending.
    pub supports: Vec<Vec<Id>>,
    pub coefficients: Vec<Vec<u32>>,
    pub trace: Trace,
    /// The last polynomial with a lower degree than the rows that it came from.
    pub last_fall: Option<usize>,
    pairs: Pairs,
}

impl Basis {
    pub fn new(
        variables: usize,
        equations: &[MultiPoly],
        modulus: Modulus,
        method: Method,
        budget: &Budget,
    ) -> Result<Self> {
        let mut basis = Self::of_nothing(variables, equations, modulus)?;
        let mut unused: Vec<usize> = (UNIT + 1..basis.supports.len()).collect();
        let (mut random, mut held) = (Random::default(), 0);
        while !basis.leads().iter().any(|lead| lead.monomial == ONE) {
            let degree_of = |polynomial: usize| basis.monomials.degree(basis.supports[polynomial][0]);
            let degrees = unused.iter().map(|&equation| degree_of(equation));
            let Some(degree) = degrees.chain(basis.pairs.least_degree(&basis.monomials)).min() else { break };
            check_degree(degree as usize)?;
            let equations: Vec<_> = unused.extract_if(.., |equation| degree_of(*equation) == degree).collect();
            let mut matrix = basis.matrix(degree, &equations, budget)?;
            let echelon = if method == Method::Quick && matrix.rows.len() > LANES {
                basis.span_of_combinations(&matrix, &mut random, budget)?
            } else {
                basis.span_of_rows(&mut matrix, budget)?
            };
            let indices = basis.extend(echelon.reduced(budget)?, &matrix, degree, budget)?;
            held += 3 * indices.iter().map(Vec::len).sum::<usize>();
            if method == Method::Traced {
                held += matrix.words;
                basis.trace.steps.push(Step { matrix, indices });
            }
            check_memory(held)?;
        }
        Ok(basis)
    }

    /// No member yet, but the equations are numbered.
    fn of_nothing(variables: usize, equations: &[MultiPoly], modulus: Modulus) -> Result<Self> {
        check_unknowns(variables)?;
        let mut monomials = Monomials::new(variables);
        let (mut supports, mut given) = (vec![vec![ONE]], vec![vec![Integer::from(1)]]);
        for equation in equations.iter().filter(|equation| !equation.is_zero()) {
            let mut terms = Vec::with_capacity(equation.len());
            for (monomial, c) in equation.terms() {
                check_degree(monomial.total_degree())?;
                let exponents: Exponents = (0..variables).map(|variable| monomial.exponent(variable) as u32).collect();
                terms.push((monomials.intern(&exponents), c));
            }
            terms.sort_unstable_by(|a, b| monomials.compare(b.0, a.0));
            supports.push(terms.iter().map(|term| term.0).collect());
            given.push(terms.iter().map(|term| term.1.clone()).collect());
        }
        let trace = Trace { given, steps: Vec::new() };
        let coefficients = trace.given_modulo(modulus);
        Ok(Self { modulus, monomials, supports, coefficients, trace, last_fall: None, pairs: Pairs::default() })
    }

    fn leads(&self) -> &[Lead] {
        &self.pairs.leads
    }

    /// Whether each variable has a power that a lead divides.
    pub fn is_finite(&self) -> bool {
        let is_power = |id, variable| self.monomials.exponents(id)[variable] == self.monomials.degree(id);
        (0..self.monomials.variables())
            .all(|variable| self.leads().iter().any(|lead| is_power(lead.monomial, variable)))
    }

    /// The monomials that no lead divides, descending. `None` if they are infinitely many.
    pub fn staircase(&mut self, budget: &Budget) -> Result<Option<Vec<Id>>> {
        if !self.is_finite() {
            return Ok(None);
        }
        let (monomials, leads) = (&mut self.monomials, &self.pairs.leads);
        let variables: Vec<Id> = (0..monomials.variables()).map(|variable| monomials.variable(variable)).collect();
        let (mut staircase, mut candidates) = (Vec::new(), vec![(ONE, 0)]);
        while let Some((monomial, last_variable)) = candidates.pop() {
            if !leads.iter().any(|lead| monomials.divides(lead.monomial, monomial)) {
                budget.check_round(staircase.len())?;
                staircase.push(monomial);
                check_solutions(staircase.len())?;
                candidates
                    .extend((last_variable..variables.len()).map(|k| (monomials.product(monomial, variables[k]), k)));
            }
        }
        monomials.sort_descending(&mut staircase);
        Ok(Some(staircase))
    }

    /// The matrix whose remainders are the normal forms of `wanted`, written in the whole staircase.
    pub fn normal_forms(&mut self, wanted: &[Id], staircase: &[Id], budget: &Budget) -> Result<Matrix> {
        let mut builder = Builder::new(&mut self.monomials, &self.supports, budget);
        builder.add_columns(staircase);
        wanted.iter().try_for_each(|&factor| builder.add_row(Multiple { factor, polynomial: UNIT }))?;
        builder.finish(&self.pairs.leads)
    }

    fn matrix(&mut self, degree: u32, equations: &[usize], budget: &Budget) -> Result<Matrix> {
        let mut halves = Vec::new();
        for pair in self.pairs.take(degree, &self.monomials) {
            for Lead { monomial, polynomial } in pair.members {
                halves.push(Multiple { factor: self.monomials.quotient(pair.lcm, monomial), polynomial });
            }
        }
        halves.sort_unstable_by_key(|half| (self.supports[half.polynomial].len(), *half));
        halves.dedup();
        let mut builder = Builder::new(&mut self.monomials, &self.supports, budget);
        equations.iter().try_for_each(|&polynomial| builder.add_row(Multiple { factor: ONE, polynomial }))?;
        halves.into_iter().try_for_each(|half| builder.add_member(half))?;
        builder.finish(&self.pairs.leads)
    }

    fn reduction<'a>(&'a self, matrix: &'a Matrix, budget: &'a Budget) -> Reduction<'a> {
        Reduction { matrix, coefficients: &self.coefficients, modulus: self.modulus, budget }
    }

    /// The echelon form of the matrix. The rows that span it are moved to the front.
    fn span_of_rows(&self, matrix: &mut Matrix, budget: &Budget) -> Result<Echelon> {
        let (mut echelon, mut is_useful) = (Echelon::new(self.modulus), Vec::new());
        self.reduction(matrix, budget).each_remainder(&matrix.rows, |remainder| {
            is_useful.push(echelon.insert(remainder).is_some());
            check_memory((echelon.rank() + 8 * LANES) * matrix.free.len())
        })?;
        let useful = (0..is_useful.len()).filter(|&row| is_useful[row]);
        for (front, row) in useful.enumerate() {
            matrix.rows.swap(front, row);
        }
        Ok(echelon)
    }

    /// A random combination falls into a proper subspace once in `p` times, so two that do end the search.
    fn span_of_combinations(&self, matrix: &Matrix, random: &mut Random, budget: &Budget) -> Result<Echelon> {
        let (mut echelon, mut dependent) = (Echelon::new(self.modulus), 0);
        loop {
            let blocks = if echelon.rank() == 0 { 1 } else { 2 };
            for remainder in self.reduction(matrix, budget).of_combinations(blocks, random)? {
                dependent += usize::from(echelon.insert(remainder).is_none());
                if dependent == 2 || echelon.rank() == matrix.rows.len() {
                    return Ok(echelon);
                }
            }
            check_memory(echelon.rank() * matrix.free.len())?;
        }
    }

    /// Adds the rows, greatest lead first, and returns the free columns in which each has its terms.
    fn extend(&mut self, pivots: Vec<Pivot>, matrix: &Matrix, degree: u32, budget: &Budget) -> Result<Vec<Vec<u32>>> {
        let add = |Pivot { lead, entries }| {
            budget.check()?;
            let indices: Vec<u32> = (lead..entries.len()).filter(|&k| entries[k] != 0).map(|k| k as u32).collect();
            let lead = Lead { monomial: matrix.free[lead], polynomial: self.supports.len() };
            if self.monomials.degree(lead.monomial) < degree {
                self.last_fall = Some(lead.polynomial);
            }
            self.supports.push(indices.iter().map(|&index| matrix.free[index as usize]).collect());
            self.coefficients.push(indices.iter().map(|&index| entries[index as usize]).collect());
            self.pairs.add(lead, &mut self.monomials);
            Ok(indices)
        };
        pivots.into_iter().map(add).collect()
    }
}
