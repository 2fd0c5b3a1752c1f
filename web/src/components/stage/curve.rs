//! The chart of the loss against the steps of a search. Dragging along it, or pressing the arrow keys, replays any
//! earlier step.

use padic_core::Rational;
use padic_core::search::{Detail, Dot, Snapshot};
use padic_core::text::grouped;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::size::{Size, pointer_in, use_size};
use crate::components::chart::drawing::{Canvas, Height};
use crate::components::chart::plot::{Line, Plot, Style};
use crate::components::chart::save_buttons;
use crate::components::controls::{button, checkbox, tagged};
use crate::components::menu::Menu;
use crate::components::notation::{decimal, duration, fixed, number};
use crate::shared::Shared;
use crate::state::document::page::Page;
use crate::state::run::controller::Command;
use crate::state::run::{Run, Unit};
use crate::state::session::{Session, SessionProps};

/// The size of the page's text at which a drawing unit is one pixel.
const PLAIN_EM: f64 = 14.0;
const MOST_OWN_MOVES: usize = 500;
/// A longer search is drawn as a band with its best loss so far, because a line would be a scribble.
const MOST_STEPS_IN_A_LINE: u64 = 250;

/// The loss after each change that a person has made to the point, since the rows last changed.
#[hook]
fn use_own_losses(session: &Session) -> Vec<Rational> {
    let losses = use_memo(session.compiled.clone(), |_| std::cell::RefCell::new(Vec::new()));
    let own_point = (!session.view.is_searched).then(|| session.view.point.clone());
    let last_point = use_mut_ref(Vec::new);
    let mut losses = losses.borrow_mut();
    if let Some(point) = own_point.filter(|point| losses.is_empty() || *point != *last_point.borrow()) {
        if losses.len() == MOST_OWN_MOVES {
            losses.remove(0);
        }
        losses.push(session.view.ledger.loss());
        last_point.replace(point);
    }
    losses.clone()
}

#[component]
pub fn LossCurve(SessionProps { session }: &SessionProps) -> Html {
    let own_losses = use_own_losses(session);
    let is_logarithmic = use_state_eq(|| false);
    let holder = use_node_ref();
    let run = &session.run;
    let (plot, audit) = match &run.snapshot {
        Some(snapshot) => search_plots(session, snapshot),
        None => (resting_plot(session, &own_losses), None),
    };
    let plot = Shared::new(plot);
    let can_go_back = run.sought.is_none() && !run.is_moving() && !run.is_recalled && run.steps() > 3;
    let noun = Unit::of(run.method).noun();
    let set_logarithmic = is_logarithmic.setter();
    html! {
        <div class="curve" data-testid="curve">
            <div class="plots" ref={holder.clone()}>
                <Scrubbed {session} plot={plot.clone()} is_logarithmic={*is_logarithmic} />
                if let Some(audit) = audit { <Scrubbed {session} plot={Shared::new(audit)} is_logarithmic={*is_logarithmic} /> }
            </div>
            <div class="curve-foot">
                <p>
                    if let Some(step) = run.sought { <b>{format!("{noun} {} of ", grouped(step))}</b> }
                    {tagged("steps", run.steps().to_string(), padic_core::text::counted(run.steps(), noun))}
                    <span hidden={run.sought.is_some() || run.snapshot.is_none()}>
                        {" in "}{tagged("seconds", fixed(run.seconds, 6), duration(run.seconds))}
                    </span>
                    if can_go_back { {". Drag to go back."} }
                </p>
                if run.sought.is_some() { {button("quiet", "Latest", session.on_command(Command::Seek(None)))} }
                <Menu label="Chart" class="upward small">
                    {checkbox("Log axis", *is_logarithmic, Callback::from(move |is_on| set_logarithmic.set(is_on)))}
                    {save_buttons(&plot, &holder)}
                </Menu>
            </div>
        </div>
    }
}

fn loss_plot(session: &Session, x_label: &'static str) -> Plot {
    Plot { floor: session.frame().floor(), is_from_floor: true, ..Plot::new("Loss curve", x_label, "loss") }
}

