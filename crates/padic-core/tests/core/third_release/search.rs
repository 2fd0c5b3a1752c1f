//! The items of `padic_core::search`.

use std::fmt::{Debug, Display};
use std::str::FromStr;
use std::sync::Arc;

use padic_core::frame::Ledger;
use padic_core::search::{
    Another, Brief, Choice, Curve, Detail, Difficulty, Dot, Escape, Execution, LoggedMove, Move, Other, Replay, Share,
    Snapshot, State, Turn,
};
use padic_core::sudoku::{Geometry, Puzzle, Rule};
use padic_core::{
    Count, Counter, Dataframe, Error, Explainer, Explanation, Fewest, Item, Method, Options, Outcome, Problem,
    Rational, Search, Settings, Status,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

implements!(Another: Send);
const _: fn(Arc<Dataframe>, &[Vec<Rational>], u64) -> Result<Another, Error> = Another::new;
const _: fn(&mut Another) -> Option<Other> = Another::advance;

implements!(Brief: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Brief) = |own| {
    let _: Geometry = own.geometry;
    let _: bool = own.draws_regions;
    let _: Vec<Rule> = own.places;
    let _: Difficulty = own.difficulty;
    let _: u64 = own.seed;
};
const _: fn(Geometry, Difficulty, u64) -> Brief = Brief::new;
fn brief_set(own: &Brief, has_time: impl FnMut() -> bool) -> Result<Puzzle, Error> {
    Brief::set(own, has_time)
}

implements!(Choice: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: &[Choice] = &[Choice::Best, Choice::Neutral, Choice::Random, Choice::Sampled];
const _: fn(Choice) -> &'static str = Choice::name;

implements!(Count: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(padic_core::search::Count) -> Count = |same| same;
const _: fn(Count) = |own| {
    let _: Rational = own.solutions;
    let _: bool = own.is_complete;
};

implements!(Counter: Send);
const _: fn(padic_core::search::Counter) -> Counter = |same| same;
fn counter_new(frame: impl Into<Arc<Dataframe>>) -> Result<Counter, Error> {
    Counter::new(frame)
}
const _: fn(&Problem, &Options) -> Result<Counter, Error> = Counter::of_problem;
const _: fn(&Counter) -> bool = Counter::is_finished;
const _: fn(&mut Counter) = Counter::advance;
const _: fn(&Counter) -> Count = Counter::count;

implements!(Curve<u8>: Clone + Debug + Default + Send + Sync);
fn curve_push<T: Ord + Clone>(own: &mut Curve<T>, step: u64, value: T) {
    Curve::push(own, step, value)
}
fn curve_dots<T: Ord + Clone>(own: &Curve<T>, loss: impl Fn(&T) -> Rational) -> Vec<Dot> {
    Curve::dots(own, loss)
}

implements!(Detail: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(Vec<LoggedMove>, Vec<u64>, Vec<Dot>) -> Detail =
    |moves, restarts, h_cb| Detail::Walk { moves, restarts, h_cb };
const _: fn(Vec<Share>, Vec<Dot>) -> Detail = |shares, records| Detail::Scan { shares, records };
const _: fn(Vec<Dot>, Option<Rational>, u32) -> Detail =
    |consensus, floor, prime| Detail::Fit { consensus, floor, prime };
const _: fn(Vec<Dot>) -> Detail = |lower_bounds| Detail::Proof { lower_bounds };

implements!(Difficulty: Clone + Copy + Debug + DeserializeOwned + Display + Eq + FromStr + PartialEq + Send + Serialize + Sync);
const _: &[Difficulty] = &[Difficulty::Easy, Difficulty::Medium, Difficulty::Minimal, Difficulty::Hard];
const _: &[Difficulty] = Difficulty::ALL;
const _: fn(Difficulty) -> &'static str = Difficulty::name;

implements!(Dot: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Dot) = |own| {
    let _: u64 = own.step;
    let _: Rational = own.loss;
};
const _: fn(u64, Rational) -> Dot = Dot::new;

implements!(Escape: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Escape) = |own| {
    let _: Rational = own.domain_loss;
    let _: bool = own.is_domain_settled;
    let _: Option<(Vec<Rational>, Rational)> = own.winner;
};
const _: fn(&Arc<Dataframe>, &mut dyn FnMut() -> f64) -> Result<Escape, Error> = Escape::seek;

implements!(Execution: Clone + Copy + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Execution) = |own| {
    let _: u32 = own.part;
    let _: u32 = own.parts;
    let _: bool = own.is_plain;
    let _: bool = own.records_h_cb;
};
const _: fn(u32, u32) -> Execution = Execution::of_part;

implements!(Explainer: Send);
const _: fn(padic_core::search::Explainer) -> Explainer = |same| same;
const _: fn(&Problem, &Options) -> Result<Explainer, Error> = Explainer::new;
const _: fn(&Problem, &Options) -> Result<Explainer, Error> = Explainer::blaming_cages;
const _: fn(&Explainer) -> bool = Explainer::is_finished;
const _: fn(&mut Explainer) = Explainer::advance;
const _: fn(&Explainer) -> Explanation = Explainer::explanation;

implements!(Explanation: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::search::Explanation) -> Explanation = |same| same;
const _: fn(Explanation) = |own| {
    let _: Option<bool> = own.is_reachable;
    let _: Vec<Item> = own.conflict;
    let _: bool = own.is_conflict_minimal;
    let _: Vec<Item> = own.repairs;
    let _: bool = own.has_every_repair;
    let _: Vec<Turn> = own.turns;
    let _: bool = own.is_among_required;
};

implements!(Fewest: Send);
const _: fn(padic_core::search::Fewest) -> Fewest = |same| same;
const _: fn(&Problem, u64) -> Option<Fewest> = Fewest::new;
const _: fn(&Fewest) -> usize = Fewest::colours;
const _: fn(&Fewest) -> usize = Fewest::colours_at_least;
const _: fn(&Fewest) -> Vec<Rational> = Fewest::point;
fn fewest_outcome(own: &Fewest, frame: impl Into<Arc<Dataframe>>) -> Result<Outcome, Error> {
    Fewest::outcome(own, frame)
}
const _: fn(&Fewest) -> bool = Fewest::is_finished;
const _: fn(&mut Fewest) -> Result<(), Error> = Fewest::advance;

implements!(Item: Clone + Copy + Debug + DeserializeOwned + Eq + Ord + PartialEq + PartialOrd + Send + Serialize + Sync);
const _: fn(padic_core::search::Item) -> Item = |same| same;
const _: fn(usize) -> Item = Item::Cell;
const _: fn(usize) -> Item = Item::Line;
const _: fn(usize) -> Item = Item::Rule;
const _: fn(Item, &Problem) -> Option<usize> = Item::line_in;

implements!(LoggedMove: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(LoggedMove) = |own| {
    let _: u64 = own.step;
    let _: Move<Rational> = own.action;
    let _: Option<Rational> = own.loss;
};

implements!(Method: Clone + Copy + Debug + Default + DeserializeOwned + Display + Eq + FromStr + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::search::Method) -> Method = |same| same;
const _: &[Method] = &[
    Method::Reweight,
    Method::RowSwap,
    Method::Zubarev,
    Method::Mihara,
    Method::Exhaustive,
    Method::Exact,
    Method::Auto,
    Method::Descend,
];
const _: &[Method] = Method::ALL;
const _: fn(Method) -> &'static str = Method::name;

implements!(Move<u8>: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Option<u16>) -> Move<u8> = |h_cb| Move::Start { h_cb };
const _: fn([u8; 2], [u8; 2], Choice, [u16; 2]) -> Move<u8> =
    |cells, digits, choice, h_cb| Move::Swap { cells, digits, choice, h_cb };
const _: fn(u32, u8, u8, Choice) -> Move<u8> = |variable, from, to, choice| Move::Set { variable, from, to, choice };
const _: fn(u32) -> Move<u8> = |rows| Move::Bump { rows };
const _: fn(u32) -> Move<u8> = |values| Move::Narrow { values };
const _: &[Move<u8>] = &[Move::Idle];
fn move_changed<Value>(own: &Move<Value>) -> impl Iterator<Item = usize> + use<Value> {
    Move::changed(own)
}

implements!(Other: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Vec<Rational>) -> Other = Other::Found;
const _: fn(Other) = |(Other::Found { .. } | Other::NoneLeft)| {};

implements!(Outcome: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::search::Outcome) -> Outcome = |same| same;
const _: fn(Outcome) = |own| {
    let _: Status = own.status;
    let _: Vec<Rational> = own.x;
    let _: Rational = own.loss;
    let _: Option<Rational> = own.lower_bound;
    let _: u64 = own.steps;
    let _: u64 = own.restart;
    let _: u64 = own.steps_in_restart;
    let _: Option<u64> = own.solutions;
    let _: Method = own.method;
};
const _: fn(&Dataframe, &[&Outcome]) -> Option<Outcome> = Outcome::of_scan;

implements!(Replay: Send);
const _: fn(Arc<Dataframe>, &Settings, Execution) -> Replay = Replay::new;
const _: fn(&mut Replay, &Search) = Replay::offer;
const _: fn(&Replay) -> usize = Replay::checkpoint_count;
fn replay_seek(
    own: &mut Replay,
    step: u64,
    deadline: f64,
    clock: impl FnMut() -> f64,
) -> Result<Option<Snapshot>, Error> {
    Replay::seek(own, step, deadline, clock)
}

implements!(Search: Send);
const _: fn(padic_core::search::Search) -> Search = |same| same;
fn search_new(frame: impl Into<Arc<Dataframe>>, settings: &Settings) -> Result<Search, Error> {
    Search::new(frame, settings)
}
fn search_with_execution(
    frame: impl Into<Arc<Dataframe>>,
    settings: &Settings,
    execution: Execution,
) -> Result<Search, Error> {
    Search::with_execution(frame, settings, execution)
}
const _: fn(&mut Search, u64) = Search::advance;
const _: fn(&Search) -> bool = Search::is_finished;
fn search_run(own: &mut Search, go_on: impl FnMut(&Outcome) -> bool) -> Outcome {
    Search::run(own, go_on)
}
const _: fn(&Search) -> Outcome = Search::outcome;
fn search_advance_until(own: &mut Search, steps: u64, deadline: f64, clock: impl FnMut() -> f64) {
    Search::advance_until(own, steps, deadline, clock)
}
const _: fn(&Search) -> u64 = Search::steps;
const _: fn(&Search) -> Option<u64> = Search::evaluated_moves;
const _: fn(&Search) -> bool = Search::is_floor_ruled_out;
const _: fn(&mut Search) = Search::end_once_floor_is_ruled_out;
const _: fn(&mut Search, bool) = Search::set_patient;
fn search_prove_until(own: &mut Search, deadline: f64, clock: impl FnMut() -> f64) {
    Search::prove_until(own, deadline, clock)
}
const _: fn(&mut Search) -> Snapshot = Search::snapshot;

implements!(Settings: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::search::Settings) -> Settings = |same| same;
const _: fn(Settings) = |own| {
    let _: Method = own.method;
    let _: u64 = own.seed;
    let _: Option<u64> = own.max_steps;
    let _: Option<u64> = own.restarts;
    let _: (f64, f64) = own.beta;
    let _: bool = own.shuffled;
    let _: Vec<Option<Rational>> = own.start;
};
const _: fn(Method, u64) -> Settings = Settings::new;

implements!(Share: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Share) = |own| {
    let _: u64 = own.start;
    let _: u64 = own.end;
    let _: u64 = own.tested;
};

implements!(Snapshot: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync);
const _: fn(Snapshot) = |own| {
    let _: Outcome = own.best;
    let _: bool = own.is_finished;
    let _: Vec<Rational> = own.x;
    let _: Ledger = own.ledger;
    let _: Vec<Dot> = own.curve;
    let _: Detail = own.detail;
};
const _: fn(&Dataframe, &[Snapshot]) -> Option<Snapshot> = Snapshot::of_scan;
const _: fn(&Dataframe, Vec<Rational>, Option<Rational>, u64, Method) -> Snapshot = Snapshot::of_result;

implements!(State: Send + Sync);
fn state_new(frame: impl Into<Arc<Dataframe>>, point: &[Rational]) -> Result<State, Error> {
    State::new(frame, point)
}
const _: fn(&State) -> &[Rational] = State::x;
const _: fn(&State) -> &Rational = State::loss;
const _: fn(&State) -> Option<Rational> = State::excess;
const _: fn(&State) -> u64 = State::steps;
const _: fn(&State) -> u64 = State::evaluated_moves;
const _: fn(&mut State, usize, &Rational) -> Result<Rational, Error> = State::delta;
const _: fn(&mut State, usize) -> Result<Vec<(Rational, Rational)>, Error> = State::deltas;
const _: fn(&mut State, usize, &Rational) -> Result<(), Error> = State::set;
const _: fn(&State) -> Vec<usize> = State::conflicts;

implements!(Status: Clone + Copy + Debug + DeserializeOwned + Display + Eq + FromStr + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::search::Status) -> Status = |same| same;
const _: fn(Status) = |(Status::Floor | Status::Minimum | Status::Stopped)| {};
const _: &[Status] = Status::ALL;
const _: fn(Status) -> &'static str = Status::name;

implements!(Turn: Clone + Debug + DeserializeOwned + Display + Eq + Ord + PartialEq + PartialOrd + Send + Serialize + Sync);
const _: fn(Turn) = |own| {
    let _: usize = own.line;
    let _: String = own.indices;
};
