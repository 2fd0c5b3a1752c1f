//! Each rule against its plain definition, and through each way of writing it.

use itertools::Itertools;
use padic_core::random::Random;
use padic_core::search::{Brief, Difficulty};
use padic_core::sudoku::{Geometry, Gesture, Marks, Placed, Puzzle, Rule};
use padic_core::{Dataframe, Item, Method, Options, Problem, Rational, Settings, Status};

use crate::support::*;

const TYPED: &str = "r1c1 + r2c3 > r3c2 + 1";

fn rule(name: &str) -> Rule {
    name.parse().unwrap()
}

/// The rule as a setter would state it, on a full grid.
fn holds(placed: &Placed, geometry: &Geometry, grid: &[i64]) -> bool {
    let side = geometry.side;
    let digits: Vec<i64> = placed.cells().iter().map(|&cell| grid[cell]).collect();
    let total = |digits: &[i64]| digits.iter().sum::<i64>();
    let number = placed.numbers().first().copied().unwrap_or(0);
    let steps = || digits.iter().copied().tuple_windows::<(i64, i64)>();
    let pairs = || digits.iter().copied().tuple_combinations::<(i64, i64)>();
    let is_listed = |(a, b): (i64, i64)| placed.numbers().chunks(2).contains(&&[a, b][..]);
    let windows_differ = |width: usize, class: &dyn Fn(i64) -> i64| {
        digits.windows(width.min(digits.len())).all(|window| window.iter().map(|&digit| class(digit)).all_unique())
    };
    let (first, last) = (digits[0], digits[digits.len() - 1]);
    let inner = digits.get(1..digits.len() - 1).unwrap_or_default();
    let around = || geometry.neighbours(placed.cells()[0]).map(|cell| grid[cell]);
    let indexes = |house_of: &dyn Fn(usize) -> usize| {
        placed.cells().iter().all(|&cell| {
            let house: Vec<usize> = (0..grid.len()).filter(|&other| house_of(other) == house_of(cell)).collect();
            house[grid[house[grid[cell] as usize - 1]] as usize - 1] == cell
        })
    };
    match placed.rule().name() {
        "cage" => digits.iter().all_unique() && total(&digits) == number,
        "extra-region" => digits.iter().all_unique(),
        "sum" | "little-killer" => total(&digits) == number,
        "thermo" => steps().all(|(a, b)| a < b),
        "slow-thermo" => steps().all(|(a, b)| a <= b),
        "greater" => first > last,
        "arrow" => total(&digits[1..]) == first,
        "pill" => {
            let pill = placed.cells()[..2].iter().sorted().fold(0, |number, &cell| 10 * number + grid[cell]);
            total(&digits[2..]) == pill
        }
        "white" => (first - last).abs() == number,
        "black" => first.max(last) == number * first.min(last),
        "x" => first + last == 10,
        "v" => first + last == 5,
        "odd" => first % 2 == 1,
        "even" => first % 2 == 0,
        "whisper" => steps().all(|(a, b)| (a - b).abs() >= number),
        "renban" => digits.iter().sorted().tuple_windows().all(|(a, b)| a + 1 == *b),
        "nabner" => pairs().all(|(a, b)| (a - b).abs() > 1),
        "palindrome" => digits.iter().eq(digits.iter().rev()),
        "clone" => digits.iter().all_equal(),
        "between" => inner.iter().all(|&digit| first.min(last) < digit && digit < first.max(last)),
        "lockout" => {
            (first - last).abs() >= number
                && inner.iter().all(|&digit| digit < first.min(last) || digit > first.max(last))
        }
        "double-arrow" => total(inner) == first + last,
        "zipper" => {
            let mirrored = (0..digits.len() / 2).map(|place| digits[place] + digits[digits.len() - 1 - place]);
            mirrored.chain((digits.len() % 2 == 1).then(|| digits[digits.len() / 2])).all_equal()
        }
        "region-sum" => {
            let stretches = placed.cells().iter().chunk_by(|&&cell| geometry.region_of(cell));
            stretches.into_iter().map(|(_, cells)| cells.map(|&cell| grid[cell]).sum::<i64>()).all_equal()
        }
        "entropic" => windows_differ(3, &|digit| (digit - 1) / (side as i64 / 3)),
        "modular" => windows_differ(number as usize, &|digit| digit % number),
        "quadruple" => placed
            .numbers()
            .iter()
            .counts()
            .into_iter()
            .all(|(digit, count)| digits.iter().filter(|own| *own == digit).count() >= count),
        "sandwich" => {
            let (left, right) =
                digits.iter().positions(|&digit| digit == 1 || digit == side as i64).collect_tuple().unwrap();
            total(&digits[left + 1..right]) == number
        }
        "x-sum" => total(&digits[..first as usize]) == number,
        "skyscraper" => {
            (0..side).filter(|&place| digits[..place].iter().all(|&before| before < digits[place])).count() as i64
                == number
        }
        "maximum" => around().all(|other| other < first),
        "minimum" => around().all(|other| other > first),
        "column-index" => indexes(&|cell| cell / side),
        "row-index" => indexes(&|cell| cell % side),
        "box-index" => indexes(&|cell| geometry.region_of(cell)),
        "table" => steps().all(is_listed),
        "table-on-all" => pairs().all(is_listed),
        "constraint" => grid[0] + grid[side + 2] > grid[2 * side + 1] + 1,
        other => panic!("{other} has no plain definition here"),
    }
}

