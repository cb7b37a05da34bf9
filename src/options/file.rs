//! What the other lines of a file say about how one of them is read.

use std::sync::Arc;

/// What is known of a file of inputs so far: its header, its decimal sign, and whether its problems are counted.
///
/// Give it each line [in turn](Self::read), and give it to the [options](crate::Options::file) for that line.
#[derive(Clone, Debug, Default)]
pub struct FileContext {
    pub(crate) has_rows: bool,
    pub(crate) has_input: bool,
    pub(crate) header: Option<Arc<Header>>,
    /// The one that a line `sep=;` names.
    pub(crate) separator: Option<u8>,
    /// The line under the header, if it was read as units.
    pub(crate) units: Option<Arc<str>>,
    /// Whether `(a)` before a problem is its label.
    pub(crate) is_counted: bool,
    pub(crate) signs: DecimalSigns,
    pub(crate) columns: ColumnSigns,
    /// For each decimal sign, the first cell that was read with it before the other sign was known to occur.
    pub(crate) unquestioned: [Option<String>; 2],
    /// Such a cell, which the present line calls into question.
    pub(crate) questioned: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct DecimalSigns {
    pub point: bool,
    pub comma: bool,
}

/// The decimal signs that each column's cells have shown.
#[derive(Clone, Debug, Default)]
pub(crate) struct ColumnSigns(pub Arc<Vec<DecimalSigns>>);

#[derive(Clone, Debug)]
pub(crate) struct Header {
    pub separator: u8,
    pub columns: Vec<Column>,
    /// How the headings suggest another reading than the one that is taken.
    pub doubt: Option<String>,
}

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub heading: String,
    pub role: Role,
    pub is_percentage: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// A coefficient whose position in the row gives its power.
    Coefficient,
    Power(usize),
    /// No coefficient: it is passed through to the answer.
    Passed,
}
