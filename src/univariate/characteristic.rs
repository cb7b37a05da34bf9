//! The characteristic polynomial of an integer matrix, from its Hessenberg forms modulo primes.

use crate::budget::Budget;
use crate::error::Result;
use rug::Integer;
use rug::ops::RemRounding;

/// The coefficients of `det(x*I - matrix)`, lowest power first. The matrix is square.
pub(crate) fn characteristic_polynomial(matrix: &[Vec<Integer>], budget: &Budget) -> Result<Vec<Integer>> {
    // Each coefficient is a sum of principal minors, so by Hadamard's bound below the product of `1 + |row|`.
    let length = |row: &Vec<Integer>| row.iter().map(|entry| Integer::from(entry.square_ref())).sum::<Integer>().sqrt();
    let bound: Integer = matrix.iter().map(|row| length(row) + 2u32).product();
    let (mut coefficients, mut modulus) = (vec![Integer::new(); matrix.len() + 1], Integer::from(1));
    let mut prime = Integer::from(1u32 << 30);
    while modulus <= Integer::from(&bound * 2u32) {
        budget.check()?;
        prime.next_prime_mut();
        let p = prime.to_u32_wrapping();
        let reduced = matrix.iter().map(|row| row.iter().map(|entry| u64::from(entry.mod_u(p))).collect()).collect();
        let scale = inverse(modulus.mod_u(p).into(), p.into());
        for (known, residue) in coefficients.iter_mut().zip(of_hessenberg(&hessenberg(reduced, p.into()), p.into())) {
            let step = (residue + u64::from(p - known.mod_u(p))) * scale % u64::from(p);
            *known += &modulus * step as u32;
        }
        modulus *= p;
    }
    let half = Integer::from(&modulus >> 1);
    Ok(coefficients.into_iter().map(|residue| (residue + &half).rem_euc(&modulus) - &half).collect())
}

/// By Fermat's little theorem.
fn inverse(value: u64, p: u64) -> u64 {
    (0..32).rev().fold(1, |power, bit| power * power % p * if (p - 2) >> bit & 1 == 1 { value } else { 1 } % p)
}

/// A similar matrix with zeros below its subdiagonal.
fn hessenberg(mut matrix: Vec<Vec<u64>>, p: u64) -> Vec<Vec<u64>> {
    let order = matrix.len();
    for below in 1..order {
        let column = below - 1;
        let Some(pivot) = (below..order).find(|&row| matrix[row][column] != 0) else { continue };
        matrix.swap(pivot, below);
        matrix.iter_mut().for_each(|row| row.swap(pivot, below));
        let scale = inverse(matrix[below][column], p);
        for row in below + 1..order {
            let times = matrix[row][column] * scale % p;
            let (upper, lower) = matrix.split_at_mut(row);
            for (entry, above) in lower[0].iter_mut().zip(&upper[below]) {
                *entry = (*entry + (p - times) * above) % p;
            }
            for entries in &mut matrix {
                entries[below] = (entries[below] + times * entries[row]) % p;
            }
        }
    }
    matrix
}

/// The polynomial of each leading block follows from the earlier ones, by expansion along its last column.
fn of_hessenberg(matrix: &[Vec<u64>], p: u64) -> Vec<u64> {
    let mut blocks = vec![vec![1]];
    for last in 0..matrix.len() {
        let (mut next, mut subdiagonal) = ([&[0], &blocks[last][..]].concat(), 1);
        for row in (0..=last).rev() {
            let times = p - matrix[row][last] * subdiagonal % p;
            for (coefficient, earlier) in next.iter_mut().zip(&blocks[row]) {
                *coefficient = (*coefficient + times * earlier) % p;
            }
            subdiagonal = if row > 0 { subdiagonal * matrix[row][row - 1] % p } else { 0 };
        }
        blocks.push(next);
    }
    blocks.swap_remove(matrix.len())
}
