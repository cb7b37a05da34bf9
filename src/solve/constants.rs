//! Polynomials whose coefficients are algebraic numbers: factor over their field, and keep those roots of each
//! factor's rational multiple that belong to it.

use super::root_set::{Member, RootSet};
use super::{Task, working};
use crate::algebraic::{Field, FieldPoly};
use crate::closed::{Locator, Solver, Verdict};
use crate::error::{Result, attempt, in_time};
use crate::explain::Piece;
use crate::factor::factor;
use crate::isolate::Certified;
use crate::poly::Poly;
use crate::radical::{Expr, as_rational_polynomial, cost};
use std::collections::HashMap;

pub(super) const MAX_FIELD_DEGREE: usize = 256;

/// The roots of several polynomials over a number field.
pub(super) struct OverField {
    pub set: RootSet,
    /// For each member of the set, its multiplicity in each polynomial.
    pub orders: Vec<Vec<usize>>,
    factors: Vec<FieldFactor>,
}

struct FieldFactor {
    coefficients: Vec<Expr>,
    /// The minimal polynomial of its roots over the rationals.
    multiple: Poly,
    orders: Vec<usize>,
    own: Vec<Member>,
}

/// The distinct irreducible factors of all the polynomials.
fn field_factors(polynomials: &[Vec<Expr>], task: &Task) -> Result<Vec<FieldFactor>> {
    let mut field = Field::new(MAX_FIELD_DEGREE, task.budget);
    let embedded: Vec<FieldPoly> =
        polynomials.iter().map(|f| f.iter().map(|c| field.element(c)).collect()).collect::<Result<_>>()?;
    let mut factors: Vec<FieldFactor> = Vec::new();
    for (place, f) in embedded.into_iter().enumerate().filter(|(_, f)| f.len() > 1) {
        let mut found = Vec::new();
        if let Some(rational) = as_rational_polynomial(&polynomials[place]).filter(|_| field.degree() == 1) {
            found.extend(
                factor(rational.primitive(), task.budget)?
                    .into_iter()
                    .map(|(g, times)| (g.iter().map(Expr::from).collect(), g, times)),
            );
        } else {
            for (g, times) in field.factor(&field.monic(f)?)? {
                found.push((field.expressions(&g), field.rational_multiple(&g)?, times));
            }
        }
        for (coefficients, multiple, times) in found {
            let known = factors.iter().position(|factor| factor.coefficients == coefficients).unwrap_or(factors.len());
            factors.extend((known == factors.len()).then(|| FieldFactor {
                coefficients,
                multiple,
                orders: vec![0; polynomials.len()],
                own: Vec::new(),
            }));
            factors[known].orders[place] = times;
        }
    }
    // The coefficients as they were typed often give a shorter formula than the monic ones.
    let typed = &polynomials[0];
    for factor in factors.iter_mut().filter(|factor| factor.orders[0] > 0 && factor.coefficients.len() == typed.len()) {
        if cost(typed) <= cost(&factor.coefficients) {
            factor.coefficients.clone_from(typed);
        }
    }
    Ok(factors)
}

impl OverField {
    /// No leading coefficient is zero.
    pub fn new(polynomials: &[Vec<Expr>], task: &Task) -> Result<Self> {
        let mut factors = field_factors(polynomials, task)?;
        let multiplicity = |factor: &FieldFactor| factor.orders.iter().copied().find(|&order| order > 0).unwrap_or(1);
        let mut distinct: Vec<(Poly, usize)> =
            factors.iter().map(|factor| (factor.multiple.clone(), multiplicity(factor))).collect();
        distinct.sort_by(|a, b| a.0.compare(&b.0).then(b.1.cmp(&a.1)));
        distinct.dedup_by(|next, kept| next.0 == kept.0);
        let is_rational = |factor: &FieldFactor| factor.coefficients.len() == factor.multiple.len();
        let mut set = RootSet::new(distinct, task.wants_only_real() && factors.iter().all(is_rational), task.budget)?;
        let mut owners = HashMap::new();
        for factor in &mut factors {
            let candidates =
                set.members.iter().filter(|member| set.factors[member.factor].polynomial == factor.multiple);
            let candidates =
                candidates.map(|member| Member { multiplicity: multiplicity(factor), ..*member }).collect();
            factor.own = belonging(candidates, &factor.coefficients, &set, task)?;
            owners.extend(
                factor.own.iter().map(|member| ((member.factor, member.place), (*member, factor.orders.clone()))),
            );
        }
        let orders;
        (set.members, orders) =
            set.members.iter().filter_map(|member| owners.remove(&(member.factor, member.place))).unzip();
        Ok(Self { set, orders, factors })
    }

