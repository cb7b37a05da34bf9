//! One problem, solved for each row of a table.

use super::quick_rows::{AllRoots, Decimals, RealRoots};
use super::task::{Task, run_on};
use super::template::Template;
use super::{roots, solve};
use crate::answer::{Answer, TableColumns};

use crate::error::{Error, Result};
use crate::message::{Setting, message};
use crate::options::{ColumnSigns, Options};
use crate::present::Reading;
use crate::sheet::{self, Value};
use crate::syntax::{self, Note};
use std::borrow::Cow;
use std::sync::Arc;

/// A problem whose parameters are columns of a spreadsheet. It is read once, and clones share it.
///
/// ```
/// let options = radicand::Options::new();
/// let table = radicand::Table::new("price * x = budget", "Item;Price;Budget", &options)?;
/// let answer = table.solve("tea;2,50 €;1.000,00 €", &options)?;
/// assert_eq!(answer.roots()[0].exact().as_deref(), Some("400"));
/// assert_eq!(answer.row()[0], ("Item".to_owned(), "tea".to_owned()));
/// # Ok::<(), radicand::Error>(())
/// ```
#[derive(Clone)]
pub struct Table {
    shared: Arc<Shared>,
    signs: ColumnSigns,
    /// For each column, whether it holds percentages.
    percentages: Arc<[bool]>,
    units: Option<Arc<Note>>,
}

struct Shared {
    template: Template,
    separator: u8,
    columns: TableColumns,
    all_roots: Option<AllRoots>,
    real_roots: Option<RealRoots>,
}

/// The headings without their units, unless another heading is just that.
fn names_in(headings: &[String]) -> Vec<&str> {
    let whole: Vec<&str> = headings.iter().map(|heading| sheet::content(heading)).collect();
    whole
        .iter()
        .map(|heading| Some(sheet::without_unit(heading)).filter(|name| !whole.contains(name)).unwrap_or(heading))
        .collect()
}

fn no_column(name: &str) -> Error {
    Error::unsupported(format!("the table has no column for {name}")).with_help(message![
        format!("head a column {name}, or give it one value with "),
        Setting::Value.with(format!("{name}=..."))
    ])
}

impl Table {
    /// `header` is the line that names the columns. Each parameter needs one, or a [value](Options::value).
    pub fn new(problem: &str, header: &str, options: &Options) -> Result<Self> {
        syntax::check_length(header)?;
        let mut readings = sheet::header_separators(header, &options.file).into_iter().map(|separator| {
            let headings: Vec<String> = sheet::fields(header, separator).into_iter().map(Into::into).collect();
            let template = Template::new(problem, &names_in(&headings), options, no_column)
                .map_err(|error| error.in_input(problem))?;
            Ok::<_, Error>((separator, headings, template))
        });
        let likeliest = readings.next().ok_or_else(|| Error::internal("a header has no separator"))?;
        let (separator, headings, template) = likeliest.or_else(|error| readings.find_map(Result::ok).ok_or(error))?;
        let percentages = headings.iter().map(|heading| sheet::says_percent(heading)).collect();
        let unknowns = template.options.unknowns.iter().filter(|unknown| !options.eliminated.contains(unknown));
        let picked = unknowns.filter(|_| options.pick.is_some()).cloned().collect();
        let shared = Shared {
            columns: TableColumns { headings: headings.into(), picked },
            all_roots: AllRoots::new(&template, options)?,
            real_roots: RealRoots::new(&template),
            template,
            separator,
        };
        Ok(Self { shared: Arc::new(shared), signs: ColumnSigns::default(), percentages, units: None })
    }

    #[cfg(feature = "program")]
    pub(crate) fn columns(&self) -> &TableColumns {
        &self.shared.columns
    }

    /// The heading of a parameter's column whose numbers are taken as percentages.
    #[cfg(feature = "program")]
    pub(crate) fn column_in_percent(&self) -> Option<&str> {
        let (_, index) = self.shared.template.columns.iter().find(|(_, index)| self.percentages[*index])?;
        Some(&self.shared.columns.headings[*index])
    }

