//! Reads DIMACS CNF and WCNF. WCNF may have the older form, with a `p wcnf` header and a top weight, or the newer form,
//! with no header and an `h` before each hard clause.

use super::{Line, lines, mark_comments, misplaced_header, split};
use crate::error::{Error, Result};
use crate::limits;
use crate::problem::formula::{Formula, Literal};
use crate::rational::Rational;
use crate::read::account::{Account, LineStatus};
use crate::read::evidence::LOOKED_AT;
use crate::read::numbers::positive_weight;
use crate::text::excerpt;

pub const UNREAD_FORMATS: &[&str] =
    &["cnf+", "wcnf+", "gcnf", "inccnf", "knf", "sat", "satx", "xcnf", "xnf", "qcnf", "dnf"];

pub fn read(text: &str, is_weighted: bool, account: &mut Account) -> Result<Formula> {
    let formats: &[&str] = if is_weighted { &["wcnf"] } else { &["cnf"] };
    if let Some(line) = lines(text)
        .take(LOOKED_AT)
        .find(|line| line.format().is_some_and(|format| UNREAD_FORMATS.contains(&format.as_str())))
    {
        let header: Vec<&str> = line.words().take(2).collect();
        return Err(Error::line_that(
            line.number,
            &format!("says \"{}\", which is a format that is not read", header.join(" ")),
        ));
    }
    let (header, body) = split(text, formats, "clause")?;
    let mut reader = Reader { is_weighted, ..Reader::default() };
    if let Some(header) = &header {
        let line = header.line;
        account.mark(line.number, LineStatus::Used);
        limits::ROWS.check(header.count + 2 * header.variables).map_err(|error| error.placed(line.number, 1))?;
        let mut rest = line.words().skip(4);
        if is_weighted {
            reader.top =
                rest.next().map(|top| positive_weight(top).map_err(|error| line.place(top, error))).transpose()?;
        }
        if let Some(word) = rest.next() {
            return Err(line.expected(Some(word), "the end of the header"));
        }
    }
    for line in body {
        if line.format().is_some() {
            return Err(misplaced_header(line, formats));
        }
        if let Some(kind) = unread_kind(line) {
            return Err(Error::line_that(
                line.number,
                &format!("is {kind}, which is not read; only plain clauses are"),
            ));
        }
        line.words().try_for_each(|word| reader.word(line, word))?;
        account.mark(line.number, LineStatus::Used);
    }
    mark_comments(text, account);
    reader.end_clause()?;
    // The newer WCNF has no header, so a file with only comments is a valid, empty instance.
    if header.is_none() && reader.clauses == 0 && !is_weighted {
        return Err(Error::new(format!("found no clauses, and no \"p {}\" header", formats[0])));
    }
    if let Some(header) = header {
        if reader.variables > header.variables {
            account.warn(header.disagreement(header.variables, reader.variables, "variable"));
        }
        if reader.clauses != header.count {
            account.warn(header.disagreement(header.count, reader.clauses, "clause"));
        }
        reader.variables = reader.variables.max(header.variables);
    }
    reader.formula.names = (1..=reader.variables).map(|number| format!("x{number}")).collect();
    Ok(reader.formula)
}

fn unread_kind(line: Line) -> Option<&'static str> {
    let text = line.text.trim_start();
    let is_tagged = |tag: char| {
        text.strip_prefix(tag)
            .is_some_and(|rest| rest.trim_start().starts_with(|c: char| c.is_ascii_digit() || c == '-'))
    };
    match text.chars().next()? {
        'x' if is_tagged('x') => Some("an XOR clause"),
        tag @ ('a' | 'e') if is_tagged(tag) => Some("a quantifier"),
        'k' if is_tagged('k') => Some("a cardinality constraint"),
        _ if text.bytes().any(|byte| byte == b'<' || byte == b'>') => Some("a cardinality constraint"),
        _ => None,
    }
}

#[derive(Default)]
struct Reader {
    formula: Formula,
    is_weighted: bool,
    /// In the older WCNF, a clause with at least this weight is hard.
    top: Option<Rational>,
    variables: usize,
    clauses: usize,
    /// The first line and the weight of the clause whose closing 0 has not been read yet. A hard clause has no weight.
    open: Option<(usize, Option<Rational>)>,
    literals: Vec<Literal>,
}

impl Reader {
    fn word(&mut self, line: Line, word: &str) -> Result<()> {
        if self.open.is_none() {
            self.open = Some((line.number, self.weight(word).map_err(|error| line.place(word, error))?));
            if self.is_weighted {
                return Ok(());
            }
        }
        let digits = if matches!(word.as_bytes(), [b'-' | b'+', ..]) { &word[1..] } else { word };
        if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(line.expected(Some(word), "a literal such as 3 or -3, or 0 to end the clause"));
        }
        let variable = line.natural(Some(digits), limits::VARIABLES, "a literal")?;
        if variable == 0 {
            return self.end_clause();
        }
        self.variables = self.variables.max(variable);
        self.literals.push(if word.starts_with('-') { -(variable as Literal) } else { variable as Literal });
        Ok(())
    }

    fn weight(&self, first_word: &str) -> Result<Option<Rational>> {
        if !self.is_weighted {
            return Ok(Some(Rational::ONE));
        }
        if first_word.eq_ignore_ascii_case("h") {
            return Ok(None);
        }
        if first_word.starts_with('-') {
            return Err(Error::new(format!(
                "the weight {} is negative; a clause begins with a weight above 0, or h",
                excerpt(first_word)
            )));
        }
        // The format allows a weight of 0. Such a clause is parsed, and `end_clause` then leaves it out.
        let weight = if first_word == "0" { Rational::ZERO } else { positive_weight(first_word)? };
        Ok(Some(weight).filter(|weight| self.top.as_ref().is_none_or(|top| weight < top)))
    }

    fn end_clause(&mut self) -> Result<()> {
        let Some((line, weight)) = self.open.take() else { return Ok(()) };
        self.clauses += 1;
        if weight != Some(Rational::ZERO) {
            self.formula.add(&self.literals, weight, line).map_err(|error| error.placed(line, 1))?;
        }
        self.literals.clear();
        Ok(())
    }
}
