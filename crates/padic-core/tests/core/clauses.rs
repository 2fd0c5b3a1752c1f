use padic_core::frame::{Metric, Role};
use padic_core::random::Random;
use padic_core::{Dataframe, Kind, Labels, Method, Problem, Rational};
use proptest::prelude::*;

use crate::support::*;

type Truth = Box<dyn Fn(&[bool]) -> bool>;
const NAMES: [&str; 5] = ["a", "b", "c", "d", "é"];

/// A fully bracketed formula, and its value worked out directly.
fn random_formula(random: &mut Random, depth: u32) -> (String, Truth) {
    let choice = if depth == 0 { 0 } else { random.below(10) };
    if choice == 0 {
        let variable = random.below(5);
        return (NAMES[variable].to_owned(), Box::new(move |values| values[variable]));
    }
    let literals: Vec<(usize, bool)> =
        (0..1 + random.below(3)).map(|_| (random.below(5), random.below(2) == 0)).collect();
    let list = literals
        .iter()
        .map(|&(variable, is_plain)| format!("{}{}", if is_plain { "" } else { "~" }, NAMES[variable]))
        .collect::<Vec<_>>()
        .join(", ");
    let count =
        move |values: &[bool]| literals.iter().filter(|&&(variable, is_plain)| values[variable] == is_plain).count();
    let (left, f) = random_formula(random, depth - 1);
    let (right, g) = random_formula(random, depth - 1);
    let mut joined = |operators: &[&str]| format!("({left} {} {right})", random.pick(operators));
    match choice {
        1 => (format!("NOT {left}"), Box::new(move |values| !f(values))),
        2 => (joined(&["and", "&", "&&", "^", "∧"]), Box::new(move |values| f(values) && g(values))),
        3 => (joined(&["Or", "|", "||", "v", "∨"]), Box::new(move |values| f(values) || g(values))),
        4 => (joined(&["xor", "⊕"]), Box::new(move |values| f(values) != g(values))),
        5 => (joined(&["implies", "->", "=>", "→"]), Box::new(move |values| !f(values) || g(values))),
        6 => (joined(&["iff", "<->", "<=>", "↔"]), Box::new(move |values| f(values) == g(values))),
        7 => (format!("exactly_one({list})"), Box::new(move |values| count(values) == 1)),
        8 => (format!("at_most_one({list})"), Box::new(move |values| count(values) <= 1)),
        _ => (format!("({left} xor true or false)"), Box::new(move |values| !f(values))),
    }
}

fn truth_table(line: &str) -> Vec<bool> {
    let frame = frame(format!("a | b | c | d | é | ~a\n{line}"));
    domain(&frame).iter().map(|point| Some(frame.loss(point).unwrap()) == frame.floor()).collect()
}

fn labelled(source: &str, labels: Labels) -> Dataframe {
    problem(source).compile(&options(|options| options.labels = labels)).unwrap()
}

fn holds(literal: i32, state: &[Rational]) -> bool {
    state[literal.unsigned_abs() as usize - 1].is_zero() == (literal > 0)
}

fn random_state(random: &mut Random, variables: usize) -> Vec<Rational> {
    (0..variables).map(|_| random.pick(&[0, 1]).into()).collect()
}

#[test]
fn operators_bind_as_documented() {
    for (bare, bracketed) in [
        ("not a and b", "(not a) and b"),
        ("a xor b and c", "a xor (b and c)"),
        ("a or b xor c", "a or (b xor c)"),
        ("a or b -> c", "(a or b) -> c"),
        ("a -> b -> c", "a -> (b -> c)"),
        ("a <-> b -> c", "a <-> (b -> c)"),
        ("a <-> b <-> c <-> d", "((a <-> b) <-> c) <-> d"),
        ("a xor b xor c", "(a xor b) xor c"),
    ] {
        assert_eq!(truth_table(bare), truth_table(bracketed), "{bare}");
    }
    assert_ne!(truth_table("a -> b -> c"), truth_table("(a -> b) -> c"));
}

#[test]
fn names_keep_their_order_and_only_a_small_v_is_an_operator() {
    assert_eq!(frame("vase v V\nnotable or order or `not`").names(), ["vase", "V", "notable", "order", "not"]);
}

