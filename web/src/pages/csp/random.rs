//! The controls that generate a random 3-SAT formula from a number of variables, a clause ratio and a seed.

use padic_paper::examples::random_three_sat;
use yew::prelude::*;

use crate::browser::fresh_seed;
use crate::components::controls::{Slider, button, text_field};
use crate::components::notation::fixed;
use crate::state::session::SessionProps;
use crate::state::workspace::Action;

#[derive(Clone, Copy, PartialEq)]
struct Recipe {
    variables: usize,
    /// The ratio of clauses to variables, in tenths.
    density: usize,
    seed: u64,
}

impl Recipe {
    fn source(self) -> String {
        let Self { variables, density, seed } = self;
        let clauses = (variables * density + 5) / 10;
        let story = "# Each clause picks three variables and their signs\n# by chance. Near 4.3 clauses to a variable, about\n# half of such formulas can be satisfied.";
        format!(
            "{story}\n# {variables} variables, {clauses} clauses, seed {seed}.\n{}",
            random_three_sat(variables, clauses, seed)
        )
    }
}

#[component]
pub fn RandomFormula(SessionProps { session }: &SessionProps) -> Html {
    let state = use_state(|| Recipe { variables: 30, density: 40, seed: 0 });
    let recipe = *state;
    let follow = session.callback(move |session, next: Recipe| {
        // Successive generated formulas share one undo step, but the user's own text always gets a step of its own.
        let document = session.document();
        session.dispatch.emit(if document.source.text() == recipe.source() {
            Action::Type(next.source().into())
        } else {
            Action::Replace(document.with_problem(next.source()))
        });
        state.set(next);
    });
    let on_seed = follow.reform(move |text: String| {
        let digits: String = text.chars().filter(char::is_ascii_digit).take(18).collect();
        Recipe { seed: digits.parse().unwrap_or(0), ..recipe }
    });
    html! {
        <div class="fields">
            <Slider scope="random" label="Variables" min=5 value={recipe.variables} max=300 shown={recipe.variables.to_string()}
                on_change={follow.reform(move |variables| Recipe { variables, ..recipe })} />
            <Slider scope="random" label="Clause ratio" min=10 value={recipe.density} max=80 shown={fixed(recipe.density as f64 / 10.0, 1)}
                on_change={follow.reform(move |density| Recipe { density, ..recipe })} />
            {text_field("random", "Formula number", &recipe.seed.to_string(), "0", on_seed)}
            {button("", "Draw a formula", follow.reform(move |_| Recipe { seed: fresh_seed(), ..recipe }))}
        </div>
    }
}
