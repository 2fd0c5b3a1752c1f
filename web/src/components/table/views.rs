//! Renders the visible rows of the dataframe table in either of its two views: each row evaluated step by step, or the
//! coefficient matrix.

use padic_core::Dataframe;
use padic_core::frame::{Complement, Evaluation, Metric, Row};
use yew::prelude::*;

use super::scroller::scrolled_row;
use crate::components::controls::{cells, element, headings, markup};
use crate::components::notation::{
    arithmetic, name, number, relation, residual_form, row_name, sign_class, signed, valuation,
};
use crate::shared::Shared;
use crate::state::session::{Pointed, Session};

/// A matrix with more columns than this shows only those that the visible rows use.
const MOST_COLUMNS: usize = 81;

const HEADINGS: [&str; 11] = [
    "Row",
    "Role",
    "Form",
    "<i>u</i> · <i>x</i>",
    "Target",
    "Residual",
    "<a href='#paper?section=norm'>Valuation</a>",
    "Norm",
    "Signed weight",
    "Contribution",
    "State",
];

#[derive(Clone)]
pub struct Sheet {
    pub session: Shared<Session>,
    pub complement: Option<Shared<Complement>>,
    pub opened: Option<usize>,
    pub open: Callback<usize>,
}

impl Sheet {
    pub fn frame(&self) -> &Dataframe {
        self.complement.as_ref().map_or(self.session.frame(), |complement| &complement.frame)
    }

    pub fn metric(&self) -> Metric {
        self.session.document().metric
    }

    fn evaluate(&self, row: Row) -> Evaluation {
        row.evaluate_state(&self.session.view.point, self.metric())
    }

    /// Returns a row's name. The rows of the positive complement were not written by the user, so they are named by
    /// their constraints.
    fn name(&self, row: Row) -> String {
        if self.complement.is_some() {
            relation(row, &|variable| name(self.frame(), variable))
        } else {
            row_name(&self.session.compiled, row)
        }
    }

    pub fn worked(&self, index: usize) -> Html {
        let row = self.frame().row(index);
        let origin = row.line().map(|line| format!(", from line {line}")).unwrap_or_default();
        html! {
            <div class="worked" data-testid="arithmetic">
                <h3>{format!("{}{origin}", self.name(row))}</h3>
                <p class="formula">{arithmetic(self.frame(), row, &self.session.view.point, self.metric())}</p>
            </div>
        }
    }

    /// Renders the headings and the rows of the evaluated view. Each of `rows` is an index in the filtered list, paired
    /// with the row's index in the dataframe.
    pub fn evaluation(&self, rows: &[(usize, usize)]) -> (Html, Html) {
        let head = HEADINGS.into_iter().map(|heading| element("th", "", markup(heading))).collect();
        let body = self.body(rows, &|row| {
            let at = self.evaluate(row);
            let state = match (row.is_violated(&self.session.view.point), row.pinned_variable()) {
                (true, _) if row.is_objective() => "objective's shortfall",
                (true, Some(_)) => "✗ off domain",
                (true, None) => "✗ violated",
                (false, _) => "",
            };
            let form = residual_form(row, &|variable| name(self.frame(), variable));
            let steps = [form, number(&at.dot), number(&at.target), number(&at.residual), valuation(at.valuation), number(&at.norm)];
            html! { <>{cells("td", steps)}{weight_cell(row)}{cells("td", [number(&at.contribution), state.to_owned()])}</> }
        });
        (head, body)
    }

    pub fn matrix(&self, rows: &[(usize, usize)]) -> (Html, Html) {
        let frame = self.frame();
        let mut columns: Vec<usize> = match frame.names().len() {
            all @ ..=MOST_COLUMNS => (0..all).collect(),
            _ => rows.iter().flat_map(|&(_, row)| frame.row(row).variables()).collect(),
        };
        columns.sort_unstable();
        columns.dedup();
        let more = (columns.len() < frame.names().len()).then(|| "…".to_owned());
        columns.truncate(MOST_COLUMNS);
        let column_names = columns.iter().map(|&variable| name(frame, variable)).chain(more.clone());
        let head = [headings(&["Row", "Role", "Signed weight", "Target"]), cells("th", column_names)];
        let body = self.body(rows, &|row| {
            let entry = |&column: &usize| match row.terms().iter().find(|term| term.variable as usize == column) {
                Some(term) => element("td", "entry", number(&term.coefficient)),
                None => element("td", "zero", "0"),
            };
            [
                weight_cell(row),
                element("td", "", number(&row.target())),
                columns.iter().map(entry).collect(),
                cells("td", more.clone()),
            ]
            .into_iter()
            .collect()
        });
        (head.into_iter().collect(), body)
    }

    fn body(&self, rows: &[(usize, usize)], rest: &dyn Fn(Row) -> Html) -> Html {
        let session = &self.session;
        let drawn = |&(place, index): &(usize, usize)| {
            let row = self.frame().row(index);
            // The complement's row indices mean nothing to the rest of the page, so such a row points at its first
            // variable.
            let pointed = if self.complement.is_some() {
                row.variables().next().map_or(Pointed::Nothing, Pointed::Variable)
            } else {
                Pointed::Row(index)
            };
            let is_lit = session.lights_row(row)
                && (self.complement.is_none() || matches!(session.pointed, Pointed::Variable(_)));
            let class = classes!(is_lit.then_some("lit"), row.is_broken(&session.view.point).then_some("violated"));
            let opener = html! {
                <button type="button" class="row-name" aria-expanded={(self.opened == Some(index)).to_string()}
                    onclick={self.open.reform(move |_| index)} onfocus={session.point_at.reform(move |_| pointed)}>
                    {self.name(row)}

                </button>
            };
            let content = [element("td", "", opener), element("td", "", row.role().name()), rest(row)];
            scrolled_row(place, class, Some(session.on_point(pointed)), content.into_iter().collect())
        };
        rows.iter().map(drawn).collect()
    }
}

fn weight_cell(row: Row) -> Html {
    element("td", sign_class(row.weight()), signed(row.weight()))
}
