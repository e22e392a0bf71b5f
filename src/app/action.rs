//! What a control or a key does.

use std::path::PathBuf;

use super::explorer::FileAction;
use super::pages::Page;
use super::player::{PlayerAction, Slider};
use super::{App, Change, Effect, Job, Mark, OpenPage, Permission, Pick, PictureFormat, Weighing};
use crate::scene::{Side, Subject};
use crate::source::{Options, Source};
use crate::tree::{Branch, NodeId};
use crate::view::{Mode, Move, Place, ViewKind};

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Nothing,
    Back,
    Up,
    Home,
    Go(Branch),
    Reveal(NodeId),
    Flick(Side),
    Show(Page),
    CloseSheets,
    Change(Change),
    Switch(ViewKind, Mode),
    /// A folder's apparent sizes come from another scan.
    Weigh {
        weighing: Weighing,
        apparent: bool,
    },
    Open(Mark),
    Reopen(Options),
    Pick(Pick),
    StopLoading,
    Bookmark(Mark),
    Copy(String),
    Paste,
    OpenLink(String),
    SavePicture(PictureFormat),
    ClearField,
    Filter,
    Unfilter,
    Files(FileAction),
    Music(PlayerAction),
    /// Where it is touched decides what it does.
    Slide(Slider),
    Launch(PathBuf),
    Rescan,
    SaveScan,
    Compare(Source),
    OpenShared(Permission),
    Request(Permission),
    BeginStudy(&'static str, String),
    /// Goes on with a study, with this choice if it asks for one.
    Study(usize),
    Hush,
    Rotate,
    Quit,
}

impl Action {
    /// The branch that the action is about.
    pub fn branch(&self) -> Option<Branch> {
        match *self {
            Self::Go(branch) | Self::Show(Page::Details(branch)) => Some(branch),
            Self::Reveal(node) => Some(Branch::Node(node)),
            _ => None,
        }
    }

    pub fn is_irreversible(&self) -> bool {
        matches!(self, Self::Files(FileAction::Run(operation)) if operation.is_irreversible())
    }

    pub fn opens_a_source(&self) -> bool {
        matches!(
            self,
            Self::Open(_) | Self::Pick(_) | Self::Show(Page::Open | Page::Bookmarks)
        )
    }

    /// Whether a sheet has done its job once this is chosen on it.
    fn closes_sheets(&self) -> bool {
        let goes_somewhere = matches!(
            self,
            Self::Home | Self::Go(_) | Self::Reveal(_) | Self::Switch(..) | Self::Filter
        );
        let hands_over = matches!(
            self,
            Self::Pick(_)
                | Self::Copy(_)
                | Self::OpenLink(_)
                | Self::Launch(_)
                | Self::SavePicture(_)
        );
        goes_somewhere
            || matches!(
                self,
                Self::Music(PlayerAction::Play(_) | PlayerAction::Add(_))
            )
            || hands_over
            || matches!(
                self,
                Self::CloseSheets | Self::Rescan | Self::SaveScan | Self::Compare(_)
            )
    }
}

impl App {
    /// Does what a tap on the subject does.
    pub(super) fn activate(&mut self, subject: Subject) {
        match subject {
            _ if self.guard.is_pausing() => {}
            Subject::Control(control)
                if let Some(action) = self.screen.action(control).cloned() =>
            {
                self.guard.last_button = self.screen.place_of(control);
                self.perform(action);
            }
            _ => self.make(self.screen.layout().and_then(|layout| layout.tap(subject))),
        }
    }

