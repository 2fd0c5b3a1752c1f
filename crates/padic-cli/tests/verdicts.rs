//! The table of verdicts that the page and the Python module are tested against too, and what is printed of them.

mod support;

use serde_json::{Value, json};
use support::{assert_json, padic};

const KNAPSACK: &str = "a, b in 1..3\na + b <= 4\nmaximize 2a + b";

fn flags(settings: &Value) -> String {
    let flag = |(name, value): (&String, &Value)| format!(" --{name} {}", value.to_string().trim_matches('"'));
    settings.as_object().into_iter().flatten().map(flag).collect()
}

#[test]
fn solve_and_compare_give_each_verdict_of_the_table() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../../tests/verdicts.json")).unwrap();
    for case in cases {
        let (name, text, expected) = (&case["name"], case["text"].as_str().unwrap(), &case["expect"]);
        let flags = flags(&case["options"]) + &flags(&case["search"]);
        let solved: Value = serde_json::from_str(&padic(&format!("solve - --json{flags}"), text).1).unwrap();
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(solved.get(key), Some(value), "{key} of {name}");
        }
        assert_eq!(solved.get("feasible"), expected.get("feasible"), "{name}");

        let methods =
            if flags.contains("--method") { flags.replace("--method", "--methods") } else { flags + " --methods auto" };
        let run: Value = serde_json::from_str(&padic(&format!("compare - --json --seeds 1{methods}"), text).1).unwrap();
        assert_eq!([&run["verdict"], &run["solved"]], [&expected["verdict"], &expected["solved"]], "{name}");
    }
}

#[test]
fn a_comparison_counts_the_runs_that_meet_every_constraint() {
    for (flags, text) in [("", KNAPSACK), (" --weight 1", "a, b in 1..3\na != b")] {
        let table = padic(&format!("compare - --methods auto --seeds 2{flags}"), text).1;
        let cells: Vec<&str> =
            table.lines().nth(1).unwrap().split("  ").map(str::trim).filter(|cell| !cell.is_empty()).collect();
        assert_eq!((cells[1], cells[3]), ("2 of 2", "0"), "{table}");
    }
    let unproved = padic("compare - --methods reweight --seeds 2 --max-steps 50", KNAPSACK).1;
    assert!(unproved.contains("2 solved runs went on to the limit"), "{unproved}");
}

#[test]
fn the_printed_answer_says_what_it_is_and_who_found_it() {
    let impossible = padic("solve -", "a, b in 1..3\na + b = 30").1;
    assert!(impossible.starts_with("No solution\n") && impossible.contains("is not a solution"), "{impossible}");
    let solved = padic("solve - --method exact", "cryptarithm SEND + MORE = MONEY").1;
    assert!(solved.contains("Solved. Every constraint holds.\nAn ordinary solver found this point"), "{solved}");
    assert!(padic("solve -", KNAPSACK).1.contains("proved that no point is better."));
    assert!(padic("solve -", "h 1 2 0\n3 -1 0\n5 -2 0").1.contains("c Least cost 3\n"));
    assert_json("solve - --colours fewest", "p edge 2 1\ne 1 2", 0, json!({"method": "exact", "steps": 0}));
}

#[test]
fn an_exported_objective_is_still_no_failure() {
    assert_json("solve -", &padic("frame -", KNAPSACK).1, 0, json!({"verdict": "best-possible", "cost": 2}));
}

#[test]
fn eval_fills_in_the_helpers() {
    let model = "a, b, c in 1..3\nabs(a - b) + c = 3";
    let floor = serde_json::from_str::<Value>(&padic("solve - --json", model).1).unwrap()["floor"].clone();
    for point in ["a=1,b=2,c=2", "1,2,2", "1,2,2,1", "a=1,b=2,c=2,helper1=1"] {
        assert_json(&format!("eval - --at {point}"), model, 0, json!({"loss": floor}));
    }
    assert!(padic("eval - --at a=1,b=2", model).2.contains("c is given no value"));
    assert!(padic("eval - --at 1,2", model).2.contains("the point has 2 values, but the problem has 3 variables"));

    let quadruple = "1234\n3412\n2143\n4321\nquadruple 1 2: r1c1 r1c2 r2c1 r2c2";
    let floor = serde_json::from_str::<Value>(&padic("solve - --json", quadruple).1).unwrap()["floor"].clone();
    assert_json("eval - --at 1,2,3,4,3,4,1,2,2,1,4,3,4,3,2,1", quadruple, 0, json!({"loss": floor}));
}

#[test]
fn explain_never_blames_a_let_and_says_when_it_looked_only_at_required_lines() {
    let named = "p, q in 1..4\nlet low = min(p, q)\nlow + p >= 7\nq = 2";
    assert_json("explain -", named, 0, json!({"conflict": [3, 4], "repairs": [3, 4], "required_only": false}));
    let required = "p in 2..4\np < 2 required\np > 9";
    assert_json("explain -", required, 0, json!({"conflict": [2], "repairs": [2], "required_only": true}));
    assert!(padic("explain -", required).1.contains("would let the required lines hold"));
}
