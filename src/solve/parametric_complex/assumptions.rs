//! What is taken to be zero, and what not, in one case.

use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, ExprPoly, Kind, numerator};
use crate::number::Context;
use crate::solve::set::Condition;

/// Irreducible polynomials in the parameters, which stand for their product.
pub(crate) type Factors = Vec<Expr>;

pub(crate) enum Interrupt {
    /// Whether this product is zero. Its first factor is asked about first.
    Question(Factors),
    Failed(Error),
}

pub(crate) type Branching<T> = std::result::Result<T, Interrupt>;

impl From<Error> for Interrupt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Interrupt {
    pub fn lost(failure: &str) -> Self {
        Self::Failed(Error::internal(failure))
    }
    /// Converts to an error, under the generic assumptions, which never ask.
    pub fn into_error(self) -> Error {
        if let Self::Failed(error) = self { error } else { Error::internal("the general case was asked about") }
    }
}

#[derive(Clone)]
pub(crate) struct Assumptions<'a> {
    pub context: &'a Context<'a>,
    pub unknown: &'a Atom,
    /// Parameters that are fixed, each by the factor that is zero, in terms of those that were not fixed yet.
    values: Vec<(Atom, Expr, Expr)>,
    /// The products that are zero, with the values put in, as in `nonzero`.
    zero: Vec<Factors>,
    nonzero: Factors,
    /// False if a parameter stands inside an atom, where a value cannot simply be put in.
    substitutes: bool,
    is_generic: bool,
}

