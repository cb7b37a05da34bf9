//! Linear systems, by elimination if they have few unknowns and else by Dixon's lifting.

use super::echelon::{Echelon, combination};
use super::exact::{Allowance, insert};
use super::fractions::Fractions;
use super::limits::check_linear_unknowns;
use super::variety::{Parametrisation, Variety};
use crate::arith::Modulus;
use crate::budget::Budget;
use crate::error::Result;
use crate::multivariate::MultiPoly;
use crate::univariate::{Poly, RationalPoly};
use rug::{Integer, Rational};

/// Lifting takes quadratic time in the length of the numbers, which elimination does not.
const FEW_UNKNOWNS: usize = 8;

/// The terms and the constant add up to 0.
#[derive(Clone, Default)]
struct Equation<'a> {
    terms: Vec<(usize, &'a Integer)>,
    constant: Option<&'a Integer>,
}

/// A point that solves the `independent` equations, which modulo the prime span all left sides. Its free unknowns are
/// 0.
struct Point {
    numerators: Vec<Integer>,
    denominator: Integer,
    independent: Vec<usize>,
}

/// No equation has a degree above 1. `None` for an unlucky prime.
pub(super) fn linear_variety(
    variables: usize,
    equations: &[MultiPoly],
    modulus: Modulus,
    budget: &Budget,
) -> Result<Option<Variety>> {
    check_linear_unknowns(variables)?;
    let equations: Vec<Equation> = equations.iter().map(Equation::new).collect();
    if variables <= FEW_UNKNOWNS {
        return eliminate(&equations, variables, budget).map(Some);
    }
    let point = solve(&equations, variables, modulus, budget)?;
    if let Some(broken) = equations.iter().find(|equation| !equation.holds_at(&point)) {
        let suspects: Vec<_> = point.independent.iter().map(|&index| &equations[index]).chain([broken]).collect();
        return Ok(contradict(&suspects, variables, modulus, budget)?.then(no_point));
    }
    if point.independent.len() < variables {
        return Ok(Some(Variety::SeemsInfinite));
    }
    Ok(Some(only_point(
        point.numerators.into_iter().map(|numerator| Rational::from((numerator, &point.denominator))).collect(),
    )))
}

fn no_point() -> Variety {
    Variety::Finite { parts: Vec::new(), is_proved_complete: true }
}

fn only_point(values: Vec<Rational>) -> Variety {
    let polynomial = Poly::with_root(values.last().unwrap_or(&Rational::new()));
    let numerators = values.into_iter().map(|value| RationalPoly::new(value, Poly::one())).collect();
    let part = Parametrisation { polynomial, numerators, denominator: Poly::one(), multiplicity: 1 };
    Variety::Finite { parts: vec![part], is_proved_complete: true }
}

fn eliminate(equations: &[Equation], variables: usize, budget: &Budget) -> Result<Variety> {
    let mut echelon = Vec::new();
    for equation in equations {
        let mut row = vec![Integer::ZERO; variables + 1];
        for (column, c) in equation.entries(variables) {
            row[column].clone_from(c);
        }
        insert(&mut echelon, row, &Allowance::unlimited(budget))?;
    }
    echelon.sort_unstable_by_key(|(lead, _)| *lead);
    Ok(if echelon.last().is_some_and(|(lead, _)| *lead == variables) {
        no_point()
    } else if echelon.len() < variables {
        Variety::SeemsInfinite
    } else {
        only_point(echelon.iter().map(|(lead, row)| -Rational::from((&row[variables], &row[*lead]))).collect())
    })
}

/// Whether a combination of the equations is found that says 1 = 0.
fn contradict(equations: &[&Equation], variables: usize, modulus: Modulus, budget: &Budget) -> Result<bool> {
    let (mut transposed, minus_one) = (vec![Equation::default(); variables + 1], Integer::from(-1));
    transposed[variables].constant = Some(&minus_one);
    for (index, equation) in equations.iter().enumerate() {
        for (variable, c) in equation.entries(variables) {
            transposed[variable].terms.push((index, c));
        }
    }
    let factors = solve(&transposed, equations.len(), modulus, budget)?;
    Ok(transposed.iter().all(|equation| equation.holds_at(&factors)))
}

