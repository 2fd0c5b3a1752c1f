//! Draws a graph's vertices as "pills", which are rounded boxes. A vertex's name, value and domain are all inside its
//! pill, so that no label can overlap another.

use padic_core::text::excerpt;
use padic_core::{Dataframe, Rational};
use yew::prelude::*;

use super::layout::Place;
use super::palette::colour;
use crate::components::notation::name;
use crate::shared::Shared;
use crate::state::session::{Pointed, Session};

/// Vertices show their names if there are at most this many. With at most `MOST_WITH_DOTS`, they show their domains
/// too.
const MOST_NAMED: usize = 36;
const MOST_WITH_DOTS: usize = 12;
const MOST_DOTS: usize = 8;
const LONGEST_NAME: usize = 12;
const CHARACTER_WIDTH: f32 = 8.0;

/// The width and the height that each pill of a frame has.
pub fn pill_size(frame: &Dataframe) -> Place {
    let longest = frame.names().iter().map(|name| name.chars().count()).max().unwrap_or(0).clamp(4, LONGEST_NAME);
    let width = CHARACTER_WIDTH * longest as f32 + 14.0;
    match frame.names().len() {
        0..=MOST_WITH_DOTS => [width.max(56.0), 46.0],
        count if count <= MOST_NAMED => [width, 33.0],
        _ => [22.0, 20.0],
    }
}

/// Wraps the drawing of a variable so that it is highlighted and responds to the pointer. The first click selects the
/// variable, and a further click changes its value.
pub fn vertex_group(session: &Shared<Session>, variable: usize, content: Html) -> Html {
    let is_selected = session.selected.variable == Some(variable);
    let class = classes!(
        is_selected.then_some("selected"),
        session.lights_variable(variable).then_some("lit"),
        session.view.moved.contains(&variable).then_some("moved")
    );
    let onclick = session.callback(move |session, _| {
        if is_selected {
            session.try_next_value(variable)
        } else {
            session.dispatch.emit(session.selecting_variable(variable))
        }
    });
    let value = excerpt(&session.compiled.problem.value_name(&session.view.point[variable]));
    html! {
        <g {class} {onclick} onmouseenter={session.on_point(Pointed::Variable(variable))}>
            <title>{format!("{} = {value}", name(session.frame(), variable))}</title>
            {content}
        </g>
    }
}

pub fn pills(session: &Shared<Session>, places: &[Place]) -> Html {
    let frame = session.frame();
    let [width, height] = pill_size(frame);
    let room = ((width - 6.0) / CHARACTER_WIDTH) as usize;
    let text = |class: &'static str, y: f32, words: String| {
        let cut: String = words.chars().take(room - 1).collect();
        let fitted = if words.chars().count() > room { cut + "…" } else { words };
        html! { <text {class} y={y.to_string()}>{fitted}</text> }
    };
    let pill = |(variable, &[x, y]): (usize, &Place)| {
        let value = &session.view.point[variable];
        let value_name = session.compiled.problem.value_name(value);
        let content = html! {
            <g transform={format!("translate({x} {y})")}>
                <rect class="vertex" x={(-width / 2.0).to_string()} y={(-height / 2.0).to_string()} width={width.to_string()}
                    height={height.to_string()} rx="9" fill={colour(session, value)} />
                if places.len() <= MOST_NAMED {
                    {text("name", 14.0 - height / 2.0, name(frame, variable))}
                    {text("value", 28.0 - height / 2.0, value_name)}
                } else {
                    {text("value", 4.0, value_name)}
                }
                if places.len() <= MOST_WITH_DOTS { {dots(session, &frame.coordinates()[variable].domain)} }
            </g>
        };
        vertex_group(session, variable, content)
    };
    places.iter().enumerate().map(pill).collect()
}

fn dots(session: &Session, domain: &[Rational]) -> Html {
    if domain.len() > MOST_DOTS {
        return Html::default();
    }
    let dot = |(place, value): (usize, &Rational)| {
        let x = 6.5 * (place as f32 - (domain.len() - 1) as f32 / 2.0);
        html! { <circle class="allowed" r="2.7" cx={x.to_string()} cy="14" fill={colour(session, value)} /> }
    };
    domain.iter().enumerate().map(dot).collect()
}
