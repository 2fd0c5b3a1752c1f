//! Other grids and linear constraints, against brute force over the rules as a person would state them.

use padic_core::random::Random;
use padic_core::search::{Brief, Difficulty};
use padic_core::sudoku::{Geometry, Marks, Placed, Puzzle, SIDES};
use padic_core::{Kind, Method, Prime, Problem, Settings, Status};

use proptest::prelude::*;

use crate::support::*;

/// A linear constraint, as its text and as a test of values.
struct Stated {
    coefficients: Vec<i64>,
    relation: &'static str,
    constant: i64,
    weight: i64,
}

impl Stated {
    fn random(random: &mut Random, variables: usize) -> Self {
        let mut coefficients: Vec<i64> = (0..variables).map(|_| random.pick(&[0, 0, 1, 1, -1, 2, -3])).collect();
        coefficients[random.below(variables)] = random.pick(&[1, -1, 2]);
        let relation = random.pick(&["=", "!=", "<", "<=", ">", ">="]);
        // A plain pair stated twice would count once.
        Self { coefficients, relation, constant: random.pick(&[-2, 1, 2, 3, 5]), weight: random.pick(&[1, 1, 4]) }
    }

    fn text(&self) -> String {
        let terms: Vec<String> =
            self.coefficients.iter().enumerate().map(|(name, factor)| format!("{factor}*v{name}")).collect();
        format!("{} {} {} weight {}\n", terms.join(" + "), self.relation, self.constant, self.weight)
    }

    fn holds(&self, values: &[i64]) -> bool {
        let sum: i64 = self.coefficients.iter().zip(values).map(|(factor, value)| factor * value).sum();
        self.relation.contains(['<', '=', '>'][((sum - self.constant).signum() + 1) as usize])
            != (self.relation == "!=")
    }
}

fn random_puzzle(random: &mut Random, side: usize, one_in: usize) -> Puzzle {
    let mut geometry = Geometry::plain(side);
    let names = ["diagonals", "windoku", "anti-knight", "anti-king", "non-consecutive"];
    geometry.rules = names.iter().filter(|_| random.below(6) == 0).map(|name| name.parse().unwrap()).collect();
    if random.below(3) == 0 {
        let mut regions = geometry.region_map();
        regions.swap(random.below(side * side), random.below(side * side));
        geometry.regions = Some(regions);
    }
    for _ in 0..random.below(3) {
        let first = random.below(side * side - side - 1);
        let total = 3 + random.below(side + 1) as i64;
        let cage =
            Placed::new("cage".parse().unwrap(), &[total], &[first, first + random.pick(&[1, side + 1])], &geometry);
        geometry.add(cage.unwrap());
    }
    let mut puzzle = Puzzle::empty(geometry);
    let has_marks = random.below(2) == 0;
    for marks in &mut puzzle.cells {
        if random.below(one_in) == 0 {
            *marks =
                (0..if has_marks { 1 + random.below(3) } else { 1 }).map(|_| 1 + random.below(side) as u8).collect();
        }
    }
    puzzle
}

/// Whether the last digit of a 4 by 4 grid, filled in order, breaks no rule with those before it.
fn fits(puzzle: &Puzzle, digits: &[usize]) -> bool {
    let geometry = &puzzle.geometry;
    let cell = digits.len() - 1;
    let has = |name: &str| geometry.rules.contains(&name.parse().unwrap());
    let region =
        |cell: usize| geometry.regions.as_ref().map_or(cell / 8 * 2 + cell % 4 / 2, |regions| regions[cell].into());
    let is_allowed = |other: usize| {
        let rows = (cell / 4).abs_diff(other / 4);
        let columns = (cell % 4).abs_diff(other % 4);
        let are_in = |set: &[usize]| set.contains(&cell) && set.contains(&other);
        let differ = rows == 0
            || columns == 0
            || region(cell) == region(other)
            || (has("diagonals") && (are_in(&[0, 5, 10, 15]) || are_in(&[3, 6, 9, 12])))
            || (has("windoku") && are_in(&[5, 6, 9, 10]))
            || (has("anti-knight") && rows * columns == 2)
            || (has("anti-king") && rows * columns == 1)
            || geometry.placed.iter().any(|cage| are_in(cage.cells()));
        let gap = digits[cell].abs_diff(digits[other]);
        !(differ && gap == 0 || has("non-consecutive") && rows + columns == 1 && gap == 1)
    };
    let adds_up =
        |cage: &Placed| cage.cells()[1] != cell || digits[cage.cells()[0]] + digits[cell] == cage.numbers()[0] as usize;
    puzzle.domain(cell).digits().any(|digit| usize::from(digit) == digits[cell])
        && (0..cell).all(is_allowed)
        && geometry.placed.iter().all(adds_up)
}

