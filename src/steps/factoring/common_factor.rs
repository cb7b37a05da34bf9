//! Taking out what all terms share.

use super::stages::{Stages, stage};
use crate::steps::rewrite::{Rewrite, say};
use crate::steps::written::{Part, Side, Term};

/// The common factor of the terms, with the sign of the first.
pub(in crate::steps) fn shared(side: &Side) -> Term {
    let Some(first) = side.first() else { return 1.into() };
    let least =
        |part: &Part| side.iter().map(|term| term.power_of(|other| other == part)).min().filter(|least| *least > 0);
    let factors =
        first.factors.iter().filter(|(_, power)| *power > 0).filter_map(|(part, _)| Some((part.clone(), least(part)?)));
    Term { factors: factors.collect(), ..Term::from(side.content()).scaled(first.number.cmp0() as i8) }
}

pub(in crate::steps) fn common_factor(side: &Side) -> Option<Stages> {
    let common = Some(shared(side)).filter(|factor| !factor.is_one())?;
    let rest = side.map(|term| Term { is_decimal: false, ..term.over(&common) });
    let is_nested = rest.iter().flat_map(Term::parts).any(Part::is_bracket) && common.parts().any(Part::is_bracket);
    let step = Rewrite::remark("Take out the common factor").titled(say!("Take out the common factor {}", common));
    let mut stages = vec![stage(step, common.clone().beside(&rest.as_term()))];
    if is_nested && rest.multiplied_out(|_| true).is_some() {
        stages.push(stage(Rewrite::remark("Simplify the bracket"), common.beside(&rest.expanded(&|_| true).as_term())));
    }
    Some(stages)
}
