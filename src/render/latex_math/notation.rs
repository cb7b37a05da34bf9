//! Floors, factorials, sums, derivatives, matrices and cases, as the echo of an input shows them.

use super::Writer;
use crate::syntax::{Binding, Function, Node, Tree};

impl Writer {
    pub(super) fn notation(&mut self, function: Function, arguments: &[Tree]) {
        let part = |position: usize| arguments.get(position).map(|argument| self.apart(argument)).unwrap_or_default();
        match function {
            Function::Floor => self.between(["\\left\\lfloor ", "", "\\right\\rfloor "], arguments),
            Function::Ceil => self.between(["\\left\\lceil ", "", "\\right\\rceil "], arguments),
            Function::Binomial => self.between(["\\binom{", "}{", "}"], arguments),
            Function::Factorial | Function::Percent => {
                self.at_least(&arguments[0], if arguments[0].is_leaf() { Binding::Sum } else { Binding::Bracket });
                self.push(&[if function == Function::Percent { "\\%" } else { "!" }]);
            }
            Function::Sum | Function::Product => {
                let sign = if function == Function::Sum { "\\sum_{" } else { "\\prod_{" };
                self.push(&[sign, &part(1), "=", &part(2), "}^{", &part(3), "} "]);
                self.at_least(&arguments[0], Binding::Fraction);
            }
            Function::Diff => {
                let order = if arguments.len() > 2 { format!("^{{{}}}", part(2)) } else { String::new() };
                self.push(&["\\frac{d", &order, "}{d", &part(1), &order, "}"]);
                self.bracketed(&arguments[0]);
            }
            Function::Det => match &arguments[0].node {
                Node::Call(Function::Matrix, rows) => self.matrix("vmatrix", rows),
                _ => self.between(["\\det(", "", ")"], arguments),
            },
            Function::Matrix => self.matrix("pmatrix", arguments),
            Function::Piecewise => {
                for (position, case) in arguments.chunks(2).enumerate() {
                    self.between([if position == 0 { "\\operatorname{Piecewise}((" } else { ", (" }, ", ", ")"], case);
                }
                self.push(&[")"]);
            }
            Function::Otherwise => self.push(&["\\mathrm{True}"]),
            Function::List => self.between(["", ", ", ""], arguments),
            Function::AtMost => self.between(["", " \\le ", ""], arguments),
            Function::Differs => self.between(["", " \\ne ", ""], arguments),
            Function::And => self.between(["", " \\land ", ""], arguments),
            Function::Less | Function::Equals => {
                self.between(["", function.entry().infix.unwrap_or_default(), ""], arguments)
            }
            _ => self.between([&format!("\\operatorname{{{}}}(", function.name()), ", ", ")"], arguments),
        }
    }

    fn between(&mut self, [open, joint, close]: [&str; 3], items: &[Tree]) {
        for (position, item) in items.iter().enumerate() {
            self.push(&[if position == 0 { open } else { joint }, &self.apart(item)]);
        }
        self.push(&[close]);
    }

    /// amsmath sets at most ten columns, so a wider matrix is written as it is typed.
    fn matrix(&mut self, environment: &str, rows: &[Tree]) {
        fn entries(row: &Tree) -> &[Tree] {
            if let Node::Call(_, entries) = &row.node { entries } else { &[] }
        }
        if entries(&rows[0]).len() > 10 {
            let open = if environment == "vmatrix" { "\\det [[" } else { "[[" };
            return self.between([open, "],\\allowbreak\n [", "]]"], rows);
        }
        self.push(&["\\begin{", environment, "}"]);
        for (position, row) in rows.iter().enumerate() {
            self.between([if position == 0 { " " } else { " \\\\ " }, " & ", ""], entries(row));
        }
        self.push(&[" \\end{", environment, "}"]);
    }
}
