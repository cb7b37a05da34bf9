//! The command line.

use super::command::Command;
use super::rendered::View;
use crate::{Form, Format, Language, Method, Options, Pick};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  radicand 'x^3 - 15x = 4'
  radicand 'x^4 = x + 1' --real --digits 50
  radicand '2t^3 + 6t^2 + 12t + 10' --format latex --standalone > answer.tex
  radicand 'x^3 - 15x = 4' --method cardano
  radicand 'a x^2 + b x + c' --let a=2
  radicand 'Vout = Vin R2/(R1 + R2)' --for R2 --names
  radicand '(x - 1)/(x + 2) >= 0'
  radicand '|2x - 3| < a'
  radicand '4^x + 6^x = 9^x'
  radicand 'sin x = 1/2' --degrees --from 0 --to 360
  radicand 'T = 2pi sqrt(L/g)' --for L --positive
  radicand 'a x^2 + b x + c' --format c > quadratic.c
  radicand 'x^2 + y^2 = 4' 'y = x + 1'
  radicand 'a x + y = 1, x - y = a' --for x,y
  radicand 'x = t + 1, y = t^2' --eliminate t
  radicand 'x^2 + kx + 4 > 0 for all x'
  radicand prove 'a/b + b/a >= 2' --positive
  radicand maximize 'x y subject to 2x + y = 20'
  radicand 'x^2 - 61y^2 = 1' --integers
  radicand 'x^2 = 2' --mod 7
  radicand 'x^3 - 3x + 1' --steps --format html > answer.html
  radicand --file problems.txt --steps --format latex --standalone
  radicand check '2(x - 3) = 10' '2x - 3 = 10' 'x = 13/2'
  radicand 'a x^2 + b x + c' --table runs.csv --pick largest
  radicand --coeffs --file sheet.csv --format csv
  radicand simplify 'sqrt(5 + 2sqrt(6))'
  radicand simplify '(x^2 - 9)/(x^2 + 5x + 6)'
  radicand factor 'x^12 - y^12'
  radicand count 'x^5 - 4x + 2' --from 0 --to 2
  radicand count 'x^2 + kx + 9'
  radicand roots --file polynomials.txt --format json

A system's unknowns are all its letters if there are no more of them than equations; else x, y, z,
w and their subscripted forms, if any occur; else all letters. Other letters are parameters.

Exit status: 0 answered, 1 an input was refused or a limit was hit, 2 wrong usage.";

/// Solves equations exactly: every root in radicals where that is possible, with proved digits.
#[derive(Parser, Clone)]
#[command(name = "radicand", version, after_help = EXAMPLES, max_term_width = 100, args_override_self = true)]
#[command(
    override_usage = "radicand [OPTIONS] <EQUATION>...\n       radicand [OPTIONS] <COMMAND> <INPUT>...\n       radicand [OPTIONS]    (a prompt on a terminal; otherwise reads standard input)"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args, Clone)]
