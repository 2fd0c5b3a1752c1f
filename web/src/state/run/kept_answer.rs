//! Keeps the result of each page's last finished run in session storage, so that a reload still shows it.
//!
//! The record is one line of words: the format's version, a fingerprint of the problem and the settings, the method
//! that was run, the method that found the point, the steps, the seconds, the lower bound, the kind of proof, whether
//! the floor is ruled out, the help that a solver gave the local search, and then the point. The loss and the status
//! are recomputed. Version 1 lacks the three words before the point.

use padic_core::Rational;
use padic_core::search::{Proof, Snapshot};

use super::plan::Plan;
use super::{Event, Run};
use crate::browser::storage::Store;
use crate::state::document::page::Page;

const VERSION: &str = "2";
const NONE: &str = "none";

fn key(page: Page) -> String {
    format!("padic-workbench.answer.{}", page.name())
}

/// Hashes the problem and the settings with FNV-1a, which gives the same value in every build.
fn fingerprint(plan: &Plan) -> String {
    let compiled = &plan.compiled;
    let frame = &plan.compiled.frame;
    let settings = format!("{} {} {} {}", plan.label(), frame.prime(), frame.row_count(), compiled.derivation.total());
    let bytes = compiled.source.text().bytes().chain(settings.bytes());
    bytes
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
        .to_string()
}

pub fn keep(page: Page, plan: &Plan, run: &Run) {
    let Some(best) = run.snapshot.as_ref().map(|snapshot| &snapshot.best) else { return };
    let bound = best.lower_bound.as_ref().map_or(NONE.to_owned(), Rational::to_string);
    let point: Vec<String> = best.x.iter().map(Rational::to_string).collect();
    let methods = format!("{} {}", run.method, best.method);
    let flags = format!("{} {}", best.is_floor_ruled_out, best.solver_help);
    let proof = format!("{bound} {} {flags}", best.proof.map_or(NONE, Proof::name));
    let text =
        format!("{VERSION} {} {methods} {} {} {proof} {}", fingerprint(plan), best.steps, run.seconds, point.join(" "));
    if !Store::Tab.set(&key(page), &text) {
        forget(page);
    }
}

pub fn forget(page: Page) {
    Store::Tab.remove(&key(page));
}

/// Returns the events that restore the stored run, if it was made with this plan.
pub fn recall(page: Page, plan: &Plan) -> Option<[Event; 2]> {
    let text = Store::Tab.get(&key(page))?;
    let words: Vec<&str> = text.split_whitespace().collect();
    let [version, own, method, finder, steps, seconds, bound, rest @ ..] = words.as_slice() else { return None };
    let ([proof, is_floor_ruled_out, solver_help], point) = match (*version, rest) {
        ("1", point) => ([NONE, "false", NONE], point),
        (VERSION, [proof, is_ruled_out, solver_help, point @ ..]) => ([*proof, *is_ruled_out, *solver_help], point),
        _ => return None,
    };
    let point: Vec<Rational> = point.iter().map(|value| value.parse().ok()).collect::<Option<_>>()?;
    if *own != fingerprint(plan) || point.len() != plan.compiled.frame.names().len() {
        return None;
    }
    let mut snapshot =
        Snapshot::of_result(&plan.compiled.frame, point, bound.parse().ok(), steps.parse().ok()?, finder.parse().ok()?);
    snapshot.best.proof = proof.parse().ok();
    snapshot.best.is_floor_ruled_out |= is_floor_ruled_out == "true";
    snapshot.best.solver_help = solver_help.parse().ok()?;
    Some([
        Event::Begin { method: method.parse().ok()?, label: plan.label() },
        Event::Recall { snapshot: Box::new(snapshot), seconds: seconds.parse::<Rational>().ok()?.to_f64() },
    ])
}
