//! Radicals from labelled blocks. For each character `c` of a block, `r_c` is the sum of `zeta^(-c.v) * x_v`; then
//! `x_v` is the mean of the `zeta^(c.v) * r_c`. The group permutes the block sums `r_0`, and the `p`-th powers of the
//! others, so both are roots of integer polynomials of a lower degree.

use super::blocks::System;
use super::labelling::{combined, vector};
use super::resolvent::{Conjugates, polynomial_with_roots};
use crate::arith::ComplexBall;
use crate::closed_form::{Forms, Locator, Solver, Verdict};
use crate::error::Result;
use crate::expr::{Expr, polynomial_tree};
use crate::factor::factor;
use crate::isolate::{Certified, Root};
use crate::syntax::Prose;
use crate::univariate::Poly;
use rug::Rational;
use std::cell::RefCell;

/// A longer polynomial is only described in a reason or an account.
const QUOTED_LENGTH: usize = 120;
const ACCOUNT_SENTENCES: usize = 12;
/// Each level multiplies the digits by its prime. Beyond these sizes, powers whose coefficients have a lower degree
/// are not also solved for themselves.
const COMPARED_PRIME: usize = 13;
const COMPARED_BITS: u32 = 500;

struct Blocks<'a> {
    conjugates: &'a Conjugates<'a>,
    blocks: &'a System,
    p: usize,
    solver: Solver<'a>,
    /// The resolvents of each block at the highest precision so far.
    resolvents: RefCell<(u32, Vec<Vec<ComplexBall>>)>,
}

/// Numbers that the group permutes, each as a place among the roots of their polynomial's factors.
struct Located {
    factors: Vec<Poly>,
    roots: Vec<Root>,
    indices: Vec<usize>,
}

impl Located {
    fn degree(&self) -> usize {
        self.factors.iter().map(Poly::degree).max().unwrap_or(0)
    }
}

/// Such numbers, solved.
struct Family {
    forms: Vec<Expr>,
    account: Vec<Prose>,
}

/// A form for each way of writing the resolvents that is tried, or why there is none.
pub(super) fn verdicts(
    conjugates: &Conjugates,
    blocks: &System,
    p: usize,
    compares: bool,
    solver: &Solver,
) -> Result<Vec<Verdict>> {
    let variable = if solver.variable == "y" { "z" } else { "y" };
    let block_system = Blocks { conjugates, blocks, p, solver: solver.inner(variable), resolvents: RefCell::default() };
    let (m, count) = (blocks[0].len(), blocks.len());
    let setting = match count {
        1 => format!("its Galois group acts on its {m} roots by affine maps modulo ${p}$"),
        _ => format!("its Galois group keeps {count} blocks of {m} roots together"),
    };
    let block_sums = block_system.located(&|r| vec![r[0].clone()])?;
    let sums = match block_system.family(&setting, "The sums of the blocks", &block_sums)? {
        Ok(family) => family,
        Err(verdict) => return Ok(vec![verdict]),
    };
    let subject = if p == 2 {
        "The squares of the Lagrange resolvents".to_owned()
    } else {
        format!("The Lagrange resolvents, raised to the power ${p}$,")
    };
    let within = if count == 1 { "The" } else { "For each block, an" };
    let level = format!(
        "At degree {}, {setting}. {within} equation of degree {m} is solved by roots of index ${p}$.",
        m * count
    );
    let solved = |powers: &Family, links: &[(usize, Vec<Expr>)]| {
        let below = if count == 1 { powers.account.clone() } else { [&sums.account[..], &powers.account].concat() };
        let account = [Prose::new(&level)].into_iter().chain(below).take(ACCOUNT_SENTENCES).collect();
        Ok(Verdict::Solved(Forms { roots: block_system.roots(&sums.forms, &powers.forms, links)?, account }))
    };
    let located = block_system.located(&|r| r[1..].iter().map(|r| r.pow(p as i64)).collect())?;
    let mut verdicts = Vec::new();
    if m == p && p >= 7 && located.degree() > 4 {
        let coefficients = block_system.located(&|r| block_system.coefficients(r))?;
        if coefficients.degree() < located.degree() {
            let subject =
                format!("The coefficients of the resolvents' powers, as polynomials in a root of unity of order {p},");
            match block_system.family(&setting, &subject, &coefficients)? {
                Ok(family) => verdicts.push(solved(&block_system.powers_from(family, &located)?, &[])?),
                Err(verdict) => return Ok(vec![verdict]),
            }
            if !compares || p > COMPARED_PRIME || located.factors.iter().any(|g| g.bits() > COMPARED_BITS) {
                return Ok(verdicts);
            }
        }
    }
    let powers = match block_system.family(&setting, &subject, &located)? {
        Ok(family) => family,
        Err(verdict) => return Ok([verdicts, vec![verdict]].concat()),
    };

    // `r_(k c) * r_c^(p - k)` is permuted too, so each `r_(k c)` can be written as a multiple of a power of `r_c`.
    let are_rational = powers.forms.iter().all(|form| form.is_rational());
    let mut ways = vec![Vec::new()];
    if compares && !are_rational {
        ways.extend((p > 2).then(|| vec![p - 1]).into_iter().chain((p == 5).then(|| vec![2, 3, 4])));
    }
    for linked in ways {
        let mut links = Vec::new();
        for &k in &linked {
            let product =
                |r: &[ComplexBall]| (1..m).map(|c| &r[combined(0, k, c, p)] * &r[c].pow((p - k) as i64)).collect();
            links.extend(
                block_system.family("", "", &block_system.located(&product)?)?.ok().map(|family| (k, family.forms)),
            );
        }
        verdicts.push(solved(&powers, &links)?);
    }
    if compares && m == 2 && count > 2 && block_sums.degree() == count && !are_rational {
        let forms = block_system.squares_by_sums(&block_sums.factors[0], &sums.forms)?;
        verdicts.push(solved(&Family { forms, account: Vec::new() }, &[])?);
    }
    Ok(verdicts)
}

