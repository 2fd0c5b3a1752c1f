//! The native extension module `padic_workbench._native`. The public Python interface wraps it, and is in
//! `python/padic_workbench`.

mod convert;
mod frame;
mod paper;
mod search;
mod state;
mod statistics;
mod verdict;
mod waiting;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::frame::{Compiled, read};
    #[pymodule_export]
    use crate::paper::{carved_puzzles, fit, reproduce, standard_puzzle};
    #[pymodule_export]
    use crate::search::Run;
    #[pymodule_export]
    use crate::state::State;
    #[pymodule_export]
    use crate::statistics::{comparison_notes, summarise};

    #[pymodule_export]
    const INPUT_BYTES: usize = padic_core::limits::INPUT_BYTES;
}
