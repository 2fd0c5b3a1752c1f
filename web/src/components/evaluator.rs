//! The loss at a typed point, and snapping that point into the domain.

use padic_core::Rational;
use padic_core::frame::evaluate::{Metric, state_loss};
use padic_core::frame::wells::snap;
use yew::prelude::*;

use super::controls::{alert, button_if, element, group, markup, note, text_field};
use super::notation::{name, number, typed};
use super::session::SessionProps;
use crate::state::document::Field;

/// The placeholder shows at most this many values.
const MOST_SUGGESTED: usize = 12;
const MOST_SNAPS_SHOWN: usize = 12;

#[component]
pub fn Evaluator(SessionProps { session }: &SessionProps) -> Html {
    // The snaps so far, and the point that they led to. They are shown only while that is still the point.
    let snaps = use_state(|| (Vec::<String>::new(), Vec::<Rational>::new()));
    let (frame, view, metric) = (session.frame(), &session.view, session.document().metric());
    let steps = if snaps.1 == view.point { snaps.0.clone() } else { Vec::new() };
    let next = snap(frame, &view.point).filter(|_| view.point_fault.is_none());
    let (snapper, record, earlier, snapped) = (session.clone(), snaps.setter(), steps.clone(), next.clone());
    let on_snap = Callback::from(move |_| {
        let Some((variable, value)) = snapped.clone() else { return };
        let (frame, mut point) = (snapper.frame(), snapper.view.point.clone());
        let (before, old) = (state_loss(frame, &point, metric), std::mem::replace(&mut point[variable], value));
        let after = state_loss(frame, &point, metric);
        let verb = if after < before { "falls" } else { "does not fall: it goes" };
        let step = format!(
            "{}: {} → {}. The loss {verb} from {} to {}.",
            name(frame, variable),
            number(&old),
            number(&point[variable]),
            number(&before),
            number(&after)
        );
        snapper.set_point().emit(typed(&point));
        record.set((
            earlier.iter().skip(earlier.len().saturating_sub(MOST_SNAPS_SHOWN)).cloned().chain([step]).collect(),
            point,
        ));
    });
    let suggestion = typed(&view.point[..view.point.len().min(MOST_SUGGESTED)]);
    let fields = [
        text_field("point", "Point", session.document().get(Field::Point), &suggestion, session.set_point()),
        session.choice_field(Field::Metric),
        button_if(next.is_some(), "", "Snap one coordinate", on_snap),
    ];
    let discrete = (metric == Metric::Discrete && !session.run.is_live()).then(|| {
        note(format!(
            "Under the discrete metric, where any nonzero residual counts 1, the loss here is {}.",
            number(&state_loss(frame, &view.point, metric))
        ))
    });
    html! {
        <div class="evaluator">
            <h2>{"Evaluate anywhere"}</h2>
            {note(markup("Type any rational point, such as one with 7/5 in it. Then <a href='#paper?section=wells'>snap</a> it into the domain."))}
            {group("fields", fields)}
            {alert(view.point_fault.as_deref())}
            {discrete.unwrap_or_default()}
            <div aria-live="polite"><ol data-testid="snaps">{for steps.into_iter().map(|step| element("li", "", step))}</ol></div>
        </div>
    }
}
