//! Floors and factorials of letters, each replaced by a name.

use super::find::{is_closed, jumps};
use crate::answer::{Answer, Body};
use crate::budget::past_limit;
use crate::error::{Error, Result};
use crate::problem::Scope;
use crate::syntax::{Formula, Function, Logic, Node, Operator, Sign, Tree};

const MAX_JUMPS: usize = 12;
/// Two factorials cancel if their arguments differ by at most this.
const MAX_OFFSET: i64 = 200;

/// A function of a letter, whose argument has names for the earlier ones.
pub(super) struct Jump {
    pub function: Function,
    pub argument: Tree,
    /// Stands for the value. No input has a name with a space.
    pub name: String,
}

#[derive(Default)]
pub(in crate::commands) struct Jumps(pub(super) Vec<Jump>);

fn factorial(argument: Tree) -> Tree {
    Node::Call(Function::Factorial, vec![argument]).into()
}

/// A sum without its small integers, and their total.
fn split(argument: &Tree) -> (Tree, i64) {
    let Node::Sum(terms) = &argument.node else { return (argument.clone(), 0) };
    let (mut rest, mut offset) = (Vec::new(), 0);
    for (sign, term) in terms {
        let size = if let Node::Number(digits) = &term.node { digits.parse::<i64>().ok() } else { None };
        match (size, sign) {
            (Some(size @ ..=MAX_OFFSET), Sign::Plus) => offset += size,
            (Some(size @ ..=MAX_OFFSET), Sign::Minus) => offset -= size,
            _ => rest.push((*sign, term.clone())),
        }
    }
    (Tree::sum(rest), offset)
}

fn shifted(tree: &Tree, offset: i64) -> Tree {
    let number = (offset != 0).then(|| (if offset < 0 { Sign::Minus } else { Sign::Plus }, Tree::number(offset.abs())));
    Tree::sum([(Sign::Plus, tree.clone())].into_iter().chain(number).collect())
}

/// Changes each function that jumps, the inner ones first.
fn change_each(tree: &mut Tree, scope: &Scope, change: &mut impl FnMut(Function, &[Tree]) -> Option<Tree>) {
    if is_closed(tree) {
        return;
    }
    tree.change_parts(|part| change_each(part, scope, change));
    if let Node::Call(function, arguments) = &tree.node
        && jumps(tree, scope)
        && let Some(changed) = change(*function, arguments)
    {
        *tree = changed.placed_at(&tree.span);
    }
}

impl Jumps {
    pub fn taken_from(logic: &mut Logic<Formula>, scope: &Scope) -> Result<Self> {
        let mut change_all = |change: &mut dyn FnMut(Function, &[Tree]) -> Option<Tree>| {
            *logic = logic.map(|formula| {
                let mut formula = formula.clone();
                formula
                    .sides_mut()
                    .for_each(|side| change_each(side, scope, &mut |function, all| change(function, all)));
                formula
            });
        };
        change_all(&mut |function, arguments| {
            let (Function::Binomial, [n, k]) = (function, arguments) else { return None };
            let rest = Tree::sum(vec![(Sign::Plus, n.clone()), (Sign::Minus, k.clone())]);
            let rest = if split(n).0.is_same(&split(k).0) { Tree::number(split(n).1 - split(k).1) } else { rest };
            Some(Tree::fraction(vec![factorial(n.clone())], vec![factorial(k.clone()), factorial(rest)]))
        });
        let mut factorials: Vec<(Tree, i64)> = Vec::new();
        change_all(&mut |function, arguments| {
            factorials.extend((function == Function::Factorial).then(|| split(&arguments[0])));
            None
        });
        let mut all = Self::default();
        change_all(&mut |function, arguments| match function {
            Function::Piecewise => None,
            Function::Factorial => {
                // `(n + 1)!` is `(n - 1)!*n*(n + 1)`.
                let (rest, offset) = split(&arguments[0]);
                let alike = factorials.iter().filter(|(other, _)| other.is_same(&rest));
                let least = alike.map(|(_, offset)| *offset).min().unwrap_or(offset);
                let factors = (least + 1..=offset).map(|offset| shifted(&rest, offset));
                let factors = [all.name_for(function, shifted(&rest, least))].into_iter().chain(factors);
                Some(Node::Product(factors.map(|factor| (Operator::Times, factor)).collect()).into())
            }
            _ => Some(all.name_for(function, arguments[0].clone())),
        });
        if all.0.len() > MAX_JUMPS {
            return Err(past_limit("the input", MAX_JUMPS, "floors and factorials of letters"));
        }
        Ok(all)
    }

    fn name_for(&mut self, function: Function, argument: Tree) -> Tree {
        let known = self.0.iter().position(|jump| jump.function == function && jump.argument.is_same(&argument));
        let place = known.unwrap_or(self.0.len());
        if known.is_none() && place <= MAX_JUMPS {
            self.0.push(Jump { function, argument, name: format!("jump {place}") });
        }
        Tree::name(&format!("jump {place}"))
    }

    /// Puts the functions in the place of their names.
    pub fn restore_in(&self, answer: &mut Answer) -> Result<()> {
        if self.0.is_empty() {
            return Ok(());
        }
        let Body::Expression(result, nonzero) = &mut answer.body else {
            return Err(Error::unsupported(
                "of floors and factorials of letters, only simplify and expand are supported",
            ));
        };
        let is_factorial = |tree: &Tree| {
            self.0.iter().any(|jump| jump.function == Function::Factorial && tree.to_string() == jump.name)
        };
        nonzero.retain(|factor| !is_factorial(factor));
        nonzero.iter_mut().chain([result]).for_each(|tree| *tree = self.restored(tree));
        answer.notes.retain(|note| note.code() != "try-assumption");
        Ok(())
    }

    fn restored(&self, tree: &Tree) -> Tree {
        tree.with_names(&|name| {
            let jump = self.0.iter().find(|jump| jump.name == name)?;
            Some(Node::Call(jump.function, vec![self.restored(&jump.argument)]).into())
        })
    }
}
