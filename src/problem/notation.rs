//! What is worked out while a problem is read: sums, derivatives, and the floors and factorials of numbers.

use super::constraint::SideCondition;
use super::evaluate::{Evaluation, Value};
use super::literal::division_by_zero;
use crate::budget::{Budget, past_limit};
use crate::error::{Error, Result};
use crate::expr::{Atom, Elementary, Expr, Fraction, Kind, check_terms, multiply};
use crate::syntax::{Function, Node, Tree};
use rug::Integer;

/// In all the sums and products of one side.
const MAX_SUMMANDS: usize = 100_000;
/// The factorial of this has about 450,000 digits.
const MAX_FACTORIAL: u32 = 100_000;
/// The degree of a binomial as a polynomial, and the order of a derivative.
const MAX_ORDER: u32 = 1000;

/// The greatest integer that is at most a real number.
fn floor(number: &Expr, budget: &Budget) -> Result<Integer> {
    if let Some(rational) = number.as_rational() {
        return Ok(rational.floor_ref().into());
    }
    let near = budget.refining(64, |bits| {
        let interval = number.interval(bits, budget)?;
        Ok(interval.low.to_integer().filter(|_| interval.width() < 0.25))
    })?;
    Ok(if (number - Expr::from(&near)).sign(budget)?.is_lt() { near - 1 } else { near })
}

fn name_of(tree: &Tree) -> Result<&str> {
    if let Node::Name(name) = &tree.node {
        Ok(name)
    } else {
        Err(Error::syntax("a name is needed here").at(&tree.span))
    }
}

