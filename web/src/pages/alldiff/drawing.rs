//! The graph, with each variable's domain and value, and the edges in conflict.

use padic_core::frame::Row;
use padic_core::text::{counted, excerpt, grouped};
use padic_core::{Dataframe, Rational};
use yew::prelude::*;

use super::layout::layout;
use crate::components::assignment::cycle;
use crate::components::controls::{group, note};
use crate::components::notation::name;
use crate::components::session::{Pointed, Session, SessionProps};
use crate::state::Shared;

const WIDTH: usize = 560;
const HEIGHT: usize = 350;
const MARGIN: [usize; 2] = [44, 36];
/// Up to this many vertices are named, and up to the next are drawn one by one. More become tiles.
const MOST_NAMED: usize = 30;
const MOST_DRAWN: usize = 150;
const MOST_TILES: usize = 10_000;
const MOST_EDGES: usize = 1_500;
const MOST_CONFLICTS: usize = 200;
const PALETTE: [(&str, &str); 8] = [
    ("blue", "#8fb8ed"),
    ("gold", "#f2ce6b"),
    ("green", "#8fd3a8"),
    ("red", "#f2a097"),
    ("purple", "#c9b0ee"),
    ("orange", "#f6b877"),
    ("teal", "#86d8d8"),
    ("pink", "#f3b5d7"),
];

type Place = [usize; 2];

#[component]
pub fn Drawing(SessionProps { session }: &SessionProps) -> Html {
    let frame = session.frame();
    let count = frame.names().len();
    let drawn = use_memo(session.compiled.clone(), |_| {
        let places = if count <= MOST_DRAWN { spread(frame) } else { tiles(count.min(MOST_TILES)) };
        let edges = frame.rows().filter(|row| row.is_interaction());
        let background = if count <= MOST_DRAWN && edges.clone().count() <= MOST_EDGES {
            lines(&places, edges)
        } else {
            String::new()
        };
        (places, background)
    });
    let (places, background) = &*drawn;
    let lit = match session.pointed {
        Pointed::Nothing => String::new(),
        _ => lines(places, frame.rows().filter(|&row| session.lights_row(row)).take(MOST_EDGES)),
    };
    let conflicts = session.conflicts().count();
    let label = format!("The graph: {}, with {} in conflict.", counted(count, "variable"), counted(conflicts, "edge"));
    let caption = match count {
        0..=MOST_NAMED => {
            "Dots show each variable's allowed values. A thick dashed edge joins two equal values.".to_owned()
        }
        _ if count <= MOST_DRAWN => {
            "A thick dashed edge joins two equal values. Point at a vertex for its name and domain.".to_owned()
        }
        _ => format!(
            "Each tile is one of the first {} vertices, shaded by its value. Only edges in conflict are drawn, at most {MOST_CONFLICTS} of the {} now.",
            grouped(places.len()),
            grouped(conflicts)
        ),
    };
    let edges = [
        ("edges", background.clone()),
        ("edges lit", lit),
        (
            "edges conflict",
            lines(places, session.conflicts().take(if count <= MOST_DRAWN { MOST_EDGES } else { MOST_CONFLICTS })),
        ),
    ];
    let edges: Html = edges.into_iter().map(|(class, d)| html! { <path {class} {d} /> }).collect();
    let layers = if count <= MOST_DRAWN {
        [edges, edge_targets(session, places), vertices(session, places)]
    } else {
        [tile_layers(session, places), edges, Html::default()]
    };
    let svg = html! {
        <svg class="graph" role="img" aria-label={label} viewBox={format!("0 0 {WIDTH} {HEIGHT}")} onmouseleave={session.on_point(Pointed::Nothing)}>{for layers}</svg>
    };
    group("drawing", [svg, note(caption)])
}

fn spread(frame: &Dataframe) -> Vec<Place> {
    let edges: Vec<(usize, usize)> = frame.rows().filter_map(Row::difference).collect();
    let scaled = |place: [f32; 2]| {
        [(0, WIDTH), (1, HEIGHT)]
            .map(|(axis, size)| MARGIN[axis] + (place[axis] * (size - 2 * MARGIN[axis]) as f32) as usize)
    };
    layout(frame.names().len(), &edges).into_iter().map(scaled).collect()
}

fn tile_size(count: usize) -> usize {
    (2..HEIGHT).rev().find(|size| (WIDTH / size) * (HEIGHT / size) >= count).unwrap_or(2)
}

