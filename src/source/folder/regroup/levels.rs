//! Files a scan's files under their type, extension, age or folder, in any order of those.

use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::builder::{GroupBuilder, Leaf};
use crate::tree::{FileType, Kind, Limit, NodeId, Period, Timestamp, extension_of};

const NO_EXTENSION: &str = "No extension";
const NO_DATE: &str = "No date";
/// What is in the trash still takes room, but must not look as if it had not been removed.
const IN_TRASH: &str = "In the trash";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileLevel {
    Type,
    Extension,
    Age,
    /// All the folders on the way to the file, one within the other.
    Folder,
}

impl FileLevel {
    pub const ALL: [Self; 4] = [Self::Type, Self::Extension, Self::Age, Self::Folder];

    /// As `--path` takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Extension => "extension",
            Self::Age => "age",
            Self::Folder => "folder",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let mut levels = Self::ALL.into_iter();
        levels.find(|level| level.name().eq_ignore_ascii_case(name.trim()))
    }
}

struct Filer<'a, 'scan> {
    builder: &'a mut GroupBuilder<'scan>,
    now: Timestamp,
    /// The group that stands for a folder of the scan, within another group.
    folders: FxHashMap<(NodeId, NodeId), NodeId>,
}

pub fn file_all(levels: &[FileLevel], builder: &mut GroupBuilder<'_>) -> Result<(), Limit> {
    let scan = builder.scan;
    let mut filer = Filer {
        builder,
        now: SystemTime::now().into(),
        folders: FxHashMap::default(),
    };

    let is_file = |&node: &NodeId| matches!(scan.kind(node), Kind::File | Kind::Link);
    for file in scan.nodes().filter(is_file) {
        let mut group = NodeId::ROOT;
        if filer.builder.is_in_trash(file) {
            group = filer.named_group(group, IN_TRASH, Kind::Item)?;
        }
        for &level in levels {
            group = filer.group_of(file, level, group)?;
        }

        let leaf = Leaf {
            original: file,
            name: scan.name_bytes(file),
            kind: scan.kind(file),
            weight: scan.weight(file),
        };
        filer.builder.file(group, leaf)?;
    }
    Ok(())
}

impl Filer<'_, '_> {
    fn group_of(
        &mut self,
        file: NodeId,
        level: FileLevel,
        within: NodeId,
    ) -> Result<NodeId, Limit> {
        let scan = self.builder.scan;
        match level {
            FileLevel::Type => {
                let name = scan.file_type(file).map_or(FileType::OTHER, FileType::name);
                self.named_group(within, name, Kind::Item)
            }
            FileLevel::Extension => {
                let extension = extension_of(&scan.name(file));
                let name = extension.as_deref().unwrap_or(NO_EXTENSION);
                self.named_group(within, name, Kind::Item)
            }
            FileLevel::Age => match scan.modified(file) {
                Some(time) => {
                    let period = Period::ALL[Period::position_of(time, self.now)];
                    self.named_group(within, period.name, Kind::Period)
                }
                None => self.named_group(within, NO_DATE, Kind::Item),
            },
            FileLevel::Folder => self.folder_of(file, within),
        }
    }

    fn named_group(&mut self, within: NodeId, name: &str, kind: Kind) -> Result<NodeId, Limit> {
        let name = name.as_bytes();
        self.builder.group(within, name, name, kind)
    }

    fn folder_of(&mut self, file: NodeId, within: NodeId) -> Result<NodeId, Limit> {
        let scan = self.builder.scan;
        let mut group = within;
        let mut missing = Vec::new();
        for folder in scan.ancestry(file).skip(1) {
            if let Some(&known) = self.folders.get(&(within, folder)) {
                group = known;
                break;
            }
            missing.extend((folder != NodeId::ROOT).then_some(folder));
        }

        for folder in missing.into_iter().rev() {
            // The slash keeps a folder called `Video` apart from the type.
            let name = scan.name_bytes(folder);
            let key = [name, b"/"].concat();
            group = self.builder.group(group, &key, name, Kind::Item)?;
            self.folders.insert((within, folder), group);
        }
        Ok(group)
    }
}
