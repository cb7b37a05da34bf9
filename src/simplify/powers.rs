//! The laws of powers. `b^e` is `exp(e*ln(b))`, so exponents add for any base, and a base splits where its logarithm does.

use super::simplifier::{Simplifier, in_each_term, outer_atoms, with_outer_atoms};
use crate::arith::rational_content;
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Atom, Elementary, Expr, Kind, Term, integer_power};
use rug::{Integer, Rational};
use std::collections::{BTreeMap, HashMap};

/// A power that is a higher multiple of another is a variable of its own.
const MAX_MULTIPLE: u32 = 64;
const MAX_COMMON_INDEX: usize = 1000;

/// `None` is Euler's number.
type Base = Option<Expr>;

fn raw_power(base: &Base, exponent: Expr) -> Expr {
    match base {
        _ if exponent.is_empty() => 1.into(),
        None => Atom::new(Kind::Call(Elementary::Exp, exponent)).into(),
        Some(base) => Atom::new(Kind::Power(Box::new([base.clone(), exponent]))).into(),
    }
}

fn is_power(atom: &Atom) -> bool {
    matches!(atom.kind(), Kind::Power(_) | Kind::Call(Elementary::Exp, _))
}

fn direction(term: &Term) -> Expr {
    Term { coefficient: 1.into(), factors: term.factors.clone() }.into()
}

