//! The table that traces each source line to its clauses, and each clause to its row of the dataframe.

use padic_core::Kind;
use padic_core::frame::Row;
use padic_core::text::grouped;
use yew::prelude::*;

use crate::components::controls::{cells, headings};
use crate::components::notation::{alias, clause, form, number, signed};
use crate::components::table::scroller::{Scroller, scrolled_row};
use crate::state::run::compiled::Compiled;
use crate::state::session::{Pointed, Session, SessionProps};

/// Returns a (line, row) pair for each clause. A line of logic that is always true has no clause, and is listed with no
/// row.
fn entries(compiled: &Compiled) -> Vec<(usize, Option<usize>)> {
    let mut clauses = compiled.frame.rows().filter_map(|row| Some((row.line()?, Some(row.index)))).peekable();
    if compiled.problem.kind() != Kind::Logic {
        return clauses.collect();
    }
    let mut entries = Vec::new();
    for (line, text) in (1..).zip(compiled.source.text().lines()) {
        let before = entries.len();
        entries.extend(std::iter::from_fn(|| clauses.next_if(|clause| clause.0 == line)));
        if entries.len() == before && padic_core::read::is_constraint(text) {
            entries.push((line, None));
        }
    }
    entries
}

#[component]
pub fn Trail(SessionProps { session }: &SessionProps) -> Html {
    let listed = use_memo(session.compiled.clone(), |compiled| entries(compiled));
    let count = listed.len();
    let drawn = session.clone();
    let selected = session.clause().map(|row| row.index);
    let reveal = session.clause().map(|row| {
        let on_line = listed.partition_point(|&(line, _)| Some(line) < row.line());
        on_line + listed[on_line..].iter().take_while(|&&(_, own)| own != selected).count()
    });
    let draw = Callback::from(move |places: std::ops::Range<usize>| {
        let entries = &*listed;
        let first = places.start;
        let entry = |place: usize| {
            let line = entries[place].0;
            let row = entries[place].1.map(|row| drawn.frame().row(row));
            let is_new_line = place == first || entries[place - 1].0 != line;
            let origin =
                if is_new_line { [grouped(line), drawn.compiled.source.line(line)] } else { Default::default() };
            let class = classes!(
                row.is_some_and(|row| drawn.lights_row(row) || Some(row.index) == selected).then_some("lit"),
                row.is_some_and(|row| row.is_violated(&drawn.view.point)).then_some("violated")
            );
            let steps = row
                .map_or_else(|| ["always true".to_owned(), String::new(), "none".to_owned()], |row| steps(&drawn, row));
            scrolled_row(
                place,
                class,
                row.map(|row| drawn.on_point(Pointed::Row(row.index))),
                cells("td", origin.into_iter().chain(steps)),
            )
        };
        (headings(&["Line", "Source", "Clause", "Forbidden equality", "Dataframe row"]), places.map(entry).collect())
    });
    html! {
        <section class="trail" id="trail" tabindex="-1" onmouseleave={session.on_point(Pointed::Nothing)}>
            <h2>{"From text to rows"}</h2>
            <Scroller label="From text to rows" {count} visible=10 {draw} {reveal} />
        </section>
    }
}

fn steps(session: &Session, row: Row) -> [String; 3] {
    let state = if session.view.is_violated(row.index) { ", ✗ violated" } else { "" };
    [
        clause(session.frame(), row),
        format!("{} = {}", form(row.terms(), &alias), number(&row.target())),
        format!("weight {}{state}", signed(row.weight())),
    ]
}
