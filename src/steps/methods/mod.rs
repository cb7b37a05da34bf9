//! The classical methods, one file each. Each computes its own roots and records how, as steps.

mod biquadratic;
mod cardano;
mod choice;
mod default;
mod divisors;
mod euclid;
mod ferrari;
mod fit;
mod formula;
mod low_degree;
mod problem;
mod resolvent;
mod shengjin;
mod square;
mod sturm;
mod sturm_method;
mod subject;
mod trig;
mod two_quadratics;
mod working;

pub(crate) use euclid::{euclid, euclid_for_numbers};
pub(crate) use fit::check_fit;
pub(crate) use problem::{of_polynomial, working};
pub(crate) use sturm::{Place, Sequence, root_bound};
use subject::{Piece, Subject};
pub(crate) use working::Working;
