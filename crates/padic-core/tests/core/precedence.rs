//! Random expression trees, printed with the fewest brackets that the manual's table of precedence allows.
//! The reader must find as many solutions as a direct evaluation of the tree does.

use std::ops::RangeInclusive;

use itertools::Itertools;
use padic_core::random::Random;
use padic_core::{Kind, Options, Problem};

use crate::support::counted;

const NAMES: [&str; 3] = ["a", "b", "c"];
const DOMAINS: [RangeInclusive<i64>; 3] = [-1..=1, 0..=2, -2..=1];

/// The rows of the table in `docs/models.md`, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Iff,
    Implies,
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Sign,
    Operand,
}

/// A condition has the value 1 or 0.
struct Operator {
    spellings: &'static [&'static str],
    level: Level,
    /// The loosest level that may stand on its left, and on its right, with no brackets.
    sides: [Level; 2],
    apply: fn(i64, i64) -> i64,
}

const fn comparison(spellings: &'static [&'static str], apply: fn(i64, i64) -> i64) -> Operator {
    Operator { spellings, level: Level::Comparison, sides: [Level::Sum; 2], apply }
}

const fn product(spellings: &'static [&'static str], apply: fn(i64, i64) -> i64) -> Operator {
    Operator { spellings, level: Level::Product, sides: [Level::Product, Level::Sign], apply }
}

fn rounded_down(dividend: i64, divisor: i64) -> i64 {
    (dividend as f64 / divisor as f64).floor() as i64
}

static CONNECTIVES: [Operator; 4] = [
    Operator {
        spellings: &["iff", "<->", "<=>"],
        level: Level::Iff,
        sides: [Level::Iff; 2],
        apply: |p, q| (p == q).into(),
    },
    Operator {
        spellings: &["implies", "->", "=>"],
        level: Level::Implies,
        sides: [Level::Or, Level::Implies],
        apply: |p, q| (p <= q).into(),
    },
    Operator { spellings: &["or", "||", "∨"], level: Level::Or, sides: [Level::Or; 2], apply: i64::max },
    Operator { spellings: &["and", "&", "&&"], level: Level::And, sides: [Level::And; 2], apply: i64::min },
];
static COMPARISONS: [Operator; 6] = [
    comparison(&["=", "=="], |x, y| (x == y).into()),
    comparison(&["!=", "≠"], |x, y| (x != y).into()),
    comparison(&["<"], |x, y| (x < y).into()),
    comparison(&["<=", "≤"], |x, y| (x <= y).into()),
    comparison(&[">"], |x, y| (x > y).into()),
    comparison(&[">=", "≥"], |x, y| (x >= y).into()),
];
static SUMS: [Operator; 2] = [
    Operator { spellings: &["+"], level: Level::Sum, sides: [Level::Sum; 2], apply: |x, y| x + y },
    Operator { spellings: &["-"], level: Level::Sum, sides: [Level::Sum, Level::Product], apply: |x, y| x - y },
];
static TIMES: Operator = product(&["*", "×"], |x, y| x * y);
static DIVISIONS: [Operator; 2] =
    [product(&["div"], rounded_down), product(&["mod"], |x, y| x - y * rounded_down(x, y))];

enum Tree {
    Number(i64),
    Variable(usize),
    Minus(Box<Tree>),
    Abs(Box<Tree>),
    Not(Box<Tree>),
    /// Whether the value is from -1 to 1.
    IsSmall(Box<Tree>),
    Binary(&'static Operator, Box<[Tree; 2]>),
}

impl Tree {
    fn value(&self, point: &[i64]) -> i64 {
        match self {
            Self::Number(number) => *number,
            Self::Variable(place) => point[*place],
            Self::Minus(inner) => -inner.value(point),
            Self::Abs(inner) => inner.value(point).abs(),
            Self::Not(inner) => 1 - inner.value(point),
            Self::IsSmall(inner) => (inner.value(point).abs() <= 1).into(),
            Self::Binary(operator, sides) => (operator.apply)(sides[0].value(point), sides[1].value(point)),
        }
    }