fn earlier_lines(session: &Session, unit: Unit) -> Vec<Line> {
    session.run.earlier_in(unit).map(|earlier| Line::of(&earlier.label, Style::Earlier, &earlier.curve)).collect()
}

fn resting_plot(session: &Session, own_losses: &[Rational]) -> Plot {
    let unit = Unit::of(session.document().method);
    let earlier = earlier_lines(session, unit);
    if own_losses.len() < 2 && !earlier.is_empty() {
        return Plot { lines: earlier, ..loss_plot(session, unit.noun()) };
    }
    let dots: Vec<Dot> = (0..).zip(own_losses).map(|(step, loss)| Dot::new(step, loss.clone())).collect();
    let is_untouched = dots.len() < 2;
    Plot {
        lines: vec![Line::of(if is_untouched { "" } else { "your own moves" }, Style::Main, &dots)],
        cursor: dots.last().cloned(),
        ..loss_plot(session, if is_untouched { unit.noun() } else { "move" })
    }
}

/// Returns a separate marker for a solution that a complete solver found, so that the local search is not credited with
/// it.
fn solvers_point(run: &Run) -> Option<Line> {
    let best = run.solvers_answer()?;
    Some(Line::of("found by an ordinary solver", Style::Dots(1), &[Dot::new(best.steps, best.loss.clone())]))
}

/// Returns the chart's lines for a local search. An ended run also shows its best point, which need not be its last.
fn walk_lines(run: &Run, snapshot: &Snapshot) -> Vec<Line> {
    if run.is_recalled && run.solvers_answer().is_some() {
        return Vec::new();
    }
    let mut dots = snapshot.curve.clone();
    if run.outcome().is_some() && run.solvers_answer().is_none() {
        dots.push(Dot::new(snapshot.best.steps, snapshot.best.loss.clone()));
    }
    let label = if run.solvers_answer().is_some() { "the walk" } else { &run.label };
    if snapshot.best.steps > MOST_STEPS_IN_A_LINE {
        return vec![Line::of(label, Style::Band, &snapshot.curve), Line::best_of(Style::Stairs, &dots)];
    }
    let mut lines = vec![Line::of(label, Style::Main, &snapshot.curve)];
    if dots.last() != snapshot.curve.last() {
        lines.push(Line::best_of(Style::Best, &dots));
    }
    lines
}

/// Returns the caption that explains why a Sudoku's curve starts so low. A search starts with every cell in a well, so
/// its first loss is far below that of the grid with empty cells.
fn drop_in(session: &Session, snapshot: &Snapshot) -> Option<String> {
    if session.page() != Page::Sudoku {
        return None;
    }
    let before = session.resting_loss.as_ref()?;
    let excess = before - &session.frame().floor()?;
    let height = format!("+{}", decimal(&excess)).replace("+≈", "≈ +");
    (*before > snapshot.curve.first()?.loss).then(|| format!("from {height}, as blanks drop into wells"))
}

