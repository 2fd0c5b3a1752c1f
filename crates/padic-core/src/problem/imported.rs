//! A dataframe that was given as rows, and so needs no compiling.

use crate::error::{Error, Result};
use crate::frame::Dataframe;
use crate::prime::Prime;

/// The rows as they were read. If the file names no prime, `has_prime` is false and the frame's prime is a placeholder.
#[derive(Clone, Debug)]
pub struct Imported {
    pub frame: Dataframe,
    pub has_prime: bool,
}

impl Imported {
    pub fn row_count(&self) -> usize {
        self.frame.row_count()
    }

    /// Writes the rows as [`Dataframe::to_csv`] does, but leaves out the prime column if the file had none.
    pub fn to_csv(&self) -> Result<String> {
        let csv = self.frame.to_csv()?;
        if self.has_prime {
            return Ok(csv);
        }
        Ok(csv.lines().flat_map(|line| [line.rsplit_once(',').map_or(line, |cells| cells.0), "\n"]).collect())
    }

    pub fn compile(&self, prime: Option<Prime>) -> Result<Dataframe> {
        if prime.is_none() && !self.has_prime && self.frame.row_count() > 0 {
            return Err(Error::new("the dataframe names no prime: add a \"prime\" column, or choose a prime"));
        }
        let mut frame = self.frame.clone();
        frame.prime = prime.unwrap_or(frame.prime);
        Ok(frame)
    }
}
