//! Squarefree parts, by Yun's algorithm in one variable after another.

use super::ring::{MultiPoly, Ring};
use crate::budget::Budget;
use crate::error::Result;
use std::collections::BTreeMap;

impl Ring {
    /// Coprime, primitive, squarefree polynomials that are no constants, one for each multiplicity, ascending.
    pub fn squarefree_parts(&self, f: &MultiPoly, budget: &Budget) -> Result<Vec<(MultiPoly, usize)>> {
        let (monomial, mut f) = self.without_monomial(self.primitive(f.clone()).1);
        let mut found = BTreeMap::<usize, Vec<MultiPoly>>::new();
        for (variable, exponent) in monomial.powers() {
            found.entry(exponent).or_default().push(self.variable(variable));
        }
        while let Some(main) =
            self.occurrences(&f).into_iter().min_by_key(|occurrence| (occurrence.degree, occurrence.terms))
        {
            let (content, rest) = self.content_in(&f, main.variable, budget)?;
            let mut rest = rest.into_owned();
            let (mut slope, mut multiplicity) = (self.derivative(&rest, main.variable), 0);
            // Round 0 takes out the repeated factors, and each later one those of its multiplicity.
            while !self.is_constant(&rest) {
                budget.check()?;
                let part = self.gcd(&rest, &slope, budget)?;
                rest = self.cofactor(&rest, &part, budget)?;
                slope = self.sub(&self.cofactor(&slope, &part, budget)?, &self.derivative(&rest, main.variable));
                if multiplicity > 0 && !self.is_constant(&part) {
                    found.entry(multiplicity).or_default().push(part);
                }
                multiplicity += 1;
            }
            f = content;
        }
        found.into_iter().map(|(multiplicity, parts)| Ok((self.product(parts, budget)?, multiplicity))).collect()
    }
}
