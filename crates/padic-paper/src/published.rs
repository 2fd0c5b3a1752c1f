//! The figures that the paper prints, each compared with the one computed here. The published figures are used only for
//! this comparison, and never in a computation.

use serde::{Deserialize, Serialize};

use crate::carved::{self, Design, Run, Trace};
use crate::examples::{self, LIST_COLOURING, TRIANGLE, TWO_CLAUSES};
use crate::powers::{self, Summary};
use crate::{Result, locality};
use padic_core::frame::{Complement, Dataframe, Row};
use padic_core::search::{LoggedMove, Move};
use padic_core::sudoku::{Grid, STANDARD};
use padic_core::text::grouped;
use padic_core::{Kind, Method, Objective, Options, Status};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Comparison {
    pub table: String,
    pub figure: String,
    pub published: String,
    pub computed: String,
    /// Whether the two figures agree. It is `None` for a figure that is shown but is too noisy to be judged.
    pub agrees: Option<bool>,
}

fn compare(table: &str, figure: &str, published: &str, computed: impl ToString) -> Comparison {
    let computed = computed.to_string();
    Comparison {
        table: table.into(),
        figure: figure.into(),
        published: published.into(),
        agrees: Some(published == computed),
        computed,
    }
}

fn joined(items: impl IntoIterator<Item = impl ToString>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// Makes every comparison. The powers-of-two table is compared only if `euler_puzzles` gives the Project Euler puzzles
/// that it was made from.
pub fn all(euler_puzzles: Option<&[Grid]>, mut progress: impl FnMut(usize, usize)) -> Result<Vec<Comparison>> {
    let mut all = [worked_examples()?, sudoku_objectives()?, misranked_units()?].concat();
    for method in [Method::RowSwap, Method::Zubarev] {
        all.extend(trace(method, &carved::trace(&STANDARD, method, 0)?));
    }
    all.extend(swap_locality()?);
    all.extend(results(&Design::default().run(|| 0.0, &mut progress)?));
    all.push(consensus_fit()?);
    if let Some(puzzles) = euler_puzzles {
        all.extend(powers_of_two(&powers::experiments(puzzles, 0, progress)?));
    }
    Ok(all)
}

fn row_cells(row: Row, width: usize) -> String {
    let coefficient = |variable| {
        row.terms().iter().find(|term| term.variable as usize == variable).map(|term| term.coefficient.clone())
    };
    let cells = (0..width)
        .map(|variable| coefficient(variable).unwrap_or_default())
        .chain([row.target(), row.weight().clone()]);
    joined(cells)
}

fn example(table: &str, frame: &Dataframe, rows: &[(&str, &str)], losses: &str) -> Vec<Comparison> {
    let computed =
        |name: &str| frame.rows().find(|row| row.name() == name).map(|row| row_cells(row, frame.names().len()));
    let mut all = vec![compare(table, "rows", &rows.len().to_string(), frame.row_count())];
    all.extend(
        rows.iter()
            .map(|(name, cells)| compare(table, &format!("row {name}"), cells, computed(name).unwrap_or_default())),
    );
    let candidates = examples::candidates(frame, 64).unwrap_or_default();
    all.push(compare(
        table,
        "losses of the candidates",
        losses,
        joined(candidates.iter().map(|candidate| &candidate.1)),
    ));
    all
}

pub fn worked_examples() -> Result<Vec<Comparison>> {
    let compiled = |source, kind| examples::compiled(source, kind, &Options::default());
    let colouring = [
        ("P1", "1, 0, 0, 1, 3"),
        ("P2", "1, 0, 0, 2, 3"),
        ("P3", "0, 1, 0, 2, 3"),
        ("P4", "0, 1, 0, 3, 3"),
        ("P5", "0, 0, 1, 1, 3"),
        ("P6", "0, 0, 1, 3, 3"),
        ("E1", "1, -1, 0, 0, -1"),
        ("E2", "0, 1, -1, 0, -1"),
    ];
    let clauses = [
        ("C1", "1, 0, 1, -1"),
        ("C2", "-1, 1, 1, -1"),
        ("U1_0", "1, 0, 0, 3"),
        ("U1_1", "1, 0, 1, 3"),
        ("U2_0", "0, 1, 0, 3"),
        ("U2_1", "0, 1, 1, 3"),
    ];
    let mut all =
        example("List colouring", &compiled(LIST_COLOURING, Kind::Alldiff)?, &colouring, "7, 7, 7, 8, 8, 8, 7, 8");
    all.extend(example("Two clauses", &compiled(TWO_CLAUSES, Kind::Logic)?, &clauses, "4, 5, 5, 5"));
    let triangle = examples::candidates(&compiled(TRIANGLE, Kind::Alldiff)?, 64).unwrap_or_default();
    all.push(compare("Triangle", "least loss", "7", joined(triangle.iter().map(|candidate| &candidate.1).min())));
    Ok(all)
}

pub fn sudoku_objectives() -> Result<Vec<Comparison>> {
    let table = "Sudoku objective";
    let frame = |objective| {
        let mut options = Options::default();
        options.objective = objective;
        examples::sudoku(&STANDARD, &options)
    };
    let negative_rows = |frame: &Dataframe| frame.rows().filter(|row| row.weight().is_negative()).count();
    let minimal = frame(Objective::Minimal)?;
    let complement = Complement::of(&minimal)?.frame;
    let replacements = complement.row_count() - (minimal.row_count() - negative_rows(&minimal));
    Ok(vec![
        compare(table, "rows", "1299", minimal.row_count()),
        compare(table, "negative rows", "810", negative_rows(&minimal)),
        compare(table, "negative rows, counted per unit", "972", negative_rows(&frame(Objective::PerUnit)?)),
        compare(table, "pinning weight", "21", minimal.row(0).weight()),
        compare(table, "complement rows for each pair", "16", replacements / negative_rows(&minimal)),
        compare(table, "prime of the complement", "19", complement.prime()),
    ])
}

pub fn misranked_units() -> Result<Vec<Comparison>> {
    let units = [(11, 390, "1/121"), (11, 510, "1"), (7, 21, "1/49"), (7, 256, "1")];
    let comparison = |(prime, sum, term): (u32, i64, &str)| {
        Ok(compare(
            "Misranked units",
            &format!("term of the sum {sum} at p = {prime}"),
            term,
            powers::unit_term(prime.try_into()?, sum),
        ))
    };
    units.into_iter().map(comparison).collect()
}

/// A move as a line of the paper's table for this method.
fn trace_line(method: Method, logged: &LoggedMove) -> String {
    let Move::Swap { cells, digits, choice, h_cb } = logged.action else { return String::new() };
    let detail = if method == Method::RowSwap {
        format!(", digits {}↔{}, {}", digits[0], digits[1], choice.name())
    } else {
        String::new()
    };
    format!(
        "row {}, columns {}↔{}{detail}: {} → {}",
        cells[0] / 9 + 1,
        cells[0] % 9 + 1,
        cells[1] % 9 + 1,
        h_cb[0],
        h_cb[1]
    )
}

/// Compares a method's trace on the standard puzzle, with seed 0, with the paper's.
pub fn trace(method: Method, trace: &Trace) -> Vec<Comparison> {
    let (moves, steps) = if method == Method::RowSwap { (ROW_SWAP_MOVES, "227") } else { (ZUBAREV_MOVES, "10029") };
    let table = format!("Trace of {method}");
    let (h_cb, conflicts) = match trace.opening.first() {
        Some(LoggedMove { action: Move::Start { h_cb }, loss, .. }) => {
            (*h_cb, loss.as_ref().map(|loss| loss - &trace.floor))
        }
        _ => (None, None),
    };
    let mut all = vec![
        compare(&table, "H_cb at the start", "56", joined(h_cb)),
        compare(&table, "peer conflicts at the start", "47", joined(conflicts)),
    ];
    for (step, published) in (1..).zip(moves) {
        let computed = trace.opening.get(step).map(|logged| trace_line(method, logged));
        all.push(compare(&table, &format!("step {step}"), published, computed.unwrap_or_default()));
    }
    all.push(compare(&table, "steps to the solution", steps, trace.steps));
    all
}

const ROW_SWAP_MOVES: [&str; 8] = [
    "row 5, columns 7↔8, digits 2↔6, best: 56 → 53",
    "row 6, columns 3↔6, digits 1↔5, best: 53 → 49",
    "row 2, columns 2↔3, digits 2↔8, best: 49 → 45",
    "row 4, columns 7↔6, digits 7↔4, random: 45 → 47",
    "row 7, columns 1↔5, digits 3↔9, best: 47 → 40",
    "row 4, columns 6↔7, digits 7↔4, best: 40 → 38",
    "row 2, columns 2↔9, digits 8↔7, best: 38 → 36",
    "row 1, columns 3↔4, digits 8↔4, best: 36 → 35",
];

const ZUBAREV_MOVES: [&str; 8] = [
    "row 5, columns 2↔8: 56 → 56",
    "row 6, columns 7↔8: 56 → 56",
    "row 2, columns 3↔7: 56 → 55",
    "row 8, columns 2↔8: 55 → 51",
    "row 4, columns 2↔3: 51 → 50",
    "row 4, columns 6↔7: 50 → 51",
    "row 2, columns 7↔8: 51 → 52",
    "row 8, columns 3↔7: 52 → 49",
];

pub fn swap_locality() -> Result<Vec<Comparison>> {
    let table = "Locality of a swap";
    let swap = locality::swap_at(2)?;
    let conflicts = |when: usize| joined(swap.units.iter().map(|unit| unit.conflicts[when]));
    Ok(vec![
        compare(table, "row 6 before step 2", "7, 3, 1, 8, 2, 5, 4, 9, 6", joined(&swap.before[45..54])),
        compare(table, "conflicts in its four units, before", "4, 6, 1, 2", conflicts(0)),
        compare(table, "and after", "3, 3, 2, 1", conflicts(1)),
    ])
}

/// Compares how many of the paper's 18 puzzles Mihara's consensus fit solves.
pub fn consensus_fit() -> Result<Comparison> {
    let runs = Design { methods: vec![Method::Mihara], ..Design::default() }.run(|| 0.0, |_, _| {})?;
    let solved = runs.iter().filter(|run| run.trial.status == Status::Floor).count();
    let figure = format!("mihara, {} trials each: solved", grouped(carved::MIHARA_TRIALS));
    Ok(compare("Results", &figure, "0 of 18", format!("{solved} of {}", runs.len())))
}

/// Compares the paper's table of results with `runs`, which must come from the default [`Design`].
pub fn results(runs: &[Run]) -> Vec<Comparison> {
    let table = "Results";
    let mut all = Vec::new();
    for (method, medians) in
        [(Method::RowSwap, ["537.5", "2784", "7040"]), (Method::Zubarev, ["4533.5", "8751.5", "9911"])]
    {
        for (clues, median) in [36, 30, 26].into_iter().zip(medians) {
            let steps = carved::step_counts(runs, method, clues);
            all.push(compare(table, &format!("{method}, {clues} clues: solved"), "6", steps.len()));
            all.push(compare(
                table,
                &format!("{method}, {clues} clues: median steps"),
                median,
                joined(carved::median(&steps)),
            ));
        }
    }
    for (clues, published) in [(Some(36), "5 of 6"), (Some(30), "6 of 6"), (Some(26), "3 of 6"), (None, "14 of 18")] {
        let (ahead, pairs) = carved::row_swap_lead(runs, clues);
        let among = clues.map_or("in all".to_owned(), |clues| format!("at {clues} clues"));
        all.push(compare(table, &format!("row-swap ahead {among}"), published, format!("{ahead} of {pairs}")));
    }
    let plotted = runs.iter().map(|run| run.carved).find(|carved| carved.clues == 30);
    let seeds = plotted.map(|carved| joined([carved.seed, carved.solve_seed()]));
    all.push(compare(table, "seeds of the plotted puzzle", "115642242, 2738956839", joined(seeds)));
    all
}

/// Compares the powers-of-two table. The paper's runs drew different random numbers, so a mean number of steps counts
/// as agreeing if it is within 15%.
pub fn powers_of_two(summaries: &[Summary; 3]) -> Vec<Comparison> {
    let table = "Powers of two";
    let published = [
        ("E1", "0 of 2250", 12.5, "0.003"),
        ("E2 greedy", "0 of 750", 19.3, "0.009"),
        ("E2 annealing", "0 of 750", 5000.0, "0.000"),
    ];
    let fixed = |number: f64, places: u32| {
        let scaled = (number * f64::from(10u32.pow(places)) + 0.5) as u64;
        let unit = 10u64.pow(places);
        format!("{}.{:0places$}", scaled / unit, scaled % unit, places = places as usize)
    };
    let rows = summaries.iter().zip(published).flat_map(|(summary, (name, solved, steps, lift))| {
        let is_close = (summary.mean_steps - steps).abs() <= 0.15 * steps;
        [
            compare(table, &format!("{name}: solved"), solved, format!("{} of {}", summary.solved, summary.runs)),
            Comparison {
                agrees: Some(is_close),
                ..compare(table, &format!("{name}: mean steps"), &fixed(steps, 1), fixed(summary.mean_steps, 1))
            },
            Comparison {
                agrees: None,
                ..compare(table, &format!("{name}: mean lift"), lift, fixed(summary.mean_lift, 3))
            },
        ]
    });
    rows.collect()
}
