//! A system as conditions on polynomials: each root of an unknown becomes an unknown of its own.

use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, AtomRing, Elementary, Expr, Kind, not_real};
use crate::problem::{Lhs, Problem, SideCondition};
use crate::solve::set::Relations;
use crate::syntax::Relation;
use std::collections::HashMap;

const MAX_RELATION_TERMS: usize = 8;
const MAX_RELATIONS: usize = 16;

/// Polynomials that are zero, and others that are not.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Conditions {
    pub zero: Vec<Expr>,
    pub nonzero: Vec<Expr>,
}

#[derive(Clone, Default)]
pub(super) struct System {
    /// The `hidden` ones, which the answer leaves out, come first.
    pub unknowns: Vec<Atom>,
    pub hidden: usize,
    pub conditions: Conditions,
    /// How polynomials lie to 0.
    pub signs: Vec<(Expr, Relation)>,
    /// Whether all unknowns are real.
    pub is_real: bool,
    /// Whether a solution's multiplicity is that of a point of the equations as they were given.
    pub has_multiplicities: bool,
    /// The input's names.
    pub taken: Vec<String>,
}

impl System {
    pub fn of(problem: &Problem, budget: &Budget) -> Result<Self> {
        let all: Vec<Atom> = problem.unknowns.iter().cloned().chain(problem.parameter_atoms()).collect();
        let (variables, mut roots) = (AtomRing::of([], &all), HashMap::new());
        let mut system = Self { taken: all.iter().map(|atom| atom.name().to_owned()).collect(), ..Self::default() };
        let is_real = problem.is_real();
        system.is_real = is_real;
        for constraint in &problem.formula {
            let mut add = |expr: &Expr, relation: Relation| {
                let expr = system.without_roots(expr, &problem.unknowns, &mut roots, budget);
                system.add(expr?, relation, budget)
            };
            let mut add_all = || match &constraint.left {
                Lhs::Polynomial(_) => Err(Error::internal("a system has a polynomial in its only unknown")),
                Lhs::Multivariate(f) => add(&variables.expression(f), constraint.relation),
                Lhs::General(expression) => {
                    for condition in &expression.conditions {
                        // Of complex parameters a logarithm asks nothing.
                        let is_idle = !is_real && matches!(condition, SideCondition::Positive(_));
                        if let Some((relation, _)) = condition.demand().filter(|_| !is_idle) {
                            add(condition.expr(), relation)?;
                        }
                    }
                    add(&expression.expr, constraint.relation)
                }
            };
            add_all().map_err(|error| error.at(&constraint.span))?;
        }
        system.unknowns.extend(problem.eliminated.iter().map(|&index| problem.unknowns[index].clone()));
        system.hidden = system.unknowns.len();
        system.unknowns.extend(problem.shown().cloned());
        system.has_multiplicities = problem.eliminated.is_empty() && !problem.has_roots_of_unknowns();
        Ok(system)
    }

    pub fn shown(&self) -> &[Atom] {
        &self.unknowns[self.hidden..]
    }

    pub fn polynomials(&self) -> impl Iterator<Item = &Expr> {
        self.conditions.zero.iter().chain(&self.conditions.nonzero).chain(self.signs.iter().map(|(f, _)| f))
    }

    /// Whether every coefficient is an algebraic number whose field is worth building.
    pub fn is_algebraic(&self) -> bool {
        !crate::expr::has_measured_angles(self.polynomials())
            && self
                .polynomials()
                .flat_map(Expr::atoms)
                .all(|atom| atom.traits().is_algebraic() || self.unknowns.contains(atom))
    }

    /// The relations from the short equations with rational coefficients that are linear in an unknown.
    pub fn relations(&self) -> Result<Relations> {
        let is_fit =
            |f: &&Expr| f.terms().len() <= MAX_RELATION_TERMS && f.atoms().all(|atom| self.shown().contains(atom));
        let mut quotients = Vec::new();
        for f in self.conditions.zero.iter().filter(is_fit) {
            for (index, unknown) in
                self.shown().iter().enumerate().filter(|(_, shown)| f.atoms().any(|atom| atom == *shown))
            {
                if let [rest, front] = &f.coefficients_of(unknown)?[..] {
                    quotients.push((index, [-rest, front.clone()]));
                }
            }
        }
        quotients.sort_by_key(|(_, [above, below])| (below.as_rational().is_none(), above.terms().len()));
        quotients.truncate(MAX_RELATIONS);
        Ok(Relations { unknowns: self.shown().to_vec(), quotients })
    }

    /// No input has a name with a space.
    fn new_unknown(&mut self) -> Expr {
        self.unknowns.push(Atom::symbol(format!("unknown {}", self.unknowns.len())));
        self.unknowns[self.unknowns.len() - 1].clone().into()
    }

    fn add(&mut self, expr: Expr, relation: Relation, budget: &Budget) -> Result<()> {
        let cleared = expr.over_common_denominator(budget)?;
        match relation {
            Relation::Equal | Relation::About => self.conditions.zero.push(cleared),
            Relation::NotEqual => self.conditions.nonzero.push(cleared),
            Relation::Less | Relation::LessOrEqual | Relation::Greater | Relation::GreaterOrEqual => {
                if !(&expr - expr.conjugate()).vanishes_identically(budget)? {
                    return Err(not_real());
                }
                // Clearing a denominator may turn a sign.
                let value = if cleared == expr { cleared } else { self.new_unknown() };
                if value != expr {
                    self.add(&value - expr, Relation::Equal, budget)?;
                }
                self.signs.push((value, relation));
            }
        }
        Ok(())
    }

    fn without_roots(
        &mut self,
        expr: &Expr,
        unknowns: &[Atom],
        done: &mut HashMap<Atom, Expr>,
        budget: &Budget,
    ) -> Result<Expr> {
        expr.rewritten(done, &mut |atom, inner| {
            let Some(inner) = inner.filter(|_| unknowns.iter().any(|unknown| atom.holds(unknown))) else {
                return Ok(atom.clone().into());
            };
            let (index, radicand) = match atom.kind() {
                Kind::Root(index, _) => (*index, inner.clone()),
                Kind::Call(Elementary::Abs, _) => (2, inner.clone().kept_whole().pow(2)),
                _ => return Ok(atom.around(inner).into()),
            };
            if !(&inner - inner.conjugate()).vanishes_identically(budget)? {
                return Err(not_real());
            }
            let root = self.new_unknown();
            self.add(root.pow(index as i64) - radicand, Relation::Equal, budget)?;
            if index.is_multiple_of(2) {
                self.signs.push((root.clone(), Relation::GreaterOrEqual));
            }
            Ok(root)
        })
    }
}
