//! The file explorer, and the ways to get space back.
//!
//! [`crate::files`] changes the files. This chooses them, asks before what matters, runs one
//! operation at a time, and tells how it went.
//!
//! | Part | Job |
//! | --- | --- |
//! | `operating` | Chooses files, and runs an operation on them |
//! | `questions` | What is asked before an operation |
//! | `space` | The trash, duplicates, and the sheet that leads to them |
//! | `scanning` | What a scan covers, and the ways to look at it |
//! | `wording` | The words that all of those share |

mod operating;
mod questions;
mod scanning;
mod space;
mod wording;

use std::path::PathBuf;

use crate::app::action::{Action, FeaturePage, InitialText, Page};
use crate::app::context::{Cx, ReadCx};
use crate::app::event::Event;
use crate::app::feature::{Binding, Feature, Flow, Hooks, Slot};
use crate::app::outbox::TreeEvent;
use crate::app::ui::{Bars, Dock, Form, Part};
use crate::files::{History, Operation, Placement, Question, Trashed};
use crate::source::{LeftOut, Source};
use crate::tree::{Branch, NodeId};
use operating::choice::Choice;
use operating::choosing::{Removal, writable};
use operating::naming::Naming;
use operating::running::Runner;
use operating::{actions, keys};
use questions::ScannedDates;
use scanning::largest::Largest;
use scanning::{grouping, left_out, scans};
use space::clearable::Space;
use space::freeing::TrashedCopies;
use space::trash::{self, TrashList, TrashOrder};
use space::{duplicates, free_space};

#[derive(Default)]
pub struct Files {
    /// The files that have been picked up, and are looking for a folder.
    carried: Option<Carried>,
    /// The files that the next operation, or the answer to its question, is about.
    choice: Choice,
    /// What the scan knew of the files that the last removal was about.
    scanned_dates: ScannedDates,
    runner: Runner,
    history: History,
    space: Space,
    trash_list: TrashList,
    largest: Largest,
    trashed_copies: TrashedCopies,
}

struct Carried {
    placement: Placement,
    choice: Choice,
}

pub enum FilesPage {
    Space,
    Trash,
    Trashed(Trashed),
    Selection,
    Name(Naming),
    Largest,
    Scans,
    Gone,
    Grouping,
    LeftOut,
}

#[derive(Clone)]
pub enum Message {
    Command(Command),
    /// Puts down what is carried or, with nothing, pastes text.
    Paste,
    ShowSpace,
    ShowTrash,
    SaveScan,
    /// Compares the shown source with this earlier scan.
    Compare(Source),
    ShowDuplicates,
    HideFreeSpace,
    /// Scans this folder beside those that are shown.
    AddFolder(PathBuf),
    LeaveOut(LeftOut),
    TakeBackIn(LeftOut),
    /// The user will empty the trash in their own time.
    LeaveCopiesInTrash,
}

/// What can be done only where files may be changed.
#[derive(Clone, Debug)]
pub enum Command {
    /// Begins to select several, with this one.
    Select(Option<NodeId>),
    PickUp(Placement, Vec<NodeId>),
    PutDown,
    LetGo,
    AskName(Naming),
    Ask(Question),
    AskToRemove(Removal, Vec<NodeId>),
    /// Asks to remove the copies of these files. A group stands for its original.
    AskToKeep(Vec<NodeId>),
    /// Asks to delete the copies that have just been put into the trash.
    AskToFree,
    Run(Operation),
    Undo,
    Stop,
    SortTrash(TrashOrder),
    /// Lists the trash from the item of this number on.
    ListTrashFrom(usize),
}

impl From<Command> for Action {
    fn from(command: Command) -> Self {
        Self::send(Message::Command(command))
    }
}

impl FeaturePage for FilesPage {
    fn needs_its_tree(&self) -> bool {
        matches!(self, Self::Selection | Self::Largest)
    }

    fn initial_text(&self) -> Option<InitialText> {
        match self {
            Self::Name(naming) => Some(naming.initial_text()),
            _ => None,
        }
    }
}

impl Feature for Files {
    type Message = Message;
    type Page = FilesPage;

    fn update(&mut self, message: Message, cx: &mut Cx<'_>) {
        match message {
            Message::Command(command) => self.run_command(command, cx),
            Message::Paste => self.paste(cx),
            Message::ShowSpace => {
                self.space = Space::default();
                self.space.look(cx);
                cx.show(Page::of(FilesPage::Space));
            }
            Message::ShowTrash => {
                // It stays open under its questions, and what led to it has done its job.
                cx.close_sheets();
                self.trash_list.turn_to(0);
                self.space.look(cx);
                cx.show(Page::of(FilesPage::Trash));
            }
            Message::SaveScan => scans::save(cx),
            Message::Compare(earlier) => scans::compare(earlier, cx),
            Message::ShowDuplicates => duplicates::show(cx),
            Message::HideFreeSpace => free_space::hide(cx),
            Message::AddFolder(folder) => grouping::add_folder(folder, cx),
            Message::LeaveOut(chosen) => left_out::leave_out(chosen, cx),
            Message::TakeBackIn(chosen) => left_out::take_back_in(&chosen, cx),
            Message::LeaveCopiesInTrash => self.trashed_copies = TrashedCopies::default(),
        }
    }

