//! The documentation's examples are true.

use crate::support::program;
use std::path::{Path, PathBuf};

pub fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let (mut pending, mut found) = (vec![Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)], Vec::new());
    while let Some(path) = pending.pop() {
        match std::fs::read_dir(&path) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => found.extend(Some(path).filter(|path| path.extension().is_some_and(|found| found == extension))),
        }
    }
    found
}

/// Each `$` line of a `console` block is run by a shell. A line of `...` stands for any lines.
#[test]
fn the_examples_in_the_documentation_are_true() {
    let binary = PathBuf::from(program().get_program());
    let path = format!("{}:{}", binary.parent().unwrap().display(), std::env::var("PATH").unwrap());
    let mut count = 0;
    for page in [files("docs", "md"), files("README.md", "md")].concat() {
        let text = std::fs::read_to_string(&page).unwrap();
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for (command, expected) in blocks
            .flat_map(|block| block.split("\n$ ").skip(1))
            .map(|example| example.split_once('\n').unwrap_or((example, "")))
        {
            let mut shell = std::process::Command::new("sh");
            let output = shell
                .args(["-c", &format!("({command}) 2>&1")])
                .env("PATH", &path)
                .current_dir(env!("CARGO_TARGET_TMPDIR"))
                .output()
                .unwrap();
            let actual = format!("\n{}\n", String::from_utf8(output.stdout).unwrap().trim_end());
            let expected = format!("\n{}\n", expected.trim_end());
            let rest = expected.split("\n...").enumerate().try_fold(actual.as_str(), |rest, (place, part)| {
                if place == 0 { rest.strip_prefix(part) } else { rest.split_once(part).map(|(_, after)| after) }
            });
            assert!(
                rest.is_some_and(|rest| rest.is_empty() || expected.ends_with("...\n")),
                "{}: {command} prints{actual}",
                page.display()
            );
            count += 1;
        }
    }
    assert!(count > 20);
}
