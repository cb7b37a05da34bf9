//! Someone's own working: its lines, read in one set of variables, and what a statement says about those.

use super::answer_lists::{as_alternatives, is_equation, names_in};
use super::constraint::{Constraint, Expression, Lhs, Problem};
use super::input::Input;
use super::range::Range;
use crate::budget::{Budget, MAX_INPUT_BYTES, MAX_LINES, past_limit};
use crate::error::{Error, Result, Span};
use crate::expr::{Atom, Expr};
use crate::message::Setting;
use crate::options::Options;
use crate::syntax::{
    Formula, Function, Handwritten, Logic, Node, Note, Relation, Statement, Tree, parted, split_subscript,
};

/// Unless the problem has it, such a letter is any integer.
const INTEGERS: [&str; 3] = ["k", "n", "m"];

pub(crate) struct Line {
    pub text: String,
    pub content: Content,
}

pub(crate) enum Content {
    Said(Box<Said>),
    /// It has only words.
    Remark,
    Unread(Error),
}

pub(crate) struct Said {
    /// As it is shown.
    pub statement: Statement,
    /// With each `±` written out, and the definitions of its `where` put in.
    pub logic: Logic<Formula>,
    /// What is left, if some of it was struck out.
    pub kept: Option<Logic<Formula>>,
    pub starts_case: bool,
    /// Whether it is called a check, or one side of it.
    pub is_check: bool,
    /// The relation with which it goes on from the line before.
    pub continues: Option<Relation>,
}

impl Line {
    pub fn said(&self) -> Option<&Said> {
        if let Content::Said(said) = &self.content { Some(said) } else { None }
    }
}

pub(crate) struct Lines {
    /// The problem, or its first equation.
    pub first: Input,
    pub lines: Vec<Line>,
    /// The variables, each of which is a real unknown.
    pub variables: Vec<String>,
    pub are_expressions: bool,
    /// So many lines at the start may be given equations.
    pub most_givens: usize,
    options: Options,
}

impl Lines {
    pub fn read(text: &str, options: &Options) -> Result<Self> {
        if text.len() > MAX_INPUT_BYTES {
            return Err(past_limit("the input", MAX_INPUT_BYTES, "bytes"));
        }
        let texts = parted(text);
        if texts.len() > MAX_LINES {
            return Err(past_limit("the working", MAX_LINES, "lines"));
        }
        let texts = crate::syntax::without_numbering(&texts);
        let too_short = || {
            Error::unsupported("a check needs at least two lines")
                .in_input(text)
                .with_help("part them with =>, as in 2x = 6 => x = 3")
        };
        let (options, opening) = (
            &Options { is_equation: true, ..options.clone() },
            Handwritten::read(texts.first().ok_or_else(too_short)?, &[]),
        );
        let problem = opening.truth.map_or(&opening.text[..], |_| "0 = 0");
        // Outside an expression, `e^x` is a power of Euler's number.
        let first = Input::read(problem, options).or_else(|_| Input::read(problem, &options.for_an_expression()))?;
        let goes_on = texts.get(1).is_some_and(|second| second.starts_with(['=', '≈']));
        let is_chain = is_equation(first.formula()) && (goes_on || texts.len() == 1 && first.formula().rest.len() > 1);
        let are_expressions = first.statement.others.is_empty() && (first.formula().rest.is_empty() || is_chain);
        if texts.len() < 2 && !is_chain {
            return Err(too_short());
        }
        let mut read = Self {
            variables: first.scope.all_variables(),
            first,
            lines: Vec::new(),
            are_expressions,
            most_givens: 1,
            options: options.clone(),
        };
        for text in texts {
            let content = read.content(&text).unwrap_or_else(Content::Unread);
            read.lines.push(Line { text, content });
        }
        // An answer in words that are not known must not pass for a remark.
        if let Some(Line { text, content: content @ Content::Remark }) = read.lines.last_mut()
            && !text.starts_with(['(', '['])
            && (text.contains(|c: char| c.is_ascii_digit()) || text.to_lowercase().contains("solution"))
        {
            *content = Content::Unread(Error::unsupported("these words were not understood"));
        }
        read.add_variables();
        read.options = options.clone().unknowns(&read.variables);
        Ok(read)
    }

    fn content(&self, text: &str) -> Result<Content> {
        let is_step = !self.lines.is_empty() && !self.are_expressions;
        let written = Handwritten::read(text, if is_step { &self.variables } else { &[] });
        let continues = written.continues.map(|sign| if sign == '=' { Relation::Equal } else { Relation::About });
        let mut statement = match written.truth {
            Some(holds) => {
                Statement { logic: Some(Logic::truth(holds)), ..Tree::number(0).equals(Tree::number(0)).into() }
            }
            None if written.text.is_empty() => return Ok(Content::Remark),
            None => self.statement(&written.text)?,
        };
        if is_step && written.truth.is_none() {
            statement = self.completed(statement, continues)?;
        }
        let kept = match written.kept.as_deref() {
            None => None,
            Some("") => Some(Logic::truth(false)),
            Some(kept) => Some(written_out(&self.completed(self.statement(kept)?, continues)?)?),
        };
        Ok(Content::Said(Box::new(Said {
            logic: written_out(&statement)?,
            statement,
            kept,
            starts_case: written.starts_case,
            is_check: written.is_check,
            continues,
        })))
    }

