//! The story's last scene, which runs a real search on the standard Sudoku at a pace that the eye can follow.

use gloo_timers::callback::Timeout;
use padic_core::frame::Ledger;
use padic_core::search::{Dot, Execution, Snapshot};
use padic_core::sudoku::{Geometry, STANDARD};
use padic_core::text::counted;
use padic_core::{Dataframe, Kind, Method, Rational, Settings};
use yew::prelude::*;

use super::cells::{board, point_of};
use super::drawing::{Panel, between, block, disc, stroke, text};
use super::small_grid::{cells_of, rewards_of};
use super::{Words, compiled, scene};
use crate::browser::size::Size;
use crate::components::controls::button;
use crate::components::notation::decimal;
use crate::shared::Shared;
use crate::state::document::pace::Pace;
use crate::worker::handle::WorkerHandle;
use crate::worker::messages::{Job, Reply, Request, Subject};

/// This delay lets the user see the empty cells fill before the search changes any of them.
const MILLISECONDS_BEFORE_THE_FIRST_STEP: u32 = 1_100;
/// The horizontal axis spans at least this many steps, so that the first few are not stretched across the panel.
const LEAST_STEPS_IN_SIGHT: u64 = 30;
/// The share of the panel's height that is given to the rewards, above the curve.
const REWARDS_SHARE: f64 = 0.3;

/// The worker may spend at most this long on one batch of steps. The steps normally take far less.
const SECONDS_FOR_A_TICK: f64 = 0.1;

/// Runs the search in a worker. Returns its latest report or its error, and a callback that starts the search afresh.
#[hook]
fn use_paced_search() -> (Option<Result<Shared<Snapshot>, String>>, Callback<MouseEvent>) {
    let worker = use_mut_ref(|| None::<WorkerHandle>);
    let report = use_state(|| None::<Result<Shared<Snapshot>, String>>);
    let unfinished = (*report).clone().and_then(Result::ok).filter(|snapshot| !snapshot.is_finished);
    let stepped = worker.clone();
    use_effect_with(unfinished, move |snapshot| {
        let timer = snapshot.as_ref().map(|snapshot| {
            let tick = Pace::Follow.tick(snapshot.best.steps);
            let is_first = snapshot.best.steps == 0;
            let wait = if is_first { MILLISECONDS_BEFORE_THE_FIRST_STEP } else { (1_000.0 * tick.wait_seconds) as u32 };
            let request = Request::Advance { steps: tick.steps, seconds: SECONDS_FOR_A_TICK, is_patient: false };
            Timeout::new(wait, move || stepped.borrow().iter().for_each(|worker| worker.send(&request)))
        });
        move || drop(timer)
    });
    let setter = report.setter();
    let start = Callback::from(move |_| {
        let listener = setter.clone();
        let on_reply = Callback::from(move |reply| match reply {
            Reply::Report { snapshot, .. } => listener.set(Some(Ok(Shared::new(*snapshot)))),
            Reply::Failed(reason) => listener.set(Some(Err(reason))),
            _ => {}
        });
        worker.take();
        match WorkerHandle::new(0, on_reply) {
            Ok(started) => {
                let (subject, settings) = (Subject::sudoku(&STANDARD), Settings::new(Method::Reweight, 0));
                started.send(&Request::Start(Job { subject, settings, execution: Execution::default() }));
                worker.replace(Some(started));
            }
            Err(reason) => setter.set(Some(Err(reason))),
        }
    });
    ((*report).clone(), start)
}

