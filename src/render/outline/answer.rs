//! The outline of a whole answer.

use super::afterword::afterword;
use super::block::listed;
use super::block::{Block, Medium, Row, definitions, is_long};
use super::long_forms;
use super::problem::{headed, is_exercise};
use super::root_rows::{root_rows, summary};
use super::{abridged, conditions, findings, for_people, intervals, regions, setting, steps, system};
use crate::answer::{Answer, Body, Exact, Factor, Kind, Solvable, WrittenSet};
use crate::render::polynomials;
use crate::set::{Exclusion, Set, Solutions};
use crate::syntax::Function;
use crate::syntax::{Node, Note, Piece, Prose, Tree};
use std::collections::HashSet;

/// Intervals and points of a graph repeat their polynomials up to this many bytes in all.
const REPEATED_FOR_PEOPLE: usize = 100_000;

pub(in crate::render) fn outline(answer: &Answer, medium: Medium) -> Vec<Block> {
    let in_degrees = for_people::in_degrees(answer);
    let answer = in_degrees.as_ref().unwrap_or(answer);
    let reworded = for_people::reworded(answer);
    let answer = reworded.as_ref().unwrap_or(answer);
    let (shown, explanation) = long_forms::left_out(answer).unzip();
    let answer = shown.as_ref().unwrap_or(answer);
    let repeats = matches!(answer.kind(), Kind::Intervals | Kind::Analysis)
        || answer.plain().is_some_and(|case| case.ruled_out.len() > 1) && medium == Medium::Terminal;
    let renamed = repeats.then(|| polynomials::in_text(answer, REPEATED_FOR_PEOPLE).as_parts(answer)).flatten();
    let answer = renamed.as_ref().unwrap_or(answer);
    let mut shorter = answer.has_real_conditions().then(|| answer.clone());
    shorter.iter_mut().for_each(regions::drop_last_condition);
    let meaning = shorter.as_mut().and_then(abridged::abridge);
    let answer = shorter.as_ref().unwrap_or(answer);
    let (opening, closing) = setting::opening(answer, medium, !answer.steps.is_empty());
    let mut blocks = headed(answer, steps::with_numbered_givens(opening, &answer.steps), medium);
    if medium == Medium::Page && answer.number.is_none() && !blocks.is_empty() {
        blocks = vec![Block::Echo(blocks)];
    }
    let hides_range = !is_exercise(answer, medium) && answer.steps.iter().any(|step| step.heading.is_some());
    blocks.extend(setting::unsaid_range(answer).filter(|_| hides_range));
    let afterword = afterword(answer);
    let mut working = steps::working(&answer.steps);
    let is_answered = afterword.is_some();
    working.extend(afterword.into_iter().flatten());
    if answer.is_in_degrees {
        for_people::mark_angles(&mut working, answer);
    }
    blocks.extend(working);
    if !is_answered {
        let follows_board = answer.steps.last().is_some_and(|step| step.heading.is_some());
        if !answer.steps.is_empty() {
            blocks.push(Block::Gap);
        }
        if !answer.steps.is_empty() && !follows_board {
            blocks.push(Block::Section("Result".to_owned(), Vec::new()));
        }
        let mut result = result(answer, medium, closing, meaning);
        if answer.is_in_degrees {
            for_people::mark_angles(&mut result, answer);
        }
        blocks.extend(result);
    }
    blocks.extend(explanation.into_iter().flatten());
    if !answer.notes.is_empty() {
        blocks.push(Block::Gap);
    }
    blocks.extend(answer.notes.iter().map(|note| Block::Sentence(Prose::from("note: ").words(note.message()))));
    blocks
}

/// Whether the answer would mislead without this note. The other notes are kept off a printed page.
pub(in crate::render) fn limits_the_answer(note: &Note, answer: &Answer) -> bool {
    ["unsettled", "probable", "not-fully-factored"].contains(&note.code())
        || note.code() == "listed-range" && answer.is_system()
}

