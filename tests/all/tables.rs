//! One problem for each row of a table, and many polynomials in doubles.

use crate::support::{json_lines, run, seeded};
use proptest::prelude::*;
use radicand::{Format, Options, Pick, Table};

fn table(problem: &str, flags: &[&str], text: impl AsRef<[u8]>) -> String {
    let ran = run(&[&[problem, "--table", "-"], flags].concat(), text);
    ran.out + &ran.err
}

/// What each row gives `a`, or its error.
fn values(text: impl AsRef<[u8]>) -> Vec<String> {
    let value = |answer: &serde_json::Value| {
        answer["roots"][0]["re"].as_str().or(answer["error"]["message"].as_str()).unwrap().to_owned()
    };
    json_lines(&table("x = a", &["--format", "json"], text)).iter().map(value).collect()
}

#[test]
fn as_people_read_it() {
    let runs = "Runs of May\n\nName,C,b,a,x\n\" Doe, J \",-4,0,1,?\n=cmd,2,3,1,-5\nItem #3,1,0,1,\n# A comment\nbad,1,,1,\n#7,0,0,0,\nlong,1,2,3,4,5\n";
    let pairs = "s;d\n3;1\n2,5;0,5\n";
    let outputs = [
        table("a x^2 + b x + c", &[], runs),
        table("a x^2 + b x + c", &["--pick", "largest"], runs),
        table("a x^2 + b x + c + d", &[], runs),
        table("a x^2 + b x + c", &["--let", "a=2"], runs),
        table("x + y = s, x - y = d", &[], pairs),
        table("x + y = s, (x - y)^2 = d^2", &["--pick", "largest"], pairs),
        table("force = mass * rate", &["--format", "text"], "Mass\tForce\n(kg)\t(N)\n2\t10\n"),
        table("x > a", &["--pick", "smallest"], "a\n1\n"),
        table("y = k x", &["--let", "k=2a"], "a,x\n3,5\n"),
    ];
    snapshot!("tables", outputs.join("--------\n"));
    let answer = &json_lines(&table("x = a", &["--format", "json"], "id,a\n\nA,5%\n"))[0];
    assert_eq!(
        (answer["line"].to_string(), answer["row"].to_string()),
        ("3".to_owned(), r#"{"a":"5%","id":"A"}"#.to_owned())
    );
}

#[test]
fn cells_are_read_as_spreadsheets_show_them() {
    assert_eq!(
        values("a\n$5\n-$5\n($1,234.50)\n12.5%\n5 €\n1e3\n1/4\n1,000\n1,23,456\n1'234.5\n"),
        ["5", "-5", "-1234.5", "0.125", "5", "1000", "0.25", "1000", "123456", "1234.5"]
    );
    assert_eq!(values("n;a\n1;1.500\n2;1 234,5\n3;2,250\n"), ["1500", "1234.5", "2.25"]);
    assert_eq!(values("n,a\nwith\ta tab,5-\n"), ["-5"]);
    assert_eq!(values("n,a\n1,1.500\n2,2\n"), ["1.5", "2"]);
    assert_eq!(values("n,a\n1,\"$1,500\"\n"), ["1500"]);
    assert_eq!(values(b"n;a\r\n1;5 \x80\r\n"), ["5"]);
    assert_eq!(
        values("n\ta\n\"two\nlines\"\t7\n".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
        ["7"]
    );
    assert!(values("n,a\n2.5,\"1,500\"\n")[0].contains("may be 1500 or 1.5"));
    for cell in ["2024-01-05", "1/2/2024", "$5%", "--5-", "1,2,3", "y", "#N/A"] {
        assert!(values(format!("n;a\n1;{cell}\n"))[0].starts_with("in column a"), "{cell}");
    }
}

#[test]
fn no_row_is_dropped_or_invented() {
    for faulty in ["n/a", "#DIV/0!", "5 kPa", ""] {
        assert_eq!(values(format!("name,a\nAnn,{faulty}\nBob,2\n")).len(), 2, "{faulty}");
    }
    assert_eq!(values("a,note\n2,\"first\n7,\"\"q\"\" more\"\n4,ok\n"), ["2", "4"]);
    assert_eq!(values(format!("a,note\n2,\"first{}\"\n4,ok\n", "\n\n7,more".repeat(20))), ["2", "4"]);
    assert_eq!(values("a,note\n2,\"stray\n3,ok\n4,\"fine\"\n"), ["2", "3", "4"]);
    assert_eq!(values("a,note; remark\n2,hi\n"), ["2"]);
    assert_eq!(values("sep=,\nn; m; k,a\n1; 2; 3,4\n"), ["4"]);
    assert_eq!(values("sep=|\nn|a\n1,2|4\n"), ["4"]);
}

#[test]
fn a_heading_takes_no_function_from_the_problem() {
    assert!(table("x = root(a, 3) + cos 0", &[], "a,root,cos\n8,5,5\n").ends_with("8,5,5,1,3,0,1,3,\n"));
    assert!(table("x = 2*root", &[], "root,n\n8,5\n").ends_with("8,5,1,16,0,1,16,\n"));
}

#[test]
fn units_stand_in_a_heading_or_under_it() {
    for (sheet, value) in [
        ("a (K),n\n5,1\n", "5"),
        ("a [%],n\n5,1\n", "0.05"),
        ("a in %,n\n5%,1\n", "0.05"),
        ("a,n\n%,\n5,1\n", "0.05"),
        ("a,n\nm/s^2,kg\n5,1\n", "5"),
    ] {
        assert_eq!(values(sheet), [value], "{sheet}");
    }
    assert!(table("x = a", &[], "a,n\nkg,m\n5,1\n").contains("the line \"kg,m\" was read as the columns' units"));
    let latex = table("x = a", &["--format", "latex"], "name,a\nZoë Müller 5°,2\n");
    assert!(latex.contains(r#"Zo\"{e} M\"{u}ller 5$^\circ$"#), "{latex}");
}

#[test]
fn headings_give_each_coefficient_its_place() {
    let read = |sheet: &str| {
        let all = json_lines(&run(&["--coeffs", "--format", "json"], sheet).out);
        let shown = |answer: &serde_json::Value| {
            answer["equation"].as_str().or(answer["error"]["message"].as_str()).unwrap().to_owned()
        };
        all.iter().map(shown).collect::<Vec<_>>()
    };
    for sheet in [
        "a,b,c,answer\n1,-5,6,2\n",
        "Year,a,c,b\n2024,1,6,-5\n",
        "a,b,c,x1,x2\n1,-5,6,2,3\n",
        "x^2,x,c,y\n1,-5,6,2\n",
        "a,b,const\n1,-5,6\n",
        "a,b,c\nkg,m,%\n1,-5,600\n",
    ] {
        assert_eq!(read(sheet)[0].replace(".00", ""), "x^2 - 5*x + 6 = 0", "{sheet}");
    }
    assert_eq!(read("x^2,x,const\n1,-5,\n"), ["a cell among the coefficients is empty"]);
    assert_eq!(read("a,b\nn/a,n/a\n1,2\n").len(), 2);
    assert_eq!(read("a,b\n5 kg,2 kg\n1,2\n").len(), 2);
}

#[test]
fn coefficients_are_read_so_too() {
    let equation = |row: &str| json_lines(&run(&["--coeffs", "--format", "json"], row).out)[0]["equation"].clone();
    assert_eq!(equation("(1000),5%,\"$1,200.50\""), "-1000*x^2 + 0.05*x + 1200.50 = 0");
    assert_eq!(equation("1,\"1,500\"\n1,2.5"), "x + 1500 = 0");
}

#[test]
fn the_lanes_print_what_the_general_solver_does() {
    let pairs = (1..40).map(|row| (f64::from(row * 37 % 101) / 16.0, row * 7 % 23 + 9));
    let sheet: String = pairs.map(|(a, n)| format!("{a},{n}\n")).collect();
    for problem in ["x - sin(x)/2 = a/n", "a = n x/(1 - (1 + x)^(-n))", "exp(x) = a x + n", "ln(x) + sqrt(x + a) = n"] {
        let output = |format| {
            run(&["roots", problem, "--real", "--table", "-", "--format", format], format!("a,n\n{sheet}")).out
        };
        let general: Vec<String> = (json_lines(&output("json")).iter())
            .flat_map(|answer| {
                answer["roots"].as_array().unwrap().iter().map(|root| root["re"].as_str().unwrap().to_owned())
            })
            .collect();
        let csv = output("csv");
        let swept: Vec<&str> =
            csv.lines().skip(1).filter_map(|row| row.split(',').nth(3)).filter(|re| !re.is_empty()).collect();
        assert!(general.len() > 30);
        assert_eq!(swept, general, "{problem}");
    }
}

#[test]
fn one_solution_is_picked() {
    let picked = |input, pick| radicand::solve(input, &Options::new().pick(pick));
    assert_eq!(
        picked("x^4 = 16", Pick::Smallest).unwrap().to_string(),
        "x^4 = 16\nthe smallest real solution\n\nx = -2\n"
    );
    assert!(picked("x^2 = -1", Pick::Largest).unwrap().roots().is_empty());
    assert!(picked("sin(x) = 0", Pick::Largest).is_err() && picked("x = a", Pick::Largest).is_err());
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_quick_digits_are_the_proved_ones(rows in prop::collection::vec(prop_oneof![prop::array::uniform5((-30..30, -4..3)), prop::array::uniform5((-3..4, 0..1))], 40), digits in 1..19usize, real: bool) {
        let options = Options::new().digits(digits).real(real);
        let table = Table::new("a x^4 + b^2 x^3 + (c - a) x^2 + d x/3 = f", "a,b,c,d,f", &options).unwrap();
        let rows: Vec<String> = rows.iter().map(|row| row.map(|(digits, exponent)| format!("{digits}e{exponent}")).join(",")).collect();
        let mut count = 0;
        table.quick_roots(&rows.iter().map(|row| (1, row.as_str())).collect::<Vec<_>>(), |place, answer| {
            for format in [Format::Json, Format::Text] {
                assert_eq!(answer.render(format), table.roots(&rows[place], &options).unwrap().on_line(1).render(format));
            }
            count += 1;
        });
        prop_assert!(digits < 3 || count > 0);
    }

    #[test]
    fn planted_doubles_are_found_exactly(reals in prop::collection::vec(-40..40i32, 1..5), re in -9..9i32, im in 1..9i32) {
        let (mut f, mut expected) = (vec![1.0, f64::from(-2 * re), f64::from(re * re + im * im)], Vec::new());
        for root in reals.iter().map(|eighths| f64::from(*eighths) / 8.0) {
            f = f.iter().chain(&[0.0]).zip([0.0].iter().chain(&f)).map(|(coefficient, before)| coefficient - root * before).collect();
            expected.push([root, 0.0]);
        }
        expected.sort_by(|a, b| a[0].total_cmp(&b[0]));
        expected.extend([-im, im].map(|im| [re.into(), im.into()]));
        prop_assert_eq!(radicand::array_roots(&f, f.len() - 1, &Options::new()).unwrap(), expected);
    }
}
