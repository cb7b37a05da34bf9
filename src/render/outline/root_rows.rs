//! The lines that list roots, and the line that counts them.

use super::block::{Medium, Row, is_long};
use super::both_signs::{with_both_signs, without_sign};
use crate::answer::Numbers;
use crate::answer::{Answer, Exact, Range, Root};
use crate::isolate::Digits;
use crate::options::Pick;
use crate::syntax::{Formula, Function, Node, Prose, Relation, Sign, Tree, split_subscript};
use std::ops::Bound;
use std::sync::Arc;

pub(super) fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

/// What the one solution that was kept is called.
pub(super) fn picked(answer: &Answer) -> Option<&'static str> {
    answer.picked.filter(|_| !answer.roots().is_empty() || !answer.solutions().is_empty()).map(|which| match which {
        Pick::Smallest if answer.numbers != Numbers::Continuum => "the smallest solution",
        Pick::Largest if answer.numbers != Numbers::Continuum => "the largest solution",
        Pick::Smallest => "the smallest real solution",
        Pick::Largest => "the largest real solution",
    })
}

/// What kind of solutions were sought, with a space after it.
pub(super) fn adjective(answer: &Answer) -> &'static str {
    match answer.numbers {
        Numbers::Integers => "integer ",
        Numbers::Continuum if answer.range.is_some() => "real ",
        Numbers::Continuum | Numbers::Modulo(_) => "",
    }
}

pub(in crate::render) fn summary(answer: &Answer) -> Prose {
    if let Some(picked) = picked(answer) {
        return Prose::from(picked).then(&range(answer));
    }
    let (count, real) =
        (answer.roots().len(), answer.roots().iter().filter(|root| root.is_real() == Some(true)).count());
    let pairs = answer.roots().iter().filter(|root| root.partner.is_some()).count();
    let complex =
        if 2 * pairs == count - real { counted(pairs, "complex pair") } else { format!("{} complex", count - real) };
    let total: usize = answer.roots().iter().map(|root| root.multiplicity).sum();
    let noun = format!(
        "{}{}{}",
        if total > count { "distinct " } else { "" },
        adjective(answer),
        if answer.polynomial.is_some() { "root" } else { "solution" }
    );
    let sentence = match count {
        0 if answer.has_unsettled_places => "no real solution was found".to_owned(),
        _ if answer.has_unsettled_places => format!("at least {}", counted(count, &noun)),
        _ if answer.range.is_some() || count == 0 || count == 1 && real == 1 => {
            counted(count, noun.trim_start_matches(if count == 1 { "distinct " } else { "" }))
        }
        2 if real == 2 => format!("{}, both real", counted(count, &noun)),
        _ if real == count => format!("{}, all real", counted(count, &noun)),
        _ if real == 0 && 2 * pairs < count => {
            format!("{}, {} real", counted(count, &noun), if count == 1 { "not" } else { "none" })
        }
        _ if real == 0 => format!("{}: {complex}", counted(count, &noun)),
        _ => format!("{}: {real} real, {complex}", counted(count, &noun)),
    };
    Prose::default().words(sentence).then(&range(answer))
}

/// ` with A <= x <= B`, if there are ends.
pub(super) fn range(answer: &Answer) -> Prose {
    let Range { from, to } = answer.range.clone().unwrap_or_default();
    if from.is_none() && to.is_none() {
        return Prose::default();
    }
    let closed = |end: Option<Tree>| end.map_or(Bound::Unbounded, Bound::Included);
    Prose::from(" with ").math(Formula::within(Tree::name(&answer.unknown), (closed(from), closed(to))))
}