fn solve(equations: &[Equation], unknowns: usize, modulus: Modulus, budget: &Budget) -> Result<Point> {
    let (independent, inverse) = invert(equations, unknowns, modulus, budget)?;
    let chosen: Vec<&Equation> = independent.iter().map(|&index| &equations[index]).collect();
    let mut residuals: Vec<Residual> = chosen.iter().map(|equation| Residual::new(equation)).collect();
    let mut point = Point { numerators: Vec::new(), denominator: 1.into(), independent };
    let (mut values, mut power, mut steps) = (vec![Integer::ZERO; unknowns], Integer::from(1), 0);
    loop {
        let more = 2 + steps / 4;
        steps += more;
        for _ in 0..more {
            budget.check()?;
            let sides: Vec<u32> =
                residuals.iter().map(|residual| modulus.sub(0, modulus.residue(&residual.value))).collect();
            let digits = combination(&sides, &inverse, unknowns, modulus);
            for residual in residuals.iter_mut() {
                residual.advance(&digits, modulus);
            }
            for (value, digit) in values.iter_mut().zip(digits) {
                *value += &power * digit;
            }
            power *= modulus.prime();
        }
        let mut fractions = Fractions::new(&power);
        if let Some(numerators) = fractions.numerators(values.iter().cloned(), budget)? {
            (point.numerators, point.denominator) = (numerators, fractions.denominator);
            if chosen.iter().all(|equation| equation.holds_at(&point)) {
                return Ok(point);
            }
        }
    }
}

/// Independent equations modulo the prime, and for each a point where its terms add up to 1 and the others' to 0.
fn invert(
    equations: &[Equation],
    unknowns: usize,
    modulus: Modulus,
    budget: &Budget,
) -> Result<(Vec<usize>, Vec<Vec<u32>>)> {
    let (mut echelon, mut independent, mut rows) = (Echelon::new(modulus), Vec::new(), Vec::new());
    for (index, equation) in equations.iter().enumerate() {
        budget.check()?;
        let mut row = vec![0; unknowns];
        for &(unknown, c) in equation.terms.iter() {
            row[unknown] = modulus.residue(c);
        }
        if echelon.rank() < unknowns && echelon.insert(row.clone()).is_some() {
            independent.push(index);
            rows.push(row);
        }
    }
    let (rank, mut echelon) = (rows.len(), Echelon::new(modulus));
    for (index, mut row) in rows.into_iter().enumerate() {
        budget.check()?;
        row.extend((0..rank).map(|other| u32::from(other == index)));
        echelon.insert(row);
    }
    let mut inverse = vec![vec![0; unknowns]; rank];
    for pivot in echelon.reduced(budget)? {
        for (point, &entry) in inverse.iter_mut().zip(&pivot.entries[unknowns..]) {
            point[pivot.lead] = entry;
        }
    }
    Ok((independent, inverse))
}

impl<'a> Equation<'a> {
    fn new(f: &'a MultiPoly) -> Self {
        let terms = f.terms().iter().filter_map(|(monomial, c)| Some((monomial.powers().next()?.0, c))).collect();
        Self { terms, constant: f.terms().iter().find(|term| term.0.is_one()).map(|term| &term.1) }
    }

    /// The terms, and the constant in the column after the last variable's.
    fn entries(&self, variables: usize) -> impl Iterator<Item = (usize, &'a Integer)> {
        self.terms.iter().copied().chain(self.constant.map(|c| (variables, c)))
    }

    fn holds_at(&self, point: &Point) -> bool {
        let products = self.terms.iter().map(|&(unknown, c)| c * &point.numerators[unknown]);
        products.chain(self.constant.map(|c| c * &point.denominator)).fold(Integer::ZERO, |sum, term| sum + term) == 0
    }
}

/// An equation's value at the digits so far, over the power of the prime that divides it.
struct Residual<'a> {
    value: Integer,
    short_terms: Vec<(u32, i32)>,
    long_terms: Vec<(usize, &'a Integer)>,
}

impl<'a> Residual<'a> {
    fn new(equation: &Equation<'a>) -> Self {
        let terms = || equation.terms.iter().copied();
        Self {
            value: equation.constant.map_or(Integer::ZERO, Integer::clone),
            short_terms: terms().filter_map(|(unknown, c)| Some((unknown as u32, c.to_i32()?))).collect(),
            long_terms: terms().filter(|(_, c)| c.to_i32().is_none()).collect(),
        }
    }

    fn advance(&mut self, digits: &[u32], modulus: Modulus) {
        let product = |&(unknown, c): &(u32, i32)| i128::from(i64::from(c) * i64::from(digits[unknown as usize]));
        self.value += self.short_terms.iter().map(product).sum::<i128>();
        for &(unknown, c) in self.long_terms.iter() {
            self.value += c * digits[unknown];
        }
        self.value.div_exact_u_mut(modulus.prime());
    }
}
