//! Defines `Session`, which every component of a solving page receives. It holds the compiled problem, the run, the
//! point that is shown, the selection and what the pointer is on, and it builds the actions that change them.

mod compilation;
pub mod edit_note;

use itertools::Itertools;
use padic_core::frame::{Role, Row};
use padic_core::sudoku::Puzzle;
use padic_core::{Conclusion, Dataframe, Explanation, Item, Rational, Verdict};
use yew::prelude::*;

use super::document::Document;
use super::document::grid_entry::{self, Entry};
use super::document::page::Page;
use super::document::rule_entry;
use super::document::setting::{Field, Setting};
use super::run::Run;
use super::run::analysis::{Analyser, Analysis};
use super::run::compiled::{Compiled, Fault};
use super::run::controller::{Command, Controller};
use super::run::plan::{Plan, RunOptions};
use super::run::view::View;
use super::workspace::{Action, Selection, Workspace};
use crate::browser::size::use_is_phone;
use crate::shared::Shared;
use compilation::{Compilation, use_compilation};

/// The variable or row that is under the mouse or has the keyboard focus.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pointed {
    Nothing,
    Variable(usize),
    Row(usize),
}

/// The part that a clue, a rule or a line plays in making the problem unsatisfiable. `Conflict` means that it is in the
/// unsatisfiable core that was found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Blame {
    Conflict,
    /// Removing this item alone would make the problem satisfiable.
    Repair,
}

pub struct Session {
    pub workspace: Shared<Workspace>,
    /// The last problem that compiled. While there is a `fault` it is not the one in the editor.
    pub compiled: Shared<Compiled>,
    pub fault: Option<Fault>,
    /// A sentence or two on what the last edit did.
    pub edit_note: Option<String>,
    /// The indices of the constraint rows that the last edit added.
    pub arrived: Shared<Vec<usize>>,
    pub plan: Result<Plan, String>,
    pub run: Run,
    pub analysis: Analysis,
    pub analyser: Analyser,
    pub view: Shared<View>,
    /// The view's verdict, with what the analysis of unsatisfiability adds to it.
    pub verdict: Verdict,
    /// The loss of a Sudoku as it was before the search, if it had empty cells.
    pub resting_loss: Option<Rational>,
    pub pointed: Pointed,
    /// The selection, with defaults filled in. It has a variable unless the problem has none. On `#csp` the first
    /// clause is selected until the user selects something.
    pub selected: Selection,
    pub is_phone: bool,
    pub dispatch: Callback<Action>,
    pub point_at: Callback<Pointed>,
    pub controller: Controller,
}

#[derive(PartialEq, Properties)]
pub struct SessionProps {
    pub session: Shared<Session>,
}

#[hook]
pub fn use_session(workspace: &Shared<Workspace>, dispatch: &Callback<Action>) -> Shared<Session> {
    let document = workspace.document();
    let Compilation { compiled, fault, edit_note, arrived, .. } = use_compilation(workspace);
    // A change of input mode hides the edit note, so that the instructions for the new mode are shown in its place.
    let noted_entry = *use_memo(compiled.clone(), |_| workspace.entry);
    let edit_note = if noted_entry == workspace.entry { edit_note } else { None };

    let update = use_force_update();
    let redraw = Callback::from(move |()| update.force_update());
    let analyser = use_ref(|| Analyser::new(redraw.clone()));
    let analysis = analyser.follow(fault.is_none().then_some(&*compiled));
    let controller = use_ref(|| Controller::of(document.page, redraw));
    let leaving = controller.clone();
    use_effect_with((), move |()| move || leaving.command(Command::Pause));
    let plan = Plan::new(compiled.clone(), document);
    let runnable = if fault.is_none() { plan.clone().ok() } else { None };
    let run = controller.follow(document.page, runnable);

    let starter = controller.clone();
    use_effect_with((workspace.is_run_asked, workspace.address.clone()), move |(is_asked, _)| {
        if *is_asked {
            starter.command(Command::StartWith(RunOptions::default()));
        }
    });

    let own_point = (document.text(Field::Point).to_owned(), document.trial.clone());
    let moment = (compiled.clone(), run.shown().cloned(), run.outcome(), own_point);
    let view = use_memo(moment, |_| View::of(&compiled, document, &run));

    let view: Shared<View> = view.into();
    let verdict = use_memo((view.clone(), analysis.findings.clone()), |(view, _)| {
        explained(view.verdict.clone(), &compiled.frame, &analysis)
    });

    let resting_loss =
        use_memo((compiled.clone(), document.trial.clone(), view.is_searched), |(compiled, _, is_searched)| {
            if *is_searched { compiled.loss_with_blanks(document) } else { None }
        });

    let pointer = use_state_eq(|| Pointed::Nothing);
    let pointed = match *pointer {
        Pointed::Variable(variable) if variable >= compiled.frame.names().len() => Pointed::Nothing,
        Pointed::Row(row) if row >= compiled.frame.row_count() => Pointed::Nothing,
        pointed => pointed,
    };
    let is_phone = use_is_phone();
    Shared::new(Session {
        workspace: workspace.clone(),
        selected: filled_selection(workspace, &compiled),
        point_at: Callback::from(move |pointed| pointer.set(pointed)),
        dispatch: dispatch.clone(),
        controller: (*controller).clone(),
        view,
        verdict: (*verdict).clone(),
        resting_loss: (*resting_loss).clone(),
        compiled,
        fault,
        edit_note,
        arrived,
        plan,
        run,
        analysis,
        analyser: (*analyser).clone(),
        pointed,
        is_phone,
    })
}

