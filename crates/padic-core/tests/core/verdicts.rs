//! Every method, the count and the explanation against brute force, on problems that are made to be odd.
//!
//! `ODD_PROBLEMS=100000 cargo test -p padic-core --test core verdicts` is the long run.

use std::sync::Arc;

use padic_core::random::Random;
use padic_core::search::{Detail, Execution, Move, SolverHelp};
use padic_core::{
    Conclusion, Dataframe, Item, Method, Options, Outcome, Problem, Rational, Search, Settings, Status, Verdict,
};

use crate::odd_problems::OddProblem;
use crate::support::*;

struct Truth {
    least_on_domain: Rational,
    /// Of some integer points in and around the domain.
    least_nearby: Rational,
    solutions: u64,
}

/// Under labels, a false value stands for a number of its own.
fn loss_of(frame: &Dataframe, state: &[Rational]) -> Rational {
    let label = |(variable, value)| frame.labelled(variable, value);
    frame.loss(&state.iter().enumerate().map(label).collect::<Vec<_>>()).unwrap()
}

impl Truth {
    fn of(odd: &OddProblem, frame: &Dataframe, random: &mut Random) -> Self {
        let points = domain(frame);
        let least_on_domain = points.iter().map(|point| loss_of(frame, point)).min().unwrap();
        let mut least_nearby = least_on_domain.clone();
        for _ in 0..20 {
            let mut point = points[random.below(points.len())].clone();
            for value in point.iter_mut().filter(|_| random.below(3) == 0) {
                *value += &Rational::from(2);
            }
            least_nearby = least_nearby.min(frame.loss(&point).unwrap());
        }
        Self { least_on_domain, least_nearby, solutions: odd.count_keeping(|_| true) as u64 }
    }

    fn check_verdict(&self, frame: &Dataframe, method: Method, outcome: &Outcome) {
        let verdict = Verdict::of(frame, outcome);
        assert_eq!(verdict.is_solved, frame.is_solved_by(&outcome.x), "{method}");
        assert_eq!(verdict.is_solved, verdict.conclusion == Conclusion::Solved, "{method}");
        assert!(!verdict.has_conflict || self.solutions == 0, "{method}");
        match verdict.conclusion {
            Conclusion::Solved => assert!(self.solutions > 0, "{method}"),
            Conclusion::NoSolution => assert!(verdict.has_conflict && !verdict.is_feasible, "{method}"),
            Conclusion::BestPossible => assert!(outcome.loss <= self.least_nearby, "{method}"),
            Conclusion::NotFinished => assert_eq!(outcome.status, Status::Stopped, "{method}"),
        }
        if let (Some(cost), Some(floor)) = (verdict.cost().and_then(|cost| cost.value.clone()), frame.floor()) {
            assert_eq!(cost, &outcome.loss - &floor, "{method}");
        }
    }

    fn check(&self, frame: &Dataframe, method: Method, outcome: &Outcome) {
        self.check_verdict(frame, method, outcome);
        assert_eq!(outcome.loss, loss_of(frame, &outcome.x), "{method}");
        assert!(outcome.lower_bound.as_ref().is_none_or(|bound| *bound <= self.least_nearby), "{method}: {outcome:?}");
        match outcome.status {
            Status::Floor => assert!(self.solutions > 0 && frame.is_solved_by(&outcome.x), "{method}"),
            Status::Minimum => assert!(outcome.loss <= self.least_nearby, "{method}"),
            Status::Stopped => {}
        }
        if !matches!(outcome.method, Method::Mihara | Method::Descend) {
            assert!(frame.is_on_domain(&outcome.x), "{method}");
        }
        let is_complete = matches!(method, Method::Auto | Method::Exact | Method::Exhaustive);
        if is_complete && frame.hypotheses().confine_minima() {
            assert_ne!(outcome.status, Status::Stopped, "{method}");
            assert_eq!(outcome.loss, self.least_on_domain, "{method}");
        }
        if method == Method::Exhaustive {
            assert_eq!(outcome.solutions, Some(self.solutions));
        }
    }
}

fn check_methods(frame: &Arc<Dataframe>, truth: &Truth, random: &mut Random) {
    for &method in Method::ALL {
        let mut settings = Settings::new(method, random.bits());
        if !matches!(method, Method::Auto | Method::Exact | Method::Exhaustive) {
            settings.max_steps = Some(random.pick(&[0, 1, 30, 30]));
            settings.restarts = Some(2);
        }
        let execution = plainly(random.below(4) == 0);
        let mut search = match padic_core::Search::with_execution(frame.clone(), &settings, execution) {
            Ok(search) => search,
            Err(_) if method == Method::RowSwap => continue,
            Err(error) => panic!("{method}: {error}"),
        };
        while !search.is_finished() {
            search.advance(1_000);
            assert!(!search.is_floor_ruled_out() || truth.solutions == 0, "{method}");
        }
        truth.check(frame, method, &search.outcome());
    }
}

