//! The table that breaks the loss down into wells and rewards. It shows how the floor (the lower bound on the loss) is
//! derived, the current loss beside it, and what makes up the gap between them.

use itertools::Itertools;
use padic_core::Rational;
use padic_core::frame::{Derivation, Part, Product};
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use super::words::{self, Noun};
use crate::components::controls::{element, sentence, tagged};
use crate::components::glossary::Term;
use crate::components::notation::{self, amount, decimal, number};
use crate::components::tips::explained;
use crate::state::session::Session;

const MOST_PRODUCTS: usize = 2;

pub fn ledger(session: &Session) -> Html {
    let derivation = &session.compiled.derivation;
    let now = &session.view.ledger;
    let floor = session.frame().floor();
    let account = |title: Html, working: Working, best: &Rational, now: Html| {
        // The calculation derives the floor, so it is hidden when there is no floor.
        let has_working = floor.is_some() && !working.sum.is_empty();
        html! {
            <tr>
                <th scope="row">{title}{" "}<span class="product">if has_working { {explained(working.sum, sentence(&working.words))} }</span></th>
                <td>if floor.is_some() { {amount(best)} } else { {"–"} }</td>
                <td>{now}</td>
            </tr>
        }
    };
    let (positive, working) = if derivation.equations == 0 {
        (Term::Well.on("Wells"), wells(session))
    } else {
        (Term::Positive.on("Positive"), wells_and_equations(session))
    };
    let loss = now.loss();
    let is_long = decimal(&loss).chars().count() > 7;
    html! {
        <div class={classes!("ledger", is_long.then_some("long"))} data-testid="ledger">
            <table>
                <thead><tr>
                    <td></td>
                    <th scope="col" class="good">{Term::Floor.on("floor")}</th>
                    <th scope="col">{if session.run.replayed.is_some() { "then" } else { "now" }}</th>
                </tr></thead>
                <tbody>
                    {account(element("b", "positive", positive), working, &derivation.wells, figure("positive", &now.positive()))}
                    {account(element("b", "negative", Term::Reward.on("Rewards")), rewards(session), &derivation.rewards, figure("negative", &now.rewards))}
                </tbody>
                <tfoot><tr>
                    <th scope="row">{"Loss"}</th>
                    <td class="good">
                        if let Some(floor) = &floor { {figure("floor", floor)} } else { {tagged("floor", String::new(), "none".to_owned())} }
                    </td>
                    <td class={(floor.as_ref() == Some(&loss)).then_some("good")}>
                        if session.is_phone { {amount(&loss)} } else { {figure("loss", &loss)} }
                    </td>
                </tr></tfoot>
            </table>
            <div class="gap" data-testid="gap">{gap(session, floor.as_ref())}</div>
        </div>
    }
}

fn figure(id: &'static str, value: &Rational) -> Html {
    html! { <span data-testid={id} data-value={value.to_string()}>{amount(value)}</span> }
}

/// The calculation of one line's share of the floor, as arithmetic and in words.
struct Working {
    sum: String,
    words: String,
}

fn wells(session: &Session) -> Working {
    let products = &session.compiled.derivation.products;
    let blanks = session.compiled.puzzle().map_or(0, |puzzle| puzzle.cells.len() - puzzle.clue_count());
    let has_helpers =
        session.compiled.puzzle().is_some_and(|puzzle| puzzle.cells.len() < session.frame().names().len());
    let variable = if has_helpers { Noun::new("unknown", "unknowns") } else { words::of(session.page()).variable };
    let words = match products.as_slice() {
        [] => "a lone well costs nothing when it is hit".to_owned(),
        [Product { coefficients, missed, weight, .. }] => {
            let noun = if *coefficients == blanks { Noun::new("blank", "blanks") } else { variable };
            format!("{} each hit 1 well and miss {missed}, at {} a miss", noun.counted(*coefficients), number(weight))
        }
        _ => format!("each {} hits 1 well, and pays for those it misses", variable.one),
    };
    Working { sum: sum_of(products), words }
}

fn sum_of(products: &[Product]) -> String {
    if products.len() <= MOST_PRODUCTS {
        return products.iter().map(notation::product).join(" + ");
    }
    let missed: usize = products.iter().map(|product| product.coefficients * product.missed).sum();
    if products.iter().all(|product| product.weight == products[0].weight) {
        format!("{} missed × {}", grouped(missed), number(&products[0].weight))
    } else {
        format!("the weights of {} missed", grouped(missed))
    }
}

