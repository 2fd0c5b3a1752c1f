//! Draws a model's assignment in its natural form: queens on a board, a cryptarithm as a sum of words, or the vectors,
//! matrices and single variables that the model declared.

use itertools::Itertools;
use padic_core::frame::{Role, Row};
use padic_core::text::excerpt;
use padic_core::{Dataframe, Kind, Rational};
use yew::prelude::*;

use super::shape::Shape;
use crate::components::notation::name;
use crate::shared::Shared;
use crate::state::run::compiled::Compiled;
use crate::state::session::{Pointed, Session};

const MOST_QUEENS: usize = 1_000;
const MOST_TILES: usize = 700;
const MOST_LARGE_TILES: usize = 15;

pub enum Picture {
    /// Each variable is a row, and its value the column of that row's queen.
    Board,
    Sum,
    Shapes(Vec<Shape>),
}

impl Picture {
    /// Chooses the picture for a model. Returns `None` if the model is better drawn as a graph or a map.
    pub fn of(compiled: &Compiled) -> Option<Self> {
        let Compiled { problem, frame, .. } = compiled;
        if problem.kind() != Kind::Alldiff {
            return None;
        }
        let count = problem.own_coefficients(frame);
        let with_role = |role: Role| frame.rows().filter(move |row| row.role() == role);
        let is_permutation = all_values(frame).len() == count
            && with_role(Role::Difference).count() == count * count.saturating_sub(1) / 2;
        let is_diagonal =
            |row: &Row| row.offset().is_some_and(|(a, b)| row.uniform_target().abs() == (a.abs_diff(b) as i64).into());
        if is_permutation
            && (4..=MOST_QUEENS).contains(&count)
            && with_role(Role::Forbidden).filter(is_diagonal).count() == count * (count - 1)
        {
            return Some(Self::Board);
        }
        if !problem.cryptarithm().is_empty() {
            return Some(Self::Sum);
        }
        if count > MOST_TILES {
            return None;
        }
        let shapes = Shape::of(compiled);
        let is_graph = matches!(shapes[..], [Shape::List(_)])
            && problem.objective_line().is_none()
            && frame.rows().all(|row| row.terms().len() == 1 || row.role() == Role::Difference);
        (!is_graph).then_some(Self::Shapes(shapes))
    }

    pub fn draw(&self, session: &Shared<Session>) -> Html {
        let mut is_in_conflict = vec![false; session.view.point.len()];
        for variable in session.conflicts().filter(|row| row.terms().len() <= 2).flat_map(|row| row.variables()) {
            is_in_conflict[variable] = true;
        }
        let painter = Painter { session, is_in_conflict, values: all_values(session.frame()) };
        let (label, content) = match self {
            Self::Board => ("The queens on their board", painter.board()),
            Self::Sum => ("The sum", painter.sum(session.compiled.problem.cryptarithm())),
            Self::Shapes(shapes) => (
                "The values",
                html! { <div class={classes!("shapes", (session.view.point.len() <= MOST_LARGE_TILES).then_some("few"))}>{for shapes.iter().map(|shape| painter.shape(shape, shapes.len() == 1))}</div> },
            ),
        };
        html! {
            <div class="picture" tabindex="0" role="img" aria-label={format!("{label}. The assignment below has the same values.")}
                onmouseleave={session.on_point(Pointed::Nothing)}>{content}</div>
        }
    }
}

/// Every value that any variable may take, ascending.
fn all_values(frame: &Dataframe) -> Vec<&Rational> {
    frame.domains().dedup().flatten().sorted().dedup().collect()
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
        let is_chosen = self.session.frame().coordinates()[variable].domain == [Rational::ZERO, Rational::ONE]
            && !self.session.view.point[variable].is_zero();
        let is_lit = self.session.lights_variable(variable) || self.session.selected.variable == Some(variable);
        classes!(
            is_chosen.then_some("chosen"),
            self.is_in_conflict[variable].then_some("clash"),
            is_lit.then_some("lit")
        )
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
        let side = self.values.len();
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

    fn labelled(&self, label: String, variable: usize) -> Html {
        self.tile(variable, html! { <><small>{label}</small><span>{self.value(variable)}</span></> })
    }

    fn shape(&self, shape: &Shape, is_alone: bool) -> Html {
        let (title, content) = match shape {
            Shape::List(variables) => (
                "",
                html! { <div class="listed">{for variables.iter().map(|&own| self.labelled(name(self.session.frame(), own), own))}</div> },
            ),
            Shape::Vector { name, entries } => (
                &name[..],
                html! { <div class="listed">{for entries.iter().map(|&(index, own)| self.labelled(index.to_string(), own))}</div> },
            ),
            Shape::Matrix { name, columns, cells } => (&name[..], self.matrix(*columns, cells, is_alone)),
        };
        html! { <div>if !title.is_empty() { <i>{excerpt(title)}</i> }{content}</div> }
    }

    /// Draws a matrix of variables. If it is the only shape, and the model has equations as wide as its rows, each row
    /// and column has its sum in the margin.
    fn matrix(&self, columns: usize, cells: &[Option<usize>], is_alone: bool) -> Html {
        let has_sums = is_alone
            && self.session.frame().rows().any(|row| row.role() == Role::Equation && row.terms().len() == columns);
        let margin = |cells: &mut dyn Iterator<Item = &Option<usize>>| {
            let total: Rational = cells.flatten().map(|&variable| self.session.view.point[variable].clone()).sum();
            has_sums.then(|| html! { <small>{total.to_string()}</small> })
        };
        let cell = |cell: &Option<usize>| cell.map_or(html! { <span /> }, |own| self.tile(own, self.value(own).into()));
        let row = |cells: &[Option<usize>]| html! { <>{for cells.iter().map(cell)}{margin(&mut cells.iter())}</> };
        let rows = cells.len() / columns + usize::from(has_sums) + if is_alone { 1 } else { 3 };
        html! {
            <div class="tiles" style={format!("--columns:{};--rows:{rows}", columns + usize::from(has_sums))}>
                {for cells.chunks(columns).map(row)}
                {for (0..columns).filter_map(|column| margin(&mut cells[column..].iter().step_by(columns)))}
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
            let letter = |&variable: &usize| self.labelled(name(self.session.frame(), variable), variable);
            html! { <><b style={format!("grid-column:span {}", width + 1 - word.len())}>{sign}</b>{for word.iter().map(letter)}</> }
        };
        html! { <div class="tiles" style={format!("--columns:{};--rows:{}", width + 1, words.len())}>{for words.iter().enumerate().map(line)}</div> }
    }
}
