//! What a problem on a worksheet asks for.

use crate::options::{Command, Method, Options};

/// The command, and those options that change the task and that the answer does not hold anyway.
#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub command: Command,
    pub method: Option<Method>,
    pub digits: usize,
    pub is_real: bool,
    pub is_complex: bool,
    pub is_in_integers: bool,
    /// The numbers that factors may have in their coefficients, as they were typed.
    pub over: Vec<String>,
}

impl Instruction {
    pub fn new(command: Command, options: &Options) -> Self {
        Self {
            command,
            method: options.method,
            digits: options.digits,
            is_real: options.real,
            is_complex: options.complex,
            is_in_integers: options.integers,
            over: options.over.clone(),
        }
    }
}
