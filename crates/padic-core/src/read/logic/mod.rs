//! The logic language: one constraint a line, each turned into equivalent clauses on the user's own variables.

mod expression;
mod parse;
mod warnings;

use super::cursor::Cursor;
use super::{Names, numbered};
use crate::compile::clauses::Formula;
use crate::error::Result;
use crate::limits;
use crate::rational::Rational;

pub fn read(text: &str, warnings: &mut Vec<String>) -> Result<Formula> {
    // A short line can stand for very many clauses, so all lines are measured before any is expanded.
    let (mut clauses, mut literals) = (0u64, 0u64);
    each_line(text, |line, expression| {
        let size = expression.size();
        limits::CLAUSES_FROM_A_LINE.check(size.clauses).map_err(|error| line.place(error))?;
        clauses += size.clauses;
        literals = literals.saturating_add(size.literals);
        limits::ROWS.check(clauses).and(limits::TERMS.check(literals)).map_err(|error| line.place(error))
    })?;
    let mut formula = Formula::default();
    formula.names = each_line(text, |line, expression| {
        let add = |clause: &Vec<_>| formula.add(clause, Some(Rational::ONE), line.number);
        expression.clauses(true).iter().try_for_each(add).map_err(|error| line.place(error))
    })?;
    warnings.extend(warnings::of(text, &formula.names));
    Ok(formula)
}

fn each_line(text: &str, mut visit: impl FnMut(&Cursor, expression::Expression) -> Result<()>) -> Result<Vec<String>> {
    let mut names = Names::default();
    for line in numbered(text).map(|(number, line)| Cursor::new(number, line)).filter(|line| !line.is_done()) {
        visit(&line, parse::line(line.clone(), &mut names)?)?;
    }
    Ok(names.list)
}

/// Whether `word` is an operator or a constant, and so cannot be a name without backticks.
pub(crate) fn is_reserved(word: &str) -> bool {
    parse::RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
}

/// Whether a line holds more than a comment.
pub fn is_constraint(line: &str) -> bool {
    !Cursor::new(0, line).is_done()
}

/// Whether a line is good logic, and more than one name.
pub(super) fn is_compound(line: &str) -> bool {
    parse::line(Cursor::new(0, line), &mut Names::default()).is_ok_and(|parsed| {
        !matches!(parsed, expression::Expression::Literal(1..) | expression::Expression::Constant(_))
    })
}
