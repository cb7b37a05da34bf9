//! Conditions that must all hold, factored, and rid of what the signs of the variables settle.

use crate::budget::{MAX_ALTERNATIVES, deeper, past_limit};
use crate::cad::{Comparison, Signs};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind, Term};
use crate::number::Context;
use crate::simplex::{Affine, affine};
use crate::syntax::{Logic, Relation};
use std::collections::{BTreeMap, HashMap};

/// The formula as conjunctions, of which one must hold.
pub(crate) fn alternatives(formula: &Logic<Comparison>) -> Result<Vec<Vec<Comparison>>> {
    let all = formula
        .alternatives(MAX_ALTERNATIVES)
        .ok_or_else(|| past_limit("the input", MAX_ALTERNATIVES, "alternatives"))?;
    Ok(all.into_iter().map(|parts| parts.into_iter().cloned().collect()).collect())
}

/// Whether the atom holds a variable, and is neither that nor a root.
pub(crate) fn is_function(atom: &Atom) -> bool {
    atom.traits().symbolic && matches!(atom.kind(), Kind::Call(..) | Kind::Power(_))
}

/// The comparison with real values put in. It is false if it then has no value.
pub(crate) fn with_values(
    comparison: &Comparison,
    values: &HashMap<Atom, Expr>,
    context: &Context,
) -> Result<Logic<Comparison>> {
    let expr = comparison.expr.with_real_values(values, context.budget)?;
    Ok(expr.map_or(Logic::truth(false), |expr| Logic::Leaf(Comparison { expr, relation: comparison.relation })))
}

pub(crate) fn equations(zero: &[Expr]) -> Vec<Comparison> {
    zero.iter().map(|expr| Comparison { expr: expr.clone(), relation: Relation::Equal }).collect()
}

/// Whether the formula is true at a point.
pub(crate) fn holds(formula: &Logic<Comparison>, values: &HashMap<Atom, Expr>, context: &Context) -> Result<bool> {
    let (parts, decisive) = match formula {
        Logic::Leaf(Comparison { expr, relation }) => {
            let Some(value) = expr.with_real_values(values, context.budget)? else { return Ok(false) };
            return Ok(!value.traits().symbolic && relation.admits(value.real_sign(context.budget)?));
        }
        Logic::All(parts) => (parts, false),
        Logic::Any(parts) => (parts, true),
    };
    for part in parts {
        if holds(part, values, context)? == decisive {
            return Ok(decisive);
        }
    }
    Ok(!decisive)
}

/// The condition that a product has one of the `allowed` signs.
#[derive(Clone, PartialEq)]
pub(super) struct Test {
    /// Polynomials in the variables and their roots, each to the power 1 or 2.
    pub factors: Vec<(Expr, i64)>,
    pub allowed: Signs,
}

impl Test {
    pub fn is_equation(&self) -> bool {
        self.allowed == Signs::ZERO
    }

    pub fn is_inequation(&self) -> bool {
        self.allowed == !Signs::ZERO
    }

    /// Whether it is `≤` or `≥`.
    pub fn is_weak(&self) -> bool {
        self.allowed.meets(Signs::ZERO) && !self.is_equation()
    }

    pub fn sole_factor(&self) -> Option<&Expr> {
        if let [(factor, 1)] = &self.factors[..] { Some(factor) } else { None }
    }

    pub fn comparison(&self) -> Option<Comparison> {
        let powers = self.factors.iter().map(|(factor, power)| factor.clone().kept_whole().pow(*power));
        let expr = self.sole_factor().cloned().unwrap_or_else(|| powers.fold(1.into(), |all: Expr, next| all * next));
        Some(Comparison { expr, relation: self.allowed.relation()? })
    }
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Conjunction {
    /// What is known of the signs of variables. Each is among the tests too.
    signs: BTreeMap<Atom, Signs>,
    pub(super) tests: Vec<Test>,
}

impl Conjunction {
    /// `None` if the parts plainly contradict each other.
    pub fn new(parts: &[Comparison], context: &Context) -> Result<Option<Self>> {
        Self::default().and(parts, context)
    }

    pub fn and(&self, parts: &[Comparison], context: &Context) -> Result<Option<Self>> {
        let mut tests = self.tests.clone();
        for Comparison { expr, relation } in parts {
            let is_linear = expr.terms().iter().all(|term| matches!(&term.factors[..], [] | [(_, 1)]))
                && expr.atoms().all(|atom| !atom.name().is_empty());
            if is_linear {
                tests.push(Test { factors: vec![(expr.clone(), 1)], allowed: (*relation).into() });
                continue;
            }
            let fraction = context.fraction(expr)?;
            tests.extend(
                fraction.below().map(|below| Test { factors: vec![(below.clone(), 1)], allowed: !Signs::ZERO }),
            );
            let powers = fraction.factors().iter().map(|(factor, power)| (factor.clone(), 2 - power.rem_euclid(2)));
            tests.push(match fraction.is_zero() {
                true => Test { factors: vec![(Expr::ZERO, 1)], allowed: (*relation).into() },
                false => Test {
                    factors: powers.collect(),
                    allowed: Signs::from(*relation).times(fraction.number().cmp0().into()),
                },
            });
        }
        Self::of_tests(tests, context)
    }

