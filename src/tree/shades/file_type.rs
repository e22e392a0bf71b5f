//! Shades files by their type.

use super::Shades;
use super::classes::by_class;
use crate::tree::{FileType, NodeId, Tree};

pub fn by_type(tree: &Tree) -> Shades {
    let classes = FileType::ALL.map(|file_type| (file_type.name(), file_type as u8));
    by_class(tree, classes.into_iter(), |node| class_of(tree, node))
}

fn class_of(tree: &Tree, node: NodeId) -> Option<u8> {
    Some(tree.file_type(node)? as u8)
}
