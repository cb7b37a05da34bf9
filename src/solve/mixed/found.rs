//! The solutions of a system while they are put together: united over alternatives, and extended by further unknowns.

use super::solver::Solver;
use super::system::{System, Values, put};
use crate::arith::{DoubleInterval, Interval};
use crate::box_search::IsolatedZero;
use crate::budget::{Budget, past_limit};
use crate::cad::Assumed;
use crate::error::{Error, Result, attempt};
use crate::expr::{Atom, Expr};
use crate::solve::parametric_real::shortened;
use crate::solve::set::{Chain, Family, Gaps, ParametricRootOf, Period, RealCondition, stated};
use crate::syntax::Logic;
use rug::Rational;
use std::rc::Rc;

const MAX_BRANCHES: usize = 10_000;
const TELLING_BITS: u32 = 512;
/// A period is multiplied by at most this, to make it one of a further unknown too.
pub(super) const MAX_PERIOD_MULTIPLE: i64 = 12;

/// What a rule makes of a system; `None` if it does not fit.
pub(super) type Outcome = Result<Option<Found>>;

/// A point or a family, which may repeat.
#[derive(Clone, Default)]
pub(super) struct Branch {
    pub family: Family,
    /// Where the unknowns that are left in the values lie, if a search found them.
    pub at: Option<Rc<IsolatedZero>>,
    /// Bounds on its unknowns that were not worked in. Only the solutions within them count.
    pub bounds: RealCondition,
}

pub(super) struct Found {
    /// Without parameters there is one region.
    pub regions: Vec<(RealCondition, Vec<Branch>)>,
    pub open_roots: Vec<ParametricRootOf>,
    pub gaps: Gaps,
    pub is_proved_complete: bool,
}

impl From<Vec<Branch>> for Found {
    fn from(branches: Vec<Branch>) -> Self {
        Self {
            regions: vec![(Logic::truth(true), branches)],
            open_roots: Vec::new(),
            gaps: Gaps::default(),
            is_proved_complete: true,
        }
    }
}

impl Branch {
    pub fn values(&self) -> Values {
        self.family.values.iter().cloned().collect()
    }

    /// The branch moved by a multiple of one of its periods.
    fn shifted(&self, period: &Period, times: i64) -> Self {
        let mut shifted = self.clone();
        for (unknown, value) in &mut shifted.family.values {
            *value = &*value
                + period.iter().filter(|(moved, _)| moved == unknown).map(|(_, step)| step * times).sum::<Expr>();
        }
        shifted
    }

    /// An interval round each value of a point.
    fn enclosure(&self, bits: u32, budget: &Budget) -> Result<Vec<Interval>> {
        let side = |(_, value): &(Atom, Expr)| match &self.at {
            Some(zero) if value.traits().symbolic => zero.enclose(value, bits, budget),
            _ => value.interval(bits, budget),
        };
        self.family.values.iter().map(side).collect()
    }

