//! Reads the text format of Interactive Sudoku Solver, which is a series of items such as `.Thermo~R1C1~R1C2`. An item
//! of an unknown type is refused, because ignoring a rule would give a different puzzle.

use itertools::Itertools;

use super::Shared;
use super::f_puzzles::not_known;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::numbered;
use crate::sudoku::geometry::STATED_SIDES;
use crate::sudoku::rules::iss::{Arguments, cell_of, expected, name_of};
use crate::sudoku::rules::kinds::extra_region;
use crate::sudoku::{Geometry, Gesture, Marks, NO_REGION, Placed, Puzzle, Rule};
use crate::text::excerpt;

/// A text with more bytes than this is refused.
const LONGEST: usize = 1 << 20;

/// One item: the text from a dot to the next, without its white space, and the position of that dot.
struct Item {
    text: String,
    line: usize,
    column: usize,
}

impl Item {
    fn name(&self) -> &str {
        self.text.split('~').next().unwrap_or_default()
    }

    fn words(&self) -> Vec<&str> {
        self.text.split('~').skip(1).collect()
    }

    fn warning(&self, message: &str) -> String {
        self.place(Error::new(message)).to_string()
    }

    fn place(&self, error: Error) -> Error {
        let name = if self.name().is_empty() { "the givens".to_owned() } else { format!(".{}", excerpt(self.name())) };
        Error::at(self.line, self.column, &format!("in {name}, {error}"))
    }
}

fn content(text: &str) -> impl Iterator<Item = (usize, &str)> {
    numbered(text).filter(|(_, line)| !line.trim_start().starts_with('#'))
}

/// Whether the text is in this format. A plain grid may begin with dots too, but no `~` or capitalised word follows
/// them.
pub fn is_in(text: &str) -> bool {
    let start: String =
        content(text).flat_map(|(_, line)| line.chars()).filter(|c| !c.is_whitespace()).take(40).collect();
    let item = start.trim_start_matches('.').split('.').next().unwrap_or_default();
    let name = item.split('~').next().unwrap_or_default();
    let is_name =
        name.starts_with(|c: char| c.is_ascii_uppercase()) && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    let is_word = name.bytes().filter(u8::is_ascii_lowercase).count() >= 4;
    let is_item = if name.is_empty() {
        item.starts_with("~R") || item.starts_with("~r")
    } else {
        is_name && (is_word || item.contains('~'))
    };
    start.starts_with('.') && is_item
}

fn items(text: &str) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for (line, characters) in content(text) {
        for (column, character) in (1..).zip(characters.chars()).filter(|(_, c)| !c.is_whitespace()) {
            match items.last_mut() {
                Some(item) if character != '.' => item.text.push(character),
                _ => items.push(Item { text: String::new(), line, column }),
            }
        }
    }
    items
}

pub fn read(text: &str) -> Result<Shared> {
    if text.len() > LONGEST {
        return Err(Error::new("this text of Interactive Sudoku Solver is too long: the limit is 1 MB"));
    }
    let items = items(text);
    let named = |name: &'static str| items.iter().filter(move |item| item.name() == name);
    for name in ["Shape", "Jigsaw"] {
        if let Some(second) = named(name).unique_by(|item| &item.text).nth(1) {
            return Err(second.place(Error::new("found a second one, expected one at most")));
        }
    }
    let side =
        named("Shape").next().map_or(Ok(9), |shape| side_of(&shape.words()).map_err(|error| shape.place(error)))?;
    let mut puzzle = Puzzle::empty(Geometry::plain(side));
    if named("NoBoxes").next().is_some() || puzzle.geometry.box_shape().0 == 1 {
        puzzle.geometry.regions = Some(vec![NO_REGION; side * side]);
    }
    if let Some(jigsaw) = named("Jigsaw").next() {
        read_jigsaw(jigsaw, &mut puzzle.geometry).map_err(|error| jigsaw.place(error))?;
    }
    let mut warnings = Vec::new();
    for item in &items {
        match item.name() {
            "Shape" | "Jigsaw" | "NoBoxes" => {}
            "" | "Given" => read_givens(item, &mut puzzle).map_err(|error| item.place(error))?,
            _ => read_rule(item, &mut puzzle.geometry, &mut warnings)?,
        }
    }
    Ok(Shared { puzzle, solution: None, warnings })
}

/// Returns the side from a shape such as `6x6`, which may be followed by its usual digits, written as `1-6` or `6`.
fn side_of(shape: &[&str]) -> Result<usize> {
    let size = shape.first().and_then(|size| size.split_once('x')).filter(|(rows, columns)| rows == columns);
    let side = size.and_then(|(rows, _)| rows.parse().ok()).filter(|side: &usize| match shape[1..] {
        [] => true,
        [digits] => digits.strip_prefix("1-").unwrap_or(digits) == side.to_string(),
        _ => false,
    });
    side.filter(|side| STATED_SIDES.contains(side))
        .ok_or_else(|| expected(&shape.join("~"), "a square from 3x3 to 16x16 with its usual digits, and nothing more"))
}

