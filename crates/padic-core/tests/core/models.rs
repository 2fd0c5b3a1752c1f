//! Models: loops, conditions and objectives, against a plain interpreter and against known answers.

use itertools::Itertools;
use padic_core::random::Random;
use padic_core::{Counter, Dataframe, Item, Kind, Method, Options, Problem, Rational, Search, Settings, Status};

use crate::plain_models::{PlainModel, Point};
use crate::support::{assert_refused, explained, finish, frame, problem, solve};

pub fn solutions(source: &str) -> i64 {
    let mut counter = Counter::of_problem(&problem(source), &Options::default()).unwrap();
    while !counter.is_finished() {
        counter.advance();
    }
    counter.count().solutions.to_i64().unwrap()
}

fn best(source: &str) -> Option<i64> {
    let compiled = frame(source);
    let outcome = solve(&compiled, Method::Auto);
    assert_ne!(outcome.status, Status::Stopped);
    let attainment = problem(source).attainment(&compiled, &outcome.x, outcome.lower_bound.as_ref()).unwrap();
    assert_eq!(attainment.is_impossible, attainment.objective.is_none());
    assert_eq!(attainment.bound, attainment.objective);
    attainment.objective.map(|value| value.to_i64().unwrap())
}

fn random_models(seeds: std::ops::Range<u64>) -> Vec<(PlainModel, Problem, Dataframe)> {
    let compiled = |model: PlainModel| {
        let read = Problem::read(&model.text, Some(Kind::Alldiff)).expect(&model.text).remove(0);
        let frame = read.compile(&Options::default()).expect(&model.text);
        (model, read, frame)
    };
    seeds.map(PlainModel::random).map(compiled).collect()
}

fn with_helpers(own: &Point, problem: &Problem, frame: &Dataframe) -> Vec<Rational> {
    // Without arithmetic, the values are relabelled.
    let coefficient = |(value, domain): (&i64, &[Rational])| {
        domain.iter().find(|own| problem.value_name(own) == value.to_string()).cloned().unwrap()
    };
    let mut whole: Vec<Rational> = own.iter().zip(frame.domains()).map(coefficient).collect();
    whole.resize(frame.names().len(), Rational::ZERO);
    problem.settle_helpers(&mut whole);
    whole
}

#[test]
fn the_loss_of_a_random_model_is_what_its_text_says() {
    for (model, problem, frame) in random_models(0..250) {
        let floor = frame.floor().expect("the defaults meet the hypotheses");
        let mut offsets = Vec::new();
        let mut losses = [Vec::new(), Vec::new()];
        for own in &model.points {
            let whole = with_helpers(own, &problem, &frame);
            let excess = (&frame.loss(&whole).unwrap() - &floor).to_i64().unwrap();
            let badness = model.badness(own);
            offsets.extend(badness.map(|badness| excess - badness));
            losses[usize::from(badness.is_none())].push(excess);
            if let Some(attainment) = problem.attainment(&frame, &whole, None) {
                assert_eq!(attainment.is_feasible, badness.is_some(), "{}{own:?}", model.text);
                assert_eq!(
                    attainment.objective,
                    badness.and(model.objective(own)).map(Rational::from),
                    "{}",
                    model.text
                );
            }
        }
        assert!(
            offsets.iter().all_equal() && (model.goal.is_some() || !offsets.iter().any(|&offset| offset != 0)),
            "{}",
            model.text
        );
        assert!(
            losses[1].iter().min().is_none_or(|broken| losses[0].iter().all(|kept| kept < broken)),
            "{}",
            model.text
        );
    }
}

#[test]
fn a_random_model_is_solved_counted_and_written_back() {
    for (model, problem, frame) in random_models(1_000..1_200) {
        let text = &model.text;
        let outcome = solve(&frame, Method::Exact);
        let found: Point = std::array::from_fn(|place| problem.value_name(&outcome.x[place]).parse().unwrap());
        assert_ne!(outcome.status, Status::Stopped);
        assert_eq!(model.badness(&found), model.points.iter().filter_map(|own| model.badness(own)).min(), "{text}");

        let is_solution = |own: &&Point| model.penalty(own).is_some_and(|penalty| penalty == 0 || model.goal.is_some());
        let expected = model.points.iter().filter(is_solution).count() as i64;
        assert_eq!(solutions(text), expected, "{text}");
        assert_eq!(solutions(&problem.to_text().unwrap()), expected, "{text}");
        assert_eq!(explained(&problem, &Options::default()).is_reachable, Some(expected > 0), "{text}");
    }
}

