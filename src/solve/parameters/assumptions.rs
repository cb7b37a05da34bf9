//! What is taken to be zero, and what not, in one case.

use crate::error::{Error, Result};
use crate::problem::Problem;
use crate::radical::{Atom, Expr, ExprPoly, Kind, numerator};
use crate::zeros::Algebra;

pub(super) enum Stop {
    /// Whether this irreducible polynomial in the parameters is zero.
    Question(Expr),
    Failed(Error),
}

pub(super) type Asked<T> = std::result::Result<T, Stop>;

/// With its multiplicity.
type Factor = (ExprPoly, usize);

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Stop {
    /// For the generic assumptions, which never ask.
    pub fn into_error(self) -> Error {
        if let Self::Failed(error) = self {
            error
        } else {
            Error::unsupported("this depends on the parameters; give them values with --let")
        }
    }
}

#[derive(Clone)]
pub(super) struct Assumptions<'a> {
    pub problem: &'a Problem,
    pub algebra: &'a Algebra<'a>,
    unknown: Atom,
    /// The replies as they were given: what is zero, and what is not.
    replies: [Vec<Expr>; 2],
    /// The irreducible factors that are known to be zero, and those known not to be, with the values put in.
    known: [Vec<Expr>; 2],
    /// Parameters that a reply has fixed.
    values: Vec<(Atom, Expr)>,
    /// False if a parameter stands under a root, where a value cannot simply be put in.
    substitutes: bool,
    is_generic: bool,
}

impl<'a> Assumptions<'a> {
    pub fn new(problem: &'a Problem, algebra: &'a Algebra<'a>, substitutes: bool) -> Self {
        let (replies, known, values) = Default::default();
        Self {
            problem,
            algebra,
            unknown: problem.unknowns[0].clone(),
            replies,
            known,
            values,
            substitutes,
            is_generic: false,
        }
    }

    /// Nothing is zero that is not zero throughout.
    pub fn generic(problem: &'a Problem, algebra: &'a Algebra<'a>) -> Self {
        Self { is_generic: true, ..Self::new(problem, algebra, false) }
    }

    pub fn unknown(&self) -> &Atom {
        &self.unknown
    }

    /// What is zero, and what is not, less what the zeros imply.
    pub fn conditions(&self) -> Result<[Vec<Expr>; 2]> {
        let mut open = Vec::new();
        for condition in &self.replies[1] {
            if self.with_values(condition)?.traits().symbolic {
                open.push(condition.clone());
            }
        }
        Ok([self.replies[0].clone(), open])
    }

    /// Whether something that is taken to be zero hides a division by a parameter.
    pub fn may_be_undefined(&self) -> bool {
        let divides = |expr: &Expr| {
            expr.terms()
                .iter()
                .flat_map(|term| &term.factors)
                .any(|(atom, exponent)| *exponent < 0 && atom.traits().symbolic)
        };
        self.replies[0].iter().flat_map(Expr::all_atoms).any(|atom| atom.kind().inner().is_some_and(divides))
    }

    /// With one more reply; `None` if it contradicts the others.
    pub fn with(&self, question: &Expr, is_zero: bool) -> Result<Option<Self>> {
        let mut next = self.clone();
        next.replies[usize::from(!is_zero)].push(question.clone());
        let solved_for = |atom: &Atom| match &question.coefficients_of(atom).ok()?[..] {
            [rest, factor] if matches!(atom.kind(), Kind::Symbol(_)) => {
                Some((atom.clone(), -rest.clone().scaled(&factor.as_rational()?.clone().recip())))
            }
            _ => None,
        };
        let Some(value) = question.atoms().filter_map(solved_for).last().filter(|_| is_zero && self.substitutes) else {
            next.known[usize::from(!is_zero)].push(question.clone());
            return Ok(Some(next));
        };
        next.values.push(value);
        next.known = Default::default();
        for (side, condition) in
            self.known.iter().enumerate().flat_map(|(side, known)| known.iter().map(move |condition| (side, condition)))
        {
            let condition = next.with_values(condition)?;
            if !condition.traits().symbolic {
                if condition.is_zero(self.algebra.budget)? != (side == 0) {
                    return Ok(None);
                }
                continue;
            }
            // A product that is zero says nothing of any one factor.
            let factors = condition.factors(&self.unknown, self.algebra.budget)?;
            next.known[side]
                .extend(factors.iter().filter(|_| side == 1 || factors.len() == 1).map(|(factor, _)| factor.clone()));
        }
        Ok(Some(next))
    }

    fn with_values(&self, expr: &Expr) -> Result<Expr> {
        self.values
            .iter()
            .try_fold(expr.clone(), |expr, (atom, value)| Ok(value.put_into(&expr.coefficients_of(atom)?)))
    }

    /// For a polynomial in the parameters, with the values put in.
    pub fn is_zero(&self, expr: &Expr) -> Asked<bool> {
        let (expr, mut open) = (&numerator(expr, self.algebra.budget)?, None);
        for (factor, _) in if expr.traits().symbolic {
            expr.factors(&self.unknown, self.algebra.budget)?
        } else {
            vec![(expr.clone(), 1)]
        } {
            if self.known[0].contains(&factor) || factor.is_zero(self.algebra.budget)? {
                return Ok(true);
            }
            open = open
                .or((factor.traits().symbolic && !self.is_generic && !self.known[1].contains(&factor))
                    .then_some(factor));
        }
        open.map_or(Ok(false), |question| Err(Stop::Question(question)))
    }

    pub fn factors_with_unknown(&self, f: &Expr) -> Result<Vec<Factor>> {
        let factors = if f.is_empty() { Vec::new() } else { f.factors(&self.unknown, self.algebra.budget)? };
        let mut kept = Vec::new();
        for (factor, times) in factors {
            let factor = ExprPoly::of(&factor, &self.unknown)?;
            kept.extend((factor.degree() > 0).then_some((factor, times)));
        }
        Ok(kept)
    }

    /// The factors that hold the unknown, none with a leading coefficient of zero. `None` if `f` is zero throughout.
    pub fn factors(&self, f: &Expr) -> Asked<Option<Vec<Factor>>> {
        let f = ExprPoly::of(&self.with_values(f)?, &self.unknown)?.trimmed(|c| self.is_zero(c))?;
        let f = Expr::from(self.unknown.clone()).put_into(&f);
        Ok((!f.is_empty()).then(|| self.factors_with_unknown(&f)).transpose()?)
    }
}
