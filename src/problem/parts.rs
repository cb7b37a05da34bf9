//! Complex unknowns under `abs`, `conj`, `re`, `im` or `arg`: each is read as `x + i*y`, which leaves a real system.

use super::constraint::{Constraint, Expression, Lhs, Problem, SideCondition};
use super::scope::Scope;
use crate::budget::{Budget, deeper};
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr};
use crate::message::{Setting, message};
use crate::options::Options;
use crate::syntax::{Formula, Function, Logic, Node, Relation, Statement, Tree};

/// The names that the parts get, as far as the input leaves them free.
const PART_NAMES: [[&str; 2]; 4] = [["x", "y"], ["u", "v"], ["a", "b"], ["p", "q"]];

impl Scope {
    /// Whether the tree, or the value of one of its names, has such a node.
    fn reaches(&self, tree: &Tree, is_sought: &impl Fn(&Node) -> bool) -> bool {
        let mut defined: Vec<bool> = Vec::new();
        let has = |tree: &Tree, defined: &[bool]| {
            tree.contains(|node| is_sought(node) || matches!(node, Node::Name(name) if self.index_of(name).and_then(|index| defined.get(index)) == Some(&true)))
        };
        for definition in &self.definitions {
            defined.push(has(&definition.tree, &defined));
        }
        has(tree, &defined)
    }

    /// Decides whether complex numbers with an unknown in them are taken apart, and which unknowns are complex then.
    pub(super) fn choose_parts(&mut self, statement: &Statement, options: &Options) -> Result<()> {
        let is_real = options.is_real() || statement.is_real || options.from.is_some() || options.to.is_some();
        if options.complex && is_real && !options.is_expression {
            return Err(Error::unsupported(message![
                Setting::Complex,
                " does not go with a task that has only real solutions"
            ]));
        }
        if self.is_arithmetic() && self.assumptions.is_empty() && !options.complex {
            return Ok(());
        }
        let assumed = self.assumptions.iter().flat_map(Logic::leaves);
        let formulas: Vec<&Formula> = statement.formulas().chain(assumed).collect();
        let has = |is_sought: &dyn Fn(&Node) -> bool| {
            formulas.iter().flat_map(|formula| formula.sides()).any(|side| self.reaches(side, &is_sought))
        };
        let varies =
            |tree: &Tree| self.reaches(tree, &|node| matches!(node, Node::Name(name) if self.is_unknown(name)));
        let is_part = |node: &Node| matches!(node, Node::Call(function, _) if function.takes_parts());
        let is_of_unknown = |node: &Node| match node {
            Node::Call(function, arguments) if *function == Function::Abs || function.takes_parts() => {
                varies(&arguments[0])
            }
            Node::Call(function, arguments) => {
                options.complex && !function.binds_variable() && arguments.iter().any(varies)
            }
            Node::Power(pair) => {
                options.complex
                    && (varies(&pair[1])
                        || varies(&pair[0])
                            && pair[1].contains(|node| matches!(node, Node::Product(_)) || node.is_decimal()))
            }
            _ => false,
        };
        let has_order = || {
            options.complex
                && statement.formulas().any(|formula| formula.rest.iter().any(|(relation, _)| relation.is_order()))
        };
        let has_complex = || options.complex || has(&|node| is_part(node) || matches!(node, Node::I));
        let takes_parts =
            !options.is_expression && !options.is_number && has_complex() && (has(&is_of_unknown) || has_order());
        if !takes_parts {
            return Ok(());
        }
        // What is compared in size is real.
        let is_ordered = |name: &String| {
            let is_it = |side: &Tree| matches!(&side.node, Node::Name(other) if other == name);
            let mut links = formulas.iter().flat_map(|formula| formula.sides().zip(&formula.rest));
            links.any(|(left, (relation, right))| relation.is_order() && (is_it(left) || is_it(right)))
        };
        let are_real = is_real || options.positive && !options.complex;
        let complex: Vec<String> =
            self.unknowns().iter().filter(|name| !are_real && !is_ordered(name)).cloned().collect();
        let is_free = |name: &String| self.names.iter().all(|taken| taken.replace('_', "") != *name);
        let numbered = (1..).map(|number| [format!("x{number}"), format!("y{number}")]);
        let pairs = PART_NAMES
            .into_iter()
            .map(|pair| pair.map(str::to_owned))
            .chain(numbered)
            .filter(|pair| pair.iter().all(is_free));
        let parts = complex.into_iter().zip(pairs).collect();
        (self.takes_parts, self.parts) = (takes_parts, parts);
        Ok(())
    }

