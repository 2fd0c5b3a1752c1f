//! Writes a puzzle in this project's own text form, which `docs/formats.md` describes.

use std::fmt;

use itertools::Itertools;

use super::geometry::{NO_REGION, SIDES};
use super::puzzle::{Marks, Puzzle};

fn written(marks: Marks, side: usize) -> String {
    if marks.is_blank() { ".".to_owned() } else { marks.digits().join(if side > 9 { "/" } else { "" }) }
}

/// Writes the puzzle's text form. A classic puzzle with no title, setter or prose is written as one line of 81
/// characters.
impl fmt::Display for Puzzle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { geometry, cells, about } = self;
        if let Some(grid) = self.classic()
            && about.is_empty()
        {
            return grid.fmt(formatter);
        }
        for (key, text) in [("title", &about.title), ("setter", &about.setter), ("rules", &about.rules)] {
            for line in text.lines() {
                writeln!(formatter, "puzzle {key}: {line}")?;
            }
        }
        if !SIDES.contains(&geometry.side) {
            writeln!(formatter, "size: {}", geometry.side)?;
        }
        if !geometry.rules.is_empty() {
            writeln!(formatter, "rules: {}", geometry.rules.iter().join(", "))?;
        }

        let words: Vec<String> = cells.iter().map(|&marks| written(marks, geometry.side)).collect();
        let width = words.iter().map(String::len).max().unwrap_or(1);
        for row in words.chunks(geometry.side) {
            writeln!(formatter, "{}", row.iter().map(|word| format!("{word:>width$}")).join(" "))?;
        }

        if let Some(regions) = &geometry.regions {
            writeln!(formatter, "{}regions:", if geometry.uneven_region().is_some() { "uneven " } else { "" })?;
            let label = |&region: &u8| if region == NO_REGION { '.' } else { char::from(b'a' + region) };
            for row in regions.chunks(geometry.side) {
                writeln!(formatter, "{}", row.iter().map(label).join(" "))?;
            }
        }
        geometry.placed.iter().try_for_each(|placed| writeln!(formatter, "{}", placed.to_text(geometry)))
    }
}
