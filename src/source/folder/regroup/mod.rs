//! Makes another tree of a scan's files: by type, extension, age or folder, or by equal content.
//!
//! The scan stays, and each leaf of the new tree knows its node there, and so its path. When the
//! disk changes, the scan is brought up to date and regrouped again. Whatever is still in the same
//! group keeps its id, so the user keeps their place and their selection.

mod builder;
mod contents;
mod duplicates;
mod lengths;
mod levels;
mod whereabouts;

use std::sync::Arc;

pub use levels::FileLevel;

use crate::source::{Loaded, Options, Problem, Progress, SourceInfo, Warnings};
use crate::tree::{NodeId, Originals, Tree, TreeBuilder};
use builder::{GroupBuilder, Nodes};
use duplicates::Findings;

#[derive(Debug, thiserror::Error)]
enum GroupingError {
    #[error("files have no level `{name}`; use {}", FileLevel::ALL.map(FileLevel::name).join(", "))]
    UnknownLevel { name: String },
    #[error("--duplicates makes levels of its own, so it does not go with --path")]
    DuplicatesWithLevels,
    #[error("--since compares folders, so it does not go with --path or --duplicates")]
    WithEarlierScan,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Grouping {
    /// Outermost first.
    Levels(Vec<FileLevel>),
    Duplicates,
}

/// How a regrouped tree hangs together with its scan.
pub struct Regrouped {
    pub scan: Arc<Tree>,
    pub(in crate::source::folder) grouping: Grouping,
    /// Those of the scan alone.
    scan_warnings: Warnings,
    nodes: Nodes,
    findings: Findings,
}

/// The tree that a regrouping takes the place of.
#[derive(Clone, Copy)]
pub struct Earlier<'a> {
    pub tree: &'a Tree,
    pub regrouped: &'a Regrouped,
    /// Whether what was read of its files still holds for those that look the same.
    pub is_trusted: bool,
}

impl Regrouped {
    /// A leaf's node in the scan. A group has none.
    pub fn original(&self, node: NodeId) -> Option<NodeId> {
        self.nodes.original(node)
    }

    /// For a search.
    pub fn originals(&self) -> Originals<'_> {
        Originals {
            scan: &self.scan,
            nodes: &self.nodes.originals,
        }
    }

    pub fn is_of_duplicates(&self) -> bool {
        self.grouping == Grouping::Duplicates
    }

    /// The nodes of the scan that are further names of a duplicate's file.
    pub fn other_names(&self, node: NodeId) -> &[NodeId] {
        let original = self.original(node);
        let names = original.and_then(|original| self.findings.other_names.get(&original));
        names.map_or(&[], Vec::as_slice)
    }
}

impl Grouping {
    /// `None` where the options ask for the folders as they are.
    pub fn of(options: &Options) -> Result<Option<Self>, Problem> {
        let mut levels = Vec::new();
        for name in &options.levels {
            let unknown = || Problem::new(GroupingError::UnknownLevel { name: name.clone() });
            let level = FileLevel::named(name).ok_or_else(unknown)?;
            if !levels.contains(&level) {
                levels.push(level);
            }
        }
        let is_as_on_disk = matches!(levels[..], [] | [FileLevel::Folder]);

        let grouping = match (options.duplicates, is_as_on_disk) {
            (false, true) => return Ok(None),
            (false, false) => Self::Levels(levels),
            (true, true) => Self::Duplicates,
            (true, false) => return Err(Problem::new(GroupingError::DuplicatesWithLevels)),
        };
        if options.since.is_some() {
            return Err(Problem::new(GroupingError::WithEarlierScan));
        }
        Ok(Some(grouping))
    }

    /// `info` is that of the scan.
    pub fn apply(
        self,
        scan: Arc<Tree>,
        mut info: SourceInfo,
        earlier: Option<Earlier<'_>>,
        progress: &Progress,
    ) -> Result<Loaded, Problem> {
        let scan_warnings = info.warnings.clone();
        let mut builder = GroupBuilder::new(&scan, earlier)?;
        let mut findings = Findings::default();
        match (&self, &info.scanned) {
            (Self::Levels(levels), _) => levels::file_all(levels, &mut builder)?,
            (Self::Duplicates, Some(scanned)) => {
                let trusted = earlier.filter(|earlier| earlier.is_trusted);
                let trusted = trusted.map(|earlier| earlier.regrouped);
                findings = duplicates::file_all(scanned, trusted, &mut builder, progress)?;
                findings.warn(&scan, &mut info.warnings);
            }
            (Self::Duplicates, None) => {}
        }

        let (tree, nodes) = builder.finish();
        info.uncompared_files = findings.unreadable.len();
        info.regrouped = Some(Arc::new(Regrouped {
            scan,
            grouping: self,
            scan_warnings,
            nodes,
            findings,
        }));
        Ok(Loaded { tree, info })
    }
}

/// What [`super::scan`] would give with these options, from a scan that is at hand.
pub fn regroup(
    tree: &Arc<Tree>,
    info: &SourceInfo,
    options: &Options,
    progress: &Progress,
) -> Result<Loaded, Problem> {
    let (scan, info) = info.scan_alone(tree);
    match Grouping::of(options)? {
        Some(grouping) => grouping.apply(scan, info, None, progress),
        None => {
            let mut tree = TreeBuilder::continuing(&scan).finish();
            if let Some(scanned) = &info.scanned {
                super::draft::add_spare_cells(&mut tree, scanned);
            }
            Ok(Loaded { tree, info })
        }
    }
}

impl SourceInfo {
    /// The scan that a tree is, or was regrouped from, and what there is to say of that.
    pub(in crate::source::folder) fn scan_alone(&self, tree: &Arc<Tree>) -> (Arc<Tree>, Self) {
        let mut info = self.clone();
        let Some(regrouped) = info.regrouped.take() else {
            return (tree.clone(), info);
        };
        info.warnings = regrouped.scan_warnings.clone();
        (regrouped.scan.clone(), info)
    }
}