fn completions_by_hand(puzzle: &Puzzle, digits: &[usize]) -> u64 {
    if digits.len() == 16 {
        return 1;
    }
    let longer = (1..=4).map(|digit| [digits, &[digit]].concat());
    longer.filter(|longer| fits(puzzle, longer)).map(|longer| completions_by_hand(puzzle, &longer)).sum()
}

#[test]
fn eight_queens_has_92_solutions() {
    let frame = frame(include_str!("../../../../web/samples/queens.alldiff"));
    assert_eq!(counted(frame), 92.into());
}

#[test]
fn values_keep_their_names_and_are_relabelled_only_without_arithmetic() {
    for (source, x, names) in [
        ("a, b in {10, 20}\na != 10\na != b", [2, 1], ["20", "10"]),
        ("a, b in {10, 20}\na > b", [20, 10], ["20", "10"]),
        ("a, b in {red, green}\na = green\nb not in {green}", [2, 1], ["green", "red"]),
        ("a in {-1, 5}\nb in {red, green}\nconstraint 2a < 0;\nb = green", [-1, 7], ["-1", "green"]),
    ] {
        let outcome = solve(&frame(source), Method::Auto);
        assert_eq!((outcome.status, &outcome.x), (Status::Floor, &point(&x)), "{source}");
        assert_eq!(outcome.x.iter().map(|value| problem(source).value_name(value)).collect::<Vec<_>>(), names);
        assert_eq!(names.map(|name| problem(source).value_of(name).unwrap()).to_vec(), outcome.x);
    }
}

#[test]
fn a_fixed_value_stays_a_constraint_through_a_csv() {
    let direct = frame("a in 1..3\na = 1\na = 2");
    let read_back = frame(direct.to_csv().unwrap());
    assert_eq!((read_back.floor(), solve(&read_back, Method::Auto).status), (direct.floor(), Status::Minimum));
}

#[test]
fn bad_constraints_and_grids_are_refused_by_name() {
    let grid = "1 . . .\n. . 2 .\n. 3 . .\n. . . 4\n";
    for (source, words) in [
        ("a, b in 1..3\na * b = 2".to_owned(), "line 2, column 3: two variables are multiplied"),
        ("a, b in {red, blue}\na + b < 3".to_owned(), "the value \"red\" is none"),
        ("a in 1..3\na = pink".to_owned(), "\"pink\" has no domain"),
        ("a in 1..3\na + 1".to_owned(), "expected a relation"),
        ("a in 1..99999999999".to_owned(), "the limit is 2,000,000"),
        ("a, b in 1..3000\n3000*a + b < 5".to_owned(), "too many rows"),
        ("a in 1..3\n9999999999*a = 5".to_owned(), "the limit on primes is 2^31"),
        (format!("rules: diagonals, thermo\n{grid}"), "line 1, column 19: the rule \"thermo\" is placed on cells"),
        (format!("{grid}cage 5: r1c1 r5c1"), "line 5, column 14: found \"r5c1\""),
        (format!("{grid}regions:\naaaa\nabbb\ncccc\ndddd"), "region \"a\" has 5 cells"),
        (grid.replace('3', "7"), "line 3, column 3: found \"7\", expected a number from 1 to 4"),
    ] {
        assert_refused(source, None, words);
    }
}

