//! Newton's identities, in any ring. For the coefficients `1, c_1, ..., c_n` from the top and the sums `p_k` of the
//! roots' powers, `k c_k + c_(k-1) p_1 + ... + c_1 p_(k-1) + p_k = 0`.

use crate::error::Result;

/// A ring in which integers divide what Newton's identities ask them to.
pub(crate) trait Scalars {
    type Value;

    fn integer(&self, n: usize) -> Self::Value;

    /// Minus the sum of the pairs' products, over `divisor`.
    fn minus_products(&self, pairs: &[(&Self::Value, &Self::Value)], divisor: usize) -> Result<Self::Value>;

    /// The coefficients from the top of the monic polynomial with the power sums `p_1, ..., p_n`.
    fn with_power_sums(&self, sums: &[Self::Value]) -> Result<Vec<Self::Value>> {
        let mut from_top = vec![self.integer(1)];
        for k in 1..=sums.len() {
            from_top.push(self.minus_products(&from_top.iter().rev().zip(sums).collect::<Vec<_>>(), k)?);
        }
        Ok(from_top)
    }

    /// `p_0, ..., p_last` for a monic polynomial, lowest power first.
    fn power_sums(&self, monic: &[Self::Value], last: usize) -> Result<Vec<Self::Value>> {
        let mut sums = vec![self.integer(monic.len() - 1)];
        for k in 1..=last {
            let integer = self.integer(k);
            let pairs: Vec<_> = monic.iter().rev().skip(1).zip(sums[1..].iter().rev().chain([&integer])).collect();
            sums.push(self.minus_products(&pairs, 1)?);
        }
        Ok(sums)
    }
}
