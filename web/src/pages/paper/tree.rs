//! Draws the p-adic integers as a tree of their digits, with the cost of a well plotted under each leaf.

use padic_core::{Dataframe, Rational};
use yew::prelude::*;

use crate::browser::size::use_size;
use crate::components::notation::number;
use crate::shared::Shared;

/// At most this many leaves are drawn, so a larger prime gets fewer levels of digits.
const MOST_LEAVES: i64 = 125;
const LEVEL_HEIGHT: f64 = 34.0;
const WELL_DEPTH: f64 = 90.0;
const LEFT: f64 = 34.0;

#[derive(PartialEq, Properties)]
pub struct TreeProps {
    /// The rows of one well.
    pub well: Shared<Dataframe>,
}

/// The integer at a leaf. Leaves are ordered by the last digit first, and below the first fork the digit 0 takes
/// the middle branch, so that the well of a small integer has two even sides.
fn integer_at(leaf: i64, prime: i64, digits: u32) -> i64 {
    let term = |place: u32| {
        let branch = leaf / prime.pow(digits - 1 - place) % prime;
        let digit = if place == 0 { branch } else { (branch - prime / 2).rem_euclid(prime) };
        digit * prime.pow(place)
    };
    (0..digits).map(term).sum()
}

#[component]
pub fn Tree(TreeProps { well }: &TreeProps) -> Html {
    let holder = use_node_ref();
    let width = use_size(&holder).map_or(700.0, |size| size.width.max(280.0));
    let prime = i64::from(well.prime().get());
    if prime > MOST_LEAVES {
        return html! { <div ref={holder}><p class="note">{format!("A tree with {prime} branches at each fork is too wide to draw.")}</p></div> };
    }
    let digits = MOST_LEAVES.ilog(prime).min(5);
    let leaves = prime.pow(digits);
    let x_of = |node: i64, nodes: i64| LEFT + (width - LEFT - 4.0) * (node as f64 + 0.5) / nodes as f64;
    let y_of = |level: u32| 10.0 + LEVEL_HEIGHT * f64::from(level);
    let allowed = &well.coordinates()[0].domain;

    let mut branches = String::new();
    let mut paths = String::new();
    let mut labels = Vec::new();
    for level in 1..=digits {
        let nodes = prime.pow(level);
        for node in 0..nodes {
            let x = x_of(node, nodes);
            let residue = integer_at(node, prime, level);
            let branch =
                format!("M{:.1} {}L{x:.1} {}", x_of(node / prime, nodes / prime), y_of(level - 1), y_of(level));
            let is_on_a_path =
                allowed.iter().any(|value| value.to_i64().is_some_and(|value| value.rem_euclid(nodes) == residue));
            *(if is_on_a_path { &mut paths } else { &mut branches }) += &branch;
            if level < digits.max(2) && (width - LEFT) / nodes as f64 >= 22.0 {
                labels.push(html! { <text class="node" x={format!("{x:.1}")} y={(y_of(level) + 4.0).to_string()}>{residue}</text> });
            }
        }
    }

    // A leaf that holds an allowed value is drawn at that value, and any other at its least integer.
    let value_at = |leaf: i64| {
        let residue = integer_at(leaf, prime, digits);
        let own = allowed.iter().find(|value| value.to_i64().is_some_and(|value| value.rem_euclid(leaves) == residue));
        own.cloned().unwrap_or(residue.into())
    };
    let costs: Vec<Rational> = (0..leaves).map(|leaf| well.loss(&[value_at(leaf)]).unwrap_or_default()).collect();
    let least = costs.iter().min().cloned().unwrap_or_default();
    let most = costs.iter().max().cloned().unwrap_or_default();
    let rim = y_of(digits) + 14.0;
    let depth_of = |cost: &Rational| rim + WELL_DEPTH * (&most - cost).to_f64() / (&most - &least).to_f64().max(1e-9);
    let bottom = rim + WELL_DEPTH + 26.0;
    let mut ground = format!("M{LEFT} {bottom}");
    for (leaf, cost) in (0..).zip(&costs) {
        ground += &format!("V{:.1}H{:.1}", depth_of(cost), (x_of(leaf, leaves) + x_of(leaf + 1, leaves)) / 2.0);
        if allowed.contains(&value_at(leaf)) {
            let x = format!("{:.1}", x_of(leaf, leaves));
            let y = depth_of(cost);
            labels.push(html! {
                <><circle cx={x.clone()} cy={(y - 3.0).to_string()} r="4" /><text class="allowed" {x} y={(y + 16.0).to_string()}>{number(&value_at(leaf))}</text></>
            });
        }
    }
    let scale = |cost: &Rational| html! { <text class="scale" x={(LEFT - 6.0).to_string()} y={(depth_of(cost) + 4.0).to_string()}>{number(cost)}</text> };
    let summary = format!(
        "The {prime}-adic integers as a tree, and under it the well, which is {} at its rim and {} at its deepest.",
        number(&most),
        number(&least)
    );
    html! {
        <div ref={holder}>
            <svg class="tree" role="img" aria-label={summary} viewBox={format!("0 0 {width} {bottom}")}>
                <path class="branches" d={branches} />
                <path class="paths" d={paths} />
                <path class="ground" d={format!("{ground}V{bottom}z")} />
                {scale(&most)}{scale(&least)}{for labels}
            </svg>
        </div>
    }
}
