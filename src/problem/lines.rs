//! Someone's own working: its lines, read in one set of variables, and what each says about them.

use super::constraint::{Constraint, Expression, Lhs, Problem};
use super::input::Input;
use super::range::Range;
use crate::budget::{Budget, MAX_INPUT_BYTES, MAX_LINES, past_limit};
use crate::error::{Error, Result, Span};
use crate::expr::{Atom, Expr};
use crate::message::Setting;
use crate::options::Options;
use crate::syntax::{Formula, Function, Logic, Node, Note, Relation, Statement, Tree};

/// The longer of two that overlap comes first.
const ARROWS: [&str; 9] = ["<=>", "=>", "⇒", "⟹", "⇔", "⟺", "\\Rightarrow", "\\implies", "\\iff"];
/// Unless the first line has it, such a variable is any integer.
const INTEGERS: [&str; 3] = ["k", "n", "m"];
const ALWAYS: [&str; 4] = ["true", "all real numbers", "every real number", "ℝ"];
const NEVER: [&str; 6] = ["false", "no solution", "no solutions", "no real solution", "no real solutions", "∅"];

pub(crate) struct Lines {
    pub inputs: Vec<Input>,
    /// The variables, each of which is a real unknown.
    pub variables: Vec<String>,
    pub are_expressions: bool,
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
        } else if texts.len() < 2 {
            let error = Error::unsupported("a check needs at least two lines").in_input(text);
            return Err(error.with_help("part them with =>, as in 2x = 6 => x = 3"));
        }
        let options = &Options { is_equation: true, ..options.clone() };
        // Outside an expression, `e^x` is a power of Euler's number.
        let any_variables = options.for_an_expression();
        let first = Input::read(&texts[0], options).or_else(|_| Input::read(&texts[0], &any_variables))?;
        let are_expressions = is_expression(&first.statement);
        let texts = texts.iter().map(|text| text.strip_prefix('=').filter(|_| are_expressions).unwrap_or(text).trim());
        let mut variables = first.scope.all_variables();
        let has_euler = !variables.iter().any(|name| name == "e");
        let mut statements = Vec::new();
        for text in texts {
            let known = options.clone().unknowns(&variables);
            let read = || Input::statement_of(text, &known).map_err(|error| error.in_input(text));
            let mut statement = in_words(text).map_or_else(read, Ok)?;
            if is_expression(&statement) != are_expressions {
                let what = if are_expressions { "an expression" } else { "an equation or an inequality" };
                return Err(Error::unsupported(format!("the first line is {what}, so this one must be too"))
                    .at(&(0..text.len()))
                    .in_input(text));
            }
            if has_euler {
                statement.with_euler();
            }
            if are_expressions {
                let line = Input::new(text.to_owned(), statement.clone(), &any_variables.clone().unknowns([""; 0]));
                let new = line.map_err(|error| error.in_input(text))?.scope.all_variables();
                variables.extend(new.into_iter().filter(|name| !variables.contains(name)).collect::<Vec<_>>());
            }
            statements.push((text, statement));
        }
        if variables.is_empty() {
            variables.push("x".to_owned());
        }
        let mut lines =
            Self { inputs: Vec::new(), options: options.clone().unknowns(&variables), variables, are_expressions };
        for (text, mut statement) in statements {
            if let ([unknown], false) = (&lines.variables[..], lines.inputs.is_empty()) {
                read_commas_as_or(&mut statement, unknown);
            }
            lines.inputs.push(lines.input(text, statement)?);
        }
        Ok(lines)
    }

    fn input(&self, text: &str, statement: Statement) -> Result<Input> {
        let mut input = Input::new(text.to_owned(), statement, &self.options).map_err(|error| error.in_input(text))?;
        // As in a system, `x = 6/2 = 3` is a chain of equations.
        input.scope.is_system = true;
        // The first line decides which variables are complex.
        if let Some(first) = self.inputs.first() {
            (input.scope.takes_parts, input.scope.parts) = (first.scope.takes_parts, first.scope.parts.clone());
        }
        Ok(input)
    }

    /// The problem that holds for all values of the variables that the flags allow.
    pub fn universe(&self, range: Option<Range>, budget: &Budget) -> Result<Problem> {
        let size = |name: &String| match self.inputs[0].scope.takes_parts {
            true => Node::Call(Function::Re, vec![Tree::name(name)]).into(),
            false => Tree::name(name),
        };
        let holds = |name: &String| Formula::from(size(name)).then(Relation::GreaterOrEqual, size(name));
        let mut statement = Statement::from(holds(&self.variables[0]));
        statement.others = self.variables[1..].iter().map(holds).collect();
        let problem = self.input(&self.inputs[0].text, statement)?.problem(range, budget)?;
        problem.parameters.first().map_or(Ok(()), |(name, _)| Err(new_variable(name).in_flag(Setting::Assume)))?;
        Ok(problem)
    }

    pub fn claim(&self, index: usize, budget: &Budget) -> Result<Logic<Constraint>> {
        claim_of(&self.inputs[index], budget)
    }

    /// The line's claim with each side squared.
    pub fn squared(&self, index: usize, budget: &Budget) -> Result<Logic<Constraint>> {
        let Input { text, statement, .. } = &self.inputs[index];
        let mut statement = statement.clone();
        for side in statement.formulas_mut().flat_map(Formula::sides_mut) {
            *side = side.clone().power(2);
        }
        claim_of(&self.input(text, statement)?, budget)
    }

    /// The values of a line that is an expression.
    pub fn expressions(&self, index: usize, budget: &Budget) -> Result<Vec<Expression>> {
        self.inputs[index].expressions(budget)
    }
}

