//! A formula has many variables but few coefficients. With a variable for each of those, its decomposition is small,
//! and its conditions speak of whole products, as a textbook's do.

use super::assumed::Assumed;
use super::sign_problem::{RootVariable, SignProblem, Test};
use super::signs::Signs;
use crate::error::Result;
use crate::expr::{Atom, Expr, Term};
use crate::syntax::Logic;
use std::collections::{BTreeMap, BTreeSet};

/// With fewer parameters the decomposition is small anyway.
const LEAST_PARAMETERS: usize = 3;

/// Combinations of coefficients, each without the last terms of those before it, and how they are written.
#[derive(Default)]
struct Basis(Vec<(Expr, Expr)>);

impl Basis {
    /// The remainder of `coefficient`, and how the rest of it is written. Numbers stand for themselves.
    fn reduced(&self, coefficient: &Expr) -> (Expr, Expr) {
        let (variables, numbers) = coefficient.terms().iter().cloned().partition(|term| term.traits().symbolic);
        let (mut left, mut written) = (Expr::from_terms(variables), Expr::from_terms(numbers));
        for (member, spelling) in &self.0 {
            let pivot = &member.terms()[member.terms().len() - 1];
            if let Some(term) = left.terms().iter().find(|term| term.factors == pivot.factors) {
                let times = term.coefficient.to_rational() / &*pivot.coefficient;
                (left, written) = (left - member.clone().scaled(&times), written + spelling.clone().scaled(&times));
            }
        }
        (left, written)
    }
}

/// The polynomial's coefficients, keyed by the monomials in the variables that are `kept`.
fn coefficients(polynomial: &Expr, kept: &[Atom]) -> BTreeMap<Expr, Expr> {
    let mut all: BTreeMap<Expr, Vec<Term>> = BTreeMap::new();
    for term in polynomial.terms() {
        let monomial = Term { coefficient: 1.into(), ..term.without(|atom| !kept.contains(atom)) };
        all.entry(monomial.into()).or_default().push(term.without(|atom| kept.contains(atom)));
    }
    all.into_iter().map(|(monomial, terms)| (monomial, Expr::from_terms(terms))).collect()
}

impl SignProblem {
    /// The problem with new variables for a basis of the coefficients, if those are fewer than the parameters. The
    /// assumptions are then left to `assumed`.
    pub fn by_coefficients(self, assumed: &Assumed) -> Result<Self> {
        let count = self.parameters().len();
        if count < LEAST_PARAMETERS {
            return Ok(self);
        }
        let mut other =
            Self { assumed: Logic::truth(true), roots: Vec::new(), is_of_coefficients: true, ..self.clone() };
        other.formula = self.formula.replaced(&mut |test| self.without_known_factors(test, assumed))?;
        let mut used: Vec<&Expr> =
            other.formula.leaves().into_iter().flat_map(|test| test.factors.iter().map(|(factor, _)| factor)).collect();
        // A root that always has a value can be part of a coefficient.
        let mut roots: Vec<&RootVariable> = Vec::new();
        let gathered =
            |root: &RootVariable| Ok(RootVariable { factors: self.gathered(&root.factors, assumed)?, ..root.clone() });
        let all_roots: Vec<RootVariable> = self.roots.iter().map(gathered).collect::<Result<_>>()?;
        for root in all_roots.iter().rev() {
            if used.iter().any(|f| f.atoms().any(|atom| *atom == root.variable))
                && (self.holds_unknown(root) || !assumed.has_value(&self.meanings[&root.variable])?)
            {
                roots.insert(0, root);
                used.extend(root.factors.iter().map(|(factor, _)| factor));
            }
        }
        let kept: Vec<Atom> = self.unknowns.iter().chain(roots.iter().map(|root| &root.variable)).cloned().collect();
        // A parameter that is a coefficient by itself may stay, so that its powers keep their bond with it.
        let lone =
            used.iter().flat_map(|f| coefficients(f, &kept).into_values()).filter_map(|coefficient| match coefficient
                .terms()
            {
                [term] if matches!(&term.factors[..], [(atom, 1)] if !atom.name().is_empty()) => {
                    Some(term.factors[0].0.clone())
                }
                _ => None,
            });
        // One that a coefficient divides by cannot stay, since the polynomials would then have a negative power of it.
        let is_divisor = |atom: &Atom| used.iter().flat_map(|f| f.terms()).any(|term| term.exponent_of(atom) < 0);
        let lone: BTreeSet<Atom> = lone.filter(|atom| !self.meanings.contains_key(atom) && !is_divisor(atom)).collect();
        let choices = [kept.iter().cloned().chain(lone).collect(), kept.clone()].map(|atoms: Vec<Atom>| {
            let mut model = other.clone();
            let basis = model.basis(&used, &atoms);
            (basis.0.len() + atoms.len() - kept.len(), atoms, basis, model)
        });
        let [first, second] = choices;
        let (variables, kept, basis, mut other) = if first.0 <= second.0 { first } else { second };
        if variables >= count {
            return Ok(self);
        }
        let rewritten = |factors: &[(Expr, i64)]| {
            let written =
                |f: &Expr| coefficients(f, &kept).into_iter().map(|(monomial, c)| monomial * basis.reduced(&c).1).sum();
            factors.iter().map(|(factor, power)| (written(factor), *power)).collect()
        };
        other.roots =
            roots.into_iter().map(|root| RootVariable { factors: rewritten(&root.factors), ..root.clone() }).collect();
        other.formula = other.formula.map(|test| Test { factors: rewritten(&test.factors), allowed: test.allowed });
        Ok(other)
    }

