//! `padic show` prints a problem as it was parsed, so that users can check that it was understood.

use std::io::Write;

use crate::arguments::Source;
use crate::{Reached, input};

pub fn run(source: &Source, out: &mut impl Write) -> Reached {
    for (index, problem) in input::read(source)?.problems.iter().enumerate() {
        input::print_warnings(problem);
        let text = problem.to_text()?;
        if index > 0 && text.lines().count() > 1 {
            writeln!(out)?;
        }
        out.write_all(text.as_bytes())?;
    }
    Ok(true)
}