fn explained(verdict: Verdict, frame: &Dataframe, analysis: &Analysis) -> Verdict {
    match &analysis.findings {
        Some(findings) => verdict.with_explanation(frame, &findings.explanation),
        None => verdict,
    }
}

fn filled_selection(workspace: &Workspace, compiled: &Compiled) -> Selection {
    let frame = &compiled.frame;
    let picked = workspace.selections[workspace.page];
    let is_there = |&variable: &usize| variable < frame.names().len();
    let cursor = (workspace.page == Page::Sudoku).then(|| workspace.cursor());
    let variable = picked.variable.filter(is_there).or(cursor.filter(is_there));
    let mut row = picked.row.filter(|&row| row < frame.row_count()).map(|row| frame.row(row));
    if row.is_none() && variable.is_none() && workspace.page == Page::Csp {
        row = frame.rows().next();
    }
    let coordinates = frame.coordinates();
    let first_free = coordinates.iter().position(|coordinate| coordinate.domain.len() > 1);
    let first_variable = first_free.or((!coordinates.is_empty()).then_some(0));
    let variable = variable.or(row.and_then(|row| row.variables().next())).or(first_variable);
    Selection { variable, row: row.map(|row| row.index), rule: shown_rule(workspace, compiled) }
}

/// Returns the index of the placed rule to show. A rule is shown only while the cursor is on it.
fn shown_rule(workspace: &Workspace, compiled: &Compiled) -> Option<usize> {
    let geometry = &compiled.puzzle()?.geometry;
    let cursor = workspace.grid_cursor();
    let rule = match workspace.entry {
        Entry::Rule(rule) => rule,
        _ => geometry.placed.get(cursor.held?)?.rule(),
    };
    let place = rule_entry::current(geometry, rule, cursor);
    place.filter(|_| workspace.entry.is_drawing() || place == cursor.held)
}

/// A point as a person would type it.
pub fn as_typed(point: &[Rational]) -> String {
    point.iter().map(Rational::to_string).join(", ")
}

impl Session {
    pub fn document(&self) -> &Document {
        self.workspace.document()
    }

    pub fn page(&self) -> Page {
        self.workspace.page
    }

    pub fn frame(&self) -> &Dataframe {
        &self.compiled.frame
    }

    /// Returns the Sudoku that is being edited. It is meaningful only on the Sudoku page.
    pub fn puzzle(&self) -> &Puzzle {
        self.document().source.puzzle()
    }

    pub fn is_stray(&self, variable: usize) -> bool {
        self.frame().coordinates()[variable].is_stray(&self.view.point[variable])
    }

    /// Whether a cell of a Sudoku is empty. An empty cell is evaluated as 0, but is not shown as clashing with
    /// anything.
    pub fn is_blank(&self, variable: usize) -> bool {
        self.page() == Page::Sudoku && !self.view.is_searched && self.view.point[variable].is_zero()
    }

