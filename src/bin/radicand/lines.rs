//! The inputs in a file, one a line.

use crate::command::Job;
use radicand::MAX_INPUT_BYTES;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

/// Blank lines and comments are skipped. `-` is standard input.
pub fn read(path: &Path) -> io::Result<impl Iterator<Item = io::Result<Job>> + Send + use<>> {
    let name = path.display().to_string();
    let failure = move |error: io::Error| io::Error::other(format!("cannot read {name}: {error}"));
    let source: Box<dyn Read + Send> =
        if path == Path::new("-") { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(&failure)?) };
    let mut source = BufReader::new(source);
    let lines = std::iter::from_fn(move || next_line(&mut source).map_err(&failure).transpose());
    Ok(lines.zip(1..).filter_map(|(text, line)| {
        let job = |text: String| {
            let input = text.split('#').next().unwrap_or_default().trim_end();
            (!input.is_empty()).then(|| Job { inputs: vec![input.to_owned()], line: Some(line) })
        };
        text.map(job).transpose()
    }))
}

/// Of a line that is too long, only enough is kept for the library to refuse it.
fn next_line(source: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut bytes = Vec::new();
    if source.take(MAX_INPUT_BYTES as u64 + 2).read_until(b'\n', &mut bytes)? == 0 {
        return Ok(None);
    }
    if bytes.len() > MAX_INPUT_BYTES && !bytes.ends_with(b"\n") {
        source.skip_until(b'\n')?;
    }
    Ok(Some(String::from_utf8_lossy(&bytes).into_owned()))
}