    fn statement(&self, text: &str) -> Result<Statement> {
        let known = self.options.clone().unknowns(&self.variables);
        let mut statement = Input::statement_of(text, &known).map_err(|error| error.in_input(text))?;
        if !self.variables.iter().any(|name| name == "e") {
            statement.with_euler();
        }
        Ok(statement)
    }

    /// The statement with what the writer left to be understood: its left side, and which commas mean `or`.
    fn completed(&self, mut statement: Statement, continues: Option<Relation>) -> Result<Statement> {
        let earlier = || self.lines.iter().rev().filter_map(Line::said);
        if let Some((relation, before)) = continues.zip(earlier().next()) {
            let left = &before.statement.formula.first;
            for formula in statement.formulas_mut() {
                formula.rest.insert(0, (relation, std::mem::replace(&mut formula.first, left.clone())));
            }
        }
        // After a range in degrees, `x = 150` lacks only its sign. A number below a turn in radians may be meant so.
        if super::degrees::has_range_in_degrees(&self.first.statement) && !self.options.degrees {
            let is_bare =
                |side: &Tree| !side.contains(|node| matches!(node, Node::Name(_) | Node::Call(..) | Node::Pi));
            let is_large = |node: &Node| matches!(node, Node::Number(digits) if digits.parse::<f64>().is_ok_and(|size| size >= 7.0));
            for formula in statement.formulas_mut().filter(|formula| {
                matches!(&formula.first.node, Node::Name(name) if self.is_variable(name))
                    && formula.rest.iter().all(|(_, side)| is_bare(side) && side.contains(is_large))
            }) {
                formula
                    .rest
                    .iter_mut()
                    .for_each(|(_, side)| *side = Node::Call(Function::Degrees, vec![side.clone()]).into());
            }
        }
        // In `x1 = 2, x2 = 3`, the solutions are numbered.
        let is_known = |name: &str| {
            self.variables.iter().any(|known| known == name)
                || earlier().any(|said| said.statement.formulas().any(|formula| names_in(formula).contains(name)))
        };
        let stem = |name: &str| {
            let (stem, index) = split_subscript(name);
            (!is_known(name) && is_known(stem) && index.parse::<u8>().is_ok()).then(|| Tree::name(stem))
        };
        statement.formulas_mut().for_each(|formula| *formula = formula.with_names(&stem));
        let mut letters = self.variables.clone();
        letters.extend(earlier().flat_map(|said| said.statement.formulas().flat_map(names_in)));
        if let Some(listed) = as_alternatives(&statement.joined().map(|&formula| formula.clone()), &letters) {
            let was_list = statement.logic.is_none();
            statement = statement.saying(&listed).unwrap_or(statement);
            statement.notes.extend(
                was_list
                    .then(|| Note::new("list-of-solutions", "a list of values of the unknown was read with \"or\"")),
            );
        }
        Ok(statement)
    }

    /// Adds the letters of all expressions, or of the equations that are given on lines of their own. Those are
    /// needed where a later line has got down to one letter.
    fn add_variables(&mut self) {
        let said = |index: usize| self.lines.get(index).and_then(Line::said);
        let names =
            |said: &Said| said.logic.leaves().into_iter().flat_map(names_in).collect::<std::collections::BTreeSet<_>>();
        let is_numeric = |logic: &Logic<Formula>| {
            let counts: Vec<usize> = logic.leaves().into_iter().map(|formula| names_in(formula).len()).collect();
            counts.iter().max().is_none_or(|most| *most == 1)
        };
        let last_numeric =
            (0..self.lines.len()).rfind(|&index| said(index).is_some_and(|said| is_numeric(&said.logic))).unwrap_or(0);
        let mut variables = self.variables.clone();
        let is_given = |name: &String| self.first.scope.index_of(name).is_some();
        for index in 1..self.lines.len() {
            let Some(line) = said(index) else { continue };
            let may_be_given = index < last_numeric
                && index == self.most_givens
                && variables.len() > 1
                && line.logic.leaves().into_iter().all(is_equation);
            let equations = (0..index).filter_map(said).map(|said| said.logic.conjuncts().len()).sum::<usize>();
            if self.are_expressions || may_be_given && equations < variables.len() {
                variables.extend(
                    names(line)
                        .into_iter()
                        .filter(|name| !variables.contains(name) && !is_given(name))
                        .collect::<Vec<_>>(),
                );
            }
            self.most_givens += usize::from(may_be_given);
        }
        self.variables = if variables.is_empty() { vec!["x".to_owned()] } else { variables };
    }

    fn input(&self, statement: Statement) -> Result<Input> {
        let mut input = Input::new(String::new(), statement, &self.options).map_err(Error::unplaced)?;
        // As in a system, `x = 6/2 = 3` is a chain of equations.
        input.scope.is_system = true;
        // The first line decides which variables are complex.
        (input.scope.takes_parts, input.scope.parts) = (self.first.scope.takes_parts, self.first.scope.parts.clone());
        Ok(input)
    }

