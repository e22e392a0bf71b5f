//! Keeps what is shown in step with a phone's cards, as they are put in and taken out.

use std::path::PathBuf;

use crate::app::action::Action;
use crate::app::context::Cx;
use crate::app::system::System;
use crate::source::{Options, Source};

#[derive(Default)]
pub struct CardFollower {
    /// The cards that the library had, and those that it was then read again with. If that fails,
    /// it is not tried over and over.
    last_change: Option<[Vec<PathBuf>; 2]>,
}

impl CardFollower {
    /// The phone's music is that of the cards that are in just now.
    pub fn update_music(&mut self, cx: &mut Cx<'_>) {
        let read = cx.read();
        let system = &read.environment.display().system;
        let (Some(shown), Some(storage)) = (read.shown(), &system.storage) else {
            return;
        };
        let options = &shown.origin.options;
        let is_phones_music = options.music
            && matches!(&shown.origin.source, Source::Path(folder) if folder == storage);
        if !is_phones_music || read.workspace.loading().is_some() {
            return;
        }

        let cards = system.card_folders();
        if options.more_music == cards {
            self.last_change = None;
            return;
        }
        let change = Some([options.more_music.clone(), cards.clone()]);
        if self.last_change != change {
            self.last_change = change;
            let options = Options {
                more_music: cards,
                ..options.clone()
            };
            cx.perform(Action::Reopen(options));
        }
    }
}

/// Says so if the card on screen is not among those that the system now reports.
pub fn notice_removal(new: &System, cx: &mut Cx<'_>) {
    let read = cx.read();
    let Some(Source::Path(shown)) = read.shown().map(|shown| &shown.origin.source) else {
        return;
    };
    let mut old_cards = read.environment.display().system.cards.iter();
    if let Some(card) = old_cards.find(|card| shown.starts_with(&card.folder))
        && !new.cards.contains(card)
    {
        let message = format!("“{}” is no longer plugged in", card.name);
        cx.say(message);
    }
}
