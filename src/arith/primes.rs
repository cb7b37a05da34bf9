//! Elementary number theory on small numbers: degrees, indices and moduli.

pub(crate) fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub(crate) fn lcm(a: usize, b: usize) -> usize {
    (a / gcd(a, b)).saturating_mul(b)
}

pub(crate) fn is_prime(n: usize) -> bool {
    n >= 2 && (2..).take_while(|k| k * k <= n).all(|k| !n.is_multiple_of(k))
}

pub(crate) fn primes() -> impl Iterator<Item = usize> {
    (2..).filter(|&n| is_prime(n))
}

/// Ascending, with repeats.
pub(crate) fn prime_factors(mut n: usize) -> Vec<usize> {
    let (mut factors, mut candidate) = (Vec::new(), 2);
    while n > 1 {
        if candidate * candidate > n {
            candidate = n;
        }
        while n.is_multiple_of(candidate) {
            factors.push(candidate);
            n /= candidate;
        }
        candidate += 1;
    }
    factors
}

/// Ascending.
pub(crate) fn divisors(n: usize) -> Vec<usize> {
    (1..=n).filter(|&k| n.is_multiple_of(k)).collect()
}

pub(crate) fn totient(n: usize) -> usize {
    let mut primes = prime_factors(n);
    primes.dedup();
    primes.iter().fold(n, |count, p| count / p * (p - 1))
}

/// Every `n` whose totient is `value`, ascending.
pub(crate) fn with_totient(value: usize) -> Vec<usize> {
    // Pairs of a number and what its totient lacks, extended by one prime after another.
    let mut partial = vec![(1, value)];
    for p in divisors(value).into_iter().map(|d| d + 1).filter(|&p| is_prime(p)) {
        for index in 0..partial.len() {
            let (mut n, mut lacking, mut step) = (partial[index].0, partial[index].1, p - 1);
            while lacking.is_multiple_of(step) {
                (n, lacking, step) = (n * p, lacking / step, p);
                partial.push((n, lacking));
            }
        }
    }
    let mut found: Vec<usize> = partial.into_iter().filter(|&(_, lacking)| lacking == 1).map(|(n, _)| n).collect();
    found.sort_unstable();
    found
}
