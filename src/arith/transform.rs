//! The number-theoretic transform modulo one prime of 62 bits, in Montgomery's form.

/// `29 * 2^57 + 1`, whose units 3 generates.
pub(crate) const PRIME: u64 = 4_179_340_454_199_820_289;
/// The prime's inverse modulo `2^64`.
const INVERSE: u64 = 2u64.wrapping_sub(PRIME);
/// `2^128` modulo the prime.
const SQUARED_RADIX: u64 = ((u128::MAX % PRIME as u128 + 1) % PRIME as u128) as u64;

/// A residue times `2^64`, below the prime.
#[derive(Clone, Copy, Default)]
pub(crate) struct Residue(u64);

impl Residue {
    pub fn new(value: u64) -> Self {
        Self(value) * Self(SQUARED_RADIX)
    }

    /// Montgomery reduction: divides a value below `2^64` times the prime by `2^64`.
    #[inline]
    fn reduced(value: u128) -> Self {
        let multiple = u128::from((value as u64).wrapping_mul(INVERSE)) * u128::from(PRIME);
        Self((value >> 64) as u64) - Self((multiple >> 64) as u64)
    }

    fn pow(self, exponent: u64) -> Self {
        let step = |power: Self, bit: u32| if exponent >> bit & 1 == 1 { power * power * self } else { power * power };
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::new(1), step)
    }

    pub fn inverse(self) -> Self {
        self.pow(PRIME - 2)
    }

    /// The sum of the products of one list with the other one reversed.
    #[inline]
    pub fn convolution(a: &[Self], b: &[Self]) -> Self {
        let reduce = |sum: u128, by: u64| if (sum >> 64) as u64 >= by { sum - (u128::from(by) << 64) } else { sum };
        let product = |(a, b): (&Self, &Self)| u128::from(a.0) * u128::from(b.0);
        let ((a, a_rest), (b_rest, b)) = (a.as_chunks::<8>(), b.as_rchunks::<8>());
        // Eight products stay below `2^64` times twice the prime, and so does the running sum.
        let mut sum: u128 = a_rest.iter().zip(b_rest.iter().rev()).map(product).sum();
        for (a, b) in a.iter().zip(b.iter().rev()) {
            sum = reduce(sum + a.iter().zip(b.iter().rev()).map(product).sum::<u128>(), 2 * PRIME);
        }
        Self::reduced(reduce(sum, PRIME))
    }
}

impl std::ops::Add for Residue {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self((self.0 + other.0).min((self.0 + other.0).wrapping_sub(PRIME)))
    }
}

impl std::ops::Sub for Residue {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let difference = self.0.wrapping_sub(other.0);
        Self(difference.min(difference.wrapping_add(PRIME)))
    }
}

impl std::ops::Mul for Residue {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::reduced(u128::from(self.0) * u128::from(other.0))
    }
}

/// A number-theoretic transform for lengths that are powers of two. The first half of a transform is that of half the
/// length.
pub(crate) struct Transform {
    /// The roots of unity, in bit-reversed order.
    roots: Vec<Residue>,
    inverses: Vec<Residue>,
}

impl Transform {
    pub fn new(longest: usize) -> Self {
        let table = |generator: Residue| {
            let mut roots = vec![Residue::new(1)];
            while 2 * roots.len() < longest {
                let step = generator.pow((PRIME - 1) / (4 * roots.len() as u64));
                roots.extend(roots.clone().into_iter().map(|root| root * step));
            }
            roots
        };
        // The prime is 2 modulo 3.
        Self { roots: table(Residue::new(3)), inverses: table(Residue::new(PRIME.div_ceil(3))) }
    }

    /// Computes the transform of a polynomial modulo `x^length - 1`, where `length` is that of `values`.
    pub fn forward(&self, polynomial: &[u32], values: &mut [Residue]) {
        // While the upper halves are 0, a round only copies.
        let used = polynomial.len().next_power_of_two().min(values.len());
        values[..used].fill(Residue::default());
        for part in polynomial.chunks(used) {
            for (value, &c) in values.iter_mut().zip(part) {
                *value = *value + Residue::new(c.into());
            }
        }
        for start in (used..values.len()).step_by(used) {
            values.copy_within(..used, start);
        }
        for half in (0..used.ilog2()).rev().map(|level| 1 << level) {
            for (block, &root) in values.chunks_exact_mut(2 * half).zip(&self.roots) {
                let (low, high) = block.split_at_mut(half);
                for (a, b) in low.iter_mut().zip(high) {
                    let turned = *b * root;
                    (*a, *b) = (*a + turned, *a - turned);
                }
            }
        }
    }

    /// The coefficients, below the prime. It leaves nothing of use in `values`.
    pub fn backward(&self, values: &mut [Residue]) -> impl Iterator<Item = u64> {
        for half in (0..values.len().ilog2()).map(|level| 1 << level) {
            for (block, &root) in values.chunks_exact_mut(2 * half).zip(&self.inverses) {
                let (low, high) = block.split_at_mut(half);
                for (a, b) in low.iter_mut().zip(high) {
                    (*a, *b) = (*a + *b, (*a - *b) * root);
                }
            }
        }
        let share = Residue(PRIME - (PRIME - 1) / values.len() as u64);
        values.iter().map(move |&value| (value * share).0)
    }
}
