//! Notes what the folders above a file say of it, as a regrouped tree no longer has them.

use crate::tree::{NodeId, Tree, is_seldom_sought};

#[derive(Clone, Copy, Default)]
pub struct Whereabouts {
    /// Whether it is hidden, or a folder above it is.
    pub is_hidden: bool,
    /// Whether it lies in a folder that programs fill, such as a cache.
    pub is_seldom_sought: bool,
    pub is_in_trash: bool,
}

/// One for each node of a scan.
pub fn whereabouts(scan: &Tree) -> Vec<Whereabouts> {
    let mut all = vec![Whereabouts::default(); scan.node_count()];
    for node in scan.nodes() {
        if let Some(parent) = scan.parent(node) {
            let above = all[parent.index()];
            all[node.index()] = Whereabouts {
                is_hidden: above.is_hidden || scan.is_hidden(node),
                is_seldom_sought: above.is_seldom_sought || is_seldom_sought(scan, node),
                is_in_trash: above.is_in_trash || is_trash(scan, node),
            };
        }
    }
    all
}

/// A folder that is only called `Trash` may be anything. The desktop's has `files` and `info`.
fn is_trash(scan: &Tree, node: NodeId) -> bool {
    let holds = |name: &[u8]| {
        let mut children = scan.children(node).iter();
        children.any(|&child| scan.name_bytes(child) == name)
    };
    scan.kind(node).is_folder()
        && match scan.name_bytes(node) {
            b"Trash" => holds(b"files") && holds(b"info"),
            b".Trash" | b".Trashes" | b".erelt-trash" => true,
            name => name.starts_with(b".Trash-") || name.eq_ignore_ascii_case(b"$Recycle.Bin"),
        }
}
