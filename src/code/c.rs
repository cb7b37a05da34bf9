//! A C99 file, with a function for each unknown.

use super::listing::Listing;
use super::names::{Names, in_ascii};
use super::program::Program;
use crate::options::Language;

const INSERT: &str = "
// Puts a value among the ascending ones, unless it is there already. Returns how many they are, or -2 after an overflow.
static int insert(double *all, int count, long double exact) {
    const double value = (double) exact;
    if (count < 0 || !isfinite(value)) return -2;
    int place = 0;
    for (int i = 0; i < count; i++) {
        if (all[i] == value || fabs(all[i] - value) < 1e-15*fabs(value)) return count;
        if (all[i] < value) place = i + 1;
    }
    for (int i = count; i > place; i--) all[i] = all[i - 1];
    all[place] = value;
    return count + 1;
}
";

pub(super) fn file(program: &Program) -> String {
    let mut text: String = program.heading.iter().map(|line| format!("// {line}\n")).collect();
    text += "#include <math.h>\n";
    if program.regions.iter().flat_map(|region| &region.solutions).any(|all| !all.is_empty()) {
        text += INSERT;
    }
    let mut functions = Names::new(Language::C);
    text.extend((0..program.unknowns.len()).map(|unknown| function(program, unknown, &mut functions)));
    text
}

fn function(program: &Program, unknown: usize, functions: &mut Names) -> String {
    let (mut names, own) = (Names::new(Language::C), in_ascii(&program.unknowns[unknown]));
    let [outer, inner] = ["solve", "cases"].map(|word| functions.claim(&format!("{word}_{own}")));
    names.claim(&inner);
    let parameters: Vec<String> = program.parameters.iter().map(|name| names.claim(name)).collect();
    let x = names.claim(&own);
    let listing = Listing::new(program, &[unknown], &parameters, Language::C, &mut names);
    let declared =
        |kind: &str| parameters.iter().map(|name| format!("{kind} {name}, ")).collect::<String>() + "double *" + &x;
    let mut lines = vec![format!("static int {inner}({}) {{", declared("long double"))];
    let unused =
        parameters.iter().zip(&listing.is_parameter_used).filter(|(_, is_used)| !**is_used).map(|(name, _)| name);
    let has_solutions = program.regions.iter().flat_map(|region| &region.solutions).any(|all| !all.is_empty());
    lines.extend(unused.chain((!has_solutions).then_some(&x)).map(|name| format!("    (void) {name};")));
    if let Some(scale) = program.scale {
        let exponent = names.numbered("exponent");
        let largest =
            parameters.iter().map(|name| format!("fabsl({name})")).reduce(|all, next| format!("fmaxl({all}, {next})"));
        lines.push("    // Only the parameters' ratios count, so they are scaled away from overflow.".to_owned());
        lines.push(format!("    int {exponent};\n    frexpl({}, &{exponent});", largest.unwrap_or_default()));
        lines.extend(parameters.iter().map(|name| format!("    {name} = ldexpl({name}, {scale} - {exponent});")));
    }
    lines.extend(has_solutions.then(|| "    int count = 0;".to_owned()));
    lines.extend(assignments(&listing, None).map(|line| format!("    {line}")));
    for (number, region) in program.regions.iter().enumerate() {
        let mut body: Vec<String> = assignments(&listing, Some(number)).collect();
        let solutions = region.solutions.iter().flatten();
        body.extend(solutions.map(|values| format!("count = insert({x}, count, {});", listing.text(values[unknown]))));
        body.push(format!(
            "return {};",
            region.solutions.as_ref().map_or("-1", |all| if all.is_empty() { "0" } else { "count" })
        ));
        match (region.condition.map(|id| listing.text(id)), &body[..]) {
            (None, _) => lines.extend(body.iter().map(|line| format!("    {line}"))),
            (Some(condition), [only]) => lines.push(format!("    if ({condition}) {only}")),
            (Some(condition), _) => {
                lines.push(format!("    if ({condition}) {{\n        {}\n    }}", body.join("\n        ")))
            }
        }
    }
    lines.extend(program.regions.iter().all(|region| region.condition.is_some()).then(|| "    return -2;".to_owned()));
    let arguments: String = parameters.iter().map(|name| format!("{name}, ")).collect();
    format!(
        "\n{}\n}}\n\n\
         // Writes the distinct real solutions to {x}, which has room for {}, in ascending order.\n\
         // Returns their number, -1 for infinitely many, or -2 if no case covers the parameters or a value overflows.\n\
         int {outer}({}) {{\n    return {inner}({arguments}{x});\n}}\n",
        lines.join("\n"),
        program.most_solutions(),
        declared("double"),
    )
}

fn assignments(listing: &Listing, region: Option<usize>) -> impl Iterator<Item = String> {
    listing.assignments.iter().filter(move |line| line.region == region).map(|line| {
        let comment = line.comment.as_ref().map_or(String::new(), |comment| format!(" // {comment}"));
        format!(
            "const {} {} = {};{comment}",
            if line.is_condition { "int" } else { "long double" },
            line.name,
            line.value
        )
    })
}