    /// The problem that holds for all values of the variables that the flags allow.
    pub fn universe(&self, range: Option<Range>, budget: &Budget) -> Result<Problem> {
        let size = |name: &String| match self.first.scope.takes_parts {
            true => Node::Call(Function::Re, vec![Tree::name(name)]).into(),
            false => Tree::name(name),
        };
        let holds = |name: &String| Formula::from(size(name)).then(Relation::GreaterOrEqual, size(name));
        let mut statement = Statement::from(holds(&self.variables[0]));
        statement.others = self.variables[1..].iter().map(holds).collect();
        let problem = self.input(statement)?.problem(range, budget)?;
        problem.parameters.first().map_or(Ok(()), |(name, _)| Err(new_variable(name).in_flag(Setting::Assume)))?;
        Ok(problem)
    }

    /// What a formula says about the variables.
    pub fn claim(&self, formula: &Formula, budget: &Budget) -> Result<Logic<Constraint>> {
        self.refuse_new_letters(formula)?;
        claim_of(&self.input(formula.clone().into())?, budget)
    }

    fn refuse_new_letters(&self, formula: &Formula) -> Result<()> {
        let is_new = |name: &String| !self.is_variable(name) && self.first.scope.index_of(name).is_none();
        let names = names_in(formula);
        let has_variable = names.iter().any(|name| self.is_variable(name));
        names.iter().find(|name| is_new(name) && !has_variable).map_or(Ok(()), |name| Err(new_variable(name)))
    }

    pub fn is_variable(&self, name: &str) -> bool {
        self.variables.iter().any(|variable| variable == name)
    }

    /// The values of an expression: one for each choice of its `±`.
    pub fn expressions(&self, tree: &Tree, budget: &Budget) -> Result<Vec<Expression>> {
        self.refuse_new_letters(&tree.clone().into())?;
        self.input(Formula::from(tree.clone()).into())?.expressions(budget)
    }
}

fn written_out(statement: &Statement) -> Result<Logic<Formula>> {
    let plain = super::own_functions::written_out(statement)?;
    let statement = plain.as_ref().unwrap_or(statement);
    let mut logic = statement.resolved()?;
    for (name, value) in statement.definitions.iter().rev().chain(&statement.definitions) {
        logic = logic.map(|formula| formula.with_names(&|other| (other == name).then(|| value.clone())));
    }
    let conditions = statement.quantifier.iter().flat_map(|quantifier| quantifier.conditions());
    Ok(Logic::all([logic].into_iter().chain(conditions)))
}

fn new_variable(name: &str) -> Error {
    Error::unsupported(format!("{name} does not occur in the problem"))
}

fn claim_of(input: &Input, budget: &Budget) -> Result<Logic<Constraint>> {
    let problem = input.problem(Some(Range::default()), budget)?;
    problem
        .parameters
        .iter()
        .try_fold(problem.statement(), |claim, (name, span)| without_integer(&claim, name, span, &problem, budget))
}

/// Writes `x = a + p*k`, for any integer `k`, as `sin(pi*(x - a)/p) = 0`.
fn without_integer(
    claim: &Logic<Constraint>,
    name: &str,
    span: &Span,
    problem: &Problem,
    budget: &Budget,
) -> Result<Logic<Constraint>> {
    let refusal = || {
        new_variable(name).at(span).with_help(format!("say in a line before what it stands for, as in {name} = x^2"))
    };
    if !INTEGERS.contains(&name) {
        return Err(refusal());
    }
    let integer = Atom::symbol(name.to_owned());
    let is_of_unknowns = |expr: &Expr| {
        problem.unknowns.iter().any(|x| expr.holds(x))
            && problem.parameter_atoms().iter().all(|other| !expr.holds(other))
    };
    let has_integer =
        |constraint: &Constraint| problem.expression(&constraint.left).exprs().any(|expr| expr.holds(&integer));
    // Each relation may choose its own integer only if no two must hold together.
    let alternatives = claim.alternatives(MAX_LINES).ok_or_else(refusal)?;
    if alternatives.iter().any(|all| all.iter().filter(|constraint| has_integer(constraint)).count() > 1) {
        return Err(refusal());
    }
    claim.replaced(&mut |constraint| {
        if !has_integer(constraint) {
            return Ok(Logic::Leaf(constraint.clone()));
        }
        let Expression { expr, conditions, .. } = problem.expression(&constraint.left);
        let is_plain = constraint.relation == Relation::Equal && conditions.is_empty();
        match &expr.coefficients_of(&integer).unwrap_or_default()[..] {
            [rest, period]
                if is_plain && !period.traits().symbolic && is_of_unknowns(rest) && !period.is_zero(budget)? =>
            {
                let expr = (Expr::pi() * period.inverse() * rest).opened().sin();
                Ok(Logic::Leaf(Constraint {
                    left: Lhs::General(Expression { expr, factors: Vec::new(), conditions }),
                    ..constraint.clone()
                }))
            }
            _ => Err(refusal()),
        }
    })
}
