//! Everything that the parts of a solving page share: the problem, the run, the point shown, and the pointer.

use padic_core::frame::Row;
use padic_core::frame::evaluate::{Metric, state_loss};
use padic_core::search::snapshot::Detail;
use padic_core::{Dataframe, Options, Rational};
use yew::prelude::*;

use super::controls::{select, text_field};
use crate::search::controller::{Command, Controller, Plan};
use crate::search::run::Run;
use crate::state::Shared;
use crate::state::compiled::{Compiled, Fault};
use crate::state::document::{Document, Field};
use crate::state::workspace::{Action, Workspace};

/// With more rows than this, the violated ones are listed only while the search stands still.
const MOST_ROWS_FOLLOWED: usize = 150_000;

/// What the mouse or the keyboard is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointed {
    Nothing,
    Variable(usize),
    Row(usize),
}

pub struct Session {
    pub workspace: Shared<Workspace>,
    /// The last problem that compiled. While there is a `fault` it is not the one in the editor.
    pub compiled: Shared<Compiled>,
    pub fault: Option<Fault>,
    pub plan: Result<Plan, String>,
    pub run: Run,
    pub view: Shared<View>,
    pub pointed: Pointed,
    /// The variable last clicked.
    pub selected: Option<usize>,
    pub dispatch: Callback<Action>,
    pub point_at: Callback<Pointed>,
    pub select: Callback<usize>,
    pub controller: Controller,
}

/// The point that the page shows, and what the evaluator says of it.
pub struct View {
    pub point: Vec<Rational>,
    pub loss: Rational,
    /// The violated rows, in order.
    pub violated: Vec<usize>,
    pub is_violated_known: bool,
    /// Why the typed point is not the one shown.
    pub point_fault: Option<String>,
}

#[derive(PartialEq, Properties)]
pub struct SessionProps {
    pub session: Shared<Session>,
}

#[hook]
pub fn use_session(workspace: &Shared<Workspace>, dispatch: &Callback<Action>) -> Shared<Session> {
    let document = workspace.document();
    let page = document.page;
    let inputs = (document.source.clone(), document.get(Field::Kind).parse().ok(), document.options());
    let attempt = use_memo(inputs, |(source, hint, options)| {
        Compiled::new(page, source, *hint, options.clone()?).map(Shared::new)
    });
    // If only a saved setting is at fault, the problem under the default ones stands in.
    let stand_in =
        || Compiled::new(page, &document.source, None, Options::default()).unwrap_or_else(|_| Compiled::nothing());
    let last_good = use_mut_ref(|| attempt.as_ref().clone().unwrap_or_else(|_| Shared::new(stand_in())));
    attempt.iter().for_each(|compiled| *last_good.borrow_mut() = compiled.clone());
    let (compiled, fault) = (last_good.borrow().clone(), attempt.as_ref().as_ref().err().cloned());

    let update = use_force_update();
    let controller = use_ref(|| Controller::of(page, Callback::from(move |()| update.force_update())));
    let leaving = controller.clone();
    use_effect_with((), move |()| move || leaving.command(Command::Pause));
    let plan = Plan::new(compiled.clone(), document);
    let run = controller.follow(plan.clone().ok().filter(|_| fault.is_none()));
    let moment = (compiled.clone(), run.snapshot.clone(), run.phase, document.get(Field::Point).to_owned());
    let view = use_memo(moment, |(compiled, .., typed)| View::of(compiled, &run, typed)).into();

    let marks = use_state_eq(|| (Pointed::Nothing, None));
    let (pointed, selected) = *marks;
    let (point_at, select) = (marks.setter(), marks.setter());
    let frame = &compiled.frame;
    let pointed = match pointed {
        Pointed::Variable(variable) if variable >= frame.names().len() => Pointed::Nothing,
        Pointed::Row(row) if row >= frame.row_count() => Pointed::Nothing,
        pointed => pointed,
    };
    Shared::new(Session {
        workspace: workspace.clone(),
        selected: selected.filter(|&variable| variable < frame.names().len()),
        point_at: Callback::from(move |pointed| point_at.set((pointed, selected))),
        select: Callback::from(move |variable| select.set((Pointed::Variable(variable), Some(variable)))),
        dispatch: dispatch.clone(),
        controller: (*controller).clone(),
        compiled,
        fault,
        plan,
        run,
        view,
        pointed,
    })
}

