//! Draws a model's constraint graph, with each variable's value and with the violated edges dashed. A model that has a
//! more natural picture is drawn by `picture` instead.

use padic_core::Dataframe;
use padic_core::frame::Row;
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use super::atlas::Atlas;
use super::layout::{Place, crowding, layout};
use super::palette::colour;
use super::picture::Picture;
use super::pills::{pill_size, pills};
use crate::browser::size::{Size, pointer_in, use_size};
use crate::state::session::{Pointed, Session, SessionProps};

/// Up to this many vertices are drawn with labels. More become tiles.
const MOST_LABELLED: usize = 150;
const MOST_TILES: usize = 10_000;
const MOST_EDGES: usize = 1_500;
const MOST_TILED_CONFLICTS: usize = 200;

struct GraphLayout {
    canvas_size: Place,
    places: Vec<Place>,
    style: VertexStyle,
}

enum VertexStyle {
    /// The variables are the regions of a known map, and are drawn in their shapes.
    Map(Atlas),
    /// Each vertex is a labelled rounded box. The string is the SVG path of all the edges, and is empty if they are too
    /// many to tell apart.
    Pills(String),
    /// Each vertex is a small coloured square, whose side is given.
    Tiles(f32),
}

impl GraphLayout {
    fn of(frame: &Dataframe, available_size: Place) -> Self {
        let count = frame.names().len();
        if count > MOST_LABELLED {
            let (side, places) = tiles(count.min(MOST_TILES), available_size);
            return Self { canvas_size: available_size, places, style: VertexStyle::Tiles(side) };
        }
        if let Some(atlas) = Atlas::of(frame, available_size) {
            return Self { canvas_size: available_size, places: atlas.centres(), style: VertexStyle::Map(atlas) };
        }
        let size = pill_size(frame);
        let canvas_size = available_size.map(|side| (side * crowding(count, size, available_size)).ceil());
        let edges: Vec<(usize, usize)> = frame.rows().filter_map(ends).collect();
        let places = layout(count, &edges, size, canvas_size);
        let background = if edges.len() <= MOST_EDGES { lines(&places, frame.rows()) } else { String::new() };
        Self { canvas_size, places, style: VertexStyle::Pills(background) }
    }
}

#[component]
pub fn Drawing(SessionProps { session }: &SessionProps) -> Html {
    match &*use_memo(session.compiled.clone(), |compiled| Picture::of(compiled)) {
        Some(picture) => html! { <div class="drawing">{picture.draw(session)}</div> },
        None => html! { <Graph {session} /> },
    }
}

#[component]
fn Graph(SessionProps { session }: &SessionProps) -> Html {
    let holder = use_node_ref();
    let size = use_size(&holder).unwrap_or(Size { width: 430.0, height: 340.0, em: 14.0 });
    let zoom = size.em / 14.0;
    let available_size = [size.width, size.height].map(|side| (side / zoom).max(100.0).round() as f32);
    let graph_layout = use_memo((session.compiled.clone(), available_size), |(compiled, available_size)| {
        GraphLayout::of(&compiled.frame, *available_size)
    });
    let GraphLayout { canvas_size, places, style } = &*graph_layout;

    let most_conflicts = if matches!(style, VertexStyle::Tiles(_)) { MOST_TILED_CONFLICTS } else { MOST_EDGES };
    let dashed: Vec<Row> = session.conflicts().take(most_conflicts).collect();
    // A violated edge is not highlighted too, because the highlight would fill the gaps between its dashes.
    let highlighted = highlighted_rows(session)
        .into_iter()
        .filter(|row| dashed.binary_search_by_key(&row.index, |violated| violated.index).is_err());
    let edges = html! {
        <>
            <path class="edges lit" d={lines(places, highlighted)} />
            <path class="edges conflict" d={lines(places, dashed.iter().copied())} />
        </>
    };
    let layers = match style {
        VertexStyle::Map(atlas) => html! { <>{atlas.land(session)}{edges}{atlas.labels(session)}</> },
        VertexStyle::Pills(_) => html! { <>{edges}{pills(session, places)}</> },
        VertexStyle::Tiles(side) => html! { <>{tile_layers(session, places, *side)}{edges}</> },
    };
    let node = holder.clone();
    let clicked_layout = graph_layout.clone();
    let on_tile = session.callback(move |session, event: MouseEvent| {
        let (VertexStyle::Tiles(side), Some((x, y))) = (&clicked_layout.style, pointer_in(&node, &event)) else {
            return;
        };
        let is_under = |place: &Place| {
            (place[0] - (x / zoom) as f32).abs().max((place[1] - (y / zoom) as f32).abs()) <= side / 2.0
        };
        if let Some(variable) = clicked_layout.places.iter().position(is_under) {
            session.dispatch.emit(session.selecting_variable(variable));
        }
    });
    let count = session.frame().names().len();
    let truncation_note =
        if places.len() < count { format!(" The first {} are drawn.", grouped(places.len())) } else { String::new() };
    let conflicts = counted(session.conflicts().count(), "edge");
    let label = format!(
        "The graph: {}, with {conflicts} in conflict, drawn dashed.{truncation_note}",
        counted(count, "variable")
    );
    let view_box = format!("0 0 {} {}", canvas_size[0], canvas_size[1]);
    html! {
        <div class="drawing" ref={holder}>
            if let VertexStyle::Pills(background) = style {
                <svg class="graph still" aria-hidden="true" viewBox={view_box.clone()}><path class="edges" d={background.clone()} /></svg>
            }
            <svg class="graph" role="img" aria-label={label} viewBox={view_box} onclick={on_tile}
                onmouseleave={session.on_point(Pointed::Nothing)}>{layers}</svg>
        </div>
    }
}