    /// Whether the line has as many cells as the header.
    #[cfg(feature = "program")]
    pub(crate) fn fits(&self, row: &str) -> bool {
        self.cells(row).len() == self.shared.columns.headings.len()
    }

    /// Whether the line gives the columns' units, as one under the header may.
    pub fn has_units(&self, row: &str) -> bool {
        let (cells, Shared { template, separator, .. }) = (self.cells(row), &*self.shared);
        let parameter_cells =
            || template.columns.iter().filter_map(|(_, index)| Some((*index, sheet::content(cells.get(*index)?))));
        sheet::are_units(&cells)
            && parameter_cells().all(|(index, cell)| self.signs.value(cell, index, *separator, false).is_err())
            && parameter_cells().any(|(_, cell)| !["", "-", "–", "—", "?"].contains(&cell))
    }

    /// Takes the line that [has the units](Self::has_units). Each answer then has a note on it.
    pub fn learn_units(&mut self, row: &str) {
        let cells = self.cells(row);
        let says_percent = |index: usize| cells.get(index).is_some_and(|cell| sheet::says_percent(cell));
        self.percentages =
            self.percentages.iter().enumerate().map(|(index, is_marked)| *is_marked || says_percent(index)).collect();
        self.units = Some(Arc::new(sheet::units_note(row)));
    }

    /// Learns from a row which decimal sign each column has. Give it each row before that is solved.
    pub fn learn(&mut self, row: &str) {
        self.signs.learn(row, self.shared.separator);
    }

    /// Whether the row has a cell such as `1,500`, of which later rows could still [tell](Self::learn) how it is read.
    #[cfg(feature = "program")]
    pub(crate) fn is_in_doubt(&self, row: &str) -> bool {
        let matters = |column| self.shared.template.columns.iter().any(|(_, index)| *index == column);
        self.signs.leave_doubt(row, self.shared.separator, matters)
    }

    /// Does what [`solve`](crate::solve()) does, with the row's values. `options` are those of the table, but for time
    /// and cancelling.
    pub fn solve(&self, row: &str, options: &Options) -> Result<Answer> {
        self.answer(row, options, solve)
    }

    /// Does what [`roots`](crate::roots) does, with the row's values.
    pub fn roots(&self, row: &str, options: &Options) -> Result<Answer> {
        self.answer(row, options, roots)
    }

    /// Shows `visit` the answer that [`roots`](Self::roots) gives, for each of these rows whose digits can be proved in
    /// doubles; that takes about a microsecond a root. A row comes with its line's number, and an answer with its place.
    pub fn quick_roots(&self, rows: &[(usize, &str)], mut visit: impl FnMut(usize, &Answer)) {
        let Some(method) = &self.shared.all_roots else { return };
        let (cells, values) = self.decimals(rows);
        let mut answer = self.in_row(method.blank.clone(), &[]);
        method.find(&values, &self.shared.template.options, &mut answer, |index, answer| {
            visit(index, relabelled(answer, rows[index].0, &cells[index]))
        });
    }

    /// Does what [`quick_roots`](Self::quick_roots) does, for more kinds of equation, with answers that hold only what
    /// CSV shows. If `is_exact`, it takes only the rows whose exact forms would be too long for that.
    #[doc(hidden)]
    pub fn quick_cells(&self, rows: &[(usize, &str)], is_exact: bool, mut visit: impl FnMut(usize, &Answer)) {
        match &self.shared.real_roots {
            Some(method) if is_exact || self.shared.all_roots.is_none() => {
                let (cells, values) = self.decimals(rows);
                let mut answer = self.in_row(method.blank.clone(), &[]);
                method.find(&values, is_exact, &self.shared.template.options, &mut answer, |index, answer| {
                    visit(index, relabelled(answer, rows[index].0, &cells[index]))
                });
            }
            _ if is_exact => {}
            _ => self.quick_roots(rows, visit),
        }
    }

