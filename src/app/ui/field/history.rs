//! Undo and redo. A field is short, so each step keeps all of it.
//!
//! Letters that are typed one after the other are one step, up to the end of a word, and so are
//! letters that are erased one after the other.

use super::FieldContent;

const MOST_STEPS: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EditKind {
    Typing,
    Erasing,
    /// A step of its own, such as a paste.
    Single,
}

#[derive(Default)]
pub struct History {
    /// The latest last.
    earlier: Vec<FieldContent>,
    undone: Vec<FieldContent>,
    /// The kind of edit that would join the last step.
    run: Option<EditKind>,
}

impl History {
    /// To be called before each edit.
    pub fn record(&mut self, before: &FieldContent, kind: EditKind) {
        self.undone.clear();
        let joins_last_step = kind != EditKind::Single && self.run == Some(kind);
        self.run = Some(kind);
        if joins_last_step {
            return;
        }
        if self.earlier.len() == MOST_STEPS {
            self.earlier.remove(0);
        }
        self.earlier.push(before.clone());
    }

    /// Makes the next edit a new step.
    pub fn end_run(&mut self) {
        self.run = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.earlier.is_empty()
    }

    pub fn undo(&mut self, content: &mut FieldContent) {
        self.end_run();
        if let Some(earlier) = self.earlier.pop() {
            self.undone.push(std::mem::replace(content, earlier));
        }
    }

    pub fn redo(&mut self, content: &mut FieldContent) {
        self.end_run();
        if let Some(undone) = self.undone.pop() {
            self.earlier.push(std::mem::replace(content, undone));
        }
    }
}
