//! Answers to take away: as code, and bare. The Python package's tests run the code.

use crate::support::run;
use radicand::{Format, Language, Options};

#[test]
fn in_each_language() {
    let options = Options::new().for_code();
    for (name, language) in [("c", Language::C), ("python", Language::Python), ("excel", Language::Excel)] {
        let code = |input| radicand::solve(input, &options).unwrap().code(language, &options).unwrap();
        let all = ["a x^2 + b x + c", "x + y = s, x - y = d", "x^2 = 2"].map(code);
        snapshot!(format!("code_{name}"), all.join("--------\n"));
    }
}

#[test]
fn what_has_no_list_of_formulas_is_refused() {
    for input in ["x^5 + a x + 1", "cos(x) = a x", "sin(x) = a", "x^2 < a"] {
        let ran = run(&[input, "--format", "c"], "");
        assert_eq!((ran.status, ran.out.as_str()), (1, ""), "{input}");
    }
    assert_eq!(run(&["a x = 1", "--degrees", "--assume", "sin(a) > 0", "--format", "c"], "").status, 1);
    assert!(run(&["cos(x) = a x", "--format", "python"], "").err.contains("solve_arrays"));
    assert!(radicand::solve("x = a", &Options::new()).unwrap().code(Language::C, &Options::new()).is_err());
}

#[test]
fn bare() {
    let inputs = [
        "x^3 - 15x = 4",
        "a x^2 + b x + c",
        "x^2 + 1 < 0",
        "x^2 < 2",
        "sin(x) = 1/2",
        "cos(x) = x",
        "x + y = 7, x y = 12",
        "x y = 1, y z = 0",
        "a^x = 2",
    ];
    for (name, format) in [("text", Format::Text), ("latex", Format::Latex)] {
        let bare = |input| radicand::solve(input, &Options::new()).unwrap().render_bare(format);
        snapshot!(format!("bare_{name}"), inputs.map(bare).join("\n"));
    }
    assert_eq!(run(&["--bare", "--format", "json", "x = 1"], "").status, 2);
}
