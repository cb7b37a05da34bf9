//! The zeros of several polynomials with numbers as coefficients, together and in order, whatever those numbers are.

use super::constants::OverField;
use super::present::{Presenter, Solution, out_of_time};
use super::root_set::Member;
use super::{Task, transcendental};
use crate::answer::{Answer, Body, Exclusion, Factor};
use crate::error::{Result, attempt};
use crate::explain::{Piece, Working};
use crate::isolate::{Certified, Digits};
use crate::radical::Expr;
use crate::syntax::Note;

pub(super) enum Zeros {
    Algebraic(OverField),
    Transcendental(Vec<transcendental::Zero>, Vec<Piece>),
}

/// Zeros that are ready to be written, with the factors that they name.
pub(super) struct Worked {
    pub solutions: Vec<Solution>,
    pub factors: Vec<Factor>,
    pub complete: bool,
}

impl Zeros {
    /// No leading coefficient is zero. A polynomial without coefficients counts as having no zeros.
    /// `typed` is the first as a product, if it was given as one.
    pub fn new(polynomials: &[Vec<Expr>], typed: Option<&Expr>, task: &Task) -> Result<Self> {
        let polynomials: Vec<Vec<Expr>> =
            polynomials.iter().map(|f| if f.len() > 1 { f.clone() } else { vec![1.into()] }).collect();
        if polynomials.iter().flatten().any(|c| c.traits().transcendental) {
            let (numbers, pieces) = transcendental::roots(&polynomials, typed, task)?;
            return Ok(Self::Transcendental(numbers, pieces));
        }
        OverField::new(&polynomials, task).map(Self::Algebraic)
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Algebraic(over) => over.set.members.len(),
            Self::Transcendental(numbers, _) => numbers.len(),
        }
    }

    /// The multiplicity of a zero in each of the polynomials.
    pub fn orders(&self, zero: usize) -> &[usize] {
        match self {
            Self::Algebraic(over) => &over.orders[zero],
            Self::Transcendental(numbers, _) => &numbers[zero].1,
        }
    }

    pub fn number(&self, zero: usize) -> &dyn Certified {
        match self {
            Self::Algebraic(over) => over.set.root(over.set.members[zero]),
            Self::Transcendental(numbers, _) => &numbers[zero].0,
        }
    }

    /// The form that is cheapest for exact tests.
    pub fn expr(&self, zero: usize) -> Option<Expr> {
        match self {
            Self::Algebraic(over) => Some(over.set.number(over.set.members[zero])),
            Self::Transcendental(numbers, _) => numbers[zero].0.expr(),
        }
    }

    pub fn is_in_range(&self, zero: usize, task: &Task) -> Result<bool> {
        task.range.as_ref().map_or(Ok(true), |range| range.holds(self.number(zero), || self.expr(zero), task.budget))
    }

    /// These zeros with their digits and closed forms.
    pub fn work_out(&mut self, zeros: &[usize], task: &Task) -> Result<Worked> {
        let numbers = match self {
            Self::Algebraic(over) => {
                let members: Vec<Member> = zeros.iter().map(|&zero| over.set.members[zero]).collect();
                // The digits come first, so that they are there if time runs out on the forms.
                let digits = over.set.digits(&members, task)?;
                over.find_forms(&members, task)?;
                let (solutions, complete) = over.set.with_forms(digits, &members, task)?;
                return Ok(Worked { solutions, factors: over.set.factor_entries(task), complete });
            }
            Self::Transcendental(numbers, _) => numbers,
        };
        let mut solutions = Vec::new();
        for (place, (number, orders)) in zeros.iter().map(|&zero| &numbers[zero]).enumerate() {
            let mut partner = None;
            for later in place + 1..zeros.len() {
                if partner.is_none()
                    && attempt(number.is_conjugate_of(&numbers[zeros[later]].0, task.budget))? == Some(true)
                {
                    partner = Some(later);
                }
            }
            let digits = Some(Digits::of(number, task.options.digits, task.budget)?);
            solutions.push(Solution {
                exact: number.expr(),
                digits,
                multiplicity: orders[0].max(1),
                factor: None,
                partner,
            });
        }
        Ok(Worked { solutions, factors: Vec::new(), complete: true })
    }

    /// A sheet for the working on the first polynomial, and that one's factors.
    pub fn for_working<'a>(&mut self, task: &Task<'a>) -> Result<(Working<'a>, Vec<Piece>)> {
        match self {
            Self::Algebraic(over) => {
                let own = over.set.members.iter().zip(&over.orders).filter(|(_, orders)| orders[0] > 0);
                Ok((
                    task.working(own.map(|(member, orders)| (over.set.root(*member).clone(), orders[0])).collect()),
                    over.pieces(task)?,
                ))
            }
            Self::Transcendental(_, pieces) => Ok((task.working(Vec::new()), pieces.clone())),
        }
    }
}

impl Worked {
    /// The answer whose roots are the first solutions, and whose excluded values are the last, for these reasons.
    pub fn answer(mut self, task: &Task, body: Body, reasons: &[Exclusion]) -> Answer {
        let mut presenter = Presenter::new(&self.solutions, &self.factors, &task.problem.scope.names);
        let mut notes: Vec<Note> = (!self.complete).then(out_of_time).into_iter().collect();
        if self.solutions.iter().any(|solution| solution.exact.is_none()) {
            notes.push(Note::new(
                "no-formula",
                "no formula was found for some roots, and root_of has no room for pi; their digits are proved",
            ));
        }
        let count = self.solutions.len() - reasons.len();
        let ruled_out = self.solutions.split_off(count);
        self.solutions
            .iter_mut()
            .for_each(|solution| solution.partner = solution.partner.filter(|&partner| partner < count));
        let roots = presenter.roots(&self.solutions);
        let excluded =
            ruled_out.iter().zip(reasons).map(|(solution, reason)| (presenter.root(solution), *reason)).collect();
        let parts = presenter.into_parts();
        Answer {
            roots,
            excluded,
            parts,
            notes,
            complete: self.complete,
            factors: Some(self.factors),
            ..task.answer(body)
        }
    }
}
