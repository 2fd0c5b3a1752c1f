//! Handles key presses, taps and drags while the user draws a variant Sudoku rule, such as a cage, on the grid.
//!
//! The code depends only on the rule's `Gesture` (a path, a group of cells, an edge and so on), and names no particular
//! rule. The "held" rule is the one that is selected, which further input extends.

use padic_core::sudoku::{Geometry, Gesture, Placed, Rule, Spot};

use super::grid_entry::{Cursor, Key};

const LARGEST_TYPED: u32 = 999;
const MOST_DIGITS: usize = 4;
/// A tap does nothing if it is more than this many cell widths from every position that the rule could take.
const REACH: f64 = 0.72;
/// The reach for a rule on an edge is under half a cell, because the middle of a cell is that far from all four of its
/// edges.
const REACH_OF_AN_EDGE: f64 = 0.45;

/// Whether the user draws the rule by dragging over or picking its cells, rather than with one tap.
pub fn is_freehand(rule: Rule) -> bool {
    matches!(rule.gesture(), Gesture::Path { .. } | Gesture::Group | Gesture::Cells)
}

/// Returns the index of the rule of this kind that typing and Delete act on. That is the held rule if it covers the
/// cursor's cell, and otherwise the most recently placed rule that does.
pub fn current(geometry: &Geometry, rule: Rule, cursor: Cursor) -> Option<usize> {
    let is_here = |&place: &usize| {
        geometry.placed.get(place).is_some_and(|placed| placed.rule() == rule && placed.cells().contains(&cursor.cell))
    };
    cursor.held.into_iter().chain((0..geometry.placed.len()).rev()).find(is_here)
}

pub fn distance(a: Spot, b: Spot) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// Applies one input to the placed rules, and returns the cursor as it is afterwards.
pub fn press(geometry: &mut Geometry, rule: Rule, cursor: Cursor, key: Key) -> Cursor {
    let mut hand = Hand { geometry, rule, cursor: Cursor { typed: None, ..cursor } };
    match key {
        Key::Type(digit) => hand.type_digit(digit, cursor.typed),
        Key::Put(_) | Key::Backspace => hand.remove(),
        Key::DragTo(cell) => hand.drag_to(cell),
        Key::Space | Key::Enter if cursor.typed.is_some() => {}
        Key::Space | Key::Enter if is_freehand(rule) => hand.pick(),
        Key::Space | Key::Enter => hand.cycle(rule.gesture().places_from(hand.geometry, cursor.cell)),
        Key::Tap(_) if is_freehand(rule) => hand.touch(),
        Key::Tap(spot) => hand.tap(spot),
        Key::Escape => hand.cursor.held = None,
        Key::Move { .. } => {}
    }
    hand.cursor
}

struct Hand<'a> {
    geometry: &'a mut Geometry,
    rule: Rule,
    cursor: Cursor,
}

