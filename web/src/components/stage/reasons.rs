//! Explains why the floor cannot be reached. It names the clues, rules or lines of an unsatisfiable core, and those
//! whose removal alone would make the problem satisfiable.

use padic_core::search::Iteration;
use padic_core::text::{counted, grouped};
use padic_core::{Conclusion, Explanation, Item, Kind};
use yew::prelude::*;

use super::words::Noun;
use crate::components::controls::button;
use crate::components::editor::{CONFLICT_SIGN, REPAIR_SIGN, scroll_editor_to};
use crate::components::notation::name;

use crate::state::document::page::Page;
use crate::state::session::Session;

const MOST_NAMED: usize = 8;
const MOST_RULES_NAMED: usize = 3;

pub fn reasons(session: &Session) -> Html {
    let Some(explanation) = session.why_not() else { return Html::default() };
    // A conflict among soft constraints is expected, so it is not shown beside a cost that is being minimised, or for
    // the optimum of a dataframe that the user wrote.
    let is_noise = match session.verdict.conclusion {
        Conclusion::NotFinished => session.run.snapshot.is_some(),
        Conclusion::BestPossible => session.compiled.problem.kind() == Kind::Frame,
        Conclusion::Solved | Conclusion::NoSolution => false,
    };
    if is_noise {
        return Html::default();
    }
    let content = if session.page() == Page::Sudoku {
        clues(session, explanation)
    } else {
        html! { <>{lines(explanation)}{jump(session, explanation)}</> }
    };
    html! { <div class="reasons" data-testid="reasons">{content}</div> }
}

fn clues(session: &Session, explanation: &Explanation) -> Html {
    let remove = |item: &Item| match *item {
        Item::Cell(cell) => {
            button("quiet", &format!("Remove {}", name(session.frame(), cell)), session.on(session.removing_clue(cell)))
        }
        Item::Rule(place) => {
            button("quiet", &format!("Remove {}", rule_name(session, place)), session.on(session.removing_rule(place)))
        }
        _ => Html::default(),
    };
    let are_all = |items: &[Item], is_rule: bool| items.iter().all(|item| matches!(item, Item::Rule(_)) == is_rule);
    let noun = |items: &[Item]| match items {
        _ if are_all(items, false) => Noun::new("clue", "clues"),
        _ if are_all(items, true) => Noun::new("rule", "rules"),
        _ => Noun::new("clue or rule", "clues and rules"),
    };
    let Explanation { conflict, repairs, .. } = explanation;
    let suspects = noun(conflict).counted(conflict.len());
    let words = match (repairs.len(), explanation.has_every_repair) {
        _ if conflict.is_empty() => "The rules cannot hold, even with no clues.".to_owned(),
        _ if are_all(conflict, true) && conflict.len() <= MOST_RULES_NAMED => {
            format!("No digits can meet {}.", rule_names(session, conflict))
        }
        (0, true) => format!("More than one thing is wrong. To begin with, one of the {suspects} marked × must go."),
        (0, false) => format!("One of the {suspects} marked × must go."),
        (1, _) => format!("Removing the marked {} would mend it.", noun(repairs).one),
        (count, _) => format!("Removing any one of the {count} marked {} would mend it.", noun(repairs).many),
    };
    // Of the rules, only the one drawn last is offered for removal, as it is the likeliest mistake.
    let is_rule = |item: &&Item| matches!(item, Item::Rule(_));
    let offered = repairs.iter().rev().filter(is_rule).take(1).chain(repairs.iter().filter(|item| !is_rule(item)));
    html! { <><p>{words}</p>{for offered.take(3).map(remove)}</> }
}

fn rule_name(session: &Session, place: usize) -> String {
    let geometry = &session.puzzle().geometry;
    geometry.placed[place].describe(geometry)
}

fn rule_names(session: &Session, items: &[Item]) -> String {
    let named = |item: &Item| if let Item::Rule(place) = *item { Some(rule_name(session, place)) } else { None };
    items.iter().filter_map(named).collect::<Vec<String>>().join(" and ")
}

/// Renders a button that scrolls the editor to the first marked line, if that line may be out of sight.
fn jump(session: &Session, explanation: &Explanation) -> Html {
    const LINES_IN_SIGHT: usize = 8;
    let first = explanation.repairs.first().or(explanation.conflict.first());
    let Some(&Item::Line(line)) = first.filter(|&&item| item > Item::Line(LINES_IN_SIGHT)) else {
        return Html::default();
    };
    let row = session.frame().rows().find(|row| row.lines().any(|own| own == line));
    let Some(select) = row.map(|row| session.on(session.selecting_row(row.index))) else { return Html::default() };
    button(
        "quiet",
        &format!("Go to line {}", grouped(line)),
        select.reform(move |_: MouseEvent| scroll_editor_to(line)),
    )
}

fn lines(explanation: &Explanation) -> Html {
    let Explanation { conflict, repairs, .. } = explanation;
    if conflict.is_empty() {
        return Html::default();
    }
    let verb = if conflict.len() == 1 { "cannot hold" } else { "cannot hold together" };
    let spare = if explanation.is_conflict_minimal { "" } else { ", though fewer may do" };
    let mend = if explanation.is_among_required { "let the required lines hold" } else { "mend it" };
    let mending = match (repairs.len(), explanation.has_every_repair) {
        (0, true) => format!("No one line can be removed to {mend}."),
        (0, false) => String::new(),
        (1, _) if conflict.len() == 1 => format!("Removing it ({REPAIR_SIGN}) would {mend}."),
        _ if repairs == conflict => format!("Removing any one of them ({REPAIR_SIGN}) would {mend}."),
        (1, _) => format!("Removing {} ({REPAIR_SIGN}) would {mend}.", listed(repairs, "line")),
        _ => format!("Removing any one of {} ({REPAIR_SIGN}) would {mend}.", listed(repairs, "line")),
    };
    let sign = if repairs == conflict { String::new() } else { format!(" ({CONFLICT_SIGN})") };
    html! { <p>{format!("{}{sign} {verb}{spare}{}. {mending}", listed(conflict, "Line"), turns(&explanation.turns))}</p> }
}

fn turns(turns: &[Iteration]) -> String {
    const MOST_TURNS_NAMED: usize = 3;
    let named: Vec<String> = turns.iter().take(MOST_TURNS_NAMED).map(ToString::to_string).collect();
    match turns.len() {
        0 => String::new(),
        1..=MOST_TURNS_NAMED => format!(" ({})", named.join("; ")),
        count => format!(" ({}; and {} more turns)", named.join("; "), count - MOST_TURNS_NAMED),
    }
}

/// Lists line numbers as in `lines 1, 2 and 4`, or gives their count if there are many.
fn listed(items: &[Item], noun: &str) -> String {
    let number = |item: &Item| if let Item::Line(line) = item { Some(grouped(line)) } else { None };
    let numbers: Vec<String> = items.iter().take(MOST_NAMED).filter_map(number).collect();
    match numbers.as_slice() {
        [first, ..] if items.len() > MOST_NAMED => format!("{} from line {first} on", counted(items.len(), "line")),
        [only] => format!("{noun} {only}"),
        [first @ .., last] => format!("{noun}s {} and {last}", first.join(", ")),
        [] => String::new(),
    }
}
