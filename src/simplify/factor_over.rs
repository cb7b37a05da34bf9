//! Factoring over the reals, the complex numbers or a number field.

use super::lifting::{OverField, point};
use super::modular::Coefficients;
use crate::budget::Budget;
use crate::closed_form::shortest;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Expr, ExprPoly, Layout, Term};
use crate::number::{Context, Wanted, zeros};
use crate::syntax::{Node, Sign, Tree};
use rug::Rational;
use std::collections::{BTreeMap, HashMap};

/// The precision at which a factor is matched with its conjugate.
const MATCHING_BITS: u32 = 256;

/// The numbers that the factors may have as coefficients.
#[derive(Clone, PartialEq)]
pub(crate) enum Over {
    /// The field of these numbers and of the polynomial's own coefficients.
    Numbers(Vec<Expr>),
    Reals,
    Complex,
}

struct Splitting<'a> {
    x: &'a Atom,
    others: Vec<Atom>,
    context: &'a Context<'a>,
}

fn coefficients(polynomial: &Expr) -> impl Iterator<Item = Expr> + use<> {
    polynomial.by_monomial().into_values()
}

fn without_hidden_zeros(polynomial: &Expr, budget: &Budget) -> Result<Expr> {
    let term = |(monomial, c): (Expr, Expr)| Ok(if c.is_zero(budget)? { Expr::ZERO } else { monomial * c });
    polynomial.by_monomial().into_iter().map(term).sum()
}

/// The number in front, and the distinct irreducible factors with their powers. The polynomial is not 0,
/// and has only letters and algebraic numbers.
pub(crate) fn factors_over(
    polynomial: &Expr,
    x: &Atom,
    over: &Over,
    context: &Context,
) -> Result<(Expr, Vec<(Expr, usize)>)> {
    let polynomial = &without_hidden_zeros(polynomial, context.budget)?;
    let (budget, is_rational) = (context.budget, polynomial.atoms().all(|atom| atom.traits().symbolic));
    let mut others: Vec<Atom> =
        polynomial.atoms().filter(|atom| atom.traits().symbolic && *atom != x).cloned().collect();
    others.sort();
    others.dedup();
    if *over == Over::Reals
        && coefficients(polynomial).map(|c| c.has_real_value(budget)).collect::<Result<Vec<_>>>()?.contains(&false)
    {
        return Err(Error::unsupported("a polynomial with complex coefficients has no real factors"));
    }
    let over = match over {
        Over::Numbers(numbers) => Over::Numbers(
            numbers.iter().cloned().chain(coefficients(polynomial)).filter(|c| c.as_rational().is_none()).collect(),
        ),
        other => other.clone(),
    };
    let splitting = Splitting { x, others, context };
    let pieces =
        if is_rational { context.factors(polynomial, std::slice::from_ref(x))? } else { vec![(polynomial.clone(), 1)] };
    let mut factors = Vec::new();
    for (piece, times) in pieces.into_iter().filter(|(factor, _)| factor.traits().symbolic) {
        let parts = if over == Over::Numbers(Vec::new()) { vec![piece] } else { splitting.split(&piece, &over)? };
        for part in parts {
            let times = if is_rational { times } else { splitting.multiplicity(&part, polynomial)? };
            factors.extend((times > 0).then_some((part, times)));
        }
    }
    let leading =
        factors.iter().fold(Expr::from(1), |all, (factor, times)| all * splitting.leading(factor).pow(*times as i64));
    Ok((splitting.short(&(splitting.leading(polynomial) * leading.inverse()))?, factors))
}

