//! Steps towards strict inequalities alone: an equation gives a variable, and a weak inequality is strict or an equation.

use super::conjunction::equations;
use super::conjunction::{Conjunction, Test};
use crate::cad::{Comparison, Signs};
use crate::error::Result;
use crate::expr::{Atom, Expr, Kind};
use crate::number::Context;
use crate::simplex::inner_point;
use crate::syntax::Relation;
use std::collections::HashMap;

/// Each has an expression that is 0 in it, if it has lost one. `None` is a case that cannot hold.
pub(super) type Cases = Vec<(Option<Expr>, Option<Conjunction>)>;

/// The equation `front*variable + rest = 0`.
pub(crate) struct Linear {
    pub variable: Atom,
    front: Expr,
    rest: Expr,
    /// Whether `front` is known not to be 0.
    pub is_outright: bool,
    /// Its place among the tests.
    test: usize,
}

impl Linear {
    pub fn value(&self) -> Expr {
        -&self.rest * self.front.inverse()
    }
}

impl Conjunction {
    /// The equation and the variable that are the easiest to solve for.
    pub fn linear_equation(&self, context: &Context) -> Result<Option<Linear>> {
        let mut found = Vec::new();
        for (index, test) in self.tests.iter().enumerate().filter(|(_, test)| test.is_equation()) {
            let Some(equation) = test.sole_factor() else { continue };
            let mut variables: Vec<&Atom> =
                equation.atoms().filter(|atom| matches!(atom.kind(), Kind::Symbol(_))).collect();
            variables.sort();
            variables.dedup();
            for variable in variables.into_iter().rev() {
                let Ok([rest, front]) = <[Expr; 2]>::try_from(equation.coefficients_of(variable)?) else { continue };
                if !rest.holds(variable) && !front.holds(variable) {
                    let is_outright =
                        !self.signs_of(&front, context)?.meets(Signs::ZERO) || self.excludes_zero(&front, context)?;
                    let is_plain = front.is_rational();
                    found.push(Linear { variable: variable.clone(), front, rest, is_outright, test: index });
                    if is_plain {
                        break;
                    }
                }
            }
        }
        Ok(found.into_iter().min_by_key(|linear| {
            (!linear.is_outright, linear.front.traits().symbolic, linear.front.terms().len(), linear.rest.terms().len())
        }))
    }

    /// Whether each factor is among those that must not be 0.
    fn excludes_zero(&self, product: &Expr, context: &Context) -> Result<bool> {
        let excluded =
            || self.tests.iter().filter(|test| !test.allowed.meets(Signs::ZERO)).flat_map(|test| &test.factors);
        let is_excluded = |factor: &Expr| excluded().any(|(other, _)| other == factor || *other == -factor);
        let fraction = context.fraction(product)?;
        Ok(!fraction.is_zero() && fraction.above().all(is_excluded))
    }

    /// Where the equation's `front` is not 0: the conditions on the other variables.
    pub fn solved_for(&self, linear: &Linear, context: &Context) -> Result<Option<Self>> {
        let values = HashMap::from([(linear.variable.clone(), linear.value())]);
        let Some(rest) = self.at(&values, context)? else { return Ok(None) };
        rest.and(&[Comparison { expr: linear.front.clone(), relation: Relation::NotEqual }], context)
    }

    /// With other tests in place of one.
    fn replacing(
        &self,
        index: usize,
        others: impl IntoIterator<Item = Test>,
        context: &Context,
    ) -> Result<Option<Self>> {
        let mut tests = self.tests.clone();
        tests.splice(index..=index, others);
        Self::of_tests(tests, context)
    }
}

/// Simpler conjunctions, of which one has a solution just if this has. `None` if no rule applies.
pub(super) fn split(conjunction: &Conjunction, context: &Context) -> Result<Option<Cases>> {
    let (tests, mut cases) = (&conjunction.tests, Vec::new());
    if let Some(linear) = conjunction.linear_equation(context)? {
        cases.push((None, conjunction.solved_for(&linear, context)?));
        if !linear.is_outright
            && let Some(others) = conjunction.replacing(linear.test, [], context)?
        {
            cases.push((Some(linear.front.clone()), others.and(&equations(&[linear.front, linear.rest]), context)?));
        }
        return Ok(Some(cases));
    }
    let has_equation = tests.iter().any(Test::is_equation);
    let variables = conjunction.variables();
    let product = tests.iter().position(|test| test.is_equation() && test.factors.len() > 1);
    // Linear ones come last, since they may yet be made strict together.
    let weak = (0..tests.len()).filter(|&index| tests[index].is_weak() && !has_equation);
    let Some(index) = product.or(weak.min_by_key(|&index| tests[index].as_linear(&variables).is_some())) else {
        return Ok(None);
    };
    let test = &tests[index];
    if test.is_weak() {
        cases.push((
            None,
            conjunction.replacing(index, [Test { allowed: test.allowed & !Signs::ZERO, ..test.clone() }], context)?,
        ));
    }
    for (factor, _) in &test.factors {
        let equation = Test { factors: vec![(factor.clone(), 1)], allowed: Signs::ZERO };
        cases.push((Some(factor.clone()), conjunction.replacing(index, [equation], context)?));
    }
    Ok(Some(cases))
}

/// The conjunction with its weak inequalities made strict, if they bound a polyhedron that has an interior. That is
/// the closure of its interior, so an open set meets both or neither.
pub(super) fn interior(conjunction: &Conjunction, context: &Context) -> Result<Option<Conjunction>> {
    let (variables, mut tests, mut rows) = (conjunction.variables(), conjunction.tests.clone(), Vec::new());
    for test in tests.iter_mut().filter(|test| test.allowed.meets(Signs::ZERO)) {
        test.allowed = test.allowed & !Signs::ZERO;
        let Some(row) = test.as_linear(&variables) else { return Ok(None) };
        rows.push(row);
    }
    // The domain of a root is among the weak inequalities, and the root is continuous there.
    if rows.is_empty() || inner_point(&rows, variables.len(), context.budget)?.is_err() {
        return Ok(None);
    }
    Conjunction::of_tests(tests, context)
}
