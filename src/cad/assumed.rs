//! The signs that expressions in real variables can have, where some assumptions hold.

use super::decomposition::Decomposition;
use super::sign_problem::{Comparison, SignProblem};
use super::signs::Signs;
use crate::budget::deeper;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Kind};
use crate::message::{Setting, message};
use crate::number::Context;
use crate::syntax::{Logic, Relation};
use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Bound;

/// A sign that the form does not show is sought by a decomposition only in so few variables, and so few terms.
const MAX_DECIDED_VARIABLES: usize = 4;
const MAX_DECIDED_TERMS: usize = 40;

pub(crate) struct Assumed<'a> {
    pub logic: Logic<Comparison>,
    pub context: &'a Context<'a>,
    /// The known signs of polynomials that have no content and a positive last term.
    facts: HashMap<Expr, Signs>,
    found: RefCell<HashMap<Expr, Signs>>,
}

/// The polynomial as a fact is kept for it, and the sign of the number that was taken out.
fn normalised(expr: &Expr) -> (Expr, Signs) {
    let is_negative = expr.terms().last().is_some_and(|term| term.coefficient.is_negative());
    let scale = if is_negative { -expr.content() } else { expr.content() };
    (expr.clone().scaled(scale.clone().recip()), scale.cmp0().into())
}

fn variables(expr: &Expr) -> impl Iterator<Item = Atom> {
    expr.all_atoms().into_iter().filter(|atom| matches!(atom.kind(), Kind::Symbol(_) | Kind::Power(_)))
}

fn is_on_a_variable(part: &Logic<Comparison>) -> bool {
    matches!(part, Logic::Leaf(comparison) if matches!(comparison.expr.terms(), [term] if term.factors.len() == 1 && term.traits().depth == 0))
}

pub(crate) fn contradiction() -> Error {
    Error::unsupported(message!["the assumptions contradict each other, or the values that ", Setting::Value, " gives"])
}

impl<'a> Assumed<'a> {
    /// Assumptions that plainly contradict each other are refused.
    pub fn new(logic: Logic<Comparison>, context: &'a Context<'a>) -> Result<Self> {
        Self::unless_contradictory(logic, context)?.ok_or_else(contradiction)
    }

    /// Takes in the assumptions. `None` only if the assumptions are proved to contradict each other.
    pub fn unless_contradictory(logic: Logic<Comparison>, context: &'a Context<'a>) -> Result<Option<Self>> {
        let mut assumed = Self { logic, context, facts: HashMap::new(), found: RefCell::default() };
        for part in assumed.logic.conjuncts() {
            if let Logic::Leaf(Comparison { expr, relation }) = part
                && expr.traits().symbolic
            {
                let (key, sign) = normalised(expr);
                let fact = assumed.facts.entry(key).or_insert(Signs::ANY);
                *fact = *fact & Signs::from(*relation).times(sign);
            }
        }
        // A product that is not 0 has no factor 0.
        for (product, _) in assumed.facts.clone().into_iter().filter(|(_, signs)| !signs.meets(Signs::ZERO)) {
            for factor in context.fraction(&product)?.above().filter(|factor| factor.traits().symbolic) {
                let fact = assumed.facts.entry(normalised(factor).0).or_insert(Signs::ANY);
                *fact = *fact & !Signs::ZERO;
            }
        }
        let others = assumed.logic.conjuncts().iter().filter(|part| !is_on_a_variable(part));
        let exprs: Vec<Expr> = others.flat_map(Logic::leaves).map(|comparison| comparison.expr.clone()).collect();
        for variable in exprs.iter().flat_map(variables).map(Expr::from) {
            let signs = assumed.signs(&variable)?;
            assumed.facts.insert(variable, signs);
        }
        let mut of_numbers = assumed.logic.replaced(&mut |comparison| {
            if comparison.expr.traits().symbolic {
                Ok::<_, Error>(Logic::Leaf(comparison.clone()))
            } else {
                Ok(Logic::truth(comparison.relation.admits(comparison.expr.real_sign(context.budget)?)))
            }
        })?;
        if of_numbers.as_truth() == Some(false) || assumed.facts.values().any(|&signs| signs == Signs::NONE) {
            return Ok(None);
        }
        std::mem::swap(&mut assumed.logic, &mut of_numbers);
        Ok(Some(assumed))
    }

