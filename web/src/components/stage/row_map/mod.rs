//! The row map, an overview of the whole dataframe. Each row is a small mark in its variable's column, coloured by
//! whether the current point satisfies it. The user can point at a mark or select it to read its row.

mod geometry;
mod layout;

use padic_core::frame::{Metric, Role, Row};
use padic_core::text::{counted, excerpt, grouped};
use yew::prelude::*;

use super::words;
use crate::browser::scroll;
use crate::browser::size::{Size, pointer_in, use_size};
use crate::components::controls::button;
use crate::components::glossary::Term;
use crate::components::notation::{arithmetic, demand, name, row_name};
use crate::components::tips::explained;
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::session::{Pointed, Session, SessionProps};
use geometry::{Emphasis, Geometry};
use layout::{Layout, Mark};

/// The map's description for screen readers names at most this many violated rows.
const MOST_NAMED: usize = 10;

#[component]
pub fn RowMap(SessionProps { session }: &SessionProps) -> Html {
    let holder = use_node_ref();
    let size = use_size(&holder).unwrap_or(Size { width: 400.0, height: 150.0, em: 14.0 });
    let layout: Shared<Layout> = use_memo(session.compiled.clone(), |compiled| Layout::of(&compiled.frame)).into();
    let geometry = Geometry::new(&layout, size);
    let background = use_memo((layout.clone(), geometry), |(layout, geometry)| {
        html! {
            <>
                <path class="wells" d={geometry.path(layout.marks().filter(|mark| mark.level >= 0), Emphasis::Plain)} />
                <path class="rewards" d={geometry.path(layout.marks().filter(|mark| mark.level < 0), Emphasis::Plain)} />
                <path class="axis" d={format!("M{} {}H{}", geometry.left, geometry.line, geometry.right)} />
                {column_names(session, geometry)}
            </>
        }
    });
    let standing =
        use_memo((session.view.clone(), layout.clone(), geometry), |_| Standing::of(session, &layout, &geometry));

    let onmousemove = {
        let holder = holder.clone();
        let layout = layout.clone();
        session.callback(move |session, event| {
            let row = row_under(session, &layout, &geometry, pointer_in(&holder, &event));
            session.point_at.emit(row.map_or(Pointed::Nothing, Pointed::Row));
        })
    };
    let onclick = {
        let holder = holder.clone();
        let layout = layout.clone();
        session.callback(move |session, event| {
            if let Some(row) = row_under(session, &layout, &geometry, pointer_in(&holder, &event)) {
                session.dispatch.emit(session.selecting_row(row));
            }
        })
    };
    let arrived = use_memo((session.arrived.clone(), geometry), |(rows, geometry)| {
        geometry.path(rows.iter().map(|&row| layout.mark_of(session.frame().row(row))), Emphasis::Plain)
    });
    let keyed_layout = layout.clone();
    let onkeydown = session.callback(move |session, event| on_key(session, &keyed_layout, &event));
    html! {
        <div class="row-map" data-testid="row-map">
            {legend(session, &layout)}
            <div class="marks" ref={holder} role="application" tabindex="0" aria-roledescription="map"
                aria-label="Map of the rows. Arrow keys move among them." aria-describedby="map-text"
                {onmousemove} {onclick} {onkeydown} onmouseleave={session.on_point(Pointed::Nothing)}>
                <svg aria-hidden="true" width={size.width.to_string()} height={size.height.to_string()}>
                    {band(session, &layout, &geometry)}
                    {(*background).clone()}
                    <path class="hit" d={standing.clues.clone()} />
                    <path class={classes!("hit", session.view.is_searched.then_some("dropped"))} d={standing.hit.clone()} />
                    {own_rows(session, &layout, &geometry)}
                    <path class="unearned" d={standing.unearned.clone()} />
                    <path class="violated" d={standing.violated.clone()} />
                    // An empty path is left out, because the browser would still lay it out for every frame of its
                    // animation.
                    if !arrived.is_empty() {
                        <g><path class="arrived" key={session.frame().row_count()} d={(*arrived).clone()} /></g>
                    }
                    <path class="ring" d={geometry.path(captioned(session).map(|row| layout.mark_of(row)).into_iter(), Emphasis::Ring)} />
                </svg>
            </div>
            <p id="map-text" class="unseen">{standing.text.clone()}</p>
            <div class="caption" data-testid="row-caption" aria-live={if session.run.is_moving() { "off" } else { "polite" }}>
                {caption(session, &layout)}
            </div>
        </div>
    }
}

