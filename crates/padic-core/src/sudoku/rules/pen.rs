//! Describes how a rule is drawn, as a list of shapes that a front end renders. Each rule draws itself with a [`Pen`].
//! Lengths are measured in cells, from the grid's top left corner.

use super::placed::Placed;
use crate::sudoku::geometry::{Geometry, STRAIGHT_STEPS};

/// A point, as its distances to the right of and below the grid's top left corner, in cells.
pub type Spot = [f64; 2];

/// A named colour. The front end chooses the shade to suit its light or dark scheme.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names are the colours")]
pub enum Ink {
    /// The colour of text.
    Text,
    /// The background colour of the cells.
    Paper,
    /// Black in either scheme, as a dot's colour is its meaning.
    Black,
    White,
    Grey,
    Slate,
    Green,
    Purple,
    Lilac,
    Blue,
    Teal,
    Orange,
    Yellow,
}

/// One shape in a rule's drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are plain geometry")]
pub enum Mark {
    /// Lines with round ends.
    Stroke {
        lines: Vec<Vec<Spot>>,
        width: f64,
        ink: Ink,
    },
    /// A thin dashed border.
    Outline {
        lines: Vec<Vec<Spot>>,
        ink: Ink,
    },
    Disc {
        centre: Spot,
        radius: f64,
        fill: Ink,
        rim: Option<Ink>,
    },
    Polygon {
        corners: Vec<Spot>,
        fill: Ink,
        rim: Option<Ink>,
    },
    /// Whole cells, faintly tinted.
    Tint {
        cells: Vec<usize>,
        ink: Ink,
    },
    Label {
        centre: Spot,
        text: String,
        size: f64,
        ink: Ink,
    },
}

/// The marks of one rule.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// The marks that are drawn beneath the grid's lines and digits.
    pub under: Vec<Mark>,
    /// The marks that are drawn above the grid's lines.
    pub over: Vec<Mark>,
    /// The rule's position: its clue outside the grid, its edge or its corner, or else the centre of its first cell.
    pub anchor: Spot,
}

pub const THIN: f64 = 0.045;
pub const BROAD: f64 = 0.2;
/// How far inside its cells an outline runs.
const INSET: f64 = 0.085;

pub struct Pen<'a> {
    pub geometry: &'a Geometry,
    cells: &'a [usize],
    drawing: Drawing,
}

/// The spot that is `distance` from `from`, on the way to `to`.
pub fn towards(from: Spot, to: Spot, distance: f64) -> Spot {
    let length = libm::hypot(to[0] - from[0], to[1] - from[1]).max(f64::EPSILON);
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * distance / length)
}

/// Returns the three points of an arrowhead whose point is at `tip`, and which points away from `from`.
pub fn chevron(from: Spot, tip: Spot, size: f64) -> Vec<Spot> {
    let back = towards(tip, from, size);
    let across = [back[1] - tip[1], tip[0] - back[0]];
    vec![[back[0] + across[0], back[1] + across[1]], tip, [back[0] - across[0], back[1] - across[1]]]
}

impl<'a> Pen<'a> {
    pub(super) fn new(geometry: &'a Geometry, placed: &'a Placed) -> Self {
        let anchor = geometry.anchor(placed.rule.gesture(), &placed.cells);
        Self { geometry, cells: &placed.cells, drawing: Drawing { anchor, ..Drawing::default() } }
    }

    pub(super) fn finish(self) -> Drawing {
        self.drawing
    }

    pub fn anchor(&self) -> Spot {
        self.drawing.anchor
    }

    pub fn centres(&self, cells: &[usize]) -> Vec<Spot> {
        cells.iter().map(|&cell| self.geometry.centre(cell)).collect()
    }

    pub fn stroke(&mut self, mut line: Vec<Spot>, width: f64, ink: Ink) {
        // The last point is repeated, because a line of only one point would not be drawn.
        line.extend(line.last().copied());
        self.drawing.under.push(Mark::Stroke { lines: vec![line], width, ink });
    }