    fn form(&self, page: &FilesPage, cx: ReadCx<'_>) -> Option<Form> {
        Some(match page {
            FilesPage::Space => self.space_sheet(cx.shown()?, cx),
            FilesPage::Trash => self.trash_sheet(cx),
            FilesPage::Trashed(item) => trash::item_sheet(item, cx),
            FilesPage::Selection => actions::selection_sheet(cx.shown()?, cx),
            FilesPage::Name(naming) => naming.sheet(cx),
            FilesPage::Largest => self.largest.sheet(cx.shown()?, cx),
            FilesPage::Scans => scans::sheet(cx.shown()?, cx),
            FilesPage::Gone => scans::gone_sheet(cx.shown()?),
            FilesPage::Grouping => grouping::sheet(cx.shown()?),
            FilesPage::LeftOut => left_out::sheet(cx.shown()?),
        })
    }
}

impl Hooks for Files {
    fn intercept(&mut self, event: Event, cx: &mut Cx<'_>) -> Option<Event> {
        match event {
            Event::Compare(earlier) => cx.perform(Action::send(Message::Compare(earlier))),
            Event::AddFolder(folder) => cx.perform(Action::send(Message::AddFolder(folder))),
            Event::ScanSaved(scan) => scans::remember(scan, cx),
            event => return Some(event),
        }
        None
    }

    fn on_tree_event(&mut self, event: TreeEvent, cx: &mut Cx<'_>) -> Flow {
        let TreeEvent::Dropped { node, into } = event else {
            return Flow::Pass;
        };
        self.ask_move_or_copy(node, into, cx);
        Flow::Handled
    }

    fn catch_up(&mut self, cx: &mut Cx<'_>) {
        self.poll_runner(cx);
        self.space.poll(cx);
        self.largest.catch_up(cx);
    }

    fn bindings(&self) -> &'static [Binding] {
        keys::BINDINGS
    }

    fn parts(&self, slot: Slot, cx: ReadCx<'_>) -> Vec<Part> {
        match (slot, cx.shown()) {
            (Slot::MenuShown, Some(shown)) => space::sheet::menu_links(shown),
            (Slot::MainActions(Branch::Node(node)), Some(shown)) => {
                let mut parts = duplicates::keep_buttons(shown, node, cx);
                parts.extend(free_space::hide_button(shown, node));
                parts
            }
            (Slot::NodeActions(node), Some(shown)) => actions::of_node(shown, node, cx),
            _ => Vec::new(),
        }
    }

    fn add_to_bars(&self, bars: &mut Bars, cx: ReadCx<'_>) {
        bars.offer_banner(self.banner(cx));
        if self.dock(cx) == Some(Dock::Offer) {
            bars.offer = Some(self.trashed_copies.offer());
        } else {
            bars.offer_banner(duplicates::banner(cx));
        }
        if let Some(shown) = cx.shown() {
            bars.flags.extend(scans::flag(shown));
            bars.flags.extend(grouping::flag(shown));
            bars.flags.extend(left_out::flag(shown));
            let is_at_top = bars.crumbs.len() == 1;
            if is_at_top {
                bars.note = free_space::note(shown);
            }
        }
    }

    fn dock(&self, cx: ReadCx<'_>) -> Option<Dock> {
        let is_choosing = self.carried.is_some() || cx.workspace.selection().is_multiple();
        let is_writable = writable(cx).is_some();
        let has_copies_to_free = is_writable && !self.trashed_copies.is_empty();
        let is_at_top = cx.workspace.focus() == Branch::ROOT;
        let tells_of_duplicates =
            cx.shown()?.duplicates().is_some() && !(has_copies_to_free && is_at_top);
        if (is_choosing && is_writable) || tells_of_duplicates {
            Some(Dock::Banner)
        } else {
            has_copies_to_free.then_some(Dock::Offer)
        }
    }

    fn shows_progress(&self) -> bool {
        self.runner.is_busy()
    }
}

impl Files {
    fn run_command(&mut self, command: Command, cx: &mut Cx<'_>) {
        let Some(shown) = writable(cx.read()).cloned() else {
            return;
        };
        return_to_trash_or_tree(cx);
        match command {
            Command::Select(node) => self.select(node, cx),
            Command::PickUp(placement, nodes) => self.pick_up(placement, &nodes, &shown, cx),
            Command::PutDown => self.put_down(cx),
            Command::LetGo => self.let_go(cx),
            Command::AskName(naming) => self.ask_name(naming, cx),
            Command::Ask(question) => self.ask(question, cx),
            Command::AskToRemove(removal, nodes) => self.ask_to_remove(removal, &nodes, &shown, cx),
            Command::AskToKeep(nodes) => match duplicates::question(&nodes, &shown) {
                Some(question) => self.ask(question, cx),
                None => cx.say("The other copies are not shown, so none is removed"),
            },
            Command::AskToFree => self.ask(self.trashed_copies.question(), cx),
            Command::Run(operation) => self.run(operation, cx),
            Command::Undo => self.undo(cx),
            Command::Stop => self.runner.stop(cx),
            Command::SortTrash(order) => {
                self.trash_list.sort(order);
                cx.scroll_sheet_to_start();
            }
            Command::ListTrashFrom(first) => {
                self.trash_list.turn_to(first);
                cx.scroll_sheet_to_start();
            }
        }
    }
}

/// The trash's sheet stays open, so that one thing after another can be taken from it.
fn return_to_trash_or_tree(cx: &mut Cx<'_>) {
    while let Some(page) = cx.read().shell.page()
        && !matches!(page.get(), Some(FilesPage::Trash))
    {
        cx.close_top_sheet();
    }
}

#[cfg(test)]
mod tests;
