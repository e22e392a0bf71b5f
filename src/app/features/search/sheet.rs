//! What the search sheet says below its field.

use super::examples::examples;
use super::{CurrentSearch, Message, SearchPage, Use};
use crate::app::action::Action;
use crate::app::context::ReadCx;
use crate::app::ui::{Form, Header, Part, found_row};
use crate::scene::Symbol;
use crate::tree::{Listing, Query, count, counted};

impl CurrentSearch {
    pub(super) fn sheet(&self, cx: ReadCx<'_>) -> Form {
        let mut parts = Vec::new();
        if let Some(filter) = cx.workspace.filter() {
            let title = format!("Stop filtering by “{}”", filter.name);
            let remove = Action::send(Message::RemoveFilter);
            parts.push(Part::button("unfilter", Symbol::Close, title, remove));
        }

        let query = Query::parse(cx.shell.text_of::<SearchPage>().unwrap_or_default());
        if query.is_empty() {
            parts.extend(query.flaw().map(|flaw| Part::Text(format!("{flaw}."))));
            parts.extend(suggestions(cx));
        } else {
            if let Some(flaw) = query.flaw() {
                parts.push(Part::Text(format!("{flaw}, and is left out.")));
            }
            parts.extend(self.summary());
            if let Some(listing) = cx.workspace.listing() {
                parts.extend(self.rows(listing));
            }
        }

        Form {
            header: Header::Field {
                placeholder: "Search everything",
            },
            parts,
            default_action: Some(Action::send(Message::Use(Use::GoToBest))),
            status: (!query.is_empty()).then(|| self.status()).flatten(),
        }
    }

    /// What Enter would go to.
    fn status(&self) -> Option<String> {
        let Some(best) = self.results.best.first() else {
            return (!self.task.is_running()).then(|| "No match".to_owned());
        };
        let matches = counted(self.results.count, "match", "matches");
        Some(format!("{matches}, first {}", best.name.text))
    }

    /// That there are no results, or the button that makes a filter of them.
    fn summary(&self) -> Option<Part> {
        let is_similar = self.results.best.iter().all(|hit| hit.is_similar);
        let title = match self.results.count {
            0 if self.task.is_running() => return None,
            0 => return Some(Part::text("Nothing matches.")),
            1 => "Show only this match".to_owned(),
            names if is_similar => format!("Show only the {} closest", count(names)),
            matches => format!("Show only the {} matches", count(matches)),
        };
        let filter = Action::send(Message::Use(Use::Filter));
        Some(Part::button("filter", Symbol::Filter, title, filter))
    }

    fn rows(&self, listing: &Listing) -> Vec<Part> {
        let best = &self.results.best;
        let mut parts: Vec<Part> = best.iter().map(|hit| found_row(listing, hit)).collect();
        if let Some(first_similar) = best.iter().position(|hit| hit.is_similar) {
            parts.insert(first_similar, Part::heading("Similar names"));
        }

        let left_out = self.results.count.saturating_sub(best.len());
        if left_out > 0 {
            let weaker = counted(left_out, "weaker match", "weaker matches");
            parts.push(Part::Text(format!("{weaker}; type more to narrow them.")));
        }
        parts
    }
}

/// What an empty field offers.
fn suggestions(cx: ReadCx<'_>) -> Vec<Part> {
    let suggest = |id, symbol, query: &str| {
        let fill = Action::send(Message::Type(query.to_owned()));
        Part::button(id, symbol, query, fill)
    };

    let mut parts = Vec::new();
    let recent = &cx.memory().queries;
    if !recent.is_empty() {
        parts.push(Part::heading("Recent"));
        for query in recent {
            parts.push(suggest("recent-query", Symbol::Clock, query));
        }
    }
    if let Some(shown) = cx.shown() {
        parts.push(Part::heading("For example"));
        for example in examples(shown) {
            let button = suggest("example", Symbol::Search, &example.query);
            parts.push(button.with_subtitle(example.meaning));
        }
    }
    if !recent.is_empty() {
        let forget = Action::send(Message::ForgetQueries);
        let title = "Forget the recent ones";
        parts.push(Part::button("forget-queries", Symbol::Close, title, forget));
    }
    parts
}
