//! The command, run as a process.

mod support;

use std::io::Read;
use std::process::Command;

use serde_json::{Value, json};
use support::{PADIC, assert_json, finish, padic, spawn};

const STANDARD: &str = "53..7....6..195....98....6.8...6...34..8.3..17...2...6.6....28....419..5....8..79";

#[test]
fn solve_prints_the_documented_fields() {
    let run = json!({"status": "floor", "prime": 11, "rows": 1299, "floor": "7758", "loss": "7758", "steps": 227, "restart": 0, "steps_in_restart": 227});
    assert_json("solve - --method row-swap", STANDARD, 0, run);
    let formula = json!({"x": [1, 0], "assignment": {"rain": false, "sun": true}, "solutions": 1, "complete": true});
    assert_json("solve - --method exhaustive --workers 3 --labels informative", "rain or sun\nnot rain", 0, formula);
    assert_json(
        "solve -",
        "a in {red}\nb in {red, 7}\na != b",
        0,
        json!({"x": [2, 1], "assignment": {"a": "red", "b": 7}}),
    );
}

#[test]
fn competition_output_follows_the_competitions_rules() {
    let answer = |arguments: &str, input: &str| {
        let (code, output, _) = padic(arguments, input);
        (code, output.lines().filter(|line| !line.starts_with("c ")).collect::<Vec<_>>().join("; "))
    };
    let model = "p cnf 2 2\n1 0\n-1 -2 0";
    let none = "p cnf 1 2\n1 0\n-1 0";
    for (input, code, lines) in [
        (model, 10, "s SATISFIABLE; v 1 -2 0"),
        (none, 20, "s UNSATISFIABLE"),
        ("h 1 2 0\n3 -1 0\n5 -2 0", 30, "o 3; s OPTIMUM FOUND; v 10"),
        ("h 1 0\nh -1 0\n2 1 0", 20, "s UNSATISFIABLE"),
    ] {
        assert_eq!(answer("solve - --competition", input), (code, lines.to_owned()));
    }
    assert_eq!(answer("solve - --competition --method reweight --max-steps 9", none), (0, "s UNKNOWN".to_owned()));
    assert_eq!(answer("solve - --weight 1", model).1, "s SATISFIABLE; v 1 -2 0");
    assert!(answer("solve - --weight 1", none).1.contains("s UNSATISFIABLE"));
}

#[test]
fn compare_makes_the_runs_that_solve_makes() {
    let (code, output, _) = padic("compare - --methods row-swap,zubarev --seeds 3 --json", STANDARD);
    assert_eq!((code, output.lines().count()), (0, 6));
    for line in output.lines() {
        let run: Value = serde_json::from_str(line).unwrap();
        let arguments = format!("solve - --method {} --seed {}", run["method"].as_str().unwrap(), run["seed"]);
        assert_json(&arguments, STANDARD, 0, json!({"status": run["status"], "steps": run["steps"]}));
    }
    let (code, output, _) = padic("compare - --methods zubarev --seeds 7 --max-steps 5", STANDARD);
    assert!(code == 1 && output.contains("0 of 7") && output.contains("not reached"), "{output}");
}

#[test]
fn coefficients_give_their_loss_in_eval_and_doubts_are_told() {
    let source = "not a\nb\nnot c";
    assert_json(
        "solve - --labels informative",
        source,
        0,
        json!({"x": [1, 0, 1], "coefficients": [6, 0, 21], "loss": "3"}),
    );
    assert_json("solve - --labels -4,1,11", source, 0, json!({"coefficients": [-4, 0, 11]}));
    assert_json("eval - --labels informative --at 6,0,21", source, 0, json!({"loss": "3"}));
    assert_json("eval - --labels informative --at c=false,b=true,a=false", source, 0, json!({"loss": "3"}));
    assert_json(
        "solve -",
        "x,target,weight,prime\n2,1,1,5",
        0,
        json!({"status": "minimum", "x": ["1/2"], "method": "descend"}),
    );
    for command in ["frame - --weight 1", "eval - --weight 1 --at 0,0,0"] {
        assert!(padic(command, source).2.contains("domination fails"), "{command}");
    }
}

#[test]
fn the_exit_status_follows_the_outcome() {
    let triangle = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3";
    assert_json(
        "solve - --colours 2 --method exact",
        triangle,
        0,
        json!({"status": "minimum", "floor": "6", "loss": "7", "lower_bound": "7"}),
    );
    assert_json(
        "solve - --colours 2 --method reweight --time-limit 0.05",
        triangle,
        1,
        json!({"status": "stopped", "loss": "7", "lower_bound": "6"}),
    );
    assert_json("solve - --colours 2", triangle, 0, json!({"status": "minimum", "loss": "7"}));
    assert_json(
        "solve - --colours fewest",
        triangle,
        0,
        json!({"status": "floor", "colours": 3, "colours_at_least": 3}),
    );
    assert_json("explain -", "a\nc\nnot a or b\nnot b", 0, json!({"conflict": [1, 3, 4], "repairs": [1, 3, 4]}));
    assert_json("solve - --weight 5", STANDARD, 1, json!({"status": "stopped", "floor": null}));
    for (arguments, input, words) in [
        ("solve -", "a or", "standard input: line 1, column 5"),
        ("solve no-such-file", "", "no-such-file"),
        ("solve - --prime 9", "a", "not a prime"),
        ("solve - --method row-swap", "a", "Sudoku only"),
    ] {
        let (code, output, errors) = padic(arguments, input);
        assert!(code == 2 && output.is_empty() && errors.contains(words), "{errors}");
    }
}

