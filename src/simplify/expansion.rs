//! `expand`: products multiplied out, sums of angles opened, and logarithms of products taken apart.

use super::simplifier::Simplifier;
use super::waves::Curve;
use crate::budget::deeper;
use crate::cad::Domain;
use crate::error::{Result, attempt};
use crate::expr::{Expr, Kind, Layout, Term};
use crate::syntax::Tree;

impl Simplifier<'_> {
    pub fn expanded(&self, expr: &Expr) -> Result<Expr> {
        let inside = self.with_insides(expr, &|inner| deeper(|| self.expanded(inner)))?;
        let mut opened = self.with_logarithms_expanded(&inside)?;
        if let Some(assumed) = self.assumed {
            opened = assumed.with_roots_split(&opened, Domain::Complex)?;
        }
        opened = self.with_angles_opened(&opened)?.opened();
        if let Some(assumed) = self.assumed {
            opened = assumed.with_roots_merged(&opened, Domain::Complex)?;
        }
        self.with_bases(&self.with_powers_merged(&opened, false)?)
    }

    /// `sin(2x)` is opened too, unless the angle has only fractions of `x`.
    fn with_angles_opened(&self, expr: &Expr) -> Result<Expr> {
        expr.map_atoms(&mut |atom| match atom.kind() {
            Kind::Group(None, inner) if atom.traits().symbolic => {
                Ok(self.with_angles_opened(inner)?.opened().kept_whole())
            }
            Kind::Call(function, angle) if function.is_periodic() && atom.traits().symbolic => {
                // Beside the cosine of each term's plain direction, that is the unit.
                let units = angle.terms().iter().filter(|term| term.traits().symbolic && term.coefficient.is_integer());
                let marks: Expr =
                    units.map(|term| Expr::from(Term { coefficient: 1.into(), ..term.clone() }).cos()).sum();
                let weight = Expr::symbol("a weight");
                let Some((waves, opened)) =
                    attempt(self.on_curve(Curve::Circle, &(marks * &weight + atom.pow(1))))?.flatten()
                else {
                    return Ok(atom.pow(1));
                };
                let own = opened
                    .opened()
                    .terms()
                    .iter()
                    .filter(|term| !weight.atoms().any(|mark| term.exponent_of(mark) != 0))
                    .cloned()
                    .collect();
                waves.in_functions(&Expr::from_terms(own))
            }
            _ => Ok(atom.clone().into()),
        })
    }

    /// Term by term, by falling degree. A quotient by a sum stays one, with both sides multiplied out.
    pub fn expanded_tree(&self, expr: &Expr) -> Tree {
        let is_sum_below = |(atom, power): &&(crate::expr::Atom, i64)| {
            *power < 0 && matches!(atom.kind(), Kind::Group(None, _)) && atom.traits().symbolic
        };
        let sums_below = |term: &Term| term.factors.iter().filter(is_sum_below).cloned().collect::<Vec<_>>();
        let mut layout = Layout::new([], &[]);
        let tree = match expr.terms().split_first() {
            Some((first, others))
                if !sums_below(first).is_empty() && others.iter().all(|term| sums_below(term) == sums_below(first)) =>
            {
                let mut below = Expr::from(expr.content().denom());
                for (atom, _) in expr.terms().iter().flat_map(|term| &term.factors) {
                    let least = (expr * &below).terms().iter().map(|term| term.exponent_of(atom)).min().unwrap_or(0);
                    below = below * atom.pow((-least).max(0));
                }
                Tree::fraction(vec![layout.expanded(&(expr * &below))], vec![layout.expanded(&below.opened())])
            }
            _ if expr.traits().depth > 0 => layout.term_by_term(expr),
            _ => layout.expanded(expr),
        };
        self.with_functions(&tree)
    }
}