fn row_under(session: &Session, layout: &Layout, geometry: &Geometry, pointer: Option<(f64, f64)>) -> Option<usize> {
    /// A pointer may miss a mark by this many levels, because the marks are smaller than a finger.
    const LEVELS_OF_SLACK: usize = 2;
    let (x, y) = pointer?;
    let under = geometry.mark_at(x, y);
    if under.column >= layout.columns {
        return None;
    }
    let mark = layout.nearest(under.column, under.level)?;
    if mark.level.abs_diff(under.level) > LEVELS_OF_SLACK {
        return None;
    }
    telling_row(session, layout, mark)
}

/// The SVG paths and the description that depend on the current point.
struct Standing {
    /// The wells whose variables currently have the well's value.
    hit: String,
    clues: String,
    /// The violated rows that involve an empty cell, which are not drawn as conflicts.
    unearned: String,
    violated: String,
    text: String,
}

impl Standing {
    fn of(session: &Session, layout: &Layout, geometry: &Geometry) -> Self {
        let frame = session.frame();
        let view = &session.view;
        let mut hit = Vec::new();
        // Wells that are hit are shown only while a mark has at most two rows. In a mark of many rows, one hit would
        // say nothing.
        if layout.rows_in_a_mark <= 2 {
            let is_hit =
                |row: &Row| row.pinned_variable().is_some_and(|variable| row.pinned_value() == view.point[variable]);
            hit.extend(frame.rows().filter(is_hit));
        }
        let (clues, wells): (Vec<Row>, Vec<Row>) = hit.into_iter().partition(|row| row.role() == Role::Clue);
        let violated = view.ledger.violated.iter().map(|&row| frame.row(row as usize));
        let unearned = violated.filter(|row| row.variables().any(|variable| session.is_blank(variable)));
        let marks = |rows: &mut dyn Iterator<Item = Row>, emphasis| {
            geometry.path(rows.map(|row| layout.mark_of(row)), emphasis)
        };
        Self {
            hit: marks(&mut wells.into_iter(), Emphasis::Plain),
            clues: marks(&mut clues.into_iter(), Emphasis::Plain),
            unearned: marks(&mut unearned.clone(), Emphasis::Plain),
            violated: marks(&mut session.conflicts(), Emphasis::Violated),
            text: text_equivalent(session, unearned.count()),
        }
    }
}

fn text_equivalent(session: &Session, unearned: usize) -> String {
    let compiled = &session.compiled;
    let named: Vec<String> = session.conflicts().take(MOST_NAMED).map(|row| demand(&session.compiled, row)).collect();
    let mut text = format!(
        "{} and {} on {}. {} violated",
        counted(compiled.positive_rows, "positive row"),
        counted(compiled.negative_rows, "negative row"),
        counted(session.frame().names().len(), "coefficient"),
        grouped(session.conflicts().count()),
    );
    if !named.is_empty() {
        text += &format!(", beginning with {}", named.join("; "));
    }
    if unearned > 0 {
        text += &format!(". {} wait on blanks", grouped(unearned));
    }
    text + ". The table below has every row."
}

fn legend(session: &Session, layout: &Layout) -> Html {
    let compiled = &session.compiled;
    let scale = match layout.rows_in_a_mark {
        1 => "One mark each".to_owned(),
        rows => format!("{} to a mark", grouped(rows)),
    };
    let unknown = words::of(session.page()).variable.one;
    let about = format!(
        "A column holds the rows of one {unknown}. Those of the selected {unknown} are dark, and rewards that wait on blanks are faint. Point at a mark to read it."
    );
    let positive = if compiled.derivation.equations == 0 {
        Term::Well.on(counted(compiled.positive_rows, "well"))
    } else {
        Term::Positive.on(format!("{} positive", grouped(compiled.positive_rows)))
    };
    html! {
        <p class="note legend">
            {explained(scale, about)}{": "}<b class="positive">{positive}</b>{" above, "}
            <b class="negative">{Term::Reward.on(counted(compiled.negative_rows, "reward"))}</b>{" below."}
        </p>
    }
}

/// Renders the variables' names above their columns, but only if every name fits.
fn column_names(session: &Session, geometry: &Geometry) -> Html {
    let frame = session.frame();
    let room = (geometry.column_pitch / (0.55 * geometry.em)) as usize;
    if !geometry.is_named || frame.names().iter().any(|name| name.chars().count() > room) {
        return Html::default();
    }
    let label = |variable: usize| {
        let x = geometry.column_left(variable) + geometry.column_pitch / 2.0;
        html! { <text x={(x as i32).to_string()} y={(geometry.top as i32 - 4).to_string()}>{name(frame, variable)}</text> }
    };
    (0..frame.names().len()).map(label).collect()
}