    /// A set that holds every sign which the expression has where it has a real value.
    pub fn signs(&self, expr: &Expr) -> Result<Signs> {
        if let Some(known) = self.found.borrow().get(expr) {
            return Ok(*known);
        }
        let mut signs = self.by_form(expr)?;
        if !signs.is_single() {
            let fraction = self.context.fraction(expr)?;
            let mut product = Signs::from(fraction.number().cmp0());
            for (factor, power) in fraction.factors() {
                let factor_signs = self.by_form(factor)?;
                product = product.times(
                    if factor_signs.is_single() { factor_signs } else { factor_signs & self.decided(factor)? }
                        .pow(*power),
                );
            }
            signs = signs & product;
        }
        self.found.borrow_mut().insert(expr.clone(), signs);
        Ok(signs)
    }

    /// False only if the formula holds nowhere that the assumptions do.
    pub fn allows(&self, formula: &Logic<Comparison>) -> Result<bool> {
        self.may_hold(formula, &self.logic)
    }

    fn may_hold(&self, formula: &Logic<Comparison>, assumed: &Logic<Comparison>) -> Result<bool> {
        let holds = || {
            let model = SignProblem::new(formula, assumed, &[], self.context)?;
            let signs = |variable: &Expr| Ok(self.facts.get(variable).copied().unwrap_or(Signs::ANY));
            Ok(Decomposition::new(model, &signs, self.context)?.cells[0].holds == Some(true))
        };
        Ok(attempt(holds())? != Some(false))
    }

