//! The panel that evaluates the loss at a point that the user types, and snaps that point into the domain one
//! coordinate at a time.

use padic_core::Rational;
use padic_core::frame::Metric;
use yew::prelude::*;

use super::controls::{alert, button_if, element, markup, note, text_field};
use super::notation::{name, number};
use super::settings::choice_setting;
use crate::state::document::setting::Field;
use crate::state::session::{Session, SessionProps};

/// The placeholder shows at most this many values.
const MOST_SUGGESTED: usize = 12;
const MOST_SNAPS_SHOWN: usize = 12;

/// The descriptions of the snaps so far, and the point that they led to. They are shown only while that is still the
/// current point.
#[derive(Default)]
struct Snaps {
    sentences: Vec<String>,
    point: Vec<Rational>,
}

#[component]
pub fn Evaluator(SessionProps { session }: &SessionProps) -> Html {
    let snaps = use_state(Snaps::default);
    let frame = session.frame();
    let view = &session.view;
    let metric = session.document().metric;
    let sentences = if snaps.point == view.point { snaps.sentences.clone() } else { Vec::new() };
    let can_snap = view.point_fault.is_none() && frame.snap(&view.point).is_some();
    let record = snaps.setter();
    let earlier = sentences.clone();
    let on_snap = session.callback(move |session, _| {
        let Some((sentence, point)) = snapped(session) else { return };
        let mut sentences = earlier[earlier.len().saturating_sub(MOST_SNAPS_SHOWN)..].to_vec();
        sentences.push(sentence);
        session.show_point(&point);
        record.set(Snaps { sentences, point });
    });
    let suggestion: Vec<String> = view.point.iter().take(MOST_SUGGESTED).map(Rational::to_string).collect();
    let on_type = session.callback(|session, typed| session.show_typed_point(typed));
    html! {
        <section class="evaluator">
            <h2>{"Evaluate anywhere"}</h2>
            {note(markup("Type any rational point, such as one with 7/5 in it. Then <a href='#paper?section=wells'>snap</a> it into the domain."))}
            <div class="fields">
                {text_field("point", "Point", session.document().text(Field::Point), &suggestion.join(", "), on_type)}
                {choice_setting(session, metric)}
                {button_if(can_snap, "", "Snap one coordinate", on_snap)}
            </div>
            {alert(view.point_fault.as_deref())}
            if !session.run.is_live() {
                {note(match metric {
                    Metric::Discrete => format!(
                        "Under the discrete metric, where any nonzero residual counts 1, the loss here is {}.",
                        number(&frame.state_loss(&view.point, metric))
                    ),
                    _ => format!("The loss here is {}.", number(&view.ledger.loss())),
                })}
            }
            <div aria-live="polite"><ol data-testid="snaps">{for sentences.into_iter().map(|step| element("li", "", step))}</ol></div>
        </section>
    }
}

/// Snaps one coordinate of the point shown. Returns a sentence that describes the change, and the new point.
fn snapped(session: &Session) -> Option<(String, Vec<Rational>)> {
    let frame = session.frame();
    let from = &session.view.point;
    let (variable, value) = frame.snap(from)?;
    let mut point = from.clone();
    point[variable] = value;
    let [before, after] = [from, &point].map(|point| frame.state_loss(point, session.document().metric));
    let verb = if after < before { "falls" } else { "does not fall: it goes" };
    let change = format!("{}: {} → {}", name(frame, variable), number(&from[variable]), number(&point[variable]));
    Some((format!("{change}. The loss {verb} from {} to {}.", number(&before), number(&after)), point))
}