#[test]
fn sixteen_symbols_are_read_in_each_convention() {
    let rows = |symbols: &str| format!("{symbols}\n{}", format!("{}\n", ".".repeat(16)).repeat(15));
    for symbols in ["123456789ABCDEFG", "0123456789ABCDEF", "ABCDEFGHIJKLMNOP"] {
        let read = Problem::read(rows(symbols), Some(Kind::Sudoku)).unwrap();
        let puzzle = read[0].puzzle().unwrap();
        assert_eq!(puzzle.cells[..17], (1..=16).chain([0]).map(Marks::only).collect::<Vec<_>>(), "{symbols}");
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_linear_system_costs_the_weight_that_it_breaks_under_the_least_prime(seed: u64, variables in 1..5usize, count in 1..6usize) {
        let random = &mut Random::new(seed);
        let domains: String = (0..variables).map(|name| format!("v{name} in {}\n", random.pick(&["1..4", "{-2, 0, 3}", "{2}", "0..2"]))).collect();
        let stated: Vec<Stated> = (0..count).map(|_| Stated::random(random, variables)).collect();
        let source = format!("{domains}v0 + 1 >= -9\n{}", stated.iter().map(Stated::text).collect::<String>());
        let frame = frame(&source);
        let floor = frame.floor().expect("the defaults meet the hypotheses");
        for point in domain(&frame) {
            let values: Vec<i64> = point.iter().map(|value| value.to_i64().unwrap()).collect();
            let broken: i64 = stated.iter().filter(|own| !own.holds(&values)).map(|own| own.weight).sum();
            prop_assert_eq!(&frame.loss(&point).unwrap() - &floor, broken.into());
        }
        for smaller in (2..frame.prime().get()).filter_map(|number| number.to_string().parse::<Prime>().ok()) {
            prop_assert_eq!(problem(&source).compile(&options(|options| options.prime = Some(smaller))).unwrap().floor(), None);
        }
        prop_assert_eq!(solve(&frame, Method::Auto).loss, brute_force(&frame).0);
        // The tuned kernel for sums draws the same moves as the plain one, and its count is the evaluator's.
        let mut settings = Settings::new(Method::Zubarev, seed);
        (settings.max_steps, settings.restarts) = (Some(60), Some(1));
        prop_assert_eq!(finish(started(&frame, &settings, false)), finish(started(&frame, &settings, true)));
        prop_assert_eq!(counted(frame.clone()), (brute_force(&frame).1 as i64).into());
    }

    #[test]
    fn a_small_variant_has_the_completions_that_its_rules_allow(seed: u64) {
        let puzzle = random_puzzle(&mut Random::new(seed), 4, 6);
        let expected = completions_by_hand(&puzzle, &[]);
        prop_assert_eq!(counted(frame(puzzle.to_string())), (expected as i64).into());
        let frame = frame(puzzle.to_string());
        prop_assert!(frame.floor().is_some());
        let mut search = started(&frame, &Settings::new(Method::Auto, seed), false);
        search.end_once_floor_is_ruled_out();
        prop_assert_eq!(finish(search).status == Status::Floor, expected > 0);
    }

    #[test]
    fn a_puzzle_reads_back_from_its_text(seed: u64, side in prop::sample::select(SIDES.to_vec()), one_in in 1..40usize) {
        let puzzle = random_puzzle(&mut Random::new(seed), side, one_in);
        let read = Problem::read(puzzle.to_string(), None).unwrap();
        prop_assert_eq!(read[0].puzzle(), Some(&puzzle));
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_set_puzzle_has_one_completion(seed: u64, draws_regions: bool, draws_cages: bool) {
        let mut brief = Brief::new(Geometry::plain(4), Difficulty::Minimal, seed);
        brief.draws_regions = draws_regions;
        brief.places.extend("cage".parse::<padic_core::sudoku::Rule>().ok().filter(|_| draws_cages));
        let mut puzzle = brief.set(|| true).unwrap();
        prop_assert_eq!(counted(frame(puzzle.to_string())), 1.into());
        if !draws_cages {
            prop_assert_eq!(completions_by_hand(&puzzle, &[]), 1);
            let clue = puzzle.cells.iter().position(|marks| !marks.is_blank()).unwrap();
            puzzle.cells[clue] = Marks::BLANK;
            prop_assert!(completions_by_hand(&puzzle, &[]) > 1);
        }
    }
}
