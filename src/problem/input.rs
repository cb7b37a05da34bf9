//! One input, read, with its names sorted out; and what it asks.

use super::constraint::{Constraint, Expression, Lhs, Problem};
use super::evaluate::Evaluation;
use super::expand_multivariate::{Multivariate, expand_multivariate};
use super::range::Range;
use super::relations::RelationReader;
use super::scope::Scope;
use super::system::SystemReader;
use super::{euler, given, literal, own_functions};
use crate::arith::{Size, from_public};
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::expr::{Atom, Expr, rational_polynomial_tree};
use crate::message::{Setting, message};
use crate::multivariate::{Order, Ring};
use crate::options::Options;
use crate::sheet;
use crate::syntax::{self, Formula, Function, Logic, Naming, Node, Note, Quantity, Relation, Sign, Statement, Tree};
use crate::univariate::RationalPoly;
use num_rational::BigRational;
use std::borrow::Cow;

pub(crate) struct Input {
    pub text: String,
    pub statement: Statement,
    /// The statement as it was typed, if that had to be written out.
    pub typed: Option<Statement>,
    /// With this the solutions repeat, and the statement asks for those from 0 up to it.
    pub period: Option<rug::Rational>,
    pub scope: Scope,
    pub notes: Vec<Note>,
    /// The polynomial, if the caller gave its coefficients, so that the tree only shows it.
    pub given: Option<RationalPoly>,
}

/// A signed sum, and how it compares with 0.
type Comparison<'a> = (Vec<(Sign, &'a Tree)>, Relation);

impl Input {
    pub fn read(text: &str, options: &Options) -> Result<Self> {
        let read = || Self::new(text.to_owned(), Self::statement_of(text, options)?, options);
        read().map_err(|error| error.in_input(text))
    }

    pub fn statement_of(text: &str, options: &Options) -> Result<Statement> {
        let declared = given::declared_names(options)?;
        let unknowns: Vec<&str> = options.named_unknowns().collect();
        if options.coefficients {
            return sheet::read_row(text, only_unknown(options)?, &options.file);
        }
        let naming = Naming {
            declared: &declared,
            unknowns: &unknowns,
            whole_runs: options.names || options.verbatim,
            is_equation: options.is_equation,
            is_verbatim: options.verbatim,
        };
        let mut statement = syntax::read(text, naming, options.file.is_counted)?;
        statement.notes.retain(|note| !options.degrees || note.code() != "radians");
        Ok(statement)
    }

    /// The input with every letter as an unknown, in the order that the options or the input give, and else as a
    /// system has them. It is refused if those name only some of the letters.
    pub fn in_all_letters(text: &str, mut statement: Statement, options: &Options) -> Result<Self> {
        let options = &options.for_all_letters();
        let first = Self::new(text.to_owned(), statement.clone(), &options.for_an_expression())?;
        let is_named = !options.unknowns.is_empty() || !statement.unknowns.is_empty();
        if let Some((name, span)) = first.scope.parameters.first().filter(|_| is_named) {
            let help = message![
                "give it a value with ",
                Setting::Value.with(format!("{name}=2")),
                ", or make it an unknown with ",
                Setting::Unknowns
            ];
            return Err(Error::unsupported(format!("this question takes no parameter such as {name}"))
                .at(span)
                .with_help(help));
        } else if is_named {
            return Ok(first);
        }
        statement.unknowns = first.scope.all_variables();
        statement.unknowns.sort_by_cached_key(|name| super::unknowns::rank(name));
        let mut input = Self::new(text.to_owned(), statement, options)?;
        // Such a letter stands in an assumption.
        input.notes.retain(|note| note.code() != "absent-unknown");
        Ok(input)
    }