    /// True only if every root in it is real, and no denominator 0.
    pub fn has_value(&self, expr: &Expr) -> Result<bool> {
        for demand in expr.domain() {
            if !self.signs(&demand.0)?.is_within(demand.1.into()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// True only if it is real wherever it has a complex value.
    pub fn is_real(&self, expr: &Expr) -> Result<bool> {
        for atom in expr.all_atoms() {
            let is_real = match atom.kind() {
                _ if !atom.traits().symbolic => atom.is_real(),
                Kind::Power(pair) => self.signs_if_real(&pair[0])? == Signs::POSITIVE && self.is_real(&pair[1])?,
                _ => true,
            };
            if !is_real {
                return Ok(false);
            }
        }
        for (part, relation) in expr.domain() {
            if relation != Relation::NotEqual && !self.signs(&part)?.is_within(relation.into()) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The expression's signs, or any sign if it may not be [real](Self::is_real).
    pub fn signs_if_real(&self, expr: &Expr) -> Result<Signs> {
        if self.is_real(expr)? { self.signs(expr) } else { Ok(Signs::ANY) }
    }

    fn by_form(&self, expr: &Expr) -> Result<Signs> {
        if !expr.traits().symbolic {
            let is_real = expr.has_real_value(self.context.budget)?;
            return Ok(if is_real { expr.sign(self.context.budget)?.into() } else { Signs::ANY });
        }
        let mut sum = Signs::ZERO;
        for term in expr.terms() {
            let mut product = Signs::from(term.coefficient.cmp0());
            for (atom, exponent) in &term.factors {
                product = product.times(deeper(|| self.of_atom(atom))?.pow(*exponent));
            }
            sum = sum.plus(product);
        }
        let (key, sign) = normalised(expr);
        // `b^e - 1` has the sign of `e*(b - 1)`.
        if let [term] = (&key + Expr::from(1)).terms()
            && let [(atom, 1)] = &term.factors[..]
            && let (Kind::Power(pair), true) = (atom.kind(), term.coefficient == 1)
            && self.signs(&pair[0])? == Signs::POSITIVE
        {
            sum = sum & self.signs(&(&pair[0] - Expr::from(1)))?.times(self.signs(&pair[1])?).times(sign);
        }
        Ok(self.facts.get(&key).map_or(sum, |fact| sum & fact.times(sign)))
    }

    fn of_atom(&self, atom: &Atom) -> Result<Signs> {
        if !atom.traits().symbolic {
            return self.by_form(&atom.clone().into());
        }
        let atom_signs = match atom.kind() {
            Kind::Root(index, inner) if index.is_multiple_of(2) => self.signs(inner)? & Signs::NOT_NEGATIVE,
            Kind::Root(_, inner) | Kind::Group(_, inner) => self.signs(inner)?,
            Kind::Call(Elementary::Abs, inner) => self.signs(inner)?.pow(2),
            Kind::Call(function, inner) => match (function.with_same_sign(inner), function.range()) {
                (Some(equivalent), _) => self.signs(&equivalent)?,
                (None, [Bound::Excluded(least), _]) if least.is_empty() => Signs::POSITIVE,
                (None, [Bound::Included(least), _]) if least.is_empty() => Signs::NOT_NEGATIVE,
                (None, _) => Signs::ANY,
            },
            Kind::Power(pair) if self.signs(&pair[0])? == Signs::POSITIVE => Signs::POSITIVE,
            Kind::Power(_)
            | Kind::Symbol(_)
            | Kind::I
            | Kind::Surd(_)
            | Kind::Pi
            | Kind::RootOf(_)
            | Kind::RootIn(_) => Signs::ANY,
        };
        Ok(self.facts.get(&atom.clone().into()).map_or(atom_signs, |fact| atom_signs & *fact))
    }

    /// Decides the signs of an irreducible polynomial by a cylindrical decomposition, with the assumptions that bear on
    /// it.
    fn decided(&self, factor: &Expr) -> Result<Signs> {
        let (mut met, mut bearing): (Vec<Atom>, Vec<&Logic<Comparison>>) = (variables(factor).collect(), Vec::new());
        let variables_of = |part: &Logic<Comparison>| {
            part.leaves().into_iter().flat_map(|comparison| variables(&comparison.expr)).collect::<Vec<_>>()
        };
        // What is known of other functions would only bring more variables in.
        let atoms = factor.all_atoms();
        let is_foreign =
            |atom: Atom| atom.traits().symbolic && matches!(atom.kind(), Kind::Call(..)) && !atoms.contains(&atom);
        let is_near = |part: &&Logic<Comparison>| {
            !part.leaves().iter().flat_map(|comparison| comparison.expr.all_atoms()).any(is_foreign)
        };
        while let Some(part) = (self.logic.conjuncts().iter().filter(is_near))
            .find(|part| !bearing.contains(part) && variables_of(part).iter().any(|variable| met.contains(variable)))
        {
            met.extend(variables_of(part));
            bearing.push(part);
        }
        met.sort();
        met.dedup();
        // A variable of the first degree gives a polynomial any sign that its terms allow, and so does a free one of an
        // odd degree.
        let is_linear = |atom: &Atom| {
            let degree = factor.terms().iter().map(|term| term.exponent_of(atom)).fold(0, i64::max);
            degree <= 1 || degree % 2 == 1 && !self.facts.contains_key(&atom.clone().into())
        };
        let is_plain = factor.traits().depth == 0 && bearing.iter().all(|part| is_on_a_variable(part));
        let has_abs = factor.all_atoms().iter().any(|atom| matches!(atom.kind(), Kind::Call(Elementary::Abs, _)));
        let is_large = met.len() > MAX_DECIDED_VARIABLES || factor.terms().len() > MAX_DECIDED_TERMS;
        if is_large || has_abs || is_plain && met.iter().any(is_linear) {
            return Ok(Signs::ANY);
        }
        let assumed = Logic::all(bearing.into_iter().cloned());
        let mut signs = Signs::NONE;
        for relation in [Relation::Less, Relation::Equal, Relation::Greater] {
            let formula = Logic::Leaf(Comparison { expr: factor.clone(), relation });
            if self.may_hold(&formula, &assumed)? {
                signs = signs | relation.into();
            }
        }
        Ok(signs)
    }
}
