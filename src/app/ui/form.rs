//! What a sheet says, as data.

use std::sync::Arc;

use super::{Choice, FoundRow, MovableRows, SliderPart, Thumbnail, Tool};
use crate::app::action::Action;
use crate::os::NameFault;
use crate::scene::{Image, Symbol};
use crate::view::Row;

pub struct Form {
    pub header: Header,
    pub parts: Vec<Part>,
    /// What Enter does.
    pub default_action: Option<Action>,
    /// What the parts come to, for a screen reader to say as the user types.
    pub status: Option<String>,
}

pub enum Header {
    Title(String),
    /// The sheet's text field. Such a sheet fills its room, to stay clear of a soft keyboard.
    Field {
        placeholder: &'static str,
    },
}

/// One thing in a column of them.
pub enum Part {
    Heading(String),
    Text(String),
    Fact {
        key: String,
        value: String,
    },
    Button {
        id: &'static str,
        row: Box<Row>,
        action: Action,
    },
    /// A result of a search.
    Found(Box<FoundRow>),
    /// A button for what cannot be undone. It is pale until it is ready.
    Danger {
        id: &'static str,
        label: &'static str,
        action: Action,
        is_ready: bool,
    },
    /// A button of the same weight, for leaving things as they are.
    Safe {
        id: &'static str,
        label: &'static str,
        action: Action,
    },
    /// Small and centred.
    SmallPrint(&'static str),
    /// In dp.
    Gap(f32),
    Choices {
        id: &'static str,
        title: &'static str,
        choices: Vec<Choice>,
    },
    Tools(Vec<Tool>),
    MovableRows(MovableRows),
    /// A square picture beside a title and some lines.
    Cover {
        image: Option<Arc<Image>>,
        lines: Vec<String>,
    },
    Thumbnail(Thumbnail),
    /// The first lines of a text, as they are in their file.
    Excerpt(Vec<String>),
    Slider(SliderPart),
}

impl Form {
    pub fn new(title: impl Into<String>, parts: Vec<Part>) -> Self {
        Self {
            header: Header::Title(title.into()),
            parts,
            default_action: None,
            status: None,
        }
    }

    /// Asks for the name of a file. `confirm` is what the typed one leads to, if it will do.
    pub fn asking_name(
        placeholder: &'static str,
        verb: &str,
        confirm: Result<Action, NameFault>,
    ) -> Self {
        let part = match &confirm {
            Ok(action) => Part::button("confirm", Symbol::Check, verb, action.clone()),
            Err(fault) => Part::text(fault.to_string()),
        };
        Self {
            header: Header::Field { placeholder },
            parts: vec![part],
            status: match &confirm {
                Ok(_) | Err(NameFault::NoName) => None,
                Err(fault) => Some(fault.to_string()),
            },
            default_action: confirm.ok(),
        }
    }
}

impl Part {
    pub fn heading(text: impl Into<String>) -> Self {
        Self::Heading(text.into())
    }

    pub fn text(text: impl Into<String>) -> Self {
        Self::Text(text.into())
    }

    pub fn fact(key: impl Into<String>, value: impl Into<String>) -> Self {
        Self::Fact {
            key: key.into(),
            value: value.into(),
        }
    }

    pub fn row(id: &'static str, row: Row, action: Action) -> Self {
        Self::Button {
            id,
            row: Box::new(row),
            action,
        }
    }

    pub fn button(
        id: &'static str,
        symbol: Symbol,
        title: impl Into<String>,
        action: Action,
    ) -> Self {
        let mut row = Row::new(title);
        row.symbol = Some(symbol);
        Self::row(id, row, action)
    }

    /// A button that leads to another sheet.
    pub fn link(
        id: &'static str,
        symbol: Symbol,
        title: impl Into<String>,
        action: Action,
    ) -> Self {
        Self::button(id, symbol, title, action).with_trailer(Symbol::Chevron)
    }

    /// Gives a button a second line.
    pub fn with_subtitle(self, subtitle: impl Into<String>) -> Self {
        self.with_row(|row| row.subtitle = Some(subtitle.into()))
    }

    /// Gives a button an amount at its end.
    pub fn with_figure(self, figure: impl Into<String>) -> Self {
        self.with_row(|row| row.figure = Some(figure.into()))
    }

    /// Gives a button an icon at its end.
    pub fn with_trailer(self, symbol: Symbol) -> Self {
        self.with_row(|row| row.trailer = Some(symbol))
    }

    fn with_row(mut self, change: impl FnOnce(&mut Row)) -> Self {
        if let Self::Button { row, .. } = &mut self {
            change(row);
        }
        self
    }
}
