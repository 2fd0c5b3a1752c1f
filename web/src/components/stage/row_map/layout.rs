//! Assigns each row of the dataframe a column and a level in the row map, where it is drawn as a small mark.
//!
//! A row is in the column of its first coefficient. It is above the map's centre line if its weight is positive, and
//! below if it is negative. Invariant: there are at most `MOST_COLUMNS` columns and about `MOST_LEVELS` levels, so a
//! large dataframe puts several coefficients in a column and several rows in a mark.

use padic_core::Dataframe;
use padic_core::frame::Row;

const MOST_COLUMNS: usize = 150;
const MOST_LEVELS: usize = 44;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Mark {
    pub column: usize,
    /// Level 0 is the first above the centre line, and level −1 is the first below it.
    pub level: isize,
}

pub struct Layout {
    pub columns: usize,
    pub variables_in_a_column: usize,
    pub rows_in_a_mark: usize,
    pub levels_above: usize,
    pub levels_below: usize,
    above: Vec<Vec<u32>>,
    below: Vec<Vec<u32>>,
    /// Each row's place in its column's stack.
    places: Vec<u32>,
}

impl Layout {
    pub fn of(frame: &Dataframe) -> Self {
        let variables = frame.names().len().max(1);
        let variables_in_a_column = variables.div_ceil(MOST_COLUMNS);
        let columns = variables.div_ceil(variables_in_a_column);
        let mut above = vec![Vec::new(); columns];
        let mut below = vec![Vec::new(); columns];
        let mut places = Vec::with_capacity(frame.row_count());
        for row in frame.rows() {
            let stacks = if row.weight().is_negative() { &mut below } else { &mut above };
            let stack = &mut stacks[first_variable(row) / variables_in_a_column];
            places.push(stack.len() as u32);
            stack.push(row.index as u32);
        }
        let tallest = |stacks: &[Vec<u32>]| stacks.iter().map(Vec::len).max().unwrap_or(0);
        let rows_in_a_mark = (tallest(&above) + tallest(&below)).div_ceil(MOST_LEVELS).max(1);
        Self {
            columns,
            variables_in_a_column,
            rows_in_a_mark,
            levels_above: tallest(&above).div_ceil(rows_in_a_mark),
            levels_below: tallest(&below).div_ceil(rows_in_a_mark),
            above,
            below,
            places,
        }
    }

    pub fn column_of(&self, variable: usize) -> usize {
        variable / self.variables_in_a_column
    }

    pub fn mark_of(&self, row: Row) -> Mark {
        let depth = (self.places[row.index] as usize / self.rows_in_a_mark) as isize;
        let level = if row.weight().is_negative() { -1 - depth } else { depth };
        Mark { column: self.column_of(first_variable(row)), level }
    }

    /// Returns the indices of the rows that a mark stands for, or none if the map has no mark there.
    pub fn rows_at(&self, Mark { column, level }: Mark) -> &[u32] {
        if column >= self.columns {
            return &[];
        }
        let (stack, depth) = if level < 0 { (&self.below[column], -1 - level) } else { (&self.above[column], level) };
        stack.chunks(self.rows_in_a_mark).nth(depth as usize).unwrap_or_default()
    }

    /// The levels of a column that have a mark.
    pub fn levels(&self, column: usize) -> std::ops::Range<isize> {
        let depth = |stacks: &[Vec<u32>]| stacks[column].len().div_ceil(self.rows_in_a_mark) as isize;
        -depth(&self.below)..depth(&self.above)
    }

    pub fn marks(&self) -> impl Iterator<Item = Mark> + Clone {
        (0..self.columns).flat_map(|column| self.levels(column).map(move |level| Mark { column, level }))
    }

    /// The mark of a column that is nearest to a level.
    pub fn nearest(&self, column: usize, level: isize) -> Option<Mark> {
        let levels = self.levels(column);
        (!levels.is_empty()).then(|| Mark { column, level: level.clamp(levels.start, levels.end - 1) })
    }
}

fn first_variable(row: Row) -> usize {
    row.variables().min().unwrap_or(0)
}