impl View {
    fn of(compiled: &Compiled, run: &Run, typed: &str) -> Self {
        let frame = &compiled.frame;
        let (point, loss, point_fault) = match run.shown() {
            Some((point, loss)) => (point.to_vec(), loss.clone(), None),
            None => {
                let (point, fault) = compiled.resting_point(typed);
                let loss = state_loss(frame, &point, Metric::Padic);
                (point, loss, fault)
            }
        };
        let is_violated_known = frame.row_count() <= MOST_ROWS_FOLLOWED || run.status_name() != "running";
        let rows = frame.rows().take(if is_violated_known { usize::MAX } else { 0 });
        let violated = rows.filter(|row| row.is_violated(&point)).map(|row| row.index).collect();
        Self { point, loss, violated, is_violated_known, point_fault }
    }
}

impl Session {
    pub fn document(&self) -> &Document {
        self.workspace.document()
    }

    pub fn frame(&self) -> &Dataframe {
        &self.compiled.frame
    }

    /// The violated rows that are not wells.
    pub fn conflicts(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        self.view.violated.iter().map(|&row| self.frame().row(row)).filter(|row| row.is_interaction())
    }

    pub fn on(&self, action: Action) -> Callback<MouseEvent> {
        self.dispatch.reform(move |_| action.clone())
    }

    pub fn on_command(&self, command: Command) -> Callback<MouseEvent> {
        let controller = self.controller.clone();
        Callback::from(move |_| controller.command(command))
    }

    /// Makes a change, and starts a search on the result.
    pub fn on_then_search(&self, action: Action) -> Callback<MouseEvent> {
        let (controller, dispatch) = (self.controller.clone(), self.dispatch.clone());
        Callback::from(move |_| {
            dispatch.emit(action.clone());
            controller.command(Command::StartWhenReady);
        })
    }

    pub fn on_point(&self, pointed: Pointed) -> Callback<MouseEvent> {
        self.point_at.reform(move |_| pointed)
    }

    pub fn set(&self, field: Field) -> Callback<String> {
        self.dispatch.reform(move |value| Action::Set(field, value))
    }

    /// Shows a typed point in place of the search's.
    pub fn set_point(&self) -> Callback<String> {
        let (controller, set) = (self.controller.clone(), self.set(Field::Point));
        Callback::from(move |typed| {
            set.emit(typed);
            controller.command(Command::Reset);
        })
    }

    pub fn text_field(&self, field: Field, placeholder: &str) -> Html {
        text_field("setting", field.label(), self.document().get(field), placeholder, self.set(field))
    }

    pub fn choice_field(&self, field: Field) -> Html {
        select("setting", field.label(), &field.choices(), self.document().choice(field), self.set(field))
    }

    pub fn lights_row(&self, row: Row) -> bool {
        match self.pointed {
            Pointed::Nothing => false,
            Pointed::Variable(variable) => row.variables().any(|own| own == variable),
            Pointed::Row(index) => row.index == index,
        }
    }

    pub fn lights_variable(&self, variable: usize) -> bool {
        match self.pointed {
            Pointed::Nothing => false,
            Pointed::Variable(pointed) => pointed == variable,
            Pointed::Row(index) => self.frame().row(index).variables().any(|own| own == variable),
        }
    }

    /// The variables that the search's last move changed, while it is under way.
    pub fn just_moved(&self) -> Vec<usize> {
        match self.run.snapshot.as_ref().filter(|_| self.run.is_live()).map(|snapshot| &snapshot.detail) {
            Some(Detail::Walk { moves, .. }) => {
                moves.last().into_iter().flat_map(|logged| logged.action.changed()).collect()
            }
            _ => Vec::new(),
        }
    }
}