impl Splitting<'_> {
    fn short(&self, number: &Expr) -> Result<Expr> {
        if number.is_rational() || number.traits().has_root_of {
            return Ok(number.clone());
        }
        Ok(attempt(shortest(&number.opened(), number, &self.context.forms))?.unwrap_or_else(|| number.clone()))
    }

    fn with_short_coefficients(&self, polynomial: &Expr) -> Result<Expr> {
        polynomial
            .by_monomial()
            .into_iter()
            .map(|(monomial, coefficient)| Ok(monomial * self.short(&coefficient)?))
            .sum()
    }

    /// The coefficient of the first term in the lexicographic order.
    fn leading(&self, polynomial: &Expr) -> Expr {
        let powers = |monomial: &Expr| {
            [self.x]
                .into_iter()
                .chain(&self.others)
                .map(|letter| monomial.terms()[0].exponent_of(letter))
                .collect::<Vec<_>>()
        };
        polynomial
            .by_monomial()
            .into_iter()
            .max_by_key(|(monomial, _)| powers(monomial))
            .map(|(_, coefficient)| coefficient)
            .unwrap_or_default()
    }

    fn sheared(&self, polynomial: &Expr, number: i64, side: i64) -> Result<Expr> {
        let values: HashMap<Atom, Expr> = point(&self.others, number)
            .map(|(letter, slope)| (letter.clone(), letter.pow(1) + self.x.pow(1) * (slope * side)))
            .collect();
        Ok(polynomial.with_real_values(&values, self.context.budget)?.unwrap_or_default())
    }

    /// A change of the letters after which the polynomial has its total degree in `x`, and the polynomial after it.
    fn with_full_degree(&self, polynomial: &Expr) -> Result<(i64, ExprPoly)> {
        let degree = |term: &Term| {
            term.factors.iter().filter(|(atom, _)| atom.traits().symbolic).map(|(_, power)| *power as usize).sum()
        };
        let total = polynomial.terms().iter().map(degree).max().unwrap_or(0);
        for number in 0.. {
            self.context.budget.check()?;
            let sheared = ExprPoly::of(&self.sheared(polynomial, number, 1)?, self.x)?;
            if sheared.degree() == total && !sheared[total].is_zero(self.context.budget)? {
                return Ok((number, sheared));
            }
        }
        Err(Error::internal("the points have run out"))
    }

    /// The distinct irreducible factors.
    fn split(&self, polynomial: &Expr, over: &Over) -> Result<Vec<Expr>> {
        let (shear, full) = self.with_full_degree(polynomial)?;
        let monic = full.in_variable(self.x) * full[full.degree()].inverse();
        let absolute = || {
            let parts = self.over_field(coefficients(&monic))?.distinct_factors(&monic)?;
            Ok::<_, Error>(parts.iter().map(|part| self.absolute_factors(part)).collect::<Result<Vec<_>>>()?.concat())
        };
        let parts = match over {
            _ if full.degree() == 1 => return Ok(vec![polynomial.clone()]),
            Over::Numbers(numbers) => self.over_field(numbers.iter().cloned())?.distinct_factors(&monic)?,
            Over::Complex => absolute()?,
            Over::Reals => self.with_conjugates_joined(absolute()?)?,
        };
        if let [only] = &parts[..]
            && ExprPoly::of(only, self.x)?.degree() == full.degree()
        {
            return Ok(vec![polynomial.clone()]);
        }
        let restored = |part: &Expr| {
            let part = self.with_short_coefficients(&self.sheared(part, shear, -1)?)?;
            if shear == 0 { Ok(part) } else { self.with_short_coefficients(&(&part * self.leading(&part).inverse())) }
        };
        parts.iter().map(restored).collect()
    }

    fn over_field(&self, numbers: impl IntoIterator<Item = Expr>) -> Result<OverField<'_>> {
        OverField::new(numbers, self.x, &self.others, self.context.budget)
    }

    fn roots(&self, polynomial: &ExprPoly) -> Result<Vec<Expr>> {
        let found = zeros(std::slice::from_ref(polynomial), &[], Wanted::All, self.context)?;
        found
            .all
            .iter()
            .map(|zero| {
                zero.number.form(self.context)?.ok_or_else(|| Error::internal("an algebraic number has no form"))
            })
            .collect()
    }

    /// The factor through a simple point has its coefficients in the field of that point. So a polynomial that does
    /// not split over that field does not split at all.
    fn absolute_factors(&self, monic: &Expr) -> Result<Vec<Expr>> {
        let in_x = ExprPoly::of(monic, self.x)?;
        if in_x.degree() == 1 {
            return Ok(vec![monic.clone()]);
        } else if !self.others.iter().any(|letter| monic.holds(letter)) {
            return Ok(self.roots(&in_x)?.into_iter().map(|root| self.x.pow(1) - root).collect());
        }
        let pieces = self.over_field(coefficients(monic))?.at_a_point(monic)?.1;
        let least = pieces
            .iter()
            .min_by_key(|piece| piece.degree())
            .ok_or_else(|| Error::internal("a polynomial has no factor"))?;
        let root = self.roots(least)?.into_iter().take(1);
        let parts = self.over_field(coefficients(monic).chain(root))?.factors(monic)?;
        if parts.len() == 1 {
            return Ok(vec![monic.clone()]);
        }
        let each = parts.iter().map(|part| self.absolute_factors(&self.with_short_coefficients(part)?));
        Ok(each.collect::<Result<Vec<_>>>()?.concat())
    }

    /// The factors of a real polynomial are closed under conjugation, so balls that match only one have found it.
    fn with_conjugates_joined(&self, mut factors: Vec<Expr>) -> Result<Vec<Expr>> {
        let (budget, mut real) = (self.context.budget, Vec::new());
        while !factors.is_empty() {
            let mut matches = Vec::new();
            for (index, other) in factors.iter().enumerate() {
                let misses =
                    coefficients(&(factors[0].conjugate() - other)).map(|miss| miss.enclose(MATCHING_BITS, budget));
                matches
                    .extend(misses.collect::<Result<Vec<_>>>()?.iter().all(|miss| miss.may_be_zero()).then_some(index));
            }
            let [partner] = matches[..] else {
                return Err(Error::limit("two factors are too near each other to be told apart"));
            };
            let other = (partner > 0).then(|| factors.remove(partner));
            real.push(factors.remove(0) * other.unwrap_or_else(|| 1.into()));
        }
        Ok(real)
    }

    /// How often an irreducible polynomial divides another.
    fn multiplicity(&self, factor: &Expr, polynomial: &Expr) -> Result<usize> {
        let budget = self.context.budget;
        let tidy = |c: &Expr| without_hidden_zeros(c, budget);
        let (ring, (shear, divisor)) = (Coefficients { tidy: &tidy, budget }, self.with_full_degree(factor)?);
        let (mut rest, mut times) = (ExprPoly::of(&self.sheared(polynomial, shear, 1)?, self.x)?, 0);
        while let (quotient, remainder) = ring.divided(&rest, &divisor)?
            && remainder.is_empty()
            && !quotient.is_empty()
        {
            (rest, times) = (quotient, times + 1);
        }
        Ok(times)
    }
}

