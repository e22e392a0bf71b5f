//! The file explorer: choosing files, asking before what matters, and running one operation at a time.

mod disk;
mod outcome;
mod questions;
mod running;
mod space;
mod wording;

use std::path::PathBuf;
use std::sync::Arc;

pub use disk::Watch;
pub use running::{ChoiceId, Work};
pub use space::{Clearable, Space, TrashOrder};
pub use wording::{bytes, date, items, local_date, names, verb_forms};

use super::document::Document;
use super::field::Field;
use super::motion::Scroller;
use super::pages::Page;
use super::player::{PlayerAction, PlaylistAction};
use super::{Action, App};
use crate::files::{Chosen, History, Operation, Question, Route, Way, is_plain_name};
use crate::source::Progress;
use crate::tree::{Branch, NodeId};
use questions::Measure;

#[derive(Default)]
pub struct Explorer {
    pub hand: Hand,
    pub running: Option<(Work, Arc<Progress>)>,
    pub history: History,
    pub space: Space,
    /// The last choice of files to carry or to rename, and which files those were.
    choice: ChoiceId,
    chosen: Option<Chosen>,
    /// The name that is being typed.
    pub name: Field,
    /// About how many bytes were last picked up.
    load: u64,
    pub watch: Watch,
}

/// What taps are for.
#[derive(Clone, Default, PartialEq)]
pub enum Hand {
    #[default]
    Empty,
    /// They add to the selection.
    Selecting,
    /// They look for the folder to put these into.
    Carrying(Way, Vec<PathBuf>),
}

/// What a typed name is for.
#[derive(Clone, Debug, PartialEq)]
pub enum Naming {
    Rename(PathBuf),
    NewFolderIn(PathBuf),
    Playlist,
    /// For this built-in plan.
    Participant(&'static str),
}

#[derive(Clone, Debug, PartialEq)]
pub enum FileAction {
    Select(NodeId),
    PickUp(Way, Vec<NodeId>),
    PutDown,
    LetGo,
    AskName(Naming),
    Ask(Question),
    Run(Operation),
    Undo,
    Stop,
    SortTrash(TrashOrder),
    /// List the trash from the item of this number on.
    ListTrashFrom(usize),
}

impl Naming {
    /// `None` where the name will not do.
    pub fn action(&self, name: &str) -> Option<Action> {
        let run = |operation| Some(Action::Files(FileAction::Run(operation)));
        match self {
            _ if !is_plain_name(name) => None,
            Self::Participant(plan) => Some(Action::BeginStudy(plan, name.to_owned())),
            Self::Playlist => Some(Action::Music(PlayerAction::Playlist(PlaylistAction::Save(
                name.to_owned(),
            )))),
            Self::NewFolderIn(folder) => run(Operation::MakeFolder(folder.join(name))),
            // The shown form of a name that is not UTF-8 must not replace it unasked.
            Self::Rename(path) if path.file_name()?.to_string_lossy() == name => None,
            Self::Rename(path) => run(Operation::place(
                Way::Rename,
                vec![Route::new(path.clone(), path.with_file_name(name))],
            )),
        }
    }

    /// What the field starts with.
    pub fn field(&self) -> Field {
        match self {
            Self::Rename(path) => {
                Field::before_extension(&path.file_name().unwrap_or_default().to_string_lossy())
            }
            Self::NewFolderIn(_) | Self::Playlist | Self::Participant(_) => Field::default(),
        }
    }
}

impl App {
    /// The shown folder, if its files may be changed.
    pub(super) fn writable(&self) -> Option<&Arc<Document>> {
        self.documents
            .shown
            .as_ref()
            .filter(|shown| shown.info.scanned.is_some() && !self.read_only)
    }

    /// The folder that things are put into: a selected one, as an empty folder cannot be entered.
    pub(super) fn target_folder(&self) -> Option<NodeId> {
        let (tree, focus) = (self.writable()?.tree(), self.navigation.focus().node());
        Some(
            self.current_branch()
                .map(Branch::node)
                .filter(|&node| tree.kind(node).is_folder())
                .unwrap_or(focus),
        )
    }

    /// What a key acts on. It is never the focus just because nothing else is chosen.
    pub(super) fn chosen_nodes(&self) -> Option<Vec<NodeId>> {
        match self.current_branch()? {
            _ if self.explorer.hand == Hand::Selecting => {
                Some(self.navigation.selected.clone()).filter(|nodes| !nodes.is_empty())
            }
            Branch::Node(node) if node != self.navigation.focus().node() => Some(vec![node]),
            _ => None,
        }
    }

