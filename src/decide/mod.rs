//! Whether real conditions can hold together, and how small an expression gets where they do.
//!
//! A conjunction is made smaller as long as an exact rule applies: an equation gives a variable, a weak inequality is
//! strict or an equation, scaling fixes a variable, symmetry makes some equal. The simplex method, a subdivision into
//! cones, or else a cylindrical decomposition settles what is left.

mod bounds;
mod cases;
mod cones;
mod conjunction;
mod equality;
mod homogeneous;
mod infimum;
mod radicals;
mod search;
mod squares;
mod symmetric;

pub(crate) use bounds::{Ends, bounds};
pub(crate) use conjunction::{Conjunction, alternatives, equations, holds, is_function, with_values};
pub(crate) use equality::zeros;
pub(crate) use infimum::infimum;
pub(crate) use search::{satisfy, solution_of};
