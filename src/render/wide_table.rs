//! A table with more columns than a printed page has room for.

use super::latex_width::prose_width;
use crate::answer::Table;
use crate::syntax::Prose;

/// A table with no more columns is kept whole, and its cells are broken into lines.
pub(super) const FEW_COLUMNS: usize = 5;

/// The table in parts that each fit `room` and repeat the first column. `gap` lies between two columns.
pub(super) fn in_parts(table: &Table, room: f64, gap: f64) -> Vec<Table> {
    let count = table.header.len();
    if count <= FEW_COLUMNS {
        return vec![table.clone()];
    }
    let width = |column: usize| {
        let cells = std::iter::once(&table.header).chain(&table.rows).filter_map(|row| row.get(column));
        gap + cells.map(prose_width).fold(0.0, f64::max)
    };
    let (mut starts, mut used) = (vec![1], width(0) + width(1));
    for column in 2..count {
        used += width(column);
        if used > room {
            starts.push(column);
            used = width(0) + width(column);
        }
    }
    starts.push(count);
    let part = |ends: &[usize]| {
        let cut =
            |row: &Vec<Prose>| row.iter().take(1).chain(row.iter().take(ends[1]).skip(ends[0])).cloned().collect();
        Table { header: cut(&table.header), rows: table.rows.iter().map(cut).collect() }
    };
    starts.windows(2).map(part).collect()
}
