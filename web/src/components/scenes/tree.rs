//! The scene that introduces p-adic distance. It draws the numbers below 25 as a tree, with the 5-adic distance between
//! two of them.

use std::f64::consts::TAU;

use padic_core::{Prime, Rational};
use yew::prelude::*;

use super::drawing::{Panel, Place, Press, between, disc, stroke, text};
use super::{Words, arrow, scene};
use crate::browser::size::Size;
use crate::components::notation::number;

const PRIME: i64 = 5;
const LEAVES: i64 = PRIME * PRIME;
/// The number that the others are measured from.
const HOME: i64 = 3;

fn distance(picked: i64) -> Rational {
    Prime::try_from(PRIME as u32).map(|prime| prime.norm(&(picked - HOME).into())).unwrap_or_default()
}

/// Returns a number's position among the leaves, which are ordered by remainder modulo 5. The function is its own
/// inverse.
fn turn_of(value: i64) -> i64 {
    value % PRIME * PRIME + value / PRIME
}

#[component]
pub fn NumberTree() -> Html {
    let picked = use_state_eq(|| HOME + 1);
    let setter = picked.setter();
    let on_pick = Callback::from(move |value| setter.set(value));
    let on_press = on_pick.reform(|press: Press| {
        let gap = |value: &i64| {
            let (x, y) = View(press.size).leaf(*value);
            (x - press.place.0).hypot(y - press.place.1) as i64
        };
        (0..LEAVES).min_by_key(gap).unwrap_or(HOME)
    });
    let picked = *picked;
    let draw = Callback::from(move |size| View(size).draw(picked, &on_pick));

    let difference = (picked - HOME).abs();
    let subtraction = format!("{} − {} = {difference}", picked.max(HOME), picked.min(HOME));
    let words = match distance(picked) {
        apart if apart.is_zero() => {
            Words::Task(format!("{HOME} is 0 from itself. Pick another number that is close to it."))
        }
        apart if apart < Rational::ONE => Words::Success(format!(
            "{subtraction}, which {PRIME} divides. So {picked} is closer to {HOME} than {} is!",
            HOME + 1
        )),
        _ => Words::Task(format!("{subtraction}, which {PRIME} does not divide. Pick a number closer to {HOME}.")),
    };
    scene("number-tree", html! { <Panel label="The numbers 0 to 24, on five branches" {draw} {on_press} /> }, words)
}

struct View(Size);

impl View {
    /// A narrow window has no room for the leaves in a line, so there they stand in a ring.
    fn is_round(&self) -> bool {
        self.0.width < 42.0 * self.0.em
    }

    /// `along` runs from 0 to 1 past all the leaves, and `depth` from 0 at the root to 1 at a leaf.
    fn place(&self, along: f64, depth: f64) -> Place {
        let Size { width, height, em } = self.0;
        if self.is_round() {
            let radius = depth * (width.min(height) / 2.0 - 1.1 * em);
            return (width / 2.0 + radius * (TAU * along).sin(), height / 2.0 - radius * (TAU * along).cos());
        }
        (width * along, between(1.8 * em, height - 1.4 * em, depth))
    }

    fn root(&self) -> Place {
        self.place(0.5, 0.0)
    }

    /// Converts a leaf's position to a fraction of the tree's width, leaving a gap of half a leaf between branches.
    fn along(turn: f64, branch: i64) -> f64 {
        (turn + 0.75 + branch as f64 / 2.0) / (LEAVES as f64 + PRIME as f64 / 2.0)
    }

    fn fork(&self, value: i64) -> Place {
        let branch = value % PRIME;
        self.place(Self::along((branch * PRIME + PRIME / 2) as f64, branch), 0.55)
    }

    fn leaf(&self, value: i64) -> Place {
        self.place(Self::along(turn_of(value) as f64, value % PRIME), 1.0)
    }

    /// Returns the path through the tree from `HOME` to the picked leaf, and the node on it that is nearest the root.
    fn way(&self, picked: i64) -> (Vec<Place>, Place) {
        let apart = distance(picked);
        if apart.is_zero() {
            (Vec::new(), self.leaf(HOME))
        } else if apart < Rational::ONE {
            (vec![self.leaf(HOME), self.fork(HOME), self.leaf(picked)], self.fork(HOME))
        } else {
            (vec![self.leaf(HOME), self.fork(HOME), self.root(), self.fork(picked), self.leaf(picked)], self.root())
        }
    }

    fn draw(&self, picked: i64, on_pick: &Callback<i64>) -> Html {
        let em = self.0.em;
        let branch = |value: i64| stroke("branch", [self.root(), self.fork(value), self.leaf(value)]);
        let leaf = |value: i64| {
            let (class, text_class) = match value {
                _ if value == HOME => ("leaf home", "on-colour"),
                _ if value == picked => ("leaf picked", "on-colour"),
                _ => ("leaf", ""),
            };
            html! { <>{disc(class, self.leaf(value), 0.8 * em)}{text(text_class, self.leaf(value), value)}</> }
        };
        let (way, top) = self.way(picked);
        let apart = format!("{} apart", number(&distance(picked)));
        let on_pick = on_pick.clone();
        let onkeydown = move |event: KeyboardEvent| {
            if let Some((right, up)) = arrow(&event) {
                on_pick.emit(turn_of((turn_of(picked) + right + up).rem_euclid(LEAVES)));
            }
        };
        html! {
            <>
                {for (0..LEAVES).map(branch)}
                {stroke("way", way)}
                <g role="slider" tabindex="0" aria-label={format!("The number measured from {HOME}")} aria-valuemin="0"
                    aria-valuemax={(LEAVES - 1).to_string()} aria-valuenow={picked.to_string()} aria-valuetext={format!("{picked}: {apart}")} {onkeydown}>
                    {for (0..LEAVES).map(leaf)}
                </g>
                if picked != HOME { {disc("meeting", top, 0.3 * em)} }
                {text("large haloed accent", (top.0, top.1 - if picked == HOME { 1.7 * em } else { 1.05 * em }), apart)}
            </>
        }
    }
}
