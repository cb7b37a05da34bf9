//! Van Hoeij's recombination. For a true factor `g`, the polynomial `f * g'/g` has small integer coefficients, and it
//! is the sum of those of its lifted factors. So the true subsets are short vectors of a lattice.

use super::hensel::Lifting;
use super::subsets::true_factor;
use crate::arith::Lattice;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::parallel::both;
use crate::univariate::Poly;
use rug::Integer;
use std::collections::HashMap;

/// Bits that enter the lattice between two reductions; doubles keep their grip on so many.
const FEED_BITS: u32 = 20;
/// Coefficients from each end of `f * g'/g` in the first round.
const FIRST_COLUMNS: usize = 12;
/// From this many bits in all lifted factors on, their columns take two threads.
const PARALLEL_BITS: usize = 50_000;

pub(super) fn recombine(f: &Poly, mut lifting: Lifting, budget: &Budget) -> Result<Vec<Poly>> {
    let count = lifting.count();
    let mut knapsack = Knapsack::new(count)?;
    let mut per_end = (FIRST_COLUMNS + count / 4).min(f.degree().div_ceil(2));
    let cheapest = |powers: [usize; 2]| powers.map(|power| coefficient_bits(f, power)).into_iter().min().unwrap_or(0);
    let mut bits = cheapest([per_end / 2, f.degree() - 1 - per_end / 2]) as usize + 2 * count + 50;
    loop {
        let (modulus, lifted) = lifting.lift(bits, budget)?;
        let lifted: Vec<&Poly> = lifted.iter().collect();
        let mut tried = count + 1;
        let mut attempt = |knapsack: &Knapsack| match knapsack.classes() {
            classes if classes.len() <= knapsack.lattice.rows.len() && classes.len() < tried => {
                tried = classes.len();
                assemble(f, &classes, &lifted, &modulus, budget)
            }
            _ => Ok(None),
        };
        if let Some(factors) = attempt(&knapsack)? {
            return Ok(factors);
        }
        for (bound, residues) in columns(f, &lifted, per_end, &modulus, budget)? {
            knapsack.add_column(&residues, &modulus, modulus.significant_bits().saturating_sub(bound + 1), budget)?;
            if let Some(factors) = attempt(&knapsack)? {
                return Ok(factors);
            }
        }
        (bits, per_end) = (2 * bits, (per_end * 3 / 2).min(f.degree().div_ceil(2)));
    }
}

/// A bound in bits on the coefficient of `x^power` in `f * g'/g`, for every factor `g`.
///
/// That is a sum of `f/(x - a)` over roots `a`, whose coefficient is a sum over the terms of `f` on either side of
/// `power`. One sum falls with `|a|` and the other rises, so their larger value at any one radius bounds it.
fn coefficient_bits(f: &Poly, power: usize) -> u32 {
    let sizes: Vec<(f64, f64)> =
        f.terms().map(|(k, c)| (k as f64 - power as f64 - 1.0, c.significant_bits().into())).collect();
    let sides = |log_radius: f64| {
        sizes.iter().fold((f64::MIN, f64::MIN), |(falling, rising), &(shift, bits)| {
            let size = bits + shift * log_radius;
            if shift < 0.0 { (falling.max(size), rising) } else { (falling, rising.max(size)) }
        })
    };
    let (mut low, mut high) = (-f64::from(f.bits()), f64::from(f.bits()));
    while high - low > 1.0 / f.len() as f64 {
        let middle = (low + high) / 2.0;
        let (falling, rising) = sides(middle);
        if falling > rising { low = middle } else { high = middle }
    }
    let (falling, rising) = sides(low);
    (falling.max(rising).max(0.0) + 2.0 * (f.len() as f64).log2()) as u32 + 2
}

/// The outer coefficients of `f * g'/g` for each lifted `g`, each with its bound, the smallest first.
fn columns(
    f: &Poly,
    lifted: &[&Poly],
    per_end: usize,
    modulus: &Integer,
    budget: &Budget,
) -> Result<Vec<(u32, Vec<Integer>)>> {
    let n = f.degree();
    let head = |polynomial: &Poly| polynomial.iter().take(per_end).cloned().collect::<Poly>();
    // Term by term, since most lifted factors have far fewer terms than are wanted.
    let quotient = |f: &Poly, slope: Poly, g: Poly| {
        let (unit, mut terms) = (g[0].clone().invert(modulus).ok()?, Vec::<Integer>::with_capacity(per_end));
        for k in 0..per_end {
            let mut sum: Integer = slope.iter().zip((0..=k).rev()).map(|(c, j)| c * f.coefficient(j)).sum();
            for (c, term) in g[1..].iter().zip(terms.iter().rev()) {
                sum -= c * term;
            }
            terms.push(if unit == 1 { sum % modulus } else { sum * &unit % modulus });
        }
        Some(terms)
    };
    let mut columns = Vec::new();
    for from_top in [true, false] {
        let end =
            |polynomial: &Poly| if from_top { head(&polynomial.reversed(polynomial.len())) } else { head(polynomial) };
        let outer = end(f).centred(modulus);
        let of_all = |lifted: &[&Poly]| -> Result<Vec<_>> {
            lifted.iter().map(|g| budget.check().map(|()| quotient(&outer, end(&g.derivative()), end(g)))).collect()
        };
        let (left, right) = lifted.split_at(lifted.len() / 2);
        let (left, right) =
            both(n * modulus.significant_bits() as usize >= PARALLEL_BITS, || of_all(left), || of_all(right));
        let series: Vec<Vec<Integer>> = left?.into_iter().chain(right?).flatten().collect();
        // Where the prime divides f(0), one factor has no series from the low end.
        for k in (0..per_end).filter(|_| series.len() == lifted.len()) {
            let bound = coefficient_bits(f, if from_top { n - 1 - k } else { k });
            columns.push((bound, series.iter().map(|terms| terms[k].clone()).collect()));
        }
    }
    columns.sort_by_key(|(bound, _)| *bound);
    Ok(columns)
}

