//! Carries out the page's requests inside the worker: it starts, advances and replays a search, and runs one-off tasks.
//! It uses no browser API, so it can be tested natively.

use std::error::Error;
use std::sync::Arc;

use padic_core::compare::Trial;
use padic_core::read::decode;
use padic_core::search::{Difficulty, GeneratorOptions, Replay};
use padic_core::sudoku::{Geometry, Grid, STANDARD};
use padic_core::{Dataframe, Method, Search, fit};
use padic_paper::carved::{self, Design};
use padic_paper::locality::swap_at;
use padic_paper::powers::{self, Strategy};
use padic_paper::published;

use super::analyses;
use super::messages::{Answer, Experiment, Job, Reply, Request, Subject, Task};

type Outcome<T> = Result<T, Box<dyn Error>>;

const NOT_STARTED: &str = "no search was started";
const GENERATED_PUZZLES: u64 = 50;
const SECONDS_BETWEEN_PROGRESS: f64 = 0.05;
const SECONDS_TO_SET: f64 = 20.0;
const SECONDS_FOR_A_RATE: f64 = 0.1;

pub struct Service {
    running: Option<Running>,
    /// The last problem of a comparison and its dataframe, which are cached because a comparison makes many runs on
    /// each problem.
    compiled: Option<(Subject, Arc<Dataframe>)>,
    /// Returns the present time in seconds.
    clock: fn() -> f64,
}

struct Running {
    search: Search,
    replay: Replay,
}

fn new_grid(seed: u64) -> Option<Grid> {
    GeneratorOptions::new(Geometry::plain(9), Difficulty::Medium, seed).set(|| true).ok()?.classic()
}

impl Service {
    pub fn new(clock: fn() -> f64) -> Self {
        Self { running: None, compiled: None, clock }
    }

    pub fn handle(&mut self, request: Request, send: &dyn Fn(Reply)) {
        let reply = match request {
            Request::Start(job) => self.start(&job),
            Request::Advance { steps, seconds, is_patient } => self.advance(steps, seconds, is_patient),
            Request::Replay { step, seconds } => self.replay(step, seconds),
            Request::Task(task) => self.answer(task, send).map(|answer| Reply::Answer(Box::new(answer))),
        };
        send(reply.unwrap_or_else(|error| Reply::Failed(error.to_string())));
    }

    fn start(&mut self, job: &Job) -> Outcome<Reply> {
        self.running = None;
        let frame = job.subject.frame()?;
        let began = (self.clock)();
        let mut search = padic_core::Search::with_execution(frame.clone(), &job.settings, job.execution)?;
        let seconds = (self.clock)() - began;
        let snapshot = Box::new(search.snapshot());
        self.running = Some(Running { search, replay: Replay::new(frame, &job.settings, job.execution) });
        Ok(Reply::Report { snapshot, seconds })
    }

    fn advance(&mut self, steps: u64, seconds: f64, is_patient: bool) -> Outcome<Reply> {
        let Running { search, replay } = self.running.as_mut().ok_or(NOT_STARTED)?;
        let began = (self.clock)();
        search.set_patient(is_patient);
        search.advance_until(steps, began + seconds, self.clock);
        search.prove_until(began + seconds / 2.0, self.clock);
        let seconds = (self.clock)() - began;
        replay.offer(search);
        Ok(Reply::Report { snapshot: Box::new(search.snapshot()), seconds })
    }

    fn replay(&mut self, step: u64, seconds: f64) -> Outcome<Reply> {
        let replay = &mut self.running.as_mut().ok_or(NOT_STARTED)?.replay;
        Ok(match replay.seek(step, (self.clock)() + seconds, self.clock)? {
            Some(snapshot) => Reply::Report { snapshot: Box::new(snapshot), seconds: 0.0 },
            None => Reply::OnTheWay,
        })
    }

