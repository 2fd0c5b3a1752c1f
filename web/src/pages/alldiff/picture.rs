//! Answers that have a form of their own: queens on a board, a square, a sum of words, or a row of seats.

use itertools::Itertools;
use padic_core::frame::Role;
use padic_core::text::excerpt;
use padic_core::{Dataframe, Kind, Rational};
use yew::prelude::*;

use crate::components::notation::name;
use crate::shared::Shared;
use crate::state::run::compiled::Compiled;
use crate::state::session::{Pointed, Session};

const LARGEST_SQUARE: usize = 12;
const MOST_SEATS: usize = 12;
const MOST_QUEENS: usize = 1_000;

pub enum Picture {
    /// Each variable is a row, and its value the column of that row's queen.
    Board,
    /// The variables row by row.
    Square(Vec<usize>),
    /// The words that are added, then their sum. Each is its letters' variables.
    Sum(Vec<Vec<usize>>),
    /// Each variable is a person, and its value a seat.
    Seats,
}

impl Picture {
    pub fn of(compiled: &Compiled) -> Option<Self> {
        if compiled.problem.kind() != Kind::Alldiff {
            return None;
        }
        let frame = &compiled.frame;
        let count = frame.names().len();
        let with_role = |role: Role| frame.rows().filter(move |row| row.role() == role);
        let is_permutation = all_values(frame).len() == count
            && with_role(Role::Difference).count() == count * count.saturating_sub(1) / 2;
        let offsets = with_role(Role::Forbidden).filter(|row| row.offset().is_some()).count();
        if is_permutation && (4..=MOST_QUEENS).contains(&count) && offsets == count * (count - 1) {
            return Some(Self::Board);
        }
        if let Some(order) = square(frame.names()) {
            return Some(Self::Square(order));
        }
        let mut equations = with_role(Role::Equation).take(20).filter_map(|row| row.line());
        if let Some(words) = equations.find_map(|line| words(compiled.source.whole_line(line), frame.names())) {
            return Some(Self::Sum(words));
        }
        let has_linear_rows = with_role(Role::Equation).chain(with_role(Role::Forbidden)).next().is_some();
        let are_people = (3..=MOST_SEATS).contains(&count) && frame.names().iter().all(|name| name.chars().count() > 1);
        (is_permutation && has_linear_rows && are_people).then_some(Self::Seats)
    }

    pub fn draw(&self, session: &Shared<Session>) -> Html {
        let mut is_in_conflict = vec![false; session.view.point.len()];
        for variable in session.conflicts().filter(|row| row.terms().len() <= 2).flat_map(|row| row.variables()) {
            is_in_conflict[variable] = true;
        }
        let painter = Painter { session, is_in_conflict, values: all_values(session.frame()) };
        let (label, content) = match self {
            Self::Board => ("The queens on their board", painter.board()),
            Self::Square(order) => ("The square", painter.square(order)),
            Self::Sum(words) => ("The sum", painter.sum(words)),
            Self::Seats => ("The seats", painter.seats()),
        };
        html! {
            <div class="picture" role="img" aria-label={format!("{label}. The assignment below has the same values.")}
                onmouseleave={session.on_point(Pointed::Nothing)}>{content}</div>
        }
    }
}

/// Every value that any variable may take, ascending.
fn all_values(frame: &Dataframe) -> Vec<&Rational> {
    frame.domains().dedup().flatten().sorted().dedup().collect()
}

/// The variables in order, if their names are those of a square's cells: `r1c2`, or `a2`.
fn square(names: &[String]) -> Option<Vec<usize>> {
    let side = names.len().isqrt();
    let named = |spell: &dyn Fn(usize, usize) -> String| {
        let place = |cell: usize| names.iter().position(|name| *name == spell(cell / side, cell % side));
        (0..side * side).map(place).collect::<Option<Vec<usize>>>()
    };
    if side * side != names.len() || !(2..=LARGEST_SQUARE).contains(&side) {
        return None;
    }
    named(&|row, column| format!("r{}c{}", row + 1, column + 1))
        .or_else(|| named(&|row, column| format!("{}{}", char::from(b'a' + row as u8), column + 1)))
}

/// An equation whose terms come in runs of falling powers of ten, as words.
fn words(line: &str, names: &[String]) -> Option<Vec<Vec<usize>>> {
    let (left, right) = line.split('#').next()?.split_once('=')?;
    let side = |text: &str| {
        let mut words = Vec::new();
        let mut word = Vec::new();
        let mut expected = None;
        for term in text.split('+').map(str::trim) {
            let name = term.trim_start_matches(|c: char| c.is_ascii_digit());
            let power = if name == term { "1" } else { &term[..term.len() - name.len()] };
            let zeros = power.strip_prefix('1').filter(|zeros| zeros.bytes().all(|byte| byte == b'0'))?.len();
            if expected.is_some_and(|expected| expected != zeros) {
                return None;
            }
            word.push(names.iter().position(|own| own == name.trim_start_matches([' ', '*']))?);
            expected = zeros.checked_sub(1);
            if expected.is_none() {
                words.push(std::mem::take(&mut word));
            }
        }
        word.is_empty().then_some(words)
    };
    let added = side(left)?;
    let total = side(right)?;
    ((2..=6).contains(&added.len()) && total.len() == 1 && (2..=10).contains(&total[0].len()))
        .then(|| [added, total].concat())
}

