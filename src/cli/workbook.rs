//! One sheet of an `.xlsx` or `.ods` workbook, as the text of a CSV file.

use crate::sheet::is_amount;
use calamine::{CellErrorType, Data, DataRef, Reader, SheetVisible, Sheets};
use csv::QuoteStyle;
use std::collections::HashSet;
use std::error::Error;
use std::io::{self, Cursor, Read};

/// The most that a workbook may unpack to, and that its sheet may come to as text.
const MAX_BYTES: u64 = 256 << 20;

type Result<T> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

/// A cell that is not empty.
struct Cell {
    row: u32,
    column: u32,
    text: String,
    is_number: bool,
}

pub struct Sheet {
    /// Commas part its cells, and its lines are the sheet's rows.
    pub text: Vec<u8>,
    pub facts: SheetFacts,
}

#[derive(Clone)]
pub struct SheetFacts {
    /// Whether a cell that shows 5% is written as 0.05.
    pub hides_percentages: bool,
    /// Which sheet this is, if there are others.
    pub choice: Option<String>,
}

fn too_large() -> String {
    format!("the workbook unpacks to more than {} MB; save the sheet as CSV", MAX_BYTES >> 20)
}

/// `wanted` is a sheet's name or its number. Without it, the first one that is not hidden is read.
pub fn read(source: impl Read, wanted: Option<&str>) -> Result<Sheet> {
    let mut bytes = Vec::new();
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    check_size(&bytes)?;
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(&bytes[..]))
        .map_err(|error| format!("it is an archive that cannot be opened as .xlsx or .ods: {error}"))?;
    let sheets = book.sheets_metadata();
    let listed = sheets.iter().map(|sheet| format!("{:?}", sheet.name)).collect::<Vec<_>>().join(", ");
    let sheet = match wanted {
        Some(wanted) => (sheets.iter().find(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase()))
            .or_else(|| sheets.get(wanted.parse::<usize>().ok()?.checked_sub(1)?))
            .ok_or_else(|| format!("the workbook has no sheet {wanted:?}; it has {listed}"))?,
        None => sheets.iter().find(|sheet| sheet.visible == SheetVisible::Visible).ok_or("no sheet is visible")?,
    };
    let name = sheet.name.clone();
    let choice = (sheets.len() > 1).then(|| format!("the sheet {name:?} was read; --sheet chooses among {listed}"));
    let facts = SheetFacts { hides_percentages: !matches!(book, Sheets::Xlsx(_)), choice };
    Ok(Sheet { text: as_csv(cells(&mut book, &name)?)?, facts })
}

/// The sizes that an archive states may be false, so it is unpacked and counted.
fn check_size(bytes: &[u8]) -> Result<()> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(too_large().into());
    }
    let (mut archive, mut left) = (zip::ZipArchive::new(Cursor::new(bytes))?, MAX_BYTES);
    for index in 0..archive.len() {
        let size = io::copy(&mut archive.by_index(index)?.take(left + 1), &mut io::sink())?;
        left = left.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

fn cells(book: &mut Sheets<Cursor<&[u8]>>, name: &str) -> Result<Vec<Cell>> {
    let (mut all, mut bytes) = (Vec::new(), 0);
    let mut keep = |(row, column): (u32, u32), value: &Data, is_percentage: bool| {
        let text = shown(value, is_percentage);
        bytes += text.len() as u64;
        if !text.is_empty() {
            all.push(Cell { row, column, text, is_number: matches!(value, Data::Float(_)) });
        }
        if bytes > MAX_BYTES { Err(too_large()) } else { Ok(()) }
    };
    if let Sheets::Xlsx(book) = book {
        let mut reader = book.worksheet_cells_reader(name)?;
        let mut empty = HashSet::new();
        while let Some((cell, style)) = reader.next_cell_with_style_id()? {
            empty.extend((*cell.get_value() == DataRef::Empty).then(|| cell.get_position()));
            let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
            let is_percentage = format.is_some_and(|format| scales_to_percent(&format.format_code));
            keep(cell.get_position(), &cell.get_value().clone().into(), is_percentage)?;
        }
        drop(reader);
        // A program may save a formula without its value. Taking that for an empty cell could lose the row.
        let mut reader = book.worksheet_cells_reader(name)?;
        while let Some(cell) = if empty.is_empty() { None } else { reader.next_formula()? } {
            if empty.remove(&cell.get_position()) && !cell.get_value().is_empty() {
                keep(cell.get_position(), &Data::Error(CellErrorType::NA), false)?;
            }
        }
    } else {
        let range = book.worksheet_range(name)?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            keep((top + row as u32, left + column as u32), value, false)?;
        }
    }
    Ok(all)
}

