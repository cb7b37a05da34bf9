//! Files as people and spreadsheets save them give the clean file's result.

use crate::support::{json_lines, run};

fn results(arguments: &[&str], bytes: impl AsRef<[u8]>) -> Vec<String> {
    let output = run(&[&["--format", "json"], arguments].concat(), bytes).out;
    json_lines(&output).iter().map(|line| format!("{} {}", line["equation"], line["roots"])).collect()
}

fn saved_in_every_way(text: &str) -> Vec<Vec<u8>> {
    let wide = |bytes: fn(u16) -> [u8; 2], text: String| text.encode_utf16().flat_map(bytes).collect();
    vec![
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        wide(u16::to_le_bytes, format!("\u{feff}{}", text.replace('\n', "\r\n"))),
        wide(u16::to_be_bytes, format!("\u{feff}{text}")),
        wide(u16::to_le_bytes, text.to_owned()),
        text.chars().map(|c| if c == '–' { 0x96 } else { u8::try_from(c).unwrap() }).collect(),
    ]
}

#[test]
fn equations() {
    let text = "# Übung\nx² – 2 = 0\n\n2·x³ = 16\n";
    let clean = results(&[], "x^2 - 2 = 0\n2*x^3 = 16\n");
    assert_eq!(clean.len(), 2);
    saved_in_every_way(text).into_iter().for_each(|bytes| assert_eq!(results(&[], bytes), clean));
}

#[test]
fn coefficients() {
    let clean = results(&[], "x^2 - 2.5*x + 1\n2*x^3 - 16\n");
    let sheets = [
        "1,-2.5,1\n2,0,0,-16\n",
        "Quadratics 2024,,,\n,,,\nx^3,x^2,x,1\n\"1\",\"-2,5\",\"1\",\n\n2,0,0,-16\n,,,\n",
        "sep=;\na;b;c;d\n;1;-2,5;1\n2;0;0;-16\n",
        "a\tb\tc\n1\t-2,5\t1\n2\t0\t0\t-16\n",
        "  1  -2.5  1\n2 0 0 -16 # a cubic\n",
    ];
    for sheet in sheets {
        saved_in_every_way(sheet)
            .into_iter()
            .for_each(|bytes| assert_eq!(results(&["--coeffs"], bytes), clean, "{sheet}"));
    }
}

#[test]
fn a_bad_row_gets_its_error() {
    let sheet = "a,b,c\n1,,2\n1,-3,2\n1,#N/A,2\n1,\"3,000\",2\n1,(5),2\n1,2024-01-02\n=cmd,1\n1,0,0,-2\n1,2,-2\n";
    let csv = run(&["--coeffs", "--format", "csv", "--digits", "6"], sheet);
    assert_eq!(csv.status, 1);
    snapshot!("rows_csv", csv.out);
    snapshot!("rows_text", run(&["--coeffs"], "1;;2\n1;abc;2\n").out);
}
