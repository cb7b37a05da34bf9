//! What the page is told. All mathematics in it is the library's own HTML.

use crate::request::Request;
use crate::ruled_out;
use crate::wording::as_control;
use radicand::{Command, Error, ErrorCode, Format, Note, Options, Question, Setting, Spelling};
use serde::Serialize;
use std::time::Duration;

/// For SymPy's numbers of the roots. After that, its text has their digits.
const NUMBERING_TIME: Duration = Duration::from_secs(1);
const MAX_CHOICES: usize = 30;

#[derive(Serialize, Default)]
struct Reply {
    html: String,
    /// The code of an error.
    error: Option<&'static str>,
    text: String,
    latex: String,
    sympy: String,
    /// What stands above a worksheet.
    heading: String,
    /// What stands before and after a worksheet's problems in a LaTeX file.
    document: [String; 2],
    /// What may be solved for.
    choices: Vec<String>,
    notes: Vec<String>,
    ruled_out: Option<String>,
    first_error: Option<usize>,
}

pub fn reply(request: &[u8]) -> String {
    let reply = match serde_json::from_slice::<Request>(request) {
        Ok(request) if request.preview => previewed(&request),
        Ok(request) => on_its_sheet(answered(&request).unwrap_or_else(|error| refused(error, &request)), &request),
        Err(error) => {
            refused(Error::new(ErrorCode::Syntax, format!("the text cannot be read: {error}")), &Request::default())
        }
    };
    serde_json::json!(reply).to_string()
}

fn on_its_sheet(reply: Reply, request: &Request) -> Reply {
    if request.place.is_none() {
        return reply;
    }
    let heading = |format: Format| format.worksheet_heading(&request.title, request.questions);
    let start = Format::Latex.document_start().to_owned() + &heading(Format::Latex);
    Reply { heading: heading(Format::Html), document: [start, Format::Latex.document_end().to_owned()], ..reply }
}

/// A line of a worksheet has flags, where the other views have controls.
fn spelling(request: &Request) -> Spelling {
    if request.place.is_some() { Setting::as_flag } else { as_control }
}

fn spelled(notes: &[Note], request: &Request) -> Vec<String> {
    notes.iter().map(|note| note.spelled(spelling(request)).message().to_owned()).collect()
}

fn refused(error: Error, request: &Request) -> Reply {
    // The library's help is to allow more time, which the page cannot.
    let error = match error.code() {
        ErrorCode::Timeout => Error::new(ErrorCode::Timeout, error.message()),
        _ => error.spelled(spelling(request)),
    };
    // In place of code, only the text is shown.
    let help = error.help().filter(|_| request.language.is_some()).map_or(String::new(), |help| format!("; {help}"));
    let (html, text) = (error.render(Format::Html), error.message().to_owned() + &help);
    Reply { html, text, error: Some(error.code().as_str()), ..Reply::default() }
}

fn previewed(request: &Request) -> Reply {
    let (text, options) = (&request.text, &request.options());
    let read = match request.command {
        Command::Solve => Question::of_problem,
        Command::Prove => Question::of_statement,
        Command::Minimize | Command::Maximize => Question::of_objective,
        _ => Question::of_expression,
    };
    let reply = match read(text, options) {
        Ok(question) => {
            Reply { html: question.render(Format::Html), notes: spelled(question.notes(), request), ..Reply::default() }
        }
        Err(error) => refused(error, request),
    };
    // Also beside an error, which may be that the unknown is in doubt.
    let choices = Question::choices_of_unknowns(text, options).unwrap_or_default();
    Reply { choices: choices.iter().take(MAX_CHOICES).map(|names| names.join(",")).collect(), ..reply }
}

fn answered(request: &Request) -> Result<Reply, Error> {
    let mut answer = request.exercise()?.answer()?.spelled(spelling(request));
    if let Some(place) = request.place {
        answer = answer.numbered(place + 1);
    }
    if let Some(language) = request.language {
        return Ok(Reply { text: answer.code(language, &request.options())?, ..Reply::default() });
    }
    let notes = spelled(answer.notes(), request);
    if request.questions {
        let [html, latex] = [Format::Html, Format::Latex].map(|format| answer.render_question(format));
        return Ok(Reply { html, latex, notes, ..Reply::default() });
    }
    let mut sympy = Vec::new();
    let written = answer.write(Format::Sympy, &Options::new().timeout(Some(NUMBERING_TIME)), &mut sympy);
    written.map_err(|error| Error::new(ErrorCode::Internal, error.to_string()))?;
    Ok(Reply {
        html: answer.render(Format::Html),
        text: answer.render(Format::Text),
        latex: answer.render(Format::Latex),
        sympy: String::from_utf8_lossy(&sympy).into_owned(),
        notes,
        ruled_out: ruled_out::by_positive_letters(request),
        first_error: answer.first_error(),
        ..Reply::default()
    })
}
