//! A problem's own text reads back to the same objective.

use padic_core::random::Random;
use padic_core::{Options, Problem};
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
fn assert_reads_back(source: &str) {
    let first = problem(source);
    let text = first.to_text().unwrap();
    let again = Problem::read(&text, None).unwrap_or_else(|error| panic!("{error}\n{source}\n{text}")).remove(0);
    let csv = |problem: &Problem| problem.compile(&Options::default()).and_then(|frame| frame.to_csv());
    assert_eq!(csv(&again), csv(&first), "\n{source}\n{text}");
    assert_eq!(again.skipped(), [0; 0], "{text}");
    assert_eq!(again.to_text().unwrap(), text);
}

fn random_logic(random: &mut Random) -> String {
    let names = ["a", "b", "v", "nand", "`or`", "`two words`", "é", "`a·b`", "true", "x1"];
    let line = |random: &mut Random| {
        let [a, b, c] = [0; 3].map(|_| format!("{}{}", random.pick(&["", "not "]), random.pick(&names)));
        format!("({a} {} {b}) {} {c}\n", random.pick(&["or", "and", "xor"]), random.pick(&["or", "->", "iff"]))
    };
    (0..1 + random.below(3)).map(|_| line(random)).collect()
}

fn random_system(random: &mut Random) -> String {
    let mut text = String::new();
    for name in ["a", "b", "`weight`"] {
        text += &format!("{name} in {}\n", random.pick(&["1..3", "{10, 20}", "{-2, 0, 1, 2, 7}", "{2}"]));
    }
    text += &format!("p, q in {}\n", random.pick(&["{red, \"light blue\", 2}", "{red, a, 10}"]));
    let constraints = [
        "a != b",
        "b + 1 != a + 1",
        "a + 1 = 3",
        "a = 2",
        "b = a",
        "p = q",
        "p != red",
        "a != red",
        "a not in {1, 10}",
        "alldifferent(b, a, p)",
        "alldifferent(a + 1, b + 2, `weight`)",
        "-2*a + b < `weight`",
        "a <= b <= 7",
    ];
    for _ in 0..random.below(4) {
        text += &format!("{}{}\n", random.pick(&constraints), random.pick(&["", "", " weight 2.5", " weight 1/3"]));
    }
    text
}

fn random_edges(random: &mut Random) -> String {
    let named = ["Ann", "\"Smith, J\"", "C#", "\"#1\"", "Bo Dee", "7"];
    let names = random.pick(&[named, ["0", "1", "2", "5", "6", "9"], ["1", "2", "3", "4", "8", "9"]]);
    let edge = |_| format!("{},{}\n", random.pick(&names), random.pick(&names));
    format!("from,to\n{}", (0..4).map(edge).collect::<String>())
}

#[test]
fn every_kind_has_a_text() {
    for source in [
        "1...\n..2.\n.3..\n...4\nr1c2 + r1c3 = 6",
        "Windoku\n53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79",
        "x;target;weight\n1;0;2,5",
        "p wcnf 0 1\n3 0",
        "p cnf 0 0",
        "# nothing",
        "a, b in 1..3\na < b\nfor i in 1..2: i != 2\nfor i in 1..2: i = 5",
    ] {
        assert_reads_back(source);
    }
    let text = problem("b, a, c in {3, 1, 2}\nall_different([a, b, c]);\na < b").to_text().unwrap();
    assert_eq!(text, "b, a, c in 1..3\nalldifferent(a, b, c)\n-b + a <= -1\n");
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_text_of_a_problem_gives_the_same_rows(seed: u64) {
        let random = &mut Random::new(seed);
        for source in [random_source(seed), random_logic(random), random_system(random), random_edges(random)] {
            assert_reads_back(&source);
        }
    }
}
