//! Reads a dataframe from CSV. Each row has a `target`, a `weight` and a linear form, which is given either by a column
//! for each coefficient or by one `terms` column with cells such as `x1 - 2*x2`.

use itertools::Itertools;

use super::account::{Account, LineStatus};
use super::cursor::Cursor;
use super::evidence::Evidence;
use super::table::{CsvTable, Record};
use super::unparsed_lines::are_column_labels;
use super::{Names, model};
use crate::error::{Error, Result};
use crate::frame::build::combine_like_terms;
use crate::frame::columns::{Column, implied_order};
use crate::frame::{Dataframe, Role, Term};
use crate::prime::Prime;
use crate::problem::imported::Imported;
use crate::rational::Rational;
use crate::text::excerpt;

impl Column {
    pub(super) fn place_in(self, header: &Record) -> Option<usize> {
        header.cells().position(|heading| Self::named(heading) == Some(self))
    }
}

/// Whether a text has a header with the columns `target` and `weight`. This is true even if the header has `source`
/// too, although the text could then also be a list of edges.
pub fn is_dataframe(text: &str) -> bool {
    table(text).is_some()
}

/// Finds the table whose header has both `target` and `weight`.
pub fn table(text: &str) -> Option<CsvTable<'_>> {
    CsvTable::find(text, |row, _| Column::Target.place_in(row).and(Column::Weight.place_in(row)).is_some())
}

pub(super) fn evidence(text: &str) -> Option<Evidence> {
    let is_heading = |row: &Record| {
        let is_domain = text.lines().nth(row.line - 1).is_some_and(model::is_domain);
        !is_domain && !is_argument_list(row)
    };
    if table(text).is_some_and(|table| is_heading(&table.header)) {
        Some(Evidence::FrameHeading)
    } else if table_with_target_or_weight(text).is_some_and(|table| is_heading(&table.header)) {
        Some(Evidence::TargetOrWeightHeading)
    } else if numeric_table(text).is_some() {
        Some(Evidence::NumericTable)
    } else {
        None
    }
}

/// Whether the row's commas separate the arguments of a call and not CSV cells, as in
/// `exactly_one(a, target, weight, b)`.
fn is_argument_list(row: &Record) -> bool {
    row.cells().any(|cell| cell.contains(['(', '{']) && !cell.contains([')', '}']))
}

fn table_with_target_or_weight(text: &str) -> Option<CsvTable<'_>> {
    let has_numbers = |row: &Record| row.number(0, "").is_ok() || row.number(1, "").is_ok();
    let has_one = |row: &Record| Column::Target.place_in(row).or(Column::Weight.place_in(row)).is_some();
    CsvTable::find(text, |row, below| has_one(row) && below.is_some_and(has_numbers))
}

/// Finds a table with three or more names above a full row of numbers. Four or more headings that count up, such as
/// `A B C D`, do not qualify, as they more likely label the columns of a grid.
fn numeric_table(text: &str) -> Option<CsvTable<'_>> {
    CsvTable::find(text, |row, below| {
        let names: Vec<&str> = row.cells().filter(|cell| !cell.is_empty()).collect();
        let has_numbers = |below: &Record| (0..names.len()).all(|place| below.number(place, "").is_ok());
        names.len() >= 3
            && names.iter().all(|name| name.starts_with(char::is_alphabetic))
            && !(names.len() > 3 && are_column_labels(&names))
            && below.is_some_and(has_numbers)
    })
}

fn missing_columns(text: &str) -> Error {
    let general = "found no header row with \"target\" and \"weight\"";
    let Some(CsvTable { header, .. }) = table_with_target_or_weight(text).or_else(|| numeric_table(text)) else {
        return Error::new(format!("{general}; expected one such as x1,x2,target,weight,prime"));
    };
    let missing = match (Column::Target.place_in(&header), Column::Weight.place_in(&header)) {
        (Some(_), _) => "a column named \"weight\"",
        (_, Some(_)) => "a column named \"target\"",
        _ => "columns named \"target\" and \"weight\"",
    };
    let headings = excerpt(&header.cells().join(","));
    header.place(0, Error::new(format!("{general}; \"{headings}\" needs {missing}")))
}