    /// The real value of one of its trees, and how expressions must compare with 0 for it to have one.
    pub fn real_value(&self, tree: &Tree, budget: &Budget) -> Result<(Expr, Vec<(Expr, Relation)>)> {
        let mut evaluation = Evaluation::new(&self.scope, budget).for_real_problem(true);
        let value = evaluation.of(tree)?;
        Ok((value, evaluation.demands().map(|(expr, relation)| (expr.clone(), relation)).collect()))
    }

    /// The polynomial with these coefficients, highest power first.
    pub fn of_coefficients(coefficients: &[BigRational], options: &Options) -> Result<Self> {
        let exact: Option<Vec<_>> = coefficients.iter().rev().map(from_public).collect();
        let exact = exact.ok_or_else(literal::division_by_zero)?;
        for (power, coefficient) in exact.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            Size::new(power, [coefficient].into_iter()).check()?;
        }
        let f = RationalPoly::from_coefficients(&exact);
        let tree = rational_polynomial_tree(&f, only_unknown(options)?);
        Ok(Self { given: Some(f), ..Self::new(tree.to_string(), Formula::from(tree).into(), options)? })
    }

    pub fn new(text: String, mut statement: Statement, options: &Options) -> Result<Self> {
        options.check_digits()?;
        let mut typed =
            own_functions::written_out(&statement)?.map(|written| std::mem::replace(&mut statement, written));
        // Until the quantifier is eliminated, its letters are the unknowns, and its conditions come last.
        let mut options = Cow::Borrowed(options);
        if let Some(quantifier) = statement.quantifier.clone() {
            let claim = statement.joined().map(|&formula| formula.clone());
            let both = statement.saying(&Logic::all([claim].into_iter().chain(quantifier.conditions())));
            typed.get_or_insert_with(|| statement.clone());
            statement = both.unwrap_or(statement);
            if quantifier.quantity == Quantity::SubjectTo {
                statement.quantifier = None;
            } else {
                statement = Statement { unknowns: quantifier.variables, is_real: true, ..statement };
                options = Cow::Owned(options.for_quantified_letters());
            }
        }
        let options = &*options;
        if !options.verbatim {
            statement.refuse_bare_values()?;
        }
        let binds_e = typed
            .iter()
            .flat_map(|typed| &typed.quantifier)
            .any(|quantifier| quantifier.variables.iter().any(|name| name == "e"));
        let arithmetic = statement.names_if_arithmetic();
        let may_have_euler = arithmetic.as_ref().is_none_or(|names| names.iter().any(|(name, _)| name == "e"));
        let is_euler = !binds_e && may_have_euler && euler::read(&mut statement, options);
        typed.iter_mut().filter(|_| is_euler).for_each(Statement::with_euler);
        let mut scope = Scope::new(&statement, arithmetic.filter(|_| !is_euler), options, is_euler)?;
        let notes = statement.notes.drain(..).chain(scope.notes.drain(..)).collect();
        Ok(Self { text, notes, statement, typed, period: None, scope, given: None })
    }

    /// The input with other formulas in the same unknowns. The answer still shows what was typed.
    pub fn saying(&self, logic: &Logic<Formula>, options: &Options) -> Result<Self> {
        let statement = self.statement.saying(logic).ok_or_else(|| Error::unsupported("none of the cases holds"))?;
        let unknowns = if options.is_expression { Vec::new() } else { self.scope.unknowns().to_vec() };
        let restated = Self::new(self.text.clone(), Statement { unknowns, plus_minus: None, ..statement }, options)?;
        Ok(Self { typed: Some(self.as_typed().clone()), notes: self.notes.clone(), ..restated })
    }

    /// What stood before the words of a quantifier or `subject to`, and the conditions that stood after them.
    pub fn claim_and_conditions(&self) -> [Logic<Formula>; 2] {
        let count = self.as_typed().quantifier.as_ref().map_or(0, |quantifier| quantifier.conditions().len());
        let mut claims = self.statement.joined().map(|&formula| formula.clone()).into_conjuncts();
        let conditions = claims.split_off(claims.len() - count);
        [claims, conditions].map(Logic::all)
    }

    pub fn as_typed(&self) -> &Statement {
        self.typed.as_ref().unwrap_or(&self.statement)
    }

    pub fn formula(&self) -> &Formula {
        &self.statement.formula
    }

    /// Whether it has several statements or several unknowns.
    pub fn is_system(&self) -> bool {
        self.scope.is_system
    }

    /// Refuses a system, for a command that takes one statement in one unknown.
    pub fn refuse_system(&self) -> Result<()> {
        let error = match self.statement.others.first() {
            Some(second) => {
                Error::unsupported("only solve, roots and count take several statements").at(&second.first.span)
            }
            None if self.is_system() => Error::unsupported("only solve and roots take several unknowns"),
            None => match self.statement.first_plus_minus() {
                Some(span) => {
                    Error::unsupported("only solve, roots and count take \"±\"").at(&span).with_help("choose one sign")
                }
                None => return Ok(()),
            },
        };
        Err(error.in_input(&self.text))
    }

    /// Whether it was typed as a number, with no variable and no relation.
    pub fn is_bare_number(&self) -> bool {
        self.given.is_none()
            && !self.is_system()
            && self.scope.unknown_if_seen().is_none()
            && self.formula().rest.is_empty()
            && !self.statement.has_choice()
    }

    /// The two sides of an equation, with their signs once all is on the left.
    pub fn sides(&self) -> Result<Vec<(Sign, &Tree)>> {
        sides_of(self.formula())
    }

    /// The real range that the options ask for; `None` if complex values are wanted too.
    pub fn range(&self, options: &Options, budget: &Budget) -> Result<Option<Range>> {
        // Where `i` is a name the problem is a real one, but parameters are always complex.
        if !self.scope.parts.is_empty() {
            return Ok(None);
        }
        let is_real = options.is_real()
            || self.statement.is_real
            || self.scope.takes_parts
            || options.has_assumptions() && !options.is_number && !options.complex
            || options.declares_i() && !options.is_number && self.scope.parameters.is_empty();
        if !is_real && options.from.is_none() && options.to.is_none() {
            return Ok(None);
        }
        if self.scope.unknowns().len() > 1 && (options.from.is_some() || options.to.is_some()) {
            return Err(Error::unsupported(message![Setting::Range, " are for one unknown"])
                .with_help("add an inequality to the system, as in x^2 = y, y = 2, x > 0"));
        }
        let [from, to] = finite_ends(options).map(|(text, flag)| {
            text.map(|text| real_constant(text, options, budget).map_err(|error| error.in_flag(flag))).transpose()
        });
        Range::new(from?, to?, budget).map(Some)
    }

    /// The finite ends of the options' range, in which names with values may stand.
    pub fn ends_as_typed(&self, options: &Options) -> Result<[Option<Tree>; 2]> {
        let [from, to] =
            finite_ends(options).map(|(text, _)| text.map(|text| read_constant(text, options)).transpose());
        Ok([from?, to?].map(|end| end.map(|(_, tree)| tree)))
    }

    /// Whether a problem is a real one may show only once it is evaluated. Roots of numbers and parameters then have
    /// another meaning, so it is evaluated again.
    pub fn problem(&self, range: Option<Range>, budget: &Budget) -> Result<Problem> {
        if self.statement.quantifier.is_some() {
            return Err(Error::unsupported("only solve, roots and count take \"for all\" and \"for some\""));
        }
        let orders = |formula: &Formula| formula.rest.iter().any(|(relation, _)| relation.is_order());
        let is_real = range.is_some() || self.scope.takes_parts || self.statement.formulas().any(orders);
        let problem = self.evaluated(range, is_real, budget)?;
        let is_rational =
            problem.parameters.is_empty() && problem.formula.iter().all(|part| part.left.expr().is_none());
        if !is_real && (problem.is_real() || problem.is_transcendental()) && !is_rational {
            self.evaluated(None, true, budget)
        } else {
            Ok(problem)
        }
    }

    fn evaluated(&self, range: Option<Range>, is_real: bool, budget: &Budget) -> Result<Problem> {
        let (scope, unknowns) = (&self.scope, self.scope.unknowns());
        let ring = Ring::new(unknowns.len() + scope.parameters.len(), Order::Lex);
        let system =
            (unknowns.len() > 1 || !scope.parts.is_empty()).then(|| SystemReader::new(scope, &ring, is_real, budget));
        let mut reader = RelationReader::new(scope, is_real, budget);
        let mut constraints = |formula: &Formula, is_given: bool| -> Result<Logic<Constraint>> {
            let mut links = Vec::new();
            for (sides, relation) in self.relations(formula)? {
                budget.check()?;
                let alternatives = match (&system, self.given.as_ref().filter(|_| is_given)) {
                    (Some(system), _) => vec![system.left(&sides, &mut reader.positive_bases)?],
                    (None, Some(given)) => vec![Lhs::Polynomial(given.clone())],
                    (None, None) if scope.parameters.is_empty() => reader.on_all_branches(&sides, relation)?,
                    (None, None) => vec![reader.left(&sides)?],
                };
                let constraint = |left| Logic::Leaf(Constraint { left, relation, span: sides[0].1.span.clone() });
                links.push(Logic::any(alternatives.into_iter().map(constraint)));
            }
            Ok(Logic::all(links))
        };
        let mut parts = if self.statement.has_choice() {
            vec![self.statement.resolved()?.replaced(&mut |formula| constraints(formula, true))?]
        } else {
            self.statement.formulas().map(|formula| constraints(formula, true)).collect::<Result<_>>()?
        };
        let unknowns = unknowns.iter().cloned().map(Atom::symbol).collect();
        let problem = if scope.parts.is_empty() {
            Problem {
                eliminated: scope.eliminated.clone(),
                range,
                ..Problem::in_variables(unknowns, scope.parameters.clone())
            }
        } else {
            scope.problem_in_parts()
        };
        let mut assumed = Vec::new();
        for part in self.assumptions() {
            let part = part
                .replaced(&mut |formula| constraints(formula, false))
                .map_err(|error| error.in_flag(Setting::Assume))?;
            for part in part.map(|constraint| Constraint { span: 0..0, ..constraint.clone() }).into_conjuncts() {
                let exprs: Vec<Expression> =
                    part.leaves().into_iter().map(|constraint| problem.expression(&constraint.left)).collect();
                let mut atoms = exprs.iter().flat_map(Expression::exprs).flat_map(Expr::all_atoms);
                if atoms.any(|atom| problem.unknowns.contains(&atom)) { &mut parts } else { &mut assumed }.push(part);
            }
        }
        let mut statement = Logic::all(parts);
        let has_angle = |tree: &Tree| tree.contains(|node| matches!(node, Node::Call(Function::Atan2, _)));
        if scope.takes_parts
            || !scope.is_arithmetic()
                && self.statement.sides().chain(scope.definitions.iter().map(|given| &given.tree)).any(has_angle)
        {
            statement = statement.replaced(&mut |constraint| {
                problem.real_constraints(constraint, budget).map_err(|error| error.at(&constraint.span))
            })?;
        }
        Ok(Problem {
            assumed: Logic::all(assumed),
            positive_bases: reader.positive_bases,
            ..problem.restated(&statement)
        })
    }

    /// What `--assume` and `--positive` say.
    fn assumptions(&self) -> Vec<Logic<Formula>> {
        let count = if self.scope.is_positive { self.scope.unknowns().len() + self.scope.parameters.len() } else { 0 };
        let positive =
            |name: &String| Logic::Leaf(Formula::from(Tree::name(name)).then(Relation::Greater, Tree::number(0)));
        let first = if self.scope.is_complex { self.scope.unknowns().len().min(count) } else { 0 };
        self.scope.names[first..count].iter().map(positive).chain(self.scope.assumptions.iter().cloned()).collect()
    }

    /// The assumptions alone, as a problem in which every variable is a parameter.
    pub fn variables_as_parameters(&self, budget: &Budget) -> Result<Problem> {
        let mut constraints = |formula: &Formula| {
            let link = |(sides, relation): Comparison| {
                let mut evaluation = Evaluation::new(&self.scope, budget).without_unknown().for_real_problem(true);
                let expr = evaluation.difference(&sides)?;
                let left = Lhs::General(Expression { expr, factors: Vec::new(), conditions: evaluation.conditions });
                Ok(Logic::Leaf(Constraint { left, relation, span: 0..0 }))
            };
            self.relations(formula)?.into_iter().map(link).collect::<Result<Vec<_>>>().map(Logic::all)
        };
        let assumed = Logic::all(self.assumptions())
            .replaced(&mut constraints)
            .map_err(|error| error.in_flag(Setting::Assume))?;
        let parameters: Vec<_> = self.scope.variables().map(|name| (name, 0..0)).collect();
        Ok(Problem { assumed, ..Problem::in_variables(Vec::new(), parameters) })
    }

    /// Each link of a chain. Only in a system may a chain hold an `=`.
    fn relations<'a>(&'a self, formula: &'a Formula) -> Result<Vec<Comparison<'a>>> {
        let links = &formula.rest;
        if let Some((_, side)) = links.iter().find(|(relation, _)| *relation == Relation::About) {
            return Err(Error::unsupported("only exact equations are solved")
                .at(&side.span)
                .with_help("write = for ≈"));
        }
        if links.is_empty() {
            return Ok(vec![(vec![(Sign::Plus, &formula.first)], Relation::Equal)]);
        }
        if !self.is_system() && links.iter().any(|(relation, _)| *relation == Relation::Equal) {
            return Ok(vec![(sides_of(formula)?, Relation::Equal)]);
        }
        let link = |(left, (relation, right)): (_, &'a (Relation, Tree))| {
            (vec![(Sign::Plus, left), (Sign::Minus, right)], *relation)
        };
        Ok(formula.sides().zip(links).map(link).collect())
    }

    /// The real values of an input without a relation: one for each choice of its `±`.
    pub(super) fn expressions(&self, budget: &Budget) -> Result<Vec<Expression>> {
        let value = |formula: &Formula| {
            let mut evaluation = Evaluation::new(&self.scope, budget);
            let expr = evaluation.difference(&sides_of(formula)?)?;
            Ok(Expression { expr, factors: Vec::new(), conditions: evaluation.conditions })
        };
        self.statement.resolved()?.leaves().into_iter().map(value).collect()
    }

    /// The left side less the right, for complex values of all variables.
    pub fn difference(&self, budget: &Budget) -> Result<Expr> {
        Evaluation::new(&self.scope, budget).without_unknown().difference(&self.sides()?)
    }

    /// The left side less the right, which must come out as a polynomial with rational coefficients.
    pub fn polynomial(&self, budget: &Budget) -> Result<RationalPoly> {
        if let Some(given) = &self.given {
            return Ok(given.clone());
        }
        let left = self.sides().and_then(|sides| RelationReader::new(&self.scope, false, budget).left(&sides));
        if let Lhs::Polynomial(f) = left.map_err(|error| error.in_input(&self.text))? {
            return Ok(f);
        }
        let error =
            Error::unsupported("this command needs a polynomial with rational coefficients").in_input(&self.text);
        Err(match self.scope.parameters.first() {
            Some((name, span)) => error
                .at(span)
                .with_help(message![format!("give {name} a value with "), Setting::Value.with(format!("{name}=..."))]),
            None => error,
        })
    }
}

