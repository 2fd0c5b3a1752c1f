//! The items of `padic_core::sudoku`.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use padic_core::sudoku::{About, Drawing, Geometry, Gesture, Grid, Ink, Mark, Marks, Placed, Puzzle, Rule, Spot};
use padic_core::{Error, Problem, Rational};
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: u8 = padic_core::sudoku::NO_REGION;
const _: [usize; 7] = padic_core::sudoku::SIDES;
const _: Grid = padic_core::sudoku::STANDARD;
const _: fn(padic_core::sudoku::Spot) -> [f64; 2] = |same| same;
const _: [[usize; 9]; 27] = padic_core::sudoku::UNITS;
const _: fn(usize) -> usize = padic_core::sudoku::box_of;
const _: fn(usize) -> String = padic_core::sudoku::cell_name;

implements!(About: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(About) = |own| {
    let _: String = own.title;
    let _: String = own.setter;
    let _: String = own.rules;
};
const _: fn(&About) -> bool = About::is_empty;

implements!(Drawing: Clone + Debug + Default + PartialEq + Send + Sync);
const _: fn(Drawing) = |own| {
    let _: Vec<Mark> = own.under;
    let _: Vec<Mark> = own.over;
    let _: Spot = own.anchor;
};

implements!(Geometry: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Geometry) = |own| {
    let _: usize = own.side;
    let _: std::collections::BTreeSet<Rule> = own.rules;
    let _: Option<Vec<u8>> = own.regions;
    let _: Vec<Placed> = own.placed;
};
const _: fn(usize) -> Geometry = Geometry::plain;
const _: fn(&mut Geometry, Placed) = Geometry::add;
fn geometry_whole_rules(own: &Geometry) -> impl Iterator<Item = Placed> {
    Geometry::whole_rules(own)
}
const _: fn(&Geometry) -> usize = Geometry::cell_count;
const _: fn(&Geometry, usize) -> String = Geometry::cell_name;
const _: fn(&Geometry) -> (usize, usize) = Geometry::box_shape;
const _: fn(&Geometry, usize) -> usize = Geometry::region_of;
const _: fn(&Geometry, usize) -> bool = Geometry::has_region;
const _: fn(&Geometry, usize, (isize, isize)) -> bool = Geometry::is_border;
const _: fn(&Geometry) -> Vec<u8> = Geometry::region_map;
const _: fn(&Geometry) -> Option<(usize, usize)> = Geometry::uneven_region;
const _: fn(&Geometry, usize, (isize, isize)) -> Option<usize> = Geometry::step;
fn geometry_neighbours(own: &Geometry, cell: usize) -> impl Iterator<Item = usize> {
    Geometry::neighbours(own, cell)
}
const _: fn(&Geometry, usize) -> Spot = Geometry::centre;
const _: fn(&Geometry, Gesture, &[usize]) -> Spot = Geometry::anchor;

implements!(Gesture: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
const _: fn(usize) -> Gesture = |least| Gesture::Path { least };
const _: &[Gesture] = &[
    Gesture::Whole,
    Gesture::Group,
    Gesture::Cells,
    Gesture::Cell,
    Gesture::Edge,
    Gesture::Corner,
    Gesture::Beside,
    Gesture::Diagonal,
    Gesture::Typed,
];
const _: fn(Gesture) -> bool = Gesture::is_outside;
const _: fn(Gesture, &Geometry, usize) -> Vec<Vec<usize>> = Gesture::places_from;

implements!(Grid: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync);
const _: fn(Grid) = |own| {
    let _: [u8; 81] = own.0;
};
const _: Grid = Grid::EMPTY;
const _: fn(&str) -> Grid = Grid::from_line;
const _: fn(&Grid) -> usize = Grid::clue_count;
fn grid_clashes(own: &Grid) -> impl Iterator<Item = (usize, usize)> {
    Grid::clashes(own)
}
const _: fn(&Grid) -> Vec<Rational> = Grid::point;
implements!(Puzzle: From<Grid>);

implements!(Ink: Clone + Copy + Debug + Eq + PartialEq + Send + Sync);
const _: &[Ink] = &[
    Ink::Text,
    Ink::Paper,
    Ink::Black,
    Ink::White,
    Ink::Grey,
    Ink::Slate,
    Ink::Green,
    Ink::Purple,
    Ink::Lilac,
    Ink::Blue,
    Ink::Teal,
    Ink::Orange,
    Ink::Yellow,
];

implements!(Mark: Clone + Debug + PartialEq + Send + Sync);
const _: fn(Vec<Vec<Spot>>, f64, Ink) -> Mark = |lines, width, ink| Mark::Stroke { lines, width, ink };
const _: fn(Vec<Vec<Spot>>, Ink) -> Mark = |lines, ink| Mark::Outline { lines, ink };
const _: fn(Spot, f64, Ink, Option<Ink>) -> Mark = |centre, radius, fill, rim| Mark::Disc { centre, radius, fill, rim };
const _: fn(Vec<Spot>, Ink, Option<Ink>) -> Mark = |corners, fill, rim| Mark::Polygon { corners, fill, rim };
const _: fn(Vec<usize>, Ink) -> Mark = |cells, ink| Mark::Tint { cells, ink };
const _: fn(Spot, String, f64, Ink) -> Mark = |centre, text, size, ink| Mark::Label { centre, text, size, ink };

implements!(Marks: Clone + Copy + Debug + Default + DeserializeOwned + Eq + FromIterator<u8> + PartialEq + Send + Serialize + Sync);
const _: Marks = Marks::BLANK;
const _: fn(u8) -> Marks = Marks::only;
const _: fn(Marks, u8) -> Marks = Marks::toggled;
const _: fn(Marks, u8) -> bool = Marks::has;
const _: fn(Marks) -> bool = Marks::is_blank;
const _: fn(Marks) -> Option<u8> = Marks::clue;
fn marks_digits(own: Marks) -> impl Iterator<Item = u8> + Clone {
    Marks::digits(own)
}

implements!(Placed: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Rule, &[i64], &[usize], &Geometry) -> Result<Placed, Error> = Placed::new;
const _: fn(&str, &Geometry) -> Result<Placed, Error> = Placed::typed;
const _: fn(&Placed, &str, &Geometry) -> Result<Placed, Error> = Placed::with_numbers;
const _: fn(&Placed) -> Rule = Placed::rule;
const _: fn(&Placed) -> &[i64] = Placed::numbers;
const _: fn(&Placed) -> &[usize] = Placed::cells;
const _: fn(&Placed) -> bool = Placed::is_unfinished;
const _: fn(&Placed) -> String = Placed::numbers_text;
const _: fn(&Placed, &Geometry) -> String = Placed::to_text;
const _: fn(&Placed, &Geometry) -> String = Placed::title;
const _: fn(&Placed, &Geometry) -> String = Placed::describe;
const _: fn(&Placed, &Geometry) -> Drawing = Placed::drawing;

implements!(Puzzle: Clone + Debug + DeserializeOwned + Display + Eq + From<Grid> + PartialEq + Send + Serialize + Sync);
const _: fn(Puzzle) = |own| {
    let _: Geometry = own.geometry;
    let _: Vec<Marks> = own.cells;
    let _: About = own.about;
};
const _: fn(&Puzzle) -> Result<String, Error> = Puzzle::to_alldiff_text;
const _: fn(&Puzzle) -> Result<String, Error> = Puzzle::to_f_puzzles_link;
const _: fn(Geometry) -> Puzzle = Puzzle::empty;
const _: fn(&Puzzle) -> Option<Grid> = Puzzle::classic;
const _: fn(&Puzzle) -> usize = Puzzle::clue_count;
const _: fn(&Puzzle, usize) -> Marks = Puzzle::domain;
const _: fn(&Puzzle) -> Vec<(usize, usize)> = Puzzle::clashes;
const _: fn(&Puzzle, &[i64]) -> Result<Vec<Rational>, Error> = Puzzle::point;
const _: fn(&Puzzle) -> String = Puzzle::summary;
implements!(Problem: From<Puzzle>);

implements!(Rule: Clone + Copy + Debug + DeserializeOwned + Display + Eq + FromStr + Ord + PartialEq + PartialOrd + Send + Serialize + Sync + TryFrom<String>);
const _: &[Rule] = Rule::ALL;
const _: fn(Rule) -> &'static str = Rule::name;
const _: fn(Rule) -> &'static str = Rule::label;
const _: fn(Rule) -> &'static str = Rule::sentence;
const _: fn(Rule) -> &'static str = Rule::becomes;
const _: fn(Rule) -> Gesture = Rule::gesture;
const _: fn(Rule) -> Option<&'static str> = Rule::numbers_label;
const _: fn(Rule) -> bool = Rule::has_one_number;
const _: fn(Rule, usize) -> Vec<i64> = Rule::usual_numbers;
const _: fn(Rule) -> bool = Rule::is_whole;
implements!(String: From<Rule>);