    /// An unknown in terms of its parts, if it has any.
    pub(super) fn in_parts(&self, name: &str) -> Expr {
        match self.parts.iter().find(|(unknown, _)| unknown == name) {
            Some((_, [re, im])) => Expr::symbol(re) + Expr::symbol(im) * Expr::i(),
            None => Expr::symbol(name),
        }
    }

    /// A problem that asks nothing yet, in the real parts and the imaginary ones. The last unknowns stay free where they
    /// can, so the real part comes second.
    pub(super) fn problem_in_parts(&self) -> Problem {
        let (mut unknowns, mut eliminated, mut typed_unknowns) = (Vec::new(), Vec::new(), Vec::new());
        for (index, name) in self.unknowns().iter().enumerate() {
            let (first, parts) = (unknowns.len(), self.parts.iter().find(|(unknown, _)| unknown == name));
            unknowns
                .extend(parts.map_or(vec![name], |(_, [re, im])| vec![im, re]).into_iter().cloned().map(Atom::symbol));
            if self.eliminated.contains(&index) {
                eliminated.extend(first..unknowns.len());
            } else {
                typed_unknowns.push((Atom::symbol(name.clone()), self.in_parts(name)));
            }
        }
        Problem {
            eliminated,
            typed_unknowns,
            range: Some(Default::default()),
            ..Problem::in_variables(unknowns, self.parameters.clone())
        }
    }
}

impl Problem {
    /// The constraint without `i`, and without the angle of a point that has an unknown.
    pub(super) fn real_constraints(&self, constraint: &Constraint, budget: &Budget) -> Result<Logic<Constraint>> {
        let Lhs::General(whole) = &constraint.left else { return Ok(Logic::Leaf(constraint.clone())) };
        let leaf = |expr: Expr, relation: Relation, conditions: &[SideCondition]| {
            let left = Lhs::General(Expression { expr, factors: Vec::new(), conditions: conditions.to_vec() });
            Constraint { left, relation, span: constraint.span.clone() }
        };
        let is_angle = |atom: &Atom| {
            atom.argument_of(Elementary::Arg).is_some() && self.unknowns.iter().any(|unknown| atom.holds(unknown))
        };
        if let Some(angle) = whole.exprs().flat_map(Expr::all_atoms).find(is_angle) {
            let earlier: Vec<_> = whole
                .conditions
                .iter()
                .take_while(|condition| {
                    !condition.expr().holds(&angle) && !condition.expr().all_atoms().contains(&angle)
                })
                .cloned()
                .collect();
            let mut cases = Vec::new();
            for (signs, value) in angle.cases_of_angle(budget)? {
                let Some(mut piece) = whole.with_real_values(&[(angle.clone(), value.clone())].into(), budget)? else {
                    continue;
                };
                let slopes =
                    value.all_atoms().into_iter().filter_map(|atom| atom.argument_of(Elementary::Atan).cloned());
                piece.conditions.splice(
                    earlier.len()..earlier.len(),
                    slopes.flat_map(|slope| slope.divisors()).map(SideCondition::Divisor),
                );
                let parts = signs.into_iter().map(|(expr, relation)| leaf(expr, relation, &earlier)).chain([leaf(
                    piece.expr,
                    constraint.relation,
                    &piece.conditions,
                )]);
                cases.push(Logic::all(
                    parts.map(|part| deeper(|| self.real_constraints(&part, budget))).collect::<Result<Vec<_>>>()?,
                ));
            }
            return Ok(Logic::any(cases));
        } else if !whole.exprs().any(Expr::has_i) {
            return Ok(Logic::Leaf(constraint.clone()));
        }
        let real = |condition: &SideCondition| match condition {
            SideCondition::Divisor(divisor) if divisor.has_i() => {
                Ok(SideCondition::Divisor(divisor.squared_modulus(budget)?.opened_if_lone()))
            }
            _ => Ok(condition.with_expr(condition.expr().as_real(budget)?)),
        };
        let conditions = whole.conditions.iter().map(real).collect::<Result<Vec<_>>>()?;
        if constraint.relation.is_order() {
            return Ok(Logic::Leaf(leaf(whole.expr.as_real(budget)?, constraint.relation, &conditions)));
        }
        let parts = whole.expr.over_common_denominator(budget)?.parts(budget)?;
        let parts = parts.map(|part| Logic::Leaf(leaf(part, constraint.relation, &conditions)));
        Ok(if constraint.relation == Relation::NotEqual { Logic::any(parts) } else { Logic::all(parts) })
    }
}