impl Blocks<'_> {
    fn dot(&self, a: usize, b: usize) -> usize {
        vector(a, self.p).zip(vector(b, self.p)).map(|(a, b)| a * b).sum::<usize>() % self.p
    }

    /// The powers of the inverse of `zeta`.
    fn turns(&self, precision: u32) -> Vec<ComplexBall> {
        let first = ComplexBall::unity(self.p - 1, self.p, precision + 16 + self.p as u32);
        std::iter::successors(Some(ComplexBall::one(precision)), |power| Some(power * &first)).take(self.p).collect()
    }

    fn with_resolvents<T>(&self, precision: u32, read: impl FnOnce(&[Vec<ComplexBall>]) -> T) -> Result<T> {
        let mut known = self.resolvents.borrow_mut();
        if known.0 < precision {
            let roots = self.conjugates.balls(precision)?;
            let turns = self.turns(precision);
            let resolvent = |block: &[usize], c: usize| {
                (1..block.len())
                    .fold(roots[block[0]].clone(), |sum, v| &sum + &(&turns[self.dot(c, v)] * &roots[block[v]]))
            };
            *known = (
                precision,
                self.blocks.iter().map(|block| (0..block.len()).map(|c| resolvent(block, c)).collect()).collect(),
            );
        }
        Ok(read(&known.1))
    }

    /// The numbers that `of` makes from each block's resolvents, in the order of the blocks.
    fn located(&self, of: &dyn Fn(&[ComplexBall]) -> Vec<ComplexBall>) -> Result<Located> {
        let budget = self.solver.budget;
        let values = |precision: u32| {
            self.with_resolvents(precision, |blocks| blocks.iter().flat_map(|r| of(r)).collect::<Vec<_>>())
        };
        let factors: Vec<Poly> =
            factor(&polynomial_with_roots(&values, budget)?, budget)?.into_iter().rev().map(|(g, _)| g).collect();
        let roots = factors.iter().map(|g| self.solver.roots(g)).collect::<Result<Vec<_>>>()?.concat();
        let (mut locator, known) = (Locator::new(&roots), RefCell::new((0, Vec::new())));
        let value = |index: usize, precision: u32| {
            if known.borrow().0 < precision {
                known.replace((precision, values(precision)?));
            }
            Ok(known.borrow().1[index].clone())
        };
        let indices = (0..values(64)?.len()).map(|index| locator.index_of(|precision| value(index, precision), budget));
        Ok(Located { indices: indices.collect::<Result<_>>()?, factors, roots })
    }

    /// Where these numbers have no form in radicals, the roots have none.
    fn family(&self, setting: &str, subject: &str, located: &Located) -> Result<std::result::Result<Family, Verdict>> {
        let (mut forms, mut account) = (Vec::new(), Vec::new());
        for g in &located.factors {
            let solved = self.solver.solved(g)?;
            let quoted = self.quoted(g);
            let inherited = |outcome: &str, reason: &Prose| {
                Prose::new(&format!(
                    "{setting}. {subject} include the roots of {quoted}, {outcome}: it is irreducible too, and "
                ))
                .then(reason)
            };
            match &solved.verdict {
                Verdict::Unsolvable(reason) => {
                    return Ok(Err(Verdict::Unsolvable(inherited("which has no solution in radicals", reason))));
                }
                Verdict::Undecided(reason) => {
                    return Ok(Err(Verdict::Undecided(inherited("for which no radicals were found", reason))));
                }
                Verdict::Solved(_) if !account.is_empty() => {}
                Verdict::Solved(_) if g.degree() == 1 => account.push(Prose::new(&format!("{subject} are rational."))),
                Verdict::Solved(solution) => {
                    let how = if g.degree() <= 4 { ", which the classical formula solves" } else { "" };
                    account.push(Prose::new(&format!("{subject} include the roots of {quoted}{how}.")));
                    account.extend_from_slice(&solution.account);
                }
            }
            forms.extend((0..g.degree()).map(|index| solved.part(index)));
        }
        Ok(Ok(Family { forms: located.indices.iter().map(|&index| forms[index].clone()).collect(), account }))
    }

    /// For a block of `p` roots, the `a_j` from 1 on with `r_c^p = sum of a_j * zeta^(c j)`. They are algebraic integers
    /// that need no `zeta`, so their degree is that of a root's stabiliser: 2 for a dihedral group, whatever `p` is.
    fn coefficients(&self, r: &[ComplexBall]) -> Vec<ComplexBall> {
        let (p, precision) = (self.p, r[0].precision());
        let powers: Vec<ComplexBall> =
            r.iter().map(|resolvent| resolvent.pow(p as i64).scaled(&Rational::from((1, p)))).collect();
        let turns: Vec<ComplexBall> =
            self.turns(precision).iter().map(|turn| turn - &ComplexBall::one(precision)).collect();
        let coefficient =
            |j: usize| (2..p).fold(&powers[1] * &turns[j], |sum, c| &sum + &(&powers[c] * &turns[c * j % p]));
        (1..p).map(coefficient).collect()
    }

    /// The resolvents' powers, which are `located`, from those coefficients.
    fn powers_from(&self, coefficients: Family, located: &Located) -> Result<Family> {
        let (p, mut forms) = (self.p, Vec::new());
        for block in coefficients.forms.chunks(p - 1) {
            let block: Vec<Expr> = block.iter().map(|form| form.clone().grouped()).collect();
            for c in 1..p {
                let terms =
                    block.iter().zip(1..).map(|(coefficient, j)| Ok(self.solver.unity_power(c * j, p)? * coefficient));
                let (power, root) = (terms.sum::<Result<Expr>>()?, &located.roots[located.indices[forms.len()]]);
                forms.push(match root.as_rational() {
                    Some(value) => value.clone().into(),
                    None if root.is_real() => power.grouped_real(),
                    None => power,
                });
            }
        }
        Ok(Family { forms, ..coefficients })
    }

    /// For blocks of two, each one's squared difference as a polynomial in its sum, whose radicals it then shares.
    /// The sums are the roots of the irreducible `g`, and its discriminant clears Lagrange's interpolation.
    fn squares_by_sums(&self, g: &Poly, sums: &[Expr]) -> Result<Vec<Expr>> {
        let (discriminant, slope) = (Rational::from(g.discriminant(self.solver.budget)?), g.derivative());
        let coefficient = |blocks: &[Vec<ComplexBall>], power: usize| {
            let quotient = Poly::new(g[power + 1..].to_vec());
            let term =
                |r: &Vec<ComplexBall>| &(&r[1].pow(2) * &quotient.at_ball(&r[0])) * &slope.at_ball(&r[0]).inverse();
            let sum = blocks[1..].iter().fold(term(&blocks[0]), |sum, r| &sum + &term(r));
            Some(Expr::from(Rational::from(sum.re.scaled(&discriminant).unique_integer()?) / &discriminant))
        };
        let all = |blocks: &[Vec<ComplexBall>]| {
            (0..g.degree()).map(|power| coefficient(blocks, power)).collect::<Option<Vec<_>>>()
        };
        let least = 2 * discriminant.numer().significant_bits() + 128;
        let coefficients = self.solver.budget.refining(least, |precision| self.with_resolvents(precision, all))?;
        Ok(sums.iter().map(|sum| sum.put_into(&coefficients)).collect())
    }

    fn quoted(&self, g: &Poly) -> String {
        let text =
            Some(polynomial_tree(g, self.solver.variable).to_string()).filter(|text| text.len() <= QUOTED_LENGTH);
        text.map_or_else(
            || format!("a polynomial of degree {}", g.degree()),
            |text| format!("${text}$, of degree {}", g.degree()),
        )
    }

    /// `links` holds, for some `k`, the forms of `r_(k c) * r_c^(p - k)`.
    fn roots(&self, sums: &[Expr], powers: &[Expr], links: &[(usize, Vec<Expr>)]) -> Result<Vec<Expr>> {
        let (m, p) = (self.blocks[0].len(), self.p);
        let divisor = (self.conjugates.scale.clone() * m as u32).recip();
        let mut roots = Vec::new();
        for (block, sum) in sums.iter().enumerate() {
            // Each resolvent that is not 0, as a radical and the power of zeta that turns it.
            let mut radicals: Vec<Option<(Expr, usize)>> = vec![None; m];
            for c in 1..m {
                let index = block * (m - 1) + c - 1;
                if radicals[c].is_some() || powers[index].is_empty() {
                    continue;
                }
                let (radical, turn) = self.solver.radical(&powers[index], p, |precision| {
                    self.with_resolvents(precision, |all| all[block][c].clone())
                })?;
                for (k, products) in links {
                    radicals[combined(0, *k, c, p)] =
                        Some((&products[index] * radical.pow(-((p - k) as i64)), turn * k % p));
                }
                radicals[c] = Some((radical, turn));
            }
            for v in 0..m {
                let mut root = sum.clone();
                for (c, (radical, turn)) in
                    radicals.iter().enumerate().filter_map(|(c, radical)| Some((c, radical.as_ref()?)))
                {
                    root = root + self.solver.unity_power(self.dot(c, v) + turn, p)? * radical;
                }
                roots.push(root.scaled(&divisor));
            }
        }
        Ok(roots)
    }
}
