//! The local searches, which are called walks. This module builds each walk on the kernel that suits the constraints.

mod boltzmann;
pub mod kernel;
pub mod local;
mod reweight;
pub mod row_swaps;
mod swap_table;
mod weighted;
mod zubarev;

use std::sync::Arc;

use super::cost_model::CostModel;
use super::settings::Settings;
use kernel::with_kernel;
use local::{LocalSearch, Walker};
use reweight::Reweight;
use weighted::Weighted;
use zubarev::Zubarev;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// The floor may be reachable, so the walk may leave out values that no solution has.
    Floor,
    /// The floor is known to be out of reach, so the walk keeps every value and seeks the least loss.
    Least,
}

pub fn reweight(model: &Arc<CostModel>, settings: &Settings, aim: Aim) -> Box<dyn Walker> {
    if model.is_weighted() {
        return with_kernel!(model, K => Box::new(LocalSearch::new(model, Weighted::<K>::new(model, settings), settings)));
    }
    with_kernel!(model, K => Box::new(LocalSearch::new(model, Reweight::<K>::new(model, settings, aim == Aim::Floor), settings)))
}

pub fn zubarev(model: &Arc<CostModel>, settings: &Settings) -> Box<dyn Walker> {
    with_kernel!(model, K => Box::new(LocalSearch::new(model, Zubarev::<K>::new(model, settings), settings)))
}
