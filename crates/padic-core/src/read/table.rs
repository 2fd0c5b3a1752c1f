//! Reads delimited text that has a header row. It finds the separator and the header, and skips titles and empty rows.

use csv::{ReaderBuilder, StringRecord};

use super::account::{Account, LineStatus};
use super::numbers::{Decimal, spelled};
use super::tidy_name;
use crate::error::{Error, Result};
use crate::rational::Rational;
use crate::text::{counted, excerpt};

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// The number of rows that are searched for the header, which may have titles above it.
const DEEPEST_HEADER: usize = 50;

pub struct CsvTable<'a> {
    pub header: Record,
    text: &'a str,
    separator: u8,
}

#[derive(Clone)]
pub struct Record {
    pub line: usize,
    cells: StringRecord,
    decimal: Decimal,
}

impl<'a> CsvTable<'a> {
    /// Tries each separator, and returns the table under the first row that `is_header` accepts. `is_header` receives a
    /// row and the row below it.
    pub(crate) fn find(text: &'a str, is_header: impl Fn(&Record, Option<&Record>) -> bool) -> Option<Self> {
        // NumPy writes its header as a comment, so the text is also tried without a leading `# `.
        let readings = [text].into_iter().chain(text.strip_prefix("# "));
        readings.flat_map(|text| SEPARATORS.map(|separator| (text, separator))).find_map(|(text, separator)| {
            let mut rows = data_records(text, separator).take(DEEPEST_HEADER).peekable();
            while let Some(header) = rows.next() {
                if is_header(&header, rows.peek()) {
                    return Some(Self { header, text, separator });
                }
            }
            None
        })
    }

    /// Sets the status of the lines that are not data: the header and its repeats, comments, and ruled lines such as
    /// `---`. Titles stay unread, and the caller marks the data rows.
    pub(super) fn mark_frame(&self, account: &mut Account) {
        let header = self.text.lines().nth(self.header.line - 1);
        account.mark_rest(self.text, |line| {
            let start = line.trim_start().trim_start_matches('"');
            let is_rule = line.chars().all(|c| "-:=|,;\t ".contains(c));
            if Some(line) == header || is_rule || line.starts_with("sep=") {
                LineStatus::Used
            } else if start.starts_with('#') || start.starts_with("//") {
                LineStatus::Comment
            } else {
                LineStatus::Unread
            }
        });
    }

    /// Returns the rows below the header. A row with too many or too few cells, or with an unclosed quote, is an error,
    /// because its cells could have slipped into other columns.
    pub fn body(&self) -> impl Iterator<Item = Result<Record>> {
        let rows = data_records(self.text, self.separator).filter(|row| row.line > self.header.line);
        let width = self.header.used_width();
        // Tables that were concatenated repeat their header, and the repeats are dropped.
        rows.filter(|row| row.cells != self.header.cells).map(move |row| {
            let runaway = row.raw_cells().position(|cell| cell.contains('\n'));
            let advice = match runaway {
                Some(column) => return Err(row.place(column, Error::new("a quote is not closed on this line"))),
                None if row.used_width() > width => "a decimal comma needs quotes, or semicolons between cells",
                None if row.cells.len() < width => "an empty cell still needs its separator",
                None => return Ok(row),
            };
            let found = counted(row.cells.len(), "cell");
            let width = counted(width, "column");
            Err(Error::line_that(row.line, &format!("has {found}, but the header has {width}; {advice}")))
        })
    }
}

/// Splits the text into records, leaving out empty lines. The reader of edge lists splits its tables with this too.
pub(super) fn records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    let reader =
        ReaderBuilder::new().has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes());
    let decimal = if separator == b';' { Decimal::Comma } else { Decimal::Point };
    reader.into_records().map_while(|cells| cells.ok()).map(move |cells| {
        // The `csv` crate gives a record the position of the first empty line above it, so those lines are added.
        let (line, byte) =
            cells.position().map_or((1, 0), |position| (position.line() as usize, position.byte() as usize));
        let empty_lines = text.as_bytes()[byte.min(text.len())..].iter().take_while(|&&byte| byte == b'\n').count();
        Record { line: line + empty_lines, cells, decimal }
    })
}

/// Returns the records that are neither comments nor ruled lines such as `---`.
fn data_records(text: &str, separator: u8) -> impl Iterator<Item = Record> {
    records(text, separator).filter(|record| {
        let is_rule = record.cells().all(|cell| cell.chars().all(|c| "-:= ".contains(c)));
        // A row with numbers in it is data, even if it starts as a comment would: `#REF!` must not vanish.
        let has_numbers = || (1..record.cells.len()).any(|column| record.number(column, "").is_ok());
        let is_marked = record.cell(0) != "#" && (record.cell(0).starts_with('#') || record.cell(0).starts_with("//"));
        let is_comment = is_marked && !has_numbers();
        !is_rule && !is_comment
    })
}

impl Record {
    pub fn cells(&self) -> impl Iterator<Item = &str> {
        self.raw_cells().map(str::trim)
    }

    pub fn raw_cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter()
    }

    /// Returns the number of cells, not counting the empty ones at the end.
    fn used_width(&self) -> usize {
        (0..self.cells.len()).rfind(|&column| !self.cell(column).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or("").trim()
    }

    /// Returns a cell as text, without the leading apostrophe that stops a spreadsheet from evaluating it as a formula.
    pub(crate) fn text(&self, column: usize) -> String {
        let cell = self.cell(column);
        tidy_name(cell.strip_prefix('\'').unwrap_or(cell))
    }

    pub(crate) fn number(&self, column: usize, expected: &str) -> Result<Rational> {
        match self.cell(column) {
            "" => Err(self.expected(column, expected)),
            cell => spelled(cell, self.decimal).map_err(|error| self.place(column, error)),
        }
    }

    pub(crate) fn integer(&self, column: usize, expected: &str) -> Result<Rational> {
        // A cell with digits in it goes to the number parser, whose error is more precise than the general one below.
        if self.cell(column).contains(|c: char| c.is_ascii_digit()) {
            let number = self.number(column, expected)?;
            if number.is_integer() {
                return Ok(number);
            }
        }
        Err(self.expected(column, expected))
    }

    pub(crate) fn expected(&self, column: usize, expected: &str) -> Error {
        Error::expected(self.line, column + 1, self.cell(column), expected)
    }

    pub(crate) fn place(&self, column: usize, error: Error) -> Error {
        error.placed(self.line, column + 1)
    }

    pub(crate) fn repeated_heading(&self, column: usize) -> Error {
        self.place(column, Error::new(format!("two columns are named \"{}\"", excerpt(self.cell(column)))))
    }
}
