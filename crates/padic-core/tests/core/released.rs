//! Every item of the library's first two releases, at the type that it had. If this stops compiling, a promise is
//! broken. `third_release/` does the same for the third.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::iter::Sum;
use std::str::FromStr;
use std::sync::Arc;

use padic_core::compare::{Estimate, Summary, Trial};
use padic_core::frame::{Check, Evaluation, Hypotheses, Role, Row};
use padic_core::{
    Dataframe, Error, Explainer, Explanation, Fewest, Item, Kind, Labels, Method, Objective, Options, Outcome, Prime,
    Problem, Rational, Search, Settings, Status,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

type Fallible<T> = Result<T, Error>;
type TimedRun = fn(&Arc<Dataframe>, &Settings, f64, fn() -> f64) -> Fallible<Trial>;
type WatchedRun = fn(&mut Search, fn(&Outcome) -> bool) -> Outcome;
type Reader = fn(Vec<u8>, Option<Kind>) -> Fallible<Vec<Problem>>;

fn is_plain<T: Clone + Debug + Send + Sync + Unpin>() {}
fn is_data<T: Clone + Debug + PartialEq + Serialize + DeserializeOwned + Send + Sync>() {}
fn is_text<T: Eq + Display + FromStr<Err = Error>>() {}
fn is_number<T: Ord + Hash + Default + Sum + From<i64>>() {}
fn is_error<T: std::error::Error + Eq>() {}
fn is_copy<T: Copy + Ord>() {}
fn is_sent<T: Send>() {}

macro_rules! assert_named {
    ($type:ident: $($variant:ident = $name:literal),+) => {
        is_data::<$type>();
        is_text::<$type>();
        for (place, (value, name)) in [$(($type::$variant, $name)),+].into_iter().enumerate() {
            assert_eq!(($type::ALL[place], value.name(), value as usize, name.parse()), (value, name, place, Ok(value)));
        }
    };
}

#[test]
fn the_enums_keep_their_variants_names_and_defaults() {
    assert_named!(Kind: Sudoku = "sudoku", Logic = "logic", Cnf = "cnf", Wcnf = "wcnf", Col = "col", Alldiff = "alldiff", Frame = "frame");
    assert_named!(Labels: Uniform = "uniform", Informative = "informative");
    assert_named!(Objective: Minimal = "minimal", Expanded = "expanded", PerUnit = "per-unit");
    assert_named!(Method: Reweight = "reweight", RowSwap = "row-swap", Zubarev = "zubarev", Mihara = "mihara", Exhaustive = "exhaustive", Exact = "exact");
    assert_named!(Status: Floor = "floor", Minimum = "minimum", Stopped = "stopped");
    let (Status::Floor | Status::Minimum | Status::Stopped) = Status::ALL[0];
    assert_eq!(
        (Labels::default(), Objective::default(), Method::default()),
        (Labels::Uniform, Objective::Minimal, Method::Reweight)
    );
}

#[test]
fn the_functions_keep_their_types() {
    let _: Reader = Problem::read;
    let _: fn(&Problem) -> Kind = Problem::kind;
    let _: fn(&Problem) -> &[String] = Problem::warnings;
    let _: fn(&Problem, &Options) -> Fallible<Dataframe> = Problem::compile;
    let _: fn(&Problem, &Rational) -> String = Problem::value_name;
    let _: fn(&Dataframe, &[Rational]) -> Fallible<Rational> = Dataframe::loss;
    let _: fn(&Dataframe) -> Fallible<String> = Dataframe::to_csv;
    let _: fn(&Dataframe) -> Prime = Dataframe::prime;
    let _: fn(&Dataframe) -> &[String] = Dataframe::names;
    let _: fn(&Dataframe) -> usize = Dataframe::row_count;
    let _: fn(&Dataframe) -> Option<Rational> = Dataframe::floor;
    let _: fn(&Dataframe) -> Vec<String> = Dataframe::broken_hypotheses;
    let _: [fn(&Error) -> Option<usize>; 2] = [Error::line, Error::column];
    let _: fn(Prime) -> u32 = Prime::get;
    let _: fn(Prime, &Rational) -> Option<i64> = Prime::valuation;
    let _: fn(Prime, &Rational) -> Rational = Prime::norm;
    let _: fn(&Rational) -> Option<i64> = Rational::to_i64;
    let _: fn(&Rational) -> f64 = Rational::to_f64;
    let _: [fn(&Rational) -> bool; 4] =
        [Rational::is_integer, Rational::is_zero, Rational::is_negative, Rational::is_positive];
    let _: fn(&Rational, &Rational) -> Option<Rational> = Rational::checked_div;
    let _: fn(&Rational) -> String = Rational::to_decimal_or_fraction;
    let _: fn(Dataframe, &Settings) -> Fallible<Search> = Search::new;
    let _: fn(Arc<Dataframe>, &Settings) -> Fallible<Search> = Search::new;
    let _: fn(&mut Search, u64) = Search::advance;
    let _: fn(&Search) -> bool = Search::is_finished;
    let _: fn(&Search) -> Outcome = Search::outcome;
    let _ = [is_plain::<Problem>, is_plain::<Dataframe>, is_plain::<Error>, is_error::<Error>, is_sent::<Search>];
    let _ = [
        is_data::<Prime>,
        is_text::<Prime>,
        is_copy::<Prime>,
        is_data::<Rational>,
        is_text::<Rational>,
        is_number::<Rational>,
    ];

    let mut sum = Rational::ZERO;
    sum += &Rational::ONE;
    assert_eq!((-&(&(&sum + &sum) * &(&sum - &Rational::from(4)))).abs(), 6.into());
    assert_eq!(Prime::try_from(5u32).map(Prime::get), Ok(5));
}

#[test]
fn the_structs_keep_their_fields_and_read_what_they_wrote() {
    let options = r#"{"prime":5,"weight":"3","labels":"Uniform","colours":2,"objective":"Minimal"}"#;
    let Options { prime, weight, labels, colours, objective, .. } = serde_json::from_str(options).unwrap();
    assert_eq!((prime, weight, labels), (Prime::try_from(5).ok(), Some(Rational::from(3)), Labels::Uniform));
    assert_eq!((colours, objective), (Some(2usize), Objective::Minimal));

    let settings = r#"{"method":"Exact","seed":7,"max_steps":null,"restarts":null,"beta":[0.5,6.0],"shuffled":false}"#;
    let read: Settings = serde_json::from_str(settings).unwrap();
    assert_eq!(read, Settings::new(Method::Exact, 7));
    let Settings { method, seed, max_steps, restarts, beta, shuffled, .. } = Settings::default();
    assert_eq!(
        (method, seed, max_steps, restarts, beta, shuffled),
        (Method::Reweight, 0u64, None::<u64>, None::<u64>, (0.5f64, 6.0f64), false)
    );

    let outcome = r#"{"status":"Floor","x":["1"],"loss":"1","lower_bound":null,"steps":3,"restart":1,"steps_in_restart":2,"solutions":4}"#;
    let Outcome { status, x, loss, lower_bound, steps, restart, steps_in_restart, solutions, .. } =
        serde_json::from_str(outcome).unwrap();
    assert_eq!((status, x, loss, lower_bound), (Status::Floor, vec![Rational::ONE], Rational::ONE, None::<Rational>));
    assert_eq!((steps, restart, steps_in_restart, solutions), (3u64, 1u64, 2u64, Some(4u64)));
    let _ = [is_data::<Options>, is_data::<Settings>, is_data::<Outcome>];
}

#[test]
fn the_second_release_keeps_its_functions() {
    let _: fn(&Problem, &str) -> Fallible<Rational> = Problem::value_of;
    let _: fn(&Dataframe) -> &Hypotheses = Dataframe::hypotheses;
    let _: fn(&Dataframe) -> bool = Dataframe::is_labelled;
    let _: [fn(&Hypotheses) -> bool; 2] = [Hypotheses::hold, Hypotheses::confine_minima];
    let _: WatchedRun = Search::run;
    let _: fn(&Problem, &Options) -> Fallible<Explainer> = Explainer::new;
    let _: fn(&Explainer) -> bool = Explainer::is_finished;
    let _: fn(&mut Explainer) = Explainer::advance;
    let _: fn(&Explainer) -> Explanation = Explainer::explanation;
    let _: fn(&Problem, u64) -> Option<Fewest> = Fewest::new;
    let _: [fn(&Fewest) -> usize; 2] = [Fewest::colours, Fewest::colours_at_least];
    let _: fn(&Fewest) -> Vec<Rational> = Fewest::point;
    let _: fn(&Fewest, Dataframe) -> Fallible<Outcome> = Fewest::outcome;
    let _: fn(&Fewest) -> bool = Fewest::is_finished;
    let _: fn(&mut Fewest) -> Fallible<()> = Fewest::advance;
    let _: TimedRun = Trial::run;
    let _: fn(&Settings) -> Trial = Trial::abandoned;
    let _: fn(&[Trial]) -> Vec<Summary> = Summary::of;
    let _: [fn(&Summary) -> usize; 2] = [Summary::solved, Summary::cut_off];
    let _: [fn(&Summary) -> Estimate; 3] = [Summary::share, Summary::median_steps, Summary::median_seconds];
    assert_eq!([Method::Auto, Method::Descend].map(Method::name), ["auto", "descend"]);
}

#[test]
fn the_second_release_keeps_its_rows_and_fields() {
    let frame = Problem::read("a or not b", None).unwrap()[0].compile(&Options::default()).unwrap();
    let point = [Rational::ONE, Rational::ZERO];
    let row: Row = frame.rows().next_back().unwrap();
    let _: (usize, &Rational, Role, Option<usize>, String) =
        (row.index, row.weight(), row.role(), row.line(), row.name());
    let _: Vec<(usize, &Rational)> = row.factors().collect();
    let _: (Rational, bool) = (row.target(), row.is_violated(&point));
    let _: Vec<&[Rational]> = frame.domains().collect();
    let _ =
        [Role::Well, Role::Clue, Role::Difference, Role::Clause, Role::Complement, Role::Interaction, Role::Equation];
    let _ = [Check::Holds, Check::Fails(String::new()), Check::NotChecked(String::new())];
    let _ = [Item::Cell(0), Item::Line(1)];

    let _ = |own: Evaluation| -> ([Rational; 5], Option<i64>) {
        ([own.dot, own.target, own.residual, own.norm, own.contribution], own.valuation)
    };
    let _ = |own: Hypotheses| -> [Check; 3] { [own.distinct, own.domination, own.units] };
    let _ = |own: Explanation| -> (Option<bool>, [Vec<Item>; 2], [bool; 2]) {
        (own.is_reachable, [own.conflict, own.repairs], [own.is_conflict_minimal, own.has_every_repair])
    };
    let _ = |own: Trial| -> (Method, Status, [u64; 4], f64) {
        (own.method, own.status, [own.seed, own.steps, own.restart, own.steps_in_restart], own.seconds)
    };
    let _ = |own: Summary| -> (Method, [usize; 2], [Vec<f64>; 2]) {
        (own.method, [own.runs, own.proved], [own.steps, own.seconds])
    };
    let _ = |own: Estimate| -> [f64; 3] { [own.value, own.low, own.high] };
    let _ = |own: Options| -> (Vec<Rational>, Option<Rational>) { (own.own_labels, own.clue_weight) };
    let _ = |own: Settings| -> Vec<Option<Rational>> { own.start };
    let _ = |own: Outcome| -> Method { own.method };

    let total: Rational = frame.evaluations(&point).unwrap().map(|row| row.contribution).sum();
    assert_eq!(frame.loss(&point), Ok(total));
}