/// `setting` and `meaning` are said after the named parts.
pub(super) fn result(answer: &Answer, medium: Medium, setting: Option<Block>, meaning: Option<Prose>) -> Vec<Block> {
    let (mut blocks, mut parts) = (Vec::new(), answer.parts.clone());
    if let Some((label, polynomial)) = &answer.polynomial {
        blocks.push(Block::Sentence(Prose::from(*label).words(": ").math(polynomial.clone())));
    }
    let concluded = answer.conclusion.as_ref().zip(answer.plain().and_then(|case| case.set.tuples()));
    match &answer.body {
        _ if concluded.is_some() => blocks.extend(
            concluded
                .into_iter()
                .flat_map(|(found, places)| super::conclusions::conclusion(answer, found, places, medium, &mut parts)),
        ),
        Body::Value => blocks.extend(findings::value(answer)),
        _ if answer.value.is_some() => blocks.extend(findings::value(answer)),
        Body::Solutions(Solutions::Plain(case)) => blocks.extend(plain(answer, &case.set, medium, &mut parts)),
        Body::Solutions(Solutions::Cases(cases)) => blocks.extend(conditions::cases(answer, cases, medium)),
        Body::Solutions(Solutions::Regions(all)) => blocks.extend(regions::regions(answer, all, medium, &mut parts)),
        Body::Factors(content) => blocks.extend(findings::factored(answer, content)),
        Body::Expression(..) if answer.polynomial.is_some() => {}
        Body::Expression(result, nonzero) => blocks.extend(findings::expression(answer, result, nonzero)),
        Body::Check(check) => blocks.extend(super::check::check(check, medium)),
        Body::Sturm(sturm) => blocks.push(findings::sturm(answer, sturm)),
        Body::Analysis(analysis) => blocks.extend(findings::analysis(answer, analysis)),
    }
    let excluded = excluded(answer, medium, &mut parts);
    let polynomials =
        answer.polynomials.iter().filter(|(name, _)| medium == Medium::Terminal || mentions(&blocks, &parts, name));
    parts.splice(..0, polynomials.map(|(name, tree)| (name.clone(), Tree::clone(tree))).collect::<Vec<_>>());
    if !parts.is_empty() {
        blocks.push(Block::Where(definitions(&parts)));
    }
    blocks.extend(setting);
    blocks.extend(meaning.into_iter().flat_map(|meaning| [Block::Gap, Block::Sentence(meaning)]));
    blocks.extend(excluded);
    blocks.extend(verdicts(answer, medium).into_iter().flat_map(|verdict| [Block::Gap, Block::Sentence(verdict)]));
    blocks
}

/// A sentence for each polynomial without a formula. Those of a system that are not shown share one, if they are alike.
fn verdicts(answer: &Answer, medium: Medium) -> Vec<Prose> {
    let (factors, mut sentences) = (answer.factors(), Vec::new());
    let mut unsaid: HashSet<usize> = answer.members().filter_map(|root| root.factor).collect();
    let is_hidden = |factor: &Factor| long_forms::is_too_long(&factor.tree) && answer.steps.is_empty();
    for (index, factor) in factors.iter().enumerate().filter(|(_, factor)| factor.reason.is_some()) {
        if !unsaid.contains(&index) {
            continue;
        } else if !is_hidden(factor) {
            sentences.extend(verdict(
                factor,
                &name_of(answer, index, medium),
                factors.len() == 1 && !answer.is_system(),
            ));
            continue;
        }
        let is_alike = |other: &Factor| {
            other.solvable == factor.solvable
                && other.coefficients.degree() == factor.coefficients.degree()
                && is_hidden(other)
        };
        let alike: HashSet<usize> =
            unsaid.extract_if(|&other| answer.is_system() && is_alike(&factors[other])).collect();
        let has_one = |unknown: &&String| {
            let mut values = answer.members().zip(answer.unknowns.iter().cycle());
            values.any(|(root, name)| name == *unknown && root.factor.is_some_and(|index| alike.contains(&index)))
        };
        let unknowns: Vec<&String> = answer.unknowns.iter().filter(has_one).collect();
        let name = if unknowns.len() > 1 {
            let each = Prose::default()
                .words(format!("the polynomial of degree {} for each of ", factor.coefficients.degree()));
            each.then(&listed(unknowns.into_iter().map(|unknown| Tree::name(unknown).into())))
        } else {
            name_of(answer, index, medium)
        };
        sentences.push(short_verdict(factor, &name));
    }
    sentences
}