/// Reads a `Jigsaw` item. If the puzzle keeps its boxes, the regions are added as extra regions. An older form of the
/// item repeats the shape before the labels.
fn read_jigsaw(jigsaw: &Item, geometry: &mut Geometry) -> Result<()> {
    let words = jigsaw.words();
    let (labels, shape) = words.split_last().unwrap_or((&"", &[]));
    if !shape.is_empty() && side_of(shape)? != geometry.side {
        return Err(expected(&shape.join("~"), &format!("the shape of the grid, {0}x{0}", geometry.side)));
    }
    let labels: Vec<char> = labels.chars().collect();
    if labels.len() != geometry.cell_count() {
        return Err(Error::new(format!("found {} labels, expected one for each cell", labels.len())));
    }
    let groups =
        labels.iter().unique().map(|label| labels.iter().positions(|own| own == label).collect::<Vec<usize>>());
    let (regions, other_groups): (Vec<_>, Vec<_>) = groups.partition(|cells| cells.len() == geometry.side);
    if other_groups.len() > 1 {
        return Err(Error::new(format!("{} regions do not have {} cells", other_groups.len(), geometry.side)));
    }
    for (number, cells) in (0..).zip(regions) {
        match &mut geometry.regions {
            Some(map) => cells.into_iter().for_each(|cell| map[cell] = number),
            None => geometry.add(Placed::new(Rule(&extra_region::RULE), &[], &cells, geometry)?),
        }
    }
    Ok(())
}

fn read_givens(item: &Item, puzzle: &mut Puzzle) -> Result<()> {
    let side = puzzle.geometry.side;
    for word in item.words().into_iter().filter(|word| !word.is_empty()) {
        let (name, digits) =
            word.split_once('_').ok_or_else(|| expected(word, "a cell and its digits, as in R1C1_5"))?;
        let cell = cell_of(name, side)?;
        let digit = |word: &str| word.parse().ok().filter(|&digit| (1..=side as u8).contains(&digit));
        let digits: Option<Marks> = digits.split('_').map(digit).collect();
        let left =
            digits.ok_or_else(|| expected(word, &format!("digits from 1 to {side}")))?.shared_with(puzzle.domain(cell));
        if left.is_blank() {
            return Err(expected(word, "a digit that the cell's other givens allow"));
        }
        puzzle.cells[cell] = if left.digits().count() == side { Marks::BLANK } else { left };
    }
    Ok(())
}

fn read_rule(item: &Item, geometry: &mut Geometry, warnings: &mut Vec<String>) -> Result<()> {
    let words = item.words();
    let readers = Rule::ALL.iter().flat_map(|&rule| rule.0.iss.iter().map(move |iss| (rule, iss)));
    let readers: Vec<_> = readers.filter(|(_, iss)| iss.name == item.name()).collect();
    if readers.is_empty() {
        return Err(not_known(&format!("the type \".{}\"", excerpt(item.name()))).placed(item.line, item.column));
    }
    let mut asks_nothing = true;
    for (rule, iss) in readers {
        let mut arguments = Arguments { rule, words: &words, geometry, placed: Vec::new(), warning: None };
        (iss.read)(&mut arguments).map_err(|error| item.place(error))?;
        if let Some(extra) = arguments.words.iter().find(|word| !word.is_empty()) {
            return Err(item.place(expected(extra, "no further argument")));
        }
        asks_nothing &= arguments.placed.is_empty() && arguments.warning.is_none();
        warnings.extend(arguments.warning.map(|warning| item.warning(&warning)));
        for placed in arguments.placed {
            warnings.extend(
                make_room_for(&placed, geometry)
                    .map_err(|error| item.place(error))?
                    .map(|warning| item.warning(&warning)),
            );
            geometry.add(placed);
        }
    }
    if asks_nothing {
        warnings.push(item.warning(&format!("\"{}\" asks for nothing, and is left out", excerpt(&words.join("~")))));
    }
    limits::PLACED_RULES.check(geometry.placed.len()).map_err(|error| item.place(error))
}

/// Removes an earlier clue of the same type at the same corner or place outside the grid, because Interactive Sudoku
/// Solver keeps only the last. It returns a warning if the earlier clue was different.
fn make_room_for(placed: &Placed, geometry: &mut Geometry) -> Result<Option<String>> {
    let gesture = placed.rule.gesture();
    if !gesture.is_outside() && gesture != Gesture::Corner {
        return Ok(None);
    }
    if placed.is_void_clue() {
        return Err(expected("0", "a clue above 0"));
    }
    let Some(place) = geometry.placed.iter().position(|own| own.rule == placed.rule && own.cells == placed.cells)
    else {
        return Ok(None);
    };
    let earlier = geometry.placed.remove(place);
    Ok((earlier != *placed).then(|| {
        let (title, cell) = (earlier.title(geometry), name_of(placed.cells[0], geometry.side));
        format!("this clue replaces the earlier {title} at {cell}, as it does in Interactive Sudoku Solver")
    }))
}