#[test]
fn a_random_knapsack_reaches_the_best_of_all_packings() {
    let random = &mut Random::new(3);
    for _ in 0..30 {
        let mut numbers = || (0..12).map(|_| 1 + random.below(40) as i64).collect_vec();
        let (size, worth, room) = (numbers(), numbers(), numbers()[..5].iter().sum::<i64>());
        let total = |of: &[i64], packing: usize| {
            (0..12).filter(|item| packing >> item & 1 == 1).map(|item| of[item]).sum::<i64>()
        };
        let model = |sign: &str, aim: &str| {
            format!(
                "let size = {size:?}\nlet worth = {worth:?}\nt[1..12] in 0..1\nsum(size[i] t[i] for i in 1..12) {sign} {room}\n{aim} sum(worth[i] t[i] for i in 1..12)"
            )
        };
        let worths = |fits: &dyn Fn(i64) -> bool| {
            (0..1 << 12)
                .filter(|&packing| fits(total(&size, packing)))
                .map(|packing| total(&worth, packing))
                .collect_vec()
        };
        assert_eq!(best(&model("<=", "maximize")), worths(&|size| size <= room).into_iter().max());
        assert_eq!(best(&model(">=", "minimize")), worths(&|size| size >= room).into_iter().min());
    }
}

const RULER: &str = "m[1..6] in 0..30\nm[1] = 0\nfor i in 1..5: m[i] < m[i + 1]\nalldifferent(m[j] - m[i] for i in 1..6, j in i+1..6)\nminimize m[6]";

#[test]
fn a_search_may_move_to_another_thread_and_a_seed_gives_one_run() {
    let started = || Search::new(frame(RULER), &Settings::new(Method::Exact, 4)).unwrap();
    let whole = finish(started());
    assert_eq!((whole.status, &whole.x[5]), (Status::Minimum, &17.into()));
    assert_eq!(finish(started()), whole);

    let mut search = started();
    while !search.is_finished() {
        search = std::thread::spawn(move || {
            search.advance(3);
            search
        })
        .join()
        .unwrap();
    }
    assert_eq!(search.outcome().loss, whole.loss);
}

#[test]
fn six_queens_are_read_in_each_natural_spelling() {
    for diagonals in [
        "for i in 1..6, j in i+1..6: abs(q[i] - q[j]) != j - i",
        "for i, j in 1..6 where i != j: |q[i] - q[j]| != |i - j|",
        "alldifferent(q[i] + i for i in 1..6)\nalldifferent(q[i] - i for i in 1..6)",
        "for i in 1..6:\n  for j in i+1..6:\n    q[i] + i != q[j] + j and q[i] - i != q[j] - j",
        "abs(q_i - q_j) != j - i for i in 1..6 for j in 1..6 if i < j",
    ] {
        assert_eq!(solutions(&format!("q[1..6] in 1..6\nalldifferent(q)\n{diagonals}")), 4, "{diagonals}");
    }
}

