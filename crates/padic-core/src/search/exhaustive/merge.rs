//! Merges the results of the parts of an exhaustive scan that several workers have shared.

use super::latest;
use crate::frame::Dataframe;
use crate::search::settings::{Outcome, Proof, Status};
use crate::search::watch::snapshot::{Detail, Dot, Snapshot};

impl Outcome {
    /// The outcome of a whole scan from those of its parts. It is a proof only if they covered every point.
    pub fn of_scan(frame: &Dataframe, parts: &[&Outcome]) -> Option<Outcome> {
        let mut whole = (*parts.iter().min_by_key(|part| (part.steps == 0, &part.loss))?).clone();
        whole.steps = parts.iter().map(|part| part.steps).sum();
        whole.steps_in_restart = whole.steps;
        whole.solutions = parts.iter().map(|part| part.solutions).sum();
        // A part whose result failed verification reports no number of solutions, and then the whole proves nothing.
        if frame.points_to_scan() == Ok(whole.steps) && whole.solutions.is_some() {
            whole.lower_bound = whole.lower_bound.map(|_| whole.loss.clone());
            whole.is_floor_ruled_out = whole.solutions == Some(0);
            whole.proof = (whole.is_floor_ruled_out || whole.lower_bound != frame.floor()).then_some(Proof::Scan);
        }
        whole.status = Status::of(frame, &whole.loss, whole.lower_bound.as_ref());
        Some(whole)
    }
}

impl Snapshot {
    /// Merges the snapshots of the parts of a scan. The current point is that of the first part.
    ///
    /// Each part's step numbers are multiplied by the number of parts, because the parts advance together.
    pub fn of_scan(frame: &Dataframe, parts: &[Snapshot]) -> Option<Snapshot> {
        let best = Outcome::of_scan(frame, &parts.iter().map(|part| &part.best).collect::<Vec<_>>())?;
        let mut shares = Vec::new();
        let mut records = Vec::new();
        for part in parts {
            let Detail::Scan { shares: own, records: found } = &part.detail else { return None };
            shares.extend(own);
            records.extend(
                found
                    .iter()
                    .map(|dot| Dot { step: (dot.step * parts.len() as u64).min(best.steps), loss: dot.loss.clone() }),
            );
        }
        records.sort_unstable_by_key(|dot| dot.step);
        records.dedup_by(|later, kept| later.loss >= kept.loss);
        let curve = records.iter().cloned().chain([Dot { step: best.steps, loss: best.loss.clone() }]).collect();
        let is_finished = parts.iter().all(|part| part.is_finished);
        let detail = Detail::Scan { shares, records: latest(records) };
        Some(Snapshot { best, is_finished, x: parts[0].x.clone(), ledger: parts[0].ledger.clone(), curve, detail })
    }
}
