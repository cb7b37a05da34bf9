//! Algebraic numbers among the coefficients, as further unknowns with equations of their own.

use crate::error::Result;
use crate::expr::ExprPoly;
use crate::expr::{Atom, Expr, numerator};
use crate::isolate::Certified;
use crate::number::{Conjugate, Context};

/// Their equations hold for other branches too, whose points are left out in the end.
pub(super) struct Numbers<'a> {
    context: &'a Context<'a>,
    atoms: Vec<Atom>,
    pub variables: Vec<Atom>,
    pub equations: Vec<Expr>,
}

impl<'a> Numbers<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self { context, atoms: Vec::new(), variables: Vec::new(), equations: Vec::new() }
    }

    /// The polynomial with a variable for each irrational number, so that its coefficients are rational.
    pub fn lettered(&mut self, expr: &Expr) -> Result<Expr> {
        if expr.atoms().all(|atom| atom.traits().symbolic) {
            return Ok(expr.clone());
        }
        expr.map_atoms(&mut |atom| Ok(if atom.traits().symbolic { atom.clone() } else { self.variable(atom)? }.into()))
    }

    fn variable(&mut self, atom: &Atom) -> Result<Atom> {
        if let Some(index) = self.atoms.iter().position(|known| known == atom) {
            return Ok(self.variables[index].clone());
        }
        let budget = self.context.budget;
        let mut defining: ExprPoly = atom.defining_polynomial(budget)?.into_iter().chain([1.into()]).collect();
        // A multiple root of the number's own equation would add to the multiplicity of each solution.
        while Expr::from(atom.clone()).put_into(&defining.derivative()).is_zero(budget)? {
            defining = defining.derivative();
        }
        let coefficients: Vec<Expr> = defining.iter().map(|c| self.lettered(c)).collect::<Result<_>>()?;
        let variable = Atom::symbol(format!("number {}", self.atoms.len()));
        self.equations.push(numerator(&Expr::from(variable.clone()).put_into(&coefficients), self.context.budget)?);
        self.atoms.push(atom.clone());
        self.variables.push(variable.clone());
        Ok(variable)
    }

    /// Whether the point's coordinates from `first` on are the numbers themselves.
    pub fn are_met_by(&self, point: &Conjugate, first: usize) -> Result<bool> {
        let (budget, values) = (self.context.budget, self.atoms.iter().zip((first..).map(|k| point.coordinate(k))));
        for (atom, value) in values.clone() {
            if !value.ball(64, budget)?.overlaps(&atom.enclose(64, budget)?) {
                return Ok(false);
            }
        }
        for (atom, value) in values {
            if !value.exact(self.context)?.equals(&atom.clone().into(), budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
