//! Carrying a symmetric operation on the roots from the `q`-adic numbers over to the complex ones.
//!
//! Its moments are the sums of `x_a^j * x_b^k * (a op b)` over all roots `a` and `b`, or likewise with three. They are
//! integers just if the operation commutes with the Galois group, and they determine it.

use super::resolvent::Conjugates;
use super::unramified::Extension;
use crate::arith::{Ball, ComplexBall, Magnitude};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::quick_hash::QuickMap;
use crate::univariate::Poly;
use rug::Integer;

/// For each tuple that never falls, the root that it gives; `None` stands for the number 0.
pub(super) type Operation = QuickMap<Vec<usize>, Option<usize>>;

/// All tuples of this size, in the order of their digits in base `n`.
fn tuples(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    (0..n.pow(size as u32)).map(move |number| (0..size as u32).rev().map(|index| number / n.pow(index) % n).collect())
}

pub(super) fn rising_tuples(n: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    tuples(n, size).filter(|tuple| tuple.is_sorted())
}

/// Applies the matrix `rows` to every index of a symmetric tensor. Adds the entries at the rising tuples to `found`.
fn transform<T>(
    tensor: Vec<T>,
    rows: &[Vec<T>],
    dot: &impl Fn(&[T], &[T]) -> T,
    found: &mut Vec<T>,
    budget: &Budget,
) -> Result<()> {
    if tensor.len() == 1 {
        found.extend(tensor);
        return Ok(());
    }
    for (index, row) in rows.iter().enumerate() {
        budget.check()?;
        transform(tensor.chunks(row.len()).map(|slice| dot(slice, row)).collect(), &rows[index..], dot, found, budget)?;
    }
    Ok(())
}

/// The `q`-adic roots, cycle by cycle.
pub(super) struct LocalRoots<'a> {
    pub field: Extension<'a>,
    pub roots: Vec<Poly>,
    /// Each cycle's first place and length.
    pub cycles: Vec<(usize, usize)>,
    /// The mean of the conjugates of each power of the field's generator.
    means: Vec<Integer>,
}

impl<'a> LocalRoots<'a> {
    /// The bits that tell an integer moment from any other `q`-adic number.
    pub fn bits(conjugates: &Conjugates, arity: usize) -> Result<usize> {
        Ok(arity * conjugates.count() * conjugates.bits()? + 6 * arity + SPARE_BITS as usize + 2)
    }

    /// The prime is above the degree of `base`, which defines the `field`.
    pub fn new(field: Extension<'a>, base: &Poly, cycles: Vec<Vec<Poly>>, budget: &Budget) -> Result<Self> {
        let share = Integer::from(base.degree()).invert(&field.modulus);
        let share = share.map_err(|_| Error::internal("a prime divides the degree of its field"))?;
        let means =
            base.power_sums(2 * base.degree(), budget)?.into_iter().map(|sum| sum * &share % &field.modulus).collect();
        let lengths =
            cycles.iter().scan(0, |next, cycle| Some((std::mem::replace(next, *next + cycle.len()), cycle.len())));
        Ok(Self { cycles: lengths.collect(), roots: cycles.concat(), field, means })
    }

    /// The mean of a product's conjugates: the product itself, if that is an integer.
    pub fn mean(&self, a: &Poly, b: &Poly) -> Integer {
        (a * b).iter().zip(&self.means).map(|(c, mean)| c * mean).sum()
    }

    /// The moments of an operation that commutes with Frobenius's automorphism, by rising tuples of exponents. `None`
    /// if they are no integers.
    pub fn moments(
        &self,
        arity: usize,
        operation: impl Fn(&[usize]) -> Option<usize>,
        budget: &Budget,
    ) -> Result<Option<Vec<Integer>>> {
        let (n, field) = (self.roots.len(), &self.field);
        let next = |powers: &Vec<Poly>| Some(powers.iter().zip(&self.roots).map(|(a, b)| field.mul(a, b)).collect());
        let powers: Vec<Vec<Poly>> = std::iter::successors(Some(vec![Poly::one(); n]), next).take(n).collect();
        let dot =
            |a: &[Poly], b: &[Poly]| field.reduced(a.iter().zip(b).fold(Poly::default(), |sum, (a, b)| sum + &(a * b)));
        let (rests, mut moments): (Vec<_>, _) = (rising_tuples(n, arity - 1).collect(), Vec::new());
        // The roots of one cycle give conjugate sums, so the first stands for all.
        for &(first, length) in &self.cycles {
            let value = |rest: Vec<usize>| {
                operation(&[vec![first], rest].concat()).map_or_else(Poly::default, |root| self.roots[root].clone())
            };
            let mut sums = Vec::new();
            transform(tuples(n, arity - 1).map(value).collect(), &powers, &dot, &mut sums, budget)?;
            let pairs = (0..n).flat_map(|j| {
                sums.iter().zip(&rests).filter(move |(_, rest)| rest[0] >= j).map(move |(sum, _)| (j, sum))
            });
            for (index, (j, sum)) in pairs.enumerate() {
                budget.check_round(index)?;
                moments.resize(moments.len().max(index + 1), Integer::ZERO);
                moments[index] += self.mean(&powers[j][first], sum) * length;
            }
        }
        let moments: Vec<Integer> =
            moments.into_iter().map(|moment| moment.div_rem_round(field.modulus.clone()).1).collect();
        let are_small =
            moments.iter().all(|moment| moment.significant_bits() + SPARE_BITS < field.modulus.significant_bits());
        Ok(are_small.then_some(moments))
    }
}

