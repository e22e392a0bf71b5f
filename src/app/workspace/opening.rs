//! Opens sources, and takes the user along from each document to the next.
//!
//! Within one numbering the place, its history and the selection are carried over by id. Across
//! numberings only names mean anything, so the place is looked up again as a [`Destination`].

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Workspace;
use super::document::{Document, OpeningId, Presentation, Template};
use super::market::MarketMaps;
use super::navigation::Navigation;
use super::pane::PaneScroll;
use crate::app::action::{Action, Dialog, Page, Reply};
use crate::app::environment::Environment;
use crate::app::memory::SavedPlace;
use crate::app::outbox::{Outbox, TreeEvent};
use crate::app::settings::Weighing;
use crate::input::Time;
use crate::scene::{Subject, Symbol};
use crate::source::{Loaded, Options, Origin, Source, SourceInfo};
use crate::tree::{Arrangement, Kind, NodeId, Tree};
use crate::view::Mode;

/// A place that the user is to be taken to once its source has been read that far.
pub struct Destination {
    opening: OpeningId,
    path: Vec<String>,
}

impl Workspace {
    /// Starts to read a source.
    pub fn open(&mut self, place: SavedPlace, environment: &Environment, outbox: &mut Outbox) {
        let template = self.begin_opening(place.origin.absolute(), place.path, environment);
        outbox.spawn(self.documents.load(template, environment));
    }

    /// Goes to a place, without reading its source again if that is the one on screen.
    pub fn go_to(&mut self, place: SavedPlace, environment: &Environment, outbox: &mut Outbox) {
        match self.shown() {
            Some(shown) if shown.origin == place.origin => {
                self.destination = Some(Destination {
                    opening: shown.opening,
                    path: place.path,
                });
                self.seek_destination(environment, outbox);
            }
            _ => self.open(place, environment, outbox),
        }
    }

    /// Reads the shown source again with other options, and comes back to the same place.
    pub fn reopen(&mut self, options: Options, environment: &Environment, outbox: &mut Outbox) {
        let Some(shown) = self.shown() else {
            return;
        };
        let path = if options.gives_same_names_as(&shown.origin.options) {
            shown.tree().path(self.focus().node())
        } else {
            Vec::new()
        };
        let source = shown.origin.source.clone();
        let origin = Origin { source, options };
        match self.scan_to_regroup(&origin, environment) {
            Some(scanned) => {
                let template = self.begin_opening(origin, path, environment);
                outbox.spawn(self.documents.regroup(template, scanned));
            }
            None => self.open(SavedPlace { origin, path }, environment, outbox),
        }
    }

    /// The newest document, if it has the very files that a new scan would find for this origin.
    fn scan_to_regroup(&self, origin: &Origin, environment: &Environment) -> Option<Arc<Document>> {
        let newest = self.documents.newest()?;
        let scanned = newest.info.scanned.as_ref()?;
        let is_whole = scanned.is_complete && scanned.leaves_out(&environment.memory().left_out);
        (is_whole && newest.origin.has_scan_of(origin)).then(|| newest.clone())
    }

    /// Reads the source again. A folder keeps its ids, and so the user their history and selection.
    pub fn rescan(&mut self, environment: &Environment, outbox: &mut Outbox) {
        let Some(shown) = self.shown() else {
            return;
        };
        if !self.has_finished_opening() || shown.origin.source == Source::Given {
            return;
        }
        match self.documents.newest().cloned() {
            Some(newest) if newest.info.scanned.is_some() => {
                outbox.spawn(self.documents.rescan(newest, environment));
            }
            _ => self.reopen(shown.origin.options.clone(), environment, outbox),
        }
    }

    pub fn stop_loading(&mut self) {
        self.documents.stop_loading();
    }

    /// Shows a source that has already been read.
    pub fn show_loaded(
        &mut self,
        place: SavedPlace,
        loaded: Loaded,
        environment: &Environment,
        outbox: &mut Outbox,
    ) {
        let template = self.begin_opening(place.origin, place.path, environment);
        self.documents.insert(template.fill(loaded), outbox);
        self.adopt_newest(environment, outbox);
    }