fn wells_and_equations(session: &Session) -> Working {
    let wells = wells(session);
    let equations = counted(session.compiled.derivation.equations, "sum");
    Working { words: format!("{}; {equations} must add up", wells.words), ..wells }
}

fn rewards(session: &Session) -> Working {
    let Derivation { reward_rows, reward_weight, .. } = &session.compiled.derivation;
    let words = words::of_problem(&session.compiled, session.page());
    let rows = words.reward.counted(*reward_rows);
    let earn = if *reward_rows == 1 { "earns" } else { "each earn" };
    match reward_weight {
        _ if *reward_rows == 0 => Working { sum: String::new(), words: "there are no negative rows".to_owned() },
        Some(weight) => Working {
            sum: format!("{} × {}", grouped(reward_rows), number(weight)),
            words: format!("{rows} {earn} {} {}", number(&weight.abs()), words.earns_by),
        },
        None => Working {
            sum: counted(reward_rows, "weight"),
            words: format!("{rows} each earn their weight {}", words.earns_by),
        },
    }
}

/// Splits the violated rows on the domain into broken constraints and rows of an objective. The latter measure a
/// shortfall, and do not count as broken.
fn broken_and_shortfall(session: &Session) -> (Part, Part) {
    let ledger = &session.view.ledger;
    let mut broken = ledger.gap.broken.clone();
    let mut shortfall = Part::default();
    for row in ledger.violated.iter().map(|&row| session.frame().row(row as usize)).filter(|row| row.is_objective()) {
        shortfall.count += 1;
        shortfall.cost += &row.weight().abs();
    }
    broken.count -= shortfall.count;
    broken.cost = &broken.cost - &shortfall.cost;
    (broken, shortfall)
}

fn gap(session: &Session, floor: Option<&Rational>) -> Html {
    let Some(floor) = floor else {
        let failure = session.frame().broken_hypotheses().into_iter().next().unwrap_or_default();
        return html! { <p class="doubt"><b>{"No floor is claimed: "}</b>{sentence(&failure)}</p> };
    };
    let ledger = &session.view.ledger;
    let excess = &ledger.loss() - floor;
    if excess.is_zero() {
        return html! { <p><b class="good">{"On the floor."}</b></p> };
    }
    if session.frame().has_objective() && session.view.is_solved {
        let meaning = "Each value of an unknown is a row, which weighs what that value gives up of the objective.";
        return html! { <p><b>{amount(&excess)}{" above the floor: "}</b>{explained("the objective's shortfall", meaning.to_owned())}</p> };
    }
    let words = words::of_problem(&session.compiled, session.page());
    let blanks = (0..session.view.point.len()).filter(|&variable| session.is_blank(variable)).count();
    let are_blanks = blanks > 0 && blanks == ledger.gap.strays.count;
    let strays = if are_blanks { Noun::new("blank", "blanks") } else { words.variable };
    let beside = if are_blanks && !words::has_linear_rows(&session.compiled) {
        Noun::new("pair of blanks, which count as equal", "pairs of blanks, which count as equal")
    } else {
        Noun::new("other row on those", "other rows on those")
    };
    let gap = &ledger.gap;
    let (broken, shortfall) = broken_and_shortfall(session);
    let parts: [(&Part, String); 6] = [
        (&gap.strays, format!("{} in no well", strays.counted(gap.strays.count))),
        (&gap.beside_strays, beside.counted(gap.beside_strays.count)),
        (&broken, words.broken.counted(broken.count)),
        (&shortfall, "the objective's shortfall".to_owned()),
        (&gap.lighter_wells, format!("{} in a lighter well", words.variable.counted(gap.lighter_wells.count))),
        (&gap.partial, format!("{} earned in part", counted(gap.partial.count, "reward"))),
    ];
    let causes = parts.iter().filter(|(part, _)| part.count > 0);
    let in_full = causes.clone().map(|(part, words)| format!("{} for {words}", decimal(&part.cost))).join(", and ");
    let has_other_causes = causes.clone().count() > 1;
    let Some((_, chief)) = causes.max_by_key(|(part, _)| &part.cost) else { return Html::default() };
    let mut shown = chief.clone();
    // Conflicts are always mentioned, because a wrong digit costs less than an empty cell and must not look like
    // progress.
    let conflicts = words.broken.counted(broken.count);
    if broken.count > 0 && shown != conflicts {
        shown += &format!(", and {conflicts}");
    }
    if has_other_causes {
        shown = format!("mostly {shown}");
    }
    html! { <p><b class="bad">{amount(&excess)}{" above the floor: "}</b>{explained(shown, sentence(&in_full))}</p> }
}