    fn answer(&mut self, task: Task, send: &dyn Fn(Reply)) -> Outcome<Answer> {
        let clock = self.clock;
        let mut last_told = (self.clock)();
        let mut progress = move |done: usize, total: usize| {
            if clock() - last_told >= SECONDS_BETWEEN_PROGRESS {
                last_told = clock();
                send(Reply::Progress { done, total });
            }
        };
        let began = clock();
        let mut has_time = |seconds: f64| {
            let taken = clock() - began;
            progress((1_000.0 * taken) as usize, (1_000.0 * seconds) as usize);
            taken < seconds
        };
        Ok(match task {
            Task::Examine { subject, seconds } => {
                Answer::Findings(analyses::examine(&subject, seconds, &mut has_time)?)
            }
            Task::Another { subject, seen, seconds } => {
                Answer::Other(analyses::another(&subject, &seen, &mut || has_time(seconds))?)
            }
            Task::Fewest { subject, seconds } => {
                let tell = |colouring| send(Reply::Interim(Box::new(Answer::Colouring(colouring))));
                Answer::Colouring(analyses::fewest(&subject, &mut || has_time(seconds), &tell)?)
            }
            Task::Escape { subject, seconds } => {
                let mut spent = || if has_time(seconds) { (clock() - began) / seconds } else { 1.0 };
                Answer::Escape(padic_core::search::Escape::seek(&subject.frame()?, &mut spent)?)
            }
            Task::Trial { subject, settings, seconds } => {
                let heard_clock = || {
                    has_time(seconds);
                    clock()
                };
                Answer::Trial(Trial::run(&self.frame_of(subject)?, &settings, seconds, heard_clock)?)
            }
            Task::Generate(generator) => Answer::Text(generator.set(|| has_time(SECONDS_TO_SET))?.to_string()),

            Task::Rate(job) => Answer::Rate(self.rate(&job)?),
            Task::Swaps(count) => Answer::Swaps((1..=count).map(swap_at).collect::<Result<_, _>>()?),
            Task::Experiment(design) => Answer::Experiment(self.experiment(design, progress)?),
            Task::Fit { csv, request } => {
                Answer::Fit(fit::fit(&padic_core::fit::Samples::read(&decode(csv.as_bytes())?)?, &request, progress)?)
            }
            Task::Recover(planting) => {
                let (law, csv) = planting.plant()?;
                let mut request = fit::Request::new(planting.prime, planting.precision);
                request.seed = planting.seed;
                let fit = fit::fit(&padic_core::fit::Samples::read(&csv)?, &request, progress)?;
                Answer::Recovered { fit, law, csv, prime: planting.prime }
            }
            Task::Attempts { prime, seed } => {
                let [greedy, annealed] = [Strategy::Greedy, Strategy::Annealing]
                    .map(|strategy| powers::attempt(&STANDARD, prime, strategy, seed));
                Answer::Attempts { greedy, annealed, pairwise: carved::trace(&STANDARD, Method::RowSwap, seed)? }
            }
            Task::Powers { file, seed } => {
                let puzzles = match file {
                    Some(bytes) => powers::read_puzzles(&decode(&bytes)?)?,
                    None => (0..GENERATED_PUZZLES).filter_map(|index| new_grid(seed.wrapping_add(index))).collect(),
                };
                Answer::Powers {
                    puzzles: puzzles.len(),
                    comparisons: published::powers_of_two(&powers::experiments(&puzzles, seed, progress)?),
                }
            }
        })
    }

    fn frame_of(&mut self, subject: Subject) -> Outcome<Arc<Dataframe>> {
        let frame = match self.compiled.take() {
            Some((known, frame)) if known == subject => frame,
            _ => subject.frame()?,
        };
        Ok(self.compiled.insert((subject, frame)).1.clone())
    }

    fn rate(&self, job: &Job) -> Outcome<f64> {
        let mut search = padic_core::Search::with_execution(job.subject.frame()?, &job.settings, job.execution)?;
        let began = (self.clock)();
        search.advance_until(u64::MAX, began + SECONDS_FOR_A_RATE, self.clock);
        Ok(search.steps().max(1) as f64 / ((self.clock)() - began).max(1e-4))
    }

    fn experiment(&self, design: Design, progress: impl FnMut(usize, usize)) -> Outcome<Experiment> {
        let began = (self.clock)();
        let runs = design.run(self.clock, progress)?;
        let seconds = (self.clock)() - began;
        let is_published = Design { methods: design.methods.clone(), ..Design::default() } == design;
        let mut comparisons = if is_published { published::results(&runs) } else { Vec::new() };
        if is_published {
            comparisons.push(published::consensus_fit()?);
        }
        for method in [Method::RowSwap, Method::Zubarev] {
            comparisons.extend(published::trace(method, &carved::trace(&STANDARD, method, 0)?));
        }
        let puzzles = design.puzzles()?;
        let plotted = puzzles.iter().find(|carved| carved.clues == 30).unwrap_or(&puzzles[0]);
        let trace = carved::trace(&plotted.puzzle(), Method::RowSwap, plotted.solve_seed())?;
        Ok(Experiment { plotted: (trace, plotted.clues, plotted.seed), design, runs, comparisons, seconds })
    }
}
