//! The `padic` command: arguments, files and printing. The mathematics is in `padic-core`.

mod arguments;
mod clock;
mod compare;
mod count;
mod dimacs;
mod explain;
mod input;
mod inspect;
mod paper;
mod progress;
mod report;
mod show;
mod solve;
mod trace;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Input(String),
    #[error("could not write the output: {0}")]
    Output(#[from] io::Error),
}

impl From<padic_core::Error> for Failure {
    fn from(error: padic_core::Error) -> Self {
        Self::Input(error.to_string())
    }
}

/// The result of a command. `Ok(true)` means that it achieved everything asked of it, and gives the exit status 0.
/// `Ok(false)` gives 1, and a failure gives 2.
type Reached = Result<bool, Failure>;

/// Runs the command, and returns the exit status.
fn run(command: &Command, out: &mut impl Write) -> Result<u8, Failure> {
    let reached = match command {
        Command::Solve(arguments) if arguments.competition => return solve::compete(arguments, out),
        Command::Solve(arguments) => solve::run(arguments, out),
        Command::Frame(arguments) => inspect::frame(arguments, out),
        Command::Show(source) => show::run(source, out),
        Command::Eval(arguments) => inspect::eval(arguments, out),
        Command::Explain(arguments) => explain::run(arguments, out),
        Command::Compare(arguments) => compare::run(arguments, out),
        Command::Count(arguments) => count::run(arguments, out),
        Command::Fit(arguments) => paper::fit(arguments, out),
        Command::Puzzles(arguments) => paper::puzzles(arguments, out),
        Command::Reproduce(arguments) => paper::reproduce(arguments, out),
    };
    reached.map(|is_reached| u8::from(!is_reached))
}

/// Prints a message on standard error. Unlike `eprintln!`, this does not panic when standard error is closed.
fn note(message: &str) {
    let _ = writeln!(io::stderr(), "padic: {message}");
}

fn main() -> ExitCode {
    let mut out = BufWriter::new(io::stdout().lock());
    let status = run(&Arguments::parse().command, &mut out);
    match out.flush().map_err(Failure::from).and(status) {
        Ok(status) => ExitCode::from(status),
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(failure) => {
            note(&failure.to_string());
            ExitCode::from(2)
        }
    }
}