/// The variable whose column and rows stand out.
fn lit_variable(session: &Session) -> Option<usize> {
    if let Pointed::Variable(variable) = session.pointed { Some(variable) } else { session.selected.variable }
}

fn band(session: &Session, layout: &Layout, geometry: &Geometry) -> Html {
    let Some(variable) = lit_variable(session) else { return Html::default() };
    let left = geometry.column_left(layout.column_of(variable)).round() - 2.0;
    let width = geometry.column_pitch.round() + 3.0;
    let height = geometry.bottom - geometry.top + 4.0;
    html! { <path class="band" d={format!("M{left} {}h{width}v{height}h-{width}z", geometry.top - 2.0)} /> }
}

fn own_rows(session: &Session, layout: &Layout, geometry: &Geometry) -> Html {
    if let Some(rule) = session.selected.rule {
        let marks = session.frame().rows_from(rule).map(|row| layout.mark_of(session.frame().row(row)));
        return html! { <path class="own of-rule" d={geometry.path(marks, Emphasis::Violated)} /> };
    }
    let rows = lit_variable(session).map_or(&[][..], |variable| session.compiled.frame.rows_on(variable));
    let marks = rows.iter().map(|&row| layout.mark_of(session.frame().row(row as usize)));
    html! { <path class="own" d={geometry.path(marks.filter(|mark| mark.level < 0), Emphasis::Plain)} /> }
}

/// Returns the row that represents a mark. If the mark has several rows, a violated one is preferred.
fn telling_row(session: &Session, layout: &Layout, mark: Mark) -> Option<usize> {
    let rows = layout.rows_at(mark).iter().map(|&row| row as usize);
    rows.clone().find(|&row| session.view.is_violated(row)).or(rows.clone().next())
}

fn captioned(session: &Session) -> Option<Row<'_>> {
    match session.pointed {
        Pointed::Row(row) => Some(session.frame().row(row)),
        _ if session.page() == Page::Csp && session.selected.row.is_none() => session.clause(),
        _ => session.selected.row.map(|row| session.frame().row(row)),
    }
}

fn key() -> Html {
    let to_table = Callback::from(|_| {
        scroll::go_to("dataframe");
    });
    html! {
        <p class="note key">
            <span class="swatch hit"></span>{"current value"}
            <span class="swatch violated"></span>{"rule broken"}
            {button("link", "Whole table", to_table)}
        </p>
    }
}

fn caption(session: &Session, layout: &Layout) -> Html {
    let Some(row) = captioned(session) else { return key() };
    let frame = session.frame();
    let what = match row.pinned_variable() {
        Some(variable) if row.given_name().is_none() => {
            let value = session.compiled.problem.value_name(&row.pinned_value());
            format!("A {} of {}, at {}", row.role(), name(frame, variable), excerpt(&value))
        }
        _ => row_name(&session.compiled, row),
    };
    let others = layout.rows_at(layout.mark_of(row)).len() - 1;
    html! {
        <>
            <p>
                <b>{what}</b>
                if others > 0 { {format!(" (and {} more)", grouped(others))} }
                if row.is_objective() {
                    {": a row of the objective"}
                } else if session.view.is_violated(row.index) {
                    if row.variables().any(|variable| session.is_blank(variable)) { {": waits on a blank"} } else { <b class="bad">{" ✗"}</b> }
                }
            </p>
            if session.page() != Page::Csp { <p class="math">{arithmetic(frame, row, &session.view.point, Metric::Padic)}</p> }
        </>
    }
}

fn on_key(session: &Session, layout: &Layout, event: &KeyboardEvent) {
    let column = layout.column_of(session.selected.variable.unwrap_or(0));
    let from = session.selected.row.map_or(Mark { column, level: 0 }, |row| layout.mark_of(session.frame().row(row)));
    let in_column = |column: usize| layout.nearest(column, from.level);
    let to = match event.key().as_str() {
        "ArrowUp" => layout.nearest(from.column, from.level + 1),
        "ArrowDown" => layout.nearest(from.column, from.level - 1),
        "ArrowLeft" => (0..from.column).rev().find_map(in_column),
        "ArrowRight" => (from.column + 1..layout.columns).find_map(in_column),
        "Home" => (0..layout.columns).find_map(in_column),
        "End" => (0..layout.columns).rev().find_map(in_column),
        _ => return,
    };
    event.prevent_default();
    if let Some(row) = to.and_then(|mark| telling_row(session, layout, mark)) {
        session.point_at.emit(Pointed::Nothing);
        session.dispatch.emit(session.selecting_row(row));
    }
}
