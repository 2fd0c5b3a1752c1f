//! The choices with which [`Problem::compile`](crate::Problem::compile) turns a problem into signed rows.

pub use crate::constraints::options::{Objective, Options};
pub use crate::constraints::system::Array;
pub use crate::frame::labels::Labels;
pub use crate::search::verdict::attainment::Attainment;