    pub(super) fn of_tests(mut tests: Vec<Test>, context: &Context) -> Result<Option<Self>> {
        let mut known = Self::default();
        loop {
            let before = known.signs.clone();
            let mut reduced = Vec::new();
            for test in tests {
                if !known.reduce(test, &mut reduced, context)? {
                    return Ok(None);
                }
            }
            for test in &reduced {
                known.learn(test, context)?;
            }
            tests = reduced;
            if known.signs.values().any(|&signs| signs == Signs::NONE) {
                return Ok(None);
            } else if known.signs == before {
                break;
            }
        }
        let of_variable =
            |(variable, &allowed): (&Atom, &Signs)| Test { factors: vec![(variable.clone().into(), 1)], allowed };
        known.tests = known.signs.iter().map(of_variable).chain(tests).collect();
        Ok(Some(known))
    }

    /// Adds what is left of the test to `all`, given the signs of the variables. False if it cannot hold.
    fn reduce(&self, test: Test, all: &mut Vec<Test>, context: &Context) -> Result<bool> {
        let (mut rest, mut possible) = (Test { factors: Vec::new(), allowed: test.allowed }, Signs::POSITIVE);
        let mut nonzero = Vec::new();
        for (factor, power) in test.factors {
            let signs = self.signs_of(&factor, context)?;
            let of_power = signs.pow(power);
            if of_power.is_strict() {
                rest.allowed = rest.allowed.times(of_power);
            } else if !test.allowed.meets(Signs::ZERO)
                && (rest.is_inequation() || (of_power & !Signs::ZERO).is_strict())
            {
                // Away from its zeros, this factor has no bearing on the sign.
                rest.allowed =
                    if rest.is_inequation() { rest.allowed } else { rest.allowed.times(of_power & !Signs::ZERO) };
                if signs == Signs::ZERO {
                    return Ok(false);
                }
                nonzero.extend(signs.meets(Signs::ZERO).then_some(factor));
            } else if rest.is_equation() {
                possible = possible.times(signs);
                rest.factors.extend(signs.meets(Signs::ZERO).then_some((factor, 1)));
            } else {
                possible = possible.times(of_power);
                rest.factors.push((factor, power));
            }
        }
        let is_left = match possible.are_among(rest.allowed) {
            Some(false) => return Ok(false),
            holds => holds.is_none(),
        };
        if is_left && possible & rest.allowed == Signs::ZERO {
            rest = Test {
                factors: rest.factors.into_iter().map(|(factor, _)| (factor, 1)).collect(),
                allowed: Signs::ZERO,
            };
        }
        let nonzero = nonzero.into_iter().map(|factor| Test { factors: vec![(factor, 1)], allowed: !Signs::ZERO });
        for test in nonzero.chain(is_left.then_some(rest)) {
            match all.iter_mut().find(|other| other.factors == test.factors) {
                Some(other) if !other.allowed.meets(test.allowed) => return Ok(false),
                Some(other) => other.allowed = other.allowed & test.allowed,
                None => all.push(test),
            }
        }
        Ok(true)
    }

    /// `x - y > 0` gives `x` a sign, if `y` is at least 0.
    fn learn(&mut self, test: &Test, context: &Context) -> Result<()> {
        let Some(factor) = test.sole_factor() else { return Ok(()) };
        let of_terms =
            factor.terms().iter().map(|term| self.signs_of_term(term, context)).collect::<Result<Vec<_>>>()?;
        for (index, term) in factor.terms().iter().enumerate() {
            let [(variable, 1)] = &term.factors[..] else { continue };
            let others = of_terms.iter().enumerate().filter(|(other, _)| *other != index);
            let signs =
                others.fold(test.allowed, |sum, (_, &other)| sum.plus(-other)).times(term.coefficient.cmp0().into());
            if signs != Signs::ANY && !variable.name().is_empty() {
                let known = self.signs.entry(variable.clone()).or_insert(Signs::ANY);
                *known = *known & signs;
            }
        }
        Ok(())
    }

