//! Forms of sums and logarithms that lose no digits to cancellation.

use super::algebra::Algebra;
use super::expansion::{Expansion, combined};
use super::graph::{Builtin, Id, Op, Term};

impl<'g> Algebra<'g> {
    pub fn sum(&mut self, terms: &[Term<'g>]) -> Term<'g> {
        let plain = self.added(terms);
        match self.by_conjugate(terms, plain).or_else(|| self.by_expm1(plain)) {
            Some(better) => self.rewritten(plain, better),
            None => self.shared(plain),
        }
    }

    fn added(&self, terms: &[Term<'g>]) -> Term<'g> {
        terms.iter().fold(self.graph.number("0"), |sum, term| sum + *term)
    }

    fn square_roots_in(&self, expansion: &Expansion) -> Vec<Id> {
        let ids = expansion.0.keys().flat_map(|monomial| monomial.keys().copied());
        ids.filter(|&id| self.radicand(id).is_some()).collect()
    }

    /// `u + v` is `(u^2 - v^2)/(u - v)`. That helps if `v` has a square root, and terms cancel exactly in the numerator.
    fn by_conjugate(&mut self, terms: &[Term<'g>], plain: Term<'g>) -> Option<Term<'g>> {
        let whole = self.expansion(plain);
        self.square_roots_in(&whole).into_iter().find_map(|root| {
            let (with_root, others): (Vec<Term>, Vec<Term>) =
                terms.iter().partition(|term| self.expansion(**term).coefficient(root, 1).len() > 0);
            let (u, v) = (self.added(&others), self.added(&with_root));
            let [u_squared, v_squared] = [u, v].map(|part| {
                let expansion = self.expansion(part);
                self.product(&expansion, &expansion)
            });
            let (u_squared, v_squared) = (u_squared?, v_squared?);
            let numerator = u_squared.clone().plus(-1, &v_squared);
            u_squared.0.keys().any(|monomial| !numerator.0.contains_key(monomial)).then_some(())?;
            Some(plain.abs().below(u.abs() / 2.0).select(self.term(&numerator) / (u - v), plain))
        })
    }

    /// For a multiple of `exp(u) - 1` or of `b^u - 1`.
    fn by_expm1(&mut self, plain: Term<'g>) -> Option<Term<'g>> {
        let expansion = self.expansion(plain);
        let [first, second] = Vec::from_iter(&expansion.0)[..] else { return None };
        [(first, second), (second, first)].into_iter().find_map(|((with_power, a), (factor, b))| {
            let [(id, 1)] = Vec::from_iter(combined(with_power, factor, -1))[..] else { return None };
            let Op::Call(function, arguments) = self.graph.at(id).op() else { return None };
            let (first, factor) = (self.graph.at(arguments[0]), Expansion::term(a.clone(), factor.clone()));
            match function {
                _ if a.clone() + b != 0 => None,
                Builtin::Exp => Some(self.term(&factor) * first.call(Builtin::Expm1)),
                Builtin::Pow => {
                    let exponent = self.graph.at(arguments[1]) * self.ln(first);
                    Some(first.above(0.0).select(self.term(&factor) * exponent.call(Builtin::Expm1), plain))
                }
                _ => None,
            }
        })
    }

    /// Near 1, the argument's distance from 1 is worked out before it is rounded.
    pub fn ln(&mut self, argument: Term<'g>) -> Term<'g> {
        let (plain, graph) = (argument.call(Builtin::Ln), self.graph);
        let (above, below) = match argument.op() {
            Op::Div(above, below) => (graph.at(above), graph.at(below)),
            _ => (argument, graph.number("1")),
        };
        let (numerator, denominator) = (self.expansion(above), self.expansion(below));
        if numerator.len() == 1 && denominator.len() == 1 && matches!(below.op(), Op::Number(_)) {
            return plain;
        }
        let difference = numerator.clone().plus(-1, &denominator);
        let terms: Vec<Term> = difference.terms().map(|term| self.term(&term)).collect();
        let distance = self.sum(&terms) / below;
        let has_roots = !self.square_roots_in(&difference).is_empty();
        if below.is("1") && !has_roots && difference.len() < numerator.len() {
            distance.call(Builtin::Log1p)
        } else if has_roots || difference.len() <= numerator.len().max(2) {
            distance.abs().below(0.5).select(distance.call(Builtin::Log1p), plain)
        } else {
            plain
        }
    }
}
