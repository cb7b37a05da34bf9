//! What a formula needs in order to have a real value.

use super::part::has_variables;
use super::side::Side;
use super::term::Term;
use crate::syntax::{Formula, Function, Node, Operator, Relation, Tree, read_verbatim};

/// `tree` must compare so with 0.
pub(crate) struct Demand {
    pub tree: Tree,
    pub relation: Relation,
}

impl PartialEq for Demand {
    fn eq(&self, other: &Self) -> bool {
        self.relation == other.relation && self.tree.to_string() == other.tree.to_string()
    }
}

/// The conditions on variables under which the formula has a value, the inner ones first.
pub(crate) fn demands(formula: &Formula) -> Vec<Demand> {
    let mut all = Vec::new();
    let mut demand = |tree: &Tree, relation| {
        if has_variables(tree) {
            all.push(Demand { tree: Side::of(tree).tree(), relation });
        }
    };
    for side in formula.sides() {
        side.walk(&mut |tree| {
            match &tree.node {
                Node::Product(factors) => {
                    let divisors = factors.iter().filter(|(operator, _)| *operator == Operator::Over);
                    for (_, divisor) in divisors {
                        for part in Term::of(divisor).parts() {
                            demand(part.tree(), Relation::NotEqual);
                        }
                    }
                }
                Node::Power(pair) => match Side::of(&pair[1]).as_number() {
                    Some(exponent) => {
                        if exponent < 0 {
                            demand(&pair[0], Relation::NotEqual);
                        }
                        if exponent.denom().is_even() || !exponent.is_integer() && pair[1].contains(Node::is_decimal) {
                            demand(&pair[0], Relation::GreaterOrEqual);
                        }
                    }
                    None => demand(&pair[0], Relation::Greater),
                },
                Node::Call(function, arguments) => of_call(*function, arguments, &mut demand),
                Node::Number(_) | Node::Name(_) | Node::I | Node::Pi | Node::Sum(_) | Node::Apply(..) => {}
            }
            !matches!(tree.node, Node::Call(function, _) if function.binds_variable())
        });
    }
    all.reverse();
    all
}

fn of_call(function: Function, arguments: &[Tree], demand: &mut impl FnMut(&Tree, Relation)) {
    let (first, one) = (&arguments[0], Side::from(Term::from(1)));
    match function {
        Function::Root => {
            if Side::of(&arguments[1]).as_number().is_none_or(|index| index.numer().is_even()) {
                demand(first, Relation::GreaterOrEqual);
            }
        }

        Function::Log => {
            demand(&Side::of(&arguments[1]).less(&one).tree(), Relation::NotEqual);
            for argument in arguments.iter() {
                demand(argument, Relation::Greater);
            }
        }
        _ => {
            if let Some(Ok(domain)) = function.entry().domain.map(read_verbatim) {
                demand(&domain.first.with_names(&|_| Some(first.clone())), domain.rest[0].0);
            }
        }
    }
}
