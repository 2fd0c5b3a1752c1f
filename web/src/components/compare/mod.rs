//! The panel that compares search methods, by running each with many seeds on the page's problem.

pub mod results;

use padic_core::text::{counted, grouped};
use padic_core::{Kind, Method, Settings};
use yew::prelude::*;

use super::controls::{alert, button, button_if, checkbox, note, progress, tagged, text_field};
use super::notation::{duration, fixed};
use crate::browser::files;
use crate::state::document::setting::Choice;
use crate::state::document::whole_number;
use crate::state::run::comparison::{Comparison, ComparisonPlan, Standing};
use crate::state::session::{Session, SessionProps};
use crate::worker::messages::Subject;

const MOST_RUNS: usize = 100_000;

#[derive(Clone, PartialEq)]
struct Choices {
    methods: Vec<Method>,
    seeds: String,
    seconds: String,
    takes_whole_file: bool,
}

#[component]
pub fn Compare(SessionProps { session }: &SessionProps) -> Html {
    let choices = use_state(|| Choices {
        methods: vec![Method::Reweight, Method::Zubarev],
        seeds: "20".to_owned(),
        seconds: "2".to_owned(),
        takes_whole_file: false,
    });
    let standing = use_state(Standing::default);
    let comparison = use_mut_ref(|| None::<Comparison>);
    let outdated = comparison.clone();
    let clear = standing.setter();
    use_effect_with(session.compiled.subject(), move |_| {
        if outdated.take().is_some() {
            clear.set(Standing::default());
        }
    });

    let is_classic = session.compiled.puzzle().is_some_and(|puzzle| puzzle.classic().is_some());
    let offered: Vec<Method> =
        Method::CHOICES.iter().copied().filter(|&method| method != Method::RowSwap || is_classic).collect();
    let held = comparison.clone();
    let setter = standing.setter();
    let chosen = (*choices).clone();
    let methods = offered.clone();
    let start = session.callback(move |session, _| {
        let setter = setter.clone();
        match comparison_plan(session, &chosen, &methods) {
            Ok(comparison_plan) => drop(
                held.replace(Some(Comparison::start(comparison_plan, Callback::from(move |next| setter.set(next))))),
            ),
            Err(reason) => setter.set(Standing { failure: Some(reason), ..Standing::default() }),
        }
    });
    let stop = Callback::from(move |_| {
        if let Some(comparison) = &*comparison.borrow() {
            comparison.stop();
        }
    });
    html! {
        <section class="compare" data-testid="compare">
            <h2>{"Compare methods"}</h2>
            {note("Run each method with many seeds, on every core. The limits on steps and restarts above apply to each run.")}
            {controls(session, &choices, &offered)}
            <div class="buttons">
                {button_if(!standing.is_running && session.fault.is_none(), "primary", "Run the comparison", start)}
                if standing.is_running {
                    {progress("Comparing", standing.trials.len() as f64, standing.total as f64)}
                    {button("", "Stop comparing", stop)}
                }
            </div>
            {alert(standing.failure.as_deref())}
            if !standing.trials.is_empty() { {outcome(&standing)} }
        </section>
    }
}

fn controls(session: &Session, choices: &UseStateHandle<Choices>, offered: &[Method]) -> Html {
    fn change<T: 'static>(choices: &UseStateHandle<Choices>, apply: impl Fn(&mut Choices, T) + 'static) -> Callback<T> {
        let choices = choices.clone();
        Callback::from(move |value| {
            let mut next = (*choices).clone();
            apply(&mut next, value);
            choices.set(next);
        })
    }
    let method = |&method: &Method| {
        let turn = move |choices: &mut Choices, is_on: bool| {
            choices.methods.retain(|&other| other != method);
            choices.methods.extend(is_on.then_some(method));
        };
        checkbox(method.name(), choices.methods.contains(&method), change(choices, turn))
    };
    let file = if session.compiled.puzzle().is_some() { session.workspace.collection.as_ref() } else { None };
    html! {
        <>
            <div class="fields" role="group" aria-label="What to compare">{for offered.iter().map(method)}</div>
            <div class="fields">
                {text_field("compare", "How many runs of each", &choices.seeds, "", change(choices, |choices, text| choices.seeds = text))}
                {text_field("compare", "Seconds for a run", &choices.seconds, "", change(choices, |choices, text| choices.seconds = text))}
                if let Some(file) = file {
                    {checkbox(&format!("On all {} of the file", counted(file.puzzles.len(), "puzzle")), choices.takes_whole_file,
                        change(choices, |choices, is_on| choices.takes_whole_file = is_on))}
                }
            </div>
        </>
    }
}

fn comparison_plan(session: &Session, choices: &Choices, offered: &[Method]) -> Result<ComparisonPlan, String> {
    let own = session.compiled.subject();
    let shared = session.document().settings()?;
    let settings_for = |&method: &Method| {
        let mut settings = Settings::new(method, 0);
        settings.max_steps = shared.max_steps;
        settings.restarts = shared.restarts;
        settings.beta = shared.beta;
        settings
    };
    let settings: Vec<Settings> =
        offered.iter().filter(|method| choices.methods.contains(method)).map(settings_for).collect();
    let seeds = whole_number("How many runs of each", choices.seeds.trim(), 1, MOST_RUNS as u64)? as usize;
    let seconds = choices.seconds.trim().parse::<padic_core::Rational>().ok().filter(|seconds| seconds.is_positive());
    let time_limit = seconds.ok_or("Seconds for a run: expected a number above 0")?.to_f64();
    let takes_file = choices.takes_whole_file && own.kind == Kind::Sudoku;
    let file = if takes_file { session.workspace.collection.as_ref() } else { None };
    let runs = file.map_or(1, |file| file.puzzles.len()).saturating_mul(seeds * settings.len());
    if !(1..=MOST_RUNS).contains(&runs) {
        return Err(format!(
            "That is {}; choose methods and seeds for 1 to {}",
            counted(runs, "run"),
            grouped(MOST_RUNS)
        ));
    }
    let subjects = match file {
        Some(file) => {
            file.puzzles.iter().map(|puzzle| Subject { source: puzzle.to_string().into(), ..own.clone() }).collect()
        }
        None => vec![own],
    };
    Ok(ComparisonPlan { subjects, settings, seeds, time_limit, rows: session.frame().row_count() })
}

fn outcome(standing: &Standing) -> Html {
    let trials = standing.trials.clone();
    let export = Callback::from(move |_| files::download("comparison.csv", &to_csv(&trials)));
    let done = format!("{} of {} in ", grouped(standing.trials.len()), counted(standing.total, "run"));
    html! {
        <>
            <p class="note" aria-live={if standing.is_running { "off" } else { "polite" }}>
                {done}{tagged("compare-seconds", fixed(standing.seconds, 3), duration(standing.seconds))}{"."}
            </p>
            {results::results(&standing.trials.iter().map(|(_, trial)| *trial).collect::<Vec<_>>())}
            <div class="buttons">{button("quiet", "Export the runs as CSV", export)}</div>
        </>
    }
}

fn to_csv(trials: &[(usize, padic_core::compare::Trial)]) -> String {
    let line = |(subject, trial): &(usize, padic_core::compare::Trial)| {
        format!(
            "{},{},{},{},{},{},{},{}\n",
            subject + 1,
            trial.method,
            trial.seed,
            trial.status,
            trial.steps,
            fixed(trial.seconds, 6),
            trial.conclusion,
            trial.is_solved
        )
    };
    "instance,method,seed,status,steps,seconds,verdict,solved\n".to_owned()
        + &trials.iter().map(line).collect::<String>()
}
