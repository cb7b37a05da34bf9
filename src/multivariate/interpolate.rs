//! Sparse Hensel lifting modulo a prime: from factors of an image in one variable to factors in all variables.
//!
//! The variables come back one at a time. A factor is taken to have no monomials in the earlier variables but those it
//! has so far (Zippel), so a few lifts in two variables and a Vandermonde system give its next form (Monagan and
//! Tuncer). Each lift is made primitive and scaled to the form before, so no leading coefficient need be known in
//! advance (Chen and Monagan). All variables are scaled so that the starting point is `(1, ..., 1)`.

use super::degree_bounds::Point;
use super::dense::{Dense, trimmed};
use super::field::Field;
use super::hensel::Series;
use super::limits::{check_lift, check_size};
use super::monomial::Monomial;
use super::random::Random;
use super::ring::{MultiPoly, Polynomial, Ring};
use crate::budget::Budget;
use crate::error::Result;
use crate::quick_hash::QuickMap;
use crate::univariate::Poly;
use rug::Integer;

/// Coprime factors of the image of `f` in the variable `main`.
pub(crate) struct Splitting<'a> {
    pub(super) f: &'a MultiPoly,
    pub(super) main: usize,
    /// Each variable to a degree that no factor sought passes.
    pub(super) bounds: &'a Monomial,
    pub(super) field: Field,
    pub(super) point: Point,
    /// The coprime parts, with their multiplicities.
    pub(super) parts: Vec<(Dense, usize)>,
}

/// A term of a factor, without the main variable.
struct Term {
    monomial: Monomial,
    coefficient: u64,
    /// The monomial's value at the point whose powers are probed.
    node: u64,
}

/// The terms with each power of the main variable.
type Factor = Vec<Vec<Term>>;

impl<'a> Splitting<'a> {
    /// Makes a splitting from factors over the integers at a point, which has all variables of `f`, and 1 for the main
    /// one. `None` if the prime divides a leading coefficient or a coordinate.
    pub fn of_integers(
        f: &'a MultiPoly,
        main: usize,
        bounds: &'a Monomial,
        field: Field,
        point: &[(usize, Integer)],
        parts: &[(Poly, usize)],
    ) -> Option<Self> {
        let (variables, values) = point.iter().map(|(variable, value)| (*variable, field.residue(value))).unzip();
        let point = Point { variables, values };
        let image = |(part, times): &(Poly, usize)| (part.iter().map(|c| field.residue(c)).collect(), *times);
        let parts: Vec<(Dense, usize)> = parts.iter().map(image).collect();
        let is_lost = point.values.contains(&0) || parts.iter().any(|(part, _)| part.last() == Some(&0));
        (!is_lost && field.residue(&f.0[0].1) != 0).then_some(Self { f, main, bounds, field, point, parts })
    }

