//! The working for a problem in one unknown: the way to a polynomial, the polynomial, and the way back.

use super::choice::explain;
use super::subject::{Piece, Subject};
use super::working::Working;
use crate::answer::{Line, Step, Table};
use crate::closed_form::Verdict;
use crate::error::{Result, attempt};
use crate::expr::{Expr, ExprPoly, general_polynomial_tree, polynomial_tree, rational_tree};
use crate::number::{Context, Part, Wanted, zeros};
use crate::options::Options;
use crate::problem::Problem;
use crate::solve::{self, Kind, Sample};
use crate::syntax::{Formula, Prose, Relation, Tree};
use std::cmp::Ordering;

/// A step's title and its reason.
type Heading = (&'static str, &'static str);

const CLEAR: Heading =
    ("Clear the denominators", "Multiply through by every denominator, which changes nothing where none of them is 0.");
const CHECK: Heading =
    ("Check the denominators", "A root at which a denominator of the equation is 0 is no solution, and is ruled out.");
const RAISE: Heading = (
    "Remove the roots",
    "Raising to powers leaves a polynomial equation that every solution satisfies, though it may have false roots too.",
);
const EQUATE: Heading =
    ("Find where the sides are equal", "Move everything to the left and clear the denominators, if there are any.");
const TEST_ROOTS: Heading = (
    "Test each real root",
    "A root counts only if it satisfies the equation as it was given; the others are ruled out.",
);
const TEST_GAPS: Heading = (
    "Test one number in each gap",
    "The sides can change their order only where they are equal or stop being defined, so one number speaks for its whole gap.",
);
const GENERAL: Heading =
    ("Take the general case", "The working assumes that nothing it divides by is 0; the result lists the other cases.");

/// `typed` is the problem as it was given, and `names` are the input's, the unknown first. `trials` put the roots into it.
pub(crate) fn working(
    problem: &Problem,
    typed: &Formula,
    names: &[String],
    options: &Options,
    context: &Context,
    trials: &dyn Fn() -> Vec<Line>,
) -> Result<Vec<Step>> {
    let (x, first, budget) = (&problem.unknowns[0], &problem.formula[0], context.budget);
    let f = first.left.polynomial(x, budget)?;
    let has_roots = problem.formula.iter().any(|constraint| constraint.left.radicands().next().is_some());
    let frame = match solve::kind(problem) {
        Kind::Fractions if first.left.divisors().next().is_some() => Some((CLEAR, CHECK)),
        Kind::RealLine => Some((
            if has_roots { RAISE } else { EQUATE },
            if first.relation == Relation::Equal { TEST_ROOTS } else { TEST_GAPS },
        )),
        Kind::Polynomial(_)
        | Kind::Fractions
        | Kind::Parameters
        | Kind::Regions
        | Kind::Mixed
        | Kind::Substitution
        | Kind::System => None,
    };
    let (mut w, mut pieces) = (Working::new(names, options, budget), Vec::new());
    if f.iter().any(|c| c.traits().symbolic) {
        w.step(GENERAL.0, GENERAL.1);
        for (factor, multiplicity, roots) in solve::general_factors(&f, problem, context)? {
            let account = vec!["A substitution lowers its degree, as the result shows.".into()];
            pieces.push(Piece { coefficients: factor.into_coefficients(), multiplicity, roots, account });
        }
    } else {
        pieces = certified_pieces(&mut w, &f, context)?;
    }
    if let Some(((title, why), _)) = frame {
        w.step(title, why);
        w.formula(general_polynomial_tree(&f, &names[0]).equals(Tree::number(0)));
    }
    let subject = Subject { typed: frame.is_none().then_some(typed), coefficients: f.into_coefficients(), pieces };
    explain(&mut w, &subject, options.method)?;
    if let Some((_, closing)) = frame {
        w.step(closing.0, closing.1);
        if closing == TEST_GAPS {
            w.line(Line::Table(table(&solve::samples(problem, context)?, &names[0])));
        } else {
            for line in trials() {
                w.line(line);
            }
        }
    }
    Ok(w.into_steps())
}

/// The default working for a polynomial in the first of `names`, with numbers as coefficients.
pub(crate) fn of_polynomial(f: ExprPoly, names: &[String], options: &Options, context: &Context) -> Result<Vec<Step>> {
    let mut w = Working::new(names, options, context.budget);
    let pieces = certified_pieces(&mut w, &f, context)?;
    explain(&mut w, &Subject { typed: None, coefficients: f.into_coefficients(), pieces }, None)?;
    Ok(w.into_steps())
}

/// The factors of `f`, whose roots the working must then reach.
fn certified_pieces(w: &mut Working, f: &ExprPoly, context: &Context) -> Result<Vec<Piece>> {
    let found = zeros(std::slice::from_ref(f), &[], Wanted::All, context)?;
    w.check_against(found.all.iter().filter_map(|zero| Some((zero.number.root()?.clone(), zero.orders[0]))).collect());
    found.parts.into_iter().map(|part| piece(part, w.unknown(), context)).collect()
}

fn table(samples: &[Sample], unknown: &str) -> Table {
    let row = |sample: &Sample| {
        let state = match sample.states[0] {
            Ok(Ordering::Less) => "negative",
            Ok(Ordering::Equal) => "0",
            Ok(Ordering::Greater) => "positive",
            Err(_) => "not defined",
        };
        vec![
            Prose::default().math(rational_tree(&sample.point)),
            state.into(),
            if sample.holds { "yes" } else { "no" }.into(),
        ]
    };
    let header = vec![Prose::default().math(Tree::name(unknown)), "left less right".into(), "holds".into()];
    Table { header, rows: samples.iter().map(row).collect() }
}

/// A factor with its roots, and the solver's account of them.
fn piece(part: Part, unknown: &str, context: &Context) -> Result<Piece> {
    let mut roots: Vec<Expr> = Vec::new();
    for number in &part.roots {
        roots.extend(number.form(context)?);
    }
    let account = account(&part, unknown, context)?;
    Ok(Piece {
        coefficients: ExprPoly::into_coefficients(part.polynomial),
        multiplicity: part.multiplicity,
        roots,
        account,
    })
}

fn account(part: &Part, unknown: &str, context: &Context) -> Result<Vec<Prose>> {
    let Some(minimal) = part.roots.first().and_then(|number| number.minimal_polynomial()) else {
        return Ok(Vec::new());
    };
    let mut account = Vec::new();
    if minimal.polynomial.degree() > part.polynomial.degree() {
        if let Some(forms) = attempt(context.forms.by_shape(&part.polynomial))?.flatten() {
            return Ok(forms.account);
        }
        let multiple = polynomial_tree(&minimal.polynomial, unknown);
        account.push(
            Prose::from("Multiplying by its conjugates gives ")
                .math(multiple)
                .words(", which has its roots among others."),
        );
    }
    match minimal.verdict() {
        Some(Verdict::Solved(forms)) => account.extend_from_slice(&forms.account),
        Some(Verdict::Unsolvable(reason)) => {
            account.push(Prose::from("Its roots cannot be written in radicals: it is irreducible, and ").then(reason))
        }
        Some(Verdict::Undecided(reason)) => {
            account.push(Prose::from("No form in radicals was found: it is irreducible, and ").then(reason))
        }
        None => {}
    }
    Ok(account)
}
