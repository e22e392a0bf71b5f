//! The commands that name what they act on, and so work wherever it lies on screen.

use std::collections::BTreeSet;

use super::Headless;
use crate::app::Event;
use crate::scene::{Control, Subject};

#[derive(Debug, thiserror::Error)]
pub enum NotFound {
    #[error("no tree is open")]
    Tree,
    #[error("there is no `{path}`; the path leads only as far as `/{reached}`")]
    Node { path: String, reached: String },
    #[error("`{path}` is hidden")]
    Hidden { path: String },
    #[error("there is no control `{id}` here; on offer are {}", .offered.join(", "))]
    Control {
        id: String,
        offered: Vec<&'static str>,
    },
    #[error("there is no `{id}` number {index}; the last is number {last}")]
    Index {
        id: String,
        index: usize,
        last: usize,
    },
}

impl Headless {
    pub(super) fn go(&mut self, path: &[String]) -> Result<(), NotFound> {
        let listing = self.app.listing().ok_or(NotFound::Tree)?;
        let tree = listing.tree();
        let node = tree.find(path).map_err(|reached| NotFound::Node {
            path: path.join("/"),
            reached: tree.path(reached).join("/"),
        })?;
        if !listing.shows(node) {
            let path = path.join("/");
            return Err(NotFound::Hidden { path });
        }

        self.send(Event::Go(node));
        Ok(())
    }

    /// Scrolls the control into sight, and taps it as a finger would.
    pub(super) fn choose(&mut self, id: &str, index: usize) -> Result<(), NotFound> {
        let offered = self.app.controls();
        let Some(last) = offered
            .iter()
            .filter(|control| control.id == id)
            .max_by_key(|control| control.index)
        else {
            let ids: BTreeSet<&str> = offered.iter().map(|control| control.id).collect();
            return Err(NotFound::Control {
                id: id.to_owned(),
                offered: ids.into_iter().collect(),
            });
        };

        let control = Control::new(last.id, index);
        self.send(Event::ScrollTo(control));
        self.settle();
        let scene = self.scene();
        let subject = Subject::Control(control);
        let item = scene.items.iter().find(|item| item.subject == subject);
        let item = item.filter(|item| self.hit(item.tap) == Some(subject));
        let item = item.ok_or_else(|| NotFound::Index {
            id: id.to_owned(),
            index,
            last: last.index,
        })?;
        self.tap(item.tap);
        Ok(())
    }
}
