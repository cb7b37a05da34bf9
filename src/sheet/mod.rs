//! Coefficients and tables as a spreadsheet saves them.

mod amount;
mod cells;
mod columns;
mod file;
mod header;
mod row;
mod units;

pub(crate) use amount::is_amount;
pub(crate) use cells::{content, fields, header_separators};
pub(crate) use columns::Value;
pub use file::Lookahead;
pub(crate) use row::{read_row, total_note};
pub(crate) use units::{are_units, says_percent, units_note, without_unit};
#[cfg(feature = "program")]
pub(crate) use {cells::separator, header::is_heading};