    /// Shows a tree that another program has built. Its names need not tell its nodes apart.
    pub fn show_given(
        &mut self,
        tree: Arc<Tree>,
        focus: NodeId,
        environment: &Environment,
        outbox: &mut Outbox,
    ) {
        let focus = if tree.contains(focus) {
            focus
        } else {
            NodeId::ROOT
        };
        let template = self.begin_opening(Source::Given.into(), Vec::new(), environment);
        let document = template.arrange(tree, SourceInfo::default());
        self.documents.insert(document, outbox);
        self.adopt_newest(environment, outbox);
        self.arrive_at(focus, environment, outbox);
    }

    /// Has these folders read again.
    pub fn suspect_folders(&mut self, folders: Vec<PathBuf>) {
        self.documents.suspect(folders);
    }

    /// Has the watched folders read again.
    pub fn suspect_watched_folders(&mut self) {
        self.documents.watch.suspect_watched();
    }

    /// Takes in the answers of its tasks, and starts those that are due. Returns whether there is a
    /// newer document that is ready for [`Self::adopt_newest`].
    pub fn catch_up(&mut self, environment: &Environment, outbox: &mut Outbox) -> bool {
        self.documents.poll(outbox);
        let Some(newest) = self.documents.newest() else {
            return false;
        };

        let mut wanted = self.presentation(environment);
        let shares_ids = self
            .shown()
            .is_some_and(|shown| shown.numbering == newest.numbering);
        if shares_ids && let Some(filter) = &self.filter {
            wanted.arrangement.only = Some(filter.nodes.clone());
        }
        let is_arranged = self.documents.arrange(wanted, outbox);
        self.documents.refresh(environment, outbox);
        is_arranged && !self.documents.is_newest_shown()
    }

    /// Puts the newest document on screen, and returns the one that was there.
    pub fn adopt_newest(
        &mut self,
        environment: &Environment,
        outbox: &mut Outbox,
    ) -> Option<Arc<Document>> {
        let old = self.documents.show_newest();
        let new = self.shown()?.clone();
        self.coasting = None;
        self.settle_glide(Time::MAX, outbox);

        match &old {
            Some(old) if old.numbering == new.numbering => self.carry_over(old, &new, outbox),
            Some(old) if old.opening == new.opening => {
                self.keep_place_by_name(old);
                self.start_afresh(outbox);
            }
            _ => self.start_afresh(outbox),
        }
        if let Some(node) = self.navigation.revealing.take() {
            self.reveal(node, environment, outbox);
        }
        self.seek_destination(environment, outbox);
        old
    }

    /// Has the system report changes to the folders that are on screen.
    pub fn watch_shown_folders(&mut self, outbox: &mut Outbox) {
        let Some(shown) = self.shown().cloned() else {
            return;
        };
        let focus = self.focus().node();
        let mut on_screen = vec![focus];
        let mut is_listed = FxHashSet::from_iter([focus]);
        for item in self.picture.items() {
            // One cell may stand for a chain of folders, of which it names only the last.
            if let Subject::Branch(branch) = item.subject {
                let ancestry = shown.tree().ancestry(branch.node());
                on_screen.extend(ancestry.take_while(|&node| is_listed.insert(node)));
            }
        }
        self.documents.watch.watch(&shown, on_screen, outbox);
    }

    /// The user has gone somewhere, which outranks where the shown source was to lead.
    pub(super) fn drop_destination(&mut self) {
        let shown = self.shown().map(|shown| shown.opening);
        self.destination
            .take_if(|destination| Some(destination.opening) == shown);
    }

    /// Has the user taken to a node once this document is on screen.
    pub(super) fn head_for(&mut self, document: &Document, node: NodeId) {
        self.destination = Some(Destination {
            opening: document.opening,
            path: document.tree().path(node),
        });
    }

    /// What lies above the scanned folder, if the user may open it.
    pub(super) fn parent_folder(&self, environment: &Environment) -> Option<SavedPlace> {
        if !self.has_finished_opening() || environment.is_kiosk() {
            return None;
        }
        let shown = self.shown()?;
        let mut place =
            SavedPlace::from(Source::Path(shown.parent_folder()?.to_owned()).absolute());
        place.origin.options = Options {
            since: None,
            ..shown.origin.options.clone()
        };
        Some(place)
    }

