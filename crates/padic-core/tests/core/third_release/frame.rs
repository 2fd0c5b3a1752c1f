//! The items of `padic_core::frame`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use padic_core::frame::{
    Builder, Check, Column, Complement, Coordinate, Decoded, Derivation, Evaluation, Focus, Gap, Group, Hypotheses,
    Ledger, Metric, Part, Price, Product, Role, Row, Standing, Term,
};
use padic_core::{Dataframe, Error, Labels, Prime, Rational};
use serde::Serialize;
use serde::de::DeserializeOwned;

implements!(Builder: Clone + Debug + Send + Sync);
fn builder_new(prime: Prime, names: impl IntoIterator<Item = impl Into<String>>) -> Result<Builder, Error> {
    Builder::new(prime, names)
}
fn builder_well(
    own: &mut Builder,
    coefficient: usize,
    value: i64,
    weight: impl Into<Rational>,
) -> Result<&mut Builder, Error> {
    Builder::well(own, coefficient, value, weight)
}
fn builder_row<'a>(
    own: &'a mut Builder,
    terms: &[(usize, i64)],
    target: i64,
    weight: impl Into<Rational>,
) -> Result<&'a mut Builder, Error> {
    Builder::row(own, terms, target, weight)
}
const _: fn(Builder) -> Dataframe = Builder::build;

implements!(Check: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(String) -> Check = Check::Fails;
const _: fn(String) -> Check = Check::NotChecked;
const _: fn(Check) = |(Check::Holds | Check::Fails { .. } | Check::NotChecked { .. })| {};

implements!(Column: Clone + Copy + Eq + PartialEq + Send + Sync);
const _: &[Column] = &[Column::Row, Column::Terms, Column::Target, Column::Weight, Column::Role, Column::Prime];
const _: fn(&str) -> Option<Column> = Column::named;

implements!(Complement: Clone + Debug + Send + Sync);
const _: fn(Complement) = |own| {
    let _: Dataframe = own.frame;
    let _: Rational = own.offset;
    let _: Option<Rational> = own.floor;
};
const _: fn(&Dataframe) -> Result<Complement, Error> = Complement::of;

implements!(Coordinate: Clone + Debug + Default + Send + Sync);
const _: fn(Coordinate) = |own| {
    let _: Vec<Rational> = own.domain;
    let _: Rational = own.pinning_weight;
    let _: Rational = own.incident_weight;
    let _: Rational = own.heaviest;
    let _: Rational = own.least_cost;
};
const _: fn(&Coordinate, &Rational) -> bool = Coordinate::allows;
const _: fn(&Coordinate, &Rational) -> bool = Coordinate::is_stray;

implements!(Dataframe: Clone + Debug + Send + Sync);
const _: fn(padic_core::frame::Dataframe) -> Dataframe = |same| same;
const _: fn(&Dataframe, &[Rational]) -> Result<Rational, Error> = Dataframe::loss;
const _: fn(&Dataframe, Metric, &[Rational]) -> Result<Rational, Error> = Dataframe::loss_under;
const _: fn(&Dataframe, &[Rational], Metric) -> Rational = Dataframe::state_loss;
const _: fn(&Dataframe, &[Rational]) -> bool = Dataframe::is_on_domain;
const _: fn(&Dataframe, &[Rational]) -> bool = Dataframe::is_solved_by;
fn dataframe_evaluations(own: &Dataframe, point: &[Rational]) -> Result<impl Iterator<Item = Evaluation>, Error> {
    Dataframe::evaluations(own, point)
}
const _: fn(&Dataframe) -> Result<String, Error> = Dataframe::to_csv;
const _: fn(&Dataframe, usize, &Rational) -> Rational = Dataframe::labelled;
const _: fn(&Dataframe) -> &[Coordinate] = Dataframe::coordinates;
const _: fn(&Dataframe, &[Rational]) -> Option<(usize, Rational)> = Dataframe::snap;
const _: fn(&Dataframe) -> f64 = Dataframe::domain_bits;
const _: fn(&Dataframe, &[Rational]) -> Vec<(usize, Rational)> = Dataframe::lighter_wells;
const _: fn(&Dataframe) -> Prime = Dataframe::prime;
const _: fn(&Dataframe) -> &[String] = Dataframe::names;
const _: fn(&Dataframe) -> usize = Dataframe::row_count;
const _: fn(&Dataframe) -> Option<Rational> = Dataframe::floor;
const _: fn(&Dataframe) -> Vec<String> = Dataframe::broken_hypotheses;
fn dataframe_rows(own: &Dataframe) -> impl ExactSizeIterator<Item = Row<'_>> + DoubleEndedIterator + Clone {
    Dataframe::rows(own)
}
const _: fn(&Dataframe) -> &Hypotheses = Dataframe::hypotheses;
fn dataframe_domains(own: &Dataframe) -> impl ExactSizeIterator<Item = &[Rational]> {
    Dataframe::domains(own)
}
const _: fn(&Dataframe, usize) -> Row<'_> = Dataframe::row;
const _: fn(&Dataframe, usize) -> &[u32] = Dataframe::rows_on;
fn dataframe_rows_from(own: &Dataframe, origin: usize) -> impl Iterator<Item = usize> + Clone {
    Dataframe::rows_from(own, origin)
}
const _: fn(&Dataframe) -> Option<Labels> = Dataframe::labels;
const _: fn(&Dataframe) -> bool = Dataframe::is_labelled;
const _: fn(&Dataframe) -> bool = Dataframe::has_own_labels;
const _: fn(&Dataframe) -> Result<u64, Error> = Dataframe::points_to_scan;

