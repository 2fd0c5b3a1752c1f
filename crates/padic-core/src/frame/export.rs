//! Writes a dataframe as CSV, in a form that `read::frame` reads back as the same loss function.

use super::columns::{Column, implied_order};
use super::labels::Labels;
use super::{Dataframe, Row, Term, linear_form};
use crate::error::Error;
use crate::limits;
use crate::rational::Rational;
use crate::text::{as_text, csv_line, is_name, is_name_start};

/// A dataframe with up to this many coefficients gets a column for each. A wider one gets a single `terms` column.
const WIDEST: usize = 100;
/// A dataframe with more rows than this leaves out what the reader can work out again: row names, roles and the
/// repeated prime.
const MOST_ROWS_IN_FULL: usize = 500_000;
/// A dataframe also gets the single `terms` column if a column for each coefficient would take more cells than this.
const MOST_CELLS: usize = 5_000_000;

fn heading(name: &str) -> String {
    if Column::named(name).is_some() { format!("'{name}") } else { as_text(name).into_owned() }
}

fn term_name(name: &str) -> String {
    let is_plain = name.starts_with(is_name_start) && name.chars().all(is_name);
    if is_plain { name.to_owned() } else { format!("`{}`", name.replace('`', "``")) }
}

impl Dataframe {
    /// The rows as CSV. Reading that text gives the same objective.
    ///
    /// # Errors
    /// If the text, or a number in it, would be too long to read back.
    pub fn to_csv(&self) -> Result<String, Error> {
        if self.labels == Some(Labels::Informative) {
            // The label of variable i is about 2^i, which has about 0.3 · i decimal digits.
            let digits = |row: Row| row.variables().max().unwrap_or(0) as u64 * 3 / 10;
            if self.rows().map(digits).sum::<u64>() > limits::INPUT_BYTES as u64 {
                return Err(Error::new(
                    "informative labels would take this CSV past the limit of 64 MB; use uniform ones",
                ));
            }
        }
        let width = self.names.len();
        let is_wide = self.row_count() == 0 || (width <= WIDEST && width * self.row_count() <= MOST_CELLS);
        let features =
            if is_wide { self.names.iter().map(|name| heading(name)).collect() } else { vec!["terms".to_owned()] };
        let around = |first: &str, middle: Vec<String>, last: [&str; 4]| {
            csv_line([first].into_iter().chain(middle.iter().map(String::as_str)).chain(last))
        };
        let mut csv = around("row", features, ["target", "weight", "role", "prime"]);
        let prime = self.prime.to_string();
        for row in self.rows() {
            let features = if is_wide { coefficient_cells(row) } else { vec![terms_cell(row)] };
            let target = row.target().to_string();
            let weight = row.weight().to_decimal_or_fraction();
            check_readable(row, &target, &weight)?;
            let is_brief = self.row_count() > MOST_ROWS_IN_FULL && row.index > 0 && self.row_names.is_empty();
            csv += &if is_brief {
                around("", features, [&target, &weight, "", ""])
            } else {
                around(&as_text(&row.name()), features, [&target, &weight, row.role().name(), &prime])
            };
            if csv.len() > limits::INPUT_BYTES {
                return Err(Error::new("this CSV would be past the limit of 64 MB, and could not be read back"));
            }
        }
        Ok(csv)
    }
}

/// Checks that no number in the row is too long to read back. A number that the compiler works out, such as a pinning
/// weight, may be longer than any in the input.
fn check_readable(row: Row, target: &str, weight: &str) -> Result<(), Error> {
    let long_coefficients = row.terms().iter().filter(|term| term.coefficient.to_i64().is_none());
    let coefficients: Vec<String> = long_coefficients.map(|term| term.coefficient.to_string()).collect();
    for number in coefficients.iter().map(String::as_str).chain([target, weight]) {
        limits::check_number_length(number).map_err(|error| {
            Error::new(format!("this CSV could not be read back: in row {}, {error}", row.index + 1))
        })?;
    }
    Ok(())
}

fn coefficient_cells(row: Row) -> Vec<String> {
    let mut cells = vec!["0".to_owned(); row.frame.names.len()];
    for term in row.terms() {
        cells[term.variable as usize] = term.coefficient.to_string();
    }
    cells
}

fn terms_cell(row: Row) -> String {
    let names = &row.frame.names;
    // If a reader would infer the wrong order of the coefficients, the first row lists them all with a factor of 0 to
    // fix the order.
    let declares = row.index == 0 && !implied_order(row.frame, &[]).into_iter().eq(0..names.len());
    let declared = (0..if declares { names.len() } else { 0 })
        .map(|variable| Term { variable: variable as u32, coefficient: Rational::ZERO });
    let terms: Vec<Term> = declared.chain(row.terms().iter().cloned()).collect();
    as_text(&linear_form(&terms, |variable| term_name(&names[variable]))).into_owned()
}