#[test]
fn ordinary_spellings_are_read() {
    for (source, expected) in [
        ("x, y in 1..9\n2 x + 3·y = 2(x + 3)", 9),
        ("x in {1, 3, ..., 9}\nlow: x < 6", 3),
        ("1 <= x <= 3\n0 < y < 3\nx != y; y = 1", 2),
        ("x₁, x₂ in 1..3\nx₁ < x₂, x[2] = 3", 2),
        ("sum, let, abs in 1..2\nsum < let\nabs = sum", 1),
        ("a, b in {Mon, Tue, Wed}\na < b", 3),
        ("a in {Tue, Wed}\nb in {Mon, Tue, Wed}\nb < a", 3),
        ("let days = {Mon, Tue, Wed, Thu}\na in {Tue, Thu}\nb in {Mon, Wed}\nc in days\na < b, c = b + 1", 1),
        ("a in {Mon, Wed}\nr in {A, B}\nb in {Mon, Tue, Wed}\nb = a + 1, r > A", 1),
        ("a, b in 1..3\na +\n  b = 3", 2),
        ("a, b in 1..9\nlet pair = [a, b]\nlet s = a + b\n4 <= pair[1] <= 5\ns in {6, 7}", 4),
        ("x[1..2, 1..2] in 1..3\nx[1] in {3}", 9),
        ("x[1..2] in 1..3\nfor i in 1..2: x_i in {3}", 1),
        ("let days = {Mon, Tue}\na, b in days", 4),
        ("a, b in 1..3\nfor v in [a, b]: v in {1, 2}", 4),
        ("a in {Mon, Tue, Wed}\nfor d in {Mon, Tue}: a in {d, Wed}", 1),
        ("x[1..3] in 1..2\nlet edges = [[1, 2], [2, 3]]\nfor (u, v) in edges: x[u] != x[v]", 2),
        ("x[1..3] in 1..3\nweight limit: count(x[i] = 2 for i in 1..3) = 2", 6),
        ("x in 1..3\nfor i in 1..2: x != i weight 2*i - 2", 2),
        ("x, y in 1..3\nmaximize z = x + y, x < y\ns.t. y < 3", 1),
        ("a in {99999999999999999999, 1}\na = 99999999999999999999", 1),
        ("cryptarithm TO + GO = OUT", 1),
    ] {
        assert_eq!(solutions(source), expected, "{source}");
    }
    assert_eq!(best("x in 1..3\nrequired: x = 1\nmaximize x"), Some(1));
    assert_eq!(solve(&frame("x in 1..3\nrequired: x = 1\nx = 2 weight 5"), Method::Auto).x, [1.into()]);
    assert!(problem("SEND + MORE = MONEY").warnings()[0].contains("\"cryptarithm SEND + MORE = MONEY\""));
}

#[test]
fn what_has_no_rows_is_refused_with_its_line_and_what_to_write() {
    for (line, words) in [
        ("x * y = 2", "line 3, column 3: two variables are multiplied"),
        ("x = y % 2", "not linear"),
        ("x / 2 = y", "multiply through"),
        ("v[x] = 1", "line 3, column 3: an index must be a fixed whole number"),
        ("for i in 1..3: v[i + 1] = 1", "there is no v[4]; they run from v[1] to v[3] (where i = 3)"),
        ("for i in 1..3 where x < i: y = 1", "write \"implies\""),
        ("for i in 1..9999, j in 1..9999: x != y", "turns of all the loops: the limit is 10,000,000"),
        ("x = 1 or (for i in 1..3: v[i] = i)", "line 3, column 11: within a constraint, a loop comes last"),
        ("a, b in 1..1000\nc[1..1500] in 1..1000\n1000a + b < 400000", "line 5, column 1: too many rows: the limit is"),
        ("maximize x\nminimize y", "line 4, column 1: this is a second objective"),
        ("x = y +\nv[1] < 3", "line 3, column 8: found the end of the line"),
        ("a in {Mon, Wed}\nb in {Tue, Thu}\nb < a", "line 5, column 1: names are ordered as they are listed"),
        ("a in {Tue, Thu}\nb in {Mon, Tue, Wed}\na < b", "the lists do not settle one order"),
        ("a in {Mon, Tue}\na = Tues", "did you mean \"Tue\"?"),
        ("for i in 1..3: v[i + 1] in {1, 2}", "others name new ones; check its range (where i = 3)"),
        ("count(v, 2) = 2", "count takes conditions"),
        ("1 <= x, y <= 3", "could be meant for each name"),
        ("for a, b in [[1, 2]]: v[a] = v[b]", "for (u, v) in"),
        ("x = 1 implies y = x % 2 or y = 3", "not linear"),
        ("let n = 8\nz in 1..n // 2", "not linear"),
        ("maximize x = y + 1", "state its equation on a line of its own"),
        ("|v[1 * ]| = 1", "expected a name or a whole number"),
        ("x = 1 or 2", "a relation of its own"),
    ] {
        assert_refused(format!("x, y in 1..3\nv[1..3] in 1..3\n{line}"), None, words);
    }
    assert_refused(format!("x in 1..3\n{}x{} = 1", "(".repeat(300), ")".repeat(300)), None, "the nesting is too deep");
}

