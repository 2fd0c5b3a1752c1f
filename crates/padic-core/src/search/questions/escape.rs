//! Looks for a point off the domain with less loss than the best point on it, which can exist when the wells are too
//! shallow.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::frame::Dataframe;
use crate::rational::Rational;
use crate::search::settings::{Method, Settings};
use crate::search::{Execution, Search, start_with_method};

/// How many starts the descent may make. The first is from the best point on the domain, and the others are random.
const STARTS: u64 = 60;

/// Whether a point off the domain beats every point on it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Escape {
    /// The least loss found on the domain.
    pub domain_loss: Rational,
    /// Whether `domain_loss` is proved least.
    pub is_domain_settled: bool,
    /// A point off the domain whose loss is below `domain_loss`, with that loss, if one was found.
    pub winner: Option<(Vec<Rational>, Rational)>,
}

impl Escape {
    /// Searches the domain for up to half of the time, and then descends from its best point. `spent` returns the share
    /// of the time that has gone, from 0 to 1.
    ///
    /// # Errors
    /// If a coefficient has no finite domain.
    pub fn seek(frame: &Arc<Dataframe>, spent: &mut dyn FnMut() -> f64) -> Result<Self> {
        let mut run = |settings: &Settings, share: f64| {
            let mut search = start_with_method(frame.clone(), settings, Execution::default())?;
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