/// In a number format, a `%` is only a label in quotes or square brackets, and after `\`, `_` or `*`.
fn scales_to_percent(format: &str) -> bool {
    let mut characters = format.chars();
    while let Some(character) = characters.next() {
        match character {
            '%' => return true,
            '\\' | '_' | '*' => _ = characters.next(),
            '"' => _ = characters.find(|&end| end == '"'),
            '[' => _ = characters.find(|&end| end == ']'),
            _ => {}
        }
    }
    false
}

/// A number has all the digits that were stored, whatever its cell shows.
fn shown(value: &Data, is_percentage: bool) -> String {
    let number = |value: f64| {
        if value == 0.0 || (1e-7..1e16).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
    };
    match value {
        // A product with 100 would be rounded.
        Data::Float(share) if is_percentage => number(format!("{share}e2").parse().unwrap_or(f64::NAN)) + "%",
        Data::Float(value) => number(*value),
        Data::DateTime(time) if time.is_duration() => {
            let seconds = (time.as_f64() * 86_400.0).round() as i64;
            let (sign, size) = (if seconds < 0 { "-" } else { "" }, seconds.unsigned_abs());
            format!("{sign}{}:{:02}:{:02}", size / 3600, size / 60 % 60, size % 60)
        }
        Data::DateTime(time) => match time.to_ymd_hms_milli() {
            (.., hour, minute, second, _) if time.as_f64() < 1.0 => format!("{hour:02}:{minute:02}:{second:02}"),
            (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
            (year, month, day, hour, minute, second, _) => {
                format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
            }
        },
        other => other.to_string(),
    }
}

fn as_csv(mut cells: Vec<Cell>) -> Result<Vec<u8>> {
    cells.sort_by_key(|cell| (cell.row, cell.column));
    let is_typed = |cell: &&Cell| !cell.is_number && cell.text.contains([',', '.']) && is_amount(&cell.text);
    let with_typed_numbers: HashSet<u32> = cells.iter().filter(is_typed).map(|cell| cell.column).collect();
    let mut columns: Vec<u32> = cells.iter().map(|cell| cell.column).collect::<HashSet<_>>().into_iter().collect();
    columns.sort_unstable();
    let (mut text, mut next_row) = (Vec::new(), 0);
    for row in cells.chunk_by(|a, b| a.row == b.row) {
        let gap = row[0].row - next_row;
        if text.len() as u64 + u64::from(gap) > MAX_BYTES {
            return Err(too_large().into());
        }
        text.extend(std::iter::repeat_n(b'\n', gap as usize));
        next_row = row[0].row.saturating_add(1);
        let mut fields = vec![String::new(); columns.len()];
        for cell in row {
            // Beside text with a decimal comma, a point before three digits would be taken to separate thousands.
            let figure = cell.text.split(['e', '%']).next().unwrap_or_default();
            let is_doubtful = cell.is_number
                && with_typed_numbers.contains(&cell.column)
                && figure.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3);
            let field = &mut fields[columns.partition_point(|column| *column < cell.column)];
            field.clone_from(&cell.text);
            if is_doubtful {
                field.insert(figure.len(), '0');
            }
        }
        // A workbook has no comments.
        let quotes = if fields[0].trim_start().starts_with('#') { QuoteStyle::Always } else { QuoteStyle::Necessary };
        let mut writer = csv::WriterBuilder::new().quote_style(quotes).buffer_capacity(256).from_writer(&mut text);
        writer.write_record(&fields)?;
        writer.flush()?;
    }
    Ok(text)
}