    /// A guess at the factors with these images, each without content in the main variable, and up to a constant.
    /// `None` if there are none, or after bad luck.
    pub fn lift(&self, ring: &Ring, random: &mut Random, budget: &Budget) -> Result<Option<Vec<Polynomial<u64>>>> {
        let field = self.field;
        let constant = |&coefficient: &u64| {
            Vec::from_iter((coefficient != 0).then(|| Term {
                monomial: Monomial::default(),
                coefficient,
                node: field.word(1),
            }))
        };
        let mut factors: Vec<Factor> = self.parts.iter().map(|(part, _)| part.iter().map(constant).collect()).collect();
        let values = self.point.terms(field, self.f);
        let mut nodes = vec![field.word(1); values.len()];
        let powers: Vec<usize> = self.f.terms().iter().map(|(monomial, _)| monomial.exponent(self.main)).collect();
        for &variable in self.point.variables.iter().filter(|&&variable| variable != self.main) {
            let exponents: Vec<usize> =
                self.f.terms().iter().map(|(monomial, _)| monomial.exponent(variable)).collect();
            let plane = Plane::new(field, &powers, &exponents, self.bounds.exponent(variable), budget)?;
            let Some(probes) = self.probes(&plane, &factors, values.clone(), &nodes, budget)? else { return Ok(None) };
            let base = random.unit(field);
            for (index, factor) in factors.iter_mut().enumerate() {
                for (power, terms) in factor.iter_mut().enumerate() {
                    let columns: Vec<&Dense> = probes.iter().map(|probe| &probe[index][power]).collect();
                    let Some(more) = with_variable(field, terms, &columns, (variable, base), budget)? else {
                        return Ok(None);
                    };
                    *terms = more;
                }
                check_size(factor.iter().map(Vec::len).sum(), 0.0)?;
            }
            for (node, &exponent) in nodes.iter_mut().zip(&exponents) {
                *node = field.times_power(*node, base, exponent);
            }
        }
        let back = Point { variables: self.point.variables.clone(), values: field.invert_all(&self.point.values) };
        let unscaled = |factor: Factor| {
            let mut all = Vec::new();
            for (power, terms) in factor.into_iter().enumerate() {
                for term in terms {
                    let monomial = term.monomial.times(&Monomial::power(self.main, power));
                    let coefficient = back.times(field, term.coefficient, &monomial);
                    all.push((monomial, coefficient));
                }
            }
            Some(ring.over(field).collect(all)).filter(|factor| !factor.is_zero())
        };
        Ok(factors.into_iter().map(unscaled).collect())
    }

    /// The factors in a plane, at as many powers of the probed point as a coefficient has terms.
    fn probes(
        &self,
        plane: &Plane,
        factors: &[Factor],
        mut values: Vec<u64>,
        nodes: &[u64],
        budget: &Budget,
    ) -> Result<Option<Vec<Vec<Vec<Dense>>>>> {
        let field = self.field;
        let count = factors.iter().flatten().map(Vec::len).max().unwrap_or(0);
        let mut running: Vec<u64> = factors.iter().flatten().flatten().map(|term| term.coefficient).collect();
        let (mut probes, mut residues) = (Vec::new(), 0);
        for _ in 0..count {
            budget.check()?;
            let mut running = running.iter_mut();
            let mut value = |terms: &Vec<Term>| {
                terms.iter().zip(&mut running).fold(0, |sum, (term, value)| {
                    field.add(sum, std::mem::replace(value, field.mul(*value, term.node)))
                })
            };
            let images = factors.iter().map(|factor| factor.iter().map(&mut value).collect());
            let parts: Vec<(Dense, usize)> = images.zip(&self.parts).map(|(image, part)| (image, part.1)).collect();
            if parts.iter().any(|(part, _)| part.last() == Some(&0)) {
                return Ok(None);
            }
            let image = plane.next_image(field, &mut values, nodes, budget)?;
            let Some(lifted) = field.lift(image, plane.degree, &parts, budget)? else { return Ok(None) };
            residues += lifted.iter().flatten().map(|column| column.len() + 3).sum::<usize>();
            check_lift(residues)?;
            probes.push(lifted);
        }
        Ok(Some(probes))
    }
}

/// How the terms of a polynomial add up to its image in the main variable and another, which is written `1 + z`.
struct Plane {
    /// The degree in the main variable.
    degree: usize,
    /// How many powers of `z` are needed.
    length: usize,
    /// The distinct pairs of a power of the main variable and a place in `binomials`.
    cells: Vec<(usize, usize)>,
    cell_of_term: Vec<usize>,
    /// The powers of `1 + z` that occur.
    binomials: Vec<Dense>,
}

