//! What the page is told. All mathematics in it is the library's own HTML.

use crate::request::{Command, Request};
use crate::wording::as_control;
use radicand::{Error, ErrorCode, Format, Options, Question};
use serde::Serialize;
use std::time::Duration;

/// For SymPy's numbers of the roots. After that, its text has their digits.
const NUMBERING_TIME: Duration = Duration::from_secs(1);

#[derive(Serialize, Default)]
struct Reply {
    html: String,
    /// The code of an error.
    error: Option<&'static str>,
    text: String,
    latex: String,
    sympy: String,
    /// What stands before and after `latex` in a file.
    document: [&'static str; 2],
    letters: Vec<String>,
    unknowns: Vec<String>,
    notes: Vec<String>,
    first_error: Option<usize>,
}

pub fn reply(request: &[u8]) -> String {
    let reply = match serde_json::from_slice::<Request>(request) {
        Ok(request) if request.preview => previewed(&request),
        Ok(request) => answered(&request).unwrap_or_else(|error| refused(error, &request)),
        Err(error) => {
            refused(Error::new(ErrorCode::Syntax, format!("the text cannot be read: {error}")), &Request::default())
        }
    };
    let document = [Format::Latex.document_start(), Format::Latex.document_end()];
    serde_json::json!(Reply { document, ..reply }).to_string()
}

fn refused(error: Error, request: &Request) -> Reply {
    let mut error = error.spelled(as_control);
    if let Some(place) = request.place {
        error = error.on_line(place + 1);
    }
    let (html, text, latex) = (error.render(Format::Html), error.message().to_owned(), error.render(Format::Latex));
    Reply { html, text, latex, error: Some(error.code().as_str()), ..Reply::default() }
}

fn previewed(request: &Request) -> Reply {
    let (text, options) = request.problem();
    let read = match request.command {
        Command::Solve => Question::of_problem,
        Command::Prove => Question::of_statement,
        Command::Minimize | Command::Maximize => Question::of_objective,
        _ => Question::of_expression,
    };
    let question = match read(text, &options) {
        Ok(question) => request.place.into_iter().fold(question, |question, place| question.numbered(place + 1)),
        // Where only the unknown is in doubt, the page offers the letters.
        Err(error) => {
            let letters =
                Question::of_expression(text, &options.unknowns([""; 0])).map(|question| question.letters().to_vec());
            return Reply { letters: letters.unwrap_or_default(), ..refused(error, request) };
        }
    };
    Reply {
        html: question.render(Format::Html),
        text: question.render(Format::Text),
        latex: question.render(Format::Latex),
        letters: question.letters().to_vec(),
        unknowns: question.unknowns().to_vec(),
        notes: question.notes().iter().map(|note| note.spelled(as_control).message().to_owned()).collect(),
        ..Reply::default()
    }
}

fn answered(request: &Request) -> Result<Reply, Error> {
    let (text, options) = request.problem();
    let command = match request.command {
        Command::Solve => radicand::solve,
        Command::Simplify => radicand::simplify,
        Command::Factor => radicand::factor,
        Command::Expand => radicand::expand,
        Command::Eigenvalues => radicand::eigenvalues,
        Command::Apart => radicand::apart,
        Command::Check => radicand::check,
        Command::Prove => radicand::prove,
        Command::Minimize => radicand::minimize,
        Command::Maximize => radicand::maximize,
    };
    let mut answer = command(text, &options)?.spelled(as_control);
    if let Some(place) = request.place {
        answer = answer.numbered(place + 1);
    }
    let mut sympy = Vec::new();
    let written = answer.write(Format::Sympy, &Options::new().timeout(Some(NUMBERING_TIME)), &mut sympy);
    written.map_err(|error| Error::new(ErrorCode::Internal, error.to_string()))?;
    Ok(Reply {
        html: answer.render(Format::Html),
        text: answer.render(Format::Text),
        latex: answer.render(Format::Latex),
        sympy: String::from_utf8_lossy(&sympy).into_owned(),
        first_error: answer.first_error(),
        ..Reply::default()
    })
}