pub(super) fn read(text: &str, account: &mut Account) -> Result<Imported> {
    let table = table(text).ok_or_else(|| missing_columns(text))?;
    let text_columns = text_columns(&table);
    for &place in &text_columns {
        account.warn(format!("the column \"{}\" holds text, and is left out", excerpt(table.header.cell(place))));
    }
    let mut reader = Reader::new(&table.header, &text_columns)?;
    for row in table.body() {
        let row = row?;
        reader.row(&row)?;
        account.mark(row.line, LineStatus::Used);
    }
    table.mark_frame(account);
    let Reader { mut frame, names, declared, prime, places, .. } = reader;
    if frame.row_names.last().is_some_and(|name| name.eq_ignore_ascii_case("total")) {
        account.warn("the last row is named as a total, but counts as a row like any other".to_owned());
    }
    frame.names = names.list;
    frame.prime = prime.unwrap_or(frame.prime);
    if places[Column::Terms as usize].is_some() {
        frame = reordered(&frame, &implied_order(&frame, &declared))?;
    }
    Ok(Imported { frame, has_prime: prime.is_some() })
}

/// Returns the columns that would be coefficients but hold only words, so that they can be left out. A column with both
/// words and numbers is not returned, and reading it then fails.
fn text_columns(table: &CsvTable) -> Vec<usize> {
    let headings = table.header.cells().enumerate();
    let mut columns: Vec<(usize, bool)> = headings
        .filter(|(_, heading)| !heading.is_empty() && Column::named(heading).is_none())
        .map(|(place, _)| (place, false))
        .collect();
    for row in table.body().map_while(Result::ok) {
        columns.retain_mut(|(place, has_words)| {
            *has_words |= !row.cell(*place).is_empty();
            row.cell(*place).is_empty() || (is_word(row.cell(*place)) && row.number(*place, "").is_err())
        });
        if columns.is_empty() {
            break;
        }
    }
    columns.into_iter().filter(|column| column.1).map(|column| column.0).collect()
}

/// Whether the cell is text. Markers of a failed calculation, such as `NaN` and `#REF!`, are not, so they cause an
/// error.
fn is_word(cell: &str) -> bool {
    let is_failed_number =
        ["nan", "inf", "-inf", "infinity", "na", "n/a"].iter().any(|word| cell.eq_ignore_ascii_case(word));
    cell.contains(char::is_alphabetic) && !cell.starts_with('#') && !is_failed_number
}

struct Reader {
    frame: Dataframe,
    names: Names,
    /// The position in the header of each special column, indexed by `Column`.
    places: [Option<usize>; 6],
    coefficient_places: Vec<usize>,
    unnamed_places: Vec<usize>,
    /// The variables that a `terms` cell lists with the coefficient 0. Such a term only declares the variable.
    declared: Vec<usize>,
    prime: Option<Prime>,
}

impl Reader {
    fn new(header: &Record, skipped: &[usize]) -> Result<Self> {
        let mut names = Names::default();
        let mut places = [None; 6];
        let mut coefficient_places = Vec::new();
        let mut unnamed_places = Vec::new();
        for (place, heading) in header.cells().enumerate().filter(|(place, _)| !skipped.contains(place)) {
            let is_repeat = if let Some(column) = Column::named(heading) {
                let is_taken = places[column as usize].is_some();
                places[column as usize] = Some(place);
                is_taken
            } else if header.text(place).is_empty() {
                unnamed_places.push(place);
                false
            } else {
                coefficient_places.push(place);
                names.number(&header.text(place)).map_err(|error| header.place(place, error))? + 1
                    < coefficient_places.len()
            };
            if is_repeat {
                return Err(header.repeated_heading(place));
            }
        }
        if let (Some(_), Some(&place)) = (places[Column::Terms as usize], coefficient_places.first()) {
            return Err(header.expected(place, "no coefficient columns beside a \"terms\" column"));
        }
        // Data-frame libraries write their row index under an empty first heading.
        if unnamed_places.first() == Some(&0) {
            places[Column::Row as usize].get_or_insert(unnamed_places.remove(0));
        }
        let frame = Dataframe::new(Prime::FIVE, Vec::new());
        Ok(Self { frame, names, places, coefficient_places, unnamed_places, declared: Vec::new(), prime: None })
    }

    fn row(&mut self, row: &Record) -> Result<()> {
        let [name, terms, target, weight, role, prime] = self.places;
        if let Some(&place) = self.unnamed_places.iter().find(|&&place| !row.cell(place).is_empty()) {
            return Err(row.expected(place, "an empty cell, as this column has no heading"));
        }
        let terms = match terms {
            Some(place) => self.written_terms(&row.text(place)).map_err(|error| in_cell(row, place, &error))?,
            None => self.column_terms(row)?,
        };
        let target = row.integer(target.unwrap_or(0), "an integer target")?;
        let weight = row.number(weight.unwrap_or(0), "a signed weight")?;
        if let Some(place) = prime.filter(|&place| !row.cell(place).is_empty()) {
            self.note_prime(row, place)?;
        }
        if let Some(place) = role.filter(|&place| row.cell(place).starts_with(|c: char| c.is_ascii_digit())) {
            return Err(row.expected(place, "a role such as \"well\"; a decimal comma needs quotes"));
        }
        let role = role_of(&terms, &target, &weight, role.and_then(|place| row.cell(place).parse().ok()));
        self.frame.row_names.extend(name.map(|place| row.text(place)));
        self.frame.push(role, terms, target, weight, row.line as u32).map_err(|error| row.place(0, error))
    }

