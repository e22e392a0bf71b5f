//! Makes the nodes of a table whose rows each name a path from the top.
//!
//! Most of the work is to find out which steps an earlier row has taken already, and that needs no
//! tree. Each core goes through a stretch of the rows, and notes the steps that may be new: the
//! last of each row, and those before it that the stretch has not had yet. Each is known by a
//! fingerprint of its whole path, and [`first_twins`] finds those that are the same:
//!
//! ```text
//! row            steps                 first twins
//! France  Lyon   0 France   1 Lyon     0  1
//! France  Nice              2 Nice        2
//! France  Lyon              3 Lyon        1
//! ```
//!
//! All that is left for one core alone is to add a node for each step that is its own first twin.

use std::hash::{BuildHasher, Hasher};
use std::ops::Range;

use foldhash::quality::RandomState;
use hashbrown::HashTable;

use super::Table;
use super::block::Row;
use super::twins::{Fingerprint, Piles, first_twins};
use crate::source::formats::reading::composed;
use crate::source::{Position, Problem};
use crate::tree::{Limit, NameKey, NodeId, TreeBuilder, map_stretches};

/// Where a row has the names on its path.
pub enum PathColumns {
    /// Each level has a column to itself, and with that the key of an attribute.
    Levels(Vec<(usize, NameKey)>),
    /// One cell has them all, or all but the leaf's.
    Joined {
        column: usize,
        separator: &'static str,
        leaf: Option<usize>,
    },
}

/// One name on a path.
#[derive(Clone, Copy)]
struct Name<'t> {
    text: &'t str,
    /// That of its level, if that has a column to itself.
    key: Option<NameKey>,
}

impl PathColumns {
    /// Replaces `names` with those of a row. A blank is no name.
    #[inline(always)]
    fn read<'t>(&self, row: Row<'t>, names: &mut Vec<Name<'t>>) {
        names.clear();
        match *self {
            Self::Levels(ref levels) => {
                for &(column, key) in levels {
                    let text = row.get(column);
                    if !text.is_empty() {
                        let key = Some(key);
                        names.push(Name { text, key });
                    }
                }
            }
            Self::Joined {
                column,
                separator,
                leaf,
            } => {
                let texts = row.get(column).split(separator).map(str::trim);
                let texts = texts.chain(leaf.map(|leaf| row.get(leaf)));
                let texts = texts.filter(|text| !text.is_empty());
                names.extend(texts.map(|text| Name { text, key: None }));
            }
        }
    }
}

/// Which steps of all rows are the same.
pub struct Paths<'t> {
    table: &'t Table,
    columns: PathColumns,
    /// That of each row, stretch by stretch.
    walks: Vec<Vec<Walk>>,
    first_twins: Vec<u32>,
}

/// The steps that a row has noted, which are the last of its path.
#[derive(Clone, Copy)]
struct Walk {
    /// The number of the step before them in the same stretch, counted from 1. The top is 0.
    from: u32,
    steps: u32,
}

impl<'t> Paths<'t> {
    pub fn find(table: &'t Table, columns: PathColumns) -> Result<Self, Limit> {
        let hashers = [RandomState::default(), RandomState::default()];
        let walked = map_stretches(table.row_count(), |rows| {
            walk_stretch(table, rows, &columns, &hashers)
        });
        let (walks, piles): (Vec<Vec<Walk>>, Vec<Piles>) = walked.into_iter().unzip();
        let step_count: usize = piles.iter().map(Piles::len).sum();
        u32::try_from(step_count).map_err(|_| Limit::Nodes)?;
        Ok(Self {
            table,
            columns,
            walks,
            first_twins: first_twins(&piles),
        })
    }

    /// Returns the node of each row, in the rows' order.
    pub fn add_nodes(self, builder: &mut TreeBuilder) -> Result<Vec<NodeId>, Problem> {
        let twins = (0..).zip(&self.first_twins);
        builder.reserve(twins.filter(|(step, first)| step == *first).count());

        let mut row_nodes = Vec::with_capacity(self.table.row_count());
        let mut step_nodes: Vec<NodeId> = Vec::with_capacity(self.first_twins.len());
        let mut names = Vec::new();
        for walks in &self.walks {
            let steps_before = step_nodes.len();
            for walk in walks {
                let from = (walk.from as usize).checked_sub(1);
                let mut node = from.map_or(NodeId::ROOT, |from| step_nodes[steps_before + from]);
                names.clear();
                for steps_left in (1..=walk.steps as usize).rev() {
                    let first_twin = self.first_twins[step_nodes.len()] as usize;
                    node = match step_nodes.get(first_twin) {
                        Some(&known) => known,
                        None => {
                            let row = self.table.row(row_nodes.len());
                            if names.is_empty() {
                                self.columns.read(row, &mut names);
                            }
                            let added = add_node(node, names[names.len() - steps_left], builder);
                            added.map_err(|limit| {
                                Problem::from(limit).at(Position::Row(row.number))
                            })?
                        }
                    };
                    step_nodes.push(node);
                }
                row_nodes.push(node);
            }
        }
        Ok(row_nodes)
    }
}

/// A new node keeps its name as the value of its column, so that the column can be the colour too.
#[inline]
fn add_node(parent: NodeId, name: Name<'_>, builder: &mut TreeBuilder) -> Result<NodeId, Limit> {
    let node = builder.add(parent, composed(name.text).as_bytes())?;
    if let Some(key) = name.key {
        builder.attributes_mut().set_name_key(node, key);
    }
    Ok(node)
}

fn walk_stretch(
    table: &Table,
    rows: Range<usize>,
    columns: &PathColumns,
    hashers: &[RandomState; 2],
) -> (Vec<Walk>, Piles) {
    let mut walks = Vec::with_capacity(rows.len());
    let mut piles = Piles::new(rows.len(), table.row_count());
    // The steps that were not the last of their rows, each with its number from 1.
    let mut inner_steps: HashTable<(Fingerprint, u32)> = HashTable::new();
    let mut names = Vec::new();
    let mut path = Vec::new();
    for index in rows {
        path.clear();
        let mut hashes = [0; 2];
        columns.read(table.row(index), &mut names);
        for name in &names {
            let text = composed(name.text);
            hashes = [
                extended(hashes[0], &text, &hashers[0]),
                extended(hashes[1], &text, &hashers[1]),
            ];
            path.push(Fingerprint::new(hashes));
        }
        let Some((&last, inner)) = path.split_last() else {
            walks.push(Walk { from: 0, steps: 0 });
            continue;
        };

        let find_known = |(depth, &step): (usize, &Fingerprint)| {
            let &(_, number) = inner_steps.find(step.hash(), |&(known, _)| known == step)?;
            Some((depth + 1, number))
        };
        let deepest_known = inner.iter().enumerate().rev().find_map(find_known);
        let (known_steps, from) = deepest_known.unwrap_or((0, 0));
        for &step in &inner[known_steps..] {
            let number = piles.push(step) as u32 + 1;
            inner_steps.insert_unique(step.hash(), (step, number), |(known, _)| known.hash());
        }
        piles.push(last);
        let steps = (path.len() - known_steps) as u32;
        walks.push(Walk { from, steps });
    }
    (walks, piles)
}

/// The hash of a path with one more name.
#[inline(always)]
fn extended(hash: u64, name: &str, hasher: &RandomState) -> u64 {
    let mut hasher = hasher.build_hasher();
    hasher.write(name.as_bytes());
    hasher.write_u64(hash);
    hasher.write_usize(name.len());
    hasher.finish()
}
