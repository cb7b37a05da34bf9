//! Hensel lifting in a tree, one digit at a time, in a base that is a power of the prime and fits a word.
//!
//! The digits of two halves are kept as transforms. So the next digit of their product costs a short sum for each
//! point, and no large integer is touched until the end. The cost is quadratic in the digits, but its constant is small.

use crate::arith::{Modulus, Residue, TRANSFORM_PRIME, Transform, vectorised};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::parallel::both;
use crate::univariate::{ModPoly, ModRing, Poly};
use rug::Integer;
use rug::ops::Pow;

const MAX_DIGITS: usize = 512;
/// From this degree times the digits on, a node's halves get a thread each.
const PARALLEL_WORK: usize = 2000;

pub(super) struct Digitwise {
    shared: Shared,
    digits: usize,
    root: Branch,
    /// The polynomial's own transforms.
    values: Values,
}

struct Shared {
    /// Modulo the base, which is no prime: only monic polynomials divide.
    ring: ModRing,
    inverse_base: Residue,
    transform: Transform,
}

/// For each point of a transform, the value of each digit.
type Values = Vec<Vec<Residue>>;

/// The monic product of the factors below it.
struct Branch {
    /// The p-adic digits. Each is a polynomial, and only the first has the leading term.
    digits: Vec<ModPoly>,
    halves: Option<Box<([Half; 2], Carry)>>,
}

/// At each point, what the known digits of the halves' product carry into the next.
type Carry = Vec<Residue>;

struct Half {
    branch: Branch,
    /// The coefficients of `t/g` in powers of `1/x`, where `g` is this half and `t` the other's inverse modulo `g`.
    series: Vec<u32>,
    values: Values,
}

/// The place that parts the factors into two lists of about the same degree.
pub(super) fn middle(factors: &[ModPoly]) -> usize {
    let total: usize = factors.iter().map(|factor| factor.len() - 1).sum();
    let degrees = factors.iter().scan(0, |degree, factor| {
        *degree += factor.len() - 1;
        Some(*degree)
    });
    degrees.take_while(|degree| 2 * degree <= total).count().max(1)
}

impl Digitwise {
    /// Starts the lifting. `None` if not even the prime is small enough to be the base.
    pub fn new(f: &Poly, prime: ModRing, factors: &[ModPoly], budget: &Budget) -> Result<Option<Self>> {
        // A coefficient of a digit's sum must stay below the transform's prime.
        let limit =
            (TRANSFORM_PRIME / (f.len() as u64 / 2 + 2) / MAX_DIGITS as u64).isqrt().min(Modulus::LIMIT as u64 - 1);
        let powers =
            std::iter::successors(Some(u64::from(prime.0.prime())), |power| Some(power * u64::from(prime.0.prime())));
        let Some((lower, base)) = powers.take_while(|&power| power <= limit).enumerate().last() else {
            return Ok(None);
        };
        let (ring, points) = (ModRing(Modulus::new(base as usize)), f.degree().next_power_of_two());
        let shared = Shared { ring, inverse_base: Residue::new(base).inverse(), transform: Transform::new(points) };
        let first = digits_of(f, &shared, 1)?.remove(0);
        let rounds = (lower + 1).next_power_of_two().ilog2();
        let root = Branch::new(first, &Product::new(prime, factors), prime, rounds, ring, budget)?;
        Ok(Some(Self { shared, digits: 0, root, values: vec![Vec::new(); points] }))
    }

    pub fn modulus(&self) -> Integer {
        Integer::from(self.shared.ring.0.prime()).pow(self.digits as u32)
    }

    /// Makes the modulus at least `2^bits`; false if that takes too many digits.
    pub fn lift(&mut self, f: &Poly, bits: usize, budget: &Budget) -> Result<bool> {
        let digits = ((bits as f64 / f64::from(self.shared.ring.0.prime()).log2()) as usize + 1).max(self.digits);
        if digits > MAX_DIGITS {
            return Ok(false);
        }
        self.root.digits = digits_of(f, &self.shared, digits)?;
        let mut scratch = vec![Residue::default(); self.values.len()];
        for row in self.values.iter_mut() {
            row.reserve_exact(digits - row.len());
        }
        for digit in &self.root.digits[self.digits..] {
            self.shared.push(digit, &mut self.values, &mut scratch);
        }
        self.digits = digits;
        self.root.lift(&self.values, &self.shared, budget).map(|()| true)
    }