    fn basis(&mut self, polynomials: &[&Expr], kept: &[Atom]) -> Basis {
        let mut all: Vec<Expr> = polynomials.iter().flat_map(|f| coefficients(f, kept).into_values()).collect();
        all.sort_by_key(|coefficient| coefficient.terms().len());
        let mut basis = Basis::default();
        for coefficient in all {
            let (left, written) = basis.reduced(&coefficient);
            if !left.is_empty() {
                let content = coefficient.content();
                let variable = self.new_variable(self.restored(&coefficient.scaled(content.clone().recip())));
                basis.0.push((left, Expr::from(variable).scaled(&content) - written));
            }
        }
        basis
    }

    /// The factors in the parameters alone become one, which comes last, as far as they always have a value.
    fn gathered(&self, factors: &[(Expr, i64)], assumed: &Assumed) -> Result<Vec<(Expr, i64)>> {
        let (mut kept, mut product) = (Vec::new(), Expr::from(1));
        for (factor, power) in factors {
            let meaning = self.restored(factor);
            let is_apart =
                !meaning.all_atoms().iter().any(|atom| self.unknowns.contains(atom)) && assumed.has_value(&meaning)?;
            if factors.len() > 1 && is_apart && (*power > 0 || !assumed.signs(&meaning)?.meets(Signs::ZERO)) {
                product = product * meaning.kept_whole().pow(*power);
            } else {
                kept.push((factor.clone(), *power));
            }
        }
        if product != Expr::from(1) {
            kept.push((product.opened_if_lone(), 1));
        }
        Ok(kept)
    }

    fn without_known_factors(&self, test: &Test<Expr>, assumed: &Assumed) -> Result<Logic<Test<Expr>>> {
        let mut kept = Test { factors: Vec::new(), allowed: test.allowed };
        for (factor, power) in self.gathered(&test.factors, assumed)? {
            let meaning = self.restored(&factor);
            let is_apart =
                !meaning.all_atoms().iter().any(|atom| self.unknowns.contains(atom)) && assumed.has_value(&meaning)?;
            match if is_apart { assumed.signs(&meaning)?.pow(power) } else { Signs::ANY } {
                sign if sign.is_strict() => kept.allowed = kept.allowed.times(sign),
                // All that an equation asks of a factor is whether it is 0.
                sign if -test.allowed == test.allowed && !sign.meets(Signs::ZERO) => {}
                _ => kept.factors.push((factor, power)),
            }
        }
        Ok(if kept.factors.is_empty() { Logic::truth(kept.allowed.meets(Signs::POSITIVE)) } else { Logic::Leaf(kept) })
    }
}
