//! Reads a problem that has no solution, finds the least that must give, and says why.

use padic_core::compile::Options;
use padic_core::read::Problem;
use padic_core::search::{Explainer, Item, Method, Search, Settings, Status};

const PICNIC: &str = "\
sunny or umbrellas
picnic implies sunny
picnic
not sunny";

fn main() -> Result<(), padic_core::Error> {
    let problem = &Problem::read(PICNIC, None)?[0];
    let frame = problem.compile(&Options::default())?;

    let outcome = Search::new(frame.clone(), &Settings::new(Method::Auto, 0))?.run(|_| true);
    assert_eq!(outcome.status, Status::Minimum);
    for row in frame.rows().filter(|row| row.is_violated(&outcome.x)) {
        println!("The best point gives up row {}, from line {}.", row.name(), row.line().unwrap_or(0));
    }

    let mut explainer = Explainer::new(problem, &Options::default())?;
    while !explainer.is_finished() {
        explainer.advance();
    }
    let conflict = explainer.explanation().conflict;
    println!("These cannot hold together: {conflict:?}");
    assert_eq!(conflict, [2, 3, 4].map(Item::Line));
    Ok(())
}
