//! What the answers for a table's rows share.

use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct TableColumns {
    pub headings: Arc<[String]>,
    /// The unknowns, if one solution is picked. Each gets a column, so that a row stays one row.
    pub picked: Arc<[String]>,
}
