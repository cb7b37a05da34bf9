//! Integer factoring with a bounded effort: enough to pull powers out of radicals.

use crate::budget::Budget;
use crate::error::Result;
use rug::Assign;
use rug::Integer;
use rug::integer::IsPrime;
use std::sync::LazyLock;

const TRIAL_LIMIT: u32 = 1 << 12;
/// Rounds of Pollard's rho, which find most primes of up to six digits; in a short number, of seven.
const RHO_ROUNDS: u32 = 1 << 11;
const SHORT_RHO_ROUNDS: u32 = 1 << 14;
const SHORT_BITS: u32 = 100;
/// Rounds that find a prime of twelve digits all but surely.
const PATIENT_RHO_ROUNDS: u32 = 1 << 23;
const PATIENT_BITS: u32 = 200;
/// Larger cofactors get no rho.
const RHO_BITS: u32 = 400;
/// Larger cofactors are tested for squares and cubes only.
const POWER_BITS: u32 = 20_000;

/// An odd prime with its inverse modulo `2^64`: `n * inverse <= largest` just for its multiples.
struct TrialPrime {
    prime: u32,
    inverse: u64,
    largest: u64,
}

static TRIAL_PRIMES: LazyLock<Vec<TrialPrime>> = LazyLock::new(|| {
    let mut composite = [false; TRIAL_LIMIT as usize];
    let mut table = Vec::new();
    for prime in (3..TRIAL_LIMIT).step_by(2) {
        if !composite[prime as usize] {
            (prime * prime..TRIAL_LIMIT)
                .step_by(prime as usize)
                .for_each(|multiple| composite[multiple as usize] = true);
            table.push(TrialPrime { prime, inverse: word_inverse(prime.into()), largest: u64::MAX / u64::from(prime) });
        }
    }
    table
});

/// The inverse of an odd number modulo `2^64`, by Newton's iteration.
fn word_inverse(odd: u64) -> u64 {
    (0..5).fold(odd, |x, _| x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x))))
}

/// Proved below `2^64`, where Baillie and PSW's test has no exception; `false` above.
pub(crate) fn is_prime_integer(n: &Integer) -> bool {
    n.significant_bits() <= 64 && n.is_probably_prime(24) != IsPrime::No
}

/// `|n|`, which is not zero, as a product of powers of distinct bases, ascending. A large base may be composite.
/// With `least_power` above 1, a cofactor too small to hold such a power of a new prime is left whole.
pub(crate) fn factor_integer(n: &Integer, least_power: u32) -> Vec<(Integer, u32)> {
    let mut factors = Vec::new();
    if *n.as_abs() <= 1 {
        return factors;
    }
    let cofactor = divide_by_small_primes(n.clone().abs(), &mut factors);
    if cofactor > 1 {
        split(cofactor, 1, least_power, &mut factors);
        factors.sort_unstable();
        factors.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            kept.1 += if same { next.1 } else { 0 };
            same
        });
    }
    factors
}

fn divide_by_small_primes(mut n: Integer, factors: &mut Vec<(Integer, u32)>) -> Integer {
    if let Some(twos @ 1..) = n.find_one(0) {
        n >>= twos;
        factors.push((2.into(), twos));
    }
    let mut primes = TRIAL_PRIMES.iter();
    let mut word = loop {
        if let Some(word) = n.to_u64() {
            break word;
        }
        let Some(entry) = primes.find(|entry| n.is_divisible_u(entry.prime)) else { return n };
        let prime = Integer::from(entry.prime);
        let power = n.remove_factor_mut(&prime);
        factors.push((prime, power));
    };
    for entry in primes {
        if word < u64::from(entry.prime * entry.prime) {
            break;
        }
        let mut power = 0;
        // For a multiple, the product with the inverse is the quotient.
        while word.wrapping_mul(entry.inverse) <= entry.largest {
            (word, power) = (word.wrapping_mul(entry.inverse), power + 1);
        }
        if power > 0 {
            factors.push((entry.prime.into(), power));
        }
    }
    n.assign(word);
    n
}