fn check_shared_scan(frame: &Arc<Dataframe>, truth: &Truth, random: &mut Random) {
    let mut settings = Settings::new(Method::Exhaustive, random.bits());
    settings.shuffled = random.below(2) == 0;
    let parts = 2 + random.below(6) as u32;
    let start = |part| padic_core::Search::with_execution(frame.clone(), &settings, Execution::of_part(part, parts));
    let outcomes: Vec<Outcome> = (0..parts).map(|part| finish(start(part).unwrap())).collect();
    truth.check(frame, Method::Exhaustive, &Outcome::of_scan(frame, &outcomes.iter().collect::<Vec<_>>()).unwrap());
}

fn check_explanation(odd: &OddProblem, problem: &Problem) {
    let explanation = explained(problem, &odd.options);
    let can_hold = |is_kept: &dyn Fn(Item) -> bool| odd.count_keeping(is_kept) > 0;
    assert_eq!(explanation.is_reachable, Some(can_hold(&|_| true)));
    assert!(explanation.is_conflict_minimal && explanation.has_every_repair);
    if can_hold(&|_| true) {
        return assert!(explanation.conflict.is_empty() && explanation.repairs.is_empty());
    }
    // Cages are taken as given, unless they cannot hold by themselves.
    let is_cage = |item: Item| matches!(item, Item::Rule(_));
    let can_cages_hold = can_hold(&is_cage);
    let is_given = |item: Item| is_cage(item) && can_cages_hold;
    let is_in_conflict = |item: Item| is_given(item) || explanation.conflict.contains(&item);
    assert!(!can_hold(&is_in_conflict), "{explanation:?}");
    for &spared in &explanation.conflict {
        assert!(can_hold(&|item| item != spared && is_in_conflict(item)), "{explanation:?}");
    }
    let items = odd.items.iter().map(|(item, _)| *item).filter(|&item| !is_given(item));
    let repairs: Vec<Item> = items.filter(|&removed| can_hold(&|item| item != removed)).collect();
    assert_eq!(explanation.repairs, repairs);
}

fn check(odd: &OddProblem, seed: u64) {
    let random = &mut Random::new(!seed);
    let problem = &Problem::read(&odd.text, Some(odd.kind)).unwrap()[0];
    let frame = Arc::new(problem.compile(&odd.options).unwrap());
    let truth = Truth::of(odd, &frame, random);
    check_methods(&frame, &truth, random);
    check_shared_scan(&frame, &truth, random);
    assert_eq!(counted(frame), (truth.solutions as i64).into());
    check_explanation(odd, problem);
}

#[test]
fn every_verdict_on_an_odd_problem_is_that_of_brute_force() {
    let count = std::env::var("ODD_PROBLEMS").map_or(600, |count| count.parse().unwrap());
    for seed in 0..count {
        let odd = OddProblem::new(seed);
        let passed = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| check(&odd, seed)));
        assert!(passed.is_ok(), "seed {seed}, {:?}:\n{}", odd.options, odd.text);
    }
}

#[test]
fn a_walk_shares_the_credit_where_propagation_ruled_out_values_for_it() {
    for (source, help) in
        [("a, b in 1..3\na != b", SolverHelp::None), ("cryptarithm SEND + MORE = MONEY", SolverHelp::Decided)]
    {
        let frame = frame(source);
        let mut search = Search::new(frame.clone(), &Settings::new(Method::Reweight, 0)).unwrap();
        let verdict = Verdict::of(&frame, &search.run(|_| true));
        let Detail::Walk { moves, .. } = search.snapshot().detail else { panic!("not a walk") };
        let ends_by_narrowing = matches!(moves.last().unwrap().action, Move::Narrow { .. });
        assert_eq!((verdict.solver_help, ends_by_narrowing), (help, help == SolverHelp::Decided));
        assert_eq!(verdict.finder_sentence().unwrap().contains("ordinary solver"), ends_by_narrowing);
    }
}

#[test]
fn variables_in_no_row_multiply_the_solutions() {
    let frame = frame("a, b in 0..1\nd, e in 1..30\na != 0\nb != 0");
    let outcome = solve(&frame, Method::Exhaustive);
    assert_eq!((outcome.status, outcome.solutions), (Status::Floor, Some(900)));
    assert_eq!(counted(crate::support::frame("p cnf 100 1\n1 2 0")), number("950737950171172051122527404032"));
}

#[test]
fn auto_proves_what_descend_can_where_the_wells_hold_nothing() {
    let frame = frame("terms,target,weight,prime\nx,0,1,2\nx,4,1,2\nx,1,-3,2\ny,0,1,2\ny,2,2,2");
    let outcome = finish(Search::new(frame.clone(), &Settings::new(Method::Auto, 0)).unwrap());
    let least = (0..64 * 64).map(|code| frame.loss(&point(&[code / 64, code % 64])).unwrap()).min();
    assert_eq!((outcome.status, Some(outcome.loss)), (Status::Minimum, least));
}

#[test]
fn cages_that_cannot_hold_are_named() {
    let grid = ". . . .\n".repeat(4);
    let explanation = explained(&problem(format!("{grid}cage 3: r4c3 r4c4\ncage 8: r1c1 r1c2")), &Options::default());
    assert_eq!((explanation.conflict, explanation.repairs), (vec![Item::Rule(1)], vec![Item::Rule(1)]));
}