struct Painter<'a> {
    session: &'a Shared<Session>,
    is_in_conflict: Vec<bool>,
    values: Vec<&'a Rational>,
}

impl Painter<'_> {
    fn value(&self, variable: usize) -> String {
        excerpt(&self.session.compiled.problem.value_name(&self.session.view.point[variable]))
    }

    /// The place of the variable's value among all the values.
    fn place(&self, variable: usize) -> Option<usize> {
        self.values.binary_search(&&self.session.view.point[variable]).ok()
    }

    fn class(&self, variable: usize) -> Classes {
        let is_lit = self.session.lights_variable(variable) || self.session.selected.variable == Some(variable);
        classes!(self.is_in_conflict[variable].then_some("clash"), is_lit.then_some("lit"))
    }

    fn tile(&self, variable: usize, content: Html) -> Html {
        let session = self.session;
        html! {
            <span class={classes!("tile", self.class(variable))} onclick={session.on(session.selecting_variable(variable))}
                onmouseenter={session.on_point(Pointed::Variable(variable))}>{content}</span>
        }
    }

    fn board(&self) -> Html {
        const MOST_CHEQUERED: usize = 32;
        let session = self.session;
        let side = self.is_in_conflict.len();
        let dark = (0..side * side)
            .take(if side <= MOST_CHEQUERED { usize::MAX } else { 0 })
            .filter(|cell| (cell / side + cell % side) % 2 == 1);
        let queen = |row: usize| {
            let x = format!("{}.5", self.place(row)?);
            let y = format!("{row}.5");
            Some(html! {
                <g class={self.class(row)} onclick={session.on(session.selecting_variable(row))} onmouseenter={session.on_point(Pointed::Variable(row))}>
                    <circle cx={x.clone()} cy={y.clone()} r={if side <= MOST_CHEQUERED { "0.44" } else { "0.8" }} />
                    if side <= MOST_CHEQUERED { <text {x} {y}>{"♛"}</text> }
                </g>
            })
        };
        let attack = |(a, b): (usize, usize)| Some(format!("M{}.5 {a}.5L{}.5 {b}.5", self.place(a)?, self.place(b)?));
        html! {
            <svg class={classes!("chess", (side > MOST_CHEQUERED).then_some("large"))} viewBox={format!("0 0 {side} {side}")}>
                <rect width={side.to_string()} height={side.to_string()} />
                <path class="dark" d={dark.map(|cell| format!("M{} {}h1v1h-1z", cell % side, cell / side)).collect::<String>()} />
                <path class="attacks" d={session.conflicts().take(300).filter_map(|row| attack(row.offset()?)).collect::<String>()} />
                {for (0..side).filter_map(queen)}
            </svg>
        }
    }

    /// Where there are equations, each row and column has its sum in the margin.
    fn square(&self, order: &[usize]) -> Html {
        let side = order.len().isqrt();
        let has_sums = self.session.compiled.derivation.equations > 0;
        let margin = |cells: &mut dyn Iterator<Item = &usize>| {
            let total: Rational = cells.map(|&variable| self.session.view.point[variable].clone()).sum();
            has_sums.then(|| html! { <small>{total.to_string()}</small> })
        };
        let row = |cells: &[usize]| html! { <>{for cells.iter().map(|&cell| self.tile(cell, self.value(cell).into()))}{margin(&mut cells.iter())}</> };
        html! {
            <div class="tiles" style={format!("--columns:{0};--rows:{0}", side + usize::from(has_sums))}>
                {for order.chunks(side).map(row)}
                {for (0..side).filter_map(|column| margin(&mut order[column..].iter().step_by(side)))}
            </div>
        }
    }

    fn sum(&self, words: &[Vec<usize>]) -> Html {
        let width = words.iter().map(Vec::len).max().unwrap_or(0);
        let is_right = self.session.conflicts().all(|row| row.terms().len() <= 2);
        let line = |(place, word): (usize, &Vec<usize>)| {
            let sign = match (place, place + 1 == words.len()) {
                (_, true) => {
                    if is_right {
                        "="
                    } else {
                        "≠"
                    }
                }
                (0, _) => "",
                _ => "+",
            };
            let letter = |&variable: &usize| {
                self.tile(
                    variable,
                    html! { <><small>{name(self.session.frame(), variable)}</small>{self.value(variable)}</> },
                )
            };
            html! { <><b style={format!("grid-column:span {}", width + 1 - word.len())}>{sign}</b>{for word.iter().map(letter)}</> }
        };
        html! { <div class="tiles" style={format!("--columns:{};--rows:{}", width + 1, words.len())}>{for words.iter().enumerate().map(line)}</div> }
    }

    fn seats(&self) -> Html {
        let seat = |(place, value): (usize, &&Rational)| {
            let label = &self.session.compiled.problem.value_name(value);
            let seated = (0..self.is_in_conflict.len()).filter(|&person| self.place(person) == Some(place));
            html! { <div>{for seated.map(|person| self.tile(person, name(self.session.frame(), person).into()))}<small>{excerpt(label)}</small></div> }
        };
        html! { <div class="seats">{for self.values.iter().enumerate().map(seat)}</div> }
    }
}
