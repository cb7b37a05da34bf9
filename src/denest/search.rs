//! The fields in which forms are sought, and the effort that is left for them.

use crate::budget::Budget;
use crate::error::{Result, attempt};
use crate::expr::Expr;
use crate::number_field::{Element, Field};

/// Radicands with larger coefficients are left alone.
const MAX_BITS: u32 = 2000;

pub(super) struct Search<'a> {
    pub max_degree: usize,
    /// Each field that is built costs the square of its degree.
    pub effort: usize,
    pub budget: &'a Budget,
}

impl<'a> Search<'a> {
    pub fn field_of(&mut self, expr: &Expr) -> Result<Option<(Field<'a>, Element)>> {
        let size = |c: &rug::Rational| c.numer().significant_bits() + c.denom().significant_bits();
        let traits = expr.traits();
        if self.effort == 0
            || traits.transcendental
            || traits.symbolic
            || expr.terms().iter().any(|term| size(&term.coefficient) > MAX_BITS)
        {
            return Ok(None);
        }
        let mut field = Field::new(self.max_degree, self.budget);
        let element = attempt(field.element(expr))?;
        self.effort = self.effort.saturating_sub(field.degree().pow(2));
        Ok(element.map(|element| (field, element)))
    }
}
