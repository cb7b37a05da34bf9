//! From `for all` or `for some` to a condition on the other letters.

use crate::answer::{Answer, Line, Step};
use crate::budget::Budget;
use crate::cad::Signs;
use crate::error::Result;
use crate::expr::{Atom, Expr, Layout, general_polynomial_tree, multiply};
use crate::options::Options;
use crate::problem::{Evaluation, Input};
use crate::syntax::{Formula, Logic, Note, Prose, Relation, Tree};

/// What stands before the working of the condition.
#[derive(Default)]
pub(crate) struct FirstSteps {
    steps: Vec<Step>,
    /// Whether they end on the answer, so that no other working follows.
    are_all: bool,
}

impl FirstSteps {
    pub fn put_into(self, answer: &mut Answer) {
        if self.are_all {
            answer.steps.clear();
        }
        if self.are_all || !self.steps.is_empty() {
            answer.notes.retain(|note| note.code() != "no-working");
        }
        if self.are_all && self.steps.is_empty() {
            answer.notes.push(Note::new(
                "no-working",
                "no working is shown: with a quantifier, there is one for a quadratic, and for comparing coefficients",
            ));
        }
        answer.steps.splice(..0, self.steps);
    }
}

fn step(title: &str, lines: Vec<Line>, statement: Option<Logic<Formula>>) -> Step {
    Step { title: title.to_owned(), heading: Some(title.into()), lines, statement, ..Step::default() }
}

/// For one relation with one quantified letter: that letter, the left side less the right, and the relation.
fn difference(input: &Input, budget: &Budget) -> Result<Option<(Atom, Expr, Relation)>> {
    let ([x], [], [(relation, right)]) =
        (input.scope.unknowns(), &input.statement.others[..], &input.formula().rest[..])
    else {
        return Ok(None);
    };
    let mut evaluation = Evaluation::new(&input.scope, budget);
    Ok(Some((Atom::symbol(x.clone()), evaluation.of(&input.formula().first)? - evaluation.of(right)?, *relation)))
}

/// `condition` is that the coefficients agree.
pub(crate) fn by_coefficients(input: &Input, condition: &Logic<Formula>, budget: &Budget) -> Result<FirstSteps> {
    let mut steps = Vec::new();
    if let Some((x, difference, _)) = difference(input, budget)? {
        let has_fractions = difference.divisors().next().is_some();
        let coefficients = difference.over_common_denominator(budget)?.opened().coefficients_of(&x)?;
        let collected = general_polynomial_tree(&coefficients, x.name()).equals(Tree::number(0));
        let title = if has_fractions {
            "Clear the fractions, and collect the powers on one side"
        } else {
            "Multiply out, and collect the powers on one side"
        };
        steps.push(step(title, vec![Line::Formula(collected, None)], None));
    }
    let reason = "A polynomial is 0 for all values just if each of its coefficients is 0.";
    steps.push(step("Compare coefficients", vec![Line::Sentence(reason.into())], Some(condition.clone())));
    Ok(FirstSteps { steps, are_all: false })
}

/// For a quadratic in the quantified letter. Anything else has no working.
pub(crate) fn by_discriminant(
    input: &Input,
    is_universal: bool,
    options: &Options,
    budget: &Budget,
) -> Result<FirstSteps> {
    let found = difference(input, budget)?.filter(|(x, f, _)| {
        !options.has_assumptions() && f.divisors().next().is_none() && f.atoms().all(|atom| atom == x || !atom.holds(x))
    });
    let quadratic =
        found.map(|(x, f, relation)| f.opened().coefficients_of(&x).map(|all| (x, all, relation))).transpose()?;
    let Some((x, coefficients, relation)) = quadratic.filter(|(_, all, _)| all.len() == 3) else {
        return Ok(FirstSteps { steps: Vec::new(), are_all: true });
    };
    let (c, b, a) = (&coefficients[0], &coefficients[1], &coefficients[2]);
    let discriminant = Layout::polynomial(&(multiply(b, b, budget)? - multiply(a, c, budget)? * 4));
    let compared = |tree: &Tree, relation| Formula::from(tree.clone()).then(relation, Tree::number(0));
    let standard = compared(&general_polynomial_tree(&coefficients, x.name()), relation);
    let mut steps = Vec::new();
    if standard.to_string() != input.formula().to_string() {
        steps.push(step("Bring it to standard form", vec![Line::Formula(standard, None)], None));
    }
    steps.push(step(
        "Find the discriminant",
        vec![Line::Formula(Tree::name("Delta").equals(discriminant.clone()), None)],
        None,
    ));
    let leading = Layout::polynomial(a);
    let openings =
        if a.traits().symbolic { vec![Signs::POSITIVE, Signs::NEGATIVE] } else { vec![a.real_sign(budget)?.into()] };
    let mut lines = Vec::new();
    for opening in openings {
        // The signs that a parabola takes, for a negative discriminant, for 0 and for a positive one.
        let taken = [(Signs::NEGATIVE, opening), (Signs::ZERO, opening | Signs::ZERO), (Signs::POSITIVE, Signs::ANY)];
        let fits =
            |signs: Signs| if is_universal { signs.is_within(relation.into()) } else { signs.meets(relation.into()) };
        let wanted = taken
            .into_iter()
            .filter(|(_, signs)| fits(*signs))
            .fold(Signs::NONE, |all, (of_discriminant, _)| all | of_discriminant);
        let start = match opening.relation().filter(|_| a.traits().symbolic) {
            Some(relation) => Prose::from("Where ").math(compared(&leading, relation)).words(", the"),
            None => "The".into(),
        };
        let start = start
            .words(format!(" parabola opens {}, ", if opening == Signs::POSITIVE { "upwards" } else { "downwards" }));
        let need = match wanted.relation() {
            None if wanted == Signs::ANY => "so the statement is true.".into(),
            None => "so the statement is false.".into(),
            Some(relation) => Prose::from(match relation {
                Relation::Less => "and must not meet the axis: ",
                Relation::LessOrEqual => "and must not cross the axis: ",
                Relation::Greater => "and must cross the axis: ",
                _ => "and must meet the axis: ",
            })
            .math(compared(&discriminant, relation))
            .words("."),
        };
        lines.push(Line::Sentence(start.then(&need)));
    }
    if a.traits().symbolic {
        let rest = compared(&general_polynomial_tree(&coefficients[..2], x.name()), relation);
        lines.push(Line::Sentence(
            Prose::from("Where ")
                .math(compared(&leading, Relation::Equal))
                .words(", it is ")
                .math(rest)
                .words(", which is judged as it stands."),
        ));
    }
    steps.push(step("Read off what its sign must be", lines, None));

    Ok(FirstSteps { steps, are_all: true })
}
