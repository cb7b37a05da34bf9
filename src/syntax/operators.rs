//! The rules for sums, derivatives, matrices, cases and applied functions.

use super::functions::Function;
use super::parser::{Parsed, Rules, Tokens, fail};
use super::token::{Kind, enclosed};
use super::tree::{Node, Relation, Tree};
use crate::error::Error;

fn call(function: Function, arguments: Vec<Tree>) -> Tree {
    Node::Call(function, arguments).into()
}

/// Whether a bracket starts here that has a comma of its own.
fn is_tuple(input: Tokens) -> bool {
    let mut depth = 0;
    input[0].kind == Kind::Open
        && enclosed(input).any(|token| {
            depth += i32::from(token.kind == Kind::Open) - i32::from(token.kind == Kind::Close);
            depth == 0 && token.kind == Kind::Comma
        })
}

impl<'a> Rules<'a> {
    fn bracketed<T>(&self, start: Tokens<'a>, rule: fn(&Self, Tokens<'a>) -> Parsed<'a, T>) -> Parsed<'a, Vec<T>> {
        if start[0].kind != Kind::Open {
            return fail(
                Error::syntax(format!("expected \"(\", but found {}", self.quoted(&start[0]))).at(&start[0].span),
            );
        }
        let (input, items) = self.nested(&start[1..], |rules, input| rules.list(input, Kind::Comma, rule))?;
        Ok((self.close(&start[0], input)?.0, items))
    }