impl Input {
    /// The quick way for what is written as a polynomial in variables, with nothing to put in.
    pub fn several(&self, budget: &Budget) -> Result<Option<Multivariate>> {
        match &self.scope.arithmetic_names {
            Some(names) if self.formula().rest.is_empty() => {
                expand_multivariate(&self.formula().first, names.clone(), budget)
            }
            _ => Ok(None),
        }
    }

    /// The left side less the right, which must come out as a polynomial with rational coefficients. Its ring has the
    /// `others` among its variables too.
    pub fn multivariate_polynomial(&self, others: &[String], budget: &Budget) -> Result<Multivariate> {
        let find = || {
            if others.is_empty()
                && let Some(several) = self.several(budget)?
            {
                return Ok(several);
            }
            let mut evaluation = Evaluation::new(&self.scope, budget).without_unknown();
            let expr = evaluation.difference(&self.sides()?)?.opened();
            if !evaluation.conditions.is_empty() || expr.atoms().any(|atom| atom.name().is_empty()) {
                return Err(Error::unsupported("this command needs a polynomial with rational coefficients"));
            }
            Multivariate::of(&expr, self.scope.variables().chain(others.iter().cloned()).collect())
        };
        find().map_err(|error| error.in_input(&self.text))
    }
}

fn sides_of(formula: &Formula) -> Result<Vec<(Sign, &Tree)>> {
    match formula.rest.as_slice() {
        [] => Ok(vec![(Sign::Plus, &formula.first)]),
        [(Relation::Equal, right)] => Ok(vec![(Sign::Plus, &formula.first), (Sign::Minus, right)]),
        [(Relation::Equal, _), (_, third), ..] => Err(Error::unsupported("an equation has one \"=\"")
            .at(&third.span)
            .with_help("put a comma between the equations of a system: x + y = 3, x - y = 1")),
        [(_, right), ..] => Err(Error::unsupported("this command needs an equation").at(&right.span)),
    }
}

