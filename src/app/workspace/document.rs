//! A snapshot of a source, ready to be shown. It never changes, so any thread may read it.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::SystemTime;

use super::market::MarketMaps;
use crate::app::memory::SavedPlace;
use crate::os::ShowPath;
use crate::source::{Loaded, Origin, Source, SourceInfo};
use crate::tree::{Arrangement, Branch, Listing, NodeId, ShadeBy, Shades, Sort, Tree};
use crate::view::{Mode, name_of};

#[derive(Clone)]
pub struct Document {
    pub(super) opening: OpeningId,
    pub numbering: Numbering,
    pub origin: Origin,
    pub info: SourceInfo,
    pub(super) presentation: Presentation,
    pub listing: Arc<Listing>,
    /// `None` colours by branch.
    pub shades: Option<Arc<Shades>>,
    /// If so, the listing is in order of weight, whatever the settings say.
    pub is_market_map: bool,
}

/// One occasion on which the user opened a source. All snapshots that follow from it share this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct OpeningId(u64);

/// A node id means the same in all documents of one numbering, and nothing in any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Numbering(u64);

/// The choices that take a pass over the whole tree to carry out.
#[derive(Clone)]
pub(super) struct Presentation {
    /// A mode comes with its order, so it changes only when the listing does.
    pub mode: Mode,
    pub market_maps: MarketMaps,
    pub arrangement: Arrangement,
    pub color: ShadeBy,
    pub extension: Option<Arc<dyn Extension>>,
}

/// Branches that a feature adds to a source's own. It is applied away from the event loop.
pub trait Extension: Send + Sync {
    /// The tree with these branches in place of any that were added before, or `None` if there is
    /// nothing to change.
    fn apply(&self, tree: &Tree, info: &SourceInfo) -> Option<Extended>;
}

pub struct Extended {
    pub loaded: Loaded,
    /// Whether every node that is in both trees has the same id in both.
    pub keeps_ids: bool,
}

impl OpeningId {
    pub fn new() -> Self {
        Self(unused_number())
    }
}

impl Numbering {
    pub(super) fn new() -> Self {
        Self(unused_number())
    }
}

fn unused_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}

impl Presentation {
    /// Extensions can be large, so each equals only itself.
    fn has_extension_of(&self, other: &Self) -> bool {
        match (&self.extension, &other.extension) {
            (Some(own), Some(other)) => Arc::ptr_eq(own, other),
            (None, None) => true,
            _ => false,
        }
    }
}

impl PartialEq for Presentation {
    fn eq(&self, other: &Self) -> bool {
        self.mode == other.mode
            && self.market_maps == other.market_maps
            && self.arrangement == other.arrangement
            && self.color == other.color
            && self.has_extension_of(other)
    }
}

/// All that a document is made from besides its tree.
#[derive(Clone)]
pub(super) struct Template {
    pub opening: OpeningId,
    pub numbering: Numbering,
    pub origin: Origin,
    pub presentation: Presentation,
}

impl Template {
    /// For a source that is opened anew.
    pub fn new(origin: Origin, presentation: Presentation) -> Self {
        Self {
            opening: OpeningId::new(),
            numbering: Numbering::new(),
            origin,
            presentation,
        }
    }

    /// For a tree whose nodes have other ids, and to which a filter therefore does not apply.
    pub fn renumbered(mut self) -> Self {
        self.numbering = Numbering::new();
        self.presentation.arrangement.only = None;
        self
    }

    /// Extends, sorts and colours what has been read.
    pub fn fill(self, loaded: Loaded) -> Document {
        let extended = self.extend(&loaded.tree, &loaded.info);
        let loaded = extended.map_or(loaded, |extended| extended.loaded);
        self.arrange(Arc::new(loaded.tree), loaded.info)
    }

    pub fn arrange(self, tree: Arc<Tree>, info: SourceInfo) -> Document {
        let listing = self.listing(tree, &info);
        Document {
            shades: self.shades(&listing),
            is_market_map: self.is_market_map(listing.tree(), &info),
            listing,
            info,
            opening: self.opening,
            numbering: self.numbering,
            origin: self.origin,
            presentation: self.presentation,
        }
    }

    fn extend(&self, tree: &Tree, info: &SourceInfo) -> Option<Extended> {
        self.presentation.extension.as_ref()?.apply(tree, info)
    }

    fn listing(&self, tree: Arc<Tree>, info: &SourceInfo) -> Arc<Listing> {
        let arrangement = self.arrangement(&tree, info);
        Arc::new(Listing::new(tree, arrangement, info.earlier.as_deref()))
    }

