//! The outline of what `factor`, `simplify`, `count`, `sturm` and `analyze` find.

use super::block::{Block, Row, listed};
use super::real_conditions::stability;
use super::root_rows::{counted, number_row, range};
use crate::answer::Numbers;
use crate::answer::{Analysis, Answer, Factor, Point, Root, Sturm, product};
use crate::syntax::{Formula, Node, Prose, Relation, Sign, Tree};
use rug::Rational;

fn sentence(text: impl Into<String>) -> Block {
    Block::Sentence(Prose::default().words(text))
}

pub(super) fn factored(answer: &Answer, content: &Rational) -> Vec<Block> {
    let product = product(content, answer.factors());
    let field = if answer.modulus().is_some() { "the residues" } else { answer.field.unwrap_or_default() };
    let count = match answer.factors() {
        [] if answer.field.is_none() => "no prime factor".to_owned(),
        [] => "a number, with no factor in the unknown".to_owned(),
        factors if answer.notes.iter().any(|note| note.code() == "not-fully-factored") => {
            counted(factors.len(), "factor")
        }
        [only] if answer.field.is_none() && only.multiplicity == 1 => "a prime".to_owned(),
        factors if answer.field.is_none() => counted(factors.len(), "prime factor"),
        [only] if only.multiplicity == 1 => format!("irreducible over {field}"),
        factors => format!("{} over {field}", counted(factors.len(), "irreducible factor")),
    };
    vec![sentence(count), Block::Gap, Block::Display(product.into(), String::new())]
}

/// An inequality has no roots.
pub(super) fn what_is_counted(answer: &Answer) -> &'static str {
    let mut links = answer
        .understood
        .iter()
        .flat_map(|statement| statement.formulas())
        .flat_map(|formula| &formula.rest)
        .peekable();
    let is_inequality = links.peek().is_some() && links.all(|(relation, _)| *relation != Relation::Equal);
    if is_inequality { "solution" } else { "root" }
}

pub(super) fn count(answer: &Answer, count: Option<usize>) -> Block {
    let text = match (count, what_is_counted(answer)) {
        (None, _) if answer.is_in_integers() => "infinitely many integer solutions".to_owned(),
        (Some(count), _) if answer.numbers != Numbers::Continuum => {
            counted(count, &format!("{}solution", super::root_rows::adjective(answer)))
        }
        (None, noun) => format!("infinitely many real {noun}s"),
        (Some(count), "solution") => counted(count, "real solution"),
        (Some(count), _) => counted(count, "distinct real root"),
    };
    Block::Sentence(Prose::default().words(text).then(&range(answer)))
}

pub(super) fn sturm(answer: &Answer, sturm: &Sturm) -> Block {
    match usize::try_from(sturm.count) {
        Ok(roots) if !sturm.of_a_pair => count(answer, Some(roots)),
        _ => {
            Block::Sentence(Prose::from("characteristic number ").math(Tree::number(sturm.count)).then(&range(answer)))
        }
    }
}

pub(super) fn analysis(answer: &Answer, analysis: &Analysis) -> Vec<Block> {
    let numerator =
        analysis.numerator.iter().map(|tree| Prose::from("of the numerator, ").math(tree.clone()).words(": "));
    let heading =
        numerator.fold(Prose::default(), |start, part| start.then(&part)).words(format!("degree {}", analysis.degree));
    let mut blocks = vec![Block::Sentence(heading), Block::Gap];
    blocks.extend((analysis.degree > 0).then(|| {
        Block::Sentence(
            Prose::from("The discriminant is ").math(analysis.discriminant.clone()).words(". ").then(&analysis.meaning),
        )
    }));
    if let Some((real, others)) = analysis.root_counts {
        blocks.push(sentence(format!(
            "It has {} and {}.",
            counted(real, "distinct real root"),
            counted(others / 2, "complex pair")
        )));
    }
    blocks.extend(
        analysis
            .bound
            .clone()
            .map(|bound| Block::Sentence(Prose::from("Every root is less than ").math(bound).words(" in modulus."))),
    );
    blocks.extend(answer.factors().iter().filter_map(|factor| galois_group(factor, answer.factors().len() == 1)));
    blocks.extend(analysis.stable.iter().map(stability).map(Block::Sentence));
    blocks.extend(analysis.remarks.iter().cloned().map(Block::Sentence));
    for (points, noun) in [(&analysis.stationary, "stationary point"), (&analysis.inflection, "inflection point")] {
        // With letters, points are sought up to degree 3, and a range may or may not hold them.
        let (has_variables, has_ends) = (analysis.root_counts.is_none(), !range(answer).0.is_empty());
        if has_variables && points.is_empty() && (!has_ends || analysis.degree > 3) {
            continue;
        }
        let is_formula = |point: &Point| {
            point.location.tree().is_some_and(|tree| tree.contains(|node| matches!(node, Node::Name(_))))
        };
        let bound = if has_variables && has_ends && points.iter().any(is_formula) { "at most " } else { "" };
        let heading = format!("{bound}{}", counted(points.len(), noun));
        blocks.extend([Block::Gap, Block::Sentence(Prose::default().words(heading).then(&range(answer)))]);
        if !points.is_empty() {
            blocks.push(Block::Rows(points.iter().flat_map(|point| point_rows(answer, point)).collect()));
        }
    }
    blocks
}

