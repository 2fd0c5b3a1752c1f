//! Reads a problem of any kind from text, and reads a point of that problem in the user's own words.

use super::account::Account;
use super::dimacs;
use super::names::composed;
use super::sudoku::sites::Shared;
use crate::error::Error;
use crate::frame::Dataframe;
use crate::problem::kind::Kind;
use crate::problem::{Content, Problem};
use crate::rational::Rational;
use crate::text::excerpt;

impl Problem {
    /// Reads every instance in a file, in order. There is at least one, and only Sudoku files hold more.
    ///
    /// The encoding is found from the bytes, and so is the kind, unless it is given.
    ///
    /// # Errors
    /// If the input is malformed, binary or past a limit.
    pub fn read(bytes: impl AsRef<[u8]>, kind: Option<Kind>) -> Result<Vec<Self>, Error> {
        let text = super::decode::decode(bytes.as_ref())?;
        let mut problems = Self::read_text(&text, kind.map_or_else(|| super::detect::detect(&text), Ok)?)?;
        if kind.is_none() && problems[0].kind() == Kind::Col && super::frame::table(&text).is_some() {
            problems[0].as_frame = super::frame::read(&text, &mut Account::default()).ok().map(Box::new);
        }
        Ok(problems)
    }

    /// Reads every instance as [`Self::read`] does, from text that [`decode`](crate::read::decode()) has already
    /// returned.
    ///
    /// # Errors
    /// If the text is malformed or past a limit.
    pub fn read_text(text: &str, kind: Kind) -> Result<Vec<Self>, Error> {
        let mut account = Account::default();
        let mut problems = match Self::read_kind(text, kind, &mut account) {
            Ok(problems) => problems,
            Err(error) => return Err(super::foreign::refusal(text).unwrap_or(error)),
        };
        let closed = account.close(text);
        problems[0].warnings.extend(closed.warnings);
        problems[0].skipped = closed.skipped;
        Ok(problems)
    }

    fn read_kind(text: &str, kind: Kind, account: &mut Account) -> Result<Vec<Self>, Error> {
        if matches!(kind, Kind::Logic | Kind::Alldiff | Kind::Frame | Kind::Col) {
            account.warn_of_all(super::decode::code_page_warning(text));
        }
        let content = match kind {
            Kind::Sudoku => return Self::read_puzzles(text, account),
            Kind::Logic => Content::Formula(Box::new(super::logic::read(text, account)?)),
            Kind::Cnf | Kind::Wcnf => {
                Content::Formula(Box::new(dimacs::clauses::read(text, kind == Kind::Wcnf, account)?))
            }
            Kind::Col if dimacs::graph::is_in(text) => Content::Graph(dimacs::graph::read(text, account)?),
            Kind::Col => Content::Graph(super::edges::read(text, account)?),
            Kind::Alldiff => Content::System(Box::new(super::model::read(text, account)?)),
            Kind::Frame => Content::Frame(Box::new(super::frame::read(text, account)?)),
        };
        if let Content::Formula(formula) = &content {
            account.warn_of_all(formula.tautology_warning());
        }
        Ok(vec![Self::new(kind, content)])
    }

    fn read_puzzles(text: &str, account: &mut Account) -> Result<Vec<Self>, Error> {
        if let Some(shared) = super::sudoku::sites::read(text, account) {
            let problem = |Shared { puzzle, solution, warnings }| {
                let mut problem = Self::from(puzzle);
                problem.is_from_other_site = true;
                problem.published_solution = solution;
                problem.warnings.extend(warnings);
                problem
            };
            return Ok(shared?.into_iter().map(problem).collect());
        }
        let collection = super::sudoku::read_collection(text, account)?;
        let mut problems: Vec<Self> = collection.puzzles.into_iter().map(Self::from).collect();
        problems[0].rule_lines = collection.rule_lines;
        Ok(problems)
    }

    /// Returns the number that stands for a value as the user writes it, such as `red` or `true`. This is the inverse
    /// of [`Self::value_name`].
    ///
    /// # Errors
    /// If the word is no value of the problem, and no number either.
    pub fn value_of(&self, word: &str) -> Result<Rational, Error> {
        match self.content() {
            Content::Formula(_) if word.eq_ignore_ascii_case("true") => Ok(Rational::ZERO),
            Content::Formula(_) if word.eq_ignore_ascii_case("false") => Ok(Rational::ONE),
            Content::Formula(_) => Err(Error::new(format!("found \"{}\", expected true or false", excerpt(word)))),
            Content::System(system) => match system.values.iter().position(|value| *value == composed(word)) {
                Some(place) => Ok(system.numbers[place].into()),
                // A number outside every domain is accepted only if each value stands for itself. Once values are
                // renumbered, it would be mistaken for another value.
                None if system
                    .values
                    .iter()
                    .zip(&system.numbers)
                    .all(|(value, number)| value.parse() == Ok(*number)) =>
                {
                    word.parse()
                }
                None => Err(Error::new(format!("\"{}\" is no value of any domain", excerpt(word)))),
            },
            _ => word.parse(),
        }
    }

    /// Parses a text such as `a = 10, b = red` into a point, in the form in which a search returns points. The result
    /// is `None` if the text does not give its values by name.
    ///
    /// A helper variable that the text leaves out gets the value that follows from the other variables.
    ///
    /// # Errors
    /// If a name or a value is unknown, or one of the user's own variables is left out.
    pub fn named_point(&self, text: &str, frame: &Dataframe) -> Result<Option<Vec<Rational>>, Error> {
        if !super::point::is_named(text) {
            return Ok(None);
        }
        let own = self.own_coefficients(frame);
        let value_of = |place: usize, word: &str| if place < own { self.value_of(word) } else { word.parse() };
        let given = super::point::read_named(text, frame.names(), value_of)?;
        if let Some(missing) = given[..own].iter().position(Option::is_none) {
            return Err(Error::new(format!("{} is given no value", excerpt(&frame.names()[missing]))));
        }
        let filled = self.with_helpers(frame, given[..own].iter().flatten().cloned().collect());
        Ok(Some(given.into_iter().zip(filled).map(|(given, filled)| given.unwrap_or(filled)).collect()))
    }

    /// Parses a list of numbers such as `1, 2, 7/5` into a point. The list may leave out the helper variables.
    ///
    /// # Errors
    /// If a number is malformed, or there are too few or too many.
    pub fn listed_point(&self, text: &str, frame: &Dataframe) -> Result<Vec<Rational>, Error> {
        Ok(self.with_helpers(frame, super::point::read_listed(text, frame, self.own_coefficients(frame))?))
    }
}