implements!(Decoded: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(u32, Rational, Vec<usize>) -> Decoded = |count, quotient, variables| Decoded { count, quotient, variables };
const _: fn(Prime, &Rational) -> Option<Decoded> = Decoded::of;

implements!(Derivation: Clone + Debug + Default + Eq + PartialEq + Send + Sync);
const _: fn(Derivation) = |own| {
    let _: Rational = own.wells;
    let _: Vec<Product> = own.products;
    let _: usize = own.equations;
    let _: usize = own.reward_rows;
    let _: Option<Rational> = own.reward_weight;
    let _: Rational = own.rewards;
};
const _: fn(&Dataframe) -> Derivation = Derivation::of;
const _: fn(&Derivation) -> Rational = Derivation::total;

implements!(Evaluation: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(Evaluation) = |own| {
    let _: Rational = own.dot;
    let _: Rational = own.target;
    let _: Rational = own.residual;
    let _: Option<i64> = own.valuation;
    let _: Rational = own.norm;
    let _: Rational = own.contribution;
};

implements!(Focus: Clone + Debug + Send + Sync);
const _: fn(Focus) = |own| {
    let _: Vec<Group> = own.groups;
    let _: Vec<Price> = own.prices;
};
const _: fn(&Dataframe, &[Rational], usize) -> Focus = Focus::of;

implements!(Gap: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Gap) = |own| {
    let _: Part = own.strays;
    let _: Part = own.beside_strays;
    let _: Part = own.broken;
    let _: Part = own.lighter_wells;
    let _: Part = own.partial;
};

implements!(Group: Clone + Debug + Send + Sync);
const _: fn(Group) = |own| {
    let _: Standing = own.standing;
    let _: Vec<usize> = own.rows;
    let _: Rational = own.norm;
    let _: Rational = own.weight;
    let _: Rational = own.total;
};

implements!(Hypotheses: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(Hypotheses) = |own| {
    let _: Check = own.distinct;
    let _: Check = own.domination;
    let _: Check = own.units;
};
const _: fn(&Hypotheses) -> bool = Hypotheses::hold;
const _: fn(&Hypotheses) -> bool = Hypotheses::confine_minima;
const _: fn(&Hypotheses) -> bool = Hypotheses::loss_counts_violations;

implements!(Ledger: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Ledger) = |own| {
    let _: Rational = own.wells;
    let _: Rational = own.equations;
    let _: Rational = own.rewards;
    let _: Gap = own.gap;
    let _: Vec<u32> = own.violated;
};
const _: fn(&Dataframe, &[Rational]) -> Ledger = Ledger::at;
const _: fn(&Ledger) -> Rational = Ledger::positive;
const _: fn(&Ledger) -> Rational = Ledger::loss;

implements!(Metric: Clone + Copy + Debug + Default + Display + Eq + FromStr + PartialEq + Send + Sync);
const _: &[Metric] = &[Metric::Padic, Metric::Discrete, Metric::Squared];
const _: &[Metric] = Metric::ALL;
const _: fn(Metric) -> &'static str = Metric::name;

implements!(Part: Clone + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync);
const _: fn(Part) = |own| {
    let _: usize = own.count;
    let _: Rational = own.cost;
};

implements!(Price: Clone + Debug + Send + Sync);
const _: fn(Price) = |own| {
    let _: Rational = own.value;
    let _: bool = own.is_allowed;
    let _: Rational = own.in_wells;
    let _: Rational = own.in_other_rows;
};
const _: fn(&Price) -> Rational = Price::total;

implements!(Product: Clone + Debug + Eq + PartialEq + Send + Sync);
const _: fn(Product) = |own| {
    let _: usize = own.coefficients;
    let _: usize = own.missed;
    let _: Rational = own.weight;
};

implements!(Role: Clone + Copy + Debug + Display + Eq + FromStr + PartialEq + Send + Sync);
const _: &[Role] = &[
    Role::Well,
    Role::Clue,
    Role::Difference,
    Role::Clause,
    Role::Complement,
    Role::Interaction,
    Role::Equation,
    Role::Forbidden,
];
const _: &[Role] = Role::ALL;
const _: fn(Role) -> &'static str = Role::name;

implements!(Row<'static>: Clone + Copy + Send + Sync);
const _: fn(Row<'static>) = |own| {
    let _: usize = own.index;
};
const _: fn(Row<'static>, &[Rational]) -> Rational = Row::labelled_residual;
const _: fn(Row<'static>, &[Rational], Metric) -> Evaluation = Row::evaluate_state;
fn row_evaluate(own: Row<'_>, value: impl Fn(usize) -> Rational, metric: Metric) -> Evaluation {
    Row::evaluate(own, value, metric)
}
const _: fn(Row<'static>, &[Rational]) -> bool = Row::is_violated;
const _: fn(Row<'static>, &Rational) -> Option<Vec<Vec<usize>>> = Row::true_sets;
const _: fn(Row<'static>) -> Rational = Row::target;
const _: fn(Row<'static>) -> Option<usize> = Row::pinned_variable;
const _: fn(Row<'static>) -> Rational = Row::pinned_value;
const _: fn(Row<'static>) -> bool = Row::is_interaction;
fn row_factors<'a>(own: Row<'a>) -> impl Iterator<Item = (usize, &'a Rational)> {
    Row::factors(own)
}
const _: fn(Row<'static>) -> &'static [Term] = Row::terms;
fn row_variables<'a>(own: Row<'a>) -> impl Iterator<Item = usize> + Clone + 'a {
    Row::variables(own)
}
const _: fn(Row<'static>) -> &'static Rational = Row::uniform_target;
const _: fn(Row<'static>) -> &'static Rational = Row::weight;
const _: fn(Row<'static>) -> Role = Row::role;
const _: fn(Row<'static>) -> Option<usize> = Row::line;
fn row_lines<'a>(own: Row<'a>) -> impl Iterator<Item = usize> + 'a {
    Row::lines(own)
}
fn row_origins<'a>(own: Row<'a>) -> impl Iterator<Item = usize> + 'a {
    Row::origins(own)
}
const _: fn(Row<'static>) -> String = Row::form;
const _: fn(Row<'static>) -> String = Row::name;
const _: fn(Row<'static>) -> Option<&'static str> = Row::given_name;
const _: fn(Row<'static>) -> Option<(usize, usize)> = Row::difference;
const _: fn(Row<'static>) -> Option<(usize, usize)> = Row::offset;

implements!(Standing: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + Send + Sync);
const _: fn(Standing) = |(Standing::WellHit
                         | Standing::WellNear
                         | Standing::WellMissed
                         | Standing::EquationBroken
                         | Standing::EquationMet
                         | Standing::RewardLost
                         | Standing::RewardScaled
                         | Standing::RewardEarned)| {};

implements!(Term: Clone + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync);
const _: fn(Term) = |own| {
    let _: u32 = own.variable;
    let _: Rational = own.coefficient;
};