/// Returns the run's plot. For a consensus fit it also returns a second plot, of the signed loss.
fn search_plots(session: &Session, snapshot: &Snapshot) -> (Plot, Option<Plot>) {
    let run = &session.run;
    let unit = Unit::of(run.method);
    let mut plot = Plot { lines: earlier_lines(session, unit), ..loss_plot(session, unit.noun()) };
    plot.sought = run.sought;
    plot.cursor = Some(Dot::new(run.shown().map_or(0, |shown| shown.best.steps), session.view.ledger.loss()));
    match &snapshot.detail {
        Detail::Walk { restarts, h_cb, .. } if !h_cb.is_empty() => {
            let lines = vec![Line::of(&run.label, Style::Main, h_cb)];
            plot =
                Plot { lines, marks: restarts.clone(), sought: run.sought, ..Plot::new("H_cb curve", "step", "H_cb") };
        }
        Detail::Walk { restarts, .. } => {
            plot.marks = restarts.clone();
            plot.lines.extend(walk_lines(run, snapshot));
            plot.lines.extend(solvers_point(run));
            plot.drop_in = drop_in(session, snapshot);
        }
        Detail::Scan { .. } => plot.lines.push(Line::of("best so far", Style::Stairs, &snapshot.curve)),
        Detail::Proof { lower_bounds } => plot.lines.extend([
            Line::of("best found by ordinary solvers", Style::Stairs, &snapshot.curve),
            Line::of("proved at least", Style::Best, lower_bounds),
        ]),
        Detail::Fit { consensus, floor, .. } => {
            plot.lines.push(Line::of("signed loss of the best fit", Style::Stairs, &snapshot.curve));
            let consensus = Plot {
                lines: vec![Line::of("weight of the rows missed", Style::Stairs, consensus)],
                floor: floor.clone(),
                floor_label: "consensus floor",
                sought: run.sought,
                ..Plot::new("Consensus loss", "trial", "consensus loss")
            };
            return (consensus, Some(plot));
        }
        _ => {}
    }
    (plot, None)
}

#[derive(PartialEq, Properties)]
struct ScrubbedProps {
    session: Shared<Session>,
    plot: Shared<Plot>,
    is_logarithmic: bool,
}

#[component]
fn Scrubbed(ScrubbedProps { session, plot, is_logarithmic }: &ScrubbedProps) -> Html {
    let holder = use_node_ref();
    let size = use_size(&holder).unwrap_or(Size { width: 400.0, height: 200.0, em: PLAIN_EM });
    let pointer = use_state_eq(|| None);
    let zoom = size.em / PLAIN_EM;
    let height = Height::Whole((size.height / zoom) as i32);
    let canvas = Canvas::new(plot, (size.width / zoom) as i32, height, *is_logarithmic);

    let last = session.run.steps();
    let shown = session.run.sought.unwrap_or(session.run.steps());
    let node = holder.clone();
    let scale = canvas.x.clone();
    let set_pointer = pointer.setter();
    let onpointermove = session.callback(move |session, event: PointerEvent| {
        let Some((x, y)) = pointer_in(&node, &event) else { return };
        let is_dragging = event.buttons() == 1 && last > 0;
        set_pointer.set((!is_dragging).then_some(((x / zoom) as i32, (y / zoom) as i32)));
        if is_dragging {
            // Capturing lets the drag go on past the edge of the curve.
            let _ = node.cast::<Element>().map(|holder| holder.set_pointer_capture(event.pointer_id()));
            session.controller.command(Command::Seek(Some(scale.offset_at(x / zoom).round() as u64)));
        }
    });
    let onkeydown = session.callback(move |session, event: KeyboardEvent| {
        let leap = (last / 20).max(1);
        let stride = if event.shift_key() { leap } else { 1 };
        let command = match event.key().as_str() {
            "ArrowLeft" | "ArrowDown" => Command::SeekBy(-(stride as i64)),
            "ArrowRight" | "ArrowUp" => Command::SeekBy(stride as i64),
            "PageDown" => Command::SeekBy(-(leap as i64)),
            "PageUp" => Command::SeekBy(leap as i64),
            "Home" => Command::Seek(Some(0)),
            "End" => Command::Seek(None),
            _ => return,
        };
        event.prevent_default();
        session.controller.command(command);
    });
    let clear_pointer = pointer.setter();
    let spoken = format!("{} {}, loss {}", plot.x_label, grouped(shown), number(&session.view.ledger.loss()));
    html! {
        <div class={classes!("scrubbed", (last > 0).then_some("live"))} ref={holder} role="slider" tabindex="0"
            aria-label={plot.title} aria-valuemin="0" aria-valuemax={last.to_string()} aria-valuenow={shown.to_string()}
            aria-valuetext={spoken} onpointerdown={onpointermove.clone()} {onpointermove} {onkeydown}
            onpointerleave={move |_| clear_pointer.set(None)}>
            {canvas.draw(if session.run.sought.is_none() { *pointer } else { None })}
        </div>
    }
}
