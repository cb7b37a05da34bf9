//! The regions of real parameters as an answer.

use super::open_roots::written_out;
use super::presenter::Presenter;
use super::systems::written_family;
use crate::answer::{self, Exact, Root, WrittenCase};
use crate::error::{Error, Result};
use crate::expr::{Expr, Layout};
use crate::isolate::Digits;
use crate::set::Set;
use crate::simplify::with_squares_completed;
use crate::solve::{Case, ParametricRootOf, Solution};

const MAX_UNNAMED_LENGTH: usize = 72;

impl Presenter<'_> {
    /// The `real_roots` are written out in place.
    pub(super) fn region(&self, case: &Case, real_roots: &[ParametricRootOf]) -> Result<WrittenCase> {
        let lost = || Error::internal("a region's number has no formula");
        let points = case.set.tuples().map_or(&[][..], |tuples| &tuples.points);
        let mut exprs: Vec<Option<Expr>> = case.set.numbers().into_iter().map(|point| point.number.expr()).collect();
        for value in points.iter().flat_map(|point| &point.values) {
            exprs.push(value.exact(self.context)?.expr());
        }
        for expr in exprs.iter_mut().flatten() {
            *expr = with_squares_completed(expr);
        }
        let listed: Vec<&Expr> = exprs.iter().map(|expr| expr.as_ref().ok_or_else(lost)).collect::<Result<_>>()?;
        // Parts get names only beside long formulas, and the two of a `±` count as one.
        let is_twin = |a: &Expr, b: &Expr| a != b && a.traits().depth > 0 && a.atoms().eq(b.atoms());
        let distinct =
            (0..listed.len()).filter(|&index| !listed[..index].iter().any(|other| is_twin(other, listed[index])));
        let is_long = listed.iter().any(|value| Layout::alone(value).to_string().len() > MAX_UNNAMED_LENGTH);
        let shared: Vec<&Expr> = distinct.map(|index| listed[index]).filter(|_| is_long).collect();
        let (mut layout, mut roots) = (Layout::new(shared, self.names), Vec::new());
        for &value in &listed {
            let is_lone = value.traits().symbolic && !listed.iter().any(|other| is_twin(other, value));
            let tree = if is_lone { layout.value(value) } else { layout.root(value) };
            let digits =
                (!value.traits().symbolic).then(|| Digits::of(value, self.options.digits, self.context.budget));
            roots.push(Root::new(Exact::Formula(written_out(&tree, real_roots)), digits.transpose()?));
        }
        let parts: Vec<_> =
            layout.into_parts().into_iter().map(|(name, tree)| (name, written_out(&tree, real_roots))).collect();
        let mut roots = roots.into_iter();
        let set = match &case.set {
            Set::Tuples(tuples) => {
                let point = |point: &Solution| {
                    let values = roots.by_ref().take(point.values.len()).collect();
                    Ok(answer::Solution { values, multiplicity: None, periods: self.periods(&point.periods)? })
                };
                let taken: Vec<String> = self.names.iter().chain(parts.iter().map(|(name, _)| name)).cloned().collect();
                let families = tuples.families.iter().map(|family| written_family(family, &taken, real_roots, self));
                Set::Tuples(answer::Tuples {
                    points: points.iter().map(point).collect::<Result<_>>()?,
                    families: families.collect::<Result<_>>()?,
                })
            }
            set => set.try_map(&mut |_| roots.next().ok_or_else(lost), &mut |_| Err(lost()))?,
        };
        Ok(WrittenCase { parts, ..set.into() })
    }
}
