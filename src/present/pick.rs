//! Keeping only the smallest or the largest real solution.

use crate::answer::{Answer, Body, Role};
use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::options::Pick;
use crate::set::{Set, Solutions};

/// The answer is a real one, whose solutions ascend.
pub(super) fn pick(answer: &mut Answer, which: Pick) -> Result<()> {
    fn keep<T>(all: &mut Vec<T>, which: Pick) {
        if which == Pick::Largest {
            all.reverse();
        }
        all.truncate(1);
    }
    let not_finite = || Error::unsupported(message![Setting::Pick, " needs finitely many real solutions"]);
    let Body::Solutions(solutions) = &mut answer.body else { return Err(not_finite()) };
    let Solutions::Plain(case) = solutions else {
        return Err(Error::unsupported(message![Setting::Pick, " needs a value for each parameter"])
            .with_help(message!["give them with ", Setting::Value]));
    };
    match &mut case.set {
        Set::Points(roots) => keep(roots, which),
        Set::Tuples(all) if all.is_finite() => keep(&mut all.points, which),
        Set::Periodic(_) => return Err(not_finite().with_help(message!["give a range with ", Setting::Range])),
        set if set.is_empty() => {}
        _ => return Err(not_finite()),
    }
    for step in answer.steps.iter_mut().filter(|step| step.role == Role::Answer) {
        step.role = Role::OnTheWay;
    }
    answer.picked = Some(which);
    Ok(())
}
