//! The player: its sheet with the queue, and its pill in the bar.

use std::rc::Rc;

use super::queue::QueueEdit;
use super::{Message, Music, MusicPage, playback};
use crate::app::action::{Action, AnyMessage, Slider};
use crate::app::context::ReadCx;
use crate::app::ui::{Form, MovableRow, MovableRows, NowPlaying, Part, SliderPart, Tool};
use crate::music::{Entry, Repeat};
use crate::scene::Symbol;
use crate::tree::{Unit, counted, percent};
use crate::view::Row;

/// A longer queue is listed around the current entry.
const MOST_LISTED: usize = 200;
const LISTED_BEFORE_CURRENT: usize = 50;

impl Music {
    pub(super) fn now_playing(&self, cx: ReadCx<'_>) -> Option<NowPlaying> {
        if self.queue.entries().is_empty() {
            return None;
        }
        let title = self.current_track(cx).map_or("Queue", |track| &track.title);
        Some(NowPlaying {
            title: title.to_owned(),
            progress: self.share_played(cx),
            toggle: self.toggle_button(),
            open: Action::show(MusicPage::Player),
        })
    }

    pub(super) fn player_sheet(&self, cx: ReadCx<'_>) -> Form {
        let entries = self.queue.entries();
        let mut parts = vec![
            self.cover_part(cx),
            self.seek_slider(cx),
            Part::Tools(self.transport()),
            volume_slider(cx),
            Part::button("add-songs", Symbol::Plus, "Add songs", Action::CloseSheets),
            Part::Heading(format!(
                "Queue · {}",
                counted(entries.len(), "track", "tracks")
            )),
        ];

        parts.push(self.queue_rows(cx));

        let save = Action::show(MusicPage::PlaylistName);
        parts.push(Part::button(
            "save-playlist",
            Symbol::Bookmark,
            "Save as a playlist",
            save,
        ));
        let clear = edit(QueueEdit::Clear);
        parts.push(Part::button(
            "clear-queue",
            Symbol::Close,
            "Clear the queue",
            clear,
        ));
        Form::new("Player", parts)
    }

    fn queue_rows(&self, cx: ReadCx<'_>) -> Part {
        let current = self.current_position(cx);
        let first_position = current.unwrap_or(0).saturating_sub(LISTED_BEFORE_CURRENT);
        let entries = self.queue.entries().iter().enumerate();
        let listed = entries.skip(first_position).take(MOST_LISTED);
        Part::MovableRows(MovableRows {
            id: "entry",
            first_position,
            rows: listed
                .map(|(position, entry)| queue_row(entry, Some(position) == current))
                .collect(),
        })
    }

    fn cover_part(&self, cx: ReadCx<'_>) -> Part {
        let lines = match self.current_track(cx) {
            Some(track) => vec![track.title.clone(), track.credit(), track.albums.join(", ")],
            None => vec!["Nothing is playing".to_owned()],
        };
        let image = self.cover.image().cloned();
        Part::Cover { image, lines }
    }

    fn seek_slider(&self, cx: ReadCx<'_>) -> Part {
        let seconds = self.current_track(cx).map_or(0.0, |track| track.seconds);
        let length = Unit::Seconds.brief(seconds);
        let played = Unit::Seconds.brief(playback::played(cx).as_secs_f64().floor());
        Part::Slider(SliderPart {
            id: "seek",
            name: format!("{played} of {length}"),
            left_caption: played,
            right_caption: length,
            slider: Slider {
                value: self.share_played(cx),
                on_move: |share| AnyMessage::new(Message::Seek(share)),
            },
        })
    }

    fn toggle_button(&self) -> Tool {
        let toggle = Action::send(Message::Toggle);
        if self.is_playing {
            Tool::new("play-pause", "Pause", Symbol::Pause, toggle)
        } else {
            Tool::new("play-pause", "Play", Symbol::Play, toggle)
        }
    }

    fn transport(&self) -> Vec<Tool> {
        let queue = self.queue.queue();
        let shuffle = Tool::new(
            "shuffle",
            "Shuffle",
            Symbol::Shuffle,
            edit(QueueEdit::ToggleShuffle),
        );
        let next_mode = edit(QueueEdit::NextRepeatMode);
        let repeat = match queue.repeat {
            Repeat::One => Tool::new("repeat", "Repeat one track", Symbol::RepeatOne, next_mode),
            Repeat::All | Repeat::Off => Tool::new("repeat", "Repeat", Symbol::Refresh, next_mode),
        };
        let previous = Action::send(Message::Previous);
        let next = Action::send(Message::Next);
        vec![
            shuffle.switched(queue.is_shuffled),
            Tool::new("previous", "Previous track", Symbol::Previous, previous),
            self.toggle_button().lit(),
            Tool::new("next", "Next track", Symbol::Next, next),
            repeat.switched(queue.repeat != Repeat::Off),
        ]
    }
}

fn volume_slider(cx: ReadCx<'_>) -> Part {
    let volume = cx.memory().playback.volume;
    Part::Slider(SliderPart {
        id: "volume",
        name: "Volume".to_owned(),
        left_caption: "Volume".to_owned(),
        right_caption: percent(volume.into(), 0),
        slider: Slider {
            value: volume,
            on_move: |volume| AnyMessage::new(Message::SetVolume(volume)),
        },
    })
}

fn queue_row(entry: &Entry, is_current: bool) -> MovableRow {
    let title = &entry.track.title;
    let mut credit = entry.track.credit();
    if credit.is_empty() {
        credit = "Unknown artist".to_owned();
    }
    let row = Row {
        symbol: Some(if is_current {
            Symbol::Play
        } else {
            Symbol::Grip
        }),
        subtitle: Some(credit),
        ..Row::new(title)
    };

    let earlier = edit(QueueEdit::Shift(entry.id, -1));
    let later = edit(QueueEdit::Shift(entry.id, 1));
    let remove = edit(QueueEdit::Remove(entry.id));
    let tools = vec![
        Tool::new(
            "entry-up",
            format!("Play {title} earlier"),
            Symbol::ChevronUp,
            earlier,
        ),
        Tool::new(
            "entry-down",
            format!("Play {title} later"),
            Symbol::ChevronDown,
            later,
        ),
        Tool::new(
            "entry-remove",
            format!("Remove {title}"),
            Symbol::Close,
            remove,
        ),
    ];
    let id = entry.id;
    MovableRow {
        row,
        action: Action::send(Message::Jump(id)),
        tools,
        on_drop: Rc::new(move |steps| edit(QueueEdit::Shift(id, steps))),
    }
}

fn edit(edit: QueueEdit) -> Action {
    Action::send(Message::EditQueue(edit))
}