pub struct Flags {
    /// How the answer is written [default: text; with --table, csv]
    #[arg(long, global = true, value_enum)]
    format: Option<FormatName>,
    /// As text or LaTeX: the result alone, with no echo, count or digits
    #[arg(long, global = true)]
    bare: bool,
    /// With --format latex: a whole document, not a fragment
    #[arg(long, global = true)]
    pub standalone: bool,
    /// `auto` uses cosines where radicals would need i for a real number
    #[arg(long, global = true, value_enum, default_value = "auto")]
    form: FormName,
    /// Significant digits
    #[arg(long, global = true, value_name = "N", default_value = "15", value_parser = digits)]
    digits: usize,
    /// Real solutions only; real letters in simplify and expand; real factors
    #[arg(long, global = true)]
    real: bool,
    /// Only real solutions that are at least A
    #[arg(long, global = true, value_name = "A", allow_hyphen_values = true)]
    from: Option<String>,
    /// Only real solutions that are at most B
    #[arg(long, global = true, value_name = "B", allow_hyphen_values = true)]
    to: Option<String>,
    /// The unknowns [default: the only letter, else x; in a system, see below]
    #[arg(long = "for", global = true, value_name = "NAME,...")]
    unknowns: Option<String>,
    /// Unknowns of a system that are solved for, and left out of the answer
    #[arg(long, global = true, value_name = "NAME,...")]
    eliminate: Vec<String>,
    /// Give parameters values, as in a=1,b=2; may be repeated
    #[arg(long = "let", global = true, value_name = "NAME=VALUE", value_parser = assignments)]
    values: Vec<Assignments>,
    /// What is known of the letters, which makes them real; may be repeated
    #[arg(long, global = true, value_name = "CONDITION", allow_hyphen_values = true)]
    assume: Vec<String>,
    /// Every letter is above 0, the unknown included
    #[arg(long, global = true)]
    positive: bool,
    /// An algebraic number that factors may have in their coefficients; may be repeated
    #[arg(long, global = true, value_name = "NUMBER", allow_hyphen_values = true)]
    over: Vec<String>,
    /// The unknown stays complex under abs, and beside assumptions; complex factors
    #[arg(long, global = true)]
    complex: bool,
    /// Integer solutions only; every letter is an unknown
    #[arg(long, global = true)]
    integers: bool,
    /// Solutions modulo N; factors modulo a prime N
    #[arg(long = "mod", global = true, value_name = "N")]
    modulus: Option<String>,
    /// Angles are in degrees
    #[arg(long, global = true)]
    degrees: bool,
    /// A run of letters is one name, not a product
    #[arg(long, global = true)]
    names: bool,
    /// Each input is a row of coefficients, highest power first
    #[arg(long, global = true)]
    pub coeffs: bool,
    /// Show the working
    #[arg(long, global = true)]
    steps: bool,
    /// Show the working by this method
    #[arg(long, global = true, value_name = "NAME", value_parser = methods())]
    method: Option<Method>,
    /// With --file, as LaTeX or HTML: the problems alone, with room to write
    #[arg(long, global = true)]
    pub questions: bool,
    /// With --file, as LaTeX or HTML: the title of the worksheet
    #[arg(long, global = true, value_name = "TEXT")]
    pub title: Option<String>,
    /// Read one input a line, which may name its own command and flags; - is standard input
    #[arg(long, global = true, value_name = "PATH")]
    pub file: Option<PathBuf>,
    /// Solve the problem for each row of a spreadsheet, whose columns give the parameters
    #[arg(long, global = true, value_name = "PATH")]
    pub table: Option<PathBuf>,
    /// With --table of an .xlsx or .ods file: the sheet's name or number [default: the first]
    #[arg(long, global = true, value_name = "NAME")]
    pub sheet: Option<String>,
    /// Only this real solution
    #[arg(long, global = true, value_enum)]
    pick: Option<PickName>,
    /// Threads; the output never depends on them [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub jobs: Option<u16>,
    /// Time for each input; 0 for no limit
    #[arg(long, global = true, value_name = "SECONDS", default_value = "30", value_parser = seconds)]
    timeout: Duration,
}

#[derive(ValueEnum, Clone, Copy)]
enum PickName {
    Smallest,
    Largest,
}

#[derive(ValueEnum, Clone, Copy)]
enum FormatName {
    Text,
    Latex,
    Json,
    Csv,
    Html,
    Sympy,
    Wolfram,
    C,
    Python,
    Excel,
}

#[derive(ValueEnum, Clone, Copy)]
enum FormName {
    Auto,
    Radicals,
}

/// A count that is too large is left for the library to refuse, as a limit.
fn digits(text: &str) -> Result<usize, &'static str> {
    match text.parse::<usize>() {
        Err(error) if *error.kind() == std::num::IntErrorKind::PosOverflow => Ok(usize::MAX),
        Ok(count @ 1..) => Ok(count),
        _ => Err("a whole number of at least 1 is needed"),
    }
}

type Assignments = Vec<(String, String)>;

fn assignments(text: &str) -> Result<Assignments, &'static str> {
    crate::sheet::assignments(text).ok_or("a name, \"=\" and a value are needed, as in a=1/2")
}

fn methods() -> impl TypedValueParser<Value = Method> {
    let named = |name: String| Method::ALL.iter().copied().find(|method| method.name() == name).ok_or("no such method");
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name())).try_map(named)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text
        .parse::<f64>()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds.min(1e9)).ok().filter(|_| !seconds.is_nan()));
    seconds.ok_or("a number of seconds, at least 0, is needed")
}

impl Flags {
    pub fn format(&self) -> Format {
        match self.format.unwrap_or(if self.table.is_some() { FormatName::Csv } else { FormatName::Text }) {
            FormatName::Text | FormatName::C | FormatName::Python | FormatName::Excel => Format::Text,
            FormatName::Latex => Format::Latex,
            FormatName::Json => Format::Json,
            FormatName::Csv => Format::Csv,
            FormatName::Html => Format::Html,
            FormatName::Sympy => Format::Sympy,
            FormatName::Wolfram => Format::Wolfram,
        }
    }

