//! Elimination from the first unknown down, which branches at each factor and at each leading coefficient.

use super::space::{Asking, Chain, Space, ZeroOracle};
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::multivariate::{Monomial, MultiPoly};
use std::mem::take;

const MAX_CHAINS: usize = 2_000;

/// Conditions that hold together.
#[derive(Clone, Default)]
struct Branch {
    new_zero: Vec<MultiPoly>,
    new_nonzero: Vec<MultiPoly>,
    /// Factors with an unknown, as are those of the next two.
    zero: Vec<MultiPoly>,
    nonzero: Vec<MultiPoly>,
    /// Another branch finds the points where one of these is zero, so this one may lose them.
    covered: Vec<MultiPoly>,
    /// An equation, and a divisor of it whose roots do not count. It waits, as most such branches end sooner.
    to_divide: Option<(MultiPoly, MultiPoly)>,
    done: Chain,
}

type Branches<G> = Asking<G, Vec<Branch>>;

impl<G: ZeroOracle> Space<'_, G> {
    /// Chains, which may overlap, whose points are those where all of `zero` are zero and none of `nonzero` is.
    pub fn chains(&self, zero: &[MultiPoly], nonzero: &[MultiPoly]) -> Asking<G, Vec<Chain>> {
        let mut start = Branch::default();
        for f in nonzero {
            let Some(next) = self.with_nonzero(start, f)?.pop() else { return Ok(Vec::new()) };
            start = next;
        }
        start.new_zero = self.with_linear_part_solved(zero)?;
        let (mut open, mut chains) = (vec![start], Vec::new());
        while let Some(mut branch) = open.pop() {
            self.budget.check()?;
            // What has the fewest unknowns is the likeliest to end the branch.
            branch.new_zero.sort_by_key(|f| (self.leader(f).unwrap_or(self.unknowns), std::cmp::Reverse(f.len())));
            let first = branch.zero.iter().chain(&branch.nonzero).filter_map(|f| self.leader(f)).min();
            let next = if let Some(f) = branch.new_zero.pop() {
                self.with_zero(branch, &f)?
            } else if let Some(f) = branch.new_nonzero.pop() {
                self.with_nonzero(branch, &f)?
            } else if let Some((f, divisor)) = branch.to_divide.take() {
                self.with_zero(branch, &self.quotient(&f, &divisor)?)?
            } else if let Some(variable) = first {
                self.without(branch, variable)?
            } else {
                chains.extend(self.tidied(branch.done)?);
                Vec::new()
            };
            open.extend(next.into_iter().rev());
            if chains.len() > MAX_CHAINS {
                return Err(past_limit("the number of components", MAX_CHAINS, "").into());
            }
        }
        Ok(chains)
    }

    fn with_zero(&self, mut branch: Branch, f: &MultiPoly) -> Branches<G> {
        if f.is_zero() {
            return Ok(vec![branch]);
        }
        let (mut factors, of_ground) = self.factors(f)?;
        if factors.iter().any(|factor| branch.zero.contains(factor)) || self.oracle.has_zero(&of_ground)? {
            return Ok(vec![branch]);
        }
        factors.retain(|factor| !branch.nonzero.contains(factor) && !branch.covered.contains(factor));
        let mut branches = Vec::new();
        for factor in factors {
            let mut next = branch.clone();
            if self.degree(&factor) == 1 && self.ring.is_constant(&self.initial(&factor)) {
                self.substitute(&mut next, &factor)?;
            }
            next.zero.push(factor.clone());
            branches.push(next);
            branch.covered.push(factor);
        }
        Ok(branches)
    }

    /// Puts the value that an equation gives its leader into all other conditions.
    fn substitute(&self, branch: &mut Branch, equation: &MultiPoly) -> Result<()> {
        let holds = |f: &mut MultiPoly| self.leader(equation).is_some_and(|variable| self.ring.degree(f, variable) > 0);
        branch.new_zero.extend(branch.zero.extract_if(.., holds));
        branch.new_nonzero.extend(branch.nonzero.extract_if(.., holds));
        for f in branch.new_zero.iter_mut().chain(&mut branch.new_nonzero) {
            *f = self.remainder(f, equation)?;
        }
        Ok(())
    }

    fn with_nonzero(&self, mut branch: Branch, f: &MultiPoly) -> Branches<G> {
        if f.is_zero() {
            return Ok(Vec::new());
        }
        let (mut factors, of_ground) = self.factors(f)?;
        if factors.iter().any(|factor| branch.zero.contains(factor)) || self.oracle.has_zero(&of_ground)? {
            return Ok(Vec::new());
        }
        factors.retain(|factor| !branch.nonzero.contains(factor));
        branch.nonzero.extend(factors);
        Ok(vec![branch])
    }

    /// One step towards at most one equation in the first variable that is left, or else inequations alone.
    fn without(&self, mut branch: Branch, variable: usize) -> Branches<G> {
        let simplest = |all: &mut Vec<MultiPoly>| {
            let best = (0..all.len()).filter(|&index| self.leader(&all[index]) == Some(variable));
            let rank = |f: &MultiPoly| {
                let initial = self.initial(f);
                (self.degree(f), self.leader(&initial).is_some(), !self.ring.is_constant(&initial), f.len())
            };
            best.min_by_key(|&index| rank(&all[index])).map(|index| all.remove(index))
        };
        let Some(f) = simplest(&mut branch.zero) else {
            let Some(g) = simplest(&mut branch.nonzero) else { return Ok(vec![branch]) };
            return self.with_free_leader(branch, g, variable);
        };
        let (initial, rest) = self.initial_and_rest(&f, variable);
        let (mut open, of_ground) = self.factors(&initial)?;
        open.retain(|factor| !branch.nonzero.contains(factor));
        if self.oracle.has_zero(&of_ground)? {
            branch.new_zero.push(rest);
            return Ok(vec![branch]);
        }
        if !open.is_empty() {
            let mut lower = branch.clone();
            lower.new_zero.extend([rest, initial.clone()]);
            branch.zero.push(f);
            branch.new_nonzero.push(initial);
            return Ok(vec![branch, lower]);
        }
        if let Some(g) = simplest(&mut branch.zero) {
            return Ok(self.common_roots(branch, f, &g, variable)?);
        }
        if let Some(g) = simplest(&mut branch.nonzero) {
            return Ok(self.other_roots(branch, f, &g, variable)?);
        }
        branch.done.equations.push(f);
        Ok(vec![branch])
    }

    /// `g` is not zero, and its leader has no equation.
    fn with_free_leader(&self, mut branch: Branch, g: MultiPoly, variable: usize) -> Branches<G> {
        let mut branches = Vec::new();
        if !self.ring.coefficients(&g, variable).iter().any(|c| !c.is_zero() && self.ring.is_constant(c)) {
            let ((initial, rest), mut lower) = (self.initial_and_rest(&g, variable), branch.clone());
            lower.new_zero.push(initial.clone());
            lower.new_nonzero.push(rest);
            branches.push(lower);
            branch.new_nonzero.push(initial);
        }
        branch.done.nonzero.push(g);
        branches.insert(0, branch);
        Ok(branches)
    }

    /// Both are zero, and the initial of `f` is not.
    fn common_roots(&self, mut branch: Branch, f: MultiPoly, g: &MultiPoly, variable: usize) -> Result<Vec<Branch>> {
        let g = self.remainder(g, &f)?;
        let is_plain = |g: &MultiPoly| self.degree(g) == 1 || self.ring.is_constant(&self.initial(g));
        let mut branches = Vec::new();
        if self.leader(&g) != Some(variable) || is_plain(&g) || self.factors(&g)?.0.len() > 1 {
            branch.new_zero.push(g);
        } else {
            for (mut next, gcd) in self.by_gcd(&mut branch, &f, &g, variable)? {
                if self.leader(&gcd) == Some(variable) {
                    next.new_zero.push(gcd);
                    branches.push(next);
                }
            }
        }
        branch.zero.push(f);
        branches.push(branch);
        Ok(branches)
    }

    /// `f` is zero, and neither its initial nor `g` is.
    fn other_roots(&self, mut branch: Branch, f: MultiPoly, g: &MultiPoly, variable: usize) -> Result<Vec<Branch>> {
        let remainder = self.remainder(g, &f)?;
        if remainder != *g {
            branch.zero.push(f);
            branch.new_nonzero.push(remainder);
            return Ok(vec![branch]);
        }
        let mut branches = Vec::new();
        for (mut next, gcd) in self.by_gcd(&mut branch, &f, g, variable)? {
            if self.leader(&gcd) == Some(variable) {
                next.to_divide = Some((f.clone(), gcd));
                next.nonzero.push(g.clone());
            } else {
                next.zero.push(f.clone());
            }
            branches.push(next);
        }
        Ok(branches)
    }

    /// A branch for each degree that the gcd may have. What is left of `branch` is where `g` is zero throughout.
    fn by_gcd(
        &self,
        branch: &mut Branch,
        f: &MultiPoly,
        g: &MultiPoly,
        variable: usize,
    ) -> Result<Vec<(Branch, MultiPoly)>> {
        self.spend((f.len() * self.degree(f)).saturating_mul(g.len() * self.degree(g).pow(2)))?;
        let mut branches = Vec::new();
        for gcd in self.ring.subresultants(f, g, variable, self.budget)? {
            let (initial, mut next) = (self.initial_and_rest(&gcd, variable).0, branch.clone());
            next.new_nonzero.push(initial.clone());
            branch.new_zero.push(initial);
            branches.push((next, gcd));
        }
        Ok(branches)
    }

    /// The pseudo-quotient: that of `f` times a power of the divisor's initial.
    fn quotient(&self, f: &MultiPoly, divisor: &MultiPoly) -> Result<MultiPoly> {
        let variable = self.leader(divisor).ok_or_else(|| Error::internal("a divisor has no unknown"))?;
        let (ring, budget, lead) = (self.ring, self.budget, self.initial(divisor));
        let (mut rest, mut quotient) = (f.clone(), MultiPoly::default());
        while let Some(shift) = ring.degree(&rest, variable).checked_sub(self.degree(divisor)) {
            let term = ring.mul(&self.initial(&rest), &ring.monomial(Monomial::power(variable, shift)), budget)?;
            quotient = ring.add(&ring.mul(&quotient, &lead, budget)?, &term);
            rest = ring.sub(&ring.mul(&rest, &lead, budget)?, &ring.mul(&term, divisor, budget)?);
        }
        Ok(quotient)
    }

    /// Reduces each equation by the later ones, which may show more factors.
    fn tidied(&self, mut chain: Chain) -> Result<Vec<Chain>> {
        let equations = take(&mut chain.equations);
        let mut chains = vec![chain];
        for f in equations.iter().rev() {
            for chain in take(&mut chains) {
                let mut factors = self.factors(&self.reduced(f, &chain.equations)?)?.0;
                factors.retain(|factor| self.leader(factor) == self.leader(f));
                for factor in factors {
                    let mut longer = chain.clone();
                    longer.equations.insert(0, factor);
                    chains.push(longer);
                }
            }
        }
        Ok(chains)
    }
}
