//! The command `eigenvalues`.

use super::task::run_on;
use crate::answer::Answer;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::present::Reading;
use crate::problem::{Input, square_rows};
use crate::syntax::{Function, Node, Sign, Statement, Tree};

/// Solves `det(A - lambda*I) = 0`.
pub(crate) fn eigenvalues(text: &str, options: &Options) -> Result<Answer> {
    let read = || {
        let typed = Input::statement_of(text, options)?;
        if let Some(other) = typed.sides().nth(1) {
            return Err(Error::unsupported("this command needs one matrix").at(&other.span));
        }
        let matrix = &typed.formula.first;
        let is_free = |name: &String| {
            !matrix.contains(
                |node| matches!(node, Node::Name(letter) if letter == name || letter == "λ" && name == "lambda"),
            )
        };
        let usual = ["lambda".to_owned()].into_iter().chain((1..).map(|number| format!("mu{number}")));
        let name = options.unknowns.first().cloned().or_else(|| usual.into_iter().find(is_free)).filter(is_free);
        let name =
            name.ok_or_else(|| Error::unsupported("the eigenvalue needs a name that the matrix does not have"))?;
        let shifted = |(place, row): (usize, &[Tree])| {
            let mut row = row.to_vec();
            let entry = if let Node::Sum(terms) = &row[place].node {
                terms.clone()
            } else {
                vec![(Sign::Plus, row[place].clone())]
            };
            row[place] = Tree::sum([entry, vec![(Sign::Minus, Tree::name(&name))]].concat());
            Node::Call(Function::List, row).into()
        };
        let rows = Node::Call(Function::Matrix, square_rows(matrix)?.into_iter().enumerate().map(shifted).collect());
        let formula = Tree::from(Node::Call(Function::Det, vec![rows.into()])).equals(Tree::number(0));
        Input::new(text.to_owned(), Statement { formula, unknowns: vec![name], ..typed.clone() }, options)
    };
    run_on(|| read().map_err(|error: Error| error.in_input(text)), options, Reading::System, super::solve)
}
