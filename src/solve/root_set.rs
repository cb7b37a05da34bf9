//! The roots of a polynomial, factor by factor, and in their proved order.

use super::Task;
use super::present::{Solution, factor_entry};
use crate::answer::{Factor, Solvable};
use crate::budget::Budget;
use crate::closed::{Group, Solver, Verdict};
use crate::error::{Result, attempt, in_time};
use crate::isolate::{Certified, Digits, Root, compare, map_all, ordered_real_roots, ordered_roots, try_sort};
use crate::poly::Poly;
use crate::radical::Expr;
use crate::syntax::Prose;
use std::collections::HashMap;

/// Up to this degree all roots cost little, and more families of forms can be tried with them.
const ALWAYS_WHOLE_DEGREE: usize = 64;

pub(crate) struct RootSet {
    pub factors: Vec<IrreducibleFactor>,
    /// The roots that are still of interest, in order.
    pub members: Vec<Member>,
}

pub(crate) struct IrreducibleFactor {
    pub polynomial: Poly,
    pub multiplicity: usize,
    /// In order; at a high degree perhaps only the real ones.
    pub roots: Vec<Root>,
    /// `None` until it is asked for, and where time ran out.
    pub verdict: Option<Verdict>,
    pub group: Option<Group>,
    /// Closed forms that were found in another way, by the root's place.
    pub given: HashMap<usize, Expr>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Member {
    pub factor: usize,
    pub place: usize,
    pub multiplicity: usize,
}

impl IrreducibleFactor {
    pub fn solve(&mut self, solver: &Solver) -> Result<&Verdict> {
        let mut verdict = None;
        if self.roots.len() < self.polynomial.degree() {
            verdict = attempt(solver.solve_real(&self.polynomial, &self.roots))?.flatten();
            if verdict.is_none() {
                self.roots = ordered_roots(&self.polynomial, solver.budget)?;
            }
        }
        let verdict = self.verdict.insert(verdict.map_or_else(|| solver.solve(&self.polynomial, &self.roots), Ok)?);
        self.group = attempt(Group::of(&self.polynomial, &self.roots, verdict, solver))?.flatten();
        Ok(verdict)
    }
}

impl RootSet {
    /// From distinct irreducible factors with their multiplicities.
    /// With `only_real`, other roots may be left out.
    pub fn new(factors: Vec<(Poly, usize)>, only_real: bool, budget: &Budget) -> Result<Self> {
        let mut set = Self { factors: Vec::new(), members: Vec::new() };
        for (factor, (polynomial, multiplicity)) in factors.into_iter().enumerate() {
            let roots = if only_real && polynomial.degree() > ALWAYS_WHOLE_DEGREE {
                ordered_real_roots(&polynomial, budget)?
            } else {
                ordered_roots(&polynomial, budget)?
            };
            set.members.extend((0..roots.len()).map(|place| Member { factor, place, multiplicity }));
            set.factors.push(IrreducibleFactor {
                polynomial,
                multiplicity,
                roots,
                verdict: None,
                group: None,
                given: HashMap::new(),
            });
        }
        if set.factors.len() > 1 {
            let members = std::mem::take(&mut set.members);
            set.members = try_sort(members, &mut |a, b| match a.factor == b.factor {
                true => Ok(a.place.cmp(&b.place)),
                false => compare(set.root(*a), set.root(*b), budget),
            })?;
        }
        Ok(set)
    }

    pub fn root(&self, member: Member) -> &Root {
        &self.factors[member.factor].roots[member.place]
    }

    /// The root as one atom, which is the cheapest form for exact tests.
    pub fn number(&self, member: Member) -> Expr {
        Expr::root_of(self.root(member), member.place + 1)
    }

    /// The members that lie in the task's range.
    pub fn in_range(&self, members: &[Member], task: &Task) -> Result<Vec<Member>> {
        let Some(range) = &task.range else { return Ok(members.to_vec()) };
        let mut kept = Vec::new();
        for &member in members {
            if range.holds(self.root(member), || Some(self.number(member)), task.budget)? {
                kept.push(member);
            }
        }
        Ok(kept)
    }