impl Evaluation<'_> {
    pub(super) fn notation(&mut self, function: Function, arguments: &[Tree]) -> Result<Value> {
        let expr = match function {
            Function::Floor => Expr::from(&floor(&self.number(function, &arguments[0])?, self.budget)?),
            Function::Ceil => -Expr::from(&floor(&-self.number(function, &arguments[0])?, self.budget)?),
            Function::Sign => (self.number(function, &arguments[0])?.sign(self.budget)? as i64).into(),
            Function::Factorial => self.factorial(&arguments[0])?,
            Function::Binomial => return self.binomial(&arguments[0], &arguments[1]),
            Function::Sum | Function::Product => return self.over_range(function, arguments),
            Function::Diff => return self.derivative(arguments),
            Function::Det => return self.determinant(&arguments[0]),
            Function::Piecewise => return self.first_case(arguments),
            _ => {
                return Err(Error::unsupported("matrix algebra is not supported")
                    .with_help("a matrix may stand in det(...), or after the command eigenvalues"));
            }
        };
        Ok(Value { expr, varies: false })
    }

    /// A function of the unknown that jumps has been cut into its pieces before it gets here.
    fn number(&mut self, function: Function, tree: &Tree) -> Result<Expr> {
        let Value { expr, .. } = self.real_argument(function, tree)?;
        if expr.traits().symbolic {
            return Err(Error::unsupported(format!("here \"{}\" needs a number", function.name())).with_help(
                "it takes the unknown in an equation to be solved, outside sums, derivatives and \"where\"",
            ));
        }
        Ok(expr)
    }

    fn integer(&mut self, tree: &Tree, what: &str) -> Result<Integer> {
        let value = self.of(tree)?;
        let integer = value.as_rational().filter(|value| value.is_integer()).map(|value| value.numer().clone());
        integer.ok_or_else(|| Error::unsupported(format!("{what} must be an integer")).at(&tree.span))
    }

    fn factorial(&mut self, tree: &Tree) -> Result<Expr> {
        self.number(Function::Factorial, tree)?;
        match self.integer(tree, "the argument of a factorial")? {
            count if count < 0 => Err(Error::unsupported("a negative number has no factorial")),
            count if count > MAX_FACTORIAL => {
                Err(past_limit("the argument of a factorial", MAX_FACTORIAL as usize, ""))
            }
            count => Ok(Expr::from(&Integer::from(Integer::factorial(count.to_u32_wrapping())))),
        }
    }

    /// A polynomial in `above`, which is 0 for a negative `below`.
    fn binomial(&mut self, above: &Tree, below: &Tree) -> Result<Value> {
        let (Value { expr, varies }, mut count) =
            (self.value(above)?, self.integer(below, "the lower index of a binomial")?);
        let whole = expr.as_rational().filter(|value| value.is_integer()).map(|value| value.numer());
        if let Some(whole) = whole.filter(|whole| **whole >= 0) {
            count = Integer::from(whole - &count).min(count);
        }
        let most = whole.map_or(MAX_ORDER, |whole| 30 * MAX_FACTORIAL / whole.significant_bits().max(30));
        let expr = match (count.to_u32().filter(|count| *count <= most), whole) {
            _ if count < 0 => Expr::ZERO,
            (None, _) => return Err(past_limit("the lower index of this binomial", most as usize, "")),
            (Some(count), Some(whole)) => Expr::from(&whole.clone().binomial(count)),
            (Some(count), None) => (0..i64::from(count)).try_fold(Expr::from(1), |all, taken| {
                multiply(&all, &((expr.clone() + -taken) / (taken + 1)), self.budget)
            })?,
        };
        Ok(Value { expr, varies })
    }

    /// The value of the tree where the name has this value, in the definitions too.
    fn with_value(&mut self, name: &str, value: Value, tree: &Tree) -> Result<Value> {
        self.bound.push((name.to_owned(), value));
        let outer = std::mem::replace(&mut self.defined, vec![None; self.scope.definitions.len()]);
        let result = self.value(tree);
        self.defined = outer;
        self.bound.pop();
        result
    }

    fn over_range(&mut self, function: Function, arguments: &[Tree]) -> Result<Value> {
        let what = "each limit of a finite sum or product";
        let (from, to) = (self.integer(&arguments[2], what)?, self.integer(&arguments[3], what)?);
        let count =
            (to - &from + 1u32).max(Integer::new()).to_usize().filter(|count| *count <= MAX_SUMMANDS - self.summands);
        let count = count.ok_or_else(|| past_limit("a sum or a product", MAX_SUMMANDS, "terms"))?;
        self.summands += count;
        let (mut parts, mut varies, mut terms) = (Vec::new(), false, 0);
        for step in 0..count {
            self.budget.check()?;
            let index = Value { expr: Expr::from(&Integer::from(&from + step)), varies: false };
            let part = self.with_value(name_of(&arguments[1])?, index, &arguments[0])?;
            (varies, terms) = (varies || part.varies, terms + part.expr.terms().len());
            check_terms(terms / 4)?;
            parts.push(part.expr);
        }
        // In pairs, so that large numbers meet seldom.
        while parts.len() > 1 {
            let joined = |pair: &[Expr]| match pair {
                [a, b] if function == Function::Product => multiply(a, b, self.budget),
                _ => self.budget.check().map(|()| pair.iter().cloned().sum()),
            };
            parts = parts.chunks(2).map(joined).collect::<Result<_>>()?;
        }
        Ok(Value { expr: parts.pop().unwrap_or_else(|| i64::from(function == Function::Product).into()), varies })
    }

    /// Takes the expression, the variable, perhaps the order, and then perhaps the place.
    fn derivative(&mut self, arguments: &[Tree]) -> Result<Value> {
        let (body, name) = (&arguments[0], name_of(&arguments[1])?);
        let order = arguments.get(2).map_or(Ok(1.into()), |order| self.integer(order, "the order of a derivative"))?;
        let order = order
            .to_u32()
            .filter(|order| *order <= MAX_ORDER)
            .ok_or_else(|| Error::unsupported("the order of a derivative is an integer from 0 to 1,000"))?;
        let place = self.value(arguments.get(3).unwrap_or(&arguments[1]))?;
        // No input has a name with a space.
        let variable = Atom::symbol(format!("variable {}", self.bound.len()));
        let outer = (std::mem::take(&mut self.conditions), std::mem::take(&mut self.bases));
        let general = self.with_value(name, Value { expr: variable.pow(1), varies: !self.has_no_unknown }, body);
        (self.conditions, self.bases) = outer;
        let Value { expr: mut slope, .. } = general?;
        let has_corner = |atom: Atom| atom.argument_of(Elementary::Abs).is_some() && atom.holds(&variable);
        let takes_parts = body.contains(|node| matches!(node, Node::Call(function, _) if function.takes_parts()));
        let mut functions = slope.all_atoms();
        functions.retain(|atom| atom.holds(&variable) && !matches!(atom.kind(), Kind::Symbol(_) | Kind::Group(..)));
        functions.sort();
        functions.dedup();
        // The rules give `cbrt(x)*sin(x)` no derivative at 0, where it has one.
        let is_odd_root = |atom: &Atom| matches!(atom.kind(), Kind::Root(index, _) if index % 2 == 1);
        if functions.len() > 1 && functions.iter().any(is_odd_root) {
            return Err(Error::unsupported("the derivative of an odd root beside another function is not supported"));
        }
        for atom in functions {
            // The chain rule gives `sqrt(x^4)` no derivative at 0, where it has one.
            let Kind::Root(_, radicand) = atom.kind() else { continue };
            if Fraction::of(radicand, self.budget)?
                .factors()
                .iter()
                .any(|(factor, power)| *power > 1 && factor.holds(&variable))
            {
                return Err(Error::unsupported("the derivative of a root with a repeated factor is not supported")
                    .with_help("write it as a power, such as x^(4/3)"));
            } else if may_touch_zero(radicand, &variable, self.budget)? {
                return Err(Error::unsupported(
                    "the derivative of a root whose radicand may have a multiple zero is not supported",
                ));
            }
        }
        if takes_parts || slope.all_atoms().into_iter().any(has_corner) {
            return Err(Error::unsupported(
                "the derivative of abs, min, max or a part of a complex number is not supported",
            )
            .with_help("take each side of the corner alone"));
        } else if arguments.len() < 4 && slope.traits().symbolic && !slope.holds(&variable) {
            return Err(Error::unsupported("differential equations are not supported"));
        }
        for _ in 0..order {
            self.budget.check()?;
            slope = slope.derivative(&variable, self.budget)?;
            // The derivative of `x*cbrt(x)` has a value at 0, though that of its factor has none.
            if slope.atoms().any(|atom| matches!(atom.kind(), Kind::Root(..)) && atom.holds(&variable)) {
                slope = Fraction::of(&slope, self.budget)?.product();
            }
        }
        // This adds the function's own domain.
        let varies = self.with_value(name, place.clone(), body)?.varies;
        let slope =
            slope.with_real_values(&[(variable, place.expr)].into(), self.budget)?.ok_or_else(division_by_zero)?;
        self.conditions
            .extend(slope.divisors().filter(|divisor| divisor.traits().symbolic).map(SideCondition::Divisor));
        Ok(Value { expr: slope, varies })
    }

    fn first_case(&mut self, parts: &[Tree]) -> Result<Value> {
        for case in parts.chunks(2) {
            if self.holds(&case[1])? {
                return self.value(&case[0]);
            }
        }
        Err(Error::unsupported("none of these cases holds"))
    }

    fn holds(&mut self, condition: &Tree) -> Result<bool> {
        let comparisons = condition.as_condition();
        for (left, relation, right) in comparisons {
            let difference = self.number(Function::Piecewise, left)? - self.number(Function::Piecewise, right)?;
            if !relation.admits(difference.sign(self.budget)?) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Whether a radicand without a repeated factor may still have a multiple zero, as `1 - cos(x)` has. The chain rule gives
/// the root no derivative there, though a product with it may have one.
fn may_touch_zero(radicand: &Expr, variable: &Atom, budget: &Budget) -> Result<bool> {
    let mut functions = radicand.all_atoms();
    functions.retain(|atom| atom.holds(variable) && matches!(atom.kind(), Kind::Call(..) | Kind::Power(_)));
    functions.sort();
    functions.dedup();
    let is_never_negative = |(atom, power): &(Atom, i64)| power % 2 == 0 || atom.argument_of(Elementary::Exp).is_some();
    let is_positive = radicand
        .terms()
        .iter()
        .all(|term| term.coefficient.is_positive() && term.factors.iter().all(is_never_negative))
        && radicand
            .terms()
            .iter()
            .any(|term| term.factors.iter().all(|(atom, _)| atom.argument_of(Elementary::Exp).is_some()));
    let [function] = &functions[..] else { return Ok(!functions.is_empty() && !is_positive) };
    let (is_wave, inner) = match function.kind() {
        _ if is_positive => return Ok(false),
        Kind::Call(name, inner) => (name.is_periodic(), inner),
        Kind::Power(pair) if !pair[0].holds(variable) => (false, &pair[1]),
        _ => return Ok(true),
    };
    // A polynomial in one function has a multiple zero only where that is stationary: a wave is so at 1 and -1.
    let at = |value: Expr| radicand.with_real_values(&[(function.clone(), value)].into(), budget);
    if inner.derivative(variable, budget)?.holds(variable)
        || at(Expr::symbol("a value"))?.is_none_or(|rest| rest.holds(variable))
    {
        return Ok(true);
    }
    for edge in [1, -1].into_iter().filter(|_| is_wave) {
        if let Some(value) = at(edge.into())?
            && (value.traits().symbolic || value.is_zero(budget)?)
        {
            return Ok(true);
        }
    }
    Ok(false)
}
