//! The sheet that says which folders are scanned and how their files are grouped, and changes both.

use std::path::PathBuf;

use crate::app::action::Action;
use crate::app::context::{Cx, ReadCx};
use crate::app::effect::Pick;
use crate::app::features::files::{FilesPage, Message};
use crate::app::system::IS_DESKTOP;
use crate::app::ui::{Form, Part, Tool, level_choices};
use crate::app::workspace::Document;
use crate::scene::Symbol;
use crate::source::{FileLevel, INTERNAL_STORAGE, Options, Source};

const TITLE: &str = "Group the files";

pub fn link() -> Part {
    let show = Action::show(FilesPage::Grouping);
    Part::link("grouping", Symbol::Table, "Group by type or age", show)
}

/// Shows that the branches on screen are no folders. The tree of duplicates has a banner for that.
pub fn flag(shown: &Document) -> Option<Tool> {
    let is_due = shown.info.regrouped.is_some() && shown.duplicates().is_none();
    let show = Action::show(FilesPage::Grouping);
    is_due.then(|| Tool::new("grouping", TITLE, Symbol::Table, show).lit())
}

pub fn sheet(shown: &Document) -> Form {
    let names = FileLevel::ALL.map(|level| level.name().to_owned());
    let position = |name: &String| {
        let level = FileLevel::named(name)?;
        FileLevel::ALL.iter().position(|&known| known == level)
    };
    let options = Options {
        duplicates: false,
        since: None,
        ..shown.origin.options.clone()
    };
    let current: Vec<usize> = options.levels.iter().filter_map(position).collect();
    let choices = Part::Choices {
        id: "level",
        title: "Levels, outermost first",
        choices: level_choices(&names, names.len(), &current, &options),
    };
    let about =
        Part::text("The same files, with totals for each group. Nothing moves on the disk.");
    Form::new(TITLE, vec![about, choices])
}

/// A desktop asks for any folder, and a phone offers those of its volumes that are not shown.
pub fn add_buttons(shown: &Document, cx: ReadCx<'_>) -> Vec<Part> {
    let system = &cx.environment.display().system;
    let Some(storage) = &system.storage else {
        let pick = Action::Pick(Pick::FurtherFolder);
        let button = Part::button("add-folder", Symbol::Plus, "Scan another folder too…", pick);
        return Vec::from_iter(IS_DESKTOP.then_some(button));
    };

    let cards = system
        .cards
        .iter()
        .map(|card| (card.name.as_str(), &card.folder));
    let volumes = [(INTERNAL_STORAGE, storage)].into_iter().chain(cards);
    let mut parts = Vec::new();
    for (name, folder) in volumes {
        let source = Source::Path(folder.clone());
        if !shown.origin.sources().any(|shown| *shown == source) {
            let add = Action::send(Message::AddFolder(folder.clone()));
            parts.push(Part::button(
                "add-folder",
                Symbol::Plus,
                format!("Scan {name} too"),
                add,
            ));
        }
    }
    parts
}

pub fn add_folder(folder: PathBuf, cx: &mut Cx<'_>) {
    cx.close_sheets();
    cx.reopen(|options| {
        options.since = None;
        options.more_folders.push(Source::Path(folder));
    });
}