const SPARE_BITS: u32 = 64;

/// The operation on the complex roots that has these moments; `None` if there is none.
///
/// Interpolation gives an integer polynomial `H` in a tuple's roots, which should be the result times `D`, the product
/// of their slopes. The product of `H - x * D` over all possible results `x` is an algebraic integer, whose conjugates
/// belong to other tuples. If all these are below 1 they are all 0, so the operation is `H / D`, and is Galois's too.
pub(super) fn operation(conjugates: &Conjugates, arity: usize, moments: &[Integer]) -> Result<Option<Operation>> {
    let (f, n, budget) = (&conjugates.polynomial, conjugates.count(), conjugates.budget);
    let slopes = |roots: &[ComplexBall]| roots.iter().map(|root| f.derivative().at_ball(root)).collect::<Vec<_>>();
    let bits = conjugates.bits()?;
    let coarse = u32::try_from(n * bits + 128).map_err(|_| too_large())?;
    let steepest =
        slopes(&conjugates.balls(coarse)?).iter().fold(Magnitude::ONE, |most, slope| most.max(slope.upper()));
    let precision = (n + 1) * (arity * (steepest.log2() as usize + 1) + bits + 1) + 3 * arity * coarse as usize;
    let precision = u32::try_from(precision).map_err(|_| too_large())?;
    let roots = conjugates.balls(precision)?;
    let (slopes, zero) = (slopes(&roots), ComplexBall::from(Ball::zero(precision)));
    // The coefficients of f/(x - root).
    let quotient = |root: &ComplexBall| {
        let mut value = zero.clone();
        let mut next = |c: &Integer| {
            value = &(&value * root) + &ComplexBall::integer(c, precision);
            value.clone()
        };
        f[1..].iter().rev().map(&mut next).collect::<Vec<_>>().into_iter().rev().collect::<Vec<_>>()
    };
    let known: QuickMap<Vec<usize>, &Integer> = rising_tuples(n, arity).zip(moments).collect();
    let moment = |mut tuple: Vec<usize>| {
        tuple.sort_unstable();
        ComplexBall::integer(known[&tuple], known[&tuple].significant_bits().max(64))
    };
    let dot = |a: &[ComplexBall], b: &[ComplexBall]| a.iter().zip(b).fold(zero.clone(), |sum, (a, b)| &sum + &(b * a));
    let mut values = Vec::new();
    transform(
        tuples(n, arity).map(moment).collect(),
        &roots.iter().map(quotient).collect::<Vec<_>>(),
        &dot,
        &mut values,
        budget,
    )?;
    let results: Vec<&ComplexBall> = roots.iter().chain([&zero]).collect();
    let rough: Vec<ComplexBall> = results.iter().map(|result| result.with_precision(coarse)).collect();
    let mut operation = Operation::default();
    for (tuple, value) in rising_tuples(n, arity).zip(values) {
        budget.check()?;
        let slope = tuple[1..].iter().fold(slopes[tuple[0]].clone(), |product, &root| &product * &slopes[root]);
        let ratio = &value.with_precision(coarse) * &slope.with_precision(coarse).inverse();
        let mut near = (0..=n).filter(|&index| rough[index].overlaps(&ratio));
        let (Some(index), None) = (near.next(), near.next()) else { return Ok(None) };
        let others = (value.upper() + slope.upper().shifted(bits as i64)).pow(n);
        if (&value - &(&slope * results[index])).upper() * others >= Magnitude::ONE {
            return Ok(None);
        }
        operation.insert(tuple, (index < n).then_some(index));
    }
    Ok(Some(operation))
}

fn too_large() -> Error {
    Error::limit("the proof of an affine structure is past the limit on precision")
}
