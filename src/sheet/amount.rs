//! Numbers as spreadsheets show them: with a currency, a percent sign, thousands separators or a bookkeeper's brackets.

use crate::error::{Error, Result};
use crate::options::DecimalSigns;

const CURRENCIES: &str = "$€£¥₹₩₽₺₪₫₴₦₱฿¢￥";
const CURRENCY_WORDS: [&str; 14] =
    ["US$", "R$", "A$", "C$", "USD", "EUR", "GBP", "CHF", "JPY", "CNY", "INR", "zł", "Kč", "kr"];
const SPACES: [char; 3] = [' ', '\u{a0}', '\u{202f}'];
const MAX_LENGTH: usize = 200;

/// A number from a cell, with its currency, sign and percent sign taken off.
pub(super) struct Amount<'a> {
    is_negative: bool,
    /// Digits and marks.
    figure: &'a str,
    exponent: i32,
    has_currency: bool,
    /// The readings with a decimal point, and with a decimal comma.
    readings: [Option<Reading<'a>>; 2],
}

/// The whole part, perhaps with marks between its thousands, and the fraction.
type Reading<'a> = (&'a str, &'a str);

/// An amount in one reading.
pub(crate) struct Decimal<'a> {
    is_negative: bool,
    reading: Reading<'a>,
    /// The power of ten of its last digit.
    exponent: i32,
}

impl Decimal<'_> {
    fn digits(&self) -> impl Iterator<Item = u8> {
        self.reading.0.bytes().chain(self.reading.1.bytes()).filter(u8::is_ascii_digit)
    }

    /// The value as an integer and its power of ten, if it has few digits.
    pub fn small(&self) -> Option<(i128, i32)> {
        let size =
            self.digits().try_fold(0u64, |all, digit| all.checked_mul(10)?.checked_add((digit - b'0').into()))?;
        Some((if self.is_negative { -i128::from(size) } else { size.into() }, self.exponent))
    }

    /// The value in the input language.
    pub fn text(&self) -> String {
        let (sign, decimals) = (if self.is_negative { "-" } else { "" }, self.exponent.unsigned_abs() as usize);
        let digits: String = self.digits().map(char::from).collect();
        match self.exponent {
            0 => format!("{sign}{digits}"),
            -30..0 => {
                let digits = format!("{digits:0>width$}", width = decimals + 1);
                format!("{sign}{}.{}", &digits[..digits.len() - decimals], &digits[digits.len() - decimals..])
            }
            _ => format!("{sign}{digits}e{}", self.exponent),
        }
    }
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Were `sign` the decimal one.
fn reading(figure: &str, sign: u8) -> Option<Reading<'_>> {
    let (whole, fraction) =
        figure.bytes().position(|byte| byte == sign).map_or((figure, ""), |at| (&figure[..at], &figure[at + 1..]));
    let is_whole = whole.bytes().position(|byte| !byte.is_ascii_digit()).is_none_or(|first| {
        let mut rest = whole[first..].chars();
        let Some(mark) = rest.next() else { return false };
        let groups = rest.as_str();
        // In India, all groups but the last have two digits.
        let have_size = |size: usize| {
            groups
                .rsplit(mark)
                .enumerate()
                .all(|(position, group)| group.len() == if position == 0 { 3 } else { size } && is_digits(group))
        };
        (1..=3).contains(&first)
            && !whole.starts_with('0')
            && groups.len().checked_sub(4).is_none_or(|before| !groups.as_bytes()[before].is_ascii_digit())
            && (".,'’".contains(mark) || SPACES.contains(&mark))
            && (have_size(3) || mark == ',' && first < 3 && have_size(2))
    });
    (is_whole && is_digits(fraction) && whole.len() + fraction.len() > 0).then_some((whole, fraction))
}

fn without_currency(text: &str) -> Option<&str> {
    let is_symbol = |c: char| CURRENCIES.contains(c);
    let word = CURRENCY_WORDS.iter().find_map(|word| text.strip_prefix(word).or_else(|| text.strip_suffix(word)));
    word.or_else(|| text.strip_prefix(is_symbol)).or_else(|| text.strip_suffix(is_symbol))
}

