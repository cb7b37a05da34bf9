use proptest::test_runner::{Config, RngSeed};
use radicand::ErrorCode;
use radicand::{Answer, Error, Format, Options};
use std::io::Write;
use std::process::{Command, Stdio};

macro_rules! snapshot {
    ($name:expr, $text:expr) => {
        insta::with_settings!({ snapshot_path => "../../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
            insta::assert_snapshot!($name, $text)
        })
    };
}

/// `MORE_CASES=20` runs twenty times as many. A test fails unless four of five generated cases are really checked.
pub fn seeded(cases: u32) -> Config {
    let cases = cases * std::env::var("MORE_CASES").map_or(1, |times| times.parse().unwrap());
    Config {
        cases,
        max_global_rejects: cases / 4,
        rng_seed: RngSeed::Fixed(1545),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..Config::default()
    }
}

pub fn solve(input: &str) -> Answer {
    radicand::solve(input, &Options::new()).unwrap_or_else(|error| panic!("{}", error.render(Format::Text)))
}

/// `None` for a problem that is rightly refused. A fault in the solver fails the test.
pub fn unless_refused(result: Result<Answer, Error>) -> Option<Answer> {
    let is_refusal = |error: &Error| matches!(error.code(), ErrorCode::Unsupported | ErrorCode::Limit);
    result.inspect_err(|error| assert!(is_refusal(error), "{}", error.render(Format::Text))).ok()
}

pub fn exact_forms(answer: &Answer) -> Vec<String> {
    answer.roots().iter().map(|root| root.exact().unwrap()).collect()
}

/// The roots' digits and multiplicities.
pub fn digits(answer: &Answer) -> Vec<(String, String, usize)> {
    answer.roots().iter().map(|root| (root.re().unwrap(), root.im().unwrap(), root.multiplicity())).collect()
}

pub fn rendered(results: &[Result<Answer, Error>], format: Format) -> String {
    let render = |result: &Result<Answer, Error>| {
        result.as_ref().map_or_else(|error| error.render(format), |answer| answer.render(format))
    };
    results.iter().map(render).collect::<Vec<_>>().join(if format == Format::Text { "\n--------\n" } else { "\n" })
}

/// One snapshot in text and one in LaTeX.
pub fn snapshot_both(name: &str, results: &[Result<Answer, Error>]) {
    snapshot!(format!("{name}_text"), rendered(results, Format::Text));
    snapshot!(format!("{name}_latex"), rendered(results, Format::Latex));
}

pub struct Run {
    pub status: i32,
    pub out: String,
    pub err: String,
}

pub fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_radicand"))
}

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child =
        program().args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

pub fn json_lines(text: &str) -> Vec<serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}