    /// The rows' cells, and their values.
    fn decimals<'r>(&self, rows: &[(usize, &'r str)]) -> (Vec<Vec<Cow<'r, str>>>, Vec<Decimals>) {
        let cells: Vec<_> = rows.iter().map(|(_, row)| self.cells(row)).collect();
        let of_row = |cells: &Vec<Cow<str>>| {
            self.values(cells).ok().filter(|_| sheet::total_note(cells).is_none())?.iter().map(Value::small).collect()
        };
        let values = cells.iter().map(of_row).collect();
        (cells, values)
    }

    /// Makes the error that of the row, so that it is rendered with its cells.
    #[must_use]
    pub(crate) fn error_in(&self, row: &str, error: Error) -> Error {
        error
            .in_input(&self.shared.template.text)
            .in_table(self.named(&self.cells(row)), self.shared.columns.picked.len())
    }

    /// Makes the answer that of the row.
    #[must_use]
    #[cfg(feature = "program")]
    pub(crate) fn answer_in(&self, row: &str, answer: Answer) -> Answer {
        self.in_row(Answer { input: self.shared.template.text.clone(), ..answer }, &self.cells(row))
    }

    fn in_row(&self, mut answer: Answer, cells: &[Cow<str>]) -> Answer {
        answer.understood[0].passed = self.named(cells);
        answer.notes.extend(self.units.as_deref().cloned());
        Answer { table: Some(self.shared.columns.clone()), ..answer }
    }

    fn named(&self, cells: &[Cow<str>]) -> Vec<(String, String)> {
        self.shared
            .columns
            .headings
            .iter()
            .cloned()
            .zip(cells.iter().map(Cow::to_string).chain(std::iter::repeat(String::new())))
            .collect()
    }

    fn cells<'r>(&self, row: &'r str) -> Vec<Cow<'r, str>> {
        // In a single column nothing parts cells.
        let separator = if self.shared.columns.headings.len() == 1 { b'\t' } else { self.shared.separator };
        sheet::fields(row, separator)
    }

    fn values<'c>(&self, cells: &'c [Cow<str>]) -> Result<Vec<Value<'c>>> {
        let Shared { template, separator, columns, .. } = &*self.shared;
        if cells.iter().skip(columns.headings.len()).any(|cell| !cell.trim().is_empty()) {
            return Err(Error::syntax(format!(
                "the row has {} cells, but the header has {}",
                cells.len(),
                columns.headings.len()
            ))
            .with_help("a cell with the separator in it needs quotes"));
        }
        let value = |(_, index): &(String, usize)| {
            let value = self.signs.value(
                cells.get(*index).map_or("", |text| text),
                *index,
                *separator,
                self.percentages[*index],
            );
            value.map_err(|error| error.in_flag(format!("column {}", sheet::content(&columns.headings[*index]))))
        };
        template.columns.iter().map(value).collect()
    }

    fn answer(&self, row: &str, options: &Options, command: fn(&Task) -> Result<Answer>) -> Result<Answer> {
        let (template, cells) = (&self.shared.template, self.cells(row));
        let answered = || {
            syntax::check_length(row)?;
            let text = |value: Value| match value {
                Value::Decimal(decimal) => decimal.text(),
                Value::Other(tree) => tree.to_string(),
            };
            let options = template.with_values(self.values(&cells)?.into_iter().map(text).collect(), options);
            run_on(|| template.input(&options), &options, Reading::System, command)
        };
        match answered() {
            Ok(mut answer) => {
                answer.notes.extend(sheet::total_note(&cells));
                Ok(self.in_row(answer, &cells))
            }
            Err(error) => Err(self.error_in(row, error)),
        }
    }
}

/// Makes one row's answer that of another row, in the same memory.
fn relabelled<'a>(answer: &'a mut Answer, line: usize, cells: &[Cow<str>]) -> &'a Answer {
    answer.line = Some(line);
    for (column, (_, cell)) in answer.understood[0].passed.iter_mut().enumerate() {
        cells.get(column).map_or("", |text| text).clone_into(cell);
    }
    answer
}
