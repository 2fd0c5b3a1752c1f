//! Draws a puzzle's variant rules, such as cages and thermometers, as SVG in units of one cell.

use itertools::Itertools;
use padic_core::Item;
use padic_core::sudoku::{Geometry, Gesture, Ink, Mark, Placed, Spot};
use yew::prelude::*;

use crate::state::session::{Blame, Session};

/// A browser rounds very small text badly, so labels are set this much larger and then scaled down.
const TEXT_SCALE: f64 = 100.0;

/// The drawing of one rule. `under` lies beneath the digits, and `over` lies above the grid's lines.
pub struct Drawn {
    under: Html,
    over: Html,
    /// The position of the badge that marks the rule as broken, or as a cause of there being no solution.
    badge: Spot,
}

/// Draws the placed rules in order, and then the rules on the whole grid.
pub fn draw_all(geometry: &Geometry) -> Vec<Drawn> {
    let draw = |placed: &Placed| {
        let drawing = placed.drawing(geometry);
        let shapes = |marks: &[Mark]| marks.iter().map(|mark| shape(mark, geometry)).collect();
        let offset = if placed.rule().gesture() == Gesture::Edge { 0.2 } else { 0.34 };
        Drawn {
            under: shapes(&drawing.under),
            over: shapes(&drawing.over),
            badge: drawing.anchor.map(|along| along + offset),
        }
    };
    geometry.placed.iter().map(draw).chain(geometry.whole_rules().map(|whole| draw(&whole))).collect()
}

/// Returns the rules' two SVG layers: the one beneath the digits, and the one above the grid's lines.
pub fn layers(session: &Session, drawn: &[Drawn]) -> [Html; 2] {
    let broken = session.broken_rules();
    let has_repairs = session.why_not().is_some_and(|explanation| !explanation.repairs.is_empty());
    let mut under = Vec::new();
    let mut over = Vec::new();
    let mut badges = Vec::new();
    for (place, rule) in drawn.iter().enumerate() {
        let blame = session.blame(Item::Rule(place));
        let is_blamed = blame == Some(Blame::Repair) || (blame.is_some() && !has_repairs);
        let is_broken = broken.get(place) == Some(&true) || is_blamed;
        let class =
            classes!("rule", is_broken.then_some("broken"), (session.selected.rule == Some(place)).then_some("chosen"));
        under.push(html! { <g class={class.clone()}>{rule.under.clone()}</g> });
        over.push(html! { <g {class}>{rule.over.clone()}</g> });
        if is_broken {
            badges.push(badge(rule.badge));
        }
    }
    // Rules on the whole grid, such as a tint or a diagonal, are moved to the start so that they lie beneath the placed
    // rules.
    under.rotate_left(broken.len());
    [under.into_iter().collect(), html! { <>{for over}<g>{for badges}</g></> }]
}

/// Draws a small cross for a broken rule, so that it is not shown by colour alone.
fn badge([x, y]: Spot) -> Html {
    html! {
        <g class="badge" transform={format!("translate({x:.2} {y:.2})")}>
            <circle r="0.13" /><path d="M-.05 -.05L.05 .05M-.05 .05L.05 -.05" />
        </g>
    }
}

fn colour(ink: Ink) -> String {
    format!("var(--pen-{})", format!("{ink:?}").to_lowercase())
}

fn path(lines: &[Vec<Spot>]) -> String {
    let line = |line: &Vec<Spot>| format!("M{}", line.iter().map(|[x, y]| format!("{x:.3} {y:.3}")).join("L"));
    lines.iter().map(line).collect()
}

fn filled(fill: Ink, rim: Option<Ink>) -> String {
    format!("fill:{};stroke:{}", colour(fill), rim.map_or("none".to_owned(), colour))
}

fn shape(mark: &Mark, geometry: &Geometry) -> Html {
    match mark {
        Mark::Stroke { lines, width, ink } => {
            html! { <path d={path(lines)} style={format!("stroke:{};stroke-width:{width}", colour(*ink))} /> }
        }
        Mark::Outline { lines, ink } => {
            html! { <path class="outline" d={path(lines)} style={format!("stroke:{}", colour(*ink))} /> }
        }
        Mark::Disc { centre: [x, y], radius, fill, rim } => {
            html! { <circle cx={x.to_string()} cy={y.to_string()} r={radius.to_string()} style={filled(*fill, *rim)} /> }
        }
        Mark::Polygon { corners, fill, rim } => {
            html! { <path d={path(std::slice::from_ref(corners)) + "z"} style={filled(*fill, *rim)} /> }
        }
        Mark::Tint { cells, ink } => {
            let square = |cell: &usize| format!("M{} {}h1v1h-1z", cell % geometry.side, cell / geometry.side);
            html! { <path class="tint" d={cells.iter().map(square).collect::<String>()} style={filled(*ink, None)} /> }
        }
        Mark::Label { centre: [x, y], text, size, ink } => {
            let transform = format!("translate({x:.3} {y:.3}) scale({})", 1.0 / TEXT_SCALE);
            let style = format!("fill:{};font-size:{:.0}px", colour(*ink), size * TEXT_SCALE);
            html! { <text class={(*ink == Ink::Text).then_some("backed")} {transform} {style}>{text.clone()}</text> }
        }
        _ => Html::default(),
    }
}
