//! The lines of a working that was checked.

use crate::answer::CheckedLine;
use serde::Serialize;

#[derive(Serialize)]
pub(super) struct LineObject {
    statement: String,
    verdict: &'static str,
    lost: Vec<Point>,
    gained: Vec<Point>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    differs_at: Vec<Point>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    wrong: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    provided: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remark: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Point {
    One(String),
    Multivariate(Vec<String>),
}

pub(super) fn line(line: &CheckedLine) -> LineObject {
    let point =
        |values: Vec<String>| <[String; 1]>::try_from(values).map_or_else(Point::Multivariate, |[one]| Point::One(one));
    let [lost, gained, differs_at] =
        [line.lost(), line.gained(), line.differs_at()].map(|all| all.into_iter().map(point).collect());
    LineObject {
        statement: line.statement(),
        verdict: line.verdict().as_str(),
        lost,
        gained,
        differs_at,
        wrong: line.is_wrong(),
        provided: line.provided().collect(),
        remark: line.remark().map(|remark| remark.message().to_owned()),
    }
}
