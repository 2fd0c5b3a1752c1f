//! Recompiles the document whenever it changes. While the text does not compile, the page goes on showing the last
//! problem that did.

use padic_core::Options;
use yew::prelude::*;

use super::edit_note;
use crate::shared::Shared;
use crate::state::document::Document;
use crate::state::run::compiled::{Cause, Compiled, Fault};
use crate::state::workspace::Workspace;

#[derive(Clone)]
pub struct Compilation {
    pub compiled: Shared<Compiled>,
    pub fault: Option<Fault>,
    pub edit_note: Option<String>,
    pub arrived: Shared<Vec<usize>>,
    /// The Sudoku as it was before this edit, with which the edit note compares it.
    grid_before: Option<Shared<Compiled>>,
    replacements: u64,
}

#[hook]
pub fn use_compilation(workspace: &Workspace) -> Compilation {
    let document = workspace.document();
    let last = use_mut_ref(|| None);
    let compilation = use_memo((document.source.clone(), document.kind, document.options()), |_| {
        let next = Compilation::after(last.borrow().as_ref(), workspace);
        last.replace(Some(next.clone()));
        next
    });
    (*compilation).clone()
}

fn compile(document: &Document, options: Options) -> Result<Shared<Compiled>, Fault> {
    Compiled::new(document.page, &document.source, document.kind, options).map(Shared::new)
}

/// Returns the problem that the page shows while the document does not compile.
fn stand_in(last: Option<&Compilation>, document: &Document, fault: &Fault) -> Shared<Compiled> {
    let is_source_new = last.is_none_or(|last| last.compiled.source != document.source);
    if fault.cause == Cause::Setting
        && is_source_new
        && let Ok(compiled) = compile(document, Options::default())
    {
        return compiled;
    }
    match last {
        Some(last) => last.compiled.clone(),
        None => Shared::new(Compiled::nothing()),
    }
}

impl Compilation {
    fn of(compiled: Shared<Compiled>, workspace: &Workspace) -> Self {
        Self {
            compiled,
            fault: None,
            edit_note: None,
            arrived: Shared::new(Vec::new()),
            grid_before: None,
            replacements: workspace.replacements,
        }
    }

    fn after(last: Option<&Self>, workspace: &Workspace) -> Self {
        let document = workspace.document();
        let attempt = document.options().map_err(Fault::of_setting).and_then(|options| compile(document, options));
        let mut next = match attempt {
            Ok(compiled) => Self::of(compiled, workspace),
            Err(fault) => {
                let shown = stand_in(last, document, &fault);
                return Self { fault: Some(fault), ..Self::of(shown, workspace) };
            }
        };
        // A problem that replaced another is not an edit of it, so it gets no edit note.
        if let Some(last) = last
            && last.replacements == workspace.replacements
        {
            let before = last.before(workspace);
            next.edit_note = edit_note::describe(before, &next.compiled);
            next.arrived = Shared::new(edit_note::arrivals(before, &next.compiled));
            if before.puzzle().is_some() {
                next.grid_before = Some(before.clone());
            }
        }
        next
    }

    /// Returns the problem with which the next edit is compared. The digits of a two-digit number count as one edit.
    fn before(&self, workspace: &Workspace) -> &Shared<Compiled> {
        let previous = workspace.history().previous().map(|document| &document.source);
        let is_source_new = self.compiled.source != workspace.document().source;
        match &self.grid_before {
            Some(grid) if is_source_new && Some(&grid.source) == previous => grid,
            _ => &self.compiled,
        }
    }
}
