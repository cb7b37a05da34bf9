//! The cells that solve a system, gathered into parts: on each, every unknown is free or has one name.

use super::names::{Name, Names};
use crate::error::Result;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

type Cells = BTreeSet<usize>;

pub(super) struct Part {
    /// The formula of each unknown, in the order of the lifting; `None` for a free one.
    pub names: Vec<Option<Name>>,
    pub cells: Cells,
}

/// The parts that together hold the cells, which all have this depth. None lies within the others.
pub(super) fn parts(cells: Cells, depth: usize, names: &Names) -> Result<Vec<Part>> {
    let mut parts = gathered(cells, depth, names)?;
    parts.sort_by_key(|part| Reverse(part.names.iter().filter(|name| name.is_none()).count()));
    for index in (0..parts.len()).rev() {
        let is_elsewhere =
            |cell| parts.iter().enumerate().any(|(other, part)| other != index && part.cells.contains(cell));
        if parts[index].cells.iter().all(is_elsewhere) {
            parts.remove(index);
        }
    }
    Ok(parts)
}

fn gathered(cells: Cells, depth: usize, names: &Names) -> Result<Vec<Part>> {
    let all = &names.cells.cells;
    if depth == names.cells.space.unknowns.start || cells.is_empty() {
        return Ok((!cells.is_empty()).then_some(Part { names: Vec::new(), cells }).into_iter().collect());
    }
    let is_lone = |&cell: &usize| all[cell].is_section && !cells.contains(&(cell - 1)) && !cells.contains(&(cell + 1));
    let (lone, mut free): (Cells, Cells) = cells.iter().partition(|cell| is_lone(cell));
    // The poles of a disc belong to it.
    let (edge, mut open): (Cells, Cells) = lone.iter().partition(|&&cell| touches(cell, &free, names));
    free.extend(edge);
    let mut groups = vec![(None, free)];
    let mut named: BTreeMap<usize, _> = BTreeMap::new();
    for &cell in cells.iter().filter(|&&cell| all[cell].is_section) {
        named.insert(cell, names.of(cell)?);
    }
    while let Some(&seed) = open.iter().min_by_key(|&&cell| Reverse(all[cell].dimension)) {
        let having = |name: &Name, among: &Cells| -> Cells {
            among
                .iter()
                .filter(|cell| named.get(cell).is_some_and(|cell_names| cell_names.contains(name)))
                .copied()
                .collect()
        };
        let best = named[&seed].iter().min_by_key(|name| Reverse(having(name, &open).len())).cloned();
        let name = best.map_or_else(|| names.shortest(seed), Ok)?;
        let mut covered = having(&name, &open);
        open.retain(|cell| !covered.contains(cell));
        // So does a cell where two families meet belong to both, and a double root to both formulas.
        let is_twin = |cell: usize| {
            lone.contains(&cell) && named[&cell].iter().any(|other| *other != name && is_conjugate(&name, other))
        };
        let shared: Vec<usize> =
            having(&name, &cells).into_iter().filter(|&cell| touches(cell, &covered, names) || is_twin(cell)).collect();
        covered.extend(shared);
        groups.push((Some(name), covered));
    }
    let mut parts = Vec::new();
    for (name, group) in groups {
        for mut part in gathered(group.iter().map(|&cell| all[cell].parent).collect(), depth - 1, names)? {
            part.names.push(name.clone());
            let cells = group.iter().filter(|&&cell| part.cells.contains(&all[cell].parent)).copied().collect();
            parts.push(Part { cells, ..part });
        }
    }
    Ok(parts)
}

/// Whether the two formulas differ just in the sign of a root.
fn is_conjugate(a: &Name, b: &Name) -> bool {
    let (Name::Formula(a), Name::Formula(b)) = (a, b) else { return false };
    a.traits().depth > 0 && a.atoms().eq(b.atoms())
}

/// Whether in an earlier unknown the cell lies on the edge of a gap above which one of the `others` lies.
fn touches(cell: usize, others: &Cells, names: &Names) -> bool {
    let cells = names.cells;
    (cells.space.unknowns.start + 1..cells.cells[cell].depth()).any(|depth| {
        let ancestor = cells.ancestor(cell, depth);
        cells.cells[ancestor].is_section
            && others.iter().any(|&other| cells.ancestor(other, depth).abs_diff(ancestor) == 1)
    })
}
