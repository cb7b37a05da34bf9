//! Radicals from labelled blocks. For each character `c` of a block, `r_c` is the sum of `zeta^(-c.v) * x_v`; then
//! `x_v` is the mean of the `zeta^(c.v) * r_c`. The group permutes the block sums `r_0`, and the `p`-th powers of the
//! others, so both are roots of integer polynomials of a lower degree.

use super::blocks::System;
use super::labelling::vector;
use super::resolvent::{Conjugates, polynomial_with_roots};
use crate::arith::ComplexBall;
use crate::closed::{Forms, Locator, Solver, Verdict};
use crate::error::Result;
use crate::factor::factor;
use crate::isolate::Root;
use crate::poly::Poly;
use crate::radical::{Expr, polynomial_tree};
use crate::syntax::Prose;
use std::cell::RefCell;

/// A longer polynomial is only described in a reason or an account.
const QUOTED_LENGTH: usize = 120;
const ACCOUNT_SENTENCES: usize = 12;

struct Blocks<'a> {
    conjugates: &'a Conjugates<'a>,
    blocks: &'a System,
    p: usize,
    solver: Solver<'a>,
    /// The resolvents of each block at the highest precision so far.
    resolvents: RefCell<(u32, Vec<Vec<ComplexBall>>)>,
}

/// Numbers that the group permutes, solved.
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
    let own = Blocks { conjugates, blocks, p, solver: solver.inner(variable), resolvents: RefCell::default() };
    let (m, count) = (blocks[0].len(), blocks.len());
    let setting = match count {
        1 => format!("its Galois group acts on its {m} roots by affine maps modulo ${p}$"),
        _ => format!("its Galois group keeps {count} blocks of {m} roots together"),
    };
    let sums = match own.family(&setting, "The sums of the blocks", &|r| vec![r[0].clone()])? {
        Ok(family) => family,
        Err(verdict) => return Ok(vec![verdict]),
    };
    let subject = if p == 2 {
        "The squares of the Lagrange resolvents".to_owned()
    } else {
        format!("The Lagrange resolvents, raised to the power ${p}$,")
    };
    let powers = match own.family(&setting, &subject, &|r| r[1..].iter().map(|r| r.pow(p as i64)).collect())? {
        Ok(family) => family,
        Err(verdict) => return Ok(vec![verdict]),
    };
    let within = if count == 1 { "The" } else { "For each block, an" };
    let level = format!(
        "At degree {}, {setting}. {within} equation of degree {m} is solved by roots of index ${p}$.",
        m * count
    );
    let below = if count == 1 { powers.account.clone() } else { [&sums.account[..], &powers.account].concat() };
    let account: Vec<Prose> = [Prose::new(&level)].into_iter().chain(below).take(ACCOUNT_SENTENCES).collect();

    // `r_(k c) * r_c^(p - k)` is permuted too, so each `r_(k c)` can be written as a multiple of a power of `r_c`.
    let are_rational = powers.forms.iter().all(|form| form.as_rational().is_some());
    let mut ways = vec![Vec::new()];
    if compares && !are_rational {
        ways.extend((p > 2).then(|| vec![p - 1]).into_iter().chain((p == 5).then(|| vec![2, 3, 4])));
    }
    let mut verdicts = Vec::new();
    for linked in ways {
        let mut links = Vec::new();
        for &k in &linked {
            let product =
                |r: &[ComplexBall]| (1..m).map(|c| &r[own.multiple(c, k)] * &r[c].pow((p - k) as i64)).collect();
            links.extend(own.family("", "", &product)?.ok().map(|family| (k, family.forms)));
        }
        verdicts.push(Verdict::Solved(Forms {
            roots: own.roots(&sums.forms, &powers.forms, &links)?,
            account: account.clone(),
        }));
    }
    Ok(verdicts)
}

impl Blocks<'_> {
    fn dot(&self, a: usize, b: usize) -> usize {
        vector(a, self.p).zip(vector(b, self.p)).map(|(a, b)| a * b).sum::<usize>() % self.p
    }

    fn multiple(&self, character: usize, k: usize) -> usize {
        vector(character, self.p)
            .collect::<Vec<_>>()
            .iter()
            .rev()
            .fold(0, |label, digit| label * self.p + digit * k % self.p)
    }

    fn with_resolvents<T>(&self, precision: u32, read: impl FnOnce(&[Vec<ComplexBall>]) -> T) -> Result<T> {
        let mut known = self.resolvents.borrow_mut();
        if known.0 < precision {
            let roots = self.conjugates.balls(precision)?;
            let turns: Vec<ComplexBall> =
                (0..self.p).map(|k| ComplexBall::unity(self.p - k, self.p, precision + 16)).collect();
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

    /// Solves the numbers that `of` makes from each block's resolvents, in the order of the blocks. Where they have no
    /// form in radicals, the roots have none.
    fn family(
        &self,
        setting: &str,
        subject: &str,
        of: &dyn Fn(&[ComplexBall]) -> Vec<ComplexBall>,
    ) -> Result<std::result::Result<Family, Verdict>> {
        let budget = self.solver.budget;
        let values = |precision: u32| {
            self.with_resolvents(precision, |blocks| blocks.iter().flat_map(|r| of(r)).collect::<Vec<_>>())
        };
        let (mut roots, mut forms, mut account): (Vec<Root>, _, _) = (Vec::new(), Vec::new(), Vec::new());
        for (g, _) in factor(&polynomial_with_roots(&values, budget)?, budget)?.into_iter().rev() {
            let solved = self.solver.solved(&g)?;
            let quoted = self.quoted(&g);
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
                Verdict::Solved(own) => {
                    let how = if g.degree() <= 4 { ", which the classical formula solves" } else { "" };
                    account.push(Prose::new(&format!("{subject} include the roots of {quoted}{how}.")));
                    account.extend_from_slice(&own.account);
                }
            }
            forms.extend((0..g.degree()).map(|place| solved.part(place)));
            roots.extend_from_slice(&solved.roots);
        }
        let (mut locator, known) = (Locator::new(&roots), RefCell::new((0, Vec::new())));
        let value = |place: usize, precision: u32| {
            if known.borrow().0 < precision {
                known.replace((precision, values(precision)?));
            }
            Ok(known.borrow().1[place].clone())
        };
        let located = (0..values(64)?.len())
            .map(|place| Ok(forms[locator.place_of(|precision| value(place, precision), budget)?].clone()));
        Ok(Ok(Family { forms: located.collect::<Result<_>>()?, account }))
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
                let place = block * (m - 1) + c - 1;
                if radicals[c].is_some() || powers[place].is_empty() {
                    continue;
                }
                let (radical, turn) = self.solver.radical(&powers[place], p, |precision| {
                    self.with_resolvents(precision, |all| all[block][c].clone())
                })?;
                for (k, products) in links {
                    radicals[self.multiple(c, *k)] =
                        Some((&products[place] * radical.pow(-((p - k) as i64)), turn * k % p));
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