/// One row for each root, or for a pair with `±`. A long polynomial of a `root_of` is added to `parts`.
pub(super) fn root_rows(answer: &Answer, roots: &[Root], medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Row> {
    let (mut rows, mut shown, mut number) = (Vec::new(), vec![false; roots.len()], 0);
    let mut polynomials: Vec<(&Arc<Tree>, Tree)> = Vec::new();
    for (index, root) in roots.iter().enumerate() {
        if shown[index] {
            continue;
        }
        // Formulas in parameters have no conjugates, but the two of a `±` stand side by side.
        let next = Some(index + 1).filter(|&next| {
            root.digits.is_none() && roots.get(next).is_some_and(|other| other.multiplicity == root.multiplicity)
        });
        let partner = root.partner.or(next);
        let both = match (&root.exact, partner.map(|partner| &roots[partner].exact)) {
            (Exact::Formula(formula), Some(Exact::Formula(other))) => with_both_signs(formula, other),
            _ => None,
        };
        let exact = match (&root.exact, &both) {
            (Exact::Formula(_), Some(both)) => Some(both.clone()),
            (Exact::Formula(formula), None) => Some(formula.clone()),
            (Exact::RootOf(polynomial, k), _) if medium == Medium::Terminal => {
                if !polynomials.iter().any(|(known, _)| Arc::ptr_eq(known, polynomial)) {
                    polynomials.push((polynomial, shortened(polynomial, answer, parts)));
                }
                let written = polynomials.iter().find(|(known, _)| Arc::ptr_eq(known, polynomial));
                written.map(|(_, written)| Node::Call(Function::RootOf, vec![written.clone(), Tree::number(k)]).into())
            }
            _ => None,
        };
        let partner = partner.filter(|_| both.is_some() || exact.is_none() && root.digits.is_some());
        if let Some(partner) = partner {
            shown[partner] = true;
        }
        // A working numbers its roots in its own order.
        let numbered = medium == Medium::Page
            && roots.len() > 1
            && answer.steps.is_empty()
            && root.digits.is_some()
            && split_subscript(&answer.unknown).1.is_empty();
        let label = match partner {
            _ if !numbered => answer.unknown.clone(),
            Some(_) => format!("{}_{},{}", answer.unknown, number + 1, number + 2),
            None => format!("{}_{}", answer.unknown, number + 1),
        };
        number += 1 + usize::from(partner.is_some());
        let (multiplicity, remark) = (root.multiplicity, times(root.multiplicity));
        rows.push(Row {
            remark,
            multiplicity,
            ..number_row(Tree::name(&label), exact, root.digits.as_ref(), partner.is_some())
        });
    }
    rows
}

/// How often a solution counts, if more than once.
pub(super) fn times(multiplicity: usize) -> Option<String> {
    match multiplicity {
        1 => None,
        2 => Some("double".to_owned()),
        3 => Some("triple".to_owned()),
        times => Some(format!("{times} times")),
    }
}

/// `label = exact ≈ digits`, without digits that would only repeat the exact form.
pub(super) fn number_row(label: Tree, exact: Option<Tree>, digits: Option<&Digits>, both_signs: bool) -> Row {
    let is_plain = |exact: &Tree| {
        let mut plain = exact.binding() != crate::syntax::Binding::Fraction;
        exact.walk(&mut |part| {
            plain &= matches!(part.node, Node::Number(_) | Node::I | Node::Sum(_) | Node::Product(_));
            plain &= part.binding() != crate::syntax::Binding::Fraction;
            plain
        });
        plain
    };
    // Everyone knows the digits of a half, a quarter and a tenth.
    let is_familiar = |exact: &Tree| match &without_sign(exact).unwrap_or(exact).node {
        Node::Product(factors) => matches!(&factors[..], [(_, above), (_, Tree { node: Node::Number(below), .. })]
        if matches!(&above.node, Node::Number(above) if above.len() == 1) && ["2", "4", "10"].contains(&below.as_str())),
        _ => false,
    };
    let digits =
        digits.filter(|_| !exact.as_ref().is_some_and(|exact| is_plain(exact) || is_familiar(exact))).map(|digits| {
            let relation = if digits.re.is_exact() && digits.im.is_exact() { Relation::Equal } else { Relation::About };
            (relation, digits_tree(digits, both_signs))
        });
    let formula = Formula { first: label, rest: exact.map(|exact| (Relation::Equal, exact)).into_iter().collect() };
    Row { digits, ..formula.into() }
}

pub(in crate::render) fn digits_tree(digits: &Digits, both_signs: bool) -> Tree {
    let sign = |negative: bool| if negative { Sign::Minus } else { Sign::Plus };
    let real = (!digits.re.is_zero()).then(|| (sign(digits.re.is_negative()), Tree::number(digits.re.abs())));
    let imaginary = (!digits.im.is_zero()).then(|| {
        let size = Some(digits.im.abs().to_string()).filter(|size| size != "1").map(Tree::number);
        let term = Tree::fraction(size.into_iter().chain([Node::I.into()]).collect(), Vec::new());
        (if both_signs { Sign::PlusMinus } else { sign(digits.im.is_negative()) }, term)
    });
    Tree::sum(real.into_iter().chain(imaginary).collect())
}

/// The polynomial, or a new name for it.
pub(super) fn shortened(polynomial: &Tree, answer: &Answer, parts: &mut Vec<(String, Tree)>) -> Tree {
    if !is_long(polynomial) {
        return polynomial.clone();
    }
    let is_free = |name: &String| {
        *name != answer.unknown
            && !answer.input.contains(name)
            && !answer.assumed.to_string().contains(name)
            && parts.iter().all(|(taken, _)| taken != name)
    };
    let name = (1..).map(|number| format!("f{number}")).find(is_free).unwrap_or_default();
    parts.push((name.clone(), polynomial.clone()));
    Tree::name(&name)
}