/// The texts of the lines, and of one more than a working may have.
pub(crate) fn parted(text: &str) -> Vec<String> {
    let text = ARROWS.iter().fold(text.to_owned(), |text, arrow| text.replace(arrow, "\n"));
    text.lines().map(str::trim).filter(|line| !line.is_empty()).take(MAX_LINES + 1).map(str::to_owned).collect()
}

/// A line that says in words that nothing is a solution, or everything.
fn in_words(text: &str) -> Option<Statement> {
    let words = text.trim_end_matches('.').to_lowercase();
    let holds = ALWAYS.contains(&words.as_str());
    let is_known = holds || NEVER.contains(&words.as_str());
    let statement = Statement::from(Tree::number(0).equals(Tree::number(0)));
    is_known.then(|| Statement { logic: Some(Logic::truth(holds)), ..statement })
}

fn is_expression(statement: &Statement) -> bool {
    statement.others.is_empty() && statement.formula.rest.is_empty()
}

/// `x = 2, x = 3` and `x = 2, 3` list solutions.
fn read_commas_as_or(statement: &mut Statement, unknown: &str) {
    let is_unknown = |node: &Node| matches!(node, Node::Name(name) if name == unknown);
    let gives_value = |formula: &Formula| {
        is_unknown(&formula.first.node)
            && matches!(&formula.rest[..], [(Relation::Equal, value)] if !value.contains(is_unknown))
    };
    let is_value = |formula: &Formula| formula.rest.is_empty() && !formula.first.contains(is_unknown);
    let is_list = statement.logic.is_none()
        && !statement.others.is_empty()
        && gives_value(&statement.formula)
        && statement.others.iter().all(|formula| gives_value(formula) || is_value(formula));
    if is_list {
        for formula in statement.others.iter_mut().filter(|formula| formula.rest.is_empty()) {
            *formula = Tree::name(unknown).equals(formula.first.clone());
        }
        statement.logic = Some(Logic::any((0..=statement.others.len()).map(Logic::Leaf)));
        statement.notes.push(Note::new("list-of-solutions", "a list of values of the unknown was read with \"or\""));
    }
}

fn new_variable(name: &str) -> Error {
    Error::unsupported(format!("{name} does not occur in the first line"))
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
        new_variable(name).at(span).with_help(format!("say what it stands for, as in {name} = 4 where {name} = x^2"))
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
