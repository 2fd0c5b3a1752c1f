//! The native class behind Python's `Frame`. It holds a problem with its compiled dataframe, and inspects, evaluates,
//! counts and explains it.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Instant;

use padic_core::read::{decode, is_dataframe, labels};
use padic_core::search::Snapshot;
use padic_core::{
    Counter, Dataframe, Error, Explainer, Fewest, Item, Kind, Method, Options, Problem, Rational, Verdict,
};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{Loss, Number, numbers, rationals, refused};
use crate::waiting::{aside, in_slices};

const SECONDS_FOR_FEWEST_COLOURS: f64 = 10.0;

#[pyclass(frozen, module = "padic_workbench._native")]
#[derive(Clone)]
pub struct Compiled {
    pub problem: Arc<Problem>,
    pub frame: Arc<Dataframe>,
    options: Options,
    /// After a search for the fewest colours, this is how many are proved to be needed.
    colours_at_least: Option<usize>,
}

/// Reads and compiles the first `most` problems of an input. The options are those of the `padic` command, each given
/// as text.
#[pyfunction]
pub fn read(
    py: Python,
    data: Vec<u8>,
    file_name: String,
    options: HashMap<String, String>,
    most: usize,
) -> PyResult<Vec<Compiled>> {
    let kind: Option<Kind> = options.get("kind").map(|kind| kind.parse()).transpose().map_err(refused)?;
    let wants_fewest = options.get("colours").is_some_and(|colours| colours == "fewest");
    let mut compiling = Options::default();
    for (name, text) in &options {
        set_option(&mut compiling, name, text).map_err(|error| refused(format!("{name}: {error}")))?;
    }
    aside(py, move || {
        let text = decode(&data)?;
        let kind = match kind.map_or_else(|| Kind::detect(&file_name, &text), Ok)? {
            Kind::Col if kind.is_none() && compiling.prime.is_some() && is_dataframe(&text) => Kind::Frame,
            kind => kind,
        };
        let problems = Problem::read_text(&text, kind)?.into_iter().take(most);
        problems.map(|problem| Compiled::new(problem, compiling.clone(), wants_fewest)).collect()
    })
}

fn set_option(options: &mut Options, name: &str, text: &str) -> Result<(), Box<dyn std::error::Error>> {
    match name {
        "prime" => options.prime = Some(text.parse()?),
        "weight" => options.weight = Some(text.parse()?),
        "clue_weight" => options.clue_weight = Some(text.parse()?),
        "objective" => options.objective = text.parse()?,
        "labels" if text.contains(|c: char| c.is_ascii_digit()) => options.own_labels = labels(text)?,
        "labels" => options.labels = text.parse()?,
        "colours" if text != "fewest" => {
            options.colours = Some(text.parse().map_err(|_| "expected a number of colours, or \"fewest\"")?)
        }
        "colours" | "kind" => {}
        _ => {
            return Err(
                "there is no such option; there are kind, prime, weight, clue_weight, labels, colours and objective"
                    .into(),
            );
        }
    }
    Ok(())
}

impl Compiled {
    fn new(problem: Problem, mut options: Options, wants_fewest_colours: bool) -> Result<Self, Error> {
        let mut colours_at_least = None;
        if wants_fewest_colours && let Some(mut fewest) = Fewest::new(&problem, 0) {
            let began = Instant::now();
            while !fewest.is_finished() && began.elapsed().as_secs_f64() < SECONDS_FOR_FEWEST_COLOURS {
                fewest.advance()?;
            }
            options.colours = Some(fewest.colours());
            colours_at_least = Some(fewest.colours_at_least());
        }
        Ok(Self { frame: Arc::new(problem.compile(&options)?), problem: Arc::new(problem), options, colours_at_least })
    }

    /// Completes a point with the values of the helpers (auxiliary variables), which the user may leave out.
    pub fn whole_point(&self, x: Vec<Number>) -> Vec<Rational> {
        self.problem.with_helpers(&self.frame, rationals(x))
    }

    /// Converts an item of an explanation to the form that the command's JSON uses: a cell's name, a line's number, or
    /// the text of a rule that has no line.
    fn item<'py>(&self, py: Python<'py>, item: Item) -> PyResult<Bound<'py, PyAny>> {
        let text = match (item, item.line_in(&self.problem), self.problem.puzzle()) {
            (_, Some(line), _) => return Ok(line.into_pyobject(py)?.into_any()),
            (Item::Cell(cell), ..) => self.frame.names()[cell].clone(),
            (Item::Rule(place), _, Some(puzzle)) => puzzle.geometry.placed[place].to_text(&puzzle.geometry),
            _ => String::new(),
        };
        Ok(text.into_pyobject(py)?.into_any())
    }
}

