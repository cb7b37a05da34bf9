//! The outline of a system's answer: its count, its points and its families.

use super::block::{Block, Medium, all_zero, definitions, listed};
use super::both_signs::{in_pairs, joined};
use super::findings::{for_a_variable, not_zero};
use super::points::Points;
use super::real_conditions::with_digits;
use super::repetitions::{any_integers, with_multiples};
use super::root_rows::counted;
use crate::answer::Recurrence;
use crate::answer::{Answer, Condition, Family, Kind, Tuples};
use crate::render::multiples::counts_of_periods;
use crate::syntax::{Formula, Node, Prose, Relation, Sign, Tree};

/// A family that is longer than this, in characters, stands a value a line.
const SHORT_FAMILY: usize = 76;
/// On a page, the fractions of a sentence are set small.
const SHORT_FAMILY_ON_PAGE: usize = 48;

/// `k = -1, a = b = 0, c ≠ 2`.
pub(super) fn conditions(zero: &[Tree], nonzero: &[Tree]) -> Vec<Formula> {
    let (mut solved, mut others) = (Vec::new(), Vec::new());
    for tree in zero {
        match for_a_variable(tree, Relation::Equal) {
            Some(formula) => solved.push(formula),
            None => others.push(tree.clone()),
        }
    }
    solved.into_iter().chain(all_zero(&others)).chain(nonzero.iter().map(not_zero)).collect()
}

/// Says which letters are the unknowns, where the solutions alone would not show it.
pub(super) fn unknowns(answer: &Answer) -> Option<Prose> {
    let eliminated = match &answer.eliminated[..] {
        [] if !matches!(answer.kind(), Kind::Cases | Kind::Regions) => return None,
        [] => Prose::default(),
        some => Prose::from(", with ").then(&names(some)).words(" eliminated"),
    };
    let opening = match (answer.written_regions(), answer.is_real()) {
        ([], _) => "solved for ",
        (_, true) => "solved for real ",
        (_, false) => "solved, with real parameters, for complex ",
    };
    Some(Prose::from(opening).then(&names(answer.unknowns())).then(&eliminated))
}

fn names(names: &[String]) -> Prose {
    listed(names.iter().map(|name| Tree::name(name).into()))
}

