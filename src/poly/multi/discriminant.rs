//! The discriminant in one variable, from Sylvester's determinant by Bareiss's elimination.

use super::MultiPoly;
use crate::budget::Budget;
use crate::error::{Error, Result};

fn inexact() -> Error {
    Error::internal("a division in Bareiss's elimination is not exact")
}

impl MultiPoly {
    /// The degree in `variable` is at least 1.
    pub fn discriminant(&self, variable: usize, budget: &Budget) -> Result<Self> {
        let n = self.degrees()[variable];
        let f: Vec<Self> = (0..=n).rev().map(|power| self.coefficient(variable, power)).collect();
        let slope: Vec<Self> = f[..n].iter().enumerate().map(|(place, c)| c.times((n - place) as i64)).collect();
        let size = 2 * n - 1;
        let row = |coefficients: &[Self], shift: usize| -> Vec<Self> {
            (0..size)
                .map(|column| {
                    column.checked_sub(shift).and_then(|place| coefficients.get(place)).cloned().unwrap_or_default()
                })
                .collect()
        };
        let mut rows: Vec<Vec<Self>> =
            (0..n - 1).map(|shift| row(&f, shift)).chain((0..n).map(|shift| row(&slope, shift))).collect();
        let (mut previous, mut sign) = (None, if n % 4 >= 2 { -1 } else { 1 });
        while !rows.is_empty() {
            let Some(place) = rows.iter().position(|row| row[0] != Self::default()) else { return Ok(Self::default()) };
            let mut pivot = rows.remove(place);
            sign *= if place % 2 == 1 { -1 } else { 1 };
            let corner = pivot.remove(0);
            for row in &mut rows {
                let first = row.remove(0).times(-1);
                for (entry, above) in row.iter_mut().zip(&pivot) {
                    let minor =
                        Self::default().plus_product(entry, &corner, budget)?.plus_product(&first, above, budget)?;
                    *entry = match &previous {
                        Some(previous) => minor.divide(previous, budget)?.ok_or_else(inexact)?,
                        None => minor,
                    };
                }
            }
            previous = Some(corner);
        }
        previous.ok_or_else(inexact)?.times(sign).divide(&f[0], budget)?.ok_or_else(inexact)
    }
}
