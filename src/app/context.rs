//! What a feature gets in place of the app: a [`ReadCx`] to draw with, and a [`Cx`] to act with.

use std::path::PathBuf;
use std::sync::Arc;

use crate::app::action::{Action, Page};
use crate::app::effect::Effect;
use crate::app::environment::{Environment, Kiosk};
use crate::app::memory::{Memory, SavedPlace};
use crate::app::outbox::Outbox;
use crate::app::settings::{Change, Settings};
use crate::app::shell::{Shell, Toast};
use crate::app::task::Job;
use crate::app::workspace::{Document, Extension, Filter, Selection, Workspace};
use crate::source::Options;
use crate::tree::NodeId;

/// What a feature may read.
#[derive(Clone, Copy)]
pub struct ReadCx<'a> {
    pub environment: &'a Environment,
    pub workspace: &'a Workspace,
    pub shell: &'a Shell,
}

/// What a feature may do.
pub struct Cx<'a> {
    environment: &'a mut Environment,
    workspace: &'a mut Workspace,
    shell: &'a mut Shell,
    outbox: &'a mut Outbox,
}

impl<'a> ReadCx<'a> {
    /// The document on screen.
    pub fn shown(self) -> Option<&'a Arc<Document>> {
        self.workspace.shown()
    }

    pub fn settings(self) -> &'a Settings {
        self.environment.settings()
    }

    pub fn memory(self) -> &'a Memory {
        self.environment.memory()
    }
}

impl<'a> Cx<'a> {
    pub fn new(
        environment: &'a mut Environment,
        workspace: &'a mut Workspace,
        shell: &'a mut Shell,
        outbox: &'a mut Outbox,
    ) -> Self {
        Self {
            environment,
            workspace,
            shell,
            outbox,
        }
    }

    pub fn read(&self) -> ReadCx<'_> {
        ReadCx {
            environment: self.environment,
            workspace: self.workspace,
            shell: self.shell,
        }
    }

    /// Does something as if the user had chosen it, once the feature has returned.
    pub fn perform(&mut self, action: Action) {
        self.outbox.perform(action);
    }

    pub fn emit(&mut self, effect: Effect) {
        self.outbox.emit(effect);
    }

    /// Has the platform run the job of a task that has just been started.
    pub fn spawn(&mut self, job: Job) {
        self.outbox.spawn(job);
    }

    /// Has something large freed away from the event loop.
    pub fn discard(&mut self, garbage: impl Send + 'static) {
        self.outbox.discard(garbage);
    }

    /// Makes the next change to the screen a transition.
    pub fn animate(&mut self) {
        self.outbox.animate();
    }
}

/// Sheets and notices.
impl Cx<'_> {
    pub fn show(&mut self, page: Page) {
        self.workspace.stop_coasting(self.outbox);
        self.shell.show(page, self.environment, self.outbox);
    }

    pub fn close_top_sheet(&mut self) {
        self.shell.close_top_sheet(self.environment, self.outbox);
    }

    pub fn close_sheets(&mut self) {
        self.shell.close_sheets(self.environment, self.outbox);
    }

    pub fn scroll_sheet_to_start(&mut self) {
        self.shell.scroll_to(0.0);
    }

    /// Puts this in place of the text of the open field.
    pub fn set_field_text(&mut self, text: &str) {
        self.shell.edit_field(|field| field.set_text(text));
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.show_toast(Toast::new(text));
    }

    pub fn show_toast(&mut self, toast: Toast) {
        self.animate();
        self.shell.show_toast(toast, self.environment.now());
    }

    pub fn dismiss_toast(&mut self) {
        self.shell.dismiss_toast();
    }
}

/// The workspace.
impl Cx<'_> {
    /// Reads a source, even if it is the one on screen.
    pub fn open(&mut self, place: SavedPlace) {
        self.close_sheets();
        self.workspace.open(place, self.environment, self.outbox);
    }

    /// Reads the shown source again, with a change to its options.
    pub fn reopen(&mut self, change: impl FnOnce(&mut Options)) {
        if let Some(shown) = self.workspace.shown() {
            let mut options = shown.origin.options.clone();
            change(&mut options);
            self.workspace
                .reopen(options, self.environment, self.outbox);
        }
    }

    /// Opens one of the shown files as a source, from whose top Back returns here.
    pub fn open_as_tree(&mut self, node: NodeId) {
        self.close_sheets();
        self.workspace
            .open_as_tree(node, self.environment, self.outbox);
    }

    pub fn stop_loading(&mut self) {
        self.workspace.stop_loading();
    }

    /// Has these folders read again.
    pub fn suspect_folders(&mut self, folders: Vec<PathBuf>) {
        self.workspace.suspect_folders(folders);
    }

    /// Goes to the top of the tree, with no history and no selection.
    pub fn start_over(&mut self) {
        self.workspace.start_over();
    }

    pub fn selection_mut(&mut self) -> &mut Selection {
        self.workspace.selection_mut()
    }

    pub fn set_filter(&mut self, filter: Option<Filter>) {
        self.workspace.set_filter(filter);
    }

    pub fn set_extension(&mut self, extension: Arc<dyn Extension>) {
        self.workspace.set_extension(extension);
    }
}

/// Settings, and what is remembered.
impl Cx<'_> {
    /// Changes a setting for good.
    pub fn change_setting(&mut self, change: Change) {
        match change {
            Change::Device(device) => self.emit(Effect::Resize(device.size())),
            Change::View(view) if view != self.environment.settings().view => {
                self.workspace.forget_view();
            }
            Change::ReducedMotion(true) => self.outbox.skip_animation(),
            _ => {}
        }
        self.environment.change_setting(change, self.outbox);
    }

    /// Changes a setting without saving it.
    pub fn override_setting(&mut self, change: Change) {
        self.environment.override_setting(change);
    }

    pub fn enter_kiosk(&mut self, kiosk: Kiosk) {
        self.environment.set_kiosk(Some(kiosk));
    }

    /// Also brings the saved settings back.
    pub fn leave_kiosk(&mut self) {
        self.environment.set_kiosk(None);
        self.environment.drop_overrides();
    }

    /// A change lasts beyond this run once [`Self::save_memory`] has been called.
    pub fn memory_mut(&mut self) -> &mut Memory {
        self.environment.memory_mut()
    }

    pub fn save_memory(&mut self) {
        self.environment.save_memory(self.outbox);
    }
}