    pub fn view(&self) -> View {
        match self.format {
            Some(FormatName::C) => View::Code(Language::C),
            Some(FormatName::Python) => View::Code(Language::Python),
            Some(FormatName::Excel) => View::Code(Language::Excel),
            _ if self.questions => View::Questions,
            _ if self.bare => View::Bare,
            _ => View::Whole,
        }
    }

    pub fn timeout(&self) -> Option<Duration> {
        Some(self.timeout).filter(|timeout| !timeout.is_zero())
    }

    /// Whether the flags make one of these words a name.
    pub fn may_name(&self, words: &[String]) -> bool {
        self.names
            || (self.unknowns.iter().chain(&self.eliminate).flat_map(|names| crate::split_names(names)))
                .chain(self.values.iter().flatten().map(|(name, _)| name.as_str()))
                .any(|name| name.len() > 1 && words.iter().any(|word| word == name))
    }

    pub fn options(&self) -> Options {
        let form = match self.form {
            FormName::Auto => Form::Auto,
            FormName::Radicals => Form::Radicals,
        };
        let mut options = Options::new().form(form).digits(self.digits).real(self.real).timeout(self.timeout());
        options = options
            .steps(self.steps && !self.questions)
            .pictures(
                self.format() == Format::Html
                    && !self.questions
                    && !(self.steps && (self.file.is_some() || self.table.is_some())),
            )
            .coefficients(self.coeffs)
            .names(self.names);
        options = self
            .assume
            .iter()
            .fold(options.positive(self.positive).complex(self.complex).degrees(self.degrees), Options::assume);
        options = self.over.iter().fold(options.integers(self.integers), Options::over);
        options = self.modulus.iter().fold(options, Options::modulus);
        for (name, value) in self.values.iter().flatten() {
            options = options.value(name, value);
        }
        if let View::Code(_) = self.view() {
            options = options.for_code();
        } else {
            options.for_people = matches!(self.format(), Format::Text | Format::Latex | Format::Html);
        }
        if let Some(method) = self.method {
            options = options.method(method);
        }
        if let Some(pick) = self.pick {
            options = options.pick(match pick {
                PickName::Smallest => Pick::Smallest,
                PickName::Largest => Pick::Largest,
            });
        }
        if let Some(from) = &self.from {
            options = options.from(from);
        }
        if let Some(to) = &self.to {
            options = options.to(to);
        }
        if let Some(unknowns) = &self.unknowns {
            options = options.unknowns(crate::split_names(unknowns));
        }
        self.eliminate.iter().flat_map(|names| crate::split_names(names)).fold(options, Options::eliminate)
    }
}

/// The definition with only the command that the words name. Preparing all commands takes longer than most answers do,
/// and only help and errors need them.
fn lean(definition: &clap::Command, words: &[OsString]) -> Option<clap::Command> {
    let named = definition.find_subcommand(words.get(1)?)?;
    let flags = clap::Command::new("radicand").args_override_self(true).args(definition.get_arguments());
    Some(flags.subcommand_required(true).subcommand(named.clone()))
}

impl Arguments {
    pub fn is_command(word: &str) -> bool {
        word == "help" || Command::has_subcommand(word)
    }

    pub fn reads_standard_input(&self) -> bool {
        self.command.most_inputs() > 0
            && self.command.inputs().is_empty()
            && self.flags.file.as_ref().is_none_or(|path| path.as_os_str() == "-")
    }

