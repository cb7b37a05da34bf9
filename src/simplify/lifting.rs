//! Factoring over a number field, in any number of letters: Trager's method at one point, and Hensel's lifting from there.

use super::modular::{Coefficients, negated};
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, ExprPoly};
use crate::number_field::Field;
use std::cell::RefCell;
use std::collections::HashMap;

const MAX_FIELD_DEGREE: usize = 64;
/// Each choice among the factors at the point may have to be tried.
const MAX_FACTORS_AT_POINT: usize = 14;
const POINTS: i64 = 40;
/// With a repeated factor at so many points, a polynomial is treated as one that has such a factor itself.
const FIRST_POINTS: i64 = 2;

/// Polynomials here are monic in `x`, and their degree in `x` is their total degree.
pub(super) struct OverField<'a> {
    field: RefCell<Field<'a>>,
    x: &'a Atom,
    others: &'a [Atom],
    budget: &'a Budget,
}

/// The values of the other letters at one of the points that are tried.
pub(super) fn point(others: &[Atom], number: i64) -> impl Iterator<Item = (&Atom, i64)> {
    others.iter().zip(1i64..).map(move |(letter, index)| {
        (
            letter,
            (number * index * (number + index) / 2 + number) % (3 * number + 2) * if number % 2 == 0 { -1 } else { 1 },
        )
    })
}

impl<'a> OverField<'a> {
    /// The least field with these numbers in it.
    pub fn new(
        numbers: impl IntoIterator<Item = Expr>,
        x: &'a Atom,
        others: &'a [Atom],
        budget: &'a Budget,
    ) -> Result<Self> {
        let mut field = Field::new(MAX_FIELD_DEGREE, budget);
        for number in numbers {
            field.element(&number)?;
        }
        Ok(Self { field: RefCell::new(field), x, others, budget })
    }

    /// The polynomial with its coefficients in the field's basis.
    pub fn reduced(&self, polynomial: &Expr) -> Result<Expr> {
        let mut field = self.field.borrow_mut();
        let term = |(monomial, coefficient): (Expr, Expr)| {
            let element = field.element(&coefficient)?;
            Ok(monomial * field.expression(&element))
        };
        polynomial.by_monomial().into_iter().map(term).sum()
    }

    fn shifted(&self, polynomial: &Expr, number: i64, side: i64) -> Result<Expr> {
        let values: HashMap<Atom, Expr> =
            point(self.others, number).map(|(letter, value)| (letter.clone(), letter.pow(1) + value * side)).collect();
        Ok(polynomial.with_real_values(&values, self.budget)?.unwrap_or_default())
    }

    /// The terms of one degree in the other letters.
    fn part(&self, polynomial: &Expr, degree: i64) -> Expr {
        let terms = polynomial
            .terms()
            .iter()
            .filter(|term| self.others.iter().map(|letter| term.exponent_of(letter)).sum::<i64>() == degree);
        Expr::from_terms(terms.cloned().collect())
    }

    /// A point at which a squarefree polynomial stays so, and its irreducible factors there.
    pub fn at_a_point(&self, polynomial: &Expr) -> Result<(i64, Vec<ExprPoly>)> {
        self.at_first_points(polynomial, POINTS)?
            .ok_or_else(|| Error::limit("no point was found at which the polynomial has no repeated factor"))
    }

    fn at_first_points(&self, polynomial: &Expr, count: i64) -> Result<Option<(i64, Vec<ExprPoly>)>> {
        for number in 0..count {
            let there = self.part(&self.shifted(polynomial, number, 1)?, 0).coefficients_of(self.x)?;
            let mut field = self.field.borrow_mut();
            let elements = there.iter().map(|coefficient| field.element(coefficient)).collect::<Result<_>>()?;
            let factors = field.factor(&field.monic(elements)?)?;
            if factors.iter().all(|(_, times)| *times == 1) {
                let pieces = factors.iter().map(|(factor, _)| ExprPoly::new(field.expressions(factor)));
                return Ok(Some((number, pieces.collect())));
            }
        }
        Ok(None)
    }