fn highlighted_rows(session: &Session) -> Vec<Row<'_>> {
    let on = |variable: usize| {
        session.compiled.frame.rows_on(variable).iter().take(MOST_EDGES).map(|&row| row as usize).collect()
    };
    let rows: Vec<usize> = match (session.pointed, session.selected.row) {
        (Pointed::Row(row), _) | (Pointed::Nothing, Some(row)) => vec![row],
        (Pointed::Variable(variable), _) => on(variable),
        (Pointed::Nothing, None) => session.selected.variable.map(on).unwrap_or_default(),
    };
    rows.into_iter().map(|row| session.frame().row(row)).collect()
}

/// Returns the largest side at which `count` square tiles fit, and the tiles' centres.
fn tiles(count: usize, available_size: Place) -> (f32, Vec<Place>) {
    let [width, height] = available_size.map(|side| side as usize);
    let side = (1..height).rev().find(|side| (width / side) * (height / side) >= count).unwrap_or(1);
    let centre = |vertex: usize| {
        [vertex % (width / side), vertex / (width / side)].map(|place| (place as f32 + 0.5) * side as f32)
    };
    (side as f32, (0..count).map(centre).collect())
}

fn ends(row: Row) -> Option<(usize, usize)> {
    let [a, b] = row.terms() else { return None };
    Some((a.variable as usize, b.variable as usize))
}

/// Returns one SVG path for the edges of all these rows. Edges bow a little, so that those along a line of vertices can
/// be told apart.
fn lines<'a>(places: &[Place], rows: impl Iterator<Item = Row<'a>>) -> String {
    let line = |row: Row| {
        let (a, b) = ends(row)?;
        let [[ax, ay], [bx, by]] = [*places.get(a)?, *places.get(b)?].map(|place| place.map(|part| part as i32));
        Some(format!("M{ax} {ay}Q{} {} {bx} {by}", (ax + bx) / 2 + (by - ay) / 9, (ay + by) / 2 - (bx - ax) / 9))
    };
    rows.filter_map(line).collect()
}

/// Draws the tiles with one SVG path for each colour, so that thousands of tiles need few elements.
fn tile_layers(session: &Session, places: &[Place], pitch: f32) -> Html {
    const MOST_SHADES: usize = 64;
    let side = (pitch as i32 - 1).max(1);
    let tile =
        |&[x, y]: &Place| format!("M{} {}h{side}v{side}h-{side}z", (x - pitch / 2.0) as i32, (y - pitch / 2.0) as i32);
    let mut layers = vec![(String::new(), None); MOST_SHADES];
    for (place, value) in places.iter().zip(&session.view.point) {
        let (path, shade) = &mut layers[value.to_i64().unwrap_or(0).unsigned_abs() as usize % MOST_SHADES];
        *path += &tile(place);
        *shade = Some(value);
    }
    let selected = session.selected.variable.and_then(|variable| places.get(variable)).map(tile).unwrap_or_default();
    html! {
        <>
            {for layers.into_iter().filter_map(|(d, value)| Some(html! { <path {d} fill={colour(session, value?)} /> }))}
            <path class="chosen-tile" d={selected} />
        </>
    }
}
