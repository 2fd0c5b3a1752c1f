//! The command, run as a process.

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

pub const PADIC: &str = env!("CARGO_BIN_EXE_padic");

pub fn spawn(command: &mut Command, input: &str) -> Child {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A command that refuses its arguments exits without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

/// The exit status, standard output and standard error.
pub fn finish(child: Child) -> (i32, String, String) {
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

pub fn padic(arguments: &str, input: &str) -> (i32, String, String) {
    finish(spawn(Command::new(PADIC).args(arguments.split(' ')), input))
}

#[track_caller]
pub fn assert_json(arguments: &str, input: &str, status: i32, expected: Value) {
    let (code, output, errors) = padic(&format!("{arguments} --json"), input);
    let found: Value = serde_json::from_str(&output).expect(&errors);
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(found.get(key), Some(value), "{key}"));
    assert_eq!(code, status);
}