/// Whether two cells of a 6 by 6 grid break a rule on the whole grid. `mark` is what is placed between them.
fn clash(name: &str, [a, b]: [usize; 2], [x, y]: [i64; 2], mark: Option<&str>) -> bool {
    let (rows, columns) = ((a / 6).abs_diff(b / 6), (a % 6).abs_diff(b % 6));
    let touch = rows + columns == 1;
    let is_undotted = touch && !matches!(mark, Some("white" | "black"));
    let falling = a % 7 == 0 && b % 7 == 0;
    let rising = a / 6 + a % 6 == 5 && b / 6 + b % 6 == 5;
    let in_window = |cell: usize| (1..3).contains(&(cell / 6)) && (1..4).contains(&(cell % 6));
    match name {
        "diagonals" => x == y && (falling || rising),
        "falling-diagonal" => x == y && falling,
        "rising-diagonal" => x == y && rising,
        "windoku" => x == y && in_window(a) && in_window(b),
        "anti-knight" => x == y && rows * columns == 2,
        "anti-king" => x == y && rows * columns == 1,
        "disjoint-groups" => x == y && rows % 2 == 0 && columns % 3 == 0,
        "non-consecutive" => touch && (x - y).abs() == 1,
        "all-white-dots" => is_undotted && (x - y).abs() == 1,
        "all-black-dots" => is_undotted && (x == 2 * y || y == 2 * x),
        "all-xv" => touch && !matches!(mark, Some("x" | "v")) && [5, 10].contains(&(x + y)),
        other => panic!("{other} has no plain definition here"),
    }
}

fn full_grids(side: usize, count: u64) -> Vec<Vec<i64>> {
    let empty = frame(Puzzle::empty(Geometry::plain(side)).to_string());
    let filled = |seed| finish(started(&empty, &Settings::new(Method::Reweight, seed), false)).x;
    (0..count).map(|seed| filled(seed).iter().map(|digit| digit.to_i64().unwrap()).collect()).collect()
}

fn random_placed(rule: Rule, geometry: &Geometry, random: &mut Random) -> Placed {
    let side = geometry.side;
    loop {
        let mut cells: Vec<usize> = (0..geometry.cell_count()).collect();
        random.shuffle(&mut cells);
        let mut places = rule.gesture().places_from(geometry, cells[0]);
        random.shuffle(&mut places);
        let length = if rule.name() == "pill" { 5 } else { 2 + random.below(3) };
        let cells = places.pop().unwrap_or(cells[..length].to_vec());
        let numbers: Vec<usize> = match rule.name() {
            "constraint" => return Placed::typed(TYPED, geometry).unwrap(),
            "pill" => vec![2],
            "white" | "black" | "whisper" | "lockout" | "modular" | "skyscraper" => vec![1 + random.below(3)],
            "quadruple" => (0..1 + random.below(4)).map(|_| 1 + random.below(side)).collect(),
            "table" | "table-on-all" => (0..2 * side * side).map(|_| 1 + random.below(side)).collect(),
            _ if rule.has_one_number() => vec![random.below(2 * side + 3)],
            _ => Vec::new(),
        };
        let numbers: Vec<i64> = numbers.into_iter().map(|number| number as i64).collect();
        if let Some(placed) =
            Placed::new(rule, &numbers, &cells, geometry).ok().filter(|placed| !placed.is_unfinished())
        {
            return placed;
        }
    }
}