/// The unknown of a polynomial that is given by its coefficients.
fn only_unknown(options: &Options) -> Result<&str> {
    if options.named_unknowns().nth(1).is_some() {
        return Err(Error::unsupported("a row of coefficients has one unknown"));
    }
    Ok(options.unknowns.first().map_or("x", String::as_str))
}

/// A real number that a flag gives.
fn real_constant(text: &str, options: &Options, budget: &Budget) -> Result<Expr> {
    let value = constant(text, options, budget)?;
    if !value.has_real_value(budget)? {
        return Err(Error::unsupported("a real number is needed"));
    }
    Ok(if value.traits().complex { value.grouped_real() } else { value })
}

fn finite_ends(options: &Options) -> [(Option<&str>, Setting); 2] {
    let from = options.from.as_deref().filter(|text| !["-inf", "-infinity", "-oo", "-∞"].contains(&text.trim()));
    let to = options.to.as_deref().filter(|text| !["inf", "+inf", "infinity", "oo", "∞"].contains(&text.trim()));
    [(from, Setting::From), (to, Setting::To)]
}

fn not_a_number() -> Error {
    Error::unsupported("a number is needed")
}

fn read_constant(text: &str, options: &Options) -> Result<(Input, Tree)> {
    let input = Input::read(text, &Options { unknowns: Vec::new(), coefficients: false, ..options.for_a_number() })?;
    if let Some(span) = input.statement.first_plus_minus() {
        return Err(syntax::two_values(&span).in_input(text));
    }
    // No parameter can stand here.
    let tree = if input.scope.index_of("e").is_some() {
        input.formula().first.clone()
    } else {
        input.formula().first.with_euler()
    };
    if !input.formula().rest.is_empty() || input.is_system() {
        return Err(not_a_number());
    }
    Ok((input, tree))
}

/// A number that a flag gives.
pub(crate) fn constant(text: &str, options: &Options, budget: &Budget) -> Result<Expr> {
    let (input, tree) = read_constant(text, options)?;
    let value = Evaluation::new(&input.scope, budget).of(&tree)?;
    if value.traits().symbolic { Err(not_a_number()) } else { Ok(value) }
}
