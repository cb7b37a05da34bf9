//! Squarefree parts, by Yun's algorithm.

use super::Poly;
use crate::budget::Budget;
use crate::error::Result;

impl Poly {
    /// Coprime, primitive, squarefree polynomials, each with the multiplicity of its roots. `x` is one of its own.
    pub fn squarefree_parts(&self, budget: &Budget) -> Result<Vec<(Self, usize)>> {
        let (zeros, rest) = self.without_zero_roots();
        let mut parts = if zeros > 0 { vec![(Self::small(&[0, 1]), zeros)] } else { Vec::new() };
        let mut rest = rest.primitive();
        if rest.degree() == 0 {
            return Ok(parts);
        }
        let mut slope = rest.derivative();
        let repeated = rest.gcd(&slope, budget)?;
        if repeated.degree() == 0 {
            parts.push((rest, 1));
            return Ok(parts);
        }
        (rest, slope) = (rest.cofactor(&repeated, budget)?, slope.cofactor(&repeated, budget)?);
        let mut multiplicity = 1;
        while rest.degree() > 0 {
            slope = slope - &rest.derivative();
            let part = rest.gcd(&slope, budget)?;
            if part.degree() > 0 {
                (rest, slope) = (rest.cofactor(&part, budget)?, slope.cofactor(&part, budget)?);
                parts.push((part, multiplicity));
            }
            multiplicity += 1;
        }
        Ok(parts)
    }

    /// The primitive polynomial with the same roots, each once.
    pub fn squarefree(&self, budget: &Budget) -> Result<Self> {
        Ok(self.cofactor(&self.gcd(&self.derivative(), budget)?, budget)?.primitive())
    }

    pub fn is_squarefree(&self, budget: &Budget) -> Result<bool> {
        Ok(self.gcd(&self.derivative(), budget)?.degree() == 0)
    }
}
