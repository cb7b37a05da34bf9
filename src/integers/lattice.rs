//! The integer solutions of linear equations: one point, and a basis in Hermite's normal form.

use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;
use rug::ops::DivRounding;

pub(super) struct Lattice {
    pub point: Vec<Integer>,
    /// In echelon form. Each vector's first entry that is not 0 is positive, and above that entry of the earlier
    /// vectors and of the point, which are at least 0.
    pub basis: Vec<Vec<Integer>>,
}

fn subtract(vector: &mut [Integer], times: &Integer, other: &[Integer]) {
    vector.iter_mut().zip(other).for_each(|(entry, other)| *entry -= times * other);
}

/// Euclid's algorithm on vectors: leaves `value` 0 for all but one, which is taken out.
fn take_gcd(
    vectors: &mut Vec<Vec<Integer>>,
    value: impl Fn(&[Integer]) -> Integer,
    budget: &Budget,
) -> Result<Option<Vec<Integer>>> {
    let mut values: Vec<Integer> = vectors.iter().map(|vector| value(vector)).collect();
    loop {
        budget.check()?;
        let least =
            (0..values.len()).filter(|&index| !values[index].is_zero()).min_by(|&a, &b| values[a].cmp_abs(&values[b]));
        let Some(least) = least else { return Ok(None) };
        let (pivot, divisor) = (vectors.remove(least), values.remove(least));
        for (vector, value) in vectors.iter_mut().zip(&mut values).filter(|(_, value)| !value.is_zero()) {
            let (times, rest) = std::mem::take(value).div_rem_round(divisor.clone());
            subtract(vector, &times, &pivot);
            *value = rest;
        }
        if values.iter().all(Integer::is_zero) {
            return Ok(Some(pivot));
        }
        vectors.push(pivot);
        values.push(divisor);
    }
}

impl Lattice {
    /// Each row has `count` coefficients and then a constant, and must be 0. `None` if there is no solution.
    pub fn solving(rows: &[Vec<Integer>], count: usize, budget: &Budget) -> Result<Option<Self>> {
        let basis = (0..count).map(|row| (0..count).map(|column| u8::from(row == column).into()).collect()).collect();
        let mut lattice = Self { point: vec![Integer::ZERO; count], basis };
        for row in rows {
            let value = |vector: &[Integer]| vector.iter().zip(row).map(|(x, c)| Integer::from(x * c)).sum::<Integer>();
            let excess = value(&lattice.point) + &row[count];
            match take_gcd(&mut lattice.basis, value, budget)? {
                Some(step) if excess.is_divisible(&value(&step)) => {
                    subtract(&mut lattice.point, &(excess / value(&step)), &step)
                }
                None if excess.is_zero() => {}
                _ => return Ok(None),
            }
            // This also keeps the numbers short.
            lattice.normalize(budget)?;
        }
        Ok(Some(lattice))
    }

    fn normalize(&mut self, budget: &Budget) -> Result<()> {
        let mut rest = std::mem::take(&mut self.basis);
        for column in 0..self.point.len() {
            let Some(mut pivot) = take_gcd(&mut rest, |vector| vector[column].clone(), budget)? else { continue };
            if pivot[column].is_negative() {
                pivot.iter_mut().for_each(|entry| *entry *= -1);
            }
            for earlier in self.basis.iter_mut().chain([&mut self.point]) {
                let times = earlier[column].clone().div_floor(&pivot[column]);
                subtract(earlier, &times, &pivot);
            }
            self.basis.push(pivot);
        }
        Ok(())
    }
}
