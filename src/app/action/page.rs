//! Which sheet is open. A page only names its sheet; what that says is worked out for each screen.

use std::any::Any;
use std::mem::discriminant;
use std::rc::Rc;

use super::Action;
use crate::scene::Symbol;
use crate::tree::Branch;

#[derive(Clone)]
pub enum Page {
    Menu,
    /// The sources that can be opened.
    Open,
    Keys,
    Ancestors,
    Details(Branch),
    Dialog(Dialog),
    Feature(AnyPage),
}

/// Something that the user must read, and perhaps answer.
#[derive(Clone)]
pub struct Dialog {
    pub title: String,
    pub lines: Vec<String>,
    pub replies: Vec<Reply>,
}

/// A button of a dialog.
#[derive(Clone)]
pub struct Reply {
    pub id: &'static str,
    pub symbol: Symbol,
    pub label: &'static str,
    pub action: Action,
    /// Whether it cannot be undone, which puts the whole dialog under guard.
    pub is_irreversible: bool,
}

/// The enum of one feature's sheets.
pub trait FeaturePage: Any {
    /// Whether it is about nodes of the shown tree, and must close when another tree comes.
    fn needs_its_tree(&self) -> bool {
        false
    }

    /// A page that gives a text has a text field in place of its title.
    fn initial_text(&self) -> Option<InitialText> {
        None
    }
}

/// What a text field starts with.
#[derive(Default)]
pub struct InitialText {
    pub text: String,
    /// A byte offset in the text.
    pub caret: usize,
}

/// A value of some feature's page type.
#[derive(Clone)]
pub struct AnyPage(Rc<dyn ComparablePage>);

trait ComparablePage: FeaturePage {
    fn is_same_variant(&self, other: &AnyPage) -> bool;
}

impl<P: FeaturePage> ComparablePage for P {
    fn is_same_variant(&self, other: &AnyPage) -> bool {
        other
            .get::<P>()
            .is_some_and(|other| discriminant(other) == discriminant(self))
    }
}

impl AnyPage {
    /// The page, if it is of this type.
    pub fn get<P: FeaturePage>(&self) -> Option<&P> {
        let page: &dyn Any = self.0.as_ref();
        page.downcast_ref()
    }
}

impl Page {
    pub fn of(page: impl FeaturePage) -> Self {
        Self::Feature(AnyPage(Rc::new(page)))
    }

    /// A dialog with nothing to answer.
    pub fn alert(title: impl Into<String>, lines: Vec<String>) -> Self {
        Self::Dialog(Dialog {
            title: title.into(),
            lines,
            replies: Vec::new(),
        })
    }

    /// The page as a feature's own, if it is of that type.
    pub fn get<P: FeaturePage>(&self) -> Option<&P> {
        match self {
            Self::Feature(page) => page.get(),
            _ => None,
        }
    }

    /// Whether the two are the same sheet, if perhaps about different things.
    pub fn is_same_sheet(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Feature(own), Self::Feature(other)) => own.0.is_same_variant(other),
            _ => discriminant(self) == discriminant(other),
        }
    }

    /// Whether it is about nodes of the shown tree, and must close when another tree comes.
    pub fn needs_its_tree(&self) -> bool {
        match self {
            Self::Ancestors | Self::Details(_) => true,
            Self::Feature(page) => page.0.needs_its_tree(),
            Self::Menu | Self::Open | Self::Keys | Self::Dialog(_) => false,
        }
    }

    pub fn initial_text(&self) -> Option<InitialText> {
        match self {
            Self::Feature(page) => page.0.initial_text(),
            _ => None,
        }
    }

    pub fn can_destroy(&self) -> bool {
        matches!(self, Self::Dialog(dialog) if dialog.can_destroy())
    }
}

impl Dialog {
    /// Whether one of its replies cannot be undone.
    pub fn can_destroy(&self) -> bool {
        self.replies.iter().any(|reply| reply.is_irreversible)
    }
}

impl Reply {
    pub fn new(id: &'static str, symbol: Symbol, label: &'static str, action: Action) -> Self {
        Self {
            id,
            symbol,
            label,
            action,
            is_irreversible: false,
        }
    }
}
