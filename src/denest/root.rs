//! Denesting one root. For a prime `l`, the `l`-th root of `a` denests where `a * b` is an `l`-th power in the field
//! of `a`, for a product `b` of rationals and of that field's own surds (Blömer, 1992). Residues modulo primes turn the
//! search for `b` into linear algebra, and the root is then taken exactly.

use super::search::Search;
use crate::arith::{Modulus, factor_integer, prime_factors};
use crate::error::Result;
use crate::expr::{Expr, Kind, cost, unity};
use crate::number_field::{Element, Field};
use rug::Integer;

/// Primes beyond the number of unknowns; each makes a chance solution at least half as likely.
const SPARE_PRIMES: usize = 10;
const MAX_FACTORS: usize = 48;
const MAX_PRIME_INDEX: usize = 31;

/// The principal root of a radicand that is positive if `real`, and otherwise not real.
pub(super) fn denest(search: &mut Search, radicand: &Expr, index: usize, real: bool) -> Result<Option<Expr>> {
    if radicand.is_rational() {
        return Ok(None);
    }
    let Some((mut field, element)) = search.field_of(radicand)? else { return Ok(None) };
    let root = |value: &Expr, index: usize| if real { value.positive_root(index) } else { value.complex_root(index) };
    let mut primes = prime_factors(index);
    primes.dedup();
    let mut forms = vec![root(&super::merge::merged(field.expression(&element), search.budget)?, index)];
    for prime in primes.into_iter().filter(|&prime| prime <= MAX_PRIME_INDEX) {
        let Some(some_root) = prime_root(&mut field, &element, prime)? else { continue };
        let principal =
            super::merge::merged(on_branch(&some_root, &root(radicand, prime), prime, search)?, search.budget)?;
        forms.push(if index == prime { principal.clone() } else { root(&principal, index / prime) });
        if index > prime {
            forms.extend(denest(search, &principal, index / prime, real)?);
        }
    }
    let is_new_cosine = |form: &Expr| form.traits().trigonometric && !radicand.traits().trigonometric;
    Ok(forms.into_iter().filter(|form| !is_new_cosine(form)).min_by_key(|form| cost([form])))
}

/// A `prime`-th root of the element, without a root of anything nested.
fn prime_root(field: &mut Field, element: &Element, prime: usize) -> Result<Option<Expr>> {
    let factors = possible_factors(field, element, prime)?;
    let mut elements: Vec<Element> = factors.iter().map(|factor| field.element(factor)).collect::<Result<_>>()?;
    elements.push(element.clone());
    let mut system = System { modulus: Modulus::new(prime), rows: Vec::new() };
    for rows in field.logarithms(&elements, prime).take(elements.len() + SPARE_PRIMES) {
        if !rows?.into_iter().all(|row| system.add(row)) {
            return Ok(None);
        }
    }
    let multiplier =
        system.solution().fold(Expr::from(1), |product, (index, power)| product * factors[index].pow(power));
    let as_element = field.element(&multiplier)?;
    let Some(root) = field.root(&field.mul(element, &as_element), prime)? else { return Ok(None) };
    let is_negative = multiplier.terms().iter().any(|term| term.coefficient.is_negative());
    let divisor =
        if is_negative { (-multiplier).positive_root(prime) * Expr::i() } else { multiplier.positive_root(prime) };
    Ok(Some(field.expression(&root) * divisor.inverse()))
}

/// The primes that can be in `b`: those that ramify or divide the norm. Then `-1`, and the surds.
fn possible_factors(field: &Field, element: &Element, prime: usize) -> Result<Vec<Expr>> {
    let generators = field.generators();
    let mut bases = vec![Integer::from(prime), Integer::from(2)];
    let content = field.expression(element).content();
    let mut numbers = vec![content.numer().clone(), content.denom().clone()];
    for number in generators.iter().chain([element]) {
        let minimal = field.minimal_polynomial(number)?;
        numbers.extend([minimal[0].clone(), minimal.leading().clone()]);
    }
    for base in numbers.iter().filter(|n| !n.is_zero()).flat_map(|n| factor_integer(n, 0)).map(|(base, _)| base) {
        if !bases.contains(&base) && bases.len() < MAX_FACTORS {
            bases.push(base);
        }
    }
    bases.sort();
    bases.dedup();
    let surds = generators
        .iter()
        .map(|generator| field.expression(generator))
        .filter(|surd| surd.atoms().all(|atom| matches!(atom.kind(), Kind::Surd(_))));
    Ok(bases.iter().map(Expr::from).chain((prime == 2).then(|| (-1).into())).chain(surds).collect())
}

/// The multiple of `some_root` by a root of unity that equals `wanted`.
fn on_branch(some_root: &Expr, wanted: &Expr, prime: usize, search: &Search) -> Result<Expr> {
    let ratio = &wanted.enclose_closely(32, search.budget)? * &some_root.enclose_closely(32, search.budget)?.inverse();
    let turn = (0..prime).find(|&k| crate::arith::ComplexBall::unity(k, prime, 64).overlaps(&ratio));
    Ok(turn.map_or_else(|| wanted.clone(), |k| unity(k, prime) * some_root))
}

/// Linear equations modulo a prime, in reduced echelon form. A row's last entry is its constant.
struct System {
    modulus: Modulus,
    rows: Vec<(usize, Vec<u32>)>,
}

impl System {
    /// Returns false if the equations can no longer all hold.
    fn add(&mut self, row: Vec<usize>) -> bool {
        let modulus = self.modulus;
        let eliminate = |row: &mut Vec<u32>, pivot: usize, other: &[u32]| {
            let factor = row[pivot];
            row.iter_mut()
                .zip(other)
                .for_each(|(target, &entry)| *target = modulus.sub(*target, modulus.mul(factor, entry)));
        };
        let mut row: Vec<u32> = row.into_iter().map(|entry| entry as u32).collect();
        for (pivot, other) in self.rows.iter() {
            eliminate(&mut row, *pivot, other);
        }
        let Some(pivot) = row.iter().position(|&entry| entry != 0) else { return true };
        let inverse = modulus.inverse(row[pivot]);
        for entry in row.iter_mut() {
            *entry = modulus.mul(*entry, inverse);
        }
        for (_, other) in self.rows.iter_mut() {
            eliminate(other, pivot, &row);
        }
        let holds = pivot + 1 < row.len();
        self.rows.push((pivot, row));
        holds
    }

    /// The unknowns that are not 0, the earliest preferred.
    fn solution(&self) -> impl Iterator<Item = (usize, i64)> {
        self.rows.iter().map(|(pivot, row)| (*pivot, i64::from(self.modulus.sub(0, row[row.len() - 1]))))
    }
}
