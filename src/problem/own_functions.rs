//! Puts the formula of each function that the input defines wherever it is applied.

use crate::budget::{MAX_NESTING, past_limit};
use crate::error::{Error, Result};
use crate::syntax::{Formula, Function, Logic, Node, Relation, Statement, Tree};
use std::collections::HashMap;

/// The numbers, names and operations of all applications, when they are written out.
const MAX_PARTS: usize = 200_000;

struct Definitions {
    all: HashMap<String, (Vec<String>, Tree)>,
    /// The functions that are being written out, outermost first.
    open: Vec<String>,
    parts: usize,
}

fn items(argument: &Tree) -> &[Tree] {
    if let Node::Call(Function::List, items) = &argument.node { items } else { std::slice::from_ref(argument) }
}

fn size(tree: &Tree) -> usize {
    let mut count = 0;
    tree.walk(&mut |_| {
        count += 1;
        true
    });
    count
}

/// The function's name and its variables, if the formula is `NAME(VARIABLES) = ...`.
fn head(formula: &Formula) -> Option<(&str, Vec<String>)> {
    let (Node::Apply(name, argument), [(Relation::Equal, _)]) = (&formula.first.node, &formula.rest[..]) else {
        return None;
    };
    let variable = |item: &Tree| if let Node::Name(variable) = &item.node { Some(variable.to_string()) } else { None };
    items(argument)
        .iter()
        .map(variable)
        .collect::<Option<_>>()
        .filter(|_| !name.ends_with('\''))
        .map(|all| (&name[..], all))
}

/// The statement without its definitions of functions; `None` if it has none.
pub(super) fn written_out(statement: &Statement) -> Result<Option<Statement>> {
    let mut definitions = Definitions { all: HashMap::new(), open: Vec::new(), parts: 0 };
    if statement.formulas().all(|formula| head(formula).is_none()) {
        return Ok(None);
    }
    let mut claims = statement.joined().into_conjuncts();
    claims.retain(|part| {
        let Logic::Leaf(formula) = part else { return true };
        let Some((name, variables)) = head(formula).filter(|(name, _)| !definitions.all.contains_key(*name)) else {
            return true;
        };
        definitions.all.insert(name.to_owned(), (variables, formula.rest[0].1.clone()));
        false
    });
    let mut written = statement.saying(&Logic::all(claims).map(|&formula| formula.clone())).ok_or_else(|| {
        Error::unsupported("the input only defines functions").with_help("add an equation, as in f(x) = x^2, f(2x) = 4")
    })?;
    for tree in written.trees_mut() {
        definitions.apply_in(tree)?;
    }
    Ok(Some(written))
}

impl Definitions {
    fn apply_in(&mut self, tree: &mut Tree) -> Result<()> {
        // A definition must not see the index of a sum in which it is applied.
        if matches!(tree.node, Node::Call(Function::Sum | Function::Product, _))
            && tree.contains(|node| matches!(node, Node::Apply(..)))
        {
            self.rename_own(tree);
        }
        let mut result = Ok(());
        tree.change_parts(|part| {
            if result.is_ok() {
                result = self.apply_in(part);
            }
        });
        result?;
        if let Node::Apply(name, argument) = &tree.node {
            *tree = self.applied(name, items(argument)).map_err(|error| error.at(&tree.span))?.placed_at(&tree.span);
        }
        Ok(())
    }

    fn applied(&mut self, primed: &str, arguments: &[Tree]) -> Result<Tree> {
        let name = primed.trim_end_matches('\'');
        let Some((variables, mut body)) = self.all.get(name).cloned() else {
            return Err(Error::unsupported(format!("{name} is defined only in one alternative")));
        };
        if self.open.iter().any(|open| open == name) {
            return Err(Error::unsupported(format!("the definition of {name} refers to itself")));
        } else if self.open.len() == MAX_NESTING {
            return Err(past_limit("the nesting of definitions", MAX_NESTING, "levels"));
        } else if arguments.len() != variables.len() || name != primed && variables.len() > 1 {
            return Err(Error::syntax(format!("{name} is defined as {name}({})", variables.join(", "))));
        }
        self.open.push(name.to_owned());
        // Its own names must not be taken for those of the arguments, or of other definitions.
        let own: Vec<Tree> = variables.iter().map(|variable| Tree::name(&self.own_name(variable))).collect();
        self.rename_bound(&mut body);
        body = with_values(&body, &variables, &own);
        self.apply_in(&mut body)?;
        let own_names: Vec<String> = variables.iter().map(|variable| self.own_name(variable)).collect();
        self.open.pop();
        let sizes: Vec<usize> = arguments.iter().map(size).collect();
        body.walk(&mut |part| {
            let place = own_names.iter().position(|own| matches!(&part.node, Node::Name(name) if name == own));
            self.parts += place.map_or(1, |place| sizes[place]);
            true
        });
        if self.parts > MAX_PARTS {
            return Err(past_limit("the input, with its functions written out,", MAX_PARTS, "parts"));
        }
        Ok(match primed.len() - name.len() {
            0 => with_values(&body, &own_names, arguments),
            order => {
                let variable = Tree::name(&format!("variable of derivative {}", self.parts));
                let body = with_values(&body, &own_names, std::slice::from_ref(&variable));
                Node::Call(Function::Diff, vec![body, variable, Tree::number(order), arguments[0].clone()]).into()
            }
        })
    }

    /// No input has a name with a space.
    fn own_name(&self, name: &str) -> String {
        format!("{name} of {}", self.open.join(" "))
    }

    /// Gives the index of each sum, and the variable of each derivative, a name that nothing outside has.
    fn rename_bound(&mut self, tree: &mut Tree) {
        tree.change_parts(|part| self.rename_bound(part));
        self.rename_own(tree);
    }

    fn rename_own(&mut self, tree: &mut Tree) {
        let Node::Call(function @ (Function::Sum | Function::Product | Function::Diff), arguments) = &mut tree.node
        else {
            return;
        };
        self.parts += 1;
        let (typed, bound) = (arguments[1].to_string(), Tree::name(&format!("bound variable {}", self.parts)));
        if *function == Function::Diff {
            arguments.resize(3, Tree::number(1));
            arguments.push(arguments[1].clone());
        }
        arguments[0] = with_values(&arguments[0], &[typed], std::slice::from_ref(&bound));
        arguments[1] = bound;
    }
}

fn with_values(tree: &Tree, names: &[String], values: &[Tree]) -> Tree {
    tree.with_names(&|name| names.iter().position(|other| other == name).map(|place| values[place].clone()))
}
