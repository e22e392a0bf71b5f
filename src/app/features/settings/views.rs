//! The sheet that lists ERELT's modes and the other views.

use super::Message;
use crate::app::action::Action;
use crate::app::settings::Settings;
use crate::app::ui::{Form, Part};
use crate::scene::Symbol;
use crate::view::{Mode, ViewKind};

pub fn views(settings: &Settings) -> Form {
    let button = |view, mode, symbol, title: &str, description: &str| {
        let switch = Action::send(Message::Switch(view, mode));
        let button = Part::button("switch", symbol, title, switch).with_subtitle(description);
        if view == settings.view && mode == settings.mode {
            button.with_trailer(Symbol::Check)
        } else {
            button
        }
    };

    let mut parts = Vec::new();
    for mode in [Mode::Browse, Mode::Size, Mode::Paper] {
        let (symbol, description) = match mode {
            Mode::Browse => (Symbol::Rays, "Several levels at once, fitted to the screen"),
            Mode::Size => (Symbol::Pie, "The larger it is, the more room it gets"),
            Mode::Paper => (
                Symbol::File,
                "The fan as first published, with fixed levels",
            ),
        };
        parts.push(button(
            ViewKind::Erelt,
            mode,
            symbol,
            title_of(mode),
            description,
        ));
    }
    for view in ViewKind::OTHERS {
        parts.push(button(
            view.kind,
            settings.mode,
            view.kind.symbol(),
            view.title,
            view.description,
        ));
    }
    Form::new("View", parts)
}

pub fn title_of(mode: Mode) -> &'static str {
    match mode {
        Mode::Browse => "Browse",
        Mode::Size => "Sizes",
        Mode::Paper => "Research paper",
    }
}
