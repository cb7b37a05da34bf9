//! What people type and paste, rewritten in the plain language of the grammar. Every byte of the result remembers
//! where it came from, so that errors point at the input as it was given.
//!
//! A guess gets a note, and what has two good readings gets an error that shows both.

mod applications;
mod characters;
mod commas;
mod frame;
mod guesses;
mod latex;
mod notation;
mod over;
mod scripts;
mod text;
mod words;

pub(super) use guesses::{Known, guess};
pub(super) use text::Normalized;

use crate::error::Result;

/// Rewrites the input. Returns `None` if it is plain already.
pub(super) fn normalize(input: &str, declared: &[&str]) -> Result<Option<Normalized>> {
    let is_plain = |(position, byte): (usize, u8)| match byte {
        b'.' => input.as_bytes().get(position + 1).is_some_and(u8::is_ascii_digit),
        b'=' => input.as_bytes().get(position + 1) != Some(&b'='),
        b',' => input.as_bytes().get(position + 1).is_some_and(|next| !next.is_ascii_digit()),
        b'+' => input.as_bytes().get(position + 1) != Some(&b'-'),
        b'-' => input.as_bytes().get(position + 1) != Some(&b'+'),

        b's' | b'g' => !["such that ", "given "]
            .iter()
            .any(|words| input[position..].starts_with(words) && input[..position].ends_with(' ')),
        b'/' => !input[position + 1..].starts_with('d'),
        b'n' => !input[position + 1..].starts_with(" ("),
        _ => false,
    };
    if input.bytes().enumerate().all(|(position, byte)| is_always_plain(byte) || is_plain((position, byte)))
        && !input.trim_end().ends_with([',', ';'])
    {
        return Ok(None);
    }
    let mut normalized = characters::rewrite(input, declared)?;
    frame::strip(&mut normalized)?;
    commas::decimal_commas(&mut normalized, input)?;
    Ok(Some(normalized))
}

/// Whether the byte needs no rewriting, whatever stands beside it. A table spares a long input a branch for each.
fn is_always_plain(byte: u8) -> bool {
    const TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() && !matches!(byte, b'g' | b'n' | b'o' | b'O' | b's')
                || matches!(byte, b' ' | b'*' | b'^' | b'(' | b')' | b'<' | b'>' | b'_' | b';' | b'\n');
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}
