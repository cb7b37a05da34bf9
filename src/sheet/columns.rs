//! What a column's cells show of its decimal sign, and a cell read by that.

use super::amount::{Amount, Decimal};
use super::cells::{content, fields, number};
use super::units::says_percent;
use crate::error::{Error, Result};
use crate::options::{ColumnSigns, DecimalSigns};
use crate::syntax::Tree;
use std::sync::Arc;

/// A sheet has no more columns.
const MAX_COLUMNS: usize = 1 << 14;

/// A table's cell, read.
pub(crate) enum Value<'a> {
    Decimal(Decimal<'a>),
    Other(Tree),
}

impl Value<'_> {
    /// See [`Decimal::small`].
    pub fn small(&self) -> Option<(i128, i32)> {
        if let Self::Decimal(decimal) = self { decimal.small() } else { None }
    }
}

/// Visits the cells that may have a decimal sign or thousands, with their columns.
fn amounts(row: &str, separator: u8, mut visit: impl FnMut(usize, Amount)) {
    if row.contains('.') || row.contains(',') && (separator != b',' || row.contains('"')) {
        for (position, cell) in
            fields(row, separator).iter().enumerate().take(MAX_COLUMNS).filter(|(_, cell)| cell.contains(['.', ',']))
        {
            if let Some(amount) = Amount::of(content(cell)) {
                visit(position, amount);
            }
        }
    }
}

impl ColumnSigns {
    pub(crate) fn of(&self, column: usize) -> DecimalSigns {
        self.0.get(column).copied().unwrap_or_default()
    }

    pub(crate) fn learn(&mut self, row: &str, separator: u8) {
        amounts(row, separator, |position, amount| {
            let (known, new) = (self.of(position), amount.signs());
            let both = DecimalSigns { point: known.point || new.point, comma: known.comma || new.comma };
            if both != known {
                let all = Arc::make_mut(&mut self.0);
                all.resize(all.len().max(position + 1), DecimalSigns::default());
                all[position] = both;
            }
        });
    }

    /// Whether later rows could still tell how a cell of this one is read, in a column that `matters`.
    pub(crate) fn leave_doubt(&self, row: &str, separator: u8, matters: impl Fn(usize) -> bool) -> bool {
        let mut is_open = false;
        amounts(row, separator, |position, amount| {
            is_open |= self.of(position) == DecimalSigns::default() && matters(position) && amount.is_in_doubt()
        });
        is_open
    }

    /// A cell of a table.
    pub(crate) fn value<'a>(
        &self,
        cell: &'a str,
        column: usize,
        separator: u8,
        is_percentage: bool,
    ) -> Result<Value<'a>> {
        let text =
            content(cell.as_bytes().windows(2).position(|pair| pair == b" #").map_or(cell, |comment| &cell[..comment]));
        let is_percentage = is_percentage && !says_percent(text);
        match Amount::of(text) {
            Some(amount) => if is_percentage { amount.in_percent() } else { amount }
                .value(self.of(column), separator)
                .map(Value::Decimal),
            None if text.is_empty() => Err(Error::syntax("the cell is empty").with_help("write 0 if that is meant")),
            None => {
                let read = number(text, separator)
                    .map_err(|error| error.with_help("a parameter's column holds only numbers"))?;
                Ok(Value::Other(Tree::fraction(
                    vec![read.formula.first],
                    Vec::from_iter(is_percentage.then(|| Tree::number(100))),
                )))
            }
        }
    }
}
