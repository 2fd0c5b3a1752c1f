//! Reads the samples for digitwise regression from CSV, which has columns of integer features and one response column.

use super::Names;
use super::table::{CsvTable, Record};
use crate::error::{Error, Result};
use crate::frame::columns::Column;
use crate::limits;
use crate::rational::Rational;

/// The data for a regression: rows of integer features, each with a response.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Samples {
    pub(crate) names: Vec<String>,
    pub(crate) rows: Vec<Sample>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sample {
    pub features: Vec<Rational>,
    pub response: Rational,
}

impl Samples {
    /// Reads decoded CSV. The response is the column named `target` or `y`, or else the last one.
    ///
    /// # Errors
    /// If there is no header, a cell is no integer, or a limit is passed.
    pub fn read(text: &str) -> Result<Self> {
        let table = CsvTable::find(text, is_header)
            .ok_or_else(|| Error::new("found no header row above rows of integers; expected one such as x1,x2,y"))?;
        let header = &table.header;
        if let Some(place) = Column::Terms.place_in(header) {
            return Err(header.expected(place, "a column for each feature"));
        }
        let is_feature = |&place: &usize| !header.cell(place).is_empty() && Column::named(header.cell(place)).is_none();
        let mut features: Vec<usize> = (0..header.cells().count()).filter(is_feature).collect();
        let named_y = || features.iter().copied().find(|&place| header.cell(place).eq_ignore_ascii_case("y"));
        let response = Column::Target.place_in(header).or_else(named_y).or(features.last().copied());
        features.retain(|&place| Some(place) != response);
        let (Some(response), [_, ..]) = (response, &features[..]) else {
            return Err(Error::line_that(header.line, "needs at least one feature column and a response column"));
        };
        limits::FIT_VARIABLES.check(features.len())?;
        let mut names = Names::default();
        for (index, &place) in features.iter().enumerate() {
            if names.number(&header.text(place))? < index {
                return Err(header.repeated_heading(place));
            }
        }
        let mut samples = Samples { names: names.list, rows: Vec::new() };
        for row in table.body() {
            let row = row?;
            limits::ROWS.check(samples.rows.len() + 1).and(limits::TERMS.check(samples.rows.len() * features.len()))?;
            let integer = |&place: &usize| row.integer(place, "an integer");
            samples.rows.push(Sample {
                features: features.iter().map(integer).collect::<Result<_>>()?,
                response: integer(&response)?,
            });
        }
        Ok(samples)
    }
}

fn is_header(row: &Record, below: Option<&Record>) -> bool {
    let numbers = |row: &Record| (0..row.cells().count()).filter(|&place| row.number(place, "").is_ok()).count();
    let headings = row.cells().filter(|cell| !cell.is_empty()).count();
    headings >= 2
        && numbers(row) == 0
        && below.is_some_and(|below| numbers(below) >= 1 && below.cells().count() >= headings)
}
