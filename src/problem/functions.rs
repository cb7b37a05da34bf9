//! The functions of the input language that are built on exponentials, logarithms and angles.

use super::constraint::SideCondition;
use super::evaluate::{Evaluation, Value};
use super::scope::Scope;
use crate::closed_form::by_laws;
use crate::error::{Error, Result};
use crate::expr::Atom;
use crate::expr::{Elementary, Expr, Kind};
use crate::message::{Setting, message};
use crate::real_zeros::{RealFunction, only_zero_between};
use crate::syntax::Relation;
use crate::syntax::read_verbatim;
use crate::syntax::{Function, Tree};

impl Evaluation<'_> {
    /// Evaluates a function's argument. An unknown in it makes the problem a real one, as under a root.
    pub(super) fn real_argument(&mut self, function: Function, tree: &Tree) -> Result<Value> {
        let value = self.value(tree)?;
        self.real(value, function)
    }

    pub(super) fn real(&mut self, Value { mut expr, varies }: Value, function: Function) -> Result<Value> {
        let is_real = if expr.traits().symbolic {
            !varies && function != Function::Abs || (&expr - expr.conjugate()).vanishes_identically(self.budget)?
        } else {
            expr.has_real_value(self.budget)?
        };
        if !is_real {
            return Err(Error::unsupported(format!("\"{}\" needs a real number", function.name())));
        }
        if !expr.traits().symbolic && expr.traits().complex {
            expr = expr.grouped_real();
        } else if self.scope.takes_parts && expr.has_i() {
            expr = expr.as_real(self.budget)?;
        }
        if varies {
            self.conditions.push(SideCondition::Radicand { radicand: expr.clone(), is_even: false });
        }
        Ok(Value { expr, varies })
    }

    pub(super) fn abs(&mut self, value: Value) -> Result<Value> {
        let Value { expr, varies } = self.real(value, Function::Abs)?;
        Ok(Value { expr: expr.abs(self.budget)?, varies })
    }

    /// Whether the variables in the value are real, so that it can be taken apart.
    fn has_parts(&self, value: &Value) -> bool {
        !value.expr.traits().symbolic || self.is_real || self.scope.takes_parts
    }

    /// `abs` of a real or a complex value.
    pub(super) fn modulus(&mut self, value: Value) -> Result<Value> {
        if !self.has_parts(&value) || !value.expr.has_i() || value.expr.as_real(self.budget).is_ok() {
            return self.abs(value);
        }
        let square = Value { expr: value.expr.squared_modulus(self.budget)?, ..value };
        self.require_radicand(&square, true);
        Ok(Value { expr: square.expr.root(2, self.budget)?, ..square })
    }

    /// `conj`, `re`, `im` or `arg`.
    pub(super) fn part(&mut self, function: Function, value: Value) -> Result<Value> {
        if !self.has_parts(&value) {
            return Err(Error::unsupported(format!(
                "\"{}\" of a letter is known only for an unknown, or for a real letter",
                function.name()
            ))
            .with_help(message![
                "give the letter a value with ",
                Setting::Value,
                ", or make all letters real with ",
                Setting::Real
            ]));
        } else if function == Function::Arg {
            return self.angle_of_point(value);
        }
        let [re, im] = value.expr.parts(self.budget)?;
        let expr = match function {
            Function::Re => re,
            Function::Im => im,
            _ => re - im * Expr::i(),
        };
        Ok(Value { expr, ..value })
    }

    pub(super) fn angle_of_point(&mut self, Value { expr, varies }: Value) -> Result<Value> {
        if expr.traits().symbolic {
            self.conditions.push(SideCondition::Divisor(expr.squared_modulus(self.budget)?.opened_if_lone()));
        }
        Ok(Value { expr: expr.arg(self.budget)? * self.unit_angle().inverse(), varies })
    }

    /// The greatest, or for the `side` -1 the least. That of two is their mean and half their distance.
    pub(super) fn extreme(&mut self, arguments: &[Tree], side: i64) -> Result<Value> {
        let [first, second] = match arguments {
            [only] => return self.value(only),
            _ => <[&[Tree]; 2]>::from(arguments.split_at(arguments.len() / 2)),
        };
        let (a, b) = (self.extreme(first, side)?, self.extreme(second, side)?);
        let distance = self.abs(Value { expr: &a.expr - &b.expr, varies: a.varies || b.varies })?;
        Ok(Value { expr: (a.expr + b.expr + distance.expr * side) / 2, ..distance })
    }

    fn quotient(&mut self, above: Expr, below: Expr, varies: bool) -> Result<Value> {
        Ok(Value { expr: above * self.inverse(&Value { expr: below, varies })?, varies })
    }

    /// What an angle of 1 is in radians.
    pub(super) fn unit_angle(&self) -> Expr {
        if self.scope.is_in_degrees { Expr::pi() / 180 } else { 1.into() }
    }

    pub(super) fn of_angle(&mut self, function: Elementary, tree: &Tree) -> Result<Value> {
        let value = self.value(tree)?;
        if self.scope.takes_parts && value.expr.has_i() {
            let turn = value.expr * self.unit_angle() * Expr::i();
            let (forth, back) =
                (self.exp(Value { expr: turn.clone(), ..value })?.expr, self.exp(Value { expr: -turn, ..value })?.expr);
            let expr = if function == Elementary::Cos { forth + back } else { (back - forth) * Expr::i() };
            return Ok(Value { expr: expr / 2, varies: value.varies });
        }
        let Value { expr, varies } = self.real(value, function.function())?;
        Ok(Value { expr: function.of(&(expr * self.unit_angle()), self.budget)?, varies })
    }

    /// A function that the table defines by others. Its argument is evaluated once, however often it stands there.
    pub(super) fn by_definition(&mut self, function: Function, tree: &Tree) -> Result<Value> {
        let definition = function.entry().definition.ok_or_else(|| Error::internal("a function has no definition"))?;
        let (definition, argument) = (read_verbatim(definition)?.first, self.value(tree)?);
        let argument = if self.scope.takes_parts || function == Function::Percent {
            argument
        } else {
            self.real(argument, function)?
        };
        let outer = self.argument.replace(argument);
        let value = self.value(&definition);
        self.argument = outer;
        value.map_err(Error::unplaced)
    }

    pub(super) fn angle_of(&mut self, function: Elementary, tree: &Tree) -> Result<Value> {
        let Value { expr, varies } = self.real_argument(function.function(), tree)?;
        if varies || self.is_real && expr.traits().symbolic {
            self.conditions
                .extend(function.in_domain(&expr).into_iter().map(|(room, _)| SideCondition::NonNegative(room)));
        }
        Ok(Value { expr: function.of(&expr, self.budget)? * self.unit_angle().inverse(), varies })
    }

    pub(super) fn lambert_w(&mut self, arguments: &[Tree]) -> Result<Value> {
        let branch = match arguments.get(1).map(|tree| self.of(tree)).transpose()? {
            None => Elementary::LambertW,
            Some(branch) if branch.is_empty() => Elementary::LambertW,
            Some(branch) if branch == (-1).into() => Elementary::LowerLambertW,
            Some(_) => {
                return Err(Error::unsupported("the real branches of lambertw are 0 and -1").at(&arguments[1].span));
            }
        };
        let Value { expr, varies } = self.real_argument(Function::LambertW, &arguments[0])?;
        if varies || self.is_real && expr.traits().symbolic {
            self.conditions.extend(branch.in_domain(&expr).into_iter().map(|(room, relation)| {
                if relation == Relation::Greater {
                    SideCondition::Positive(room)
                } else {
                    SideCondition::NonNegative(room)
                }
            }));
        }
        Ok(Value { expr: branch.of(&expr, self.budget)?, varies })
    }

    /// `root_in(function, from, to)`. The function's one name is its variable.
    pub(super) fn root_in(&mut self, arguments: &[Tree]) -> Result<Expr> {
        let names = |tree: &Tree| {
            let mut all = std::collections::BTreeSet::new();
            tree.free_names(&mut |name, _| all.extend([name.to_owned()]));
            all
        };
        let tree = if names(&arguments[0]).len() > 1 { arguments[0].with_euler() } else { arguments[0].clone() };
        let [variable] = &Vec::from_iter(names(&tree))[..] else {
            return Err(Error::unsupported("root_in needs a function of one letter").at(&arguments[0].span));
        };
        let scope = Scope::of_function(variable, self.scope.is_in_degrees);
        let mut evaluation = Evaluation::new(&scope, self.budget).for_real_problem(true);
        // Each power takes its first branch, on which its base is positive.
        evaluation.bases.chosen = Some(Vec::new());
        let function = evaluation.of(&tree)?;
        let end = |tree: &Tree| {
            let end =
                Some(Evaluation::new(&scope, self.budget).of(&tree.with_euler())?).filter(|end| !end.traits().symbolic);
            end.ok_or_else(|| Error::unsupported("root_in needs a number here").at(&tree.span))
        };
        let function = RealFunction::new(&function, &Atom::symbol(variable.clone()), self.budget)?;
        only_zero_between(&function, &end(&arguments[1])?, &end(&arguments[2])?)
    }

    /// A number may be complex.
    pub(super) fn exp(&mut self, value: Value) -> Result<Value> {
        if !value.varies && !value.expr.traits().symbolic && !value.expr.has_real_value(self.budget)? {
            let parts = [&value.expr + value.expr.conjugate(), (value.expr.conjugate() - &value.expr) * Expr::i()];
            let [size, angle] =
                parts.map(|part| if part.traits().complex { part.grouped_real() / 2 } else { part / 2 });
            return Ok(Value { expr: size.exp(self.budget)? * (angle.sin() * Expr::i() + angle.cos()), varies: false });
        }
        if (self.scope.takes_parts || self.has_no_unknown) && value.expr.has_i() {
            // Euler's formula holds for a complex angle too.
            let [size, mut angle] =
                if self.has_no_unknown { value.expr.coordinates() } else { value.expr.parts(self.budget)? };
            self.require_radicand(&Value { expr: angle.clone(), ..value }, false);
            // A sine and a cosine are known as functions of one angle only by their form.
            let side = angle.terms().first().map_or(1, |term| term.coefficient.cmp0() as i64);
            angle = angle * side;
            return Ok(Value {
                expr: size.exp(self.budget)? * (angle.sin() * Expr::i() * side + angle.cos()),
                ..value
            });
        }
        let Value { expr, varies } = self.real(value, Function::Exp)?;
        if self.has_no_unknown && expr.traits().symbolic {
            return Ok(Value { expr: Atom::new(Kind::Call(Elementary::Exp, expr)).into(), varies });
        }
        Ok(Value { expr: expr.exp(self.budget)?, varies })
    }

    pub(super) fn ln(&mut self, value: Value) -> Result<Value> {
        if !value.expr.traits().symbolic && !value.varies {
            return Ok(Value { expr: value.expr.ln(self.budget)?, varies: false });
        }
        let Value { expr, varies } = self.real(value, Function::Ln)?;
        self.conditions.push(SideCondition::Positive(expr.clone()));
        // Whether a law holds for the letters of an expression is for the simplifier to say.
        let logarithm = if self.has_no_unknown {
            Atom::new(Kind::Call(Elementary::Ln, expr)).into()
        } else {
            expr.ln(self.budget)?
        };
        Ok(Value { expr: logarithm, varies })
    }

    pub(super) fn log(&mut self, argument: &Tree, base: &Tree) -> Result<Value> {
        let mut logarithm =
            |tree: &Tree| self.value(tree).and_then(|value| self.ln(value)).map_err(|error| error.at(&tree.span));
        let (above, below) = (logarithm(argument)?, logarithm(base)?);
        if below.expr.is_zero(self.budget)? {
            return Err(Error::unsupported("the base of a logarithm cannot be 1").at(&base.span));
        }
        let value = self.quotient(above.expr, below.expr, above.varies || below.varies)?;
        Ok(if value.expr.traits().symbolic {
            value
        } else {
            Value { expr: by_laws(&value.expr, self.budget)?, ..value }
        })
    }
}
