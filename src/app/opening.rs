//! From asking for a source to showing it, and keeping it arranged as the settings say.

use std::sync::Arc;

use super::document::{Document, LoadId, Recipe};
use super::pages::Page;
use super::{Action, App, Effect, Job, Mark, Navigation, Report, SavedScan, Search, Weighing};
use crate::source::{LoadError, Loaded, Origin, Progress, Source};
use crate::tree::{Arrangement, Branch, Kind, NodeId, Tree};

#[derive(Default)]
pub struct Documents {
    pub shown: Option<Arc<Document>>,
    pub loading: Option<Loading>,
    /// The latest data, which waits for its arrangement or for a finger to lift.
    pub newest: Option<Arc<Document>>,
    is_arranging: bool,
    last_load: LoadId,
    /// The place to go to once a load has reached it.
    sought: Option<(LoadId, Vec<String>)>,
}

pub struct Loading {
    load: LoadId,
    pub name: String,
    pub progress: Arc<Progress>,
}

impl App {
    /// Shows a source that has already been read.
    pub fn show_loaded(&mut self, origin: Origin, loaded: Loaded, path: Vec<String>) {
        let load = self.begin_load(path);
        self.show_at_once(Document::new(load, origin, loaded, self.recipe(load)));
    }

    /// Shows a tree that another program has built. Its names need not tell its nodes apart.
    pub fn show_given(&mut self, tree: Arc<Tree>, focus: NodeId) {
        let (load, focus) = (
            self.begin_load(Vec::new()),
            if tree.holds(focus) {
                focus
            } else {
                NodeId::ROOT
            },
        );
        self.show_at_once(Document::given(load, tree, self.recipe(load)));
        self.arrive_at(focus);
        self.motion.transition = None;
        self.refresh();
    }

    fn show_at_once(&mut self, document: Document) {
        self.documents.newest = Some(Arc::new(document));
        self.keep_up();
        self.motion.transition = None;
        self.refresh();
        self.watch_shown_folders();
    }

    /// A playlist that is dropped on a library joins it.
    pub(super) fn open_or_import(&mut self, mark: Mark) {
        let shows_music = self
            .documents
            .shown
            .as_ref()
            .is_some_and(|shown| shown.info.library.is_some());
        match &mark.origin.source {
            Source::Path(path)
                if shows_music
                    && path
                        .extension()
                        .is_some_and(|it| it == "m3u" || it == "m3u8") =>
            {
                self.effects.push(Effect::Work(Job::Import(path.clone())));
            }
            _ => self.open(mark),
        }
    }

    pub(super) fn open(&mut self, mark: Mark) {
        self.close_sheets();
        let (load, progress) = (self.begin_load(mark.path), Arc::new(Progress::default()));
        let origin = Origin {
            source: mark.origin.source.absolute(),
            ..mark.origin
        };
        self.documents.loading = Some(Loading {
            load,
            name: origin.source.short_name(),
            progress: progress.clone(),
        });
        self.effects.push(Effect::Work(Job::Load {
            load,
            origin: Box::new(origin),
            recipe: self.recipe(load),
            cache: self.cache.clone(),
            progress,
        }));
    }

    /// Goes to a mark, without reading its source again if that is the one on screen.
    pub(super) fn go_to_mark(&mut self, mark: Mark) {
        match self
            .documents
            .shown
            .as_ref()
            .filter(|shown| shown.origin == mark.origin)
        {
            Some(shown) => {
                self.documents.sought = Some((shown.load, mark.path));
                self.close_sheets();
                self.seek();
            }
            None => self.open(mark),
        }
    }

    /// Reads the shown source again, with these changes to how.
    pub(super) fn reopen(&mut self, change: impl FnOnce(&mut Origin)) {
        let Some(shown) = &self.documents.shown else {
            return;
        };
        let mut mark = Mark {
            origin: shown.origin.clone(),
            path: shown.tree().path(self.navigation.focus().node()),
        };
        change(&mut mark.origin);
        if mark.origin.options.levels != shown.origin.options.levels {
            mark.path.clear();
        }
        let sheets = std::mem::take(&mut self.sheets);
        self.open(mark);
        self.sheets = sheets;
        self.guard_top_sheet();
    }

    /// A folder keeps its ids, and so the user their place, history and selection.
    pub(super) fn rescan(&mut self) {
        match self
            .documents
            .newest
            .clone()
            .filter(|_| self.documents.loading.is_none())
        {
            Some(newest) if newest.info.scanned.is_some() => {
                let (name, progress) = (
                    newest.origin.source.short_name(),
                    Arc::new(Progress::default()),
                );
                self.documents.loading = Some(Loading {
                    load: newest.load,
                    name,
                    progress: progress.clone(),
                });
                self.effects
                    .push(Effect::Work(Job::Rescan(newest, progress)));
            }
            Some(newest) if newest.origin.source != Source::Given => self.reopen(|_| {}),
            _ => {}
        }
    }

