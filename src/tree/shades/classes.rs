//! Shades nodes by which of a few classes they belong to, for file types and attributes alike.

use super::{Legend, Meanings, Shade, Shades};
use crate::sorting::CompactSort;
use crate::tree::{FileType, NodeId, Tree};

/// More classes than this could not be told apart by colour.
pub const MAX_CLASSES: usize = 12;
/// How many colours a theme has for classes. The second half has the hues of the first.
pub const CLASS_COLORS: u8 = 24;

/// Each of the `classes` is a name and the number of its colour. An inner node with no class of its
/// own takes the one that holds most of its weight. The legend lists only the classes that occur.
pub fn by_class<'a>(
    tree: &Tree,
    classes: impl Iterator<Item = (&'a str, u8)>,
    class_of: impl Fn(NodeId) -> Option<u8>,
) -> Shades {
    // A leaf always speaks for itself, and so does an inner node that has a class.
    let own_shade = |node| match class_of(node) {
        Some(class) => Some(Shade::Class(class)),
        None => tree.is_leaf(node).then_some(Shade::Unknown),
    };
    let shade_if_present = |node| own_shade(node).filter(|_| tree.is_present(node));
    let own: Vec<Option<Shade>> = tree.nodes().map(shade_if_present).collect();

    let mut legend: Legend = classes
        .map(|(name, class)| (name.to_owned(), Shade::Class(class)))
        .collect();
    legend.push((FileType::OTHER.to_owned(), Shade::Unknown));
    legend.retain(|(_, shade)| own.contains(&Some(*shade)));

    let mut shades = vec![Shade::Unknown; tree.node_count()];
    let mut most_weight = vec![None; tree.node_count()];
    let mut is_mixed = vec![false; tree.node_count()];
    for &(_, shade) in &legend {
        for (index, weight) in weights_of(shade, tree, &own).into_iter().enumerate() {
            is_mixed[index] |= weight.is_some() && most_weight[index].is_some();
            if weight > most_weight[index] {
                most_weight[index] = weight;
                shades[index] = shade;
            }
        }
    }

    Shades {
        shades,
        meanings: Meanings::Classes { is_mixed },
        legend,
        totals: Vec::new(),
        title: None,
    }
}

/// How much of each node's weight has this shade. It is `None` where nothing in the node has it.
fn weights_of(shade: Shade, tree: &Tree, own: &[Option<Shade>]) -> Vec<Option<f32>> {
    let mut weights = vec![None; tree.node_count()];
    for node in tree.nodes().rev() {
        if let Some(own) = own[node.index()] {
            let is_there = own == shade;
            weights[node.index()] = is_there.then(|| tree.weight(node) as f32);
        }
        if let Some(parent) = tree.parent(node)
            && let Some(weight) = weights[node.index()]
        {
            *weights[parent.index()].get_or_insert(0.0) += weight;
        }
    }
    weights
}

/// The number of a colour for each of up to [`MAX_CLASSES`] names.
///
/// It follows from the name alone, so a class keeps its colour when the data change. Only where two
/// names want the same colour does the one with the greater hash move, and then to the other tone of
/// the same hue if that is free. It never takes a colour that is another name's own.
pub fn colors_for(names: &[&str]) -> Vec<u8> {
    let mut by_hash: Vec<usize> = (0..names.len()).collect();
    by_hash.compact_sort_by_key(|&index| (stable_hash(names[index]), names[index]));
    let own_color = |index: usize| (stable_hash(names[index]) % u32::from(CLASS_COLORS)) as u8;

    let mut colors = vec![CLASS_COLORS; names.len()];
    let mut displaced = Vec::new();
    for index in by_hash {
        if colors.contains(&own_color(index)) {
            displaced.push(index);
        } else {
            colors[index] = own_color(index);
        }
    }

    for index in displaced {
        let mut color = (own_color(index) + CLASS_COLORS / 2) % CLASS_COLORS;
        while colors.contains(&color) {
            color = (color + 1) % CLASS_COLORS;
        }
        colors[index] = color;
    }
    colors
}

/// CRC-32, which is the same on every machine and in every release.
fn stable_hash(name: &str) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(name.as_bytes());
    crc.sum()
}