impl Hand<'_> {
    fn current(&self) -> Option<usize> {
        current(self.geometry, self.rule, self.cursor)
    }

    /// Creates a rule on these cells with its default numbers. A group whose total is optional has none until one is
    /// typed.
    fn fresh(&self, cells: &[usize]) -> Option<Placed> {
        let with = |numbers: &[i64]| Placed::new(self.rule, numbers, cells, self.geometry).ok();
        let bare = if self.rule.gesture() == Gesture::Group { with(&[]) } else { None };
        bare.or_else(|| with(&self.rule.usual_numbers(self.geometry.side)))
    }

    fn add(&mut self, cells: &[usize]) -> Option<usize> {
        let fresh = self.fresh(cells)?;
        // A new mark on an edge replaces any mark that is there, since one would hide the other.
        let is_on_edge = |placed: &Placed| {
            placed.rule().gesture() == Gesture::Edge && placed.cells().iter().all(|cell| cells.contains(cell))
        };
        if is_on_edge(&fresh) {
            self.geometry.placed.retain(|placed| !is_on_edge(placed));
        }
        self.geometry.placed.push(fresh);
        self.cursor.held = Some(self.geometry.placed.len() - 1);
        self.cursor.held
    }

    /// Gives the rule at `place` these numbers and cells. Returns false, leaving the rule as it was, if they are not
    /// valid for it.
    fn change(&mut self, place: usize, numbers: &[i64], cells: &[usize]) -> bool {
        self.cursor.held = Some(place);
        let Ok(changed) = Placed::new(self.rule, numbers, cells, self.geometry) else { return false };
        self.geometry.placed[place] = changed;
        true
    }

    fn remove(&mut self) {
        if let Some(place) = self.current() {
            self.geometry.placed.remove(place);
        }
        self.cursor.held = None;
    }

    fn type_digit(&mut self, digit: u8, typed: Option<u32>) {
        if self.rule.numbers_label().is_none() {
            return;
        }
        let is_set_of_cells = matches!(self.rule.gesture(), Gesture::Group | Gesture::Cells);
        let place = match self.current() {
            None if is_set_of_cells && digit > 0 => self.add(&[self.cursor.cell]),
            place => place,
        };
        let Some(place) = place else { return };
        let placed = self.geometry.placed[place].clone();
        let longer = typed.map(|typed| 10 * typed + u32::from(digit)).filter(|&number| number <= LARGEST_TYPED);
        let number = if self.rule.has_one_number() { longer.unwrap_or(digit.into()) } else { digit.into() };
        let is_listing = !self.rule.has_one_number() && typed.is_some() && placed.numbers().len() < MOST_DIGITS;
        let mut numbers = if is_listing { placed.numbers().to_vec() } else { Vec::new() };
        numbers.push(number.into());
        self.change(place, &numbers, placed.cells());
        self.cursor.typed = Some(number);
    }

    fn drag_to(&mut self, to: usize) {
        let from = self.cursor.cell;
        if !is_freehand(self.rule) {
            let places = self.rule.gesture().places_from(self.geometry, from);
            match places.into_iter().find(|cells| cells.get(1) == Some(&to)) {
                Some(cells) => self.cycle(vec![cells]),
                None => self.cursor.cell = to,
            }
            return;
        }
        let is_path = matches!(self.rule.gesture(), Gesture::Path { .. });
        let goes_on = |&place: &usize| !is_path || self.geometry.placed[place].cells().last() == Some(&from);
        if let Some(place) = self.current().filter(goes_on).or_else(|| self.add(&[from])) {
            self.extend(place, to);
        }
        self.cursor.cell = to;
    }

    fn held(&self) -> Option<usize> {
        self.cursor
            .held
            .filter(|&place| self.geometry.placed.get(place).is_some_and(|placed| placed.rule() == self.rule))
    }

    /// Handles a tap for a freehand rule. A tap beside the rule that is being drawn adds the cell to it. A tap
    /// elsewhere selects the rule that is there, or begins a new one.
    fn touch(&mut self) {
        let cell = self.cursor.cell;
        if let Some(place) = self.current() {
            self.cursor.held = Some(place);
            return;
        }
        let geometry = &*self.geometry;
        let is_within = |own: &usize, reach: f64| distance(geometry.centre(*own), geometry.centre(cell)) < reach;
        // If the previous tap was on a line but not at its end, a second line branches from there, as it does in a
        // drag.
        let is_fork = |from: &usize| {
            let cells = self.held().and_then(|place| geometry.placed[place].cells().split_last());
            cells.is_some_and(|(_, before_last)| before_last.contains(from)) && is_within(from, 1.5)
        };
        if let (Gesture::Path { .. }, Some(from)) = (self.rule.gesture(), self.cursor.tapped.filter(is_fork)) {
            self.cursor.cell = from;
            return self.drag_to(cell);
        }
        let has_no_total = |placed: &Placed| {
            self.fresh(placed.cells()).is_some_and(|fresh| !fresh.numbers().is_empty() || placed.numbers().is_empty())
        };
        let goes_on = |placed: &Placed| match self.rule.gesture() {
            Gesture::Path { .. } => placed.cells().last().is_some_and(|last| is_within(last, 1.5)),
            Gesture::Group => has_no_total(placed) && placed.cells().iter().any(|own| is_within(own, 1.1)),
            _ => true,
        };
        match self.held().map(|place| (place, &geometry.placed[place])) {
            Some((place, placed)) if goes_on(placed) => return self.extend(place, cell),
            // A rule of one cell with no number was probably a stray tap, so it is removed.
            Some((place, placed)) if placed.cells().len() == 1 && placed.numbers().is_empty() => {
                drop(self.geometry.placed.remove(place))
            }
            _ => {}
        }
        self.add(&[cell]);
    }

    /// Adds the cursor's cell to the held rule, or begins a rule if none is held. If the held rule already has the
    /// cell, the rule is deselected.
    fn pick(&mut self) {
        let cell = self.cursor.cell;
        match self.held() {
            Some(place) if self.geometry.placed[place].cells().contains(&cell) => self.cursor.held = None,
            Some(place) => self.extend(place, cell),
            None => drop(self.add(&[cell])),
        }
    }

    fn extend(&mut self, place: usize, cell: usize) {
        let placed = self.geometry.placed[place].clone();
        let mut numbers = placed.numbers().to_vec();
        let mut cells = placed.cells().to_vec();
        let is_path = matches!(self.rule.gesture(), Gesture::Path { .. });
        match cells[..] {
            // Moving back along a path removes its last cell.
            [.., before, _] if is_path && before == cell => cells.truncate(cells.len() - 1),
            _ if cells.contains(&cell) => {}
            _ => cells.push(cell),
        }
        let has_grown = cells.len() > placed.cells().len();
        // Each cell that joins a set adds a middling digit to its total, so that the total stays plausible until the
        // user types one.
        if let ([total], [usual]) = (&mut numbers[..], &self.rule.usual_numbers(self.geometry.side)[..])
            && has_grown
            && !is_path
        {
            *total += usual;
        }
        if self.change(place, &numbers, &cells) && has_grown && !is_path {
            self.take_from_others(place, cell);
        }
    }

    fn take_from_others(&mut self, place: usize, cell: usize) {
        let has_cell = |other: &Placed| other.rule() == self.rule && other.cells().contains(&cell);
        let Some(other) =
            (0..self.geometry.placed.len()).find(|&other| other != place && has_cell(&self.geometry.placed[other]))
        else {
            return;
        };
        let placed = self.geometry.placed[other].clone();
        let rest: Vec<usize> = placed.cells().iter().copied().filter(|&own| own != cell).collect();
        let is_left = self.change(other, placed.numbers(), &rest);
        if !is_left {
            self.geometry.placed.remove(other);
        }
        self.cursor.held = Some(place - usize::from(!is_left && other < place));
    }

    fn tap(&mut self, spot: Spot) {
        let geometry = &*self.geometry;
        let gesture = self.rule.gesture();
        let places: Vec<Vec<usize>> =
            (0..geometry.cell_count()).flat_map(|cell| gesture.places_from(geometry, cell)).collect();
        let away = |cells: &Vec<usize>| distance(geometry.anchor(gesture, cells), spot);
        let reach = if gesture == Gesture::Edge { REACH_OF_AN_EDGE } else { REACH };
        let least = places.iter().map(away).fold(reach, f64::min);
        let mut nearest: Vec<Vec<usize>> = places.iter().filter(|cells| away(cells) <= least).cloned().collect();
        // When two diagonals start at one position, the longer comes first, as it is more often the one meant.
        nearest.sort_by_key(|cells| std::cmp::Reverse(cells.len()));
        self.cycle(nearest);
    }

    /// Cycles a rule through these positions: it is placed in the first, then moved to the next, and after the last it
    /// is removed. An existing rule that has numbers is only selected at first, so that they can be typed.
    fn cycle(&mut self, places: Vec<Vec<usize>>) {
        // Positions that give the same drawing count once. A dot looks the same from either of its cells, but an
        // inequality sign does not.
        let look = |cells: &[usize]| self.fresh(cells).map(|placed| placed.drawing(self.geometry));
        let mut looks = Vec::new();
        let mut choices = Vec::new();
        for cells in places {
            if !looks.contains(&look(&cells)) {
                looks.push(look(&cells));
                choices.push(cells);
            }
        }
        let turn_of =
            |placed: &Placed| looks.iter().position(|own| placed.rule() == self.rule && *own == look(placed.cells()));
        let present =
            self.geometry.placed.iter().enumerate().find_map(|(place, placed)| Some((place, turn_of(placed)?)));
        match present {
            None => self.cursor.held = choices.first().and_then(|cells| self.add(cells)),
            Some((place, _)) if self.rule.numbers_label().is_some() && self.cursor.held != Some(place) => {
                self.cursor.held = Some(place)
            }
            Some((place, turn)) if turn + 1 < choices.len() => {
                let numbers = self.geometry.placed[place].numbers().to_vec();
                self.change(place, &numbers, &choices[turn + 1]);
            }
            Some((place, _)) => {
                self.geometry.placed.remove(place);
                self.cursor.held = None;
            }
        }
        if let Some(cells) = self.cursor.held.map(|place| self.geometry.placed[place].cells())
            && !cells.contains(&self.cursor.cell)
        {
            self.cursor.cell = cells[0];
        }
    }
}