/// Long polynomials of a `root_of` are added to `parts`.
pub(super) fn solutions(answer: &Answer, all: &Tuples, medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Block> {
    let mut blocks = vec![Block::Sentence(
        Prose::default().words(super::root_rows::picked(answer).map_or_else(|| summary(answer, all), str::to_owned)),
    )];
    let members = members(answer, all, medium, parts);
    blocks.extend((!members.is_empty()).then_some(Block::Gap).into_iter().chain(members));
    blocks
}

fn summary(answer: &Answer, all: &Tuples) -> String {
    let (count, real) = (all.points.len(), all.points.iter().filter(|point| point.is_real() == Some(true)).count());
    let noun = &format!("{}solution", super::root_rows::adjective(answer));
    if answer.has_unsettled_places && all.is_finite() {
        return if count == 0 { format!("no {noun} was found") } else { format!("at least {}", counted(count, noun)) };
    } else if all.families.is_empty() && !all.is_finite() {
        return format!("infinitely many {noun}s");
    } else if answer.notes.iter().any(|note| note.code() == "listed-range") {
        return format!("{} in the range that was searched", counted(count, noun));
    } else if !all.families.is_empty() {
        let families = match all.families.len() {
            _ if count == 0 && all.families.iter().all(|family| family.recurrence.is_some()) => {
                return format!("infinitely many {noun}s");
            }
            1 if count == 0 => return format!("infinitely many {noun}s"),
            1 => "1 family".to_owned(),
            several => format!("{several} families"),
        };
        let points = if count == 0 { String::new() } else { format!(" and {}", counted(count, "further point")) };
        return format!("infinitely many {noun}s: {families}{points}");
    }
    let are_repeated = count > 1 && all.points.iter().any(|point| point.multiplicity > Some(1));
    let total = counted(count, &format!("{}{noun}", if are_repeated { "distinct " } else { "" }));
    match (count, real) {
        _ if answer.range.is_some() => total,
        (0, _) | (1, 1) => total,
        (1, _) => format!("{total}, not real"),
        (2, 2) => format!("{total}, both real"),
        (2, 0) => format!("{total}, neither real"),
        (_, 0) => format!("{total}, none real"),
        _ if real == count => format!("{total}, all real"),
        _ => format!("{total}: {real} real, {} complex", count - real),
    }
}

/// The isolated points and then the families, with titles where one of several takes more than a line.
pub(super) fn members(answer: &Answer, all: &Tuples, medium: Medium, parts: &mut Vec<(String, Tree)>) -> Vec<Block> {
    let counts = counts_of_periods(answer, all);
    let points = (!all.points.is_empty()).then(|| Points { answer, medium, parts }.block(&all.points, &counts));
    let repeated = |family: &Family| {
        let value = |(name, value): &(String, Tree)| {
            (name.clone(), with_multiples(value.clone(), name, &family.periods, &counts))
        };
        Family { values: family.values.iter().map(value).collect(), ..family.clone() }
    };
    let (sequences, families): (Vec<Family>, Vec<Family>) =
        all.families.iter().map(repeated).partition(|family| family.recurrence.is_some());
    let sequences: Vec<&Recurrence> = sequences.iter().filter_map(|family| family.recurrence.as_ref()).collect();
    let families = in_pairs(&families, with_both_signs);
    let families = families
        .iter()
        .map(|entry| family(entry, answer.is_in_integers(), medium))
        .chain(super::sequences::sequences(answer, &sequences))
        .collect();
    let multiples = (!counts.is_empty()).then(|| Block::Sentence(Prose::from("for any ").then(&any_integers(&counts))));
    with_titles(points, families).into_iter().chain(multiples).collect()
}

fn with_titles(points: Option<Block>, families: Vec<Vec<Block>>) -> Vec<Block> {
    let are_short = families.iter().all(|blocks| blocks.len() == 1) && !matches!(points, Some(Block::Rows(_)));
    if are_short || families.len() + usize::from(points.is_some()) == 1 {
        return points.into_iter().chain(families.into_iter().flatten()).collect();
    }
    let count = families.len();
    let title = |index: usize| if count == 1 { "family:".to_owned() } else { format!("family {}:", index + 1) };
    let points = points.map(|block| Block::Section("points:".to_owned(), vec![block]));
    points
        .into_iter()
        .chain(families.into_iter().enumerate().map(|(index, body)| Block::Section(title(index), body)))
        .collect()
}

/// Two real families as one, if they differ in one sign of one value.
fn with_both_signs(a: &Family, b: &Family) -> Option<Family> {
    if a.free != b.free || a.condition()? != b.condition()? || !a.parts().eq(b.parts()) {
        return None;
    }
    let mut differing = a.values().zip(b.values()).enumerate().filter(|(_, (ours, theirs))| ours != theirs);
    let (index, _) = differing.next().filter(|_| differing.next().is_none())?;
    let mut both = a.clone();
    both.values[index].1 = joined(&a.values[index].1, &b.values[index].1)?;
    Some(both)
}

/// `x = 1/y, z = 0, for any y ≠ 0`.
fn family(family: &Family, is_whole: bool, medium: Medium) -> Vec<Block> {
    let room = if medium == Medium::Page { SHORT_FAMILY_ON_PAGE } else { SHORT_FAMILY };
    let values = definitions(&family.values);
    if let (Some(bounds), []) = (&family.condition, &family.free[..]) {
        let parts = (!family.parts.is_empty()).then(|| Block::Where(definitions(&family.parts)));
        return [Block::Rows(values), Block::Sentence(Prose::from("as far as ").then(&with_digits(bounds)))]
            .into_iter()
            .chain(parts)
            .collect();
    }
    let choice = match &family.condition {
        Some(condition) if is_whole => integer_choice(family, condition),
        Some(condition) => real_choice(family, condition),
        None => Prose::from(if values.is_empty() { "" } else { "any " }).then(&choice(family)),
    };
    let line = if values.is_empty() {
        Prose::from("every ").then(&choice)
    } else {
        listed(values.iter().map(|row| row.formula.clone())).words(", for ").then(&choice)
    };
    let mut blocks = if values.is_empty() || line.to_string().chars().count() <= room {
        vec![Block::Sentence(line)]
    } else {
        vec![Block::Rows(values), Block::Sentence(Prose::from("for ").then(&choice))]
    };
    if !family.parts.is_empty() {
        blocks.push(Block::Where(definitions(&family.parts)));
    }
    blocks
}

/// What follows `for`: `-1 <= y <= 1`, or `any real y`. Without values it follows `every`: `(x, y) with x < y`.
fn real_choice(family: &Family, condition: &Condition) -> Prose {
    let is_always = condition.exact.as_truth() == Some(true);
    let is_range_of = |free: &String| {
        let has_it = |formula: &&Formula| formula.sides().any(|side| side.to_string() == *free);
        !is_always && condition.exact.leaves().iter().all(has_it)
    };
    let real = Prose::from(if is_always { "real " } else { "" });
    let chosen = match (&family.free[..], family.values.is_empty()) {
        ([free], false) if is_range_of(free) => return with_digits(condition),
        (free, false) => Prose::from("any real ").then(&names(free)),
        (free @ [_], true) => real.then(&names(free)),
        (free, true) => real.words("(").then(&names(free)).words(")"),
    };
    if is_always { chosen } else { chosen.words(" with ").then(&with_digits(condition)) }
}

/// As [`real_choice`]: `any integer k with k >= 0`.
fn integer_choice(family: &Family, condition: &Condition) -> Prose {
    let chosen = match (&family.free[..], family.values.is_empty()) {
        (free @ [_], false) => Prose::from("any integer ").then(&names(free)),
        (free, false) => Prose::from("any integers ").then(&names(free)),
        (free @ [_], true) => Prose::from("integer ").then(&names(free)),
        (free, true) => Prose::from("integer point (").then(&names(free)).words(")"),
    };
    if condition.exact.as_truth() == Some(true) { chosen } else { chosen.words(" with ").then(&with_digits(condition)) }
}

/// `y^2 = x^3 + x^2`: the equation with no minus sign, and its shorter side first unless that is a number.
fn balanced(zero: &Tree) -> Formula {
    let terms = crate::render::multiples::terms(zero);
    let side = |sign: Sign| {
        Tree::sum(terms.iter().filter(|(own, _)| *own == sign).map(|(_, term)| (Sign::Plus, term.clone())).collect())
    };
    let mut sides = [side(Sign::Plus), side(Sign::Minus)];
    sides.sort_by_key(|side| (matches!(side.node, Node::Number(_)), side.complexity().weight));
    let [first, second] = sides;
    first.equals(second)
}

/// `y ≠ 0`, or `y, z with y*z - 1 ≠ 0`.
fn choice(family: &Family) -> Prose {
    let conditions = match &family.zero[..] {
        [equation] if family.values.is_empty() => {
            [balanced(equation)].into_iter().chain(conditions(&[], &family.nonzero)).collect()
        }
        zero => conditions(zero, &family.nonzero),
    };
    match (&family.free[..], &conditions[..]) {
        (free, []) => names(free),
        ([free], [only]) if family.zero.is_empty() && only.first.to_string() == *free => listed(conditions),
        (free, _) => names(free).words(" with ").then(&listed(conditions)),
    }
}