impl Plane {
    fn new(field: Field, powers: &[usize], exponents: &[usize], bound: usize, budget: &Budget) -> Result<Self> {
        let pairs = || powers.iter().copied().zip(exponents.iter().copied());
        let (degree, leading_degree) = pairs().max().unwrap_or_default();
        let highest = exponents.iter().copied().max().unwrap_or(0);
        let length = highest.min(leading_degree + bound) + 2;
        check_lift(length * (degree + 1))?;
        let inverses = field.invert_all(&(1..length as u64).map(|k| field.word(k)).collect::<Vec<_>>());
        let mut plane = Self { degree, length, cells: Vec::new(), cell_of_term: Vec::new(), binomials: Vec::new() };
        let (mut cells, mut rows) = (QuickMap::<u128, usize>::default(), vec![None; highest + 1]);
        for (power, exponent) in pairs() {
            let row = *rows[exponent].get_or_insert(plane.binomials.len());
            if row == plane.binomials.len() {
                budget.check_round(row)?;
                check_lift(row * length)?;
                let mut binomials = vec![field.word(1)];
                for (k, &inverse) in inverses.iter().enumerate().take(exponent) {
                    binomials.push(field.mul(field.mul(binomials[k], inverse), field.word((exponent - k) as u64)));
                }
                plane.binomials.push(binomials);
            }
            let cell = *cells.entry((power as u128) << 64 | row as u128).or_insert(plane.cells.len());
            if cell == plane.cells.len() {
                plane.cells.push((power, row));
            }
            plane.cell_of_term.push(cell);
        }
        Ok(plane)
    }

    /// The image where the terms have these values, which then move on to the next power of the point.
    fn next_image(&self, field: Field, values: &mut [u64], nodes: &[u64], budget: &Budget) -> Result<Series> {
        let mut sums = vec![0; self.cells.len()];
        for ((value, &node), &cell) in values.iter_mut().zip(nodes).zip(&self.cell_of_term) {
            sums[cell] = field.add(sums[cell], *value);
            *value = field.mul(*value, node);
        }
        let mut image = vec![vec![0; self.degree + 1]; self.length];
        for (round, (&(power, row), sum)) in self.cells.iter().zip(sums).enumerate() {
            budget.check_round(round)?;
            for (order, &binomial) in image.iter_mut().zip(&self.binomials[row]) {
                order[power] = field.add(order[power], field.mul(sum, binomial));
            }
        }
        Ok(image.into_iter().map(trimmed).collect())
    }
}

/// The terms of a coefficient with one more variable, whose value at the probed point is `base`. `columns` are its
/// images at the powers of that point, as polynomials in `z`. `None` if two monomials have one value there.
fn with_variable(
    field: Field,
    terms: &[Term],
    columns: &[&Dense],
    (variable, base): (usize, u64),
    budget: &Budget,
) -> Result<Option<Vec<Term>>> {
    let count = terms.len();
    let length = columns.iter().map(|column| column.len()).max().unwrap_or(0);
    if count == 0 {
        return Ok((length == 0).then(Vec::new));
    }
    // The values of each power of the variable, from putting `variable - 1` for `z`.
    let mut values = vec![vec![0; count]; length];
    for (probe, &column) in columns[..count].iter().enumerate() {
        let mut column = column.clone();
        for low in 0..column.len() {
            budget.check_round(low)?;
            for k in (low + 1..column.len()).rev() {
                column[k - 1] = field.sub(column[k - 1], column[k]);
            }
            values[low][probe] = column[low];
        }
    }
    let mut master = vec![field.word(1)];
    for term in terms {
        master = field.times(&master, &vec![field.sub(0, term.node), field.word(1)], budget)?;
    }
    let (mut found, mut others) = (Vec::new(), vec![0; count]);
    for (round, term) in terms.iter().enumerate() {
        budget.check_round(round)?;
        // The master polynomial without this node vanishes at all the others.
        let (mut carried, mut at_node) = (0, 0);
        for k in (0..count).rev() {
            carried = field.add(master[k + 1], field.mul(carried, term.node));
            (others[k], at_node) = (carried, field.add(carried, field.mul(at_node, term.node)));
        }
        if at_node == 0 {
            return Ok(None);
        }
        let inverse = field.invert(at_node);
        for (exponent, values) in values.iter().enumerate() {
            let coefficient = field.mul(field.dot(&others, values), inverse);
            if coefficient != 0 {
                let monomial = term.monomial.times(&Monomial::power(variable, exponent));
                found.push(Term { monomial, coefficient, node: field.times_power(term.node, base, exponent) });
            }
        }
    }
    Ok(Some(found))
}
