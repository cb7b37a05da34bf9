//! Polynomials whose coefficients are algebraic numbers: factor over their field, and keep those roots of each
//! factor's rational multiple that belong to it.

use super::root_set::{Member, RootSet};
use super::{Task, working};
use crate::algebraic::{Field, FieldPoly};
use crate::closed::{Locator, Solver, Verdict};
use crate::error::{Result, attempt, in_time};
use crate::explain::Piece;
use crate::isolate::Certified;
use crate::poly::Poly;
use crate::radical::{Expr, cost};

pub(super) const MAX_FIELD_DEGREE: usize = 256;

/// The roots of a polynomial over a number field.
pub(super) struct OverField {
    pub set: RootSet,
    /// The factors over the field, each with its own roots.
    factors: Vec<(Vec<Expr>, Vec<Member>)>,
}

impl OverField {
    /// The leading coefficient is not zero.
    pub fn new(coefficients: &[Expr], task: &Task) -> Result<Self> {
        let mut field = Field::new(MAX_FIELD_DEGREE, task.budget);
        let f: FieldPoly = coefficients.iter().map(|c| field.element(c)).collect::<Result<_>>()?;
        let over_field = if f.len() > 1 { field.factor(&field.monic(f)?)? } else { Vec::new() };
        let multiples: Vec<Poly> = over_field.iter().map(|(g, _)| field.rational_multiple(g)).collect::<Result<_>>()?;
        let mut distinct: Vec<(Poly, usize)> =
            multiples.iter().cloned().zip(over_field.iter().map(|(_, times)| *times)).collect();
        distinct.sort_by(|a, b| a.0.compare(&b.0).then(b.1.cmp(&a.1)));
        distinct.dedup_by(|next, kept| next.0 == kept.0);
        let mut set = RootSet::new(distinct, task.budget)?;
        let mut factors = Vec::new();
        for ((g, multiplicity), multiple) in over_field.iter().zip(&multiples) {
            let g = field.expressions(g);
            let candidates = set.members.iter().filter(|member| set.factors[member.factor].polynomial == *multiple);
            let own = belonging(
                candidates.map(|member| Member { multiplicity: *multiplicity, ..*member }).collect(),
                &g,
                &set,
                task,
            )?;
            factors.push((g, own));
        }
        let own = |member: &Member| {
            factors
                .iter()
                .flat_map(|(_, own)| own)
                .find(|own| (own.factor, own.place) == (member.factor, member.place))
                .copied()
        };
        set.members = set.members.iter().filter_map(own).collect();
        if let [(only, _)] = &mut factors[..]
            && only.len() == coefficients.len()
            && cost(coefficients) <= cost(&*only)
        {
            *only = coefficients.to_vec();
        }
        Ok(Self { set, factors })
    }

    /// Gives the set the formulas over the field, where they are shorter than those over the rationals.
    pub fn find_forms(&mut self, task: &Task) -> Result<()> {
        let solver = Solver::new(task.options.form, task.unknown(), task.budget);
        for (g, own) in &self.factors {
            let factor = &mut self.set.factors[own[0].factor];
            let mut find = || -> Result<()> {
                let Some(forms) = attempt(solver.by_shape(g))?.flatten() else { return Ok(()) };
                let forms: Vec<Expr> =
                    solver.denested(forms.roots)?.iter().map(|form| solver.in_form(form)).collect::<Result<_>>()?;
                // Up to degree 4 no real root may hold `i`, which the formulas over the rationals see to.
                if factor.polynomial.degree() <= 4 || factor.polynomial.degree() <= 8 && cost(&forms).depth > 1 {
                    let verdict = factor.verdict.insert(solver.solve(&factor.polynomial, &factor.roots)?);
                    let hides_real = own.iter().any(|member| factor.roots[member.place].is_real())
                        && forms.iter().all(|form| !form.is_real());
                    if matches!(verdict, Verdict::Solved(all) if hides_real && factor.polynomial.degree() <= 4 || cost(own.iter().map(|member| &all.roots[member.place])) < cost(&forms))
                    {
                        return Ok(());
                    }
                }
                let mut locator = Locator::new(&factor.roots);
                for form in forms {
                    let place =
                        attempt(locator.place_of(|precision| form.enclose(precision, task.budget), task.budget))?;
                    factor.given.extend(place.map(|place| (place, form)));
                }
                Ok(())
            };
            in_time(find())?;
        }
        Ok(())
    }

    pub fn pieces(&mut self, task: &Task) -> Result<Vec<Piece>> {
        let mut pieces = Vec::new();
        for (coefficients, own) in &self.factors {
            let roots = self.set.solutions(own, task)?.0.into_iter().filter_map(|solution| solution.exact).collect();
            let account = match Solver::new(task.options.form, task.unknown(), task.budget).by_shape(coefficients) {
                Ok(Some(forms)) => forms.account,
                _ => working::account_through(&self.set.factors[own[0].factor], task),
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