impl Simplifier<'_> {
    /// The principal power.
    pub(super) fn power(&self, base: Expr, exponent: Expr) -> Result<Expr> {
        let Some(rational) = exponent.as_rational() else {
            return Ok(if base == 1.into() { base } else { raw_power(&Some(base), exponent) });
        };
        match (rational.numer().to_i32(), rational.denom().to_usize()) {
            (Some(times), Some(index))
                if !base.is_empty()
                    && (index == 1 || index == 2 && times.abs() == 1 || !base.traits().symbolic)
                    && times.unsigned_abs() <= 1000
                    && index <= 1000 =>
            {
                let power = integer_power(
                    &base.principal_root(index, self.budget)?.kept_whole(),
                    times.unsigned_abs().into(),
                    self.budget,
                )?;
                Ok(if times < 0 { power.inverse() } else { power })
            }
            _ => Ok(raw_power(&Some(base), exponent)),
        }
    }

    /// The atom as a product of powers, each with one term as its exponent; `None` if it is no power.
    fn as_powers(&self, atom: &Atom) -> Result<Option<Vec<(Base, Term)>>> {
        let logarithm = match atom.kind() {
            Kind::Power(pair) if !pair[0].is_empty() => self.logarithm(&pair[0])? * pair[1].opened_if_short(),
            Kind::Call(Elementary::Exp, exponent) if !exponent.is_empty() => {
                self.with_logarithms_expanded(exponent)?.opened_if_short()
            }
            Kind::Root(index, radicand)
                if outer_atoms(radicand).iter().any(is_power) && self.signs(radicand)? == Signs::POSITIVE =>
            {
                self.logarithm(radicand)? / *index as i64
            }
            _ => return Ok(None),
        };
        let power = |term: &Term| {
            // Of two logarithms, that of a number is the base.
            let logarithms =
                term.factors.iter().filter(|(atom, power)| *power == 1 && atom.argument_of(Elementary::Ln).is_some());
            match logarithms.min_by_key(|(atom, _)| atom.traits().symbolic) {
                Some((logarithm, _)) => (logarithm.kind().inner().cloned(), term.without(|other| other == logarithm)),
                None => (None, term.clone()),
            }
        };
        Ok(Some(logarithm.terms().iter().map(power).collect()))
    }

    /// Each power as a product of integer powers of a few independent ones.
    pub(super) fn with_powers_split(&self, expr: &Expr) -> Result<Expr> {
        let mut all = Vec::new();
        for atom in outer_atoms(expr) {
            all.extend(self.as_powers(&atom)?.map(|powers| (atom, powers)));
        }
        let mut values = HashMap::new();
        for (atom, powers) in &all {
            let mut product = Expr::from(1);
            for (base, exponent) in powers {
                let alike = all
                    .iter()
                    .flat_map(|(_, powers)| powers)
                    .filter(|(other, term)| other == base && term.factors == exponent.factors);
                let unit = rational_content(alike.map(|(_, term)| &*term.coefficient));
                let times = exponent.coefficient.to_rational() / &unit;
                product = product
                    * match (base, times.numer().to_i64().filter(|_| *times.as_abs() <= MAX_MULTIPLE)) {
                        (Some(base), _) if exponent.factors.is_empty() => {
                            self.power(base.clone(), exponent.clone().into())?
                        }
                        (_, Some(times)) => raw_power(base, direction(exponent).scaled(&unit)).pow(times),
                        (_, None) => raw_power(base, exponent.clone().into()),
                    };
            }
            values.insert(atom.clone(), product);
        }
        if values.is_empty() { Ok(expr.clone()) } else { with_outer_atoms(expr, &values) }
    }

    /// The roots of one radicand as powers of one root. An odd root of a negative number is no such power.
    pub(super) fn with_common_roots(&self, expr: &Expr) -> Result<Expr> {
        let mut alike = BTreeMap::<Expr, Vec<(Atom, usize)>>::new();
        for atom in outer_atoms(expr) {
            if let Kind::Root(index, radicand) = atom.kind()
                && atom.traits().symbolic
                && (index.is_multiple_of(2) || self.signs(radicand)?.is_within(Signs::NOT_NEGATIVE))
            {
                alike.entry(radicand.clone()).or_default().push((atom.clone(), *index));
            }
        }
        let mut values = HashMap::new();
        for (radicand, roots) in alike.into_iter().filter(|(_, roots)| roots.len() > 1) {
            let common = roots.iter().fold(Integer::from(1), |all, (_, index)| all.lcm(&Integer::from(*index)));
            let Some(common) = common.to_usize().filter(|common| *common <= MAX_COMMON_INDEX) else { continue };
            let root = radicand.plain_root(common, self.budget)?;
            values.extend(roots.into_iter().map(|(atom, index)| (atom, root.pow((common / index) as i64))));
        }
        if values.is_empty() { Ok(expr.clone()) } else { with_outer_atoms(expr, &values) }
    }

    /// Each term with one power of each base. With `of_roots`, roots become powers too.
    pub(super) fn with_powers_merged(&self, expr: &Expr, of_roots: bool) -> Result<Expr> {
        in_each_term(expr, &|term| {
            let (mut exponents, mut rest) = (BTreeMap::<Base, Expr>::new(), term.without(|_| true));
            let mut add = |base: Base, exponent: Expr| {
                let sum = exponents.entry(base).or_default();
                *sum = std::mem::take(sum) + exponent;
            };
            let is_base = |expr: &Expr| {
                term.factors.iter().any(|(atom, _)| match atom.kind() {
                    Kind::Power(pair) => pair[0] == *expr,
                    Kind::Root(_, radicand) => of_roots && radicand == expr && atom.traits().symbolic,
                    _ => false,
                })
            };
            for (atom, times) in &term.factors {
                let whole = Expr::from(atom.clone()).opened_if_lone();
                match atom.kind() {
                    Kind::Power(pair) => add(Some(pair[0].clone()), &pair[1] * *times),
                    Kind::Call(Elementary::Exp, exponent) => add(None, exponent * *times),
                    Kind::Root(index, radicand)
                        if is_base(radicand)
                            && (index.is_multiple_of(2) || self.signs(radicand)?.is_within(Signs::NOT_NEGATIVE)) =>
                    {
                        add(Some(radicand.clone()), Expr::ratio(*times, *index as i64));
                    }
                    _ if is_base(&whole) => add(Some(whole), (*times).into()),
                    _ => rest.factors.push((atom.clone(), *times)),
                }
            }
            exponents.retain(|_, exponent| !exponent.is_empty());
            let forms = [self.with_number_taken_in(&rest, &exponents)?, self.with_bases_joined(&rest, &exponents)?];
            Ok(self.simplest_of([self.product_of(&rest, exponents)?].into_iter().chain(forms.into_iter().flatten())))
        })
    }

    fn product_of(&self, rest: &Term, exponents: impl IntoIterator<Item = (Base, Expr)>) -> Result<Expr> {
        let mut product = Expr::from(rest.clone());
        for (base, exponent) in exponents {
            let divides = exponent.terms().iter().all(|term| term.coefficient.is_negative());
            product = product
                * match base {
                    Some(base) if divides => self.power(base, -exponent)?.inverse(),
                    Some(base) => self.power(base, exponent)?,
                    None => raw_power(&None, exponent),
                };
        }
        Ok(product)
    }

    /// `2^(n + 1)` for `2*2^n`.
    fn with_number_taken_in(&self, rest: &Term, exponents: &BTreeMap<Base, Expr>) -> Result<Option<Expr>> {
        let (mut number, mut all) = (rest.coefficient.clone(), exponents.clone());
        for (base, exponent) in &mut all {
            let Some(base) = base.as_ref().and_then(Expr::as_rational).filter(|base| base.is_integer() && **base > 1)
            else {
                continue;
            };
            let [(above, up), (below, down)] =
                [number.numer(), number.denom()].map(|part| part.clone().remove_factor(base.numer()));
            (number, *exponent) =
                (Rational::from((above, below)).into(), exponent.clone() + (i64::from(up) - i64::from(down)));
        }
        (number != rest.coefficient)
            .then(|| self.product_of(&Term { coefficient: number, ..rest.clone() }, all))
            .transpose()
    }

    /// `6^x` for `2^x*3^x`, and `4^x` for `2^(2*x)`.
    fn with_bases_joined(&self, rest: &Term, exponents: &BTreeMap<Base, Expr>) -> Result<Option<Expr>> {
        let (mut joined, mut others) = (BTreeMap::<Expr, Expr>::new(), Vec::new());
        for (base, exponent) in exponents {
            let leading = exponent.terms().iter().find(|term| !term.factors.is_empty());
            let times = exponent
                .content()
                .numer()
                .to_i64()
                .filter(|times| *times <= 12)
                .zip(leading)
                .map(|(size, term)| size * term.coefficient.cmp0() as i64);
            match base.as_ref().zip(times) {
                Some((base, times)) if self.signs(base)? == Signs::POSITIVE => {
                    let product = joined.entry(exponent / times).or_insert_with(|| 1.into());
                    *product = &*product * base.clone().kept_whole().pow(times);
                }
                _ => others.push((base.clone(), exponent.clone())),
            }
        }
        if joined.is_empty() {
            return Ok(None);
        }
        self.product_of(
            rest,
            joined.into_iter().map(|(exponent, base)| (Some(base.opened_if_lone()), exponent)).chain(others),
        )
        .map(Some)
    }
}
