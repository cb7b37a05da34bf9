//! Keeping only the smallest or the largest real solution.

use crate::answer::{Answer, Body, Role};
use crate::error::{Error, Result};
use crate::options::Pick;

/// The answer is a real one, whose solutions ascend.
pub(super) fn pick(answer: &mut Answer, which: Pick) -> Result<()> {
    fn keep<T>(all: &mut Vec<T>, which: Pick) {
        if which == Pick::Largest {
            all.reverse();
        }
        all.truncate(1);
    }
    match &mut answer.body {
        Body::Roots => keep(&mut answer.roots, which),
        Body::Solutions(all) if all.families.is_empty() => keep(&mut all.points, which),
        Body::Intervals(all) if all.is_empty() => {}
        Body::Regions(_) | Body::Cases(_) | Body::SystemCases(_) => {
            return Err(Error::unsupported("--pick needs a value for each parameter").with_help("give them with --let"));
        }
        Body::Periodic(_) => {
            return Err(Error::unsupported("--pick needs finitely many real solutions")
                .with_help("give a range with --from and --to"));
        }
        _ => return Err(Error::unsupported("--pick needs finitely many real solutions")),
    }
    for step in answer.steps.iter_mut().filter(|step| step.role == Role::Answer) {
        step.role = Role::OnTheWay;
    }
    answer.picked = Some(which);
    Ok(())
}