    fn note_prime(&mut self, row: &Record, place: usize) -> Result<()> {
        let number = row.integer(place, "a prime")?;
        match self.prime {
            None => self.prime = Some(number.to_string().parse().map_err(|error| row.place(place, error))?),
            Some(prime) if number.to_i64() == Some(prime.get().into()) => {}
            Some(prime) => return Err(row.expected(place, &format!("the prime of the rows above, {prime}"))),
        }
        Ok(())
    }

    fn column_terms(&self, row: &Record) -> Result<Vec<Term>> {
        let mut terms = Vec::new();
        for (variable, &place) in (0..).zip(&self.coefficient_places).filter(|&(_, &place)| !row.cell(place).is_empty())
        {
            let coefficient = row.integer(place, "an integer, as this column is a coefficient")?;
            if !coefficient.is_zero() {
                terms.push(Term { variable, coefficient });
            }
        }
        Ok(terms)
    }

    /// Parses a linear form such as `x1 - 2*x2`.
    fn written_terms(&mut self, text: &str) -> Result<Vec<Term>> {
        let mut cursor = Cursor::new(0, text);
        let mut terms: Vec<Term> = Vec::new();
        while !cursor.is_empty() && text != "0" {
            let is_negative = cursor.eat(&["-", "–"]);
            if !is_negative && !cursor.eat(&["+"]) && !terms.is_empty() {
                return Err(cursor.expected("\"+\" or \"-\""));
            }
            let size = match cursor.take_while(|c| c.is_ascii_digit()) {
                "" => Rational::ONE,
                digits => digits.parse()?,
            };
            cursor.eat(&["*", "×", "·"]);
            let variable = self.names.number(&cursor.name("a name, after any integer coefficient")?)?;
            if size.is_zero() {
                self.declared.push(variable);
            }
            terms.push(Term { variable: variable as u32, coefficient: if is_negative { -&size } else { size } });
        }
        Ok(combine_like_terms(terms))
    }
}

/// Replaces the position of an error, which is relative to the text of one cell, with the position of that cell in the
/// file.
fn in_cell(row: &Record, place: usize, error: &Error) -> Error {
    let message = error.to_string();
    let cause = match message.split_once(": ") {
        Some((_, cause)) if error.line().is_some() => cause,
        _ => &message,
    };
    row.place(place, Error::new(cause.replace("end of the line", "end of the cell")))
}

/// Returns the stated role of a row if its terms, target and weight fit that role. Otherwise it infers a role from
/// them.
fn role_of(terms: &[Term], target: &Rational, weight: &Rational, stated: Option<Role>) -> Role {
    let pins = weight.is_positive() && matches!(terms, [term] if term.coefficient.abs() == Rational::ONE);
    let separates =
        weight.is_negative() && target.is_zero() && matches!(terms, [a, b] if a.coefficient == -&b.coefficient);
    match stated {
        Some(Role::Clue) if pins => Role::Clue,
        Some(Role::Clause) if weight.is_negative() => Role::Clause,
        Some(role @ (Role::Complement | Role::Equation)) if weight.is_positive() => role,
        Some(Role::Forbidden) if weight.is_negative() => Role::Forbidden,
        Some(role) if pins && role != Role::Well => Role::Interaction,
        _ if pins => Role::Well,
        _ if separates => Role::Difference,
        _ => Role::Interaction,
    }
}

fn reordered(frame: &Dataframe, order: &[usize]) -> Result<Dataframe> {
    let mut places = vec![0; frame.names.len()];
    (0..).zip(order).for_each(|(place, &variable)| places[variable] = place);
    let mut sorted = Dataframe::new(frame.prime, order.iter().map(|&variable| frame.names[variable].clone()).collect());
    sorted.row_names = frame.row_names.clone();
    for row in frame.rows() {
        let moved =
            |term: &Term| Term { variable: places[term.variable as usize], coefficient: term.coefficient.clone() };
        let terms = combine_like_terms(row.terms().iter().map(moved).collect());
        sorted.push(
            row.role(),
            terms,
            row.uniform_target().clone(),
            row.weight().clone(),
            row.line().unwrap_or(0) as u32,
        )?;
    }
    Ok(sorted)
}
