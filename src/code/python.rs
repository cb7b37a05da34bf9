//! A Python module, with a function over NumPy arrays for each unknown.

use super::listing::Listing;
use super::names::{Names, in_ascii};
use super::program::Program;
use crate::options::Language;

const HELPERS: &str = r#"import warnings

import numpy as np


def _wide(*parameters):
    return [np.asarray(parameter, np.longdouble) for parameter in parameters]


def _solutions(parameters, most, cases):
    """Each place gets the values of the first case that holds there, in order and without repeats."""
    shape = np.broadcast_shapes(*(parameter.shape for parameter in parameters))
    found, is_open = np.full((*shape, most), np.nan), np.ones(shape, bool)
    is_lost = np.zeros(shape, bool)
    for parameter in parameters:
        is_open &= ~np.isnan(parameter)
    for holds, values in cases:
        for place, value in enumerate(values):
            np.copyto(found[..., place], value, where=is_open & holds)
            is_lost |= is_open & holds & ~np.isfinite(found[..., place])
        is_open &= np.logical_not(holds)
    if (is_open | is_lost).any():
        warnings.warn("no case covers some of the parameters, or a value overflows", RuntimeWarning, stacklevel=3)
    found[is_lost] = np.nan
    found.sort()
    earlier, later = found[..., :-1], found[..., 1:]
    later[(later == earlier) | (later - earlier < 1e-15*np.abs(later))] = np.nan
    return np.sort(found)
"#;

pub(super) fn module(program: &Program) -> String {
    let mut text: String = program.heading.iter().map(|line| format!("# {line}\n")).collect();
    text += HELPERS;
    let mut functions = Names::new(Language::Python);
    text.extend((0..program.unknowns.len()).map(|unknown| function(program, unknown, &mut functions)));
    text
}

fn function(program: &Program, unknown: usize, functions: &mut Names) -> String {
    let (mut names, most) = (Names::new(Language::Python), program.most_solutions());
    let own = functions.claim(&format!("solve_{}", in_ascii(&program.unknowns[unknown])));
    let parameters: Vec<String> = program.parameters.iter().map(|name| names.claim(name)).collect();
    let listing = Listing::new(program, &[unknown], &parameters, Language::Python, &mut names);
    let listed = parameters.join(", ");
    let mut lines = Vec::from_iter((!parameters.is_empty()).then(|| format!("[{listed}] = _wide({listed})")));
    if let Some(scale) = program.scale {
        let exponent = names.numbered("exponent");
        lines.push("# Only the parameters' ratios count, so they are scaled away from overflow.".to_owned());
        lines.push(format!("{exponent} = np.frexp(np.abs(np.broadcast_arrays({listed})).max(axis=0))[1]"));
        lines.extend(parameters.iter().map(|name| format!("{name} = np.ldexp({name}, {scale} - {exponent})")));
    }
    lines.extend(listing.assignments.iter().map(|line| {
        format!(
            "{} = {}{}",
            line.name,
            line.value,
            line.comment.as_ref().map_or(String::new(), |comment| format!("  # {comment}"))
        )
    }));
    lines.push(format!("return _solutions([{listed}], {most}, ["));
    for region in &program.regions {
        let values: Vec<&str> = region.solutions.iter().flatten().map(|values| listing.text(values[unknown])).collect();
        let (condition, remark) = (
            region.condition.map_or("True", |id| listing.text(id)),
            if region.solutions.is_none() { "  # infinitely many" } else { "" },
        );
        lines.push(format!("    ({condition}, [{}]),{remark}", values.join(", ")));
    }
    format!(
        "\n\ndef {own}({listed}):\n    \
         \"\"\"The distinct real solutions, of shape (..., {most}): ascending, and padded with NaN.\"\"\"\n    \
         with np.errstate(all=\"ignore\"):\n        {}\n        ])\n",
        lines.join("\n        ")
    )
}
