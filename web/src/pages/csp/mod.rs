//! `#csp`: Boolean constraints, as logic lines or DIMACS.

mod describe;
mod trail;

use padic_core::compile::clauses::random_three_sat;
use padic_core::problem::Content;
use yew::prelude::*;

use crate::browser::{files, fresh_seed};
use crate::components::assignment::Assignment;
use crate::components::controls::{button, button_if, folded, group, markup, slider, text_field};
use crate::components::editor::Editor;
use crate::components::notation::fixed;
use crate::components::session::{Session, SessionProps};
use crate::components::toolbar::sample_buttons;
use crate::state::Shared;
use crate::state::workspace::Action;
use describe::Describe;
pub use trail::Trail;

pub fn panels(session: &Shared<Session>) -> (Html, Html) {
    let exported = session.compiled.clone();
    let export = Callback::from(move |_| {
        if let Content::Formula(formula) = exported.content() {
            files::download(if formula.is_weighted() { "formula.wcnf" } else { "formula.cnf" }, &formula.to_dimacs());
        }
    });
    let further = html! {
        <>
            {folded("Syntax", markup(include_str!("../../../prose/logic-syntax.html")))}
            {folded("Random 3-SAT", html! { <RandomFormula {session} /> })}
            <Describe {session} />
            {group("buttons", [button_if(session.fault.is_none(), "quiet", "Export DIMACS", export)])}
            <Assignment {session} />
        </>
    };
    (html! { <>{group("buttons samples", sample_buttons(session))}<Editor {session} /></> }, further)
}

#[derive(Clone, PartialEq)]
struct Recipe {
    variables: usize,
    /// Clauses for each ten variables.
    density: usize,
    seed: String,
}

impl Recipe {
    fn source(&self) -> String {
        let (clauses, seed) = ((self.variables * self.density + 5) / 10, self.seed.trim().parse().unwrap_or(0));
        let story = "# Each clause picks three variables and their signs\n# by chance. Near 4.3 clauses to a variable, about\n# half of such formulas can be satisfied.";
        format!(
            "{story}\n# {} variables, {clauses} clauses, seed {seed}.\n{}",
            self.variables,
            random_three_sat(self.variables, clauses, seed)
        )
    }
}

#[component]
fn RandomFormula(SessionProps { session }: &SessionProps) -> Html {
    let recipe = use_state(|| Recipe { variables: 30, density: 40, seed: "0".to_owned() });
    let change = |edit: fn(&mut Recipe, String)| {
        let (recipe, session) = (recipe.clone(), session.clone());
        Callback::from(move |value| {
            let mut next = (*recipe).clone();
            edit(&mut next, value);
            // Dragging a slider is one step to undo, but a text of the user's own is always kept.
            let (document, source) = (session.document(), next.source());
            session.dispatch.emit(if document.source.text() == recipe.source() {
                Action::Type(source.into())
            } else {
                Action::Replace(document.with_problem(source))
            });
            recipe.set(next);
        })
    };
    let fields = [
        slider(
            "random",
            "Variables",
            [5, recipe.variables, 300],
            recipe.variables.to_string(),
            change(|recipe, value| recipe.variables = value.parse().unwrap_or(5)),
        ),
        slider(
            "random",
            "Clause ratio",
            [10, recipe.density, 80],
            fixed(recipe.density as f64 / 10.0, 1),
            change(|recipe, value| recipe.density = value.parse().unwrap_or(10)),
        ),
        text_field(
            "random",
            "Formula number",
            &recipe.seed,
            "0",
            change(|recipe, value| recipe.seed = value.replace(|c: char| !c.is_ascii_digit(), "")),
        ),
        button(
            "",
            "Draw a formula",
            change(|recipe, _| recipe.seed = fresh_seed().to_string()).reform(|_| String::new()),
        ),
    ];
    group("fields", fields)
}
