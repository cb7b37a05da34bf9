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
        "Quadratics 2024,,,\n,,,\na3,a2,a1,a0\n\"1\",\"-2,5\",\"1\",\n\n2,0,0,-16\n,,,\n",
        "sep=;\na;b;c;d\n;1;-2,5;1\n2;0;0;-16\n",
        "first\tsecond\tthird\n1\t-2,5\t1\n2\t0\t0\t-16\n",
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
    let sheet =
        "a,b,c\n1,,2\n1,-3,2\n1,#N/A,2\n1,\"3,000\",2\n1,(5),2\n1,2024-01-02,0\n=cmd,1,0\n1,2\n1,0,0,-2\n1,2,-2\n";
    let csv = run(&["--coeffs", "--format", "csv", "--digits", "6"], sheet);
    assert_eq!(csv.status, 1);
    snapshot!("rows_csv", csv.out);
    snapshot!("rows_text", run(&["--coeffs"], "1;;2\n1;abc;2\n").out);
}

/// Each line's equation, with the codes of its notes.
fn readings(arguments: &[&str], file: &str) -> Vec<String> {
    let reading = |line: &serde_json::Value| match line["equation"].as_str() {
        Some(equation) => line["notes"]
            .as_array()
            .unwrap()
            .iter()
            .fold(equation.to_owned(), |text, note| format!("{text} [{}]", note["code"].as_str().unwrap())),
        None => line["error"]["message"].as_str().unwrap().to_owned(),
    };
    json_lines(&run(&[&["--format", "json"], arguments].concat(), file).out).iter().map(reading).collect()
}

#[test]
fn a_header_tells_what_the_columns_are() {
    let sheets = [
        "id,a,b,c\n7,1,-3,2",
        "Sample ID;a;b;c;comment\n7;1;-3;2;5",
        "name,a,b,c\nfirst; of two,1,-3,2",
        "name,a,b,c\n\"Item #3\",1,-3,2",
        ",a,b,c\n0,1,-3,2",
        ",a,b,c\n,1,-3,2",
        "#,a,b,c\n7,1,-3,2",
        "name a b c\nfirst 1 -3 2",
        "name,a,b,c\n\"on two\nlines\",1,-3,2",
        "```csv\n1,-3,2\n```",
        "No. a b c\n7 1 -3 2",
        "Name of the polynomial\n1 -3 2",
        "x^0,x^1,x^2\n2,-3,1",
        "1,x,x²\n2,-3,1",
        "const\tt\tt**2\tt**3\n2\t-3\t1\t0",
        "c,b,a\n2,-3,1",
        "year,x,x^2,1\n2024,-3,1,2",
        "a2,a1,a0\n1,-3,2",
        "mass,damping,stiffness\n1,-3,2",
        "x^2,x,c\n1,-3,2",
    ];
    for sheet in sheets {
        assert_eq!(readings(&["--coeffs"], sheet), ["x^2 - 3*x + 2 = 0"], "{sheet}");
    }
    for header in ["a0,a1,a2", "k,c,a", "const,linear,square", "year,a2,a1"] {
        assert_eq!(readings(&["--coeffs"], &format!("{header}\n1,-3,2")), ["x^2 - 3*x + 2 = 0 [header]"], "{header}");
    }
    assert_eq!(
        readings(&["--coeffs"], "x^4,x^2,x^0\n1,-5,4\n1,-5\n1,-5,4,3"),
        ["x^4 - 5*x^2 + 4 = 0", "a cell among the coefficients is empty", "the header gives no power for a cell"]
    );
}

#[test]
fn other_columns_are_passed_through() {
    let sheet = "name,a0,a1,id\n=cmd,1,-2,-7\n<b>,1,?,8\nlast,1,3,9\n";
    let csv = run(&["--coeffs", "--format", "csv"], sheet);
    let rows: Vec<&str> = csv.out.lines().collect();
    assert_eq!(rows[..2], ["line,root,re,im,multiplicity,exact,error,name,id", "2,1,2,0,1,2,,'=cmd,-7"]);
    assert!(rows[2].starts_with("3,,,,,,") && rows[2].ends_with(",<b>,8"));
    assert!(csv.err.starts_with("note: line 2: the headings a0, a1") && csv.err.lines().count() == 1);
    let json = json_lines(&run(&["--coeffs", "--format", "json"], sheet).out);
    assert_eq!([&json[0]["row"]["name"], &json[1]["row"]["id"]], ["=cmd", "8"]);
    assert!(run(&["--coeffs", "--format", "html"], "name,a,b\n<b>,1,2").out.contains("name: &lt;b&gt;"));
}

#[test]
fn a_cell_with_two_readings_gets_a_note() {
    let (plain, noted) = ("x + 1.500 = 0", "x + 1.500 = 0 [thousands]");
    assert_eq!(readings(&["--coeffs"], "1;1.500\n1;2.25\n")[0], plain);
    assert_eq!(readings(&["--coeffs"], "1;1.500\n1;2\n1;2,5\n")[0], noted);
    assert_eq!(readings(&["--coeffs"], "1\t2,5\n1\t1.500\n")[1], noted);
    assert_eq!(readings(&["--coeffs"], "1;1,500\n1;2.25\n")[0], noted);
    assert_eq!(readings(&["--coeffs"], "0,5;0.125\n"), ["0.5*x + 0.125 = 0"]);
    assert!(
        run(&["--coeffs", "--format", "csv"], "1;1.500\n1;2,5\n")
            .err
            .contains("line 1: 1.500 was read as the decimal 1.5")
    );
    assert!(readings(&["--coeffs"], "1,1 1/2\n")[0].contains("mixed number"));
    for (row, equation) in
        [("1;-1.600,5", "x - 1600.5 = 0"), ("1\t1,600.5", "x + 1600.5 = 0"), ("1;1 600", "x + 1600 = 0")]
    {
        assert_eq!(readings(&["--coeffs"], row), [equation]);
    }
    assert_eq!(
        readings(&["--coeffs"], "id,a,b,c\n1,,1,2\nTotal,1,2,3"),
        ["x + 2 = 0 [empty-cells]", "x^2 + 2*x + 3 = 0 [total]"]
    );
    assert_eq!(readings(&["--coeffs"], "1,\"2\n1,3\n1,\"4\n").len(), 3);
}

#[test]
fn a_later_row_tells_of_a_cell_that_was_answered_before_it_came() {
    let mut file = radicand::FileContext::new(true);
    assert!(file.read("1;1.500") && file.read("1;2,5"));
    let answer = radicand::solve("1;2,5", &radicand::Options::new().coefficients(true).file(&file)).unwrap();
    assert!(answer.notes()[0].message().starts_with("1.500 in an earlier row"));
}

#[test]
fn bracketed_labels_count_only_in_a_series() {
    assert_eq!(readings(&[], "(a) 2x = 1\n# next\n\n(b) x = 2\n(d) -x = 3\n"), ["2*x = 1", "x = 2", "-x = 3"]);
    assert_eq!(readings(&[], "(9) x = 1\n(10) x = 2\n"), ["x = 1", "x = 2"]);
    assert_eq!(readings(&[], "(2) x = 1\n(5) x = 2\n"), ["2*x = 1 [label]", "5*x = 2 [label]"]);
    assert_eq!(readings(&[], "(2)(x) = 1\n(3)(x) = 2\n"), ["2*x = 1", "3*x = 2"]);
}