    /// The distinct irreducible factors. A repeated one is also a factor of the derivative.
    pub fn distinct_factors(&self, polynomial: &Expr) -> Result<Vec<Expr>> {
        if self.at_first_points(polynomial, FIRST_POINTS)?.is_some() {
            return self.factors(polynomial);
        }
        let tidy = |coefficient: &Expr| self.reduced(coefficient);
        let ring = Coefficients { tidy: &tidy, budget: self.budget };
        let (mut rest, mut factors) = (ExprPoly::of(&self.reduced(polynomial)?, self.x)?, Vec::new());
        let slope = polynomial.derivative(self.x, self.budget)? / rest.degree() as i64;
        for factor in self.distinct_factors(&slope)? {
            let (divisor, degree) = (ExprPoly::of(&factor, self.x)?, rest.degree());
            while let (quotient, remainder) = ring.divided(&rest, &divisor)?
                && remainder.is_empty()
            {
                rest = quotient;
            }
            factors.extend((rest.degree() < degree).then_some(factor));
        }
        if rest.degree() > 0 {
            factors.extend(self.factors(&rest.in_variable(self.x))?);
        }
        Ok(factors)
    }

    /// The irreducible factors of a squarefree polynomial.
    pub fn factors(&self, polynomial: &Expr) -> Result<Vec<Expr>> {
        let (number, mut pieces) = self.at_a_point(polynomial)?;
        if !self.others.iter().any(|letter| polynomial.holds(letter)) {
            return Ok(pieces.iter().map(|piece| piece.in_variable(self.x)).collect());
        } else if pieces.len() > MAX_FACTORS_AT_POINT {
            return Err(past_limit("the number of factors to be combined", MAX_FACTORS_AT_POINT, ""));
        }
        let (mut rest, mut factors, mut size) = (self.reduced(&self.shifted(polynomial, number, 1)?)?, Vec::new(), 1);
        'sizes: while 2 * size <= pieces.len() {
            for choice in (1u32..1 << pieces.len()).filter(|choice| choice.count_ones() as usize == size) {
                let is_chosen = |index: &usize| choice >> index & 1 == 1;
                let chosen: Vec<&ExprPoly> = (0..pieces.len()).filter(is_chosen).map(|index| &pieces[index]).collect();
                if let Some([factor, cofactor]) = self.lifted(&rest, &chosen)? {
                    pieces = (0..pieces.len())
                        .filter(|index| !is_chosen(index))
                        .map(|index| pieces[index].clone())
                        .collect();
                    factors.push(factor);
                    rest = cofactor;
                    continue 'sizes;
                }
            }
            size += 1;
        }
        factors.iter().chain([&rest]).map(|factor| self.reduced(&self.shifted(factor, number, -1)?)).collect()
    }

    /// The factor that is the product of the pieces at the origin, and its cofactor, if there is such a factor.
    fn lifted(&self, polynomial: &Expr, pieces: &[&ExprPoly]) -> Result<Option<[Expr; 2]>> {
        let tidy = |coefficient: &Expr| self.reduced(coefficient);
        let (ring, x) = (Coefficients { tidy: &tidy, budget: self.budget }, self.x);
        let start = pieces.iter().try_fold(ExprPoly::new(vec![1.into()]), |all, piece| ring.product(&all, piece))?;
        let other_start = ring.divided(&ExprPoly::of(&self.part(polynomial, 0), x)?, &start)?.0;
        let inverse = ring.inverse_modulo(&other_start, &start)?;
        let (whole, mut factor, mut cofactor) = (ExprPoly::of(polynomial, x)?, start.clone(), other_start.clone());
        let one = ExprPoly::new(vec![1.into()]);
        for degree in 1..=start.degree() as i64 {
            let miss = ring.add_product(&whole, &negated(&factor), &cofactor)?;
            let miss = ExprPoly::of(&self.part(&miss.in_variable(x), degree), x)?;
            let step = ring.divided(&ring.product(&miss, &inverse)?, &start)?.1;
            let other_step = ring.divided(&ring.add_product(&miss, &negated(&step), &other_start)?, &start)?.0;
            (factor, cofactor) =
                (ring.add_product(&factor, &step, &one)?, ring.add_product(&cofactor, &other_step, &one)?);
        }
        let (quotient, remainder) = ring.divided(&whole, &factor)?;
        Ok(remainder.is_empty().then(|| [factor.in_variable(x), quotient.in_variable(x)]))
    }
}