    /// The first word is the program's name.
    pub fn read(words: impl IntoIterator<Item = OsString>) -> Result<Self, clap::Error> {
        let mut definition = Self::command();
        let words = in_standard_order(words.into_iter(), &definition);
        let matches = match lean(&definition, &words).and_then(|lean| lean.try_get_matches_from(&words).ok()) {
            Some(matches) => matches,
            None => definition.try_get_matches_from_mut(words)?,
        };
        let arguments = Self::from_arg_matches(&matches)?;
        if let Some(unused) = unused_flag(&matches, &definition) {
            return Err(definition.error(ErrorKind::ArgumentConflict, unused));
        }
        let inputs = arguments.command.inputs().len();
        let is_worksheet =
            arguments.flags.file.is_some() && matches!(arguments.flags.format(), Format::Latex | Format::Html);
        let (flags, is_code) = (&arguments.flags, matches!(arguments.flags.view(), View::Code(_)));
        let has_working = flags.steps || flags.method.is_some();
        let conflict = if inputs > arguments.command.most_inputs() {
            if let Some(hint) = super::hints::for_words(&arguments.command.inputs(), &definition) {
                return Err(definition.error(ErrorKind::InvalidSubcommand, hint));
            }
            "too many inputs: put an equation with spaces in quotes, as in radicand 'x^2 - 2 = 0'; \
             several are a system only if each has a relation sign"
        } else if inputs > 0 && arguments.flags.file.is_some() {
            "give an input or --file, not both"
        } else if arguments.flags.table.is_some() && (inputs == 0 || arguments.flags.coeffs) {
            "--table needs a problem, as in: radicand 'a x + b' --table runs.csv. Rows of coefficients take --coeffs --file"
        } else if arguments.flags.sheet.is_some() && arguments.flags.table.is_none() {
            "--sheet needs --table"
        } else if is_code
            && (!matches!(arguments.command, Command::Solve(_)) || flags.file.is_some() || flags.table.is_some())
        {
            "code is written by solve for one problem, without --file or --table"
        } else if flags.bare && (is_code || flags.questions || !matches!(flags.format(), Format::Text | Format::Latex))
        {
            "--bare is for answers as text or LaTeX"
        } else if (is_code || flags.bare) && has_working {
            "--bare and code have no place for the working"
        } else if arguments.flags.questions && !is_worksheet {
            "--questions needs --file, and --format latex or html"
        } else if arguments.flags.title.is_some() && !is_worksheet {
            "--title needs --file, and --format latex or html"
        } else if arguments.flags.standalone && !matches!(arguments.flags.format(), Format::Latex | Format::Html) {
            "--standalone needs --format latex"
        } else {
            return Ok(arguments);
        };
        Err(definition.error(ErrorKind::ArgumentConflict, conflict))
    }
}

/// What to say of the first flag that was given to a command that does not use it.
fn unused_flag(matches: &clap::ArgMatches, definition: &clap::Command) -> Option<String> {
    let command = crate::Command::named(matches.subcommand_name()?)?;
    let is_given = |flag: &&clap::Arg| {
        matches.value_source(flag.get_id().as_str()) == Some(clap::parser::ValueSource::CommandLine)
    };
    let flags = definition.get_arguments().filter(|flag| flag.is_global_set());
    flags.filter(is_given).find_map(|flag| command.objection_to(flag.get_long()?))
}

/// Command, flags, `--`, inputs. So `solve` may be left out, and an equation may start with a minus sign.
fn in_standard_order(mut words: impl Iterator<Item = OsString>, definition: &clap::Command) -> Vec<OsString> {
    let mut ordered: Vec<OsString> = words.next().into_iter().collect();
    let (mut command, mut flags, mut inputs) = (None, Vec::new(), Vec::new());
    while let Some(word) = words.next() {
        let text = word.to_string_lossy().into_owned();
        if text == "--" {
            inputs.extend(words.by_ref());
        } else if text.starts_with("--") || text == "-h" || text == "-V" {
            let takes_value = takes_value(&text, definition);
            flags.push(word);
            let mut value = if takes_value { words.next() } else { None };
            // A list of names may have spaces after its commas.
            while let Some(list) =
                value.as_mut().filter(|list| takes_names(&text) && list.as_encoded_bytes().ends_with(b","))
                && let Some(name) = words.next()
            {
                list.push(name);
            }
            flags.extend(value);
        } else if command.is_none() && inputs.is_empty() && Arguments::is_command(&text) {
            command = Some(word);
        } else {
            inputs.push(word);
        }
    }
    let about_the_program = |flag: &OsString| ["-h", "--help", "-V", "--version"].iter().any(|name| flag == name);
    let asks_for_help = command.as_ref().is_some_and(|command| command == "help");
    ordered.extend(command.or_else(|| (!flags.iter().any(about_the_program)).then(|| "solve".into())));
    ordered.append(&mut flags);
    if !inputs.is_empty() && !asks_for_help {
        ordered.push("--".into());
    }
    ordered.extend(inputs.iter().map(|input| input.to_string_lossy().into_owned().into()));
    ordered
}

fn takes_value(word: &str, definition: &clap::Command) -> bool {
    definition.get_arguments().any(|flag| flag.get_long() == word.get(2..) && flag.get_action().takes_values())
}

pub fn takes_names(flag: &str) -> bool {
    ["--for", "--eliminate"].contains(&flag)
}

pub fn flag_takes_value(word: &str) -> bool {
    takes_value(word, &Arguments::command())
}
