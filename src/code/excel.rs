//! Two columns for a spreadsheet, parted by a tab: each cell's name, and its formula.

use super::listing::Listing;
use super::names::{Names, in_ascii};
use super::program::Program;
use crate::budget::past_limit;
use crate::error::Result;
use crate::options::Language;

/// Excel nests 64 functions, and each region takes one.
const MAX_REGIONS: usize = 50;

pub(super) fn cells(program: &Program) -> Result<String> {
    if program.regions.len() > MAX_REGIONS {
        return Err(past_limit("the number of cases in a spreadsheet's formula", MAX_REGIONS, ""));
    }
    let (mut names, most) = (Names::new(Language::Excel), program.most_solutions());
    let mut parameters: Vec<String> = program.parameters.iter().map(|name| names.claim(name)).collect();
    let results: Vec<Vec<String>> = (program.unknowns.iter().map(|unknown| in_ascii(unknown)))
        .map(|x| {
            (1..=most).map(|number| names.claim(&if most == 1 { x.clone() } else { format!("{x}_{number}") })).collect()
        })
        .collect();
    let inputs: String = parameters.iter().map(|name| format!("{name}\t\n")).collect();
    let (mut answers, mut working) = (Vec::new(), Vec::new());
    if let Some(power) = program.scale {
        let (scale, sizes) = (names.numbered("scale"), parameters.iter().map(|name| format!("ABS({name})")));
        working.push((scale.clone(), format!("2^INT(LOG(MAX({}, 1E-300), 2))", sizes.collect::<Vec<_>>().join(", "))));
        for name in &mut parameters {
            let scaled = names.numbered(&format!("{}_scaled", name.trim_end_matches('_')));
            working.push((scaled.clone(), format!("{}/{scale}*2^{power}", std::mem::replace(name, scaled))));
        }
    }
    let unknowns = Vec::from_iter(0..program.unknowns.len());
    let listing = Listing::new(program, &unknowns, &parameters, Language::Excel, &mut names);
    working.extend(listing.assignments.iter().map(|line| (line.name.clone(), line.value.clone())));
    let mut cases = Vec::new();
    for (region, number) in program.regions.iter().zip(1..) {
        cases.push(region.condition.map(|id| {
            let (name, text) = (names.numbered(&format!("case_{number}")), listing.text(id));
            working.push((
                name.clone(),
                if listing.is_partial(id) { format!("IFERROR({text}, FALSE)") } else { text.to_owned() },
            ));
            name
        }));
    }
    for (unknown, results) in results.iter().enumerate() {
        // A region with fewer solutions repeats its last one. Where no case holds, the result is `#NUM!`.
        let candidate = |place: usize| {
            program.regions.iter().zip(&cases).rev().fold("SQRT(-1)".to_owned(), |otherwise, (region, case)| {
                let values = region.solutions.as_ref().and_then(|all| all.get(place).or(all.last()));
                let value = values.map_or("NA()", |values| listing.text(values[unknown]));
                case.as_ref().map_or(value.to_owned(), |case| format!("IF({case}, {value}, {otherwise})"))
            })
        };
        if let [only] = &results[..] {
            answers.push((only.clone(), candidate(0)));
            continue;
        }
        let candidates: Vec<String> = (1..=most).map(|number| names.numbered(&format!("candidate_{number}"))).collect();
        working.extend(candidates.iter().cloned().zip((0..most).map(candidate)));
        let (listed, greatest) = (candidates.join(", "), names.numbered("greatest"));
        working.push((greatest.clone(), format!("MAX({listed})")));
        answers.push((results[0].clone(), format!("MIN({listed})")));
        for (earlier, result) in results.iter().zip(&results[1..]) {
            let is_later = |name: &str| format!("{name} - {earlier} > 1E-15*ABS({earlier})");
            let later: Vec<String> =
                candidates.iter().map(|name| format!("IF({}, {name}, {greatest})", is_later(name))).collect();
            let least =
                if *result == results[most - 1] { greatest.clone() } else { format!("MIN({})", later.join(", ")) };
            answers.push((result.clone(), format!("IF({}, {least}, NA())", is_later(&greatest))));
        }
    }
    let rows: String = answers.iter().chain(&working).map(|(name, formula)| format!("{name}\t={formula}\n")).collect();
    Ok(format!(
        "{}\nSelect both columns below, and create names from the left one. Then fill in the empty cells.\n{inputs}{rows}",
        program.heading.join(" ")
    ))
}
