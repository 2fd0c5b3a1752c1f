//! `padic solve --trace` writes each run's loss against its steps to a CSV file.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use padic_core::search::Dot;

use crate::Failure;

pub struct Trace {
    path: PathBuf,
    file: BufWriter<File>,
    instances: usize,
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Input(format!("--trace: could not write {}: {error}", path.display()))
}

impl Trace {
    /// Creates the file. This is done before any search, so that a bad path is reported before time is spent.
    pub fn create(path: &Path, input: &Path) -> Result<Self, Failure> {
        if path.canonicalize().is_ok_and(|path| input.canonicalize().is_ok_and(|input| input == path)) {
            return Err(Failure::Input("--trace names the input, which it would overwrite".to_owned()));
        }
        let mut file = BufWriter::new(File::create(path).map_err(|error| unwritable(path, &error))?);
        writeln!(file, "step,loss,instance").map_err(|error| unwritable(path, &error))?;
        Ok(Self { path: path.to_owned(), file, instances: 0 })
    }

    pub fn add(&mut self, curve: &[Dot]) -> Result<(), Failure> {
        self.instances += 1;
        let line =
            |dot: &Dot| writeln!(self.file, "{},{},{}", dot.step, dot.loss.to_decimal_or_fraction(), self.instances);
        curve.iter().try_for_each(line).and_then(|()| self.file.flush()).map_err(|error| unwritable(&self.path, &error))
    }
}