    /// True only if the two are the same solutions.
    fn is_same(&self, other: &Self, budget: &Budget) -> Result<bool> {
        let (ours, theirs) = (&self.family, &other.family);
        let is_at_same = match (&self.at, &other.at) {
            (Some(a), Some(b)) => Rc::ptr_eq(a, b) || a.is_same(b),
            (a, b) => a.is_none() && b.is_none(),
        };
        if !is_at_same
            || (&ours.free, &ours.condition, &ours.periods) != (&theirs.free, &theirs.condition, &theirs.periods)
        {
            return Ok(false);
        }
        let values = other.values();
        for (unknown, value) in &ours.values {
            let Some(other) = values.get(unknown) else { return Ok(false) };
            if attempt((value - other).is_zero(budget))? != Some(true) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Lists once the points that agree to [`TELLING_BITS`] without being proved the same, and adds their place to the
/// doubts: there may be two solutions there. The branches must have the same unknowns in the same order, and no parameter.
pub(super) fn told_apart(branches: Vec<Branch>, gaps: &mut Gaps, budget: &Budget) -> Result<Vec<Branch>> {
    let mut kept: Vec<(Vec<DoubleInterval>, Branch)> = Vec::new();
    'branches: for branch in branches {
        let is_point = branch.family.condition.is_none();
        let sides = if is_point { branch.enclosure(32, budget)? } else { Vec::new() };
        let sides: Vec<DoubleInterval> = sides.iter().map(DoubleInterval::of_interval).collect();
        let is_near = |other: &[DoubleInterval]| {
            is_point && !other.is_empty() && other.iter().zip(&sides).all(|(a, b)| a.intersection(*b).is_some())
        };
        for (_, known) in
            kept.iter().filter(|(other, known)| is_near(other) && known.family.periods == branch.family.periods)
        {
            let (ours, theirs) = (branch.enclosure(TELLING_BITS, budget)?, known.enclosure(TELLING_BITS, budget)?);
            if ours.iter().zip(&theirs).all(|(a, b)| a.overlaps(b)) {
                let unknowns = branch.family.values.iter().map(|(unknown, _)| unknown.clone());
                gaps.doubts
                    .push(unknowns.zip(ours.iter().map(|side| ends(DoubleInterval::of_interval(side)))).collect());
                continue 'branches;
            }
        }
        kept.push((sides, branch));
    }
    Ok(kept.into_iter().map(|(_, branch)| branch).collect())
}

pub(super) fn ends(side: DoubleInterval) -> [Expr; 2] {
    [side.low, side.high].map(|end| Expr::from(Rational::from_f64(end).unwrap_or_default()))
}

/// Leaves out the branches that repeat an earlier one.
pub(super) fn distinct(branches: Vec<Branch>, budget: &Budget) -> Result<Vec<Branch>> {
    let mut kept: Vec<(DoubleInterval, Branch)> = Vec::new();
    'branches: for branch in branches {
        budget.check()?;
        // Equal branches have equal sums, and others seldom do.
        let sum: Expr = branch.family.values.iter().map(|(_, value)| value.clone()).sum();
        let key = if sum.traits().symbolic {
            DoubleInterval::REALS
        } else {
            DoubleInterval::of_interval(&sum.interval(64, budget)?)
        };
        for (_, known) in kept.iter().filter(|(other, _)| other.intersection(key).is_some()) {
            if known.is_same(&branch, budget)? {
                continue 'branches;
            }
        }
        kept.push((key, branch));
    }
    Ok(kept.into_iter().map(|(_, branch)| branch).collect())
}

impl Found {
    pub fn none() -> Self {
        Vec::new().into()
    }

    pub fn branches_mut(&mut self) -> impl Iterator<Item = &mut Branch> {
        self.regions.iter_mut().flat_map(|(_, branches)| branches)
    }

    pub fn branches(&self) -> impl Iterator<Item = &Branch> {
        self.regions.iter().flat_map(|(_, branches)| branches)
    }

    /// Adds unknowns on which nothing depends.
    pub fn with_free(mut self, unknowns: &[Atom]) -> Self {
        for branch in self.branches_mut() {
            branch.family.free.extend(unknowns.iter().cloned());
        }
        self
    }

    /// Adds `x`, whose value in the other unknowns of `system` is given. An `Err` inside is a period that `x` does not
    /// follow, so that the solutions go on for ever without repeating.
    pub fn extended(
        mut self,
        system: &System,
        x: &Atom,
        value: &Expr,
        budget: &Budget,
    ) -> Result<std::result::Result<Self, Period>> {
        let general = value.with_angles_reduced(budget)?;
        for (_, branches) in &mut self.regions {
            let mut pending = std::mem::take(branches);
            pending.reverse();
            'branches: while let Some(mut branch) = pending.pop() {
                let mut steps = Vec::new();
                for (index, period) in branch.family.periods.iter().enumerate() {
                    match step_along(&general, period, system, budget)? {
                        Some((1, step)) => steps.push(step),
                        Some((times, _)) => {
                            let mut longer = branch.clone();
                            longer.family.periods[index] =
                                period.iter().map(|(moved, step)| (moved.clone(), step * times)).collect();
                            pending.extend((0..times).rev().map(|count| longer.shifted(period, count)));
                            continue 'branches;
                        }
                        None => return Ok(Err(period.clone())),
                    }
                }
                let there = put(value, &branch.values(), budget)?;
                branch
                    .family
                    .values
                    .push((x.clone(), there.ok_or_else(|| Error::internal("a solution has no value"))?));
                for (period, step) in branch.family.periods.iter_mut().zip(steps).filter(|(_, step)| !step.is_empty()) {
                    period.push((x.clone(), step));
                }
                branches.push(branch);
            }
        }
        Ok(Ok(self))
    }
}

