//! Files and standard input.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use padic_core::limits::{INPUT_BYTES, check_input_size};
use padic_core::problem::Content;
use padic_core::read::decode::decode;
use padic_core::read::detect::hinted_by_name;
use padic_core::{Dataframe, Options, Problem};

use crate::arguments::Source;
use crate::{Failure, note};

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

fn about(path: &Path, error: impl Display) -> Failure {
    let name = if is_standard_input(path) { "standard input".into() } else { path.to_string_lossy() };
    Failure::Input(format!("{name}: {error}"))
}

/// At most one byte past the limit, so that an endless stream is refused like a long file.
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

pub fn problems(source: &Source) -> Result<Vec<Problem>, Failure> {
    let read = |text: String| {
        Problem::read(&text, source.kind.or_else(|| hinted_by_name(&source.file.to_string_lossy(), &text)))
    };
    decode(&bytes(&source.file)?).and_then(read).map_err(|error| about(&source.file, error))
}

/// Compiles a problem, and warns of whatever a person should know about it.
pub fn compile(problem: &Problem, options: &Options) -> Result<Dataframe, Failure> {
    let frame = problem.compile(options)?;
    problem.warnings().iter().for_each(|warning| note(&format!("warning: {warning}")));
    if let (Content::Graph(graph), None) = (problem.content(), options.colours) {
        note(&format!(
            "using {} colours, as a greedy colouring does; --colours sets the number",
            graph.greedy_colours()
        ));
    }
    Ok(frame)
}

/// The dataframe of a file's first instance.
pub fn first_frame(source: &Source) -> Result<Dataframe, Failure> {
    let problems = problems(source)?;
    if problems.len() > 1 {
        note(&format!("warning: the file has {} puzzles; this is the first", problems.len()));
    }
    compile(&problems[0], &source.options())
}