/// Splits `n^power`, where `n` has no small prime.
fn split(n: Integer, power: u32, least_power: u32, factors: &mut Vec<(Integer, u32)>) {
    let (bits, trial_bits) = (n.significant_bits(), TRIAL_LIMIT.ilog2());
    if bits > 2 * trial_bits {
        let largest_index = if bits > POWER_BITS { 3 } else { bits / trial_bits };
        if bits > POWER_BITS || n.is_perfect_power() {
            for index in super::primes().map(|p| p as u32).take_while(|&p| p <= largest_index) {
                let (root, remainder) = n.clone().root_rem(Integer::new(), index);
                if remainder.is_zero() {
                    return split(root, power * index, least_power, factors);
                }
            }
        }
        let worth_splitting = bits > trial_bits.saturating_mul(least_power.saturating_add(1)) || power > 1;
        let rounds =
            if bits <= SHORT_BITS { rounds_for_square(bits).clamp(RHO_ROUNDS, SHORT_RHO_ROUNDS) } else { RHO_ROUNDS };
        if let Some(divisor) = (worth_splitting && bits <= RHO_BITS).then(|| rho(&n, rounds, &|| true)).flatten() {
            let mut rest = n;
            let count = rest.remove_factor_mut(&divisor);
            split(divisor, power * count, least_power, factors);
            if rest > 1 {
                split(rest, power, least_power, factors);
            }
            return;
        }
    }
    factors.push((n, power));
}

/// A number with a square in it, but no square itself, has a prime below its cube root. These rounds find that.
fn rounds_for_square(bits: u32) -> u32 {
    8 << (bits / 6).min(24)
}

/// Factors a base that was left over, with enough work to find a prime of twelve digits.
pub(crate) fn factor_patiently(n: &Integer, budget: &Budget) -> Result<Vec<(Integer, u32)>> {
    let bits = n.significant_bits();
    let rounds = (8u32 << (bits / 4).min(24)).min(PATIENT_RHO_ROUNDS);
    let divisor =
        (3 * TRIAL_LIMIT.ilog2()..=PATIENT_BITS).contains(&bits).then(|| rho(n, rounds, &|| budget.check().is_ok()));
    budget.check()?;
    let Some(divisor) = divisor.flatten() else { return Ok(vec![(n.clone(), 1)]) };
    let (rest, count) = n.clone().remove_factor(&divisor);
    let mut factors = Vec::new();
    for (part, times) in [(divisor, count), (rest, 1)] {
        for (base, power) in factor_integer(&part, 1) {
            factors.extend(
                factor_patiently(&base, budget)?.into_iter().map(|(base, inner)| (base, inner * power * times)),
            );
        }
    }
    Ok(factors)
}

/// A proper divisor by Pollard's rho with Brent's doubling, if so many rounds find one.
fn rho(n: &Integer, rounds: u32, goes_on: &dyn Fn() -> bool) -> Option<Integer> {
    if rounds > RHO_ROUNDS && n.is_probably_prime(0) != IsPrime::No {
        return None;
    }
    let rounds = (1..=rounds).take_while(|round| round % 4096 != 0 || goes_on());
    let Some(word) = n.to_u64().filter(|word| word >> 63 == 0) else {
        let multiply = |a: &Integer, b: &Integer| Integer::from(a * b) % n;
        return walk(
            n,
            rounds,
            Integer::from(2),
            |x| multiply(x, x) + 1,
            |all, x, y| multiply(all, &Integer::from(x - y)),
        );
    };
    // Montgomery's product: the stray power of two changes no common divisor.
    let inverse = word_inverse(word).wrapping_neg();
    let multiply = |a: u64, b: u64| {
        let product = u128::from(a) * u128::from(b);
        let reduced = ((product + u128::from((product as u64).wrapping_mul(inverse)) * u128::from(word)) >> 64) as u64;
        reduced.min(reduced.wrapping_sub(word))
    };
    walk(n, rounds, 2u64, |&x| multiply(x, x) + 1, |&all, &x, &y| multiply(all, x.abs_diff(y)))
}

fn walk<T: Clone + Into<Integer>>(
    n: &Integer,
    rounds: impl Iterator<Item = u32>,
    start: T,
    next: impl Fn(&T) -> T,
    collect: impl Fn(&T, &T, &T) -> T,
) -> Option<Integer> {
    let (mut anchor, mut runner, mut differences) = (start.clone(), start.clone(), start);
    let (mut checked, mut is_careful) = (runner.clone(), false);
    for round in rounds {
        runner = next(&runner);
        differences = collect(&differences, &anchor, &runner);
        if round % 256 == 0 || round >= 32 && round.is_power_of_two() {
            let divisor = differences.clone().into().gcd(n);
            if divisor == *n {
                is_careful = true;
                break;
            }
            if divisor > 1 {
                return Some(divisor);
            }
            checked = runner.clone();
        }
        if round.is_power_of_two() {
            anchor = runner.clone();
        }
    }
    // All primes came in since the last check, but perhaps not at one step.
    let steps =
        std::iter::successors(Some(checked), |value| Some(next(value))).skip(1).take(if is_careful { 256 } else { 0 });
    steps.map(|value| (value.into() - anchor.clone().into()).gcd(n)).find(|divisor| *divisor > 1 && divisor < n)
}