    /// The members with their digits, and with the closed forms that are found in time. Tells whether all were.
    pub fn solutions(&mut self, members: &[Member], task: &Task) -> Result<(Vec<Solution>, bool)> {
        self.with_forms(self.digits(members, task)?, members, task)
    }

    pub fn digits(&self, members: &[Member], task: &Task) -> Result<Vec<Solution>> {
        with_digits(&members.iter().map(|member| self.root(*member)).collect::<Vec<_>>(), task)
    }

    pub fn with_forms(
        &mut self,
        mut solutions: Vec<Solution>,
        members: &[Member],
        task: &Task,
    ) -> Result<(Vec<Solution>, bool)> {
        let (solver, mut complete) = (Solver::new(task.options.form, task.unknown(), task.budget), true);
        for (solution, member) in solutions.iter_mut().zip(members) {
            let factor = &mut self.factors[member.factor];
            let given = factor.given.get(&member.place).cloned();
            if factor.verdict.is_none() && given.is_none() && (complete || factor.polynomial.degree() == 1) {
                in_time(factor.solve(&solver))?;
                complete &= factor.verdict.is_some();
            }
            (solution.factor, solution.multiplicity) = (Some(member.factor), member.multiplicity);
            solution.exact = given.or_else(|| match &self.factors[member.factor].verdict {
                Some(Verdict::Solved(forms)) => Some(forms.roots[member.place].clone()),
                _ => Some(self.number(*member)),
            });
        }
        Ok((solutions, complete))
    }

    pub fn factor_entries(&self, task: &Task) -> Vec<Factor> {
        let entry = |factor: &IrreducibleFactor| {
            let (solvable, reason) = match &factor.verdict {
                Some(Verdict::Solved(_)) => (Solvable::Yes, None),
                _ if factor.given.values().any(|form| !form.traits().has_root_of) => (Solvable::Yes, None),
                Some(Verdict::Unsolvable(reason)) => (Solvable::No, Some(reason.clone())),
                Some(Verdict::Undecided(reason)) => (Solvable::Undecided, Some(reason.clone())),
                None if factor.polynomial.degree() <= 4 => {
                    (Solvable::Yes, Some(Prose::new("its formula was not worked out.")))
                }
                None => (
                    Solvable::Undecided,
                    Some(Prose::new("the search for a closed form was not carried out to its end.")),
                ),
            };
            let group = factor.group.clone().map(|group| (group.name, group.order));
            Factor {
                solvable: Some(solvable),
                reason,
                group,
                ..factor_entry(&factor.polynomial, factor.multiplicity, task.unknown())
            }
        };
        self.factors.iter().map(entry).collect()
    }
}

/// Solutions that have only their digits so far. Conjugates become partners, and are refined once.
pub(super) fn with_digits(roots: &[&Root], task: &Task) -> Result<Vec<Solution>> {
    let digits = task.options.digits;
    let mut partners = vec![None; roots.len()];
    let mut waiting: Vec<usize> = Vec::new();
    for (place, root) in roots.iter().enumerate().filter(|(_, root)| !root.is_real()) {
        match waiting.iter().rposition(|&earlier| roots[earlier].shares_disc(root)) {
            Some(found) => partners[waiting.remove(found)] = Some(place),
            None => waiting.push(place),
        }
    }
    let mut is_second = vec![false; roots.len()];
    partners.iter().flatten().for_each(|&place| is_second[place] = true);
    let firsts: Vec<usize> = (0..roots.len()).filter(|&place| !is_second[place]).collect();
    let work = firsts.iter().map(|&place| roots[place].cost_of_digits(digits)).sum();
    let computed = map_all(&firsts, work, |&place| match roots[place].as_rational() {
        Some(value) => Ok(Digits::of_rational(value, digits)),
        None => Digits::of(roots[place], digits, task.budget),
    })?;
    task.options.report_digits();
    let mut solutions: Vec<Solution> =
        partners.into_iter().map(|partner| Solution { partner, ..Solution::default() }).collect();
    for (place, digits) in firsts.into_iter().zip(computed) {
        if let Some(partner) = solutions[place].partner {
            solutions[partner].digits = Some(digits.conjugate());
        }
        solutions[place].digits = Some(digits);
    }
    Ok(solutions)
}
