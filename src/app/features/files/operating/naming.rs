//! The sheet that asks for the name of a new folder, or for a file's new name.

use std::path::{Path, PathBuf};

use super::choice::Choice;
use crate::app::action::{Action, InitialText, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::features::files::{Command, Files, FilesPage};
use crate::app::ui::{Form, Part};
use crate::files::{Operation, Placement, Route};
use crate::os::{NameFault, check_name};
use crate::scene::Symbol;

/// What a typed name is for.
#[derive(Clone, Debug)]
pub enum Naming {
    Rename(PathBuf),
    NewFolderIn(PathBuf),
}

impl Naming {
    /// A file's present name, with the caret where its extension starts.
    pub fn initial_text(&self) -> InitialText {
        let Self::Rename(path) = self else {
            return InitialText::default();
        };
        let text = path.file_name().unwrap_or_default().display().to_string();
        // The dot of a hidden file starts no extension.
        let extension = text.rfind('.').filter(|&dot| dot > 0);
        let caret = extension.unwrap_or(text.len());
        InitialText { text, caret }
    }

    pub fn sheet(&self, cx: ReadCx<'_>) -> Form {
        let name = cx.shell.text_of::<FilesPage>().unwrap_or_default();
        let confirm = self.operation(name).map(Command::Run).map(Action::from);
        match self {
            Self::Rename(_) => {
                let is_unchanged = name == self.initial_text().text;
                let mut form = Form::asking_name("The new name", "Rename", confirm);
                if is_unchanged {
                    form.status = Some(format!("It is {name} now"));
                }
                form
            }
            Self::NewFolderIn(_) => {
                Form::asking_name("The new folder's name", "Make the folder", confirm)
            }
        }
    }

    fn operation(&self, name: &str) -> Result<Operation, NameFault> {
        check_name(name)?;
        let has_name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy() == name;
        match self {
            Self::NewFolderIn(folder) => Ok(Operation::MakeFolder(folder.join(name))),
            // The shown form of a name that is not UTF-8 must not replace it unasked.
            Self::Rename(path) if has_name(path) => Err(NameFault::NoName),
            Self::Rename(path) => {
                let route = Route::new(path.clone(), path.with_file_name(name));
                Ok(Operation::place(Placement::Rename, vec![route]))
            }
        }
    }
}

pub fn new_folder_button(parent: PathBuf) -> Part {
    let ask = Command::AskName(Naming::NewFolderIn(parent));
    Part::button("new-folder", Symbol::Plus, "New folder", ask.into())
}

impl Files {
    pub fn ask_name(&mut self, naming: Naming, cx: &mut Cx<'_>) {
        if let Naming::Rename(path) = &naming {
            self.choice = Choice::new(vec![path.clone()], 0, cx);
        }
        cx.show(Page::of(FilesPage::Name(naming)));
    }
}