    /// One argument, or the several of SymPy's `(k, 1, n)`.
    fn limits(&self, input: Tokens<'a>) -> Parsed<'a, Vec<Tree>> {
        if is_tuple(input) {
            self.bracketed(input, Self::sum)
        } else {
            self.sum(input).map(|(rest, only)| (rest, vec![only]))
        }
    }

    /// `sum(E, k, A, B)`, `product(E, k, A, B)` and `diff(E, x, N)`.
    pub fn with_variable(&self, function: Function, start: Tokens<'a>) -> Parsed<'a, Node> {
        let (input, arguments) = self.bracketed(start, Self::limits)?;
        self.bound(function, arguments.concat(), start, input)
    }

    /// `\sum` or `d/dx`, whose variable and limits come first. It covers the product after it.
    pub fn prefixed(&self, function: Function, start: Tokens<'a>) -> Parsed<'a, Node> {
        let (after, head) = self.bracketed(start, Self::sum)?;
        let (input, body) = self.product(after)?;
        if function == Function::Diff
            && after[0].kind == Kind::Open
            && matches!(body.node, Node::Product(_))
            && self.typed(&after[0]) == "("
            && enclosed(after).count() + 2 < after.len() - input.len()
        {
            self.note("operator", || {
                format!(
                    "{} was read as covering all of {}; brackets leave no doubt",
                    function.name(),
                    self.excerpt(&body.span)
                )
            });
        }
        self.bound(function, [vec![body], head].concat(), start, input)
    }

    fn bound(
        &self,
        function: Function,
        mut arguments: Vec<Tree>,
        start: Tokens<'a>,
        rest: Tokens<'a>,
    ) -> Parsed<'a, Node> {
        if function != Function::Diff && arguments.get(1).is_some_and(|index| matches!(index.node, Node::I)) {
            arguments[..2].iter_mut().for_each(name_i);
        }
        if !function.arity().contains(&arguments.len()) || !matches!(arguments[1].node, Node::Name(_)) {
            let example = if function == Function::Diff { "x^3, x" } else { "k^2, k, 1, 10" };
            let error = Error::syntax(format!("\"{}\" is written as in {0}({example})", function.name()));
            return fail(error.at(&self.span_of(start, rest)));
        }
        Ok((rest, Node::Call(function, arguments)))
    }

    /// `f(x)`, `f''(x)` or `f(x, y)`.
    pub fn applied(&self, name: &str, start: Tokens<'a>) -> Parsed<'a, Node> {
        let primes = start.iter().take_while(|token| token.kind == Kind::Prime).count();
        let (input, mut arguments) = self.bracketed(&start[primes..], Self::sum)?;
        let argument = if arguments.len() == 1 { arguments.swap_remove(0) } else { call(Function::List, arguments) };
        Ok((input, Node::Apply((name.to_owned() + &"'".repeat(primes)).into(), Box::new(argument))))
    }

    /// The rows of a matrix, each in its brackets.
    pub fn matrix(&self, start: Tokens<'a>) -> Parsed<'a, Node> {
        if start.get(1).is_some_and(|token| token.kind == Kind::Function(Function::Matrix)) {
            let (input, inner) = self.primary(&start[1..])?;
            return Ok((self.close(&start[0], input)?.0, inner.node));
        }
        let (input, rows) = self.bracketed(start, |rules, row| rules.bracketed(row, Self::sum))?;
        if rows.iter().any(|row| row.len() != rows[0].len()) {
            return fail(Error::syntax("the rows of this matrix differ in length").at(&self.span_of(start, input)));
        }
        Ok((input, Node::Call(Function::Matrix, rows.into_iter().map(|row| call(Function::List, row)).collect())))
    }

    /// SymPy's `Piecewise((value, condition), ...)`. The first condition that holds counts.
    pub fn piecewise(&self, start: Tokens<'a>) -> Parsed<'a, Node> {
        let (input, cases) = self.bracketed(start, |rules, case| rules.bracketed(case, Self::conditions))?;
        let is_condition =
            |tree: &Tree| matches!(tree.node, Node::Call(function, _) if function.entry().infix.is_some());
        let mut all = Vec::new();
        for mut case in cases {
            if let [_, Tree { node: node @ Node::Name(_), .. }] = &mut case[..]
                && matches!(node, Node::Name(name) if name == "True")
            {
                *node = Node::Call(Function::Otherwise, Vec::new());
            }
            if !matches!(&case[..], [value, condition] if !is_condition(value) && is_condition(condition)) {
                let error =
                    Error::syntax("a case is a value and a condition, as in Piecewise((-x, x < 0), (x^2, True))");
                return fail(error.at(&case[0].span));
            }
            all.extend(case);
        }
        Ok((input, Node::Call(Function::Piecewise, all)))
    }

    /// A value, a comparison, or comparisons that all hold.
    fn conditions(&self, start: Tokens<'a>) -> Parsed<'a, Tree> {
        let (input, parts) = self.list(start, Kind::And, Self::comparisons)?;
        let mut parts = parts.concat();
        let tree = if parts.len() == 1 { parts.swap_remove(0) } else { call(Function::And, parts) };
        Ok((input, self.spanned(tree, start, input)))
    }

    fn comparisons(&self, start: Tokens<'a>) -> Parsed<'a, Vec<Tree>> {
        let is_relation = |kind| matches!(kind, Kind::Relation(_));
        if start[0].kind == Kind::Open && enclosed(start).any(|token| is_relation(token.kind)) {
            return self.bracketed(start, Self::conditions);
        }
        let (input, formula) = self.formula(start)?;
        let link = |(left, (relation, right)): (&Tree, &(Relation, Tree))| {
            let (left, right) = (left.clone(), right.clone());
            match relation {
                Relation::Less => call(Function::Less, vec![left, right]),
                Relation::Greater => call(Function::Less, vec![right, left]),
                Relation::LessOrEqual => call(Function::AtMost, vec![left, right]),
                Relation::GreaterOrEqual => call(Function::AtMost, vec![right, left]),
                Relation::NotEqual => call(Function::Differs, vec![left, right]),
                Relation::Equal | Relation::About => call(Function::Equals, vec![left, right]),
            }
        };
        Ok((
            input,
            if formula.rest.is_empty() {
                vec![formula.first]
            } else {
                formula.sides().zip(&formula.rest).map(link).collect()
            },
        ))
    }
}

/// As an index, `i` is a name.
fn name_i(tree: &mut Tree) {
    if matches!(tree.node, Node::I) {
        tree.node = Node::Name("i".into());
    }
    tree.change_parts(name_i);
}

impl Tree {
    /// The comparisons of a condition in `Piecewise`, all of which must hold.
    pub fn as_condition(&self) -> Vec<(&Self, Relation, &Self)> {
        let Node::Call(function, parts) = &self.node else { return Vec::new() };
        let relation = match function {
            Function::Less => Relation::Less,
            Function::AtMost => Relation::LessOrEqual,
            Function::Equals => Relation::Equal,
            Function::Differs => Relation::NotEqual,
            _ => return parts.iter().flat_map(Self::as_condition).collect(),
        };
        vec![(&parts[0], relation, &parts[1])]
    }
}