    /// Takes newer data of the shown source. If its ids are new, the place is found again by name.
    pub(super) fn succeed(&mut self, document: &Document) {
        let outdated = self
            .documents
            .shown
            .as_ref()
            .filter(|shown| shown.load != document.load);
        let path = outdated.map(|shown| shown.tree().path(self.navigation.focus().node()));
        let load = path.map_or(document.load, |path| self.begin_load(path));
        self.documents.newest = Some(Arc::new(Document {
            load,
            ..document.clone()
        }));
    }

    pub(super) fn remember_scan(&mut self, scan: SavedScan) {
        self.memory.scans.push(scan);
        self.effects.push(Effect::Remember(self.memory.clone()));
        self.say("Saved. Come back later to see what grew.");
    }

    pub(super) fn receive(&mut self, report: Report) {
        let is_awaited = |load| {
            self.documents
                .loading
                .as_ref()
                .is_some_and(|loading| loading.load == load)
        };
        match report {
            Report::Preview(document) if is_awaited(document.load) => {
                self.documents.newest = Some(document);
            }
            Report::Loaded(load, result) if is_awaited(load) => self.finish_load(result),
            Report::Preview(_) | Report::Loaded(..) => {}
            Report::Cover(location, image) => {
                self.player
                    .cover
                    .iter_mut()
                    .filter(|cover| cover.0 == location)
                    .for_each(|cover| cover.1.clone_from(&image));
            }
            Report::Imported(Ok((playlist, missing))) => self.finish_import(playlist, missing),
            Report::Imported(Err(cause)) => {
                self.perform(Action::Show(Page::alert(
                    "It cannot be imported",
                    vec![cause],
                )));
            }
            Report::Arranged(base, document) => {
                self.documents.is_arranging = false;
                let newest = self.documents.newest.iter_mut();
                newest
                    .filter(|newest| Arc::ptr_eq(newest.tree(), &base))
                    .for_each(|newest| {
                        *newest = document.clone();
                    });
            }
            Report::Refreshed(base, refreshed) => self.receive_refreshed(&base, refreshed),
            Report::Largest(load, nodes) => {
                let is_shown = self
                    .documents
                    .shown
                    .as_ref()
                    .is_some_and(|shown| shown.load == load);
                self.animate();
                if let Some(sheet) = self
                    .sheets
                    .iter_mut()
                    .find(|sheet| is_shown && matches!(sheet.page, Page::Largest(_)))
                {
                    sheet.page = Page::Largest(Some(nodes));
                }
            }
            Report::Identified(choice, files) => self.receive_identities(choice, files),
            Report::Asked(census) => self.receive_census(census.map(|census| *census)),
            Report::Operated(outcome) => self.conclude(*outcome),
            Report::Clearable(found, progress) => self.receive_clearable(found, &progress),
            Report::Found { found, superseded } => self.search.receive(found, &superseded),
        }
    }

    /// Shows the newest data if it is arranged as wanted, and else has it arranged.
    pub(super) fn keep_up(&mut self) {
        let Some(newest) = self.documents.newest.clone() else {
            return;
        };
        let wanted = self.recipe(newest.load);
        let is_shown = self
            .documents
            .shown
            .as_ref()
            .is_some_and(|shown| Arc::ptr_eq(shown, &newest));
        if newest.recipe != wanted {
            if !std::mem::replace(&mut self.documents.is_arranging, true) {
                self.effects
                    .push(Effect::Work(Job::Arrange(newest, wanted)));
            }
        } else if !is_shown && !self.pointer.is_down() {
            self.adopt(newest);
        }
    }

    /// The user has gone somewhere, which outranks where a load was to lead.
    pub(super) fn stop_seeking(&mut self) {
        let shown = self.documents.shown.as_ref().map(|shown| shown.load);
        self.documents
            .sought
            .take_if(|(load, _)| Some(*load) == shown);
    }

    pub(super) fn remember_place(&mut self) {
        let shown = self
            .documents
            .shown
            .as_ref()
            .filter(|_| self.study.is_none());
        if let Some(mark) = shown.and_then(|shown| shown.mark(self.navigation.focus().node())) {
            self.memory.visit(mark);
            self.effects.push(Effect::Remember(self.memory.clone()));
        }
    }

    fn begin_load(&mut self, path: Vec<String>) -> LoadId {
        self.documents
            .loading
            .take()
            .into_iter()
            .for_each(|loading| loading.progress.cancel());
        self.documents.last_load = self.documents.last_load.next();
        self.documents.sought = Some((self.documents.last_load, path));
        self.documents.last_load
    }

