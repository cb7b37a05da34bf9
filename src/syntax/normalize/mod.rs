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
        b'o' | b'O' => false,
        b' ' => !["such that ", "given "].iter().any(|words| input[position + 1..].starts_with(words)),
        b'/' => !input[position + 1..].starts_with('d'),
        b'n' => !input[position + 1..].starts_with(" ("),
        _ => byte.is_ascii_alphanumeric() || b" *^()<>_;\n".contains(&byte),
    };
    if input.bytes().enumerate().all(is_plain) && !input.trim_end().ends_with([',', ';']) {
        return Ok(None);
    }
    let mut normalized = characters::rewrite(input, declared)?;
    frame::strip(&mut normalized)?;
    commas::decimal_commas(&mut normalized, input)?;
    Ok(Some(normalized))
}
