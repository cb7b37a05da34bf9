//! The transitive groups of degree 2 to 11.
//!
//! A line of `groups.txt` is `label;name;order;generators;subgroups`. A permutation lists the images of the points
//! `0` to `a`. A subgroup is `number:places:term`, and a term is a product, by `.`, of points and of differences of two.

use crate::closed_form::Group;
use crate::error::{Error, Result};
use std::sync::LazyLock;

pub(in crate::closed_form) const MAX_DEGREE: usize = 11;

pub(super) type Permutation = Vec<usize>;

/// A root, or the difference of two.
pub(super) type Factor = (usize, Option<usize>);

pub(in crate::closed_form) struct Transitive {
    degree: usize,
    label: &'static str,
    name: &'static str,
    pub(super) order: u32,
    generators: &'static str,
    subgroups: &'static str,
}

/// One of the conjugacy classes of maximal transitive subgroups. Only the solvable one of `S11` is left out.
pub(super) struct Subgroup {
    pub group: &'static Transitive,
    /// For each point of the subgroup, its index among the points of the larger group.
    pub indices: Permutation,
    /// The subgroup fixes the sum of this product's images under it, and nothing else in the larger group does.
    pub term: Vec<Factor>,
}

/// The transitive groups, sorted by degree and then by number.
static GROUPS: LazyLock<Vec<Transitive>> =
    LazyLock::new(|| include_str!("groups.txt").lines().filter_map(Transitive::read).collect());

fn points(text: &str) -> Vec<usize> {
    text.chars().filter_map(|point| point.to_digit(11)).map(|point| point as usize).collect()
}

impl Transitive {
    fn read(line: &'static str) -> Option<Self> {
        let [label, name, order, generators, subgroups] = line.split(';').collect::<Vec<_>>()[..] else { return None };
        let degree = label.split_once('T')?.0.parse().ok()?;
        Some(Self { degree, label, name, order: order.parse().ok()?, generators, subgroups })
    }

    /// The last is the symmetric group.
    pub(super) fn of_degree(degree: usize) -> impl Iterator<Item = &'static Self> {
        GROUPS.iter().skip_while(move |group| group.degree < degree).take_while(move |group| group.degree == degree)
    }

    /// The label of the group with this name, if just one of the degree has it.
    pub fn label_of(degree: usize, name: &str) -> Option<&'static str> {
        let mut named = Self::of_degree(degree).filter(|group| group.name == name);
        named.next().filter(|_| named.next().is_none()).map(|group| group.label)
    }

    pub(super) fn group(&self) -> Group {
        Group { name: self.name.to_owned(), order: self.order.into(), label: Some(self.label) }
    }

    pub(super) fn generators(&self) -> Vec<Permutation> {
        self.generators.split_whitespace().map(points).collect()
    }

    /// The largest first.
    pub(super) fn subgroups(&self) -> Result<Vec<Subgroup>> {
        let read = |text: &str| {
            let [number, indices, term] = text.split(':').collect::<Vec<_>>()[..] else { return None };
            let factor = |points: Vec<usize>| Some((*points.first()?, points.get(1).copied()));
            Some(Subgroup {
                group: Self::of_degree(self.degree).nth(number.parse::<usize>().ok()? - 1)?,
                indices: points(indices),
                term: term.split('.').map(points).map(factor).collect::<Option<_>>()?,
            })
        };
        let subgroups: Option<_> = self.subgroups.split_whitespace().map(read).collect();
        subgroups.ok_or_else(|| Error::internal("the table of groups cannot be read"))
    }
}
