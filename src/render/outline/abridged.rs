//! Real conditions with names for the long polynomials in them, and a word on what `root_of` means there.

use super::block::is_long;
use super::root_rows::shortened;
use crate::answer::{Answer, Body};
use crate::render::open_roots::{parameters, variable, variables};
use crate::set::Solutions;
use crate::syntax::{Formula, Function, Node, Prose, Tree};
use std::collections::{BTreeSet, HashMap};

/// Adds the names to the answer's parts. Returns what must be said of `root_of`.
pub(super) fn abridge(answer: &mut Answer) -> Option<Prose> {
    let (original, mut parts, mut names) = (answer.clone(), answer.parts.clone(), HashMap::new());
    let mut name = |tree: &mut Tree| {
        *tree = names.entry(tree.to_string()).or_insert_with(|| shortened(tree, &original, &mut parts)).clone();
    };
    let repeated = repeated_sides(&original);
    if let Body::Solutions(Solutions::Regions(regions)) = &mut answer.body {
        for (condition, _) in regions {
            condition.change_sides(&mut |side| {
                if repeated.contains(&side.to_string()) {
                    name(side);
                }
            });
        }
    }
    let mut variables = BTreeSet::new();
    answer.change_solution_trees(&mut |tree| {
        tree.walk(&mut |part| {
            if let Node::Call(Function::RootOf, arguments) = &part.node
                && !parameters(&arguments[0]).is_empty()
            {
                variables.extend(variable(&arguments[0]).map(str::to_owned));
            }
            true
        });
        change_polynomials(tree, &mut name);
    });
    answer.parts = parts;
    let symbol = match Vec::from_iter(variables).as_slice() {
        [] => return None,
        [only] => Prose::default().math(Tree::name(only)),
        _ => "the letter that ends its first term".into(),
    };
    let [f, n] = [["f", "g", "P"], ["n", "j", "m"]].map(|choices| {
        Tree::name(choices.into_iter().find(|name| !original.input.contains(name)).unwrap_or(choices[0]))
    });
    let call: Tree = Node::Call(Function::RootOf, vec![f.clone(), n.clone()]).into();
    let opening = Prose::from("Here ").math(call).words(" is the ").math(n).words("-th distinct real root of ");
    Some(opening.math(f).words(", counted from the least, as a polynomial in ").then(&symbol).words("."))
}

/// The long expressions in parameters that the conditions have more than once, as a discriminant.
fn repeated_sides(answer: &Answer) -> BTreeSet<String> {
    let sides =
        answer.written_regions().iter().flat_map(|(condition, _)| condition.exact.leaves()).flat_map(Formula::sides);
    let has_root_of = |side: &Tree| side.contains(|node| matches!(node, Node::Call(Function::RootOf, _)));
    let long = sides.filter(|side| is_long(side) && !has_root_of(side) && !variables(side).is_empty());
    let mut seen = BTreeSet::new();
    long.map(Tree::to_string).filter(|text| !seen.insert(text.clone())).collect()
}

/// Changes the polynomial of each `root_of`, the inner ones first.
fn change_polynomials(tree: &mut Tree, change: &mut impl FnMut(&mut Tree)) {
    if !matches!(tree.node, Node::Apply(..)) {
        tree.change_parts(|part| change_polynomials(part, change));
    }
    if let Node::Call(Function::RootOf, arguments) = &mut tree.node {
        change(&mut arguments[0]);
    }
}
