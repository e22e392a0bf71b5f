//! What the search sheet says below its field.

use super::{Message, Search, SearchPage, Use};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::ui::{Form, Header, Part, node_row};
use crate::scene::Symbol;
use crate::tree::{count, counted};

const HOW_TO: &str = "Type any letters of a name, in order. Case and accents do not matter.";

impl Search {
    pub(super) fn sheet(&self, cx: ReadCx<'_>) -> Form {
        let mut parts = Vec::new();
        if let Some(filter) = cx.workspace.filter() {
            let title = format!("Stop filtering by “{}”", filter.name);
            let remove = Action::send(Message::RemoveFilter);
            parts.push(Part::button("unfilter", Symbol::Close, title, remove));
        }
        parts.extend(self.summary(cx));

        if let Some(listing) = cx.workspace.listing() {
            parts.extend(
                self.results
                    .best
                    .iter()
                    .map(|&node| node_row(listing, node)),
            );
        }
        let left_out = self.results.all.len() - self.results.best.len();
        if left_out > 0 {
            let weaker = counted(left_out, "weaker match", "weaker matches");
            parts.push(Part::Text(format!("{weaker}; type more to narrow them.")));
        }

        Form {
            header: Header::Field {
                placeholder: "Search everything",
            },
            parts,
            default_action: Some(Action::send(Message::Use(Use::GoToBest))),
        }
    }

    /// Why there are no results, or the button that makes a filter of them.
    fn summary(&self, cx: ReadCx<'_>) -> Option<Part> {
        let typed = cx.shell.text_of::<SearchPage>().unwrap_or_default();
        let title = match self.results.all.len() {
            0 if self.task.is_running() => return None,
            0 if typed.trim().is_empty() => return Some(Part::text(HOW_TO)),
            0 => return Some(Part::text("No name matches.")),
            1 => "Show only this match".to_owned(),
            matches => format!("Show only the {} matches", count(matches)),
        };
        let filter = Action::send(Message::Use(Use::Filter));
        Some(Part::button("filter", Symbol::Filter, title, filter))
    }
}