impl<'a> Amount<'a> {
    /// Reads a cell. Returns `None` if it is no such number.
    pub fn of(cell: &'a str) -> Option<Self> {
        let mut amount =
            Self { is_negative: false, figure: cell, exponent: 0, has_currency: false, readings: [None; 2] };
        let (mut has_sign, mut has_percent) = (false, false);
        let is_bare = |text: &str| {
            text.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',')
                && text.ends_with(|c: char| c.is_ascii_digit() || c == '.')
        };
        while cell.len() <= MAX_LENGTH && !is_bare(amount.figure) {
            let text = amount.figure;
            let in_brackets = text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')'));
            amount.figure = if let Some(rest) = text
                .strip_prefix(['-', '−', '+'])
                .or(in_brackets)
                .or_else(|| text.strip_suffix('-'))
                .filter(|_| !has_sign)
            {
                (has_sign, amount.is_negative) = (true, !text.starts_with('+'));
                rest
            } else if let Some(rest) = text.strip_suffix(['%', '％']).filter(|_| !has_percent && !amount.has_currency)
            {
                (has_percent, amount.exponent) = (true, -2);
                rest
            } else {
                let rest = without_currency(text).filter(|_| !amount.has_currency && !has_percent)?;
                amount.has_currency = true;
                rest
            }
            .trim_matches(SPACES);
        }
        if let Some(at) = amount.figure.bytes().position(|byte| byte.eq_ignore_ascii_case(&b'e')) {
            let (figure, exponent) = (&amount.figure[..at], &amount.figure[at + 1..]);
            (amount.figure, amount.exponent) = (figure, amount.exponent + i32::from(exponent.parse::<i16>().ok()?));
        }
        amount.readings = [b'.', b','].map(|sign| reading(amount.figure, sign));
        (cell.len() <= MAX_LENGTH && amount.readings.iter().any(Option::is_some)).then_some(amount)
    }

    /// The amount as a number of hundredths.
    pub fn in_percent(self) -> Self {
        Self { exponent: self.exponent - 2, ..self }
    }

    /// The decimal sign that it shows its column to have.
    pub fn signs(&self) -> DecimalSigns {
        let [point, comma] = self.readings.map(|reading| reading.is_some());
        DecimalSigns { point: point && !comma, comma: comma && !point }
    }

    /// Whether the two decimal signs give different numbers, as for `1,500`.
    pub fn is_in_doubt(&self) -> bool {
        matches!(self.readings, [Some(first), Some(second)] if first != second)
    }

    fn decimal(&self, reading: Reading<'a>) -> Decimal<'a> {
        Decimal { is_negative: self.is_negative, reading, exponent: self.exponent - reading.1.len() as i32 }
    }

    /// `column` has the signs that the other cells show. Without any, the sign that goes with the `separator` is decimal,
    /// and the other one parts the thousands of a sum of money.
    pub fn value(&self, column: DecimalSigns, separator: u8) -> Result<Decimal<'a>> {
        let (with_point, with_comma) = match self.readings {
            [Some(first), Some(second)] if first != second => (first, second),
            [first, second] => {
                return first
                    .or(second)
                    .map(|reading| self.decimal(reading))
                    .ok_or_else(|| Error::internal("an amount has no reading"));
            }
        };
        let usual = if separator == b';' { ',' } else { '.' };
        let is_point = match (column.point, column.comma) {
            (true, false) | (false, true) => Some(column.point),
            (false, false) if self.figure.contains(usual) || self.has_currency && separator != b'\t' => {
                Some(usual == '.')
            }
            _ => None,
        };
        is_point.map(|is_point| self.decimal(if is_point { with_point } else { with_comma })).ok_or_else(|| {
            let [first, second] = [with_point, with_comma].map(|reading| self.decimal(reading).text());
            let short = |text: &str| {
                if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }.to_owned()
            };
            Error::ambiguity(format!(
                "\"{}\" may be {} or {}, and its column does not tell which",
                self.figure,
                short(&first),
                short(&second)
            ))
            .with_help("save the column without thousands separators")
        })
    }
}

/// Whether a spreadsheet would take the cell for a number.
pub(crate) fn is_amount(cell: &str) -> bool {
    Amount::of(cell.trim()).is_some()
}