#[pymethods]
impl Compiled {
    fn kind(&self) -> &'static str {
        self.problem.kind().name()
    }

    fn prime(&self) -> u32 {
        self.frame.prime().get()
    }

    fn floor(&self) -> Option<Loss> {
        self.frame.floor().map(Loss)
    }

    fn names(&self) -> &[String] {
        self.frame.names()
    }

    /// The names of the variables that the user declared, which come before any helper.
    fn own_names(&self) -> &[String] {
        &self.frame.names()[..self.problem.own_coefficients(&self.frame)]
    }

    fn domains(&self) -> Vec<Vec<Number>> {
        self.frame.domains().map(numbers).collect()
    }

    fn row_count(&self) -> usize {
        self.frame.row_count()
    }

    /// The first `count` rows, each as its name, role, form, target and weight.
    fn first_rows(&self, count: usize) -> Vec<[String; 5]> {
        let rows = self.frame.rows().take(count);
        rows.map(|row| {
            [row.name(), row.role().to_string(), row.form(), row.target().to_string(), row.weight().to_string()]
        })
        .collect()
    }

    fn warnings(&self) -> Vec<String> {
        let failures =
            self.frame.broken_hypotheses().into_iter().map(|failure| format!("no floor is claimed: {failure}"));
        self.problem.warnings().iter().cloned().chain(failures).collect()
    }

    fn skipped(&self) -> &[usize] {
        self.problem.skipped()
    }

    /// The colours used and the colours proved to be needed, if the fewest were asked for.
    fn fewest_colours(&self) -> Option<(usize, usize)> {
        self.options.colours.zip(self.colours_at_least)
    }

    /// A Sudoku's title, its setter and its rules text, if it has any of them.
    fn about(&self) -> Option<(&str, &str, &str)> {
        let about = &self.problem.puzzle().filter(|puzzle| !puzzle.about.is_empty())?.about;
        Some((&about.title, &about.setter, &about.rules))
    }

    /// Returns the point with each false value replaced by its variable's label.
    fn labelled(&self, x: Vec<Number>) -> Vec<Number> {
        x.iter().enumerate().map(|(variable, value)| Number(self.frame.labelled(variable, &value.0))).collect()
    }

    /// The status, the verdict, and whether every constraint holds, at a point that `State` has accepted.
    fn judge(&self, x: Vec<Number>) -> (&'static str, &'static str, bool) {
        let outcome = Snapshot::of_result(&self.frame, rationals(x), self.frame.floor(), 0, Method::default()).best;
        let verdict = Verdict::of_point(&self.frame, &outcome.x);
        (outcome.status.name(), verdict.conclusion.name(), verdict.is_solved)
    }

    fn summary(&self) -> String {
        self.problem.summary()
    }

    /// A Sudoku's side, and each cell's clue or 0, and each cell's region.
    fn grid(&self) -> Option<(usize, Vec<u32>, Vec<usize>)> {
        let puzzle = self.problem.puzzle()?;
        let clues = puzzle.cells.iter().map(|marks| marks.clue().unwrap_or(0).into()).collect();
        Some((
            puzzle.geometry.side,
            clues,
            (0..puzzle.cells.len()).map(|cell| puzzle.geometry.region_of(cell)).collect(),
        ))
    }

    /// The user's words, such as `red` or `true`, for the values of the variables that the user declared.
    fn value_names(&self, x: Vec<Number>) -> Vec<String> {
        x.iter()
            .take(self.problem.own_coefficients(&self.frame))
            .map(|value| self.problem.value_name(&value.0))
            .collect()
    }

    /// Converts the words from `value_names` back into a point, and computes the values of the helpers.
    fn point_of(&self, words: Vec<String>) -> PyResult<Vec<Number>> {
        let mut point = vec![Rational::ZERO; self.frame.names().len()];
        for ((value, word), name) in point.iter_mut().zip(&words).zip(self.frame.names()) {
            *value = self.problem.value_of(word).map_err(|error| refused(format!("{name}: {error}")))?;
        }
        self.problem.settle_helpers(&mut point);
        Ok(numbers(&point))
    }

    fn to_csv(&self, py: Python) -> PyResult<String> {
        let frame = self.frame.clone();
        aside(py, move || frame.to_csv())
    }

    fn to_text(&self, py: Python) -> PyResult<String> {
        let problem = self.problem.clone();
        aside(py, move || problem.to_text())
    }

    fn loss(&self, py: Python, x: Vec<Number>) -> PyResult<Loss> {
        py.detach(|| self.frame.loss(&self.whole_point(x))).map(Loss).map_err(refused)
    }

    /// How many solutions were found, and whether that is all of them.
    fn count(&self, py: Python, time_limit: f64, limit: Option<Number>) -> PyResult<(Number, bool)> {
        let (own, began) = (self.clone(), Instant::now());
        let mut counter = aside(py, move || Counter::of_problem(&own.problem, &own.options))?;
        let is_enough = |found: Rational| limit.as_ref().is_some_and(|limit| found >= limit.0);
        in_slices(py, time_limit - began.elapsed().as_secs_f64(), || {
            counter.advance();
            counter.is_finished() || is_enough(counter.count().solutions)
        })?;
        Ok((Number(counter.count().solutions), counter.is_finished()))
    }

    fn explain<'py>(&self, py: Python<'py>, time_limit: f64) -> PyResult<Bound<'py, PyDict>> {
        let (own, began) = (self.clone(), Instant::now());
        let mut explainer = aside(py, move || Explainer::new(&own.problem, &own.options))?;
        in_slices(py, time_limit - began.elapsed().as_secs_f64(), || {
            explainer.advance();
            explainer.is_finished()
        })?;
        let explanation = explainer.explanation();
        let items = |items: &[Item]| items.iter().map(|&item| self.item(py, item)).collect::<PyResult<Vec<_>>>();
        let fields = PyDict::new(py);
        fields.set_item("reachable", explanation.is_reachable)?;
        fields.set_item("required_only", explanation.is_among_required)?;
        fields.set_item("conflict", items(&explanation.conflict)?)?;
        fields.set_item("repairs", items(&explanation.repairs)?)?;
        fields.set_item("turns", explanation.turns.iter().map(ToString::to_string).collect::<Vec<_>>())?;
        fields.set_item("finished", explanation.is_conflict_minimal && explanation.has_every_repair)?;
        Ok(fields)
    }
}
