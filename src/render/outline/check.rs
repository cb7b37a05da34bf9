//! The lines of someone's own working, each with what was found.

use super::block::{Block, Medium};
use crate::answer::Basis;
use crate::answer::{Check, CheckedLine, Standing, Values};
use crate::syntax::{Prose, Tree};
use unicode_width::UnicodeWidthStr;

const SHOWN_VALUES: usize = 6;

pub(super) fn check(check: &Check, medium: Medium) -> Vec<Block> {
    let statements: Vec<String> =
        check.lines.iter().map(|line| line.statement().replace(char::is_control, " ")).collect();
    let width = statements.iter().map(|text| text.width()).max().unwrap_or(0);
    let digits = statements.len().to_string().len();
    let mut blocks = Vec::new();
    for ((line, text), number) in check.lines.iter().zip(&statements).zip(1..) {
        let remark = remark(line, number, &check.variables);
        blocks.push(match medium {
            // A title is never wrapped, so the columns stay.
            Medium::Terminal => {
                let (gap, remark) = (" ".repeat(width - text.width()), remark.unwrap_or_default());
                Block::Section(format!("{number:>digits$}  {text}{gap}   {remark}").trim_end().to_owned(), Vec::new())
            }
            Medium::Page => {
                let mut said = Prose::default().words(format!("{number}. "));
                said = match &line.statement {
                    Some(statement) => said.then(&Prose::from(&statement.joined().map(|&formula| formula.clone()))),
                    None => said.words(text),
                };
                for (index, (name, value)) in
                    line.statement.iter().flat_map(|statement| &statement.definitions).enumerate()
                {
                    said = said
                        .words(if index == 0 { " where " } else { ", " })
                        .math(Tree::name(name).equals(value.clone()));
                }
                Block::Sentence(remark.iter().fold(said, |said, remark| said.words(" (").then(remark).words(")")))
            }
        });
    }
    let undecided = check.lines.iter().filter(|line| line.standing == Standing::Undecided).count();
    let result = match check.first_error {
        Some(number) => format!("The first error is in line {number}."),
        None if undecided > 0 => {
            format!("No error was found, but {} could not be judged.", super::root_rows::counted(undecided, "line"))
        }
        None => "No line is wrong.".to_owned(),
    };
    blocks.extend([Block::Gap, Block::Sentence(Prose::default().words(result))]);
    blocks
}

fn remark(line: &CheckedLine, number: usize, variables: &[String]) -> Option<Prose> {
    let change = |verb: &str, values: &Option<Values>| {
        values.as_ref().map(|found| Prose::from(verb).then(&solutions(found, variables)))
    };
    let changes = [change("loses ", &line.lost), change("gains ", &line.gained)].into_iter().flatten();
    let changes = changes.reduce(|lost, gained| lost.words(", and ").then(&gained)).unwrap_or_default();
    let note = line.remark.as_ref().map(|note| Prose::default().words(note.message().replace(char::is_control, " ")));
    let verdict = match (line.standing, &line.differs) {
        (Standing::Right, _) if number == 1 => return None,
        (Standing::Given, _) => return Some("given".into()),
        (Standing::Aside, _) => return note,
        (Standing::Undecided, _) => return note.map(|note| Prose::from("not judged: ").then(&note)),
        (Standing::Wrong, _) if line.basis == Basis::Remark => {
            return note.map(|note| Prose::from("wrong: ").then(&note));
        }
        (Standing::Branch, _) => "right, as one of the cases".into(),
        (Standing::Part, _) => "right".into(),
        (Standing::Right, _) => "right".into(),
        (Standing::Follows, _) => Prose::default().words(format!("follows from line {}", number - 1)),
        (Standing::Widens, _) => Prose::from("allowed, but it ").then(&changes),
        (Standing::Wrong, _) if line.basis == Basis::ComplexValues => {
            "wrong: it has other complex solutions than line 1".into()
        }
        (Standing::Wrong, _) if line.basis == Basis::Domain => {
            "wrong: it shares no interval of its domain with line 1".into()
        }
        (Standing::Wrong, None) => Prose::from("wrong: it ").then(&changes),
        (Standing::Wrong, Some(values)) => {
            let said = Prose::from("wrong: it has another value");
            values.points.iter().fold(said, |said, coordinates| said.words(" at ").then(&point(coordinates, variables)))
        }
    };
    let provided = (!line.provided.is_empty())
        .then(|| Prose::from(", for ").then(&super::block::listed(line.provided.iter().cloned())));
    let note = note.map(|note| Prose::from(if line.is_wrong() { ". " } else { ", " }).then(&note));
    Some(provided.iter().chain(&note).fold(verdict, Prose::then))
}

fn solutions(values: &Values, variables: &[String]) -> Prose {
    let points = values.points.iter().take(SHOWN_VALUES).map(|coordinates| point(coordinates, variables));
    match points.reduce(|all, next| all.words(" and ").then(&next)) {
        None => "solutions".into(),
        Some(all) if values.are_all && values.points.len() <= SHOWN_VALUES => all,
        Some(some) => Prose::from("values such as ").then(&some),
    }
}

fn point(values: &[Tree], variables: &[String]) -> Prose {
    let each =
        variables.iter().zip(values).map(|(name, value)| Prose::default().math(Tree::name(name).equals(value.clone())));
    let all = each.reduce(|all, next| all.words(", ").then(&next)).unwrap_or_default();
    if variables.len() > 1 { Prose::from("(").then(&all).words(")") } else { all }
}
