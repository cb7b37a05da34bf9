//! What every part of writing an answer needs.

use crate::answer::{self, Answer, Body, Pictures};
use crate::expr::Layout;
use crate::message::Setting;
use crate::number::Context;
use crate::options::Options;
use crate::problem::Range;
use crate::syntax::Logic;
use std::sync::OnceLock;

#[derive(Clone, Copy)]
pub(crate) struct Presenter<'a> {
    /// The unknown, then every other name of the input.
    pub names: &'a [String],
    pub range: Option<&'a Range>,
    pub options: &'a Options,
    pub context: &'a Context<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Detail {
    Digits,
    /// Closed forms and factors too.
    Exact,
}

impl Presenter<'_> {
    /// An answer that has nothing in it yet, not even its input.
    pub(super) fn blank(&self, body: Body) -> Answer {
        let written = |range: &Range| answer::Range {
            from: range.from.as_ref().map(Layout::alone),
            to: range.to.as_ref().map(Layout::alone),
        };
        Answer {
            input: String::new(),
            line: None,
            number: None,
            instruction: None,
            given: Vec::new(),
            table: None,
            picked: None,
            understood: Vec::new(),
            assumed: Logic::default(),
            is_positive: self.options.positive,
            positive_bases: Vec::new(),
            has_typed_roots: false,
            is_in_degrees: self.options.degrees,
            in_degrees: None,
            unknown: self.names[0].clone(),
            unknowns: Vec::new(),
            parameters: Vec::new(),
            is_for_code: self.options.for_code,
            eliminated: Vec::new(),
            is_proved_complete: true,
            polynomials: Vec::new(),
            notes: Vec::new(),
            spelling: Setting::as_flag,
            body,
            views: OnceLock::new(),
            parts: Vec::new(),
            factors: None,

            range: self.range.map(written),
            polynomial: None,
            value: None,
            steps: Vec::new(),
            pictures: Pictures::default(),
            has_unsettled_places: false,
            field: Some("the rationals"),
            complete: true,
            conclusion: None,
            numbers: answer::Numbers::default(),
        }
    }
}