#[test]
fn people_get_a_grid_and_solvers_get_competition_lines() {
    let (_, grids, _) = padic("solve -", &format!("{STANDARD}\n{STANDARD}"));
    assert_eq!(grids.matches("5 3 4 | 6 7 8 | 9 1 2\n").count(), 2);
    assert!(padic("solve -", "p cnf 2 2\n1 0\n-2 0").1.ends_with("o 0\ns SATISFIABLE\nv 1 -2 0\n"));
    assert!(padic("solve - --method exact", "p cnf 1 2\n1 0\n-1 0").1.contains("o 1\ns UNSATISFIABLE\n"));
    assert!(padic("solve - --method exact", "h 1 0\n3 -1 0").1.ends_with("o 3\ns OPTIMUM FOUND\nv 1 0\n"));
    let off_domain = padic("solve - --method mihara --max-steps 1", "p cnf 3 4\n1 2 3 0\n-1 -2 0\n-1 -3 0\n-2 -3 0").1;
    assert!(off_domain.contains("off the domain") && off_domain.ends_with("s UNKNOWN\n"));
    assert_eq!(padic("count - --limit 5", &format!("{STANDARD}\n{}", ".".repeat(81))).1, "1\n5+\n");
}

#[test]
fn an_exported_frame_evaluates_as_its_source_does() {
    let source = "z1\nnot z1 or z2";
    let (_, csv, _) = padic("frame -", "z1\nnot z1 or z2");
    assert!(csv.starts_with("row,z1,z2,target,weight,role,prime\nC1,1,0,1,-1,clause,5\n"));
    for input in [source, &csv] {
        assert_json("eval - --at -1,7/5", input, 0, json!({"loss": "30"}));
    }
    assert!(padic("eval - --at 0,0", source).1.ends_with("\nloss 4\n"));
}

#[test]
fn fit_recovers_a_law_or_says_that_it_failed() {
    let samples: String = (0..30).map(|t| format!("{t},{}\n", if t % 10 == 4 { 1 } else { 38 * t + 6 })).collect();
    assert_json(
        "fit - --prime 5 --precision 3 --intercept",
        &format!("t,y\n{samples}"),
        0,
        json!({"status": "recovered", "coefficients": [38, 6]}),
    );
    assert_json("fit - --prime 5 --precision 3", &format!("t,y\n{samples}"), 1, json!({"status": "failed"}));
}

#[test]
fn reproduce_fails_only_on_a_mismatch() {
    assert_json("reproduce", "", 0, json!({"agrees": true}));
    assert_json("reproduce --puzzles -", STANDARD, 1, json!({"agrees": false}));
}

#[test]
fn help_has_examples_and_a_closed_pipe_is_quiet() {
    assert!(padic("--help", "").1.contains("padic solve puzzle.txt"));
    let mut child = spawn(Command::new(PADIC).args(["frame", "-"]), STANDARD);
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    assert_eq!(finish(child), (0, String::new(), String::new()));
}

#[cfg(target_os = "linux")]
#[test]
fn each_limit_is_refused_under_a_memory_cap() {
    let names =
        |count: usize, between: &str| (0..count).map(|index| format!("n{index}")).collect::<Vec<_>>().join(between);
    for (arguments, input, words) in [
        ("/dev/zero", String::new(), "64 MB"),
        ("-", "p cnf 2000000000 1\n1 0".to_owned(), "200,000"),
        ("-", "p cnf 9 2000001\n1 0".to_owned(), "2,000,000"),
        ("- --colours 1000000000", "p edge 9 0".to_owned(), "2,000,000"),
        ("-", "a in 1..999999999999".to_owned(), "2,000,000"),
        ("-", "(".repeat(100_000), "200 levels"),
        ("-", names(60, " xor "), "100,000"),
        ("- --prime 2147483659", "a".to_owned(), "2^31"),
        ("- --method exhaustive", "p cnf 45 0".to_owned(), "2^44"),
        ("- --method mihara", "p cnf 2001 0".to_owned(), "2,000"),
    ] {
        let capped = format!("ulimit -v 300000 && exec \"$0\" solve {arguments}");
        let (code, _, errors) = finish(spawn(Command::new("sh").args(["-c", &capped, PADIC]), &input));
        assert!(code == 2 && errors.contains(words), "{arguments}: {errors}");
    }
}