impl<'a> Assumptions<'a> {
    /// None yet, for a problem that is made of these polynomials.
    pub fn on<'e>(polynomials: impl Iterator<Item = &'e Expr>, unknown: &'a Atom, context: &'a Context<'a>) -> Self {
        let mut atoms = polynomials.flat_map(Expr::atoms);
        let substitutes = atoms.all(|atom| !atom.traits().symbolic || matches!(atom.kind(), Kind::Symbol(_)));
        Self {
            context,
            unknown,
            values: Default::default(),
            zero: Default::default(),
            nonzero: Default::default(),
            substitutes,
            is_generic: false,
        }
    }

    /// Nothing is zero that is not zero throughout.
    pub fn generic(unknown: &'a Atom, context: &'a Context<'a>) -> Self {
        Self { is_generic: true, substitutes: false, ..Self::on([].into_iter(), unknown, context) }
    }

    pub fn for_unknown<'b>(&'b self, unknown: &'b Atom) -> Assumptions<'b> {
        Assumptions { unknown, ..self.clone() }
    }

    /// Whether something is zero that fixes no parameter, so that a contradiction may have gone unseen.
    pub fn has_unsolved_zero(&self) -> bool {
        !self.zero.is_empty()
    }

    pub fn condition(&self) -> Condition {
        let (zero, nonzero) = self.conditions();
        written(&zero, nonzero)
    }

    /// The products that are zero, and the factors that are not.
    pub fn conditions(&self) -> (Vec<Factors>, Factors) {
        let fixed = self.values.iter().map(|(_, _, factor)| vec![factor.clone()]);
        (fixed.chain(self.zero.iter().cloned()).collect(), self.nonzero.clone())
    }

    /// The assumptions with one more reply on an irreducible factor; `None` if it contradicts the others.
    pub fn with(&self, factor: &Expr, is_zero: bool) -> Result<Option<Self>> {
        let mut next = self.clone();
        if is_zero {
            next.zero.push(vec![factor.clone()]);
        } else {
            next.nonzero.push(factor.clone());
        }
        loop {
            for product in &mut next.zero {
                product.retain(|factor| !next.nonzero.contains(factor));
            }
            if next.zero.iter().any(Vec::is_empty) {
                return Ok(None);
            }
            let Some(value) = next.zero.iter().find_map(|product| next.solved(product).transpose()).transpose()? else {
                return Ok(Some(next));
            };
            // So `a - b = a = 0` reads `b = a = 0`.
            for (_, _, earlier) in &mut next.values {
                let simpler = value.1.put_into(&earlier.coefficients_of(&value.0)?);
                if let [term] = simpler.terms()
                    && let [(atom, 1)] = &term.factors[..]
                {
                    *earlier = atom.clone().into();
                }
            }
            next.values.push(value);
            for product in std::mem::take(&mut next.zero) {
                if let Some(open) = next.open_factors(&product)?
                    && !next.zero.contains(&open)
                {
                    next.zero.push(open);
                }
            }
            let before = std::mem::take(&mut next.nonzero);
            let Some(open) = next.open_factors(&before)? else { return Ok(None) };
            next.nonzero = open;
        }
    }

    /// The last parameter that a lone factor holds in the first power only, with a number in front, and its value.
    fn solved(&self, product: &[Expr]) -> Result<Option<(Atom, Expr, Expr)>> {
        let ([factor], true) = (product, self.substitutes) else { return Ok(None) };
        for atom in factor.terms().iter().rev().flat_map(|term| &term.factors).map(|(atom, _)| atom) {
            if matches!(atom.kind(), Kind::Symbol(_))
                && let [rest, front] = &factor.coefficients_of(atom)?[..]
                && front.traits().is_algebraic()
                && !front.is_zero(self.context.budget)?
            {
                return Ok(Some((atom.clone(), -rest * front.inverse(), factor.clone())));
            }
            self.context.budget.check()?;
        }
        Ok(None)
    }

    pub fn with_values(&self, expr: &Expr) -> Result<Expr> {
        self.values
            .iter()
            .try_fold(expr.clone(), |expr, (atom, value, _)| Ok(value.put_into(&expr.coefficients_of(atom)?)))
    }

    /// The formula with the values put in at every depth, by `put`, if that divides by nothing that may be zero.
    pub fn value_of(
        &self,
        formula: &Expr,
        put: impl Fn(&Expr, &[(Atom, Expr)]) -> Result<Expr>,
    ) -> Result<Option<Expr>> {
        let atoms = formula.all_atoms();
        for part in atoms.iter().filter_map(|atom| atom.kind().inner()).chain([formula]) {
            for (atom, _) in part.terms().iter().flat_map(|term| &term.factors).filter(|(_, power)| *power < 0) {
                match (atom.traits().depth == 0).then(|| self.is_zero(&atom.clone().into())) {
                    Some(Ok(false)) => {}
                    Some(Err(Interrupt::Failed(error))) => return Err(error),
                    None | Some(Ok(true) | Err(Interrupt::Question(_))) => return Ok(None),
                }
            }
        }
        let put =
            |formula: Expr, (atom, value, _): &(Atom, Expr, Expr)| put(&formula, &[(atom.clone(), value.clone())]);
        self.values.iter().try_fold(formula.clone(), put).map(Some)
    }

    /// A polynomial with the same value here, and no more terms: `m^2 + 1 = 0` takes `m^2` out.
    pub fn shortened(&self, polynomial: &Expr) -> Result<Expr> {
        let mut best = polynomial.clone();
        for zero in self.zero.iter().filter(|product| product.len() == 1).flatten() {
            for atom in zero.atoms().filter(|atom| matches!(atom.kind(), Kind::Symbol(_))) {
                let divisor = ExprPoly::of(zero, atom)?;
                let Some(lead) = divisor[divisor.degree()].as_rational() else { continue };
                let monic: ExprPoly = divisor.iter().map(|c| c.clone().scaled(lead.clone().recip())).collect();
                let rest = ExprPoly::of(&best, atom)?.pseudo_division(&monic, self.context.budget)?.1.in_variable(atom);
                if rest.terms().len() < best.terms().len() {
                    best = rest;
                }
            }
        }
        Ok(best)
    }

    /// The distinct factors with a parameter of a product of polynomials, with the values put in; `None` if it is 0.
    fn open_factors(&self, product: &[Expr]) -> Result<Option<Factors>> {
        let (budget, mut open) = (self.context.budget, Vec::new());
        for expr in product {
            let expr = self.with_values(&numerator(expr, budget)?)?;
            if if expr.traits().symbolic { expr.vanishes_identically(budget)? } else { expr.is_zero(budget)? } {
                return Ok(None);
            }
            for (factor, _) in if expr.traits().symbolic { self.context.factors(&expr, &[])? } else { Vec::new() } {
                let factor = with_rational_lead(factor, self.context)?;
                if factor.traits().symbolic && !open.contains(&factor) {
                    open.push(factor);
                }
            }
        }
        Ok(Some(open))
    }

    /// Whether a polynomial in the parameters is zero.
    pub fn is_zero(&self, expr: &Expr) -> Branching<bool> {
        self.has_zero(std::slice::from_ref(expr))
    }

    /// Whether a product of polynomials in the parameters is zero.
    pub fn has_zero(&self, product: &[Expr]) -> Branching<bool> {
        let Some(mut open) = self.open_factors(product)? else { return Ok(true) };
        open.retain(|factor| !self.nonzero.contains(factor));
        if self.zero.iter().any(|zero| zero.iter().all(|factor| open.contains(factor))) {
            return Ok(true);
        }
        if open.is_empty() || self.is_generic { Ok(false) } else { Err(Interrupt::Question(open)) }
    }

    /// True only if a formula without radicals has a value here, and the same as another.
    pub fn shows_equal(&self, general: &Expr, special: &Expr) -> Result<bool> {
        if self.values.is_empty() || general.traits().depth > 0 || special.traits().depth > 0 {
            return Ok(false);
        }
        let below: Vec<Expr> = self.context.fraction(general)?.below().cloned().collect();
        match self.has_zero(&below) {
            Ok(false) => Ok(self.open_factors(&[general - special])?.is_none()),
            Ok(true) | Err(Interrupt::Question(_)) => Ok(false),
            Err(Interrupt::Failed(error)) => Err(error),
        }
    }

    /// `f` as a polynomial in the unknown, with the values put in and a leading coefficient that is not zero.
    pub fn polynomial(&self, f: &Expr) -> Branching<ExprPoly> {
        ExprPoly::of(&self.with_values(f)?, self.unknown)?.trimmed(|c| self.is_zero(c))
    }

    /// The factors that hold the unknown, none with a leading coefficient of zero. `None` if `f` is zero throughout.
    pub fn factors(&self, f: &Expr) -> Branching<Option<Vec<(ExprPoly, usize)>>> {
        let f = self.polynomial(f)?;
        if f.degree() == 0 {
            return Ok((!f.is_empty()).then(Vec::new));
        }
        let mut kept = Vec::new();
        for (factor, times) in self.context.factors(&f.in_variable(self.unknown), std::slice::from_ref(self.unknown))? {
            let factor = ExprPoly::of(&factor, self.unknown)?;
            if factor.degree() > 0 {
                kept.push((factor, times));
            }
        }
        kept.sort_by_key(|(factor, _)| factor.degree());
        Ok(Some(kept))
    }
}

