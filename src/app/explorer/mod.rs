//! The file explorer: choosing files, asking before what matters, and running one operation at a time.

mod disk;
mod outcome;

use std::path::PathBuf;
use std::sync::Arc;

pub use disk::Watch;

use super::document::Document;
use super::field::Field;
use super::pages::{Answer, Page};
use super::player::{PlayerAction, PlaylistAction};
use super::{Action, App, Effect, Job};
use crate::files::{OnClash, Operation, Step, Transfer, is_plain_name};
use crate::scene::Symbol;
use crate::source::Progress;
use crate::tree::{Branch, NodeId, Unit, counted};

#[derive(Default)]
pub struct Explorer {
    pub hand: Hand,
    pub running: Option<(Operation, Arc<Progress>)>,
    /// What each operation did, the latest last.
    pub undoable: Vec<Vec<Step>>,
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
    Carrying(Transfer, Vec<PathBuf>),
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
    PickUp(Transfer, Vec<NodeId>),
    PutDown,
    LetGo,
    AskName(Naming),
    AskTrash(Vec<NodeId>),
    Run(Operation),
    Undo,
    Stop,
}

impl Naming {
    /// `None` where the name will not do.
    pub fn action(&self, name: &str) -> Option<Action> {
        let run = |operation| Some(Action::Files(FileAction::Run(operation)));
        match self {
            _ if !is_plain_name(name) => None,
            Self::Participant(plan) => Some(Action::BeginStudy(plan, name.to_owned())),
            Self::Playlist => Some(Action::Music(PlayerAction::Playlist(PlaylistAction::Save(name.to_owned())))),
            Self::NewFolderIn(folder) => run(Operation::MakeFolder(folder.join(name))),
            // The shown form of a name that is not UTF-8 must not replace it unasked.
            Self::Rename(path) if path.file_name()?.to_string_lossy() == name => None,
            Self::Rename(path) => run(Operation::Rename { from: path.clone(), to: path.with_file_name(name) }),
        }
    }

    /// What the field starts with.
    pub fn field(&self) -> Field {
        match self {
            Self::Rename(path) => Field::before_extension(&path.file_name().unwrap_or_default().to_string_lossy()),
            Self::NewFolderIn(_) | Self::Playlist | Self::Participant(_) => Field::default(),
        }
    }
}

impl App {
    /// The shown folder, if its files may be changed.
    pub(super) fn writable(&self) -> Option<&Arc<Document>> {
        self.documents.shown.as_ref().filter(|shown| shown.about.survey.is_some() && !self.read_only)
    }

    /// The folder that things are put into: a selected one, as an empty folder cannot be entered.
    pub(super) fn target_folder(&self) -> Option<NodeId> {
        let (tree, focus) = (self.writable()?.tree(), self.navigation.focus().node());
        Some(self.current_branch().map(Branch::node).filter(|&node| tree.kind(node).is_folder()).unwrap_or(focus))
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
        let Some(shown) = self.writable().cloned() else { return };
        self.close_sheets();
        match action {
            FileAction::Select(node) => {
                if std::mem::replace(&mut self.explorer.hand, Hand::Selecting) != Hand::Selecting {
                    self.navigation.selected.clear();
                }
                self.select(node);
            }
            FileAction::PickUp(way, nodes) => {
                self.let_go();
                (self.explorer.hand, self.explorer.load) =
                    (Hand::Carrying(way, shown.paths(&nodes)), extent(&shown, &nodes).1 as u64);
            }
            FileAction::PutDown => self.put_down(&shown),
            FileAction::LetGo => self.let_go(),
            FileAction::AskName(naming) => self.perform(Action::Show(Page::Name(naming))),
            FileAction::AskTrash(nodes) => self.ask_trash(&shown, &nodes),
            FileAction::Run(operation) => self.run(operation),
            FileAction::Undo if self.explorer.running.is_some() => {}
            FileAction::Undo => match self.explorer.undoable.pop() {
                Some(steps) => self.run(Operation::Undo(steps)),
                None => self.say("There is nothing to undo"),
            },
            FileAction::Stop => self.stop_file_operation(),
        }
    }