#[test]
fn count_takes_any_problem_and_says_when_it_was_cut_short() {
    for (arguments, input, count) in [
        ("count -", "4321\n2143\n3412\n1234", "1\n"),
        ("count -", "x, y in 0..1\nx + y <= 1", "3\n"),
        ("count -", "p cnf 40 1\n1 2 0", "824633720832\n"),
        ("count - --colours 3", "p edge 3 3\ne 1 2\ne 2 3\ne 1 3", "6\n"),
        ("count -", "a xor b xor c", "4\n"),
    ] {
        assert_eq!(padic(arguments, input).1, count);
    }
    let (code, output, _) = padic("count - --time-limit 0.05", &".".repeat(81));
    assert!(code == 1 && output.starts_with("at least "), "{output}");
}

#[test]
fn what_is_broken_is_told_in_the_users_own_words() {
    let output = padic("solve -", "n in {5, 8}\nn != 5\nn != 8 weight 3").1;
    assert!(output.ends_with("violated: line 2: n != 5\n"), "{output}");
    let output = padic("solve -", "a, b in {red}\nc in {blue}\nalldifferent(a, b, c)").1;
    assert!(output.ends_with("violated: line 3: alldifferent(a, b, c), as a = red, b = red\n"), "{output}");
    let killer = format!("{}cage 8: r2c1 r2c2", "....\n".repeat(4));
    assert_json("explain -", &killer, 0, json!({"reachable": false, "conflict": [5], "repairs": [5]}));
    assert!(padic("explain -", &killer).1.contains("line 5: cage 8: r2c1 r2c2"));
    assert!(
        padic("solve - --weight 5", STANDARD).1.contains("Solved. Every constraint holds, but no floor is claimed")
    );
    assert_json("solve - --weight 5", STANDARD, 1, json!({"solved": true}));
}

#[cfg(target_os = "linux")]
#[test]
fn a_signal_ends_the_search_with_its_best_answer() {
    for (signal, arguments, code, words) in [
        ("TERM", "solve - --method reweight --competition", 10, "\ns SATISFIABLE\nv "),
        ("INT", "solve - --method reweight --json", 1, "\"status\":\"stopped\""),
        ("INT", "compare - --methods reweight --seeds 1000", 1, "median steps"),
    ] {
        let arguments = arguments.split(' ').chain(["--time-limit", "1000"]);
        let child = spawn(Command::new(PADIC).args(arguments), "p wcnf 1 2 9\n5 1 0\n3 -1 0");
        // Signal 15 is bit 14 of the mask of those that the process catches.
        let is_catching = || {
            let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
            let mask = status.lines().find_map(|line| line.strip_prefix("SigCgt:")).unwrap();
            u64::from_str_radix(mask.trim(), 16).unwrap() >> 14 & 1 == 1
        };
        while !is_catching() {
            std::thread::yield_now();
        }
        Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status().unwrap();
        let (found, output, _) = finish(child);
        assert!(found == code && output.contains(words), "{output}");
    }
}

#[test]
fn an_objective_is_the_headline_unless_there_is_no_solution() {
    let model = "a, b in 0..3\na + b <= 4\nmaximize 2a + abs(b - 3)";
    assert!(padic("solve -", model).1.starts_with("Maximum 9\na = 3\nb = 0\nfloor"));
    assert_json("solve -", model, 0, json!({"objective": 9, "objective_bound": 9, "assignment": {"a": 3, "b": 0}}));

    let impossible = "x[1..3] in 1..3\nx[2] = 3\nfor i in 1..2: x[i] < x[i + 1]\nmaximize x[1]";
    assert_json("solve -", impossible, 0, json!({"objective": null, "feasible": false}));
    let printed = padic("solve -", impossible).1;
    assert!(printed.starts_with("No solution\n") && printed.contains("line 3, i = 2: for i"), "{printed}");
    assert_json("explain -", impossible, 0, json!({"conflict": [2, 3], "turns": [{"line": 3, "indices": "i = 2"}]}));
}

#[test]
fn the_papers_puzzles_are_printed_and_a_run_is_traced() {
    let (_, results, warnings) = padic("solve - --json", &padic("puzzles", "").1);
    assert_eq!((results.lines().count(), &warnings[..]), (18, ""));
    assert_eq!(padic("puzzles --standard", "").1.trim(), STANDARD);

    let path = format!("{}/trace.csv", env!("CARGO_TARGET_TMPDIR"));
    finish(spawn(Command::new(PADIC).args(["solve", "-", "--method", "row-swap", "--trace", &path]), STANDARD));
    let trace = std::fs::read_to_string(&path).unwrap();
    assert!(trace.starts_with("step,loss,instance\n0,") && trace.ends_with("\n227,7758,1\n"), "{trace}");
    assert_eq!(padic("solve - --trace no/such/folder.csv", STANDARD).0, 2);
}

#[test]
fn a_median_has_no_interval_under_six_runs() {
    let has_too_few = |seeds: u32| {
        padic(&format!("compare - --methods row-swap --seeds {seeds}"), STANDARD).1.contains("too few runs")
    };
    assert_eq!([has_too_few(5), has_too_few(6)], [true, false]);
}