/// The factors, if every class gives one. The largest is the last quotient, so it needs no precision.
fn assemble(
    f: &Poly,
    classes: &[Vec<usize>],
    lifted: &[&Poly],
    modulus: &Integer,
    budget: &Budget,
) -> Result<Option<Vec<Poly>>> {
    let mut sets: Vec<Vec<&Poly>> = classes.iter().map(|class| class.iter().map(|&j| lifted[j]).collect()).collect();
    sets.sort_by_key(|set| set.iter().map(|g| g.degree()).sum::<usize>());
    sets.pop();
    let (mut rest, mut factors) = (f.clone(), Vec::new());
    for set in sets {
        let Some((factor, quotient)) = true_factor(&rest, &set, modulus, budget)? else { return Ok(None) };
        factors.push(factor);
        rest = quotient;
    }
    factors.push(rest);
    Ok(Some(factors))
}

/// A lattice that holds, for each true factor, a vector of its 0s and 1s followed by data of size at most 1.
struct Knapsack {
    lattice: Lattice,
    count: usize,
    /// Data are scaled down by this many bits, so that the rounding of all summands together stays below 1.
    guard: u32,
}

impl Knapsack {
    fn new(count: usize) -> Result<Self> {
        let guard = (count / 2 + 1).ilog2() + 1;
        if f64::from(guard) > -Lattice::UNIT.log2() {
            return Err(Error::limit("the polynomial has more factors modulo a prime than the limit of 8,000"));
        }
        Ok(Self { lattice: Lattice::identity(count), count, guard })
    }

    /// The sets of lifted factors that no vector tells apart. A true factor is a union of them.
    fn classes(&self) -> Vec<Vec<usize>> {
        let (mut indices, mut classes) = (HashMap::new(), Vec::<Vec<usize>>::new());
        for j in 0..self.count {
            let column: Vec<i64> = self.lattice.rows.iter().map(|row| row[j] as i64).collect();
            let index = *indices.entry(column).or_insert(classes.len());
            classes.resize_with(classes.len().max(index + 1), Vec::new);
            classes[index].push(j);
        }
        classes
    }

    /// Feeds in the fractions `residue / modulus`, whose sum over a true factor is within `2^-known` of an integer.
    fn add_column(&mut self, residues: &[Integer], modulus: &Integer, known: u32, budget: &Budget) -> Result<()> {
        let rounded = |bits: u32| -> Vec<Integer> {
            residues.iter().map(|residue| Integer::from(residue << bits).div_rem_round(modulus.clone()).0).collect()
        };
        let unit = 0.5f64.powi(self.guard as i32);
        let (mut fed, mut previous) = (0, vec![Integer::ZERO; self.count]);
        while known >= (fed + 8).max(self.guard + FEED_BITS) {
            let step = (known - fed).min(if fed == 0 { self.guard + FEED_BITS } else { FEED_BITS });
            let current = rounded(fed + step);
            let digits: Vec<i128> =
                current.iter().zip(previous).map(|(new, old)| (new - (old << step)).to_i128_wrapping()).collect();
            let entries = self.lattice.rows.iter().map(|row| {
                let sum: i128 = row.iter().zip(&digits).map(|(&entry, digit)| i128::from(entry as i64) * digit).sum();
                let centred = |sum: i128| sum - ((sum + (1 << (step - 1))) >> step << step);
                (if fed == 0 { centred(sum) } else { sum + (((row[row.len() - 1] / unit) as i128) << step) }) as f64
                    * unit
            });
            let entries: Vec<f64> = entries.collect();
            let informative = entries.iter().any(|entry| entry.abs() > 64.0);
            let mut next = self.lattice.clone();
            for (row, entry) in next.rows.iter_mut().zip(entries) {
                row.truncate(row.len() - usize::from(fed > 0));
                row.push(entry);
            }
            let width = next.rows[0].len();
            if fed == 0 {
                let mut wrap = vec![0.0; width];
                wrap[width - 1] = f64::from(1u32 << FEED_BITS);
                next.rows.insert(0, wrap);
            }
            if !informative || !next.is_exact() {
                break;
            }
            next.reduce(budget)?;
            next.drop_long_rows(width as f64);
            (self.lattice, fed, previous) = (next, fed + step, current);
        }
        Ok(())
    }
}
