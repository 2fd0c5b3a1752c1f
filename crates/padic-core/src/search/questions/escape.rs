//! Where wells are too shallow: a point off the domain that does better than the best on it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::search::settings::{Method, Settings};
use crate::search::{Execution, Search, start_as_told};

const STARTS: u64 = 60;

/// Whether a point off the domain beats every point on it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Escape {
    /// The least loss found on the domain, and whether none there is less.
    pub domain_loss: Rational,
    /// Whether `domain_loss` is proved least.
    pub is_domain_settled: bool,
    /// A point off the domain with less, and its loss.
    pub winner: Option<(Vec<Rational>, Rational)>,
}

impl Escape {
    /// Searches the domain, and then descends from its best point. `spent` gives the share of the time that has gone.
    ///
    /// # Errors
    /// If a coefficient has no finite domain.
    pub fn seek(frame: &Arc<Dataframe>, spent: &mut dyn FnMut() -> f64) -> Result<Self> {
        let mut run = |settings: &Settings, share: f64| {
            let mut search = start_as_told(frame.clone(), settings, Execution::default())?;
            while !search.is_finished() && spent() < share {
                search.advance(u64::MAX);
            }
            Ok(search)
        };
        let on_domain: Search = run(&Settings::new(Method::Auto, 0), 0.5)?;
        let best = on_domain.outcome();
        let start = best.x.iter().cloned().map(Some).collect();
        let free =
            run(&Settings { start, restarts: Some(STARTS), ..Settings::new(Method::Descend, 0) }, 1.0)?.outcome();
        let is_off = frame.coordinates().iter().zip(&free.x).any(|(coordinate, value)| coordinate.is_stray(value));
        let is_winner = is_off && free.loss < best.loss;
        Ok(Escape {
            is_domain_settled: on_domain.is_finished() && on_domain.counts_the_loss,
            domain_loss: best.loss,
            winner: is_winner.then_some((free.x, free.loss)),
        })
    }
}