#[component]
pub fn RealSearch() -> Html {
    let frame = use_ref(|| compiled(&STANDARD.to_string(), Kind::Sudoku));
    let (report, start) = use_paced_search();
    let snapshot = report.clone().and_then(Result::ok);
    let is_running = snapshot.as_ref().is_some_and(|snapshot| !snapshot.is_finished);

    let (digits, ledger) = match &snapshot {
        Some(snapshot) => (snapshot.x.iter().filter_map(Rational::to_i64).collect(), snapshot.ledger.clone()),
        None => clues(&frame),
    };
    let floor = frame.floor().unwrap_or_default();
    let words = match &report {
        None => Words::Task("Start the search.".into()),
        Some(Err(reason)) => Words::Task(format!("Cannot go on: {reason}.")),
        Some(Ok(snapshot)) if ledger.loss() == floor => Words::Success(format!(
            "Solved in {}. The loss is on the floor, so every rule holds.",
            counted(snapshot.best.steps, "step")
        )),
        Some(_) => Words::Task("Each blank drops into a well. Then one cell changes at a time.".into()),
    };
    let cells = cells_of(&frame, &digits, &ledger);
    let (start_class, start_label) =
        if snapshot.is_some() { ("again hint", "Again") } else { ("primary hint", "Start search") };
    let curve = snapshot.map(|snapshot| snapshot.curve.clone()).unwrap_or_default();
    let draw = Callback::from(move |size| {
        html! { <>{draw_rewards(size, &frame, &ledger, curve.is_empty())}{draw_curve(size, &curve, &floor)}</> }
    });
    let panels = html! {
        <>
            {board(&Geometry::plain(9), &cells, None)}
            <div class="panel with-start">
                <Panel label="The loss at each step, and the floor" {draw} />
                if !is_running { {button(start_class, start_label, start)} }
            </div>
        </>
    };
    scene("real-search", panels, words)
}

fn clues(frame: &Dataframe) -> (Vec<i64>, Ledger) {
    let digits: Vec<i64> = STANDARD.0.iter().map(|&digit| digit.into()).collect();
    let ledger = Ledger::at(frame, &point_of(&digits));
    (digits, ledger)
}

/// Draws a coin for each reward, that is, for each pair of cells that must differ. The coins are batched into two
/// paths, as there are too many for an element each.
fn draw_rewards(size: Size, frame: &Dataframe, ledger: &Ledger, has_blanks: bool) -> Html {
    let rewards = rewards_of(frame);
    let room = REWARDS_SHARE * size.height;
    let columns = (rewards.len() as f64 * size.width / room).sqrt().ceil().max(1.0) as usize;
    let pitch = size.width / columns as f64;
    let mut paid = String::new();
    let mut lost = String::new();
    for (place, row) in rewards.iter().enumerate() {
        let path = if has_blanks || ledger.violated.binary_search(row).is_ok() { &mut lost } else { &mut paid };
        *path += &format!(
            "M{:.1} {:.1}h0",
            pitch * ((place % columns) as f64 + 0.5),
            pitch * ((place / columns) as f64 + 0.5)
        );
    }
    let (lost_class, lost_width) = if has_blanks { ("coins waiting", 0.7) } else { ("coins lost", 1.15) };
    let all = counted(rewards.len(), "reward");
    let count = if has_blanks {
        format!("{all} to earn")
    } else {
        format!("{} of {all}", rewards.len() - ledger.violated.len())
    };
    html! {
        <>
            <path class="coins" d={paid} stroke-width={(0.7 * pitch).to_string()} />
            <path class={lost_class} d={lost} stroke-width={(lost_width * pitch).to_string()} />
            {text("negative", (size.width / 2.0, room + pitch + 0.6 * size.em), count)}
        </>
    }
}

fn draw_curve(Size { width, height, em }: Size, curve: &[Dot], floor: &Rational) -> Html {
    let base = height - 2.0 * em;
    let steps = curve.last().map_or(0, |dot| dot.step).max(LEAST_STEPS_IN_SIGHT) as f64;
    let highest = curve.iter().map(|dot| (&dot.loss - floor).to_f64()).fold(1.0, f64::max);
    let place = |dot: &Dot| {
        (
            between(0.5 * em, width - 0.5 * em, dot.step as f64 / steps),
            between(base, REWARDS_SHARE * height + 2.0 * em, (&dot.loss - floor).to_f64() / highest),
        )
    };
    html! {
        <>
            {block("floor", (0.0, base), width, 0.22 * em)}
            {text("good", (width / 2.0, base + em), format!("floor {}", decimal(floor)))}
            {stroke("parabola", curve.iter().map(place))}
            if let Some(last) = curve.last() {
                {disc(if last.loss == *floor { "share good" } else { "leaf picked" }, place(last), 0.4 * em)}
                {text(if last.loss == *floor { "large good" } else { "large" }, (0.7 * width, REWARDS_SHARE * height + 2.4 * em), format!("loss {}", decimal(&last.loss)))}
            }
        </>
    }
}