    /// Gives the `wanted` roots the formulas over the field, where they are shorter than those over the rationals.
    pub fn find_forms(&mut self, wanted: &[Member], task: &Task) -> Result<()> {
        let solver = Solver::new(task.options.form, task.unknown(), task.budget);
        for FieldFactor { coefficients: g, own, .. } in
            self.factors.iter().filter(|factor| factor.own.iter().any(|member| wanted.contains(member)))
        {
            let factor = &mut self.set.factors[own[0].factor];
            if g.len() == factor.polynomial.len() || factor.given.contains_key(&own[0].place) {
                continue;
            }
            let mut find = || -> Result<()> {
                let Some(forms) = attempt(solver.by_shape(g))?.flatten() else { return Ok(()) };
                let forms: Vec<Expr> =
                    solver.denested(forms.roots)?.iter().map(|form| solver.in_form(form)).collect::<Result<_>>()?;
                // Up to degree 4 no real root may hold `i`, which the formulas over the rationals see to.
                if factor.polynomial.degree() <= 4 || factor.polynomial.degree() <= 8 && cost(&forms).depth > 1 {
                    let verdict = factor.solve(&solver)?.clone();
                    let hides_real = own.iter().any(|member| factor.roots[member.place].is_real())
                        && forms.iter().all(|form| !form.is_real());
                    if matches!(verdict, Verdict::Solved(all) if hides_real && factor.polynomial.degree() <= 4 || cost(own.iter().map(|member| &all.roots[member.place])) < cost(&forms))
                    {
                        return Ok(());
                    }
                }
                let mut locator = Locator::new(&factor.roots);
                for form in forms {
                    let place = locator.place_of(|precision| form.enclose(precision, task.budget), task.budget)?;
                    factor.given.insert(place, form);
                }
                Ok(())
            };
            in_time(find())?;
        }
        Ok(())
    }

    /// The first polynomial's factors.
    pub fn pieces(&mut self, task: &Task) -> Result<Vec<Piece>> {
        self.find_forms(&self.set.members.clone(), task)?;
        let mut pieces = Vec::new();
        for FieldFactor { coefficients, own, .. } in self.factors.iter().filter(|factor| factor.orders[0] > 0) {
            let roots = self.set.solutions(own, task)?.0.into_iter().filter_map(|solution| solution.exact).collect();
            let solver = Solver::new(task.options.form, task.unknown(), task.budget);
            let account = match attempt(solver.by_shape(coefficients))?.flatten() {
                Some(forms) => forms.account,
                None => working::account_through(&self.set.factors[own[0].factor], coefficients.len() - 1, task),
            };
            pieces.push(Piece {
                coefficients: coefficients.clone(),
                multiplicity: own[0].multiplicity,
                roots,
                account,
            });
        }
        Ok(pieces)
    }
}

/// The roots of `g` among the candidates: all others are ruled out by balls, until only its degree are left.
fn belonging(mut candidates: Vec<Member>, g: &[Expr], set: &RootSet, task: &Task) -> Result<Vec<Member>> {
    let mut precision = 64;
    while candidates.len() >= g.len() {
        let balls: Vec<_> = g.iter().map(|c| c.enclose(precision, task.budget)).collect::<Result<_>>()?;
        for member in std::mem::take(&mut candidates) {
            task.budget.check()?;
            let z = set.root(member).ball(precision, task.budget)?;
            candidates.extend(z.put_into(&balls).may_be_zero().then_some(member));
        }
        precision *= 2;
    }
    Ok(candidates)
}
