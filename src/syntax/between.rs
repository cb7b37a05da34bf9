//! A range in words: `sin x = 1/2 between 0 and 360`. Both ends belong to it.

use super::logic::Logic;
use super::names::is_name;
use super::naming::Naming;
use super::tree::{Formula, Relation, Statement, Tree};
use crate::error::{Error, Result, Span};
use std::collections::BTreeSet;

const WORD: &str = "between";
const HELP: &str = "as in sin t = 1/2 for t between 0 and 2pi";
/// What may stand before the letter that the range is for. After `for`, that letter is read as the unknown.
const OPENINGS: [&str; 6] = [",", ";", "\n", " with", " where", " and"];
const ENDINGS: [&str; 4] = [";", "\n", " where ", " for "];

/// Where the parts of the phrase stand in the input.
pub(super) struct Between<'a> {
    input: &'a str,
    letter: Option<&'a str>,
    whole: Span,
    ends: [Span; 2],
}

impl<'a> Between<'a> {
    pub fn find(input: &'a str, naming: Naming) -> Result<Option<Self>> {
        if !input.contains(WORD) {
            return Ok(None);
        }
        let is_word = |&start: &usize| {
            input[..start].ends_with(char::is_whitespace) && input[start + WORD.len()..].starts_with(' ')
        };
        let found = input.match_indices(WORD).map(|(start, _)| start).find(is_word);
        let Some(start) = found.filter(|_| !naming.is_verbatim && !naming.declared.contains(&WORD)) else {
            return Ok(None);
        };
        let first = start + WORD.len();
        let end = ENDINGS.iter().filter_map(|ending| input[first..].find(ending)).min();
        let end = end.map_or(input.len(), |length| first + length);
        let has_both = |(from, to): &(&str, &str)| !from.trim().is_empty() && !to.trim().is_empty();
        let Some(joint) = input[first..end].split_once(" and ").filter(has_both).map(|(from, _)| first + from.len())
        else {
            return Err(Error::syntax("a range needs two ends, with \"and\"").at(&(start..first)).with_help(HELP));
        };
        let before = input[..start].trim_end();
        let lead = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let opened = OPENINGS.iter().find_map(|opening| lead.trim_end_matches(' ').strip_suffix(opening));
        let (start, letter) = match (opened, &before[lead.len()..]) {
            (Some(problem), letter) if is_name(letter) && !ends_in_a_list(problem) => (problem.len(), Some(letter)),
            _ => (start, None),
        };
        Ok(Some(Self { input, letter, whole: start..end, ends: [first..joint, joint + " and ".len()..end] }))
    }

    /// The input with spaces in place of the phrase, so that spans still count in it.
    pub fn problem(&self) -> String {
        let mut problem = self.input.to_owned();
        problem.replace_range(self.whole.clone(), &" ".repeat(self.whole.len()));
        problem
    }

    /// Adds the range to what the [problem](Self::problem) was read as. `read` reads one end.
    pub fn added_to(
        &self,
        mut statement: Statement,
        naming: Naming,
        read: impl Fn(&str) -> Result<Statement>,
    ) -> Result<Statement> {
        let refusal = |message: &str, span: &Span| Error::syntax(message).at(span).with_help(HELP);
        let mut end = |span: &Span| {
            let end = read(&(" ".repeat(span.start) + &self.input[span.clone()]))?;
            if end.sides().nth(1).is_some() || !end.definitions.is_empty() || end.first_plus_minus().is_some() {
                return Err(refusal("each end of a range is one value", span));
            }
            statement.notes.extend(end.notes);
            Ok(end.formula.first)
        };
        let (from, to) = (end(&self.ends[0])?, end(&self.ends[1])?);
        let letter = self.letter.or_else(|| unknown_of(&statement, naming));
        let letter = letter.ok_or_else(|| refusal("say which letter the range is for", &self.whole))?;
        let letter = Tree::name(letter).placed_at(&self.whole);
        let is_bare_letter = |part: &Logic<Formula>| matches!(part, Logic::Leaf(formula) if formula.rest.is_empty() && formula.first.is_same(&letter));
        let range = Logic::Leaf(
            Formula::from(from).then(Relation::LessOrEqual, letter.clone()).then(Relation::LessOrEqual, to),
        );
        if let Some(quantifier) = &mut statement.quantifier {
            let others = quantifier.clause.conjuncts().iter().filter(|part| !is_bare_letter(part)).cloned();
            quantifier.clause = Logic::all(others.chain([range]));
            return Ok(statement);
        }
        let both = Logic::all([statement.joined().map(|&formula| formula.clone()), range]);
        Ok(statement.saying(&both).unwrap_or(statement))
    }
}

/// Whether the text ends as `for x` or `for all x, y` does, so that a further letter goes on with that list.
fn ends_in_a_list(text: &str) -> bool {
    let (before, last) = text.trim_end().rsplit_once([' ', ',']).unwrap_or_default();
    is_name(last) && [" for", " all", " every", " some", ","].iter().any(|word| before.ends_with(word))
}

/// The one letter that is quantified or solved for.
fn unknown_of<'a>(statement: &'a Statement, naming: Naming<'a>) -> Option<&'a str> {
    let quantified = statement.quantifier.iter().flat_map(|quantifier| &quantifier.variables);
    let named: [Vec<&str>; 3] = [
        quantified.map(String::as_str).collect(),
        naming.unknowns.to_vec(),
        statement.unknowns.iter().map(String::as_str).collect(),
    ];
    if let Some(named) = named.iter().find(|names| !names.is_empty()) {
        return Some(named[0]).filter(|_| named.len() == 1);
    }
    let mut letters = BTreeSet::new();
    for side in statement.sides() {
        side.free_names(&mut |name, _| letters.extend([name]));
    }
    let has_value =
        |name: &str| naming.declared.contains(&name) || statement.definitions.iter().any(|(given, _)| given == name);
    letters.retain(|name| *name != "e" && !has_value(name));
    let is_one_equation = statement.others.is_empty();
    if letters.len() == 1 { letters.pop_first() } else { letters.take("x").filter(|_| is_one_equation) }
}