fn with_one(rule: Rule, side: usize, random: &mut Random) -> Puzzle {
    let mut geometry = Geometry::plain(side);
    let placed = if rule.is_whole() {
        Placed::new(rule, &[], &[], &geometry).unwrap()
    } else {
        random_placed(rule, &geometry, random)
    };
    geometry.add(placed);
    Puzzle::empty(geometry)
}

fn compiled(puzzle: &Puzzle) -> Dataframe {
    Problem::from(puzzle.clone()).compile(&Options::default()).unwrap()
}

fn placed_rules() -> impl Iterator<Item = Rule> {
    Rule::ALL.iter().copied().filter(|rule| !rule.is_whole())
}

#[test]
fn a_full_grid_is_on_the_floor_exactly_when_it_meets_the_rule() {
    let random = &mut Random::new(1);
    let grids = full_grids(6, 40);
    for rule in placed_rules() {
        let mut outcomes = Vec::new();
        for _ in 0..20 {
            let puzzle = with_one(rule, 6, random);
            let frame = compiled(&puzzle);
            let floor = frame.floor().expect("the defaults meet the hypotheses");
            for grid in &grids {
                let expected = holds(&puzzle.geometry.placed[0], &puzzle.geometry, grid);
                assert_eq!(frame.loss(&puzzle.point(grid).unwrap()).unwrap() == floor, expected, "{puzzle}{grid:?}");
                outcomes.push(expected);
            }
        }
        assert!(outcomes.contains(&true) && outcomes.contains(&false), "{rule} was not tried both ways");
    }
}

#[test]
fn a_rule_on_the_whole_grid_costs_one_for_each_pair_that_breaks_it() {
    let random = &mut Random::new(2);
    let grids = full_grids(6, 10);
    for whole in Rule::ALL.iter().copied().filter(|rule| rule.is_whole()) {
        let mut puzzle = Puzzle::empty(Geometry::plain(6));
        for name in ["white", "black", "x", "v"].repeat(3) {
            let mark = random_placed(rule(name), &puzzle.geometry, random);
            if puzzle
                .geometry
                .placed
                .iter()
                .all(|other| other.cells().iter().sum::<usize>() != mark.cells().iter().sum::<usize>())
            {
                puzzle.geometry.add(mark);
            }
        }
        let without = compiled(&puzzle);
        puzzle.geometry.rules.insert(whole);
        let with = compiled(&puzzle);
        let mark = |a, b| {
            puzzle
                .geometry
                .placed
                .iter()
                .find(|mark| mark.cells() == [a, b] || mark.cells() == [b, a])
                .map(|mark| mark.rule().name())
        };
        for grid in &grids {
            let excess = |frame: &Dataframe| &frame.loss(&point(grid)).unwrap() - &frame.floor().unwrap();
            let clashes = (0..36)
                .tuple_combinations()
                .filter(|&(a, b)| clash(whole.name(), [a, b], [grid[a], grid[b]], mark(a, b)));
            assert_eq!(&excess(&with) - &excess(&without), Rational::from(clashes.count() as i64), "{whole}");
        }
    }
}

/// All 288 of them.
fn small_grids() -> Vec<Vec<i64>> {
    let geometry = Geometry::plain(4);
    let mut grids = vec![Vec::new()];
    for cell in 0..16 {
        let sees = |other: usize| {
            other / 4 == cell / 4 || other % 4 == cell % 4 || geometry.region_of(other) == geometry.region_of(cell)
        };
        let longer = grids
            .iter()
            .cartesian_product(1..=4)
            .filter(|(grid, digit)| !grid.iter().positions(|own| own == digit).any(sees));
        grids = longer.map(|(grid, digit)| [&grid[..], &[digit]].concat()).collect();
    }
    grids
}

#[test]
fn completions_are_counted_by_their_cells_alone() {
    let random = &mut Random::new(3);
    let grids = small_grids();
    // Four digits do not fall into thirds.
    let kinds: Vec<Rule> = placed_rules().filter(|rule| rule.name() != "entropic").collect();
    for &first in kinds.iter().cycle().take(5 * kinds.len()) {
        let mut puzzle = with_one(first, 4, random);
        if random.below(2) == 0 && !first.name().ends_with("imum") {
            let second = random_placed(random.pick(&kinds), &puzzle.geometry, random);
            puzzle.geometry.add(second);
        }
        let geometry = &puzzle.geometry;
        let expected =
            grids.iter().filter(|grid| geometry.placed.iter().all(|placed| holds(placed, geometry, grid))).count();
        let frame = compiled(&puzzle);
        assert_eq!(counted(frame.clone()), (expected as i64).into(), "{puzzle}");
        assert_eq!(listed(frame.clone()), expected, "{puzzle}");
        let mut search = started(&frame, &Settings::new(Method::Auto, 0), false);
        search.end_once_floor_is_ruled_out();
        assert_eq!(finish(search).status == Status::Floor, expected > 0, "{puzzle}");
    }
}