    /// The signs that the expression can have, judged term by term.
    pub fn signs_of(&self, expr: &Expr, context: &Context) -> Result<Signs> {
        if !expr.traits().symbolic {
            return Ok(expr.real_sign(context.budget)?.into());
        }
        expr.terms().iter().try_fold(Signs::ZERO, |sum, term| Ok(sum.plus(self.signs_of_term(term, context)?)))
    }

    fn signs_of_term(&self, term: &Term, context: &Context) -> Result<Signs> {
        let mut product = Signs::from(term.coefficient.cmp0());
        for (atom, exponent) in &term.factors {
            let signs = match atom.kind() {
                _ if !atom.traits().symbolic => self.signs_of(&atom.clone().into(), context)?,
                Kind::Root(index, inner) if index.is_multiple_of(2) => {
                    deeper(|| self.signs_of(inner, context))? & Signs::NOT_NEGATIVE
                }
                Kind::Root(_, inner) | Kind::Group(_, inner) => deeper(|| self.signs_of(inner, context))?,
                Kind::Call(crate::expr::Elementary::Exp, _) => Signs::POSITIVE,
                _ => self.signs_of_variable(atom),
            };
            product = product.times(signs.pow(*exponent));
        }
        Ok(product)
    }

    pub(super) fn signs(&self) -> &BTreeMap<Atom, Signs> {
        &self.signs
    }

    pub(super) fn signs_of_variable(&self, variable: &Atom) -> Signs {
        self.signs.get(variable).copied().unwrap_or(Signs::ANY)
    }

    /// The tests that say more than the sign of a variable.
    pub(super) fn other_tests(&self) -> &[Test] {
        &self.tests[self.signs.len()..]
    }

    pub(super) fn polynomials(&self) -> impl Iterator<Item = &Expr> {
        self.tests.iter().flat_map(|test| &test.factors).map(|(factor, _)| factor)
    }

    /// Ascending.
    pub fn variables(&self) -> Vec<Atom> {
        let mut all: Vec<Atom> = self
            .polynomials()
            .flat_map(Expr::all_atoms)
            .filter(|atom| matches!(atom.kind(), Kind::Symbol(_)))
            .collect();
        all.sort();
        all.dedup();
        all
    }

    /// Whether it has only polynomials in the variables, with rational coefficients.
    pub(super) fn is_rational(&self) -> bool {
        self.polynomials().flat_map(Expr::atoms).all(|atom| matches!(atom.kind(), Kind::Symbol(_)))
    }

    /// Whether all its tests are strict, so that it holds on an open set.
    pub(super) fn is_open(&self) -> bool {
        self.tests.iter().all(|test| !test.allowed.meets(Signs::ZERO))
    }

    pub fn comparisons(&self) -> Vec<Comparison> {
        self.tests.iter().filter_map(Test::comparison).collect()
    }

    /// What it says of the signs of variables.
    pub fn of_variables(&self) -> Vec<Comparison> {
        self.tests[..self.signs.len()].iter().filter_map(Test::comparison).collect()
    }

    pub fn formula(&self) -> Logic<Comparison> {
        Logic::all(self.comparisons().into_iter().map(Logic::Leaf))
    }

    /// The rows of a linear programme, if it is one.
    pub fn as_linear(&self, variables: &[Atom]) -> Option<Vec<(Affine, Relation)>> {
        self.tests.iter().map(|test| test.as_linear(variables)).collect()
    }

    /// With real values for some variables, which may hold the others.
    pub fn at(&self, values: &HashMap<Atom, Expr>, context: &Context) -> Result<Option<Self>> {
        let is_changed =
            |test: &&Test| test.factors.iter().any(|(factor, _)| values.keys().any(|variable| factor.holds(variable)));
        let (changed, kept): (Vec<&Test>, Vec<&Test>) = self.tests.iter().partition(is_changed);
        let mut parts = Vec::new();
        for Comparison { expr, relation } in changed.into_iter().filter_map(Test::comparison) {
            let Some(expr) = expr.with_real_values(values, context.budget)? else { return Ok(None) };
            parts.push(Comparison { expr, relation });
        }
        Self { signs: BTreeMap::new(), tests: kept.into_iter().cloned().collect() }.and(&parts, context)
    }

    /// It holds on a wider set, unless roots are divided by.
    pub(super) fn without_inequations(&self) -> Self {
        let mut wider = self.clone();
        if self.is_rational() {
            wider.tests.truncate(self.signs.len());
            wider.tests.extend(self.other_tests().iter().filter(|test| !test.is_inequation()).cloned());
        }
        wider
    }
}

impl Test {
    pub fn as_linear(&self, variables: &[Atom]) -> Option<(Affine, Relation)> {
        affine(self.sole_factor().filter(|_| !self.is_inequation())?, variables).zip(self.allowed.relation())
    }
}
