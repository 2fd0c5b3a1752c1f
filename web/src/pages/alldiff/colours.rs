//! The control that sets how many colours a graph may use, and that runs the search for the fewest.

use padic_core::{Kind, Rational};
use yew::prelude::*;

use crate::components::controls::{alert, button, button_if, tagged};
use crate::components::settings::text_setting;
use crate::state::document::setting::{FEWEST, Field};
use crate::state::run::controller::Command;
use crate::state::run::task::use_task;
use crate::state::session::{Session, SessionProps, as_typed};
use crate::state::workspace::Action;
use crate::worker::messages::{Answer, Colouring, Task};

const SECONDS: f64 = 10.0;

#[component]
pub fn Colours(SessionProps { session }: &SessionProps) -> Html {
    let task = use_task();
    let document = session.document();
    let typed = document.text(Field::Colours).trim();
    let is_graph = session.compiled.problem.kind() == Kind::Col && session.fault.is_none();
    let found = match task.answer() {
        Some(Answer::Colouring(colouring)) => Some(colouring),
        _ => None,
    };

    // A result belongs to one graph, so it is discarded when the source changes.
    let stopper = task.clone();
    use_effect_with(document.source.clone(), move |_| stopper.stop());
    let starter = task.clone();
    let subject = session.compiled.subject();
    use_effect_with((is_graph && typed == FEWEST, document.source.clone()), move |(is_asked, _)| {
        if *is_asked {
            starter.start(Ok(Task::Fewest { subject, seconds: SECONDS }));
        }
    });
    // The search for the fewest colours stops if the user types a number or starts another search.
    let written = use_mut_ref(String::new);
    let is_overruled = (typed != FEWEST && typed != *written.borrow()) || session.run.is_live();
    let halter = task.clone();
    use_effect_with(is_overruled && task.is_working(), move |is_due| {
        if *is_due {
            halter.halt();
        }
    });
    let shower = session.clone();
    let colouring = if is_overruled { None } else { found.cloned() };
    use_effect_with(found.map(|found| found.colours), move |_| {
        if let Some(Colouring { colours, point, .. }) = colouring {
            written.replace(colours.to_string());
            show(&shower, colours, &point);
        }
    });

    // The field stays visible while it holds any text, so that an invalid number can be corrected.
    if session.compiled.problem.kind() != Kind::Col && typed.is_empty() {
        return Html::default();
    }
    let in_use = match (session.compiled.problem.kind(), session.frame().coordinates().first()) {
        (Kind::Col, Some(coordinate)) => coordinate.domain.len().to_string(),
        _ => String::new(),
    };
    let halter = task.clone();
    html! {
        <div class="colours">
            {text_setting(session, Field::Colours, &in_use)}
            if task.is_working() {
                {button("", "Stop there", Callback::from(move |_| halter.halt()))}
            } else {
                {button_if(is_graph, "", "Fewest", session.set_text(Field::Colours).reform(|_| FEWEST.to_owned()))}
            }
            <p class={classes!("note", task.is_working().then_some("working"))} role="status">{found.map(|found| standing(found, task.is_working()))}</p>
            {alert(task.failure())}
        </div>
    }
}

fn show(session: &Session, colours: usize, point: &[Rational]) {
    let in_place_of = session.document().text(Field::Colours).to_owned();
    session.dispatch.emit(Action::Colour { in_place_of, colours, point: as_typed(point) });
    session.controller.command(Command::Reset);
}

fn standing(found: &Colouring, is_working: bool) -> Html {
    let Colouring { colours, at_least, .. } = found;
    let words = match (colours == at_least, is_working) {
        (true, _) => format!("{colours} is proved the fewest. Ordinary solvers took part."),
        (false, true) => format!("{colours} will do. Trying {}…", colours - 1),
        (false, false) => format!("{colours} will do, and at least {at_least} are needed. Ordinary solvers took part."),
    };
    tagged("fewest", format!("{at_least}..{colours}"), words)
}