#[test]
fn every_rule_survives_the_text_form_and_any_link_that_can_say_it() {
    let random = &mut Random::new(4);
    let mut unsayable = Vec::new();
    for (&kind, side) in Rule::ALL.iter().cartesian_product([6, 9, 9]) {
        let puzzle = with_one(kind, side, random);
        assert_eq!(problem(puzzle.to_string()).puzzle(), Some(&puzzle));
        let rows = compiled(&puzzle).row_count();
        match puzzle.to_f_puzzles_link() {
            Ok(link) => assert_eq!(frame(link).row_count(), rows, "{puzzle}"),
            Err(_) => unsayable.push(kind.name()),
        }
    }
    unsayable.dedup();
    // A cage of 0 has no total there, and the others have numbers or sizes that the format lacks.
    unsayable.retain(|name| !["cage", "modular", "lockout", "windoku", "black"].contains(name));
    assert_eq!(unsayable, ["sum", "table", "table-on-all", "constraint"]);
}

#[test]
fn a_puzzle_sent_to_the_all_different_language_keeps_its_solutions() {
    let random = &mut Random::new(5);
    for &kind in Rule::ALL {
        let puzzle = with_one(kind, 4, random);
        assert_eq!(counted(frame(puzzle.to_alldiff_text().unwrap())), counted(compiled(&puzzle)), "{puzzle}");
    }
}

#[test]
fn neighbours_with_the_same_mark_are_exempt() {
    let rows = |rules: &str| {
        frame(format!("{}{rules}", ". . . .\n".repeat(4))).rows().filter(|row| row.origins().next().is_some()).count()
    };
    // Each step forbids the differences from −3 to 0.
    assert_eq!([rows("maximum: r1c1 r1c2"), rows("maximum: r1c1\nminimum: r1c2")], [3 * 4, 5 * 4]);
}

#[test]
fn a_rule_can_be_blamed_beside_a_clue() {
    let source = "4 . . .\n. . . .\n. . . .\n. . 1 .\nwhite: r3c1 r3c2\nthermo: r1c1 r2c1\n";
    let explanation = explained(&problem(source), &Options::default());
    assert_eq!(explanation.conflict, [Item::Cell(0), Item::Rule(1)]);
    assert_eq!(explanation.repairs, explanation.conflict);
    assert_eq!(Item::Rule(1).line_in(&problem(source)), Some(6));
}

#[test]
fn the_setter_places_each_kind_and_leaves_one_completion() {
    for kind in placed_rules().filter(|rule| rule.gesture() != Gesture::Typed && !rule.name().starts_with("table")) {
        let mut brief = Brief::new(Geometry::plain(6), Difficulty::Minimal, 7);
        brief.places = vec![kind];
        let puzzle = brief.set(|| true).unwrap();
        assert!(!puzzle.geometry.placed.is_empty() && puzzle.cells.contains(&Marks::BLANK), "{kind}");
        assert_eq!(counted(compiled(&puzzle)), 1.into(), "{puzzle}");
    }
}

#[test]
fn a_faulty_rule_is_refused_at_its_place() {
    for (line, words) in [
        ("thermo: r1c1 r5c1", "line 5, column 14: found \"r5c1\""),
        ("thermo 3: r1c1 r2c1", "\"thermo\" takes no number"),
        ("white: r1c1 r2c2", "expected two that share an edge"),
        ("sandwich: r1", "takes one number from 0 to 65535, its total"),
        ("sandwich 3: r1c1 r1c2", "expected a whole row or column"),
        ("quadruple 5: r1c1 r1c2 r2c1 r2c2", "digits from 1 to 4"),
        ("modular 0: r1c1 r1c2", "from 1 to"),
        ("dutch flat: r1c1 r1c2", "line 5, column 1: the rule \"dutch flat\" is not known"),
        ("r1c1 * r1c2 = 4", "line 5, column 6: two variables are multiplied"),
        ("r1c1 < r7c7", "line 5, column 8"),
    ] {
        assert_refused(format!("1 . . .\n. . 2 .\n. 3 . .\n. . . 4\n{line}"), None, words);
    }
}