    fn finish_load(&mut self, result: Result<Arc<Document>, LoadError>) {
        self.animate();
        let was_cancelled = self
            .documents
            .loading
            .take()
            .is_some_and(|loading| loading.progress.is_cancelled());
        match result {
            Ok(document) => {
                if document
                    .info
                    .library
                    .as_ref()
                    .is_some_and(|library| library.is_unchecked)
                {
                    self.effects.push(Effect::Work(Job::CheckLibrary(
                        document.clone(),
                        self.cache.clone(),
                    )));
                }
                self.documents.newest = Some(document);
            }
            Err(_) if was_cancelled => self.say("Stopped"),
            Err(error) => {
                log::error!("{error}");
                let lines = vec![error.source_name, error.problem.to_string()];
                self.perform(Action::Show(Page::alert("It cannot be opened", lines)));
            }
        }
    }

    fn recipe(&self, load: LoadId) -> Recipe {
        let is_shown = self
            .documents
            .shown
            .as_ref()
            .is_some_and(|shown| shown.load == load);
        let arrangement = Arrangement {
            sort: self.settings.order(),
            by_leaves: self.settings.weight == Weighing::Leaves,
            only: self
                .search
                .filter
                .as_ref()
                .filter(|_| is_shown)
                .map(|filter| filter.nodes.clone()),
            hides_dotfiles: self.settings.hide_dotfiles,
            locale: self.locale.clone(),
        };
        Recipe {
            mode: self.settings.mode,
            arrangement,
            color: self.settings.color.clone(),
            playlists: if self.study.is_some() {
                Arc::default()
            } else {
                self.player.playlists.clone()
            },
        }
    }

    fn adopt(&mut self, document: Arc<Document>) {
        self.motion.coasting = None;
        match self
            .documents
            .shown
            .replace(document.clone())
            .filter(|old| old.load == document.load)
        {
            Some(old) => self.carry_over(&old, &document),
            None => {
                self.motion.transition = None;
                (self.navigation, self.search) = (Navigation::default(), Search::default());
                self.explorer.watch.forget_nodes();
                self.sheets.retain(|sheet| sheet.page.outlives_its_tree());
                self.guard_top_sheet();
                self.remember_place();
            }
        }
        self.navigation
            .revealing
            .take()
            .into_iter()
            .for_each(|node| self.reveal(node));
        self.seek();
    }

    fn carry_over(&mut self, old: &Document, new: &Document) {
        self.animate();
        let carry = |branch| carried(old, new, branch);
        self.navigation.carry(
            carry,
            (old.recipe.mode, &old.recipe.arrangement)
                == (new.recipe.mode, &new.recipe.arrangement),
        );
        self.navigation
            .selected
            .retain(|&node| new.tree().kind(node) != Kind::Removed);
        for sheet in &mut self.sheets {
            if let Page::Details(branch) = &mut sheet.page {
                *branch = carry(*branch);
            }
        }
        if !Arc::ptr_eq(old.tree(), new.tree()) {
            self.run_search();
        }
    }

    fn seek(&mut self) {
        let Some(shown) = self.documents.shown.clone() else {
            return;
        };
        let Some((load, path)) = self
            .documents
            .sought
            .take_if(|(load, _)| *load == shown.load)
        else {
            return;
        };
        match shown.tree().find(&path) {
            Ok(node) if self.documents.loading.is_none() || !shown.tree().is_leaf(node) => {
                self.arrive_at(node);
            }
            Err(reached) if self.documents.loading.is_none() => {
                self.arrive_at(reached);
                self.say(format!(
                    "{} is no longer there",
                    path.last().map_or("It", String::as_str)
                ));
            }
            _ => self.documents.sought = Some((load, path)),
        }
    }

    fn arrive_at(&mut self, node: NodeId) {
        let is_first_place = self.navigation.is_untouched();
        self.jump_to(node);
        if is_first_place {
            self.navigation.forget_history();
        }
    }
}

/// The branch of a new arrangement that is nearest to one of the old.
fn carried(old: &Document, new: &Document, branch: Branch) -> Branch {
    if let Branch::Range(parent, span) = branch {
        let ends = |document: &Document| {
            let siblings = document.listing.children(parent);
            [span.start, span.end - 1].map(|end| siblings.nodes.get(end).copied())
        };
        if old.recipe.mode == new.recipe.mode && ends(old) == ends(new) {
            return branch;
        }
    }
    let shown = new
        .tree()
        .ancestry(branch.node())
        .find(|&node| new.listing.shows(node));
    Branch::Node(shown.unwrap_or(NodeId::ROOT))
}
