//! Turns a key press, a tap or a drag on the Sudoku grid into the next document and the next cursor.

use padic_core::Rational;
use padic_core::sudoku::{Geometry, Marks, Puzzle, Rule, Spot};

use super::{Document, rule_entry};

/// The grid's input mode, which decides what a typed digit or a drag changes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Entry {
    #[default]
    Clues,
    Trial,
    /// Digits are pencil marks, which change no row of the dataframe.
    Notes,
    /// Digits are added to or removed from the cell's domain, that is, the digits that it has wells for.
    Allowed,
    Rule(Rule),
    Regions,
}

impl Entry {
    pub fn is_drawing(self) -> bool {
        matches!(self, Self::Rule(_) | Self::Regions)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Key {
    /// Types one decimal digit. The cursor moves on once the number is complete, so that a row can be typed straight
    /// through.
    Type(u8),
    /// Leaves the cell blank, or ends the number under way, and moves on.
    Space,
    /// Sets the cell and stays on it. 0 is a blank.
    Put(u32),
    /// Empties the cell, or the one before it if this one is empty already.
    Backspace,
    Move {
        rows: isize,
        columns: isize,
    },
    /// Adds this cell to the rule or region under the cursor, and moves the cursor to it.
    DragTo(usize),
    /// A tap on an edge, a corner, a cell or the margin.
    Tap(Spot),
    /// Ends the number that is being typed, or else places a rule at the cursor.
    Enter,
    /// Deselects the selected rule. If no rule is selected, it leaves the drawing mode.
    Escape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    pub cell: usize,
    /// The number typed here so far, while a further digit could follow.
    pub typed: Option<u32>,
    /// The index in `Geometry::placed` of the rule that is being drawn or looked at. This rule is called "held".
    pub held: Option<usize>,
    /// The cell that was tapped, if the last input was a tap.
    pub tapped: Option<usize>,
}

/// The cell that is selected until a person picks another: the first blank, which has wells to show.
pub fn first_cell(puzzle: &Puzzle) -> usize {
    puzzle.cells.iter().position(|marks| marks.clue().is_none()).unwrap_or(0)
}

/// Returns the document and the cursor as they are after a key press, a tap or a drag.
pub fn press(document: &Document, entry: Entry, cursor: Cursor, key: Key) -> (Document, Cursor) {
    if let Entry::Rule(rule) = entry
        && !matches!(key, Key::Move { .. })
    {
        let mut after = cursor;
        let document = with_geometry(document, |geometry| after = rule_entry::press(geometry, rule, cursor, key));
        return (document, after);
    }
    let Cursor { cell, typed, held, .. } = cursor;
    let puzzle = document.source.puzzle();
    let side = puzzle.geometry.side;
    let at = |cell: usize| Cursor { cell, typed: None, ..cursor };
    let onward =
        if matches!(entry, Entry::Clues | Entry::Trial) { (cell + 1).min(puzzle.cells.len() - 1) } else { cell };
    let shown =
        held.filter(|&place| puzzle.geometry.placed.get(place).is_some_and(|placed| placed.cells().contains(&cell)));
    if let (Key::Put(0), Some(place)) = (key, shown) {
        let without = with_geometry(document, |geometry| drop(geometry.placed.remove(place)));
        return (without, Cursor { held: None, ..at(cell) });
    }
    match key {
        Key::Type(digit) => {
            let largest = side as u32;
            let longer = typed.map(|typed| 10 * typed + u32::from(digit)).filter(|&number| number <= largest);
            let number = longer.unwrap_or(digit.into());
            if number > largest {
                return (document.clone(), at(cell));
            }
            // The first digit of a two-digit mark was toggled as a mark of its own, so it is toggled back.
            let document = match typed {
                Some(typed) if longer.is_some() && matches!(entry, Entry::Notes | Entry::Allowed) => {
                    with_number(document, entry, cell, typed)
                }
                _ => document.clone(),
            };
            let cursor = if number > 0 && 10 * number <= largest {
                Cursor { typed: Some(number), ..cursor }
            } else {
                at(onward)
            };
            (with_number(&document, entry, cell, number), cursor)
        }
        Key::Space | Key::Enter if typed.is_some() || entry.is_drawing() => (document.clone(), at(onward)),
        Key::Space => (with_number(document, entry, cell, 0), at(onward)),
        Key::Put(number) => (with_number(document, entry, cell, number), at(cell)),
        Key::Backspace => {
            let is_filled =
                document.trial.get(cell).is_some() || (entry != Entry::Trial && !puzzle.cells[cell].is_blank());
            let cell =
                if is_filled || entry.is_drawing() || entry == Entry::Notes { cell } else { cell.saturating_sub(1) };
            (with_number(document, entry, cell, 0), at(cell))
        }
        Key::Move { rows, columns } => {
            let row = (cell / side).saturating_add_signed(rows).min(side - 1);
            let column = (cell % side).saturating_add_signed(columns).min(side - 1);
            (document.clone(), at(side * row + column))
        }
        Key::DragTo(other) => (with_geometry(document, |geometry| spread_region(geometry, cell, other)), at(other)),
        Key::Escape => (document.clone(), Cursor { held: None, ..at(cell) }),
        Key::Enter | Key::Tap(_) => (document.clone(), at(cell)),
    }
}

pub fn with_number(document: &Document, entry: Entry, cell: usize, number: u32) -> Document {
    let mut puzzle = document.source.puzzle().clone();
    let mut next = document.clone();
    let Some(digit) = u8::try_from(number).ok().filter(|&digit| usize::from(digit) <= puzzle.geometry.side + 1) else {
        return next;
    };
    let is_digit = usize::from(digit) <= puzzle.geometry.side;
    match entry {
        Entry::Trial if puzzle.cells[cell].clue().is_none() => next.trial.set(cell, digit),
        Entry::Clues if is_digit => puzzle.cells[cell] = Marks::only(digit),
        Entry::Allowed if digit == 0 => puzzle.cells[cell] = Marks::BLANK,
        Entry::Allowed if is_digit => puzzle.cells[cell] = puzzle.cells[cell].toggled(digit),
        Entry::Notes if digit == 0 => next.notes.set(cell, Marks::BLANK),
        Entry::Notes if is_digit && puzzle.cells[cell].clue().is_none() => {
            next.notes.set(cell, document.notes.get(cell).toggled(digit))
        }

        _ => {}
    }
    if matches!(entry, Entry::Clues | Entry::Allowed) {
        next.trial.set(cell, 0);
    }
    if puzzle != *document.source.puzzle() {
        next.source = puzzle.into();
    }
    next
}

pub fn with_geometry(document: &Document, change: impl FnOnce(&mut Geometry)) -> Document {
    let mut puzzle = document.source.puzzle().clone();
    change(&mut puzzle.geometry);
    document.with_source(puzzle)
}

fn spread_region(geometry: &mut Geometry, from: usize, to: usize) {
    if geometry.region_of(from) != geometry.region_of(to) {
        let mut regions = geometry.region_map();
        regions[to] = regions[from];
        geometry.regions = Some(regions);
    }
}

/// Returns the document with the point's values entered as trial digits in every cell that has no clue.
pub fn with_trial(document: &Document, point: &[Rational]) -> Document {
    let mut next = document.clone();
    for (cell, (value, marks)) in point.iter().zip(&document.source.puzzle().cells).enumerate() {
        let digit = value.to_i64().and_then(|digit| u8::try_from(digit).ok());
        next.trial.set(cell, if marks.clue().is_none() { digit.unwrap_or(0) } else { 0 });
    }
    next
}