#[test]
fn repeats_merge_tautologies_vanish_and_an_empty_clause_always_fails() {
    let frame = frame("p cnf 3 3\n2 2 -1 0\n3 1 -3 0\n0");
    let clauses: Vec<usize> =
        frame.rows().filter(|row| row.role() == Role::Clause).map(|row| row.terms().len()).collect();
    assert_eq!((clauses, frame.names().len()), (vec![2, 0], 3));
    assert_eq!(solve(&frame, Method::Exact).loss, &frame.floor().unwrap() + &Rational::ONE);
}

#[test]
fn the_default_prime_is_above_the_widest_clause() {
    let prime = |width: usize| {
        frame((0..width).map(|index| format!("x{index}")).collect::<Vec<_>>().join(" or ")).prime().get()
    };
    assert_eq!([1, 4, 5, 7, 30].map(prime), [5, 5, 7, 11, 31]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn clauses_have_the_truth_table_of_their_line(seed: u64) {
        let (line, truth) = random_formula(&mut Random::new(seed), 3);
        let expected: Vec<bool> = (0..32).map(|bits| truth(&[4, 3, 2, 1, 0].map(|place| bits >> place & 1 == 0))).collect();
        prop_assert_eq!(truth_table(&line), expected, "{}", line);
    }

    #[test]
    fn the_loss_is_weight_times_n_less_the_satisfied_clauses(seed: u64, variables in 1..9usize, count in 0..25usize) {
        let random = &mut Random::new(seed);
        let mut clauses = random_clauses(random, variables, count, 5);
        clauses.retain(|clause| !clause.iter().any(|literal| clause.contains(&-literal)));
        let state = random_state(random, variables);
        let weight = 1 + (1..=variables as i32).map(|variable| clauses.iter().filter(|clause| clause.iter().any(|literal| literal.abs() == variable)).count()).max().unwrap();
        let satisfied = clauses.iter().filter(|clause| clause.iter().any(|&literal| holds(literal, &state))).count();
        for &labels in Labels::ALL {
            let frame = labelled(&dimacs(variables, &clauses, String::new), labels);
            let label = |variable: usize| if labels == Labels::Uniform { 1 } else { 1 + (i64::from(frame.prime().get()) << variable) };
            let point: Vec<Rational> = state.iter().enumerate().map(|(variable, value)| value * &label(variable).into()).collect();
            let expected = Rational::from((weight * variables) as i64 - satisfied as i64);
            prop_assert_eq!([frame.loss(&point).unwrap(), frame.state_loss(&state, Metric::Padic)], [expected.clone(), expected]);
        }
    }

    #[test]
    fn a_residual_names_its_true_literals(seed: u64, variables in prop::sample::select(vec![3, 45, 500, 3000])) {
        let random = &mut Random::new(seed);
        let mut order: Vec<i32> = (1..=variables as i32).collect();
        random.shuffle(&mut order);
        let clause: Vec<i32> = order.iter().take(random.pick(&[1, 3, 30])).map(|variable| variable * random.pick(&[1, -1])).collect();
        let state = random_state(random, variables);
        let mut expected: Vec<usize> = clause.iter().filter(|&&literal| holds(literal, &state)).map(|literal| literal.unsigned_abs() as usize - 1).collect();
        expected.sort_unstable();
        for &labels in Labels::ALL {
            let frame = labelled(&dimacs(variables, std::slice::from_ref(&clause), String::new), labels);
            let residual = frame.row(0).evaluate(|variable| frame.labelled(variable, &state[variable]), Metric::Padic).residual;
            let decoded = padic_core::frame::Decoded::of(frame.prime(), &residual).unwrap();
            prop_assert_eq!(decoded.count as usize, expected.len());
            prop_assert_eq!(decoded.variables, if labels == Labels::Informative { expected.clone() } else { Vec::new() });
        }
    }

    #[test]
    fn exported_dimacs_reads_back_as_the_same_rows(seed in 0..10_000u64, is_weighted: bool) {
        let original = problem(random_source(5 * seed + u64::from(is_weighted)));
        let formula = original.formula().unwrap();
        let again = &Problem::read(formula.to_dimacs(), Some(if formula.is_weighted() { Kind::Wcnf } else { Kind::Cnf })).unwrap()[0];
        prop_assert_eq!(again.kind() == Kind::Wcnf, formula.is_weighted());
        let csv = |problem: &Problem| problem.compile(&options(|_| {})).unwrap().to_csv().unwrap();
        prop_assert_eq!(csv(again), csv(&original));
    }
}