/// `sqrt(2)*a + 2` and `a + sqrt(2)` are one condition.
fn with_rational_lead(factor: Expr, context: &Context) -> Result<Expr> {
    let variables = |term: &crate::expr::Term| term.without(|atom| !atom.traits().symbolic).factors;
    let Some(lead) = factor.terms().iter().map(variables).filter(|monomial| !monomial.is_empty()).min() else {
        return Ok(factor);
    };
    let in_front = factor
        .terms()
        .iter()
        .filter(|term| variables(term) == lead)
        .map(|term| term.without(|atom| atom.traits().symbolic));
    let front = Expr::from_terms(in_front.collect());
    if front.is_rational() || !front.traits().is_algebraic() || front.is_zero(context.budget)? {
        return Ok(factor);
    }
    let scaled = &factor * front.inverse();
    let is_plain = scaled.terms().iter().flat_map(|term| &term.factors).all(|(_, power)| *power > 0);
    Ok(if is_plain { scaled.clone().scaled(scaled.content().recip()) } else { factor })
}

/// Variables that are not zero make one condition, `n*R`.
pub(super) fn written(zero: &[Factors], nonzero: Factors) -> Condition {
    let product = |factors: &[Expr]| match factors {
        [only] => only.clone(),
        _ => factors.iter().fold(Expr::from(1), |product, factor| product * factor.clone().kept_whole()),
    };
    let (variables, others): (Factors, Factors) =
        nonzero.into_iter().partition(|factor| factor.terms().len() == 1 && factor.traits().depth == 0);
    let nonzero = (!variables.is_empty()).then(|| product(&variables)).into_iter().chain(others).collect();
    Condition { zero: zero.iter().map(|factors| product(factors)).collect(), nonzero, follows_others: false }
}
