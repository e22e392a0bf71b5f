//! What the bars and the notices say.

use super::{Page, details, files, music};
use crate::app::document::Document;
use crate::app::explorer::FileAction;
use crate::app::opening::Loading;
use crate::app::ui::{Banner, Bars, Crumb, Notices, Part, Role, TARGET, Tool};
use crate::app::{Action, App, Change};
use crate::geometry::Point;
use crate::scene::{Subject, Symbol};
use crate::tree::{Branch, Kind, NodeId, Unit};
use crate::view::{Mode, name_of};

/// No screen is wide enough for more.
const MOST_CRUMBS: usize = 40;

impl App {
    pub(in crate::app) fn bars(&self) -> Bars {
        let tools = self
            .tools()
            .into_iter()
            .filter(|tool| self.allows(&tool.action))
            .collect();
        let bars = Bars {
            tools,
            now_playing: music::now_playing(self).filter(|_| self.study.is_none()),
            banner: self.banner().filter(|_| self.page().is_none()),
            ..Bars::default()
        };
        let Some(shown) = &self.documents.shown else {
            return bars;
        };
        let crumbs: Vec<Crumb> = self.crumbs(shown).take(MOST_CRUMBS).collect();
        Bars {
            note: shown
                .info
                .scanned
                .as_ref()
                .and_then(|scanned| scanned.space)
                .filter(|_| crumbs.len() == 1)
                .map(|space| format!("{} free", Unit::Bytes.brief(space.free as f64))),
            has_more_crumbs: crumbs.len() == MOST_CRUMBS,
            crumbs,
            flags: self.flags(shown),
            legend: shown
                .shades
                .as_ref()
                .map(|shades| shades.legend.clone())
                .unwrap_or_default(),
            details: self
                .current_branch()
                .filter(|_| self.settings.square)
                .map_or(Vec::new(), |branch| {
                    let name = Part::Heading(name_of(&shown.listing, branch));
                    std::iter::once(name)
                        .chain(details::facts(shown, branch))
                        .collect()
                }),
            ..bars
        }
    }

    pub(in crate::app) fn notices(&self) -> Notices {
        let is_clear = self.page().is_none() && !self.bare;
        Notices {
            emptiness: self.emptiness().map(str::to_owned),
            introduction: is_clear && !self.memory.hint_seen && self.documents.shown.is_some(),
            hint: self.pointer.hint.clone(),
            tooltip: self
                .pointer
                .hover
                .or(self.pointer.pressed_at())
                .filter(|_| is_clear)
                .and_then(|at| Some((self.tooltip(at)?, at))),
            toast: self
                .toast
                .as_ref()
                .filter(|toast| !toast.offers_undo)
                .map(|toast| toast.text.clone()),
            floor: self.banner().map_or(0.0, |_| TARGET + 8.0),
        }
    }

    /// From the selection, if it is on screen, through the focus to the root.
    pub(super) fn crumbs(&self, shown: &Document) -> impl Iterator<Item = Crumb> {
        let (focus, selection) = (self.navigation.focus(), self.shown_selection());
        let nodes = shown.tree().ancestry(selection.unwrap_or(focus.node()));
        let branches = nodes.flat_map(move |node| {
            let range = Some(focus).filter(|&focus| focus.node() == node && focus != focus.whole());
            range.into_iter().chain([Branch::Node(node)])
        });
        branches.map(move |branch| {
            let role = match branch {
                _ if branch == focus => Role::Focus,
                Branch::Node(node) if Some(node) == selection => Role::Selection,
                _ => Role::Step,
            };
            let action = if role == Role::Step {
                Action::Go(branch)
            } else {
                Action::Show(Page::Details(branch))
            };
            Crumb {
                name: name_of(&shown.listing, branch),
                action,
                role,
            }
        })
    }

    fn banner(&self) -> Option<Banner> {
        let loading = self
            .documents
            .loading
            .as_ref()
            .map(|Loading { name, progress, .. }| Banner {
                share: progress.share(),
                ..Banner::new(
                    format!("{} · {name}", progress.summary()),
                    Action::StopLoading,
                )
            });
        let undo = self
            .toast
            .as_ref()
            .filter(|toast| toast.offers_undo)
            .map(|toast| Banner {
                button: Some(("undo", "Undo", Action::Files(FileAction::Undo))),
                note: toast.note,
                ..Banner::new(toast.text.clone(), Action::Hush)
            });
        self.study_banner()
            .or_else(|| files::banner(self))
            .or(loading)
            .or(undo)
    }

    fn tools(&self) -> Vec<Tool> {
        let shows_sizes = self.settings.mode == Mode::Size;
        let other_mode = Change::Mode(if shows_sizes {
            Mode::Browse
        } else {
            Mode::Size
        });
        vec![
            Tool::new("back", "Back", Symbol::Arrow, Action::Back),
            Tool::new(
                "search",
                "Search",
                Symbol::Search,
                Action::Show(Page::Search),
            ),
            Tool::new(
                "size",
                "Show sizes",
                Symbol::Pie,
                Action::Change(other_mode),
            )
            .switched(shows_sizes),
            Tool::new(
                "view",
                "Views",
                self.settings.view.symbol(),
                Action::Show(Page::Views),
            ),
            Tool::new("menu", "Menu", Symbol::Menu, Action::Show(Page::Menu)),
        ]
    }

    fn flags(&self, shown: &Document) -> Vec<Tool> {
        let link = |id, name, symbol, page| Tool::new(id, name, symbol, Action::Show(page));
        let flags = [
            (
                self.search.filter.is_some(),
                Tool::new(
                    "unfilter",
                    "Remove the filter",
                    Symbol::Filter,
                    Action::Unfilter,
                )
                .lit(),
            ),
            (
                shown.listing.growth().is_some(),
                link("growth", "Saved scans", Symbol::Clock, Page::Scans).lit(),
            ),
            (
                shown.info.columns.is_some(),
                link("columns", "Columns", Symbol::Table, Page::Columns),
            ),
            (
                shown.info.warnings.total() > 0,
                link("warnings", "Warnings", Symbol::Warning, Page::Warnings),
            ),
        ];
        flags
            .into_iter()
            .filter_map(|(applies, flag)| applies.then_some(flag))
            .collect()
    }

    fn emptiness(&self) -> Option<&'static str> {
        let shown = self.documents.shown.as_ref();
        match shown.map(|shown| {
            (
                shown.tree().kind(NodeId::ROOT),
                shown.listing.contents(self.navigation.focus()).1.len(),
            )
        }) {
            _ if self.documents.loading.is_some() => None,
            None => Some("Nothing is open. The menu opens a folder, a file or a sample."),
            Some((_, 0)) if self.search.filter.is_some() => {
                Some("Nothing here matches the filter.")
            }
            Some((_, 0))
                if shown
                    .is_some_and(|shown| !shown.tree().is_leaf(self.navigation.focus().node())) =>
            {
                Some("Everything here is hidden.")
            }
            Some((Kind::Folder, 0)) => Some("This folder is empty."),
            Some((_, 0)) => Some("There is nothing below this."),
            Some(_) => None,
        }
    }

    /// The whole name of a cell whose label is cut or missing.
    fn tooltip(&self, at: Point) -> Option<String> {
        let (subject, layout) = (self.screen.hit(at)?, self.screen.layout()?);
        let Subject::Branch(branch) = subject else {
            return None;
        };
        let item = layout.items().iter().find(|item| item.subject == subject)?;
        item.labels
            .first()
            .is_none_or(|label| label.line.cut)
            .then_some(name_of(self.listing()?, branch))
    }
}