    /// A drag from one folder to another may be a slip, and may mean either.
    pub(super) fn ask_transfer(&mut self, node: NodeId, into: NodeId) {
        let Some((sources, into)) = self.writable().and_then(|shown| Some((shown.paths(&[node]), shown.path(into)?)))
        else {
            return self.say("Only files on disk can be moved, or tracks added to a playlist");
        };
        self.explorer.load = self.writable().map_or(0.0, |shown| shown.tree().weight(node)) as u64;
        let lines = vec![format!("{} into {}", names(&sources), names(std::slice::from_ref(&into)))];
        let operation =
            |way| Operation::Transfer { way, sources: sources.clone(), into: into.clone(), on_clash: OnClash::Ask };
        let answers = vec![
            Answer::new("move", Symbol::Folder, "Move", operation(Transfer::Move)),
            Answer::new("copy", Symbol::Copy, "Copy", operation(Transfer::Copy)),
        ];
        self.perform(Action::Show(Page::Question { title: "Move or copy?".to_owned(), lines, answers }));
    }

    fn let_go(&mut self) {
        self.explorer.hand = Hand::Empty;
        self.navigation.selected.clear();
    }

    fn put_down(&mut self, shown: &Document) {
        let into = self.target_folder().and_then(|folder| shown.path(folder));
        if let (Hand::Carrying(way, sources), Some(into)) = (self.explorer.hand.clone(), into) {
            self.run(Operation::Transfer { way, sources, into, on_clash: OnClash::Ask });
        }
    }

    fn ask_trash(&mut self, shown: &Document, nodes: &[NodeId]) {
        let (paths, (leaves, bytes)) = (shown.paths(nodes), extent(shown, nodes));
        let lines = vec![format!(
            "{}: {} in all, {}.",
            names(&paths),
            counted(leaves, "item", "items"),
            Unit::Bytes.brief(bytes)
        )];
        let answer = Answer::new("confirm", Symbol::Trash, "Move to the trash", Operation::Trash(paths));
        self.perform(Action::Show(Page::Question {
            title: "Move to the trash?".to_owned(),
            lines,
            answers: vec![answer],
        }));
    }

    fn run(&mut self, operation: Operation) {
        if self.explorer.running.is_some() {
            return self.say("One thing at a time: the last operation is still running");
        }
        self.let_go();
        let progress = Arc::new(Progress::default());
        progress.expect_bytes(if matches!(operation, Operation::Transfer { .. }) { self.explorer.load } else { 0 });
        self.explorer.running = Some((operation.clone(), progress.clone()));
        self.effects.push(Effect::Work(Job::Operate(operation, progress)));
    }
}

/// The leaves and the bytes of some nodes, hidden ones included, and none counted twice.
pub fn extent(shown: &Document, nodes: &[NodeId]) -> (usize, f64) {
    let tree = shown.tree();
    let outermost = nodes.iter().filter(|&&node| !tree.ancestry(node).skip(1).any(|above| nodes.contains(&above)));
    outermost.fold((0, 0.0), |(leaves, bytes), &node| (leaves + tree.leaves(node) as usize, bytes + tree.weight(node)))
}

/// `“a”`, `“a” and “b”`, or `“a” and 7 others`.
pub fn names(paths: &[PathBuf]) -> String {
    let quoted = |path: &PathBuf| format!("“{}”", path.file_name().unwrap_or_default().display());
    match paths {
        [] => "Nothing".to_owned(),
        [only] => quoted(only),
        [first, second] => format!("{} and {}", quoted(first), quoted(second)),
        [first, others @ ..] => format!("{} and {}", quoted(first), counted(others.len(), "other", "others")),
    }
}