    /// Returns the violated constraint rows. Wells, rows that involve an empty cell and the rows of an objective are
    /// left out.
    pub fn conflicts(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        let violated = self.view.ledger.violated.iter().map(|&row| self.frame().row(row as usize));
        violated.filter(|&row| !row.is_objective() && !row.variables().any(|variable| self.is_blank(variable)))
    }

    /// Returns the clause that `#csp` decodes: the selected row, or else a clause on the selected variable, or else the
    /// first clause.
    pub fn clause(&self) -> Option<Row<'_>> {
        let on_variable = self.selected.variable.map_or(&[][..], |variable| self.compiled.frame.rows_on(variable));
        let candidates = self.selected.row.into_iter().chain(on_variable.iter().map(|&row| row as usize));
        let mut rows = candidates.map(|row| self.frame().row(row)).chain(self.frame().rows().take(1));
        rows.find(|row| row.role() == Role::Clause)
    }

    /// Returns the explanation of why there is no solution, once the analysis has proved that there is none.
    pub fn why_not(&self) -> Option<&Explanation> {
        let explanation = &self.analysis.findings.as_ref()?.explanation;
        (explanation.is_reachable == Some(false)).then_some(explanation)
    }

    pub fn blame(&self, item: Item) -> Option<Blame> {
        let explanation = self.why_not()?;
        if explanation.repairs.binary_search(&item).is_ok() {
            return Some(Blame::Repair);
        }
        explanation.conflict.binary_search(&item).is_ok().then_some(Blame::Conflict)
    }

    /// Adds what the analysis of unsatisfiability has found to a verdict on any point of this problem.
    pub fn explained(&self, verdict: Verdict) -> Verdict {
        explained(verdict, self.frame(), &self.analysis)
    }

    /// Returns the conclusion to announce. There is none while a search that may change it is under way or has not
    /// begun.
    pub fn conclusion(&self) -> Option<Conclusion> {
        let conclusion = self.verdict.conclusion;
        let is_told = match conclusion {
            Conclusion::NoSolution => true,
            Conclusion::Solved | Conclusion::BestPossible => !self.run.is_live(),
            Conclusion::NotFinished => self.run.outcome().is_some(),
        };
        (is_told && self.fault.is_none()).then_some(conclusion)
    }

    pub fn removing_clue(&self, cell: usize) -> Action {
        Action::Edit(grid_entry::with_number(self.document(), Entry::Clues, cell, 0))
    }

    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.dispatch.reform(move |_| action.clone())
    }

    pub fn on_command<E: 'static>(&self, command: Command) -> Callback<E> {
        let controller = self.controller.clone();
        Callback::from(move |_| controller.command(command.clone()))
    }

    /// Makes a change, and starts a search on the result.
    pub fn on_then_search(&self, action: Action) -> Callback<MouseEvent> {
        let controller = self.controller.clone();
        let dispatch = self.dispatch.clone();
        Callback::from(move |_| {
            dispatch.emit(action.clone());
            controller.command(Command::StartWhenReady);
        })
    }

    pub fn on_point<E: 'static>(&self, pointed: Pointed) -> Callback<E> {
        self.point_at.reform(move |_| pointed)
    }

    /// Selects a variable. A selected row stays selected if it names that variable.
    pub fn selecting_variable(&self, variable: usize) -> Action {
        let row = self.selected.row.filter(|&row| self.frame().row(row).variables().any(|own| own == variable));
        let rule = if self.workspace.entry.is_drawing() { self.workspace.grid_cursor().held } else { None };
        Action::Select(Selection { variable: Some(variable), row, rule })
    }

    /// Selects one of a Sudoku's placed rules, and with it one of its cells.
    pub fn selecting_rule(&self, place: usize) -> Action {
        let cells = self.puzzle().geometry.placed[place].cells();
        let kept = Some(self.workspace.cursor()).filter(|cursor| cells.contains(cursor));
        Action::Select(Selection { variable: kept.or(cells.first().copied()), row: None, rule: Some(place) })
    }

    pub fn removing_rule(&self, place: usize) -> Action {
        Action::Edit(grid_entry::with_geometry(self.document(), |geometry| drop(geometry.placed.remove(place))))
    }

    /// For each of a Sudoku's placed rules, whether the point shown breaks it.
    pub fn broken_rules(&self) -> Vec<bool> {
        let placed = &self.puzzle().geometry.placed;
        let mut are_broken = vec![false; placed.len()];
        if self.fault.is_none() {
            self.conflicts().flat_map(|row| row.origins()).for_each(|place| are_broken[place] = true);
        }
        are_broken
    }

    /// Selects a row, and with it one of its variables.
    pub fn selecting_row(&self, row: usize) -> Action {
        let mut variables = self.frame().row(row).variables();
        let kept = self.selected.variable.filter(|&selected| variables.clone().any(|own| own == selected));
        Action::Select(Selection { variable: kept.or(variables.next()), row: Some(row), rule: self.selected.rule })
    }

    pub fn set_text(&self, field: Field) -> Callback<String> {
        self.dispatch.reform(move |text| Action::Set(Setting::Text(field, text)))
    }

    /// Shows a typed point in place of the search's.
    pub fn show_typed_point(&self, typed: String) {
        self.set_text(Field::Point).emit(typed);
        self.controller.command(Command::Reset);
    }

    /// Shows a point as if the user had entered it: as trial digits for a Sudoku, and otherwise as the typed point.
    pub fn show_point(&self, point: &[Rational]) {
        if self.page() == Page::Sudoku {
            self.dispatch.emit(Action::Edit(grid_entry::with_trial(self.document(), point)));
            return self.controller.command(Command::Reset);
        }
        self.show_typed_point(as_typed(point));
    }

    /// Whether a person may move the variable by hand. A clue is changed by editing it.
    pub fn can_try(&self, variable: usize) -> bool {
        self.page() != Page::Sudoku || self.puzzle().cells.get(variable).is_some_and(|marks| marks.clue().is_none())
    }

    /// Moves one variable of the point shown, and selects it.
    pub fn try_value(&self, variable: usize, value: &Rational) {
        if self.page() == Page::Sudoku {
            let digit = value.to_i64().and_then(|digit| u32::try_from(digit).ok()).unwrap_or(0);
            self.dispatch.emit(Action::Edit(grid_entry::with_number(self.document(), Entry::Trial, variable, digit)));
            self.dispatch.emit(Action::Enter(Entry::Trial));
            self.controller.command(Command::Reset);
        } else {
            let mut point = self.view.point.clone();
            point[variable] = value.clone();
            self.show_point(&point);
        }
        self.dispatch.emit(self.selecting_variable(variable));
    }

    /// Moves a variable to its next allowed value.
    pub fn try_next_value(&self, variable: usize) {
        let domain = &self.frame().coordinates()[variable].domain;
        let next = domain.iter().find(|&value| *value > self.view.point[variable]).or(domain.first());
        self.try_value(variable, &next.cloned().unwrap_or_default());
    }

    pub fn lights_row(&self, row: Row) -> bool {
        match self.pointed {
            Pointed::Nothing => false,
            Pointed::Variable(variable) => row.variables().any(|own| own == variable),
            Pointed::Row(index) => row.index == index,
        }
    }

    pub fn lights_variable(&self, variable: usize) -> bool {
        let is_in = |row: usize| self.frame().row(row).variables().any(|own| own == variable);
        match self.pointed {
            Pointed::Nothing => self.selected.row.is_some_and(is_in),
            Pointed::Variable(pointed) => pointed == variable,
            Pointed::Row(row) => is_in(row),
        }
    }
}

impl Shared<Session> {
    /// Creates a callback that is given this session and returns a value.
    pub fn callback_with<E: 'static, T: 'static>(&self, answer: impl Fn(&Session, E) -> T + 'static) -> Callback<E, T> {
        let session = self.clone();
        Callback::from(move |event| answer(&session, event))
    }

    /// Creates a callback that is given this session and returns nothing.
    pub fn callback<E: 'static>(&self, act: impl Fn(&Session, E) + 'static) -> Callback<E> {
        self.callback_with(act)
    }
}