    fn arrangement(&self, tree: &Tree, info: &SourceInfo) -> Arrangement {
        let mut arrangement = self.presentation.arrangement.clone();
        if self.is_market_map(tree, info) {
            arrangement.sort = Sort::Weight;
        }
        arrangement
    }

    fn is_market_map(&self, tree: &Tree, info: &SourceInfo) -> bool {
        let is_colored_by_column = matches!(self.color(), ShadeBy::Attribute(_));
        let maps = self.presentation.market_maps;
        maps.include(tree, info, is_colored_by_column)
    }

    fn color(&self) -> ShadeBy {
        match (&self.presentation.color, self.origin.source.default_color()) {
            (ShadeBy::Branch, Some(usual)) => ShadeBy::from(usual),
            (chosen, _) => chosen.clone(),
        }
    }

    fn shades(&self, listing: &Listing) -> Option<Arc<Shades>> {
        Shades::new(listing, &self.color(), SystemTime::now().into()).map(Arc::new)
    }
}

impl Document {
    /// For the next snapshot of the same source.
    pub(super) fn template(&self) -> Template {
        Template {
            opening: self.opening,
            numbering: self.numbering,
            origin: self.origin.clone(),
            presentation: self.presentation.clone(),
        }
    }

    /// The same data presented in another way. Only what differs is worked out again.
    pub(super) fn presented(&self, presentation: Presentation) -> Self {
        let mut template = self.template();
        template.presentation = presentation;

        if !template.presentation.has_extension_of(&self.presentation)
            && let Some(extended) = template.extend(self.tree(), &self.info)
        {
            if !extended.keeps_ids {
                template = template.renumbered();
            }
            return template.arrange(Arc::new(extended.loaded.tree), extended.loaded.info);
        }

        let mut document = self.clone();
        document.is_market_map = template.is_market_map(self.tree(), &self.info);
        if template.arrangement(self.tree(), &self.info) != *self.listing.arrangement() {
            document.listing = template.listing(self.tree().clone(), &self.info);
        }
        // The totals of a legend count only what is shown.
        let has_totals = self
            .shades
            .as_ref()
            .is_some_and(|shades| shades.has_totals());
        let has_other_totals = has_totals && !Arc::ptr_eq(&document.listing, &self.listing);
        if template.presentation.color != self.presentation.color || has_other_totals {
            document.shades = template.shades(&document.listing);
        }
        document.presentation = template.presentation;
        document
    }

    /// Whether siblings stand in the same order, and are grouped alike, in both.
    pub(super) fn has_order_of(&self, other: &Self) -> bool {
        self.presentation.mode == other.presentation.mode
            && self.listing.arrangement() == other.listing.arrangement()
    }

    /// The branch here that is nearest to one of an `earlier` document of the same numbering.
    pub fn nearest_branch(&self, earlier: &Self, branch: Branch) -> Branch {
        if let Branch::Range(parent, span) = branch {
            let ends = |document: &Self| {
                let siblings = document.listing.children(parent);
                [span.start, span.end - 1].map(|end| siblings.nodes.get(end).copied())
            };
            let has_same_mode = earlier.presentation.mode == self.presentation.mode;
            if has_same_mode && ends(earlier) == ends(self) {
                return branch;
            }
        }
        let mut ancestry = self.tree().ancestry(branch.node());
        let shown = ancestry.find(|&node| self.listing.shows(node));
        Branch::Node(shown.unwrap_or(NodeId::ROOT))
    }

    pub fn tree(&self) -> &Arc<Tree> {
        self.listing.tree()
    }

    /// A node's place, if the source can be opened again.
    pub fn saved_place(&self, node: NodeId) -> Option<SavedPlace> {
        if matches!(self.origin.source, Source::Pipe(_) | Source::Given) {
            return None;
        }
        if self.tree().kind(node).is_spare() {
            return None;
        }
        Some(SavedPlace {
            origin: self.origin.clone(),
            path: self.tree().path(node),
        })
    }

    /// A branch's name. A root that has none of its own is called after its source.
    pub fn title_of(&self, branch: Branch) -> String {
        let has_source = matches!(self.origin.source, Source::Path(_));
        if branch == Branch::ROOT && has_source && self.tree().is_unnamed(NodeId::ROOT) {
            return self.origin.short_name();
        }
        name_of(&self.listing, branch)
    }

    /// A node's path as a person would write it.
    pub fn path_text(&self, node: NodeId) -> String {
        match self.path(node) {
            Some(path) => path.shown().to_string(),
            None if node == NodeId::ROOT => self.tree().name(node).into_owned(),
            None => self.tree().path(node).join("/"),
        }
    }
}
