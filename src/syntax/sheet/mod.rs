//! Coefficients and tables as a spreadsheet saves them.

mod amount;
mod cells;
mod columns;
mod header;
mod row;
mod units;

pub(crate) use amount::is_amount;
pub(crate) use cells::{content, fields, header_separators, separator};
pub(super) use cells::{doubtful_cells, named_separator, signs_in};
pub(crate) use columns::Value;
pub(crate) use header::is_heading;
pub(super) use header::{header_of, with_index_columns};
pub(super) use row::passed_cells;
pub(crate) use row::{read_row, total_note};
pub(crate) use units::{are_units, says_percent, units_note, without_unit};
