//! Expressions in real variables: absolute values, where they are defined, and putting values in.

use super::{Atom, Elementary, Expr, Kind, integer_power, multiply};
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::syntax::Relation;
use std::cmp::Ordering;
use std::collections::HashMap;

pub(crate) fn not_real() -> Error {
    Error::unsupported("with an inequality, or the unknown under a root, all numbers must be real")
}

impl Expr {
    /// The sign of a number, which is refused unless it is real.
    pub fn real_sign(&self, budget: &Budget) -> Result<Ordering> {
        if self.has_real_value(budget)? { self.sign(budget) } else { Err(not_real()) }
    }

    /// The absolute value of a real expression.
    pub fn abs(&self, budget: &Budget) -> Result<Self> {
        if !self.traits().symbolic {
            return Ok(if self.real_sign(budget)?.is_lt() { -self } else { self.clone() });
        }
        let leading = self.terms().iter().find(|term| term.traits().symbolic);
        let content = self.content();
        let scale =
            if leading.is_some_and(|term| term.coefficient.is_negative()) { -content.clone() } else { content.clone() };
        Ok(Self::from(Atom::new(Kind::Call(Elementary::Abs, self.clone().scaled(scale.recip())))).scaled(&content))
    }

    /// The terms that have a symbol.
    #[must_use]
    pub fn varying_part(&self) -> Self {
        Self::from_terms(self.terms().iter().filter(|term| term.traits().symbolic).cloned().collect())
    }

    /// The variable and the number at which it is 0, if it is a multiple of their difference.
    pub fn as_shifted_variable(&self) -> Option<(Atom, Self)> {
        let variable = self.atoms().find(|atom| !atom.name().is_empty())?;
        let [rest, slope] = <[Self; 2]>::try_from(self.coefficients_of(variable).ok()?).ok()?;
        (!rest.traits().symbolic && !slope.traits().symbolic && slope.terms().len() == 1)
            .then(|| (variable.clone(), -rest * slope.inverse()))
    }

    /// Whether the symbol stands in it, at any depth.
    pub fn holds(&self, symbol: &Atom) -> bool {
        self.atoms().any(|atom| atom.holds(symbol))
    }

    /// All with variables that it divides by outside its roots and functions, the inner ones first.
    pub fn divisors(&self) -> impl Iterator<Item = Self> + use<> {
        let mut all = Vec::new();
        for (atom, exponent) in
            self.terms().iter().flat_map(|term| &term.factors).filter(|(atom, _)| atom.traits().symbolic)
        {
            if let Kind::Group(_, inner) = atom.kind() {
                all.extend(deeper(|| inner.divisors()));
            }
            let divisor = (*exponent < 0).then(|| Self::from(atom.clone()).opened());
            all.extend(divisor.filter(|demand| !all.contains(demand)));
        }
        all.into_iter()
    }

    /// A sum that is kept whole needs no bracket when it stands alone.
    #[must_use]
    pub fn opened_if_lone(self) -> Self {
        if matches!(self.terms(), [term] if matches!(&term.factors[..], [(_, 1)])) { self.opened() } else { self }
    }

    /// How parts with variables must compare with 0 for the expression to have a real value, the inner ones first.
    pub fn domain(&self) -> Vec<(Self, Relation)> {
        let mut domain = Vec::new();
        let atoms: Vec<Atom> = self.all_atoms().into_iter().filter(|atom| atom.traits().symbolic).collect();
        let divisors = |expr: &Self| expr.divisors().map(|divisor| (divisor, Relation::NotEqual)).collect::<Vec<_>>();
        for atom in &atoms {
            domain.extend(atom.kind().inner().map(divisors).unwrap_or_default());
            match atom.kind() {
                Kind::Root(index, radicand) if index.is_multiple_of(2) => {
                    domain.push((radicand.clone(), Relation::GreaterOrEqual));
                }
                Kind::Call(function, argument) => domain.extend(function.in_domain(argument)),
                Kind::Root(..)
                | Kind::Power(_)
                | Kind::Symbol(_)
                | Kind::Group(..)
                | Kind::I
                | Kind::Surd(_)
                | Kind::Pi
                | Kind::RootOf(_)
                | Kind::RootIn(_) => {}
            }
        }
        domain.extend(divisors(self));
        let mut seen = std::collections::HashSet::new();
        domain.retain(|(expr, relation)| seen.insert((expr.clone(), *relation as u8)));
        domain
    }

    /// Substitutes real values for some atoms. Returns `None` if the expression then divides by 0, or takes an even
    /// root of a negative number.
    pub fn with_real_values(&self, values: &HashMap<Atom, Self>, budget: &Budget) -> Result<Option<Self>> {
        Self::substituting(values, budget)(self)
    }

    /// The same substitution for many expressions, which then share the work on their atoms.
    pub fn substituting(values: &HashMap<Atom, Self>, budget: &Budget) -> impl FnMut(&Self) -> Result<Option<Self>> {
        let mut done = values.iter().map(|(atom, value)| (atom.clone(), Some(value.clone()))).collect();
        move |expr| expr.put(&mut done, budget)
    }

    fn put(&self, done: &mut HashMap<Atom, Option<Self>>, budget: &Budget) -> Result<Option<Self>> {
        let mut terms = Vec::new();
        for term in self.terms() {
            let mut product = Self::from(term.coefficient.clone());
            for (atom, exponent) in &term.factors {
                if !done.contains_key(atom) {
                    let value = deeper(|| atom.put(done, budget))?;
                    done.insert(atom.clone(), value);
                }
                let Some(value) = &done[atom] else { return Ok(None) };
                let is_same =
                    matches!(value.terms(), [only] if only.coefficient == 1 && only.factors[..] == [(atom.clone(), 1)]);
                let power = if is_same {
                    atom.pow(*exponent)
                } else if *exponent > 0 {
                    integer_power(value, *exponent, budget)?
                } else if if value.traits().symbolic {
                    value.vanishes_identically(budget)?
                } else {
                    value.is_zero(budget)?
                } {
                    return Ok(None);
                } else {
                    integer_power(&value.inverse(), -exponent, budget)?
                };
                product = multiply(&product, &power, budget)?;
            }
            terms.push(product);
        }
        Ok(Some(terms.into_iter().sum()))
    }
}

impl Atom {
    fn put(&self, done: &mut HashMap<Self, Option<Expr>>, budget: &Budget) -> Result<Option<Expr>> {
        let Some(old) = self.kind().inner().filter(|_| self.traits().symbolic) else {
            return Ok(Some(self.clone().into()));
        };
        let Some(inner) = old.put(done, budget)? else { return Ok(None) };
        if inner == *old {
            return Ok(Some(self.clone().into()));
        }
        Ok(Some(match self.kind() {
            Kind::Root(index, _)
                if !inner.traits().symbolic && index.is_multiple_of(2) && inner.real_sign(budget)?.is_lt() =>
            {
                return Ok(None);
            }
            Kind::Root(index, _) => inner.root(*index, budget)?,
            Kind::Call(Elementary::Ln, _) if !inner.traits().symbolic && inner.real_sign(budget)?.is_le() => {
                return Ok(None);
            }
            Kind::Call(Elementary::Arg, _) if inner.is_zero(budget)? => return Ok(None),
            Kind::Call(function, _) => function.of(&inner, budget)?,
            Kind::Group(..)
            | Kind::I
            | Kind::Surd(_)
            | Kind::Pi
            | Kind::Symbol(_)
            | Kind::Power(_)
            | Kind::RootOf(_)
            | Kind::RootIn(_) => inner,
        }))
    }
}
