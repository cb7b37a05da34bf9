//! HTML, and the other systems' formats.

use crate::support::{rendered, run, solve};
use radicand::{Cancel, Form, Format, Options};
use std::process::Command;

#[test]
fn other_systems() {
    let inputs = [
        "2t^3 + 6t^2 + 12t + 10",
        "x^5 - x - 1",
        "x^3 - 7x + 7",
        "E x^2 = gamma",
        "x/(x - 1) >= 2",
        "x/x = 1",
        "x + *) 1",
    ];
    let mut results: Vec<_> = inputs.iter().map(|input| radicand::solve(input, &Options::new())).collect();
    results.extend([radicand::roots, radicand::factor].map(|command| command("2x^2 - 2e-40", &Options::new())));
    snapshot!("sympy", rendered(&results, Format::Sympy));
    snapshot!("wolfram", rendered(&results, Format::Wolfram));
}

#[test]
fn a_page_stands_alone_and_keeps_text_as_text() {
    let page = run(&["--format", "html", "--steps"], "x^3 - 15x = 4\nx^2 < 2\n<img src=a onerror=alert(1)>\n").out;
    assert_eq!(
        [page.matches("<article>").count(), page.matches("<svg").count(), page.matches("<mroot").count()],
        [3, 2, 0]
    );
    assert!(page.contains("<msqrt>") && page.contains("The solutions are shaded") && page.contains("&lt;"));
    assert!(!page.contains("<img") && !page.replace("xmlns=\"http", "").contains("http:"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_browser_lays_the_page_out_on_a_phone() {
    let page = run(&["--format", "html", "--steps"], "2t^3 + 6t^2 + 12t + 10\nx^5 - x - 1\n(x + 1)^30 = x\n").out;
    // The page forbids scripts; this copy has one, which measures it.
    let probe = "<script>const body = document.body; body.style.width = '328px'; const size = s => document.querySelector(s).getBoundingClientRect();
        document.title = `fits ${body.scrollWidth <= body.offsetWidth}, stacked ${size('mfrac').height > 1.3 * size('mn').height}, drawn ${size('svg').height > 100}`</script>";
    let folder = env!("CARGO_TARGET_TMPDIR");
    std::fs::write(
        format!("{folder}/page.html"),
        page.replace("default-src 'none'", "script-src 'unsafe-inline'") + probe,
    )
    .unwrap();
    let mut browser = Command::new("chromium");
    browser.args([
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    browser.args(is_root.then_some("--no-sandbox")).args([
        format!("--user-data-dir={folder}/browser"),
        "--dump-dom".to_owned(),
        format!("file://{folder}/page.html"),
    ]);
    let dom = String::from_utf8(browser.output().unwrap().stdout).unwrap();
    assert_eq!(
        dom.split_once("<title>").and_then(|(_, rest)| rest.split_once("</title>")).unwrap().0,
        "fits true, stacked true, drawn true"
    );
}

#[test]
fn python_can_read_every_expression() {
    let sympy = |input: &str, options: &Options| radicand::solve(input, options).unwrap().render(Format::Sympy);
    assert_eq!(sympy("x = 1e5000", &Options::new()), "[(10**5000)]\n");
    assert!(sympy("x = 3^10000", &Options::new()).starts_with("[(0x"));
    assert!(sympy("x^3 - 3x + 1 > 0", &Options::new().form(Form::Radicals)).contains("Interval(re("));
}

#[test]
fn digits_stand_in_for_a_root_whose_number_is_not_found() {
    let (answer, cancel, mut out) = (solve("x^5 - x - 1"), Cancel::new(), Vec::new());
    cancel.cancel();
    assert!(!answer.write(Format::Sympy, &Options::new().cancel(&cancel), &mut out).unwrap());
    let printed = String::from_utf8(out).unwrap();
    assert!(printed.starts_with("[1.16730397826142, -0.76") && printed.contains("]  # digits only"), "{printed}");
}

#[test]
fn markup_is_well_formed() {
    let page = solve("1 < x^2 < 4").render(Format::Html) + &solve("x > 1").render(Format::Html);
    assert!(page.contains(">&lt;</mo>") && !page.contains("<<") && !page.contains(">>"));
    assert!(solve("root(x, cbrt(8)) = 2").render(Format::Latex).contains(r"\sqrt[{\sqrt[3]{8}}]{x}"));
    assert_eq!(solve(r"\sqrt[{\sqrt[3]{8}}]{x} = 2").equation(), "root(x, cbrt(8)) = 2");
}

#[test]
fn a_graph_shows_the_equation_and_not_a_bound_beside_it() {
    let graph = |input: &str| {
        let page = radicand::solve(input, &radicand::Options::new().pictures(true)).unwrap().render(Format::Html);
        page[page.find("<svg").unwrap()..page.find("</svg>").unwrap()].to_owned()
    };
    assert_eq!(graph("x > 0, ln(x) = 1"), graph("ln(x) = 1, x > 0"));
    assert_eq!(graph("x > 0, x^2 < 2"), graph("x^2 < 2, x > 0"));
    assert_ne!(graph("x > 0, x^2 < 2"), graph("x > 0, x^4 < 4"));
}

#[test]
fn a_graph_shows_the_range_that_was_typed() {
    let graph = |input: &str, options: Options| {
        let page = radicand::solve(input, &options.pictures(true)).unwrap().render(Format::Html);
        page[page.find("<svg").unwrap()..page.find("</svg>").unwrap()].to_owned()
    };
    for (equation, from, to) in [("sin x = 1/2", "0", "6pi"), ("x^3 = 4x", "1", "9")] {
        let by_flags = graph(equation, Options::new().from(from).to(to));
        assert_eq!(graph(&format!("{equation} between {from} and {to}"), Options::new()), by_flags);
        assert_ne!(graph(&format!("{equation} between {from} and {to} + 1/10"), Options::new()), by_flags);
    }
}