fn tiles(count: usize) -> Vec<Place> {
    let size = tile_size(count);
    (0..count)
        .map(|vertex| [vertex % (WIDTH / size), vertex / (WIDTH / size)].map(|place| place * size + size / 2))
        .collect()
}

/// One path for all the rows. Edges bow a little, so that those along a line of vertices can be told apart.
fn lines<'a>(places: &[Place], rows: impl Iterator<Item = Row<'a>>) -> String {
    let line = |row: Row| {
        let (a, b) = row.difference()?;
        let [[ax, ay], [bx, by]] = [*places.get(a)?, *places.get(b)?].map(|place| place.map(|part| part as i32));
        Some(format!("M{ax} {ay}Q{} {} {bx} {by}", (ax + bx) / 2 + (by - ay) / 9, (ay + by) / 2 - (bx - ax) / 9))
    };
    rows.filter_map(line).collect()
}

/// A wide, unseen stroke along each edge of a small graph, to point at.
fn edge_targets(session: &Session, places: &[Place]) -> Html {
    let rows = session.frame().rows().filter(|row| row.is_interaction() && places.len() <= MOST_NAMED);
    rows.map(|row| html! { <path class="edge-target" d={lines(places, [row].into_iter())} onmouseenter={session.on_point(Pointed::Row(row.index))} /> }).collect()
}

/// A value that is named for a colour gets that colour.
fn colour(session: &Session, value: &Rational) -> String {
    let (name, label) =
        (session.compiled.problem.value_name(value), value.to_i64().unwrap_or(0).unsigned_abs() as usize);
    let named = PALETTE.iter().find(|entry| entry.0.eq_ignore_ascii_case(&name));
    named.or(PALETTE.get(label.wrapping_sub(1))).map_or_else(
        || format!("hsl({} 55% {}%)", label % 360 * 137 % 360, 66 + label % 3 * 7),
        |entry| entry.1.to_owned(),
    )
}

fn vertices(session: &Shared<Session>, places: &[Place]) -> Html {
    let (frame, moved, is_named) = (session.frame(), session.just_moved(), places.len() <= MOST_NAMED);
    let value_name = |value: &Rational| excerpt(&session.compiled.problem.value_name(value));
    let vertex = |(variable, &[x, y]): (usize, &Place)| {
        let (value, domain) = (&session.view.point[variable], &frame.wells().coordinates[variable].domain);
        let allowed: Vec<String> = domain.iter().take(12).map(value_name).collect();
        let title = format!(
            "{} = {}, from {{{}{}}}",
            name(frame, variable),
            value_name(value),
            allowed.join(", "),
            if domain.len() > 12 { ", …" } else { "" }
        );
        let dots = if is_named { &domain[..domain.len().min(10)] } else { &[] };
        let dot = |(place, value): (usize, &Rational)| html! { <circle r="3" cx={(8 * place as i32 - 4 * (dots.len() as i32 - 1)).to_string()} cy="24" fill={colour(session, value)} /> };
        let class =
            classes!(session.lights_variable(variable).then_some("lit"), moved.contains(&variable).then_some("moved"));
        html! {
            <g {class} transform={format!("translate({x} {y})")} onclick={cycle(session, variable)} onmouseenter={session.on_point(Pointed::Variable(variable))}>
                <title>{title}</title>
                <circle class="vertex" r={if is_named { "17" } else { "11" }} fill={colour(session, value)} />
                <text class="value" y="4">{value_name(value).chars().take(if is_named { 5 } else { 2 }).collect::<String>()}</text>
                if is_named { <text class="name" y="-22">{name(frame, variable)}</text> }
                {for dots.iter().enumerate().map(dot)}
            </g>
        }
    };
    places.iter().enumerate().map(vertex).collect()
}

/// One path for each value, so that thousands of tiles are a handful of elements.
fn tile_layers(session: &Session, places: &[Place]) -> Html {
    const MOST_SHADES: usize = 64;
    let side = tile_size(places.len()) - 1;
    let mut layers = vec![(String::new(), None); MOST_SHADES];
    for (&[x, y], value) in places.iter().zip(&session.view.point) {
        let layer = &mut layers[value.to_i64().unwrap_or(0).unsigned_abs() as usize % MOST_SHADES];
        layer.0 += &format!("M{} {}h{side}v{side}h-{side}z", x - side / 2, y - side / 2);
        layer.1 = Some(value);
    }
    layers.into_iter().filter_map(|(d, value)| Some(html! { <path {d} fill={colour(session, value?)} /> })).collect()
}
