//! The items of `padic_core::read` and `padic_core::compile`.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use padic_core::compile::{Array, Attainment};
use padic_core::frame::Row;
use padic_core::read::Formula;
use padic_core::sudoku::Puzzle;
use padic_core::{Dataframe, Error, Kind, Labels, Objective, Options, Prime, Problem, Rational};
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: fn(&[u8]) -> Result<String, Error> = padic_core::read::decode;
const _: fn(&str) -> bool = padic_core::read::is_constraint;
const _: fn(&str) -> bool = padic_core::read::is_dataframe;
const _: fn(&str) -> Result<Vec<Rational>, Error> = padic_core::read::labels;
const _: fn(&str) -> String = padic_core::read::logic_name;
const _: fn(&str, &Dataframe) -> Result<Vec<Rational>, Error> = padic_core::read::point;

implements!(Array: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(Array) = |own| {
    let _: String = own.name;
    let _: Vec<(Vec<i64>, usize)> = own.entries;
};

implements!(Attainment: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(Attainment) = |own| {
    let _: bool = own.is_feasible;
    let _: bool = own.is_impossible;
    let _: Option<bool> = own.is_maximum;
    let _: Option<Rational> = own.objective;
    let _: Option<Rational> = own.bound;
};
const _: fn(&Attainment, bool) -> Option<String> = Attainment::headline;

implements!(Labels: Clone + Copy + Debug + Default + DeserializeOwned + Display + Eq + FromStr + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::compile::Labels) -> Labels = |same| same;
const _: &[Labels] = &[Labels::Uniform, Labels::Informative];
const _: &[Labels] = Labels::ALL;
const _: fn(Labels) -> &'static str = Labels::name;

implements!(Objective: Clone + Copy + Debug + Default + DeserializeOwned + Display + Eq + FromStr + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::compile::Objective) -> Objective = |same| same;
const _: &[Objective] = &[Objective::Minimal, Objective::Expanded, Objective::PerUnit];
const _: &[Objective] = Objective::ALL;
const _: fn(Objective) -> &'static str = Objective::name;

implements!(Options: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::compile::Options) -> Options = |same| same;
const _: fn(Options) = |own| {
    let _: Option<Prime> = own.prime;
    let _: Option<Rational> = own.weight;
    let _: Labels = own.labels;
    let _: Vec<Rational> = own.own_labels;
    let _: Option<usize> = own.colours;
    let _: Objective = own.objective;
    let _: Option<Rational> = own.clue_weight;
};

implements!(Formula: Clone + Debug + Default + Eq + PartialEq + Send + Sync);
fn formula_clauses(own: &Formula) -> impl Iterator<Item = (&[i32], Option<&Rational>)> {
    Formula::clauses(own)
}
const _: fn(&Formula) -> bool = Formula::is_weighted;
const _: fn(&Formula) -> Rational = Formula::hard_weight;
const _: fn(&Formula) -> String = Formula::to_dimacs;

implements!(Kind: Clone + Copy + Debug + DeserializeOwned + Display + Eq + FromStr + PartialEq + Send + Serialize + Sync);
const _: fn(padic_core::read::Kind) -> Kind = |same| same;
const _: &[Kind] = &[Kind::Sudoku, Kind::Logic, Kind::Cnf, Kind::Wcnf, Kind::Col, Kind::Alldiff, Kind::Frame];
const _: fn(&str, &str) -> Result<Kind, Error> = Kind::detect;
const _: &[Kind] = Kind::ALL;
const _: fn(Kind) -> &'static str = Kind::name;

implements!(Problem: Clone + Debug + From<Puzzle> + Send + Sync);
const _: fn(padic_core::read::Problem) -> Problem = |same| same;
fn problem_read(bytes: impl AsRef<[u8]>, kind: Option<Kind>) -> Result<Vec<Problem>, Error> {
    Problem::read(bytes, kind)
}
const _: fn(&str, Kind) -> Result<Vec<Problem>, Error> = Problem::read_text;
const _: fn(&Problem) -> Kind = Problem::kind;
const _: fn(&Problem) -> &[String] = Problem::warnings;
const _: fn(&Problem) -> &[usize] = Problem::skipped;
const _: fn(&Problem) -> Result<String, Error> = Problem::to_text;
const _: fn(&Problem) -> bool = Problem::is_from_other_site;
const _: fn(&Problem) -> Option<&[i64]> = Problem::published_solution;
const _: fn(&Problem, &Options) -> Result<Dataframe, Error> = Problem::compile;
const _: fn(&Problem, &Rational) -> String = Problem::value_name;
const _: fn(&Problem, &str) -> Result<Rational, Error> = Problem::value_of;
const _: fn(&Problem, &str, &Dataframe) -> Result<Option<Vec<Rational>>, Error> = Problem::named_point;
const _: fn(&Problem) -> Option<&Puzzle> = Problem::puzzle;
const _: fn(&Problem, &Dataframe, &[Rational], Option<&Rational>) -> Option<Attainment> = Problem::attainment;
const _: fn(&Problem) -> Option<usize> = Problem::objective_line;
const _: fn(&Problem) -> Option<Problem> = Problem::without_objective;
const _: fn(&Problem) -> &[Array] = Problem::arrays;
const _: fn(&Problem) -> &[Vec<usize>] = Problem::cryptarithm;
const _: fn(&Problem, &Dataframe) -> usize = Problem::own_coefficients;
const _: fn(&Problem, &mut [Rational]) = Problem::settle_helpers;
const _: fn(&Problem, Row<'_>) -> bool = Problem::is_objective_row;
const _: for<'a> fn(&'a Problem, Row<'_>) -> Option<&'a str> = Problem::turn_of;
const _: fn(&Problem) -> Option<&Formula> = Problem::formula;
const _: fn(&Problem) -> bool = Problem::is_numbered;
const _: fn(&Problem) -> String = Problem::summary;
