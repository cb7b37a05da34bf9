//! A condition on real letters.

use crate::syntax::{Formula, Logic};

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub exact: Logic<Formula>,
    /// The condition with digits for its irrational numbers, if it has any.
    pub digits: Option<Logic<Formula>>,
}
