//! The steps that the commands share before they search: reading a file or standard input, detecting its format,
//! compiling it, and printing its warnings.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use padic_core::limits::{INPUT_BYTES, check_input_size};
use padic_core::read::decode;
use padic_core::{Dataframe, Fewest, Kind, Options, Problem};

use crate::arguments::{DEFAULT_SECONDS, Source};
use crate::clock::Clock;
use crate::progress::Progress;
use crate::{Failure, note};

pub struct Input {
    pub text: String,
    pub problems: Vec<Problem>,
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn about(path: &Path, error: impl Display) -> Failure {
    let name = if is_standard_input(path) { "standard input".into() } else { path.to_string_lossy() };
    Failure::Input(format!("{name}: {error}"))
}

/// Reads the input, but no more than one byte past the size limit, so that an endless stream is refused like a long
/// file.
fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let stream: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin())
    } else {
        let file = File::open(path).map_err(|error| about(path, error))?;
        check_input_size(file.metadata().map_or(0, |metadata| metadata.len())).map_err(|error| about(path, error))?;
        Box::new(file)
    };
    let mut bytes = Vec::new();
    stream.take(INPUT_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|error| about(path, error))?;
    Ok(bytes)
}

pub fn read_with<T>(path: &Path, reader: fn(&str) -> Result<T, padic_core::Error>) -> Result<T, Failure> {
    decode(&bytes(path)?).and_then(|text| reader(&text)).map_err(|error| about(path, error))
}

pub fn read(source: &Source) -> Result<Input, Failure> {
    let text = decode(&bytes(&source.file)?).map_err(|error| about(&source.file, error))?;
    let problems = Problem::read_text(&text, kind_of(&text, source)?).map_err(|error| about(&source.file, error))?;
    Ok(Input { text, problems })
}

fn kind_of(text: &str, source: &Source) -> Result<Kind, Failure> {
    if let Some(kind) = source.kind {
        return Ok(kind);
    }
    match Kind::detect(&source.file.to_string_lossy(), text) {
        Ok(Kind::Col) if source.options().prime.is_some() && padic_core::read::is_dataframe(text) => Ok(Kind::Frame),
        Ok(kind) => Ok(kind),
        Err(error) if error.line().is_none() && Kind::detect(".cnf", text).is_ok() => {
            Err(about(&source.file, format!("{error}, or name the kind with --kind")))
        }
        Err(error) => Err(about(&source.file, error)),
    }
}

/// Searches for a graph's fewest colours until it finishes or the time runs out. It returns `None` unless the problem
/// is a graph and `--colours fewest` was given.
pub fn fewest_colours(problem: &Problem, source: &Source, seed: u64, clock: Clock) -> Result<Option<Fewest>, Failure> {
    if !source.wants_fewest_colours() {
        return Ok(None);
    }
    let Some(mut fewest) = Fewest::new(problem, seed) else { return Ok(None) };
    let mut progress = Progress::new();
    while !fewest.is_finished() && clock.has_time() {
        fewest.advance()?;
        progress.show(clock.share_spent(), || {
            format!("{} colours, and at least {}", fewest.colours(), fewest.colours_at_least())
        });
    }
    Ok(Some(fewest))
}

/// The compiler's options, with `--colours fewest` turned into a number by a search of at most so many seconds.
pub fn options_for(problem: &Problem, source: &Source, seconds: f64) -> Result<Options, Failure> {
    let mut options = source.options();
    if source.wants_fewest_colours()
        && let Some(fewest) = fewest_colours(problem, source, 0, Clock::start(seconds))?
    {
        note(&format!("using {} colours; at least {} are needed", fewest.colours(), fewest.colours_at_least()));
        options.colours = Some(fewest.colours());
    }
    Ok(options)
}

/// Compiles a problem, and warns of whatever a person should know about it.
pub fn compile(problem: &Problem, options: &Options) -> Result<Dataframe, Failure> {
    let frame = match problem.compile(options) {
        Err(error) if problem.kind() == Kind::Frame && options.prime.is_none() => {
            return Err(Failure::Input(format!("{error} with --prime")));
        }
        compiled => compiled?,
    };
    print_warnings(problem);
    if problem.kind() == Kind::Col && options.colours.is_none() {
        let colours = frame.domains().next().map_or(1, <[_]>::len);
        note(&format!("using {colours} colours, as a greedy colouring does; --colours takes a number, or \"fewest\""));
    }
    Ok(frame)
}

pub fn print_warnings(problem: &Problem) {
    for warning in problem.warnings() {
        note(&format!("warning: {warning}"));
    }
}

/// Reads a file, and returns its first problem with the compiled dataframe.
pub fn first_frame(source: &Source) -> Result<(Problem, Dataframe), Failure> {
    let mut problems = read(source)?.problems;
    if problems.len() > 1 {
        note(&format!("warning: the file has {} puzzles; this is the first", problems.len()));
    }
    let frame = compile(&problems[0], &options_for(&problems[0], source, DEFAULT_SECONDS)?)?;
    warn_of_broken_hypotheses(&frame);
    Ok((problems.swap_remove(0), frame))
}

pub fn warn_of_broken_hypotheses(frame: &Dataframe) {
    for failure in frame.broken_hypotheses() {
        note(&format!("warning: no floor is claimed: {failure}"));
    }
}

/// Prints a heading such as `# puzzle 2 of 50`, unless the file holds only one puzzle.
pub fn print_place(out: &mut impl Write, index: usize, count: usize) -> io::Result<()> {
    if count == 1 {
        return Ok(());
    }
    writeln!(out, "{}# puzzle {} of {count}", if index > 0 { "\n" } else { "" }, index + 1)
}
