//! Linear forms with integer coefficients, as they stand on either side of a relation.

use super::domains::{Domains, word};
use crate::compile::form::{Form, too_large};
use crate::error::Result;
use crate::limits;
use crate::read::cursor::Cursor;
use crate::read::is_name;
use crate::text::excerpt;

pub enum Operand {
    Form(Form),
    /// A value that is no number, by its place among the values.
    Named(usize),
}

pub fn operand(line: &mut Cursor, domains: &Domains) -> Result<Operand> {
    let mut ahead = line.clone();
    let is_quoted = line.starts_with('"');
    let is_named =
        |word: &String| word.parse::<i64>().is_err() && (is_quoted || domains.variables.find(word).is_none());
    if let Some(value) = word(&mut ahead).ok().filter(is_named).and_then(|word| domains.values.find(&word)) {
        *line = ahead;
        return Ok(Operand::Named(value));
    }
    sum(line, domains, 0).map(Operand::Form)
}

fn sum(line: &mut Cursor, domains: &Domains, depth: usize) -> Result<Form> {
    let mut form = product(line, domains, depth)?;
    loop {
        let start = line.clone();
        let is_negative = line.eat(&["-", "–"]);
        if !is_negative && !line.eat(&["+"]) {
            return Ok(form);
        }
        let sign = if is_negative { -1 } else { 1 };
        form = form.plus(sign, &product(line, domains, depth)?).map_err(|error| start.place(error))?;
    }
}

fn product(line: &mut Cursor, domains: &Domains, depth: usize) -> Result<Form> {
    let mut form = factor(line, domains, depth)?;
    loop {
        let start = line.clone();
        if !line.eat(&["*", "×"]) {
            return Ok(form);
        }
        let other = factor(line, domains, depth)?;
        let (number, scaled) = if form.terms.is_empty() { (form, other) } else { (other, form) };
        if !number.terms.is_empty() {
            return Err(start.error("two variables are multiplied, and only linear constraints have rows"));
        }
        form = Form::default().plus(number.constant, &scaled).map_err(|error| start.place(error))?;
    }
}

fn factor(line: &mut Cursor, domains: &Domains, depth: usize) -> Result<Form> {
    let start = line.clone();
    if depth == limits::NESTING {
        return Err(start.error(&format!("the nesting is too deep: the limit is {} levels", limits::NESTING)));
    }
    if line.eat(&["-", "–"]) {
        return Form::default().plus(-1, &factor(line, domains, depth + 1)?).map_err(|error| start.place(error));
    }
    if line.eat(&["("]) {
        let inner = sum(line, domains, depth + 1)?;
        return line.close(&start, ")", "\"+\", \"-\" or \")\"").map(|()| inner);
    }
    if !line.starts_with_digit() {
        return variable(&line.name("a name or a whole number")?, &start, domains);
    }
    // A name may follow its coefficient with nothing between, as in `2a`.
    let word = line.take_while(is_name);
    let (digits, name) = word.split_at(word.find(|c: char| !c.is_ascii_digit()).unwrap_or(word.len()));
    let number: i64 = digits.parse().map_err(|_| start.place(too_large()))?;
    let unit = if name.is_empty() { Form { constant: 1, ..Form::default() } } else { variable(name, &start, domains)? };
    Form::default().plus(number, &unit)
}

fn variable(name: &str, at: &Cursor, domains: &Domains) -> Result<Form> {
    let quoted = excerpt(name);
    match (domains.variables.find(name), domains.values.find(name)) {
        (Some(variable), _) => Ok(Form::variable(variable)),
        (None, Some(_)) => Err(at.error(&format!("\"{quoted}\" is a value with a name, so it has no arithmetic"))),
        (None, None) => {
            let range = bounds(at.line()).unwrap_or_else(|| "1..4".to_owned());
            let advice = format!("give it a domain with a line such as \"{quoted} in {range}\"");
            Err(at.error(&format!("\"{quoted}\" has no domain, and is no value of one; {advice}")))
        }
    }
}

/// The range of a line such as `1 <= x <= 3`.
fn bounds(line: &str) -> Option<String> {
    let line = line.replace('≤', "<=");
    let parts: Vec<&str> = line.split('<').collect();
    let [least, middle, most] = parts[..] else { return None };
    let least = least.trim().parse::<i64>().ok()?.checked_add(i64::from(!middle.starts_with('=')))?;
    let bound: i64 = most.trim_start_matches('=').trim().parse().ok()?;
    let most = bound.checked_sub(i64::from(!most.starts_with('=')))?;
    Some(format!("{least}..{most}"))
}