    /// The text has brackets around it only if its operator is looser than `loosest`.
    fn text(&self, loosest: Level, random: &mut Random) -> String {
        let (level, text) = match self {
            Self::Number(number) => (Level::Operand, number.to_string()),
            Self::Variable(place) => (Level::Operand, NAMES[*place].to_owned()),
            Self::Minus(inner) => (Level::Sign, format!("-{}", inner.text(Level::Sign, random))),
            Self::Abs(inner) => (Level::Operand, format!("|{}|", inner.text(Level::Sum, random))),
            Self::Not(inner) => (Level::Not, format!("not {}", inner.text(Level::Not, random))),
            Self::IsSmall(inner) => (Level::Comparison, format!("{} in -1..2 - 1", inner.text(Level::Sum, random))),
            Self::Binary(operator, sides) => {
                let [left, right] = [0, 1].map(|side| sides[side].text(operator.sides[side], random));
                (operator.level, format!("{left} {} {right}", random.pick(operator.spellings)))
            }
        };
        if level < loosest { format!("({text})") } else { text }
    }
}

fn one_of(operators: &'static [Operator], sides: [Tree; 2], random: &mut Random) -> Tree {
    Tree::Binary(&operators[random.below(operators.len())], sides.into())
}

fn constant(depth: usize, random: &mut Random) -> Tree {
    if depth == 0 {
        return Tree::Number(1 + random.below(4) as i64);
    }
    let sides = [constant(depth - 1, random), constant(random.below(depth), random)];
    match random.below(5) {
        0 | 1 if sides[1].value(&[]) != 0 => one_of(&DIVISIONS, sides, random),
        2 => Tree::Minus(constant(depth - 1, random).into()),
        3 if sides.iter().all(|side| side.value(&[]).abs() < 3) => Tree::Binary(&TIMES, sides.into()),
        _ => one_of(&SUMS, sides, random),
    }
}

fn number(depth: usize, random: &mut Random) -> Tree {
    if depth == 0 {
        return Tree::Variable(random.below(NAMES.len()));
    }
    let inner = number(depth - 1, random);
    match random.below(9) {
        0 => Tree::Minus(inner.into()),
        1 => Tree::Abs(inner.into()),
        2 => Tree::Binary(&TIMES, [constant(1, random), inner].into()),
        3 => Tree::Binary(&TIMES, [inner, constant(1, random)].into()),
        4 => one_of(&SUMS, [inner, condition(0, random)], random),
        5 | 6 => one_of(&SUMS, [inner, constant(3, random)], random),
        _ => one_of(&SUMS, [inner, number(depth - 1, random)], random),
    }
}

fn condition(depth: usize, random: &mut Random) -> Tree {
    match (depth, random.below(6)) {
        (0, 0) => Tree::IsSmall(number(1, random).into()),
        (0, 1 | 2) => one_of(&COMPARISONS, [number(2, random), constant(2, random)], random),
        (0, _) => one_of(&COMPARISONS, [number(0, random), Tree::Number(random.below(2) as i64)], random),
        (_, 0) => Tree::Not(condition(depth - 1, random).into()),
        _ => one_of(&CONNECTIVES, [condition(depth - 1, random), condition(random.below(depth), random)], random),
    }
}

#[test]
fn an_expression_with_the_fewest_brackets_is_read_as_its_tree() {
    let domains = NAMES
        .iter()
        .zip(&DOMAINS)
        .map(|(name, range)| format!("{name} in {}..{}\n", range.start(), range.end()))
        .join("");
    let points: Vec<Vec<i64>> = DOMAINS.into_iter().multi_cartesian_product().collect();
    for seed in 0..600 {
        let random = &mut Random::new(seed);
        let tree = condition(seed as usize % 4, random);
        let text = tree.text(Level::Iff, random);
        let expected: i64 = points.iter().map(|point| tree.value(point)).sum();
        let read = Problem::read(format!("{domains}{text}"), Some(Kind::Alldiff)).expect(&text).remove(0);
        assert_eq!(counted(read.compile(&Options::default()).expect(&text)), expected.into(), "{text}");
    }
}