/// The walk alone takes some 200,000 steps, and so does a backtracker that bounds only whole cliques.
#[test]
fn wide_sums_of_different_values_are_propagated_term_by_term() {
    let square = frame(
        "m[1..6, 1..6] in 1..36\nalldifferent(m)\nfor i in 1..6: sum(m[i]) = 111, sum(m[1..6, i]) = 111\n\
         sum(m[i, i] for i in 1..6) = 111\nsum(m[i, 7 - i] for i in 1..6) = 111",
    );
    for seed in 0..3 {
        let mut settings = Settings::new(Method::Auto, seed);
        settings.max_steps = Some(60_000);
        assert_eq!(finish(Search::new(square.clone(), &settings).unwrap()).status, Status::Floor);
    }
}

#[test]
fn an_impossible_model_has_no_objective_and_its_turns_are_named() {
    let source = "x[1..4] in 1..4\nx[2] >= 3\nfor i in 1..3: x[i] < x[i + 1]\nx[1] = 4 weight 2\nmaximize x[1]";
    assert_eq!(best(source), None);
    let explanation = explained(&problem(source), &Options::default());
    assert_eq!((explanation.is_among_required, explanation.conflict), (true, vec![Item::Line(2), Item::Line(3)]));
    assert_eq!(explanation.turns.iter().map(ToString::to_string).collect_vec(), ["line 3, i = 2", "line 3, i = 3"]);
}

#[test]
fn loops_that_would_make_too_much_are_refused_before_their_bodies_run() {
    // Each body names `y`, which would be refused at its first turn.
    for source in [
        "for i in 1..3000, j in 1..3000: x != y",
        "for i in 1..3000:\n  for j in i..3000: x != y",
        "for i in 1..1000, j in 1..1000 where i <= j:\n  x != y\n  x < y\n  x > y\n  x = y\n  x <= y\n  x >= y",
        "for i in 1..3000: sum(y for j in 1..3000) < x",
    ] {
        let reason = "constraints and items from all the loops: the limit is 2,500,000";
        assert_refused(format!("x in 1..3\n{source}"), None, reason);
    }
    assert_refused("x in 1..3\nfor i in 1..20000000 where i = 1: x != y", None, "turns of all the loops");
}

#[test]
fn a_loop_that_does_not_run_yet_or_at_all_is_no_fault() {
    for (source, plain) in [
        (
            "let w = [1, 2]\nx[1..2] in 0..1\nfor i in 1..2: i = 1 or sum(x[j] for j in 1..w[i - 1]) >= 1",
            "x[1..2] in 0..1\nx[1] >= 1",
        ),
        (
            "x[1..2] in 0..1\nfor i in 1..3000: i = 1 implies sum(x[1] for j in 1..3000) >= 1",
            "x[1..2] in 0..1\nx[1] >= 1",
        ),
        ("x in 0..1\nfor i in 1..1600, j in 1..1600 where i = j + 1599: x >= 1", "x in 0..1\nx >= 1"),
        (
            "y[1..2] in 0..1\nfor i in 1..2:\n  x[i] in 0..1\n  sum(v for v in y) <= x[i]",
            "y[1..2] in 0..1\nx[1..2] in 0..1\ny[1] + y[2] <= x[1]\ny[1] + y[2] <= x[2]",
        ),
    ] {
        assert_eq!(solutions(source), solutions(plain), "{source}");
    }
}

#[test]
fn a_short_text_cannot_take_all_the_memory_or_the_stack() {
    let doubling: String =
        (1..60).map(|step| format!("let a{step} = (a{0} and y = 1) or (a{0} and x + y = 3)\n", step - 1)).collect();
    assert_refused(format!("x, y in 1..3\nlet a0 = (x = 1)\n{doubling}"), None, "steps in working the model out");
    assert_refused("x[1..10000] in 0..1\nsum(x for i in 1..10000) = 1", None, "steps in working the model out");
    let nesting: String = (1..300).map(|step| format!("let a{step} = [a{}]\n", step - 1)).collect();
    assert_refused(format!("x in 1..3\nlet a0 = [1]\n{nesting}"), None, "the nesting is too deep");
}
