//! Every formula in an answer's real conditions, and in what holds under them.

use super::{Answer, Body, Condition, Content, Exact, Family, Root};
use crate::syntax::{Formula, Tree};

pub(super) type Visit<'a> = &'a mut dyn FnMut(&mut Tree);

impl Condition {
    pub fn change_sides(&mut self, visit: Visit) {
        self.exact = self.exact.map(|formula| changed(formula, visit));
    }
}

pub(super) fn changed(formula: &Formula, visit: Visit) -> Formula {
    let mut formula = formula.clone();
    formula.sides_mut().for_each(visit);
    formula
}

pub(super) fn change_roots<'a>(roots: impl IntoIterator<Item = &'a mut Root>, visit: Visit) {
    for root in roots {
        if let Exact::Formula(tree) = &mut root.exact {
            visit(tree);
        }
    }
}

fn change_families(families: &mut [Family], visit: Visit) {
    for family in families {
        let Some(condition) = &mut family.condition else { continue };
        condition.change_sides(visit);
        for (_, tree) in family.values.iter_mut().chain(&mut family.parts) {
            visit(tree);
        }
    }
}

impl Answer {
    /// Whether it has regions, real families or a stable range.
    pub(crate) fn has_real_conditions(&self) -> bool {
        matches!(self.body, Body::Regions(_))
            || matches!(&self.body, Body::Analysis(analysis) if analysis.stable.is_some())
            || self.families().iter().any(|family| family.condition.is_some())
    }

    /// Visits each formula of those.
    pub(crate) fn change_real_trees(&mut self, visit: Visit) {
        if let Body::Regions(regions) = &mut self.body {
            for region in regions {
                region.condition.change_sides(visit);
                change_roots(&mut region.roots, visit);
                for (_, tree) in region.parts.iter_mut() {
                    visit(tree);
                }
                if let Content::Solutions(all) = &mut region.content {
                    change_roots(all.points.iter_mut().flat_map(|point| &mut point.values), visit);
                    change_families(&mut all.families, visit);
                }
            }
        }
        if let Body::Solutions(all) = &mut self.body {
            change_families(&mut all.families, visit);
        }
        if let Body::Analysis(analysis) = &mut self.body {
            for condition in analysis.stable.iter_mut() {
                condition.change_sides(visit);
            }
        }
    }
}