/// A polynomial by falling powers of `x`, with each coefficient in one piece.
pub(crate) fn written_polynomial(polynomial: &Expr, x: &Atom) -> Tree {
    let whole = |(monomial, coefficient): (Expr, Expr)| {
        let is_flat =
            !monomial.traits().symbolic && coefficient.terms().iter().all(|term| term.coefficient.is_integer());
        let side = if coefficient.terms().first().is_some_and(|term| term.coefficient.is_negative()) { -1 } else { 1 };
        let content: Rational = coefficient.content() * side;
        monomial
            * if is_flat {
                coefficient
            } else {
                coefficient.scaled(content.clone().recip()).kept_whole().scaled(&content)
            }
    };
    let mut by_power = BTreeMap::<i64, Vec<Term>>::new();
    for term in polynomial.by_monomial().into_iter().map(whole).sum::<Expr>().terms() {
        by_power.entry(-term.exponent_of(x)).or_default().push(term.clone());
    }
    let parts = by_power.into_values().map(|terms| Layout::new([], &[]).expanded(&Expr::from_terms(terms)));
    Tree::sum(parts.flat_map(signed_terms).collect())
}

pub(super) fn signed_terms(tree: Tree) -> Vec<(Sign, Tree)> {
    match &tree.node {
        Node::Sum(inner) => inner.clone(),
        Node::Number(digits) if digits == "0" => Vec::new(),
        _ => vec![(Sign::Plus, tree)],
    }
}
