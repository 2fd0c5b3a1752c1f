//! The ledger: the floor derived, the loss beside it, and what makes up the gap.

use itertools::Itertools;
use padic_core::Rational;
use padic_core::frame::{Derivation, Part, Product};
use padic_core::text::{counted, grouped};
use yew::prelude::*;

use super::words::{self, Noun};
use crate::components::controls::{sentence, tagged};
use crate::components::notation::{number, signed};
use crate::state::session::Session;

const MOST_PRODUCTS: usize = 2;

pub fn ledger(session: &Session) -> Html {
    let derivation = &session.compiled.derivation;
    let now = &session.view.ledger;
    let floor = session.frame().floor();
    let at_best = |amount: &Rational| if floor.is_some() { number(amount) } else { "–".to_owned() };
    let account = |class: &'static str, title: &'static str, working: Working, best: &Rational, now: Html| {
        // The working derives the floor, and without one it would stand beside a figure that it does not give.
        let working = if floor.is_some() { working } else { Working::default() };
        html! {
            <>
                <tr>
                    <th scope="row"><b {class}>{title}</b>{" "}<span class="product">{working.sum}</span></th>
                    <td>{at_best(best)}</td>
                    <td>{now}</td>
                </tr>
                <tr class="in-words"><td colspan="3">{working.words}</td></tr>
            </>
        }
    };
    let positive = tagged("positive", now.positive().to_string(), number(&now.positive()));
    let negative = tagged("negative", now.rewards.to_string(), number(&now.rewards));
    let loss = now.loss();
    let raw_floor = floor.as_ref().map(Rational::to_string).unwrap_or_default();
    let heading = match &session.run.replayed {
        Some(_) => "then",
        None => "now",
    };
    html! {
        <div class={classes!("ledger", (number(&loss).chars().count() > 7).then_some("long"))} data-testid="ledger">
            <table>
                <thead><tr><td></td><th scope="col">{"at best"}</th><th scope="col">{heading}</th></tr></thead>
                <tbody>
                    if derivation.equations == 0 {
                        {account("positive", "Wells", wells(session), &derivation.wells, positive)}
                    } else {
                        {account("positive", "Positive", wells_and_equations(session), &derivation.wells, positive)}
                    }
                    {account("negative", "Rewards", rewards(session), &derivation.rewards, negative)}
                </tbody>
                <tfoot><tr>
                    <th scope="row">{"Loss"}<a href="#paper?section=standard">{"Floor"}</a></th>
                    <td class="good">{tagged("floor", raw_floor, floor.as_ref().map_or("none".to_owned(), number))}</td>
                    <td class={(floor.as_ref() == Some(&loss)).then_some("good")}>
                        if session.is_phone { {number(&loss)} } else { {tagged("loss", loss.to_string(), number(&loss))} }
                    </td>
                </tr></tfoot>
            </table>
            <div class="gap" data-testid="gap">{gap(session, floor.as_ref())}</div>
        </div>
    }
}

/// How an account's best total comes about, as a sum and in words.
#[derive(Default)]
struct Working {
    sum: String,
    words: String,
}

fn wells(session: &Session) -> Working {
    let products = &session.compiled.derivation.products;
    let blanks = session.compiled.puzzle().map_or(0, |puzzle| puzzle.cells.len() - puzzle.clue_count());
    let words = match products.as_slice() {
        [] => "a lone well costs nothing when it is hit".to_owned(),
        [Product { coefficients, missed, weight, .. }] => {
            let noun =
                if *coefficients == blanks { Noun::new("blank", "blanks") } else { words::of(session.page()).variable };
            format!("{} each hit 1 well and miss {missed}, at {} a miss", noun.counted(*coefficients), number(weight))
        }
        _ => format!("each {} hits 1 well, and pays for those it misses", words::of(session.page()).variable.one),
    };
    Working { sum: sum_of(products), words }
}

fn sum_of(products: &[Product]) -> String {
    let written = |product: &Product| {
        format!("{} × {} × {}", grouped(product.coefficients), grouped(product.missed), number(&product.weight))
    };
    if products.len() <= MOST_PRODUCTS {
        return products.iter().map(written).join(" + ");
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

fn gap(session: &Session, floor: Option<&Rational>) -> Html {
    let Some(floor) = floor else {
        let doubt = session.frame().broken_hypotheses().into_iter().next().unwrap_or_default();
        return html! { <p class="doubt"><b>{"No floor is claimed: "}</b>{sentence(&doubt)}</p> };
    };
    let ledger = &session.view.ledger;
    let excess = &ledger.loss() - floor;
    if excess.is_zero() {
        return html! { <p><b class="good">{"On the floor."}</b>{" Every well and reward is at its best, so no point has less."}</p> };
    }
    let words = words::of_problem(&session.compiled, session.page());
    let blanks = (0..session.view.point.len()).filter(|&variable| session.is_blank(variable)).count();
    let are_blanks = blanks > 0 && blanks == ledger.gap.strays.count;
    let strays = if are_blanks { Noun::new("blank", "blanks") } else { words.variable };
    let beside = if are_blanks && !words::has_linear_rows(&session.compiled) {
        Noun::new("pair of blanks, equal as 0 and 0", "pairs of blanks, equal as 0 and 0")
    } else {
        Noun::new("other row on those", "other rows on those")
    };
    let gap = &ledger.gap;
    let parts: [(&Part, &str, String); 5] = [
        (&gap.strays, "positive", format!("{} in no well", strays.counted(gap.strays.count))),
        (&gap.beside_strays, "negative", beside.counted(gap.beside_strays.count)),
        (&gap.broken, "bad", words.broken.counted(gap.broken.count)),
        (
            &gap.lighter_wells,
            "positive",
            format!("{} in a lighter well", words.variable.counted(gap.lighter_wells.count)),
        ),
        (&gap.partial, "negative", format!("{} earned in part", counted(gap.partial.count, "reward"))),
    ];
    let item = |(part, class, words): (&Part, &'static str, String)| {
        html! { <li><b {class}>{signed(&part.cost)}</b>{" for "}{words}</li> }
    };
    html! {
        <>
            <p class="excess"><b>{number(&excess)}</b>{" above the floor"}</p>
            <ul>{for parts.into_iter().filter(|(part, ..)| part.count > 0).map(item)}</ul>
        </>
    }
}
