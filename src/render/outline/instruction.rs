//! What a worksheet tells its reader to do with a problem.

use super::root_rows::range;
use crate::answer::{Answer, Instruction, Kind};
use crate::options::{Command, Method, Pick};
use crate::syntax::{Prose, Tree};

/// `Solve for t`, or `Factor over the real numbers`.
pub(super) fn instruction(answer: &Answer, asked: &Instruction) -> Prose {
    let unknowns = names(answer.unknowns());
    let of_unknown = |words: &str| Prose::from(words).then(&unknowns).then(&range(answer));
    match asked.command {
        Command::Solve | Command::Roots => solving(answer, asked),
        Command::Factor => Prose::from("Factor").then(&field(asked)),
        Command::Apart => Prose::from("Write in partial fractions").then(&field(asked)),
        Command::Eigenvalues => of_unknown("Find the eigenvalues "),
        Command::Expand => "Expand".into(),
        Command::Simplify if asked.is_real && answer.value().is_none() => "Simplify, for real values".into(),
        Command::Simplify => "Simplify".into(),
        Command::Minpoly => "Find the minimal polynomial".into(),
        Command::Recognize => "Find an algebraic number with these digits".into(),
        Command::Gcd if answer.understood.len() == 2 => "Find the greatest common divisor".into(),
        Command::Gcd => "Find the multiple roots".into(),
        Command::Count if asked.is_in_integers => of_unknown("Count the integer solutions for "),
        Command::Count if answer.modulus().is_some() => of_unknown("Count the solutions for "),
        Command::Count => of_unknown("Count the real solutions for "),
        Command::Sturm => of_unknown("Find the Sturm sequence and its changes of sign for "),
        Command::Analyze => of_unknown("Find the roots, extrema and inflection points for "),
        Command::Check => "Find the first wrong line, if there is one".into(),
        Command::Prove => "Prove or disprove".into(),
        Command::Minimize => "Find the minimum".into(),
        Command::Maximize => "Find the maximum".into(),
    }
}

fn solving(answer: &Answer, asked: &Instruction) -> Prose {
    if answer.kind() == Kind::Proof {
        return "Prove or disprove".into();
    } else if answer.value().is_some() {
        return "Evaluate".into();
    }
    let opening = match answer.picked {
        Some(Pick::Smallest) => "Find the smallest real solution for ",
        Some(Pick::Largest) => "Find the largest real solution for ",
        None if asked.is_in_integers => "Solve in integers for ",
        None if asked.is_real => "Solve for real ",
        None if asked.is_complex => "Solve for complex ",
        None => "Solve for ",
    };
    let mut said = Prose::from(opening).then(&names(answer.unknowns())).then(&range(answer));
    if !answer.eliminated.is_empty() {
        said = said.words(", eliminating ").then(&names(&answer.eliminated));
    }
    if asked.command == Command::Roots {
        said = said.words(format!(", to {} significant digits", asked.digits));
    }
    asked.method.iter().fold(said, |said, method| said.words(" by ").words(way(*method)))
}

fn field(asked: &Instruction) -> Prose {
    if !asked.over.is_empty() {
        Prose::from(" over the rationals with ").words(asked.over.join(" and "))
    } else if asked.is_complex {
        " over the complex numbers".into()
    } else if asked.is_real {
        " over the real numbers".into()
    } else {
        Prose::default()
    }
}

/// `x, y and z`.
fn names(names: &[String]) -> Prose {
    names.iter().enumerate().fold(Prose::default(), |all, (index, name)| {
        let joint = match index {
            0 => "",
            _ if index + 1 == names.len() => " and ",
            _ => ", ",
        };
        all.words(joint).math(Tree::name(name))
    })
}

fn way(method: Method) -> &'static str {
    match method {
        Method::Square => "completing the square",
        Method::Cardano => "Cardano's method",
        Method::Trig => "the trigonometric method",
        Method::Shengjin => "Shengjin's formulas",
        Method::Formula => "the formula",
        Method::Biquadratic => "substituting for the square",
        Method::Ferrari => "Ferrari's method",
        Method::TwoQuadratics => "splitting into two quadratics",
        Method::Divisors => "the method of divisors",
        Method::Sturm => "Sturm's method",
        Method::Factor => "factoring",
        Method::Elimination => "elimination",
        Method::Substitution => "substitution",
    }
}
