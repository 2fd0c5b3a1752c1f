//! Limits on the size of input. Each is checked before the memory is allocated, so that input that is too large gets an
//! error message and does not exhaust the machine.

use crate::error::{Error, Result};
use crate::text::{excerpt, grouped};

/// The most bytes that an input may have, before or after it is decompressed.
pub const INPUT_BYTES: usize = 64 << 20;
/// The deepest nesting that a reader accepts. The parsers are recursive, so this bounds their use of the stack.
pub(crate) const NESTING: usize = 200;
/// The most characters in an integer that is read.
pub(crate) const DIGITS: usize = 10_000;
/// Reducing a fraction takes time quadratic in its length, so fractions are kept shorter than integers.
pub(crate) const FRACTION_DIGITS: usize = 400;

/// An upper bound on a count, with the words that name what is counted in the error message.
#[derive(Clone, Copy)]
pub(crate) struct Limit {
    pub most: u64,
    what: &'static str,
}

pub(crate) const VARIABLES: Limit = Limit { most: 200_000, what: "variables (coefficients)" };
pub(crate) const ROWS: Limit = Limit { most: 2_000_000, what: "rows" };
pub(crate) const VALUES: Limit = Limit { most: VARIABLES.most, what: "distinct values" };
/// A graph may declare each edge twice, so a header alone is refused only at twice the limit on rows.
pub(crate) const DECLARED_ROWS: Limit =
    Limit { most: 2 * ROWS.most, what: "rows in the header (2,000,000 may be distinct)" };
pub(crate) const TERMS: Limit = Limit { most: 20_000_000, what: "terms in all rows together" };
pub(crate) const PUZZLES: Limit = Limit { most: 1_000_000, what: "puzzles" };
pub(crate) const TURNS: Limit = Limit { most: 10_000_000, what: "turns of all the loops" };
/// How many steps of [`MODEL_WORK`] one list item or one statement is charged. They are charged more than one step
/// because they take memory as well as time.
pub(crate) const STEPS_FOR_AN_ITEM: usize = 40;
pub(crate) const LOOP_PRODUCTS: Limit =
    Limit { most: MODEL_WORK.most / STEPS_FOR_AN_ITEM as u64, what: "constraints and items from all the loops" };
pub(crate) const MODEL_WORK: Limit = Limit { most: 100_000_000, what: "steps in working the model out" };
pub(crate) const PLACED_RULES: Limit = Limit { most: 2_000, what: "rules on one grid" };
pub(crate) const CLAUSES_FROM_A_LINE: Limit = Limit { most: 100_000, what: "clauses from one line" };
pub(crate) const MIHARA_VARIABLES: Limit = Limit { most: 2_000, what: "coefficients for mihara" };
pub(crate) const FIT_VARIABLES: Limit = Limit { most: 200, what: "coefficients for a digitwise fit" };
pub(crate) const FIT_PRECISION: Limit = Limit { most: 64, what: "digits of precision" };

impl Limit {
    pub fn check(self, count: impl TryInto<u64>) -> Result<()> {
        match count.try_into() {
            Ok(count) if count <= self.most => Ok(()),
            Ok(u64::MAX) | Err(_) => Err(self.refusal("")),
            Ok(count) => Err(self.refusal(&format!("{}, and ", grouped(count)))),
        }
    }

    /// Checks a count that is still rising. The message leaves the count out, because it would suggest that the input
    /// is only just over the limit.
    pub fn check_so_far(self, count: impl TryInto<u64>) -> Result<()> {
        if count.try_into().is_ok_and(|count| count <= self.most) { Ok(()) } else { Err(self.refusal("")) }
    }

    #[cold]
    fn refusal(self, found: &str) -> Error {
        Error::new(format!("too many {}: {found}the limit is {}", self.what, grouped(self.most)))
    }
}

/// Lets a caller refuse a file before reading it.
///
/// # Errors
/// If it is longer than [`INPUT_BYTES`].
pub fn check_input_size(bytes: u64) -> Result<()> {
    if bytes > INPUT_BYTES as u64 {
        return Err(Error::new(format!("the input is too large: the limit is {} MB", INPUT_BYTES >> 20)));
    }
    Ok(())
}

pub(crate) fn check_number_length(text: &str) -> Result<()> {
    let (most, what) = if text.contains(['/', '.']) { (FRACTION_DIGITS, "a fraction") } else { (DIGITS, "an integer") };
    if text.len() > most {
        let start = excerpt(text);
        let most = grouped(most);
        return Err(Error::new(format!("\"{start}\" is too long: the limit for {what} is {most} digits")));
    }
    Ok(())
}
