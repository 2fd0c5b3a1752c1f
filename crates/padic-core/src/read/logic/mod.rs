//! Reads the logic language, which has one Boolean formula on each line. Each formula is expanded into equivalent
//! clauses on the user's own variables, so no auxiliary variables are introduced.

mod expression;
mod parse;
mod warnings;

use super::account::Account;
use super::cursor::{Cursor, statements};
use super::evidence::{Evidence, LOOKED_AT, attempts};
use super::names::case_warning;
use super::remarks::{Remark, mark_statements};
use super::unparsed_lines::words;
use super::{Names, model};
use crate::error::Result;
use crate::limits;
use crate::problem::formula::Formula;
use crate::rational::Rational;
pub(crate) use parse::is_logic_name;

pub(super) fn read(text: &str, account: &mut Account) -> Result<Formula> {
    // A short line can expand to very many clauses, so every line is checked against the limits before any is expanded.
    let mut clauses = 0u64;
    let mut literals = 0u64;
    each_line(text, |line, expression| {
        let size = expression.size();
        limits::CLAUSES_FROM_A_LINE.check(size.clauses).map_err(|error| line.place(error))?;
        clauses += size.clauses;
        literals = literals.saturating_add(size.literals);
        limits::ROWS.check(clauses).and(limits::TERMS.check(literals)).map_err(|error| line.place(error))
    })?;
    let mut formula = Formula::default();
    let names = each_line(text, |line, expression| {
        let add = |clause: &Vec<_>| formula.add(clause, Some(Rational::ONE), line.number);
        expression.clauses(true).iter().try_for_each(add).map_err(|error| line.place(error))
    })?;
    mark_statements(text, account);
    for remark in statements(text).filter_map(|line| Remark::in_line(&line)) {
        if remark.is_code(&names) {
            account.warn_of_line(remark.warning());
        }
    }
    formula.names = names.list;
    account.warn_of_all(warnings::of(text, &formula.names));
    account.warn_of_all(case_warning(&formula.names));
    Ok(formula)
}

fn each_line(text: &str, mut visit: impl FnMut(&Cursor, expression::Expression) -> Result<()>) -> Result<Names> {
    let mut names = Names::default();
    for line in statements(text) {
        visit(&line, parse::line(line.clone(), &mut names)?)?;
    }
    Ok(names)
}

pub(super) fn evidence(text: &str) -> Option<Evidence> {
    let lines: Vec<&str> = statements(text).take(LOOKED_AT).map(|line| line.rest()).collect();
    let parses = |line: &&str| parse::line(Cursor::new(0, line), &mut Names::default()).is_ok();
    if lines.iter().all(parses) {
        return Some(if lines.iter().any(|line| is_compound(line)) { Evidence::Formulas } else { Evidence::LoneNames });
    }
    let has_operator = |line: &str| {
        line.contains(['~', '¬', '&', '|', '∧', '∨', '→', '↔', '⊕', '^', '\\', '('])
            || line.contains("->")
            || words(line).any(|word| is_reserved(word) || ["v", "nand", "nor"].contains(&word))
    };
    let is_attempt = |line: &&&str| {
        let is_name = !line.starts_with(|c: char| c.is_ascii_digit());
        (parses(line) && is_name) || (has_operator(line) && !model::has_arithmetic(line))
    };
    attempts(lines.iter().filter(is_attempt).count())
}

/// Whether `word` is an operator or a constant, and so cannot be a name without backticks.
pub(crate) fn is_reserved(word: &str) -> bool {
    parse::RESERVED.iter().any(|reserved| reserved.eq_ignore_ascii_case(word))
}

/// Whether a line of logic states a constraint, which it does unless it is blank or only a comment.
pub fn is_constraint(line: &str) -> bool {
    !Cursor::new(0, line).is_done()
}

/// Whether a line parses as logic and is more than a single name or constant.
pub(super) fn is_compound(line: &str) -> bool {
    parse::line(Cursor::new(0, line), &mut Names::default()).is_ok_and(|parsed| {
        !matches!(parsed, expression::Expression::Literal(1..) | expression::Expression::Constant(_))
    })
}