/// The least multiple of a period along which an expression grows by a constant, and that constant.
fn step_along(expr: &Expr, period: &Period, system: &System, budget: &Budget) -> Result<Option<(i64, Expr)>> {
    for times in 1..=MAX_PERIOD_MULTIPLE {
        let moved = period
            .iter()
            .map(|(unknown, step)| (unknown.clone(), step * times + Expr::from(unknown.clone())))
            .collect();
        let step = put(expr, &moved, budget)?.map(|moved| moved - expr);
        if let Some(step) = step.filter(|step| !system.varies(step)) {
            return Ok(Some((times, step)));
        }
    }
    Ok(None)
}

impl Solver<'_> {
    /// The solutions of all the systems, which have the same unknowns. A solution that two share is listed twice.
    pub fn united(&self, all: impl IntoIterator<Item = Result<Found>>) -> Result<Found> {
        let mut union = Found::none();
        for found in all {
            let Found { regions, open_roots, gaps, is_proved_complete } = found?;
            union.regions = self.overlaid(union.regions, regions)?;
            union.open_roots.extend(open_roots);
            union.gaps.searched.extend(gaps.searched);
            union.gaps.doubts.extend(gaps.doubts);
            union.is_proved_complete &= is_proved_complete;
            if union.regions.iter().any(|(_, branches)| branches.len() > MAX_BRANCHES) {
                return Err(past_limit("the number of solutions", MAX_BRANCHES, ""));
            }
        }
        Ok(union)
    }

    /// Cuts the regions of one answer by those of another.
    fn overlaid(
        &self,
        mut ours: Vec<(RealCondition, Vec<Branch>)>,
        mut theirs: Vec<(RealCondition, Vec<Branch>)>,
    ) -> Result<Vec<(RealCondition, Vec<Branch>)>> {
        if ours.len() == 1 && theirs.len() > 1 {
            std::mem::swap(&mut ours, &mut theirs);
        }
        if let [(_, everywhere)] = &theirs[..] {
            for (_, branches) in &mut ours {
                branches.extend(everywhere.iter().cloned());
            }
            return Ok(ours);
        }
        let (assumed, mut cells) = (Assumed::new(self.assumed.clone(), self.context)?, Vec::new());
        for (first, our_branches) in &ours {
            for (second, their_branches) in &theirs {
                let both = Logic::all([first.clone(), second.clone()]);
                if assumed.allows(&stated(&both))? {
                    let is_alone = |condition: &RealCondition, other: &RealCondition| {
                        // A condition with a root or a function in it is false where that has no value, and so is its negation.
                        let is_plain =
                            other.leaves().into_iter().flat_map(Chain::sides).all(|side| side.domain().is_empty());
                        if !is_plain {
                            return Ok(false);
                        }
                        assumed.allows(&Logic::all([stated(condition), stated(other).negated()])).map(|is_cut| !is_cut)
                    };
                    let condition = if is_alone(second, first)? {
                        second.clone()
                    } else if is_alone(first, second)? {
                        first.clone()
                    } else {
                        shortened(&both, &stated(&both), &assumed)?
                    };
                    cells.push((condition, [&our_branches[..], their_branches].concat()));
                }
            }
        }
        Ok(cells)
    }
}
