//! The outline of solutions that repeat.

use super::block::{Block, Medium, Row};
use super::both_signs::{in_pairs, joined};
use super::root_rows::{number_row, root_rows};
use crate::answer::{Answer, Root, WrittenPeriodic};
use crate::render::multiples::{free_variable, repeated, terms};
use crate::set::{Chart, Interval, Set, end_of};
use crate::syntax::{Formula, Prose, Relation, Sign, Tree};

/// The forms in which a number is shown.
#[derive(Clone)]
struct Shown {
    exact: Option<Tree>,
    /// Left out where they would only repeat the exact form.
    digits: Option<(Relation, Tree)>,
    has_variables: bool,
}

impl Shown {
    fn of(root: &Root) -> Self {
        let exact = root.tree().map(|tree| tree.into_owned());
        let digits = number_row(Tree::number(0), exact.clone(), root.digits.as_ref(), false).digits;
        Self { exact, digits, has_variables: root.digits.is_none() }
    }

    fn as_digits(&self) -> Option<&Tree> {
        self.digits.as_ref().map(|(_, tree)| tree).or(self.exact.as_ref()).filter(|_| !self.has_variables)
    }

    /// Joins two solutions with `±`, if the other is the period less this one, or differs from it in one sign.
    fn with_opposite(&self, other: &Self, period: &Self) -> Option<Self> {
        let (our_tree, theirs) = (self.exact.as_ref()?, other.exact.as_ref()?);
        let [ours, whole] = [our_tree, period.exact.as_ref()?].map(|tree| match &terms(tree)[..] {
            [(Sign::Plus, only)] => Some(only.to_string()),
            _ => None,
        });
        let theirs_terms = terms(theirs);
        let has = |sign: Sign, text: &Option<String>| {
            theirs_terms.iter().any(|(term_sign, term)| *term_sign == sign && Some(term.to_string()) == *text)
        };
        if theirs_terms.len() != 2 || !has(Sign::Minus, &ours) || !has(Sign::Plus, &whole) {
            let both = (self.has_variables && other.has_variables).then(|| joined(our_tree, theirs))??;
            return Some(Self { exact: Some(both), ..self.clone() });
        }
        let both = |tree: &Tree| Tree::sum(vec![(Sign::PlusMinus, tree.clone())]);
        // A region's root may be negative, and its digits then have a sign of their own.
        let size = |tree: &Tree| terms(tree).pop().map_or(tree.clone(), |(_, size)| size);
        let digits = self.digits.as_ref().map(|(relation, tree)| (*relation, both(&size(tree))));
        Some(Self { exact: Some(both(our_tree)), digits, has_variables: self.has_variables })
    }
}

/// What is added to each number.
struct Repetition {
    unknown: Tree,
    period: Shown,
    count: Tree,
}

impl Repetition {
    fn new(answer: &Answer, period: &Root) -> Self {
        Self {
            unknown: Tree::name(&answer.unknown),
            period: Shown::of(period),
            count: Tree::name(&free_variable(answer)),
        }
    }

    fn of(&self, number: &Shown) -> Shown {
        let sum = |pair: Option<(&Tree, &Tree)>| pair.map(|(start, period)| repeated(start, period, &self.count));
        let relations = [number, &self.period].into_iter().filter_map(|shown| Some(shown.digits.as_ref()?.0));
        let relation = relations.reduce(|first, second| if first == Relation::About { first } else { second });
        Shown {
            exact: sum(number.exact.as_ref().zip(self.period.exact.as_ref())),
            digits: relation.zip(sum(number.as_digits().zip(self.period.as_digits()))),
            has_variables: number.has_variables || self.period.has_variables,
        }
    }