    pub fn factors(&self) -> Vec<Poly> {
        let (mut pending, mut leaves, base) = (vec![&self.root], Vec::new(), u64::from(self.shared.ring.0.prime()));
        while let Some(branch) = pending.pop() {
            let coefficient = |power: usize| {
                let digit = |digits: &ModPoly| digits.get(power).map_or(0, |&c| u64::from(c));
                let pairs = branch
                    .digits
                    .chunks(2)
                    .map(|pair| pair.iter().rev().fold(0, |sum, digits| sum * base + digit(digits)));
                pairs.rev().fold(Integer::with_capacity(26 * self.digits + 64), |sum, pair| sum * (base * base) + pair)
            };
            match &branch.halves {
                Some(split) => pending.extend(split.0.iter().rev().map(|half| &half.branch)),
                None => leaves.push((0..branch.digits[0].len()).map(coefficient).collect()),
            }
        }
        leaves
    }
}

/// The first digits of `f` over its leading coefficient.
fn digits_of(f: &Poly, shared: &Shared, count: usize) -> Result<Vec<ModPoly>> {
    let base = shared.ring.0.prime();
    let modulus = Integer::from(base).pow(count as u32);
    let inverse = f.leading().clone().invert(&modulus);
    let inverse = inverse.map_err(|_| Error::internal("the prime of a lift divides the leading coefficient"))?;
    let (mut digits, square, mut rest) =
        (vec![vec![0; f.degree()]; count], Integer::from(base).square(), Integer::ZERO);
    for (power, c) in f[..f.degree()].iter().enumerate() {
        let mut value = Integer::from(c * &inverse).modulo(&modulus);
        for pair in digits.chunks_mut(2) {
            rug::Assign::assign(&mut rest, &square);
            value.div_rem_mut(&mut rest);
            let both = rest.to_u64_wrapping();
            pair.iter_mut()
                .zip([both % u64::from(base), both / u64::from(base)])
                .for_each(|(digits, c)| digits[power] = c as u32);
        }
    }
    digits[0].push(1);
    Ok(digits)
}

/// The product tree of the factors, modulo the prime.
struct Product(ModPoly, Option<Box<[Product; 2]>>);

impl Product {
    fn new(prime: ModRing, factors: &[ModPoly]) -> Self {
        if let [factor] = factors {
            return Self(factor.clone(), None);
        }
        let (left, right) = factors.split_at(middle(factors));
        let halves = [left, right].map(|side| Self::new(prime, side));
        Self(prime.mul(&halves[0].0, &halves[1].0), Some(Box::new(halves)))
    }
}

impl Shared {
    fn push(&self, digit: &[u32], values: &mut Values, scratch: &mut [Residue]) {
        self.transform.forward(digit, scratch);
        for (row, value) in values.iter_mut().zip(scratch) {
            row.push(*value);
        }
    }
}

#[inline(always)]
fn dot(a: &[u32], b: &[u32]) -> u64 {
    a.iter().zip(b).map(|(&a, &b)| u64::from(a) * u64::from(b)).sum()
}

