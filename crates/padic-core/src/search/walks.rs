//! The general walks, each over the kernel that suits the model.

use std::sync::Arc;

use super::kernel::with_kernel;
use super::local::{LocalSearch, Walker};
use super::model::Model;
use super::reweight::Reweight;
use super::settings::Settings;
use super::weighted::Weighted;
use super::zubarev::Zubarev;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// The floor may be within reach.
    Floor,
    /// It is known not to be.
    Least,
}

pub fn reweight(model: &Arc<Model>, settings: &Settings, aim: Aim) -> Box<dyn Walker> {
    if model.is_weighted() {
        return with_kernel!(model, K => Box::new(LocalSearch::new(model, Weighted::<K>::new(model, settings), settings)));
    }
    with_kernel!(model, K => Box::new(LocalSearch::new(model, Reweight::<K>::new(model, settings, aim == Aim::Floor), settings)))
}

pub fn zubarev(model: &Arc<Model>, settings: &Settings) -> Box<dyn Walker> {
    with_kernel!(model, K => Box::new(LocalSearch::new(model, Zubarev::<K>::new(model, settings), settings)))
}