/// The solutions of a problem without parameters. Long polynomials of a `root_of` are added to `parts`.
pub(super) fn plain(answer: &Answer, set: &WrittenSet, medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Block> {
    match set {
        // Only a number can divide a number, so there are no roots to speak of.
        Set::Points(_) if answer.understood.len() == 2 && answer.understood.iter().all(is_number) => Vec::new(),
        Set::Points(roots) => {
            let mut blocks = Vec::new();
            if medium == Medium::Terminal || roots.is_empty() || answer.range.is_some() {
                blocks.push(Block::Sentence(summary(answer)));
            }
            if !roots.is_empty() {
                blocks.extend([Block::Gap, Block::Rows(root_rows(answer, roots, medium, parts))]);
            }
            blocks
        }
        Set::Intervals(_) => intervals::intervals(answer),
        Set::AllExcept => vec![Block::Sentence(every_value(answer))],
        Set::Periodic(periodic) => super::periodic::periodic(answer, periodic, medium, parts),
        Set::Tuples(all) => system::solutions(answer, all, medium, parts),
        Set::Count(count) => vec![findings::count(answer, *count)],
        Set::Undecided => vec![conditions::undecided(answer)],
    }
}

/// Whether a formula in the blocks or the parts has this name in it.
fn mentions(blocks: &[Block], parts: &[(String, Tree)], name: &str) -> bool {
    let has = |tree: &Tree| tree.contains(|node| matches!(node, Node::Name(used) if used == name));
    let in_prose =
        |prose: &Prose| prose.0.iter().any(|piece| matches!(piece, Piece::Math(formula) if formula.sides().any(has)));
    parts.iter().any(|(_, part)| has(part))
        || blocks.iter().any(|block| match block {
            Block::Sentence(prose) => in_prose(prose),
            Block::Rows(rows) | Block::Where(rows) => rows.iter().any(|row| row.formula.sides().any(has)),
            Block::Tuples(rows) => rows.iter().any(|row| row.sides().flatten().any(has)),
            Block::Cases(cases) => cases.iter().any(|(_, body)| mentions(body, &[], name)),
            Block::Section(_, body) | Block::Echo(body) => mentions(body, &[], name),
            Block::Display(..)
            | Block::Statements(..)
            | Block::Joined(..)
            | Block::Table(_)
            | Block::Stages(_)
            | Block::Problem { .. }
            | Block::Union(_)
            | Block::RoomToWrite
            | Block::Gap => false,
        })
}

fn is_number(statement: &crate::syntax::Statement) -> bool {
    !statement.formula.first.contains(|node| matches!(node, Node::Name(_)))
}

fn every_value(answer: &Answer) -> Prose {
    let real = if answer.range.is_some() { "every real " } else { "every " };
    let sentence = Prose::from(real).math(Tree::name(&answer.unknown)).then(&super::root_rows::range(answer));
    sentence.words(if answer.excluded().next().is_none() { " is a solution" } else { " is a solution, except:" })
}

pub(super) fn excluded(answer: &Answer, medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Block> {
    let (mut rows, mut unlisted) = (Vec::new(), 0);
    for (root, reason) in answer.plain().into_iter().flat_map(|case| &case.ruled_out) {
        let remark = match reason {
            Exclusion::Pole if answer.kind() != Kind::All => continue,
            Exclusion::Pole | Exclusion::ZeroDenominator => "a denominator is 0",
            Exclusion::NegativeRadicand => "a radicand is negative",
            Exclusion::NotPositive => "a logarithm or a power is not defined",
            Exclusion::NoAngle => "an arc sine or cosine is not defined",
            Exclusion::FalseRoot => "a false root",
        };
        let is_open = |node: &Node| matches!(node, Node::Call(Function::RootOf, _));
        if answer.kind() != Kind::All
            && !matches!(&root.exact, Exact::Formula(tree) if !tree.contains(is_open))
            && answer.factors.is_some()
        {
            unlisted += 1;
            continue;
        }
        let single = root_rows(answer, std::slice::from_ref(root), medium, parts);
        rows.extend(single.into_iter().map(|row| Row { remark: Some(remark.to_owned()), ..row }));
    }
    let count = format!("{} without a short form", super::root_rows::counted(unlisted, "false root"));
    let sentence = |text: String| Block::Sentence(Prose::default().words(text));
    let heading = match answer.kind() {
        _ if rows.is_empty() && unlisted == 0 => return Vec::new(),
        _ if rows.is_empty() => return vec![Block::Gap, sentence(format!("Ruled out: {count}."))],
        Kind::All => return vec![Block::Gap, Block::Rows(rows)],
        // They repeat with the input, whose period may be a multiple of that of its solutions.
        Kind::Periodic => "Ruled out, with their repetitions:",
        _ => "Ruled out:",
    };
    let others = (unlisted > 0).then(|| sentence(format!("and {count}.")));
    [Block::Gap, Block::Sentence(heading.into()), Block::Rows(rows)].into_iter().chain(others).collect()
}

/// What a sentence calls one of the factors.
fn name_of(answer: &Answer, index: usize, medium: Medium) -> Prose {
    let factor = &answer.factors()[index];
    if let Some(name) = answer.name_of(&factor.tree).filter(|_| medium == Medium::Terminal) {
        return Prose::default().math(Tree::name(name));
    }
    if !is_long(&factor.tree) {
        return Prose::default().math(Tree::clone(&factor.tree));
    }
    let name = Prose::default().words(format!("the polynomial of degree {}", factor.coefficients.degree()));
    match answer.members().zip(answer.unknowns.iter().cycle()).find(|(root, _)| root.factor == Some(index)) {
        Some((_, unknown)) => name.words(" for ").math(Tree::name(unknown)),
        None => name,
    }
}

fn verdict(factor: &Factor, name: &Prose, is_only: bool) -> Option<Prose> {
    let reason = factor.reason.as_ref()?;
    let opening = match (factor.solvable, is_only) {
        (Some(Solvable::No), true) => Prose::from("These cannot be written in radicals (proved): ").then(name),
        (Some(Solvable::No), false) => {
            Prose::from("The roots of ").then(name).words(" cannot be written in radicals (proved): it")
        }
        (Some(Solvable::Yes), _) => {
            Prose::from("A form in radicals exists for the roots of ").then(name).words(", but is not shown: it")
        }
        _ => Prose::from("No form in radicals was found for the roots of ")
            .then(name)
            .words(", though one may exist: it"),
    };
    Some(opening.words(" is irreducible, and ").then(reason))
}

/// The verdict without its proof, which the working has.
fn short_verdict(factor: &Factor, name: &Prose) -> Prose {
    match factor.solvable {
        Some(Solvable::No) => Prose::from("There is no form in radicals (proved): ")
            .then(name)
            .words(" has a Galois group that is not solvable."),
        Some(Solvable::Yes) => {
            Prose::from("A form in radicals exists for the roots of ").then(name).words(", but is not shown.")
        }
        _ => Prose::from("No form in radicals was found for the roots of ").then(name).words(", though one may exist."),
    }
}