    pub fn stroke_over(&mut self, lines: Vec<Vec<Spot>>, ink: Ink) {
        self.drawing.over.push(Mark::Stroke { lines, width: THIN, ink });
    }

    /// Draws a line through the centres of the rule's cells.
    pub fn line(&mut self, width: f64, ink: Ink) {
        self.stroke(self.centres(self.cells), width, ink);
    }

    /// Draws an arrow through the cells, with its head in the last.
    pub fn arrow(&mut self, cells: &[usize]) {
        let line = self.centres(cells);
        if let [.., from, tip] = line[..] {
            self.stroke(chevron(from, tip, 0.17), THIN, Ink::Slate);
        }
        self.stroke(line, THIN, Ink::Slate);
    }

    pub fn disc(&mut self, cell: usize, radius: f64, fill: Ink, rim: Option<Ink>) {
        self.drawing.under.push(Mark::Disc { centre: self.geometry.centre(cell), radius, fill, rim });
    }

    /// Draws a polygon, whose corners are given relative to the cell's centre.
    pub fn polygon(&mut self, cell: usize, corners: &[Spot], fill: Ink, rim: Option<Ink>) {
        let [x, y] = self.geometry.centre(cell);
        let corners = corners.iter().map(|corner| [x + corner[0], y + corner[1]]).collect();
        self.drawing.under.push(Mark::Polygon { corners, fill, rim });
    }

    /// The rule's first cell and its last.
    pub fn ends(&self) -> [usize; 2] {
        [self.cells[0], self.cells[self.cells.len() - 1]]
    }

    pub fn tint(&mut self, cells: &[usize], ink: Ink) {
        self.drawing.under.push(Mark::Tint { cells: cells.to_vec(), ink });
    }

    /// Draws a disc at the rule's anchor, above the grid's lines.
    pub fn token(&mut self, radius: f64, fill: Ink, rim: Option<Ink>) {
        self.drawing.over.push(Mark::Disc { centre: self.anchor(), radius, fill, rim });
    }

    pub fn label_at(&mut self, centre: Spot, text: impl ToString, size: f64, ink: Ink) {
        self.drawing.over.push(Mark::Label { centre, text: text.to_string(), size, ink });
    }

    /// Draws text at the rule's anchor.
    pub fn label(&mut self, text: impl ToString, size: f64, ink: Ink) {
        self.label_at(self.anchor(), text, size, ink);
    }

    /// Draws small text in a cell's top left corner.
    pub fn corner_label(&mut self, cell: usize, text: &str) {
        let [x, y] = self.geometry.centre(cell);
        self.label_at([x - 0.41 + 0.07 * text.chars().count() as f64, y - 0.33], text, 0.25, Ink::Text);
    }

    /// Draws a dashed outline just inside the border of the rule's cells.
    pub fn outline(&mut self, ink: Ink) {
        let mut lines = Vec::new();
        for &cell in self.cells {
            let has = |step| self.geometry.step(cell, step).is_some_and(|other| self.cells.contains(&other));
            let [x, y] = self.geometry.centre(cell);
            for (down, right) in STRAIGHT_STEPS.into_iter().filter(|&step| !has(step)) {
                // A side stops short at an outer corner, and runs on at an inner one.
                let end = |sign: isize| {
                    let along = (sign * right, sign * down);
                    let reach = match (has(along), has((down + along.0, right + along.1))) {
                        (false, _) => 0.5 - INSET,
                        (true, false) => 0.5,
                        (true, true) => 0.5 + INSET,
                    };
                    [
                        x + right as f64 * (0.5 - INSET) + along.1 as f64 * reach,
                        y + down as f64 * (0.5 - INSET) + along.0 as f64 * reach,
                    ]
                };
                lines.push(vec![end(-1), end(1)]);
            }
        }
        self.drawing.under.push(Mark::Outline { lines, ink });
    }
}