    pub(super) fn perform(&mut self, action: Action) {
        if !self.allows(&action) {
            return;
        }
        self.animate();
        if action.closes_sheets() {
            self.close_sheets();
        }
        match action {
            Action::Nothing | Action::CloseSheets | Action::Slide(_) => {}
            Action::Back if self.page().is_some() => self.close_top_sheet(),
            Action::Back => self.make(Some(Move::Back)),
            Action::Up => self.make(Some(Move::Up)),
            Action::Home => self.go_home(),
            Action::Go(branch) => self.make(Some(Move::Visit(Place::at(branch)))),
            Action::Reveal(node) => {
                self.reveal(node);
                self.tell_host(node);
            }
            Action::Flick(side) => {
                self.make(self.screen.layout().and_then(|layout| layout.flick(side)));
            }
            Action::Show(page) => self.show(page),
            Action::Change(change) => self.change(change),
            Action::Switch(view, mode) => {
                [Change::View(view), Change::Mode(mode)]
                    .into_iter()
                    .for_each(|it| self.change(it));
            }
            Action::Weigh { weighing, apparent } => self.weigh(weighing, apparent),
            Action::Open(mark) => self.go_to_mark(mark),
            Action::Reopen(options) => self.reopen(|origin| origin.options = options),
            Action::Pick(pick) => self.effects.push(Effect::Pick(pick)),
            Action::StopLoading => self
                .documents
                .loading
                .iter()
                .for_each(|loading| loading.progress.cancel()),
            Action::Bookmark(mark) => self.bookmark(mark),
            Action::Copy(text) => self.effects.push(Effect::Copy(text)),
            Action::Paste => self.effects.push(Effect::Paste),
            Action::OpenLink(link) => self.effects.push(Effect::OpenLink(link)),
            Action::SavePicture(format) => self.effects.push(Effect::SavePicture(format)),
            Action::ClearField => self.edit_field(|field| field.clear()),
            Action::Filter => self.search.filter_by_query(),
            Action::Unfilter => self.search.filter = None,
            Action::Files(action) => self.perform_on_files(action),
            Action::Music(action) => self.perform_on_music(action),
            Action::Launch(path) => self.effects.push(Effect::Launch(path)),
            Action::Rescan => self.rescan(),
            Action::SaveScan => {
                self.effects
                    .extend(self.documents.shown.as_ref().and_then(|shown| {
                        Some(Effect::SaveScan {
                            folder: shown.path(NodeId::ROOT)?,
                            tree: shown.tree().clone(),
                        })
                    }));
            }
            Action::Compare(file) => {
                self.change(Change::Mode(Mode::Size));
                self.reopen(|origin| origin.options.since = Some(file));
            }
            Action::OpenShared(permission) => self.open_shared(permission),
            Action::Request(permission) => self.request(permission),
            Action::BeginStudy(plan, participant) => {
                self.effects.push(Effect::BeginStudy(plan, participant));
            }
            Action::Study(choice) => self.go_on_with_study(choice),
            Action::Hush => self.toast = None,
            Action::Rotate => self.effects.push(Effect::Resize(self.size.perp().abs())),
            Action::Quit => self.effects.push(Effect::Quit),
        }
    }

    pub(super) fn close_sheets(&mut self) {
        while self.page().is_some() {
            self.close_top_sheet();
        }
    }

    pub(super) fn dismiss_introduction(&mut self) {
        if !self.memory.hint_seen && self.documents.shown.is_some() {
            self.animate();
            self.memory.hint_seen = true;
            self.effects.push(Effect::Remember(self.memory.clone()));
        }
    }

    pub(super) fn close_top_sheet(&mut self) {
        self.animate();
        self.halt();
        self.sheets.pop();
        self.tabbed = None;
        self.guard_top_sheet();
    }

    /// A page that is open already comes to the top, so that sheets cannot pile up.
    fn show(&mut self, page: Page) {
        self.halt();
        self.tabbed = None;
        match (&page, self.documents.shown.clone()) {
            (Page::Name(naming), _) => self.explorer.name = naming.field(),
            (Page::Search, _) => self.edit_query(|field| field.clear()),
            (Page::Files, _) => {
                self.explorer.space.found = None;
                self.look_at_space();
            }
            (Page::Trash, _) => {
                // It stays open under its questions, and what led to it has done its job.
                self.close_sheets();
                self.explorer.space.first_listed = 0;
                self.look_at_space();
            }
            (Page::Largest(_), Some(shown)) => {
                self.effects.push(Effect::Work(Job::FindLargest(
                    shown,
                    self.navigation.focus(),
                )));
            }
            _ => {}
        }
        self.sheets
            .retain(|sheet| std::mem::discriminant(&sheet.page) != std::mem::discriminant(&page));
        self.sheets.push(OpenPage { page, scroll: 0.0 });
        self.guard_top_sheet();
    }

    fn change(&mut self, change: Change) {
        match change {
            Change::Device(device) => self.effects.push(Effect::Resize(device.size())),
            Change::View(view) if view != self.settings.view => {
                self.navigation.carry(Branch::whole, false);
            }
            Change::ReducedMotion(true) => self.motion.transition = None,
            _ => {}
        }
        self.settings.apply(change.clone());
        if !self.saved_settings.has(&change) {
            self.saved_settings.apply(change.clone());
            self.effects.push(Effect::SaveSetting(change));
        }
    }

    fn weigh(&mut self, weighing: Weighing, apparent: bool) {
        self.change(Change::Weight(weighing));
        if self
            .documents
            .shown
            .as_ref()
            .is_some_and(|shown| shown.origin.options.wants_apparent_size() != apparent)
        {
            self.reopen(|origin| origin.options.weight = apparent.then(|| "apparent".to_owned()));
        }
    }

    fn bookmark(&mut self, mark: Mark) {
        let added = self.memory.toggle_bookmark(mark);
        self.effects.push(Effect::Remember(self.memory.clone()));
        if self.page().is_none() {
            self.say(if added {
                "Bookmarked"
            } else {
                "Bookmark removed"
            });
        }
    }
}
