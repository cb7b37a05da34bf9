//! Coefficients and tables as a spreadsheet saves them.

mod amount;
mod cells;
mod columns;
mod exercise;
mod file;
mod header;
mod line_flags;
mod row;
mod units;

pub(crate) use amount::is_amount;
pub(crate) use cells::{content, fields, header_separators};
pub(crate) use columns::Value;
pub use exercise::Exercise;
pub use file::Lookahead;
#[cfg(feature = "program")]
pub(crate) use line_flags::assignments;
pub(crate) use row::{read_row, total_note};
pub(crate) use units::{are_units, says_percent, units_note, without_unit};
#[cfg(feature = "program")]
pub(crate) use {cells::separator, header::is_heading};
