//! Imports go one way, between folders and between files.

use crate::project::files;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The modules in the order of the table in docs/architecture.md.
fn layers() -> Vec<&'static str> {
    let rows = include_str!("../../docs/architecture.md")
        .lines()
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next());
    rows.map(|name| name.trim_end_matches('/').trim_end_matches(".rs")).collect()
}

#[test]
fn a_module_imports_only_those_before_it() {
    let layers = layers();
    let rank = |name: &str| {
        layers.iter().position(|layer| *layer == name).unwrap_or_else(|| panic!("{name} is not in the table"))
    };
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for path in files("src", "rs") {
        let layer =
            path.strip_prefix(&source).unwrap().iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        let text = std::fs::read_to_string(&path).unwrap();
        // The program comes last, and also uses the names that `lib.rs` exports.
        let code = text.lines().filter(|line| layer != "cli" && !line.trim_start().starts_with("//"));
        for used in code.flat_map(|line| line.split("crate::").skip(1)) {
            let module = used.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
            assert!(rank(module) <= rank(layer), "{} imports {module}", path.display());
        }
    }
}

/// A module's path, and its source without comments, `cfg` attributes and visibilities.
type Sources = BTreeMap<Vec<String>, String>;

fn sources() -> Sources {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let module = |path: &Path| {
        let path = path.strip_prefix(&root).unwrap().with_extension("");
        let names = path.iter().map(|name| name.to_str().unwrap().to_owned());
        names.filter(|name| !["mod", "lib"].contains(&name.as_str())).collect()
    };
    let code = |path: &Path| {
        let text = std::fs::read_to_string(path).unwrap();
        let lines = text.lines().filter(|line| !line.trim_start().starts_with("//") && !line.starts_with("#[cfg("));
        lines.collect::<Vec<_>>().join(" ").replace("pub(in crate::", "pub(in ")
    };
    files("src", "rs")
        .iter()
        .filter(|path| !path.ends_with("tests.rs"))
        .map(|path| (module(path), code(path)))
        .collect()
}

/// Every path in the code, with braces multiplied out.
fn paths(code: &str) -> Vec<Vec<String>> {
    let mut code = code.to_owned();
    while let Some(open) = code.rfind("::{") {
        let start = code[..open].trim_end_matches(|c: char| c.is_alphanumeric() || "_:".contains(c)).len();
        let close = open + code[open..].find('}').unwrap();
        let items = code[open + 3..close].split([',', ' ']).filter(|item| !item.is_empty());
        let written: Vec<String> = items.map(|item| format!("{}::{item}", &code[start..open])).collect();
        code.replace_range(start..=close, &written.join(" "));
    }
    let words = code.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)).filter(|word| word.contains("::"));
    words.map(|word| word.split("::").map(str::to_owned).collect()).collect()
}

fn is_reexport(statement: &&str) -> bool {
    let statement = statement.trim_start();
    statement.starts_with("pub") && statement.split_once(' ').is_some_and(|(_, rest)| rest.starts_with("use "))
}

/// The file that defines what a path names, through any re-exports. A path of another crate stays in `from`.
fn resolve(from: &[String], path: &[String], sources: &Sources) -> Vec<String> {
    let mut module = from.to_vec();
    for name in path {
        let child = [module.clone(), vec![name.clone()]].concat();
        match name.as_str() {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            _ if sources.contains_key(&child) => module = child,
            _ if module == from => break,
            _ => {
                let uses = sources[&module]
                    .split(';')
                    .filter(|statement| is_reexport(statement) || statement.trim_start().starts_with("use "));
                let source = uses.flat_map(paths).find(|import| import.last() == Some(name));
                return source.map_or(module.clone(), |source| resolve(&module, &source, sources));
            }
        }
    }
    module
}

#[test]
fn the_files_form_no_circle() {
    let sources = sources();
    let imports = |(module, code): (&Vec<String>, &String)| {
        let used = code.split(';').filter(|statement| !is_reexport(statement)).flat_map(paths);
        (module.clone(), used.map(|path| resolve(module, &path, &sources)).filter(|other| other != module).collect())
    };
    let mut left: BTreeMap<Vec<String>, BTreeSet<Vec<String>>> = sources.iter().map(imports).collect();
    let named = |path: &str| path.split('/').map(str::to_owned).collect::<Vec<_>>();
    assert!(left[&named("solve/fractions")].contains(&named("number/context")));
    // What imports nothing that is left, or is imported by nothing, lies on no circle.
    while let Some(free) = left.keys().find(|&module| {
        !left[module].iter().any(|other| left.contains_key(other)) || !left.values().any(|used| used.contains(module))
    }) {
        left.remove(&free.clone());
    }
    assert!(
        left.is_empty(),
        "these import one another: {:?}",
        left.keys().map(|module| module.join("/")).collect::<Vec<_>>()
    );
}