    /// A scan of what lies above may be long, and one tap too many must not start it.
    pub(super) fn offer_parent_folder(&self, environment: &Environment, outbox: &mut Outbox) {
        let Some(place) = self.parent_folder(environment) else {
            let root = self.shown().and_then(|shown| shown.only_root_folder());
            if root.is_some_and(|root| root.parent().is_none()) && !environment.is_kiosk() {
                outbox.announce(TreeEvent::LeftDrive);
            }
            return;
        };
        let explanation = format!(
            "This is the top of what has been scanned. The folder above it is {}, which may take a \
             while to scan.",
            place.origin.source
        );
        let open = Action::Open(place);
        outbox.perform(Action::Show(Page::Dialog(Dialog {
            title: "Open the folder above?".to_owned(),
            lines: vec![explanation],
            replies: vec![Reply::new("open-parent", Symbol::Folder, "Scan it", open)],
        })));
    }

    pub(super) fn begin_opening(
        &mut self,
        origin: Origin,
        path: Vec<String>,
        environment: &Environment,
    ) -> Template {
        let template = Template::new(origin, self.presentation(environment));
        self.destination = Some(Destination {
            opening: template.opening,
            path,
        });
        template
    }

    /// How the settings would have a tree shown, before any filter.
    fn presentation(&self, environment: &Environment) -> Presentation {
        let settings = environment.settings();
        Presentation {
            mode: settings.mode,
            market_maps: MarketMaps::new(settings),
            arrangement: Arrangement {
                sort: settings.order(),
                by_leaves: settings.weight == Weighing::Leaves,
                only: None,
                hides_dotfiles: settings.hide_dotfiles,
                shows_spare: settings.mode == Mode::Size && !settings.hide_free_space,
                locale: environment.run().locale.clone(),
            },
            color: settings.color.clone(),
            extension: self.extension.clone().filter(|_| !environment.is_kiosk()),
        }
    }

    fn carry_over(&mut self, old: &Document, new: &Document, outbox: &mut Outbox) {
        outbox.animate();
        self.navigation.carry_over(old, new);
        self.selection
            .retain(|node| new.tree().kind(node) != Kind::Removed);
    }

    /// A destination that is still on its way outranks the present place.
    fn keep_place_by_name(&mut self, old: &Document) {
        let destination = self.destination.as_ref();
        let is_seeking = destination.is_some_and(|destination| destination.opening == old.opening);
        if !is_seeking && self.loading().is_none() {
            self.head_for(old, self.focus().node());
        }
    }

    fn start_afresh(&mut self, outbox: &mut Outbox) {
        outbox.skip_animation();
        self.navigation = Navigation::default();
        self.selection.clear();
        self.filter = None;
        self.picture.clear();
        self.pane = PaneScroll::default();
        self.documents.watch.forget_nodes();
        self.forget_ended_detour(outbox);
        outbox.announce(TreeEvent::Replaced);
    }

    fn seek_destination(&mut self, environment: &Environment, outbox: &mut Outbox) {
        let Some(shown) = self.shown() else {
            return;
        };
        let Some(destination) = &self.destination else {
            return;
        };
        if destination.opening != shown.opening {
            return;
        }

        // While a scan goes on, a name may yet come, and a leaf may yet get children.
        let is_complete = self.loading().is_none();
        let node = match shown.tree().find(&destination.path) {
            Ok(node) if is_complete || !shown.tree().is_leaf(node) => node,
            Err(reached) if is_complete => {
                let name = destination.path.last().map_or("It", String::as_str);
                outbox.say(format!("{name} is no longer there"));
                reached
            }
            _ => return,
        };
        self.destination = None;
        self.arrive_at(node, environment, outbox);
    }

    /// The first place in a tree has nothing behind it that Back should return to.
    fn arrive_at(&mut self, node: NodeId, environment: &Environment, outbox: &mut Outbox) {
        let is_first_place = self.navigation.is_untouched();
        self.jump_to(node, environment, outbox);
        if is_first_place {
            self.navigation.forget_history();
        }
    }
}
