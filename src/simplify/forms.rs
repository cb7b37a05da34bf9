//! The normal form, and the forms that are made from it.

use super::simplifier::Simplifier;
use super::waves::Curve;
use crate::budget::deeper;
use crate::cad::Domain;
use crate::error::{Result, attempt};
use crate::expr::{Atom, Elementary, Expr, Fraction, Kind};
use std::collections::HashMap;

/// A polynomial is multiplied out unless its product weighs less than this share of its terms.
const PRODUCT_SHARE: f64 = 0.6;
/// With more terms, only the lowest terms are sought.
const MAX_TERMS: usize = 200;

impl Simplifier<'_> {
    /// The simplest form that is found. It equals the expression wherever that has a value.
    pub fn simplest(&self, expr: &Expr) -> Result<Expr> {
        let inside = self.with_insides(expr, &|inner| deeper(|| self.simplest(inner)))?;
        let normal = self.normal_form(&inside, Domain::Complex)?;
        let mut forms = self.quotients(&self.context.fraction(&normal)?)?;
        if normal.terms().len() <= MAX_TERMS {
            // What is typed as a sum of unrelated parts, such as `1/x + sin(y)`, may be best left so.
            forms.extend((normal.traits().depth > 0).then(|| normal.clone()));
            for curve in [Curve::Circle, Curve::Hyperbola] {
                let start = if curve == Curve::Hyperbola { self.simplest_of(forms.clone()) } else { normal.clone() };
                forms.extend(attempt(self.forms_on(curve, &start))?.unwrap_or_default());
            }
        }
        let mut written = Vec::new();
        for form in forms {
            written.extend(self.written_forms(&form)?);
        }
        Ok(self.simplest_of(written))
    }

    /// True only if the expression is 0 wherever all its parts have values in the domain.
    pub fn is_zero(&self, expr: &Expr, domain: Domain) -> Result<bool> {
        if expr.is_empty() || !expr.traits().symbolic {
            return expr.is_zero(self.budget);
        }
        let canonical = |inner: &Expr| deeper(|| self.canonical(inner, domain));
        self.with_common_roots(&self.normal_form(&self.with_insides(expr, &canonical)?, domain)?)?
            .over_common_denominator(self.budget)?
            .vanishes_identically(self.budget)
    }

    /// One form for many equal expressions.
    fn canonical(&self, expr: &Expr, domain: Domain) -> Result<Expr> {
        let inside = self.with_insides(expr, &|inner| deeper(|| self.canonical(inner, domain)))?;
        Ok(self.context.fraction(&self.normal_form(&inside, domain)?)?.product())
    }

    /// Rewrites what stands inside each root, power and function.
    pub(super) fn with_insides(&self, expr: &Expr, rewrite: &impl Fn(&Expr) -> Result<Expr>) -> Result<Expr> {
        let mut done: HashMap<Atom, Expr> = HashMap::new();
        expr.map_atoms(&mut |atom| {
            if let Some(known) = done.get(atom) {
                return Ok(known.clone());
            }
            let rewritten = match atom.kind() {
                _ if atom.traits().is_algebraic() => atom.clone().into(),
                Kind::Group(_, inner) => self.with_insides(inner, rewrite)?.kept_whole(),
                Kind::Root(index, inner) if atom.traits().symbolic => {
                    rewrite(inner)?.opened_if_lone().root(*index, self.budget)?
                }
                Kind::Power(pair) => {
                    self.power(rewrite(&pair[0])?.opened_if_lone(), rewrite(&pair[1])?.opened_if_short())?
                }
                Kind::Call(function, inner) if atom.traits().symbolic => self.call(*function, rewrite(inner)?)?,
                _ => atom.clone().into(),
            };
            done.insert(atom.clone(), rewritten.clone());
            Ok(rewritten)
        })
    }

    fn call(&self, function: Elementary, argument: Expr) -> Result<Expr> {
        let raw = |argument: Expr| Expr::from(Atom::new(Kind::Call(function, argument)));
        let leads_negative = |argument: &Expr| self.tree(argument).to_string().starts_with('-');
        match function {
            _ if !argument.traits().symbolic && function != Elementary::Exp => function.of(&argument, self.budget),
            Elementary::Ln => Ok(raw(argument.opened_if_lone())),
            Elementary::Exp => Ok(if argument.is_empty() { 1.into() } else { raw(argument.opened_if_short()) }),
            Elementary::Sin | Elementary::Cos => {
                let angle = argument.opened_if_short();
                let side = if leads_negative(&angle) { -1 } else { 1 };
                let wave = function.of(&(angle * side), self.budget)?.with_angles_reduced(self.budget)?;
                Ok(if function == Elementary::Sin { wave * side } else { wave })
            }
            Elementary::Asin | Elementary::Atan if leads_negative(&argument) => Ok(-raw(-argument)),
            _ => function.of(&argument.opened_if_lone(), self.budget),
        }
    }

    /// Logarithms are taken apart, and roots and powers are products over independent bases.
    pub(super) fn normal_form(&self, expr: &Expr, domain: Domain) -> Result<Expr> {
        let split = self.with_powers_split(&self.with_logarithms_expanded(expr)?)?;
        self.assumed.map_or(Ok(split.clone()), |assumed| assumed.with_roots_split(&split, domain))
    }

    /// The fraction as one quotient, and as a sum over a denominator that is a single term.
    pub(super) fn quotients(&self, fraction: &Fraction) -> Result<Vec<Expr>> {
        let whole = fraction.shortest(self.budget)?;
        let has_bracket_below = fraction.below().any(|factor| factor.terms().len() > 1 && factor.traits().symbolic);
        let Some(opened) = attempt(fraction.multiplied_out(self.budget))?.filter(|_| !has_bracket_below) else {
            return Ok(vec![whole]);
        };
        if fraction.below().next().is_some() {
            // Letters alone go over one denominator, as school asks.
            return Ok([whole]
                .into_iter()
                .chain(
                    (opened.traits().depth > 0
                        || opened.all_atoms().iter().any(|atom| matches!(atom.kind(), Kind::Power(_))))
                    .then_some(opened),
                )
                .collect());
        }
        let product = fraction.product();
        let is_much_simpler = opened.terms().len() > MAX_TERMS
            || (self.complexity(&product).weight as f64) < PRODUCT_SHARE * self.complexity(&opened).weight as f64;
        Ok(if is_much_simpler || opened.traits().depth > 0 { vec![opened, product] } else { vec![opened] })
    }

    /// The form with its roots, its powers and its logarithms put together again, in each way that may be the simplest.
    fn written_forms(&self, form: &Expr) -> Result<Vec<Expr>> {
        let mut merged = vec![self.with_powers_merged(form, false)?];
        if let Some(assumed) = self.assumed {
            merged[0] = assumed.with_roots_merged(&merged[0], Domain::Complex)?;
        }
        if form.all_atoms().iter().any(|atom| atom.traits().symbolic && matches!(atom.kind(), Kind::Root(..))) {
            merged.push(self.with_powers_merged(form, true)?);
        }
        let mut all = Vec::new();
        for form in merged {
            for form in [self.with_logarithms_combined(&form)?, form] {
                let form = self.with_bases(&form)?;
                all.extend([self.with_quotients_named(&form, false)?, self.with_quotients_named(&form, true)?]);
            }
        }
        Ok(all)
    }
}
