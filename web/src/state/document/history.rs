//! The undo and redo history of one page's document.

use super::Document;
use super::source::Source;

const MOST_STEPS: usize = 200;
const MOST_BYTES: usize = 200 << 20;

#[derive(Clone, Debug, PartialEq)]
pub struct History {
    pub present: Document,
    past: Vec<Step>,
    future: Vec<Step>,
    /// Whether the next keystroke joins the last undo step.
    is_typing: bool,
}

#[derive(Clone, Debug, PartialEq)]
struct Step {
    document: Document,
    /// Whether this step replaced the whole document, as a link or a sample does. Undoing such a step restores the
    /// settings too, whereas undoing an edit leaves them alone.
    is_whole: bool,
}

impl History {
    /// Creates a history in which Undo leads through the `earlier` documents, which are listed oldest first.
    pub fn new(present: Document, earlier: Vec<Document>) -> Self {
        let past = earlier.into_iter().map(|document| Step { document, is_whole: true }).collect();
        Self { present, past, future: Vec::new(), is_typing: false }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The drafts that a link, a file or a sample pushed aside, latest first.
    pub fn displaced(&self) -> impl Iterator<Item = &Document> {
        self.past.iter().rev().filter(|step| step.is_whole).map(|step| &step.document)
    }

    pub fn edit(&mut self, next: Document) {
        self.advance(next, false);
        self.is_typing = false;
    }

    /// Extends the last edit, so that one undo takes back both changes.
    pub fn amend(&mut self, next: Document) {
        self.present = next;
        self.future.clear();
        self.past.pop_if(|step| step.document == self.present);
    }

    /// What an undo would bring back.
    pub fn previous(&self) -> Option<&Document> {
        self.past.last().map(|step| &step.document)
    }

    pub fn type_in(&mut self, source: Source) {
        let next = self.present.with_source(source);
        if self.is_typing {
            self.present = next;
        } else {
            self.advance(next, false);
        }
        self.is_typing = true;
    }

    pub fn replace(&mut self, document: Document) {
        self.advance(document, true);
        self.is_typing = false;
    }

    fn advance(&mut self, next: Document, is_whole: bool) {
        if next == self.present {
            return;
        }
        self.past.push(Step { document: std::mem::replace(&mut self.present, next), is_whole });
        self.future.clear();
        let bytes = |past: &[Step]| past.iter().map(|step| step.document.source.text().len()).sum::<usize>();
        while self.past.len() > MOST_STEPS || bytes(&self.past) > MOST_BYTES {
            // When the history is too large, small edits are forgotten before whole documents are.
            let older = &self.past[..self.past.len() / 2];
            self.past.remove(older.iter().position(|step| !step.is_whole).unwrap_or(0));
        }
    }

    pub fn undo(&mut self) {
        let step = self.past.pop().map(|step| self.restore(step));
        self.future.extend(step);
    }

    pub fn redo(&mut self) {
        let step = self.future.pop().map(|step| self.restore(step));
        self.past.extend(step);
    }

    /// Makes a step's document the present one, and returns the step that would reverse this.
    fn restore(&mut self, Step { document, is_whole }: Step) -> Step {
        let mut next = if is_whole { document.clone() } else { self.present.with_source(document.source) };
        next.trial = document.trial;
        next.notes = document.notes;
        self.is_typing = false;
        Step { document: std::mem::replace(&mut self.present, next), is_whole }
    }
}
