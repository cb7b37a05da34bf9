//! Coefficients as a spreadsheet saves them.

mod cells;
mod header;
mod row;

pub(super) use cells::{doubtful_cells, signs_in};
pub(crate) use header::is_heading;
pub(super) use header::{header_of, with_index_columns};
pub(super) use row::passed_cells;
pub(crate) use row::read_row;
