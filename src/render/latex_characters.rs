//! Characters beyond ASCII, in the commands that every LaTeX has.

use crate::syntax::{greek_name, lookalike};

/// An accent's command, the letters that have it, and those letters without it.
const ACCENTS: [(&str, &str, &str); 13] = [
    ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("'", "áéíóúýćĺńŕśźÁÉÍÓÚÝĆĹŃŔŚŹ", "aeiouyclnrszAEIOUYCLNRSZ"),
    ("^", "âêîôûĉĝĥŝŵŷÂÊÎÔÛĈĜĤŜŴŶ", "aeioucghswyAEIOUCGHSWY"),
    ("\"", "äëïöüÿÄËÏÖÜŸ", "aeiouyAEIOUY"),
    ("~", "ãñõĩũÃÑÕĨŨ", "anoiuANOIU"),
    ("r", "åůÅŮ", "auAU"),
    ("c", "çşţșțģķļņÇŞŢȘȚĢĶĻŅ", "cststgklnCSTSTGKLN"),
    ("v", "čďěľňřšťžČĎĚĽŇŘŠŤŽ", "cdelnrstzCDELNRSTZ"),
    ("=", "āēīōūĀĒĪŌŪ", "aeiouAEIOU"),
    ("u", "ăĕğŏŭĂĔĞŎŬ", "aegouAEGOU"),
    (".", "ċėġżĊĖĠİŻ", "cegzCEGIZ"),
    ("H", "őűŐŰ", "ouOU"),
    ("d", "ạẹịọụẠẸỊỌỤ", "aeiouAEIOU"),
];
#[rustfmt::skip]
const IN_TEXT: [(char, &str); 32] = [
    ('ß', "\\ss"), ('æ', "\\ae"), ('Æ', "\\AE"), ('œ', "\\oe"), ('Œ', "\\OE"), ('ø', "\\o"), ('Ø', "\\O"), ('ł', "\\l"),
    ('Ł', "\\L"), ('ı', "\\i"), ('£', "\\pounds"), ('§', "\\S"), ('¶', "\\P"), ('©', "\\copyright"), ('…', "\\dots"),
    ('–', "--"), ('—', "---"), ('‘', "`"), ('’', "'"), ('“', "``"), ('”', "''"), ('„', ",,"), ('¡', "!`"), ('¿', "?`"),
    ('\u{a0}', "~"), ('\u{202f}', "\\,"), ('\n', " "), ('\t', " "), ('€', "EUR"), ('¥', "JPY"), ('₹', "INR"), ('№', "No."),
];
#[rustfmt::skip]
const IN_MATHEMATICS: [(char, &str); 32] = [
    ('−', "-"), ('±', "\\pm"), ('∓', "\\mp"), ('°', "^\\circ"), ('º', "^\\circ"), ('×', "\\times"), ('·', "\\cdot"),
    ('÷', "\\div"), ('≤', "\\le"), ('≥', "\\ge"), ('≠', "\\ne"), ('≈', "\\approx"), ('∞', "\\infty"), ('√', "\\surd"),
    ('π', "\\pi"), ('Π', "\\Pi"), ('µ', "\\mu"), ('\u{2126}', "\\Omega"), ('ς', "\\varsigma"), ('∆', "\\Delta"),
    ('•', "\\bullet"), ('→', "\\to"), ('⇒', "\\Rightarrow"), ('∈', "\\in"), ('∪', "\\cup"), ('∅', "\\emptyset"),
    ('′', "'"), ('½', "\\frac12"), ('¼', "\\frac14"), ('¾', "\\frac34"), ('⁻', "^-"), ('⁺', "^+"),
];

fn index_in(characters: &str, character: char) -> Option<usize> {
    characters.chars().position(|other| other == character)
}

/// The text command for a Latin letter with an accent.
fn accented(character: char) -> Option<String> {
    ACCENTS.iter().find_map(|(accent, letters, plain)| {
        let letter = plain.chars().nth(index_in(letters, character)?)?;
        Some(if letter == 'i' && *accent != "d" {
            format!("\\{accent}{{\\i}}")
        } else {
            format!("\\{accent}{{{letter}}}")
        })
    })
}

/// The character as LaTeX text; `None` if it would need another font.
pub(super) fn in_text(character: char) -> Option<String> {
    let listed =
        |table: &[(char, &'static str)]| table.iter().find(|(listed, _)| *listed == character).map(|(_, tex)| *tex);
    let script = |mark: char, digits: &str| index_in(digits, character).map(|digit| format!("${mark}{digit}$"));
    accented(character)
        .or_else(|| listed(&IN_TEXT).map(|tex| format!("{{{tex}}}")))
        .or_else(|| listed(&IN_MATHEMATICS).map(|tex| format!("${tex}$")))
        .or_else(|| greek_name(character.encode_utf8(&mut [0; 4])).map(|name| format!("$\\{name}$")))
        .or_else(|| script('^', "⁰¹²³⁴⁵⁶⁷⁸⁹"))
        .or_else(|| script('_', "₀₁₂₃₄₅₆₇₈₉"))
        .or_else(|| lookalike(character).filter(|_| ('Α'..='ω').contains(&character)).map(String::from))
}