fn galois_group(factor: &Factor, is_only: bool) -> Option<Block> {
    let (name, order) = factor.galois_group().filter(|_| factor.coefficients.degree() > 1)?;
    let subject = if is_only && factor.multiplicity == 1 {
        Prose::from("It is irreducible, and its Galois group is ")
    } else {
        Prose::from("The Galois group of its factor ").math(Tree::clone(&factor.tree)).words(" is ")
    };
    let is_symbol = name.get(1..).is_some_and(|number| number.parse::<usize>().is_ok());
    let label = factor.galois_label().filter(|&label| label != name && factor.coefficients.degree() > 5);
    let name = if is_symbol { Prose::default().math(Tree::name(name)) } else { Prose::from(name) };
    let name = label.into_iter().fold(name, |name, label| name.words(format!(" ({label})")));
    let order = if order.len() <= 30 { Prose::from(", of order ").math(Tree::number(order)) } else { Prose::default() };
    Some(Block::Sentence(subject.then(&name).then(&order).words(".")))
}

fn point_rows(answer: &Answer, point: &Point) -> [Row; 2] {
    let unknown = Tree::name(&answer.unknown);
    let row = |label: Tree, root: &Root| {
        number_row(label, root.tree().map(|tree| tree.into_owned()), root.digits.as_ref(), false)
    };
    let remark = (point.kind != crate::answer::PointKind::Inflection).then(|| point.kind.name().to_owned());
    [
        Row { remark, ..row(unknown.clone(), &point.location) },
        row(Node::Apply("f".into(), Box::new(unknown)).into(), &point.value),
    ]
}

/// `input = simplified ≈ digits`.
pub(super) fn value(answer: &Answer) -> Option<Block> {
    let value = answer.value()?;
    // A guess is not equal to the digits that it was made from.
    let input = answer.understood.first().filter(|_| answer.polynomial.is_none());
    let row = number_row(
        input.map_or_else(|| Tree::name(&answer.unknown), |input| input.formula.first.clone()),
        value.tree().map(|tree| tree.into_owned()),
        value.digits.as_ref(),
        false,
    );
    Some(Block::Rows(vec![row]))
}

/// `input = result`, and where that holds.
pub(super) fn expression(answer: &Answer, result: &Tree, nonzero: &[Tree]) -> Vec<Block> {
    let shown = answer
        .understood
        .first()
        .map_or(result.clone().into(), |input| input.formula.first.clone().equals(result.clone()));
    [Block::Rows(vec![shown.into()])].into_iter().chain(where_it_holds(nonzero)).collect()
}

pub(super) fn where_it_holds(nonzero: &[Tree]) -> Option<Block> {
    (!nonzero.is_empty()).then(|| Block::Sentence(Prose::from("for ").then(&listed(nonzero.iter().map(not_zero)))))
}

/// `x + 3 ≠ 0` reads better as `x ≠ -3`.
pub(super) fn not_zero(factor: &Tree) -> Formula {
    for_a_variable(factor, Relation::NotEqual)
        .unwrap_or_else(|| Formula::from(factor.clone()).then(Relation::NotEqual, Tree::number(0)))
}

/// The comparison with 0 of a letter plus one term, with that term on the right.
pub(super) fn for_a_variable(factor: &Tree, relation: Relation) -> Option<Formula> {
    if let Node::Sum(terms) = &factor.node
        && let [(Sign::Plus, variable), (sign, other)] = &terms[..]
        && matches!(variable.node, Node::Name(_))
    {
        let opposite = if *sign == Sign::Minus { Sign::Plus } else { Sign::Minus };
        return Some(Formula::from(variable.clone()).then(relation, Tree::sum(vec![(opposite, other.clone())])));
    }
    None
}