    fn rows<'a>(&self, roots: impl IntoIterator<Item = &'a Root>, relation: Relation) -> Block {
        let all: Vec<Shown> = roots.into_iter().map(Shown::of).collect();
        let row = |number: &Shown| {
            let Shown { exact, digits, .. } = self.of(number);
            // `x ≈ 1.57` could not say that this is no solution.
            let (exact, digits) = match exact {
                None if relation != Relation::Equal => (digits.map(|(_, tree)| tree), None),
                _ => (exact, digits),
            };
            let rest = exact.map(|exact| (relation, exact)).into_iter().collect();
            Row { digits, ..Formula { first: self.unknown.clone(), rest }.into() }
        };
        Block::Rows(in_pairs(&all, |a, b| a.with_opposite(b, &self.period)).iter().map(row).collect())
    }

    /// The lines of an interval. Its digits are given for the first period only, since all would not fit a line.
    fn interval(&self, (from, to): Interval<&Root>, with_digits: bool) -> Vec<Block> {
        let (Some(first), Some(last)) = (end_of(from), end_of(to)) else { return Vec::new() };
        if std::ptr::eq(first, last) {
            return vec![self.rows([first], Relation::Equal)];
        }
        let written = |[low, high]: [Option<&Tree>; 2]| {
            let (low, high) = low.zip(high)?;
            Some(Formula::within(self.unknown.clone(), (from.map(|_| low.clone()), to.map(|_| high.clone()))))
        };
        let ends = [first, last].map(Shown::of);
        let all = ends.each_ref().map(|end| self.of(end));
        let whole = written(all.each_ref().map(|end| end.exact.as_ref().or(end.as_digits())));
        let digits = written(ends.each_ref().map(Shown::as_digits));
        let remark = digits.filter(|_| with_digits && ends.iter().any(|end| end.digits.is_some())).map(|digits| {
            let first = self.count.clone().equals(Tree::number(0));
            Prose::from("  (in digits, for ").math(first).words(": ").math(digits).words(")")
        });
        whole.map(|whole| Prose::default().math(whole)).into_iter().chain(remark).map(Block::Sentence).collect()
    }
}

/// The single points of one period that are no solutions, if all others are.
fn gaps(periodic: &WrittenPeriodic) -> Option<Vec<&Root>> {
    // The last cut is the period.
    let Set::Intervals(Chart { cuts, .. }) = &periodic.within else { return None };
    let (_, cuts) = cuts.split_last().filter(|_| periodic.earlier_start.is_some())?;
    let has_every_cell = cuts.first()?.0.is_zero() && cuts.iter().all(|(_, [_, after])| *after);
    has_every_cell.then(|| cuts.iter().filter(|(_, [on, _])| !on).map(|(cut, _)| cut).collect())
}

pub(super) fn periodic(
    answer: &Answer,
    periodic: &WrittenPeriodic,
    medium: Medium,
    parts: &mut Vec<(String, Tree)>,
) -> Vec<Block> {
    outline(answer, periodic, medium, parts, false)
}

pub(super) fn bare(
    answer: &Answer,
    periodic: &WrittenPeriodic,
    medium: Medium,
    parts: &mut Vec<(String, Tree)>,
) -> Vec<Block> {
    outline(answer, periodic, medium, parts, true)
}

fn outline(
    answer: &Answer,
    periodic: &WrittenPeriodic,
    medium: Medium,
    parts: &mut Vec<(String, Tree)>,
    is_bare: bool,
) -> Vec<Block> {
    let repetition = Repetition::new(answer, &periodic.period);
    let mut heading =
        Prose::from(if is_bare { "" } else { "infinitely many real solutions, " }).words("for any integer ");
    let body = match (&periodic.within, gaps(periodic)) {
        (Set::Points(roots), _) => vec![repetition.rows(roots, Relation::Equal)],
        (_, Some(gaps)) => {
            let every = Prose::from("every real ").math(repetition.unknown.clone());
            heading = every.words(" is a solution, provided that for every integer ");
            vec![repetition.rows(gaps, Relation::NotEqual)]
        }
        (_, None) => periodic
            .whole_intervals()
            .into_iter()
            .flat_map(|interval| repetition.interval(interval, !is_bare))
            .collect(),
    };
    let mut blocks = vec![Block::Sentence(heading.math(repetition.count)), Block::Gap];
    blocks.extend(body);
    for (words, roots) in [("and also", &periodic.also), ("except", &periodic.except)] {
        let rows: Vec<Row> =
            roots.iter().flat_map(|root| root_rows(answer, std::slice::from_ref(root), medium, parts)).collect();
        match &rows[..] {
            [] => {}
            [only @ Row { digits: None, .. }] => {
                blocks.push(Block::Sentence(Prose::from(words).words(" ").math(only.formula.clone())));
            }
            _ => blocks.extend([Block::Sentence(words.into()), Block::Rows(rows)]),
        }
    }
    blocks
}

/// The solutions in one region of the parameters.
pub(super) fn in_region(answer: &Answer, roots: &[Root], period: &Root) -> Vec<Block> {
    let repetition = Repetition::new(answer, period);
    let rows = repetition.rows(roots, Relation::Equal);
    vec![rows, Block::Sentence(Prose::from("for any integer ").math(repetition.count))]
}