    pub(super) fn select(&mut self, node: NodeId) {
        let selected = &mut self.navigation.selected;
        match selected.iter().position(|&other| other == node) {
            _ if self.explorer.hand != Hand::Selecting => *selected = vec![node],
            Some(index) => _ = selected.remove(index),
            None => selected.extend(Some(node).filter(|&node| node != NodeId::ROOT)),
        }
    }

    pub(super) fn perform_on_files(&mut self, action: FileAction) {
        let Some(shown) = self.writable().cloned() else {
            return;
        };
        self.return_to_trash_or_tree();
        match action {
            FileAction::Select(node) => {
                if std::mem::replace(&mut self.explorer.hand, Hand::Selecting) != Hand::Selecting {
                    self.navigation.selected.clear();
                }
                self.select(node);
            }
            FileAction::PickUp(way, nodes) => {
                self.let_go();
                let paths = shown.paths(&nodes);
                let (_, size) = extent(&shown, &nodes);
                self.identify(paths.clone());
                self.explorer.hand = Hand::Carrying(way, paths);
                self.explorer.load = size as u64;
            }
            FileAction::PutDown => self.put_down(&shown),
            FileAction::LetGo => self.let_go(),
            FileAction::AskName(naming) => {
                if let Naming::Rename(path) = &naming {
                    self.identify(vec![path.clone()]);
                }
                self.perform(Action::Show(Page::Name(naming)));
            }
            FileAction::Ask(question) => self.ask(question),
            FileAction::Run(operation) => self.run(operation),
            FileAction::Undo if self.explorer.running.is_some() => {}
            FileAction::Undo => match self.explorer.history.take_undo() {
                Some(undo) => self.run(undo),
                None => self.say("There is nothing to undo"),
            },
            FileAction::Stop => self.stop_file_operation(),
            FileAction::SortTrash(order) => {
                self.explorer.space.order = order;
                self.list_trash_from(0);
            }
            FileAction::ListTrashFrom(first) => self.list_trash_from(first),
        }
    }

    /// What a key that takes files away acts on.
    pub(super) fn chosen_paths(&self) -> Option<Vec<PathBuf>> {
        Some(self.writable()?.paths(&self.chosen_nodes()?)).filter(|paths| !paths.is_empty())
    }

    pub(super) fn ask_transfer(&mut self, node: NodeId, into: NodeId) {
        let routes = self
            .writable()
            .and_then(|shown| Some(Route::all_into(&shown.paths(&[node]), &shown.path(into)?)));
        let Some(routes) = routes.filter(|routes| !routes.is_empty()) else {
            return self.say("Only files on disk can be moved, or tracks added to a playlist");
        };
        self.explorer.load = self
            .writable()
            .map_or(0.0, |shown| shown.tree().weight(node)) as u64;
        self.identify(routes.iter().map(|route| route.from.clone()).collect());
        self.ask(Question::MoveOrCopy(routes));
    }

    /// The trash's sheet stays open, so that one thing after another can be taken from it.
    fn return_to_trash_or_tree(&mut self) {
        while self.page().is_some_and(|page| *page != Page::Trash) {
            self.close_top_sheet();
        }
    }

    fn list_trash_from(&mut self, first: usize) {
        self.explorer.space.first_listed = first;
        self.scroll(Scroller::Sheet, 0.0);
    }

    fn measure(&self) -> Measure {
        let shows_lengths = self
            .documents
            .shown
            .as_ref()
            .is_some_and(|shown| shown.origin.options.wants_apparent_size());
        if shows_lengths {
            Measure::Length
        } else {
            Measure::OnDisk
        }
    }

    fn let_go(&mut self) {
        self.explorer.hand = Hand::Empty;
        self.navigation.selected.clear();
    }

    fn put_down(&mut self, shown: &Document) {
        let into = self.target_folder().and_then(|folder| shown.path(folder));
        if let (Hand::Carrying(way, sources), Some(into)) = (self.explorer.hand.clone(), into) {
            self.run(Operation::place(way, Route::all_into(&sources, &into)));
        }
    }
}

/// The leaves and the bytes of some nodes, hidden ones included, and none counted twice.
pub fn extent(shown: &Document, nodes: &[NodeId]) -> (usize, f64) {
    let tree = shown.tree();
    let outermost = nodes.iter().filter(|&&node| {
        !tree
            .ancestry(node)
            .skip(1)
            .any(|above| nodes.contains(&above))
    });
    outermost.fold((0, 0.0), |(leaves, bytes), &node| {
        (
            leaves + tree.leaves(node) as usize,
            bytes + tree.weight(node),
        )
    })
}
