//! The lines of a file, in whatever encoding and with whatever line ends it was saved.

use super::workbook::{self, SheetFacts};
use crate::MAX_INPUT_BYTES;
use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::PathBuf;

pub struct Line {
    pub text: String,
    pub number: usize,
    /// The share of the file that has been read with this line, if the length is known.
    pub share: Option<f64>,
}

/// What becomes of a file that is a workbook.
pub enum Book {
    Refused,
    /// With the sheet that was asked for.
    Allowed(Option<String>),
    Read(SheetFacts),
}

pub struct Lines {
    path: PathBuf,
    pub book: Book,
    /// Opened at the first line, so that making the iterator never waits for input.
    source: Option<Box<dyn BufRead + Send>>,
    number: usize,
    /// Bytes of text that were read, and that there are in all.
    read: usize,
    length: Option<u64>,
    has_unread: bool,
    after_return: bool,
}

impl Lines {
    /// `-` is standard input.
    pub fn new(path: PathBuf, book: Book) -> Self {
        Self { path, book, source: None, number: 0, read: 0, length: None, has_unread: false, after_return: false }
    }

    fn open(&mut self) -> io::Result<Box<dyn BufRead + Send>> {
        let source: Box<dyn Read + Send> = if self.path.as_os_str() == "-" {
            Box::new(io::stdin())
        } else {
            let file = File::open(&self.path)?;
            self.length = file.metadata().ok().map(|facts| facts.len()).filter(|&length| length > 0);
            Box::new(file)
        };
        let mut source = BufReader::with_capacity(1 << 16, source);
        let start = source.fill_buf()?;
        if let Book::Allowed(wanted) = &self.book {
            if start.starts_with(b"PK\x03\x04") {
                let sheet = workbook::read(source, wanted.as_deref()).map_err(io::Error::other)?;
                (self.length, self.book) = (Some(sheet.text.len().max(1) as u64), Book::Read(sheet.facts));
                return Ok(Box::new(io::Cursor::new(sheet.text)));
            } else if wanted.is_some() {
                return Err(io::Error::other("--sheet is for an .xlsx or .ods workbook, and this is none"));
            }
        }
        // Without a byte-order mark, UTF-16 shows by the zero byte in each plain character.
        let zeros = |parity: usize| start.iter().take(64).skip(parity).step_by(2).filter(|byte| **byte == 0).count();
        let encoding = match start {
            [b'P', b'K', 3, 4, ..] => {
                return Err(io::Error::other("it is a workbook or an archive; save it as CSV or text"));
            }
            [0xd0, 0xcf, 0x11, 0xe0, ..] => {
                return Err(io::Error::other("it is an old workbook, or one with a password; save it as CSV or text"));
            }
            [0xff, 0xfe, ..] => UTF_16LE,
            [0xfe, 0xff, ..] => UTF_16BE,
            _ if 4 * zeros(1) > start.len().min(64) => UTF_16LE,
            _ if 4 * zeros(0) > start.len().min(64) => UTF_16BE,
            _ => return Ok(Box::new(source)),
        };
        self.length = self.length.map(|length| length / 2);
        Ok(Box::new(BufReader::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(source))))
    }

    /// Reads the next line. Of a line that is too long, only enough is kept for the library to refuse it.
    fn line(&mut self) -> io::Result<Option<String>> {
        if self.source.is_none() {
            self.source = Some(self.open()?);
        }
        let Some(source) = &mut self.source else { return Ok(None) };
        let mut bytes = Vec::new();
        loop {
            let buffer = source.fill_buf()?;
            if buffer.is_empty() {
                if bytes.is_empty() {
                    return Ok(None);
                }
                break;
            }
            let skipped = usize::from(std::mem::take(&mut self.after_return) && buffer[0] == b'\n');
            let end = buffer[skipped..].iter().position(|byte| matches!(byte, b'\r' | b'\n')).map(|end| end + skipped);
            let (length, room) = (end.unwrap_or(buffer.len()), (MAX_INPUT_BYTES + 1).saturating_sub(bytes.len()));
            bytes.extend_from_slice(&buffer[skipped..length.min(skipped + room)]);
            self.after_return = end.is_some_and(|end| buffer[end] == b'\r');
            self.has_unread = buffer[length..].iter().any(|byte| !b"\r\n".contains(byte));
            source.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                break;
            }
        }
        (self.number, self.read) = (self.number + 1, self.read + bytes.len() + 1);
        Ok(Some(
            String::from_utf8(bytes)
                .unwrap_or_else(|error| WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned()),
        ))
    }

    /// Whether reading on will not wait for whoever writes the input.
    pub fn is_ready(&self) -> bool {
        self.length.is_some() || self.has_unread
    }
}

impl Iterator for Lines {
    type Item = io::Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.line().transpose()? {
            Ok(text) => Ok(Line {
                text,
                number: self.number,
                share: self.length.map(|length| self.read as f64 / length as f64),
            }),
            Err(error) => Err(io::Error::other(format!("cannot read {}: {error}", self.path.display()))),
        })
    }
}