impl Branch {
    /// Newton's iteration takes the halves from the prime to the base in so many `rounds`.
    fn new(
        first: ModPoly,
        product: &Product,
        prime: ModRing,
        rounds: u32,
        ring: ModRing,
        budget: &Budget,
    ) -> Result<Self> {
        let Some([left, right]) = product.1.as_deref() else { return Ok(Self { digits: vec![first], halves: None }) };
        let (mut g, mut h, n) = (left.0.clone(), right.0.clone(), first.len() - 1);
        let mut t = prime.inverse(&h, &g, budget)?;
        let remainder = |a: &[u32], g: &[u32]| ring.div_rem(a, g).1;
        for _ in 0..rounds {
            budget.check()?;
            let step = remainder(&ring.mul(&remainder(&first, &g), &t), &g);
            g = ring.sub(g, &ring.sub(Vec::new(), &step));
            h = ring.div_rem(&first, &g).0;
            let error = ring.sub(vec![2], &remainder(&ring.mul(&remainder(&h, &g), &t), &g));
            t = remainder(&ring.mul(&t, &error), &g);
        }
        let s = ring.div_rem(&ring.sub(vec![1], &ring.mul(&t, &h)), &g).0;
        let half = |factor: ModPoly, cofactor: &[u32], product: &Product| -> Result<Half> {
            let length = n + factor.len() - 1;
            let mut series = ring.div_rem(&[&vec![0; length], cofactor].concat(), &factor).0;
            series.resize(length, 0);
            series.reverse();
            let branch = Self::new(factor, product, prime, rounds, ring, budget)?;
            Ok(Half { branch, series, values: vec![Vec::new(); n.next_power_of_two()] })
        };
        let (left, right) = both(n >= 100, || half(g, &t, left), || half(h, &s, right));
        let carry = vec![Residue::default(); n.next_power_of_two()];
        Ok(Self { digits: vec![first], halves: Some(Box::new(([left?, right?], carry))) })
    }

    /// Gives all below as many digits as this one has. `own` are the transforms of those, perhaps with more points.
    fn lift(&mut self, target: &Values, shared: &Shared, budget: &Budget) -> Result<()> {
        let Some((halves, carry)) = self.halves.as_deref_mut() else { return Ok(()) };
        let (modulus, n, count) = (shared.ring.0, self.digits[0].len() - 1, self.digits.len());
        let (mut scratch, mut error) = (carry.clone(), vec![0; n]);
        for row in halves.iter_mut().flat_map(|half| &mut half.values) {
            row.reserve_exact(count - row.len());
        }
        for index in halves[0].values[0].len()..count {
            budget.check_round(if n > 200 { 63 } else { index })?;
            if index > 0 {
                for ((sum, g), h) in carry.iter_mut().zip(&halves[0].values).zip(&halves[1].values) {
                    *sum = *sum + Residue::convolution(&g[1..], &h[1..]);
                }
                scratch.copy_from_slice(carry);
                for ((error, &wanted), sum) in
                    error.iter_mut().zip(&self.digits[index]).zip(shared.transform.backward(&mut scratch))
                {
                    *error = modulus.sub(wanted, modulus.reduce(sum));
                }
                for half in halves.iter_mut() {
                    half.take_up(&error, modulus);
                }
            }
            for half in halves.iter_mut() {
                shared.push(&half.branch.digits[index], &mut half.values, &mut scratch);
            }
            for (((sum, g), h), wanted) in carry.iter_mut().zip(&halves[0].values).zip(&halves[1].values).zip(target) {
                let ends = if index == 0 { g[0] * h[0] } else { g[0] * h[index] + g[index] * h[0] };
                *sum = (*sum + ends - wanted[index]) * shared.inverse_base;
            }
        }
        let [left, right] = halves;
        let lift = |half: &mut Half| half.branch.lift(&half.values, shared, budget);
        let (first, second) = both(n * count >= PARALLEL_WORK, || lift(left), || lift(right));
        first.and(second)
    }
}

impl Half {
    /// The factor's next digit is `error * t` modulo `g`: the part of `error * t/g` below the constant, times `g`.
    fn take_up(&mut self, error: &[u32], modulus: Modulus) {
        let g = &self.branch.digits[0];
        let mut digit = vec![0; g.len() - 1];
        vectorised(
            #[inline(always)]
            || {
                for (k, fraction) in digit.iter_mut().enumerate() {
                    *fraction = modulus.reduce(dot(error, &self.series[k..]));
                }
                // Each coefficient needs one term more than the next, whose place it can then take.
                for terms in (1..g.len()).rev() {
                    digit[terms - 1] = modulus.reduce(dot(&digit[..terms], &g[g.len() - terms..]));
                }
            },
        );
        digit.reverse();
        self.branch.digits.push(digit);
    }
}
